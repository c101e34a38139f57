//! The forwarding of a private call (11.1.9, 6.3.2.5, 6.3.2.6). Bob has called Alice, who sends him on to Carol.

use mcptt_codec::model::Outcome;
use mcptt_codec::model::mcptt_info::{ForwardingReason, ResponseType};
use mcptt_codec::procedure::{
    Callee, Commencement, Incoming, Procedure, Remote, Request, Response,
};
use mcptt_codec::sip::Warning;

use super::to_an_alias;
use crate::private_calls::hops::*;
use crate::remote::messages::*;
use crate::wire::*;

const FORWARD: &str = "<request-type>forward-private-call-request</request-type>";
const FORWARDED: &str = "<response-type>forward-private-call-response</response-type>";

/// Bob's call to Alice, who has the alias.
fn call_to_alice() -> [Text; 1] {
    [params(
        &[PRIVATE, &to(ALICE), &by(BOB)],
        &tag("called-functional-alias-URI", ALIAS),
    )]
}

/// The items of 11.1.9.2.1 step 2d.
fn forwarding(target: &str, reason: &str) -> String {
    [
        FORWARD,
        &to_an_alias(target == ALIAS),
        &tag("forwarding-reason", reason),
        &tag("forwarded-by-functional-alias", ALIAS),
        &tag("forwarded-by-mcptt-id", ALICE),
        &tag("forwarding-target-orig-id", target),
    ]
    .concat()
}

/// Those, as 11.1.9.4 step 8 leaves them for Carol.
fn resolved_forwarding(target: &str, reason: &str) -> String {
    let is_an_alias = tag(
        "forwarding-target-is-functional-alias",
        &(target == ALIAS).to_string(),
    );
    let copied = forwarding(target, reason).replace(&to_an_alias(true), &to_an_alias(false));
    copied + &tag("forwarding-target-id", CAROL) + &is_an_alias
}

#[test]
fn c11_1_9_2_1_the_called_client_asks_the_caller_to_ring_another() {
    let call = at_client(&alice(), "INVITE", "", &call_to_alice()).unwrap();
    for (callee, target) in [
        (Callee::User(CAROL.into()), CAROL),
        (Callee::Alias(ALIAS.into()), ALIAS),
    ] {
        let request = call
            .forward_to(callee, ForwardingReason::ManualInput)
            .into_request()
            .unwrap();
        assert_sent(
            &request,
            &of_a_client(""),
            &[
                params(&[], &forwarding(target, "manual-input")),
                list(&[BOB]),
            ],
        );
    }
}

#[test]
fn c6_3_2_5_the_forwarded_call_is_refused_with_480() {
    assert_warned(
        &Response::warning(Warning::CALL_FORWARDED, "tf.example"),
        480,
        "175 call is forwarded",
    );
}

fn servers_forwarding(reason: ForwardingReason) -> Request {
    let call = terminating("INVITE", "", &call_to_alice());
    call.forward_to(Callee::User(CAROL.into()), reason)
        .into_request()
        .unwrap()
}

#[test]
fn c6_3_2_6_the_terminating_function_asks_in_its_users_name() {
    for (reason, text) in [
        (ForwardingReason::Immediate, "immediate"),
        (ForwardingReason::NoAnswer, "no-answer"),
    ] {
        let request = servers_forwarding(reason);
        assert_eq!(
            values(&request, "P-Asserted-Identity"),
            ["<sip:tf.example>"]
        );
        assert_eq!(values(&request, "P-Asserted-Service"), [ICSI]);
        assert_eq!(values(&request, "Accept-Contact").len(), 2);
        // The response of 11.1.9.2.2 goes to the calling user, whom 6.3.2.6 forgets.
        assert_body(
            &request,
            &[
                params(&[&by(ALICE)], &forwarding(CAROL, text)),
                list(&[BOB]),
            ],
        );
    }
}

#[test]
fn c11_1_9_3_1_step_10a_the_participating_function_says_who_forwards() {
    let said = forwarding(CAROL, "manual-input");
    let request = originating(
        "MESSAGE",
        "",
        &[params(&[], &said.replace(ALICE, CAROL)), list(&[BOB])],
    );
    let next = onward(&request.active_aliases([ALIAS]));
    assert_sent(
        &next,
        &of_a_server("pf", ""),
        &[params(&[&by(ALICE)], &said), list(&[BOB])],
    );
}

fn forwarding_at_the_controlling_function(target: &str) -> Incoming {
    controlling(
        "MESSAGE",
        "",
        &[
            params(&[&by(ALICE)], &forwarding(target, "no-answer")),
            list(&[BOB]),
        ],
    )
}

