//! The domains whose users a KMS serves.

use crate::model::kms::KmsCertificate;

/// Host names in lower case. Each stands for itself and for all under it.
#[derive(Clone)]
pub(super) struct Domains(Vec<String>);

impl Domains {
    pub(super) fn of(certificate: &KmsCertificate) -> Self {
        let listed = certificate
            .domain_list
            .iter()
            .flat_map(|list| &list.domains);
        Self(
            listed
                .filter_map(|domain| host_of(domain.as_str()))
                .collect(),
        )
    }

    pub(super) fn of_host(uri: &str) -> Self {
        Self(Vec::from_iter(host_of(uri)))
    }

    /// How closely they cover the URI's host: the length of the longest that does.
    pub(super) fn claim_on(&self, uri: &str) -> Option<usize> {
        let host = host_of(uri)?;
        let covers = |domain: &&String| {
            host.strip_suffix(*domain)
                .is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
        };
        self.0.iter().filter(covers).map(String::len).max()
    }
}

/// The host of `sip:user@host:port;parameters`, of which all else may be absent.
fn host_of(uri: &str) -> Option<String> {
    let uri = uri.to_ascii_lowercase();
    let schemes = ["sip:", "sips:", "https://"];
    let address = schemes
        .iter()
        .find_map(|scheme| uri.strip_prefix(scheme))
        .unwrap_or(&uri);
    let after_user = address.split_once('@').map_or(address, |(_, rest)| rest);
    let host = after_user
        .split([':', ';', '?', '/'])
        .next()?
        .trim_end_matches('.');
    let is_name = host
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || b"-._".contains(&byte));
    (is_name && !host.is_empty() && !after_user.contains('@')).then(|| host.to_owned())
}
