//! A group call's priority changes, or is not granted (10.1.1.2.1.3 to 10.1.1.2.1.5, 10.1.1.4.7, 10.1.1.4.8).

use mcptt_codec::procedure::{
    Answer, CallUpdate, GroupKind, Incoming, Priority, Procedure, Request, Response,
};

use crate::group_wire::*;
use crate::wire::*;

const INFO_PENDING: &str = r#"Warning: 399 cf.example "149 SIP INFO request pending""#;
const INFO_PACKAGE: &str = "Info-Package: g.3gpp.mcptt-info";

fn update() -> CallUpdate {
    caller().update(GroupKind::Prearranged, GROUP)
}

/// Alice's re-INVITE with these indicators, at the controlling function of a group in this state.
fn change(state: Priority, said: &[&str]) -> Incoming {
    let parts = [
        sdp(),
        items(&[PREARRANGED, TO_GROUP, FROM_ALICE, &said.concat()]),
        report("Emergency"),
    ];
    controlling("re-INVITE", "", &parts)
        .in_group(GROUP)
        .group_state(state)
}

/// What Bob is told in the call.
fn told(said: &[&str]) -> Text {
    items(&[PREARRANGED, TO_BOB, FROM_GROUP, FROM_ALICE, &said.concat()])
}

#[track_caller]
fn assert_re_invite(sent: &Request, priority: &str, parts: &[Text]) {
    assert_eq!(sent.method(), "INVITE");
    assert_eq!(
        values(sent, "Resource-Priority"),
        [&priority["Resource-Priority: ".len()..]]
    );
    assert_body(sent, parts);
}

#[test]
fn c10_1_1_2_1_3_an_upgrade_to_an_emergency_has_its_alert_and_the_location() {
    let sent = update().emergency_alert(position()).into_request().unwrap();
    assert_re_invite(
        &sent,
        AT_EMERGENCY,
        &[
            items(&[PREARRANGED, TO_GROUP, CLIENT_ID, EMERGENCY, ALERT]),
            report("Emergency"),
        ],
    );
}

#[test]
fn c10_1_2_2_1_4_a_chat_call_is_upgraded_to_imminent_peril() {
    let sent = caller()
        .update(GroupKind::Chat, GROUP)
        .imminent_peril()
        .location(position())
        .into_request()
        .unwrap();
    assert_re_invite(
        &sent,
        AT_PERIL,
        &[
            items(&[CHAT, TO_GROUP, CLIENT_ID, PERIL]),
            report("NonEmergency"),
        ],
    );
}

#[test]
fn c10_1_1_2_1_4_the_end_of_an_emergency_returns_to_the_normal_priority() {
    let sent = update().end_emergency().into_request().unwrap();
    assert_has(&sent, &format!("Contact: {TAGS}"));
    assert_re_invite(
        &sent,
        AT_NORMAL,
        &[items(&[PREARRANGED, TO_GROUP, CLIENT_ID, NO_EMERGENCY])],
    );
}

#[test]
fn c10_1_1_2_1_4_the_end_of_another_users_alert_names_that_user() {
    let sent = update()
        .end_emergency_and_alert(Some(CAROL.into()))
        .into_request()
        .unwrap();
    assert_re_invite(
        &sent,
        AT_NORMAL,
        &[items(&[
            PREARRANGED,
            TO_GROUP,
            CLIENT_ID,
            NO_EMERGENCY,
            NO_ALERT,
            RAISED_BY_CAROL,
        ])],
    );
}

#[test]
fn c10_1_1_2_1_5_the_end_of_an_imminent_peril_has_that_indicator_alone() {
    let sent = update().end_imminent_peril().into_request().unwrap();
    assert_re_invite(
        &sent,
        AT_NORMAL,
        &[items(&[PREARRANGED, TO_GROUP, CLIENT_ID, NO_PERIL])],
    );
}

#[test]
fn c10_1_1_3_1_3_an_upgrade_goes_on_with_its_location_and_its_priority() {
    let upgrade = originating(
        "re-INVITE",
        AT_PERIL,
        &[sdp(), items(&[PERIL]), report("NonEmergency")],
    );
    assert_is!(upgrade, Procedure::Upgrade { group: None, details, .. } if details.priority == Priority::ImminentPeril);
    assert_re_invite(
        &relayed(&upgrade),
        AT_PERIL,
        &[items(&[PERIL, FROM_ALICE]), report("NonEmergency")],
    );
}

