//! What runs under memcheck. The library marks an RSK or SSK itself, once it has validated it.

use std::hint::black_box;

use crate::eccsi::{self, SigningKey};
use crate::public::verdicts;
use crate::random;
use crate::sakke::{self, Encapsulated, POINT_OCTETS, PublicKey, ReceiverKey, Ssv};
use crate::valgrind::{concealed, is_concealed, revealed};

const IDENTITY: &[u8] = &[0x5A; 32];
const KEY: [u8; 16] = *b"sixteen octets!!";

/// Its pairing value starts with a zero octet.
const AMBIGUOUS_KEY: [u8; 16] = 80_u128.to_be_bytes();
/// Its H from a sender that drops that octet.
const H_IF_ZERO_DROPPED: [u8; 16] = 0x352F_F219_2B78_69BE_F6A9_E942_629A_E2BE_u128.to_be_bytes();

/// Reveals a result. If it were defined already, the marks would have been lost on the way.
#[track_caller]
fn result<T>(value: T) -> T {
    assert!(is_concealed(&value), "no secret reached this");
    revealed(value)
}

/// Reads a KMS's key, and so chooses the arithmetic.
pub type Arithmetic = fn(&[u8]) -> Option<PublicKey>;

/// Valgrind has no AVX-512, so this is what a key chooses under it.
pub const PORTABLE: Arithmetic = PublicKey::from_octets;
/// The vector kernel's own source, over lane operations in plain arithmetic.
#[cfg(target_arch = "x86_64")]
pub const TWIN: Arithmetic = PublicKey::in_vector_form;
#[cfg(not(target_arch = "x86_64"))]
pub const TWIN: Arithmetic = |_| panic!("the kernel is for x86-64 only");

fn sakke_keys(arithmetic: Arithmetic) -> (PublicKey, ReceiverKey) {
    let master = sakke::MasterSecret::from_octets(&[0x17; 100]).unwrap();
    let public = arithmetic(&master.public_key().unwrap()).unwrap();
    let rsk = master.issue(IDENTITY).unwrap();
    let receiver = ReceiverKey::validate(&*rsk, IDENTITY, &public).unwrap();
    (public, receiver)
}

fn sealed(public: &PublicKey, key: [u8; 16]) -> Encapsulated {
    public.encapsulate(&Ssv::new(key), IDENTITY).unwrap().data
}

/// The secrets are the SSV, and so r and g^r.
pub fn encapsulation(arithmetic: Arithmetic) {
    let (plain, _) = sakke_keys(arithmetic);
    let mut prepared = plain.clone();
    prepared.prepare();
    for (key, is_ambiguous) in [(KEY, false), (AMBIGUOUS_KEY, true)] {
        let expected = sealed(&plain, key);
        for public in [&plain, &prepared] {
            let ssv = Ssv::new(concealed(key));
            let sealed = public.encapsulate(&ssv, IDENTITY).unwrap();
            // The ciphertext is sent.
            assert_eq!(result(sealed.data), expected);
            // The sender branches on this, to throw such a key away. Of a key that it keeps, this
            // tells what holds for them all.
            assert_eq!(result(sealed.is_ambiguous), is_ambiguous);
            assert_eq!(verdicts(), []);
        }
    }
}

/// The secrets are the RSK, and so its table, the pairing value, the SSV and r.
pub fn decapsulation(arithmetic: Arithmetic) {
    let (public, plain) = sakke_keys(arithmetic);
    let mut prepared = plain.clone();
    prepared.prepare();

    let (ordinary, ambiguous) = (sealed(&public, KEY), sealed(&public, AMBIGUOUS_KEY));
    let with_h = |mut data: Encapsulated, h: [u8; 16]| {
        data[POINT_OCTETS..].copy_from_slice(&h);
        data
    };
    let zero_dropped = with_h(ambiguous, H_IF_ZERO_DROPPED);
    let messages: [(_, _, &[bool]); 5] = [
        (ordinary, Some(KEY), &[true]),
        (ambiguous, Some(AMBIGUOUS_KEY), &[true]),
        (zero_dropped, Some(AMBIGUOUS_KEY), &[false, true]),
        // A refusal takes two tries, whatever the pairing value starts with.
        (with_h(ordinary, [0; 16]), None, &[false, false]),
        (with_h(ambiguous, [0; 16]), None, &[false, false]),
    ];
    for receiver in [&plain, &prepared] {
        for (data, key, tries) in messages {
            assert_eq!(receiver.decapsulate(&data).map(|ssv| result(*ssv)), key);
            assert_eq!(verdicts(), tries);
        }
    }
}

/// The secrets are the SSK and j.
pub fn signing() {
    let master = eccsi::MasterSecret::from_octets(&[7; 32]).unwrap();
    let (ssk, pvt) = master.issue(IDENTITY).unwrap();
    let key = SigningKey::validate(&*ssk, &pvt.octets, IDENTITY, &master.kpak).unwrap();

    // With a defined j, only the SSK can leave its mark.
    result(key.sign(b"text").unwrap());
    random::conceal_draws();
    let signature = key.sign(b"text").unwrap();
    // Only j can mark r.
    result(*signature.first_chunk::<32>().unwrap());
    // The signature is sent.
    assert!(eccsi::verify(
        b"text",
        &result(signature),
        IDENTITY,
        &master.kpak
    ));
    assert_eq!(verdicts(), []);
}

pub fn secret_index() {
    let table = black_box([0_u8; 32]);
    black_box(table[usize::from(concealed(7_u8) % 32)]);
}

/// A bit stays secret when a copy of it is declassified.
pub fn secret_branch() {
    let octet = concealed(0_u8);
    black_box(crate::Public::Accepted.declassify(octet == 0));
    if octet == 0 {
        println!("zero");
    }
}
