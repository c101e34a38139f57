//! The parts that programs took as octets before they had a model, and that now are both.

use mcptt_codec::model::{Document, MbmsUsage, McpttInfo};
use mcptt_codec::{Body, DeviationKind, ErrorKind, Part, Profile, Protection, encode};

use crate::common::*;
use crate::peer::{Peer, base64};

const NAMES: [&str; 5] = [
    "kms-redirect",
    "mbms-usage",
    "mbs-usage",
    "message-store",
    "transmission-request",
];

fn usage() -> String {
    testdata("bodies/mbms-usage.xml")
}

fn in_clear(body: &Body) -> String {
    text(encode(body, &Protection::none()).unwrap().bytes())
}

#[test]
fn each_has_its_octets_beside_its_model_and_is_sent_on_as_those() {
    for name in NAMES {
        let xml = testdata(&format!("bodies/{name}.xml"));
        let body = receive_message(protect(&xml).unwrap()).unwrap();
        let part = &body.parts()[0];
        assert_eq!(part.bytes(), Some(xml.as_bytes()));
        assert_eq!(part.document().unwrap().media_type(), part.content_type());
        assert_eq!(in_clear(&body), xml);
        assert_eq!(*body, Body::new().with(Part::new(part.content_type(), xml)));
    }
}

#[test]
fn a_change_to_the_model_is_sent() {
    let entity = format!(
        "Content-Type: {};charset=utf-8\r\nContent-Transfer-Encoding: base64\r\n\r\n{}",
        MbmsUsage::MEDIA_TYPE,
        base64(usage())
    );
    let mut body = read_clear(entity).unwrap().into_inner();
    assert!(body.get_mut::<McpttInfo>().is_none() && body.parts()[0].bytes().is_some());

    body.get_mut::<MbmsUsage>().unwrap().version = 2;
    assert_eq!(body.parts()[0].bytes(), None);
    let wire = encode(&body, &Protection::full(&key())).unwrap();
    let mut received = receive_wire(&wire, &key()).into_inner();
    assert_eq!(received, body);
    assert_eq!(received.remove::<MbmsUsage>().unwrap().version, 2);
    assert_eq!(received, Body::new());
}

#[test]
fn one_that_the_model_cannot_hold_is_still_given_as_octets() {
    for xml in [
        edit(usage(), "<version>1</version>", ""),
        edit(usage(), ">65<", ">high<"),
        edit(usage(), "mcpttMbmsUsage", "invented"),
        "<usage/>".into(),
    ] {
        let body = receive(Peer::client().signed(&[(MbmsUsage::MEDIA_TYPE, &xml)])).unwrap();
        assert_eq!(body.parts()[0].bytes(), Some(xml.as_bytes()));
        assert!(body.get::<MbmsUsage>().is_none());
        assert_eq!(kinds(body.deviations()), [DeviationKind::Unreadable]);
        let sent = encode(&body, &Protection::full(&key())).unwrap();
        assert!(text(sent.bytes()).contains(&xml));
    }
}

#[test]
fn one_that_was_taken_under_any_media_type_still_is() {
    for name in ["kms-redirect", "message-store", "transmission-request"] {
        let xml = testdata(&format!("bodies/{name}.xml"));
        let body = receive(Peer::client().signed(&[("application/xml", &xml)])).unwrap();
        assert_eq!(
            body.part("application/xml").unwrap().bytes(),
            Some(xml.as_bytes())
        );
        assert_eq!(models(&body), models(&read_clear(&xml).unwrap()));
        assert_eq!(kinds(body.deviations()), [DeviationKind::Framing]);
        encode(&body, &Protection::full(&key())).unwrap();
    }
}

#[test]
fn its_media_type_hides_no_other_document_and_can_still_pass_through() {
    let relabelled = Peer::client().signed(&[(MbmsUsage::MEDIA_TYPE, info(""))]);
    refused(
        receive(relabelled),
        ErrorKind::UnexpectedRoot,
        "but the media type is not",
    );

    let profile = Profile::default()
        .pass_through(MbmsUsage::MEDIA_TYPE)
        .unwrap();
    let body = read_clear(usage()).unwrap();
    let sent = encode(&body, &Protection::new(&key(), &profile)).unwrap();
    assert!(text(sent.bytes()).contains(&usage()));
}

#[test]
fn what_came_encrypted_leaves_encrypted_in_either_form() {
    let peer = Peer::client();
    let group = "sip:fire-north@mcptt.example";
    let xml = edit(usage(), group, &peer.element(group));
    let body = receive(peer.signed(&[(MbmsUsage::MEDIA_TYPE, xml)])).unwrap();
    assert_eq!(body.parts()[0].bytes(), Some(usage().as_bytes()));
    for form in [&*body, &models(&body)] {
        let sent = encode(form, &Protection::full(&peer.key)).unwrap();
        assert!(!text(sent.bytes()).contains(group));
    }
}

#[cfg(feature = "serde")]
#[test]
fn json_has_both_forms_and_is_sent_only_if_they_agree() {
    use serde_json::{Value, json};

    let entity = format!(
        "Content-Type: {};charset=utf-8\r\n\r\n{}",
        MbmsUsage::MEDIA_TYPE,
        usage()
    );
    let original = serde_json::to_value(&*read_clear(entity).unwrap()).unwrap();
    assert_eq!(original["parts"][0]["text"], usage());
    let send = |change: fn(&mut Value), left_out: &str| {
        let mut json = original.clone();
        change(&mut json["parts"][0]);
        json["parts"][0].as_object_mut().unwrap().remove(left_out);
        let wire = encode(&serde_json::from_value(json).unwrap(), &Protection::none())?;
        Ok(read::<MbmsUsage>(&text(wire.bytes())).version)
    };
    let in_document =
        |part: &mut Value| part["document"]["mcptt-mbms-usage-info"]["version"] = json!(2);
    let in_text = |part: &mut Value| part["text"] = json!(edit(usage(), ">1<", ">3<"));

    assert_eq!(send(|_| {}, ""), Ok(1));
    refused(send(in_document, ""), ErrorKind::Conflict, "disagree");
    refused(send(in_text, ""), ErrorKind::Conflict, "disagree");
    assert_eq!(send(in_document, "text"), Ok(2));
    assert_eq!(send(in_text, "document"), Ok(3));
}
