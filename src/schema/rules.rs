//! The tables of sensitive items.

use super::Release;
use super::names::{NameIndex, bits};

/// A table of items. Names match in any letter case.
#[derive(Debug)]
pub(crate) struct Rules {
    rules: &'static [Rule],
    elements: NameIndex,
    /// A bit for each rule that is on an attribute.
    on_attributes: u128,
    pub(crate) carry_bodies: bool,
}

impl Rules {
    pub(crate) const NONE: &Self = &Self::new(&[]);

    pub(crate) const fn new(rules: &'static [Rule]) -> Self {
        let mut all = Self {
            rules,
            elements: NameIndex::EMPTY,
            on_attributes: 0,
            carry_bodies: false,
        };
        let mut at = 0;
        while at < rules.len() {
            all.elements.insert(at, rules[at].element);
            all.on_attributes |= (rules[at].attribute.is_some() as u128) << at;
            all.carry_bodies |= rules[at].carries_body;
            at += 1;
        }
        all
    }

    /// The rules on an element's content and on its attributes.
    pub(crate) fn on_element(&self, element: &str) -> impl Iterator<Item = &'static Rule> {
        let rules = self.rules;
        bits(self.elements.candidates(element))
            .map(|at| &rules[at])
            .filter(move |rule| is_same(rule.element, element))
    }

    /// Rules out most items without comparing a name.
    #[inline(always)]
    pub(crate) fn may_have(&self, element: &str, is_attribute: bool) -> bool {
        let of_kind = if is_attribute {
            self.on_attributes
        } else {
            !self.on_attributes
        };
        self.elements.candidates(element) & of_kind != 0
    }

    pub(crate) fn find(&self, element: &str, attribute: Option<&str>) -> Option<&'static Rule> {
        self.on_element(element)
            .find(|rule| is_same(rule.attribute.unwrap_or(""), attribute.unwrap_or("")))
    }
}

#[inline]
fn is_same(one: &str, other: &str) -> bool {
    one.len() == other.len() && (one.is_empty() || one == other || one.eq_ignore_ascii_case(other))
}

/// A sensitive item: an element's content, or one of its attributes.
///
/// A rule matches by local name, in any case and namespace and under any parent. That is wider than anything
/// the reader tolerates, so no tolerated form escapes encryption.
#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) element: &'static str,
    pub(crate) attribute: Option<&'static str>,
    /// It must arrive encrypted.
    pub(crate) required: bool,
    pub(crate) typed: Typed,
    /// The element is the item only when it lacks this child, which is the item otherwise.
    pub(crate) shell_of: Option<&'static str>,
    /// Earlier releases have no encrypted form of it.
    pub(crate) since: Release,
    /// From that release on, its value stands in this child. Before, it is bare text.
    pub(crate) wraps: Option<&'static str>,
    /// The URI may carry a `body=` header.
    pub(crate) carries_body: bool,
}

/// When an element has a `type` of `Normal` or `Encrypted`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Typed {
    Never,
    Always,
    /// The text gives it one (TS 24.379 F.1.3 item 3), though the schema has a plain value.
    IfEncrypted,
}

/// Defines `const` methods that each set one field.
macro_rules! setters {
    ($($method:ident($($argument:ident: $type:ty)?) => $field:ident = $value:expr;)*) => {$(
        pub(crate) const fn $method(mut self $(, $argument: $type)?) -> Self {
            self.$field = $value;
            self
        }
    )*};
}
pub(crate) use setters;

impl Rule {
    pub(crate) const fn on(element: &'static str) -> Self {
        Self {
            element,
            attribute: None,
            required: false,
            typed: Typed::Never,
            shell_of: None,
            since: Release::OLDEST,
            wraps: None,
            carries_body: false,
        }
    }

    setters! {
        attribute(name: &'static str) => attribute = Some(name);
        required() => required = true;
        typed() => typed = Typed::Always;
        typed_if_encrypted() => typed = Typed::IfEncrypted;
        shell_of(child: &'static str) => shell_of = Some(child);
        since(release: Release) => since = release;
        wraps(child: &'static str) => wraps = Some(child);
        carries_body() => carries_body = true;
    }
}
