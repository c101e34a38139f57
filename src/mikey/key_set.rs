//! One identity's secret keys for one key period, checked.

use super::certificate::Certificate;
use super::time::{Seconds, Validity};
use super::uid::{IdentityForm, Uid};
use super::{eccsi, sakke};
use crate::base64;
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::KmsKeySet;

#[derive(Clone)]
pub(super) struct KeySet {
    /// The certificate that it was validated with, in the identity form that fits.
    pub(super) kms: Certificate,
    pub(super) period_number: u64,
    pub(super) uid: Uid,
    pub(super) validity: Validity,
    pub(super) receiving: sakke::ReceiverKey,
    pub(super) signing: eccsi::SigningKey,
}

impl KeySet {
    /// Also finds the KMS's identity form, which no certificate states.
    pub(super) fn validate(model: &KmsKeySet, kms: &Certificate) -> Result<Self> {
        let period_number = model.period_number;
        let invalid = |cause: &str| {
            Error::new(
                ErrorKind::InvalidKey,
                format!("the key set of period {period_number} is unusable: {cause}"),
            )
        };
        let uid = kms.naming.uid(model.user_uri.as_str(), period_number)?;
        let stated = match model.uid.trim_ascii() {
            digits if digits.len() == 64 => base16ct::mixed::decode_vec(digits).ok(),
            text => base64::decode(text.as_bytes()),
        };
        if stated.as_deref() != Some(&uid) {
            return Err(invalid(
                "its UserID is not the UID of its UserUri under the KMS's certificate",
            ));
        }
        let with_form = |form: IdentityForm| {
            let signing = eccsi::SigningKey::validate(
                model.ssk.expose(),
                model.pvt.expose(),
                &form.of(&uid),
                &kms.kpak,
            )?;
            Some((form, signing))
        };
        let (form, signing) = IdentityForm::ALL
            .into_iter()
            .find_map(with_form)
            .ok_or_else(|| invalid("its SSK and PVT do not fit the KMS's PubAuthKey"))?;
        let receiving = sakke::ReceiverKey::validate(model.rsk.expose(), &form.of(&uid), &kms.z)
            .ok_or_else(|| invalid("its RSK does not fit the KMS's PubEncKey"))?;
        let mut kms = kms.clone();
        kms.form = form;
        let validity = Validity::new(model.valid_from.as_ref(), model.valid_to.as_ref());
        Ok(Self {
            kms,
            period_number,
            uid,
            validity,
            receiving,
            signing,
        })
    }

    /// Whether its own and its certificate's `ValidFrom` and `ValidTo` allow its use.
    pub(super) fn is_valid(&self, time: Seconds) -> bool {
        self.validity.includes(time) && self.kms.validity.includes(time)
    }

    pub(super) fn is_current(&self, time: Seconds) -> bool {
        self.kms.naming.period_number(time) == self.period_number && self.is_valid(time)
    }

    /// The first second in which it is no longer current.
    pub(super) fn end(&self) -> Seconds {
        let end = self.kms.naming.end_of(self.period_number);
        end.min(self.validity.end()).min(self.kms.validity.end())
    }
}
