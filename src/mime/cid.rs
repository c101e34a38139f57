//! `Content-ID` values and the `cid:` URLs that name them (RFC 2392).

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::syntax::without_comments;

/// The conformance suite compares URLs literally, so only what a URL or XML cannot hold is escaped.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'!')
    .remove(b'$')
    .remove(b'(')
    .remove(b')')
    .remove(b'*')
    .remove(b'+')
    .remove(b',')
    .remove(b'-')
    .remove(b'.')
    .remove(b'/')
    .remove(b':')
    .remove(b';')
    .remove(b'=')
    .remove(b'@')
    .remove(b'_')
    .remove(b'~');

/// The ID in a `Content-ID` header, without its angle brackets and the comments around them.
pub(crate) fn from_header(value: &str) -> &str {
    fn bracketed(text: &str) -> Option<&str> {
        text.strip_prefix('<')?.strip_suffix('>')
    }
    let among_comments = || {
        let rest = without_comments(value);
        let id = bracketed(&rest)?;
        value.split(['<', '>']).find(|piece| *piece == id)
    };
    bracketed(value).or_else(among_comments).unwrap_or(value)
}

/// The URL in a header such as `Refer-To`, without display name, angle brackets and parameters.
pub(crate) fn from_address(value: &str) -> &str {
    let bracketed = value.split_once('<').and_then(|(_, rest)| rest.split_once('>'));
    bracketed.map_or(value, |(url, _)| url).trim_ascii()
}

/// The ID that a `cid:` URL names; `None` for any other URL.
pub(crate) fn from_url(url: &str) -> Option<Cow<'_, str>> {
    let (scheme, id) = url.split_at_checked(4)?;
    match scheme.eq_ignore_ascii_case("cid:") {
        true if id.contains('%') => percent_decode_str(id).decode_utf8().ok(),
        true => Some(id.into()),
        false => None,
    }
}

/// What follows `cid:` in the URL of `id`.
pub(crate) fn escape(id: &str) -> Cow<'_, str> {
    utf8_percent_encode(id, ESCAPED).into()
}

/// The domain of the IDs that exist only for a signature to name, and go when it goes.
const FOR_SIGNATURE: &str = "@sig.invalid";

/// A new ID for a header to name. It needs no escaping.
pub(crate) fn invent(token: &str) -> String {
    format!("{token}@ref.invalid")
}

/// A new ID for a signature to name. It needs no escaping.
pub(crate) fn for_signature(token: &str, number: usize) -> String {
    let mut id = String::with_capacity(token.len() + 20);
    push_unique(&mut id, token, number);
    id + FOR_SIGNATURE
}

pub(crate) fn is_for_signature(id: &str) -> bool {
    id.ends_with(FOR_SIGNATURE)
}

/// Appends a name that nothing else has. `token` is random, and `number` tells one message's names apart.
pub(crate) fn push_unique(out: &mut String, token: &str, number: usize) {
    out.push_str(token);
    out.push('.');
    let digits = number.checked_ilog10().unwrap_or(0);
    out.extend((0..=digits).rev().map(|place| char::from(b'0' + (number / 10usize.pow(place) % 10) as u8)));
}
