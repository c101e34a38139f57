//! Says of each item of a document whether it is sensitive, by the document's tables.

mod item;
mod mentions;
mod selection;

pub(crate) use item::{Item, Step, walk};
pub(crate) use mentions::uri_around_root;
pub(crate) use selection::Selection;

use crate::error::{Error, ErrorKind, Result};
use crate::schema::{Release, Rule, Rules, Schema};
use crate::sip::Warning;
use crate::xml::{Attribute, Tree};

impl Item<'_> {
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
                .filter(|_| self.has_standard_name() && !schema.declares(element, attribute))?,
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

    /// Whether its schema marks it as sensitive with no encrypted form, and it shows a value.
    pub(crate) fn is_exposed(self, schema: Option<&Schema>) -> bool {
        schema.is_some_and(|schema| {
            let mut rules = schema.exposed.on_element(self.element.name());
            rules.any(|rule| self.is_named_by(rule))
                && !self.is_harmless_namesake(schema)
                && self.is_clear()
        })
    }

    /// Whether the schema has it where it stands.
    fn is_in_place(self, schema: &Schema) -> bool {
        let name = self.element.name();
        match self.attribute {
            Some(attribute) => schema.declares(name, Some(attribute.name())),
            None => self
                .parent_name()
                .is_some_and(|parent| schema.nests(parent, name)),
        }
    }

    /// Whether it stands rightly in a subtree that reuses sensitive names, as a location's `Configuration` does.
    fn is_harmless_namesake(self, schema: &Schema) -> bool {
        let is_listed = |parent| schema.namesakes.contains(&(parent, self.element.name()));
        self.is_in_clear_subtree(schema) && self.parent_name().is_some_and(is_listed)
    }

    #[inline]
    fn is_in_clear_subtree(self, schema: &Schema) -> bool {
        !schema.clear.is_empty()
            && self
                .top()
                .is_some_and(|top| schema.clear.contains(&top.name()))
    }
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
