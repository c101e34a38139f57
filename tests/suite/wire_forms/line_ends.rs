//! libxml2 writes the CR of a line end as `&#13;`. That is white space, not content.

use mcptt_codec::model::{Document, McpttInfo, Regroup};
use mcptt_codec::{ErrorKind, Message, Policy, ServiceConfiguration};

use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer};

const LINE_ENDS: [&str; 3] = ["&#13;\n  ", "&#xD;\n\t", " &#xd;\n&#13;\n"];

#[test]
fn an_emergency_call_from_libxml2_is_read() {
    let call = case("emergency-cr-reference.sip");
    let call = Message::parse(&call).unwrap();
    let body = call.decode(&key(), &Policy::default().strict()).unwrap();
    assert_eq!(params(&body).emergency_ind, Some(true));
}

#[test]
fn such_line_ends_between_all_tags_change_no_model() {
    for name in [
        "location",
        "mcptt-info",
        "pidf",
        "regroup",
        "resource-lists",
    ] {
        let plain = testdata(&format!("bodies/{name}.xml"));
        let expected = read_clear(&plain).unwrap();
        let media_type = expected.parts()[0].content_type();
        let protected = text(&protect(&plain).unwrap());
        let start = protected.find("<?xml").unwrap();
        let encrypted = protected[start..].split("\r\n--").next().unwrap();
        let root = encrypted.split_once("?>").unwrap().1.trim();
        for line_end in LINE_ENDS {
            let padded = root.replace("><", &format!(">{line_end}<"));
            let message = Peer::client().signed(&[(media_type, padded)]);
            let strict = Policy::default().strict();
            let body = mcptt_codec::decode(MULTIPART, &message, &key(), &strict).unwrap();
            assert_eq!(body.parts()[0].document(), expected.parts()[0].document());
        }
    }
}

#[test]
fn they_are_no_part_of_a_value_that_they_surround() {
    let peer = Peer::client();
    for pad in LINE_ENDS {
        let organisation =
            format!("<mc-org>{pad}Fire&#13;\nNorth&#13;{pad}</mc-org><anyExt>{pad}</anyExt>");
        let read = read::<McpttInfo>(&info(&organisation));
        assert_eq!(read.params.mc_org.unwrap(), "Fire\r\nNorth\r");

        let user = format!("<user>{pad}{}{pad}</user>", peer.element("sip:bob@x"));
        let regroup = format!(
            "<mcpttregroup><mcpttregroup-Params><users-for-regroup>{user}</users-for-regroup>\
             <regroup-action>create</regroup-action></mcpttregroup-Params></mcpttregroup>"
        );
        let message = peer.signed(&[(Regroup::MEDIA_TYPE, regroup)]);
        let opened = mcptt_codec::open(MULTIPART, &message, &key(), &Policy::default()).unwrap();
        assert!(text(opened.bytes()).contains("<user>sip:bob@x</user>"));
    }
}

#[test]
fn a_service_configuration_may_have_them() {
    let plain = testdata("service-configuration.xml");
    let (declaration, rest) = plain.split_once("<service-configuration-info").unwrap();
    let padded = rest.trim_end().replace('\n', "&#13;\n");
    let padded = format!("{declaration}<service-configuration-info{padded}");
    assert_eq!(
        ServiceConfiguration::from_mcptt_xml(padded.as_bytes()).unwrap(),
        ServiceConfiguration::from_mcptt_xml(plain.as_bytes()).unwrap()
    );
}

#[test]
fn text_beside_a_ciphertext_is_still_clear() {
    let peer = Peer::client();
    let flag = peer.element("<mcpttBoolean>true</mcpttBoolean>");
    let xml = info(&format!(
        "<emergency-ind>&#13;\n&#49;{flag}</emergency-ind>"
    ));
    refused(
        receive(peer.signed(&[(INFO, xml)])),
        ErrorKind::NotEncrypted,
        "emergency-ind",
    );
}
