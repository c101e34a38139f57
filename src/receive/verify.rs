//! The second stage: checks every signature, and that the policy's demand for them is met.

use std::borrow::Cow;

use super::receiver::Receiver;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Content, Entity, Envelope, Unparsed, parse_xml};
use crate::error::{Error, ErrorKind, Result};
use crate::mime::cid;
use crate::protect::encrypt::refuse_ciphertext;
use crate::protect::verify::{
    Coverage, Demand, Signable, Verified, find_signatures, verify_signatures,
};
use crate::sip::Warning;
use crate::xml::Tree;
use crate::xml::charset::{Charset, looks_like_xml};

/// What an S-CSCF adds to a third-party REGISTER (TS 24.229 5.4.1.7). It has no key to sign it with.
const SERVICE_INFO: &str = "application/3gpp-ims+xml";

type Framed<'a> = Entity<'a, Unparsed>;

/// For an entity that is not a part, and so has its signatures, if any, inside it.
pub(super) fn verify<'a>(
    entity: Framed<'a>,
    receiver: &mut Receiver<'_>,
) -> Result<Entity<'a, Verified>> {
    if entity.is_xml() {
        // A signatures body that stands alone can name no part, so this ends in its error.
        let alone = std::slice::from_ref(&entity);
        verify_signatures(
            alone,
            find_signatures(alone)?,
            &mut receiver.keys,
            receiver.budget,
            &mut receiver.notes,
        )?;
    }
    let context = if is_register(&entity.envelope) {
        Context::ThirdPartyRegister
    } else {
        Context::Other
    };
    admit(entity, Coverage::default(), context, receiver)
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    /// Nothing but the S-CSCF's part stands beside the client's own messages.
    ThirdPartyRegister,
    Other,
}

/// Takes an entity on with the coverage that its multipart's signatures give it.
fn admit<'a>(
    entity: Framed<'a>,
    coverage: Coverage,
    context: Context,
    receiver: &mut Receiver<'_>,
) -> Result<Entity<'a, Verified>> {
    let (
        Entity {
            mut envelope,
            content,
        },
        since,
    ) = (entity, receiver.notes.checkpoint());
    envelope.is_signed = coverage.is_signed();
    let content = match content {
        Content::Xml(Unparsed) => {
            receiver.is_all_signed =
                Some(envelope.is_signed && receiver.is_all_signed != Some(false));
            coverage
                .meet(demand(&envelope, context, receiver))
                .map(Content::Xml)
        }
        _ if envelope.is_signed && is_xml_by_itself(envelope.octets, receiver.budget) => {
            let error = Error::new(
                ErrorKind::InvalidSignature,
                "the signed part is XML, but its media type is not",
            );
            Err(error.answered_with(Warning::INTEGRITY_CHECK_FAILED))
        }
        Content::Multipart(multipart) => multipart
            .with_parts(|parts| verify_parts(parts, receiver))
            .map(Content::Multipart),
        Content::Message(message) => {
            verify(*message, receiver).map(|message| Content::Message(Box::new(message)))
        }
        Content::Opaque | Content::Unreadable => Ok(Content::Opaque),
    };
    let content = content.map_err(|error| envelope.locate(error))?;
    envelope.locate_notes(&mut receiver.notes, since);
    if envelope.is_signed
        && envelope
            .content_id
            .take_if(|id| cid::is_for_signature(id))
            .is_some()
    {
        envelope.head.headers.remove("Content-ID");
    }
    Ok(Entity { envelope, content })
}

/// The parts without their signatures part.
fn verify_parts<'a>(
    parts: Vec<Framed<'a>>,
    receiver: &mut Receiver<'_>,
) -> Result<Vec<Entity<'a, Verified>>> {
    let signatures = find_signatures(&parts)?;
    let coverage = verify_signatures(
        &parts,
        signatures,
        &mut receiver.keys,
        receiver.budget,
        &mut receiver.notes,
    )?;
    if let Some(at) = signatures {
        receiver.observe(|observer| observer.signatures_verified(&parts[at].envelope));
    }
    let context = if is_third_party_register(&parts) {
        Context::ThirdPartyRegister
    } else {
        Context::Other
    };
    let covered = parts
        .into_iter()
        .zip(coverage)
        .filter(|(part, _)| part.envelope.head.index() != signatures);
    covered
        .map(|(part, coverage)| admit(part, coverage, context, receiver))
        .collect()
}

fn demand(envelope: &Envelope<'_>, context: Context, receiver: &Receiver<'_>) -> Demand {
    let is_exempt = || {
        receiver.policy.accepts_unsigned(envelope.media())
            || context == Context::ThirdPartyRegister && is_service_info(envelope, receiver.budget)
    };
    if !envelope.is_signed && is_exempt() {
        Demand::Nothing
    } else {
        Demand::Signature
    }
}

fn is_register(envelope: &Envelope<'_>) -> bool {
    envelope
        .head
        .start_line()
        .is_some_and(|line| line.starts_with(b"REGISTER "))
}

fn is_third_party_register(parts: &[Framed<'_>]) -> bool {
    let messages = || {
        parts.iter().filter_map(|part| {
            if let Content::Message(it) = &part.content {
                Some(it)
            } else {
                None
            }
        })
    };
    messages().any(|message| is_register(&message.envelope))
        && messages().count() + 1 == parts.len()
}

/// Anyone on the path can write this part, so it must not get a ciphertext decrypted.
fn is_service_info(envelope: &Envelope<'_>, budget: &Budget) -> bool {
    let is_harmless =
        |tree: Tree<'_>| tree.root().has_name("ims-3gpp") && refuse_ciphertext(&tree).is_ok();
    envelope.media().is(SERVICE_INFO)
        && parse_xml(envelope, None, budget, &mut Notes::default())
            .is_ok_and(|(tree, _)| is_harmless(tree))
}

/// Whether signed octets are XML, whatever the unsigned headers say of their type and encodings.
fn is_xml_by_itself(octets: &[u8], budget: &Budget) -> bool {
    let is_xml = |octets: &[u8]| {
        let charset = Charset::detect(octets, None, &mut Notes::default());
        let text = charset
            .and_then(|charset| charset.decode(octets))
            .or_else(|_| Charset::Latin1.decode(octets));
        let error = text.and_then(|text| Tree::parse(text, budget)).err();
        error.is_none_or(|error| error.kind() == ErrorKind::LimitExceeded)
    };
    looks_like_xml(octets) && is_xml(octets)
        || crate::base64::decode(octets).is_some_and(|decoded| is_xml(&decoded))
}

impl Signable for Framed<'_> {
    fn content_id(&self) -> Option<&str> {
        self.envelope.content_id.as_deref()
    }

    fn media_type(&self) -> &str {
        self.envelope.media().essence
    }

    fn index(&self) -> Option<usize> {
        self.envelope.head.index()
    }

    fn octets(&self) -> &[u8] {
        self.envelope.octets
    }

    fn decoded(&self) -> Result<Cow<'_, [u8]>> {
        self.envelope.decoded()
    }

    fn tree(&self, budget: &Budget, notes: &mut Notes) -> Result<Tree<'_>> {
        Ok(parse_xml(&self.envelope, None, budget, notes)?.0)
    }

    fn is_plain(&self) -> bool {
        !self.envelope.is_base64() && !self.envelope.media().has_parameters()
    }

    fn has_bare_line_feeds(&self) -> bool {
        self.envelope.head.has_bare_line_feeds()
    }
}
