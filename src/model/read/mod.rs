//! Reads a model from a clear document: tolerant of form, and never guessing at meaning.

mod beside;
mod keep;
mod resolve;
mod unread;
mod unwrap;

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::sync::Arc;

use super::extensions::ANY_EXT;
use super::shape::{Field, Kind};
use super::slot::{Complex, Sort};
use super::value::Text;
use crate::budget::Budget;
use crate::deviation::{DeviationKind, Notes};
use crate::error::{Error, ErrorKind, Place, Result};
use crate::schema::{Marks, Namespace, Schema, bits, marked_items};
use crate::xml::{Attribute, Content, Element, Tree};
use resolve::{Found, Site};

pub(crate) struct Reader<'r> {
    schema: &'static Schema,
    pub(super) budget: &'r Budget,
    notes: &'r mut Notes,
    marks: &'r Marks,
    /// Marks by element ID. The innermost struct around each takes it when it has been read.
    unclaimed: BTreeMap<usize, Marks>,
    /// How many unknown items have been kept so far.
    kept: usize,
    /// How many elements in mixed content could not be typed.
    untyped: usize,
    namespaces: HashSet<Arc<str>, std::hash::RandomState>,
    root_is_unqualified: bool,
    /// The element that the error on its way up is about, if that is valid XML which the model cannot hold.
    unread: Option<usize>,
}

/// The XML that one value is read from.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(super) element: Element<'a>,
    attribute: Option<Attribute<'a>>,
    pub(super) text: Option<&'a str>,
    pub(super) variant: usize,
    field: &'static Field,
    /// The namespace that the element's children should have.
    own: &'static Namespace,
    /// Siblings of the element that belong inside it.
    strays: &'a [Element<'a>],
    form: Form,
}

/// What becomes of the white space between an unknown element's children.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spacing {
    /// It is part of mixed content, which is kept exactly.
    Kept,
    /// It is a pretty-printer's.
    Dropped,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Whole,
    /// The element is a wrapper that holds the value's text itself.
    Bare,
    /// The element is another child of the wrapper than the one that holds this field's type.
    OtherChild,
    /// The value's element is absent, and `element` is its parent.
    Implied,
}

impl<'a> Input<'a> {
    fn new(element: Element<'a>, field: &'static Field, own: &'static Namespace) -> Self {
        Self {
            element,
            attribute: None,
            text: None,
            variant: 0,
            field,
            own,
            strays: &[],
            form: Form::Whole,
        }
    }

    fn place(&self) -> Place {
        self.attribute.map_or_else(
            || self.element.place(),
            |attribute| self.element.place_of(attribute),
        )
    }

    pub(super) fn conflict(&self) -> Error {
        let cause = "conflicting duplicates: this stands twice, with different values";
        Error::new(ErrorKind::Conflict, cause).at(self.place())
    }
}

/// The state of reading one struct.
struct Frame<'f, 'a> {
    value: &'f mut dyn Complex,
    own: &'static Namespace,
    /// A bit for each field that has been read.
    seen: u128,
    /// The field that was found last, where the search for the next begins.
    cursor: usize,
    /// The highest place in the schema's order so far.
    rank: usize,
    /// The occurrences of the field that adopts strays. They are read last, once the strays are known.
    adopters: Vec<(Element<'a>, Found)>,
    strays: Vec<Element<'a>>,
}

impl<'r> Reader<'r> {
    pub(super) fn new(
        schema: &'static Schema,
        tree: &Tree<'_>,
        marks: &'r Marks,
        inner_marks: &[(usize, Marks)],
        budget: &'r Budget,
        notes: &'r mut Notes,
    ) -> Result<Self> {
        let mut unclaimed = BTreeMap::<_, Marks>::new();
        let inner_marks = inner_marks
            .iter()
            .flat_map(|(id, marks)| marks.iter().map(|mark| (*id, mark.clone())));
        for (id, mark) in marked_items(tree, marks).chain(inner_marks) {
            budget.spend(400 + mark.len())?;
            unclaimed.entry(id).or_default().insert(mark);
        }
        let (namespaces, root_is_unqualified) =
            (HashSet::new(), tree.root().namespace().is_empty());
        Ok(Self {
            schema,
            budget,
            notes,
            marks,
            unclaimed,
            kept: 0,
            untyped: 0,
            namespaces,
            root_is_unqualified,
            unread: None,
        })
    }

