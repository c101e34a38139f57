//! The second stage: works out all that does not depend on the key, and refuses what would leak.

use super::profile::Profile;
use crate::budget::Budget;
use crate::entity::{Content, Entity, Envelope, Multipart, Origin, XmlPart, each_uri_body, stray};
use crate::error::{Error, ErrorKind, Result};
use crate::mime::{ContentType, Head, MIXED, Role, Transfer};
use crate::protect::encrypt::{Plan, TypeAttributes};
use crate::protect::{Ivs, sign};
use crate::schema::{Marks, Schema};
use crate::xml::Tree;

/// The headers that describe a body, and so follow it when it becomes a part.
const OF_THE_BODY: [&str; 5] = [
    "Content-ID",
    "Content-Disposition",
    "Content-Transfer-Encoding",
    "Content-Language",
    "Content-Description",
];

/// About what a delimiter and the headers that sealing adds take.
const FRAMING_SIZE: usize = 96;

type Clear<'a> = Entity<'a, Box<XmlPart<'a>>>;

/// A clear message that is ready to be sealed, under any number of keys.
pub(crate) struct Planned<'a> {
    pub(super) entity: Entity<'a, PlannedXml<'a>>,
    pub(super) needs: Needs,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    pub(super) ivs: Ivs,
    /// About the size of the output.
    pub(super) octets: usize,
}

pub(super) struct PlannedXml<'a> {
    pub(super) xml: Box<XmlPart<'a>>,
    /// `None` for a list with bodies in its URIs. Those are sealed first, so its plan depends on the key.
    pub(super) plan: Option<Plan>,
}

pub(crate) fn plan<'a>(
    clear: Clear<'a>,
    profile: &Profile,
    budget: &Budget,
) -> Result<Planned<'a>> {
    let mut planner = Planner {
        profile,
        budget,
        needs: Needs::default(),
    };
    let entity = planner.entity(clear)?;
    Ok(Planned {
        entity,
        needs: planner.needs,
    })
}

struct Planner<'p> {
    profile: &'p Profile,
    budget: &'p Budget,
    needs: Needs,
}

impl Planner<'_> {
    fn entity<'a>(&mut self, mut entity: Clear<'a>) -> Result<Entity<'a, PlannedXml<'a>>> {
        if self.profile.sign && entity.is_xml() && !entity.envelope.is_part() {
            entity = into_multipart(entity);
        }
        let pieces = entity.verbatim_pieces();
        self.needs.octets += FRAMING_SIZE + pieces.iter().map(|piece| piece.len()).sum::<usize>();
        let may_leak =
            self.profile.encrypt && !self.profile.passes_through(entity.envelope.media());
        if may_leak
            && let Some((at, found)) =
                (0..3).find_map(|at| Some((at, stray::in_octets(pieces[at])?)))
        {
            let place = match entity.content {
                _ if at == 0 => "in the headers; is the empty line missing?",
                Content::Multipart(_) => "outside the parts; is a delimiter missing?",
                _ => {
                    "in a body of another media type; is that type right, and are delimiters and empty lines intact?"
                }
            };
            return Err(entity.envelope.locate(would_leak(found, place)));
        }
        let Entity { envelope, content } = entity;
        let content = content.try_map(self, Self::entity, |this, xml| {
            this.xml(xml, &envelope).map(Content::Xml)
        });
        Ok(Entity {
            content: content.map_err(|error| envelope.locate(error))?,
            envelope,
        })
    }

    fn xml<'a>(
        &mut self,
        xml: Box<XmlPart<'a>>,
        envelope: &Envelope<'_>,
    ) -> Result<PlannedXml<'a>> {
        let Self {
            profile, budget, ..
        } = *self;
        self.needs.octets += xml.tree.text().len() + if profile.sign { sign::OVERHEAD } else { 0 };
        let mut has_uri_bodies = false;
        if profile.encrypt || profile.sign || xml.origin == Origin::Model {
            each_uri_body(&xml, |_| {
                has_uri_bodies = true;
                Ok(())
            })?;
        }
        let mut plan = None;
        if !has_uri_bodies {
            let planned = plan.insert(plan_encryption(
                &xml, &xml.tree, &xml.marks, profile, budget,
            )?);
            self.needs.ivs += planned.ivs();
            self.needs.octets += planned.growth();
        }
        if profile.encrypt && !profile.passes_through(envelope.media()) {
            let is_encrypted = |offset| plan.as_ref().is_some_and(|plan| plan.encrypts(offset));
            if let Some(found) = stray::in_xml(&xml, is_encrypted) {
                return Err(would_leak(
                    found,
                    "inside another document, or in a comment",
                ));
            }
        }
        Ok(PlannedXml { xml, plan })
    }
}

/// `tree` is that of `xml`, or what sealing the bodies in its URIs has made of it.
pub(super) fn plan_encryption(
    xml: &XmlPart<'_>,
    tree: &Tree<'_>,
    marks: &Marks,
    profile: &Profile,
    budget: &Budget,
) -> Result<Plan> {
    if !profile.encrypt {
        return Ok(Plan::default());
    }
    let types = if xml.origin == Origin::Model {
        TypeAttributes::AsWritten
    } else {
        TypeAttributes::Supplied
    };
    Plan::new(tree, xml.schema(), marks, types, &profile.selection, budget)
}

#[cold]
fn would_leak(schema: &Schema, place: &str) -> Error {
    Error::new(
        ErrorKind::WouldLeak,
        format!(
            "a `{}` document would be sent in clear, since it stands {place}",
            schema.root
        ),
    )
}

/// Makes a single body the one part of a multipart, where a signature can stand beside it.
pub(super) fn into_multipart(
    Entity {
        envelope: mut outer,
        content,
    }: Clear<'_>,
) -> Clear<'_> {
    let headers = std::mem::take(&mut outer.head.headers);
    let of_the_body = headers.filter(|field| OF_THE_BODY.iter().any(|name| field.is(name)));
    outer.head.headers = headers.filter(|field| !OF_THE_BODY.iter().any(|name| field.is(name)));
    let envelope = Box::new(Envelope {
        head: Head::new(Role::Part(0), of_the_body),
        content_type: std::mem::replace(&mut outer.content_type, ContentType::new(MIXED)),
        content_id: outer.content_id.take(),
        transfer: std::mem::replace(&mut outer.transfer, Transfer::Identity),
        has_length: false,
        ..*outer
    });
    Entity {
        envelope: outer,
        content: Content::Multipart(Multipart::of(vec![Entity { envelope, content }])),
    }
}
