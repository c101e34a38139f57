//! Private calls on demand (11.1.1, 11.1.2).

mod by_refer;
mod changes;
pub mod hops;
mod to_several;

use mcptt_codec::model::SessionType;
use mcptt_codec::model::poc_settings::AnswerMode;
use mcptt_codec::procedure::{Callee, Commencement, Incoming, Priority, Procedure, Response, Role};

use crate::wire::*;
use hops::*;

const FIRST_TRY: &str = "<forwarding-sequence-number>0</forwarding-sequence-number>";
const TO_AN_ALIAS: &str = "<call-to-functional-alias-ind>true</call-to-functional-alias-ind>";
/// F.1.3 item 19o.
const TO_USERS: &str = "<call-to-functional-alias-ind>false</call-to-functional-alias-ind>";
const ANSWER_MODES: [(Commencement, &str); 3] = [
    (Commencement::ForcedAutomatic, "Priv-Answer-Mode: Auto"),
    (Commencement::Automatic, "Answer-Mode: Auto"),
    (Commencement::Manual, "Answer-Mode: Manual"),
];

#[test]
fn c11_1_1_2_1_1_the_client_lists_the_user_and_asks_for_one_answer_mode() {
    for (mode, field) in ANSWER_MODES {
        let call = alice()
            .private_call(BOB)
            .commencement(mode)
            .with_sdp("v=0\r\n");
        let parts = [sdp(), params(&[PRIVATE], FIRST_TRY), list(&[BOB])];
        assert_sent(
            &call.into_request().unwrap(),
            &clients_invite(field),
            &parts,
        );
    }
}

#[test]
fn c11_1_1_2_1_1_the_client_adds_its_alias_priority_and_location() {
    let call = alice()
        .private_call(BOB)
        .functional_alias(ALIAS)
        .requested_priority(7)
        .location(position());
    let more =
        tag("functional-alias-URI", ALIAS) + &tag("user-requested-priority", "7") + FIRST_TRY;
    let parts = [
        params(&[PRIVATE], &more),
        list(&[BOB]),
        report("NonEmergency"),
    ];
    assert_body(&call.into_request().unwrap(), &parts);
}

#[test]
fn c6_2_8_3_2_an_emergency_call_says_whether_it_raises_an_alert() {
    let headers = clients_invite("Resource-Priority: mcpttp.15");
    let plain = alice()
        .private_call(BOB)
        .emergency()
        .into_request()
        .unwrap();
    assert_sent(
        &plain,
        &headers,
        &[params(&[PRIVATE, EMERGENCY], FIRST_TRY), list(&[BOB])],
    );

    let alert = alice().private_call(BOB).emergency_alert(position());
    let parts = [
        params(&[PRIVATE, ALERT], FIRST_TRY),
        list(&[BOB]),
        report("Emergency"),
    ];
    assert_sent(&alert.into_request().unwrap(), &headers, &parts);
}

#[test]
fn c11_1_1_3_1_1_the_participating_function_asserts_the_caller_and_copies_the_list() {
    let asked = "Answer-Mode: Manual\nResource-Priority: mcpttp.15";
    let call = originating(
        "INVITE",
        asked,
        &[
            sdp(),
            params(&[PRIVATE, EMERGENCY], FIRST_TRY),
            list(&[BOB]),
        ],
    );
    assert_is!(call, Procedure::PrivateCall { callee: Callee::User(user), details, .. }
        if user == BOB && details.priority == Priority::Emergency);
    let parts = [
        params(&[PRIVATE, &by(ALICE), EMERGENCY], FIRST_TRY),
        list(&[BOB]),
    ];
    assert_sent(&onward(&call), &originating_invite(asked), &parts);
}

#[test]
fn c11_1_1_3_1_1_step_4_a_caller_with_no_binding_gets_404() {
    let call = at(
        "pf",
        Role::Originating,
        "INVITE",
        "",
        &[info(PRIVATE), list(&[BOB])],
    )
    .unwrap();
    let error = call.relay().into_request().unwrap_err();
    let answer = Response::to_error(&error, "pf.example");
    assert_warned(
        &answer,
        404,
        "141 user unknown to the participating function",
    );
}

#[test]
fn c11_1_1_3_1_1_steps_8_and_9_no_list_or_two_users_get_403() {
    for parts in [
        vec![info(PRIVATE)],
        vec![info(FIRST_TO_ANSWER)],
        vec![info(PRIVATE), list(&[BOB, CAROL])],
    ] {
        assert_no_called_party(at("pf", Role::Originating, "INVITE", "", &parts));
    }
}

#[test]
fn c11_1_1_3_1_1_step_18a_a_privileged_manual_mode_does_not_go_on() {
    let call = originating(
        "INVITE",
        "Priv-Answer-Mode: Manual",
        &[info(PRIVATE), list(&[BOB])],
    );
    assert_eq!(values(&onward(&call), "Priv-Answer-Mode"), NONE);
}

