//! Montgomery products and table look-ups, with one integer's limbs side by side in three vectors.
//!
//! Everything here is inlined, and has no closure, so that it is compiled with its caller's instructions.

use super::Vector;
use super::lanes::{LANES, Lanes};
use super::limbs::{LIMB_BITS, LIMB_MASK, LIMBS, Limbs, P, P_INVERSE};

/// 128p, with 2⁶⁰ lent to each limb by the one above. Added to a factor, it leaves no limb negative.
pub(super) const BIAS: Limbs = {
    let mut bias = [0; LIMBS];
    let mut at = 0;
    while at < LIMBS {
        bias[at] += 128 * P[at];
        if at + 1 < LIMBS {
            bias[at] += 1 << 60;
            bias[at + 1] -= 1 << (60 - LIMB_BITS);
        }
        at += 1;
    }
    bias
};

/// left · right / 2¹⁰⁴⁰ modulo p for each pair, as a term: between −p and p, with limbs of 52 bits and a little.
///
/// A factor has at most [`MOST_TERMS`](super::MOST_TERMS). With the bias it lies below 228p, so the sum ends
/// below (228p)² / 2¹⁰⁴⁰ + p < 1.5p, and needs no comparison with p.
#[inline(always)]
pub(super) fn products<L: Lanes, const N: usize>(
    token: L::Token,
    pairs: [(&Vector, &Vector); N],
) -> [Vector; N] {
    let zero = Wide::<L>::new(token, &[0; LIMBS]);
    let mut lefts = [zero; N];
    let mut rights = [[0; LIMBS]; N];
    for n in 0..N {
        let (Vector(left), Vector(right)) = pairs[n];
        lefts[n] = Wide::factor(token, left);
        rights[n] = Wide::<L>::factor(token, right).to_limbs();
    }
    let mut sums = [zero; N];
    #[expect(clippy::needless_range_loop, reason = "the products must take turns")]
    for at in 0..LIMBS {
        for n in 0..N {
            sums[n] = sums[n].montgomery_step(lefts[n], rights[n][at]);
        }
    }
    let mut products = [Vector::default(); N];
    for n in 0..N {
        products[n].0 = sums[n]
            .carried_once()
            .plus(Wide::new(token, &MINUS_P))
            .to_limbs();
    }
    products
}

const MINUS_P: Limbs = {
    let mut limbs = P;
    let mut at = 0;
    while at < LIMBS {
        limbs[at] = -P[at];
        at += 1;
    }
    limbs
};

/// The sum of the entries whose mask is all ones. The others have a mask of 0.
#[inline(always)]
pub(super) fn masked_sum<'a, L: Lanes>(
    token: L::Token,
    entries: impl Iterator<Item = (&'a Limbs, i64)>,
) -> Limbs {
    let mut sum = Wide::<L>::new(token, &[0; LIMBS]);
    for (entry, mask) in entries {
        sum = sum.plus(Wide::new(token, entry).masked(mask));
    }
    sum.to_limbs()
}

/// Limbs in vectors. The four lanes above them hold 0.
#[derive(Clone, Copy)]
struct Wide<L: Lanes> {
    token: L::Token,
    vectors: [L; 3],
}

impl<L: Lanes> Wide<L> {
    #[inline(always)]
    fn new(token: L::Token, limbs: &Limbs) -> Self {
        let mut lanes = [[0; LANES]; 3];
        lanes.as_flattened_mut()[..LIMBS].copy_from_slice(limbs);
        let [low, middle, high] = lanes;
        let vectors = [
            L::new(token, low),
            L::new(token, middle),
            L::new(token, high),
        ];
        Self { token, vectors }
    }

    #[inline(always)]
    fn to_limbs(self) -> Limbs {
        let [low, middle, high] = self.vectors;
        let lanes = [low.to_array(), middle.to_array(), high.to_array()];
        let mut limbs = [0; LIMBS];
        limbs.copy_from_slice(&lanes.as_flattened()[..LIMBS]);
        limbs
    }

