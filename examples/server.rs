//! The body handling of a participating function: it opens a client's call, asserts the caller, and
//! forwards the call under an SPK. It keeps no transactions, and answers without waiting for the next hop.
//!
//! `cargo run --example server -- [LISTEN [NEXT_HOP]]`

use std::error::Error;
use std::net::UdpSocket;

use mcptt_codec::procedure::{Forward, Procedure, RequestKind};
use mcptt_codec::{KeyId, Policy, Protection, Wire, Xpk, decode, encode};
use rsip::headers::{Header, UntypedHeader};
use rsip::{Method, Request, Response, headers};

/// A real server finds the user, and so the user's keys, by the request's `P-Asserted-Identity`.
const USER: &str = "sip:dispatcher7@mcptt.example";

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let socket = UdpSocket::bind(arguments.next().as_deref().unwrap_or("127.0.0.1:5060"))?;
    let next_hop = arguments.next().unwrap_or_else(|| "127.0.0.1:5062".into());
    println!("listening on {}", socket.local_addr()?);

    // The test keys of testdata/keys.toml.
    let secret = |first: u8| std::array::from_fn::<_, 16, _>(|at| first + at as u8);
    let csk = Xpk::new(&secret(0x10), KeyId::new(0x2bfe_f3fe), USER)?;
    let spk = Xpk::new(
        &secret(0xa0),
        KeyId::new(0x3a5c_0001),
        "sip:participating@mcptt.example",
    )?;

    let mut datagram = [0; 65_535];
    loop {
        let Ok((length, client)) = socket.recv_from(&mut datagram) else {
            continue;
        };
        let Ok(
            request @ Request {
                method: Method::Invite,
                ..
            },
        ) = Request::try_from(&datagram[..length])
        else {
            continue;
        };
        let (status, warning) = match forward(&request, &csk, &spk) {
            Ok(wire) => {
                socket.send_to(&Vec::from(with_body(request.clone(), wire)), &next_hop)?;
                (200, None)
            }
            Err(error) => {
                println!("refused: {error}");
                (
                    error.warning().map_or(400, |warning| warning.status()),
                    error.warning(),
                )
            }
        };
        let echoed = |header: &&Header| {
            matches!(
                header,
                Header::Via(_)
                    | Header::From(_)
                    | Header::To(_)
                    | Header::CallId(_)
                    | Header::CSeq(_)
            )
        };
        let mut fields: Vec<_> = request.headers.iter().filter(echoed).cloned().collect();
        fields.extend(warning.map(|warning| {
            headers::Warning::new(format!("399 mcptt.example \"{warning}\"")).into()
        }));
        fields.push(headers::ContentLength::from(0).into());
        let response = Response {
            status_code: status.into(),
            headers: fields.into(),
            ..Response::default()
        };
        socket.send_to(&Vec::from(response), client)?;
    }
}

fn forward(request: &Request, csk: &Xpk, spk: &Xpk) -> mcptt_codec::Result<Wire> {
    let content_type = request.headers.iter().find_map(|header| match header {
        Header::ContentType(content_type) => Some(content_type.value()),
        _ => None,
    });
    let received = decode(
        content_type.unwrap_or_default(),
        &request.body,
        csk,
        &Policy::default(),
    )?;
    println!(
        "accepted: {}",
        Procedure::of(&received, RequestKind::OriginatingInvite)?
    );
    encode(
        &Forward::new(received.into_inner(), USER).into_body()?,
        &Protection::full(spk),
    )
}

fn with_body(mut request: Request, wire: Wire) -> Request {
    request
        .headers
        .unique_push(headers::ContentType::new(wire.content_type()).into());
    request
        .headers
        .unique_push(headers::ContentLength::new(wire.bytes().len().to_string()).into());
    Request {
        body: wire.into_bytes(),
        ..request
    }
}
