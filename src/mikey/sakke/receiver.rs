//! A receiver's secret key, and decapsulation with it (RFC 6508 sections 6.1.2 and 6.2.2).

use std::sync::Arc;

use crypto_bigint::{Choice, CtAssign, CtEq};
use zeroize::Zeroizing;

use super::curve::{Affine, Jacobian, POINT_OCTETS};
use super::field::Field;
use super::integers::OCTETS;
use super::multiples::Multiples;
use super::pairing::Lines;
use super::sender::PublicKey;
use super::{Encapsulated, G, Ssv, hash};
use crate::protect::wiped::Wiped;

/// An RSK that is known to belong to its identity.
#[derive(Clone)]
pub(crate) struct ReceiverKey<F: Field> {
    identity: Vec<u8>,
    i: Affine<F>,
    rsk: Arc<Wiped<Affine<F>>>,
    tables: Option<Arc<Tables<F>>>,
}

struct Tables<F: Field> {
    rsk: Lines<F>,
    i: Multiples<Jacobian<F>>,
}

impl<F: Field> ReceiverKey<F> {
    /// `None` unless the octets are a point of order q with ⟨I, RSK⟩ = g.
    pub(crate) fn validate(octets: &[u8], identity: &[u8], kms: &PublicKey<F>) -> Option<Self> {
        let rsk = Arc::new(Wiped::new(Affine::from_octets(octets)?));
        let i = kms.receiver_point(identity)?;
        let lines = Lines::of(&rsk)?;
        let is_valid = (lines.has_order_q & lines.pair_with(&i)?.equals(&G)).to_bool();
        #[cfg(memcheck)]
        memcheck::conceal::<Affine<F>>(&rsk);
        is_valid.then(|| Self {
            identity: identity.to_vec(),
            i,
            rsk,
            tables: None,
        })
    }

    pub(crate) fn prepare(&mut self) {
        let tables = || {
            let (rsk, i) = (Lines::of(&self.rsk)?, Multiples::for_many_uses(&self.i)?);
            Some(Arc::new(Tables { rsk, i }))
        };
        self.tables = self.tables.take().or_else(tables);
    }

    /// Not inlined, so that the constant-time test finds it by name.
    #[inline(never)]
    pub(crate) fn decapsulate(&self, data: &Encapsulated) -> Option<Ssv> {
        let r = Affine::from_octets(&data[..POINT_OCTETS])?;
        let h = data.last_chunk()?;
        let for_one_use;
        let tables = if let Some(tables) = &self.tables {
            tables
        } else {
            let (rsk, i) = (Lines::of(&self.rsk)?, Multiples::for_one_use(&self.i)?);
            for_one_use = Tables { rsk, i };
            &for_one_use
        };
        let w = Zeroizing::new(tables.rsk.pair_with(&r)?.to_octets());

        // This comparison also refuses an R outside the subgroup.
        let checked = |mask: Ssv| {
            let ssv = hash::xor(h, &mask);
            let scalar = Zeroizing::new(hash::ephemeral(&ssv, &self.identity).retrieve());
            let is_accepted = tables.i.times(&scalar).equals(&r).to_bool();
            #[cfg(memcheck)]
            let is_accepted = memcheck::Public::Accepted.declassify(is_accepted);
            is_accepted.then_some(ssv)
        };
        // The second try does not depend on w, or its time would tell a sender about w.
        checked(hash::mask(&*w)).or_else(|| checked(mask_without_leading_zeros(&w)))
    }
}

/// The mask of a sender that drops leading zeros, against RFC 6508 section 4.
///
/// More than four come once in 2³⁹ keys.
fn mask_without_leading_zeros(w: &[u8; OCTETS]) -> Ssv {
    let mut mask = hash::mask(w);
    let mut are_all_zero = Choice::TRUE;
    for dropped in 1..=4 {
        are_all_zero &= w[dropped - 1].ct_eq(&0);
        mask.ct_assign(&*hash::mask(&w[dropped..]), are_all_zero);
    }
    mask
}
