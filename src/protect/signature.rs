//! Reads a received `Signature` (XML Signature 1.1 section 4) and checks its MAC.

use hmac::{Hmac, Mac};
use sha2::Sha256;

use super::key::KeyId;
use super::syntax::{XMLDSIG, base64_child, check_algorithm, named_key, only_child, sort};
use crate::budget::Budget;
use crate::deviation::{DeviationKind, Notes};
use crate::error::ErrorKind::{self, InvalidSignature};
use crate::error::Result;
use crate::limits::{self, Limits};
use crate::mime::cid;
use crate::xml::canonical::{EXCLUSIVE, Method};
use crate::xml::{Element, Tree};

const NAMESPACE: &str = "urn:3gpp:ns:mcpttSignedDoc:1.0";
const HMAC_SHA_256: &str = "http://www.w3.org/2001/04/xmldsig-more#hmac-sha256";
const SHA_256: &str = "http://www.w3.org/2001/04/xmlenc#sha256";

/// It is read before the MAC is checked, and each prefix takes far more memory than its text.
const LONGEST_PREFIX_LIST: usize = 1024;

/// A signature whose MAC has not been checked.
pub(crate) struct Signature<'t> {
    signed_info: Element<'t>,
    canonicalisation: Method,
    pub(crate) key_id: Option<KeyId>,
    pub(crate) mac: Vec<u8>,
}

/// A `SignedInfo` whose MAC matched: the only source of references.
pub(crate) struct Authentic<'t>(Element<'t>);

/// A `Reference` element, with its digest read.
pub(super) struct Digested<'t> {
    #[cfg(feature = "mikey")]
    pub(super) element: Element<'t>,
    pub(super) transforms: Option<Element<'t>>,
    pub(super) digest: [u8; 32],
}

pub(crate) struct Reference {
    pub(crate) content_id: String,
    pub(crate) transform: Option<Method>,
    pub(crate) digest: [u8; 32],
}

fn reference_elements(signed_info: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    signed_info
        .children()
        .filter(|child| child.is(XMLDSIG, "Reference"))
}

/// A vendor's extension may have the same name. A signature whose namespace is wrong must not pass for that.
fn is_signature(element: Element<'_>) -> bool {
    element.has_name("Signature")
        && (element.namespace() == XMLDSIG
            || element.children().any(|child| child.has_name("SignedInfo")))
}

fn children_but<'t>(parent: Element<'t>, name: &str) -> impl Iterator<Item = Element<'t>> {
    parent
        .children()
        .filter(move |child| !child.is(XMLDSIG, name))
}

impl<'t> Signature<'t> {
    /// The signatures of a signatures body, wherever in it they stand.
    pub(crate) fn all(tree: &'t Tree<'t>, limits: &Limits, notes: &mut Notes) -> Result<Vec<Self>> {
        let root = tree.root();
        if root.is("", "signatures") {
            notes.add_at(
                DeviationKind::Namespace,
                "the root has no namespace",
                || root.place(),
            );
        } else if !root.is(NAMESPACE, "signatures") {
            return Err(root.error(
                InvalidSignature,
                format!("the root is not `signatures` in {NAMESPACE}"),
            ));
        }
        let (mut signatures, mut references) = (Vec::new(), 0);
        for element in tree.elements().filter(|&element| is_signature(element)) {
            if element.parent().is_none_or(|parent| parent.id() != 0)
                || element.namespace() != XMLDSIG
            {
                return Err(element.error(
                    InvalidSignature,
                    "this Signature is misplaced or in a wrong namespace",
                ));
            }
            let signature = Self::read(element)?;
            references += reference_elements(signature.signed_info).count();
            limits::check(references, limits.references, "references")?;
            signatures.push(signature);
        }
        if signatures.is_empty() {
            Err(root.error(InvalidSignature, "the signatures part holds no Signature"))
        } else {
            Ok(signatures)
        }
    }

    pub(super) fn read(signature: Element<'t>) -> Result<Self> {
        Self::read_with(signature, named_key)
    }

