//! Header blocks (RFC 3261 7.3, RFC 2045), edited in place so that untouched lines keep their octets.

use std::borrow::Cow;
use std::ops::Range;

use super::syntax::{CRLF, first_line, is_token, malformed};
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::{limits, scan};

/// Each header takes far more memory, once it is copied out, than the three octets that it can be sent in.
const MOST_LINES: usize = 10_000;

/// The compact forms of RFC 3261 7.3.3 and RFC 3515.
const COMPACT: [(u8, &str); 12] = [
    (b'c', "Content-Type"),
    (b'e', "Content-Encoding"),
    (b'f', "From"),
    (b'i', "Call-ID"),
    (b'k', "Supported"),
    (b'l', "Content-Length"),
    (b'm', "Contact"),
    (b'o', "Event"),
    (b'r', "Refer-To"),
    (b's', "Subject"),
    (b't', "To"),
    (b'v', "Via"),
];

/// The length of the SIP request line or status line that `bytes` starts with, if it does.
pub(crate) fn start_line(bytes: &[u8]) -> Option<usize> {
    let (line, _) = first_line(bytes);
    let mut words = line
        .split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty());
    let is_version = |word: &[u8]| word.eq_ignore_ascii_case(b"SIP/2.0");
    let first = words.next()?;
    (is_version(first) || is_token(first) && words.nth(1).is_some_and(is_version))
        .then_some(line.len())
}

/// Header lines with their line ends, without the empty line after them.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Headers<'a>(Cow<'a, [u8]>);

/// An entity split at its empty line.
pub(crate) struct Framed<'a> {
    pub(crate) headers: Headers<'a>,
    pub(crate) empty_line: &'a [u8],
    pub(crate) body: &'a [u8],
}

impl<'a> Framed<'a> {
    pub(crate) fn split(bytes: &'a [u8]) -> Result<Self> {
        let (mut rest, mut number) = (bytes, 0);
        loop {
            number += 1;
            limits::check(number, MOST_LINES, "lines of headers")?;
            let (line, body) = first_line(rest);
            let head = &bytes[..bytes.len() - rest.len()];
            if matches!(line, b"" | b"\n" | b"\r\n") {
                return Ok(Self {
                    headers: Headers(head.into()),
                    empty_line: line,
                    body,
                });
            }
            let folded = matches!(line[0], b' ' | b'\t') && !head.is_empty();
            if !folded && !name_of(line).is_some_and(is_token) {
                return Err(malformed(format!(
                    "line {number} of the headers is no header; is the empty line missing?"
                )));
            }
            rest = body;
        }
    }
}

#[inline]
fn colon(bytes: &[u8], from: usize) -> Option<usize> {
    Some(scan::find(bytes, from, |byte| byte == b':')).filter(|&at| at < bytes.len())
}

fn name_of(line: &[u8]) -> Option<&[u8]> {
    Some(line[..colon(line, 0)?].trim_ascii_end())
}

pub(crate) struct Field<'h> {
    name: &'h [u8],
    value: &'h [u8],
    span: Range<usize>,
}

impl<'h> Field<'h> {
    #[inline]
    pub(crate) fn is(&self, name: &str) -> bool {
        match self.name {
            [letter] if name.len() > 1 => COMPACT.iter().any(|(compact, long)| {
                *compact == letter.to_ascii_lowercase() && long.eq_ignore_ascii_case(name)
            }),
            long => {
                long.len() == name.len()
                    && (long == name.as_bytes() || long.eq_ignore_ascii_case(name.as_bytes()))
            }
        }
    }

    /// Whether the header is written from the content, and so is not kept beside it.
    pub(crate) fn is_derived(&self) -> bool {
        self.is("Content-Type") || self.is("Content-Length")
    }

    /// Whether the header is about a body's octets, and so goes where they go.
    pub(crate) fn names_encoding(&self) -> bool {
        self.is("Content-Transfer-Encoding") || self.is("Content-Encoding")
    }

    pub(crate) fn name(&self) -> Cow<'h, str> {
        String::from_utf8_lossy(self.name)
    }

    /// Unfolded and trimmed.
    pub(crate) fn value(&self) -> Cow<'h, str> {
        let raw = self.value.trim_ascii();
        let value =
            str::from_utf8(raw).map_or_else(|_| String::from_utf8_lossy(raw), Cow::Borrowed);
        if scan::any(raw, |byte| byte == b'\n') {
            value
                .lines()
                .map(str::trim_ascii)
                .collect::<Vec<_>>()
                .join(" ")
                .into()
        } else {
            value
        }
    }
}

