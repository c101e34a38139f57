//! Splits a multipart body (RFC 2046 5.1.1) into slices that together are the whole of it.

use std::borrow::Cow;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::media_type::ContentType;
use super::syntax::{first_line, malformed};
use crate::error::Result;
use crate::limits::{self, Limits};

/// RFC 2046 allows 70 octets; some senders pass that.
const LONGEST_BOUNDARY: usize = 200;

static HYPHENS: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("--"));

pub(crate) struct Split<'a> {
    /// With the line end before the first delimiter.
    pub(crate) preamble: &'a [u8],
    pub(crate) parts: Vec<Section<'a>>,
    /// All that follows `--boundary--`.
    pub(crate) epilogue: &'a [u8],
    /// The last delimiter has no `--`, and nothing follows it.
    pub(crate) lacks_final_hyphens: bool,
    /// Some line starts as a delimiter does, and goes on.
    pub(crate) has_false_delimiter: bool,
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

impl Delimiter {
    /// The one at `start`, where `--boundary` stands, unless its line goes on or follows a lone CR.
    fn at(body: &[u8], start: usize, boundary: &str) -> Option<Self> {
        let after = &body[start + "--".len() + boundary.len()..];
        let (closes, rest) = after
            .strip_prefix(b"--")
            .map_or((false, after), |rest| (true, rest));
        let ends_line = rest
            .iter()
            .take_while(|&&byte| byte != b'\n')
            .all(u8::is_ascii_whitespace);
        (ends_line && !body[..start].ends_with(b"\r")).then_some(Self {
            start,
            end: body.len() - rest.len(),
            closes,
        })
    }
}

/// Where a line starts with `--boundary`. Some readers take each such line for a delimiter.
fn boundary_lines<'a>(body: &'a [u8], boundary: &'a str) -> impl Iterator<Item = usize> + 'a {
    HYPHENS.find_iter(body).filter(move |&start| {
        matches!(body[..start].last(), None | Some(b'\n' | b'\r'))
            && body[start + 2..].starts_with(boundary.as_bytes())
    })
}

pub(crate) fn has_boundary_line(text: &[u8], boundary: &str) -> bool {
    boundary_lines(text, boundary).next().is_some()
}

fn delimiters<'a>(body: &'a [u8], boundary: &'a str) -> impl Iterator<Item = Delimiter> + 'a {
    boundary_lines(body, boundary).filter_map(move |start| Delimiter::at(body, start, boundary))
}

/// The boundary that `content_type` gives `body`.
pub(crate) fn boundary<'c>(content_type: &'c ContentType<'_>, body: &[u8]) -> Result<Cow<'c, str>> {
    let boundary = content_type
        .media()
        .parameter("boundary")?
        .unwrap_or_default();
    // A boundary may hold parentheses, and a sender may forget the quotes that tell them from a comment.
    let literal = content_type.literal_parameter("boundary");
    Ok(literal
        .filter(|_| delimiters(body, &boundary).next().is_none())
        .unwrap_or(boundary))
}

/// The boundary of a multipart that came without a `Content-Type`.
pub(crate) fn guess_boundary(body: &[u8]) -> Option<&str> {
    let line = first_line(body.trim_ascii_start()).0;
    let boundary = str::from_utf8(line.strip_prefix(b"--")?.trim_ascii_end()).ok()?;
    (boundary.len() <= LONGEST_BOUNDARY && delimiters(body, boundary).nth(1).is_some())
        .then_some(boundary)
}

pub(crate) fn split<'a>(body: &'a [u8], boundary: &str, limits: &Limits) -> Result<Split<'a>> {
    if boundary.is_empty()
        || boundary.len() > LONGEST_BOUNDARY
        || boundary.contains(char::is_control)
    {
        return Err(malformed(
            "the multipart's boundary parameter is missing or invalid",
        ));
    }
    let mut has_false_delimiter = false;
    let mut delimiters = boundary_lines(body, boundary).filter_map(|start| {
        let delimiter = Delimiter::at(body, start, boundary);
        has_false_delimiter |= delimiter.is_none();
        delimiter
    });
    let mut current = delimiters
        .next()
        .ok_or_else(|| malformed("the boundary does not occur in the multipart"))?;
    let (preamble, mut parts) = (&body[..current.start], Vec::new());
    while !current.closes {
        let Some(next) = delimiters.next() else {
            if parts.is_empty() || !body[current.end..].trim_ascii().is_empty() {
                return Err(malformed(
                    "the multipart is truncated: it has no closing delimiter",
                ));
            }
            break;
        };
        limits::check(parts.len() + 1, limits.parts, "parts in a multipart")?;
        let (lead, rest) = first_line(&body[current.end..next.start]);
        let line_end = if rest.ends_with(b"\r\n") {
            2
        } else {
            rest.len().min(1)
        };
        let (bytes, trail) = rest.split_at(rest.len() - line_end);
        parts.push(Section { lead, bytes, trail });
        current = next;
    }
    // Parts that one reader skips and another takes would escape both encryption and verification.
    if delimiters.any(|later| !later.closes) {
        return Err(malformed(
            "a part follows the multipart's closing delimiter",
        ));
    }
    let epilogue = &body[current.end..];
    Ok(Split {
        preamble,
        parts,
        epilogue,
        lacks_final_hyphens: !current.closes,
        has_false_delimiter,
    })
}
