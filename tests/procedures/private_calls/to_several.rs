//! Calls that several users could take: to an alias (11.1.1.4.2 step 8a), and first-to-answer.

use mcptt_codec::procedure::{Answer, Callee, Procedure, Response};

use super::hops::*;
use super::{FIRST_TRY, TO_AN_ALIAS, TO_USERS};
use crate::wire::*;

#[test]
fn c11_1_1_2_1_1_the_client_lists_an_alias_and_says_that_it_is_one() {
    let call = alice().private_call_to_alias(ALIAS).into_request().unwrap();
    let parts = [
        params(&[PRIVATE], &format!("{TO_AN_ALIAS}{FIRST_TRY}")),
        list(&[ALIAS]),
    ];
    assert_sent(&call, &clients_invite(""), &parts);
}

#[test]
fn c11_1_1_4_2_step_8a_a_call_to_an_alias_gets_300_with_the_user() {
    let call = controlling(
        "INVITE",
        "",
        &[params(&[PRIVATE, &by(ALICE)], TO_AN_ALIAS), list(&[ALIAS])],
    );
    assert_is!(call, Procedure::PrivateCall { callee: Callee::Alias(alias), .. } if alias == ALIAS);
    assert_eq!(call.redirect(BOB).status(), 300);
    assert_body(&call.redirect(BOB), &[info(&to(BOB))]);
}

#[test]
fn c11_1_1_3_1_1_a_call_to_an_alias_goes_up_and_its_300_comes_back() {
    let call = originating(
        "INVITE",
        "",
        &[params(&[PRIVATE], TO_AN_ALIAS), list(&[ALIAS])],
    );
    assert_body(
        &onward(&call),
        &[params(&[PRIVATE, &by(ALICE)], TO_AN_ALIAS), list(&[ALIAS])],
    );
    let redirection = back(&call, 300, "", &[info(&to(BOB))]);
    assert_eq!(redirection.status(), 300);
    assert_body(&redirection, &[info(&to(BOB))]);
}

#[test]
fn c11_1_1_2_1_1_after_a_300_the_client_calls_the_user_and_names_the_alias() {
    let (headers, body) = message("", &[info(&to(BOB))]);
    let user = Answer::of(&headers, &body).redirected_to.unwrap();
    let retry = alice().private_call_to_alias(ALIAS).redirected(user);
    let more = tag("called-functional-alias-URI", ALIAS) + FIRST_TRY;
    assert_body(
        &retry.into_request().unwrap(),
        &[params(&[PRIVATE], &more), list(&[BOB])],
    );
}

#[test]
fn c6_3_3_1_2_step_11_the_called_alias_of_a_retry_reaches_the_user() {
    let alias = tag("called-functional-alias-URI", ALIAS);
    let asserted = [params(&[PRIVATE, &by(ALICE)], &alias), list(&[BOB])];
    assert_body(
        &onward(&originating(
            "INVITE",
            "",
            &[params(&[PRIVATE], &alias), list(&[BOB])],
        )),
        &asserted,
    );
    let invited = [params(&[PRIVATE, &to(BOB), &by(ALICE)], &alias)];
    assert_body(&onward(&controlling("INVITE", "", &asserted)), &invited);
    assert_is!(at_bob("INVITE", "", &invited), Procedure::IncomingCall { details, .. }
        if details.called_alias == Some(ALIAS.into()));
}

#[test]
fn c11_1_1_2_1_1_step_15_a_first_to_answer_call_lists_its_users_or_an_alias() {
    for (callee, more, listed) in [
        (
            Callee::Users(vec![BOB.into(), CAROL.into()]),
            TO_USERS,
            &[BOB, CAROL][..],
        ),
        (Callee::Alias(ALIAS.into()), TO_AN_ALIAS, &[ALIAS]),
    ] {
        let call = alice()
            .first_to_answer_call(callee)
            .unwrap()
            .into_request()
            .unwrap();
        assert_sent(
            &call,
            &clients_invite(""),
            &[params(&[FIRST_TO_ANSWER], more), list(listed)],
        );
    }
}

#[test]
fn c11_1_1_3_1_1_step_18_a_first_to_answer_call_goes_up_with_no_answer_mode() {
    let call = originating(
        "INVITE",
        "Answer-Mode: Auto",
        &[info(FIRST_TO_ANSWER), list(&[BOB, CAROL])],
    );
    assert_is!(call, Procedure::FirstToAnswerCall { callee: Callee::Users(users), .. } if users == &[BOB, CAROL]);
    let parts = [
        params(&[FIRST_TO_ANSWER, &by(ALICE)], ""),
        list(&[BOB, CAROL]),
    ];
    assert_sent(&onward(&call), &originating_invite(""), &parts);
}

#[test]
fn c11_1_1_4_1_step_3_each_user_of_a_first_to_answer_call_must_answer_by_hand() {
    for asked in ["", "Answer-Mode: Auto", "Priv-Answer-Mode: Auto"] {
        let call = controlling(
            "INVITE",
            asked,
            &[
                params(&[FIRST_TO_ANSWER, &by(ALICE)], ""),
                list(&[BOB, CAROL]),
            ],
        );
        let next = call.relay().to(CAROL).into_request().unwrap();
        let parts = [params(&[FIRST_TO_ANSWER, &to(CAROL), &by(ALICE)], "")];
        assert_sent(
            &next,
            &controlling_invite("Priv-Answer-Mode: Manual"),
            &parts,
        );
    }
}

#[test]
fn c11_1_1_4_2_step_12c_the_holders_of_an_alias_are_told_which_was_called() {
    let call = controlling(
        "INVITE",
        "",
        &[
            params(&[FIRST_TO_ANSWER, &by(ALICE)], TO_AN_ALIAS),
            list(&[ALIAS]),
        ],
    );
    let more = tag("called-functional-alias-URI", ALIAS) + TO_AN_ALIAS;
    let next = call.relay().to(BOB).into_request().unwrap();
    assert_body(
        &next,
        &[params(&[FIRST_TO_ANSWER, &to(BOB), &by(ALICE)], &more)],
    );
}

/// What the caller gets for Carol's response to a first-to-answer call.
fn after_carols(status: u16) -> Response {
    let call = controlling(
        "INVITE",
        "",
        &[
            params(&[FIRST_TO_ANSWER, &by(ALICE)], ""),
            list(&[BOB, CAROL]),
        ],
    );
    let (headers, body) = message("", &[]);
    call.relay().to(CAROL).response(status, &headers, &body)
}

#[test]
fn c11_1_1_4_2_the_200_to_a_first_to_answer_call_names_who_answered() {
    assert_body(
        &after_carols(200),
        &[info(&tag("mcptt-called-party-id", CAROL))],
    );
}

#[test]
fn c11_1_1_4_2_a_180_to_a_first_to_answer_call_goes_back_as_183() {
    assert_eq!(after_carols(180).status(), 183);
}

#[test]
fn c11_1_1_3_1_1_step_15a_only_the_users_that_the_caller_may_call_go_on() {
    let asked = params(&[&tag("session-type", "first-to-answer")], "");
    let call = originating("INVITE", "", &[asked, list(&[BOB, CAROL])]);
    let next = call.relay().among([CAROL, ALICE]).into_request().unwrap();
    let sent = params(&[&tag("session-type", "first-to-answer"), &by(ALICE)], "");
    assert_body(&next, &[sent, list(&[CAROL])]);

    let refused = call.relay().among([ALICE]).into_request().unwrap_err();
    let text =
        "153 user not authorised to call any of the users requested in the first-to-answer call";
    assert_warned(&Response::to_error(&refused, "pf.example"), 403, text);
}
