//! An originating participating function: it opens a client's group call, asserts the caller, and forwards the
//! call under an SPK. It answers without waiting for the next hop, and says so in `P-Answer-State`.
//!
//! `cargo run --example server -- [LISTEN [NEXT_HOP]]`

mod support;

use mcptt_codec::procedure::{Procedure, Request, Response, Role, Server};
use mcptt_codec::sip::{AnswerState, Warning};
use mcptt_codec::{Protection, Xpk};
use support::{Node, Pending, Result, SDP, test_key};

/// A real server finds the user, and so the user's keys, by the request's `P-Asserted-Identity`.
const USER: &str = "sip:dispatcher7@mcptt.example";
const PARTICIPATING: &str = "sip:participating@mcptt.example";

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let mut node = Node::listen(arguments.next().as_deref().unwrap_or("127.0.0.1:5060")).await?;
    let next_hop = arguments
        .next()
        .as_deref()
        .unwrap_or("127.0.0.1:5062")
        .parse()?;
    let csk = test_key(0x10, 0x2bfe_f3fe, USER)?;
    let spk = test_key(0xa0, 0x3a5c_0001, PARTICIPATING)?;
    let server = Server::new(PARTICIPATING)?;
    println!("listening on {}", node.address);

    loop {
        let request = node.next().await?;
        let (response, next) = originate(&server, &request, &csk).unwrap_or_else(|error| {
            println!("refused: {error}; its priority: {:?}", error.priority());
            (Response::to_error(&error, server.agent()), None)
        });
        if let Some(invite) = next {
            let (headers, bytes) = invite.encode(&Protection::full(&spk))?;
            tokio::spawn(node.send_encoded(next_hop, &invite, &headers, bytes));
        }
        if let Err(error) = node
            .respond(request, &response, Protection::full(&csk))
            .await
        {
            println!("cannot answer: {error}");
        }
    }
}

/// Returns the answer, and any INVITE for the next hop.
fn originate(
    server: &Server,
    request: &Pending,
    csk: &Xpk,
) -> mcptt_codec::Result<(Response, Option<Request>)> {
    if request.method != "INVITE" {
        return Ok((Response::new(501), None));
    }
    // Only clients reach this address, and that gives the role.
    let (headers, body) = (&request.message.headers, request.message.decode(csk)?);
    let call = server
        .receive(Role::Originating, "INVITE", headers, body)?
        .enforce_unless_grave()?
        .sent_by(USER);
    if !matches!(call.procedure(), Procedure::GroupCall { .. }) {
        println!("refused: {}", call.procedure());
        return Ok((
            Response::warning(Warning::FUNCTION_NOT_ALLOWED, server.agent()),
            None,
        ));
    }
    let invite = call.relay().with_sdp(SDP).into_request()?;
    println!("accepted: {}", call.procedure());
    let ok = call.accept().with_answer_state(AnswerState::Unconfirmed);
    Ok((ok.with_sdp(SDP), Some(invite)))
}
