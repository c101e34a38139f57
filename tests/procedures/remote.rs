//! What one user asks of another's client: a group's selection (10.1.4), a call (10.1.5, 11.1.7), a call-back (11.1.5).

pub mod messages;

use mcptt_codec::model::Outcome;
use mcptt_codec::model::mcptt_info::{ResponseType, Urgency};
use mcptt_codec::procedure::{Commencement, Procedure, Remote, Role};

use crate::private_calls::hops::*;
use crate::wire::*;
use messages::*;

const OUTCOMES: [(Outcome, &str); 2] = [(Outcome::Success, "success"), (Outcome::Fail, "fail")];
const SELECT: &str = "<request-type>group-selection-change-request</request-type>";
const SELECTED: &str = "<response-type>group-selection-change-response</response-type>";
const CALL_GROUP: &str = "<request-type>remotely-initiated-group-call-request</request-type>";
const CALLED_GROUP: &str = "<response-type>remotely-initiated-group-call-response</response-type>";
const CALL_USER: &str = "<request-type>remotely-initiated-private-call-request</request-type>";
const CALLED_USER: &str = "<response-type>remotely-initiated-private-call-response</response-type>";
const CALL_BACK: &str = "<request-type>private-call-call-back-request</request-type>
    <urgency-ind>high</urgency-ind><time-of-request>2026-03-01T08:30:00</time-of-request>";
const CANCEL: &str = "<request-type>private-call-call-back-cancel-request</request-type>";

fn group() -> String {
    tag("mcptt-calling-group-id", GROUP)
}

fn selection(needs_affiliation: bool) -> Remote {
    Remote::SelectGroup {
        group: GROUP.into(),
        needs_affiliation,
    }
}

fn group_call(notifies_user: bool) -> Remote {
    Remote::CallGroup {
        group: GROUP.into(),
        notifies_user,
    }
}

fn private_call(notifies_user: bool) -> Remote {
    Remote::CallUser {
        user: CAROL.into(),
        notifies_user,
    }
}

fn call_back() -> Remote {
    Remote::CallBack {
        urgency: Urgency::High,
        time: Some("2026-03-01T08:30:00".parse().unwrap()),
    }
}

#[test]
fn c10_1_4_2_1_the_request_names_the_group_and_lists_the_user() {
    assert_for_bob(
        alice()
            .remote_request(BOB, &selection(false))
            .into_request(),
        &[&to(GROUP)],
        SELECT,
    );
}

#[test]
fn c10_1_4_3_and_4_each_function_sends_the_request_and_the_response_on() {
    assert_reaches_bob(&to(GROUP), &group(), SELECT);
    assert_reaches_bob(
        &to(GROUP),
        &group(),
        &(tag("selected-group-change-outcome", "fail") + SELECTED),
    );
}

#[test]
fn c10_1_4_4_step_8_the_controlling_function_requires_affiliation_in_a_request_only() {
    let relayed = |extensions: &str| {
        let parts = [params(&[&to(GROUP), &by(ALICE)], extensions), list(&[BOB])];
        onward(&controlling("MESSAGE", "", &parts).require_affiliation())
    };
    let required = tag("affiliation-required", "true") + SELECT;
    assert_body(
        &relayed(SELECT),
        &[params(&[&to(BOB), &by(ALICE), &group()], &required)],
    );
    let response = tag("selected-group-change-outcome", "success") + SELECTED;
    assert_eq!(
        item(&relayed(&response), "anyExt/affiliation-required"),
        NONE
    );
}

#[test]
fn c10_1_4_2_2_the_client_learns_the_group_and_whether_to_affiliate() {
    assert_asks(&delivered(&group(), SELECT), &selection(false));
    assert_asks(
        &delivered(&group(), &(tag("affiliation-required", "true") + SELECT)),
        &selection(true),
    );
}

#[test]
fn c10_1_4_2_2_the_outcome_is_in_selected_group_change_outcome() {
    for (outcome, text) in OUTCOMES {
        let said = tag("selected-group-change-outcome", text) + SELECTED;
        let response = alice().remote_response(BOB, &selection(true), outcome.clone());
        assert_for_bob(response.into_request(), &[&to(GROUP)], &said);
        let kind = ResponseType::GroupSelectionChangeResponse;
        assert_answers(
            &delivered(&group(), &said),
            kind,
            Some(outcome),
            Some(GROUP),
        );
    }
}

#[test]
fn c10_1_4_4_step_2_a_request_that_does_not_ask_for_the_service_is_objected_to_with_403() {
    let parts = [params(&[&to(GROUP), &by(ALICE)], SELECT), list(&[BOB])];
    let request = at("cf", Role::Controlling, "MESSAGE", "", &parts).unwrap();
    assert_eq!(objection(&request).status(), 403);
}

