//! The first stage for any octets, received or to be sent: finds the parts, as slices of the input.

use super::envelope::Envelope;
use super::tree::{Content, Entity, Multipart, check_content_ids};
use crate::budget::Budget;
use crate::deviation::{DeviationKind::Framing, Notes};
use crate::error::Result;
use crate::mime::{
    self, ContentType, Head, MIXED, Role, SIP_MESSAGE, malformed, multipart, without_comments,
};
use crate::model::AnyDocument;
use crate::model::document::DocumentType;
use crate::xml::charset::looks_like_xml;

/// About what one entity takes, over all the stages.
const ENTITY_COST: usize = 1024;

/// XML of which only the octets are known.
pub(crate) struct Unparsed;

type Framed<'a> = Entity<'a, Unparsed>;

pub(crate) fn frame<'a>(
    mut envelope: Box<Envelope<'a>>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Framed<'a>> {
    let since = notes.checkpoint();
    let content = content(&mut envelope, budget, notes).map_err(|error| envelope.locate(error))?;
    envelope.locate_notes(notes, since);
    Ok(Entity { envelope, content })
}

fn content<'a>(
    envelope: &mut Envelope<'a>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Content<'a, Unparsed>> {
    budget.limits.check_size(envelope.octets.len())?;
    budget.spend(ENTITY_COST)?;
    let framing = envelope.read_headers()?;
    let missing_octets = framing
        .length
        .map_or(Ok(0), |length| check_length(envelope, &length, notes))?;
    if envelope.head.has_bare_line_feeds() {
        notes.add(Framing, "lines end in LF, not CRLF");
    }
    if envelope.content_type.is_quoted() {
        notes.add(Framing, "the media type is in quotes");
    }
    if envelope.octets.is_empty() && !envelope.is_part() {
        return Ok(Content::Opaque);
    }
    guess_multipart(envelope, notes);

    let media = envelope.media();
    let is_xml = || {
        media.is_xml()
            || DocumentType::of_media_type(media).is_some()
            || is_unlabelled_xml(envelope)
    };
    if !envelope.is_composite() && !is_xml() {
        Ok(Content::Opaque)
    } else if framing.is_encoded {
        Err(malformed(
            "a Content-Encoding, or a transfer encoding other than base64 of XML, is not supported",
        ))
    } else if media.is_multipart() {
        multipart(envelope, missing_octets, budget, notes).map(Content::Multipart)
    } else if media.is(SIP_MESSAGE) {
        budget.limits.check_nesting(envelope.level + 1)?;
        let (head, body) = Head::of_message(envelope.octets)?;
        Ok(Content::Message(Box::new(frame(
            Envelope::new(head, "", body, envelope.level + 1),
            budget,
            notes,
        )?)))
    } else {
        Ok(Content::Xml(Unparsed))
    }
}

/// A wrong length is tolerated where the body shows its own end, as a multipart and XML do.
///
/// Returns how many of the declared octets are missing.
fn check_length(envelope: &mut Envelope<'_>, declared: &str, notes: &mut Notes) -> Result<usize> {
    let declared = without_comments(declared).parse::<usize>();
    let declared = declared.map_err(|_| malformed("the Content-Length is not a number"))?;
    let (is_part, present) = (envelope.is_part(), envelope.octets.len());
    let may_be_shorter =
        envelope.is_composite() || envelope.media().is_xml() || envelope.head.has_bare_line_feeds();
    match envelope.octets.split_at_checked(declared) {
        Some((_, [])) => return Ok(0),
        Some((_, extra)) if is_part && extra.trim_ascii().is_empty() => return Ok(0),
        _ if is_part => {}
        Some((body, extra)) if extra.trim_ascii().is_empty() => {
            (envelope.octets, envelope.head.trail) = (body, extra);
            return Ok(0);
        }
        Some((_, extra)) if mime::start_line(extra.trim_ascii_start()).is_some() => {
            return Err(malformed("a second SIP message follows the first"));
        }
        None if present == 0 || !may_be_shorter => {
            let cause = format!(
                "the message is truncated: {present} of its {declared} octets of body are there"
            );
            return Err(malformed(cause));
        }
        _ => {}
    }
    notes.add(
        Framing,
        format_args!("Content-Length is {declared}, but the body has {present} octets"),
    );
    Ok(declared.saturating_sub(present))
}

