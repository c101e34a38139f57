//! Clear text and its sensitive spans: planned once, then encrypted under any number of keys.

use std::borrow::Cow;
use std::ops::Range;

use super::element::{self, Extent, is_encrypted_data};
use super::key::Xpk;
use super::randomness::{Ivs, Randomness};
use super::sensitive::{Item, Selection, Step, walk};
use super::{cipher, uri};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::schema::{Marks, Release, Rule, Schema, Typed};
use crate::xml::text::{escape_attribute, escape_text};
use crate::xml::{Attribute, Element, Tree};

/// The changes that turn a clear document into its encrypted form, in document order.
#[derive(Default)]
pub(crate) struct Plan {
    edits: Vec<(Range<usize>, Edit)>,
    host: uri::Host,
    ivs: Ivs,
    growth: usize,
}

enum Edit {
    Replace(Cow<'static, str>),
    /// What is written between `Begin` and `End` is replaced by its `EncryptedData`.
    Begin,
    End(Extent),
    /// Encrypts an attribute's value. Holds that value if unescaping changed it.
    Uri(Option<Box<str>>),
    /// Writes the caller's value with this index.
    Fill(usize, Gap),
}

/// Where a caller's value goes.
#[derive(Clone, Copy)]
pub(crate) enum Gap {
    Text,
    Attribute,
    EncryptedAttribute,
}

/// What becomes of a wrapper's `type` that is not `Normal`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TypeAttributes {
    /// It is added or corrected, as raw XML may need.
    Supplied,
    /// It stays. In a model's XML only unknown content can lack it, and that keeps its form.
    AsWritten,
}

/// What an element needs beside its `EncryptedData`.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// Only a `type` of `Normal` changes.
    AsItIs,
    Typed,
    /// It is bare text, as an older release has it. It needs `type`, and this child around the text.
    Wrapped(&'static str),
}

impl Form {
    fn of(
        element: Element<'_>,
        rule: Option<&Rule>,
        types: TypeAttributes,
        release: Release,
    ) -> Self {
        let Some(rule) = rule else {
            return Self::AsItIs;
        };
        let missing_child = rule.wraps.filter(|_| !element.has_children());
        match (rule.typed, types, missing_child) {
            (Typed::IfEncrypted, ..) => Self::Typed,
            (Typed::Never, ..) | (_, TypeAttributes::AsWritten, _) => Self::AsItIs,
            (.., None) => Self::Typed,
            (.., Some(_)) if release < rule.since => Self::AsItIs,
            (.., Some(child)) => Self::Wrapped(child),
        }
    }
}

