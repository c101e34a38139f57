//! One parsed XML part: the form that models, raw XML and decrypted XML all pass through.

use std::borrow::Cow;

use super::envelope::Envelope;
use super::tree::Entity;
use crate::budget::Budget;
use crate::deviation::{DeviationKind, Notes};
use crate::error::{ErrorKind, Result, Shown};
use crate::limits;
use crate::mime::{ContentType, Role};
use crate::model::document::DocumentType;
use crate::model::{AnyDocument, Document, Presence};
use crate::protect::element::is_encrypted_data;
use crate::schema::{Marks, Schema, marked_items, whole_mark};
use crate::xml::charset::Charset;
use crate::xml::{Element, Shortcut, Tree};

/// The media type that PIDF had as a draft. Older formats were sent under it too.
const DRAFT_PIDF: &str = "application/cpim-pidf+xml";

/// Each inner list gets a copy of the outer list's marks, so their size must be bounded.
const MOST_INHERITED: usize = 4096;

pub(crate) struct XmlPart<'a> {
    pub(crate) tree: Tree<'a>,
    /// `None` for XML that has no model.
    pub(crate) kind: Option<&'static DocumentType>,
    pub(crate) charset: Charset,
    pub(crate) origin: Origin,
    pub(crate) marks: Marks,
    /// The marks of the bodies inside entries' URIs, by the entry's element ID.
    pub(crate) inner_marks: Vec<(usize, Marks)>,
}

/// Where the text of a tree comes from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// It is that of the envelope's octets.
    Octets,
    Decryption,
    Model,
}

/// Parses an envelope's octets, whatever their root.
pub(crate) fn parse_xml<'a>(
    envelope: &Envelope<'a>,
    shortcut: Option<Shortcut>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<(Tree<'a>, Charset)> {
    let (octets, parameter) = (envelope.decoded()?, envelope.media().parameter("charset")?);
    let charset = Charset::detect(&octets, parameter.as_deref(), notes)?;
    let text = match octets {
        Cow::Borrowed(octets) => charset.decode(octets)?,
        Cow::Owned(octets) => charset.decode(&octets)?.into_owned().into(),
    };
    if let Cow::Owned(copy) = &text {
        budget.spend(copy.capacity())?;
    }
    let tree = Tree::parse_with_shortcut(text, budget, shortcut)?;
    if tree.has_late_declaration() {
        notes.add(
            DeviationKind::WhiteSpace,
            "white space precedes the XML declaration",
        );
    }
    Ok((tree, charset))
}

impl<'a> XmlPart<'a> {
    pub(crate) fn new(
        tree: Tree<'a>,
        kind: Option<&'static DocumentType>,
        charset: Charset,
    ) -> Box<Self> {
        Box::new(Self {
            tree,
            kind,
            charset,
            origin: Origin::Octets,
            marks: Marks::new(),
            inner_marks: Vec::new(),
        })
    }

    /// Parses an envelope's octets, and checks that their root and its media type agree.
    ///
    /// An envelope with no media type gets the one that the root stands for.
    pub(crate) fn parse(
        envelope: &mut Envelope<'a>,
        shortcut: Option<Shortcut>,
        budget: &Budget,
        notes: &mut Notes,
    ) -> Result<Box<Self>> {
        let (tree, charset) = parse_xml(envelope, shortcut, budget, notes)?;
        if envelope.content_type.as_str().is_empty() {
            let cause = "the root element is not recognised, and there is no Content-Type to go by";
            let inferred = media_type_of(tree.root())
                .ok_or_else(|| tree.root().error(ErrorKind::UnexpectedRoot, cause))?;
            if envelope.head.role != Role::Bare {
                notes.add(DeviationKind::Framing, "the XML has no Content-Type");
            }
            envelope.content_type = ContentType::new(inferred);
        }
        let kind = identify(envelope, tree.root(), notes)?;
        Ok(Self::new(tree, kind, charset))
    }

    /// Whether it is one `EncryptedData`, so that only its media type says what it is.
    pub(crate) fn is_encrypted_whole(&self) -> bool {
        is_encrypted_data(self.tree.root())
    }

    /// Puts the plaintext in the place of such a part, and checks that its root and the media type agree.
    pub(crate) fn reveal(
        &mut self,
        document: Tree<'a>,
        envelope: &Envelope<'_>,
        notes: &mut Notes,
    ) -> Result<()> {
        self.kind = identify(envelope, document.root(), notes)?;
        self.marks.insert(whole_mark(document.root().name()));
        self.tree = document;
        self.origin = Origin::Decryption;
        Ok(())
    }

