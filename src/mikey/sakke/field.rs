//! The integers modulo p and modulo q. The arithmetic is crypto-bigint's, and takes constant time.

use std::ops::{Add, Mul, Neg, Sub};

use crypto_bigint::modular::ConstMontyForm;
use crypto_bigint::{Choice, CtAssign, CtEq, CtLt, U1024, const_monty_params};
use zeroize::{DefaultIsZeroes, Zeroizing};

use super::parameters;

pub(super) const OCTETS: usize = 128;

const_monty_params!(P, U1024, parameters::P);
const_monty_params!(Q, U1024, parameters::Q);

pub(super) type Fq = ConstMontyForm<Q, { U1024::LIMBS }>;

/// x·R modulo p, where R is 2¹⁰²⁴.
type Montgomery = ConstMontyForm<P, { U1024::LIMBS }>;

/// An element of F_p. It picks the quickest of crypto-bigint's ways to each product.
#[derive(Clone, Copy, Default)]
pub(super) struct Fp(Montgomery);

impl DefaultIsZeroes for Fp {}

impl Fp {
    pub(super) const ZERO: Self = Self(Montgomery::ZERO);
    pub(super) const ONE: Self = Self(Montgomery::ONE);

    pub(super) const fn constant(hex: &str) -> Self {
        Self(Montgomery::new(&U1024::from_be_hex(hex)))
    }

    /// `None` unless the integer is below p.
    pub(super) fn from_octets(octets: &[u8]) -> Option<Self> {
        let integer = integer(octets)?;
        let is_reduced = integer.ct_lt(Montgomery::MODULUS.as_ref());
        is_reduced
            .to_bool()
            .then(|| Self(Montgomery::new(&integer)))
    }

    /// Leading zeros are kept (RFC 6508 section 4).
    pub(super) fn to_octets(self) -> [u8; OCTETS] {
        self.0.retrieve().to_be_bytes().into()
    }

    pub(super) fn equals(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }

    pub(super) fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.0.ct_assign(&other.0, choice);
    }

    pub(super) fn double(&self) -> Self {
        Self(self.0.double())
    }

    pub(super) fn half(&self) -> Self {
        Self(self.0.div_by_2())
    }

    /// A sixth quicker than a product: the wide square needs each cross term only once.
    ///
    /// The result is (low + high·R) / R. `high` is below p, `low` is below 2p, and `retrieve` divides by R.
    pub(super) fn square(&self) -> Self {
        let (low, high) = self.0.as_montgomery().widening_square();
        let (mut reduced, borrow) =
            low.borrowing_sub(Montgomery::MODULUS.as_ref(), Default::default());
        reduced.ct_assign(&low, borrow.lsb_to_choice());
        let low_over_r = Montgomery::from_montgomery(reduced).retrieve();
        Self(Montgomery::from_montgomery(low_over_r) + Montgomery::from_montgomery(high))
    }

    pub(super) fn invert(&self) -> Option<Self> {
        let inverse = self.0.invert();
        let is_zero = inverse.is_none().to_bool();
        #[cfg(memcheck)]
        let is_zero = memcheck::Public::ZeroDivisor.declassify(is_zero);
        (!is_zero).then_some(Self(inverse.to_inner_unchecked()))
    }
}

impl Mul for Fp {
    type Output = Self;

    /// A sum of one product is a tenth quicker than `Montgomery::mul`.
    fn mul(self, other: Self) -> Self {
        Self(Montgomery::lincomb(&[(self.0, other.0)]))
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
pub(super) fn integer(octets: &[u8]) -> Option<U1024> {
    let mut padded = Zeroizing::new([0; OCTETS]);
    padded[OCTETS.checked_sub(octets.len())?..].copy_from_slice(octets);
    Some(U1024::from_be_slice(&*padded))
}

/// All the inverses for the cost of one (Montgomery's trick). `None` if an element is zero.
pub(super) fn invert_all(elements: &[Fp]) -> Option<Zeroizing<Vec<Fp>>> {
    let mut inverses = Zeroizing::new(Vec::with_capacity(elements.len()));
    let mut product = Fp::ONE;
    for &element in elements {
        inverses.push(product);
        product = product * element;
    }
    let mut inverse = product.invert()?;
    for (product_before, &element) in inverses.iter_mut().zip(elements).rev() {
        *product_before = *product_before * inverse;
        inverse = inverse * element;
    }
    Some(inverses)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_squares_are_those_of_the_plain_multiplication() {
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
                assert_eq!(Fp(x).square().0, x * x);
                assert_eq!((Fp(x) * Fp(next)).0, x * next);
                x = next;
            }
        }
    }
}
