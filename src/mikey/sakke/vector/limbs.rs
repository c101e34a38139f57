//! An integer as 20 limbs of 52 bits, the width that IFMA multiplies.

use crypto_bigint::U1024;

use super::super::parameters;

pub(super) const LIMBS: usize = 20;
pub(super) const LIMB_BITS: usize = 52;
pub(super) const LIMB_MASK: i64 = (1 << LIMB_BITS) - 1;

/// The lowest comes first. Until its carry is passed on, a limb may be negative or have more than 52 bits.
pub(super) type Limbs = [i64; LIMBS];

pub(super) const P: Limbs = split(&U1024::from_be_hex(parameters::P));

/// 1 / p modulo 2⁵².
pub(super) const P_INVERSE: i64 = {
    // Each of Newton's steps doubles the bits that are right.
    let mut inverse = 1_i64;
    while inverse.wrapping_mul(P[0]) != 1 {
        inverse = inverse.wrapping_mul(2_i64.wrapping_sub(inverse.wrapping_mul(P[0])));
    }
    inverse & LIMB_MASK
};

pub(super) const fn split(integer: &U1024) -> Limbs {
    let mut limbs = [0; LIMBS];
    let mut at = 0;
    while at < LIMBS {
        let low = integer.shr_vartime((at * LIMB_BITS) as u32);
        limbs[at] = low.as_words()[0] as i64 & LIMB_MASK;
        at += 1;
    }
    limbs
}

/// For limbs that are not negative, and a sum below 2¹⁰²⁴.
pub(super) fn join(limbs: &Limbs) -> U1024 {
    limbs.iter().rev().fold(U1024::ZERO, |high, limb| {
        high.shl_vartime(LIMB_BITS as u32)
            .wrapping_add(&U1024::from_u64(limb.cast_unsigned()))
    })
}
