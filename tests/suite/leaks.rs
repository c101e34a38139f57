//! Sending fails closed.

use mcptt_codec::model::ResourceLists;
use mcptt_codec::procedure::Forward;
use mcptt_codec::{Body, Message, Policy, Protection, encode};

use crate::common::*;
use crate::peer::Peer;

#[test]
fn entries_cloned_out_of_an_encrypted_list_stay_hidden() {
    let peer = Peer::client();
    let entries = "<entry uri='sip:a@x'><display-name>SECRET</display-name></entry><entry uri='sip:b@x'/>";
    for xml in [
        list(&peer.element(format!("<list>{entries}</list>"))),
        list(&format!("<list>{}</list>", peer.element(entries))),
    ] {
        let received = receive(peer.signed(&[("application/resource-lists+xml", xml)])).unwrap();
        let all: Vec<_> = received.get::<ResourceLists>().unwrap().entries().cloned().collect();
        let send = |entries: &[_]| {
            let body = Body::new().with(entries.iter().cloned().collect::<ResourceLists>());
            let wire = encode(&body, &Protection::full(&key())).unwrap();
            assert_eq!(*receive_wire(&wire, &key()), body);
            text(wire.bytes())
        };
        assert!(!send(&all[..1]).contains("SECRET"));
        assert!(send(&all[1..]).contains("<entry uri=\"sip:"), "an entry with only a URI needs no more");
    }
}

#[test]
fn forward_drops_the_access_token_in_any_form() {
    for token in [
        "<mcptt-access-token type='Normal'><mcpttString>SECRET</mcpttString></mcptt-access-token>",
        "<mcptt-access-token type='Encrypted'><mcpttString>SECRET</mcpttString></mcptt-access-token>",
        "<anyExt><v:mcptt-access-token xmlns:v='urn:v'>SECRET</v:mcptt-access-token></anyExt>",
    ] {
        let received = read_clear(info(token)).unwrap().into_inner();
        let clear = |body: &Body| text(encode(body, &Protection::none()).unwrap().bytes());
        assert!(clear(&received).contains("SECRET"));
        assert!(!clear(&Forward::new(received, "sip:ann@x").into_body().unwrap()).contains("SECRET"), "{token}");
    }
}

#[test]
fn rule_8_debug_of_an_opened_message_shows_no_octets() {
    let protected = protect(testdata("bodies/mcptt-info.xml")).unwrap();
    let opened = Message::parse(&protected).unwrap().open(&key(), &Policy::default()).unwrap();
    assert_eq!(format!("{opened:?}"), "Received { key_ids: [KeyId(2bfef3fe)], signed: true, deviations: [], .. }");
}
