//! The third stage: parses and decrypts each verified XML part, and opens the bodies in its URIs.

use super::authorisation::{check_encrypted_alike, has_settings};
use super::read::read;
use super::receiver::{Goal, Receiver};
use super::verify::verify;
use crate::body::Wire;
use crate::deviation::Notes;
use crate::entity::{
    Content, Entity, Envelope, Origin, UriBody, XmlPart, convert_uri_bodies, frame, parse_xml,
};
use crate::error::{Error, ErrorKind, Result};
use crate::protect::decrypt::{decrypt_document, decrypt_tree};
use crate::protect::element::SHORTCUT;
use crate::protect::sensitive::check_encrypted;
use crate::protect::verify::Verified;
use crate::schema::Marks;
use crate::sip::Warning;
use crate::xml::Tree;
use crate::xml::canonical::Method;

type Clear<'a> = Entity<'a, Box<XmlPart<'a>>>;

pub(super) fn decrypt<'a>(
    entity: Entity<'a, Verified>,
    receiver: &mut Receiver<'_>,
) -> Result<Clear<'a>> {
    decrypt_part(entity, false, receiver)
}

/// `is_beside_settings` says whether it shares its multipart with poc-settings.
fn decrypt_part<'a>(
    entity: Entity<'a, Verified>,
    is_beside_settings: bool,
    receiver: &mut Receiver<'_>,
) -> Result<Clear<'a>> {
    receiver.observe(|observer| observer.enter(&entity));
    let since = receiver.notes.checkpoint();
    let Entity {
        mut envelope,
        content,
    } = entity;
    let holds_settings = has_settings(content.inner());
    let content = content.try_map(
        receiver,
        |receiver, inner| decrypt_part(inner, holds_settings, receiver),
        |receiver, verified| match open_xml(&mut envelope, &verified, is_beside_settings, receiver)
        {
            Ok(xml) => Ok(Content::Xml(xml)),
            Err(error) => {
                receiver.add_fault(&envelope, error);
                Ok(Content::Unreadable)
            }
        },
    )?;
    envelope.locate_notes(&mut receiver.notes, since);
    receiver.observe(|observer| observer.leave(&envelope));
    Ok(Entity { envelope, content })
}

fn open_xml<'a>(
    envelope: &mut Envelope<'a>,
    verified: &Verified,
    is_beside_settings: bool,
    receiver: &mut Receiver<'_>,
) -> Result<Box<XmlPart<'a>>> {
    receiver.open_reserve_for(envelope);
    let mut xml = parse(envelope, receiver)
        .inspect_err(|_| receiver.observe(|observer| observer.unparsed(envelope)))?;
    receiver.observe(|observer| observer.parsed(envelope, &xml));
    let outcome = if xml.is_encrypted_whole() {
        decrypt_whole(envelope, &mut xml, verified, receiver)
    } else {
        check_protection(envelope, &xml, verified, is_beside_settings, receiver)?;
        Ok(())
    };
    let outcome = outcome.and_then(|()| decrypt_items(&mut xml, verified, receiver));
    receiver.observe(|observer| observer.decrypted(&xml, outcome.as_ref().err()));
    outcome?;
    if xml.may_carry_bodies() {
        open_uri_bodies(&mut xml, envelope.level, receiver)?;
    }
    receiver.observe(|observer| observer.opened(&xml));
    Ok(xml)
}

/// What must hold of a part before any item of it is decrypted.
fn check_protection(
    envelope: &Envelope<'_>,
    xml: &XmlPart<'_>,
    verified: &Verified,
    is_beside_settings: bool,
    receiver: &mut Receiver<'_>,
) -> Result<()> {
    if let Some(method) = verified.exclusive_only() {
        check_bindings_are_signed(envelope, xml, method, verified, receiver)?;
    }
    check_encrypted_alike(xml, is_beside_settings)?;
    if !receiver.policy.allow_clear {
        check_encrypted(&xml.tree, xml.schema())?;
    }
    Ok(())
}

fn decrypt_whole(
    envelope: &Envelope<'_>,
    xml: &mut XmlPart<'_>,
    verified: &Verified,
    receiver: &mut Receiver<'_>,
) -> Result<()> {
    let document = decrypt_document(&xml.tree, verified, &mut receiver.keys, receiver.budget)?;
    xml.reveal(document, envelope, &mut receiver.notes)
        .map_err(|error| if_relabelled(envelope, error))
}

fn decrypt_items(
    xml: &mut XmlPart<'_>,
    verified: &Verified,
    receiver: &mut Receiver<'_>,
) -> Result<()> {
    let schema = xml.schema();
    let layers = decrypt_tree(
        &mut xml.tree,
        schema,
        verified,
        &mut receiver.keys,
        &mut xml.marks,
        receiver.budget,
    )?;
    if layers > 0 {
        xml.origin = Origin::Decryption;
    }
    Ok(())
}