    #[inline(always)]
    fn with(self, vectors: [L; 3]) -> Self {
        Self { vectors, ..self }
    }

    #[inline(always)]
    fn splat(self, lane: i64) -> L {
        L::new(self.token, [lane; LANES])
    }

    #[inline(always)]
    fn plus(mut self, other: Self) -> Self {
        for v in 0..3 {
            self.vectors[v] = self.vectors[v] + other.vectors[v];
        }
        self
    }

    #[inline(always)]
    fn masked(mut self, mask: i64) -> Self {
        for v in 0..3 {
            self.vectors[v] = self.vectors[v] & self.splat(mask);
        }
        self
    }

    /// The same value modulo p, in the low 52 bits of each lane. A product ignores the bits above.
    #[inline(always)]
    fn factor(token: L::Token, limbs: &Limbs) -> Self {
        Self::new(token, limbs)
            .plus(Self::new(token, &BIAS))
            .carried_once()
            .rippled()
    }

    /// Each limb passes its carry to the next, which may overflow again, by 1 at most.
    #[inline(always)]
    fn carried_once(self) -> Self {
        let [low, middle, high] = self.vectors;
        let [low, middle, high] = [low.carries(), middle.carries(), high.carries()];
        let vectors = [
            low.moved_up(self.splat(0)),
            middle.moved_up(low),
            high.moved_up(middle),
        ];
        self.masked(LIMB_MASK).plus(self.with(vectors))
    }

    /// Passes carries of 1 through any run of full limbs, by adding two numbers that have a bit for each limb.
    #[inline(always)]
    fn rippled(mut self) -> Self {
        let overflowing = self.exceeds(LIMB_MASK);
        let full_or_overflowing = self.exceeds(LIMB_MASK - 1);
        let receiving = (overflowing + full_or_overflowing) ^ overflowing ^ full_or_overflowing;
        for v in 0..3 {
            self.vectors[v] = self.vectors[v].plus_bits(receiving.to_le_bytes()[v]);
        }
        self
    }

    /// A bit for each limb above `bound`.
    #[inline(always)]
    fn exceeds(self, bound: i64) -> u32 {
        let [low, middle, high] = self.vectors;
        let bound = self.splat(bound);
        u32::from_le_bytes([
            low.exceeds(bound),
            middle.exceeds(bound),
            high.exceeds(bound),
            0,
        ])
    }

    /// (self + factor · limb + m · p) / 2⁵², with the m that makes the division exact.
    ///
    /// A lane gains less than 2⁵⁴ + 2⁷, so 20 steps need no carrying.
    #[inline(always)]
    fn montgomery_step(self, factor: Self, limb: i64) -> Self {
        let p = Self::new(self.token, &P);
        let zero = self.splat(0);
        let limb = self.splat(limb);

        let sum = self.plus_low_products(factor, limb);
        let m = zero.plus_low_product(sum.vectors[0].lowest_in_all(), self.splat(-P_INVERSE));
        let [low, middle, high] = sum.plus_low_products(p, m).vectors;

        let shifted = self.with([
            low.moved_down(middle),
            middle.moved_down(high),
            high.moved_down(zero),
        ]);
        let carry = low.carries() & L::new(self.token, [-1, 0, 0, 0, 0, 0, 0, 0]);
        // A product's high half belongs one limb up, which after the division is where its factor stands.
        let high_halves = self
            .with([zero; 3])
            .plus_high_products(factor, limb)
            .plus_high_products(p, m);
        high_halves
            .plus(self.with([carry, zero, zero]))
            .plus(shifted)
    }

    #[inline(always)]
    fn plus_low_products(mut self, factor: Self, limb: L) -> Self {
        for v in 0..3 {
            self.vectors[v] = self.vectors[v].plus_low_product(factor.vectors[v], limb);
        }
        self
    }

    #[inline(always)]
    fn plus_high_products(mut self, factor: Self, limb: L) -> Self {
        for v in 0..3 {
            self.vectors[v] = self.vectors[v].plus_high_product(factor.vectors[v], limb);
        }
        self
    }
}
