//! The second stage: works out all that does not depend on the key, and refuses what would leak.

use super::profile::Profile;
use crate::budget::Budget;
use crate::entity::stray::{self, InXml, Site, Stray};
use crate::entity::{Content, Entity, Envelope, Multipart, Origin, XmlPart, each_uri_body};
use crate::error::{Error, ErrorKind, Result};
use crate::mime::{ContentType, Head, MIXED, Role, Transfer};
use crate::protect::encrypt::{Plan, TypeAttributes};
use crate::protect::sensitive::Item;
use crate::protect::{Ivs, sign};
use crate::schema::{Marks, mark};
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

const IN_XML: &str = "inside another document, in a value or in a comment";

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
        if self.profile.encrypt {
            check_frame(&entity, self.profile).map_err(|error| entity.envelope.locate(error))?;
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
        if has_uri_bodies {
            return Ok(PlannedXml { xml, plan: None });
        }
        let plan = plan_encryption(&xml, &xml.tree, &xml.marks, envelope, profile, budget)?;
        self.needs.ivs += plan.ivs();
        self.needs.octets += plan.growth();
        Ok(PlannedXml {
            xml,
            plan: Some(plan),
        })
    }
}

/// `tree` is that of `xml`, or what sealing the bodies in its URIs has made of it.
pub(super) fn plan_encryption(
    xml: &XmlPart<'_>,
    tree: &Tree<'_>,
    marks: &Marks,
    envelope: &Envelope<'_>,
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
    let is_searched = !profile.passes_through(envelope.media());
    let mut strays = InXml::of(xml.schema());
    let check_clear = |item: Item<'_>| match is_searched.then(|| strays.item(item)).flatten() {
        Some(found) => Err(would_leak(found, IN_XML).at(item.place())),
        None => Ok(()),
    };
    let plan = Plan::new(
        tree,
        xml.schema(),
        marks,
        types,
        &profile.selection,
        budget,
        check_clear,
    )?;
    let may_have_remarks = xml.origin != Origin::Model && !plan.encrypts(tree.body_span().start);
    match (is_searched && may_have_remarks)
        .then(|| strays.around_root(tree))
        .flatten()
    {
        Some(found) => Err(would_leak(found, IN_XML)),
        None => Ok(plan),
    }
}

fn check_frame(entity: &Clear<'_>, profile: &Profile) -> Result<()> {
    let is_allowed =
        |site| site == Site::OpaqueBody && profile.passes_through(entity.envelope.media());
    let Some((site, found)) = stray::in_frame(entity).find(|(site, _)| !is_allowed(*site)) else {
        return Ok(());
    };
    let place = match site {
        Site::Head => "in the headers; is the empty line missing, or is there a body in a URI?",
        Site::AroundParts => "outside the parts; is a delimiter missing?",
        Site::OpaqueBody => {
            "in a body of another media type; is that type right, and are delimiters and empty lines intact?"
        }
    };
    Err(would_leak(found, place))
}

#[cold]
pub(super) fn would_leak(found: Stray, place: &str) -> Error {
    let what = match found {
        Stray::Item(rule) => format!(
            "the sensitive item `{}`",
            mark(rule.element, rule.attribute)
        ),
        Stray::Document(schema) => format!("a `{}` document", schema.root),
    };
    let cause = format!("{what} would be sent in clear, since it stands {place}");
    Error::new(ErrorKind::WouldLeak, cause)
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
