//! The items and header fields that the clauses on groups have in common. Alice calls, and Bob is a member.

use mcptt_codec::model::LocationInfo;
use mcptt_codec::model::location::{LocationItem, Report};
use mcptt_codec::procedure::{Client, Incoming, Indicators, Outgoing, Request, Role};
use mcptt_codec::sip::Priorities;

use crate::wire::*;

pub const PREARRANGED: &str = "<session-type>prearranged</session-type>";
pub const CHAT: &str = "<session-type>chat</session-type>";
pub const ADHOC: &str = "<session-type>adhoc</session-type>";
pub const TO_GROUP: &str = "<mcptt-request-uri>sip:fire@secret.example</mcptt-request-uri>";
pub const TO_ALICE: &str = "<mcptt-request-uri>sip:alice@secret.example</mcptt-request-uri>";
pub const TO_BOB: &str = "<mcptt-request-uri>sip:bob@secret.example</mcptt-request-uri>";
pub const FROM_ALICE: &str =
    "<mcptt-calling-user-id>sip:alice@secret.example</mcptt-calling-user-id>";
pub const FROM_GROUP: &str =
    "<mcptt-calling-group-id>sip:fire@secret.example</mcptt-calling-group-id>";
pub const CLIENT_ID: &str = "<mcptt-client-id>urn:uuid:a11ce</mcptt-client-id>";
pub const EMERGENCY: &str = "<emergency-ind>true</emergency-ind>";
pub const NO_EMERGENCY: &str = "<emergency-ind>false</emergency-ind>";
pub const ALERT: &str = "<alert-ind>true</alert-ind>";
pub const NO_ALERT: &str = "<alert-ind>false</alert-ind>";
pub const PERIL: &str = "<imminentperil-ind>true</imminentperil-ind>";
pub const NO_PERIL: &str = "<imminentperil-ind>false</imminentperil-ind>";
pub const BROADCAST: &str = "<broadcast-ind>true</broadcast-ind>";
pub const RAISED_BY_CAROL: &str = "<originated-by>sip:carol@secret.example</originated-by>";
pub const ORGANISATION: &str = "<mc-org>Brigade 4</mc-org>";
pub const AS_CHIEF: &str =
    "<anyExt><functional-alias-URI>sip:chief@secret.example</functional-alias-URI></anyExt>";

/// The configured values, none of which is a default of the crate.
pub const AT_NORMAL: &str = "Resource-Priority: mcpttq.1";
pub const AT_PERIL: &str = "Resource-Priority: mcpttq.8";
pub const AT_EMERGENCY: &str = "Resource-Priority: mcpttq.9";

/// The value of `Target-Dialog`, and the identity of a session that goes on.
pub const DIALOG: &str = "7f3a;local-tag=1;remote-tag=2";
pub const SESSION: &str = "sip:session7@pf.example";

/// An mcptt-info with these items.
pub fn items(items: &[&str]) -> Text {
    info(&items.concat())
}

fn priorities() -> Priorities {
    let mut priorities = Priorities::default();
    priorities.normal = "mcpttq.1".parse().unwrap();
    priorities.imminent_peril = "mcpttq.8".parse().unwrap();
    priorities.emergency = "mcpttq.9".parse().unwrap();
    priorities
}

/// Alice, with the configured priorities.
pub fn caller() -> Client {
    alice().with_priorities(priorities())
}

pub fn function(name: &str) -> mcptt_codec::procedure::Server {
    server(name).with_priorities(priorities())
}

/// What `report("NonEmergency")` says, for a builder.
pub fn position() -> Report {
    let (_, body) = message("", &[report("NonEmergency")]);
    match &body.get::<LocationInfo>().unwrap().items[..] {
        [LocationItem::Report(report)] => report.clone(),
        other => panic!("{other:?}"),
    }
}

/// The request where `role` gets it, with the fields that every sender adds. The method may be `re-INVITE`.
pub fn arriving(
    role: Role,
    method: &str,
    headers: &str,
    parts: &[Text],
) -> mcptt_codec::Result<Incoming> {
    let is_from_focus = matches!(
        role,
        Role::NonControllingDown | Role::Terminating | Role::Client
    );
    let focus = if is_from_focus { ";isfocus" } else { "" };
    let contact = format!("Contact: <sip:session7@peer.example>{TAGS}{focus}");
    let (method, usual) = match method {
        "INVITE" => (method, format!("{ACCEPT_CONTACT}{contact}")),
        "re-INVITE" => ("INVITE", format!("To: <sip:here.example>;tag=9\n{contact}")),
        "MESSAGE" => (method, ACCEPT_CONTACT.to_owned()),
        _ => (method, String::new()),
    };
    let headers = format!("P-Asserted-Identity: <sip:peer.example>\n{usual}\n{headers}");
    let (headers, body) = message(&headers, parts);
    let name = match role {
        Role::Client => return bob().receive(method, &headers, body),
        Role::Controlling => "cf",
        Role::NonControllingUp | Role::NonControllingDown => "ncf",
        _ => "pf",
    };
    function(name).receive(role, method, &headers, body)
}

#[track_caller]
pub fn originating(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    arriving(Role::Originating, method, headers, parts)
        .unwrap()
        .sent_by(ALICE)
}

#[track_caller]
pub fn controlling(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    arriving(Role::Controlling, method, headers, parts).unwrap()
}

#[track_caller]
pub fn terminating(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    arriving(Role::Terminating, method, headers, parts).unwrap()
}

#[track_caller]
pub fn member(method: &str, headers: &str, parts: &[Text]) -> Incoming {
    arriving(Role::Client, method, headers, parts).unwrap()
}

