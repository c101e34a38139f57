//! The encrypted URI: any text in its place, and any plaintext inside it.
#![no_main]

use mcptt_codec::model::{Document, Presence};
use mcptt_codec::{Policy, decode};
use mcptt_codec_fuzz::peer::Peer;

thread_local!(static PEER: Peer = Peer::client());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PEER.with(|peer| {
    let entity = |value: &[u8]| {
        let xml = [
            b"<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='",
            value,
            b"'/>",
        ]
        .concat();
        let received = decode(
            Presence::MEDIA_TYPE,
            &xml,
            &peer.key,
            &Policy::default().allow_unsigned(),
        );
        received.ok().map(|body| {
            body.into_inner()
                .remove::<Presence>()
                .unwrap()
                .entity
                .unwrap()
        })
    };
    // The seed is the one ciphertext that the fuzzer can know.
    if let Some(found) = entity(bytes) {
        assert_eq!(found, "sip:user2@mcptt.example");
    }
    let plaintext = String::from_utf8_lossy(bytes);
    if let Some(found) =
        entity(peer.uri(bytes).as_bytes()).filter(|found| found != &"sip:user2@mcptt.example")
    {
        assert_eq!(found, plaintext.trim_ascii());
    }
}));
