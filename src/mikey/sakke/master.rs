//! A KMS's master secret, and the keys that it issues (RFC 6508 section 6.1.1).

use crypto_bigint::{CtLt, U1024};
use zeroize::Zeroizing;

use super::curve::{Affine, Jacobian, POINT_OCTETS};
use super::integers::{self, Fp, Fq, OCTETS};
use super::multiples::{Group, Multiples};
use crate::protect::wiped::Wiped;

/// z.
pub(crate) struct MasterSecret(Wiped<Fq>);

impl MasterSecret {
    /// `None` unless it lies between 2 and q − 1.
    pub(crate) fn from_octets(octets: &[u8]) -> Option<Self> {
        let z = Zeroizing::new(integers::from_octets(octets)?);
        let is_in_range = U1024::ONE.ct_lt(&z) & z.ct_lt(Fq::MODULUS.as_ref());
        is_in_range.to_bool().then(|| Self(Wiped::new(Fq::new(&z))))
    }

    pub(crate) fn to_octets(&self) -> Zeroizing<[u8; OCTETS]> {
        Zeroizing::new(self.0.retrieve().to_be_bytes().into())
    }

    /// Z = \[z\]P.
    pub(crate) fn public_key(&self) -> Option<[u8; POINT_OCTETS]> {
        times_base(&self.0)
    }

    /// RSK = \[1 / (b + z)\]P.
    pub(crate) fn issue(&self, identity: &[u8]) -> Option<Zeroizing<[u8; POINT_OCTETS]>> {
        let b = Fq::new(&integers::from_octets(identity)?);
        let inverse = Zeroizing::new((b + *self.0).invert().into_option()?);
        times_base(&inverse).map(Zeroizing::new)
    }
}

fn times_base(scalar: &Fq) -> Option<[u8; POINT_OCTETS]> {
    let p = Multiples::<Jacobian<Fp>>::for_one_use(&Affine::base())?;
    Some(
        p.times(&Zeroizing::new(scalar.retrieve()))
            .to_affine()?
            .to_octets(),
    )
}
