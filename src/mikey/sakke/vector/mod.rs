//! F_p for AVX-512 IFMA: x is held as x · 2¹⁰⁴⁰, in 20 limbs of 52 bits.
//!
//! That is 16 bits more than p has, and they save every reduction. A product, or a value that was converted, is a
//! *term*: an integer between −p and p. Sums and differences go limb by limb, with no carry, and only the next
//! product brings them back to one term.

#[clippy::msrv = "1.89"]
mod ifma;
mod kernel;
mod lanes;
mod limbs;
#[cfg(test)]
mod tests;
mod twin;

use std::array::from_fn;
use std::ops::{Add, Neg, Sub};

use crypto_bigint::{Choice, CtSelect, U1024};
use zeroize::DefaultIsZeroes;

use super::field::Field;
use super::integers::{Fp, Montgomery};
use limbs::{LIMB_BITS, LIMB_MASK, LIMBS, Limbs, P, P_INVERSE};

/// How many terms a value may be the sum of. A test counts them in every formula.
///
/// Doubling a pairing value after one addition for each of a table's 43 rows comes nearest, with 89.
#[cfg_attr(not(test), expect(dead_code))]
const MOST_TERMS: usize = 100;

/// 2¹⁰⁴⁰ modulo p.
const RADIX: Montgomery =
    Montgomery::new(&U1024::ONE.shl_vartime((LIMBS * LIMB_BITS / 2) as u32)).square();

/// Whether the kernel beats the portable arithmetic here. Without optimisation it is far slower.
pub(super) fn is_quicker() -> bool {
    !cfg!(debug_assertions) && ifma::detect().is_some()
}

/// An element of F_p.
#[derive(Clone, Copy, Default)]
pub(crate) struct Vector(Limbs);

impl DefaultIsZeroes for Vector {}

/// All ones or 0. The compiler cannot see which, and so cannot make a branch of it.
fn mask(choice: Choice) -> i64 {
    0.ct_select(&-1, choice)
}

impl From<Fp> for Vector {
    fn from(element: Fp) -> Self {
        Self(limbs::split(&(element.0 * RADIX).retrieve()))
    }
}

impl Field for Vector {
    const ZERO: Self = Self([0; LIMBS]);
    const ONE: Self = Self(limbs::split(&RADIX.retrieve()));

    fn products<const N: usize>(pairs: [(&Self, &Self); N]) -> [Self; N] {
        match ifma::detect() {
            Some(token) => ifma::products(token, pairs),
            None => twin::products(pairs),
        }
    }

    fn half(&self) -> Self {
        let is_odd = mask(Choice::from_u64_lsb(self.0[0].cast_unsigned()));
        let even: Limbs = from_fn(|at| self.0[at] + (P[at] & is_odd));
        let bit_from_above = |at: usize| even.get(at + 1).map_or(0, |above| above & 1);
        Self(from_fn(|at| {
            (even[at] >> 1) + (bit_from_above(at) << (LIMB_BITS - 1))
        }))
    }

    /// Zero is k · p for a k between −128 and 127, and the lowest eight bits tell which k that would be.
    fn is_zero(&self) -> Choice {
        let k = i64::from(self.0[0].wrapping_mul(P_INVERSE) as i8);
        let mut carry = 0;
        let mut differing_bits = 0;
        for (limb, p_limb) in self.0.iter().zip(P) {
            let difference = limb - k * p_limb + carry;
            differing_bits |= difference & LIMB_MASK;
            carry = difference >> LIMB_BITS;
        }
        Choice::from_i64_eq(differing_bits | carry, 0)
    }

    fn assign_if(&mut self, other: &Self, choice: Choice) {
        let mask = mask(choice);
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            *limb ^= (*limb ^ other) & mask;
        }
    }

    fn reduced(&self) -> Fp {
        // A product divides by the radix, so that with the integer 1 gives x itself.
        let x = self.times(&Self(limbs::split(&U1024::ONE)));
        Fp(Montgomery::new(&limbs::join(&(x + Self(P)).0)))
    }

    fn pick<'a>(entries: impl Iterator<Item = (&'a Self, Choice)>) -> Self {
        let entries = entries.map(|(entry, choice)| (&entry.0, mask(choice)));
        Self(match ifma::detect() {
            Some(token) => ifma::masked_sum(token, entries),
            None => twin::masked_sum(entries),
        })
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|at| self.0[at] + other.0[at]))
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|at| self.0[at] - other.0[at]))
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}
