//! HashToIntegerRange with SHA-256 (RFC 6508 section 5.1), for its two ranges.

use crypto_bigint::U1024;
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::Ssv;
use super::integers::{Fq, OCTETS};

/// v₁ ‖ v₂ ‖ …, before the reduction.
fn expand<const LENGTH: usize>(input: &[&[u8]]) -> Zeroizing<[u8; LENGTH]> {
    let hash = input.iter().fold(Sha256::new(), Sha256::chain_update);
    let a = Zeroizing::new(<[u8; 32]>::from(hash.finalize()));
    let mut h = [0; 32];
    let mut output = Zeroizing::new([0; LENGTH]);
    for v in output.chunks_mut(32) {
        h = Sha256::digest(h).into();
        v.copy_from_slice(
            &Sha256::new()
                .chain_update(h)
                .chain_update(&a[..])
                .finalize(),
        );
    }
    output
}

/// r, in the range of q.
pub(super) fn ephemeral(ssv: &Ssv, identity: &[u8]) -> Zeroizing<Fq> {
    let octets = expand::<OCTETS>(&[&ssv[..], identity]);
    Zeroizing::new(Fq::new(&U1024::from_be_slice(&*octets)))
}

/// What hides the SSV, in the range of 2¹²⁸.
pub(super) fn mask(pairing_value: &[u8]) -> Ssv {
    let octets = expand::<32>(&[pairing_value]);
    Zeroizing::new(std::array::from_fn(|at| octets[16 + at]))
}

pub(super) fn xor(left: &[u8; 16], right: &[u8; 16]) -> Ssv {
    Zeroizing::new(std::array::from_fn(|at| left[at] ^ right[at]))
}
