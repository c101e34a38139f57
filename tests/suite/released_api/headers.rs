//! Header fields, written and read.

use mcptt_codec::ErrorKind::{Conflict, InvalidValue};
use mcptt_codec::sip::{AnswerState, Priorities, Warning};

use super::*;

const TAGS: &str = ";+g.3gpp.mcptt;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\"";
const ICSI: &str = "urn:urn-7:3gpp-service.ims.icsi.mcptt";

fn configured() -> Client {
    let mut priorities = Priorities::default();
    [
        priorities.normal,
        priorities.imminent_peril,
        priorities.emergency,
    ] = ["mcpttq.1", "mcpttq.7", "MCPTTp.9"].map(|text| text.parse().unwrap());
    alice().with_priorities(priorities)
}

#[test]
fn a_call_has_the_feature_tags_and_a_session_timer() {
    let expected = [
        ("Accept-Contact", "*;+g.3gpp.mcptt;require;explicit"),
        (
            "Accept-Contact",
            &format!("*;{};require;explicit", &TAGS[15..]),
        ),
        ("P-Preferred-Service", ICSI),
        ("Supported", "timer"),
        ("Session-Expires", "1800"),
    ];
    let ad_hoc = alice()
        .ad_hoc_call(Participants::Users(vec![BOB.into()]))
        .unwrap();
    for request in [
        alice().prearranged_call(GROUP).into_request(),
        alice().chat_call(GROUP).into_request(),
        ad_hoc.into_request(),
    ] {
        let request = request.unwrap();
        assert_eq!(Vec::from_iter(request.headers.iter()), expected);
        assert_eq!(
            (request.method(), request.contact_parameters.as_str()),
            ("INVITE", TAGS)
        );
    }
}

#[track_caller]
fn has_priority(request: mcptt_codec::Result<Request>, expected: &str) {
    assert_eq!(
        values(&request.unwrap().headers, "Resource-Priority"),
        [expected]
    );
}

#[test]
fn a_priority_call_has_the_configured_resource_priority() {
    let client = configured();
    has_priority(
        client.prearranged_call(GROUP).emergency().into_request(),
        "mcpttp.9",
    );
    has_priority(
        client
            .prearranged_call(GROUP)
            .imminent_peril()
            .into_request(),
        "mcpttq.7",
    );
    has_priority(
        client
            .chat_call(GROUP)
            .emergency_alert(here())
            .into_request(),
        "mcpttp.9",
    );
    has_priority(
        client.chat_call(GROUP).imminent_peril().into_request(),
        "mcpttq.7",
    );
    has_priority(
        client.private_call(BOB).emergency().into_request(),
        "mcpttp.9",
    );
}

#[test]
fn a_re_invite_has_the_resource_priority_of_the_new_state() {
    let client = configured();
    for kind in [GroupKind::Prearranged, GroupKind::Chat] {
        let update = || client.update(kind, GROUP);
        has_priority(
            client.re_invite(update().upgrade_to_emergency()),
            "mcpttp.9",
        );
        has_priority(
            client.re_invite(update().upgrade_to_imminent_peril()),
            "mcpttq.7",
        );
        has_priority(client.re_invite(update().cancel_emergency()), "mcpttq.1");
    }
}

#[test]
fn a_refer_names_its_dialog_and_list_and_has_the_priority_in_both_places() {
    let chat = || alice().chat_call(GROUP);
    refers(chat().emergency().into_referral(), "mcpttp.9");
    refers(chat().imminent_peril().into_referral(), "mcpttq.7");
    refers(
        alice().private_call(BOB).emergency().into_referral(None),
        "mcpttp.9",
    );
}

fn refers(referral: mcptt_codec::Referral, priority: &str) {
    let refer = configured()
        .refer(referral, "a84b;local-tag=1;remote-tag=2")
        .unwrap();
    let expected = [
        ("Refer-Sub", "false"),
        ("Supported", "norefersub"),
        ("Require", "multiple-refer"),
        ("Target-Dialog", "a84b;local-tag=1;remote-tag=2"),
        ("Resource-Priority", priority),
        ("P-Preferred-Service", ICSI),
    ];
    for (name, value) in expected {
        assert_eq!(values(&refer.headers, name), [value]);
    }
    let (headers, body) = sent(&refer);
    assert!(
        body.part_by_url(headers.get("Refer-To").unwrap().trim_matches(['<', '>']))
            .is_some()
    );
    let Procedure::Referred { headers, .. } = recognised(&refer) else {
        panic!()
    };
    assert!(headers.contains(&("Resource-Priority".into(), priority.into())));
}

#[test]
fn resource_priority_is_read_from_every_field_and_a_bad_one_refused() {
    let found = fields(&[
        ("resource-priority", "MCPTTp.15 , dsn.flash"),
        ("Resource-Priority", "mcpttq.0"),
    ])
    .resource_priorities()
    .unwrap();
    let found = Vec::from_iter(found.iter().map(|value| (value.namespace(), value.level())));
    assert_eq!(found, [("mcpttp", "15"), ("dsn", "flash"), ("mcpttq", "0")]);
    for bad in ["", "mcpttp", "mcpttp.1.5", "mcpttp.1 5"] {
        refused(
            fields(&[("Resource-Priority", bad)]).resource_priorities(),
            InvalidValue,
            "Resource-Priority",
        );
    }
}

