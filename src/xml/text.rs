//! Reading and escaping character data with quick-xml (XML 1.0 sections 2.2, 2.11, 3.3.3 and 4.1).

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::escape::{
    escape, minimal_escape, partial_escape, resolve_xml_entity, unescape_with,
};
use quick_xml::events::BytesText;
use quick_xml::events::attributes::Attribute;
use quick_xml::name::QName;
use xmlparser::XmlCharExt;

use crate::error::{Error, ErrorKind, Result};
use crate::scan;

/// The one that this crate writes.
pub(crate) const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Whether it is a name with no colon.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_xml_name_start())
        && text.chars().all(|c| c != ':' && c.is_xml_name())
}

fn is_legal(text: &str) -> bool {
    text.chars().all(|c| c.is_xml_char())
}

/// Whether each `&` starts one of the five entities, or a reference to a character that XML allows.
pub(super) fn has_valid_references(raw: &str) -> bool {
    unescape_with(raw, resolve_xml_entity).is_ok_and(|text| is_legal(&text))
}

/// The content of CDATA, a comment or a processing instruction.
pub(super) fn read_literal(raw: &str) -> Cow<'_, str> {
    BytesText::from_escaped(raw).xml10_content()
}

/// Character data whose references the parser has checked.
pub(super) fn read_text(raw: &str) -> Cow<'_, str> {
    let normalised = read_literal(raw);
    match unescape_with(&normalised, resolve_xml_entity) {
        Ok(Cow::Owned(text)) => text.into(),
        _ => normalised,
    }
}

/// Character data as it stands, without a pretty-printer's padding.
#[inline]
pub(super) fn trim_padding(raw: &str) -> &str {
    /// Before a literal LF, these are how a serialiser keeps the CR of a CRLF.
    const CARRIAGE_RETURNS: [&str; 3] = ["&#13;", "&#xD;", "&#xd;"];
    let mut rest = raw.trim_ascii_start();
    while rest.starts_with('&')
        && let Some(after) = CARRIAGE_RETURNS
            .iter()
            .find_map(|cr| rest.strip_prefix(cr)?.strip_prefix('\n'))
    {
        rest = after.trim_ascii_start();
    }
    loop {
        let (value, padding) = rest.split_at(rest.trim_ascii_end().len());
        let before_cr = || {
            CARRIAGE_RETURNS
                .iter()
                .find_map(|cr| value.strip_suffix(cr))
        };
        match padding.starts_with('\n').then(before_cr).flatten() {
            Some(before) => rest = before,
            None => return value,
        }
    }
}

/// An attribute's value whose references the parser has checked.
pub(super) fn read_attribute(raw: &str) -> Cow<'_, str> {
    let attribute = Attribute {
        key: QName(""),
        value: raw.into(),
    };
    attribute
        .normalized_value_with(XmlVersion::Explicit1_0, 1, resolve_xml_entity)
        .unwrap_or(raw.into())
}

/// Whether `text` has an octet that may need escaping, or may start a character that XML cannot hold.
#[inline]
fn may_need_escaping(text: &str) -> bool {
    scan::any(text.as_bytes(), |byte| {
        (byte < 0x20) | (byte | 1 == b'\'') | (byte | 2 == b'>') | (byte == b'"') | (byte == 0xEF)
    })
}

/// Appends `text` with its markup escaped, and each character of `also`.
///
/// The references are hexadecimal, as the canonical form demands. Those of quick-xml are decimal.
fn push_escaped<'t>(
    out: &mut String,
    text: &'t str,
    escape_markup: fn(&'t str) -> Cow<'t, str>,
    also: &[char],
) {
    if !may_need_escaping(text) {
        return out.push_str(text);
    }
    for piece in text.split_inclusive(also) {
        let (markup, last) = piece.split_at(piece.trim_end_matches(also).len());
        out.push_str(&escape_markup(markup));
        match last.as_bytes() {
            [control @ ..b' '] => out.push_str(&format!("&#x{control:X};")),
            _ => out.push_str(&escape(last)),
        }
    }
}

pub(super) fn push_canonical_text(out: &mut String, text: &str) {
    push_escaped(out, text, partial_escape, &['\r']);
}

/// Whether character data stands as its canonical form has it, as indentation and base64 mostly do.
#[inline]
pub(super) fn is_canonical_text(raw: &str) -> bool {
    !scan::any(raw.as_bytes(), |byte| {
        (byte == b'&') | (byte == b'>') | (byte == b'\r')
    })
}

pub(crate) fn push_canonical_attribute(out: &mut String, value: &str) {
    push_escaped(out, value, minimal_escape, &['\t', '\n', '\r', '"']);
}

fn check_legal(value: &str) -> Result<()> {
    let illegal = || {
        Error::new(
            ErrorKind::InvalidValue,
            "the value has a character that XML cannot carry",
        )
    };
    is_legal(value).then_some(()).ok_or_else(illegal)
}

/// Appends the value of an attribute that stands between two of `quote`.
#[inline]
pub(crate) fn escape_attribute(out: &mut String, value: &str, quote: u8) -> Result<()> {
    if !may_need_escaping(value) {
        out.push_str(value);
        return Ok(());
    }
    check_legal(value).map(|()| {
        push_escaped(
            out,
            value,
            partial_escape,
            &['\t', '\n', '\r', quote.into()],
        )
    })
}

/// Appends an element's value.
///
/// Line ends become references, so that no value can imitate a MIME delimiter. So does a space at
/// either end, which tells it from a pretty-printer's padding.
pub(crate) fn escape_text(out: &mut String, value: &str) -> Result<()> {
    if !may_need_escaping(value) && !value.starts_with(' ') && !value.ends_with(' ') {
        out.push_str(value);
        return Ok(());
    }
    check_legal(value)?;
    let (lead, rest) = value
        .strip_prefix(' ')
        .map_or(("", value), |rest| ("&#x20;", rest));
    let (inner, trail) = rest
        .strip_suffix(' ')
        .map_or((rest, ""), |inner| (inner, "&#x20;"));
    out.push_str(lead);
    push_escaped(out, inner, partial_escape, &['\t', '\n', '\r']);
    out.push_str(trail);
    Ok(())
}
