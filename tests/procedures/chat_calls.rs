//! Chat group calls (10.1.2).

use mcptt_codec::model::SessionType;
use mcptt_codec::procedure::{GroupKind, Priority, Procedure};

use crate::group_wire::*;
use crate::wire::*;

#[test]
fn c10_1_2_2_1_1_a_chat_call_to_a_temporary_group_names_the_constituent() {
    let call = caller()
        .chat_call(GROUP)
        .associated_group("sip:north@secret.example");
    let constituent = "<associated-group-id>sip:north@secret.example</associated-group-id>";
    assert_sent(
        &call.into_request().unwrap(),
        &client_invite(""),
        &[items(&[CHAT, TO_GROUP, CLIENT_ID, constituent])],
    );
}

#[test]
fn c10_1_2_3_1_1_a_chat_call_goes_on_with_its_priority_and_its_contact_preferences() {
    let headers = format!("{AT_PERIL}\nReject-Contact: *;video");
    let call = originating(
        "INVITE",
        &headers,
        &[
            items(&[CHAT, TO_GROUP, CLIENT_ID, PERIL]),
            report("NonEmergency"),
        ],
    );
    assert_is!(call, Procedure::GroupCall { kind: GroupKind::Chat, group, details, .. }
        if group == GROUP && details.priority == Priority::ImminentPeril);
    let parts = [
        items(&[CHAT, TO_GROUP, CLIENT_ID, PERIL, FROM_ALICE]),
        report("NonEmergency"),
    ];
    assert_sent(&relayed(&call), &participating_invite(&headers), &parts);
}

#[test]
fn c10_1_2_4_1_1_an_emergency_in_a_chat_group_invites_those_who_have_not_joined() {
    let call = controlling(
        "INVITE",
        AT_EMERGENCY,
        &[
            items(&[CHAT, TO_GROUP, CLIENT_ID, FROM_ALICE, EMERGENCY, NO_ALERT]),
            report("NonEmergency"),
        ],
    );
    let told = items(&[CHAT, TO_BOB, FROM_ALICE, FROM_GROUP, EMERGENCY, NO_ALERT]);
    assert_sent(&for_bob(&call), &focus_invite("cf", AT_EMERGENCY), &[told]);
}

#[test]
fn c10_1_2_4_1_1_an_emergency_in_a_chat_group_re_invites_those_who_have_joined() {
    let call = controlling(
        "INVITE",
        AT_EMERGENCY,
        &[items(&[
            CHAT, TO_GROUP, CLIENT_ID, FROM_ALICE, EMERGENCY, NO_ALERT,
        ])],
    );
    let re_invite = call.relay().to(BOB).as_re_invite().into_request().unwrap();
    assert_has(&re_invite, AT_EMERGENCY);
    assert_body(
        &re_invite,
        &[items(&[
            CHAT, TO_BOB, FROM_ALICE, FROM_GROUP, EMERGENCY, NO_ALERT,
        ])],
    );
}

#[test]
fn c10_1_2_4_1_1_a_second_emergency_in_a_chat_group_is_a_notice_with_its_alert() {
    let parts = [
        items(&[CHAT, TO_GROUP, CLIENT_ID, FROM_ALICE, EMERGENCY, ALERT]),
        report("Emergency"),
    ];
    let call = controlling("INVITE", AT_EMERGENCY, &parts)
        .group_state(Priority::Emergency)
        .organisation("Brigade 4");
    // The sender is for the member to show (12.1.1.3 step 3a).
    let told = items(&[
        TO_BOB,
        FROM_GROUP,
        FROM_ALICE,
        EMERGENCY,
        ALERT,
        ORGANISATION,
    ]);
    assert_sent(
        &notice_for_bob(&call),
        &server_message("cf"),
        &[told, report("Emergency")],
    );
}

#[test]
fn c10_1_2_2_1_6_a_member_recognises_an_emergency_in_a_chat_group() {
    let call = member(
        "INVITE",
        AT_EMERGENCY,
        &[items(&[
            CHAT, TO_BOB, FROM_ALICE, FROM_GROUP, EMERGENCY, NO_ALERT,
        ])],
    );
    assert_is!(call, Procedure::IncomingCall { session_type: Some(SessionType::Chat), group: Some(group), details, .. }
        if group == GROUP && details.priority == Priority::Emergency);
}
