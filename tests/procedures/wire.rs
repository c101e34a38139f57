//! Messages as text, on their way into the crate and out of it.

use mcptt_codec::procedure::{Client, Incoming, Outgoing, Response, Role, Server, decode_body};
use mcptt_codec::sip::Fields;
use mcptt_codec::{Body, PeerKeys, Policy, Protection, Result, Xpk};

/// Every MCPTT identity has this domain, which no header field may show.
pub const SECRET: &str = "secret.example";
pub const ALICE: &str = "sip:alice@secret.example";
pub const BOB: &str = "sip:bob@secret.example";
pub const CAROL: &str = "sip:carol@secret.example";
pub const GROUP: &str = "sip:fire@secret.example";
pub const ALIAS: &str = "sip:chief@secret.example";
pub const ALICES_CLIENT: &str = "urn:uuid:a11ce";
pub const BOBS_CLIENT: &str = "urn:uuid:b0b";

pub const ICSI: &str = "urn:urn-7:3gpp-service.ims.icsi.mcptt";
pub const ACCEPT_CONTACT: &str = r#"
    Accept-Contact: *;+g.3gpp.mcptt;require;explicit
    Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
"#;
/// The parameters of `Contact`.
pub const TAGS: &str =
    r#";+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt""#;

pub fn alice() -> Client {
    Client::new(ALICE, ALICES_CLIENT).unwrap()
}

pub fn bob() -> Client {
    Client::new(BOB, BOBS_CLIENT).unwrap()
}

/// The function whose public service identity is `sip:<name>.example`.
pub fn server(name: &str) -> Server {
    Server::new(format!("sip:{name}.example")).unwrap()
}

/// A part: its media type and its text.
#[derive(Clone, Debug)]
pub struct Text(pub String, pub String);

pub fn part(media_type: &str, text: &str) -> Text {
    Text(media_type.into(), text.into())
}

pub fn sdp() -> Text {
    part("application/sdp", "v=0\r\n")
}

/// An mcptt-info with this content of `mcptt-Params`. An item of `contentType` (F.1.2) that is written with a bare
/// value gets its wrapper here.
pub fn info(params: &str) -> Text {
    let uris = "mcptt-request-uri mcptt-calling-user-id mcptt-called-party-id mcptt-calling-group-id \
        associated-group-id originated-by functional-alias-URI called-functional-alias-URI non-acknowledged-user \
        partner-mcptt-id primary-mcptt-id";
    let booleans = "required emergency-ind alert-ind imminentperil-ind alert-ind-rcvd emergency-ind-rcvd \
        multiple-devices-ind migration-auth-result remotely-initiated-call-request-ind";
    let mut xml = params.to_owned();
    for (names, wrapper) in [
        (uris, "mcpttURI"),
        (booleans, "mcpttBoolean"),
        ("mcptt-access-token mcptt-client-id", "mcpttString"),
    ] {
        for name in names.split_whitespace() {
            xml = xml
                .replace(
                    &format!("<{name}>"),
                    &format!("<{name} type='Normal'><{wrapper}>"),
                )
                .replace(&format!("</{name}>"), &format!("</{wrapper}></{name}>"));
        }
    }
    let xml = format!(
        "<mcpttinfo xmlns='urn:3gpp:ns:mcpttInfo:1.0'><mcptt-Params>{xml}</mcptt-Params></mcpttinfo>"
    );
    part("application/vnd.3gpp.mcptt-info+xml", &xml)
}

pub fn list(uris: &[&str]) -> Text {
    let entries: String = uris
        .iter()
        .map(|uri| format!("<entry uri='{}'/>", uri.replace('&', "&amp;")))
        .collect();
    let xml = format!(
        "<resource-lists xmlns='urn:ietf:params:xml:ns:resource-lists'><list>{entries}</list></resource-lists>"
    );
    part("application/resource-lists+xml", &xml)
}

/// A location-info with this content.
pub fn location(content: &str) -> Text {
    let xml = format!(
        "<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'>{content}</location-info>"
    );
    part("application/vnd.3gpp.mcptt-location-info+xml", &xml)
}

