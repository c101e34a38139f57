//! Private and first-to-answer calls in a pre-established session (11.1.1.2.2, 11.1.1.3.1.2, 6.3.2.1.8.6, 6.3.2.1.8.7).

use mcptt_codec::procedure::{Callee, Indicators, Procedure, Role};

use super::hops::*;
use super::{ANSWER_MODES, FIRST_TRY, TO_AN_ALIAS, TO_USERS};
use crate::wire::*;

#[test]
fn c11_1_1_2_2_1_step_8_the_entry_holds_the_mode_the_offer_and_the_call() {
    for (mode, field) in ANSWER_MODES {
        let call = alice()
            .private_call(BOB)
            .commencement(mode)
            .with_sdp("v=0\r\n");
        let refer = call.by_refer(DIALOG).into_request().unwrap();
        assert_refers(
            &refer,
            &[BOB],
            &[field],
            &[sdp(), params(&[PRIVATE], FIRST_TRY)],
        );
    }
}

#[test]
fn c11_1_1_2_2_1_step_9_each_user_of_a_first_to_answer_call_has_an_entry() {
    let call = alice().first_to_answer_call(Callee::Users(vec![BOB.into(), CAROL.into()]));
    let refer = call.unwrap().by_refer(DIALOG).into_request().unwrap();
    assert_refers(
        &refer,
        &[BOB, CAROL],
        &[],
        &[params(&[FIRST_TO_ANSWER], TO_USERS)],
    );
}

#[test]
fn c11_1_1_2_2_1_step_11_an_emergency_has_its_priority_in_the_refer_itself() {
    let refer = alice()
        .private_call(BOB)
        .emergency()
        .by_refer(DIALOG)
        .into_request()
        .unwrap();
    assert_eq!(values(&refer, "Resource-Priority"), ["mcpttp.15"]);
}

#[test]
fn c11_1_1_2_2_1_after_a_300_the_entry_is_the_users_and_names_the_alias() {
    let call = alice().private_call_to_alias(ALIAS).by_refer(DIALOG);
    let parts = [params(&[PRIVATE], &format!("{TO_AN_ALIAS}{FIRST_TRY}"))];
    assert_refers(&call.clone().into_request().unwrap(), &[ALIAS], &[], &parts);
    let parts = [params(
        &[PRIVATE],
        &(tag("called-functional-alias-URI", ALIAS) + FIRST_TRY),
    )];
    assert_refers(
        &call.redirected(BOB).into_request().unwrap(),
        &[BOB],
        &[],
        &parts,
    );
}

#[test]
fn c11_1_1_3_1_2_step_14_the_refer_is_answered_with_200_and_no_subscription() {
    let answer = referred("", &[&uri_with(BOB, "", &[info(PRIVATE)])]).accept();
    assert_eq!(answer.status(), 200);
    assert_eq!(values(&answer, "Refer-Sub"), ["false"]);
    assert_body(&answer, &[]);
}

#[test]
fn c11_1_1_3_1_2_steps_16_to_19_the_entry_becomes_an_invite() {
    for mode in ["Answer-Mode: Auto", "Answer-Mode: Automatic"] {
        let entry = uri_with(
            BOB,
            mode,
            &[sdp(), params(&[PRIVATE, EMERGENCY], FIRST_TRY)],
        );
        let refer = referred("Resource-Priority: mcpttp.15", &[&entry]);
        assert_is!(refer, Procedure::Referred { call, .. }
            if matches!(&**call, Procedure::PrivateCall { callee: Callee::User(user), .. } if user == BOB));
        let next = onward(&refer);
        assert_eq!(next.method(), "INVITE");
        let headers = originating_invite(
            "Supported: tdialog\nAnswer-Mode: Auto\nResource-Priority: mcpttp.15",
        );
        assert_sent(
            &next,
            &headers,
            &[
                params(&[PRIVATE, &by(ALICE), EMERGENCY], FIRST_TRY),
                list(&[BOB]),
            ],
        );
    }
}

#[test]
fn c11_1_1_3_1_2_step_5b_several_entries_become_one_first_to_answer_call() {
    let [bob, carol] = [BOB, CAROL].map(|user| uri_with(user, "", &[info(FIRST_TO_ANSWER)]));
    let refer = referred("", &[&bob, &carol]);
    assert_is!(refer, Procedure::Referred { call, .. } if matches!(**call, Procedure::FirstToAnswerCall { .. }));
    let parts = [
        params(&[FIRST_TO_ANSWER, &by(ALICE)], ""),
        list(&[BOB, CAROL]),
    ];
    assert_sent(
        &onward(&refer),
        &originating_invite("Supported: tdialog"),
        &parts,
    );
}

#[test]
fn c11_1_1_3_1_2_step_4_a_refer_with_no_list_gets_403_and_warning_145() {
    assert_no_called_party(at("pf", Role::Originating, "REFER", &refer_fields(""), &[]));
}

#[test]
fn c11_1_1_3_1_2_step_5a_two_entries_of_a_private_call_get_403() {
    let [bob, carol] = [BOB, CAROL].map(|user| uri_with(user, "", &[info(PRIVATE)]));
    assert_no_called_party(at(
        "pf",
        Role::Originating,
        "REFER",
        &refer_fields(""),
        &[list(&[&bob, &carol])],
    ));
}