#[test]
fn c11_1_9_4_step_8_the_controlling_function_names_the_user_to_ring() {
    for (target, request) in [
        (CAROL, forwarding_at_the_controlling_function(CAROL)),
        (
            ALIAS,
            forwarding_at_the_controlling_function(ALIAS).alias_holder(CAROL),
        ),
    ] {
        let said = params(
            &[&to(BOB), &by(ALICE)],
            &resolved_forwarding(target, "no-answer"),
        );
        assert_sent(&onward(&request), &of_a_server("cf", ""), &[said]);
    }
}

#[test]
fn c11_1_9_4_steps_3_and_8b_no_one_caller_or_no_holder_of_the_alias_gets_403() {
    assert_needs_one_user("", &forwarding(CAROL, "no-answer"));
    assert_no_called_party(Ok(forwarding_at_the_controlling_function(ALIAS)));
}

#[test]
fn c11_1_9_3_2_the_terminating_function_copies_the_request() {
    let parts = [params(
        &[&to(BOB), &by(ALICE)],
        &resolved_forwarding(ALIAS, "immediate"),
    )];
    assert_sent(
        &onward(&terminating("MESSAGE", "", &parts)),
        &of_a_server("tf", ""),
        &parts,
    );
}

fn forward() -> Remote {
    Remote::Forward {
        to: Callee::User(CAROL.into()),
        reason: ForwardingReason::Immediate,
    }
}

#[test]
fn c11_1_9_2_2_the_client_finds_the_target_where_either_clause_puts_it() {
    assert_asks(
        &delivered("", &resolved_forwarding(ALIAS, "immediate")),
        &forward(),
    );
    assert_asks(
        &delivered(&carol(), &(tag("forwarding-reason", "immediate") + FORWARD)),
        &forward(),
    );
}

/// Bob's forced call to Alice, once it has been forwarded for each of these reasons.
fn forwarded_call(reasons: &[&str]) -> Request {
    let first = bob()
        .private_call(ALICE)
        .commencement(Commencement::ForcedAutomatic);
    let requests = reasons
        .iter()
        .map(|reason| delivered("", &resolved_forwarding(ALIAS, reason)));
    requests
        .fold(first, |call, request| call.following(&request))
        .into_request()
        .unwrap()
}

#[test]
fn c11_1_1_2_1_1_step_14c_the_new_call_keeps_its_mode_and_records_the_forwarding() {
    for (reason, history, recorded) in [
        ("immediate", "immediate", &NONE[..]),
        ("no-answer", "other", &["no-answer"]),
    ] {
        let call = forwarded_call(&[reason]);
        assert_eq!(values(&call, "Priv-Answer-Mode"), ["Auto"]);
        assert_eq!(item(&call, "anyExt/call-forwarding-ind"), ["true"]);
        assert_eq!(
            item(&call, "anyExt/call-to-functional-alias-ind"),
            ["false"]
        );
        assert_eq!(item(&call, "anyExt/forwarding-sequence-number"), ["1"]);
        let entry = |name: &str| {
            item(
                &call,
                &format!("anyExt/forwarding-{history}-list/entry/anyExt/{name}"),
            )
        };
        assert_eq!(entry("forwarding-sequence-number"), ["1"]);
        assert_eq!(entry("forwarded-by-mcptt-id"), [ALICE]);
        assert_eq!(entry("forwarded-by-functional-alias"), [ALIAS]);
        assert_eq!(entry("forwarding-target-orig-id"), [ALIAS]);
        assert_eq!(entry("forwarding-target-is-functional-alias"), ["true"]);
        assert_eq!(entry("forwarding-target-id"), [CAROL]);
        assert_eq!(entry("forwarding-reason"), recorded);
        assert!(
            on_the_wire(&call)
                .1
                .iter()
                .any(|(_, part)| leaves(std::slice::from_ref(part)) == leaves(&[list(&[CAROL])]))
        );
    }
}

#[test]
fn c11_1_1_2_1_1_step_14c_each_forwarding_is_counted_and_appended() {
    let call = forwarded_call(&["immediate", "immediate", "manual-input"]);
    assert_eq!(item(&call, "anyExt/forwarding-sequence-number"), ["3"]);
    let numbers = |history: &str| {
        item(
            &call,
            &format!("anyExt/{history}/entry/anyExt/forwarding-sequence-number"),
        )
    };
    assert_eq!(numbers("forwarding-immediate-list"), ["1", "2"]);
    assert_eq!(numbers("forwarding-other-list"), ["3"]);
}

