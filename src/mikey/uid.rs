//! From a URI and a time to the identity in SAKKE and ECCSI (TS 33.180 F.2.1).

use std::num::NonZeroU64;

use sha2::{Digest, Sha256};

use super::time::Seconds;
use crate::base64;
use crate::error::{Error, ErrorKind, Result};

/// The hash of a URI, its KMS and a key period.
pub(super) type Uid = [u8; 32];

/// What a KMS takes for the identity in SAKKE and ECCSI. The three readings of TS 33.180 F.2.1.1 do not interwork.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum IdentityForm {
    /// The 32 octets of the UID, as in the conformance suite.
    #[default]
    Raw,
    /// Its 44 characters in base64.
    Base64,
    /// Its 64 lower-case hexadecimal digits.
    Hex,
}

impl IdentityForm {
    pub(super) const ALL: [Self; 3] = [Self::Raw, Self::Base64, Self::Hex];

    pub(super) fn of(self, uid: &Uid) -> Vec<u8> {
        match self {
            Self::Raw => uid.to_vec(),
            Self::Base64 => base64::encode(uid).into_bytes(),
            Self::Hex => base16ct::lower::encode_string(uid).into_bytes(),
        }
    }
}

/// What a KMS puts into each UID.
#[derive(Clone, PartialEq)]
pub(super) struct Naming {
    pub(super) kms_uri: String,
    pub(super) period: NonZeroU64,
    pub(super) offset: u64,
}

impl Naming {
    pub(super) fn period_number(&self, time: Seconds) -> u64 {
        time.0.saturating_sub(self.offset) / self.period
    }

    /// The first second after a period.
    pub(super) fn end_of(&self, period_number: u64) -> Seconds {
        let length = period_number
            .saturating_add(1)
            .saturating_mul(self.period.get());
        Seconds(length.saturating_add(self.offset))
    }

    pub(super) fn uid(&self, uri: &str, period_number: u64) -> Result<Uid> {
        let mut hash = Sha256::new().chain_update([0]);
        for text in ["MIKEY-SAKKE-UID", uri, &self.kms_uri] {
            hash.update(text);
            hash.update(length_of(text)?);
        }
        for number in [self.period.get(), self.offset, period_number] {
            // A number takes the fewest octets, and zero takes one.
            let length = (number.checked_ilog2().unwrap_or(0) / 8 + 1) as u8;
            hash.update(&number.to_be_bytes()[usize::from(8 - length)..]);
            hash.update([0, length]);
        }
        Ok(hash.finalize().into())
    }
}

/// The two octets that follow a URI in a key derivation, and precede it in a payload.
pub(super) fn length_of(uri: &str) -> Result<[u8; 2]> {
    match u16::try_from(uri.len()) {
        Ok(length @ 1..) => Ok(length.to_be_bytes()),
        _ => Err(Error::new(
            ErrorKind::InvalidKey,
            "a URI in key transport has 1 to 65,535 octets",
        )),
    }
}
