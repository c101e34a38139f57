//! The `GKTPs` in an xcap-diff (TS 24.481 6.3.13, 7.7).

use mcptt_codec::model::XcapDiff;
use mcptt_codec::model::gktp::{Gktps, KeyPayload, KeyPayloads};
use mcptt_codec::model::xcap_diff::{Change, ElementState};
use mcptt_codec::{DeviationKind, ErrorKind, from_xml, to_xml};

use crate::common::*;

fn notification() -> String {
    testdata("bodies/group-keys.xml")
}

fn state(diff: &mut XcapDiff) -> &mut ElementState {
    match &mut diff.changes[0] {
        Change::Element(state) => state,
        other => panic!("{other:?}"),
    }
}

fn one_key() -> Gktps {
    let mut payloads = KeyPayloads::default();
    payloads.payloads.push(KeyPayload::new("7", "011A07"));
    let mut keys = Gktps::default();
    keys.gmk_gktps = Some(payloads);
    keys
}

#[test]
fn they_are_typed_beside_the_content_that_holds_them() {
    let in_document = notification()
        .replace(
            "<k:GKTPs>",
            "<group xmlns='urn:oma:xml:poc:list-service'><list-service><k:GKTPs>",
        )
        .replace("</k:GKTPs>", "</k:GKTPs></list-service></group>");
    for xml in [notification(), in_document] {
        let mut body = receive_message(protect(&xml).unwrap())
            .unwrap()
            .into_inner();
        let diff = body.get_mut::<XcapDiff>().unwrap();
        assert_eq!(leaves(&to_xml(diff).unwrap()), leaves(&xml));

        let keys = state(diff).gktps.take().unwrap().gmk_gktps.unwrap();
        assert_eq!(keys.payloads[0].hex, "011A05");
        assert_eq!(
            keys.regrouped[0].temporary_group_id,
            "sip:flood@mcptt.example"
        );
        assert_eq!(leaves(&to_xml(diff).unwrap()), leaves(&xml));
    }
}

#[test]
fn the_typed_form_alone_is_written() {
    let mut element = ElementState::new("keys");
    element.gktps = Some(one_key());
    let mut diff = XcapDiff::new("https://gms.mcptt.example/");
    diff.changes.push(Change::Element(element));
    let xml = to_xml(&diff).unwrap();
    assert!(
        leaves(&xml).contains(&"element/GKTPs/GMK-GKTPs/GKTP=011A07".into()),
        "{xml}"
    );
    assert_eq!(state(&mut read(&xml)).gktps, Some(one_key()));
}

#[test]
fn two_forms_that_disagree_are_not_written() {
    let mut diff: XcapDiff = read(&notification());
    state(&mut diff).gktps = Some(one_key());
    let error = refused(to_xml(&diff), ErrorKind::Conflict, "disagree");
    assert_eq!(error.place().path(), Some("/xcap-diff/element/GKTPs"));

    state(&mut diff).content.clear();
    assert!(to_xml(&diff).unwrap().contains("011A07"));
}

#[test]
fn keys_that_cannot_be_typed_stay_in_the_content_with_a_deviation() {
    for xml in [
        edit(notification(), "temporary-MCPTT-group-ID", "group"),
        edit(notification(), "</element>", "<k:GKTPs/></element>"),
    ] {
        let received = from_xml::<XcapDiff>(xml.as_bytes()).unwrap();
        assert_eq!(kinds(received.deviations()), [DeviationKind::Unreadable]);
        let mut diff = received.into_inner();
        assert_eq!(state(&mut diff).gktps, None);
        assert_eq!(leaves(&to_xml(&diff).unwrap()), leaves(&xml));
    }
}

#[test]
fn any_number_of_those_is_read() {
    let twice = "<element sel='a'><k:GKTPs/><k:GKTPs/></element>".repeat(3000);
    let xml = edit(
        notification(),
        "</xcap-diff>",
        &format!("{twice}</xcap-diff>"),
    );
    let received = from_xml::<XcapDiff>(xml.as_bytes()).unwrap();
    assert_eq!(received.changes.len(), 3001);
    assert!(
        received
            .deviations()
            .last()
            .unwrap()
            .to_string()
            .contains("like every later one")
    );
}
