//! Whole documents, and how one is recognised by its media type or its root.

use super::generated::*;
use super::read::Reader;
use super::slot::Complex;
use super::value::Blank;
use super::write::{Extent, Writer};
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::Result;
use crate::mime::MediaType;
use crate::schema::{Marks, NameIndex, Release, Schema, bits};
use crate::xml::{Element, Tree};

include!("generated/documents.rs");

/// The root of a modelled XML body. Only this crate implements it.
pub trait Document: Sealed + Into<AnyDocument> {
    /// The media type of the body.
    const MEDIA_TYPE: &'static str;
}

#[doc(hidden)]
pub trait Sealed: Sized {
    const SCHEMA: &'static Schema;
    fn blank_any() -> AnyDocument;
    fn erased(&self) -> Erased<'_>;
    fn in_any(any: &AnyDocument) -> Option<&Self>;
    fn in_any_mut(any: &mut AnyDocument) -> Option<&mut Self>;
    fn from_any(any: AnyDocument) -> Option<Self>;
}

/// A document of some type. It is `pub` only to appear in a sealed trait.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations)]
pub struct Erased<'a>(pub(crate) &'static Schema, pub(super) &'a dyn Complex);

impl Erased<'_> {
    /// The clear XML, and the marks of the items in it that arrived encrypted.
    pub(crate) fn write(self, release: Release, budget: &Budget) -> Result<(Tree<'static>, Marks)> {
        Writer::document(self.0, self.1, release, Extent::ToSend, budget)
    }
}

impl AnyDocument {
    /// The media type of the body.
    pub fn media_type(&self) -> &'static str {
        self.erased().0.media_type
    }

    /// Has it written even with a count or a number that its schema forbids, as the reader tolerates those.
    pub(crate) fn pass_on_as_received(&mut self) {
        self.root_mut().extensions_mut().kept_mut().as_received = true;
    }

    /// Its XML in the newest release's form, for looking at and not for sending.
    pub(crate) fn to_tree(&self, extent: Extent, budget: &Budget) -> Result<Tree<'static>> {
        let Erased(schema, root) = self.erased();
        Ok(Writer::document(schema, root, Release::NEWEST, extent, budget)?.0)
    }
}

pub(crate) struct DocumentType {
    pub(crate) schema: &'static Schema,
    blank: fn() -> AnyDocument,
}

impl DocumentType {
    pub(crate) const fn of<D: Document>() -> Self {
        Self {
            schema: D::SCHEMA,
            blank: D::blank_any,
        }
    }

    pub(crate) fn of_media_type(media_type: MediaType<'_>) -> Option<&'static Self> {
        AnyDocument::TYPES
            .iter()
            .find(|known| known.has_media_type(media_type))
    }

    /// The clauses of TS 24.379 often leave `+xml` out, and so may a sender.
    #[inline]
    pub(crate) fn has_media_type(&self, media_type: MediaType<'_>) -> bool {
        let own = self.schema.media_type;
        let length = media_type.essence.len();
        (length == own.len() || length + "+xml".len() == own.len()) && media_type.is(&own[..length])
    }

    /// Whether some clause calls it by this media type.
    pub(crate) fn is_also_called(&self, media_type: MediaType<'_>) -> bool {
        let others = self.schema.other_media_types;
        others.iter().any(|other| media_type.is(other))
    }

    /// Whether this is its own media type, or one that it is also called.
    pub(crate) fn goes_by(&self, media_type: MediaType<'_>) -> bool {
        self.has_media_type(media_type) || self.is_also_called(media_type)
    }

    /// Where the services share a root, MCPTT's type comes first.
    pub(crate) fn of_root(root: Element<'_>) -> Option<&'static Self> {
        AnyDocument::TYPES.iter().find(|known| known.has_root(root))
    }

    /// The types whose root has this name, in any letter case.
    #[inline]
    pub(crate) fn with_root_named(name: &str) -> impl Iterator<Item = &'static Self> {
        static ROOTS: NameIndex = {
            let mut roots = NameIndex::EMPTY;
            let mut at = 0;
            while at < AnyDocument::TYPES.len() {
                roots.insert(at, AnyDocument::TYPES[at].schema.root);
                at += 1;
            }
            roots
        };
        bits(ROOTS.candidates(name))
            .map(|at| &AnyDocument::TYPES[at])
            .filter(move |known| known.schema.root.eq_ignore_ascii_case(name))
    }

    pub(crate) fn has_root(&self, root: Element<'_>) -> bool {
        let namespace = root.namespace();
        root.name() == self.schema.root
            && (namespace.is_empty() || self.schema.namespace().is_meant_by(namespace))
    }

    /// Reads a clear document whose root has been checked. `inner_marks` belong to elements by ID.
    pub(crate) fn read(
        &self,
        tree: &Tree<'_>,
        marks: &Marks,
        inner_marks: &[(usize, Marks)],
        budget: &Budget,
        notes: &mut Notes,
    ) -> Result<AnyDocument> {
        let mut document = (self.blank)();
        budget.spend(size_of_val(document.root_mut()))?;
        Reader::new(self.schema, tree, marks, inner_marks, budget, notes)?
            .document(document.root_mut(), tree.root())?;
        Ok(document)
    }
}
