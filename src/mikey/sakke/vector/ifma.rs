//! The lane operations on AVX-512 IFMA, and the kernel compiled for it.

use std::arch::x86_64::{_mm512_madd52hi_epu64, _mm512_madd52lo_epu64};

use fearless_simd::prelude::*;
use fearless_simd::{Avx512, Level, i64x8, kernel, mask64x8};

use super::lanes::{LANES, Lanes};
use super::limbs::{LIMB_BITS, Limbs};
use super::{Vector, kernel};

pub(super) type Ifma = i64x8<Avx512>;

/// `None` unless the processor has IFMA and Ice Lake's other extensions, and so under Valgrind.
pub(super) fn detect() -> Option<Avx512> {
    Level::new().as_avx512()
}

kernel!(
    pub(super) fn products<const N: usize>(
        token: Avx512,
        pairs: [(&Vector, &Vector); N],
    ) -> [Vector; N] {
        kernel::products::<Ifma, N>(token, pairs)
    }
);

kernel!(
    pub(super) fn masked_sum<'a>(
        token: Avx512,
        entries: impl Iterator<Item = (&'a Limbs, i64)>,
    ) -> Limbs {
        kernel::masked_sum::<Ifma>(token, entries)
    }
);

kernel!(
    #[inline(always)]
    fn plus_low_product(token: Avx512, sum: Ifma, left: Ifma, right: Ifma) -> Ifma {
        _mm512_madd52lo_epu64(sum.into(), left.into(), right.into()).simd_into(token)
    }
);

kernel!(
    #[inline(always)]
    fn plus_high_product(token: Avx512, sum: Ifma, left: Ifma, right: Ifma) -> Ifma {
        _mm512_madd52hi_epu64(sum.into(), left.into(), right.into()).simd_into(token)
    }
);

// Each must be inlined into a `kernel!` function to become one instruction.
impl Lanes for Ifma {
    type Token = Avx512;

    #[inline(always)]
    fn new(token: Avx512, lanes: [i64; LANES]) -> Self {
        lanes.simd_into(token)
    }

    #[inline(always)]
    fn to_array(self) -> [i64; LANES] {
        self.into()
    }

    #[inline(always)]
    fn plus_low_product(self, left: Self, right: Self) -> Self {
        plus_low_product(self.simd, self, left, right)
    }

    #[inline(always)]
    fn plus_high_product(self, left: Self, right: Self) -> Self {
        plus_high_product(self.simd, self, left, right)
    }

    #[inline(always)]
    fn carries(self) -> Self {
        self >> LIMB_BITS as u32
    }

    #[inline(always)]
    fn lowest_in_all(self) -> Self {
        Self::splat(self.simd, self[0])
    }

    #[inline(always)]
    fn moved_down(self, above: Self) -> Self {
        self.slide::<1>(above)
    }

    #[inline(always)]
    fn moved_up(self, below: Self) -> Self {
        below.slide::<{ LANES - 1 }>(self)
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> u8 {
        self.simd_gt(other).to_bitmask() as u8
    }

    #[inline(always)]
    fn plus_bits(self, bits: u8) -> Self {
        mask64x8::from_bitmask(self.simd, bits.into()).select(self + 1, self)
    }
}
