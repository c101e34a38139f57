//! Helpers for all the tests.

use std::fmt::Debug;
use std::path::{Path, PathBuf};

use mcptt_codec::model::mcptt_info::Params;
use mcptt_codec::model::{Document, McpttInfo, ResourceLists};
use mcptt_codec::procedure::{Client, Incoming, Procedure, Request, RequestKind, Role, Server};
use mcptt_codec::sip::Fields;
use mcptt_codec::{
    Body, Deviation, DeviationKind, Error, ErrorKind, Message, PeerKeys, Policy, Protection,
    Received, Referral, Wire, Xpk, encode,
};

use crate::peer::{MULTIPART, Peer};

pub const INFO_NAMESPACE: &str = "urn:3gpp:ns:mcpttInfo:1.0";
pub const EMERGENCY: &str =
    r#"<emergency-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></emergency-ind>"#;

pub fn testdata_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("testdata")
        .join(name)
}

pub fn testdata(name: &str) -> String {
    std::fs::read_to_string(testdata_path(name)).unwrap()
}

/// One of the inputs in `testdata/cases/`, each of which stands for a kind of real-world fault.
pub fn case(name: &str) -> Vec<u8> {
    std::fs::read(testdata_path("cases").join(name)).unwrap()
}

/// Decodes a whole message under the default policy.
pub fn receive_message(message: impl AsRef<[u8]>) -> Result<Received<Body>, Error> {
    Message::parse(message.as_ref())?.decode(&key(), &Policy::default())
}

pub fn key() -> Xpk {
    Peer::client().key
}

pub fn relaxed() -> Policy {
    Policy::default().allow_clear().allow_unsigned()
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// An mcptt-info document with this content in its `mcptt-Params`.
pub fn info(params: &str) -> String {
    format!(
        "<mcpttinfo xmlns=\"{INFO_NAMESPACE}\"><mcptt-Params>{params}</mcptt-Params></mcpttinfo>"
    )
}

pub fn list(content: &str) -> String {
    format!(
        "<resource-lists xmlns=\"urn:ietf:params:xml:ns:resource-lists\">{content}</resource-lists>"
    )
}

pub fn params(body: &Body) -> &Params {
    &body.get::<McpttInfo>().unwrap().params
}

pub fn read<D: Document>(xml: &str) -> D {
    mcptt_codec::from_xml::<D>(xml.as_bytes())
        .unwrap_or_else(|error| panic!("{xml}: {error}"))
        .into_inner()
}

/// Reads a clear message, entity or document.
pub fn read_clear(bytes: impl AsRef<[u8]>) -> Result<Received<Body>, Error> {
    Message::parse(bytes.as_ref())?.decode(&PeerKeys::new(), &relaxed())
}

/// The body's documents, without any octets that would be sent in their place.
pub fn models(body: &Body) -> Body {
    let documents = body
        .parts()
        .iter()
        .map(|part| part.document().expect("a model"));
    documents.cloned().collect()
}

/// Decodes a multipart of the test peer's under the default policy.
pub fn receive(multipart: impl AsRef<[u8]>) -> Result<Received<Body>, Error> {
    mcptt_codec::decode(MULTIPART, multipart.as_ref(), &key(), &Policy::default())
}

pub fn receive_wire(wire: &Wire, key: &Xpk) -> Received<Body> {
    mcptt_codec::decode(
        wire.content_type(),
        wire.bytes(),
        key,
        &Policy::default().strict(),
    )
    .unwrap()
}

/// Protects a message, entity or document on the raw path.
pub fn protect(clear: impl AsRef<[u8]>) -> Result<Vec<u8>, Error> {
    Message::parse(clear.as_ref())?.protect(&Protection::full(&key()))
}

pub fn open(protected: impl AsRef<[u8]>) -> Result<Vec<u8>, Error> {
    Ok(Message::parse(protected.as_ref())?
        .open(&key(), &Policy::default())?
        .into_inner())
}

pub fn kinds(deviations: &[Deviation]) -> Vec<DeviationKind> {
    let mut kinds: Vec<_> = deviations.iter().map(Deviation::kind).collect();
    kinds.dedup();
    kinds
}

/// Asserts that `result` is an error of this kind whose message has `cause` in it.
#[track_caller]
pub fn refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, cause: &str) -> Error {
    let error = result.expect_err(cause);
    assert!(
        error.kind() == kind && error.to_string().contains(cause),
        "{:?}: {error}; expected {kind:?}: {cause}",
        error.kind()
    );
    error
}

/// `text` with its first `old` replaced, which must be there.
#[track_caller]
pub fn edit(text: impl AsRef<[u8]>, old: &str, new: &str) -> String {
    let text = str::from_utf8(text.as_ref()).unwrap();
    assert!(text.contains(old), "{old} is not in {text}");
    text.replacen(old, new, 1)
}

/// Each value of a document as `path=value`, by an independent parser.
pub fn leaves(xml: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let mut leaves = Vec::new();
    for node in document.descendants().filter(roxmltree::Node::is_element) {
        let mut steps: Vec<_> = node
            .ancestors()
            .filter(|it| it.is_element())
            .map(|it| it.tag_name().name())
            .collect();
        steps.reverse();
        let path = steps[1..].join("/");
        leaves.extend(
            node.attributes()
                .filter(|it| it.value() != "Normal")
                .map(|it| format!("{path}@{}={}", it.name(), it.value())),
        );
        leaves.extend(
            node.text()
                .filter(|text| !text.trim().is_empty())
                .map(|text| format!("{path}={text}")),
        );
    }
    leaves
}

/// The XML of each part, those inside a REFER's entry included.
pub fn documents(body: &Body) -> Vec<String> {
    let entries = body
        .get::<ResourceLists>()
        .into_iter()
        .flat_map(ResourceLists::entries);
    let inner: Vec<_> = entries
        .flat_map(|entry| documents(&Referral::from_entry(entry).unwrap().body))
        .collect();
    let alone = |document: &mcptt_codec::model::AnyDocument| {
        encode(&Body::new().with(document.clone()), &Protection::none()).unwrap()
    };
    body.parts()
        .iter()
        .filter_map(|part| part.document())
        .map(|document| text(alone(document).bytes()))
        .chain(inner)
        .collect()
}

/// Recognises an mcptt-info of `name=value` pairs, beside a list of `invited`.
pub fn recognise(request: RequestKind, values: &str, invited: &[&str]) -> Result<Procedure, Error> {
    let elements = values
        .split_whitespace()
        .filter_map(|pair| pair.split_once('='))
        .map(|(name, value)| format!("<{name}>{value}</{name}>"));
    let mut body = read_clear(info(&elements.collect::<String>()))
        .unwrap()
        .into_inner();
    body.extend((!invited.is_empty()).then(|| ResourceLists::of(invited.iter().copied())));
    Procedure::of(&body, request)
}

/// Ann, on the client with this ID.
pub fn ann_on(client_id: &str) -> Client {
    Client::new("sip:ann@x", client_id).unwrap()
}

/// The body of what a builder ends in.
#[track_caller]
pub fn body_of(request: Result<Request, Error>) -> Body {
    request.unwrap().body
}

/// A request of Ann's, as her participating function has it.
pub fn from_ann(method: &str, body: Body) -> Result<Incoming, Error> {
    let server = Server::new("sip:pf.x")?;
    Ok(server
        .receive(Role::Originating, method, &Fields::new(), body)?
        .sent_by("sip:ann@x"))
}

/// The body with which that function sends it on.
#[track_caller]
pub fn relayed(method: &str, body: Body) -> Body {
    body_of(from_ann(method, body).unwrap().relay().into_request())
}