#[test]
fn c10_1_4_3_1_an_error_goes_back_to_the_client_with_its_warning() {
    let request = originating(
        "MESSAGE",
        "",
        &[params(&[&to(GROUP)], SELECT), list(&[BOB])],
    );
    let answer = back(
        &request,
        403,
        "Warning: 399 cf.example \"120 user is not affiliated to this group\"",
        &[],
    );
    assert_warned(&answer, 403, "120 user is not affiliated to this group");
}

#[test]
fn c10_1_5_2_1_notify_remote_user_is_true_if_the_user_is_to_be_told() {
    for (notifies, text) in [(true, "true"), (false, "false")] {
        let said = tag("notify-remote-user", text) + CALL_GROUP;
        assert_for_bob(
            alice()
                .remote_request(BOB, &group_call(notifies))
                .into_request(),
            &[&to(GROUP)],
            &said,
        );
        assert_asks(&delivered(&group(), &said), &group_call(notifies));
    }
}

#[test]
fn c10_1_5_2_1_the_request_may_give_the_calls_priority() {
    let request = alice()
        .remote_request(BOB, &group_call(true))
        .resource_priority(&"mcpttp.9".parse().unwrap());
    assert_eq!(
        item(
            &request.into_request().unwrap(),
            "anyExt/ric-app-level-priority"
        ),
        ["mcpttp.9"]
    );
}

#[test]
fn c10_1_5_3_and_4_each_function_sends_the_request_and_the_response_on() {
    let request = tag("notify-remote-user", "false")
        + &tag("ric-app-level-priority", "mcpttp.9")
        + CALL_GROUP;
    assert_reaches_bob(&to(GROUP), &group(), &request);
    assert_reaches_bob(
        &to(GROUP),
        &group(),
        &(tag("remotely-initiated-call-outcome", "success") + CALLED_GROUP),
    );
}

#[test]
fn c10_1_5_2_2_the_call_has_that_priority_and_says_that_it_was_asked_for() {
    let request = delivered(
        &group(),
        &(tag("ric-app-level-priority", "mcpttp.9") + CALL_GROUP),
    );
    let call = bob()
        .prearranged_call(GROUP)
        .following(&request)
        .into_request()
        .unwrap();
    let items = [
        PREARRANGED,
        &to(GROUP),
        &tag("mcptt-client-id", BOBS_CLIENT),
    ];
    let parts = [params(
        &items,
        &tag("remotely-initiated-call-request-ind", "true"),
    )];
    assert_sent(
        &call,
        &clients_invite("Resource-Priority: mcpttp.9"),
        &parts,
    );
}

#[test]
fn c10_1_5_2_2_the_outcome_is_in_remotely_initiated_call_outcome() {
    for (outcome, text) in OUTCOMES {
        let said = tag("remotely-initiated-call-outcome", text) + CALLED_GROUP;
        let response = alice().remote_response(BOB, &group_call(true), outcome.clone());
        assert_for_bob(response.into_request(), &[&to(GROUP)], &said);
        let kind = ResponseType::RemotelyInitiatedGroupCallResponse;
        assert_answers(
            &delivered(&group(), &said),
            kind,
            Some(outcome),
            Some(GROUP),
        );
    }
}

#[test]
fn c11_1_5_2_1_a_call_back_has_its_urgency_and_time_and_a_cancellation_has_neither() {
    for (request, said) in [(call_back(), CALL_BACK), (Remote::CancelCallBack, CANCEL)] {
        assert_for_bob(
            alice().remote_request(BOB, &request).into_request(),
            &[],
            said,
        );
        assert_asks(&delivered("", said), &request);
    }
}

#[test]
fn c11_1_5_2_1_step_6a_a_call_back_with_no_time_is_not_built() {
    let untimed = Remote::CallBack {
        urgency: Urgency::Low,
        time: None,
    };
    assert!(
        alice()
            .remote_request(BOB, &untimed)
            .into_request()
            .is_err()
    );
}

#[test]
fn c11_1_5_2_2_the_responses_have_a_type_and_no_outcome() {
    for (request, kind, text) in [
        (
            call_back(),
            ResponseType::PrivateCallCallBackResponse,
            "private-call-call-back-response",
        ),
        (
            Remote::CancelCallBack,
            ResponseType::PrivateCallCallBackCancelResponse,
            "private-call-call-back-cancel-response",
        ),
    ] {
        let said = tag("response-type", text);
        assert_for_bob(
            alice()
                .remote_response(BOB, &request, Outcome::Success)
                .into_request(),
            &[],
            &said,
        );
        assert_answers(&delivered("", &said), kind, None, None);
    }
}

#[test]
fn c11_1_5_3_and_4_each_function_sends_the_requests_and_the_response_on() {
    for said in [
        CALL_BACK,
        CANCEL,
        &tag("response-type", "private-call-call-back-response"),
    ] {
        assert_reaches_bob("", "", said);
    }
}

