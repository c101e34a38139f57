//! The checks that every MESSAGE from one user to another's client shares.

use mcptt_codec::Result;
use mcptt_codec::model::Outcome;
use mcptt_codec::model::mcptt_info::ResponseType;
use mcptt_codec::procedure::{Incoming, Procedure, Remote, Request, Role};

use crate::private_calls::hops::*;
use crate::wire::*;

/// Alice's MESSAGE for Bob has these items, and those of `anyExt`.
#[track_caller]
pub fn assert_for_bob(sent: Result<Request>, items: &[&str], extensions: &str) {
    let (sent, client) = (sent.unwrap(), tag("mcptt-client-id", ALICES_CLIENT));
    assert_eq!(sent.method(), "MESSAGE");
    assert_sent(
        &sent,
        &of_a_client(""),
        &[
            params(&[items, &[&client]].concat(), extensions),
            list(&[BOB]),
        ],
    );
}

/// Each function sends such a MESSAGE on. The controlling one writes `then` in place of `first`.
#[track_caller]
pub fn assert_reaches_bob(first: &str, then: &str, extensions: &str) {
    let asserted = [params(&[first, &by(ALICE)], extensions), list(&[BOB])];
    let up = originating("MESSAGE", "", &[params(&[first], extensions), list(&[BOB])]);
    assert_sent(&onward(&up), &of_a_server("pf", ""), &asserted);

    let addressed = [params(&[then, &to(BOB), &by(ALICE)], extensions)];
    assert_sent(
        &onward(&controlling("MESSAGE", "", &asserted)),
        &of_a_server("cf", ""),
        &addressed,
    );
    assert_sent(
        &onward(&terminating("MESSAGE", "", &addressed)),
        &of_a_server("tf", ""),
        &addressed,
    );
}

/// It as Bob's client gets it.
pub fn delivered(item: &str, extensions: &str) -> Incoming {
    at_bob(
        "MESSAGE",
        "",
        &[params(&[item, &to(BOB), &by(ALICE)], extensions)],
    )
}

#[track_caller]
pub fn assert_asks(message: &Incoming, expected: &Remote) {
    assert_is!(message, Procedure::RemoteRequest { request, .. } if request == expected);
    assert_eq!(message.sender().unwrap(), ALICE);
}

#[track_caller]
pub fn assert_answers(
    message: &Incoming,
    kind: ResponseType,
    result: Option<Outcome>,
    about: Option<&str>,
) {
    assert_is!(message, Procedure::RemoteResponse { response_type, outcome, subject, .. }
        if *response_type == kind && *outcome == result && *subject == about.map(Into::into));
}

/// The controlling function refuses this MESSAGE with no list, and with two users.
#[track_caller]
pub fn assert_needs_one_user(item: &str, extensions: &str) {
    let said = params(&[item, &by(ALICE)], extensions);
    for parts in [vec![said.clone()], vec![said, list(&[BOB, CAROL])]] {
        assert_no_called_party(at(
            "cf",
            Role::Controlling,
            "MESSAGE",
            ACCEPT_CONTACT,
            &parts,
        ));
    }
}

pub fn carol() -> String {
    tag("mcptt-called-party-id", CAROL)
}
