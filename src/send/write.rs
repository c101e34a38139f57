//! The first stage for a [`Body`]: writes its models as clear XML.

use super::parse::parse;
use super::profile::Profile;
use crate::body::{Body, Octets, Part, Payload};
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Content, Entity, Envelope, Multipart, Origin, XmlPart, check_content_ids};
use crate::error::{Error, ErrorKind, Result};
use crate::mime::{Head, MIXED, Role};
use crate::model::AnyDocument;
use crate::protect::encrypt::refuse_ciphertext;
use crate::xml::charset::Charset;

type Clear<'a> = Entity<'a, Box<XmlPart<'a>>>;

/// `head` has no `Content-Type`, and `level` bodies enclose it.
pub(crate) fn write<'a>(
    body: &'a Body,
    head: Head<'a>,
    level: usize,
    profile: &Profile,
    budget: &Budget,
) -> Result<Clear<'a>> {
    body.check_one_info()?;
    match (body.parts(), &body.multipart_type) {
        ([], _) => Ok(Entity {
            envelope: Envelope::new(head, "", b"", level),
            content: Content::Opaque,
        }),
        // Alone, a part without a type would be taken for whatever it looks like, and then be signed as that.
        ([part], None)
            if part.headers.as_bytes().is_empty()
                && !part.content_type().trim_ascii().is_empty() =>
        {
            write_part(part, head, level, profile, budget)
        }
        _ => write_multipart(body, head, level, profile, budget),
    }
}

/// As [`write`], but even one part becomes a multipart.
pub(crate) fn write_multipart<'a>(
    body: &'a Body,
    head: Head<'a>,
    level: usize,
    profile: &Profile,
    budget: &Budget,
) -> Result<Clear<'a>> {
    let mut envelope = Envelope::new(
        head,
        body.multipart_type.as_deref().unwrap_or(MIXED),
        b"",
        level,
    );
    let inner_level = level + usize::from(envelope.is_part());
    budget.limits.check_nesting(inner_level)?;
    if body.multipart_type.is_some() || !envelope.head.headers.as_bytes().is_empty() {
        envelope.read_headers()?;
    }
    if !envelope.media().is_multipart() {
        return Err(Error::new(
            ErrorKind::InvalidValue,
            "a body of parts needs a multipart media type",
        ));
    }
    crate::limits::check(
        body.parts().len(),
        budget.limits.parts,
        "parts in a multipart",
    )?;
    let mut parts = Vec::with_capacity(body.parts().len());
    for (index, part) in body.parts().iter().enumerate() {
        let head = Head::new(Role::Part(index), part.headers.borrowed());
        parts.push(write_part(part, head, inner_level, profile, budget)?);
    }
    check_content_ids(&parts)?;
    Ok(Entity {
        envelope,
        content: Content::Multipart(Multipart::of(parts)),
    })
}

/// Puts `part` into a parsed body, in place of any of its media type.
#[cfg(feature = "cli")]
pub(crate) fn with_part<'a>(
    body: Clear<'a>,
    part: &'a Part,
    profile: &Profile,
    budget: &Budget,
) -> Result<Clear<'a>> {
    let is_empty = body.envelope.octets.is_empty();
    let mut body = match body.content {
        Content::Multipart(_) => body,
        _ => super::plan::into_multipart(body),
    };
    if let Content::Multipart(Multipart { parts, .. }) = &mut body.content {
        parts.retain(|other| !is_empty && !other.envelope.media().is(part.content_type()));
        let head = Head::new(Role::Part(parts.len()), part.headers.borrowed());
        parts.push(write_part(part, head, 0, profile, budget)?);
    }
    Ok(body)
}

fn write_part<'a>(
    part: &'a Part,
    head: Head<'a>,
    level: usize,
    profile: &Profile,
    budget: &Budget,
) -> Result<Clear<'a>> {
    let content = match &part.payload {
        Payload::Multipart(body) => return write_multipart(body, head, level, profile, budget),
        Payload::Octets(Octets {
            wire,
            marks,
            document,
            ..
        }) => {
            budget.admit(wire.len());
            let mut entity = parse(
                Envelope::new(head, part.content_type(), wire, level),
                profile,
                budget,
            )?;
            if let Some(document) = document {
                check_agreement(&entity, document, budget)
                    .map_err(|error| entity.envelope.locate(error))?;
            }
            entity.add_marks(marks)?;
            entity.each_xml(&mut |xml| check_no_ciphertext(xml, profile))?;
            return Ok(entity);
        }
        Payload::Document(document) => write_document(document, profile, budget).map(Content::Xml),
        Payload::Message(message) => budget.limits.check_nesting(level + 1).and_then(|()| {
            let lead = message.start_line.as_bytes();
            let head = Head {
                lead,
                ..Head::new(Role::SipMessage, message.headers.borrowed())
            };
            Ok(Content::Message(Box::new(write(
                &message.body,
                head,
                level + 1,
                profile,
                budget,
            )?)))
        }),
    };
    let mut envelope = Envelope::new(head, part.content_type(), b"", level);
    let content = content.map_err(|error| envelope.locate(error))?;
    if !envelope.head.headers.as_bytes().is_empty() {
        envelope.read_headers()?;
    }
    Ok(Entity { envelope, content })
}

/// The octets are what is sent, so a change to the model alone would be lost.
fn check_agreement(octets: &Clear<'_>, document: &AnyDocument, budget: &Budget) -> Result<()> {
    let Content::Xml(xml) = &octets.content else {
        return Err(disagreement());
    };
    // A part that passes through has no kind of its own.
    let kind = document.kind();
    let notes = &mut Notes::default();
    match kind.read(&xml.tree, &xml.marks, &[], budget, notes) {
        Ok(read) if kind.has_root(xml.tree.root()) && read == *document => Ok(()),
        Err(error) if error.kind() == ErrorKind::LimitExceeded => Err(error),
        _ => Err(disagreement()),
    }
}

fn disagreement() -> Error {
    let cause = "the part's `document` and its `text` or `base64` disagree; leave out the one that is not meant";
    Error::new(ErrorKind::Conflict, cause)
}

/// The writer gives the same tree as the parser, so one scan finds the sensitive items of models and of raw XML.
pub(super) fn write_document(
    document: &AnyDocument,
    profile: &Profile,
    budget: &Budget,
) -> Result<Box<XmlPart<'static>>> {
    let (tree, marks) = document.erased().write(profile.selection.release, budget)?;
    let mut xml = XmlPart::new(tree, Some(document.kind()), Charset::Utf8);
    (xml.marks, xml.origin) = (marks, Origin::Model);
    check_no_ciphertext(&xml, profile).map(|()| xml)
}

/// The next hop decrypts whatever looks encrypted, even if nothing else is. With encryption on, planning checks this.
pub(super) fn check_no_ciphertext(xml: &XmlPart<'_>, profile: &Profile) -> Result<()> {
    if profile.encrypt {
        Ok(())
    } else {
        refuse_ciphertext(&xml.tree)
    }
}
