//! Prearranged group calls (10.1.1).

use mcptt_codec::model::SessionType;
use mcptt_codec::model::poc_settings::AnswerMode;
use mcptt_codec::procedure::{Answer, GroupKind, Priority, Procedure, Response, Role};
use mcptt_codec::sip::AnswerState;

use crate::group_wire::*;
use crate::wire::*;

/// Alice's call as her client sends it, with these further items.
fn sent(more: &[&str]) -> Text {
    items(&[PREARRANGED, TO_GROUP, CLIENT_ID, &more.concat()])
}

/// The same as her server sends it on.
fn asserted(more: &[&str]) -> Text {
    sent(&[FROM_ALICE, &more.concat()])
}

/// The same as Bob is invited to it.
fn invitation(more: &[&str]) -> Text {
    items(&[PREARRANGED, TO_BOB, FROM_ALICE, FROM_GROUP, &more.concat()])
}

#[test]
fn c10_1_1_3_1_1_the_participating_function_asserts_the_caller_and_itself() {
    let said = format!(
        "<session-type>prearranged</session-type>
         <mcptt-request-uri>{GROUP}</mcptt-request-uri>
         <mcptt-client-id>{ALICES_CLIENT}</mcptt-client-id>"
    );
    let headers = format!(
        "{ACCEPT_CONTACT}
         P-Asserted-Identity: <sip:ue7@ims.example>
         Answer-Mode: Auto"
    );
    let parts = [sdp(), info(&said), report("NonEmergency")];
    let call = at("pf", Role::Originating, "INVITE", &headers, &parts).unwrap();
    let next = call.sent_by(ALICE).relay().into_request().unwrap();

    let headers = format!(
        "{ACCEPT_CONTACT}
         P-Asserted-Identity: <sip:pf.example>
         P-Asserted-Service: {ICSI}
         Supported: timer
         Session-Expires: 1800
         Contact: {TAGS}"
    );
    let asserted = format!("{said}<mcptt-calling-user-id>{ALICE}</mcptt-calling-user-id>");
    assert_sent(&next, &headers, &[info(&asserted), report("NonEmergency")]);
    assert_eq!(next.dropped, ["Answer-Mode"]);
}

#[test]
fn c10_1_1_2_1_1_the_client_names_the_group_and_itself() {
    let invite = caller().prearranged_call(GROUP).into_request().unwrap();
    assert_eq!(invite.method(), "INVITE");
    assert_sent(&invite, &client_invite(""), &[sent(&[])]);
}

#[test]
fn c10_1_1_2_1_1_a_broadcast_has_the_alias_the_priority_and_the_location() {
    let call = caller()
        .prearranged_call(GROUP)
        .broadcast()
        .functional_alias(ALIAS);
    let invite = call
        .requested_priority(7)
        .location(position())
        .into_request()
        .unwrap();
    let priority = "<anyExt><user-requested-priority>7</user-requested-priority></anyExt>";
    assert_sent(
        &invite,
        &client_invite(""),
        &[
            sent(&[BROADCAST, AS_CHIEF, priority]),
            report("NonEmergency"),
        ],
    );
}

#[test]
fn c6_2_8_1_1_an_emergency_call_says_that_it_raises_no_alert() {
    let invite = caller()
        .prearranged_call(GROUP)
        .emergency()
        .into_request()
        .unwrap();
    assert_sent(
        &invite,
        &client_invite(AT_EMERGENCY),
        &[sent(&[EMERGENCY, NO_ALERT])],
    );
}

#[test]
fn c6_2_8_1_1_a_call_with_an_alert_has_an_emergency_report() {
    let invite = caller()
        .prearranged_call(GROUP)
        .emergency_alert(position())
        .into_request()
        .unwrap();
    assert_sent(
        &invite,
        &client_invite(AT_EMERGENCY),
        &[sent(&[EMERGENCY, ALERT]), report("Emergency")],
    );
}

