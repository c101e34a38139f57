//! Which KMS speaks for an identity at a time. Nothing else decides that.
//!
//! Each certificate that is valid at that time claims the domains that it lists. Against those, the home KMS also claims
//! the host of one's own identity. The closest claim wins. In a tie the home KMS comes first, and a withdrawn
//! certificate last.

use std::collections::BTreeSet;

use super::domains::{Domains, Host};
use super::time::{Seconds, Validity};
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::KmsCertificate;

#[derive(Clone)]
pub(super) struct Trust {
    own_host: Domains,
    /// The KMSs that one's key sets are from.
    home: BTreeSet<String>,
    claims: Vec<Claim>,
    /// The KMSs that the caller lets vouch for users whom no certificate claims.
    serve_unlisted: BTreeSet<String>,
}

#[derive(Clone)]
pub(super) struct Claim {
    kms_uri: String,
    domains: Domains,
    validity: Validity,
    /// It is revoked or unusable. It still keeps its users from falling to another KMS.
    is_withdrawn: bool,
}

enum Speaker<'a> {
    Home,
    /// One, unless several list the same domain.
    Partners(BTreeSet<&'a str>),
    Withdrawn,
    Unclaimed,
    /// The identity has no host that a list could be compared with.
    Unknowable,
}

impl Claim {
    pub(super) fn of(certificate: &KmsCertificate, is_withdrawn: bool) -> Self {
        Self {
            kms_uri: certificate.kms_uri.to_string(),
            domains: Domains::of(certificate),
            validity: Validity::new(
                certificate.valid_from.as_ref(),
                certificate.valid_to.as_ref(),
            ),
            is_withdrawn,
        }
    }
}

impl Trust {
    pub(super) fn new(identity: &str, home: BTreeSet<String>, mut claims: Vec<Claim>) -> Self {
        // A KMS that has a new certificate claims what that one lists, and no more.
        let trusted = claims.iter().filter(|claim| !claim.is_withdrawn);
        let trusted = BTreeSet::from_iter(trusted.map(|claim| claim.kms_uri.clone()));
        claims.retain(|claim| !(claim.is_withdrawn && trusted.contains(&claim.kms_uri)));
        Self {
            own_host: Domains::of_host(identity),
            home,
            claims,
            serve_unlisted: BTreeSet::new(),
        }
    }

    pub(super) fn allow_unlisted(&mut self, kms_uri: &str) {
        self.serve_unlisted.insert(kms_uri.to_owned());
    }

    fn speaker(&self, identity: &str, time: Seconds) -> Speaker<'_> {
        let Some(host) = Host::of(identity) else {
            return Speaker::Unknowable;
        };
        let valid = self
            .claims
            .iter()
            .filter(|claim| claim.validity.includes(time));
        let of_own_host = self.own_host.claim_on(&host);
        let listed = valid
            .clone()
            .filter_map(|claim| claim.domains.claim_on(&host))
            .max();
        let closest = listed.max(of_own_host);
        let winners =
            valid.filter(|claim| !claim.is_withdrawn && claim.domains.claim_on(&host) == closest);
        let winners = BTreeSet::from_iter(winners.map(|claim| claim.kms_uri.as_str()));
        if listed.is_none() {
            Speaker::Unclaimed
        } else if closest == of_own_host || winners.iter().any(|&kms| self.home.contains(kms)) {
            Speaker::Home
        } else if winners.is_empty() {
            Speaker::Withdrawn
        } else {
            Speaker::Partners(winners)
        }
    }

    /// Whether a signature under this KMS proves that it is from `sender`. The home KMS may vouch for anyone.
    pub(super) fn may_vouch(&self, kms_uri: &str, sender: &str, time: Seconds) -> bool {
        match self.speaker(sender, time) {
            _ if self.home.contains(kms_uri) => true,
            Speaker::Partners(partners) => partners.contains(kms_uri),
            Speaker::Unclaimed => self.serve_unlisted.contains(kms_uri),
            Speaker::Home | Speaker::Withdrawn | Speaker::Unknowable => false,
        }
    }

    /// The KMS that a key for `recipient` is encrypted under; `None` for the home KMS.
    pub(super) fn kms_of(&self, recipient: &str, time: Seconds) -> Result<Option<&str>> {
        match self.speaker(recipient, time) {
            Speaker::Home | Speaker::Unclaimed | Speaker::Unknowable => Ok(None),
            Speaker::Partners(partners) if partners.len() == 1 => Ok(partners.first().copied()),
            Speaker::Partners(_) => {
                let cause = "two KMSs list the recipient's domain: name the right one";
                Err(Error::new(ErrorKind::Conflict, cause))
            }
            Speaker::Withdrawn => Err(unknown_kms()),
        }
    }
}

pub(super) fn unknown_kms() -> Error {
    let cause =
        "unknown KMS: there is no certificate of the peer's KMS, or it is revoked or unusable";
    Error::new(ErrorKind::UnknownKey, cause)
}

#[cfg(test)]
mod tests;
