//! Applies the rows of a hop to a message. What is known goes on only if a row says so; what is unknown always does.

use std::collections::BTreeSet;

use super::passage::{ANY_ITEM, ANY_PART, Action, Passage, Row, Value};
use super::table::{FIELDS, rows_for};
use crate::mime::{ContentType, SIP_MESSAGE};
use crate::model::document::DocumentType;
use crate::procedure::outgoing::{Message, Outgoing};
use crate::procedure::prelude::*;
use crate::procedure::recognise::params_of;

/// `tables` are searched in order, and the first row that names an item decides.
pub(super) fn run(tables: &[&'static [Row]], passage: &Passage<'_>) -> Message {
    let rows = rows_for(tables, passage.kind);
    let deciding = |name: &str, wildcard: &str| {
        let names_it = |row: &&Row| row.2.contains(&name) || row.2.contains(&wildcard);
        rows.iter().position(names_it)
    };
    let kept = &passage.known().kept;
    let is_kept = |name: &str| kept.iter().any(|kept| kept.eq_ignore_ascii_case(name));
    let goes_on = |name: &str, wildcard: &str| match deciding(name, wildcard).map(|at| rows[at].1) {
        _ if is_kept(name) => true,
        Some(Action::Copy) => true,
        Some(Action::CopyIf(holds)) => holds(passage),
        Some(Action::Set(_) | Action::Drop) | None => false,
    };

    let mut out = Message::default();
    let fields = kept.iter().map(String::as_str);
    let fields = FIELDS.iter().copied().chain(fields);
    for name in fields.filter(|name| goes_on(name, "")) {
        if out.headers.get(name).is_none() {
            out.headers.copy_from(passage.headers, name);
        }
    }
    out.body = parts(passage.body, |name| goes_on(name, ANY_PART));
    if let Some(McpttInfo { params, extensions }) = out.body.get_mut() {
        params.retain(|name| goes_on(name, ANY_ITEM));
        // A more tolerant reader would take a namesake for the item.
        let is_namesake = |name: &str| name.ends_with("access-token") || Params::is_item(name);
        for unknown in [extensions, &mut params.extensions] {
            unknown.drop_unread_and(is_namesake, &mut out.dropped);
        }
    }
    for (at, &&Row(_, action, names)) in rows.iter().enumerate() {
        if let Action::Set(value) = action
            && deciding(names[0], "") == Some(at)
            && !is_kept(names[0])
            && let Some(value) = value(passage)
        {
            set(names[0], value, passage, &mut out);
        }
    }
    out.body.each_document_mut(&mut |document| {
        // Another server might resolve a reference to users whom the first has never seen (RFC 4826).
        if let AnyDocument::ResourceLists(lists) = document
            && passage.role() == Role::Originating
            && lists.remove_references()
        {
            out.dropped
                .extend(["entry-ref", "external"].map(String::from));
        }
        // A number out of range in a location report must not stop an emergency call here.
        document.pass_on_as_received();
    });
    out
}

fn parts(received: &Body, goes_on: impl Fn(&str) -> bool) -> Body {
    let mut body = received.clone();
    let mut seen = Vec::new();
    body.retain(|part| match known_type(part) {
        _ if part.is_unreadable() || part.is(sip::SDP) => false,
        // A second of its type is not the one that was recognised. Only lists are read together.
        Some(name) if seen.contains(&name) && name != ResourceLists::MEDIA_TYPE => false,
        Some(name) => {
            seen.push(name);
            name == McpttInfo::MEDIA_TYPE || goes_on(name)
        }
        None => true,
    });
    body
}

fn set(name: &str, value: Value, passage: &Passage<'_>, out: &mut Message) {
    match value {
        Value::Text(text) if FIELDS.contains(&name) => out.headers.set(name, text),
        Value::Text(text) => out.params().set(name, &text),
        Value::Indicators(indicators) => indicators.write_like(passage.params(), out.params()),
        Value::Part(part) => {
            out.body.retain(|other| !other.is(name));
            out.body.push(part);
        }
    }
}

/// The media type of a part that TS 24.379 or a twin of it gives a meaning.
fn known_type(part: &Part) -> Option<&'static str> {
    let by_type = DocumentType::of_media_type(ContentType::new(part.content_type()).media());
    let modelled = part.document().map(AnyDocument::kind).or(by_type);
    let mut others = [sip::MIKEY, sip::SIGNATURES, SIP_MESSAGE].into_iter();
    let other = others.find(|known| part.is(known));
    modelled.map(|kind| kind.schema.media_type).or(other)
}

/// Names what was received and is not sent. The SDP and the sender's identity are each hop's own.
pub(super) fn report<Start>(passage: &Passage<'_>, mut out: Outgoing<Start>) -> Outgoing<Start> {
    let sent = contents(&out.headers, &out.body);
    let own = [sip::SDP, "P-Asserted-Identity", "P-Preferred-Service"];
    let lost = &contents(passage.headers, passage.body) - &sent;
    let lost = lost.into_iter().filter(|name| !own.contains(name));
    let lost = Vec::from_iter(lost.map(String::from));
    out.dropped.extend(lost);
    out
}

fn contents<'a>(headers: &Fields, body: &'a Body) -> BTreeSet<&'a str> {
    let mut names = BTreeSet::new();
    names.extend(FIELDS.iter().filter(|name| headers.get(name).is_some()));
    names.extend(params_of(body).items().map(|(name, _)| name));
    for part in body.flattened() {
        names.insert(known_type(part).unwrap_or(sip::before_parameters(part.content_type())));
        let items = part.get::<LocationInfo>().map_or(&[][..], |it| &it.items);
        names.extend(items.iter().filter_map(|item| match item {
            LocationItem::Configuration(_) => Some("Configuration"),
            LocationItem::Request(_) => Some("Request"),
            LocationItem::Report(it) => it.reporting_uri.as_ref().and(Some("mcptt-reporting-uri")),
        }));
    }
    names
}