fn guess_multipart(envelope: &mut Envelope<'_>, notes: &mut Notes) {
    if envelope.content_type.as_str().is_empty()
        && !envelope.is_part()
        && let Some(boundary) = multipart::guess_boundary(envelope.octets)
    {
        notes.add(Framing, "the multipart has no Content-Type");
        envelope.content_type = ContentType::new(format!("{MIXED};boundary=\"{boundary}\""));
    }
}

/// Whether a body with no `Content-Type` is taken for XML. In a URI, `body=` alone is mostly plain text.
fn is_unlabelled_xml(envelope: &Envelope<'_>) -> bool {
    let is_in_uri = envelope.head.role == Role::Bare && envelope.level > 0;
    let names_a_root = || {
        let text = String::from_utf8_lossy(envelope.octets).replace('\0', "");
        AnyDocument::TYPES
            .iter()
            .any(|known| text.contains(known.schema.root))
    };
    envelope.media().essence.is_empty()
        && looks_like_xml(envelope.octets)
        && (!is_in_uri || names_a_root())
}

fn multipart<'a>(
    envelope: &Envelope<'a>,
    missing_octets: usize,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Multipart<'a, Unparsed>> {
    let level = envelope.level + usize::from(envelope.is_part());
    budget.limits.check_nesting(level)?;
    let boundary = multipart::boundary(&envelope.content_type, envelope.octets)?;
    let split = multipart::split(envelope.octets, &boundary, &budget.limits)?;
    if split.lacks_final_hyphens {
        // An editor may have dropped the last line end, but more than that would be further parts.
        if missing_octets > "--\r\n".len() {
            return Err(malformed(
                "the multipart is truncated: it has no closing delimiter",
            ));
        }
        notes.add(Framing, "the last delimiter lacks its closing hyphens");
    }
    let mut parts = Vec::with_capacity(split.parts.len());
    for (index, section) in split.parts.iter().enumerate() {
        let head = Head::split(
            Role::Part(index),
            section.lead,
            section.bytes,
            section.trail,
        );
        let (head, body) = head.map_err(|error| error.in_part(Some(index), ""))?;
        parts.push(frame(Envelope::new(head, "", body, level), budget, notes)?);
    }
    check_content_ids(&parts)?;
    if split.has_false_delimiter {
        let is_outside_parts = [split.preamble, split.epilogue]
            .iter()
            .any(|text| multipart::has_boundary_line(text, &boundary));
        if is_outside_parts || parts.iter().any(|part| has_boundary_line(part, &boundary)) {
            return Err(malformed(
                "a line starts with the delimiter and goes on, so readers disagree on the parts",
            ));
        }
        notes.add(
            Framing,
            "the boundary of an inner multipart starts with this one's",
        );
    }
    Ok(Multipart {
        boundary: Some(boundary.into()),
        preamble: split.preamble,
        parts,
        epilogue: split.epilogue,
    })
}

/// Leaves out the delimiters of inner multiparts, since the parts behind those are found and checked.
fn has_boundary_line(entity: &Framed<'_>, boundary: &str) -> bool {
    let xml = if entity.is_xml() {
        entity.envelope.octets
    } else {
        b""
    };
    let mut pieces = entity
        .verbatim_pieces()
        .into_iter()
        .chain([entity.envelope.head.lead, xml]);
    pieces.any(|text| multipart::has_boundary_line(text, boundary))
        || entity
            .content
            .inner()
            .iter()
            .any(|inner| has_boundary_line(inner, boundary))
}
