//! Multiplies by a secret scalar in constant time, with signed windows over a table.
//!
//! It serves both groups: for pairing values, adding is multiplying and doubling is squaring.

use crypto_bigint::{Choice, U1024};
use zeroize::Zeroizing;

/// The bits of the scalar that one digit stands for.
const WINDOW: usize = 6;
/// A digit lies between −32 and 32, and a row holds the multiples 1 to 32.
const ROW_LENGTH: usize = 1 << (WINDOW - 1);
const DIGITS: usize = digits_for(U1024::BITS as usize);

/// The last digit has room for a carry.
const fn digits_for(bits: usize) -> usize {
    bits / WINDOW + 1
}

/// A group whose elements are kept as fractions, which saves a division in each step.
pub(super) trait Group: Copy {
    /// An element with the division done. It is smaller, and cheaper to add.
    type Affine: Copy;

    const IDENTITY: Self;

    fn from_affine(element: &Self::Affine) -> Self;
    fn double(&self) -> Self;
    fn add(&self, other: &Self::Affine) -> Self;
    /// `None` if an element has no affine form.
    fn to_affine_all(elements: &[Self]) -> Option<Vec<Self::Affine>>;

    fn assign_if(&mut self, other: &Self, choice: Choice);
    /// As [`Field::pick`](super::field::Field::pick).
    fn pick(row: &[Self::Affine], choices: &[Choice]) -> Self::Affine;
    fn negate_if(element: &mut Self::Affine, choice: Choice);

    fn to_affine(&self) -> Option<Self::Affine> {
        Self::to_affine_all(&[*self])?.pop()
    }
}

/// Multiples of a public base B. Row n holds 1 to 32 times \[64^(n·span)\]B.
pub(super) struct Multiples<G: Group> {
    /// How many digits each row serves. Every digit but the first costs six doublings.
    span: usize,
    rows: Vec<G::Affine>,
}

impl<G: Group> Multiples<G> {
    /// One row, for a base that is used once. `None` if its order is tiny.
    pub(super) fn for_one_use(base: &G::Affine) -> Option<Self> {
        Self::new(&[*base], DIGITS)
    }

    /// 43 rows. They cost three multiplications to make, and save four fifths of each later one.
    pub(super) fn for_many_uses(base: &G::Affine) -> Option<Self> {
        const SPAN: usize = 4;
        let mut bases = vec![G::from_affine(base)];
        while bases.len() * SPAN < DIGITS {
            bases.push(doubled(bases[bases.len() - 1], SPAN * WINDOW));
        }
        Self::new(&G::to_affine_all(&bases)?, SPAN)
    }

    fn new(bases: &[G::Affine], span: usize) -> Option<Self> {
        let mut multiples = Vec::with_capacity(bases.len() * ROW_LENGTH);
        for base in bases {
            multiples.push(G::from_affine(base));
            for _ in 1..ROW_LENGTH {
                multiples.push(multiples[multiples.len() - 1].add(base));
            }
        }
        let rows = G::to_affine_all(&multiples)?;
        Some(Self { span, rows })
    }

    pub(super) fn times(&self, scalar: &U1024) -> G {
        Self::sum([(self, scalar)], U1024::BITS as usize)
    }

    /// The sum of several products, for tables of one kind and scalars of at most `bits` bits.
    ///
    /// They share their doublings. The time depends on `bits` alone.
    pub(super) fn sum<const N: usize>(products: [(&Self, &U1024); N], bits: usize) -> G {
        let products = products.map(|(table, scalar)| (table, signed_digits(scalar)));
        let digit_count = digits_for(bits);
        let span = products[0].0.span;
        debug_assert!(products.iter().all(|(table, _)| table.span == span));
        let mut sum = G::IDENTITY;
        for place in (0..span.min(digit_count)).rev() {
            for (table, digits) in &products {
                let row_digits = digits[place..digit_count].iter().step_by(span);
                for (row, &digit) in table.rows.chunks(ROW_LENGTH).zip(row_digits) {
                    let next = sum.add(&Self::look_up(row, digit));
                    sum.assign_if(&next, Choice::from_u8_nz(digit.cast_unsigned()));
                }
            }
            if place > 0 {
                sum = doubled(sum, WINDOW);
            }
        }
        sum
    }

    /// Reads the whole row, so that no cache line tells the digit. For 0 it gives the first entry.
    fn look_up(row: &[G::Affine], digit: i8) -> G::Affine {
        let sign = digit >> 7;
        let magnitude = (digit ^ sign).wrapping_sub(sign).cast_unsigned();
        let index = magnitude.wrapping_sub(Choice::from_u8_nz(magnitude).to_u8());
        let choices: [_; ROW_LENGTH] =
            std::array::from_fn(|at| Choice::from_u8_eq(at as u8, index));
        let mut found = G::pick(row, &choices);
        G::negate_if(&mut found, Choice::from_u8_nz(sign.cast_unsigned()));
        found
    }
}

fn doubled<G: Group>(element: G, times: usize) -> G {
    (0..times).fold(element, |element, _| element.double())
}

/// The scalar in base 64, lowest digit first (Booth's recoding).
///
/// The top bit of each window counts as −32 there, and as a carry of 1 in the next.
fn signed_digits(scalar: &U1024) -> Zeroizing<[i8; DIGITS]> {
    let octets = Zeroizing::new(<[u8; U1024::BYTES]>::from(scalar.to_le_bytes()));
    let bit = |at: usize| {
        octets
            .get(at / 8)
            .map_or(0, |octet| (octet >> (at % 8)) & 1)
            .cast_signed()
    };
    let mut digits = Zeroizing::new([0; DIGITS]);
    let mut carry = 0;
    for (digit, at) in digits.iter_mut().zip((0..).step_by(WINDOW)) {
        let low = (0..WINDOW - 1).fold(0, |low, place| low | bit(at + place) << place);
        let top = bit(at + WINDOW - 1);
        *digit = low.wrapping_add(carry).wrapping_sub(top << (WINDOW - 1));
        carry = top;
    }
    digits
}