#[test]
fn c10_1_1_3_1_3_the_end_of_an_emergency_goes_on_with_the_alerts_originator() {
    let said = [
        PREARRANGED,
        TO_GROUP,
        NO_EMERGENCY,
        NO_ALERT,
        RAISED_BY_CAROL,
    ]
    .concat();
    let end = originating("re-INVITE", AT_NORMAL, &[info(&said)]);
    assert_is!(end, Procedure::EmergencyCancellation { cancels_alert: true, originated_by: Some(user), .. } if user == CAROL);
    assert_re_invite(&relayed(&end), AT_NORMAL, &[items(&[&said, FROM_ALICE])]);
}

#[test]
fn c10_1_1_3_1_3_the_end_of_an_imminent_peril_goes_on() {
    let end = originating(
        "re-INVITE",
        AT_NORMAL,
        &[items(&[PREARRANGED, TO_GROUP, NO_PERIL])],
    );
    assert_is!(end, Procedure::ImminentPerilCancellation { group: Some(group), .. } if group == GROUP);
    assert_re_invite(
        &relayed(&end),
        AT_NORMAL,
        &[items(&[PREARRANGED, TO_GROUP, NO_PERIL, FROM_ALICE])],
    );
}

#[test]
fn c10_1_1_3_1_3_a_403_goes_back_with_its_verdict() {
    let upgrade = originating("re-INVITE", AT_EMERGENCY, &[items(&[EMERGENCY, NO_ALERT])]);
    let refusal = passed_back(&upgrade, 403, "", &[items(&[NO_EMERGENCY, NO_ALERT])]);
    assert_eq!(refusal.status(), 403);
    assert_body(&refusal, &[items(&[NO_EMERGENCY, NO_ALERT])]);
}

#[test]
fn c6_3_3_1_6_an_upgrade_with_an_alert_reaches_a_participant_with_the_location() {
    let upgrade = change(Priority::Normal, &[EMERGENCY, ALERT]).organisation("Brigade 4");
    assert_re_invite(
        &for_bob(&upgrade),
        AT_EMERGENCY,
        &[told(&[EMERGENCY, ALERT, ORGANISATION]), report("Emergency")],
    );
}

#[test]
fn c6_3_3_1_6_an_upgrade_over_an_imminent_peril_ends_that() {
    let upgrade = change(Priority::ImminentPeril, &[EMERGENCY, NO_ALERT]);
    assert_re_invite(
        &for_bob(&upgrade),
        AT_EMERGENCY,
        &[told(&[EMERGENCY, NO_ALERT, NO_PERIL])],
    );
}

#[test]
fn c6_3_3_1_6_the_originator_goes_on_only_with_an_alert_that_may_be_cancelled() {
    let end = change(
        Priority::Emergency,
        &[NO_EMERGENCY, NO_ALERT, RAISED_BY_CAROL],
    );
    assert_re_invite(
        &for_bob(&end),
        AT_NORMAL,
        &[told(&[NO_EMERGENCY, NO_ALERT, RAISED_BY_CAROL])],
    );
    assert_re_invite(
        &for_bob(&end.deny_alert()),
        AT_NORMAL,
        &[told(&[NO_EMERGENCY])],
    );
}

#[test]
fn c6_3_3_1_10_the_controlling_function_ends_an_emergency_by_itself() {
    let sent = function("cf")
        .emergency_cancellation(BOB, GROUP)
        .into_request()
        .unwrap();
    assert_re_invite(
        &sent,
        AT_NORMAL,
        &[items(&[TO_BOB, FROM_GROUP, NO_EMERGENCY])],
    );
}

#[test]
fn c6_3_3_1_15_an_imminent_peril_reaches_a_participant_from_the_focus() {
    let sent = for_bob(&change(Priority::Normal, &[PERIL]));
    assert_has(&sent, &format!("Contact: {TAGS};isfocus"));
    assert_re_invite(&sent, AT_PERIL, &[told(&[PERIL])]);
}

#[test]
fn c6_3_3_1_15_the_end_of_an_imminent_peril_says_that_there_is_no_emergency_either() {
    let sent = for_bob(&change(Priority::ImminentPeril, &[NO_PERIL]));
    assert_re_invite(&sent, AT_NORMAL, &[told(&[NO_EMERGENCY, NO_PERIL])]);
}