/// A signed part whose root does not fit its media type has been tampered with.
fn if_relabelled(envelope: &Envelope<'_>, error: Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedRoot if envelope.is_signed => {
            error.answered_with(Warning::INTEGRITY_CHECK_FAILED)
        }
        _ => error,
    }
}

/// No signature covers a part's headers, so they must not change what its signed octets mean.
fn parse<'a>(envelope: &mut Envelope<'a>, receiver: &mut Receiver<'_>) -> Result<Box<XmlPart<'a>>> {
    let xml = XmlPart::parse(
        envelope,
        Some(SHORTCUT),
        receiver.budget,
        &mut receiver.notes,
    )
    .map_err(|error| if_relabelled(envelope, error))?;
    if envelope.is_signed
        && envelope.media().has_parameters()
        && !xml.charset.is_evident_in(&envelope.decoded()?)
    {
        if !receiver.policy.names_unsigned(envelope.media()) {
            return Err(unsigned_charset());
        }
        receiver.is_all_signed = Some(false);
    }
    Ok(xml)
}

fn unsigned_charset() -> Error {
    let cause = "the charset parameter, which is not signed, contradicts the signed document or alone says \
        how it is encoded; the XML declaration must say that";
    Error::new(ErrorKind::Charset, cause).answered_with(Warning::INTEGRITY_CHECK_FAILED)
}

/// An exclusive transform leaves out the namespace declarations that only a ciphertext uses.
/// The plaintext must mean the same without them.
fn check_bindings_are_signed(
    envelope: &Envelope<'_>,
    xml: &XmlPart<'_>,
    method: &Method,
    verified: &Verified,
    Receiver { keys, budget, .. }: &mut Receiver<'_>,
) -> Result<()> {
    let (received, _) = parse_xml(envelope, None, budget, &mut Notes::default())?;
    let signed = Tree::parse(method.document(&received, budget)?.into(), budget)?;
    let mut meaning = |mut tree: Tree<'_>| {
        decrypt_tree(
            &mut tree,
            xml.schema(),
            verified,
            keys,
            &mut Marks::new(),
            budget,
        )?;
        method.document(&tree, budget)
    };
    match (meaning(received)?, meaning(signed)) {
        (received, Ok(signed)) if received == signed => Ok(()),
        (_, Err(error)) if error.kind() == ErrorKind::LimitExceeded => Err(error),
        _ => {
            let cause = "encrypted content relies on a namespace declaration that the transform leaves unsigned";
            Err(Error::new(ErrorKind::InvalidSignature, cause)
                .answered_with(Warning::INTEGRITY_CHECK_FAILED))
        }
    }
}

fn open_uri_bodies(xml: &mut XmlPart<'_>, level: usize, receiver: &mut Receiver<'_>) -> Result<()> {
    let (mut inner_marks, budget) = (Vec::new(), receiver.budget);
    let opened = convert_uri_bodies(xml, budget, |body| {
        let (wire, marks) = open_uri_body(body, level, receiver)?;
        inner_marks.extend((!marks.is_empty()).then(|| (body.entry.element.id(), marks)));
        Ok(wire)
    })?;
    xml.inner_marks = inner_marks;
    if let Some(tree) = opened {
        (xml.tree, xml.origin) = (tree, Origin::Decryption);
    }
    Ok(())
}

/// The body in clear, and what of it came encrypted unasked.
fn open_uri_body(
    body: &UriBody<'_>,
    level: usize,
    receiver: &mut Receiver<'_>,
) -> Result<(Wire, Marks)> {
    let budget = receiver.budget;
    let framed = frame(body.envelope(level, budget)?, budget, &mut receiver.notes);
    let verified = framed
        .and_then(|framed| verify(framed, receiver))
        .inspect_err(|_| {
            receiver.observe(|observer| {
                body.envelope(level, budget)
                    .into_iter()
                    .for_each(|it| observer.rejected(it, budget))
            });
        })?;
    let mut clear = decrypt(verified, receiver)?;
    if receiver.goal == Goal::Models {
        // The list's model holds it as text, but its faults and deviations are this message's.
        drop(read(&clear, receiver)?);
    }
    // Whoever reads the URI later has no policy, and would take what the policy has refused.
    leave_out_unreadable(&mut clear);
    let marks = clear.marks()?;
    Ok(((receiver.write_clear)(clear, budget)?, marks))
}

fn leave_out_unreadable(entity: &mut Clear<'_>) {
    if let Content::Multipart(multipart) = &mut entity.content {
        multipart
            .parts
            .retain(|part| !matches!(part.content, Content::Unreadable));
    } else if matches!(entity.content, Content::Unreadable) {
        entity.envelope.octets = b"";
    }
    entity
        .content
        .inner_mut()
        .iter_mut()
        .for_each(leave_out_unreadable);
}
