//! Finds the sensitive items of a document.

use std::borrow::Cow;

use super::element::is_encrypted_data;
use super::path::Path;
use super::uri;
use crate::error::{Error, ErrorKind, Place, Result, Shown};
use crate::schema::{self, Marks, Release, Rule, Rules, Schema};
use crate::sip::Warning;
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

    /// The rule by which a document of this schema encrypts the item.
    #[inline(always)]
    pub(crate) fn rule(self, schema: Option<&Schema>) -> Option<&'static Rule> {
        let schema = schema?;
        let may_have =
            |rules: &Rules| rules.may_have(self.element.name(), self.attribute.is_some());
        if may_have(&schema.sensitive) || may_have(schema.borrowed) {
            self.find_rule(schema)
        } else {
            None
        }
    }

    fn find_rule(self, schema: &Schema) -> Option<&'static Rule> {
        let element = self.element.name();
        let attribute = self.attribute.map(Attribute::name);
        let own = schema
            .sensitive
            .find(element, attribute)
            .filter(|_| !self.is_harmless_namesake(schema));
        let rule = match own {
            Some(rule) if self.is_spelt_as(rule) || !self.is_in_place(schema) => rule,
            _ => schema
                .borrowed
                .find(element, attribute)
                .filter(|_| !schema.declares(element, attribute))?,
        };
        let is_shell = |child| {
            !self.element.has_visible_text() && self.element.children().any(|it| it.has_name(child))
        };
        (!rule.shell_of.is_some_and(is_shell)).then_some(rule)
    }

    /// Whether a receiver refuses it in clear, which it does only for what it would read.
    #[inline]
    pub(crate) fn is_required(self, schema: Option<&Schema>) -> bool {
        let is_read = |schema: &Schema| {
            schema.tolerates(self.element.namespace()) && !self.is_in_clear_subtree(schema)
        };
        self.rule(schema)
            .is_some_and(|rule| rule.required && self.is_spelt_as(rule))
            && schema.is_some_and(is_read)
    }

    /// Whether a rule on its element is about it.
    pub(crate) fn is_named_by(self, rule: &Rule) -> bool {
        let attribute = self.attribute.map_or("", Attribute::name);
        attribute.eq_ignore_ascii_case(rule.attribute.unwrap_or(""))
    }

    /// Whether it has the rule's names in their exact case.
    pub(crate) fn is_spelt_as(self, rule: &Rule) -> bool {
        self.element.has_name(rule.element) && self.attribute.map(Attribute::name) == rule.attribute
    }

    /// Whether it gives something away and has no encrypted form: its schema marks it so, or it is a SIP or tel URI
    /// that no schema knows.
    pub(crate) fn is_exposed(self, schema: Option<&Schema>) -> bool {
        let is_marked = |schema: &Schema| {
            let mut rules = schema.exposed.on_element(self.element.name());
            rules.any(|rule| self.is_named_by(rule)) && !self.is_harmless_namesake(schema)
        };
        let is_unknown_uri = || self.holds_uri() && !schema.is_some_and(|it| self.is_in_place(it));
        (schema.is_some_and(is_marked) || is_unknown_uri()) && self.is_clear()
    }

    fn holds_uri(self) -> bool {
        let value = match self.attribute {
            Some(attribute) => attribute.value(),
            None if self.element.has_text() => self.element.text(),
            None => return false,
        };
        let scheme = value
            .trim_ascii_start()
            .split_once(':')
            .map(|(scheme, _)| scheme);
        scheme.is_some_and(|it| {
            ["sip", "sips", "tel"]
                .iter()
                .any(|known| it.eq_ignore_ascii_case(known))
        })
    }

    /// Whether the schema has it where it stands.
    fn is_in_place(self, schema: &Schema) -> bool {
        let name = self.element.name();
        let parent = self.element.ancestors().find(|it| !it.has_name("anyExt"));
        match self.attribute {
            Some(attribute) => schema.declares(name, Some(attribute.name())),
            None => parent.is_some_and(|parent| schema.nests(parent.name(), name)),
        }
    }

    /// Its place without the position, which costs a pass over the text.
    pub(crate) fn path(self) -> String {
        match self.attribute {
            Some(attribute) => format!("{}/@{}", self.element.path(), Shown(attribute.name())),
            None => self.element.path(),
        }
    }

    /// Whether it stands rightly in a subtree that reuses sensitive names, as a location's `Configuration` does.
    fn is_harmless_namesake(self, schema: &Schema) -> bool {
        let steps = std::iter::once(self.element).chain(self.element.ancestors());
        let mut steps = steps.filter(|step| step.id() > 0 && !step.has_name("anyExt"));
        self.is_in_clear_subtree(schema)
            && steps.all(|step| Self::content_of(step).is_in_place(schema))
    }

    fn is_in_clear_subtree(self, schema: &Schema) -> bool {
        let mut chain = std::iter::once(self.element).chain(self.element.ancestors());
        let under_root =
            |element: &Element<'_>| element.parent().is_some_and(|parent| parent.id() == 0);
        !schema.clear.is_empty()
            && chain
                .find(under_root)
                .is_some_and(|top| schema.clear.contains(&top.name()))
    }

    /// Its value, if that is long enough to be an encrypted URI.
    #[inline(always)]
    pub(super) fn possible_uri(&self) -> Option<Cow<'_, str>> {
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
        let step = visit(Item {
            element,
            attribute: None,
        })?;
        next = if step == Step::Over || is_encrypted_data(element) {
            element.after()
        } else {
            next + 1
        };
    }
    Ok(())
}