/// A report of this type from nowhere in particular.
pub fn report(report_type: &str) -> Text {
    location(&format!(
        "<Report ReportType='{report_type}'><CurrentLocation/></Report>"
    ))
}

/// Header fields, one on each line.
pub fn fields(lines: &str) -> Fields {
    lines
        .lines()
        .filter_map(|line| line.trim().split_once(": "))
        .collect()
}

/// The `Content-Type` and the text of a body with these parts.
pub fn multipart(parts: &[Text]) -> (String, String) {
    match parts {
        [] => Default::default(),
        [Text(media_type, text)] => (media_type.clone(), text.clone()),
        _ => {
            let each = parts.iter().map(|Text(media_type, text)| {
                format!("--cut\r\nContent-Type: {media_type}\r\n\r\n{text}\r\n")
            });
            (
                "multipart/mixed;boundary=cut".into(),
                each.collect::<String>() + "--cut--\r\n",
            )
        }
    }
}

/// A URI whose headers are these fields and, as `body`, these parts (RFC 3261 section 19.1.1).
pub fn uri_with(target: &str, headers: &str, parts: &[Text]) -> String {
    let (content_type, body) = multipart(parts);
    let escape = |text: &str| -> String {
        let each = text.bytes().map(|byte| {
            if byte.is_ascii_alphanumeric() {
                char::from(byte).into()
            } else {
                format!("%{byte:02X}")
            }
        });
        each.collect()
    };
    let mut pairs = Vec::from_iter(
        fields(headers)
            .iter()
            .map(|(name, value)| format!("{name}={}", escape(value))),
    );
    pairs.push(format!(
        "Content-Type={}&body={}",
        escape(&content_type),
        escape(&body)
    ));
    format!("{target}?{}", pairs.join("&"))
}

/// The fields and the decoded body of a message in clear.
pub fn message(headers: &str, parts: &[Text]) -> (Fields, Body) {
    let (content_type, text) = multipart(parts);
    let mut headers = fields(headers);
    if !parts.is_empty() {
        headers.push("Content-Type", content_type);
    }
    let policy = Policy::default().allow_clear().allow_unsigned();
    let body = decode_body(&headers, text.as_bytes(), &PeerKeys::new(), &policy).unwrap();
    (headers, body.into_inner())
}

/// The request at the function `name`. A re-INVITE is an INVITE with a tag in `To`.
pub fn at(name: &str, role: Role, method: &str, headers: &str, parts: &[Text]) -> Result<Incoming> {
    let (headers, body) = message(headers, parts);
    server(name).receive(role, method, &headers, body)
}

pub fn at_client(client: &Client, method: &str, headers: &str, parts: &[Text]) -> Result<Incoming> {
    let (headers, body) = message(headers, parts);
    client.receive(method, &headers, body)
}

/// What a message is on the wire, without protection: its fields but for `Content-Type`, with `Contact` as its
/// parameters alone, and its parts with their own fields.
pub fn on_the_wire<Start>(message: &Outgoing<Start>) -> (Vec<String>, Vec<(Fields, Text)>) {
    let key = Xpk::new(&[7; 16], 0x2000_0001.into(), "sip:peer.example").unwrap();
    let (protected, _) = message.encode(&Protection::full(&key)).unwrap();
    assert!(
        protected.iter().all(|(_, value)| !value.contains(SECRET)),
        "{protected:?}"
    );

    let (headers, bytes) = message.encode(&Protection::none()).unwrap();
    let lines = headers.iter().filter(|(name, _)| *name != "Content-Type");
    let contact =
        Some(("Contact", &*message.contact_parameters)).filter(|(_, tags)| !tags.is_empty());
    let lines = lines
        .chain(contact)
        .map(|(name, value)| format!("{name}: {value}"));
    (
        lines.collect(),
        split(headers.content_type(), &String::from_utf8(bytes).unwrap()),
    )
}

