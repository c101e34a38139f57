//! The random numbers of one message.

use super::cipher::{IV_LENGTH, Iv};
use super::key::Xpk;
use crate::error::{Error, ErrorKind, Result};

const TOKEN_OCTETS: usize = 8;

pub(crate) fn fill(octets: &mut [u8]) -> Result<()> {
    getrandom::fill(octets)
        .map_err(|error| Error::new(ErrorKind::Random, format!("no random numbers: {error}")))
}

/// IVs, and a token for boundaries and Content-IDs, from one call to the operating system.
///
/// A generator in user space would repeat its IVs after a fork.
pub(crate) struct Randomness {
    ivs: Vec<u8>,
    token: [u8; 2 * TOKEN_OCTETS],
}

impl Randomness {
    pub(crate) fn draw(key: Option<&Xpk>, ivs: usize) -> Result<Self> {
        if let Some(key) = key.filter(|_| ivs > 0) {
            key.spend_ivs(ivs as u64)?;
        }
        let mut octets = vec![0; ivs * IV_LENGTH + TOKEN_OCTETS];
        fill(&mut octets)?;
        Ok(Self::from_octets(octets))
    }

    /// The last IV comes first in `octets`, and the token last.
    pub(super) fn from_octets(mut octets: Vec<u8>) -> Self {
        let start = octets.len() - TOKEN_OCTETS;
        let nibble = |at: usize| (octets[start + at / 2] >> (4 * (at % 2))) & 0xF;
        let token = std::array::from_fn(|at| b"0123456789abcdef"[usize::from(nibble(at))]);
        octets.truncate(start);
        Self { ivs: octets, token }
    }

    /// Hands each IV out once.
    pub(super) fn iv(&mut self) -> Result<Iv> {
        let iv = *self
            .ivs
            .last_chunk()
            .ok_or_else(|| Error::new(ErrorKind::Random, "too few IVs were drawn"))?;
        self.ivs.truncate(self.ivs.len() - IV_LENGTH);
        Ok(iv)
    }

    pub(crate) fn token(&self) -> &str {
        str::from_utf8(&self.token).expect("hexadecimal digits")
    }
}
