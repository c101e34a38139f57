//! Calls to a temporary group, through the non-controlling functions of its constituents (6.3.4, 10.1.1.5, 10.1.2.5).

use mcptt_codec::model::FloorRequest;
use mcptt_codec::model::mcptt_info::FloorState;
use mcptt_codec::procedure::{Answer, Incoming, Procedure, Role};

use crate::group_wire::*;
use crate::wire::*;

/// The constituent. `GROUP` is the temporary group.
const NORTH: &str = "sip:north@secret.example";
const TO_NORTH: &str = "<mcptt-request-uri>sip:north@secret.example</mcptt-request-uri>";
const FROM_NORTH: &str =
    "<mcptt-calling-group-id>sip:north@secret.example</mcptt-calling-group-id>";
const MEMBER_OF_NORTH: &str = "<associated-group-id>sip:north@secret.example</associated-group-id>";
const NORTH_ANSWERS: &str =
    "<mcptt-called-party-id>sip:north@secret.example</mcptt-called-party-id>";
const REQUIRED: &str = "<required>true</required>";
const FLOOR_PACKAGE: &str = "Info-Package: g.3gpp.mcptt-floor-request";

/// Alice's call on its way up, at her constituent's function.
fn going_up(session_type: &str) -> Incoming {
    let said = items(&[
        session_type,
        TO_GROUP,
        MEMBER_OF_NORTH,
        CLIENT_ID,
        FROM_ALICE,
    ]);
    arriving(Role::NonControllingUp, "INVITE", "", &[sdp(), said]).unwrap()
}

/// A call on its way down, at the same function.
fn coming_down(session_type: &str, headers: &str) -> Incoming {
    let said = items(&[session_type, TO_NORTH, FROM_GROUP, FROM_ALICE]);
    arriving(Role::NonControllingDown, "INVITE", headers, &[sdp(), said]).unwrap()
}

/// The call from north's function, at the controlling function.
fn at_the_top() -> Incoming {
    let headers = format!("{ACCEPT_CONTACT}Contact: <sip:ncf.example>{TAGS};isfocus");
    let said = items(&[PREARRANGED, TO_GROUP, FROM_NORTH, FROM_ALICE]);
    at("cf", Role::Controlling, "INVITE", &headers, &[sdp(), said]).unwrap()
}

fn speaker(floor_type: &str, user: &str) -> Text {
    let xml = format!(
        "<mcptt-floor-request xmlns='urn:3gpp:ns:mcpttFloorRequest:1.0'>
           <floor-type>{floor_type}</floor-type><ssrc>4711</ssrc><floor-priority>5</floor-priority>
           <user-id>{user}</user-id>
           <track-info>
             <queueing-capability>1</queueing-capability><participant-type>dispatcher</participant-type>
             <floor-participant-reference>12</floor-participant-reference>
           </track-info>
           <floor-indicator>32768</floor-indicator>
         </mcptt-floor-request>"
    );
    part("application/vnd.3gpp.mcptt-floor-request+xml", &xml)
}

#[test]
fn c6_3_1_1_isfocus_tells_which_way_a_call_passes() {
    let role =
        |tags: &str| Role::non_controlling(&fields(&format!("Contact: <sip:s.example>{tags}")));
    assert_eq!(role(TAGS), Role::NonControllingUp);
    assert_eq!(role(&format!("{TAGS};isfocus")), Role::NonControllingDown);
}

#[test]
fn c6_3_2_1_10_the_participating_function_keeps_both_groups() {
    let said = [PREARRANGED, TO_GROUP, MEMBER_OF_NORTH, CLIENT_ID].concat();
    let call = originating("INVITE", "", &[info(&said)]);
    assert_is!(call, Procedure::GroupCall { group, associated_group: Some(own), .. } if group == GROUP && own == NORTH);
    assert_sent(
        &relayed(&call),
        &participating_invite(""),
        &[items(&[&said, FROM_ALICE])],
    );
}

