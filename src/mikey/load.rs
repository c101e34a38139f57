//! From a KMS's responses to a keychain: what is current, what is revoked, and what goes with what.

use super::certificate::Certificate;
use super::domains::Domains;
use super::key_set::KeySet;
use super::keychain::{Keychain, invalid};
use super::time::Seconds;
use crate::error::Result;
use crate::model::kms::{KmsCertificate, KmsKeySet, KmsResponse};

impl Keychain {
    /// Takes the key sets of `identity` and every certificate from a KMS's responses, and validates them.
    ///
    /// What any response marks as revoked is left out. Of two copies of a certificate or key set, that in the
    /// response with the later `Time` counts.
    ///
    /// # Errors
    /// If a response is a refusal, a key or certificate is invalid, a key set has no certificate,
    /// or no key set is left.
    pub fn new<'r>(
        identity: &str,
        responses: impl IntoIterator<Item = &'r KmsResponse>,
    ) -> Result<Self> {
        let mut responses = Vec::from_iter(responses);
        responses.sort_by_key(|response| Seconds::of_document(&response.time));
        if let Some(error) = responses
            .iter()
            .find_map(|response| response.error.as_ref())
        {
            return Err(invalid(format!(
                "the KMS refused the request, with code {}",
                error.code
            )));
        }
        let certificates = Vec::from_iter(
            responses
                .iter()
                .flat_map(|response| response.certificates()),
        );
        let key_sets = responses.iter().flat_map(|response| response.key_sets());
        let key_sets = Vec::from_iter(key_sets.filter(|key_set| key_set.user_uri == identity));
        if key_sets.is_empty() {
            return Err(invalid(
                "the KMS's responses hold no key set for this identity",
            ));
        }

        let is_revoked = |model: &&KmsCertificate| {
            certificates
                .iter()
                .any(|other| revokes_certificate(other, model))
        };
        let (revoked, trusted): (Vec<_>, Vec<_>) =
            latest(&certificates, is_same_certificate).partition(is_revoked);
        let trusted = trusted
            .into_iter()
            .map(|model| Ok((model, Certificate::validate(model)?)));
        let trusted = trusted.collect::<Result<Vec<_>>>()?;
        let mut own = Vec::new();
        for model in latest(&key_sets, |one, other| one.rsk == other.rsk) {
            if !key_sets.iter().any(|other| revokes_key_set(other, model)) {
                own.extend(validate(model, &trusted, &revoked)?);
            }
        }
        if own.is_empty() {
            return Err(invalid(
                "every key set of this identity is revoked, or its certificate is",
            ));
        }
        Ok(Self {
            identity: identity.to_owned(),
            key_sets: own,
            certificates: trusted
                .into_iter()
                .map(|(_, certificate)| certificate)
                .collect(),
            revoked_domains: revoked.into_iter().map(Domains::of).collect(),
        })
    }
}

/// A KMS may have several certificates, and a key set need not name its own. `None` if that is revoked.
fn validate(
    model: &KmsKeySet,
    trusted: &[(&KmsCertificate, Certificate)],
    revoked: &[&KmsCertificate],
) -> Result<Option<KeySet>> {
    let may_fit = |certificate: &KmsCertificate| {
        certificate.kms_uri == model.kms_uri && may_agree(&certificate.cert_uri, &model.cert_uri)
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
    let fits = |certificate: &&KmsCertificate| {
        may_fit(certificate)
            && Certificate::validate(certificate)
                .is_ok_and(|revoked| KeySet::validate(model, &revoked).is_ok())
    };
    if revoked.iter().any(fits) {
        Ok(None)
    } else {
        Err(failure)
    }
}

/// Of those that are the same, the last.
fn latest<'m, T>(all: &[&'m T], is_same: fn(&T, &T) -> bool) -> impl Iterator<Item = &'m T> {
    let is_last = move |at: &usize| !all[at + 1..].iter().any(|later| is_same(all[*at], later));
    (0..all.len()).filter(is_last).map(|at| all[at])
}

fn may_agree<T: PartialEq>(one: &Option<T>, other: &Option<T>) -> bool {
    one.is_none() || other.is_none() || one == other
}

fn is_same_certificate(one: &KmsCertificate, other: &KmsCertificate) -> bool {
    let is_same_key =
        |one: &str, other: &str| one.trim_ascii().eq_ignore_ascii_case(other.trim_ascii());
    (&one.kms_uri, one.key_period, one.key_offset)
        == (&other.kms_uri, other.key_period, other.key_offset)
        && is_same_key(&one.authentication_key, &other.authentication_key)
        && is_same_key(&one.encryption_key, &other.encryption_key)
}

/// A notice may name what it revokes without repeating the keys.
fn revokes_certificate(notice: &KmsCertificate, other: &KmsCertificate) -> bool {
    let names_it = notice.cert_uri.is_some()
        && (&notice.kms_uri, &notice.cert_uri) == (&other.kms_uri, &other.cert_uri);
    notice.revoked == Some(true) && (names_it || is_same_certificate(notice, other))
}

fn revokes_key_set(notice: &KmsKeySet, other: &KmsKeySet) -> bool {
    notice.revoked == Some(true)
        && (&notice.kms_uri, notice.period_number) == (&other.kms_uri, other.period_number)
        && may_agree(&notice.cert_uri, &other.cert_uri)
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