/// Which items a sender encrypts, and in what form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    pub(crate) release: Release,
    pub(crate) whole_lists: bool,
    pub(crate) host: uri::Host,
    pub(crate) added: Vec<Path>,
    pub(crate) exempt: Vec<Path>,
}

impl Selection {
    pub(crate) const BY_RULES: Self = Self {
        release: Release::NEWEST,
        whole_lists: false,
        host: uri::Host::Encryption,
        added: Vec::new(),
        exempt: Vec::new(),
    };

    /// `rule` is the item's.
    #[inline(always)]
    pub(crate) fn has(&self, item: Item<'_>, rule: Option<&Rule>, marks: &Marks) -> bool {
        let is_by_rule = rule.is_some_and(|rule| rule.since <= self.release);
        if marks.is_empty() && !self.whole_lists && self.added.is_empty() && self.exempt.is_empty()
        {
            return is_by_rule;
        }
        (is_by_rule || self.adds(item, marks)) && !self.exempts(item)
    }

    /// Whether the caller has asked for the item to stay in clear.
    #[inline]
    pub(crate) fn exempts(&self, item: Item<'_>) -> bool {
        is_named(item, &self.exempt)
    }

    /// Whether the document leaves as one `EncryptedData`, as it came.
    pub(crate) fn has_whole(&self, root: Element<'_>, marks: &Marks) -> bool {
        schema::is_marked_whole(marks, root.name()) && !self.exempts(Item::content_of(root))
    }

    fn adds(&self, item: Item<'_>, marks: &Marks) -> bool {
        let is_list = item.element.id() == 0
            && item.attribute.is_none()
            && item.element.has_name("resource-lists");
        self.whole_lists && is_list
            || is_named(item, &self.added)
            || !marks.is_empty() && marks.contains(&item.mark())
    }
}

fn is_named(item: Item<'_>, paths: &[Path]) -> bool {
    paths
        .iter()
        .any(|path| path.matches(item.element, item.attribute))
}

/// Whether every sender encrypts the item unasked, so that it needs no mark.
pub(super) fn is_always_selected(item: Item<'_>, schema: Option<&Schema>, plaintext: &str) -> bool {
    let hid_a_shell = |rule: &Rule| rule.shell_of.is_some() && plaintext.contains('<');
    item.rule(schema)
        .is_some_and(|rule| rule.since == Release::OLDEST && !hid_a_shell(rule))
}

/// Refuses a received document in which a required item is not encrypted.
pub(crate) fn check_encrypted(tree: &Tree<'_>, schema: Option<&Schema>) -> Result<()> {
    walk(tree, |item| {
        if !item.is_required(schema) {
            Ok(Step::Into)
        } else if item.is_clear() {
            Err(not_encrypted(item))
        } else {
            Ok(Step::Over)
        }
    })
}

#[cold]
fn not_encrypted(item: Item<'_>) -> Error {
    let cause = "a sensitive item is in clear, not encrypted";
    let error = Error::new(ErrorKind::NotEncrypted, cause).at(item.place());
    // TS 24.379 has an answer only for an element that claims to be encrypted (6.6.2.4.2 step 1).
    match item.element.attribute("type") {
        Some(kind) if kind.has_value("Encrypted") => {
            error.answered_with(Warning::UNABLE_TO_DECRYPT)
        }
        _ => error,
    }
}
