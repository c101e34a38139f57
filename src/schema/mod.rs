//! What the generator records about a document type, for the models and the protection alike.

mod marks;
mod names;
mod rules;

pub(crate) use marks::{Marks, is_marked_whole, mark, marked_items, whole_mark};
pub(crate) use names::{NameIndex, bits};
pub(crate) use rules::{Rule, Rules, Typed, setters};

/// The version of TS 24.379 whose schemas a body is written to. Every version is always read.
///
/// Writing a value that the chosen version has no place for is an error. The default is the newest that
/// this crate knows, and will move with it: name a version to keep the output fixed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Release {
    /// Release 17. `associated-group-id` is plain text, and is encrypted only if it arrived so.
    V17_15,
    /// Early Release 18, as in the conformance suite. `associated-group-id` is still plain text.
    V18_8,
    /// Late Release 18.
    V18_13,
    /// The newest schemas, which Release 19 shares.
    #[default]
    V20_0,
}

impl Release {
    pub(crate) const OLDEST: Self = Self::V17_15;
    pub(crate) const NEWEST: Self = Self::V20_0;
}

impl std::fmt::Display for Release {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::V17_15 => "V17.15.0",
            Self::V18_8 => "V18.8.0",
            Self::V18_13 => "V18.13.0",
            Self::V20_0 => "V20.0.0",
        })
    }
}

/// One type of document. It is `pub` only to appear in a sealed trait.
#[derive(Debug)]
pub struct Schema {
    pub(crate) media_type: &'static str,
    /// What some clause calls it instead. Services may share such a name.
    pub(crate) other_media_types: &'static [&'static str],
    pub(crate) root: &'static str,
    /// The root's namespace, then those of the extensions.
    pub(crate) namespaces: &'static [Namespace],
    pub(crate) sensitive: Rules,
    /// The items of other documents that are encrypted in this one too, unless it has their names for its own.
    pub(crate) borrowed: &'static Rules,
    /// What is sensitive, but has no encrypted form.
    pub(crate) exposed: Rules,
    /// Children of the root in which nothing is sensitive, though they reuse sensitive names.
    pub(crate) clear: &'static [&'static str],
    /// The elements in those that do so, each after its parent.
    pub(crate) namesakes: &'static [(&'static str, &'static str)],
    /// Elements that must never pass for absent: one that stands where it cannot be read is an error.
    pub(crate) vital: &'static [&'static str],
    /// The children that any wrapper may hold.
    pub(crate) value_elements: &'static [&'static str],
    /// Each element that has children or attributes, in order of name, with their names. `anyExt` is left out.
    pub(crate) outline: &'static [(&'static str, &'static [&'static str])],
    /// The keys of the JSON form that stand for no element.
    pub(crate) choice_keys: &'static [&'static str],
    /// Values hold XPath, which depends on the namespace declarations around it.
    pub(crate) has_selectors: bool,
    /// Programs took it as octets before it had a model. It keeps them, and is not refused for its model's sake.
    pub(crate) keeps_octets: bool,
}

#[derive(Debug)]
pub(crate) struct Namespace {
    pub(crate) name: &'static str,
    pub(crate) prefix: &'static str,
    pub(crate) misspelt: &'static [&'static str],
}

impl Schema {
    pub(crate) fn namespace(&self) -> &'static Namespace {
        &self.namespaces[0]
    }

    /// Whether it is mcptt-info or a twin of another service, which says how grave a call is.
    pub(crate) fn is_info(&self) -> bool {
        !self.vital.is_empty()
    }

    /// Whether it has an element of this name, or this attribute on one.
    pub(crate) fn declares(&self, element: &str, attribute: Option<&str>) -> bool {
        let is_attribute = |name: &&str| name.strip_prefix('@') == attribute;
        match attribute {
            Some(_) => self.inside(element).iter().any(is_attribute),
            None => {
                element == self.root
                    || self
                        .outline
                        .iter()
                        .any(|(_, inner)| inner.contains(&element))
            }
        }
    }

    /// Whether it has this child in this parent, or in the parent's `anyExt`.
    pub(crate) fn nests(&self, parent: &str, child: &str) -> bool {
        self.inside(parent).contains(&child)
    }

    /// The names of an element's children and attributes.
    fn inside(&self, element: &str) -> &'static [&'static str] {
        let found = self
            .outline
            .binary_search_by_key(&element, |(name, _)| name);
        found.map_or(&[], |at| self.outline[at].1)
    }

    /// The namespace of this schema that `written` names or misspells.
    pub(crate) fn recognise(&self, written: &str) -> Option<&'static Namespace> {
        self.namespaces
            .iter()
            .find(|known| known.is_meant_by(written))
    }

    /// Whether the reader may take a name in the namespace `written` for one of its own.
    pub(crate) fn tolerates(&self, written: &str) -> bool {
        written.is_empty() || self.recognise(written).is_some()
    }
}

impl Namespace {
    pub(crate) fn is_meant_by(&self, written: &str) -> bool {
        written == self.name
            || written.eq_ignore_ascii_case(self.name)
            || self.misspelt.contains(&written)
    }
}