#[test]
fn c6_3_2_2_10_the_terminating_function_passes_any_indicators_on() {
    for said in [
        &[EMERGENCY, NO_ALERT, NO_PERIL][..],
        &[NO_EMERGENCY, NO_PERIL],
        &[NO_EMERGENCY, PERIL],
        &[NO_ALERT],
    ] {
        let parts = [items(&[FROM_ALICE, &said.concat()])];
        let sent = relayed(&terminating("re-INVITE", AT_PERIL, &parts));
        assert_has(&sent, "Supported: tdialog");
        assert_re_invite(&sent, AT_PERIL, &parts);
    }
}

#[test]
fn c6_3_3_1_6_a_participant_recognises_an_upgrade_and_its_end() {
    let re_invite = |said: &[&str]| member("re-INVITE", "", &[sdp(), items(said)]);
    assert_is!(re_invite(&[FROM_ALICE, EMERGENCY, NO_ALERT, NO_PERIL]), Procedure::Upgrade { details, .. } if details.priority == Priority::Emergency);
    assert_is!(
        re_invite(&[FROM_ALICE, NO_EMERGENCY, NO_ALERT]),
        Procedure::EmergencyCancellation {
            cancels_alert: true,
            ..
        }
    );
    assert_is!(
        re_invite(&[NO_EMERGENCY]),
        Procedure::EmergencyCancellation {
            cancels_alert: false,
            ..
        }
    );
    assert_is!(
        re_invite(&[FROM_ALICE, NO_ALERT]),
        Procedure::Alert {
            raised: false,
            cancels_emergency: false,
            ..
        }
    );
}

#[test]
fn c6_3_3_1_15_a_participant_recognises_an_imminent_peril_and_its_end() {
    let re_invite = |said: &[&str]| member("re-INVITE", "", &[sdp(), items(said)]);
    assert_is!(re_invite(&[FROM_ALICE, NO_EMERGENCY, PERIL]), Procedure::Upgrade { details, .. } if details.priority == Priority::ImminentPeril);
    assert_is!(
        re_invite(&[FROM_ALICE, NO_EMERGENCY, NO_PERIL]),
        Procedure::ImminentPerilCancellation { .. }
    );
}

#[test]
fn c6_3_3_1_17_a_forbidden_combination_is_answered_with_warning_150() {
    for said in [
        &[EMERGENCY][..],
        &[EMERGENCY, ALERT, PERIL],
        &[EMERGENCY, NO_ALERT, NO_PERIL],
        &[NO_EMERGENCY, PERIL],
        &[PERIL, NO_ALERT],
    ] {
        let request = change(Priority::Normal, said);
        let refusal = Response::to_error(request.objections().next().unwrap(), "cf.example");
        assert_eq!(refusal.status(), 403, "{said:?}");
        assert_has(
            &refusal,
            r#"Warning: 399 cf.example "150 invalid combinations of data received in MIME body""#,
        );
    }
}

#[test]
fn c6_3_3_1_17_a_listed_combination_raises_no_objection() {
    for said in [
        &[EMERGENCY, ALERT][..],
        &[EMERGENCY, NO_ALERT],
        &[NO_EMERGENCY],
        &[NO_EMERGENCY, NO_ALERT],
        &[NO_EMERGENCY, ALERT],
        &[PERIL],
        &[NO_PERIL],
    ] {
        assert_eq!(
            change(Priority::Normal, said).objections().next(),
            None,
            "{said:?}"
        );
    }
}

#[test]
fn c6_3_3_1_18_what_is_not_granted_is_promised_by_warning_149_and_said_by_info() {
    for (request, verdict) in [
        (
            change(Priority::Normal, &[EMERGENCY, ALERT]).deny_alert(),
            &[EMERGENCY, NO_ALERT][..],
        ),
        (
            change(Priority::Emergency, &[NO_EMERGENCY, NO_ALERT]).deny_alert(),
            &[ALERT],
        ),
        (
            change(Priority::Emergency, &[PERIL]),
            &[EMERGENCY, NO_PERIL],
        ),
    ] {
        assert_has(&request.accept(), INFO_PENDING);
        let sent = request.verdict().unwrap();
        assert_eq!(sent.method(), "INFO");
        assert_has(&sent, INFO_PACKAGE);
        assert_body(&sent, &[items(verdict)]);
    }
}