/// The parts of a body of this type.
pub fn split(content_type: &str, body: &str) -> Vec<(Fields, Text)> {
    let Some((_, boundary)) = content_type.split_once("boundary=") else {
        return Vec::from_iter(
            (!body.is_empty()).then(|| (Fields::new(), part(content_type, body))),
        );
    };
    let delimiter = format!("\r\n--{}", boundary.trim_matches('"'));
    let body = format!("\r\n{body}");
    let pieces = body
        .split(&delimiter)
        .skip(1)
        .filter_map(|piece| piece.split_once("\r\n\r\n"));
    pieces
        .map(|(head, text)| (fields(head), part(fields(head).content_type(), text)))
        .collect()
}

/// One line for each value in the parts, in an order of its own: a schema's is tested elsewhere.
pub fn leaves(parts: &[Text]) -> Vec<String> {
    let mut lines = Vec::new();
    for Text(media_type, text) in parts {
        if !media_type.ends_with("xml") {
            lines.push(format!("{media_type}: {text}"));
            continue;
        }
        let document = roxmltree::Document::parse(text).unwrap();
        for node in document.descendants().filter(|node| node.is_element()) {
            let mut steps = Vec::from_iter(
                node.ancestors()
                    .filter(|node| node.is_element())
                    .map(|node| node.tag_name().name()),
            );
            steps.reverse();
            let path = format!(
                "{} in {}",
                steps.join("/"),
                node.tag_name().namespace().unwrap_or("no namespace")
            );
            lines.extend(
                node.attributes().map(|attribute| {
                    format!("{path} @{} = {}", attribute.name(), attribute.value())
                }),
            );
            if node.first_element_child().is_none() {
                lines.push(format!(
                    "{path} = {}",
                    node.text().unwrap_or_default().trim()
                ));
            }
        }
        lines.push(format!("a part of {media_type}"));
    }
    lines.sort();
    lines
}

#[track_caller]
fn assert_same(mut found: Vec<String>, expected: Vec<String>) {
    let take = |line: &String| {
        found
            .iter()
            .position(|other| other == line)
            .map(|at| found.remove(at))
            .is_none()
    };
    let missing = Vec::from_iter(expected.into_iter().filter(take));
    assert!(
        missing.is_empty() && found.is_empty(),
        "missing: {missing:#?}\nsent, but not demanded: {found:#?}"
    );
}

/// The message has exactly these header fields and these parts.
#[track_caller]
pub fn assert_sent<Start>(message: &Outgoing<Start>, headers: &str, parts: &[Text]) {
    let expected = fields(headers);
    assert_same(
        on_the_wire(message).0,
        expected
            .iter()
            .map(|(name, value)| format!("{name}: {value}"))
            .collect(),
    );
    assert_body(message, parts);
}

/// It has exactly these parts.
#[track_caller]
pub fn assert_body<Start>(message: &Outgoing<Start>, parts: &[Text]) {
    let sent = Vec::from_iter(on_the_wire(message).1.into_iter().map(|(_, part)| part));
    assert_same(leaves(&sent), leaves(parts));
}

/// The values of one header field.
pub fn values<Start>(message: &Outgoing<Start>, name: &str) -> Vec<String> {
    let lines = on_the_wire(message).0.into_iter();
    lines
        .filter_map(|line| Some(line.strip_prefix(name)?.strip_prefix(": ")?.to_owned()))
        .collect()
}

/// The request was recognised as a `Procedure` of this pattern.
macro_rules! assert_is {
    ($incoming:expr, $pattern:pat $(if $guard:expr)?) => {{
        let incoming = &$incoming;
        let found = incoming.procedure();
        assert!(matches!(found, $pattern $(if $guard)?), "{found:#?}");
    }};
}
pub(crate) use assert_is;

pub fn unescape(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut plain = pieces.next().unwrap().to_owned();
    for piece in pieces {
        plain.push(u8::from_str_radix(&piece[..2], 16).unwrap().into());
        plain.push_str(&piece[2..]);
    }
    plain
}

/// What the server makes of the next hop's response.
pub fn passed_back(request: &Incoming, status: u16, headers: &str, parts: &[Text]) -> Response {
    let (headers, body) = message(headers, parts);
    request.relay().response(status, &headers, &body)
}
