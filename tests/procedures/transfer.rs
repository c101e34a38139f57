//! The transfer of a private call (11.1.8). Alice sends Bob on to Carol.

mod forwarding;

use mcptt_codec::model::Outcome;
use mcptt_codec::model::mcptt_info::ResponseType;
use mcptt_codec::procedure::{Answer, Callee, Remote, Request};

use crate::private_calls::hops::*;
use crate::remote::messages::*;
use crate::wire::*;

const TRANSFER: &str = "<request-type>transfer-private-call-request</request-type>";
const TRANSFERRED: &str = "<response-type>transfer-private-call-response</response-type>";
const ANNOUNCED: &str = "<transfer-announced-ind>true</transfer-announced-ind>";
const REPLACED: &str = "c9;to-tag=t;from-tag=f";

fn to_an_alias(is_one: bool) -> String {
    tag("call-to-functional-alias-ind", &is_one.to_string())
}

fn transfer(replaces: Option<&str>) -> Remote {
    Remote::Transfer {
        to: Callee::User(CAROL.into()),
        replaces: replaces.map(Into::into),
    }
}

fn announced_transfer() -> String {
    to_an_alias(false) + &tag("replaces-header-value", REPLACED) + TRANSFER
}

#[test]
fn c11_1_8_2_1_the_request_names_the_target_and_lists_who_is_transferred() {
    let ask = |request: &Remote| alice().remote_request(BOB, request).into_request();
    assert_for_bob(
        ask(&transfer(None)),
        &[&carol()],
        &(to_an_alias(false) + TRANSFER),
    );
    assert_for_bob(
        ask(&transfer(Some(REPLACED))),
        &[&carol()],
        &announced_transfer(),
    );
    let request = Remote::Transfer {
        to: Callee::Alias(ALIAS.into()),
        replaces: None,
    };
    assert_for_bob(
        ask(&request),
        &[&tag("mcptt-called-party-id", ALIAS)],
        &(to_an_alias(true) + TRANSFER),
    );
}

#[test]
fn c11_1_8_3_and_4_each_function_sends_the_request_and_the_response_on() {
    assert_reaches_bob(&carol(), &carol(), &announced_transfer());
    assert_reaches_bob(
        &carol(),
        &carol(),
        &(tag("transfer-call-outcome", "success") + TRANSFERRED),
    );
}

#[test]
fn c11_1_8_4_step_3_no_list_or_two_users_get_403() {
    assert_needs_one_user(&carol(), TRANSFER);
}

#[test]
fn c11_1_8_4_step_8_an_alias_gives_way_to_its_holder_and_with_none_it_is_403() {
    let said = params(
        &[&by(ALICE), &tag("mcptt-called-party-id", ALIAS)],
        &(to_an_alias(true) + TRANSFER),
    );
    let request = controlling("MESSAGE", "", &[said, list(&[BOB])]);
    assert_no_called_party(Ok(request.clone()));
    let resolved = params(
        &[&to(BOB), &by(ALICE), &carol()],
        &(to_an_alias(false) + TRANSFER),
    );
    assert_body(&onward(&request.alias_holder(CAROL)), &[resolved]);
}

#[test]
fn c11_1_8_2_2_the_client_learns_the_target_and_the_dialog_to_replace() {
    assert_asks(
        &delivered(&carol(), &announced_transfer()),
        &transfer(Some(REPLACED)),
    );
}

fn transferred_call() -> Request {
    let request = delivered(&carol(), &announced_transfer());
    bob()
        .private_call(CAROL)
        .following(&request)
        .into_request()
        .unwrap()
}

#[test]
fn c11_1_1_2_1_1_steps_14_b1_and_14a_the_new_call_says_so_and_replaces_the_dialog() {
    let call = transferred_call();
    assert_eq!(values(&call, "Replaces"), [REPLACED]);
    assert_eq!(item(&call, "session-type"), ["private"]);
    assert_eq!(item(&call, "anyExt/call-transfer-ind"), ["true"]);
}

#[test]
fn c11_1_1_2_1_1_step_14b_a_transferred_call_has_no_forwarding_sequence_number() {
    assert_eq!(
        item(&transferred_call(), "anyExt/forwarding-sequence-number"),
        NONE
    );
}

