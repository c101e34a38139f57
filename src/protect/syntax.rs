//! What XML Encryption and XML Signature have in common.

use super::key::KeyId;
use crate::error::{ErrorKind, Result};
use crate::xml::Element;

pub(crate) const XMLENC: &str = "http://www.w3.org/2001/04/xmlenc#";
pub(crate) const XMLDSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
pub(crate) const AES_128_GCM: &str = "http://www.w3.org/2009/xmlenc11#aes128-gcm";

/// Sorts `children` into the places of `names`. A repeated or unlisted child is an error.
pub(crate) fn sort<'t, const N: usize>(
    children: impl Iterator<Item = Element<'t>>,
    names: [(&str, &str); N],
    kind: ErrorKind,
) -> Result<[Option<Element<'t>>; N]> {
    let mut found = [None; N];
    for child in children {
        let place = names
            .iter()
            .position(|(namespace, name)| child.is(namespace, name));
        if place.is_none_or(|at| found[at].replace(child).is_some()) {
            return Err(child.error(kind, "this element is repeated, or not supported here"));
        }
    }
    Ok(found)
}

/// The child of an optional element that may have this one child and no other.
pub(crate) fn only_child<'t>(
    parent: Option<Element<'t>>,
    name: (&str, &str),
    kind: ErrorKind,
) -> Result<Option<Element<'t>>> {
    parent.map_or(Ok(None), |parent| {
        Ok(sort(parent.children(), [name], kind)?[0])
    })
}

/// The octets of a mandatory child that holds base64.
pub(crate) fn base64_child(
    parent: Element<'_>,
    child: Option<Element<'_>>,
    name: &str,
    kind: ErrorKind,
) -> Result<Vec<u8>> {
    let child = child.ok_or_else(|| parent.error(kind, format!("{name} is missing")))?;
    let octets = crate::base64::decode(child.text().as_bytes()).filter(|_| !child.has_children());
    octets.ok_or_else(|| child.error(kind, format!("{name} is not base64")))
}

/// Checks the `Algorithm` of a method element. Peers that agree on it may leave the element out.
pub(crate) fn check_algorithm(
    method: Option<Element<'_>>,
    expected: &str,
    kind: ErrorKind,
) -> Result<()> {
    match method {
        Some(method)
            if !method
                .attribute("Algorithm")
                .is_some_and(|found| found.has_value(expected)) =>
        {
            Err(method.error(
                kind,
                format!("unsupported algorithm: only {expected} is accepted"),
            ))
        }
        _ => Ok(()),
    }
}

/// The key that a `KeyInfo` names, if it names one.
pub(crate) fn named_key(key_info: Option<Element<'_>>, kind: ErrorKind) -> Result<Option<KeyId>> {
    let name = only_child(key_info, (XMLDSIG, "KeyName"), kind)?;
    name.map(|name| {
        KeyId::from_base64(name.text().as_bytes()).map_err(|error| error.at(name.place()))
    })
    .transpose()
}

/// As [`named_key`], where a name may also be free text (TS 33.180 D.3.4), which gives no ID.
#[cfg(feature = "mikey")]
pub(crate) fn key_if_named_by_id(
    key_info: Option<Element<'_>>,
    kind: ErrorKind,
) -> Result<Option<KeyId>> {
    let name = only_child(key_info, (XMLDSIG, "KeyName"), kind)?;
    Ok(name.and_then(|name| KeyId::from_base64(name.text().as_bytes()).ok()))
}
