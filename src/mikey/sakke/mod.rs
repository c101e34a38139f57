//! Sakai-Kasahara key encryption (RFC 6508) with parameter set 1. It has had no audit.
//!
//! Names are the RFC's: P is the base point, Z the KMS's public key, b the receiver's identity as an
//! integer, and I = \[b\]P + Z. No branch and no address depends on a secret, but for the bits that
//! are declassified under `cfg(memcheck)`. `tests/memcheck` checks that, and gives the reasons.

mod curve;
#[cfg(all(feature = "simd", target_arch = "x86_64"))]
mod dispatch;
mod field;
mod hash;
mod integers;
mod master;
mod multiples;
mod pairing;
mod parameters;
mod receiver;
mod sender;
#[cfg(test)]
mod tests;
#[cfg(all(feature = "simd", target_arch = "x86_64"))]
mod vector;

use zeroize::Zeroizing;

pub(super) use curve::POINT_OCTETS;
#[cfg(all(feature = "simd", target_arch = "x86_64"))]
pub(super) use dispatch::{PublicKey, ReceiverKey};
pub(super) use master::MasterSecret;
pub(super) use sender::Sealed;

use integers::Fp;

#[cfg(not(all(feature = "simd", target_arch = "x86_64")))]
pub(super) type PublicKey = sender::PublicKey<Fp>;
#[cfg(not(all(feature = "simd", target_arch = "x86_64")))]
pub(super) type ReceiverKey = receiver::ReceiverKey<Fp>;

/// The shared secret value: the key that is transported.
pub(super) type Ssv = Zeroizing<[u8; 16]>;

/// The point R, then the masked SSV H.
pub(super) type Encapsulated = [u8; POINT_OCTETS + 16];

const G: Fp = Fp::constant(parameters::G);