#[test]
fn c11_1_1_3_1_1_the_dialog_to_replace_reaches_the_target() {
    let (replaces, said) = (
        format!("Replaces: {REPLACED}"),
        tag("call-transfer-ind", "true"),
    );
    let asserted = [params(&[PRIVATE, &by(ALICE)], &said), list(&[BOB])];
    let call = originating(
        "INVITE",
        &replaces,
        &[params(&[PRIVATE], &said), list(&[BOB])],
    );
    assert_sent(&onward(&call), &originating_invite(&replaces), &asserted);
    let invited = [params(&[PRIVATE, &to(BOB), &by(ALICE)], &said)];
    assert_sent(
        &onward(&controlling("INVITE", &replaces, &asserted)),
        &controlling_invite(&replaces),
        &invited,
    );
    assert_sent(
        &onward(&terminating("INVITE", &replaces, &invited)),
        &terminating_invite(&replaces),
        &invited,
    );
}

#[test]
fn c6_3_2_1_4_step_1_the_dialog_to_replace_is_taken_from_the_entry_of_a_refer() {
    let said = params(&[PRIVATE], &tag("call-transfer-ind", "true"));
    let refer = referred(
        "",
        &[&uri_with(CAROL, &format!("Replaces: {REPLACED}"), &[said])],
    );
    assert_eq!(values(&onward(&refer), "Replaces"), [REPLACED]);
}

#[test]
fn c11_1_8_2_2_the_outcome_is_in_transfer_call_outcome() {
    for (outcome, text) in [(Outcome::Success, "success"), (Outcome::Fail, "fail")] {
        let said = tag("transfer-call-outcome", text) + TRANSFERRED;
        let response = alice().remote_response(BOB, &transfer(None), outcome.clone());
        assert_for_bob(response.into_request(), &[&carol()], &said);
        let kind = ResponseType::TransferPrivateCallResponse;
        assert_answers(
            &delivered(&carol(), &said),
            kind,
            Some(outcome),
            Some(CAROL),
        );
    }
}

#[test]
fn c11_1_8_2_3_a_new_call_or_a_re_invite_announces_the_transfer() {
    let call = alice()
        .private_call(CAROL)
        .announcing_transfer()
        .into_request();
    let re_invite = alice()
        .update_private()
        .announcing_transfer()
        .into_request();
    for sent in [call, re_invite] {
        assert_eq!(
            item(&sent.unwrap(), "anyExt/transfer-announced-ind"),
            ["true"]
        );
    }
}

#[test]
fn c11_1_8_2_3_the_announcement_passes_each_function_and_the_dialog_comes_back() {
    let answer = [params(&[], &tag("replaces-header-value", REPLACED))];
    for (headers, kind, listed) in [("", PRIVATE, &[list(&[BOB])][..]), (IN_A_DIALOG, "", &[])] {
        let parts = |items: &[&str]| [&[params(items, ANNOUNCED)], listed].concat();
        for hop in [
            originating("INVITE", headers, &parts(&[kind])),
            controlling("INVITE", headers, &parts(&[kind, &by(ALICE)])),
            terminating(
                "INVITE",
                headers,
                &parts(&[kind, &to(BOB), &by(ALICE)])[..1],
            ),
        ] {
            let next = hop.relay().to(BOB).into_request().unwrap();
            assert_eq!(item(&next, "anyExt/transfer-announced-ind"), ["true"]);
            assert_eq!(
                item(
                    &back(&hop, 200, "", &answer),
                    "anyExt/replaces-header-value"
                ),
                [REPLACED]
            );
        }
    }
    let (headers, body) = message("", &answer);
    assert_eq!(Answer::of(&headers, &body).replaces.unwrap(), REPLACED);
}

#[test]
fn c6_2_3_1_1_step_7a_the_target_answers_an_announcement_with_its_dialog() {
    for (headers, kind) in [("", PRIVATE), (IN_A_DIALOG, "")] {
        let call = at_bob(
            "INVITE",
            headers,
            &[params(&[kind, &to(BOB), &by(ALICE)], ANNOUNCED)],
        );
        assert!(call.procedure().details().unwrap().announces_transfer);
        assert_eq!(
            item(
                &call.accept().with_replaces(REPLACED),
                "anyExt/replaces-header-value"
            ),
            [REPLACED]
        );
    }
}
