//! What a modelled element holds beyond its schema.

use std::collections::BTreeMap;

use super::unknown::{Attribute, Declarations, Element, Node};
use crate::schema::Marks;

pub(super) const ANY_EXT: &str = "anyExt";

/// Ends the key under which a field's occurrences are kept whole, if their values have no form in the model.
pub(super) const UNREAD: &str = "#unread";

/// The unknown attributes and children of a modelled element, which are written back with it.
///
/// It also remembers which of the element's items arrived encrypted, so that they leave encrypted
/// wherever the element is moved. That memory takes no part in comparisons.
#[derive(Clone, Default, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Extensions(Option<Box<Kept>>);

#[derive(Clone, Debug, Default, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default, deny_unknown_fields)
)]
pub(super) struct Kept {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub(super) attributes: Vec<Attribute>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub(super) elements: Vec<Element>,
    /// The same for children that have no struct of their own: `anyExt`, wrappers and simple values.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "BTreeMap::is_empty"))]
    pub(super) within: BTreeMap<String, Extensions>,
    #[cfg_attr(
        feature = "serde",
        serde(skip_serializing_if = "Declarations::is_empty")
    )]
    pub(super) declarations: Declarations,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Marks::is_empty"))]
    pub(super) encrypted: Marks,
    /// On a root: the document is another's, and leaves with any count or number that it came with.
    #[cfg_attr(
        feature = "serde",
        serde(rename = "as-received", skip_serializing_if = "std::ops::Not::not")
    )]
    pub(super) as_received: bool,
}

static NOTHING: Kept = Kept {
    attributes: Vec::new(),
    elements: Vec::new(),
    within: BTreeMap::new(),
    declarations: Declarations::new(),
    encrypted: Marks::new(),
    as_received: false,
};

impl Extensions {
    /// Whether there is no unknown content.
    pub fn is_empty(&self) -> bool {
        *self.kept() == NOTHING
    }

    /// The unknown attributes.
    pub fn attributes(&self) -> &[Attribute] {
        &self.kept().attributes
    }

    /// The unknown children.
    pub fn elements(&self) -> &[Element] {
        &self.kept().elements
    }

    /// The unknown members of the element's `anyExt`.
    pub fn any_ext(&self) -> &[Element] {
        &self.kept().within(ANY_EXT).elements
    }

    /// Adds an attribute.
    pub fn push_attribute(&mut self, attribute: Attribute) {
        self.kept_mut().attributes.push(attribute);
    }

    /// Adds a child. The schemas admit only those of other namespaces.
    pub fn push_element(&mut self, element: Element) {
        self.kept_mut().elements.push(element);
    }

    /// Adds a member to the element's `anyExt`.
    pub fn push_any_ext(&mut self, element: Element) {
        self.kept_mut()
            .within
            .entry(ANY_EXT.to_owned())
            .or_default()
            .push_element(element);
    }

    /// Drops all unknown content.
    pub fn clear(&mut self) {
        let Kept {
            encrypted,
            as_received,
            ..
        } = self.0.take().map(|kept| *kept).unwrap_or_default();
        if as_received || !encrypted.is_empty() {
            *self.kept_mut() = Kept {
                encrypted,
                as_received,
                ..Kept::default()
            };
        }
    }

    /// Drops the fields that could not be read, and each unknown child that has an element whose name `is_unwanted`.
    /// Adds the names of both to `dropped`.
    pub(crate) fn drop_unread_and(
        &mut self,
        is_unwanted: fn(&str) -> bool,
        dropped: &mut Vec<String>,
    ) {
        fn has(element: &Element, is_unwanted: fn(&str) -> bool) -> bool {
            let in_node =
                |node: &Node| matches!(node, Node::Element(inner) if has(inner, is_unwanted));
            is_unwanted(element.name()) || element.content().iter().any(in_node)
        }
        let Some(kept) = &mut self.0 else { return };
        let unwanted = kept
            .elements
            .extract_if(.., |element| has(element, is_unwanted));
        dropped.extend(unwanted.map(|element| element.name().to_owned()));
        dropped.extend(
            kept.within
                .keys()
                .filter_map(|key| key.strip_suffix(UNREAD))
                .map(str::to_owned),
        );
        kept.within.retain(|key, _| !key.ends_with(UNREAD));
        for inner in kept.within.values_mut() {
            inner.drop_unread_and(is_unwanted, dropped);
        }
    }

    /// Drops what is kept within each occurrence of the child `name`.
    pub(super) fn drop_within(&mut self, name: &str) {
        if let Some(kept) = &mut self.0 {
            kept.within
                .retain(|key, _| key.split('[').next() != Some(name));
        }
    }

    pub(crate) fn marks(&self) -> &Marks {
        &self.kept().encrypted
    }

    pub(crate) fn add_marks(&mut self, marks: Marks) {
        if !marks.is_empty() {
            self.kept_mut().encrypted.extend(marks);
        }
    }

    /// About what it takes of the heap, apart from its elements and attributes.
    pub(super) fn overhead(&self) -> usize {
        let map = |entries: usize| if entries == 0 { 0 } else { 400 + 64 * entries };
        self.0.as_ref().map_or(0, |kept| {
            let marks: usize = kept.encrypted.iter().map(String::len).sum();
            size_of::<Kept>()
                + map(kept.within.len())
                + map(kept.declarations.len())
                + map(kept.encrypted.len())
                + marks
        })
    }

    pub(super) fn is_unused(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub(super) fn kept(&self) -> &Kept {
        self.0.as_deref().unwrap_or(&NOTHING)
    }

    pub(super) fn kept_mut(&mut self) -> &mut Kept {
        self.0.get_or_insert_default()
    }
}

impl Kept {
    pub(super) fn within_mut(&mut self, key: &str) -> &mut Self {
        self.within.entry(key.to_owned()).or_default().kept_mut()
    }

    pub(super) fn nothing() -> &'static Self {
        &NOTHING
    }

    #[inline]
    pub(super) fn within(&self, key: &str) -> &Self {
        if self.within.is_empty() {
            &NOTHING
        } else {
            self.within.get(key).map_or(&NOTHING, Extensions::kept)
        }
    }
}

impl PartialEq for Kept {
    fn eq(&self, other: &Self) -> bool {
        self.attributes == other.attributes
            && self.elements == other.elements
            && self.within == other.within
    }
}

impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        self.kept() == other.kept()
    }
}

impl std::fmt::Debug for Extensions {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Kept {
            attributes,
            elements,
            within,
            ..
        } = self.kept();
        f.debug_list()
            .entries(attributes)
            .entries(elements)
            .entries(within)
            .finish()
    }
}
