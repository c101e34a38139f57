//! Bodies inside bodies: a REFER's list entries, and a third-party REGISTER.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::resource_lists::Entry;
use mcptt_codec::model::{Document, ResourceLists};
use mcptt_codec::procedure::{Procedure, RequestKind};
use mcptt_codec::{
    Body, Message, Policy, Profile, Protection, Referral, Release, decode, encode, reprotect,
};

use crate::common::*;
use crate::peer::*;

fn escape(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("%{byte:02X}")).collect()
}

/// A REFER's body from the test peer, with its outer layer protected.
fn refer(peer: &Peer, inner: &[u8]) -> Vec<u8> {
    let uri = format!(
        "sip:g@x?Priority=urgent&Content-Type={}&body={}",
        escape(MULTIPART.as_bytes()),
        escape(inner)
    );
    peer.signed(&[(
        ResourceLists::MEDIA_TYPE,
        list(&format!("<list><entry uri='{}'/></list>", peer.uri(uri))),
    )])
}

fn referral(body: &Body) -> Referral {
    Referral::from_entry(
        body.get::<ResourceLists>()
            .unwrap()
            .entries()
            .next()
            .unwrap(),
    )
    .unwrap()
}

#[test]
fn both_layers_are_opened_and_the_policy_applies_to_each() {
    let peer = Peer::client();
    let encrypted = info(&format!(
        "<emergency-ind type='Encrypted'>{}</emergency-ind>",
        peer.element("<mcpttBoolean>true</mcpttBoolean>")
    ));
    let inner = peer.signed(&[("application/sdp", "v=0"), (INFO, &encrypted)]);
    let found = referral(&receive(refer(&peer, &inner)).unwrap());
    assert_eq!(
        (found.target.as_str(), &found.headers[..]),
        ("sip:g@x", &[("Priority".into(), "urgent".into())][..])
    );
    assert_eq!(
        (params(&found.body).emergency_ind, found.body.sdp()),
        (Some(true), Some(&b"v=0"[..]))
    );

    refused(
        receive(refer(&peer, &multipart(&[(INFO, &encrypted)]))),
        Unsigned,
        "part 1.1",
    );
    refused(
        receive(refer(&peer, &peer.signed(&[(INFO, info(EMERGENCY))]))),
        NotEncrypted,
        "emergency-ind",
    );
    refused(
        receive(refer(
            &peer,
            edit(&inner, "<mcptt-Params>", "<mcptt-Params> ").as_bytes(),
        )),
        DigestMismatch,
        "part 1.2",
    );
    refused(
        receive(refer(&peer, &Peer::server().signed(&[(INFO, info(""))]))),
        UnknownKey,
        "3a5c0001",
    );
    refused(
        receive(refer(
            &peer,
            &peer.signed(&[(INFO, info("<broadcast-ind>maybe</broadcast-ind>"))]),
        )),
        InvalidValue,
        "broadcast-ind",
    );
    let deviant = refer(&peer, &peer.signed(&[(INFO, "<mcpttinfo/>")]));
    refused(
        decode(MULTIPART, &deviant, &peer.key, &Policy::default().strict()),
        Deviation,
        "part 1.1",
    );
}

#[test]
fn the_inner_body_is_protected_before_the_list_on_either_path() {
    let call = ann_on("SECRET")
        .chat_call("sip:g@x")
        .emergency()
        .with_sdp("v=0")
        .by_refer("d")
        .into_request()
        .unwrap();
    let refer_to = call
        .headers
        .get("Refer-To")
        .unwrap()
        .trim_matches(['<', '>']);
    assert!(!format!("{call:?}").contains("SECRET"));
    let (key, clear) = (key(), encode(&call.body, &Protection::none()).unwrap());
    // With the URI exempt, the inner layer can be seen.
    let outer_clear = Profile::default().exempt("entry/@uri").unwrap();
    for profile in [
        &Profile::default(),
        &Profile::default().whole_lists(),
        &outer_clear,
    ] {
        let protection = Protection::new(&key, profile);
        for wire in [
            encode(&call.body, &protection),
            mcptt_codec::protect(clear.content_type(), clear.bytes(), &protection),
        ] {
            let wire = wire.unwrap();
            let sent = text(wire.bytes());
            assert!(
                !sent.contains("SECRET")
                    && sent.contains("%3CSignatureValue") == (*profile == outer_clear)
            );
            let received = decode(
                wire.content_type(),
                wire.bytes(),
                &key,
                &Policy::default().allow_clear().strict(),
            )
            .unwrap();
            assert_eq!(*received, call.body);
            assert!(received.part_by_url(refer_to).is_some());
        }
    }
}