#[test]
fn c10_1_1_5_5_the_call_goes_up_with_the_constituent_as_the_calling_group() {
    let call = going_up(PREARRANGED);
    assert_is!(call, Procedure::GroupCall { group, associated_group: Some(own), .. } if group == GROUP && own == NORTH);
    assert_sent(
        &relayed(&call),
        &focus_invite("ncf", ""),
        &[items(&[PREARRANGED, TO_GROUP, FROM_NORTH, FROM_ALICE])],
    );
}

#[test]
fn c10_1_2_5_1_8_a_chat_call_goes_up_and_says_that_members_are_required() {
    let invite = relayed(&going_up(CHAT).has_required_members());
    assert_sent(
        &invite,
        &focus_invite("ncf", ""),
        &[items(&[CHAT, TO_GROUP, FROM_NORTH, FROM_ALICE, REQUIRED])],
    );
}

#[test]
fn c10_1_1_5_5_the_200_tells_the_caller_that_the_group_is_regrouped() {
    let ok = passed_back(
        &going_up(PREARRANGED),
        200,
        "P-Asserted-Identity: <sip:cf.example>",
        &[sdp()],
    );
    assert_eq!(values(&ok, "P-Asserted-Identity"), ["<sip:ncf.example>"]);
    assert_eq!(
        values(&ok, "Warning"),
        [r#"399 ncf.example "148 group is regrouped""#]
    );
}

#[test]
fn c10_1_1_5_5_the_callers_own_constituent_is_invited_from_the_call_that_went_up() {
    let told = items(&[PREARRANGED, TO_BOB, FROM_GROUP, MEMBER_OF_NORTH, FROM_ALICE]);
    assert_sent(
        &for_bob(&going_up(PREARRANGED)),
        &focus_invite("ncf", ""),
        &[told],
    );
}

#[test]
fn c10_1_1_4_2_the_controlling_function_takes_it_for_a_call_to_the_temporary_group() {
    let call = at_the_top();
    assert_is!(call, Procedure::GroupCall { group, associated_group: Some(own), .. } if group == GROUP && own == NORTH);
    assert_sent(
        &for_bob(&call),
        &focus_invite("cf", ""),
        &[items(&[PREARRANGED, TO_BOB, FROM_GROUP, FROM_ALICE])],
    );
}

#[test]
fn c10_1_1_4_1_2_another_constituent_is_invited_and_may_send_floor_requests() {
    let invite = at_the_top()
        .relay()
        .to_constituent("sip:south@secret.example")
        .into_request()
        .unwrap();
    let to_south = "<mcptt-request-uri>sip:south@secret.example</mcptt-request-uri>";
    let headers = focus_invite("cf", "Recv-Info: g.3gpp.mcptt-floor-request");
    assert_sent(
        &invite,
        &headers,
        &[items(&[PREARRANGED, to_south, FROM_GROUP, FROM_ALICE])],
    );
}

#[test]
fn c6_3_4_1_2_a_member_is_told_of_the_temporary_group_and_of_its_own() {
    for session_type in [PREARRANGED, CHAT] {
        let call = coming_down(
            session_type,
            "Answer-Mode: Auto\nRecv-Info: g.3gpp.mcptt-floor-request",
        );
        assert_is!(call, Procedure::IncomingCall { called: Some(own), group: Some(group), .. } if group == GROUP && own == NORTH);
        let told = items(&[
            session_type,
            TO_BOB,
            FROM_GROUP,
            MEMBER_OF_NORTH,
            FROM_ALICE,
        ]);
        assert_sent(
            &for_bob(&call),
            &focus_invite("ncf", "Answer-Mode: Auto"),
            &[told],
        );
    }
}

#[test]
fn c6_3_4_2_2_1_the_183_says_that_members_are_required() {
    let progress = coming_down(PREARRANGED, "")
        .progress(183)
        .with_required_members();
    let headers =
        format!("Contact: {TAGS}\nP-Asserted-Identity: <sip:ncf.example>\nSupported: tdialog");
    assert_sent(&progress, &headers, &[items(&[REQUIRED])]);
}

#[test]
fn c6_3_4_2_2_2_the_200_names_the_constituent_and_its_floor_and_is_from_no_focus() {
    let ok = coming_down(PREARRANGED, "Session-Expires: 900").accept();
    let headers = format!(
        "Session-Expires: 900;refresher=uac
         Require: timer
         P-Asserted-Identity: <sip:ncf.example>
         Contact: {TAGS}
         Supported: tdialog"
    );
    assert_sent(
        &ok,
        &headers,
        &[items(&[
            NORTH_ANSWERS,
            "<floor-state>floor-idle</floor-state>",
        ])],
    );
    let taken = ok.with_floor_state(FloorState::FloorTaken);
    assert_body(
        &taken,
        &[items(&[
            NORTH_ANSWERS,
            "<floor-state>floor-taken</floor-state>",
        ])],
    );
}

#[test]
fn c10_1_1_4_1_2_the_controlling_function_reads_that_the_floor_is_taken() {
    let (headers, body) = message(
        "",
        &[items(&[
            NORTH_ANSWERS,
            "<floor-state>floor-taken</floor-state>",
        ])],
    );
    let answer = Answer::of(&headers, &body);
    assert!(answer.is_floor_taken);
    assert_eq!(answer.called_user, Some(NORTH.into()));
}

#[test]
fn c10_1_1_5_2_2_the_403_hands_the_members_over_with_warning_128() {
    let refusal = coming_down(PREARRANGED, "")
        .hand_over([BOB, CAROL])
        .unwrap();
    assert_eq!(refusal.status(), 403);
    assert_has(
        &refusal,
        r#"Warning: 399 ncf.example "128 isfocus already assigned""#,
    );
    assert_eq!(
        leaves(&[pointed_to(&refusal, "P-Refused-URI-List")]),
        leaves(&[list(&[BOB, CAROL])])
    );
}

#[test]
fn c10_1_1_4_1_2_the_controlling_function_reads_the_members_from_the_403() {
    let headers = r#"Warning: 399 ncf.example "128 isfocus already assigned"
                     P-Refused-URI-List: <sip:ncf.example>;members=<cid:all@ncf.example>
                     Content-ID: <all@ncf.example>"#;
    let (headers, body) = message(headers, &[list(&[BOB, CAROL])]);
    let answer = Answer::of(&headers, &body);
    assert_eq!(answer.warnings[0].code, 128);
    assert_eq!(answer.members, [BOB, CAROL]);
}

#[test]
fn c6_3_4_1_3_the_info_has_a_floor_request_for_each_speaker() {
    let speakers = [speaker("general", BOB), speaker("dual", CAROL)];
    let models = speakers
        .clone()
        .map(|speaker| message("", &[speaker]).1.remove::<FloorRequest>().unwrap());
    let sent = function("ncf")
        .floor_request(GROUP, NORTH, models)
        .into_request()
        .unwrap();
    assert_eq!(sent.method(), "INFO");
    assert_has(&sent, FLOOR_PACKAGE);
    let [first, second] = speakers;
    assert_body(&sent, &[items(&[TO_GROUP, FROM_NORTH]), first, second]);
    for (head, _) in on_the_wire(&sent)
        .1
        .iter()
        .filter(|(_, part)| part.0.contains("floor-request"))
    {
        assert_eq!(head.get("Content-Disposition"), Some("Info-Package"));
    }
}

#[test]
fn c10_1_1_4_1_2_the_controlling_function_recognises_the_floor_request() {
    let request = controlling(
        "INFO",
        FLOOR_PACKAGE,
        &[items(&[TO_GROUP, FROM_NORTH]), speaker("general", BOB)],
    );
    assert_is!(request, Procedure::FloorRequest { constituent, speakers, .. }
        if constituent == NORTH && speakers.len() == 1 && speakers[0].user_id == BOB && speakers[0].ssrc == 4711);
}
