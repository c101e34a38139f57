//! The items of a document, and what each shows.

use std::borrow::Cow;

use crate::error::{Place, Result};
use crate::protect::element::is_encrypted_data;
use crate::protect::uri;
use crate::schema;
use crate::xml::{Attribute, Element, Tree};

/// An element's content, or one of its attributes.
#[derive(Clone, Copy)]
pub(crate) struct Item<'t> {
    pub(crate) element: Element<'t>,
    pub(crate) attribute: Option<Attribute<'t>>,
}

impl<'t> Item<'t> {
    pub(crate) fn content_of(element: Element<'t>) -> Self {
        Self {
            element,
            attribute: None,
        }
    }

    pub(crate) fn place(self) -> Place {
        self.attribute.map_or_else(
            || self.element.place(),
            |attribute| self.element.place_of(attribute),
        )
    }

    /// That of its [`place`](Self::place).
    #[cfg(feature = "cli")]
    pub(crate) fn offset(self) -> usize {
        self.attribute
            .map_or(self.element.span().start, Attribute::offset)
    }

    pub(crate) fn mark(self) -> String {
        schema::mark(self.element.name(), self.attribute.map(Attribute::name))
    }

    /// Its place without the position, which costs a pass over the text.
    pub(crate) fn path(self) -> String {
        match self.attribute {
            Some(attribute) => self.element.path_of(attribute),
            None => self.element.path(),
        }
    }

    /// False for a vendor's namesake of a standard item: one in another namespace whose name does not start with `mc`.
    pub(crate) fn has_standard_name(self) -> bool {
        let starts_with = |text: &str, start: &str| {
            text.get(..start.len())
                .is_some_and(|it| it.eq_ignore_ascii_case(start))
        };
        let namespace = self.element.namespace();
        namespace.is_empty()
            || starts_with(namespace, "urn:3gpp:")
            || starts_with(namespace, "urn:ietf:")
            || starts_with(self.element.name(), "mc")
    }

    /// That of its element's parent, or of the one around an `anyExt`.
    pub(super) fn parent_name(self) -> Option<&'t str> {
        let mut names = self.element.ancestors().map(Element::name);
        names.find(|name| *name != "anyExt")
    }

    /// The child of the root that it is, or stands in.
    pub(super) fn top(self) -> Option<Element<'t>> {
        let mut chain = std::iter::once(self.element).chain(self.element.ancestors());
        chain.find(|element| element.parent().is_some_and(|parent| parent.id() == 0))
    }

    /// Its value, if that is long enough to be an encrypted URI.
    #[inline(always)]
    pub(in crate::protect) fn possible_uri(&self) -> Option<Cow<'_, str>> {
        match self.attribute {
            Some(attribute) => {
                (attribute.value_span().len() >= uri::SHORTEST).then(|| attribute.value())
            }
            None => (self.element.has_text() && self.element.content_span().len() >= uri::SHORTEST)
                .then(|| self.element.text()),
        }
    }

    /// Whether any of its value, or an attribute inside it, can be read without a key.
    pub(crate) fn shows_anything(self) -> bool {
        fn shows_attribute(element: Element<'_>) -> bool {
            let is_shown =
                |found: Attribute<'_>| !found.is("type") && !uri::is_encrypted(&found.value());
            !is_encrypted_data(element)
                && (element.attributes().any(is_shown) || element.children().any(shows_attribute))
        }
        self.is_clear() || self.attribute.is_none() && self.element.children().any(shows_attribute)
    }

    /// Whether anything in an element's content is encrypted.
    pub(crate) fn has_ciphertext(self) -> bool {
        self.element
            .descendants()
            .any(|inner| is_encrypted_data(inner) || uri::is_encrypted(&inner.text()))
    }

    /// Whether any of its value can be read without a key.
    pub(crate) fn is_clear(self) -> bool {
        fn shows_text(element: Element<'_>) -> bool {
            !is_encrypted_data(element)
                && (element.has_visible_text() && !uri::is_encrypted(&element.text())
                    || element.children().any(shows_text))
        }
        self.attribute.map_or_else(
            || shows_text(self.element),
            |attribute| !uri::is_encrypted(&attribute.value()),
        )
    }
}

/// Where a walk goes on after an element.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Step {
    Into,
    Over,
}

/// Calls `visit` for each attribute and each element's content, in document order. It never enters a ciphertext.
#[inline]
pub(crate) fn walk<'t>(
    tree: &'t Tree<'t>,
    mut visit: impl FnMut(Item<'t>) -> Result<Step>,
) -> Result<()> {
    let mut next = 0;
    while let Some(element) = tree.element(next) {
        for attribute in element.attributes() {
            visit(Item {
                element,
                attribute: Some(attribute),
            })?;
        }
        let step = visit(Item::content_of(element))?;
        next = if step == Step::Over || is_encrypted_data(element) {
            element.after()
        } else {
            next + 1
        };
    }
    Ok(())
}
