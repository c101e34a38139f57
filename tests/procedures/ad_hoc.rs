//! Ad hoc group calls (17).

use mcptt_codec::model::SessionType;
use mcptt_codec::procedure::{
    AdHocCall, Answer, Incoming, Participants, Procedure, Response, Role,
};

use crate::group_wire::*;
use crate::wire::*;

const CRITERIA: &str =
    "<anyExt><call-participants-criterias>medic,north</call-participants-criterias></anyExt>";
const AFTER_ALERT: &str =
    "<anyExt><adhoc-grp-emg-alert-grp-ind>true</adhoc-grp-emg-alert-grp-ind></anyExt>";
const SECURE: &str = "<anyExt><end-to-end-security>true</end-to-end-security></anyExt>";
const KEYS: &str = "sip:keys@secret.example";
const WITH_KEYS: &str =
    "<anyExt><preconfigured-group-id>sip:keys@secret.example</preconfigured-group-id></anyExt>";

fn users() -> Participants {
    Participants::Users(vec![BOB.into(), CAROL.into()])
}

fn criteria() -> Participants {
    Participants::Criteria(vec!["medic".into(), "north".into()])
}

fn call_to(participants: Participants) -> AdHocCall {
    caller().ad_hoc_call(participants).unwrap()
}

/// Alice's call as her client sends it, with these further items.
fn sent(more: &[&str]) -> Text {
    items(&[ADHOC, CLIENT_ID, &more.concat()])
}

/// The same as her server sends it on.
fn asserted(more: &[&str]) -> Text {
    sent(&[FROM_ALICE, &more.concat()])
}

fn invitation(more: &[&str]) -> Text {
    items(&[ADHOC, TO_BOB, FROM_ALICE, FROM_GROUP, &more.concat()])
}

/// A REFER with an entry for each target, each with these further items.
fn refer(targets: &[&str], more: &[&str]) -> Incoming {
    let uris = Vec::from_iter(
        targets
            .iter()
            .map(|target| uri_with(target, ACCEPT_CONTACT, &[sent(more)])),
    );
    referring_to(list(&Vec::from_iter(uris.iter().map(String::as_str))), "")
}

#[track_caller]
fn assert_refers_to(referred: &Incoming, expected: Participants) {
    assert_is!(referred, Procedure::Referred { call, .. } if matches!(&**call, Procedure::AdHocCall { participants, .. } if *participants == expected));
}

fn bob_for_carol() -> Text {
    list(&[
        &format!("{BOB};method=INVITE"),
        &format!("{CAROL};method=BYE"),
    ])
}

#[test]
fn c17_2_2_1_1_a_call_to_users_lists_them() {
    let call = call_to(users())
        .broadcast()
        .end_to_end_security()
        .functional_alias(ALIAS);
    assert_sent(
        &call.into_request().unwrap(),
        &client_invite(""),
        &[sent(&[BROADCAST, SECURE, AS_CHIEF]), list(&[BOB, CAROL])],
    );
}

#[test]
fn c17_2_2_1_1_a_call_by_criteria_joins_them_with_commas() {
    let invite = call_to(criteria())
        .location(position())
        .into_request()
        .unwrap();
    assert_sent(
        &invite,
        &client_invite(""),
        &[sent(&[CRITERIA]), report("NonEmergency")],
    );
}

#[test]
fn c17_2_2_1_1_a_call_after_an_alert_must_name_the_alerts_group() {
    let call = call_to(Participants::FollowingAlert);
    assert!(call.clone().into_request().is_err());
    assert_sent(
        &call.group_id(GROUP).into_request().unwrap(),
        &client_invite(""),
        &[sent(&[TO_GROUP, AFTER_ALERT])],
    );
}

#[test]
fn c17_2_2_1_1_the_caller_reads_the_group_and_its_keys_from_the_200() {
    let (headers, body) = message("", &[items(&[FROM_GROUP, WITH_KEYS])]);
    let answer = Answer::of(&headers, &body);
    assert_eq!(
        (answer.group, answer.preconfigured_group),
        (Some(GROUP.into()), Some(KEYS.into()))
    );
}