#[test]
fn the_answer_mode_is_read_and_a_contradiction_refused() {
    use Commencement::*;
    let mode = |pairs: &[(&str, &str)]| Commencement::of(&fields(pairs));
    assert_eq!(mode(&[]), Ok(None));
    assert_eq!(
        mode(&[("answer-mode", "auto ;require")]),
        Ok(Some(Automatic))
    );
    assert_eq!(mode(&[("Answer-Mode", "Automatic")]), Ok(Some(Automatic)));
    assert_eq!(mode(&[("Answer-Mode", "Manual")]), Ok(Some(Manual)));
    assert_eq!(
        mode(&[("Answer-Mode", "Manual"), ("Priv-Answer-Mode", "Auto")]),
        Ok(Some(ForcedAutomatic))
    );
    refused(
        mode(&[("Answer-Mode", "Manual"), ("Answer-Mode", "Auto")]),
        Conflict,
        "differ",
    );
    refused(
        mode(&[("Answer-Mode", "Soon")]),
        InvalidValue,
        "Answer-Mode",
    );
}

#[test]
fn a_warning_has_its_status_and_text() {
    for (warning, status, quoted) in [
        (
            Warning::DECLINED,
            480,
            "110 user declined the call invitation",
        ),
        (
            Warning::TOO_MANY_PRIVATE_CALLS,
            486,
            "124 maximum number of private calls reached",
        ),
        (
            Warning::PRIVATE_CALLS_NOT_AUTHORISED,
            403,
            "107 user not authorised to make private calls",
        ),
        (
            Warning::AUTOMATIC_COMMENCEMENT_NOT_AUTHORISED,
            403,
            "125 user not authorised to make private call with automatic commencement",
        ),
        (
            Warning::MANUAL_COMMENCEMENT_NOT_AUTHORISED,
            403,
            "126 user not authorised to make private call with manual commencement",
        ),
    ] {
        let response = Response::warning(warning, "pf.example");
        assert_eq!(
            (response.status(), values(&response.headers, "Warning")),
            (status, vec![&*format!("399 pf.example \"{quoted}\"")])
        );
        assert!(answer(&response).has(warning));
    }
}

#[test]
fn an_unconfirmed_answer_is_written_and_read() {
    for status in [183, 200] {
        let response = Response::new(status).with_answer_state(AnswerState::Unconfirmed);
        assert_eq!(values(&response.headers, "P-Answer-State"), ["Unconfirmed"]);
        assert_eq!(
            answer(&response).answer_state,
            Some(AnswerState::Unconfirmed)
        );
    }
}

#[test]
fn c8_2_2_step_2_has_a_reason_that_stays_text() {
    let reason = "a \"rule\"\\\r\nX: 1";
    let response =
        Response::new(403).with_warning(&Warning::FUNCTION_NOT_ALLOWED.by("pf \"x").due_to(reason));
    assert_eq!(
        values(&response.headers, "Warning"),
        [r#"399 pf--x "100 function not allowed due to a \"rule\"\\  X: 1""#]
    );
    assert_eq!(
        answer(&response).warnings[0].text,
        "function not allowed due to a \"rule\"\\  X: 1"
    );
    assert_eq!(
        Response::new(200)
            .with_header("A", "b\r\nC: d")
            .headers
            .get("A"),
        Some("b  C: d")
    );
}

#[test]
fn c17_2_2_1_1_4xx_step_2() {
    let value = r#"399 a:5060 "185 user is not authorised, sorry", 370 b "Insufficient bandwidth",399 c "1490 other""#;
    let warnings = fields(&[("Warning", value)]).warnings().unwrap();
    let found = Vec::from_iter(
        warnings
            .iter()
            .map(|it| (it.code, it.agent.as_str(), it.text.as_str())),
    );
    assert_eq!(
        found,
        [
            (185, "a:5060", "user is not authorised, sorry"),
            (370, "b", "Insufficient bandwidth"),
            (399, "c", "1490 other")
        ]
    );
    for bad in ["399 a \"open", "39 a \"x\"", "399 a text"] {
        refused(
            fields(&[("Warning", bad)]).warnings(),
            InvalidValue,
            "Warning",
        );
    }
}

#[test]
fn c10_1_2_2_1_6_steps_7_to_10() {
    for (asked, expires) in [
        (&[][..], "1800;refresher=uas"),
        (&[("x", "90")], "90;refresher=uas"),
        (
            &[("Session-Expires", "600; refresher=uac")],
            "600;refresher=uac",
        ),
    ] {
        let ok = Response::to_invite(&fields(asked));
        assert_eq!(
            Vec::from_iter(ok.headers.iter()),
            [("Require", "timer"), ("Session-Expires", expires)]
        );
        assert_eq!((ok.status(), ok.contact_parameters.as_str()), (200, TAGS));
    }
}

#[test]
fn c6_3_1_1_tells_the_kinds_of_invite_apart() {
    let kind = |to, contact| {
        RequestKind::of("INVITE", &fields(&[("t", to), ("Contact", contact)])).unwrap()
    };
    assert_eq!(
        kind("<sip:a;tag=1>", "<sip:b;isfocus>"),
        RequestKind::OriginatingInvite
    );
    assert_eq!(
        kind("sip:a", "<sip:b>;+g.3gpp.mcptt; IsFocus"),
        RequestKind::TerminatingInvite
    );
    assert_eq!(
        kind("<sip:a>;tag=1", "<sip:b>;isfocus"),
        RequestKind::ReInvite
    );
    assert_eq!(
        RequestKind::of("SUBSCRIBE", &fields(&[("Event", "reg")])),
        None
    );
}
