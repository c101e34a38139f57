//! All that one user or server holds from its KMS.

use std::fmt;

use super::certificate::Certificate;
use super::key_set::KeySet;
use super::time::Seconds;
use super::uid::IdentityForm;
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::{KmsCertificate, KmsKeySet, KmsResponse};

/// One identity's key sets, and the certificates of the KMSs that it trusts.
///
/// It does not change: when a key period turns, load a new one with the old key set and the new.
/// Threads can share it. Its secrets are wiped when its last clone is dropped.
#[derive(Clone)]
pub struct Keychain {
    identity: String,
    /// Never empty.
    pub(super) key_sets: Vec<KeySet>,
    pub(super) certificates: Vec<Certificate>,
}

impl Keychain {
    /// Takes the key sets of `identity` and every certificate from a KMS's responses, and validates them.
    ///
    /// The order of the responses does not matter. What any of them marks as revoked is left out.
    ///
    /// # Errors
    /// If a response is a refusal, a key or certificate is invalid, a key set has no certificate,
    /// or no key set is left.
    pub fn new<'r>(
        identity: &str,
        responses: impl IntoIterator<Item = &'r KmsResponse>,
    ) -> Result<Self> {
        let (mut certificates, mut key_sets) = (Vec::new(), Vec::new());
        for response in responses {
            if let Some(error) = &response.error {
                return Err(invalid(format!(
                    "the KMS refused the request, with code {}",
                    error.code
                )));
            }
            certificates.extend(response.certificates());
            key_sets.extend(
                response
                    .key_sets()
                    .filter(|key_set| key_set.user_uri == identity),
            );
        }
        if key_sets.is_empty() {
            return Err(invalid(
                "the KMS's responses hold no key set for this identity",
            ));
        }

        let mut trusted = Vec::new();
        for model in distinct(&certificates, is_same_key) {
            if !is_revoked(model, &certificates) {
                trusted.push((model, Certificate::validate(model)?));
            }
        }
        let mut validated = Vec::new();
        for model in distinct(&key_sets, is_same_key_set) {
            let is_withdrawn = key_sets
                .iter()
                .any(|other| other.revoked == Some(true) && is_same_key_set(other, model));
            if !is_withdrawn {
                validated.extend(validate(model, &trusted, &certificates)?);
            }
        }
        if validated.is_empty() {
            return Err(invalid(
                "every key set of this identity is revoked, or its certificate is",
            ));
        }

        let certificates = trusted
            .into_iter()
            .map(|(_, certificate)| certificate)
            .collect();
        let mut keychain = Self {
            identity: identity.to_owned(),
            key_sets: validated,
            certificates,
        };
        for own in &keychain.key_sets {
            let of_same_kms = keychain
                .certificates
                .iter_mut()
                .filter(|other| other.kms_uri() == own.kms.kms_uri());
            of_same_kms.for_each(|certificate| certificate.form = own.kms.form);
        }
        Ok(keychain)
    }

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
        let mut certificates = self
            .certificates
            .iter_mut()
            .filter(|it| it.kms_uri() == kms_uri)
            .peekable();
        certificates.peek().ok_or_else(unknown_kms)?;
        certificates.for_each(|certificate| certificate.form = form);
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

    /// The certificates of one KMS that are valid at `time`: one, but for a change of its keys.
    pub(super) fn certificates_of(
        &self,
        kms_uri: &str,
        time: Seconds,
    ) -> Result<Vec<&Certificate>> {
        let mut found: Vec<_> = self
            .certificates
            .iter()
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

    /// The certificate whose list of domains comes closest to the URI.
    pub(super) fn claimant(&self, uri: &str) -> Option<&Certificate> {
        let claimants = self
            .certificates
            .iter()
            .filter(|certificate| certificate.claim_on(uri).is_some());
        claimants.max_by_key(|certificate| certificate.claim_on(uri))
    }

    /// One's own KMS may vouch for anyone. Another must stay within its domains, and out of others'.
    pub(super) fn may_vouch(&self, kms: &Certificate, uri: &str) -> bool {
        let is_own = self
            .key_sets
            .iter()
            .any(|own| own.kms.kms_uri() == kms.kms_uri());
        is_own
            || match self.claimant(uri) {
                Some(closest) => closest.claim_on(uri) == kms.claim_on(uri),
                None => !kms.lists_domains(),
            }
    }
}