#[test]
fn c17_3_2_1_1_the_list_goes_on_and_the_answer_modes_do_not() {
    let call = originating(
        "INVITE",
        &format!("Answer-Mode: Auto\nPriv-Answer-Mode: Auto\n{AT_NORMAL}"),
        &[sent(&[SECURE]), list(&[BOB, CAROL])],
    );
    assert_is!(call, Procedure::AdHocCall { participants, group: None, end_to_end_security: true, .. } if *participants == users());
    assert_sent(
        &relayed(&call),
        &participating_invite(AT_NORMAL),
        &[asserted(&[SECURE]), list(&[BOB, CAROL])],
    );
}

#[test]
fn c17_3_2_1_1_after_an_alert_no_list_goes_on() {
    let call = originating(
        "INVITE",
        "",
        &[sent(&[TO_GROUP, AFTER_ALERT]), list(&[BOB])],
    );
    assert_body(&relayed(&call), &[asserted(&[TO_GROUP, AFTER_ALERT])]);
}

#[test]
fn c17_3_2_1_1_the_location_goes_on_only_if_the_profile_allows() {
    let call = originating(
        "INVITE",
        "",
        &[sdp(), sent(&[CRITERIA]), report("NonEmergency")],
    );
    assert_body(&relayed(&call), &[asserted(&[CRITERIA])]);
    assert_body(
        &relayed(&call.allow_location()),
        &[asserted(&[CRITERIA]), report("NonEmergency")],
    );
}

#[test]
fn c17_3_2_1_1_the_200_goes_back_with_the_group_and_its_keys() {
    let parts = [items(&[FROM_GROUP, WITH_KEYS])];
    assert_body(
        &passed_back(
            &originating("INVITE", "", &[sent(&[CRITERIA, SECURE])]),
            200,
            "",
            &parts,
        ),
        &parts,
    );
}

#[test]
fn c17_4_2_1_1_a_member_is_invited_with_the_group_its_keys_and_the_location() {
    let call = controlling(
        "INVITE",
        "",
        &[
            asserted(&[SECURE]),
            list(&[BOB, CAROL]),
            report("NonEmergency"),
        ],
    );
    let invite = for_bob(&call.in_group(GROUP).preconfigured_group(KEYS));
    assert_sent(
        &invite,
        &focus_invite("cf", ""),
        &[invitation(&[SECURE, WITH_KEYS]), report("NonEmergency")],
    );
}

#[test]
fn c17_4_2_2_the_200_names_the_group_and_its_keys() {
    let call = controlling("INVITE", "", &[asserted(&[CRITERIA, SECURE])]);
    assert_is!(call, Procedure::AdHocCall { participants, .. } if *participants == criteria());
    assert_body(
        &call.in_group(GROUP).preconfigured_group(KEYS).accept(),
        &[items(&[FROM_GROUP, WITH_KEYS])],
    );
}

#[test]
fn c17_4_2_2_the_group_that_the_server_chooses_replaces_the_clients() {
    let proposed = "<mcptt-request-uri>sip:mine@secret.example</mcptt-request-uri>";
    let call = controlling("INVITE", "", &[asserted(&[proposed]), list(&[BOB])]).in_group(GROUP);
    assert_body(&for_bob(&call), &[invitation(&[])]);
    assert_body(&call.accept(), &[items(&[FROM_GROUP])]);
}

#[test]
fn c17_4_2_2_a_list_beside_criteria_gets_403_and_warning_187() {
    let error = arriving(
        Role::Controlling,
        "INVITE",
        "",
        &[asserted(&[CRITERIA]), list(&[BOB])],
    )
    .unwrap_err();
    let refusal = Response::to_error(&error, "cf.example");
    assert_eq!(refusal.status(), 403);
    assert_has(
        &refusal,
        r#"Warning: 399 cf.example "187 can't determine the adhoc group participants""#,
    );
}

