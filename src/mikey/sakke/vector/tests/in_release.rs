//! All of SAKKE in the vector form, on IFMA or on its twin. Without `--release` that would take minutes.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use super::super::Vector;
use crate::mikey::IMessage;
use crate::mikey::sakke::curve::Affine;
use crate::mikey::sakke::tests::transported;
use crate::mikey::sakke::{Fp, MasterSecret, PublicKey, ReceiverKey, Ssv};
use crate::mikey::vectors::{octets, vectors};

#[test]
#[ignore = "needs --release, and AVX-512 IFMA or .ci/with-ifma"]
fn a_key_chooses_the_kernel() {
    let key = PublicKey::from_octets(&Affine::<Fp>::base().to_octets());
    assert!(matches!(key, Some(PublicKey::Vector(_))));
}

#[test]
#[ignore = "needs --release"]
fn seeded_keys_give_the_portable_result_with_and_without_tables() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for identity_length in [32, 64] {
        let mut seed = [0; 180];
        random.fill_bytes(&mut seed);
        let master = MasterSecret::from_octets(&seed[..100]).unwrap();
        let ssv = Ssv::new(seed[100..116].try_into().unwrap());
        let identity = &seed[116..][..identity_length];
        let expected = transported::<Fp>(&master, identity, &ssv, false);
        for with_tables in [false, true] {
            assert_eq!(
                transported::<Vector>(&master, identity, &ssv, with_tables),
                expected
            );
        }
    }
}

#[test]
#[ignore = "needs --release, and reads ../shared"]
fn rfc_6508_appendix_a() {
    let vector = &vectors("rfc-vectors.json")["rfc6508"];
    let master = MasterSecret::from_octets(&octets(&vector["z"])).unwrap();
    let ssv = Ssv::new(octets(&vector["SSV"]).try_into().unwrap());
    let data = transported::<Vector>(&master, &octets(&vector["ID"]), &ssv, false);
    assert_eq!(data[..], octets(&vector["encapsulated"]));
}

fn open(public: &PublicKey, users: &[Value], message: &Value) {
    let is_receiver = |user: &&Value| {
        user["uri"] == message["to"] && user["period_number"] == message["period_number"]
    };
    let user = users.iter().find(is_receiver).unwrap();
    let receiver =
        ReceiverKey::validate(&octets(&user["RSK"]), &octets(&user["UID"]), public).unwrap();
    let parsed = IMessage::parse(message["base64"].as_str().unwrap().as_bytes()).unwrap();
    let ssv = receiver.decapsulate(&parsed.encapsulated.unwrap()).unwrap();
    assert_eq!(ssv[..], octets(&message["key"]), "{}", message["name"]);
}

#[test]
#[ignore = "needs --release, and reads ../shared"]
fn every_message_with_a_listed_key_gives_it() {
    let mut opened = 0;
    for source in ["alea", "own", "streamwide"] {
        let all = vectors(&format!("messages-{source}.json"));
        let sets = all["sets"].as_array().unwrap();
        for set in sets.iter().filter(|set| set["kms"].is_object()) {
            let public = PublicKey::in_vector_form(&octets(&set["kms"]["Z"])).unwrap();
            let messages = set["messages"].as_array().unwrap();
            for message in messages.iter().filter(|message| message["key"].is_string()) {
                open(&public, set["users"].as_array().unwrap(), message);
                opened += 1;
            }
        }
    }
    assert_eq!(opened, 20);
}

#[test]
#[ignore = "needs --release"]
fn the_tables_of_a_key_set_take_at_most_2_mb() {
    let master = MasterSecret::from_octets(&[0x17; 100]).unwrap();
    let mut public = PublicKey::in_vector_form(&master.public_key().unwrap()).unwrap();
    let rsk = master.issue(b"b").unwrap();
    let mut receiver = ReceiverKey::validate(&*rsk, b"b", &public).unwrap();
    let heap = allocation_counter::measure(|| {
        public.prepare();
        receiver.prepare();
    });
    assert!((1_000_000..2_000_000).contains(&heap.bytes_current));
}
