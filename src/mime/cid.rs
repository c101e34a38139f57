//! `Content-ID` values and the `cid:` URLs that name them (RFC 2392).

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::syntax::without_comments;
use crate::sip::address_uri;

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
    address_uri(value).unwrap_or(value)
}

/// The ID that a `cid:` URL names; `None` for any other URL.
pub(crate) fn from_url(url: &str) -> Option<Cow<'_, str>> {
    let (_, id) = url
        .split_at_checked(4)
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("cid:"))?;
    percent_decode_str(id).decode_utf8().ok()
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
    id.push_str(token);
    id.push('.');
    push_number(&mut id, number);
    id + FOR_SIGNATURE
}

pub(crate) fn is_for_signature(id: &str) -> bool {
    id.ends_with(FOR_SIGNATURE)
}

/// As `write!` does, in a tenth of the time.
pub(crate) fn push_number(out: &mut String, number: usize) {
    let digits = number.checked_ilog10().unwrap_or(0);
    out.extend(
        (0..=digits)
            .rev()
            .map(|place| char::from(b'0' + (number / 10usize.pow(place) % 10) as u8)),
    );
}

/// Finds parts by their Content-ID.
pub(crate) struct ContentIds<'p, P> {
    parts: &'p [P],
    id_of: fn(&P) -> Option<&str>,
    sorted: Vec<(&'p str, usize)>,
}

impl<'p, P> ContentIds<'p, P> {
    /// Up to this many parts, a scan is quicker than building an index.
    const FEW: usize = 8;

    pub(crate) fn new(parts: &'p [P], id_of: fn(&P) -> Option<&str>) -> Self {
        let mut sorted = Vec::new();
        if parts.len() > Self::FEW {
            sorted.extend(
                parts
                    .iter()
                    .enumerate()
                    .filter_map(|(at, part)| Some((id_of(part)?, at))),
            );
            sorted.sort_unstable();
        }
        Self {
            parts,
            id_of,
            sorted,
        }
    }

    /// The index of the first part with this ID.
    pub(crate) fn first(&self, id: &str) -> Option<usize> {
        if self.parts.len() <= Self::FEW {
            return self
                .parts
                .iter()
                .position(|part| (self.id_of)(part) == Some(id));
        }
        let &(found, at) = self
            .sorted
            .get(self.sorted.partition_point(|&(other, _)| other < id))?;
        (found == id).then_some(at)
    }
}
