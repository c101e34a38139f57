//! An emergency always gets through.

use mcptt_codec::model::LocationInfo;
use mcptt_codec::model::location::{LocationItem, Point};
use mcptt_codec::procedure::{Priority, Procedure, RequestKind};
use mcptt_codec::{
    Body, DeviationKind, ErrorKind, Part, Policy, Protection, decode, encode, to_xml,
};

use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer};

const LOCATION: &str = "application/vnd.3gpp.mcptt-location-info+xml";
const LISTS: &str = "application/resource-lists+xml";

/// The mcptt-info of a chat call with an alert.
fn alerting(peer: &Peer) -> String {
    let item = |name: &str, child: &str, value: &str| {
        format!(
            "<{name} type='Encrypted'>{}</{name}>",
            peer.element(format!("<{child}>{value}</{child}>"))
        )
    };
    let items = [
        item("mcptt-request-uri", "mcpttURI", "sip:g@x"),
        item("emergency-ind", "mcpttBoolean", "true"),
        item("alert-ind", "mcpttBoolean", "true"),
        item("mcptt-client-id", "mcpttString", "c"),
    ];
    info(&format!(
        "<session-type>chat</session-type>{}",
        items.concat()
    ))
}

/// A location part for each stage at which one can fail.
fn faulty_locations(peer: &Peer) -> [(String, ErrorKind); 5] {
    let root = |content: &str| {
        format!(
            "<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'>{content}</location-info>"
        )
    };
    let report = |longitude: &str| {
        let point =
            format!("<CurrentCoordinate><longitude>{longitude}</longitude></CurrentCoordinate>");
        root(&format!(
            "<Report ReportType='Emergency'><CurrentLocation>{point}</CurrentLocation></Report>"
        ))
    };
    [
        (root("<Report>"), ErrorKind::MalformedXml),
        (
            report("<threebytes>1</threebytes>"),
            ErrorKind::NotEncrypted,
        ),
        (
            report(&Peer::server().element("<threebytes>1</threebytes>")),
            ErrorKind::UnknownKey,
        ),
        (
            report(&peer.element("<threebytes>13.4</threebytes>")),
            ErrorKind::InvalidValue,
        ),
        (
            root(&"<Configuration/>".repeat(5000)),
            ErrorKind::LimitExceeded,
        ),
    ]
}

#[test]
fn a_fault_in_another_part_tells_the_priority_or_is_kept() {
    let (peer, keeping) = (Peer::client(), Policy::default().keep_unreadable_parts());
    for (location, kind) in faulty_locations(&peer) {
        let parts = [(LOCATION, location), (INFO, alerting(&peer))];
        let body = peer.signed(&parts);
        let error = receive(&body).unwrap_err();
        assert_eq!(
            (error.kind(), error.priority(), error.place().part()),
            (kind, Some(Priority::EmergencyAlert), &[0][..])
        );
        if let Err(error) = mcptt_codec::reprotect(
            MULTIPART,
            &body,
            &key(),
            &keeping,
            &Protection::full(&key()),
        ) {
            assert_eq!(
                (error.kind(), error.priority()),
                (kind, Some(Priority::EmergencyAlert))
            );
        }

        let received = decode(MULTIPART, &body, &key(), &keeping).unwrap();
        assert!(received.parts()[0].is_unreadable() && received.get::<LocationInfo>().is_none());
        assert_eq!(
            received.deviations().last().unwrap().kind(),
            DeviationKind::Unreadable
        );
        assert_eq!(
            Procedure::of(&received, RequestKind::OriginatingInvite)
                .unwrap()
                .priority(),
            Priority::EmergencyAlert
        );
        let forwarded = relayed("INVITE", received.into_inner());
        let next_hop = receive_wire(
            &encode(&forwarded, &Protection::full(&key())).unwrap(),
            &key(),
        );
        assert_eq!(
            (Priority::of(&next_hop), next_hop.parts().len()),
            (Priority::EmergencyAlert, 1)
        );
    }
}

