//! A KMS's public keys, checked.

use std::num::NonZeroU64;

use super::time::Validity;
use super::uid::{IdentityForm, Naming};
use super::{eccsi, sakke};
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::model::kms::KmsCertificate;

#[derive(Clone)]
pub(super) struct Certificate {
    pub(super) naming: Naming,
    pub(super) form: IdentityForm,
    pub(super) z: sakke::PublicKey,
    pub(super) kpak: eccsi::Point,
    pub(super) validity: Validity,
}

impl Certificate {
    pub(super) fn validate(model: &KmsCertificate) -> Result<Self> {
        let invalid = |cause: &str| {
            Error::new(
                ErrorKind::InvalidKey,
                format!(
                    "the certificate of the KMS {} is unusable: {cause}",
                    Shown(model.kms_uri.as_str())
                ),
            )
        };
        if model.user_id_format.trim_ascii() != "2" {
            return Err(invalid("its UserIdFormat is not 2"));
        }
        if model.parameter_set.is_some_and(|set| set != 1) {
            return Err(invalid("its ParameterSet is not 1"));
        }
        let period =
            NonZeroU64::new(model.key_period).ok_or_else(|| invalid("its UserKeyPeriod is 0"))?;
        let octets =
            |digits: &str| base16ct::mixed::decode_vec(digits.trim_ascii()).unwrap_or_default();
        let kpak = eccsi::Point::from_octets(&octets(&model.authentication_key))
            .ok_or_else(|| invalid("its PubAuthKey is no point of P-256"))?;
        let z = sakke::PublicKey::from_octets(&octets(&model.encryption_key))
            .ok_or_else(|| invalid("its PubEncKey is no point of SAKKE's group"))?;
        Ok(Self {
            naming: Naming {
                kms_uri: model.kms_uri.to_string(),
                period,
                offset: model.key_offset,
            },
            form: IdentityForm::default(),
            z,
            kpak,
            validity: Validity::new(model.valid_from.as_ref(), model.valid_to.as_ref()),
        })
    }

    pub(super) fn kms_uri(&self) -> &str {
        &self.naming.kms_uri
    }
}
