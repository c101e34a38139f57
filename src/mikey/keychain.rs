//! All that one user or server holds from its KMS, and which KMS it trusts for whom.

use std::fmt;
use std::time::SystemTime;

use super::certificate::Certificate;
use super::key_set::KeySet;
use super::time::{Seconds, system_time};
use super::trust::{Trust, unknown_kms};
use super::uid::IdentityForm;
use crate::error::{Error, ErrorKind, Result};

/// One identity's key sets, and the certificates of the KMSs that it trusts.
///
/// Its own KMS may vouch for anyone. Another may vouch only for the domains that its certificate lists, and gains nothing by
/// listing the host of this identity, nor by a parent of it unless one's own certificate has a list.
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
    pub(super) trust: Trust,
    pub(super) left_out: Vec<Error>,
}

impl Keychain {
    /// Says which identity form another KMS uses. That of one's own KMS is found from its key sets.
    ///
    /// # Errors
    /// If there is no certificate of that KMS, or it is one's own and has another form.
    pub fn with_identity_form(mut self, kms_uri: &str, form: IdentityForm) -> Result<Self> {
        if self
            .key_sets
            .iter()
            .any(|own| own.kms.kms_uri() == kms_uri && own.kms.form != form)
        {
            return Err(invalid(
                "the key sets from that KMS have another identity form",
            ));
        }
        self.check_known(kms_uri)?;
        let certificates = self.certificates.iter_mut();
        certificates
            .filter(|it| it.kms_uri() == kms_uri)
            .for_each(|it| it.form = form);
        Ok(self)
    }

    /// Lets another KMS vouch for anyone whose domain no certificate lists, as one without a list needs.
    ///
    /// Unless one's own certificate lists its domains, that KMS can then pose as one's own users and servers.
    ///
    /// # Errors
    /// If there is no certificate of that KMS.
    pub fn allow_unlisted_domains(mut self, kms_uri: &str) -> Result<Self> {
        self.check_known(kms_uri)?;
        self.trust.allow_unlisted(kms_uri);
        Ok(self)
    }

    fn check_known(&self, kms_uri: &str) -> Result<()> {
        let is_known = self.certificates.iter().any(|it| it.kms_uri() == kms_uri);
        is_known.then_some(()).ok_or_else(unknown_kms)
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

    /// Why each of other KMSs' certificates could not be used. Their users can be neither heard nor reached.
    pub fn left_out(&self) -> &[Error] {
        &self.left_out
    }

    /// The first moment from `now` on at which it has no key set to send with. Fetch the next one well before.
    pub fn needs_key_sets_at(&self, now: SystemTime) -> SystemTime {
        let mut time = Seconds::from(now);
        let end_of_current = |time| {
            let current = self.key_sets.iter().filter(|own| own.is_current(time));
            current.map(KeySet::end).max().filter(|end| *end > time)
        };
        while let Some(end) = end_of_current(time) {
            time = end;
        }
        // A period can outlast what the platform's clock holds.
        system_time(time.min(Seconds::FAR_FUTURE).unix()).map_or(now, |end| end.max(now))
    }

    /// The certificates of one KMS that are valid at `time`, newest first: one, but for a change of its keys.
    pub(super) fn certificates_of(
        &self,
        kms_uri: &str,
        time: Seconds,
    ) -> Result<Vec<&Certificate>> {
        self.check_known(kms_uri)?;
        let is_due = |it: &&Certificate| it.kms_uri() == kms_uri && it.validity.includes(time);
        let found = Vec::from_iter(self.certificates.iter().rev().filter(is_due));
        if found.is_empty() {
            let cause = "the certificate of the peer's KMS is not valid at the message's time";
            return Err(Error::new(ErrorKind::UnknownKey, cause));
        }
        Ok(found)
    }
}

pub(super) fn invalid(cause: impl Into<std::borrow::Cow<'static, str>>) -> Error {
    Error::new(ErrorKind::InvalidKey, cause)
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
