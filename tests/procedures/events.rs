//! What the tests of publications, subscriptions and their MESSAGEs share.

use mcptt_codec::Result;
use mcptt_codec::procedure::{Incoming, Request, Response};

use crate::wire::*;

pub const FOR_EVER: &str = "4294967295";
pub const SOON: &str = "2031-05-06T07:08:09Z";

/// These fields, as a client sends them.
pub fn from_client(headers: &str) -> String {
    format!("{headers}\nP-Preferred-Service: {ICSI}")
}

/// These fields, as the function `name` sends them.
pub fn from_server(name: &str, headers: &str) -> String {
    format!("{headers}\nP-Asserted-Identity: <sip:{name}.example>\nP-Asserted-Service: {ICSI}")
}

/// A client's, once the IMS core has asserted its identity and service.
pub fn from_core(headers: &str) -> String {
    from_server("ue7", headers)
}

pub fn publishing(event: &str, seconds: &str) -> String {
    format!("Event: {event}\nExpires: {seconds}")
}

/// The fields of a SUBSCRIBE to an event package.
pub fn subscribing(event: &str, seconds: &str) -> String {
    let accepted = match event {
        "presence" => "pidf",
        "conference" => "conference-info",
        other => other,
    };
    format!("Event: {event}\nExpires: {seconds}\nAccept: application/{accepted}+xml")
}

/// The fields of a NOTIFY of presence from the function `name`.
pub fn notifying(name: &str) -> String {
    format!("Event: presence\nP-Asserted-Identity: <sip:{name}.example>")
}

pub fn request_uri(target: &str) -> String {
    format!("<mcptt-request-uri>{target}</mcptt-request-uri>")
}

pub fn calling_user(user: &str) -> String {
    format!("<mcptt-calling-user-id>{user}</mcptt-calling-user-id>")
}

pub fn alices_client() -> String {
    format!("<mcptt-client-id>{ALICES_CLIENT}</mcptt-client-id>")
}

/// An mcptt-info that only names its target.
pub fn about(target: &str) -> Text {
    info(&request_uri(target))
}

/// The same once a server has named Alice as the sender.
pub fn alice_about(target: &str) -> Text {
    info(&(request_uri(target) + &calling_user(ALICE)))
}

/// The prefix `g` is that of table 9.3.1.2-1, and `a` that of table 9A.3.1.2-1.
pub fn presence(entity: &str, content: &str) -> Text {
    let xml = format!(
        "<presence xmlns='urn:ietf:params:xml:ns:pidf' xmlns:g='urn:3gpp:ns:mcpttPresInfo:1.0'
           xmlns:a='urn:3gpp:ns:mcpttPresInfoFA:1.0' entity='{entity}'>{content}</presence>"
    );
    part("application/pidf+xml", &xml)
}

pub fn tuple(id: &str, status: &str) -> String {
    format!("<tuple id='{id}'><status>{status}</status></tuple>")
}

/// A filter of 9.3.2.2 or 9A.3.2.2. Its ID is the sender's choice.
pub fn filter((prefix, urn): (&str, &str), selectors: &[&str]) -> Text {
    let includes = selectors
        .iter()
        .map(|it| format!("<include>{it}</include>"));
    let xml = format!(
        "<filter-set xmlns='urn:ietf:params:xml:ns:simple-filter'>
           <ns-bindings>
             <ns-binding prefix='pidf' urn='urn:ietf:params:xml:ns:pidf'/>
             <ns-binding prefix='{prefix}' urn='{urn}'/>
           </ns-bindings>
           <filter id='1'><what>{}</what></filter>
         </filter-set>",
        String::from_iter(includes)
    );
    part("application/simple-filter+xml", &xml)
}

pub fn only_tuple(binding: (&str, &str), id: &str) -> Text {
    filter(
        binding,
        &[&format!("//pidf:presence/pidf:tuple[@id=\"{id}\"]")],
    )
}

/// What a builder or a relay has ended in is exactly this request.
#[track_caller]
pub fn assert_request(sent: Result<Request>, method: &str, headers: &str, parts: &[Text]) {
    let sent = sent.unwrap();
    assert_eq!(sent.method(), method);
    assert_sent(&sent, headers, parts);
}

/// The answer of a server that enforces every rule.
#[track_caller]
pub fn refusal(received: Result<Incoming>) -> Response {
    let error = match received {
        Ok(request) => request.objections().next().expect("an objection").clone(),
        Err(error) => error,
    };
    Response::to_error(&error, "server.example")
}

/// The answer is the 423 that asks for the longest lifetime.
#[track_caller]
pub fn assert_too_brief(received: Result<Incoming>) {
    let answer = refusal(received);
    assert_eq!(answer.status(), 423);
    assert_eq!(values(&answer, "Min-Expires"), [FOR_EVER]);
}
