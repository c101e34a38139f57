//! Finds the field that an element or attribute stands for, and its place in the schema's order.

use crate::model::shape::{Field, Foreign, Kind, Shape};
use crate::schema::Namespace;
use crate::xml::{Attribute, Element};

#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) index: usize,
    pub(super) variant: usize,
    /// For a choice, the variant's field.
    pub(super) field: &'static Field,
    /// The namespace that the element should have.
    pub(super) namespace: &'static Namespace,
    /// The element is the child of the field's wrapper, without that wrapper.
    pub(super) lacks_wrapper: bool,
    /// Its namespace is known to be right.
    pub(super) is_exact: bool,
}

/// Where a child stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    Sequence,
    AnyExt,
    /// Beside the parent that it belongs in. That has been reported already.
    Stray,
}

impl Site {
    pub(super) fn of(field: &Field) -> Self {
        if matches!(field.kind, Kind::InAnyExt) {
            Self::AnyExt
        } else {
            Self::Sequence
        }
    }
}

#[inline]
pub(super) fn is_tolerated(written: &str, expected: &Namespace) -> bool {
    written.is_empty() || expected.is_meant_by(written)
}

/// `cursor` is where the search begins, since children mostly come in order.
pub(super) fn element(
    shape: &'static Shape,
    element: Element<'_>,
    own: &'static Namespace,
    cursor: usize,
    site: Site,
) -> Option<Found> {
    let (name, written) = (element.name(), element.namespace());
    let named = |index: usize| {
        let field = &shape.fields[index];
        let (variant, field) = match field.kind {
            Kind::Element | Kind::InAnyExt if field.name == name => (0, field),
            Kind::Choice(variants) => variants
                .iter()
                .enumerate()
                .find(|(_, variant)| variant.name == name)?,
            _ => return None,
        };
        Some(Found {
            index,
            variant,
            field,
            namespace: field.namespace.unwrap_or(own),
            lacks_wrapper: false,
            is_exact: false,
        })
    };
    // The location schema has some names both in a sequence and in its `anyExt`.
    let is_in_place =
        |found: &Found| (Site::of(found.field) == Site::AnyExt) == (site == Site::AnyExt);
    for found in (cursor..shape.fields.len()).filter_map(named) {
        if found.namespace.name == written && is_in_place(&found) {
            return Some(Found {
                is_exact: true,
                ..found
            });
        }
    }
    let all = || (0..shape.fields.len()).filter_map(named);
    let is_meant = |found: &Found| found.namespace.is_meant_by(written);
    let exact = all().find(|found| is_meant(found) && is_in_place(found));
    if exact.is_some() || !is_tolerated(written, own) {
        return exact.or_else(|| all().find(is_meant));
    }
    // An extension's element may lack its prefix, and so have its parent's namespace or none.
    all()
        .find(is_in_place)
        .or_else(|| all().next())
        .or_else(|| otherwise_named(shape, name, own))
}

/// The field that has this as its misspelt name, or as that of its wrapper's child.
///
/// The regroup procedures name `preconfigured-group`, and never the wrapper that the schema puts around it.
fn otherwise_named(shape: &'static Shape, name: &str, own: &'static Namespace) -> Option<Found> {
    let wraps = |field: &Field| {
        field
            .wrapper
            .is_some_and(|wrapper| !wrapper.typed && wrapper.child == name)
    };
    let is_meant = |field: &Field| field.misspelt == Some(name) || wraps(field);
    let index = shape.fields.iter().position(is_meant)?;
    let field = &shape.fields[index];
    Some(Found {
        index,
        variant: 0,
        field,
        namespace: own,
        lacks_wrapper: wraps(field),
        is_exact: false,
    })
}

/// The one element in or beside `parent` that stands for its missing number, whatever the case of its name.
pub(super) fn misspelt_near<'t>(
    parent: Element<'t>,
    field: &Field,
    own: &Namespace,
) -> Option<Element<'t>> {
    /// Each parent may search, so the search is short.
    const MOST_SEARCHED: usize = 32;
    let is_meant = |found: &Element<'_>| {
        found.name().eq_ignore_ascii_case(field.name)
            && is_tolerated(found.namespace(), own)
            && !found.has_children()
    };
    let siblings = parent.parent().into_iter().flat_map(Element::children);
    let mut found = parent
        .children()
        .take(MOST_SEARCHED)
        .chain(siblings.take(MOST_SEARCHED))
        .filter(is_meant);
    // A number names nobody, so it need not have been encrypted.
    let is_number =
        matches!(field.kind, Kind::Element) && field.range.is_some() && field.wrapper.is_none();
    found.next().filter(|_| is_number && found.next().is_none())
}

pub(super) fn attribute(
    shape: &'static Shape,
    attribute: Attribute<'_>,
    own: &Namespace,
) -> Option<(usize, &'static Field)> {
    let mut attributes = shape.fields[..shape.attributes].iter().enumerate();
    attributes.find(|(_, field)| {
        field.name == attribute.name()
            && is_tolerated(attribute.namespace(), field.namespace.unwrap_or(own))
    })
}

pub(super) fn rank_of_field(shape: &Shape, index: usize) -> usize {
    match shape.foreign {
        // The published schemas have an extension's elements under their wildcard.
        Foreign::Before(_) if shape.fields[index].namespace.is_some() => rank_of_foreign(shape),
        _ => 2 * index + 1,
    }
}

pub(super) fn rank_of_foreign(shape: &Shape) -> usize {
    match shape.foreign {
        Foreign::Before(index) => 2 * index,
        Foreign::Last => usize::MAX,
        Foreign::Anywhere => 2 * shape.fields.len() - 1,
    }
}

pub(super) fn rank_of_any_ext(shape: &Shape) -> usize {
    if shape.foreign == Foreign::Anywhere {
        rank_of_foreign(shape)
    } else {
        usize::MAX - 1
    }
}