#[test]
fn c17_3_2_1_2_the_terminating_function_passes_the_keys_and_the_location_on() {
    let parts = [invitation(&[SECURE, WITH_KEYS]), report("NonEmergency")];
    assert_body(&relayed(&terminating("INVITE", "", &parts)), &parts);
}

#[test]
fn c17_2_2_1_2_a_member_recognises_the_call_on_demand_and_in_a_session() {
    for method in ["INVITE", "re-INVITE"] {
        assert_is!(member(method, "", &[sdp(), invitation(&[SECURE, WITH_KEYS])]),
            Procedure::IncomingCall { session_type: Some(SessionType::Adhoc), group: Some(group), preconfigured_group: Some(keys), .. }
            if group == GROUP && keys == KEYS);
    }
}

#[test]
fn c17_2_2_2_1_a_refer_to_users_has_the_call_in_each_entry() {
    let refer = call_to(users())
        .group_id(GROUP)
        .by_refer(DIALOG)
        .into_request()
        .unwrap();
    assert_has(&refer, &client_refer());
    let [first, second] = &entries(&refer)[..] else {
        panic!("there must be two entries")
    };
    assert_uri(first, BOB, ACCEPT_CONTACT, &[sent(&[TO_GROUP])]);
    assert_uri(second, CAROL, ACCEPT_CONTACT, &[sent(&[TO_GROUP])]);
}

#[test]
fn c17_2_2_2_1_a_refer_by_criteria_points_to_the_mcptt_info() {
    let refer = call_to(criteria()).by_refer(DIALOG).into_request().unwrap();
    assert_has(&refer, &format!("{ACCEPT_CONTACT}{}", client_refer()));
    assert_body(&refer, &[sent(&[CRITERIA])]);
    assert_eq!(
        leaves(&[pointed_to(&refer, "Refer-To")]),
        leaves(&[sent(&[CRITERIA])])
    );
}

#[test]
fn c17_2_2_2_1_a_refer_after_an_alert_has_the_group_as_its_entry() {
    let refer = call_to(Participants::FollowingAlert)
        .group_id(GROUP)
        .by_refer(DIALOG)
        .into_request()
        .unwrap();
    let [entry] = &entries(&refer)[..] else {
        panic!("there must be one entry")
    };
    assert_uri(entry, GROUP, ACCEPT_CONTACT, &[sent(&[AFTER_ALERT])]);
}

#[test]
fn c17_3_2_2_1_the_entries_become_the_list_of_the_invite() {
    for targets in [&[BOB][..], &[BOB, CAROL]] {
        let referred = refer(targets, &[]);
        assert_refers_to(
            &referred,
            Participants::Users(targets.iter().map(|&user| user.into()).collect()),
        );
        assert_sent(
            &relayed(&referred),
            &participating_invite("Supported: tdialog"),
            &[asserted(&[]), list(targets)],
        );
    }
}

#[test]
fn c17_3_2_2_1_after_an_alert_the_entry_becomes_the_request_uri() {
    let referred = refer(&[GROUP], &[AFTER_ALERT]);
    assert_refers_to(&referred, Participants::FollowingAlert);
    assert_body(&relayed(&referred), &[asserted(&[TO_GROUP, AFTER_ALERT])]);
}

#[test]
fn c17_3_2_2_1_a_refer_by_criteria_becomes_an_invite() {
    let referred = referring_to(sent(&[CRITERIA]), ACCEPT_CONTACT);
    assert_refers_to(&referred, criteria());
    assert_sent(
        &relayed(&referred),
        &participating_invite("Supported: tdialog"),
        &[asserted(&[CRITERIA])],
    );
}

