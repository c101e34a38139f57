//! A part that is one `EncryptedData` (TS 33.180 9.3.2).

use mcptt_codec::model::{Document, McpttInfo, Presence};
use mcptt_codec::{
    Body, ErrorKind, FanOut, Limits, Policy, Profile, Protection, Unverified, Wire, encode,
    reprotect,
};

use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer, XMLENC};

fn call() -> String {
    info(&format!(
        "<session-type>chat</session-type>\
         <mcptt-request-uri type=\"Normal\"><mcpttURI>sip:g@x</mcpttURI></mcptt-request-uri>\
         {EMERGENCY}<mc-org>SECRET</mc-org>"
    ))
}

fn whole(media_type: &str, plaintext: impl AsRef<[u8]>) -> Vec<u8> {
    let peer = Peer::client();
    peer.signed(&[(media_type, peer.element(plaintext))])
}

#[test]
fn it_is_opened_whatever_its_type_and_its_plaintexts_encoding() {
    let peer = Peer::client();
    let declared = format!("<?xml version='1.0' encoding='UTF-8'?>\n{}", call());
    let utf_16 = format!("\u{FEFF}{}", call());
    let utf_16 = utf_16.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let content = format!("{XMLENC}Content");
    for plaintext in [call().into_bytes(), declared.into_bytes(), utf_16] {
        for kind in [&content, &format!("{XMLENC}Element"), "Group call request"] {
            let part = edit(peer.element(&plaintext), &content, kind);
            let message = peer.signed(&[(INFO, part)]);
            assert_eq!(
                receive(&message).unwrap().get(),
                Some(&read::<McpttInfo>(&call()))
            );

            let opened = mcptt_codec::open(MULTIPART, &message, &peer.key, &Policy::default());
            assert!(text(opened.unwrap().bytes()).contains(&format!("\r\n\r\n{}\r\n", call())));
            let unverified = Unverified::parse(MULTIPART, &message, &Limits::default()).unwrap();
            assert_eq!(unverified.key_ids().unwrap(), [peer.key.id()]);
        }
    }
}

#[test]
fn items_that_are_encrypted_inside_it_are_opened_too() {
    let flag = Peer::client().element("<mcpttBoolean>true</mcpttBoolean>");
    let plaintext = info(&format!(
        "<emergency-ind type='Encrypted'>{flag}</emergency-ind>"
    ));
    let body = receive(whole(INFO, plaintext)).unwrap();
    assert_eq!(params(&body).emergency_ind, Some(true));
}

#[test]
fn its_plaintext_must_be_a_document_whose_root_fits_the_media_type() {
    for media_type in [Presence::MEDIA_TYPE, "application/vnd.example+xml"] {
        let error = refused(
            receive(whole(media_type, call())),
            ErrorKind::UnexpectedRoot,
            "root",
        );
        assert_eq!(error.warning().unwrap().code(), 139);
    }
    for plaintext in [
        "SECRET",
        "<SECRET>",
        &call().repeat(2),
        &Peer::client().element(call()),
    ] {
        let error = refused(
            receive(whole(INFO, plaintext)),
            ErrorKind::Undecryptable,
            "document",
        );
        assert_eq!(error.warning().unwrap().code(), 140);
        assert!(!error.to_string().contains("SECRET"));
    }
}

#[test]
fn it_leaves_as_it_came() {
    let next = Peer::server().key;
    let protection = Protection::full(&next);
    let check = |wire: &Wire, expected: &Body| {
        let sent = text(wire.bytes());
        assert!(
            !sent.contains("SECRET") && !sent.contains("<mcpttinfo"),
            "{sent}"
        );
        assert_eq!(*receive_wire(wire, &next), *expected);
    };
    for (media_type, plaintext) in [
        (INFO, call()),
        (
            "application/vnd.example+xml",
            "<!--SECRET--><a b='SECRET'/>".into(),
        ),
    ] {
        let message = whole(media_type, plaintext);
        let body = receive(&message).unwrap();
        let relayed = reprotect(MULTIPART, &message, &key(), &Policy::default(), &protection);
        check(&relayed.unwrap(), &body);
        check(&encode(&body, &protection).unwrap(), &body);
    }

    let mut moved = McpttInfo::default();
    moved.params = params(&receive(whole(INFO, call())).unwrap()).clone();
    let body = Body::new().with(moved);
    let profile = Profile::default();
    let fan_out = FanOut::new(&body, &profile, &["mcptt-request-uri"]).unwrap();
    check(&fan_out.seal(&next, &["sip:g@x"]).unwrap(), &body);
}

#[test]
fn exempting_the_root_sends_it_item_by_item() {
    let body = receive(whole(INFO, call())).unwrap();
    let profile = Profile::default().exempt("/mcpttinfo").unwrap();
    let sent = text(
        encode(&body, &Protection::new(&key(), &profile))
            .unwrap()
            .bytes(),
    );
    assert!(sent.contains("<session-type>chat<") && !sent.contains("sip:g@x"));
}

#[cfg(feature = "cli")]
#[test]
fn inspect_shows_its_values() {
    let entity = crate::cli::entity(&whole(INFO, call()));
    let message = [b"INVITE sip:a@x SIP/2.0\r\n", &entity[..]].concat();
    let shown = text(&crate::cli::run("inspect --keys KEYS -", message).ok());
    assert!(
        shown.contains("decrypted: /mcpttinfo/mcptt-Params/emergency-ind = true"),
        "{shown}"
    );
}
