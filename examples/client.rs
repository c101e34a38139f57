//! Places a protected emergency group call with the example server, then two that the server must refuse.
//!
//! `cargo run --example client -- [SERVER]`

mod support;

use mcptt_codec::procedure::{Answer, Client};
use mcptt_codec::{Protection, protect};
use support::{Node, Result, SDP, test_key};

const USER: &str = "sip:dispatcher7@mcptt.example";

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let server = std::env::args()
        .nth(1)
        .as_deref()
        .unwrap_or("127.0.0.1:5060")
        .parse()?;
    let node = Node::listen("127.0.0.1:0").await?;
    // A real client makes its CSK at random and uploads it, as the example `call` does.
    let csk = test_key(0x10, 0x2bfe_f3fe, USER)?;
    let client = Client::new(USER, "urn:uuid:7d9e4a52-1c3b-4f60-8a27-5b0c9e1d3f84")?;
    let invite = client
        .prearranged_call("sip:fire-north@mcptt.example")
        .emergency()
        .with_sdp(SDP)
        .into_request()?;

    let genuine = invite.encode(&Protection::full(&csk))?;
    let tampered = (
        genuine.0.clone(),
        str::from_utf8(&genuine.1)?
            .replace("prearranged", "chat")
            .into(),
    );
    let (headers, garbled) = invite.encode(&Protection::encrypted_only(&test_key(
        0,
        csk.id().get(),
        USER,
    )?))?;
    let signed = protect(
        headers.content_type(),
        &garbled,
        &Protection::signed_only(&csk),
    )?;

    let calls = [
        ("genuine", genuine),
        ("tampered", tampered),
        ("undecryptable", (headers, signed.into_bytes())),
    ];
    for (name, (headers, bytes)) in calls {
        let (status, response) = node.send_encoded(server, &invite, &headers, bytes).await?;
        let answer = Answer::of(&response.headers, &response.decode(&csk)?);
        let warnings = answer
            .warnings
            .iter()
            .map(|warning| format!(" Warning: {warning}"));
        println!("{name}: {status}{}", warnings.collect::<String>());
    }
    Ok(())
}
