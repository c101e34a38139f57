//! The last stage: reads the models of an opened entity.

use super::receiver::Receiver;
use crate::body::{Body, Octets, Part, Payload};
use crate::budget::Budget;
use crate::deviation::DeviationKind;
use crate::entity::{Content, Entity, Envelope, Origin, XmlPart};
use crate::error::Result;
use crate::mime::{CRLF, Headers, MIXED};
use crate::model::AnyDocument;
use crate::model::document::DocumentType;
use crate::schema::Marks;

type Clear<'a> = Entity<'a, Box<XmlPart<'a>>>;

/// For an entity that is not a part.
pub(crate) fn read(entity: &Clear<'_>, receiver: &mut Receiver<'_>) -> Result<Body> {
    let body = match entity.content {
        Content::Opaque if entity.envelope.octets.is_empty() => Body::new(),
        _ => match part(entity, receiver)? {
            Part {
                payload: Payload::Multipart(body),
                ..
            } => body,
            only => Body::new().with(only),
        },
    };
    body.check_one_info()?;
    Ok(body)
}

fn part(entity: &Clear<'_>, receiver: &mut Receiver<'_>) -> Result<Part> {
    let (envelope, since) = (&entity.envelope, receiver.notes.checkpoint());
    let payload = payload(entity, receiver).map_err(|error| envelope.locate(error))?;
    envelope.locate_notes(&mut receiver.notes, since);
    if !envelope.has_other_headers && envelope.content_id.is_none() {
        return Ok(Part {
            headers: Headers::default(),
            payload,
        });
    }
    let keeps_encoding = !matches!(payload, Payload::Document(_));
    let headers = envelope.head.headers.filter(|field| {
        if field.names_encoding() {
            keeps_encoding
        } else {
            envelope.is_part() && !field.is_derived()
        }
    });
    Ok(Part { headers, payload })
}

fn payload(
    Entity { envelope, content }: &Clear<'_>,
    receiver: &mut Receiver<'_>,
) -> Result<Payload> {
    let (content_type, budget) = (envelope.content_type.as_str(), receiver.budget);
    let xml = match content {
        Content::Multipart(multipart) => {
            let mut body = Body::new();
            if !envelope.media().is(MIXED) {
                envelope
                    .media()
                    .push_without("boundary", body.multipart_type.insert(String::new()));
            }
            for inner in &multipart.parts {
                body.push(part(inner, receiver)?);
            }
            return Ok(Payload::Multipart(body));
        }
        Content::Message(message) => {
            let head = &message.envelope.head;
            let headers = head
                .headers
                .filter(|field| !field.is_derived() && !field.names_encoding());
            return Payload::message(
                &String::from_utf8_lossy(head.lead.trim_ascii()),
                headers,
                read(message, receiver)?,
            );
        }
        Content::Unreadable => return Ok(unreadable(envelope, None, budget)),
        Content::Xml(xml) => Some(&**xml),
        Content::Opaque => None,
    };
    let payload = match xml.and_then(|xml| Some((xml, xml.kind?))) {
        Some((xml, kind)) if !kind.schema.keeps_octets || receiver.policy.needs_models => {
            receiver.open_reserve_for(envelope);
            model(xml, kind, receiver).map(Payload::Document)
        }
        modelled => clear_octets(envelope, xml, budget)
            .and_then(|(octets, marks)| Octets::new(content_type, octets, envelope.transfer, marks))
            .map(|mut octets| {
                octets.document =
                    modelled.and_then(|(xml, kind)| model_if_readable(xml, kind, receiver));
                Payload::Octets(octets)
            }),
    };
    Ok(payload.unwrap_or_else(|error| {
        receiver.add_fault(envelope, error);
        unreadable(envelope, xml, budget)
    }))
}

fn model(
    xml: &XmlPart<'_>,
    kind: &DocumentType,
    receiver: &mut Receiver<'_>,
) -> Result<AnyDocument> {
    kind.read(
        &xml.tree,
        &xml.marks,
        &xml.inner_marks,
        receiver.budget,
        &mut receiver.notes,
    )
}

/// For a part that the caller can still take as octets.
fn model_if_readable(
    xml: &XmlPart<'_>,
    kind: &DocumentType,
    receiver: &mut Receiver<'_>,
) -> Option<AnyDocument> {
    model(xml, kind, receiver)
        .inspect_err(|error| {
            let cause = format!("the part is given as octets alone: {}", error.cause());
            receiver
                .notes
                .add_at(DeviationKind::Unreadable, cause, || error.place().clone());
        })
        .ok()
}

/// The content in its transfer encoding, and what of it came encrypted unasked.
fn clear_octets(
    envelope: &Envelope<'_>,
    xml: Option<&XmlPart<'_>>,
    budget: &Budget,
) -> Result<(Vec<u8>, Marks)> {
    let Some(xml) = xml else {
        return Ok((envelope.octets.to_vec(), Marks::new()));
    };
    let octets = match xml.origin {
        Origin::Octets => envelope.octets.to_vec(),
        _ if envelope.is_base64() => {
            crate::base64::lines(&xml.charset.encode(xml.tree.text(), budget)?, CRLF)
        }
        _ => xml.charset.encode(xml.tree.text(), budget)?,
    };
    Ok((octets, xml.all_marks().into_owned()))
}

/// The part as far as it could be opened.
fn unreadable(envelope: &Envelope<'_>, xml: Option<&XmlPart<'_>>, budget: &Budget) -> Payload {
    let as_received = |_| (envelope.octets.to_vec(), Marks::new());
    let (octets, marks) = clear_octets(envelope, xml, budget).unwrap_or_else(as_received);
    Payload::Octets(Octets::unreadable(
        envelope.content_type.as_str(),
        octets,
        marks,
    ))
}