#[test]
fn c6_2_8_1_9_an_imminent_peril_call_has_that_indicator_alone() {
    let invite = caller()
        .prearranged_call(GROUP)
        .imminent_peril()
        .into_request()
        .unwrap();
    assert_sent(&invite, &client_invite(AT_PERIL), &[sent(&[PERIL])]);
}

#[test]
fn c10_1_1_3_1_1_the_participating_function_recognises_an_emergency_broadcast() {
    let call = originating(
        "INVITE",
        AT_EMERGENCY,
        &[sent(&[EMERGENCY, ALERT, BROADCAST]), report("Emergency")],
    );
    assert_is!(call, Procedure::GroupCall { kind: GroupKind::Prearranged, group, broadcast: true, details, .. }
        if group == GROUP && details.priority == Priority::EmergencyAlert && details.location.is_some());
}

#[test]
fn c10_1_1_3_1_1_a_caller_without_a_binding_gets_404_and_warning_141() {
    let call = arriving(Role::Originating, "INVITE", "", &[sent(&[])]).unwrap();
    let refusal = Response::to_error(&call.relay().into_request().unwrap_err(), "pf.example");
    assert_eq!(refusal.status(), 404);
    assert_has(
        &refusal,
        r#"Warning: 399 pf.example "141 user unknown to the participating function""#,
    );
}

#[test]
fn c10_1_1_3_1_1_only_an_active_alias_goes_on() {
    let call = originating("INVITE", "", &[sent(&[AS_CHIEF])]);
    assert_body(&relayed(&call), &[asserted(&[])]);
    assert_body(
        &relayed(&call.active_aliases([ALIAS])),
        &[asserted(&[AS_CHIEF])],
    );
}

#[test]
fn c10_1_1_3_1_1_a_known_location_is_added_to_a_floor_request_if_the_profile_allows() {
    let offer = "v=0\r\nm=application 9 udp MCPTT\r\na=fmtp:MCPTT mc_implicit_request\r\n";
    let call = originating("INVITE", "", &[part("application/sdp", offer), sent(&[])])
        .fallback_location(position());
    assert_body(&relayed(&call), &[asserted(&[])]);
    assert_body(
        &relayed(&call.allow_location()),
        &[asserted(&[]), report("NonEmergency")],
    );
}

#[test]
fn c10_1_1_3_1_1_no_location_is_added_without_a_floor_request() {
    let offer = "v=0\r\nm=application 9 udp MCPTT\r\na=fmtp:MCPTT mc_queueing\r\n";
    let call = originating("INVITE", "", &[part("application/sdp", offer), sent(&[])])
        .fallback_location(position())
        .allow_location();
    assert_body(&relayed(&call), &[asserted(&[])]);
}

#[test]
fn c10_1_1_3_1_1_the_200_keeps_the_warning_and_the_answer_state_and_loses_the_keys() {
    let call = originating("INVITE", "Session-Expires: 900", &[sent(&[])]);
    let kept = r#"Warning: 399 cf.example "123 MCPTT session already exists"
                  P-Answer-State: Unconfirmed"#;
    let received = format!("{kept}\nP-Asserted-Identity: <sip:cf.example>");
    let ok = passed_back(
        &call,
        200,
        &received,
        &[items(&[FROM_GROUP, "<MKFC-GKTPs/>"])],
    );
    let headers = format!(
        "{kept}
         P-Asserted-Identity: <sip:pf.example>
         Require: timer
         Session-Expires: 900;refresher=uac
         Contact: {TAGS};isfocus
         Supported: tdialog
         Supported: norefersub"
    );
    assert_sent(&ok, &headers, &[items(&[FROM_GROUP])]);
}

#[test]
fn c10_1_1_4_1_1_a_member_is_invited_without_the_callers_location() {
    let call = controlling(
        "INVITE",
        "",
        &[
            sdp(),
            asserted(&[BROADCAST, AS_CHIEF]),
            report("NonEmergency"),
        ],
    );
    assert_is!(call, Procedure::GroupCall { group, details, .. } if group == GROUP && details.calling_user == Some(ALICE.into()));
    assert_sent(
        &for_bob(&call),
        &focus_invite("cf", ""),
        &[invitation(&[BROADCAST, AS_CHIEF])],
    );
}