#[test]
fn c10_1_1_4_7_an_upgrade_that_is_granted_has_no_warning_and_no_info() {
    let upgrade = change(Priority::ImminentPeril, &[EMERGENCY, ALERT]);
    assert_has(
        &upgrade.accept(),
        "Supported: norefersub\nSupported: tdialog",
    );
    assert!(values(&upgrade.accept(), "Warning").is_empty());
    assert!(upgrade.verdict().is_none());
}

#[test]
fn c6_3_3_1_18_the_participating_function_passes_the_info_on() {
    let sent = relayed(&terminating(
        "INFO",
        INFO_PACKAGE,
        &[items(&[EMERGENCY, NO_PERIL])],
    ));
    assert_eq!(sent.method(), "INFO");
    assert_has(&sent, INFO_PACKAGE);
    assert_body(&sent, &[items(&[EMERGENCY, NO_PERIL])]);
}

#[test]
fn c6_2_8_1_13_after_warning_149_the_client_learns_the_verdict_from_the_info() {
    let (headers, body) = message(INFO_PENDING, &[]);
    assert_eq!(
        Answer::of(&headers, &body).priority_after(Priority::EmergencyAlert),
        Priority::Emergency
    );
    assert_is!(member("INFO", INFO_PACKAGE, &[items(&[EMERGENCY, NO_ALERT])]),
        Procedure::Verdict { details, .. } if flags(details.indicators) == [Some(true), Some(false), None]);
}

#[test]
fn c6_3_3_1_14_a_refused_emergency_call_has_both_indicators_false() {
    for alert in [ALERT, NO_ALERT, ""] {
        let parts = [items(&[
            PREARRANGED,
            TO_GROUP,
            CLIENT_ID,
            FROM_ALICE,
            EMERGENCY,
            alert,
        ])];
        let refusal = controlling("INVITE", AT_EMERGENCY, &parts).refuse_priority();
        assert_eq!(refusal.status(), 403);
        assert_body(&refusal, &[items(&[NO_EMERGENCY, NO_ALERT])]);
    }
}

#[test]
fn c10_1_1_4_7_a_refused_change_says_what_stands() {
    for (state, asked, stands) in [
        (Priority::Normal, &[PERIL][..], &[NO_PERIL][..]),
        (Priority::Emergency, &[NO_EMERGENCY], &[EMERGENCY]),
        (
            Priority::Emergency,
            &[NO_EMERGENCY, NO_ALERT],
            &[EMERGENCY, ALERT],
        ),
        // As the client expects it (10.1.1.2.1.5), though 10.1.1.4.8 step 2b has false.
        (Priority::ImminentPeril, &[NO_PERIL], &[PERIL]),
    ] {
        let refusal = change(state, asked).refuse_priority();
        assert_eq!(refusal.status(), 403);
        assert_body(&refusal, &[items(stands)]);
    }
}

#[test]
fn c10_1_1_2_1_4_the_client_reads_from_a_403_that_its_alert_stands() {
    let (headers, body) = message("", &[items(&[EMERGENCY, ALERT])]);
    assert_eq!(
        flags(Answer::of(&headers, &body).indicators()),
        [Some(true), Some(true), None]
    );
}

#[test]
fn c10_1_1_4_7_the_emergency_priority_without_an_emergency_is_answered_with_403() {
    let request = controlling("re-INVITE", AT_EMERGENCY, &[sdp(), items(&[FROM_ALICE])])
        .in_group(GROUP)
        .group_state(Priority::Normal);
    assert_eq!(
        request.objections().next().map(|error| error.status()),
        Some(403)
    );
}

#[test]
fn c10_1_1_4_2_step_12_a_normal_call_may_have_the_priority_of_its_groups_state() {
    let said = [items(&[PREARRANGED, TO_GROUP, FROM_ALICE])];
    for (field, state, objections) in [
        (AT_EMERGENCY, Priority::Emergency, 0),
        (AT_EMERGENCY, Priority::ImminentPeril, 1),
        (AT_PERIL, Priority::ImminentPeril, 0),
        (AT_PERIL, Priority::Normal, 1),
        (AT_NORMAL, Priority::Normal, 0),
    ] {
        let call = controlling("INVITE", field, &said).group_state(state);
        assert_eq!(call.objections().count(), objections, "{field} {state:?}");
        assert_eq!(call.state_after(), state);
        assert_eq!(call.enforce_unless_grave().is_err(), objections == 1);
    }
}
