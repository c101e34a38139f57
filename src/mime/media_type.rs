//! The value of a `Content-Type` header (RFC 2045 5.1, RFC 3261 25.1, RFC 2231).

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::syntax::without_comments;
use crate::error::{Error, ErrorKind, Result};
use crate::scan;

pub(crate) const MIXED: &str = "multipart/mixed";
pub(crate) const SIP_MESSAGE: &str = "message/sip";

/// How many sections RFC 2231 may split one parameter into.
const MOST_SECTIONS: usize = 200;

/// A `Content-Type`: its text, and what that means.
#[derive(Clone, Default)]
pub(crate) struct ContentType<'a> {
    written: Cow<'a, str>,
    /// The value without comments, and without quotes or white space in its media type, if it has any.
    cleaned: Option<Box<str>>,
    essence_end: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct MediaType<'a> {
    /// Type and subtype, in the case that they were written in.
    pub(crate) essence: &'a str,
    parameters: &'a str,
}

impl<'a> ContentType<'a> {
    pub(crate) fn new(value: impl Into<Cow<'a, str>>) -> Self {
        let written = match value.into() {
            Cow::Borrowed(value) => Cow::Borrowed(value.trim_ascii()),
            Cow::Owned(value) => Cow::Owned(value.trim_ascii().to_owned()),
        };
        let bytes = written.as_bytes();
        let stop = scan::find(bytes, 0, |byte| {
            (byte == b';') | (byte <= b'"') | (byte | 1 == b')') | (byte == b'\'')
        });
        let is_clean = stop == bytes.len() || bytes[stop] == b';' && !bytes[stop..].contains(&b'(');
        if is_clean {
            return Self {
                written,
                cleaned: None,
                essence_end: stop,
            };
        }
        let (cleaned, essence_end) = clean(&written);
        Self {
            written,
            cleaned: Some(cleaned.into()),
            essence_end,
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.written
    }

    #[inline]
    pub(crate) fn media(&self) -> MediaType<'_> {
        let (essence, parameters) = self
            .cleaned
            .as_deref()
            .unwrap_or(&self.written)
            .split_at(self.essence_end);
        MediaType {
            essence,
            parameters,
        }
    }

    /// Its parameters and comments as they are written, with the media type if that is not plain.
    pub(crate) fn parameters(&self) -> &str {
        match self.cleaned {
            Some(_) => &self.written,
            None => &self.written[self.essence_end..],
        }
    }

    /// Whether quotes surround the media type, which no grammar allows.
    pub(crate) fn is_quoted(&self) -> bool {
        self.written.starts_with(['"', '\''])
    }

    /// A parameter whose unquoted parentheses are taken as part of it, not as a comment.
    pub(crate) fn literal_parameter(&self, name: &str) -> Option<Cow<'_, str>> {
        let parameters = &self.written[self.cleaned.as_ref().and(self.written.find(';'))?..];
        MediaType {
            essence: "",
            parameters,
        }
        .parameter(name)
        .ok()?
    }
}

/// Returns the cleaned value, and where its media type ends.
fn clean(written: &str) -> (String, usize) {
    let value = without_comments(unquote_media_type(written).unwrap_or(written));
    let (essence, parameters) = value.split_at(value.find(';').unwrap_or(value.len()));
    let essence = unquote_media_type(essence.trim_ascii()).unwrap_or(essence);
    let essence = essence
        .splitn(2, '/')
        .map(str::trim_ascii)
        .collect::<Vec<_>>()
        .join("/");
    ([&essence, parameters].concat(), essence.len())
}

fn unquote_media_type(text: &str) -> Option<&str> {
    let between = |quote| {
        text.strip_prefix(quote)?
            .strip_suffix(quote)
            .filter(|inner| !inner.contains(quote))
    };
    between('"').or_else(|| between('\''))
}

impl<'a> MediaType<'a> {
    #[inline]
    pub(crate) fn is(self, essence: &str) -> bool {
        self.essence.len() == essence.len()
            && (self.essence == essence || self.essence.eq_ignore_ascii_case(essence))
    }

    /// Whether it has the form `type/subtype`, or is absent.
    pub(crate) fn is_well_formed(self) -> bool {
        let bytes = self.essence.as_bytes();
        let slash = scan::find(bytes, 0, |byte| byte == b'/');
        let is_invisible = |byte: u8| byte.wrapping_sub(b'!') > b'~' - b'!';
        bytes.is_empty()
            || slash > 0
                && slash + 1 < bytes.len()
                && !scan::any(bytes, |byte| is_invisible(byte) | (byte == b','))
    }

    pub(crate) fn is_multipart(self) -> bool {
        self.essence
            .get(..10)
            .is_some_and(|main| main.eq_ignore_ascii_case("multipart/"))
    }

    /// Whether its content is further entities.
    pub(crate) fn is_composite(self) -> bool {
        self.is_multipart() || self.is(SIP_MESSAGE)
    }