#[test]
fn c11_1_1_3_1_1_steps_18b_to_18d_a_forced_answer_needs_leave_and_goes_on_alone() {
    let (asked, parts) = (
        "Priv-Answer-Mode: Auto\nAnswer-Mode: Manual",
        [info(PRIVATE), list(&[BOB])],
    );
    let refused = refusal(at("pf", Role::Originating, "INVITE", asked, &parts));
    assert_warned(&refused, 403, "143 not authorised to force auto answer");

    let next = onward(&originating("INVITE", asked, &parts).allow_forced_answer());
    assert_eq!(values(&next, "Priv-Answer-Mode"), ["Auto"]);
    assert_eq!(values(&next, "Answer-Mode"), NONE);
}

#[test]
fn c11_1_1_3_1_1_step_19a_only_an_active_alias_goes_on() {
    let parts = [
        params(&[PRIVATE], &tag("functional-alias-URI", ALIAS)),
        list(&[BOB]),
    ];
    let call = originating("INVITE", "", &parts);
    assert_eq!(item(&onward(&call), "anyExt/functional-alias-URI"), NONE);
    assert_eq!(
        item(
            &onward(&call.active_aliases([ALIAS])),
            "anyExt/functional-alias-URI"
        ),
        [ALIAS]
    );
}

#[test]
fn c11_1_1_3_1_1_step_21_the_location_goes_on_only_if_the_profile_allows() {
    let call = originating(
        "INVITE",
        "",
        &[info(PRIVATE), list(&[BOB]), report("NonEmergency")],
    );
    let asserted = params(&[PRIVATE, &by(ALICE)], "");
    assert_body(&onward(&call), &[asserted.clone(), list(&[BOB])]);
    assert_body(
        &onward(&call.allow_location()),
        &[asserted, list(&[BOB]), report("NonEmergency")],
    );
}

#[test]
fn c11_1_1_3_1_1_the_200_keeps_the_warning_the_answer_state_and_who_answered() {
    let call = originating("INVITE", "", &[info(FIRST_TO_ANSWER), list(&[BOB, CAROL])]);
    let said =
        "Warning: 399 cf.example \"149 SIP INFO request pending\"\nP-Answer-State: Unconfirmed";
    let parts = [info(&tag("mcptt-called-party-id", CAROL))];
    let headers = format!(
        "{said}
         P-Asserted-Identity: <sip:pf.example>
         Require: timer
         Session-Expires: 1800;refresher=uac
         Supported: tdialog
         Supported: norefersub
         Contact: {TAGS};isfocus"
    );
    assert_sent(&back(&call, 200, said, &parts), &headers, &parts);
}

#[test]
fn c11_1_2_3_1_a_call_without_floor_control_is_a_private_call_and_gets_no_location() {
    let speech = part("application/sdp", "v=0\r\nm=audio 4000 RTP/AVP 99\r\n");
    let call = originating("INVITE", "", &[speech, info(PRIVATE), list(&[BOB])]);
    assert_is!(call, Procedure::PrivateCall { .. });
    let next = onward(&call.allow_location().fallback_location(position()));
    assert_body(&next, &[params(&[PRIVATE, &by(ALICE)], ""), list(&[BOB])]);
}

#[test]
fn c11_1_1_4_1_the_controlling_function_invites_the_listed_user() {
    let call = controlling(
        "INVITE",
        "Answer-Mode: Auto",
        &[params(&[PRIVATE, &by(ALICE)], FIRST_TRY), list(&[BOB])],
    );
    assert_is!(call, Procedure::PrivateCall { callee: Callee::User(user), .. } if user == BOB);
    let parts = [params(&[PRIVATE, &to(BOB), &by(ALICE)], FIRST_TRY)];
    assert_sent(
        &onward(&call),
        &controlling_invite("Answer-Mode: Auto"),
        &parts,
    );
}

fn alert_at_the_controlling_function() -> Incoming {
    controlling(
        "INVITE",
        "",
        &[
            params(&[PRIVATE, &by(ALICE), ALERT], ""),
            list(&[BOB]),
            report("Emergency"),
        ],
    )
}

#[test]
fn c11_1_1_4_1_step_2b_an_alert_comes_with_the_organisation_and_the_location() {
    let next = onward(&alert_at_the_controlling_function().organisation("Fire"));
    let said = params(
        &[PRIVATE, &to(BOB), &by(ALICE), ALERT, &tag("mc-org", "Fire")],
        "",
    );
    assert_sent(
        &next,
        &controlling_invite("Resource-Priority: mcpttp.15"),
        &[said, report("Emergency")],
    );
}

