//! The random numbers of one message.

use std::ops::AddAssign;

use super::cipher::{IV_LENGTH, Iv};
use super::key::Xpk;
use crate::error::{Error, ErrorKind, Result};

const TOKEN_OCTETS: usize = 8;

/// What the IV of a URI is made from.
const URI_SEED_OCTETS: usize = 16;

pub(crate) fn fill(octets: &mut [u8]) -> Result<()> {
    getrandom::fill(octets)
        .map_err(|error| Error::new(ErrorKind::Random, format!("no random numbers: {error}")))
}

/// How many IVs a message needs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ivs {
    pub(super) of_elements: usize,
    pub(super) of_uris: usize,
}

impl AddAssign for Ivs {
    fn add_assign(&mut self, more: Self) {
        self.of_elements += more.of_elements;
        self.of_uris += more.of_uris;
    }
}

/// IVs, and a token for boundaries and Content-IDs, from one call to the operating system.
///
/// A generator in user space would repeat its IVs after a fork.
pub(crate) struct Randomness {
    unused: Vec<u8>,
    token: [u8; 2 * TOKEN_OCTETS],
}

impl Randomness {
    pub(crate) fn draw(key: Option<&Xpk>, ivs: Ivs) -> Result<Self> {
        let count = ivs.of_elements + ivs.of_uris;
        if let Some(key) = key.filter(|_| count > 0) {
            key.spend_ivs(count as u64)?;
        }
        let length = ivs.of_elements * IV_LENGTH + ivs.of_uris * URI_SEED_OCTETS + TOKEN_OCTETS;
        let mut octets = vec![0; length];
        fill(&mut octets)?;
        Ok(Self::from_octets(octets))
    }

    /// The last IV comes first in `octets`, and the token last.
    pub(super) fn from_octets(mut octets: Vec<u8>) -> Self {
        let start = octets.len() - TOKEN_OCTETS;
        let nibble = |at: usize| (octets[start + at / 2] >> (4 * (at % 2))) & 0xF;
        let token = std::array::from_fn(|at| b"0123456789abcdef"[usize::from(nibble(at))]);
        octets.truncate(start);
        Self {
            unused: octets,
            token,
        }
    }

    pub(super) fn element_iv(&mut self) -> Result<Iv> {
        self.take()
    }

    /// An IV whose base64 is the same in both alphabets of RFC 4648: it lacks the digits 62 and 63.
    ///
    /// TS 24.379 6.6.2.3.4 demands the URL-safe alphabet, and the conformance suite reads only the other.
    pub(super) fn uri_iv(&mut self) -> Result<Iv> {
        let mut fraction = u128::from_be_bytes(self.take::<URI_SEED_OCTETS>()?) >> 8;
        let mut digits = 0_u128;
        // These are the first 16 places of a random 120-bit fraction in base 62, which is even to 1 part in 2^24.
        for _ in 0..IV_LENGTH * 8 / 6 {
            fraction *= 62;
            digits = digits << 6 | fraction >> 120;
            fraction &= (1 << 120) - 1;
        }
        let [_, _, _, _, iv @ ..] = digits.to_be_bytes();
        Ok(iv)
    }

    /// Hands each octet out once.
    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let octets = *self
            .unused
            .last_chunk()
            .ok_or_else(|| Error::new(ErrorKind::Random, "too few IVs were drawn"))?;
        self.unused.truncate(self.unused.len() - N);
        Ok(octets)
    }

    pub(crate) fn token(&self) -> &str {
        str::from_utf8(&self.token).expect("hexadecimal digits")
    }
}