    pub(super) fn document(&mut self, value: &mut dyn Complex, root: Element<'_>) -> Result<()> {
        const ROOT: &Field = &Field::element("");
        self.check_namespace(root, self.schema.namespace());
        self.complex(value, &Input::new(root, ROOT, self.schema.namespace()))
            .map_err(
                |error| match self.unread.and_then(|id| root.descendants().nth(id)) {
                    Some(element) => error.at(element.place()),
                    None => error,
                },
            )
    }

    /// Recursion is bounded by the parser's depth limit.
    pub(super) fn complex(&mut self, value: &mut dyn Complex, input: &Input<'_>) -> Result<()> {
        let (element, kept_before) = (input.element, self.kept);
        let (adopters, strays) = (Vec::new(), Vec::new());
        let mut frame = Frame {
            value,
            own: input.own,
            seen: 0,
            cursor: 0,
            rank: 0,
            adopters,
            strays,
        };
        if input.form == Form::Whole {
            self.attributes(&mut frame, element)?;
        }
        if input.form != Form::Implied {
            self.content(&mut frame, input)?;
        }
        for &stray in input.strays {
            self.child(&mut frame, stray, Site::Stray)?;
        }
        self.adopt(&mut frame, element)?;
        self.absentees(&mut frame, element)?;
        value
            .shape()
            .check_alternatives(|| value.filled())
            .map_err(|error| error.at(element.place()))?;
        if input.form == Form::Whole {
            self.keep_context(value.extensions_mut(), element, kept_before);
            self.claim_marks(value.extensions_mut(), element);
            self.inherit_covers(value.extensions_mut(), element);
        }
        self.budget.spend(value.extensions().overhead())
    }

    fn attributes(&mut self, frame: &mut Frame<'_, '_>, element: Element<'_>) -> Result<()> {
        for attribute in element.attributes() {
            let Some((index, field)) =
                resolve::attribute(frame.value.shape(), attribute, frame.own)
            else {
                // Decryption leaves this behind on an item that has `type` only while it is encrypted.
                let is_left_over = attribute.is("type")
                    && attribute.has_value("Normal")
                    && self.is_typed_by_the_text(element, element.name());
                if !is_left_over {
                    self.keep_attribute(frame.value.extensions_mut().kept_mut(), attribute)?;
                }
                continue;
            };
            let value = attribute.value();
            let input = Input {
                attribute: Some(attribute),
                text: Some(&value),
                ..Input::new(element, field, frame.own)
            };
            if attribute.namespace() != field.namespace.map_or("", |namespace| namespace.name) {
                self.notes.add_at(
                    DeviationKind::Namespace,
                    "the attribute's namespace is wrong",
                    || input.place(),
                );
            }
            match self.store(frame, index, &input) {
                Err(cause) if self.can_set_aside(frame, index) => {
                    let cause = format!("the attribute is kept as unknown: {cause}");
                    self.notes
                        .add_at(DeviationKind::Unreadable, cause, || input.place());
                    self.keep_attribute(frame.value.extensions_mut().kept_mut(), attribute)?;
                }
                other => other?,
            }
        }
        Ok(())
    }

