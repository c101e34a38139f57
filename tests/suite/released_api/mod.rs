//! The API of the first releases, which is now a front for the roles. It keeps its right results, and loses the wrong.

#![allow(deprecated)]

mod answers;
pub mod builders;
mod chain;
mod claims;
mod client;
mod forward;
mod headers;
mod kept;
mod server;

use mcptt_codec::model::location::{Point, Report, ReportType};
use mcptt_codec::model::{AmbientType, Outcome, Uri};
use mcptt_codec::procedure::*;
use mcptt_codec::sip::Fields;
use mcptt_codec::{Body, Policy, Protection, decode};

use crate::common::*;

/// Every identity has this domain, which must never show on the wire.
const SECRET: &str = "secret.example";
const ALICE: &str = "sip:alice@secret.example";
const BOB: &str = "sip:bob@secret.example";
const GROUP: &str = "sip:fire@secret.example";
const ALIAS: &str = "sip:chief@secret.example";
const CLIENT_ID: &str = "urn:uuid:6f1c";

fn alice() -> Client {
    Client::new(ALICE, CLIENT_ID).unwrap()
}

fn here() -> Report {
    Report::at(
        ReportType::Emergency,
        Point::from_degrees(52.52, 13.405).unwrap(),
    )
}

fn uri(text: &str) -> Option<Uri> {
    Some(text.into())
}

fn fields(pairs: &[(&str, &str)]) -> Fields {
    pairs.iter().copied().collect()
}

fn values<'a>(headers: &'a Fields, name: &str) -> Vec<&'a str> {
    headers
        .iter()
        .filter(|(found, _)| *found == name)
        .map(|(_, value)| value)
        .collect()
}

/// What the next hop has of a message, with a `Contact`.
fn sent<Start>(message: &Outgoing<Start>) -> (Fields, Body) {
    let (mut headers, bytes) = message.encode(&Protection::full(&key())).unwrap();
    assert!(
        !text(&bytes).contains(SECRET) && headers.iter().all(|(_, value)| !value.contains(SECRET)),
        "{}",
        text(&bytes)
    );
    headers.push(
        "Contact",
        format!("<sip:192.0.2.1>{}", message.contact_parameters),
    );
    let body = decode(
        headers.content_type(),
        &bytes,
        &key(),
        &Policy::default().strict(),
    )
    .unwrap();
    (headers, body.into_inner())
}

/// The same, with its kind. `kind` is given for a request within a dialog.
fn arrived(request: &Request, kind: Option<RequestKind>) -> (RequestKind, Fields, Body) {
    let (headers, body) = sent(request);
    (
        kind.unwrap_or_else(|| RequestKind::of(request.method(), &headers).unwrap()),
        headers,
        body,
    )
}

fn recognised(request: &Request) -> Procedure {
    let (kind, _, body) = arrived(request, None);
    Procedure::of(&body, kind).unwrap()
}

fn answer<Start>(message: &Outgoing<Start>) -> Answer {
    let (headers, body) = sent(message);
    let answer = Answer::of(&headers, &body);
    assert_eq!(answer.faults, []);
    answer
}

fn forwarded(request: &Request, kind: Option<RequestKind>) -> Request {
    let (kind, headers, body) = arrived(request, kind);
    Forward::new(body, ALICE)
        .active_aliases([ALIAS])
        .into_request(kind, &headers)
        .unwrap()
}

fn focus(request: &Request, kind: Option<RequestKind>) -> Focus {
    let (kind, headers, body) = arrived(request, kind);
    Focus::new(kind, &headers, body).unwrap()
}

fn delivered(request: &Request, kind: Option<RequestKind>) -> Request {
    let (kind, headers, body) = arrived(request, kind);
    Request::deliver(kind, &headers, body).unwrap()
}

/// The request as Bob gets it, through both participating functions and the controlling one.
fn at_bob(request: &Request) -> Request {
    delivered(
        &focus(&forwarded(request, None), None)
            .to_member(BOB)
            .unwrap(),
        None,
    )
}

fn remote_requests() -> [Remote; 5] {
    let (urgency, time) = (
        mcptt_codec::model::mcptt_info::Urgency::High,
        "2026-10-21T08:00:00".parse().ok(),
    );
    [
        Remote::CallBack { urgency, time },
        Remote::CancelCallBack,
        Remote::SelectGroup {
            group: GROUP.into(),
            needs_affiliation: false,
        },
        Remote::CallGroup {
            group: GROUP.into(),
            notifies_user: true,
        },
        Remote::CallUser {
            user: "sip:carol@secret.example".into(),
            notifies_user: false,
        },
    ]
}
