//! The integers modulo p and modulo q on any processor. The arithmetic is crypto-bigint's, and takes constant time.

use std::ops::{Add, Neg, Sub};

use crypto_bigint::modular::ConstMontyForm;
use crypto_bigint::{Choice, CtAssign, CtEq, CtLt, U1024, const_monty_params};
use zeroize::{DefaultIsZeroes, Zeroizing};

use super::field::Field;
use super::parameters;

pub(super) const OCTETS: usize = 128;

const_monty_params!(P, U1024, parameters::P);
const_monty_params!(Q, U1024, parameters::Q);

pub(super) type Fq = ConstMontyForm<Q, { U1024::LIMBS }>;

/// x·R modulo p, where R is 2¹⁰²⁴.
pub(super) type Montgomery = ConstMontyForm<P, { U1024::LIMBS }>;

/// An element of F_p, always below p.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fp(pub(super) Montgomery);

impl DefaultIsZeroes for Fp {}

impl Fp {
    pub(super) const fn constant(hex: &str) -> Self {
        Self(Montgomery::new(&U1024::from_be_hex(hex)))
    }

    /// `None` unless the integer is below p.
    pub(super) fn from_octets(octets: &[u8]) -> Option<Self> {
        let integer = from_octets(octets)?;
        let is_reduced = integer.ct_lt(Montgomery::MODULUS.as_ref());
        is_reduced
            .to_bool()
            .then(|| Self(Montgomery::new(&integer)))
    }

    /// Leading zeros are kept (RFC 6508 section 4).
    pub(super) fn to_octets(self) -> [u8; OCTETS] {
        self.0.retrieve().to_be_bytes().into()
    }

    /// `None` for zero.
    pub(super) fn inverse(&self) -> Option<Self> {
        let inverse = self.0.invert();
        let is_zero = inverse.is_none().to_bool();
        #[cfg(memcheck)]
        let is_zero = memcheck::Public::ZeroDivisor.declassify(is_zero);
        (!is_zero).then_some(Self(inverse.to_inner_unchecked()))
    }
}

impl Field for Fp {
    const ZERO: Self = Self(Montgomery::ZERO);
    const ONE: Self = Self(Montgomery::ONE);

    /// A sum of one product is a tenth quicker than `Montgomery::mul`.
    fn products<const N: usize>(pairs: [(&Self, &Self); N]) -> [Self; N] {
        pairs.map(|(left, right)| Self(Montgomery::lincomb(&[(left.0, right.0)])))
    }

    fn half(&self) -> Self {
        Self(self.0.div_by_2())
    }

    fn is_zero(&self) -> Choice {
        self.0.ct_eq(&Montgomery::ZERO)
    }

    fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.0.ct_assign(&other.0, choice);
    }

    fn reduced(&self) -> Fp {
        *self
    }
}

impl Add for Fp {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Fp {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Fp {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// Reads a big-endian integer of at most 128 octets.
pub(super) fn from_octets(octets: &[u8]) -> Option<U1024> {
    let mut padded = Zeroizing::new([0; OCTETS]);
    padded[OCTETS.checked_sub(octets.len())?..].copy_from_slice(octets);
    Some(U1024::from_be_slice(&*padded))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_are_those_of_the_plain_multiplication() {
        let p = Montgomery::MODULUS.get();
        let edges = [
            U1024::ZERO,
            U1024::ONE,
            U1024::ONE.shl(512),
            U1024::ONE.shl(1023),
            p.wrapping_sub(&U1024::ONE),
        ];
        for edge in edges {
            let mut x = Montgomery::from_montgomery(edge);
            for _ in 0..100 {
                let next = x.square() + Montgomery::ONE;
                assert_eq!(Fp(x).times(&Fp(x)).0, x * x);
                assert_eq!(Fp(x).times(&Fp(next)).0, x * next);
                x = next;
            }
        }
    }
}
