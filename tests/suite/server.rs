//! A server's hop: forwarding, re-protection, fan-out and keys.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::location::{Point, Report, ReportType};
use mcptt_codec::model::{LocationInfo, McpttInfo, ResourceLists};
use mcptt_codec::procedure::{
    AdHocCall, Forward, GroupCall, ServiceAuthorisation, forward_response,
};
use mcptt_codec::{
    Body, FanOut, KeyId, Limits, Message, PeerKeys, Policy, Profile, Protection, Unverified, Xpk,
    decode, encode,
};

use crate::common::*;
use crate::peer::Peer;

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
    let forward = |call: GroupCall<_>| Forward::new(call.into_body(), "ann");
    let call = || GroupCall::chat("g", "c");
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
fn a_message_goes_from_csk_to_spk_to_csk_and_keeps_its_octets() {
    let keys = [
        key(),
        Peer::server().key,
        Xpk::new(&[3; 16], KeyId::new(0x2000_0003), "sip:bob@x").unwrap(),
    ];
    let mut message = testdata("emergency-call.sip").into_bytes();
    for hop in keys.windows(2) {
        let next = Message::parse(&message)
            .unwrap()
            .reprotect(&hop[0], &Policy::default(), &Protection::full(&hop[1]))
            .unwrap();
        assert_eq!(next.key_ids(), [hop[0].id()]);
        message = next.into_inner();
        assert_eq!(
            Message::parse(&message)
                .unwrap()
                .unverified(&Limits::default())
                .unwrap()
                .key_ids()
                .unwrap(),
            [hop[1].id()]
        );
    }
    let opened = Message::parse(&message)
        .unwrap()
        .open(&keys[2], &Policy::default())
        .unwrap();
    assert_eq!(text(&opened), testdata("emergency-call-clear.sip"));
}

#[test]
fn each_member_gets_its_own_values_under_its_own_key() {
    let template = read_clear(testdata("bodies/mcptt-info.xml"))
        .unwrap()
        .into_inner()
        .with_sdp("v=0")
        .with(ResourceLists::of(["sip:a@x"]));
    let members = [Peer::client().key, Peer::server().key];
    for (profile, policy) in [
        (Profile::default(), Policy::default()),
        (
            Profile::default().without_encryption(),
            Policy::default().allow_clear(),
        ),
    ] {
        let fan_out = FanOut::new(&template, &profile, &["mc-org", "mcptt-request-uri"]).unwrap();
        for (member, values) in members
            .iter()
            .zip([[" <a>&\n", "sip:bob@x"], ["", "sip:carol&co@x"]])
        {
            let wire = fan_out.seal(member, &values).unwrap();
            let mut expected = template.clone();
            let params = &mut expected.get_mut::<McpttInfo>().unwrap().params;
            (params.mc_org, params.request_uri) = (Some(values[0].into()), Some(values[1].into()));
            let received = decode(
                wire.content_type(),
                wire.bytes(),
                member,
                &policy.clone().strict(),
            )
            .unwrap();
            assert_eq!(
                (&*received, received.key_ids()),
                (&expected, &[member.id()][..])
            );
            assert_eq!(
                text(wire.bytes()).contains("sip:bob") || text(wire.bytes()).contains("sip:carol"),
                policy != Policy::default()
            );
        }
        refused(
            fan_out.seal(&key(), &["a"]),
            InvalidValue,
            "2 values are due",
        );
        refused(
            fan_out.seal(&key(), &["\0", "a"]),
            InvalidValue,
            "XML cannot carry",
        );
        refused(
            fan_out.seal(&key(), &["a", &Peer::client().uri("x")]),
            AlreadyProtected,
            "encrypted already",
        );
    }
    for paths in [
        &["originated-by"][..],
        &["non-acknowledged-user"],
        &["anyExt"],
        &["mc-org", "mcptt-Params/mc-org"],
    ] {
        refused(
            FanOut::new(&template, &Profile::default(), paths),
            InvalidValue,
            "exactly one element",
        );
    }
}

#[test]
fn an_old_key_works_until_it_is_removed() {
    let (old, new) = (
        key(),
        Xpk::new(
            &[2; 16],
            KeyId::new(0x2000_0002),
            "sip:dispatcher7@mcptt.example",
        )
        .unwrap(),
    );
    let mut keys = PeerKeys::from_iter([old.clone(), new.clone()]);
    let used = |key: &Xpk, keys: &PeerKeys| {
        let wire = encode(
            &GroupCall::chat("g", "c").into_body(),
            &Protection::full(key),
        )
        .unwrap();
        decode(
            wire.content_type(),
            wire.bytes(),
            &std::sync::Arc::new(keys),
            &Policy::default(),
        )
        .map(|received| received.key_id().unwrap())
    };
    assert_eq!(
        (used(&old, &keys).unwrap(), used(&new, &keys).unwrap()),
        (old.id(), new.id())
    );
    keys.remove(old.id()).unwrap();
    refused(used(&old, &keys), UnknownKey, "2bfef3fe");
    used(&new, &keys).unwrap();
}

#[test]
fn the_mikey_part_is_reached_before_the_key_is_known() {
    let i_message: Vec<u8> = (0..=255).collect();
    let wire = encode(
        &ServiceAuthorisation::new("SECRET", "c")
            .mikey(&*i_message)
            .into_body(),
        &Protection::full(&key()),
    )
    .unwrap();
    refused(
        decode(
            wire.content_type(),
            wire.bytes(),
            &PeerKeys::new(),
            &relaxed(),
        ),
        UnknownKey,
        "2bfef3fe",
    );
    let unverified =
        Unverified::parse(wire.content_type(), wire.bytes(), &Limits::default()).unwrap();
    assert_eq!(
        (unverified.mikey().unwrap(), unverified.key_ids().unwrap()),
        (vec![i_message.into()], vec![key().id()])
    );
}
