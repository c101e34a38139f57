//! A signature that stands in the same document as the element that it covers (TS 33.180 D.3.5).

use hmac::Hmac;
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::key::KeyId;
use super::sign::write_signature;
use super::signature::{Authentic, Digested, Signature, canonical_method};
use super::syntax::{XMLDSIG, key_if_named_by_id};
use crate::budget::Budget;
use crate::error::ErrorKind::{DigestMismatch, InvalidSignature};
use crate::error::Result;
use crate::xml::canonical::Method;
use crate::xml::{Element, Tree};

const ENVELOPED: &str = "http://www.w3.org/2000/09/xmldsig#enveloped-signature";

/// The `Signature` for `covered`, whose `Id` is `id` and needs no escaping.
pub(crate) fn sign(
    covered: Element<'_>,
    id: &str,
    key: &Hmac<Sha256>,
    key_id: KeyId,
    budget: &Budget,
) -> Result<String> {
    let digest = digest_of(Method::INCLUSIVE.subtree(
        covered,
        usize::MAX,
        budget.limits.body_size,
        budget,
    )?);
    let mut signature = Vec::new();
    write_signature(
        &mut signature,
        key,
        key_id.to_base64().as_bytes(),
        ["#", id],
        &digest,
    );
    Ok(String::from_utf8_lossy(&signature).into_owned())
}

/// A received signature that has not been checked.
pub(crate) struct Enveloped<'t> {
    element: Element<'t>,
    unchecked: Signature<'t>,
}

impl<'t> Enveloped<'t> {
    pub(crate) fn read(element: Element<'t>) -> Result<Self> {
        let unchecked = Signature::read_with(element, key_if_named_by_id)?;
        Ok(Self { element, unchecked })
    }

    pub(crate) fn key_id(&self) -> Option<KeyId> {
        self.unchecked.key_id
    }

    pub(crate) fn authenticate(
        &self,
        key: &Hmac<Sha256>,
        budget: &Budget,
    ) -> Result<Authentic<'t>> {
        self.unchecked.authenticate(key, budget)
    }

    /// Checks that it covers its sibling `covered`, alone or as part of the root, their parent.
    pub(crate) fn check_digest(
        &self,
        authentic: &Authentic<'t>,
        tree: &Tree<'_>,
        covered: Element<'_>,
        budget: &Budget,
    ) -> Result<()> {
        let signature = self.element;
        let mut digests = authentic.digests();
        let (Some(reference), None) = (digests.next(), digests.next()) else {
            return Err(signature.error(
                InvalidSignature,
                "the signature has more than one Reference",
            ));
        };
        let Digested {
            element,
            transforms,
            digest,
        } = reference?;
        let (method, most_octets) = (method_of(transforms)?, budget.limits.body_size);
        let canonical = match target_of(element, tree)? {
            Some(target) if target.id() == covered.id() => {
                method.subtree(covered, usize::MAX, most_octets, budget)?
            }
            Some(target) if target.parent().is_some() => {
                return Err(element.error(
                    InvalidSignature,
                    "the reference is to another element than the one that is read",
                ));
            }
            root_or_document => {
                let (text, cut) = (tree.text(), signature.span());
                let rest = Zeroizing::new([&text[..cut.start], &text[cut.end..]].concat());
                let rest = Tree::parse(rest.as_str().into(), budget)?;
                match root_or_document {
                    Some(_) => method.subtree(rest.root(), 0, most_octets, budget)?,
                    None => method.document(&rest, budget)?,
                }
            }
        };
        if digest_of(canonical) != digest {
            return Err(covered.error(
                DigestMismatch,
                "the digest does not match: this was changed after signing",
            ));
        }
        Ok(())
    }
}

/// The text may hold keys in clear.
fn digest_of(canonical: String) -> [u8; 32] {
    Sha256::digest(Zeroizing::new(canonical).as_bytes()).into()
}

/// The one element with the `Id` that a reference names; `None` for the whole document.
fn target_of<'t>(reference: Element<'_>, tree: &'t Tree<'_>) -> Result<Option<Element<'t>>> {
    let uri = reference
        .attribute("URI")
        .map(|uri| uri.value())
        .unwrap_or_default();
    if uri.is_empty() {
        return Ok(None);
    }
    let has_id = |element: &Element<'_>| {
        element
            .attribute("Id")
            .is_some_and(|id| uri.strip_prefix('#') == Some(&id.value()))
    };
    let mut named = tree.elements().filter(has_id);
    match (named.next(), named.next()) {
        (Some(target), None) => Ok(Some(target)),
        _ => Err(reference.error(
            InvalidSignature,
            "the reference does not name the Id of exactly one element",
        )),
    }
}

/// The transforms may cut the signature out, and then name a canonical form.
fn method_of(transforms: Option<Element<'_>>) -> Result<Method> {
    let mut method = None;
    for transform in transforms.into_iter().flat_map(Element::children) {
        if method.is_some() || !transform.is(XMLDSIG, "Transform") {
            return Err(transform.error(InvalidSignature, "unsupported transform"));
        }
        if !transform
            .attribute("Algorithm")
            .is_some_and(|name| name.has_value(ENVELOPED))
        {
            method = Some(canonical_method(transform)?);
        }
    }
    // A reference within the document drops comments (XML Signature 1.1 section 4.4.3.3).
    Ok(method.unwrap_or(Method::INCLUSIVE).without_comments())
}
