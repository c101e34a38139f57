//! Splits a multipart body (RFC 2046 5.1.1) into slices that together are the whole of it.

use std::borrow::Cow;

use super::media_type::ContentType;
use super::syntax::{first_line, malformed};
use crate::error::Result;
use crate::limits::{self, Limits};

/// RFC 2046 allows 70 octets; some senders pass that.
const LONGEST_BOUNDARY: usize = 200;

pub(crate) struct Split<'a> {
    /// With the line end before the first delimiter.
    pub(crate) preamble: &'a [u8],
    pub(crate) parts: Vec<Section<'a>>,
    /// All that follows `--boundary--`.
    pub(crate) epilogue: &'a [u8],
}

pub(crate) struct Section<'a> {
    /// What follows `--boundary` on its line.
    pub(crate) lead: &'a [u8],
    pub(crate) bytes: &'a [u8],
    /// The line end before the next delimiter, which belongs to that delimiter.
    pub(crate) trail: &'a [u8],
}

struct Delimiter {
    start: usize,
    /// Past the boundary, and past the final `--` of a closing delimiter.
    end: usize,
    closes: bool,
}

fn delimiters<'a>(body: &'a [u8], boundary: &'a [u8]) -> impl Iterator<Item = Delimiter> + 'a {
    // Few lines start with a hyphen, so the search is for those and not for every line end.
    let hyphens = memchr::memmem::find_iter(body, b"\n--").map(|at| at + 1);
    std::iter::once(0).chain(hyphens).filter_map(move |start| {
        let after = body[start..].strip_prefix(b"--")?.strip_prefix(boundary)?;
        let (closes, rest) = after.strip_prefix(b"--").map_or((false, after), |rest| (true, rest));
        let ends_line = first_line(rest).0.trim_ascii().is_empty();
        ends_line.then_some(Delimiter { start, end: body.len() - rest.len(), closes })
    })
}

pub(crate) fn has_delimiter(body: &[u8], boundary: &str) -> bool {
    delimiters(body, boundary.as_bytes()).next().is_some()
}

/// The boundary that `content_type` gives `body`.
pub(crate) fn boundary<'c>(content_type: &'c ContentType<'_>, body: &[u8]) -> Result<Cow<'c, str>> {
    let boundary = content_type.media().parameter("boundary")?.unwrap_or_default();
    // A boundary may hold parentheses, and a sender may forget the quotes that tell them from a comment.
    let literal = content_type.literal_parameter("boundary");
    Ok(literal.filter(|_| !has_delimiter(body, &boundary)).unwrap_or(boundary))
}

/// The boundary of a multipart that came without a `Content-Type`.
pub(crate) fn guess_boundary(body: &[u8]) -> Option<&str> {
    let line = first_line(body.trim_ascii_start()).0;
    let boundary = line.strip_prefix(b"--")?.trim_ascii_end();
    let is_delimited = boundary.len() <= LONGEST_BOUNDARY && delimiters(body, boundary).nth(1).is_some();
    str::from_utf8(boundary).ok().filter(|_| is_delimited)
}

pub(crate) fn split<'a>(body: &'a [u8], boundary: &str, limits: &Limits) -> Result<Split<'a>> {
    if boundary.is_empty() || boundary.len() > LONGEST_BOUNDARY || boundary.contains(char::is_control) {
        return Err(malformed("the multipart's boundary parameter is missing or invalid"));
    }
    let mut delimiters = delimiters(body, boundary.as_bytes());
    let mut current = delimiters.next().ok_or_else(|| malformed("the boundary does not occur in the multipart"))?;
    let (preamble, mut parts) = (&body[..current.start], Vec::new());
    while !current.closes {
        limits::check(parts.len() + 1, limits.parts, "parts in a multipart")?;
        let next =
            delimiters.next().ok_or_else(|| malformed("the multipart is truncated: it has no closing delimiter"))?;
        let (lead, rest) = first_line(&body[current.end..next.start]);
        let line_end = if rest.ends_with(b"\r\n") { 2 } else { rest.len().min(1) };
        let (bytes, trail) = rest.split_at(rest.len() - line_end);
        parts.push(Section { lead, bytes, trail });
        current = next;
    }
    // Parts that one reader skips and another takes would escape both encryption and verification.
    if delimiters.any(|later| !later.closes) {
        return Err(malformed("a part follows the multipart's closing delimiter"));
    }
    Ok(Split { preamble, parts, epilogue: &body[current.end..] })
}
