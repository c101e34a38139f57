//! The lexical rules that SIP and MIME headers share.

use std::borrow::Cow;

use crate::error::{Error, ErrorKind};
use crate::scan;

pub(crate) const CRLF: &[u8] = b"\r\n";

static TOKEN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] = !matches!(byte, b'"' | b'(' | b')' | b',' | b'/' | b':'..=b'@' | b'['..=b']' | b'{' | b'}');
        byte += 1;
    }
    table
};

#[inline]
pub(crate) fn is_token(name: &[u8]) -> bool {
    !name.is_empty() && name.iter().all(|&byte| TOKEN[usize::from(byte)])
}

#[cold]
pub(crate) fn malformed(cause: impl Into<Cow<'static, str>>) -> Error {
    Error::new(ErrorKind::MalformedMime, cause)
}

/// Splits after the first line feed, or at the end.
#[inline]
pub(crate) fn first_line(bytes: &[u8]) -> (&[u8], &[u8]) {
    bytes.split_at((scan::find(bytes, 0, |byte| byte == b'\n') + 1).min(bytes.len()))
}

/// A header's value without its comments (RFC 5322 3.2.2), and trimmed. One that is never closed stays.
pub(crate) fn without_comments(value: &str) -> Cow<'_, str> {
    if !value.contains('(') {
        return value.into();
    }
    let (mut kept, mut depth, mut quoted, mut escaped) = (String::new(), 0, false, false);
    for c in value.chars() {
        let was_in_comment = depth > 0;
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = quoted || depth > 0,
            '"' if depth == 0 => quoted = !quoted,
            '(' if !quoted => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ => {}
        }
        if depth == 0 && !was_in_comment {
            kept.push(c);
        }
    }
    if depth > 0 {
        value.into()
    } else {
        kept.trim_ascii().to_owned().into()
    }
}

/// A `Content-Transfer-Encoding`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Transfer {
    Identity,
    Base64,
    Unsupported,
}

impl Transfer {
    pub(crate) fn named(header: Option<&str>) -> Self {
        let Some(value) = header else {
            return Self::Identity;
        };
        match &*without_comments(value).to_ascii_lowercase() {
            "7bit" | "8bit" | "binary" => Self::Identity,
            "base64" => Self::Base64,
            _ => Self::Unsupported,
        }
    }
}
