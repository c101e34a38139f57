//! The first stage for raw octets: frames them, and parses each XML part.

use super::profile::Profile;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Content, Entity, Envelope, Unparsed, XmlPart, frame, parse_xml};
use crate::error::{Error, ErrorKind, Result};
use crate::protect::encrypt::refuse_ciphertext;
use crate::sip::SIGNATURES;

type Clear<'a> = Entity<'a, Box<XmlPart<'a>>>;

pub(crate) fn parse<'a>(
    envelope: Box<Envelope<'a>>,
    profile: &Profile,
    budget: &Budget,
) -> Result<Clear<'a>> {
    parse_parts(
        frame(envelope, budget, &mut Notes::default())?,
        profile,
        budget,
    )
}

fn parse_parts<'a>(
    framed: Entity<'a, Unparsed>,
    profile: &Profile,
    budget: &Budget,
) -> Result<Clear<'a>> {
    let Entity {
        mut envelope,
        content,
    } = framed;
    let content = content.try_map(
        &mut (),
        |(), inner| parse_parts(inner, profile, budget),
        |(), Unparsed| parse_part(&mut envelope, profile, budget).map(Content::Xml),
    );
    Ok(Entity {
        content: content.map_err(|error| envelope.locate(error))?,
        envelope,
    })
}

fn parse_part<'a>(
    envelope: &mut Envelope<'a>,
    profile: &Profile,
    budget: &Budget,
) -> Result<Box<XmlPart<'a>>> {
    let notes = &mut Notes::default();
    if envelope.media().is(SIGNATURES) {
        Err(Error::new(
            ErrorKind::AlreadyProtected,
            "the message is signed already; open or reprotect it instead",
        ))
    } else if profile.passes_through(envelope.media()) {
        parse_xml(envelope, None, budget, notes)
            .map(|(tree, charset)| XmlPart::new(tree, None, charset))
    } else {
        let xml = XmlPart::parse(envelope, None, budget, notes)?;
        if xml.kind.is_some() && xml.is_encrypted_whole() {
            refuse_ciphertext(&xml.tree)?;
        }
        Ok(xml)
    }
}
