//! What the curve and the pairing need of F_p, so that one set of formulas serves each way of computing in it.

use std::ops::{Add, Neg, Sub};

use crypto_bigint::Choice;
use zeroize::{DefaultIsZeroes, Zeroizing};

use super::integers::Fp;

/// An element of F_p. Every operation takes constant time.
pub(crate) trait Field:
    DefaultIsZeroes + From<Fp> + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    /// The product of each pair. A vector unit is idle for much of one product, and fills that time with the others.
    fn products<const N: usize>(pairs: [(&Self, &Self); N]) -> [Self; N];
    fn half(&self) -> Self;
    fn is_zero(&self) -> Choice;
    fn assign_if(&mut self, other: &Self, choice: Choice);
    fn reduced(&self) -> Fp;

    /// The entry whose choice is true, of which there is one at most. It reads them all.
    fn pick<'a>(entries: impl Iterator<Item = (&'a Self, Choice)>) -> Self
    where
        Self: 'a,
    {
        let mut found = Self::ZERO;
        for (entry, is_wanted) in entries {
            found.assign_if(entry, is_wanted);
        }
        found
    }

    fn times(&self, other: &Self) -> Self {
        Self::products([(self, other)])[0]
    }

    fn double(&self) -> Self {
        *self + *self
    }

    fn equals(&self, other: &Self) -> Choice {
        (*self - *other).is_zero()
    }

    /// `None` for zero.
    fn invert(&self) -> Option<Self> {
        self.reduced().inverse().map(Self::from)
    }
}

/// All the inverses for the cost of one (Montgomery's trick). `None` if an element is zero.
pub(super) fn invert_all<F: Field>(elements: &[F]) -> Option<Zeroizing<Vec<F>>> {
    let mut inverses = Zeroizing::new(Vec::with_capacity(elements.len()));
    let mut product = F::ONE;
    for element in elements {
        inverses.push(product);
        product = product.times(element);
    }
    let mut inverse = product.invert()?;
    for (product_before, element) in inverses.iter_mut().zip(elements).rev() {
        [*product_before, inverse] = F::products([(product_before, &inverse), (element, &inverse)]);
    }
    Some(inverses)
}
