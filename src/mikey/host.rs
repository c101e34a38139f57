//! The domains whose users a KMS serves.

use crate::model::kms::KmsCertificate;

/// A host name in lower case.
#[derive(Clone)]
pub(super) struct Host(String);

impl Host {
    /// That of `sip:user@host:port;parameters` or of an HTTP URL, of which all else may be absent.
    pub(super) fn of(uri: &str) -> Option<Self> {
        let uri = uri.to_ascii_lowercase();
        let address = match uri.split_once(':') {
            Some(("sip" | "sips", address)) => address,
            Some(("http" | "https", url)) => {
                url.strip_prefix("//")?.split(['/', '?', '#']).next()?
            }
            _ => &uri,
        };
        let after_user = address.split_once('@').map_or(address, |(_, rest)| rest);
        let host = after_user
            .split([':', ';', '?', '/'])
            .next()?
            .trim_end_matches('.');
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._".contains(&byte);
        let is_name = !host.is_empty() && host.bytes().all(is_plain);
        (is_name && !after_user.contains('@')).then(|| Self(host.to_owned()))
    }
}

/// Each stands for itself and for all under it.
#[derive(Clone)]
pub(super) struct Domains(Vec<Host>);

impl Domains {
    pub(super) fn of(certificate: &KmsCertificate) -> Self {
        let listed = certificate
            .domain_list
            .iter()
            .flat_map(|list| &list.domains);
        Self(
            listed
                .filter_map(|domain| Host::of(domain.as_str()))
                .collect(),
        )
    }

    pub(super) fn of_host(uri: &str) -> Self {
        Self(Vec::from_iter(Host::of(uri)))
    }

    /// How closely they cover a host: the length of the longest that does.
    pub(super) fn claim_on(&self, Host(host): &Host) -> Option<usize> {
        let covering = self.0.iter().filter_map(|Host(domain)| {
            let rest = host.strip_suffix(domain)?;
            (rest.is_empty() || rest.ends_with('.')).then_some(domain.len())
        });
        covering.max()
    }
}
