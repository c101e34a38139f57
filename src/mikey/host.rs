//! The host of an identity, and the domains above it.

/// A host name or a domain, in lower case.
#[derive(Clone, PartialEq)]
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

    /// Whether the other is this domain, or lies under it.
    pub(super) fn covers(&self, other: &Self) -> bool {
        let rest = other.0.strip_suffix(&self.0);
        rest.is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }
}