#[test]
fn c11_1_1_4_1_step_2c_a_denied_alert_is_false_and_the_caller_is_told_by_info() {
    let call = alert_at_the_controlling_function().deny_alert();
    assert_body(
        &onward(&call),
        &[params(&[PRIVATE, &to(BOB), &by(ALICE), EMERGENCY], "")],
    );
    assert_warned(
        &back(&call, 200, "", &[]),
        200,
        "149 SIP INFO request pending",
    );
    assert_body(&call.verdict().unwrap(), &[info(EMERGENCY)]);
}

#[test]
fn c11_1_1_4_1_step_7b_a_call_between_users_in_an_emergency_has_its_priority() {
    let call = controlling(
        "INVITE",
        "",
        &[params(&[PRIVATE, &by(ALICE)], ""), list(&[BOB])],
    );
    let next = onward(&call.group_state(Priority::Emergency));
    assert_eq!(values(&next, "Resource-Priority"), ["mcpttp.15"]);
    assert_eq!(item(&next, "emergency-ind"), NONE);
}

#[test]
fn c11_1_1_4_2_steps_3_and_4_no_list_or_two_users_get_403() {
    let said = params(&[PRIVATE, &by(ALICE)], "");
    for parts in [vec![said.clone()], vec![said, list(&[BOB, CAROL])]] {
        assert_no_called_party(at(
            "cf",
            Role::Controlling,
            "INVITE",
            ACCEPT_CONTACT,
            &parts,
        ));
    }
}

#[test]
fn c11_1_1_4_2_step_6_an_emergency_with_no_alert_indicator_is_objected_to() {
    let said = params(&[PRIVATE, &by(ALICE), &tag("emergency-ind", "true")], "");
    let call = controlling("INVITE", "", &[said, list(&[BOB])]);
    let answer = objection(&call);
    assert_warned(
        &answer,
        403,
        "150 invalid combinations of data received in MIME body",
    );
    assert_eq!(item(&onward(&call), "alert-ind"), ["false"]);
}

#[test]
fn c11_1_1_4_2_step_7_an_unauthorised_emergency_gets_403_with_both_indicators_false() {
    let refused = alert_at_the_controlling_function().refuse_priority();
    assert_eq!(refused.status(), 403);
    assert_body(
        &refused,
        &[info(
            "<emergency-ind>false</emergency-ind><alert-ind>false</alert-ind>",
        )],
    );
}

#[test]
fn c11_1_1_3_2_the_terminating_function_copies_the_call_and_its_modes() {
    let parts = [
        params(&[PRIVATE, &to(BOB), &by(ALICE), ALERT], FIRST_TRY),
        report("Emergency"),
    ];
    for mode in [
        "Answer-Mode: Auto",
        "Answer-Mode: Manual",
        "Priv-Answer-Mode: Auto",
        "Priv-Answer-Mode: Manual",
    ] {
        let asked = format!("{mode}\nResource-Priority: mcpttp.15");
        let call = terminating("INVITE", &asked, &parts);
        assert_is!(call, Procedure::IncomingCall { called: Some(user), .. } if user == BOB);
        assert_sent(&onward(&call), &terminating_invite(&asked), &parts);
    }
}

#[test]
fn c11_1_1_3_2_step_2_a_call_from_no_focus_is_objected_to_with_403() {
    let parts = [params(&[PRIVATE, &to(BOB), &by(ALICE)], "")];
    let call = at(
        "tf",
        Role::Terminating,
        "INVITE",
        "Contact: <sip:cf.example>",
        &parts,
    )
    .unwrap();
    assert_warned(&objection(&call), 403, "104 isfocus not assigned");
}

#[test]
fn c11_1_1_3_2_step_12b_the_called_clients_setting_counts_if_no_mode_is_asked_for() {
    let call = terminating(
        "INVITE",
        "",
        &[params(&[PRIVATE, &to(BOB), &by(ALICE)], "")],
    );
    let call = call.answer_mode(AnswerMode::Automatic);
    assert_eq!(values(&onward(&call), "Answer-Mode"), ["Auto"]);
}

#[test]
fn c11_1_1_2_1_2_the_called_client_sees_the_caller_and_answers() {
    let call = at_bob(
        "INVITE",
        "Answer-Mode: Manual",
        &[params(&[PRIVATE, &to(BOB), &by(ALICE), ALERT], "")],
    );
    assert_is!(call, Procedure::IncomingCall { session_type: Some(SessionType::Private), details, .. }
        if details.priority == Priority::EmergencyAlert);
    assert_eq!(call.sender().unwrap(), ALICE);
    assert_eq!(call.commencement(), Some(Commencement::Manual));

    let ringing = format!("Require: timer\nContact: {TAGS}");
    assert_sent(&call.progress(180), &ringing, &[]);
    // The body is that of F.1.3 item 5.
    let headers = format!("{ringing}\nSession-Expires: 1800;refresher=uas");
    assert_sent(
        &call.accept(),
        &headers,
        &[info(&tag("mcptt-called-party-id", BOB))],
    );
}