#[test]
fn the_same_holds_inside_a_refer() {
    let peer = Peer::client();
    for (location, kind) in faulty_locations(&peer).into_iter().take(4) {
        let escaped = |octets: &[u8]| {
            octets
                .iter()
                .map(|octet| format!("%{octet:02X}"))
                .collect::<String>()
        };
        let inner = peer.signed(&[(LOCATION, location), (INFO, alerting(&peer))]);
        let uri = format!(
            "sip:g@x?Content-Type={}&body={}",
            escaped(MULTIPART.as_bytes()),
            escaped(&inner)
        );
        let body = peer.signed(&[(
            LISTS,
            list(&format!("<list><entry uri='{}'/></list>", peer.uri(uri))),
        )]);
        let error = receive(&body).unwrap_err();
        assert_eq!(
            (error.kind(), error.priority()),
            (kind, Some(Priority::EmergencyAlert))
        );

        let received = decode(
            MULTIPART,
            &body,
            &key(),
            &Policy::default().keep_unreadable_parts(),
        )
        .unwrap();
        let call = Procedure::of(&received, RequestKind::Refer).unwrap();
        assert_eq!(
            (call.priority(), &call.details().unwrap().location),
            (Priority::EmergencyAlert, &None)
        );
    }
}

#[test]
fn no_priority_is_told_and_no_part_kept_without_a_verified_and_readable_info() {
    let (peer, keeping) = (Peer::client(), Policy::default().keep_unreadable_parts());
    let location = || (LOCATION, faulty_locations(&peer)[0].0.clone());
    for body in [
        edit(
            peer.signed(&[location(), (INFO, alerting(&peer))]),
            "<Report>",
            "<Report/>",
        )
        .into_bytes(),
        peer.signed(&[location(), (INFO, info(EMERGENCY))]),
        peer.signed(&[location()]),
        peer.signed(&[("application/xml", alerting(&peer)), (INFO, info(""))]),
    ] {
        assert_eq!(
            decode(MULTIPART, &body, &key(), &keeping)
                .unwrap_err()
                .priority(),
            None
        );
    }

    // The list says who is called, so the call cannot go on without it.
    let body = peer.signed(&[
        (INFO, alerting(&peer)),
        (LISTS, list("<list><entry/></list>")),
    ]);
    let outcome = Procedure::of(
        &decode(MULTIPART, &body, &key(), &keeping).unwrap(),
        RequestKind::OriginatingInvite,
    );
    assert_eq!(
        refused(outcome, ErrorKind::InvalidValue, "could not be read").priority(),
        Some(Priority::EmergencyAlert)
    );
}

