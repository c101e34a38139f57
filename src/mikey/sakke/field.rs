//! The integers modulo p and modulo q. The arithmetic is crypto-bigint's, and takes constant time.

use crypto_bigint::modular::ConstMontyForm;
use crypto_bigint::{CtLt, U1024, const_monty_params};
use zeroize::Zeroizing;

use super::parameters;

pub(super) const OCTETS: usize = 128;

const_monty_params!(P, U1024, parameters::P);
const_monty_params!(Q, U1024, parameters::Q);

pub(super) type Fp = ConstMontyForm<P, { U1024::LIMBS }>;
pub(super) type Fq = ConstMontyForm<Q, { U1024::LIMBS }>;

pub(super) const fn constant(hex: &str) -> Fp {
    Fp::new(&U1024::from_be_hex(hex))
}

/// Reads a big-endian integer of at most 128 octets.
pub(super) fn integer(octets: &[u8]) -> Option<U1024> {
    let mut padded = Zeroizing::new([0; OCTETS]);
    padded[OCTETS.checked_sub(octets.len())?..].copy_from_slice(octets);
    Some(U1024::from_be_slice(&*padded))
}

/// `None` unless the integer is below p.
pub(super) fn element(octets: &[u8]) -> Option<Fp> {
    let integer = integer(octets)?;
    let is_reduced = integer.ct_lt(Fp::MODULUS.as_ref());
    is_reduced.to_bool().then(|| Fp::new(&integer))
}

/// Leading zeros are kept (RFC 6508 section 4).
pub(super) fn to_octets(element: &Fp) -> [u8; OCTETS] {
    element.retrieve().to_be_bytes().into()
}

/// All the inverses for the cost of one (Montgomery's trick). `None` if an element is zero.
pub(super) fn invert_all(elements: &[Fp]) -> Option<Zeroizing<Vec<Fp>>> {
    let mut inverses = Zeroizing::new(Vec::with_capacity(elements.len()));
    let mut product = Fp::ONE;
    for element in elements {
        inverses.push(product);
        product *= element;
    }
    let mut inverse = product.invert().into_option()?;
    for (product_before, element) in inverses.iter_mut().zip(elements).rev() {
        *product_before *= inverse;
        inverse *= element;
    }
    Some(inverses)
}