    fn content<'a>(&mut self, frame: &mut Frame<'_, 'a>, input: &Input<'a>) -> Result<()> {
        let (element, fields) = (input.element, frame.value.shape().fields);
        match fields
            .last()
            .map(|field| (fields.len() - 1, field, field.kind))
        {
            Some((index, field, Kind::Mixed)) => {
                self.beside(frame, element)?;
                return self.mixed(frame, index, &Input::new(element, field, frame.own));
            }
            Some((index, field, Kind::Text)) => {
                self.store_text(frame, index, &Input::new(element, field, frame.own))?
            }
            _ if !element.has_visible_text() => {}
            _ if element.has_children() => self.note(
                DeviationKind::Unexpected,
                "text among the children is ignored",
                element,
            ),
            _ => {
                return Err(element.error(
                    ErrorKind::InvalidValue,
                    "there is text where only elements can stand",
                ));
            }
        }
        if input.form == Form::Whole {
            element
                .children()
                .try_for_each(|child| self.child(frame, child, Site::Sequence))?;
        }
        Ok(())
    }

    fn mixed(&mut self, frame: &mut Frame<'_, '_>, index: usize, input: &Input<'_>) -> Result<()> {
        let mut text = String::new();
        for content in input.element.content().map(Some).chain([None]) {
            if matches!(content, None | Some(Content::Element(_))) && !text.is_empty() {
                self.store(
                    frame,
                    index,
                    &Input {
                        text: Some(&std::mem::take(&mut text)),
                        ..*input
                    },
                )?;
            }
            match content {
                Some(Content::Element(element)) => {
                    self.store(frame, index, &Input { element, ..*input })?
                }
                Some(Content::Comment(_) | Content::Instruction(..)) => {
                    self.note(
                        DeviationKind::Unexpected,
                        "a comment or instruction in the content is not kept",
                        input.element,
                    );
                }
                other => text.extend(other.and_then(Content::text)),
            }
        }
        Ok(())
    }

