//! The few operations on eight lanes that the kernel is written over.

use std::ops::{Add, BitAnd};

pub(super) const LANES: usize = 8;

/// Eight 64-bit integers. No operation branches on one.
pub(super) trait Lanes: Copy + Add<Output = Self> + BitAnd<Output = Self> {
    /// Proof that the processor has the operations.
    type Token: Copy;

    fn new(token: Self::Token, lanes: [i64; LANES]) -> Self;
    fn to_array(self) -> [i64; LANES];

    /// Adds the low 52 bits of each product. Only the low 52 bits of a factor count.
    fn plus_low_product(self, left: Self, right: Self) -> Self;
    /// Adds the high 52 bits of each product.
    fn plus_high_product(self, left: Self, right: Self) -> Self;
    /// What each lane holds above its low 52 bits.
    fn carries(self) -> Self;

    fn lowest_in_all(self) -> Self;
    /// Each lane moves down by one, and the lowest of `above` moves in.
    fn moved_down(self, above: Self) -> Self;
    /// Each lane moves up by one, and the highest of `below` moves in.
    fn moved_up(self, below: Self) -> Self;

    /// A bit for each lane that is greater than its like in `other`.
    fn exceeds(self, other: Self) -> u8;
    /// Adds bit n to lane n.
    fn plus_bits(self, bits: u8) -> Self;
}
