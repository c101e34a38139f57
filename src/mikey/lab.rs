//! A KMS for labs and tests.

use std::fmt;
use std::num::NonZeroU64;
use std::time::SystemTime;

use super::keychain::Keychain;
use super::time::Seconds;
use super::uid::{IdentityForm, Naming, length_of};
use super::{eccsi, random, sakke};
use crate::base64;
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::{
    KmsCertificate, KmsInit, KmsKeyProv, KmsKeySet, KmsMessage, KmsResponse, Role,
};
use crate::model::{DateTime, Secret};

const THIRTY_DAYS: NonZeroU64 = NonZeroU64::new(30 * 24 * 60 * 60).unwrap();

/// A key management server for labs and tests. It issues anyone's keys to whoever asks.
///
/// Its key periods last 30 days and count from 1900, unless it is told otherwise.
pub struct LabKms {
    naming: Naming,
    form: IdentityForm,
    sakke: sakke::MasterSecret,
    eccsi: eccsi::MasterSecret,
}

impl LabKms {
    /// A KMS with random master secrets.
    ///
    /// # Errors
    /// If `uri` is empty, too long or not plain text, or the operating system gives no random numbers.
    pub fn generate(uri: &str) -> Result<Self> {
        let sakke = random::until(|z: &[u8; 128]| sakke::MasterSecret::from_octets(z))?;
        let eccsi = random::until(|ksak: &[u8; 32]| eccsi::MasterSecret::from_octets(ksak))?;
        Self::new(uri, sakke, eccsi)
    }

    /// A KMS with SAKKE's master secret z and ECCSI's KSAK, both big-endian.
    ///
    /// # Errors
    /// If a secret is out of its range, or `uri` is empty, too long or not plain text.
    pub fn from_secrets(uri: &str, z: &[u8], ksak: &[u8]) -> Result<Self> {
        let sakke = sakke::MasterSecret::from_octets(z)
            .ok_or_else(|| invalid("z is not between 2 and q - 1"))?;
        let eccsi = eccsi::MasterSecret::from_octets(ksak)
            .ok_or_else(|| invalid("KSAK is not between 1 and q - 1"))?;
        Self::new(uri, sakke, eccsi)
    }

    fn new(uri: &str, sakke: sakke::MasterSecret, eccsi: eccsi::MasterSecret) -> Result<Self> {
        check_uri(uri)?;
        let naming = Naming {
            kms_uri: uri.to_owned(),
            period: THIRTY_DAYS,
            offset: 0,
        };
        Ok(Self {
            naming,
            form: IdentityForm::default(),
            sakke,
            eccsi,
        })
    }

    /// Sets the seconds that a key period lasts, and those from the start of 1900 to that of period 0.
    #[must_use]
    pub fn with_key_periods(mut self, length: NonZeroU64, offset: u64) -> Self {
        (self.naming.period, self.naming.offset) = (length, offset);
        self
    }

    /// Sets what it takes for the identity, to stand in for a vendor's KMS.
    #[must_use]
    pub fn with_identity_form(self, form: IdentityForm) -> Self {
        Self { form, ..self }
    }

    /// z and KSAK, for [`Self::from_secrets`].
    pub fn secrets(&self) -> (Secret, Secret) {
        (
            Secret::new(&*self.sakke.to_octets()),
            Secret::new(&*self.eccsi.to_octets()),
        )
    }

    /// The `KmsInit` response, with its certificate. It is the same for every user, and names the KMS as one.
    ///
    /// # Errors
    /// If `now` is past the year 999,999,999.
    pub fn certificate(&self, now: SystemTime) -> Result<KmsResponse> {
        let Naming {
            kms_uri,
            period,
            offset,
        } = &self.naming;
        let z = self
            .sakke
            .public_key()
            .ok_or_else(|| invalid("z has no public key"))?;
        let [z, kpak] = [&z[..], &self.eccsi.kpak.octets].map(base16ct::upper::encode_string);
        let certificate = KmsCertificate {
            version: Some("1.1.0".into()),
            role: Some(Role::Root),
            parameter_set: Some(1),
            ..KmsCertificate::new(kms_uri, "2", period.get(), *offset, z, kpak)
        };
        let init = KmsInit {
            version: Some("1.0.0".into()),
            certificate: Some(certificate),
            ..KmsInit::default()
        };
        self.response(
            kms_uri,
            "init",
            now,
            KmsMessage {
                init: Some(init),
                ..KmsMessage::default()
            },
        )
    }

    /// The `KmsKeyProv` response, with the key set of `identity` for the key period of `now`.
    ///
    /// # Errors
    /// If `identity` is empty, too long or not plain text, or as for [`Self::certificate`].
    pub fn issue(&self, identity: &str, now: SystemTime) -> Result<KmsResponse> {
        check_uri(identity)?;
        let period_number = self.naming.period_number(now.into());
        let uid = self.naming.uid(identity, period_number)?;
        let rsk = self
            .sakke
            .issue(&self.form.of(&uid))
            .ok_or_else(|| invalid("this identity can have no key"))?;
        let (ssk, pvt) = self.eccsi.issue(&self.form.of(&uid))?;
        let [rsk, ssk, pvt] = [&rsk[..], &ssk[..], &pvt.octets].map(Secret::new);
        let key_set = KmsKeySet {
            version: Some("1.1.0".into()),
            ..KmsKeySet::new(
                &self.naming.kms_uri,
                identity,
                base64::encode(&uid),
                period_number,
                rsk,
                ssk,
                pvt,
            )
        };
        let key_prov = KmsKeyProv {
            version: Some("1.0.0".into()),
            key_sets: vec![key_set],
            ..KmsKeyProv::default()
        };
        self.response(
            identity,
            "keyprov",
            now,
            KmsMessage {
                key_prov: Some(key_prov),
                ..KmsMessage::default()
            },
        )
    }

    /// What a client or server has once it has loaded both responses.
    ///
    /// # Errors
    /// As for [`Self::issue`].
    pub fn keychain(&self, identity: &str, now: SystemTime) -> Result<Keychain> {
        Keychain::new(
            identity,
            [&self.certificate(now)?, &self.issue(identity, now)?],
        )
    }

    fn response(
        &self,
        user: &str,
        resource: &str,
        now: SystemTime,
        message: KmsMessage,
    ) -> Result<KmsResponse> {
        let (kms_uri, time) = (
            &self.naming.kms_uri,
            DateTime::from_unix_seconds(Seconds::from(now).unix())?,
        );
        let host = ["https://", "sip:"]
            .iter()
            .find_map(|scheme| kms_uri.strip_prefix(scheme))
            .unwrap_or(kms_uri);
        let url = format!("https://{host}/keymanagement/identity/v1/{resource}");
        Ok(KmsResponse {
            version: Some("1.0.0".into()),
            message: Some(message),
            ..KmsResponse::new(user, kms_uri, time, url)
        })
    }
}

/// XML would lose white space at either end, and with it the UID.
fn check_uri(uri: &str) -> Result<()> {
    length_of(uri)?;
    if uri.contains(|c: char| c.is_control() || c.is_whitespace()) {
        return Err(invalid("a URI has no white space or control character"));
    }
    Ok(())
}

fn invalid(cause: &'static str) -> Error {
    Error::new(ErrorKind::InvalidKey, cause)
}

impl fmt::Debug for LabKms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LabKms")
            .field("uri", &self.naming.kms_uri)
            .finish_non_exhaustive()
    }
}
