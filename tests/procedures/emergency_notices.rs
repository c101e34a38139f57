//! The MESSAGE that tells a member outside the call of a group's emergency or imminent peril (6.3.3.1.11, 12.1.1.3).

use mcptt_codec::procedure::{Incoming, Indicators, Priority, Procedure};

use crate::group_wire::*;
use crate::wire::*;

/// Alice's re-INVITE with these indicators, at the controlling function of a group in this state.
fn change(state: Priority, said: &[&str]) -> Incoming {
    let parts = [
        sdp(),
        items(&[FROM_ALICE, &said.concat()]),
        report("NonEmergency"),
    ];
    controlling("re-INVITE", "", &parts)
        .in_group(GROUP)
        .group_state(state)
}

/// 12.1.1.3 has the member show the sender of each.
fn notice(said: &[&str]) -> Text {
    items(&[TO_BOB, FROM_GROUP, FROM_ALICE, &said.concat()])
}

#[test]
fn c10_1_1_4_7_a_member_outside_the_call_is_told_of_an_emergency() {
    let sent = notice_for_bob(&change(Priority::Normal, &[EMERGENCY, NO_ALERT]));
    assert_eq!(sent.method(), "MESSAGE");
    assert_sent(&sent, &server_message("cf"), &[notice(&[EMERGENCY])]);
}

#[test]
fn c10_1_1_4_7_a_member_outside_the_call_is_told_of_the_end_of_the_emergency_and_the_alert() {
    let end = change(Priority::Emergency, &[NO_EMERGENCY, NO_ALERT]);
    assert_sent(
        &notice_for_bob(&end),
        &server_message("cf"),
        &[notice(&[NO_EMERGENCY, NO_ALERT])],
    );
    assert_body(
        &notice_for_bob(&end.deny_alert()),
        &[notice(&[NO_EMERGENCY])],
    );
}

#[test]
fn c10_1_1_4_8_a_member_outside_the_call_is_told_of_an_imminent_peril_and_its_end() {
    for (state, said) in [
        (Priority::Normal, [PERIL]),
        (Priority::ImminentPeril, [NO_PERIL]),
    ] {
        assert_sent(
            &notice_for_bob(&change(state, &said)),
            &server_message("cf"),
            &[notice(&said)],
        );
    }
}

#[test]
fn c6_3_3_1_16_the_end_of_the_timer_is_a_notice_without_a_sender() {
    let mut end = Indicators::default();
    end.emergency = Some(false);
    let sent = function("cf")
        .emergency_notice(BOB, GROUP, end)
        .into_request()
        .unwrap();
    assert_sent(
        &sent,
        &server_message("cf"),
        &[items(&[TO_BOB, FROM_GROUP, NO_EMERGENCY])],
    );
}

#[test]
fn c12_1_2_2_the_terminating_function_passes_a_notice_on() {
    let parts = [notice(&[PERIL])];
    assert_sent(
        &relayed(&terminating("MESSAGE", "", &parts)),
        &server_message("pf"),
        &parts,
    );
}

#[test]
fn c12_1_1_3_a_member_recognises_a_notice_with_its_group_and_its_sender() {
    for (said, read) in [
        (EMERGENCY, [Some(true), None, None]),
        (NO_EMERGENCY, [Some(false), None, None]),
        (PERIL, [None, None, Some(true)]),
        (NO_PERIL, [None, None, Some(false)]),
    ] {
        assert_is!(member("MESSAGE", "", &[notice(&[said])]), Procedure::EmergencyNotice { group: Some(group), details, .. }
            if group == GROUP && details.calling_user == Some(ALICE.into()) && flags(details.indicators) == read);
    }
}
