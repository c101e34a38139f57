//! The host and the IV of an encrypted URI (TS 24.379 6.6.2.3.4, TS 23.003 26.2).

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE, Engine};
use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::{Body, ErrorKind, FanOut, Profile, Protection, encode};

use super::entity;
use crate::common::*;
use crate::peer::Peer;

const BOB: &str = "sip:bob@mcptt.example";

#[test]
fn the_host_of_ts_23_003_is_read() {
    for host in ["@mc1-encrypted.", "@MC1-Encrypted."] {
        let uri = edit(Peer::client().uri(BOB), "@mc1-encryption.", host);
        assert_eq!(entity(&uri).unwrap(), BOB);

        let lenient = read_clear(format!("<presence entity='{uri}'/>"));
        refused(lenient, ErrorKind::UnknownKey, "2bfef3fe");
        let again = Body::new().with(ResourceLists::of([uri]));
        refused(
            encode(&again, &Protection::full(&key())),
            ErrorKind::AlreadyProtected,
            "encrypted already",
        );
    }
}

#[test]
fn a_switch_sends_the_host_of_ts_23_003() {
    let key = key();
    let body = Body::new().with(ResourceLists::of([BOB]));
    for (profile, host) in [
        (Profile::default(), "@mc1-encryption.3gppnetwork.org\""),
        (
            Profile::default().mc1_encrypted_host(),
            "@mc1-encrypted.3gppnetwork.org\"",
        ),
    ] {
        let fan_out = FanOut::new(&body, &profile, &["entry/@uri"]).unwrap();
        for wire in [
            encode(&body, &Protection::new(&key, &profile)).unwrap(),
            fan_out.seal(&key, &[BOB]).unwrap(),
        ] {
            assert!(text(wire.bytes()).contains(host), "{}", text(wire.bytes()));
            assert_eq!(*receive_wire(&wire, &key), body);
        }
    }
}

#[test]
fn every_iv_reads_the_same_in_both_alphabets() {
    // The element's IV is drawn from the same octets as those of the URIs.
    let mut info = McpttInfo::default();
    info.params.emergency_ind = Some(true);
    let body = Body::new().with(info).with(ResourceLists::of([BOB; 3000]));
    let wire = text(encode(&body, &Protection::full(&key())).unwrap().bytes());

    let ivs: BTreeSet<_> = wire.split(";iv=").skip(1).map(|rest| &rest[..16]).collect();
    assert_eq!(ivs.len(), 3000);
    for iv in &ivs {
        assert_eq!(
            BASE64_STANDARD.decode(iv).unwrap(),
            BASE64_URL_SAFE.decode(iv).unwrap()
        );
    }
    // By chance, a digit is missing from a place once in 10^18 runs.
    for place in 0..16 {
        let digits: BTreeSet<_> = ivs.iter().map(|iv| iv.as_bytes()[place]).collect();
        assert_eq!(digits.len(), 62);
    }
}
