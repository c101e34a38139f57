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

fn has_session_timer(request: mcptt_codec::Result<Request>) {
    let request = request.unwrap();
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
    assert_eq!(Vec::from_iter(request.headers.iter()), expected);
    assert_eq!(
        (request.method(), request.contact_parameters.as_str()),
        ("INVITE", TAGS)
    );
}

fn has_priority(request: mcptt_codec::Result<Request>, expected: &str) {
    assert_eq!(
        values(&request.unwrap().headers, "Resource-Priority"),
        [expected]
    );
}

fn upgrades(kind: GroupKind) {
    let client = configured();
    has_priority(
        client.re_invite(client.update(kind, GROUP).upgrade_to_emergency()),
        "mcpttp.9",
    );
    has_priority(
        client.re_invite(client.update(kind, GROUP).upgrade_to_imminent_peril()),
        "mcpttq.7",
    );
    has_priority(
        client.re_invite(client.update(kind, GROUP).cancel_emergency()),
        "mcpttq.1",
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

fn reads_priority() {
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

fn reads_answer_mode() {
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

fn warns(warning: Warning, status: u16, quoted: &str) {
    let response = Response::warning(warning, "pf.example");
    assert_eq!(
        (response.status(), values(&response.headers, "Warning")),
        (status, vec![&*format!("399 pf.example \"{quoted}\"")])
    );
    assert!(answer(&response).has(warning));
}

fn unconfirmed(status: u16) {
    let response = Response::new(status).with_answer_state(AnswerState::Unconfirmed);
    assert_eq!(values(&response.headers, "P-Answer-State"), ["Unconfirmed"]);
    assert_eq!(
        answer(&response).answer_state,
        Some(AnswerState::Unconfirmed)
    );
}

steps! {
    c10_1_1_2_1_1_steps_8_9 => has_session_timer(alice().prearranged_call(GROUP).into_request());
    c10_1_2_2_1_1_steps_7_8 => has_session_timer(alice().chat_call(GROUP).into_request());
    c17_2_2_1_1_steps_6_7 => has_session_timer(alice().ad_hoc_call(Participants::Users(vec![BOB.into()])).unwrap().into_request());
    c10_1_1_2_1_1_step_12 => has_priority(configured().prearranged_call(GROUP).emergency().into_request(), "mcpttp.9");
    c10_1_1_2_1_1_step_13 => has_priority(configured().prearranged_call(GROUP).imminent_peril().into_request(), "mcpttq.7");
    c10_1_2_2_1_1_step_11 => has_priority(configured().chat_call(GROUP).emergency_alert(here()).into_request(), "mcpttp.9");
    c10_1_2_2_1_1_step_12 => has_priority(configured().chat_call(GROUP).imminent_peril().into_request(), "mcpttq.7");
    c11_1_1_2_1_1_step_16 => has_priority(configured().private_call(BOB).emergency().into_request(), "mcpttp.9");
    c10_1_1_2_1_3_steps_3b_4b => upgrades(GroupKind::Prearranged);
    c10_1_2_2_1_4_steps_3b_4b_8 => upgrades(GroupKind::Chat);
    c10_1_2_2_2_1_steps_5_9_10 => refers(alice().chat_call(GROUP).emergency().into_referral(), "mcpttp.9");
    c10_1_2_2_2_1_step_7 => refers(alice().chat_call(GROUP).imminent_peril().into_referral(), "mcpttq.7");
    c11_1_1_2_2_1_steps_2_to_4_9_10 => refers(alice().private_call(BOB).emergency().into_referral(None), "mcpttp.9");
    c10_1_1_2_1_2_step_3, c10_1_2_2_1_6_step_5, c10_1_2_2_2_1_re_invite_step_2, c11_1_1_3_1_1_step_1 => reads_priority();
    c10_1_1_2_1_2_steps_7_8, c11_1_1_3_1_1_steps_6_7, c11_1_1_3_1_2_steps_5_6 => reads_answer_mode();
    c10_1_1_2_1_2_step_2, c10_1_2_2_1_6_step_2 => warns(Warning::DECLINED, 480, "110 user declined the call invitation");
    c11_1_1_3_1_1_step_3, c11_1_1_3_1_2_step_2 => warns(Warning::TOO_MANY_PRIVATE_CALLS, 486, "124 maximum number of private calls reached");
    c11_1_1_3_1_1_step_5, c11_1_1_3_1_2_step_4 => warns(Warning::PRIVATE_CALLS_NOT_AUTHORISED, 403, "107 user not authorised to make private calls");
    c11_1_1_3_1_1_step_6 => warns(Warning::AUTOMATIC_COMMENCEMENT_NOT_AUTHORISED, 403, "125 user not authorised to make private call with automatic commencement");
    c11_1_1_3_1_1_step_7 => warns(Warning::MANUAL_COMMENCEMENT_NOT_AUTHORISED, 403, "126 user not authorised to make private call with manual commencement");
    c6_3_2_2_5_2_step_2 => unconfirmed(183);
    c6_3_2_2_5_3_step_5, c17_2_2_1_1_2xx_step_2 => unconfirmed(200);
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