    /// RFC 7303 section 9.
    pub(crate) fn is_xml(self) -> bool {
        let suffix = self.essence.as_bytes().last_chunk::<4>();
        suffix.is_some_and(|suffix| {
            suffix.eq_ignore_ascii_case(b"+xml") || suffix.eq_ignore_ascii_case(b"/xml")
        })
    }

    pub(crate) fn has_parameters(self) -> bool {
        !self.parameters.is_empty()
    }

    /// Each parameter as it is written.
    fn parameters(self) -> impl Iterator<Item = &'a str> {
        let (bytes, mut end) = (self.parameters.as_bytes(), 0);
        let pieces = std::iter::from_fn(move || {
            let (start, mut quoted) = (end + 1, false);
            end = start;
            loop {
                end = scan::find(bytes, end, |byte| {
                    (byte == b';') | (byte == b'"') | (byte == b'\\')
                });
                match bytes.get(end) {
                    Some(b'"') => quoted = !quoted,
                    Some(b'\\') if quoted => end += 1,
                    Some(b';') if !quoted => break,
                    Some(_) => {}
                    None => break,
                }
                end += 1;
            }
            self.parameters.get(start..end.min(bytes.len()))
        });
        pieces
            .map(str::trim_ascii)
            .filter(|parameter| !parameter.is_empty())
    }

    /// The value of a parameter, in whatever forms it is given. They must agree.
    pub(crate) fn parameter(self, name: &str) -> Result<Option<Cow<'a, str>>> {
        let conflict = || {
            Error::new(
                ErrorKind::Conflict,
                format!("two {name} parameters disagree"),
            )
        };
        let (mut whole, mut sections) = (None, Vec::new());
        for (suffix, value) in self
            .parameters()
            .filter_map(|parameter| suffix_and_value(parameter, name))
        {
            let value = unquote(value);
            if suffix.is_empty() {
                if *whole.get_or_insert_with(|| value.clone()) != value {
                    return Err(conflict());
                }
            } else if sections.len() <= MOST_SECTIONS {
                sections.push((suffix, value));
            }
        }
        if sections.is_empty() {
            return Ok(whole);
        }
        let joined = join_sections(&sections).ok_or_else(|| {
            Error::new(
                ErrorKind::MalformedMime,
                format!("the sections of the {name} parameter do not fit together"),
            )
        })?;
        if whole.is_some_and(|whole| whole != joined) {
            Err(conflict())
        } else {
            Ok(Some(joined.into()))
        }
    }

    /// Appends the value without the parameter `name`.
    pub(crate) fn push_without(self, name: &str, out: &mut String) {
        out.push_str(self.essence);
        let kept = self
            .parameters()
            .filter(|parameter| suffix_and_value(parameter, name).is_none());
        out.extend(kept.flat_map(|parameter| [";", parameter]));
    }
}

/// For the parameter `name`: what RFC 2231 adds to its name, such as `*1*`, and its value.
fn suffix_and_value<'a>(parameter: &'a str, name: &str) -> Option<(&'a str, &'a str)> {
    let (found, rest) = parameter.split_at_checked(name.len())?;
    let (suffix, value) = rest.split_at(rest.bytes().position(|byte| byte == b'=')?);
    let suffix = suffix.trim_ascii();
    let is_named =
        found.eq_ignore_ascii_case(name) && (suffix.is_empty() || suffix.starts_with('*'));
    is_named.then(|| (suffix, value[1..].trim_ascii_start()))
}

/// RFC 2231 sections 3 and 4. `None` if a section is missing or repeated.
fn join_sections(sections: &[(&str, Cow<'_, str>)]) -> Option<String> {
    let mut joined = String::new();
    for number in 0..Some(sections.len()).filter(|&count| count <= MOST_SECTIONS)? {
        let plain = format!("*{number}");
        let is_next = |suffix: &str| {
            suffix.trim_end_matches('*') == plain || suffix == "*" && sections.len() == 1
        };
        let (suffix, value) = sections.iter().find(|(suffix, _)| is_next(suffix))?;
        if suffix.ends_with('*') {
            // The first section starts with its charset and language.
            let encoded = if number == 0 {
                value.splitn(3, '\'').nth(2)?
            } else {
                value
            };
            joined += &percent_decode_str(encoded).decode_utf8().ok()?;
        } else {
            joined += value;
        }
    }
    Some(joined)
}

fn unquote(value: &str) -> Cow<'_, str> {
    let Some((inner, _)) = value
        .strip_prefix('"')
        .and_then(|rest| rest.rsplit_once('"'))
    else {
        return value.into();
    };
    let mut escaped = false;
    let kept = |&c: &char| {
        escaped = c == '\\' && !escaped;
        !escaped
    };
    if inner.contains('\\') {
        inner.chars().filter(kept).collect()
    } else {
        inner.into()
    }
}
