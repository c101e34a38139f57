//! Elliptic curve-based certificateless signatures (RFC 6507) on P-256 with SHA-256. It has had no audit.
//!
//! Names are the RFC's. The curve's arithmetic is the p256 crate's, in constant time wherever a
//! secret takes part.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use p256::elliptic_curve::ops::{LinearCombination, Reduce};
use p256::elliptic_curve::point::AffineCoordinates;
use p256::elliptic_curve::sec1::{FromSec1Point, ToSec1Point};
use p256::elliptic_curve::subtle::CtOption;
use p256::elliptic_curve::{Field, Group, PrimeField};
use p256::{AffinePoint, FieldBytes, ProjectivePoint, Scalar, Sec1Point};
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::random;
use crate::error::Result;
use crate::protect::wiped::Wiped;

/// `04`, x and y.
pub(super) const POINT_OCTETS: usize = 65;

/// r, s and the PVT.
pub(super) type Signature = [u8; 32 + 32 + POINT_OCTETS];

/// A point of the curve other than infinity, with the octets that it is hashed as.
#[derive(Clone)]
pub(super) struct Point {
    point: ProjectivePoint,
    pub(super) octets: [u8; POINT_OCTETS],
}

impl Point {
    pub(super) fn from_octets(octets: &[u8]) -> Option<Self> {
        // Only the uncompressed form has this length.
        let octets: [u8; POINT_OCTETS] = octets.try_into().ok()?;
        let point =
            AffinePoint::from_sec1_point(&Sec1Point::from_bytes(octets).ok()?).into_option()?;
        Some(Self {
            point: point.into(),
            octets,
        })
    }

    fn times_generator(scalar: &Scalar) -> Option<Self> {
        Self::from_octets(
            ProjectivePoint::mul_by_generator(scalar)
                .to_sec1_point(false)
                .as_bytes(),
        )
    }
}

/// `None` unless the integer has at most 32 octets and lies between 1 and q − 1.
fn scalar(octets: &[u8]) -> Option<Zeroizing<Scalar>> {
    let mut padded = Zeroizing::new([0; 32]);
    padded[32_usize.checked_sub(octets.len())?..].copy_from_slice(octets);
    usable(Scalar::from_repr((*padded).into()))
}

/// `None` for no scalar or zero, with one branch for both.
fn usable(scalar: CtOption<Scalar>) -> Option<Zeroizing<Scalar>> {
    let scalar = Zeroizing::new(scalar.unwrap_or(Scalar::ZERO));
    let is_unusable = bool::from(scalar.is_zero());
    #[cfg(memcheck)]
    let is_unusable = memcheck::Public::UnusableScalar.declassify(is_unusable);
    (!is_unusable).then_some(scalar)
}

fn hash(pieces: &[&[u8]]) -> FieldBytes {
    pieces
        .iter()
        .fold(Sha256::new(), Sha256::chain_update)
        .finalize()
}

/// HS, which ties a PVT to an identity and a KMS.
fn identity_hash(kpak: &Point, identity: &[u8], pvt: &Point) -> FieldBytes {
    let generator = AffinePoint::GENERATOR.to_sec1_point(false);
    hash(&[generator.as_bytes(), &kpak.octets, identity, &pvt.octets])
}

/// A KMS's KSAK.
pub(super) struct MasterSecret {
    ksak: Wiped<Scalar>,
    pub(super) kpak: Point,
}

impl MasterSecret {
    pub(super) fn from_octets(octets: &[u8]) -> Option<Self> {
        let ksak = Wiped::new(*scalar(octets)?);
        Some(Self {
            kpak: Point::times_generator(&ksak)?,
            ksak,
        })
    }

    pub(super) fn to_octets(&self) -> Zeroizing<[u8; 32]> {
        Zeroizing::new(self.ksak.to_repr().into())
    }

    /// An SSK and its PVT (section 5.1.1).
    pub(super) fn issue(&self, identity: &[u8]) -> Result<(Zeroizing<[u8; 32]>, Point)> {
        random::until(|v: &[u8; 32]| self.issue_with(identity, v))
    }

