//! Where the standards have two names for one thing, both are read.

use mcptt_codec::model::{Document, LocationInfo, McpttInfo, McvideoInfo, McvideoLocationInfo};
use mcptt_codec::procedure::Priority;
use mcptt_codec::{ErrorKind, Message, Policy};

use crate::common::*;
use crate::peer::{INFO, Peer};

const LOCATION: &str = "application/vnd.3gpp.location-info+xml";

/// TS 24.281 6.2.9.1.
#[test]
fn a_location_under_the_shared_media_type_is_of_the_service_of_its_namespace() {
    let call = case("location-info-alias.sip");
    let call = Message::parse(&call).unwrap();
    let body = call.decode(&key(), &Policy::default().strict()).unwrap();
    assert_eq!(Priority::of(&body), Priority::Emergency);
    assert!(body.get::<McvideoLocationInfo>().is_some() && body.get::<LocationInfo>().is_none());
}

#[test]
fn a_document_under_another_name_of_its_type_is_read_and_protected_alike() {
    let location = testdata("bodies/location.xml");
    let entries = testdata("bodies/resource-lists.xml");
    for (media_type, xml) in [
        (LOCATION, location.clone()),
        (LOCATION, location.replace("mcpttLoc", "mcdataLoc")),
        ("application/vnd.3gpp.mcpttinfo+xml", info(EMERGENCY)),
        ("application/g.3gpp.mcptt-info+xml", info(EMERGENCY)),
        ("application/resources-list+xml", entries.clone()),
        ("application/resources-lists+xml", entries),
    ] {
        let clear = Peer::client().signed(&[(media_type, &xml)]);
        refused(receive(clear), ErrorKind::NotEncrypted, "in clear");

        let protected = protect(format!("Content-Type: {media_type}\r\n\r\n{xml}")).unwrap();
        assert!(text(&protected).contains(media_type));
        assert_eq!(
            *receive_message(protected).unwrap(),
            *read_clear(xml).unwrap()
        );
    }
}

#[test]
fn such_a_name_hides_no_other_document() {
    let relabelled = Peer::client().signed(&[(LOCATION, info(""))]);
    refused(
        receive(relabelled),
        ErrorKind::UnexpectedRoot,
        McpttInfo::MEDIA_TYPE,
    );

    let twice = [
        (INFO, info("")),
        ("application/vnd.3gpp.mcpttinfo+xml", info("")),
    ];
    refused(
        receive(Peer::client().signed(&twice)),
        ErrorKind::Conflict,
        "two parts",
    );
}

/// TS 24.281 F.1.2.
#[test]
fn a_gktp_in_the_namespace_of_mcvideo_is_typed() {
    let body = read_clear(case("mcvideo-gktp-namespace.mime")).unwrap();
    let keys = body
        .get::<McvideoInfo>()
        .unwrap()
        .params
        .mkfc_gktps
        .as_ref()
        .unwrap();
    assert_eq!(keys.payloads[0].hex, "0A0B");
    assert!(keys.extensions.is_empty());
}

/// TS 24.379 V18.5.0 F.1.2.
#[test]
fn the_migration_result_is_read_as_its_first_schema_spells_it() {
    let result = EMERGENCY.replace("emergency-ind", "migration-autho-result");
    let read = read::<McpttInfo>(&info(&result));
    assert_eq!(read.params.migration_auth_result, Some(true));
}
