//! Applies the rows of a hop to a message. What is known goes on only if a row says so; what is unknown always does.

use super::passage::{ANY_ITEM, ANY_PART, Action, Passage, Row};
use crate::mime::ContentType;
use crate::model::document::DocumentType;
use crate::model::location::LocationItem;
use crate::model::mcptt_info::Params;
use crate::model::{Document, LocationInfo, McpttInfo};
use crate::procedure::fields::add;
use crate::procedure::outgoing::Message;
use crate::procedure::recognise::params_of;
use crate::sip::{MIKEY, SDP, SIGNATURES};
use crate::{Body, Part};

/// `tables` are searched in order, and the first row that names an item decides. `fields` are all the known header fields.
pub(super) fn run(tables: &[&[Row]], fields: &[&str], passage: &Passage<'_>, out: &mut Message) {
    let rows = tables.iter().copied().flatten();
    let rows = Vec::from_iter(
        rows.filter(|Row(kinds, ..)| kinds.is_empty() || kinds.contains(&passage.kind)),
    );
    let deciding = |name: &str, wildcard| {
        rows.iter().position(|row| {
            row.2
                .iter()
                .any(|&named| named == name || named == wildcard)
        })
    };
    let goes_on = |name: &str, wildcard| {
        passage
            .known()
            .kept
            .iter()
            .any(|kept| kept.eq_ignore_ascii_case(name))
            || match deciding(name, wildcard).map(|at| rows[at].1) {
                Some(Action::Copy) => true,
                Some(Action::CopyIf(holds)) => holds(passage),
                Some(Action::Set(_) | Action::Drop) | None => false,
            }
    };

    let kept = passage.known().kept.iter().map(String::as_str);
    for name in fields
        .iter()
        .copied()
        .chain(kept)
        .filter(|name| goes_on(name, ""))
    {
        passage
            .headers
            .values(name)
            .for_each(|value| add(&mut out.headers, name, value.as_str()));
    }
    out.body = passage.body.clone();
    let mut seen = Vec::new();
    out.body.retain(|part| match known_type(part) {
        _ if part.is_unreadable() || part.is(SDP) => false,
        // A second of its type was not the one recognised. Only lists are read together.
        Some(name) if name != crate::model::ResourceLists::MEDIA_TYPE && seen.contains(&name) => {
            false
        }
        Some(name) => {
            seen.push(name);
            name == McpttInfo::MEDIA_TYPE || goes_on(name, ANY_PART)
        }
        None => true,
    });
    if let Some(info) = out.body.get_mut::<McpttInfo>() {
        info.params.retain(|name| goes_on(name, ANY_ITEM));
        // A more tolerant reader would take a namesake for the item.
        let is_namesake = |name: &str| name.ends_with("access-token") || Params::is_item(name);
        info.extensions
            .drop_unread_and(is_namesake, &mut out.dropped);
        info.params
            .extensions
            .drop_unread_and(is_namesake, &mut out.dropped);
    }

    for (at, Row(_, action, names)) in rows.iter().enumerate() {
        if let Action::Set(set) = action
            && deciding(names[0], "") == Some(at)
        {
            set(passage, out);
        }
    }
    // A number out of range in a location report must not stop an emergency call here.
    out.body
        .each_document_mut(&mut |document| document.pass_on_as_received());

    let sent = contents(&out.body);
    let lost_fields = fields
        .iter()
        .filter(|name| passage.headers.get(name).is_some() && out.headers.get(name).is_none());
    let lost = contents(passage.body)
        .into_iter()
        .filter(|name| !sent.contains(name));
    let lost = Vec::from_iter(lost.chain(lost_fields.map(|name| name.to_string())));
    out.dropped.extend(lost);
}

/// The media type of a part that TS 24.379 or a twin of it gives a meaning.
fn known_type(part: &Part) -> Option<&'static str> {
    let content_type = ContentType::new(part.content_type());
    let modelled =
        || DocumentType::of_media_type(content_type.media()).map(|known| known.schema.media_type);
    let others = [MIKEY, SIGNATURES, crate::mime::SIP_MESSAGE];
    part.document()
        .map(|document| document.media_type())
        .or_else(modelled)
        .or(others.into_iter().find(|known| part.is(known)))
}

/// The names of a body's items and parts. The session description is each hop's own.
fn contents(body: &Body) -> Vec<String> {
    let items = params_of(body).items().map(|(name, _)| name);
    let parts = body.flattened().filter(|part| !part.is(SDP));
    let parts = parts
        .map(|part| known_type(part).unwrap_or(crate::sip::before_parameters(part.content_type())));
    let orders = body
        .flattened()
        .filter_map(Part::get::<LocationInfo>)
        .flat_map(|location| &location.items)
        .filter_map(|item| match item {
            LocationItem::Configuration(_) => Some("Configuration"),
            LocationItem::Request(_) => Some("Request"),
            _ => None,
        });
    let mut names = Vec::from_iter(items.chain(parts).chain(orders).map(str::to_owned));
    names.sort();
    names.dedup();
    names
}
