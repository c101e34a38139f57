//! Compares SIP URIs (RFC 3261 section 19.1.4).

use std::collections::BTreeMap;

use percent_encoding::percent_decode_str;

/// A URI with one of these never equals a URI without it.
const DECISIVE: [&str; 5] = ["user", "ttl", "method", "maddr", "transport"];

#[derive(PartialEq)]
struct Address<'a> {
    scheme: String,
    user: Option<Vec<u8>>,
    host_and_port: String,
    headers: &'a str,
}

/// Text that is no SIP URI equals only itself.
pub(crate) fn is_same_uri(one: &str, other: &str) -> bool {
    let Some(((address, parameters), (other_address, other_parameters))) =
        split(one).zip(split(other))
    else {
        return one == other;
    };
    let agrees = |name: &String| match (parameters.get(name), other_parameters.get(name)) {
        (Some(value), Some(other_value)) => value == other_value,
        _ => !DECISIVE.contains(&name.as_str()),
    };
    address == other_address && parameters.keys().chain(other_parameters.keys()).all(agrees)
}

fn split(uri: &str) -> Option<(Address<'_>, BTreeMap<String, String>)> {
    let (scheme, rest) = uri.split_once(':')?;
    let scheme =
        Some(scheme.to_ascii_lowercase()).filter(|scheme| scheme == "sip" || scheme == "sips")?;
    let (user, rest) = rest
        .split_once('@')
        .map_or((None, rest), |(user, rest)| (Some(user), rest));
    let (rest, headers) = rest.split_once('?').unwrap_or((rest, ""));
    let rest = rest.to_ascii_lowercase();
    let mut pieces = rest.split(';');
    let user = user.map(|user| percent_decode_str(user).collect());
    let address = Address {
        scheme,
        user,
        host_and_port: pieces.next()?.to_owned(),
        headers,
    };
    let parameters = pieces.map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    Some((
        address,
        parameters
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .collect(),
    ))
}

pub(crate) fn is_sip_uri(text: &str) -> bool {
    split(text).is_some()
}

/// The value of a SIP URI's `method` parameter in lower case, and the URI without it (RFC 5368 section 4).
pub(crate) fn take_method(uri: &str) -> Option<(String, String)> {
    let method = split(uri)?.1.remove("method")?;
    let (user, rest) = uri.split_at(uri.find('@').unwrap_or(0));
    let (rest, headers) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
    let others = rest
        .split(';')
        .filter(|piece| !piece.to_ascii_lowercase().starts_with("method="));
    Some((
        method,
        [user, &Vec::from_iter(others).join(";"), headers].concat(),
    ))
}