#[test]
fn what_arrived_encrypted_in_an_inner_body_leaves_encrypted() {
    let (client, server) = (Peer::client(), Peer::server());
    let message = refer(
        &client,
        &client.signed(&[(
            INFO,
            info(&format!("<mc-org>{}</mc-org>", client.element("SECRET"))),
        )]),
    );
    let (received, profile) = (
        receive(&message).unwrap(),
        Profile::default().exempt("entry/@uri").unwrap(),
    );
    let next_hop = Protection::new(&server.key, &profile);
    let rebuilt = Body::new().with(ResourceLists::from_iter([referral(&received)
        .to_entry()
        .unwrap()]));
    let raw = reprotect(
        MULTIPART,
        &message,
        &client.key,
        &Policy::default(),
        &next_hop,
    )
    .unwrap()
    .into_inner();
    for wire in [&received, &referral(&received).body, &rebuilt]
        .map(|body| encode(body, &next_hop).unwrap())
        .iter()
        .chain([&raw])
    {
        assert!(text(wire.bytes()).contains("mc-org") && !text(wire.bytes()).contains("SECRET"));
    }
}

#[test]
fn the_release_applies_to_the_inner_body() {
    let mut inner = Referral::new("sip:g@x");
    inner.body = body_of(
        ann_on("c")
            .prearranged_call("sip:g@x")
            .associated_group("own")
            .into_request(),
    );
    let profile = Profile::default()
        .with_release(Release::V17_15)
        .without_encryption()
        .without_signatures();
    let wire = encode(
        &Body::new().with(ResourceLists::from_iter([inner.to_entry().unwrap()])),
        &Protection::keyless(&profile),
    )
    .unwrap();
    assert!(text(wire.bytes()).contains("%3Cassociated-group-id%3Eown%3C"));
}

#[test]
fn a_uri_may_carry_a_single_body_and_may_omit_its_type() {
    let xml = info(EMERGENCY);
    for headers in [
        format!("c={INFO}&BODY={}", escape(xml.as_bytes())),
        format!("body={}", escape(xml.as_bytes())),
        format!(
            "Content-Length=1&body={}",
            escape(&multipart(&[(INFO, &xml)]))
        ),
    ] {
        let body = Body::new().with(ResourceLists::of([format!("sip:a?b@x?{headers}")]));
        let profile = Profile::default().exempt("entry/@uri").unwrap();
        let wire = encode(&body, &Protection::new(&key(), &profile)).unwrap();
        assert!(
            !text(wire.bytes()).contains("Boolean") && text(wire.bytes()).contains("EncryptedData")
        );
        let found = referral(
            &decode(
                wire.content_type(),
                wire.bytes(),
                &key(),
                &Policy::default().allow_clear(),
            )
            .unwrap(),
        );
        assert_eq!(
            (found.target.as_str(), params(&found.body).emergency_ind),
            ("sip:a?b@x", Some(true))
        );
    }
    refused(
        Referral::from_entry(&Entry::new("sip:g@x?body=a&body=b")),
        Conflict,
        "two body headers",
    );
}

#[test]
fn a_list_without_an_id_gets_the_one_that_refer_to_names() {
    let clear = format!(
        "REFER sip:a@x SIP/2.0\r\nr: <cid:the%20list@x>;p=1\r\nc: {}\r\n\r\n{}",
        ResourceLists::MEDIA_TYPE,
        list("")
    );
    let opened = read_clear(open(protect(clear).unwrap()).unwrap()).unwrap();
    assert_eq!(opened.parts()[0].content_id().unwrap(), "the list@x");
}

#[test]
fn the_register_inside_a_third_party_register_is_protected_too() {
    let xml = info(
        "<mcptt-access-token type='Normal'><mcpttString>SECRET</mcpttString></mcptt-access-token><mcptt-client-id type='Normal'><mcpttString>c</mcpttString></mcptt-client-id>",
    );
    let inner = format!(
        "REGISTER sip:x SIP/2.0\r\nContent-Type: {INFO}\r\nContent-Length: {}\r\n\r\n{xml}",
        xml.len()
    );
    let clear = format!(
        "REGISTER sip:as SIP/2.0\r\nContent-Type: {MULTIPART}\r\n\r\n{}",
        text(&multipart(&[("message/sip", inner)]))
    );
    refused(open(&clear), Unsigned, INFO);

    let typed = Message::parse(clear.as_bytes())
        .unwrap()
        .encode(&read_clear(&clear).unwrap(), &Protection::full(&key()))
        .unwrap();
    for protected in [protect(&clear).unwrap(), typed] {
        assert!(!text(&protected).contains("SECRET"));
        let received = Message::parse(&protected)
            .unwrap()
            .decode(&key(), &Policy::default().strict())
            .unwrap();
        let procedure = Procedure::of(&received, RequestKind::Register).unwrap();
        assert!(
            matches!(procedure, Procedure::ServiceAuthorisation { token, .. } if token.expose() == "SECRET")
        );
    }
}
