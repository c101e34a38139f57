//! Checks the signatures of a multipart against its parts.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

use super::own_signatures;
use super::signature::{Reference, Signature};
use super::store::Keyring;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::mime::cid::ContentIds;
use crate::sip::{SIGNATURES, Warning};
use crate::xml::Tree;
use crate::xml::canonical::Method;

/// A part, as verification sees it.
pub(crate) trait Signable {
    fn content_id(&self) -> Option<&str>;
    fn media_type(&self) -> &str;
    /// Its place in its multipart, if it is a part.
    fn index(&self) -> Option<usize>;
    /// The body as received.
    fn octets(&self) -> &[u8];
    /// The body without its transfer encoding.
    fn decoded(&self) -> Result<Cow<'_, [u8]>>;
    fn tree(&self, budget: &Budget, notes: &mut Notes) -> Result<Tree<'_>>;
    /// Whether it has neither a transfer encoding nor a media type parameter.
    fn is_plain(&self) -> bool;
    fn has_bare_line_feeds(&self) -> bool;
}

/// How verified signatures cover one part. The default is not at all.
#[derive(Clone, Default)]
pub(crate) struct Coverage {
    /// The digest that matched the part's octets, kept so that no part is hashed twice.
    plain: Option<[u8; 32]>,
    transform: Option<Box<Method>>,
}

/// What the policy asks of one part.
#[derive(PartialEq)]
pub(crate) enum Demand {
    Signature,
    Nothing,
}

/// Proof that a part's coverage meets the demand. Decryption takes it, and nothing else can make it.
pub(crate) struct Verified {
    exclusive_only: Option<Box<Method>>,
}

impl Verified {
    /// The exclusive canonicalisation that the part was signed through, if it was signed no other way.
    pub(crate) fn exclusive_only(&self) -> Option<&Method> {
        self.exclusive_only.as_deref()
    }
}

/// The index of the signatures part.
pub(crate) fn find_signatures(parts: &[impl Signable]) -> Result<Option<usize>> {
    let mut found =
        (0..parts.len()).filter(|&at| parts[at].media_type().eq_ignore_ascii_case(SIGNATURES));
    match (found.next(), found.next()) {
        (first, None) => Ok(first),
        (_, second) => Err(
            Error::new(ErrorKind::InvalidSignature, "a second signatures part")
                .in_part(second, SIGNATURES)
                .answered_with(Warning::INTEGRITY_CHECK_FAILED),
        ),
    }
}

/// Verifies every signature of `parts[signatures]`, and returns the coverage of each part.
pub(crate) fn verify_signatures<P: Signable>(
    parts: &[P],
    signatures: Option<usize>,
    keys: &mut Keyring<'_>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Vec<Coverage>> {
    let failed = |part: &P, error: Error| {
        error
            .in_part(part.index(), part.media_type())
            .answered_with(Warning::INTEGRITY_CHECK_FAILED)
    };
    let mut coverage = vec![Coverage::default(); parts.len()];
    let Some(signatures) = signatures.map(|at| &parts[at]) else {
        return Ok(coverage);
    };
    let since = notes.checkpoint();
    let references = authentic_references(signatures, keys, budget, notes)
        .map_err(|error| failed(signatures, error))?;
    notes.enclose(since, signatures.index(), signatures.media_type());
    let ids = ContentIds::new(parts, P::content_id);
    for reference in references {
        let at = referent(&ids, &reference).map_err(|error| failed(signatures, error))?;
        coverage[at]
            .add(&parts[at], reference, budget)
            .map_err(|error| failed(&parts[at], error))?;
    }
    Ok(coverage)
}

/// The references of all signatures, once every MAC has matched.
fn authentic_references(
    part: &impl Signable,
    keys: &mut Keyring<'_>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Vec<Reference>> {
    if part.is_plain()
        && let Some(references) =
            own_signatures::authentic_references(part.octets(), keys, &budget.limits)
    {
        return Ok(references);
    }
    let tree = part.tree(budget, notes)?;
    let mut references = Vec::new();
    for signature in Signature::all(&tree, &budget.limits, notes)? {
        let authentic =
            signature.authenticate(&keys.get(signature.key_id)?.receiving().mac, budget)?;
        for reference in authentic.references() {
            references.push(reference?);
        }
    }
    Ok(references)
}

pub(crate) fn referent(
    ids: &ContentIds<'_, impl Signable>,
    reference: &Reference,
) -> Result<usize> {
    ids.first(&reference.content_id).ok_or_else(|| {
        let cause = format!(
            "a signature refers to Content-ID <{}>, which no part has",
            Shown(&reference.content_id)
        );
        Error::new(ErrorKind::InvalidSignature, cause)
    })
}

impl Coverage {
    pub(crate) fn is_signed(&self) -> bool {
        self.plain.is_some() || self.transform.is_some()
    }

    pub(crate) fn meet(self, demand: Demand) -> Result<Verified> {
        if demand == Demand::Signature && !self.is_signed() {
            let error = Error::new(
                ErrorKind::Unsigned,
                "unsigned XML: no signature covers this part",
            );
            return Err(error.answered_with(Warning::INTEGRITY_CHECK_FAILED));
        }
        Ok(Verified {
            exclusive_only: self
                .transform
                .filter(|method| self.plain.is_none() && method.is_exclusive()),
        })
    }

    fn add(&mut self, part: &impl Signable, reference: Reference, budget: &Budget) -> Result<()> {
        if reference.transform.is_none() {
            if self.plain != Some(reference.digest) {
                check_digest(part, &reference, budget)?;
                self.plain = Some(reference.digest);
            }
        } else if self.transform.is_some() {
            return Err(Error::new(
                ErrorKind::InvalidSignature,
                "two references with a transform name this part",
            ));
        } else {
            check_digest(part, &reference, budget)?;
            self.transform = reference.transform.map(Box::new);
        }
        Ok(())
    }
}

pub(crate) fn check_digest(
    part: &impl Signable,
    reference: &Reference,
    budget: &Budget,
) -> Result<()> {
    let matches = |octets: &[u8]| Sha256::digest(octets) == reference.digest;
    let is_intact = match &reference.transform {
        Some(method) => matches(
            method
                .document(&part.tree(budget, &mut Notes::default())?, budget)?
                .as_bytes(),
        ),
        // Implementations may differ on whether a transfer encoding is part of the body.
        None => matches(part.octets()) || part.decoded().is_ok_and(|octets| matches(&octets)),
    };
    if is_intact {
        return Ok(());
    }
    let without_returns: Vec<_> = part
        .octets()
        .iter()
        .copied()
        .filter(|&byte| byte != b'\r')
        .collect();
    let cause = if part.has_bare_line_feeds() || matches(&without_returns) {
        "the digest does not match; line ends converted by an editor are a likely cause"
    } else {
        "the digest does not match: the part was changed after signing"
    };
    Err(Error::new(ErrorKind::DigestMismatch, cause))
}