/// In 11.1.9.2.2 step 1 the forwarded user is the one whose call is sent elsewhere.
#[test]
fn c11_1_1_2_1_1_step_14c_b_the_entry_is_the_forwarded_users() {
    assert_eq!(
        item(
            &forwarded_call(&["immediate"]),
            "anyExt/forwarding-immediate-list/entry/uri-entry"
        ),
        [BOB]
    );
}

#[test]
fn c11_1_1_2_1_1_step_14c_a2_the_new_call_is_to_no_alias_though_the_request_is_silent() {
    let request = delivered(
        "",
        &resolved_forwarding(CAROL, "immediate").replace(&to_an_alias(false), ""),
    );
    let call = bob()
        .private_call(ALICE)
        .following(&request)
        .into_request()
        .unwrap();
    assert_eq!(
        item(&call, "anyExt/call-to-functional-alias-ind"),
        ["false"]
    );
}

#[test]
fn c11_1_1_2_1_2_step_7b_the_history_reaches_the_new_target() {
    let entry = tag("uri-entry", ALICE) + &tag("anyExt", &tag("forwarded-by-mcptt-id", CAROL));
    let said = tag("call-forwarding-ind", "true")
        + &tag("forwarding-other-list", &tag("entry", &entry))
        + &tag("forwarding-sequence-number", "1");
    let asserted = [params(&[PRIVATE, &by(ALICE)], &said), list(&[BOB])];
    assert_body(
        &onward(&originating(
            "INVITE",
            "",
            &[params(&[PRIVATE], &said), list(&[BOB])],
        )),
        &asserted,
    );
    let invited = [params(&[PRIVATE, &to(BOB), &by(ALICE)], &said)];
    assert_body(&onward(&controlling("INVITE", "", &asserted)), &invited);
    assert_body(&onward(&terminating("INVITE", "", &invited)), &invited);
    assert_is!(at_bob("INVITE", "", &invited), Procedure::IncomingCall { details, .. } if details.is_forwarded);
}

#[test]
fn c11_1_9_2_2_the_outcome_is_in_forwarding_call_outcome_and_each_function_sends_it_on() {
    for (outcome, text) in [(Outcome::Success, "success"), (Outcome::Fail, "fail")] {
        let said = tag("forwarding-call-outcome", text) + FORWARDED;
        assert_for_bob(
            alice()
                .remote_response(BOB, &forward(), outcome)
                .into_request(),
            &[&carol()],
            &said,
        );
        assert_reaches_bob(&carol(), &carol(), &said);
    }
}

#[test]
fn c11_1_9_2_1_the_response_is_read_in_the_spelling_of_the_clause_and_of_the_annex() {
    for spelling in [
        "forwarding-private-call-response",
        "forward-private-call-response",
    ] {
        let response = delivered(
            &carol(),
            &(tag("forwarding-call-outcome", "success") + &tag("response-type", spelling)),
        );
        assert_answers(
            &response,
            ResponseType::ForwardPrivateCallResponse,
            Some(Outcome::Success),
            Some(CAROL),
        );
    }
}

#[test]
fn c11_1_1_2_1_1_the_failure_after_a_480_with_no_request_names_no_target_and_goes_on() {
    assert_reaches_bob(
        "",
        "",
        &(tag("forwarding-call-outcome", "fail") + FORWARDED),
    );
}

#[test]
fn c11_1_1_2_1_1_a_480_that_no_request_follows_is_reported_as_a_failure() {
    let said = tag("forwarding-call-outcome", "fail") + FORWARDED;
    assert_for_bob(alice().forwarding_failure(BOB).into_request(), &[], &said);
}

#[test]
fn the_names_in_the_security_guide_hide_every_identity_of_a_forwarding() {
    let names = "forwarded-by-mcptt-id forwarded-by-functional-alias forwarding-target-id forwarding-target-orig-id entry/uri-entry";
    let profile = names
        .split(' ')
        .try_fold(mcptt_codec::Profile::default(), |it, name| {
            it.also_encrypt(name)
        })
        .unwrap();
    let key = mcptt_codec::Xpk::new(&[7; 16], mcptt_codec::KeyId::new(0x2000_0001), BOB).unwrap();
    for request in [
        forwarded_call(&["immediate", "no-answer"]),
        servers_forwarding(ForwardingReason::Immediate),
    ] {
        let shows_one = |protection| {
            String::from_utf8(request.encode(&protection).unwrap().1)
                .unwrap()
                .contains(SECRET)
        };
        assert!(shows_one(mcptt_codec::Protection::full(&key)));
        assert!(!shows_one(mcptt_codec::Protection::new(&key, &profile)));
    }
}
