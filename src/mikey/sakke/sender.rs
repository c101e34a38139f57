//! A KMS's public key, and encapsulation under it (RFC 6508 section 6.2.1).

use std::sync::Arc;

use crypto_bigint::U1024;
use zeroize::Zeroizing;

use super::curve::{Affine, Jacobian, POINT_OCTETS};
use super::field::Field;
use super::integers::{self, Fq};
use super::multiples::{Group, Multiples};
use super::pairing::Value;
use super::{Encapsulated, G, Ssv, hash};

/// Z, which is known to have the order q.
#[derive(Clone)]
pub(crate) struct PublicKey<F: Field> {
    z: Affine<F>,
    tables: Option<Arc<Tables<F>>>,
}

/// With these, \[r\]I is \[rb\]P + \[r\]Z, and every base is fixed whoever receives.
struct Tables<F: Field> {
    p: Multiples<Jacobian<F>>,
    z: Multiples<Jacobian<F>>,
    g: Multiples<Value<F>>,
}

pub(crate) struct Sealed {
    pub(crate) data: Encapsulated,
    /// g^r starts with a zero octet, which some receivers drop before they hash it.
    pub(crate) is_ambiguous: bool,
}

impl<F: Field> PublicKey<F> {
    pub(crate) fn from_octets(octets: &[u8]) -> Option<Self> {
        let z = Affine::from_octets(octets)?;
        let q_times_z = Multiples::<Jacobian<F>>::for_one_use(&z)?.times(Fq::MODULUS.as_ref());
        q_times_z
            .is_infinity()
            .to_bool()
            .then_some(Self { z, tables: None })
    }

    pub(crate) fn prepare(&mut self) {
        let tables = || {
            Some(Arc::new(Tables {
                p: Multiples::for_many_uses(&Affine::base())?,
                z: Multiples::for_many_uses(&self.z)?,
                g: Multiples::for_many_uses(&G.into())?,
            }))
        };
        self.tables = self.tables.take().or_else(tables);
    }

    /// I. `None` for the one identity in q that has no key.
    pub(super) fn receiver_point(&self, identity: &[u8]) -> Option<Affine<F>> {
        let b = integers::from_octets(identity)?;
        let p = Multiples::<Jacobian<F>>::for_one_use(&Affine::base())?;
        Multiples::sum([(&p, &b)], 8 * identity.len())
            .add(&self.z)
            .to_affine()
    }

    /// Not inlined, so that the constant-time test finds it by name.
    #[inline(never)]
    pub(crate) fn encapsulate(&self, ssv: &Ssv, identity: &[u8]) -> Option<Sealed> {
        let r_modulo_q = hash::ephemeral(ssv, identity);
        let r = Zeroizing::new(r_modulo_q.retrieve());
        let (r_times_i, g_to_r) = if let Some(tables) = &self.tables {
            let b = Fq::new(&integers::from_octets(identity)?);
            let rb = Zeroizing::new((*r_modulo_q * b).retrieve());
            let r_times_i =
                Multiples::sum([(&tables.p, &rb), (&tables.z, &r)], U1024::BITS as usize);
            (r_times_i, tables.g.times(&r))
        } else {
            let i = Multiples::<Jacobian<F>>::for_one_use(&self.receiver_point(identity)?)?;
            (
                i.times(&r),
                Multiples::<Value<F>>::for_one_use(&G.into())?.times(&r),
            )
        };
        let g_to_r = Zeroizing::new(g_to_r.to_affine()?.reduced().to_octets());

        let mut data = [0; size_of::<Encapsulated>()];
        data[..POINT_OCTETS].copy_from_slice(&r_times_i.to_affine()?.to_octets());
        data[POINT_OCTETS..].copy_from_slice(&*hash::xor(ssv, &hash::mask(&*g_to_r)));
        Some(Sealed {
            data,
            is_ambiguous: g_to_r[0] == 0,
        })
    }
}
