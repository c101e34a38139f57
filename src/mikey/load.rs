//! From a KMS's responses to a keychain.

use super::certificate::Certificate;
use super::history::{Standing, may_agree, standings};
use super::key_set::KeySet;
use super::keychain::{Keychain, invalid};
use super::time::Seconds;
use super::trust::{Claim, Trust};
use crate::error::Result;
use crate::model::kms::{KmsCertificate, KmsKeySet, KmsResponse};

/// A certificate, and what has come of it.
struct Loaded<'m> {
    model: &'m KmsCertificate,
    standing: Standing,
    /// `None` unless it is in force.
    checked: Option<Result<Certificate>>,
}

impl Keychain {
    /// Takes the key sets of `identity` and every certificate from a KMS's responses, and validates them.
    ///
    /// Keys that any response marks as revoked are left out. Of two copies of a certificate or key set, and of two
    /// certificates with one `CertUri`, that in the response with the later `Time` counts. Another KMS's certificate
    /// that cannot be used is [left out](Self::left_out).
    ///
    /// # Errors
    /// If a response is a refusal, a key set is invalid or has no usable certificate, or no key set is left.
    pub fn new<'r>(
        identity: &str,
        responses: impl IntoIterator<Item = &'r KmsResponse>,
    ) -> Result<Self> {
        let mut certificates = Vec::new();
        let mut issued = Vec::new();
        for response in responses {
            if let Some(error) = &response.error {
                return Err(invalid(format!(
                    "the KMS refused the request, with code {}",
                    error.code
                )));
            }
            let time = Seconds::of_document(&response.time);
            certificates.extend(response.certificates().map(|it| (time, it)));
            let own = response.key_sets().filter(|it| it.user_uri == identity);
            issued.extend(own.map(|it| (time, it)));
        }
        if issued.is_empty() {
            return Err(invalid(
                "the KMS's responses hold no key set for this identity",
            ));
        }
        certificates.sort_by_key(|&(time, _)| time);
        issued.sort_by_key(|&(time, _)| time);

        let certificates = Vec::from_iter(standings(&certificates).into_iter().map(Loaded::new));
        let mut key_sets = Vec::new();
        for (model, standing) in standings(&issued) {
            if standing == Standing::InForce {
                key_sets.extend(validate(model, &certificates)?);
            }
        }
        if key_sets.is_empty() {
            return Err(invalid(
                "every key set of this identity is revoked, or its certificate is revoked or replaced",
            ));
        }

        let home = key_sets.iter().map(|own| own.kms.kms_uri().to_owned());
        let claims = certificates.iter().filter_map(Loaded::claim).collect();
        let checked = certificates.into_iter().filter_map(|it| it.checked);
        let (usable, unusable): (Vec<_>, Vec<_>) = checked.partition(Result::is_ok);
        Ok(Self {
            identity: identity.to_owned(),
            trust: Trust::new(identity, home.collect(), claims),
            key_sets,
            certificates: usable.into_iter().flatten().collect(),
            left_out: unusable.into_iter().filter_map(Result::err).collect(),
        })
    }
}

impl<'m> Loaded<'m> {
    fn new((model, standing): (&'m KmsCertificate, Standing)) -> Self {
        let checked = (standing == Standing::InForce).then(|| Certificate::validate(model));
        Self {
            model,
            standing,
            checked,
        }
    }

    fn claim(&self) -> Option<Claim> {
        let is_withdrawn = !matches!(self.checked, Some(Ok(_)));
        (self.standing != Standing::Replaced).then(|| Claim::of(self.model, is_withdrawn))
    }
}

/// A KMS may have several certificates, and a key set need not name its own. `None` if that is no longer in force.
fn validate(model: &KmsKeySet, certificates: &[Loaded<'_>]) -> Result<Option<KeySet>> {
    let of_its_kms = certificates
        .iter()
        .filter(|it| it.model.kms_uri == model.kms_uri);
    let named = of_its_kms
        .clone()
        .filter(|it| may_agree(&it.model.cert_uri, &model.cert_uri));
    let mut failure = invalid("a key set has no certificate: give the KMS's KmsInit response too");
    for checked in named.filter_map(|it| it.checked.clone()) {
        match checked.and_then(|certificate| KeySet::validate(model, &certificate)) {
            Ok(key_set) => return Ok(Some(key_set)),
            Err(error) => failure = error,
        }
    }
    let mut past = of_its_kms.filter(|it| it.standing != Standing::InForce);
    let fits = |it: &Loaded<'_>| {
        Certificate::validate(it.model).is_ok_and(|old| KeySet::validate(model, &old).is_ok())
    };
    if past.any(fits) {
        Ok(None)
    } else {
        Err(failure)
    }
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