#[test]
fn c17_3_2_2_1_the_200_to_the_refer_has_the_info_of_the_200_to_the_invite() {
    let ok = passed_back(
        &refer(&[BOB], &[SECURE]),
        200,
        "",
        &[sdp(), items(&[FROM_GROUP, WITH_KEYS])],
    );
    assert_has(&ok, "Refer-Sub: false");
    assert_body(&ok, &[items(&[FROM_GROUP, WITH_KEYS])]);
}

#[test]
fn c17_2_5_1_1_a_rejoin_needs_no_group_and_no_participants() {
    assert_sent(
        &call_to(Participants::OfGroup).into_request().unwrap(),
        &client_invite(""),
        &[sent(&[])],
    );
}

#[test]
fn c17_3_4_1_1_the_participating_function_passes_such_a_rejoin_on() {
    let rejoin = originating("INVITE", "", &[sdp(), sent(&[])]);
    assert_is!(rejoin, Procedure::Rejoin { session: None, .. });
    assert_sent(
        &relayed(&rejoin),
        &participating_invite(""),
        &[asserted(&[])],
    );
}

#[test]
fn c17_4_4_1_1_the_controlling_function_accepts_a_rejoin() {
    let rejoin = controlling("INVITE", "", &[sdp(), asserted(&[])]).in_group(GROUP);
    assert_is!(rejoin, Procedure::Rejoin { details, .. } if details.calling_user == Some(ALICE.into()));
    assert_has(
        &rejoin.accept(),
        &format!("Contact: {TAGS};isfocus\nRequire: timer\nP-Asserted-Identity: <sip:cf.example>"),
    );
}

#[test]
fn c17_2_5_2_1_a_rejoin_by_refer_has_the_session_and_the_body_in_refer_to() {
    let refer = call_to(Participants::OfGroup)
        .rejoin_by_refer(SESSION, DIALOG)
        .into_request()
        .unwrap();
    assert_has(&refer, &client_refer());
    assert_body(&refer, &[]);
    assert_uri(&values(&refer, "Refer-To")[0], SESSION, "", &[sent(&[])]);
}

#[test]
fn c17_3_4_2_1_a_rejoin_by_refer_becomes_an_invite() {
    let referred = rejoining(&[ADHOC]);
    assert_is!(referred, Procedure::Referred { call, .. } if matches!(&**call, Procedure::Rejoin { session: Some(session), .. } if session == SESSION));
    assert_body(&relayed(&referred), &[items(&[ADHOC, FROM_ALICE])]);
}

#[test]
fn c17_2_6_1_1_a_change_of_participants_gives_each_entry_its_method() {
    let re_invite = caller()
        .change_participants(GROUP, &[BOB.into()], &[CAROL.into()])
        .into_request()
        .unwrap();
    assert_eq!(re_invite.method(), "INVITE");
    assert_body(&re_invite, &[sent(&[TO_GROUP]), bob_for_carol()]);
}

#[test]
fn c17_3_5_1_1_the_change_goes_on_with_its_list_and_its_sender() {
    let change = originating(
        "re-INVITE",
        "",
        &[sdp(), sent(&[TO_GROUP, SECURE]), bob_for_carol()],
    );
    assert_body(
        &relayed(&change),
        &[asserted(&[TO_GROUP, SECURE]), bob_for_carol()],
    );
}

#[test]
fn c17_4_5_1_1_the_controlling_function_invites_the_new_participant() {
    let change = controlling(
        "re-INVITE",
        "",
        &[sdp(), asserted(&[SECURE]), bob_for_carol()],
    )
    .in_group(GROUP)
    .preconfigured_group(KEYS);
    assert_is!(change, Procedure::ParticipantsChange { invited, removed, .. } if invited == &[BOB] && removed == &[CAROL]);
    assert_sent(
        &for_bob(&change),
        &focus_invite("cf", ""),
        &[invitation(&[SECURE, WITH_KEYS])],
    );
    let headers = format!(
        "Supported: norefersub\nSupported: tdialog\nP-Asserted-Identity: <sip:cf.example>\nContact: {TAGS};isfocus"
    );
    assert_has(&change.accept(), &headers);
}