#[test]
fn c11_1_1_3_1_2_steps_10c_and_18b_a_forced_answer_in_the_entry_needs_leave() {
    let refer = referred(
        "",
        &[&uri_with(BOB, "Priv-Answer-Mode: Auto", &[info(PRIVATE)])],
    );
    assert_warned(
        &refusal(Ok(refer.clone())),
        403,
        "143 not authorised to force auto answer",
    );
    assert_eq!(
        values(&onward(&refer.allow_forced_answer()), "Priv-Answer-Mode"),
        ["Auto"]
    );
}

#[test]
fn c11_1_1_3_1_2_step_18a_a_privileged_manual_mode_in_the_entry_goes_on() {
    let refer = referred(
        "",
        &[&uri_with(BOB, "Priv-Answer-Mode: Manual", &[info(PRIVATE)])],
    );
    assert_eq!(values(&onward(&refer), "Priv-Answer-Mode"), ["Manual"]);
}

#[test]
fn c11_1_1_3_1_2_the_300_to_a_call_to_an_alias_answers_the_refer() {
    let refer = referred(
        "",
        &[&uri_with(ALIAS, "", &[params(&[PRIVATE], TO_AN_ALIAS)])],
    );
    assert_body(
        &onward(&refer),
        &[params(&[PRIVATE, &by(ALICE)], TO_AN_ALIAS), list(&[ALIAS])],
    );
    let answer = back(&refer, 300, "", &[info(&to(BOB))]);
    assert_eq!(answer.status(), 300);
    assert_body(&answer, &[info(&to(BOB))]);
}

fn emergency_by_refer() -> mcptt_codec::procedure::Incoming {
    let entry = uri_with(
        BOB,
        "",
        &[params(&[PRIVATE, ALERT], ""), report("Emergency")],
    );
    referred("Resource-Priority: mcpttq.9", &[&entry])
}

#[test]
fn c6_3_2_1_8_6_with_no_info_pending_the_re_invite_has_the_priority_and_only_an_offer() {
    let confirmation = emergency_by_refer()
        .confirm(Indicators::default())
        .with_sdp("v=0\r\n");
    assert_eq!(confirmation.method(), "INVITE");
    assert_eq!(values(&confirmation, "Resource-Priority"), ["mcpttq.9"]);
    assert_body(&confirmation, &[sdp()]);
}

#[test]
fn c6_3_2_1_8_6_after_an_info_the_re_invite_has_its_alert_indicator_alone() {
    let verdict = terminating(
        "INFO",
        "Info-Package: g.3gpp.mcptt-info",
        &[info(EMERGENCY)],
    );
    let Procedure::Verdict { details, .. } = verdict.procedure() else {
        panic!("{verdict:?}")
    };
    let confirmation = emergency_by_refer().confirm(details.indicators);
    assert_eq!(values(&confirmation, "Resource-Priority"), ["mcpttq.9"]);
    assert_body(&confirmation, &[info("<alert-ind>false</alert-ind>")]);
}

#[test]
fn c11_1_1_2_2_1_the_client_takes_a_re_invite_with_the_alert_indicator_alone() {
    let confirmation = at_bob(
        "INVITE",
        IN_A_DIALOG,
        &[sdp(), info("<alert-ind>false</alert-ind>")],
    );
    assert_is!(
        confirmation,
        Procedure::Alert {
            raised: false,
            cancels_emergency: false,
            ..
        }
    );
    assert_eq!(confirmation.accept().status(), 200);
}

#[test]
fn c6_3_2_1_8_7_the_re_invite_of_a_first_to_answer_call_has_only_the_offer() {
    let [bob, carol] = [BOB, CAROL].map(|user| uri_with(user, "", &[info(FIRST_TO_ANSWER)]));
    let offer = "v=0\r\na=key-mgmt:mikey AQAF\r\n";
    let confirmation = referred("", &[&bob, &carol])
        .confirm(Indicators::default())
        .with_sdp(offer);
    assert_eq!(values(&confirmation, "Resource-Priority"), NONE);
    let parts = [part("application/sdp", offer)];
    assert_body(&confirmation, &parts);
    assert_is!(
        at_bob("INVITE", IN_A_DIALOG, &parts),
        Procedure::Modification { .. }
    );
}

#[test]
fn c11_1_1_2_2_2_step_2_a_normal_call_comes_as_a_re_invite() {
    let parts = [params(&[PRIVATE, &to(BOB), &by(ALICE)], "")];
    let call = terminating("INVITE", "Answer-Mode: Manual", &parts);
    assert_body(&call.relay().as_re_invite().into_request().unwrap(), &parts);
    assert_is!(
        at_bob("INVITE", IN_A_DIALOG, &parts),
        Procedure::IncomingCall { .. }
    );
}

#[test]
fn c11_1_1_2_2_2_step_1_an_emergency_call_never_comes_as_a_re_invite() {
    let call = terminating(
        "INVITE",
        "",
        &[params(&[PRIVATE, &to(BOB), &by(ALICE), EMERGENCY], "")],
    );
    assert!(call.relay().as_re_invite().into_request().is_err());
}

#[test]
fn c11_1_1_2_2_2_step_3_a_first_to_answer_call_never_comes_as_a_re_invite() {
    let parts = [params(&[FIRST_TO_ANSWER, &to(BOB), &by(ALICE)], "")];
    let call = terminating("INVITE", "Priv-Answer-Mode: Manual", &parts);
    assert!(call.relay().as_re_invite().into_request().is_err());
}
