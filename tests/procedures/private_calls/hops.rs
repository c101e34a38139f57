//! The four receivers on the way from Alice to another user, and the header fields that the clauses give each hop.

use mcptt_codec::procedure::{Incoming, Outgoing, Request, Response, Role};
use mcptt_codec::sip::Fields;
use mcptt_codec::{Result, model::location};

use crate::wire::*;

pub const PRIVATE: &str = "<session-type>private</session-type>";
pub const FIRST_TO_ANSWER: &str = "<session-type>first-to-answer</session-type>";
pub const PREARRANGED: &str = "<session-type>prearranged</session-type>";
pub const EMERGENCY: &str = "<emergency-ind>true</emergency-ind><alert-ind>false</alert-ind>";
pub const ALERT: &str = "<emergency-ind>true</emergency-ind><alert-ind>true</alert-ind>";
pub const FOCUS: &str = "Contact: <sip:session@cf.example>;isfocus";
pub const IN_A_DIALOG: &str = "To: <sip:session@cf.example>;tag=7";
pub const DIALOG: &str = "c1;local-tag=a;remote-tag=b";

/// An element with this text.
pub fn tag(name: &str, text: &str) -> String {
    format!("<{name}>{text}</{name}>")
}

pub fn by(user: &str) -> String {
    tag("mcptt-calling-user-id", user)
}

pub fn to(target: &str) -> String {
    tag("mcptt-request-uri", target)
}

/// An mcptt-info with these items and, if there are any, those of `anyExt`. They are put in the schema's order.
pub fn params(items: &[&str], extensions: &str) -> Text {
    let order = "session-type mcptt-request-uri mcptt-calling-user-id mcptt-called-party-id mcptt-calling-group-id \
        emergency-ind alert-ind mc-org originated-by mcptt-client-id alert-ind-rcvd";
    let place = |item: &&str| {
        order
            .split_whitespace()
            .position(|name| item.starts_with(&format!("<{name}>")))
    };
    let mut items = items.to_vec();
    items.sort_by_key(place);
    match extensions {
        "" => info(&items.concat()),
        _ => info(&(items.concat() + &tag("anyExt", extensions))),
    }
}

pub fn position() -> location::Report {
    location::Report::new(location::ReportType::NonEmergency)
}

fn accepting(headers: &str) -> String {
    format!("{ACCEPT_CONTACT}\n{headers}")
}

/// Alice's request at her participating function.
pub fn originating(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    at("pf", Role::Originating, method, &accepting(headers), parts)
        .unwrap()
        .sent_by(ALICE)
}

pub fn controlling(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    at("cf", Role::Controlling, method, &accepting(headers), parts).unwrap()
}

pub fn terminating(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    let headers = accepting(&format!("{FOCUS}\n{headers}"));
    at("tf", Role::Terminating, method, &headers, parts).unwrap()
}

pub fn at_bob(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    at_client(&bob(), method, headers, parts).unwrap()
}

pub fn onward(request: &Incoming) -> Request {
    request.relay().into_request().unwrap()
}

/// What a function makes of this response to the request that it has relayed.
pub fn back(request: &Incoming, status: u16, headers: &str, parts: &[Text]) -> Response {
    let (headers, body) = message(headers, parts);
    request.relay().response(status, &headers, &body)
}

/// The fields of a client's MESSAGE, then `more`.
pub fn of_a_client(more: &str) -> String {
    accepting(&format!("P-Preferred-Service: {ICSI}\n{more}"))
}

/// The fields of a MESSAGE from the function `name`, then `more`.
pub fn of_a_server(name: &str, more: &str) -> String {
    accepting(&format!(
        "P-Asserted-Identity: <sip:{name}.example>\nP-Asserted-Service: {ICSI}\n{more}"
    ))
}

const TIMER: &str = "Supported: timer\nSession-Expires: 1800";

/// 11.1.1.2.1.1 steps 5 to 8.
pub fn clients_invite(more: &str) -> String {
    of_a_client(&format!("{TIMER}\nContact: {TAGS}\n{more}"))
}

/// 6.3.2.1.3.
pub fn originating_invite(more: &str) -> String {
    of_a_server("pf", &format!("{TIMER}\nContact: {TAGS}\n{more}"))
}

/// 6.3.3.1.2.
pub fn controlling_invite(more: &str) -> String {
    of_a_server("cf", &format!("{TIMER}\nContact: {TAGS};isfocus\n{more}"))
}

/// 6.3.2.2.3.
pub fn terminating_invite(more: &str) -> String {
    let tags = "Supported: tdialog\nSupported: norefersub";
    of_a_server(
        "tf",
        &format!("{TIMER}\n{tags}\nContact: {TAGS};isfocus\n{more}"),
    )
}