    fn issue_with(&self, identity: &[u8], v: &[u8]) -> Option<(Zeroizing<[u8; 32]>, Point)> {
        let v = scalar(v)?;
        let pvt = Point::times_generator(&v)?;
        let hs = Scalar::reduce(&identity_hash(&self.kpak, identity, &pvt));
        let ssk = Zeroizing::new(*self.ksak + hs * *v);
        let is_usable = !bool::from(ssk.is_zero() | hs.is_zero());
        is_usable.then(|| (Zeroizing::new(ssk.to_repr().into()), pvt))
    }
}

/// An SSK and a PVT that are known to belong to their identity.
#[derive(Clone)]
pub(super) struct SigningKey {
    ssk: Arc<Wiped<Scalar>>,
    pvt: Point,
    hs: FieldBytes,
}

impl SigningKey {
    /// `None` unless \[SSK\]G = KPAK + \[HS\]PVT (section 5.1.2).
    pub(super) fn validate(ssk: &[u8], pvt: &[u8], identity: &[u8], kpak: &Point) -> Option<Self> {
        let (ssk, pvt) = (scalar(ssk)?, Point::from_octets(pvt)?);
        let hs = identity_hash(kpak, identity, &pvt);
        let is_valid =
            ProjectivePoint::mul_by_generator(&ssk) == kpak.point + pvt.point * Scalar::reduce(&hs);
        #[cfg(memcheck)]
        memcheck::conceal::<Scalar>(&ssk);
        is_valid.then(|| Self {
            ssk: Arc::new(Wiped::new(*ssk)),
            pvt,
            hs,
        })
    }

    pub(super) fn sign(&self, message: &[u8]) -> Result<Signature> {
        random::until(|j: &[u8; 32]| self.sign_with(message, j))
    }

    /// Section 5.2.1. A `j` that is used twice, or can be guessed, gives the SSK away.
    ///
    /// Not inlined, so that the constant-time test finds it by name.
    #[inline(never)]
    fn sign_with(&self, message: &[u8], j: &[u8]) -> Option<Signature> {
        let j = scalar(j)?;
        let r = ProjectivePoint::mul_by_generator(&j).to_affine().x();
        let he = Scalar::reduce(&hash(&[&self.hs, &r, message]));
        let divisor = Zeroizing::new(he + Scalar::reduce(&r) * **self.ssk);
        let s = *usable(divisor.invert())? * *j;

        let mut signature = [0; size_of::<Signature>()];
        signature[..32].copy_from_slice(&r);
        signature[32..64].copy_from_slice(&s.to_repr());
        signature[64..].copy_from_slice(&self.pvt.octets);
        Some(signature)
    }

    /// For known answers.
    #[cfg(test)]
    pub(super) fn sign_with_known(&self, message: &[u8], j: &[u8]) -> Signature {
        self.sign_with(message, j).unwrap()
    }
}

/// Section 5.2.2, with the range checks that it leaves unsaid. All its inputs are public.
pub(super) fn verify(message: &[u8], signature: &Signature, identity: &[u8], kpak: &Point) -> bool {
    let (r, s, pvt) = (&signature[..32], &signature[32..64], &signature[64..]);
    let (Ok(r), Some(s), Some(pvt)) = (FieldBytes::try_from(r), scalar(s), Point::from_octets(pvt))
    else {
        return false;
    };
    let hs = identity_hash(kpak, identity, &pvt);
    let he = Scalar::reduce(&hash(&[&hs, &r, message]));
    // With r = 0 modulo q, J would not depend on the signer's key.
    let sr = *s * Scalar::reduce(&r);
    if sr.is_zero_vartime() {
        return false;
    }
    // J = [s]([HE]G + [r]([HS]PVT + KPAK)), multiplied out so that the terms share their doublings.
    let j = ProjectivePoint::lincomb_vartime(&[
        (ProjectivePoint::GENERATOR, *s * he),
        (pvt.point, sr * Scalar::reduce(&hs)),
        (kpak.point, sr),
    ]);
    !bool::from(j.is_identity()) && j.to_affine().x() == r
}