    /// `key_in` reads the key's ID from the `KeyInfo`.
    pub(super) fn read_with(
        signature: Element<'t>,
        key_in: fn(Option<Element<'_>>, ErrorKind) -> Result<Option<KeyId>>,
    ) -> Result<Self> {
        let names = [
            (XMLDSIG, "SignedInfo"),
            (XMLDSIG, "SignatureValue"),
            (XMLDSIG, "KeyInfo"),
        ];
        let [signed_info, value, key_info] =
            sort(children_but(signature, "Object"), names, InvalidSignature)?;
        let signed_info =
            signed_info.filter(|&signed_info| reference_elements(signed_info).next().is_some());
        let signed_info = signed_info
            .ok_or_else(|| signature.error(InvalidSignature, "no SignedInfo with a Reference"))?;

        let names = [
            (XMLDSIG, "CanonicalizationMethod"),
            (XMLDSIG, "SignatureMethod"),
        ];
        let [canonicalisation, method] = sort(
            children_but(signed_info, "Reference"),
            names,
            InvalidSignature,
        )?;
        check_algorithm(method, HMAC_SHA_256, InvalidSignature)?;
        let mac = base64_child(signature, value, "SignatureValue", InvalidSignature)?;
        let bits = output_length(method)?;
        if mac.len() * 8 != bits {
            let cause = format!("the MAC has {} bits where {bits} are due", mac.len() * 8);
            return Err(signature.error(InvalidSignature, cause));
        }
        let canonicalisation = canonicalisation.map_or(Ok(Method::INCLUSIVE), canonical_method)?;
        Ok(Self {
            signed_info,
            canonicalisation,
            key_id: key_in(key_info, InvalidSignature)?,
            mac,
        })
    }

    /// What the MAC may cover: `SignedInfo` canonicalised in place, then with its `Signature` cut out.
    pub(crate) fn signed_forms(&self, budget: &Budget) -> impl Iterator<Item = Result<String>> {
        let contexts = [usize::MAX, 1]
            .into_iter()
            .take(if self.canonicalisation.is_exclusive() {
                1
            } else {
                2
            });
        // Every signature inherits from the root, so what the root can add must be bounded.
        let most_octets = 8 * self.signed_info.span().len() + (16 << 10);
        contexts.map(move |levels| {
            self.canonicalisation
                .subtree(self.signed_info, levels, most_octets, budget)
        })
    }

    pub(crate) fn authenticate(
        &self,
        key: &Hmac<Sha256>,
        budget: &Budget,
    ) -> Result<Authentic<'t>> {
        for signed in self.signed_forms(budget) {
            // The comparison takes constant time.
            if key
                .clone()
                .chain_update(signed?)
                .verify_truncated_left(&self.mac)
                .is_ok()
            {
                return Ok(Authentic(self.signed_info));
            }
        }
        let cause = "the signature's MAC does not match: a wrong key, or a changed SignedInfo";
        Err(self.signed_info.error(ErrorKind::MacMismatch, cause))
    }

    /// The Content-IDs that the signature claims to cover, for display only.
    #[cfg(feature = "cli")]
    pub(crate) fn claimed_ids(&self) -> impl Iterator<Item = String> {
        reference_elements(self.signed_info).filter_map(content_id)
    }
}

impl<'t> Digested<'t> {
    fn read(element: Element<'t>) -> Result<Self> {
        let names = [
            (XMLDSIG, "Transforms"),
            (XMLDSIG, "DigestMethod"),
            (XMLDSIG, "DigestValue"),
        ];
        let [transforms, method, value] = sort(element.children(), names, InvalidSignature)?;
        check_algorithm(method, SHA_256, InvalidSignature)?;
        let digest = base64_child(element, value, "DigestValue", InvalidSignature)?.try_into();
        let digest =
            digest.map_err(|_| element.error(InvalidSignature, "DigestValue is not 32 octets"))?;
        Ok(Self {
            #[cfg(feature = "mikey")]
            element,
            transforms,
            digest,
        })
    }
}

impl<'t> Authentic<'t> {
    /// Its references, whatever they point to.
    #[cfg(feature = "mikey")]
    pub(super) fn digests(&self) -> impl Iterator<Item = Result<Digested<'t>>> {
        reference_elements(self.0).map(Digested::read)
    }

    /// The parts of a message that it covers.
    pub(crate) fn references(&self) -> impl Iterator<Item = Result<Reference>> + use<'t> {
        reference_elements(self.0).map(|element| {
            let content_id = content_id(element).ok_or_else(|| {
                element.error(InvalidSignature, "the reference is not a cid: URL")
            })?;
            let Digested {
                transforms, digest, ..
            } = Digested::read(element)?;
            let transform = only_child(transforms, (XMLDSIG, "Transform"), InvalidSignature)?;
            let transform = transform.map(canonical_method).transpose()?;
            Ok(Reference {
                content_id,
                transform,
                digest,
            })
        })
    }
}

fn content_id(reference: Element<'_>) -> Option<String> {
    Some(cid::from_url(reference.attribute("URI")?.value().trim_ascii())?.into_owned())
}

/// XML Signature 1.1 section 4.4.2 forbids less than half of the hash.
fn output_length(method: Option<Element<'_>>) -> Result<usize> {
    let Some(length) = only_child(method, (XMLDSIG, "HMACOutputLength"), InvalidSignature)? else {
        return Ok(256);
    };
    let bits = length
        .trimmed_text()
        .0
        .parse()
        .ok()
        .filter(|bits| (128..=256).contains(bits) && bits % 8 == 0);
    bits.ok_or_else(|| {
        length.error(
            InvalidSignature,
            "a MAC must have 128 to 256 bits, in whole octets",
        )
    })
}

pub(super) fn canonical_method(element: Element<'_>) -> Result<Method> {
    let unsupported = || {
        element.error(
            InvalidSignature,
            "unsupported canonicalisation algorithm or transform",
        )
    };
    let method = element
        .attribute("Algorithm")
        .and_then(|name| Method::named(name.value().trim_ascii()));
    let method = method.ok_or_else(unsupported)?;
    match only_child(
        Some(element),
        (EXCLUSIVE, "InclusiveNamespaces"),
        InvalidSignature,
    )? {
        None => Ok(method),
        Some(_) if !method.is_exclusive() => Err(unsupported()),
        Some(list) => {
            let prefixes = list
                .attribute("PrefixList")
                .map(|list| list.value())
                .unwrap_or_default();
            limits::check(
                prefixes.len(),
                LONGEST_PREFIX_LIST,
                "octets in a PrefixList",
            )?;
            Ok(method.with_prefix_list(&prefixes))
        }
    }
}