#[test]
fn c11_1_5_3_1_the_participating_function_adds_no_location_to_a_call_back() {
    let request = originating("MESSAGE", "", &[params(&[], CALL_BACK), list(&[BOB])]);
    let next = onward(&request.allow_location().fallback_location(position()));
    assert_body(&next, &[params(&[&by(ALICE)], CALL_BACK), list(&[BOB])]);
}

#[test]
fn c11_1_5_4_step_3_no_list_or_two_users_get_403() {
    assert_needs_one_user("", CALL_BACK);
}

#[test]
fn c11_1_7_2_1_notify_remote_user_is_true_if_the_user_is_to_be_told() {
    for (notifies, text) in [(true, "true"), (false, "false")] {
        let said = tag("notify-remote-user", text) + CALL_USER;
        assert_for_bob(
            alice()
                .remote_request(BOB, &private_call(notifies))
                .into_request(),
            &[&carol()],
            &said,
        );
        assert_asks(&delivered(&carol(), &said), &private_call(notifies));
    }
}

const MODES: [(Commencement, &str, &str); 3] = [
    (
        Commencement::ForcedAutomatic,
        "force-auto-mode",
        "Priv-Answer-Mode: Auto",
    ),
    (Commencement::Automatic, "auto-mode", "Answer-Mode: Auto"),
    (Commencement::Manual, "manual-mode", "Answer-Mode: Manual"),
];

fn call_in_mode(mode: &str) -> String {
    let wishes = tag("ric-app-level-priority", "mcpttp.9") + &tag("ric-commencement-mode", mode);
    wishes + &tag("notify-remote-user", "true") + CALL_USER
}

#[test]
fn c11_1_7_2_1_the_request_may_give_the_calls_priority_and_answer_mode() {
    for (mode, text, _) in MODES {
        let request = alice()
            .remote_request(BOB, &private_call(true))
            .commencement(mode);
        let request = request.resource_priority(&"mcpttp.9".parse().unwrap());
        assert_for_bob(request.into_request(), &[&carol()], &call_in_mode(text));
    }
}

#[test]
fn c11_1_7_3_and_4_each_function_sends_the_request_and_the_response_on() {
    assert_reaches_bob(&carol(), &carol(), &call_in_mode("auto-mode"));
    assert_reaches_bob(
        &carol(),
        &carol(),
        &(tag("remotely-initiated-call-outcome", "fail") + CALLED_USER),
    );
}

#[test]
fn c11_1_7_4_step_3_no_list_or_two_users_get_403() {
    assert_needs_one_user(&carol(), CALL_USER);
}

#[test]
fn c11_1_7_2_2_the_call_has_that_priority_and_mode_and_says_that_it_was_asked_for() {
    for (_, text, field) in MODES {
        let call = bob()
            .private_call(CAROL)
            .following(&delivered(&carol(), &call_in_mode(text)));
        let more = tag("remotely-initiated-call-request-ind", "true")
            + &tag("forwarding-sequence-number", "0");
        let headers = clients_invite(&format!("{field}\nResource-Priority: mcpttp.9"));
        assert_sent(
            &call.into_request().unwrap(),
            &headers,
            &[params(&[PRIVATE], &more), list(&[CAROL])],
        );
    }
}

#[test]
fn c11_1_1_2_1_2_step_7c_the_called_user_learns_that_the_call_was_asked_for() {
    let asked_for = tag("remotely-initiated-call-request-ind", "true");
    let asserted = [params(&[PRIVATE, &by(ALICE)], &asked_for), list(&[BOB])];
    assert_body(
        &onward(&originating(
            "INVITE",
            "",
            &[params(&[PRIVATE], &asked_for), list(&[BOB])],
        )),
        &asserted,
    );
    let invited = [params(&[PRIVATE, &to(BOB), &by(ALICE)], &asked_for)];
    assert_body(&onward(&controlling("INVITE", "", &asserted)), &invited);
    assert_is!(at_bob("INVITE", "", &invited), Procedure::IncomingCall { details, .. } if details.is_remotely_initiated);
}

#[test]
fn c11_1_7_2_2_the_outcome_is_in_remotely_initiated_call_outcome() {
    for (outcome, text) in OUTCOMES {
        let said = tag("remotely-initiated-call-outcome", text) + CALLED_USER;
        let response = alice().remote_response(BOB, &private_call(true), outcome.clone());
        assert_for_bob(response.into_request(), &[&carol()], &said);
        let kind = ResponseType::RemotelyInitiatedPrivateCallResponse;
        assert_answers(
            &delivered(&carol(), &said),
            kind,
            Some(outcome),
            Some(CAROL),
        );
    }
}
