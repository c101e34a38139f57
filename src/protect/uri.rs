//! The SIP URI that replaces an attribute's value (TS 33.180 9.3.4.3).

use percent_encoding::percent_decode_str;

use super::cipher::{Ciphertext, IV_LENGTH, undecryptable};
use super::key::{KeyId, Xpk};
use crate::error::Result;
use crate::{base64, scan};

const ALGORITHM: &str = "128-aes-gcm";

/// The host that marks a URI as encrypted. The standards spell it in two ways, and both are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Host {
    /// As in every example, and as the conformance suite demands.
    #[default]
    Encryption,
    /// As TS 23.003 26.2 defines it.
    Encrypted,
}

impl Host {
    const NAMES: [&str; 2] = [Self::Encryption.name(), Self::Encrypted.name()];

    const fn name(self) -> &'static str {
        match self {
            Self::Encryption => "mc1-encryption.3gppnetwork.org",
            Self::Encrypted => "mc1-encrypted.3gppnetwork.org",
        }
    }
}

/// No value shorter than this is in the encryption domain.
pub(super) const SHORTEST: usize = "sip:@".len() + Host::Encrypted.name().len();

/// What encryption adds to a URI, apart from base64's third.
pub(super) const OVERHEAD: usize = Host::Encryption.name().len() + ALGORITHM.len() + 72;

/// Writes the four fields in the order that the conformance suite demands. `sealed` is IV, ciphertext and tag.
pub(super) fn write(out: &mut Vec<u8>, key: &Xpk, host: Host, sealed: &[u8]) {
    let (iv, ciphertext) = sealed.split_at(IV_LENGTH);
    out.extend_from_slice(b"sip:");
    base64::push(out, ciphertext);
    out.extend_from_slice(b";iv=");
    base64::push(out, iv);
    for piece in [
        b";key-id=",
        key.name(),
        b";alg=",
        ALGORITHM.as_bytes(),
        b"@",
        host.name().as_bytes(),
    ] {
        out.extend_from_slice(piece);
    }
}

/// The user part and what follows the host, if `value` is a SIP URI in the encryption domain.
#[inline]
fn split(value: &str) -> Option<(&str, &str)> {
    let value = value.trim_ascii();
    let after_scheme = |scheme: &str| {
        value
            .split_at_checked(scheme.len())
            .filter(|(found, _)| found.eq_ignore_ascii_case(scheme))
    };
    let (_, rest) = after_scheme("sip:").or_else(|| after_scheme("sips:"))?;
    let at = scan::find(rest.as_bytes(), 0, |byte| byte == b'@');
    let domain = rest.get(at + 1..)?;
    let after = Host::NAMES.iter().find_map(|name| {
        let (host, after) = domain.split_at_checked(name.len())?;
        host.eq_ignore_ascii_case(name).then_some(after)
    })?;
    let host_ends = after.is_empty() || after.starts_with([';', '?', ':']);
    host_ends.then_some((&rest[..at], after))
}

pub(crate) fn is_encrypted(value: &str) -> bool {
    split(value).is_some()
}

/// `None` for a value that is not an encrypted URI.
#[inline]
pub(crate) fn read(value: &str) -> Option<Result<Ciphertext>> {
    split(value).map(|(user, after)| match after {
        "" if user.contains('%') => read_fields(&percent_decode_str(user).decode_utf8_lossy()),
        "" => read_fields(user),
        _ => Err(undecryptable(
            "something follows the host of the encrypted URI",
        )),
    })
}

fn read_fields(user: &str) -> Result<Ciphertext> {
    let (mut ciphertext, mut iv, mut key_id, mut algorithm) = (None, None, None, None);
    for field in user.split(';').map(str::trim_ascii) {
        let (name, value) = field.split_once('=').unwrap_or((field, ""));
        let is = |known: &str| name.eq_ignore_ascii_case(known);
        let (place, value) = match () {
            () if is("iv") => (&mut iv, value),
            () if is("key-id") || is("xpk-id") => (&mut key_id, value),
            () if is("alg") => (&mut algorithm, value),
            () => (&mut ciphertext, field),
        };
        if place.replace(value).is_some() {
            return Err(undecryptable(
                "the encrypted URI has an unknown or repeated field",
            ));
        }
    }
    if algorithm.is_some_and(|algorithm| !algorithm.eq_ignore_ascii_case(ALGORITHM)) {
        return Err(undecryptable(format_args!(
            "unsupported algorithm: only {ALGORITHM} is accepted"
        )));
    }
    let iv = iv.and_then(|iv| base64::decode_exact::<IV_LENGTH>(iv.as_bytes()));
    let iv =
        iv.ok_or_else(|| undecryptable("the encrypted URI's iv is not base64 of 12 octets"))?;
    let ciphertext = ciphertext
        .and_then(|text| base64::decode(text.as_bytes()))
        .ok_or_else(|| undecryptable("the encrypted URI's ciphertext is not base64"))?;
    Ok(Ciphertext {
        key_id: key_id
            .map(|name| KeyId::from_base64(name.as_bytes()))
            .transpose()?,
        octets: [&iv[..], &ciphertext].concat(),
    })
}
