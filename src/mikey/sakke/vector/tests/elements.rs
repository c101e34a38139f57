//! The vector form against crypto-bigint. These run the kernel where the processor has IFMA, and else its twin.

use std::sync::LazyLock;

use crypto_bigint::{Choice, U1024};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::super::kernel::BIAS;
use super::super::*;
use crate::mikey::sakke::parameters;

const TWO_TO_52: Montgomery = Montgomery::new(&U1024::from_u64(1 << LIMB_BITS));

static OVER_RADIX: LazyLock<Montgomery> = LazyLock::new(|| {
    let radix = (0..LIMBS).fold(Montgomery::ONE, |power, _| power * TWO_TO_52);
    radix.invert().unwrap()
});

/// What limbs stand for, with none of the code under test.
fn value(limbs: &Limbs) -> Montgomery {
    let integer = limbs.iter().rev().fold(Montgomery::ZERO, |high, limb| {
        let magnitude = Montgomery::new(&U1024::from_u64(limb.unsigned_abs()));
        high * TWO_TO_52 + if *limb < 0 { -magnitude } else { magnitude }
    });
    integer * *OVER_RADIX
}

/// Whether limbs are within what `kernel::products` promises.
fn is_term(limbs: &Limbs) -> bool {
    let above_minus_p: Limbs = from_fn(|at| limbs[at] + P[at]);
    let is_short = |limb: &i64| (0..(1 << LIMB_BITS) + (1 << 7)).contains(limb);
    above_minus_p.iter().all(is_short) && above_minus_p[LIMBS - 1] < P[LIMBS - 1] * 3 / 2
}

fn multiple(limbs: Limbs, times: i64) -> Limbs {
    limbs.map(|limb| limb * times)
}

fn edges() -> Vec<Limbs> {
    let p = U1024::from_be_hex(parameters::P);
    let integers = [
        U1024::ZERO,
        U1024::ONE,
        U1024::ONE.shl(1023),
        p.wrapping_sub(&U1024::ONE),
        p,
    ];
    let mut terms = Vec::from(integers.each_ref().map(limbs::split));
    terms.push(from_fn(|at| {
        if at + 1 < LIMBS {
            LIMB_MASK + (1 << 7)
        } else {
            P[at] - 1
        }
    }));
    let most = MOST_TERMS as i64;
    let multiples = terms
        .iter()
        .flat_map(|&term| [1, -1, most, -most].map(|times| multiple(term, times)));
    multiples.collect()
}

/// Limbs whose factor, after the first pass of carries, has limb `first` overflowing and those up to `last` full.
fn carry_run(first: usize, last: usize) -> Limbs {
    let mut limbs = [0; LIMBS];
    let mut carry = 0;
    for at in 0..=last {
        let low_bits = match at {
            _ if at < first => 0,
            _ if at == first => LIMB_MASK + 1 - carry,
            _ => LIMB_MASK - carry,
        };
        limbs[at] = low_bits - (BIAS[at] & LIMB_MASK);
        carry = (limbs[at] + BIAS[at]) >> LIMB_BITS;
    }
    limbs
}

/// Every run that there can be: the lowest limb receives no carry, and the highest is never full.
fn carry_runs() -> Vec<Limbs> {
    let runs_from = |first| (first..LIMBS - 1).map(move |last| carry_run(first, last));
    (1..LIMBS - 1).flat_map(runs_from).collect()
}

/// Sums of up to the most terms.
fn seeded(count: usize) -> Vec<Limbs> {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let one = |_| {
        let terms = 1 + random.next_u64() % MOST_TERMS as u64;
        from_fn(|at| {
            let bound = terms * if at + 1 < LIMBS { LIMB_MASK } else { P[at] - 1 }.cast_unsigned();
            (random.next_u64() % (2 * bound)).cast_signed() - bound.cast_signed()
        })
    };
    (0..count).map(one).collect()
}

fn samples() -> Vec<Limbs> {
    [edges(), carry_runs(), seeded(200)].concat()
}

fn check_products<const N: usize>(pairs: [(&Limbs, &Limbs); N]) {
    let vectors = pairs.map(|(left, right)| (Vector(*left), Vector(*right)));
    let vectors = vectors.each_ref().map(|(left, right)| (left, right));
    let products = Vector::products(vectors).map(|it| it.0);
    if ifma::detect().is_some() {
        assert_eq!(products, twin::products(vectors).map(|it| it.0));
    }
    for (product, (left, right)) in products.iter().zip(pairs) {
        assert_eq!(
            value(product),
            value(left) * value(right),
            "{left:x?} {right:x?}"
        );
        assert!(is_term(product), "{left:x?} {right:x?}");
    }
}

#[test]
fn every_two_edge_values_multiply_to_one_term() {
    let edges = edges();
    for left in &edges {
        for right in &edges {
            check_products([(left, right)]);
        }
    }
}

#[test]
fn products_side_by_side_are_right_for_every_run_of_carries_and_for_seeded_values() {
    for window in samples().windows(3) {
        let [a, b, c] = from_fn(|at| &window[at]);
        check_products([(a, b), (c, a)]);
        check_products([(a, a), (b, c), (c, b)]);
    }
}

#[test]
fn sums_halves_and_conversions_are_those_of_the_portable_arithmetic() {
    for window in samples().windows(2) {
        let [left, right] = from_fn(|at| &window[at]);
        let (x, y) = (Vector(*left), Vector(*right));
        assert_eq!(value(&(x + y).0), value(left) + value(right));
        assert_eq!(value(&(x - y).0), value(left) - value(right));
        assert_eq!(value(&(-x).0), -value(left));
        assert_eq!(value(&x.half().0), value(left).div_by_2());
        assert_eq!(x.reduced().0, value(left));
        assert_eq!(value(&Vector::from(Fp(value(left))).0), value(left));
        assert_eq!(x.is_zero().to_bool(), value(left) == Montgomery::ZERO);
    }
    assert_eq!(value(&Vector::ONE.0), Montgomery::ONE);
}

#[test]
fn each_multiple_of_p_is_zero_however_it_is_carried_and_none_of_its_neighbours_is() {
    let most = MOST_TERMS as i64;
    for times in -most..=most {
        for at in 0..LIMBS {
            let mut limbs = multiple(P, times);
            limbs[at] += 1 << 8;
            assert!(!Vector(limbs).is_zero().to_bool(), "{times}p, limb {at}");
            if at > 0 {
                limbs[at - 1] -= 1 << (8 + LIMB_BITS);
                assert!(Vector(limbs).is_zero().to_bool(), "{times}p, limb {at}");
            }
        }
    }
}

#[test]
fn the_chosen_entry_is_picked() {
    let row = Vec::from_iter(seeded(32).into_iter().map(Vector));
    for (wanted, expected) in row.iter().enumerate() {
        let choices = (0..).map(|at| Choice::from_u8_lsb(u8::from(at == wanted)));
        assert_eq!(Vector::pick(row.iter().zip(choices)).0, expected.0);
    }
}