#[track_caller]
pub fn relayed(request: &Incoming) -> Request {
    request.relay().into_request().unwrap()
}

#[track_caller]
pub fn for_bob(request: &Incoming) -> Request {
    request.relay().to(BOB).into_request().unwrap()
}

#[track_caller]
pub fn notice_for_bob(request: &Incoming) -> Request {
    request.relay().to(BOB).as_notice().into_request().unwrap()
}

/// `emergency-ind`, `alert-ind` and `imminentperil-ind`.
pub fn flags(indicators: Indicators) -> [Option<bool>; 3] {
    [
        indicators.emergency,
        indicators.alert,
        indicators.imminent_peril,
    ]
}

/// The fields of a client's INVITE (10.1.1.2.1.1 steps 4 to 9).
pub fn client_invite(more: &str) -> String {
    format!(
        "{ACCEPT_CONTACT}
         Contact: {TAGS}
         P-Preferred-Service: {ICSI}
         Supported: timer
         Session-Expires: 1800
         {more}"
    )
}

/// Those of an originating function's INVITE (6.3.2.1.3).
pub fn participating_invite(more: &str) -> String {
    format!(
        "{}
         Contact: {TAGS}
         Supported: timer
         Session-Expires: 1800
         {more}",
        server_message("pf")
    )
}

/// Those of an INVITE from the focus `name` (6.3.3.1.2, 6.3.4.1.2, 6.3.4.1.4).
pub fn focus_invite(name: &str, more: &str) -> String {
    format!(
        "{}
         Contact: {TAGS};isfocus
         Supported: timer
         Session-Expires: 1800
         {more}",
        server_message(name)
    )
}

/// Those of a MESSAGE from the function `name` (6.3.3.1.11).
pub fn server_message(name: &str) -> String {
    format!(
        "{ACCEPT_CONTACT}
         P-Asserted-Identity: <sip:{name}.example>
         P-Asserted-Service: {ICSI}"
    )
}

/// Those of a client's REFER but for `Refer-To` (10.1.2.2.2.1 steps 8 to 11, RFC 5368 section 4).
pub fn client_refer() -> String {
    format!(
        "P-Preferred-Service: {ICSI}
         Supported: norefersub
         Refer-Sub: false
         Require: multiple-refer
         Target-Dialog: {DIALOG}
         Contact: {TAGS}"
    )
}

/// A REFER at the originating function, whose `Refer-To` points to this part.
#[track_caller]
pub fn referring_to(part: Text, headers: &str) -> Incoming {
    let own = format!("Refer-To: <cid:call@ue.example>\nContent-ID: <call@ue.example>\n{headers}");
    originating("REFER", &format!("{}\n{own}", client_refer()), &[part])
}

/// A REFER at the originating function, which rejoins `SESSION` with these items.
#[track_caller]
pub fn rejoining(said: &[&str]) -> Incoming {
    let refer_to = uri_with(SESSION, "", &[items(said)]);
    originating(
        "REFER",
        &format!("{}\nRefer-To: <{refer_to}>", client_refer()),
        &[],
    )
}

/// The message has these header fields, and perhaps others.
#[track_caller]
pub fn assert_has<Start>(message: &Outgoing<Start>, headers: &str) {
    let sent = on_the_wire(message).0;
    for (name, value) in fields(headers).iter() {
        assert!(
            sent.contains(&format!("{name}: {value}")),
            "no {name}: {value} in {sent:#?}"
        );
    }
}

/// The part that the `cid:` URL in the header field `name` points to (RFC 2392).
#[track_caller]
pub fn pointed_to<Start>(message: &Outgoing<Start>, name: &str) -> Text {
    let value = values(message, name).remove(0);
    let (_, url) = value.split_once("<cid:").unwrap();
    let id = format!("<{}", unescape(url));
    let mut parts = on_the_wire(message).1.into_iter();
    let is_whole = values(message, "Content-ID") == [&*id];
    parts
        .find(|(head, _)| is_whole || head.get("Content-ID") == Some(&id))
        .unwrap()
        .1
}

/// The URIs in the list that a REFER points to.
#[track_caller]
pub fn entries(refer: &Request) -> Vec<String> {
    let Text(media_type, text) = pointed_to(refer, "Refer-To");
    assert_eq!(media_type, "application/resource-lists+xml");
    let list = roxmltree::Document::parse(&text).unwrap();
    list.descendants()
        .filter_map(|node| Some(node.attribute("uri")?.to_owned()))
        .collect()
}

/// The URI is `target` with exactly these headers and, as its `body`, these parts.
#[track_caller]
pub fn assert_uri(uri: &str, target: &str, headers: &str, parts: &[Text]) {
    let (address, query) = uri.trim_matches(['<', '>']).split_once('?').unwrap();
    assert_eq!(address, target);
    let (mut content_type, mut body, mut others) = (String::new(), String::new(), Vec::new());
    for (name, value) in query.split('&').map(|pair| pair.split_once('=').unwrap()) {
        match name {
            "Content-Type" => content_type = unescape(value),
            "body" => body = unescape(value),
            _ => others.push(format!("{name}: {}", unescape(value))),
        }
    }
    assert_eq!(
        others,
        Vec::from_iter(
            fields(headers)
                .iter()
                .map(|(name, value)| format!("{name}: {value}"))
        )
    );
    let inside = Vec::from_iter(
        split(&content_type, &body)
            .into_iter()
            .map(|(_, part)| part),
    );
    assert_eq!(leaves(&inside), leaves(parts));
}