impl Plan {
    /// `check_clear` is shown each item that stays in clear unasked, and may refuse it.
    pub(crate) fn new(
        tree: &Tree<'_>,
        schema: Option<&Schema>,
        marks: &Marks,
        types: TypeAttributes,
        selection: &Selection,
        budget: &Budget,
        mut check_clear: impl FnMut(Item<'_>) -> Result<()>,
    ) -> Result<Self> {
        refuse_ciphertext(tree)?;
        let mut plan = Self {
            edits: Vec::with_capacity(16),
            host: selection.host,
            ..Self::default()
        };
        if selection.has_whole(tree.root(), marks) {
            let body = tree.body_span();
            plan.begin(&body, budget)?;
            plan.insert(body.end, Edit::End(Extent::Document));
            return Ok(plan);
        }
        walk(
            tree,
            #[inline(always)]
            |item| {
                let rule = item.rule(schema);
                if !selection.has(item, rule, marks) {
                    if !selection.exempts(item) {
                        check_clear(item)?;
                    }
                    return Ok(Step::Into);
                }
                match item.attribute {
                    Some(attribute) => plan.add_attribute(attribute, budget)?,
                    None => {
                        let form = Form::of(item.element, rule, types, selection.release);
                        plan.add_content(item.element, form, budget)?
                    }
                }
                Ok(Step::Over)
            },
        )?;
        // An element's `type` is planned after its other attributes, wherever it stands among them.
        if !plan.edits.is_sorted_by_key(|(span, _)| span.start) {
            plan.edits.sort_by_key(|(span, _)| span.start);
        }
        Ok(plan)
    }

    fn add_attribute(&mut self, attribute: Attribute<'_>, budget: &Budget) -> Result<()> {
        let span = attribute.value_span();
        let unescaped = match attribute.value() {
            Cow::Owned(value) => Some(value.into()),
            Cow::Borrowed(_) => None,
        };
        self.ivs.of_uris += 1;
        self.grow(uri::OVERHEAD + span.len() / 3, budget)?;
        self.edits.push((span, Edit::Uri(unescaped)));
        Ok(())
    }

    fn add_content(&mut self, element: Element<'_>, form: Form, budget: &Budget) -> Result<()> {
        let content = element.content_span();
        if content.is_empty() {
            return Ok(());
        }
        self.set_type(element, form);
        self.begin(&content, budget)?;
        if let Form::Wrapped(child) = form {
            let colon = if element.prefix().is_empty() { "" } else { ":" };
            let name = [element.prefix(), colon, child].concat();
            self.grow(4 * name.len(), budget)?;
            self.insert(content.start, Edit::Replace(format!("<{name}>").into()));
            self.insert(content.end, Edit::Replace(format!("</{name}>").into()));
        }
        self.insert(content.end, Edit::End(Extent::Content));
        Ok(())
    }

    fn set_type(&mut self, element: Element<'_>, form: Form) {
        let needs_type = form != Form::AsItIs;
        let mut in_this_tag = self
            .edits
            .iter()
            .rev()
            .take_while(|(span, _)| span.start > element.name_end());
        match element.attribute("type") {
            // The caller has asked for `type` itself to be encrypted.
            Some(found) if in_this_tag.any(|(span, _)| *span == found.value_span()) => {}
            Some(found) if needs_type || found.has_value("Normal") => {
                self.edits
                    .push((found.value_span(), Edit::Replace("Encrypted".into())));
            }
            None if needs_type => {
                self.insert(
                    element.name_end(),
                    Edit::Replace(" type=\"Encrypted\"".into()),
                );
            }
            _ => {}
        }
    }

    /// Starts the `EncryptedData` for `plaintext`.
    fn begin(&mut self, plaintext: &Range<usize>, budget: &Budget) -> Result<()> {
        self.ivs.of_elements += 1;
        self.insert(plaintext.start, Edit::Begin);
        self.grow(element::OVERHEAD + plaintext.len() / 3, budget)
    }

    fn insert(&mut self, offset: usize, edit: Edit) {
        self.edits.push((offset..offset, edit));
    }

    fn grow(&mut self, growth: usize, budget: &Budget) -> Result<()> {
        self.growth += growth;
        // The item's edits take less than its ciphertext.
        budget.spend(growth * 3 / 2)
    }

    /// Makes the text in `span` a gap for the value with this index. False if it is one already.
    pub(crate) fn add_gap(&mut self, span: Range<usize>, index: usize, gap: Gap) -> bool {
        match self.edits.iter_mut().find(|(other, _)| *other == span) {
            Some((_, edit @ Edit::Uri(_))) => *edit = Edit::Fill(index, Gap::EncryptedAttribute),
            Some(_) => return false,
            None => {
                let at = self
                    .edits
                    .partition_point(|(other, _)| other.start <= span.start);
                self.edits.insert(at, (span, Edit::Fill(index, gap)));
            }
        }
        true
    }

    /// Whether this offset lies in content or in a value that is encrypted.
    pub(crate) fn encrypts(&self, offset: usize) -> bool {
        let before = &self.edits[..self.edits.partition_point(|(span, _)| span.start <= offset)];
        let decision = before.iter().rev().find_map(|(span, edit)| match edit {
            Edit::Begin => Some(true),
            Edit::End(_) => Some(false),
            Edit::Uri(_) => Some(span.contains(&offset)),
            Edit::Replace(_) | Edit::Fill(..) => None,
        });
        decision.unwrap_or(false)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.edits.is_empty()
    }

    pub(crate) fn ivs(&self) -> Ivs {
        self.ivs
    }

    /// About how much longer the document becomes.
    pub(crate) fn growth(&self) -> usize {
        self.growth
    }

    pub(crate) fn apply(
        &self,
        text: &str,
        randomness: &mut Randomness,
        key: Option<&Xpk>,
        values: &[&str],
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let text = text.as_bytes();
        let mut copied = 0;
        let mut begin = 0;
        let mut sealed = Vec::with_capacity(if self.growth > 0 { 192 } else { 0 });
        for (span, edit) in &self.edits {
            out.extend_from_slice(&text[copied..span.start]);
            copied = span.end;
            match edit {
                Edit::Replace(replacement) => out.extend_from_slice(replacement.as_bytes()),
                Edit::Begin => begin = out.len(),
                Edit::End(extent) => {
                    let key = key.ok_or_else(Xpk::missing)?;
                    cipher::seal(
                        key.sending(),
                        randomness.element_iv()?,
                        &out[begin..],
                        &mut sealed,
                    );
                    out.truncate(begin);
                    element::write(out, key, *extent, &sealed);
                }
                Edit::Uri(unescaped) => {
                    let key = key.ok_or_else(Xpk::missing)?;
                    let value = unescaped
                        .as_deref()
                        .map_or(&text[span.clone()], str::as_bytes);
                    cipher::seal(key.sending(), randomness.uri_iv()?, value, &mut sealed);
                    uri::write(out, key, self.host, &sealed);
                }
                Edit::Fill(index, _) if uri::is_encrypted(values[*index]) => {
                    return Err(already_encrypted());
                }
                Edit::Fill(index, gap) => {
                    let (value, mut escaped) = (values[*index], String::new());
                    match gap {
                        Gap::Text => escape_text(&mut escaped, value)?,
                        _ => escape_attribute(&mut escaped, value, text[span.end])?,
                    }
                    if let Gap::EncryptedAttribute = gap {
                        let key = key.ok_or_else(Xpk::missing)?;
                        cipher::seal(
                            key.sending(),
                            randomness.uri_iv()?,
                            value.as_bytes(),
                            &mut sealed,
                        );
                        uri::write(out, key, self.host, &sealed);
                    } else {
                        out.extend_from_slice(escaped.as_bytes());
                    }
                }
            }
        }
        out.extend_from_slice(&text[copied..]);
        Ok(())
    }
}

fn already_encrypted() -> Error {
    Error::new(
        ErrorKind::AlreadyProtected,
        "the content is encrypted already; open or reprotect it instead",
    )
}

/// A receiver would decrypt such content under its own key, as if the sender had written the plaintext.
pub(crate) fn refuse_ciphertext(tree: &Tree<'_>) -> Result<()> {
    #[inline(always)]
    fn check(item: Item<'_>) -> Result<()> {
        if is_encrypted_data(item.element)
            || item
                .possible_uri()
                .is_some_and(|value| uri::is_encrypted(&value))
        {
            return Err(already_encrypted().at(item.place()));
        }
        Ok(())
    }
    for element in tree.elements() {
        for attribute in element.attributes() {
            check(Item {
                element,
                attribute: Some(attribute),
            })?;
        }
        check(Item {
            element,
            attribute: None,
        })?;
    }
    Ok(())
}