/// The values at this path under `mcptt-Params`, without the wrapper of `contentType`.
pub fn item<Start>(message: &Outgoing<Start>, path: &str) -> Vec<String> {
    let parts = Vec::from_iter(on_the_wire(message).1.into_iter().map(|(_, part)| part));
    let lines = leaves(&parts);
    let found = lines.iter().filter_map(|line| {
        let rest = line
            .strip_prefix("mcpttinfo/mcptt-Params/")?
            .strip_prefix(path)?;
        let (wrapper, value) = rest.split_once(" in urn:3gpp:ns:mcpttInfo:1.0 = ")?;
        ["", "/mcpttURI", "/mcpttString", "/mcpttBoolean"]
            .contains(&wrapper)
            .then(|| value.to_owned())
    });
    found.collect()
}

pub const NONE: [&str; 0] = [];

#[track_caller]
pub fn assert_warned(response: &Response, status: u16, text: &str) {
    let warnings = values(response, "Warning");
    let has_it = |warning: &String| {
        warning.starts_with("399 ") && warning.ends_with(&format!(" \"{text}\""))
    };
    assert!(
        matches!(&warnings[..], [warning] if has_it(warning)),
        "{warnings:?}"
    );
    assert_eq!(response.status(), status);
}

/// The answer to a request that is not to go on.
#[track_caller]
pub fn refusal(received: Result<Incoming>) -> Response {
    let relayed = received.and_then(|request| request.sent_by(ALICE).relay().into_request());
    Response::to_error(
        &relayed.map(|_| ()).expect_err("it has gone on"),
        "host.example",
    )
}

/// The answer that enforces the one rule which a request breaks.
#[track_caller]
pub fn objection(request: &Incoming) -> Response {
    let objections = Vec::from_iter(request.objections());
    assert_eq!(objections.len(), 1, "{objections:?}");
    Response::to_error(objections[0], "host.example")
}

#[track_caller]
pub fn assert_no_called_party(received: Result<Incoming>) {
    assert_warned(
        &refusal(received),
        403,
        "145 unable to determine called party",
    );
}

/// The fields of a REFER whose list is its whole body (11.1.1.2.2.1 steps 2 to 7 and 12), then `more`.
pub fn refer_fields(more: &str) -> String {
    format!(
        "Refer-Sub: false
         Supported: norefersub
         Require: multiple-refer
         P-Preferred-Service: {ICSI}
         Target-Dialog: {DIALOG}
         Refer-To: <cid:list@ue.example>
         Content-ID: <list@ue.example>
         {more}"
    )
}

/// Alice's REFER with these entries, at her participating function.
pub fn referred(headers: &str, entries: &[&str]) -> Incoming {
    let refer = at(
        "pf",
        Role::Originating,
        "REFER",
        &refer_fields(headers),
        &[list(entries)],
    );
    refer.unwrap().sent_by(ALICE)
}

/// The REFER has the fields of 11.1.1.2.2.1, and an entry for each target, all with these fields and parts.
#[track_caller]
pub fn assert_refers(refer: &Request, targets: &[&str], headers: &[&str], parts: &[Text]) {
    assert_eq!(refer.method(), "REFER");
    for (name, value) in fields(&refer_fields(""))
        .iter()
        .filter(|(_, value)| !value.contains("list@"))
    {
        assert_eq!(values(refer, name), [value], "{name}");
    }
    let sent = on_the_wire(refer).1;
    let [(own, Text(media_type, xml))] = &sent[..] else {
        panic!("{sent:?}")
    };
    assert_eq!(media_type, "application/resource-lists+xml");
    let id = own
        .get("Content-ID")
        .map(str::to_owned)
        .or(values(refer, "Content-ID").pop());
    assert_eq!(
        values(refer, "Refer-To"),
        [id.unwrap().replace('<', "<cid:")]
    );

    let document = roxmltree::Document::parse(xml).unwrap();
    let uris = document
        .descendants()
        .filter_map(|node| node.attribute("uri")?.split_once('?'));
    let (found, queries): (Vec<_>, Vec<_>) = uris.unzip();
    assert_eq!(found, targets);
    for query in queries {
        let pairs = query.split('&').filter_map(|pair| pair.split_once('='));
        let inner = Fields::from_iter(
            pairs
                .clone()
                .filter(|(name, _)| *name != "body")
                .map(|(name, value)| (name, unescape(value))),
        );
        let asked = inner
            .iter()
            .filter(|(name, _)| !["Content-Type", "Accept-Contact"].contains(name));
        assert_eq!(
            Vec::from_iter(asked.map(|(name, value)| format!("{name}: {value}"))),
            headers
        );
        let body = unescape(pairs.clone().find(|(name, _)| *name == "body").unwrap().1);
        let inside = Vec::from_iter(
            split(inner.content_type(), &body)
                .into_iter()
                .map(|(_, part)| part),
        );
        assert_eq!(leaves(&inside), leaves(parts));
    }
}
