//! An originating participating function: it opens a client's call, asserts the caller, and forwards the
//! call under an SPK. It answers without waiting for the next hop, and says so in `P-Answer-State`.
//!
//! `cargo run --example server -- [LISTEN [NEXT_HOP]]`

mod support;

use mcptt_codec::procedure::{Forward, Procedure, Request, RequestKind, Response};
use mcptt_codec::sip::AnswerState;
use mcptt_codec::{Protection, Xpk};
use support::{Arrived, Node, Result, SDP, test_key};

/// A real server finds the user, and so the user's keys, by the request's `P-Asserted-Identity`.
const USER: &str = "sip:dispatcher7@mcptt.example";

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
    let spk = test_key(0xa0, 0x3a5c_0001, "sip:participating@mcptt.example")?;
    println!("listening on {}", node.address);

    loop {
        let request = node.next().await?;
        let is_call = request.kind == Some(RequestKind::OriginatingInvite);
        let response = match is_call.then(|| forward(&request.message, &csk)) {
            Some(Ok(invite)) => {
                let (headers, bytes) = invite.encode(&Protection::full(&spk))?;
                tokio::spawn(node.send_encoded(next_hop, &invite, &headers, bytes));
                Response::to_invite(&request.message.headers)
                    .with_answer_state(AnswerState::Unconfirmed)
                    .with_sdp(SDP)
            }
            Some(Err(error)) => {
                println!("refused: {error}; its priority: {:?}", error.priority());
                Response::to_error(&error, "mcptt.example")
            }
            None => Response::new(501),
        };
        if let Err(error) = node
            .respond(request, &response, Protection::full(&csk))
            .await
        {
            println!("cannot answer: {error}");
        }
    }
}

fn forward(request: &Arrived, csk: &Xpk) -> mcptt_codec::Result<Request> {
    let (body, kind) = (request.decode(csk)?, RequestKind::OriginatingInvite);
    println!("accepted: {}", Procedure::of(&body, kind)?);
    Ok(Forward::new(body, USER)
        .into_request(kind, &request.headers)?
        .with_sdp(SDP))
}
