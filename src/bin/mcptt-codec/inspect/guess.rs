//! Which common mistake of a sender would explain a failed check.
//!
//! A guess is reported only if it makes the check pass. The library never sees one.

use std::collections::BTreeSet;

use aes_gcm::aead::AeadInOut;
use aes_gcm::{Aes128Gcm, KeyInit};
use hmac::{Hmac, Mac};
use mcptt_codec::KeyId;
use mcptt_codec::survey::{Evidence, derivation};
use sha2::{Digest, Sha256};

use crate::key_file::Entry;
use crate::keys::Keys;

const CONFIDENTIALITY: u8 = 0x51;
const INTEGRITY: u8 = 0x52;

/// Bounds the work for each failed message, when the key file is a whole fleet's.
const MOST_TRIED: usize = 256;

pub fn explain(evidence: &Evidence, keys: &Keys) -> Option<String> {
    match evidence {
        Evidence::Mac {
            key_id,
            signed_forms,
            mac,
        } => wrong_key(keys, *key_id, INTEGRITY, &|key| {
            signed_forms
                .iter()
                .any(|signed| hmac(key, signed.as_bytes()).starts_with(mac))
        }),
        Evidence::Ciphertext { key_id, octets } => {
            wrong_key(keys, *key_id, CONFIDENTIALITY, &|key| {
                decrypts(key, octets.clone()).is_some()
            })
        }
        Evidence::Digest {
            octets,
            canonical_forms,
            digest,
        } => wrong_octets(octets, canonical_forms, digest).map(Into::into),
    }
}

fn hmac(key: &[u8], data: &[u8]) -> [u8; 32] {
    Hmac::<Sha256>::new_from_slice(key)
        .expect("HMAC takes a key of any length")
        .chain_update(data)
        .finalize()
        .into_bytes()
        .into()
}

fn decrypts(key: &[u8], mut octets: Vec<u8>) -> Option<()> {
    let (iv, rest) = octets.split_first_chunk_mut::<12>()?;
    let (text, tag) = rest.split_last_chunk_mut::<16>()?;
    Aes128Gcm::new_from_slice(key)
        .ok()?
        .decrypt_inout_detached(&(*iv).into(), &[], text.into(), &(*tag).into())
        .ok()
}

/// The whole output of TS 33.180 F.1.4, whose second half is the right key. The library gives out no derived key.
fn derive(entry: &Entry, code: u8, identity: &str, id: KeyId) -> [u8; 32] {
    derivation(&entry.secret, code, identity, id)
        .expect("the key file has derived a key with each of its identities")
}

fn wrong_key(
    keys: &Keys,
    named: Option<KeyId>,
    code: u8,
    fits: &dyn Fn(&[u8]) -> bool,
) -> Option<String> {
    let (with_id, others): (Vec<_>, Vec<_>) = keys
        .entries()
        .partition(|entry| named.is_none_or(|id| entry.key.id() == id));
    let identities: BTreeSet<_> = keys
        .entries()
        .flat_map(|entry| [&entry.identity, &entry.receive_identity])
        .collect();
    for entry in with_id.into_iter().take(MOST_TRIED) {
        let (id, other_code) = (entry.key.id(), CONFIDENTIALITY + INTEGRITY - code);
        let (output, swapped) = (
            derive(entry, code, &entry.receive_identity, id),
            derive(entry, other_code, &entry.receive_identity, id),
        );
        let mistakes: [(&[u8], _); 5] = [
            (
                &output[16..],
                "the content is under another peer's key than the rest of the message",
            ),
            (
                &entry.secret,
                "the sender uses the XPK itself, without the derivation of TS 33.180 F.1.4",
            ),
            (
                &output[..16],
                "the sender takes the first half of the derivation's output, not the last",
            ),
            (
                &output,
                "the sender takes all 32 octets of the derivation's output, not the last 16",
            ),
            (
                &swapped[16..],
                "the sender has swapped the confidentiality key and the integrity key",
            ),
        ];
        if let Some((_, mistake)) = mistakes.iter().find(|(key, _)| fits(key)) {
            return Some((*mistake).to_owned());
        }
        if let Some(identity) = identities
            .iter()
            .take(MOST_TRIED)
            .find(|identity| fits(&derive(entry, code, identity, id)[16..]))
        {
            return Some(format!(
                "the sender derives its keys with the identity {identity}, not {}",
                entry.receive_identity
            ));
        }
    }
    let named = named?;
    let fits_as = |entry: &Entry, id| fits(&derive(entry, code, &entry.receive_identity, id)[16..]);
    let entry = others
        .into_iter()
        .take(MOST_TRIED)
        .find(|entry| fits_as(entry, named) || fits_as(entry, entry.key.id()))?;
    Some(format!(
        "the sender names the key {named}, but uses the secret of key {}",
        entry.key.id()
    ))
}

fn wrong_octets(
    octets: &[u8],
    canonical_forms: &[String],
    digest: &[u8; 32],
) -> Option<&'static str> {
    let fits = |octets: &[u8]| Sha256::digest(octets) == *digest;
    let with_line_feeds: Vec<_> = octets
        .iter()
        .copied()
        .filter(|&byte| byte != b'\r')
        .collect();
    let with_both = with_line_feeds
        .split(|&byte| byte == b'\n')
        .collect::<Vec<_>>()
        .join(&b"\r\n"[..]);
    if fits(&with_line_feeds) {
        Some("line ends were changed from LF to CRLF after signing")
    } else if fits(&with_both) {
        Some("line ends were changed from CRLF to LF after signing")
    } else if fits(octets.trim_ascii_end())
        || [&b"\r\n"[..], b"\n"]
            .iter()
            .any(|end| fits(&[octets, end].concat()))
    {
        Some(
            "the sender's digest differs over the last line end; the one before the boundary is no part of the body",
        )
    } else if canonical_forms.iter().any(|form| fits(form.as_bytes())) {
        Some(
            "the sender's digest is over the canonical form, but its Reference has no such Transform",
        )
    } else {
        None
    }
}
