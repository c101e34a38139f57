use crypto_bigint::U1024;

use super::field::Field;
use super::integers::Fq;
use super::multiples::{Group, Multiples};
use super::pairing::Lines;
use super::*;
use crate::mikey::vectors::{octets, vectors};

type Affine = curve::Affine<Fp>;
type Jacobian = curve::Jacobian<Fp>;

const IDENTITY: &[u8] = &[0x5A; 32];

/// (0, 0) has the order 2.
const ORDER_2: Affine = Affine {
    x: Fp::ZERO,
    y: Fp::ZERO,
};

fn keys() -> (PublicKey, ReceiverKey) {
    let master = MasterSecret::from_octets(&[0x17; 100]).unwrap();
    let public = PublicKey::from_octets(&master.public_key().unwrap()).unwrap();
    let rsk = master.issue(IDENTITY).unwrap();
    let receiver = ReceiverKey::validate(&*rsk, IDENTITY, &public).unwrap();
    (public, receiver)
}

/// Encapsulates in one field's arithmetic, and checks that the receiver gets the SSV.
pub(super) fn transported<F: Field>(
    master: &MasterSecret,
    identity: &[u8],
    ssv: &Ssv,
    with_tables: bool,
) -> Encapsulated {
    let mut public = sender::PublicKey::<F>::from_octets(&master.public_key().unwrap()).unwrap();
    let rsk = master.issue(identity).unwrap();
    let mut receiver = receiver::ReceiverKey::validate(&*rsk, identity, &public).unwrap();
    if with_tables {
        public.prepare();
        receiver.prepare();
    }
    let data = public.encapsulate(ssv, identity).unwrap().data;
    assert_eq!(receiver.decapsulate(&data).as_ref(), Some(ssv));
    data
}

fn outside_the_subgroup(point: &[u8]) -> [u8; POINT_OCTETS] {
    let point = Jacobian::from_affine(&Affine::from_octets(point).unwrap());
    point.add(&ORDER_2).to_affine().unwrap().to_octets()
}

#[test]
fn the_base_point_pairs_with_itself_to_the_rfcs_g() {
    let lines = Lines::of(&Affine::base()).unwrap();
    assert_eq!(
        lines.pair_with(&Affine::base()).unwrap().to_octets(),
        G.to_octets()
    );
}

/// Scalars next to q make an addition meet its own point, or that point's negative.
#[test]
fn scalars_at_both_ends_of_the_range_multiply_as_repeated_addition_does() {
    let one_use = Multiples::<Jacobian>::for_one_use(&Affine::base()).unwrap();
    let many_uses = Multiples::<Jacobian>::for_many_uses(&Affine::base()).unwrap();
    let mut sum = Jacobian::IDENTITY;
    for small in (1..=65).map(U1024::from_u8) {
        sum = sum.add(&Affine::base());
        let expected = sum.to_affine().unwrap();
        assert!(
            Multiples::sum([(&one_use, &small)], 8)
                .equals(&expected)
                .to_bool()
        );
        assert!(many_uses.times(&small).equals(&expected).to_bool());
        let large = Fq::MODULUS.wrapping_sub(&small);
        for table in [&one_use, &many_uses] {
            assert!(
                table.times(&large).equals(&expected.negated()).to_bool(),
                "q - {small}"
            );
        }
    }
    assert!(many_uses.times(&U1024::ZERO).is_infinity().to_bool());
    assert!(
        many_uses
            .times(Fq::MODULUS.as_ref())
            .is_infinity()
            .to_bool()
    );
}

#[test]
fn a_point_out_of_range_off_the_curve_or_of_another_order_is_no_key() {
    let (public, _) = keys();
    let base = Affine::base().to_octets();
    assert!(PublicKey::from_octets(&base).is_some());

    let mut unreduced = base;
    let y_plus_p =
        U1024::from_be_hex(parameters::BASE_Y).wrapping_add(&U1024::from_be_hex(parameters::P));
    unreduced[129..].copy_from_slice(&y_plus_p.to_be_bytes());
    let (mut off_curve, mut compressed) = (base, base);
    off_curve[200] ^= 1;
    compressed[0] = 2;
    for bad in [&unreduced[..], &off_curve, &compressed, &base[..256], &[]] {
        assert!(Affine::from_octets(bad).is_none());
    }
    assert!(PublicKey::from_octets(&ORDER_2.to_octets()).is_none());
    assert!(PublicKey::from_octets(&outside_the_subgroup(&base)).is_none());

    let rsk = MasterSecret::from_octets(&[0x17; 100])
        .unwrap()
        .issue(IDENTITY)
        .unwrap();
    for bad in [base, ORDER_2.to_octets(), outside_the_subgroup(&*rsk)] {
        assert!(ReceiverKey::validate(&bad, IDENTITY, &public).is_none());
    }
    for bad in [&[][..], &[1], &Fq::MODULUS.to_be_bytes(), &[1; 129]] {
        assert!(MasterSecret::from_octets(bad).is_none());
    }
}

#[test]
fn tables_change_no_result_and_no_other_r_or_h_gives_a_key() {
    let (mut public, mut receiver) = keys();
    let ssv = Ssv::new([9; 16]);
    let data = public.encapsulate(&ssv, IDENTITY).unwrap().data;
    assert_eq!(receiver.decapsulate(&data), Some(ssv.clone()));
    public.prepare();
    receiver.prepare();
    assert_eq!(public.encapsulate(&ssv, IDENTITY).unwrap().data, data);
    assert_eq!(receiver.decapsulate(&data), Some(ssv));

    // The first of these pairs to the right value, so only the final comparison can refuse it.
    for r in [
        outside_the_subgroup(&data[..POINT_OCTETS]),
        ORDER_2.to_octets(),
        Affine::base().to_octets(),
    ] {
        let mut changed = data;
        changed[..POINT_OCTETS].copy_from_slice(&r);
        assert_eq!(receiver.decapsulate(&changed), None);
    }
    let mut changed = data;
    changed[272] ^= 1;
    assert_eq!(receiver.decapsulate(&changed), None);
}

#[test]
#[ignore = "reads ../shared"]
fn rfc_6508_appendix_a() {
    let all = vectors("rfc-vectors.json");
    let (set, vector) = (&all["parameter_set_1"], &all["rfc6508"]);
    assert_eq!(
        U1024::from_be_hex(parameters::P).to_be_bytes()[..],
        octets(&set["p"])
    );
    assert_eq!(Fq::MODULUS.to_be_bytes()[..], octets(&set["q"]));
    assert_eq!(G.to_octets()[..], octets(&set["g"]));

    let (master, identity) = (
        MasterSecret::from_octets(&octets(&vector["z"])).unwrap(),
        octets(&vector["ID"]),
    );
    let (z, rsk) = (
        master.public_key().unwrap(),
        master.issue(&identity).unwrap(),
    );
    assert_eq!(z[..], octets(&vector["Z"]));
    assert_eq!(rsk[..], octets(&vector["RSK"]));

    let ssv = Ssv::new(octets(&vector["SSV"]).try_into().unwrap());
    let expected = octets(&vector["encapsulated"]);
    assert_eq!(
        transported::<Fp>(&master, &identity, &ssv, false)[..],
        expected
    );
}
