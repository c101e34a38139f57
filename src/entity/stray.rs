//! The rule that makes sending fail closed, as `docs/security.md` states it:
//!
//! > Nothing is sent if what would leave in clear holds, in any spelling, a sensitive item or a known document.
//!
//! [`in_frame`] and [`InXml`] cover all that would leave in clear, `spellings` has the spellings, and
//! [`Search`] says what counts as an item or a document.

pub(crate) mod spellings;
mod tags;

use std::cell::LazyCell;

use super::tree::{Content, Entity};
use crate::model::document::DocumentType;
use crate::model::unmistakable::UNMISTAKABLE;
use crate::protect::sensitive::Item;
use crate::schema::{Rule, Rules, Schema};
use crate::xml::{self, Element};
use tags::{Tag, shows_protection, tags};

/// Something that stands where nothing would encrypt it.
#[derive(Clone, Copy)]
pub(crate) enum Stray {
    Item(&'static Rule),
    Document(&'static Schema),
}

/// Where in an entity, outside its XML.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Site {
    Head,
    AroundParts,
    OpaqueBody,
}

/// Searches an entity's own text, apart from XML and the entities inside it.
pub(crate) fn in_frame<X>(entity: &Entity<'_, X>) -> impl Iterator<Item = (Site, Stray)> {
    let envelope = &entity.envelope;
    let [headers, of_body @ ..] = entity.verbatim_pieces();
    // The `Content-Type` may have been given apart from the headers.
    let parameters = envelope.content_type.parameters().as_bytes();
    let site = match entity.content {
        Content::Multipart(_) => Site::AroundParts,
        _ => Site::OpaqueBody,
    };
    let of_head = [envelope.head.lead, headers, parameters].map(|text| (Site::Head, text));
    of_head
        .into_iter()
        .chain(of_body.map(|text| (site, text)))
        .filter_map(|(site, text)| match site {
            // A `Refer-To` may hold a whole body that has been protected by itself.
            Site::Head => Some((site, in_text_that_may_be_protected(text)?)),
            _ => Some((site, in_text(text, None)?)),
        })
}

/// Searches text of any kind. `around` is the type of the document that it stands in.
pub(crate) fn in_text(text: &[u8], around: Option<&'static Schema>) -> Option<Stray> {
    spellings::find_in(text, &|reading| {
        memchr::memchr(b'<', reading)?;
        let mut search = Search::inside(around);
        tags(reading).find_map(|tag| search.tag(&tag))
    })
}

/// As [`in_text`], but beside a ciphertext or a signature only the items count, and not their document.
pub(crate) fn in_text_that_may_be_protected(text: &[u8]) -> Option<Stray> {
    spellings::find_in(text, &|reading| {
        memchr::memchr(b'<', reading)?;
        let mut search = Search::inside(None);
        let is_protected = LazyCell::new(|| shows_protection(reading));
        tags(reading)
            .filter_map(|tag| search.tag(&tag))
            .find(|found| matches!(found, Stray::Item(_)) || !*is_protected)
    })
}

/// Searches the items of one parsed document that stay in clear. They must come in document order.
pub(crate) struct InXml {
    /// `None` for XML that has no model.
    schema: Option<&'static Schema>,
    elements: Search,
}

impl InXml {
    pub(crate) fn of(schema: Option<&'static Schema>) -> Self {
        Self {
            schema,
            elements: Search::inside(None),
        }
    }

    /// The comments and processing instructions around the root.
    pub(crate) fn around_root(&self, tree: &xml::Tree<'_>) -> Option<Stray> {
        self.remarks(tree.content())
    }

    #[inline]
    pub(crate) fn item(&mut self, item: Item<'_>) -> Option<Stray> {
        // A patch quotes other documents by right. It is in clear only if the caller has exempted it.
        if self.schema.is_some_and(|schema| schema.has_selectors) && item.element.id() > 0 {
            return None;
        }
        let in_value = match item.attribute {
            Some(attribute) => self.text(&attribute.value()),
            None => self.content(item.element),
        };
        in_value.or_else(|| self.elements.item(item, self.schema))
    }