#[test]
fn c10_1_1_4_1_1_an_alert_reaches_a_member_with_the_organisation_and_the_location() {
    let call = controlling(
        "INVITE",
        "Resource-Priority: mcpttp.3",
        &[asserted(&[EMERGENCY, ALERT]), report("Emergency")],
    );
    let parts = [
        invitation(&[EMERGENCY, ALERT, ORGANISATION]),
        report("Emergency"),
    ];
    assert_sent(
        &for_bob(&call.organisation("Brigade 4")),
        &focus_invite("cf", AT_EMERGENCY),
        &parts,
    );
}

#[test]
fn c10_1_1_4_1_1_a_denied_alert_reaches_a_member_as_a_plain_emergency() {
    let call = controlling(
        "INVITE",
        AT_EMERGENCY,
        &[asserted(&[EMERGENCY, ALERT]), report("Emergency")],
    );
    let invite = for_bob(&call.organisation("Brigade 4").deny_alert());
    assert_sent(
        &invite,
        &focus_invite("cf", AT_EMERGENCY),
        &[invitation(&[EMERGENCY, NO_ALERT])],
    );
}

#[test]
fn c10_1_1_4_1_1_a_normal_call_into_an_emergency_has_its_priority_and_no_indicator() {
    let call = controlling("INVITE", "", &[asserted(&[])]).group_state(Priority::Emergency);
    assert_sent(
        &for_bob(&call),
        &focus_invite("cf", AT_EMERGENCY),
        &[invitation(&[])],
    );
}

#[test]
fn c10_1_1_4_1_1_a_normal_call_into_an_imminent_peril_says_so() {
    let call = controlling("INVITE", "", &[asserted(&[])]).group_state(Priority::ImminentPeril);
    assert_sent(
        &for_bob(&call),
        &focus_invite("cf", AT_PERIL),
        &[invitation(&[PERIL])],
    );
}

#[test]
fn c10_1_1_4_1_1_an_emergency_call_ends_an_imminent_peril() {
    let call = controlling("INVITE", AT_EMERGENCY, &[asserted(&[EMERGENCY, NO_ALERT])])
        .group_state(Priority::ImminentPeril);
    assert_sent(
        &for_bob(&call),
        &focus_invite("cf", AT_EMERGENCY),
        &[invitation(&[EMERGENCY, NO_ALERT, NO_PERIL])],
    );
}

#[test]
fn c6_3_3_2_3_2_the_controlling_function_accepts_as_the_focus() {
    let ok = controlling("INVITE", "Session-Expires: 900", &[asserted(&[])]).accept();
    let headers = format!(
        "Session-Expires: 900;refresher=uac
         Require: timer
         P-Asserted-Identity: <sip:cf.example>
         Contact: {TAGS};isfocus
         Supported: tdialog
         Supported: norefersub
         Supported: explicitsub
         Supported: nosub"
    );
    assert_eq!(ok.status(), 200);
    assert_sent(&ok, &headers, &[]);
}

#[test]
fn c10_1_1_3_2_the_terminating_function_adds_the_members_answer_mode() {
    let parts = [
        invitation(&[EMERGENCY, ALERT, ORGANISATION]),
        report("Emergency"),
    ];
    let call = terminating("INVITE", AT_EMERGENCY, &parts).answer_mode(AnswerMode::Automatic);
    let more =
        format!("{AT_EMERGENCY}\nAnswer-Mode: Auto\nSupported: tdialog\nSupported: norefersub");
    assert_sent(&relayed(&call), &focus_invite("pf", &more), &parts);
}