    fn child<'a>(
        &mut self,
        frame: &mut Frame<'_, 'a>,
        child: Element<'a>,
        site: Site,
    ) -> Result<()> {
        let shape = frame.value.shape();
        if site == Site::Sequence && shape.has_any_ext && self.is_named(child, ANY_EXT, frame.own) {
            self.check_order(frame, child, resolve::rank_of_any_ext(shape));
            return self.any_ext(frame, child);
        }
        let Some(found) = resolve::element(shape, child, frame.own, frame.cursor, site) else {
            return self.unresolved(frame, child, site);
        };
        if !found.is_exact {
            self.check_namespace(child, found.namespace);
        }
        frame.cursor = found.index;
        let own_site = Site::of(found.field);
        if site != own_site || found.lacks_wrapper {
            if site != Site::Stray {
                self.note(
                    DeviationKind::Misplaced,
                    "the element belongs under another parent",
                    child,
                );
            }
            self.inherit_mark(frame.value.extensions_mut(), child.parent(), found.field);
            self.inherit_mark(
                frame.value.extensions_mut(),
                Some(child).filter(|_| found.lacks_wrapper),
                found.field,
            );
            self.rename_marks(frame.value.extensions_mut(), child, found.field.name);
        } else if own_site == Site::Sequence {
            self.check_order(frame, child, resolve::rank_of_field(shape, found.index));
        }
        if found.field.adopts {
            return self.budget.push(&mut frame.adopters, (child, found));
        }
        self.field(frame, child, found, &[])
    }

    fn any_ext<'a>(&mut self, frame: &mut Frame<'_, 'a>, any_ext: Element<'a>) -> Result<()> {
        let kept_before = self.kept;
        self.keep_any_ext_attributes(frame.value.extensions_mut(), any_ext)?;
        if any_ext.has_visible_text() {
            self.note(
                DeviationKind::Unexpected,
                "text among the children is ignored",
                any_ext,
            );
        }
        any_ext
            .children()
            .try_for_each(|member| self.child(frame, member, Site::AnyExt))?;
        if self.kept > kept_before {
            self.keep_context(frame.value.extensions_mut(), any_ext, kept_before);
        }
        Ok(())
    }

    /// A child that is no field of this struct: a stray of the field that adopts them, or unknown.
    fn unresolved<'a>(
        &mut self,
        frame: &mut Frame<'_, 'a>,
        child: Element<'a>,
        site: Site,
    ) -> Result<()> {
        let shape = frame.value.shape();
        if let Some(index) = shape.fields.iter().position(|field| field.adopts)
            && let Sort::Complex(adopter) = frame.value.slot(index).sort()
            && resolve::element(adopter, child, frame.own, 0, site).is_some()
        {
            self.note(
                DeviationKind::Misplaced,
                format_args!("the element belongs in {}", shape.fields[index].name),
                child,
            );
            return self.budget.push(&mut frame.strays, child);
        }
        if site == Site::AnyExt {
            return self.keep_element(
                frame.value.extensions_mut().kept_mut().within_mut(ANY_EXT),
                child,
            );
        }
        self.keep_element(frame.value.extensions_mut().kept_mut(), child)?;
        if !shape.open && (child.namespace().is_empty() || frame.own.is_meant_by(child.namespace()))
        {
            self.note(
                DeviationKind::Unexpected,
                "the schema has no such element here; it is kept as unknown",
                child,
            );
        } else {
            self.check_order(frame, child, resolve::rank_of_foreign(shape));
        }
        Ok(())
    }

    fn adopt(&mut self, frame: &mut Frame<'_, '_>, parent: Element<'_>) -> Result<()> {
        if frame.adopters.is_empty() && frame.strays.is_empty() {
            return Ok(());
        }
        let mut strays = std::mem::take(&mut frame.strays);
        for (element, found) in std::mem::take(&mut frame.adopters) {
            let adopted = if frame.value.slot(found.index).repeats() {
                Vec::new()
            } else {
                std::mem::take(&mut strays)
            };
            self.field(frame, element, found, &adopted)?;
        }
        match frame
            .value
            .shape()
            .fields
            .iter()
            .enumerate()
            .find(|(_, field)| field.adopts)
        {
            Some((index, field)) if !strays.is_empty() => self.store(
                frame,
                index,
                &Input {
                    strays: &strays,
                    form: Form::Implied,
                    ..Input::new(parent, field, frame.own)
                },
            ),
            _ => Ok(()),
        }
    }

    fn absentees(&mut self, frame: &mut Frame<'_, '_>, element: Element<'_>) -> Result<()> {
        let shape = frame.value.shape();
        for (index, field) in bits(shape.counted).map(|index| (index, &shape.fields[index])) {
            let (slot, seen) = (frame.value.slot(index), frame.seen >> index & 1 == 1);
            let name = || {
                if matches!(field.kind, Kind::Attribute) {
                    format!("@{}", field.name)
                } else {
                    field.name.to_owned()
                }
            };
            if seen || slot.repeats() || field.min == 0 {
                if !(field.min..=field.max).contains(&slot.count()) {
                    self.note(
                        DeviationKind::Missing,
                        format_args!("{} has a wrong number of occurrences", name()),
                        element,
                    );
                }
            } else if slot.is_bare() && !matches!(slot.sort(), Sort::Complex(_)) {
                let Some(stray) = resolve::misspelt_near(element, field, frame.own) else {
                    let error =
                        Error::new(ErrorKind::MissingValue, format!("{} is missing", name()));
                    // Without its attribute an entry would just be gone from its list.
                    let is_attribute = matches!(field.kind, Kind::Attribute);
                    return Err(if is_attribute {
                        error.at(element.place())
                    } else {
                        self.beyond_model(field, element, error)
                    });
                };
                self.note(
                    DeviationKind::Misplaced,
                    format_args!("the element is read as {}", name()),
                    stray,
                );
                self.store_text(frame, index, &Input::new(stray, field, frame.own))?;
            } else {
                self.note(
                    DeviationKind::Missing,
                    format_args!("{} is missing", name()),
                    element,
                );
                if slot.is_bare() {
                    self.store(
                        frame,
                        index,
                        &Input {
                            form: Form::Implied,
                            ..Input::new(element, field, frame.own)
                        },
                    )?;
                }
            }
        }
        Ok(())
    }

    fn store(&mut self, frame: &mut Frame<'_, '_>, index: usize, input: &Input<'_>) -> Result<()> {
        let is_first = frame.seen >> index & 1 == 0;
        frame.seen |= 1 << index;
        input
            .text
            .map_or(Ok(()), |text| self.budget.spend_on(text))?;
        let slot = frame.value.slot_mut(index);
        if is_first {
            slot.read(self, input)
        } else {
            slot.read_again(self, input)
        }
    }

    /// Stores the element's own text.
    fn store_text(
        &mut self,
        frame: &mut Frame<'_, '_>,
        index: usize,
        input: &Input<'_>,
    ) -> Result<()> {
        let Input { element, field, .. } = *input;
        let (text, padded) = if field.verbatim {
            (element.text(), false)
        } else {
            element.trimmed_text()
        };
        if padded && !text.is_empty() {
            self.note(
                DeviationKind::WhiteSpace,
                "white space surrounds the value",
                element,
            );
        }
        let text = field.empty.filter(|_| text.is_empty()).unwrap_or(&text);
        self.store(
            frame,
            index,
            &Input {
                text: Some(text),
                ..*input
            },
        )
    }

    pub(super) fn check_value(&mut self, input: &Input<'_>, value: &dyn Text) {
        let text = input.text.unwrap_or_default();
        let out_of_range =
            || (!input.field.is_in_range(value)).then_some("the value is out of range");
        if let Some(oddity) = value.oddity(text).or_else(out_of_range) {
            self.notes
                .add_at(DeviationKind::Value, oddity, || input.place());
        }
        if input.attribute.is_some()
            && text.trim_ascii().len() < text.len()
            && value.print() != text
        {
            self.notes.add_at(
                DeviationKind::WhiteSpace,
                "white space surrounds the value",
                || input.place(),
            );
        }
    }

    pub(super) fn note_duplicate(&mut self, input: &Input<'_>) {
        self.notes.add_at(
            DeviationKind::Duplicate,
            "this stands twice, with the same value",
            || input.place(),
        );
    }

    fn check_order(&mut self, frame: &mut Frame<'_, '_>, child: Element<'_>, rank: usize) {
        if rank < frame.rank {
            self.note(DeviationKind::Order, "the element is out of order", child);
        }
        frame.rank = frame.rank.max(rank);
    }

    #[inline]
    fn is_named(&mut self, element: Element<'_>, name: &str, own: &'static Namespace) -> bool {
        element.has_name(name) && (element.namespace() == own.name || self.tolerates(element, own))
    }

    fn tolerates(&mut self, element: Element<'_>, own: &'static Namespace) -> bool {
        let is_tolerated = resolve::is_tolerated(element.namespace(), own);
        if is_tolerated {
            self.check_namespace(element, own);
        }
        is_tolerated
    }

    /// Reports a wrong namespace where it begins, and not again on each descendant.
    #[inline]
    fn check_namespace(&mut self, element: Element<'_>, expected: &Namespace) {
        let written = element.namespace();
        if written != expected.name {
            let inherited = element
                .parent()
                .is_some_and(|parent| parent.namespace() == written);
            if !inherited
                || self
                    .schema
                    .namespaces
                    .iter()
                    .any(|known| known.name == written)
            {
                self.note(
                    DeviationKind::Namespace,
                    format_args!("the namespace should be {}", expected.name),
                    element,
                );
            }
        }
    }

    #[cold]
    fn note(&mut self, kind: DeviationKind, cause: impl Display, element: Element<'_>) {
        self.notes.add_at(kind, cause, || element.place());
    }
}