    fn content(&self, element: Element<'_>) -> Option<Stray> {
        let own_text = || element.has_text().then(|| self.text(&element.text()))?;
        let remarks = || {
            element
                .has_markup()
                .then(|| self.remarks(element.content()))?
        };
        let namespaces = || element.declarations().find_map(|(_, name)| self.text(name));
        own_text().or_else(remarks).or_else(namespaces)
    }

    fn remarks<'t>(&self, content: impl Iterator<Item = xml::Content<'t>>) -> Option<Stray> {
        content
            .filter_map(xml::Content::remark)
            .find_map(|text| self.text(text))
    }

    fn text(&self, text: &str) -> Option<Stray> {
        in_text(text.as_bytes(), self.schema)
    }
}

/// Goes through names in order, and knows what counts.
///
/// A sensitive item counts if it has a value in clear, and either its name is unmistakable or the root of its
/// document has come before. A root counts if it has its namespace, or a name that starts with `mc`.
struct Search {
    begun: Vec<&'static Schema>,
}

impl Search {
    fn inside(document: Option<&'static Schema>) -> Self {
        Self {
            begun: Vec::from_iter(document),
        }
    }

    /// For a tag in text.
    fn tag(&mut self, tag: &Tag<'_>) -> Option<Stray> {
        let is_shown = |rule: &&Rule| match rule.attribute {
            Some(name) => tag.has_clear_attribute(name),
            None => tag.has_clear_content(),
        };
        if let Some(rule) = self.rules_on(tag.name, &UNMISTAKABLE).find(is_shown) {
            return Some(Stray::Item(rule));
        }
        self.root(tag.name, |schema| {
            tag.declares(schema.namespace()) || is_mc_root(schema) && tag.has_clear_content()
        })
    }

    /// For an item of a parsed document. A known document has encrypted its own items and the unmistakable ones.
    #[inline]
    fn item(&mut self, item: Item<'_>, own: Option<&'static Schema>) -> Option<Stray> {
        let element = item.element;
        let anywhere = if own.is_some() {
            Rules::NONE
        } else {
            &UNMISTAKABLE
        };
        let is_shown =
            |rule: &&Rule| item.is_named_by(rule) && item.has_standard_name() && item.is_clear();
        if let Some(rule) = self.rules_on(element.name(), anywhere).find(is_shown) {
            return Some(Stray::Item(rule));
        }
        if item.attribute.is_some() || own.is_some_and(|own| element.has_name(own.root)) {
            return None;
        }
        // The part's own root has been checked against its media type.
        let is_nested = element.parent().is_some();
        let is_filled = || element.has_children() || element.attributes().next().is_some();
        let counts = |schema: &Schema| {
            is_nested
                && is_filled()
                && (is_mc_root(schema) || schema.namespace().is_meant_by(element.namespace()))
        };
        self.root(element.name(), counts)
    }

    /// Those of `anywhere`, and those of the documents that have begun.
    #[inline]
    fn rules_on(
        &self,
        element: &str,
        anywhere: &'static Rules,
    ) -> impl Iterator<Item = &'static Rule> {
        let begun = self.begun.iter().map(|schema| &schema.sensitive);
        begun
            .chain([anywhere])
            .flat_map(move |rules| rules.on_element(element))
    }

    /// Notes that any document with this root has begun, and returns the one for which it `counts`.
    #[inline]
    fn root(&mut self, name: &str, counts: impl Fn(&Schema) -> bool) -> Option<Stray> {
        for DocumentType { schema, .. } in DocumentType::with_root_named(name) {
            if !self
                .begun
                .iter()
                .any(|it| it.media_type == schema.media_type)
            {
                self.begun.push(schema);
            }
            if counts(schema) {
                return Some(Stray::Document(schema));
            }
        }
        None
    }
}

fn is_mc_root(schema: &Schema) -> bool {
    schema.root.starts_with("mc")
}
