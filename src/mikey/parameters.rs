//! The key parameters of TS 33.180 E.6, in each form that implementations give them.

use std::time::SystemTime;

use aes_gcm::aead::consts::U16;
use aes_gcm::aes::Aes128;
use aes_gcm::{AeadInOut, AesGcm, KeyInit};
use hmac::Mac;
use zeroize::Zeroizing;

use super::cursor::Cursor;
use super::time::system_time;
use crate::error::{Error, ErrorKind, Result};
use crate::protect::hmac;

/// The associated data of an MCData protected payload (TS 33.180 8.5.4).
const HEADER: usize = 32;
const IV: std::ops::Range<usize> = 12..28;

/// What the sender of a key says about its use.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyParameters {
    /// Bit 0 is set unless the key is revoked, and bit 1 if a security gateway shares it.
    /// One vendor sends 0 for keys that are meant for use.
    pub status: u32,
    /// When its use starts; `None` for at once.
    pub activation: Option<SystemTime>,
    /// When its use ends; `None` for never.
    pub expiry: Option<SystemTime>,
    /// A name for people.
    pub text: String,
    /// The groups that it is for.
    pub groups: Vec<String>,
}

impl KeyParameters {
    /// The signature covers these octets, so trying one form after another gives a forger nothing.
    pub(super) fn open(octets: &[u8], key: &[u8], csb_id: u32) -> Result<Self> {
        let parameters = if octets
            .first()
            .is_some_and(|message_type| message_type & 0x40 != 0)
        {
            let clear =
                decrypt(octets, &*payload_key(key, csb_id)).or_else(|| decrypt(octets, key));
            clear.and_then(|clear| Self::read(&clear).or_else(|| Self::read_after_prefix(&clear)))
        } else {
            Self::read(octets)
        };
        parameters.ok_or_else(|| {
            Error::new(
                ErrorKind::MalformedMikey,
                "the key parameters are in no known form",
            )
        })
    }

    /// An identifier and a length may come first.
    fn read_after_prefix(clear: &[u8]) -> Option<Self> {
        let mut rest = Cursor(clear.get(1..)?);
        Self::read(rest.after_length_16().filter(|_| rest.0.is_empty())?)
    }

    fn read(clear: &[u8]) -> Option<Self> {
        let mut rest = Cursor(clear);
        let (_key_type, status) = (rest.u8()?, rest.u32()?);
        let (activation, expiry) = (time(&mut rest)?, time(&mut rest)?);
        let text = string(&mut rest)?;
        let mut groups = Vec::new();
        if !rest.0.is_empty() {
            // Senders disagree on whether the length includes the count.
            let (_length, count) = (rest.take(2)?, rest.u8().unwrap_or(0));
            for _ in 0..count {
                let _identifier = rest.u8()?;
                groups.push(string(&mut rest)?);
            }
        }
        rest.0.is_empty().then_some(Self {
            status,
            activation,
            expiry,
            text,
            groups,
        })
    }
}

/// Five octets of Unix time, of which 0 means none.
fn time(rest: &mut Cursor<'_>) -> Option<Option<SystemTime>> {
    match u64::from(rest.u8()?) << 32 | u64::from(rest.u32()?) {
        0 => Some(None),
        seconds => system_time(seconds).map(Some),
    }
}

fn string(rest: &mut Cursor<'_>) -> Option<String> {
    String::from_utf8(rest.after_length_16()?.to_vec()).ok()
}

/// TS 33.180 F.1.5.
pub(super) fn payload_key(key: &[u8], key_id: u32) -> Zeroizing<[u8; 16]> {
    let mac = hmac(key)
        .chain_update([0x53])
        .chain_update(key_id.to_be_bytes())
        .chain_update([0, 4])
        .finalize();
    Zeroizing::new(std::array::from_fn(|at| mac.as_bytes()[16 + at]))
}

fn decrypt(payload: &[u8], key: &[u8]) -> Option<Vec<u8>> {
    let (header, framed) = payload.split_at_checked(HEADER)?;
    let cipher = AesGcm::<Aes128, U16>::new_from_slice(key).ok()?;
    let iv = header[IV].try_into().ok()?;
    // An identifier and a length, after which the conformance suite has one more octet.
    [3, 4].into_iter().find_map(|framing| {
        let (ciphertext, tag) = framed.get(framing..)?.split_last_chunk::<16>()?;
        let mut clear = ciphertext.to_vec();
        cipher
            .decrypt_inout_detached(iv, header, clear.as_mut_slice().into(), tag.into())
            .ok()?;
        Some(clear)
    })
}
