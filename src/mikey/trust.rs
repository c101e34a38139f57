//! Which KMS speaks for an identity at a time. Nothing else decides that.
//!
//! Each certificate that is valid at that time claims the domains that it lists, and the closest claim wins. In a tie
//! the home KMS comes first, and a withdrawn certificate last. No partner wins the host of one's own identity by
//! listing it or a parent. While the home KMS lists nothing, any such parent may be its domain, and counts for nobody.

use std::collections::BTreeSet;

use super::host::Host;
use super::time::{Seconds, Validity};
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::KmsCertificate;

#[derive(Clone)]
pub(super) struct Trust {
    own_host: Option<Host>,
    /// The KMSs that one's key sets are from.
    home: BTreeSet<String>,
    claims: Vec<Claim>,
    /// The KMSs that the caller lets vouch for users whom no certificate claims.
    serve_unlisted: BTreeSet<String>,
}

#[derive(Clone)]
pub(super) struct Claim {
    kms_uri: String,
    domains: Vec<Host>,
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
        let listed = certificate
            .domain_list
            .iter()
            .flat_map(|list| &list.domains);
        Self {
            kms_uri: certificate.kms_uri.to_string(),
            domains: listed
                .filter_map(|domain| Host::of(domain.as_str()))
                .collect(),
            validity: Validity::new(
                certificate.valid_from.as_ref(),
                certificate.valid_to.as_ref(),
            ),
            is_withdrawn,
        }
    }
}

impl Trust {
    pub(super) fn new(identity: &str, home: BTreeSet<String>, claims: Vec<Claim>) -> Self {
        Self {
            own_host: Host::of(identity),
            home,
            claims,
            serve_unlisted: BTreeSet::new(),
        }
    }

    pub(super) fn allow_unlisted(&mut self, kms_uri: &str) {
        self.serve_unlisted.insert(kms_uri.to_owned());
    }

    /// Each domain that is listed at that time, with its claim.
    fn listed(&self, time: Seconds) -> Vec<(&Host, &Claim)> {
        let valid = self.claims.iter().filter(|it| it.validity.includes(time));
        let trusted = valid.clone().filter(|it| !it.is_withdrawn);
        let trusted = BTreeSet::from_iter(trusted.map(|it| &it.kms_uri));
        // A KMS that has a good certificate claims what that one lists, and no more.
        let counting = valid.filter(|it| !(it.is_withdrawn && trusted.contains(&it.kms_uri)));
        counting
            .flat_map(|claim| claim.domains.iter().map(move |domain| (domain, claim)))
            .collect()
    }

    fn speaker(&self, identity: &str, time: Seconds) -> Speaker<'_> {
        let Some(host) = Host::of(identity) else {
            return Speaker::Unknowable;
        };
        let is_home = |claim: &Claim| self.home.contains(&claim.kms_uri);
        let mut listed = self.listed(time);
        let home_has_a_list = listed.iter().any(|(_, claim)| is_home(claim));
        listed.retain(|(domain, _)| domain.covers(&host));
        let Some(closest) = listed
            .iter()
            .map(|(domain, _)| *domain)
            .max_by_key(|it| it.len())
        else {
            return Speaker::Unclaimed;
        };
        let winners = listed
            .iter()
            .filter(|(domain, claim)| *domain == closest && !claim.is_withdrawn);
        let partners =
            BTreeSet::from_iter(winners.clone().map(|(_, claim)| claim.kms_uri.as_str()));
        let own_host = self.own_host.as_ref().filter(|own| closest.covers(own));
        if own_host.is_some_and(|own| own.covers(&host))
            || winners.clone().any(|(_, it)| is_home(it))
        {
            Speaker::Home
        } else if partners.is_empty() {
            Speaker::Withdrawn
        } else if own_host.is_some() && !home_has_a_list {
            Speaker::Unclaimed
        } else {
            Speaker::Partners(partners)
        }
    }

    /// Whether a signature under this KMS proves that it is from `sender`. The home KMS may vouch for anyone.
    pub(super) fn may_vouch(&self, kms_uri: &str, sender: &str, time: Seconds) -> bool {
        if self.home.contains(kms_uri) {
            return true;
        }
        match self.speaker(sender, time) {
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
