//! Keeps what a model has no field for: unknown content, and which items arrived encrypted.

use std::sync::Arc;

use super::{Reader, Spacing};
use crate::deviation::DeviationKind;
use crate::error::{ErrorKind, Result};
use crate::limits::{self, Limits};
use crate::model::extensions::{ANY_EXT, Extensions, Kept};
use crate::model::shape::Field;
use crate::model::unknown::{self as model, Node, push_text};
use crate::schema::{mark, whole_mark};
use crate::xml::{Attribute, Content, Element};

fn qualified(prefix: &str, name: &str) -> String {
    if prefix.is_empty() {
        name.to_owned()
    } else {
        [prefix, name].join(":")
    }
}

impl Reader<'_> {
    pub(super) fn keep_element(&mut self, kept: &mut Kept, element: Element<'_>) -> Result<()> {
        self.budget
            .push(&mut kept.elements, self.unknown(element, Spacing::Dropped)?)
    }

    pub(in crate::model) fn unknown(
        &mut self,
        element: Element<'_>,
        spacing: Spacing,
    ) -> Result<model::Element> {
        let verbatim = spacing == Spacing::Kept;
        let (name, written) = (element.name(), element.namespace());
        if self
            .schema
            .vital
            .iter()
            .any(|vital| vital.eq_ignore_ascii_case(name))
        {
            if written.is_empty()
                || written
                    .get(..9)
                    .is_some_and(|start| start.eq_ignore_ascii_case("urn:3gpp:"))
            {
                return Err(element.error(
                    ErrorKind::InvalidValue,
                    "the element stands where it cannot be read, and must not be ignored",
                ));
            }
            self.note(
                DeviationKind::Unexpected,
                "the element is in a foreign namespace, and is not read as the standard's",
                element,
            );
        }
        self.kept += 1;
        let namespace = match written {
            _ if verbatim => written,
            "" if self.root_is_unqualified => self.schema.namespace().name,
            _ => self.corrected(written),
        };
        let is_own = namespace == self.schema.namespace().name;
        let mut copy = model::Element {
            name: qualified(
                if is_own && !verbatim {
                    ""
                } else {
                    element.prefix()
                },
                name,
            ),
            namespace: self.intern(namespace),
            declarations: self.declarations(element).collect(),
            attributes: Vec::new(),
            content: Vec::new(),
        };
        let budget = self.budget;
        budget.spend_on(&copy.name)?;
        budget.spend(if copy.declarations.is_empty() {
            0
        } else {
            500 + 100 * copy.declarations.len()
        })?;
        for attribute in element.attributes() {
            budget.push(&mut copy.attributes, self.unknown_attribute(attribute)?)?;
        }
        let has_text = verbatim || !element.has_children() || element.has_text();
        for content in element.content() {
            if let Content::Element(child) = content {
                budget.push(
                    &mut copy.content,
                    Node::Element(self.unknown(child, spacing)?),
                )?;
            } else if let Some(text) = content.text().filter(|text| has_text && !text.is_empty()) {
                budget.spend_on(&text)?;
                match copy.content.last() {
                    Some(Node::Text(_)) => push_text(&mut copy.content, &text),
                    _ => budget.push(&mut copy.content, Node::Text(text.into_owned()))?,
                }
            }
        }
        Ok(copy)
    }

    fn unknown_attribute(&mut self, attribute: Attribute<'_>) -> Result<model::Attribute> {
        let (name, value) = (
            attribute.qualified_name().to_owned(),
            attribute.value().into_owned(),
        );
        self.budget
            .spend_on(&name)
            .and_then(|()| self.budget.spend_on(&value))?;
        Ok(model::Attribute {
            name,
            namespace: self.intern(attribute.namespace()),
            value,
        })
    }

    pub(super) fn keep_attribute(
        &mut self,
        kept: &mut Kept,
        attribute: Attribute<'_>,
    ) -> Result<()> {
        self.kept += 1;
        self.budget
            .push(&mut kept.attributes, self.unknown_attribute(attribute)?)
    }

    /// Several `anyExt` become one, so their attributes must agree.
    pub(super) fn keep_any_ext_attributes(
        &mut self,
        parent: &mut Extensions,
        any_ext: Element<'_>,
    ) -> Result<()> {
        for attribute in any_ext.attributes() {
            let (new, kept) = (
                self.unknown_attribute(attribute)?,
                parent.kept_mut().within_mut(ANY_EXT),
            );
            limits::check(
                kept.attributes.len(),
                Limits::DEFAULT.attributes,
                "attributes on the anyExt of one element",
            )?;
            match kept
                .attributes
                .iter()
                .find(|old| (old.name(), old.namespace()) == (new.name(), new.namespace()))
            {
                Some(old) if *old == new => {}
                Some(_) => {
                    return Err(any_ext.error(
                        ErrorKind::Conflict,
                        "two anyExt give an attribute different values",
                    ));
                }
                None => self.keep_attribute(kept, attribute)?,
            }
        }
        Ok(())
    }

    /// Keeps the element's namespace declarations, if something below it may depend on them.
    #[inline]
    pub(super) fn keep_context(
        &mut self,
        extensions: &mut Extensions,
        element: Element<'_>,
        kept_before: usize,
    ) {
        if self.kept > kept_before || self.schema.has_selectors {
            for (prefix, namespace) in self.declarations(element) {
                extensions
                    .kept_mut()
                    .declarations
                    .entry(prefix)
                    .or_insert(namespace);
            }
        }
    }

    /// The writer declares the schema's own namespaces itself, unless a selector needs their prefixes.
    fn declarations(&mut self, element: Element<'_>) -> impl Iterator<Item = (String, Arc<str>)> {
        let schema = self.schema;
        let is_declared_by_writer = move |prefix: &str, namespace| {
            if schema.has_selectors {
                prefix.is_empty() && namespace == schema.namespace().name && element.id() == 0
            } else {
                schema.tolerates(namespace)
            }
        };
        let needed = element
            .declarations()
            .filter(move |(prefix, namespace)| !is_declared_by_writer(prefix, namespace));
        needed.map(|(prefix, namespace)| (prefix.to_owned(), self.intern(namespace)))
    }

    fn corrected<'n>(&self, written: &'n str) -> &'n str {
        self.schema
            .recognise(written)
            .map_or(written, |known| known.name)
    }

    /// One copy of each namespace name, however many elements use it.
    fn intern(&mut self, namespace: &str) -> Arc<str> {
        self.namespaces.get(namespace).cloned().unwrap_or_else(|| {
            let shared = Arc::<str>::from(namespace);
            self.namespaces.insert(shared.clone());
            shared
        })
    }

    #[inline]
    pub(super) fn claim_marks(&mut self, extensions: &mut Extensions, element: Element<'_>) {
        while let Some((&id, _)) = self.unclaimed.range(element.id()..element.after()).next() {
            extensions.add_marks(self.unclaimed.remove(&id).unwrap_or_default());
        }
    }

    /// Marks a struct with the elements that were encrypted around it, so that a copy put elsewhere stays hidden.
    #[inline]
    pub(super) fn inherit_covers(&mut self, extensions: &mut Extensions, element: Element<'_>) {
        let is_always_encrypted = |attribute: Attribute<'_>| {
            self.schema
                .sensitive
                .find(element.name(), Some(attribute.name()))
                .is_some()
        };
        let shows_nothing = || {
            !element.has_children()
                && !element.has_text()
                && element.attributes().all(is_always_encrypted)
        };
        if !self.marks.is_empty() && !shows_nothing() {
            let whole = whole_mark(self.schema.root);
            let covers = element
                .ancestors()
                .map(Element::name)
                .chain([whole.as_str()])
                .filter(|name| self.marks.contains(*name));
            extensions.add_marks(covers.map(str::to_owned).collect());
        }
    }

    /// Carries the marks of an element's attributes over to the name that it will be written with.
    #[inline]
    pub(super) fn rename_marks(
        &mut self,
        extensions: &mut Extensions,
        element: Element<'_>,
        written: &str,
    ) {
        for name in element
            .attributes()
            .map(|attribute| Some(attribute.name()))
            .take_while(|_| !self.marks.is_empty())
        {
            if self.marks.contains(&mark(element.name(), name)) {
                extensions.add_marks([mark(written, name)].into());
            }
        }
    }

    /// Marks a field that arrived encrypted inside `cover`, which will not be written around it again.
    #[inline]
    pub(super) fn inherit_mark(
        &mut self,
        extensions: &mut Extensions,
        cover: Option<Element<'_>>,
        field: &Field,
    ) {
        if !self.marks.is_empty()
            && cover.is_some_and(|cover| cover.id() > 0 && self.marks.contains(cover.name()))
        {
            extensions.add_marks([field.name.to_owned()].into());
        }
    }
}
