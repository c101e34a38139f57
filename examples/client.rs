//! Places a protected emergency group call with the example server, then two that the server must refuse.
//!
//! `cargo run --example client -- [SERVER]`

use std::error::Error;
use std::net::UdpSocket;
use std::time::Duration;

use mcptt_codec::procedure::GroupCall;
use mcptt_codec::{KeyId, Protection, Xpk, encode, protect, sip};
use rsip::headers::{Header, UntypedHeader};
use rsip::{Method, Request, Response, headers};

const USER: &str = "sip:dispatcher7@mcptt.example";

fn main() -> Result<(), Box<dyn Error>> {
    let socket = UdpSocket::bind("127.0.0.1:0")?;
    socket.connect(
        std::env::args()
            .nth(1)
            .as_deref()
            .unwrap_or("127.0.0.1:5060"),
    )?;
    socket.set_read_timeout(Some(Duration::from_secs(5)))?;

    // A test key. A real client makes its CSK at random, and uploads it with MIKEY-SAKKE.
    let csk = Xpk::new(
        &std::array::from_fn::<_, 16, _>(|at| 0x10 + at as u8),
        KeyId::new(0x2bfe_f3fe),
        USER,
    )?;
    let body = GroupCall::prearranged("sip:fire-north@mcptt.example", "urn:uuid:7d9e4a52-1c3b-4f60-8a27-5b0c9e1d3f84")
        .emergency()
        .into_body()
        .with_sdp(
            "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 49152 RTP/AVP 0\r\n",
        );
    let wire = encode(&body, &Protection::full(&csk))?;
    invite(&socket, "genuine", wire.content_type(), wire.bytes())?;

    let tampered = str::from_utf8(wire.bytes())?.replace("prearranged", "chat");
    invite(
        &socket,
        "tampered",
        wire.content_type(),
        tampered.as_bytes(),
    )?;

    let garbled = encode(
        &body,
        &Protection::encrypted_only(&Xpk::new(&[0; 16], csk.id(), USER)?),
    )?;
    let garbled = protect(
        garbled.content_type(),
        garbled.bytes(),
        &Protection::signed_only(&csk),
    )?;
    invite(
        &socket,
        "undecryptable",
        garbled.content_type(),
        garbled.bytes(),
    )
}

fn invite(
    socket: &UdpSocket,
    call: &str,
    content_type: &str,
    body: &[u8],
) -> Result<(), Box<dyn Error>> {
    let local = socket.local_addr()?;
    let mut fields: Vec<Header> = vec![
        headers::Via::new(format!("SIP/2.0/UDP {local};branch=z9hG4bK-{call}")).into(),
        headers::MaxForwards::new("70").into(),
        headers::From::new("<sip:ue-4711@ims.example>;tag=1").into(),
        headers::To::new("<sip:participating@mcptt.example>").into(),
        headers::CallId::new(format!("{call}@{local}")).into(),
        headers::CSeq::new("1 INVITE").into(),
        headers::Contact::new(format!(
            "<sip:ue-4711@{local}>;{};{}",
            sip::FEATURE_TAG,
            sip::ICSI_FEATURE_TAG
        ))
        .into(),
        Header::Other("P-Preferred-Service".into(), sip::ICSI.into()),
        headers::ContentType::new(content_type).into(),
        headers::ContentLength::from(u32::try_from(body.len())?).into(),
    ];
    fields.extend(
        sip::ACCEPT_CONTACT
            .iter()
            .map(|&value| Header::Other("Accept-Contact".into(), value.into())),
    );
    let uri = "sip:participating@mcptt.example".try_into()?;
    let request = Request {
        method: Method::Invite,
        uri,
        version: rsip::Version::V2,
        headers: fields.into(),
        body: body.into(),
    };
    socket.send(&Vec::from(request))?;

    let mut datagram = [0; 65_535];
    let length = socket.recv(&mut datagram)?;
    let response = Response::try_from(&datagram[..length])?;
    let warning = response
        .headers
        .iter()
        .find(|header| matches!(header, Header::Warning(_)));
    println!(
        "{call}: {}{}",
        response.status_code.code(),
        warning.map_or(String::new(), |header| format!(" {header}"))
    );
    Ok(())
}
