//! The formulas stay within the kernel's bound. How many terms a value has does not depend on any input.

use std::ops::{Add, Neg, Sub};

use crypto_bigint::Choice;
use zeroize::DefaultIsZeroes;

use super::super::MOST_TERMS;
use crate::mikey::sakke::field::Field;
use crate::mikey::sakke::tests::transported;
use crate::mikey::sakke::{Fp, MasterSecret, Ssv};

/// The portable arithmetic, with the count of terms that the vector form would have.
#[derive(Clone, Copy, Default)]
struct Counted {
    value: Fp,
    terms: usize,
}

impl DefaultIsZeroes for Counted {}

impl Counted {
    fn new(value: Fp, terms: usize) -> Self {
        assert!(terms <= MOST_TERMS, "a sum of {terms} terms");
        Self { value, terms }
    }
}

impl From<Fp> for Counted {
    fn from(value: Fp) -> Self {
        Self::new(value, 1)
    }
}

impl Field for Counted {
    const ZERO: Self = Self {
        value: Fp::ZERO,
        terms: 0,
    };
    const ONE: Self = Self {
        value: Fp::ONE,
        terms: 1,
    };

    fn products<const N: usize>(pairs: [(&Self, &Self); N]) -> [Self; N] {
        pairs.map(|(left, right)| left.value.times(&right.value).into())
    }

    fn half(&self) -> Self {
        Self::new(self.value.half(), self.terms + 1)
    }

    fn is_zero(&self) -> Choice {
        self.value.is_zero()
    }

    /// It counts the worse of the two, so the count holds for every secret.
    fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.value.assign_if(&other.value, choice);
        self.terms = self.terms.max(other.terms);
    }

    fn reduced(&self) -> Fp {
        self.value
    }
}

impl Add for Counted {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.value + other.value, self.terms + other.terms)
    }
}

impl Sub for Counted {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.value - other.value, self.terms + other.terms)
    }
}

impl Neg for Counted {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.value, self.terms)
    }
}

#[test]
fn no_formula_sums_more_terms_than_a_product_can_take() {
    let master = MasterSecret::from_octets(&[0x17; 100]).unwrap();
    for with_tables in [false, true] {
        transported::<Counted>(&master, &[0x5A; 32], &Ssv::new([9; 16]), with_tables);
    }
}
