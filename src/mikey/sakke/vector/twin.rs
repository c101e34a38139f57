//! The lane operations in plain arithmetic, and the kernel compiled for them.
//!
//! It gives the same results as IFMA, slowly. It is for Valgrind, and for tests on any processor.

use std::array::from_fn;
use std::ops::{Add, BitAnd};

use super::lanes::{LANES, Lanes};
use super::limbs::{LIMB_BITS, LIMB_MASK, Limbs};
use super::{Vector, kernel};

#[cold]
pub(super) fn products<const N: usize>(pairs: [(&Vector, &Vector); N]) -> [Vector; N] {
    kernel::products::<Twin, N>((), pairs)
}

#[cold]
pub(super) fn masked_sum<'a>(entries: impl Iterator<Item = (&'a Limbs, i64)>) -> Limbs {
    kernel::masked_sum::<Twin>((), entries)
}

#[derive(Clone, Copy)]
struct Twin([i64; LANES]);

impl Twin {
    fn plus_product(self, left: Self, right: Self, shift: usize) -> Self {
        let factor = |lanes: Self, at: usize| i128::from(lanes.0[at] & LIMB_MASK);
        let part = |at| ((factor(left, at) * factor(right, at)) >> shift) as i64 & LIMB_MASK;
        self + Self(from_fn(part))
    }
}

impl Lanes for Twin {
    type Token = ();

    fn new((): (), lanes: [i64; LANES]) -> Self {
        Self(lanes)
    }

    fn to_array(self) -> [i64; LANES] {
        self.0
    }

    fn plus_low_product(self, left: Self, right: Self) -> Self {
        self.plus_product(left, right, 0)
    }

    fn plus_high_product(self, left: Self, right: Self) -> Self {
        self.plus_product(left, right, LIMB_BITS)
    }

    fn carries(self) -> Self {
        Self(self.0.map(|lane| lane >> LIMB_BITS))
    }

    fn lowest_in_all(self) -> Self {
        Self([self.0[0]; LANES])
    }

    fn moved_down(mut self, above: Self) -> Self {
        self.0.copy_within(1.., 0);
        self.0[LANES - 1] = above.0[0];
        self
    }

    fn moved_up(mut self, below: Self) -> Self {
        self.0.copy_within(..LANES - 1, 1);
        self.0[0] = below.0[LANES - 1];
        self
    }

    fn exceeds(self, other: Self) -> u8 {
        (0..LANES).fold(0, |bits, at| {
            bits | u8::from(self.0[at] > other.0[at]) << at
        })
    }

    fn plus_bits(self, bits: u8) -> Self {
        self + Self(from_fn(|at| i64::from(bits >> at & 1)))
    }
}

impl Add for Twin {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|at| self.0[at] + other.0[at]))
    }
}

impl BitAnd for Twin {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|at| self.0[at] & other.0[at]))
    }
}
