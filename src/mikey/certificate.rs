//! A KMS's public keys, checked.

use std::num::NonZeroU64;

use super::time::Validity;
use super::uid::{IdentityForm, Naming};
use super::{eccsi, sakke};
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::KmsCertificate;

#[derive(Clone)]
pub(super) struct Certificate {
    pub(super) naming: Naming,
    pub(super) form: IdentityForm,
    pub(super) z: sakke::PublicKey,
    pub(super) kpak: eccsi::Point,
    pub(super) validity: Validity,
    /// In lower case. Empty if it lists none.
    domains: Vec<String>,
}

impl Certificate {
    pub(super) fn validate(model: &KmsCertificate) -> Result<Self> {
        let invalid = |cause: &str| {
            Error::new(
                ErrorKind::InvalidKey,
                format!("a KMS certificate is unusable: {cause}"),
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
        let domains = model.domain_list.iter().flat_map(|list| &list.domains);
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
            domains: domains.map(|domain| host_of(domain.as_str())).collect(),
        })
    }

    pub(super) fn kms_uri(&self) -> &str {
        &self.naming.kms_uri
    }

    pub(super) fn lists_domains(&self) -> bool {
        !self.domains.is_empty()
    }

    /// The length of the longest of its domains that the URI's host is, or lies under.
    pub(super) fn claim_on(&self, uri: &str) -> Option<usize> {
        let host = host_of(uri);
        let covers = |domain: &&String| {
            host.strip_suffix(*domain)
                .is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
        };
        self.domains.iter().filter(covers).map(String::len).max()
    }
}

/// The host of `sip:user@host:port;parameters`, of which all else may be absent. Empty if it is ambiguous.
fn host_of(uri: &str) -> String {
    let uri = uri.to_ascii_lowercase();
    let schemes = ["sip:", "sips:", "https://"];
    let address = schemes
        .iter()
        .find_map(|scheme| uri.strip_prefix(scheme))
        .unwrap_or(&uri);
    let host = address.split_once('@').map_or(address, |(_, host)| host);
    if host.contains('@') {
        return String::new();
    }
    let host = host.split([':', ';', '?', '/']).next().unwrap_or_default();
    host.trim_end_matches('.').to_owned()
}
