//! All that one user or server holds from its KMS, and which KMS it trusts for whom.

use std::fmt;

use super::certificate::Certificate;
use super::domains::Domains;
use super::key_set::KeySet;
use super::time::Seconds;
use super::uid::IdentityForm;
use crate::error::{Error, ErrorKind, Result};

/// One identity's key sets, and the certificates of the KMSs that it trusts.
///
/// Its own KMS may vouch for anyone. Another may vouch only for the domains that its certificate lists.
///
/// It does not change: when a key period turns, load a new one with the old key set and the new.
/// Threads can share it. Its secrets are wiped when its last clone is dropped.
#[derive(Clone)]
pub struct Keychain {
    pub(super) identity: String,
    /// Oldest first, and never empty.
    pub(super) key_sets: Vec<KeySet>,
    /// Oldest first.
    pub(super) certificates: Vec<Certificate>,
    pub(super) revoked_domains: Vec<Domains>,
}

impl Keychain {
    /// Says which identity form another KMS uses. That of one's own KMS is found from its key sets.
    ///
    /// # Errors
    /// If there is no certificate of that KMS, or it is one's own and has another form.
    pub fn with_identity_form(self, kms_uri: &str, form: IdentityForm) -> Result<Self> {
        if self
            .key_sets
            .iter()
            .any(|own| own.kms.kms_uri() == kms_uri && own.kms.form != form)
        {
            return Err(invalid(
                "the key sets from that KMS have another identity form",
            ));
        }
        self.with_kms_changed(kms_uri, |certificate| certificate.form = form)
    }

    /// Lets another KMS vouch for anyone whose domain no certificate lists, as one without a list needs.
    ///
    /// Unless one's own certificate lists its domains, that KMS can then pose as one's own users and servers.
    ///
    /// # Errors
    /// If there is no certificate of that KMS.
    pub fn allow_unlisted_domains(self, kms_uri: &str) -> Result<Self> {
        self.with_kms_changed(kms_uri, |certificate| certificate.serves_unlisted = true)
    }

    fn with_kms_changed(
        mut self,
        kms_uri: &str,
        change: impl Fn(&mut Certificate),
    ) -> Result<Self> {
        let mut certificates = self
            .certificates
            .iter_mut()
            .filter(|it| it.kms_uri() == kms_uri)
            .peekable();
        certificates.peek().ok_or_else(unknown_kms)?;
        certificates.for_each(change);
        Ok(self)
    }

    /// Makes the tables that speed up sending and receiving, under 2 MB for each key set.
    ///
    /// A server should. A client, which handles a few keys a day, need not.
    #[must_use]
    pub fn prepared(mut self) -> Self {
        for key_set in &mut self.key_sets {
            key_set.receiving.prepare();
            key_set.kms.z.prepare();
        }
        self
    }

    /// The URI that the key sets belong to.
    pub fn identity(&self) -> &str {
        &self.identity
    }

    /// The certificates of one KMS that are valid at `time`, newest first: one, but for a change of its keys.
    pub(super) fn certificates_of(
        &self,
        kms_uri: &str,
        time: Seconds,
    ) -> Result<Vec<&Certificate>> {
        let mut found: Vec<_> = self
            .certificates
            .iter()
            .rev()
            .filter(|it| it.kms_uri() == kms_uri)
            .collect();
        if found.is_empty() {
            return Err(unknown_kms());
        }
        found.retain(|certificate| certificate.validity.includes(time));
        if found.is_empty() {
            let cause = "the certificate of the peer's KMS is not valid at the message's time";
            return Err(Error::new(ErrorKind::UnknownKey, cause));
        }
        Ok(found)
    }

    fn is_own(&self, kms: &Certificate) -> bool {
        self.key_sets
            .iter()
            .any(|own| own.kms.kms_uri() == kms.kms_uri())
    }

    /// The other KMSs whose lists cover the URI most closely; `None` if one's own does. One's own wins a tie.
    fn foreign_claimants(&self, uri: &str) -> Option<Vec<&Certificate>> {
        let claim = |certificate: &Certificate| certificate.domains.claim_on(uri);
        let closest = self.certificates.iter().filter_map(claim).max();
        // One's own host counts as listed, so that a list with a parent of it does not take it.
        if closest.is_some() && Domains::of_host(&self.identity).claim_on(uri) > closest {
            return None;
        }
        let claimants = self
            .certificates
            .iter()
            .filter(|it| closest.is_some() && claim(it) == closest);
        claimants
            .map(|it| (!self.is_own(it)).then_some(it))
            .collect()
    }

    /// Whether the list that covers the URI most closely is that of a revoked certificate.
    fn is_of_a_revoked_kms(&self, uri: &str) -> bool {
        let live = self
            .certificates
            .iter()
            .filter_map(|it| it.domains.claim_on(uri))
            .max();
        self.revoked_domains
            .iter()
            .any(|domains| domains.claim_on(uri) > live)
    }

    /// The KMS that a key for `uri` is encrypted under; `None` for one's own.
    pub(super) fn kms_of(&self, uri: &str) -> Result<Option<&str>> {
        if self.is_of_a_revoked_kms(uri) {
            return Err(unknown_kms());
        }
        let claimants = self.foreign_claimants(uri).unwrap_or_default();
        let first = claimants.first().map(|certificate| certificate.kms_uri());
        if claimants.iter().any(|other| Some(other.kms_uri()) != first) {
            return Err(Error::new(
                ErrorKind::Conflict,
                "two KMSs list the recipient's domain: name the right one",
            ));
        }
        Ok(first)
    }

    pub(super) fn may_vouch(&self, kms: &Certificate, uri: &str) -> bool {
        let is_entitled = |claimants: Vec<&Certificate>| {
            claimants.iter().any(|it| std::ptr::eq(*it, kms))
                || claimants.is_empty() && kms.serves_unlisted
        };
        self.is_own(kms)
            || !self.is_of_a_revoked_kms(uri)
                && self.foreign_claimants(uri).is_some_and(is_entitled)
    }
}

pub(super) fn invalid(cause: impl Into<std::borrow::Cow<'static, str>>) -> Error {
    Error::new(ErrorKind::InvalidKey, cause)
}

fn unknown_kms() -> Error {
    Error::new(
        ErrorKind::UnknownKey,
        "unknown KMS: there is no certificate of the peer's KMS, or it is revoked",
    )
}

impl fmt::Debug for Keychain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let periods = Vec::from_iter(self.key_sets.iter().map(|key_set| key_set.period_number));
        f.debug_struct("Keychain")
            .field("identity", &self.identity)
            .field("periods", &periods)
            .finish_non_exhaustive()
    }
}