fn fields(block: &[u8]) -> impl Iterator<Item = Field<'_>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let colon = colon(block, start)?;
        while end == start || matches!(block.get(end), Some(b' ' | b'\t')) {
            end += first_line(&block[end..]).0.len();
        }
        Some(Field {
            name: block[start..colon].trim_ascii_end(),
            value: block.get(colon + 1..end)?,
            span: start..end,
        })
    })
}

impl<'a> Headers<'a> {
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn borrowed(&self) -> Headers<'_> {
        Headers(Cow::Borrowed(&self.0))
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        fields(&self.0)
    }

    /// The first value of the header `name`.
    pub(crate) fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        self.fields()
            .find(|field| field.is(name))
            .map(|field| field.value())
    }

    /// The value of each of `names`, and whether there are other headers. Two values for one name are an error.
    pub(crate) fn unique<const N: usize>(
        &self,
        names: [&str; N],
    ) -> Result<([Option<Cow<'a, str>>; N], bool)> {
        match &self.0 {
            Cow::Borrowed(block) => unique(block, names),
            Cow::Owned(block) => unique(block, names).map(|(values, has_unlisted)| {
                (
                    values.map(|value| Some(value?.into_owned().into())),
                    has_unlisted,
                )
            }),
        }
    }

    /// The line end that these headers use.
    pub(crate) fn line_end(&self) -> &'static [u8] {
        if self.0.ends_with(b"\n") && !self.0.ends_with(CRLF) {
            b"\n"
        } else {
            CRLF
        }
    }

    /// Gives every `name` header this value, or appends one.
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<()> {
        if self.get(name).is_none() {
            return self.push(name, value);
        }
        let mut block = Vec::with_capacity(self.0.len() + value.len());
        for field in self.fields() {
            if field.is(name) && field.value() != value {
                block.extend(self.line(&field.name(), value)?)
            } else {
                block.extend(&self.0[field.span])
            }
        }
        self.0 = block.into();
        Ok(())
    }

    pub(crate) fn push(&mut self, name: &str, value: &str) -> Result<()> {
        let line = self.line(name, value)?;
        let block = self.0.to_mut();
        if block.last().is_some_and(|&last| last != b'\n') {
            block.extend(CRLF);
        }
        block.extend(line);
        Ok(())
    }

    fn line(&self, name: &str, value: &str) -> Result<Vec<u8>> {
        if !is_token(name.as_bytes()) {
            return Err(Error::new(
                ErrorKind::InvalidValue,
                format!("`{}` is no header name", Shown(name)),
            ));
        }
        check_value(name, value)?;
        Ok([name.as_bytes(), b": ", value.as_bytes(), self.line_end()].concat())
    }

    pub(crate) fn remove(&mut self, name: &str) {
        let first = self
            .fields()
            .find(|field| field.is(name))
            .map(|field| field.span);
        match (&mut self.0, first) {
            (Cow::Borrowed(block), Some(span)) if span.end == block.len() => {
                *block = &block[..span.start]
            }
            _ => *self = self.filter(|field| !field.is(name)),
        }
    }

    /// The lines that `keep` selects.
    pub(crate) fn filter(&self, keep: impl Fn(&Field<'_>) -> bool) -> Headers<'static> {
        let mut block = Vec::new();
        for field in self.fields().filter(keep) {
            block.extend_from_slice(&self.0[field.span]);
        }
        Headers(block.into())
    }
}

/// Refuses a value that could end its line, and so start another header.
#[inline]
pub(crate) fn check_value(name: &str, value: &str) -> Result<()> {
    if scan::any(value.as_bytes(), |byte| (byte < 0x20) & (byte != b'\t')) {
        Err(Error::new(
            ErrorKind::InvalidValue,
            format!("the {name} header has a control character"),
        ))
    } else {
        Ok(())
    }
}

fn unique<'b, const N: usize>(
    block: &'b [u8],
    names: [&str; N],
) -> Result<([Option<Cow<'b, str>>; N], bool)> {
    let (mut values, mut has_unlisted) = ([const { None }; N], false);
    for field in fields(block) {
        match names.iter().position(|name| field.is(name)) {
            Some(at) if values[at].is_none() => values[at] = Some(field.value()),
            Some(at) if values[at] == Some(field.value()) => {}
            Some(at) => {
                return Err(Error::new(
                    ErrorKind::Conflict,
                    format!("two {} headers disagree", names[at]),
                ));
            }
            None => has_unlisted = true,
        }
    }
    Ok((values, has_unlisted))
}

impl std::fmt::Debug for Headers<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_map()
            .entries(self.fields().map(|field| (field.name(), field.value())))
            .finish()
    }
}