    pub(crate) fn schema(&self) -> Option<&'static Schema> {
        self.kind.map(|kind| kind.schema)
    }

    pub(crate) fn may_carry_bodies(&self) -> bool {
        self.schema()
            .is_some_and(|schema| schema.sensitive.carry_bodies)
    }

    /// Its own marks and those of its inner bodies.
    pub(crate) fn all_marks(&self) -> Cow<'_, Marks> {
        if self.inner_marks.is_empty() {
            return Cow::Borrowed(&self.marks);
        }
        Cow::Owned(
            self.inner_marks
                .iter()
                .flat_map(|(_, marks)| marks)
                .chain(&self.marks)
                .cloned()
                .collect(),
        )
    }
}

fn media_type_of(root: Element<'_>) -> Option<&'static str> {
    let is_usage_in_any_namespace =
        |kind: &&DocumentType| root.has_name(kind.schema.root) && is_usage(root);
    DocumentType::of_root(root)
        .or_else(|| AnyDocument::TYPES.iter().find(is_usage_in_any_namespace))
        .map(|kind| kind.schema.media_type)
}

/// Of the documents that keep their octets, those of MBMS and MBS usage have always been known by their root's name.
fn is_usage(root: Element<'_>) -> bool {
    root.name().ends_with("-usage-info")
}

fn identify(
    envelope: &Envelope<'_>,
    root: Element<'_>,
    notes: &mut Notes,
) -> Result<Option<&'static DocumentType>> {
    let media = envelope.media();
    let refused = |cause: String| Err(root.error(ErrorKind::UnexpectedRoot, cause));
    match DocumentType::of_media_type(media) {
        labelled if is_encrypted_data(root) => return Ok(labelled),
        Some(kind) if kind.has_root(root) => {
            if !media.is_xml() {
                notes.add(DeviationKind::Framing, "the media type lacks +xml");
            }
            return Ok(Some(kind));
        }
        Some(DocumentType { schema, .. }) => {
            let cause = format!(
                "the root is not `{}` in {}; its namespace is `{}`",
                schema.root,
                schema.namespace().name,
                Shown(root.namespace())
            );
            if !schema.keeps_octets {
                return refused(cause);
            }
            notes.add_at(DeviationKind::Unreadable, cause, || root.place());
        }
        None => {}
    }
    let is_meant = |kind: &&DocumentType| kind.is_also_called(media) && kind.has_root(root);
    if let Some(kind) = AnyDocument::TYPES.iter().find(is_meant) {
        return Ok(Some(kind));
    }
    let by_root = || DocumentType::of_root(root);
    // Part headers are not signed: relabelling must not turn a known document into an ignored one.
    match media_type_of(root).filter(|known| !media.is(known) && !is_namesake(root)) {
        Some(known) if known == Presence::MEDIA_TYPE && media.is(DRAFT_PIDF) => {
            notes.add(
                DeviationKind::Framing,
                "the media type is that of a draft of PIDF",
            );
            Ok(by_root())
        }
        // Released versions took these under any media type. Having its model, the part is not ignored.
        Some(known)
            if by_root().is_some_and(|kind| kind.schema.keeps_octets) && !is_usage(root) =>
        {
            notes.add(
                DeviationKind::Framing,
                format_args!("the media type should be {known}"),
            );
            Ok(by_root())
        }
        Some(known) => refused(format!(
            "the root is that of {known}, but the media type is not"
        )),
        None => Ok(None),
    }
}

/// Whether it is another format's root that only shares a common word, such as `presence`, with a known one.
fn is_namesake(root: Element<'_>) -> bool {
    let has_sensitive_item = |kind: &DocumentType| {
        root.descendants().any(|element| {
            let mut rules = kind.schema.sensitive.on_element(element.name());
            rules.any(|rule| {
                rule.attribute
                    .is_none_or(|name| element.attributes().any(|found| found.name() == name))
            })
        })
    };
    root.namespace().is_empty()
        && !root.name().starts_with("mc")
        && !root.descendants().any(is_encrypted_data)
        && !DocumentType::of_root(root).is_some_and(has_sensitive_item)
}

impl Entity<'_, Box<XmlPart<'_>>> {
    /// The marks of all its XML parts.
    pub(crate) fn marks(&mut self) -> Result<Marks> {
        let mut marks = Marks::new();
        self.each_xml(&mut |xml| {
            marks.extend(xml.all_marks().iter().cloned());
            Ok(())
        })?;
        Ok(marks)
    }

    /// Gives each XML part those of `marks` that name an item of it, or of a body inside it.
    pub(crate) fn add_marks(&mut self, marks: &Marks) -> Result<()> {
        if marks.is_empty() {
            return Ok(());
        }
        self.each_xml(&mut |xml| {
            for (_, mark) in marked_items(&xml.tree, marks) {
                xml.marks.insert(mark);
            }
            if xml.may_carry_bodies() {
                let octets = marks.iter().map(String::len).sum();
                limits::check(
                    octets,
                    MOST_INHERITED,
                    "octets in the names of unknown encrypted items around inner bodies",
                )?;
                xml.inner_marks.push((0, marks.clone()));
            }
            Ok(())
        })
    }
}