/// A KMS may have several certificates, and a key set need not name its own. `None` if that is revoked.
fn validate(
    model: &KmsKeySet,
    trusted: &[(&KmsCertificate, Certificate)],
    all: &[&KmsCertificate],
) -> Result<Option<KeySet>> {
    let may_fit = |certificate: &KmsCertificate| {
        let is_other = model.cert_uri.is_some()
            && certificate.cert_uri.is_some()
            && model.cert_uri != certificate.cert_uri;
        certificate.kms_uri == model.kms_uri && !is_other
    };
    let mut failure = invalid("a key set has no certificate: give the KMS's KmsInit response too");
    for (_, certificate) in trusted
        .iter()
        .filter(|(certificate, _)| may_fit(certificate))
    {
        match KeySet::validate(model, certificate) {
            Ok(key_set) => return Ok(Some(key_set)),
            Err(error) => failure = error,
        }
    }
    let fits_revoked = |certificate: &&KmsCertificate| {
        certificate.revoked == Some(true)
            && may_fit(certificate)
            && Certificate::validate(certificate)
                .is_ok_and(|revoked| KeySet::validate(model, &revoked).is_ok())
    };
    if all.iter().any(fits_revoked) {
        Ok(None)
    } else {
        Err(failure)
    }
}

/// Of those that are the same, the last.
fn distinct<'m, T>(all: &[&'m T], is_same: fn(&T, &T) -> bool) -> Vec<&'m T> {
    let is_last = |at: &usize| !all[at + 1..].iter().any(|later| is_same(all[*at], later));
    (0..all.len()).filter(is_last).map(|at| all[at]).collect()
}

fn is_same_key(one: &KmsCertificate, other: &KmsCertificate) -> bool {
    let (key, other_key) = (
        one.authentication_key.trim_ascii(),
        other.authentication_key.trim_ascii(),
    );
    one.kms_uri == other.kms_uri && key.eq_ignore_ascii_case(other_key)
}

fn is_revoked(certificate: &KmsCertificate, all: &[&KmsCertificate]) -> bool {
    all.iter()
        .any(|other| other.revoked == Some(true) && is_same_key(other, certificate))
}

/// An identity has one RSK in a period, however often it is issued.
fn is_same_key_set(one: &KmsKeySet, other: &KmsKeySet) -> bool {
    one.rsk == other.rsk
}

fn invalid(cause: impl Into<std::borrow::Cow<'static, str>>) -> Error {
    Error::new(ErrorKind::InvalidKey, cause)
}

fn unknown_kms() -> Error {
    Error::new(
        ErrorKind::UnknownKey,
        "unknown KMS: there is no certificate of the peer's KMS, or it is revoked",
    )
}

impl KmsResponse {
    /// Every certificate in it, revoked ones too.
    pub fn certificates(&self) -> impl Iterator<Item = &KmsCertificate> {
        let init = self.message.iter().flat_map(|message| &message.init);
        let cache = self.message.iter().flat_map(|message| &message.cert_cache);
        let signed = init.clone().flat_map(|init| &init.signed_certificate);
        let signed = signed.chain(cache.clone().flat_map(|cache| &cache.signed_certificates));
        init.flat_map(|init| &init.certificate)
            .chain(cache.flat_map(|cache| &cache.certificates))
            .chain(signed.map(|signed| &signed.certificate))
    }

    /// Every key set in it, revoked ones too.
    pub fn key_sets(&self) -> impl Iterator<Item = &KmsKeySet> {
        let provisions = self.message.iter().flat_map(|message| &message.key_prov);
        provisions.flat_map(|provision| &provision.key_sets)
    }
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