#[test]
fn a_call_with_no_position_fix_is_read_and_forwarded() {
    let received = receive_message(case("emergency-no-fix.sip")).unwrap();
    assert_eq!(kinds(received.deviations()), [DeviationKind::Unreadable]);
    let call = Procedure::of(&received, RequestKind::OriginatingInvite).unwrap();
    assert_eq!(call.priority(), Priority::EmergencyAlert);
    assert_eq!(
        call.details()
            .unwrap()
            .location
            .as_ref()
            .unwrap()
            .current_location
            .coordinate,
        None
    );

    let mut location = received.get::<LocationInfo>().unwrap().clone();
    assert!(
        to_xml(&location)
            .unwrap()
            .contains(r#"<CurrentCoordinate><longitude type="Normal"/>"#)
    );
    let LocationItem::Report(report) = &mut location.items[0] else {
        panic!()
    };
    report.current_location.coordinate = Some(Point::from_degrees(1.0, 2.0).unwrap());
    assert_eq!(
        to_xml(&location).unwrap().matches("<longitude").count(),
        1,
        "a value replaces what was unread"
    );
}

#[test]
fn a_valid_wrapper_with_no_value_counts_as_absent_unless_it_is_vital() {
    for content in ["", "<mcpttURI>sip:a@x</mcpttURI>", "<v:x xmlns:v='urn:v'/>"] {
        let wrapper = |name| format!("<{name} type='Normal'>{content}</{name}>");
        let received =
            read_clear(info(&(EMERGENCY.to_owned() + &wrapper("alert-ind-rcvd")))).unwrap();
        assert_eq!(
            (
                params(&received).emergency_ind,
                params(&received).alert_ind_rcvd
            ),
            (Some(true), None)
        );
        assert_eq!(
            received.deviations().last().unwrap().place().path(),
            Some("/mcpttinfo/mcptt-Params/alert-ind-rcvd")
        );
        assert_eq!(
            read_clear(info(&wrapper("alert-ind"))).unwrap_err().kind(),
            ErrorKind::InvalidValue
        );
    }
}

#[test]
fn a_misplaced_and_misspelt_interval_is_read() {
    let received = read_clear(case("location-config.sip")).unwrap();
    let LocationItem::Configuration(configuration) =
        &received.get::<LocationInfo>().unwrap().items[0]
    else {
        panic!()
    };
    assert_eq!(
        configuration
            .non_emergency
            .as_ref()
            .unwrap()
            .minimum_interval_length,
        30
    );
    assert!(kinds(received.deviations()).contains(&DeviationKind::Misplaced));
}

#[test]
fn a_number_out_of_range_does_not_stop_a_forwarded_call() {
    // The schema allows an accuracy of at most 127.
    let accuracy = "<horizontalaccuracy type='Normal'><onebyteunsignedhalfrange>200</onebyteunsignedhalfrange></horizontalaccuracy>";
    let xml = edit(
        testdata("bodies/location.xml"),
        "</altitude>",
        &format!("</altitude>{accuracy}"),
    );
    let mut location = read::<LocationInfo>(&xml);
    location
        .items
        .retain(|item| matches!(item, LocationItem::Report(_)));
    let call = body_of(ann_on("c").chat_call("sip:g@x").emergency().into_request());

    let own = LocationInfo::from(location.report().unwrap().clone());
    refused(
        encode(&call.clone().with(own), &Protection::none()),
        ErrorKind::InvalidValue,
        "horizontalaccuracy",
    );

    let forwarded = relayed("INVITE", call.with(location));
    let wire = encode(&forwarded, &Protection::none()).unwrap();
    assert!(text(wire.bytes()).contains("halfrange>200<"));
    assert_eq!(params(&forwarded).emergency_ind, Some(true));
}

#[test]
fn clause_10_1_1_2_1_2_steps_4_and_5_rank_the_indicators() {
    for (values, expected) in [
        (
            "emergency-ind=true imminentperil-ind=true",
            Priority::Emergency,
        ),
        (
            "emergency-ind=true alert-ind=true imminentperil-ind=true",
            Priority::EmergencyAlert,
        ),
        (
            "alert-ind=true imminentperil-ind=true",
            Priority::ImminentPeril,
        ),
        (
            "emergency-ind=false imminentperil-ind=true",
            Priority::ImminentPeril,
        ),
        ("alert-ind=true", Priority::Normal),
    ] {
        assert_eq!(
            recognise(RequestKind::TerminatingInvite, values, &[])
                .unwrap()
                .priority(),
            expected,
            "{values}"
        );
    }
}

#[test]
fn a_servers_re_invite_is_never_refused_for_its_indicators() {
    for (values, expected) in [
        (
            "emergency-ind=true imminentperil-ind=true",
            "upgrade (emergency)",
        ),
        (
            "emergency-ind=false imminentperil-ind=true",
            "upgrade (imminent peril)",
        ),
        ("emergency-ind=false alert-ind=true", "emergency alert"),
        ("alert-ind=true", "emergency alert"),
        ("alert-ind=false", "emergency alert cancellation"),
    ] {
        let values = format!("mcptt-request-uri=me mcptt-calling-group-id=g {values}");
        assert_eq!(
            recognise(RequestKind::ReInvite, &values, &[])
                .unwrap()
                .to_string(),
            expected
        );
    }
}

#[test]
fn an_emergency_that_may_be_in_unread_octets_is_not_known_to_be_none() {
    let with = |part: Part| Body::from_iter([part]);
    let as_octets = |media_type: &str| Part::new(media_type, info(EMERGENCY));
    for media_type in [
        INFO,
        "application/vnd.3gpp.MCVideo-info+xml;a=b",
        MULTIPART,
        "message/sip",
        LISTS,
    ] {
        assert_eq!(
            Priority::of_if_known(&with(as_octets(media_type))),
            None,
            "{media_type}"
        );
    }
    assert_eq!(
        Priority::of_if_known(&with(as_octets("application/sdp"))),
        Some(Priority::Normal)
    );

    let peer = Peer::client();
    let mut alert = receive(peer.signed(&[(INFO, alerting(&peer))]))
        .unwrap()
        .into_inner();
    alert.push(as_octets(LISTS));
    assert_eq!(
        Priority::of_if_known(&alert),
        Some(Priority::EmergencyAlert)
    );
}