#[test]
fn c10_1_1_3_2_an_invite_that_is_not_from_a_focus_gets_warning_104() {
    let headers = format!("{ACCEPT_CONTACT}Contact: <sip:cf.example>{TAGS}");
    let error = match at(
        "pf",
        Role::Terminating,
        "INVITE",
        &headers,
        &[invitation(&[])],
    ) {
        Ok(call) => call.objections().next().cloned().expect("an objection"),
        Err(error) => error,
    };
    let refusal = Response::to_error(&error, "pf.example");
    assert_eq!(refusal.status(), 403);
    assert_has(
        &refusal,
        r#"Warning: 399 pf.example "104 isfocus not assigned""#,
    );
}

#[test]
fn c6_3_2_2_5_2_the_terminating_function_answers_for_an_automatic_member() {
    let call = terminating("INVITE", "", &[invitation(&[])]);
    let progress = call
        .progress(183)
        .with_answer_state(AnswerState::Unconfirmed);
    assert_eq!(progress.status(), 183);
    assert_has(
        &progress,
        &format!(
            "Contact: {TAGS}\nP-Answer-State: Unconfirmed\nP-Asserted-Identity: <sip:pf.example>"
        ),
    );
}

#[test]
fn c6_3_2_2_4_2_a_members_200_goes_back_with_the_terminating_function_as_refresher() {
    let call = terminating("INVITE", "Session-Expires: 900", &[invitation(&[])]);
    let headers = format!(
        "Require: timer
         Session-Expires: 900;refresher=uas
         Contact: {TAGS}
         Supported: tdialog
         P-Asserted-Identity: <sip:pf.example>"
    );
    assert_sent(
        &passed_back(
            &call,
            200,
            "P-Asserted-Identity: <sip:ue8@ims.example>",
            &[sdp()],
        ),
        &headers,
        &[],
    );
}

#[test]
fn c10_1_1_2_1_2_a_member_recognises_the_call_and_its_priority() {
    for (said, priority) in [
        (&[][..], Priority::Normal),
        (&[PERIL], Priority::ImminentPeril),
        (&[EMERGENCY, NO_ALERT, NO_PERIL], Priority::Emergency),
        (&[EMERGENCY, ALERT], Priority::EmergencyAlert),
    ] {
        assert_is!(member("INVITE", "", &[invitation(said)]),
            Procedure::IncomingCall { session_type: Some(SessionType::Prearranged), group: Some(group), details, .. }
            if group == GROUP && details.priority == priority && details.calling_user == Some(ALICE.into()));
    }
}

const BOB_AND_CAROL_ARE_MISSING: &str = "<anyExt>
    <non-acknowledged-user>sip:bob@secret.example</non-acknowledged-user>
    <non-acknowledged-user>sip:carol@secret.example</non-acknowledged-user>
    </anyExt>";

#[test]
fn c6_3_3_3_the_info_names_each_member_who_did_not_answer() {
    let sent = function("cf")
        .non_acknowledged([BOB, CAROL])
        .into_request()
        .unwrap();
    assert_eq!(sent.method(), "INFO");
    assert_has(&sent, "Info-Package: g.3gpp.mcptt-info");
    assert_body(&sent, &[info(BOB_AND_CAROL_ARE_MISSING)]);
}

#[test]
fn c6_3_3_3_the_caller_reads_warning_111_and_who_did_not_answer() {
    let (headers, body) = message(
        r#"Warning: 399 cf.example "111 group call proceeded without all required group members""#,
        &[],
    );
    assert_eq!(Answer::of(&headers, &body).warnings[0].code, 111);
    let told = member(
        "INFO",
        "Info-Package: g.3gpp.mcptt-info",
        &[info(BOB_AND_CAROL_ARE_MISSING)],
    );
    assert_is!(told, Procedure::NonAcknowledged { users, .. } if users == &[BOB, CAROL]);
}

#[test]
fn c10_1_1_4_5_1_a_rejoin_is_accepted_with_no_verdict() {
    let ok = controlling("INVITE", AT_EMERGENCY, &[sdp(), asserted(&[])])
        .group_state(Priority::Emergency)
        .accept();
    assert_has(&ok, &format!("Contact: {TAGS};isfocus\nRequire: timer"));
    assert!(values(&ok, "Warning").is_empty());
}
