//! What `Forward::into_body` and `forward_response` make of a body.

use mcptt_codec::Body;
use mcptt_codec::ErrorKind::Procedure;
use mcptt_codec::model::location::{Point, Report, ReportType};
use mcptt_codec::model::{LocationInfo, ResourceLists};
use mcptt_codec::procedure::{AdHocCall, Forward, GroupCall, PrivateCall, forward_response};

use crate::common::*;

fn at(north: f64) -> Report {
    Report::at(
        ReportType::Emergency,
        Point::from_degrees(north, 0.0).unwrap(),
    )
}

fn latitude(forward: Forward) -> Option<f64> {
    Some(
        forward
            .into_body()
            .unwrap()
            .get::<LocationInfo>()?
            .report()?
            .current_location
            .coordinate
            .as_ref()?
            .latitude
            .degrees(),
    )
}

#[test]
fn the_caller_is_asserted_and_the_alias_kept_only_if_active() {
    let claimed = read_clear(testdata("bodies/mcptt-info.xml"))
        .unwrap()
        .into_inner();
    let forward = |active: &[&str]| {
        Forward::new(claimed.clone(), "sip:ann@x")
            .active_aliases(active)
            .into_body()
            .unwrap()
    };
    let mut expected = params(&claimed).clone();
    expected.access_token = None;
    expected.calling_user_id = Some("sip:ann@x".into());
    (expected.mc_org, expected.non_acknowledged_users) = (None, Vec::new());
    // An emergency always has `alert-ind` (6.3.3.1.17), and the time belongs to a call-back.
    (expected.alert_ind, expected.time_of_request) = (Some(false), None);
    assert_eq!(
        *params(&forward(&["sip:other@x", "sip:SECRET-alias@mcptt.example"])),
        expected
    );
    expected.functional_alias_uri = None;
    assert_eq!(*params(&forward(&["sip:other@x"])), expected);
    assert_eq!(
        *params(
            &Forward::new(claimed.clone(), "sip:ann@x")
                .into_body()
                .unwrap()
        ),
        expected
    );
    refused(
        Forward::new(Body::new(), "sip:ann@x").into_body(),
        Procedure,
        "no mcptt-info",
    );
}

#[test]
fn the_list_is_dropped_only_after_an_ad_hoc_alert() {
    let has_list = |body: Body| {
        Forward::new(body, "ann")
            .into_body()
            .unwrap()
            .get::<ResourceLists>()
            .is_some()
    };
    assert!(has_list(
        AdHocCall::with_participants(["bob"], "c")
            .unwrap()
            .into_body()
    ));
    assert!(!has_list(
        AdHocCall::following_alert("g", "c")
            .into_body()
            .with(ResourceLists::of(["bob"]))
    ));
}

#[test]
fn the_location_is_copied_supplied_or_dropped() {
    // 10.1.2.3.1.1 step 6 copies a group call's, whatever the user's profile says.
    let chat = GroupCall::chat("g", "c").location(at(45.0));
    assert_eq!(latitude(Forward::new(chat.into_body(), "ann")), Some(45.0));

    let forward = |call: PrivateCall| Forward::new(call.into_body(), "ann");
    let call = || PrivateCall::to_user("bob");
    assert_eq!(latitude(forward(call().location(at(45.0)))), None);
    assert_eq!(
        latitude(
            forward(call().location(at(45.0)))
                .allow_location()
                .fallback_location(at(22.5))
        ),
        Some(45.0)
    );
    assert_eq!(
        latitude(forward(call()).allow_location().fallback_location(at(22.5))),
        Some(22.5)
    );
    assert_eq!(latitude(forward(call()).allow_location()), None);
    assert_eq!(
        latitude(forward(call().emergency_alert(at(45.0)))),
        Some(45.0)
    );
    assert_eq!(latitude(forward(call()).fallback_location(at(22.5))), None);
}

#[test]
fn a_report_keeps_only_active_aliases() {
    let mut report = at(45.0);
    report.current_location.functional_aliases = vec!["chief".into(), "driver".into()];
    let call = GroupCall::chat("g", "c")
        .emergency_alert(report)
        .into_body();
    let body = Forward::new(call, "ann")
        .active_aliases(["driver"])
        .into_body()
        .unwrap();
    assert_eq!(
        body.get::<LocationInfo>()
            .unwrap()
            .report()
            .unwrap()
            .current_location
            .functional_aliases,
        ["driver"]
    );
}

#[test]
fn a_response_loses_its_floor_control_keys_and_nothing_else() {
    let with = |keys: &str| {
        read_clear(info(&format!("<mc-org>a</mc-org>{keys}<v xmlns='urn:v'/>")))
            .unwrap()
            .into_inner()
    };
    let keys = "<MKFC-GKTPs><GKTP xmlns='urn:3gpp:ns:mcpttGKTP:1.0' id='1'>0A</GKTP></MKFC-GKTPs>";
    assert_eq!(
        params(&with(keys)).mkfc_gktps.as_ref().unwrap().payloads[0].hex,
        "0A"
    );
    assert_eq!(forward_response(with(keys)), with(""));
}

#[test]
fn a_client_that_poses_as_a_server_cannot_name_two_groups() {
    let posing = info(
        "<mcptt-request-uri>sent</mcptt-request-uri><mcptt-calling-group-id>checked</mcptt-calling-group-id>",
    );
    refused(
        Forward::new(read_clear(posing).unwrap().into_inner(), "sip:ann@x").into_body(),
        Procedure,
        "two targets",
    );
}
