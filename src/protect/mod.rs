//! The XML protection of TS 33.180 9.3. It is handed a table of sensitive items and sees no model.

mod cipher;
mod content_ids;
pub(crate) mod decrypt;
pub(crate) mod element;
pub(crate) mod encrypt;
mod fresh;
mod key;
mod path;
mod policy;
mod profile;
pub(crate) mod sensitive;
pub(crate) mod sign;
pub(crate) mod signature;
mod store;
#[cfg(test)]
mod tests;
pub(crate) mod uri;
pub(crate) mod usual;
pub(crate) mod verify;
mod wiped;

pub(crate) use cipher::Ciphertext;
pub(crate) use content_ids::ContentIds;
pub(crate) use fresh::Fresh;
#[cfg(feature = "cli")]
pub(crate) use key::derivation;
pub use key::{KeyId, Xpk};
pub(crate) use path::Path;
pub use policy::Policy;
pub use profile::{Profile, Protection};
pub(crate) use store::Keyring;
pub use store::{KeyStore, PeerKeys};

use crate::error::{ErrorKind, Result};
use crate::xml::Element;

const XMLENC: &str = "http://www.w3.org/2001/04/xmlenc#";
const XMLDSIG: &str = "http://www.w3.org/2000/09/xmldsig#";

/// Sorts `children` into the places of `names`. A repeated or unlisted child is an error.
fn sort<'t, const N: usize>(
    children: impl Iterator<Item = Element<'t>>,
    names: [(&str, &str); N],
    kind: ErrorKind,
) -> Result<[Option<Element<'t>>; N]> {
    let mut found = [None; N];
    for child in children {
        let place = names.iter().position(|(namespace, name)| child.is(namespace, name));
        if place.is_none_or(|at| found[at].replace(child).is_some()) {
            return Err(child.error(kind, "this element is repeated, or not supported here"));
        }
    }
    Ok(found)
}

/// The child of an optional element that may have this one child and no other.
fn only_child<'t>(parent: Option<Element<'t>>, name: (&str, &str), kind: ErrorKind) -> Result<Option<Element<'t>>> {
    parent.map_or(Ok(None), |parent| Ok(sort(parent.children(), [name], kind)?[0]))
}

/// The octets of a mandatory child that holds base64.
fn base64_child(parent: Element<'_>, child: Option<Element<'_>>, name: &str, kind: ErrorKind) -> Result<Vec<u8>> {
    let child = child.ok_or_else(|| parent.error(kind, format!("{name} is missing")))?;
    let octets = crate::base64::decode(child.text().as_bytes()).filter(|_| !child.has_children());
    octets.ok_or_else(|| child.error(kind, format!("{name} is not base64")))
}

/// Checks the `Algorithm` of a method element. Peers that agree on it may leave the element out.
fn check_algorithm(method: Option<Element<'_>>, expected: &str, kind: ErrorKind) -> Result<()> {
    match method {
        Some(method) if !method.attribute("Algorithm").is_some_and(|found| found.has_value(expected)) => {
            Err(method.error(kind, format!("unsupported algorithm: only {expected} is accepted")))
        }
        _ => Ok(()),
    }
}

/// The key that a `KeyInfo` names, if it names one.
fn named_key(key_info: Option<Element<'_>>, kind: ErrorKind) -> Result<Option<KeyId>> {
    let name = only_child(key_info, (XMLDSIG, "KeyName"), kind)?;
    name.map(|name| KeyId::from_base64(name.text().as_bytes()).map_err(|error| error.at(name.place()))).transpose()
}
