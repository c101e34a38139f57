//! Lists what is sensitive and would leave in clear all the same.

use std::collections::HashSet;

use super::profile::Profile;
use crate::budget::Budget;
use crate::entity::{Content, Entity, XmlPart};
use crate::error::{Place, Result};
use crate::protect::sensitive::{Item, Step, uri_around_root, walk};
use crate::xml::{Attribute, Element};

/// Each path stands once for each part.
pub(crate) fn exposed(
    entity: &Entity<'_, Box<XmlPart<'_>>>,
    profile: &Profile,
    budget: &Budget,
) -> Result<Vec<Place>> {
    let mut places = Vec::new();
    if let Content::Xml(xml) = &entity.content {
        places = in_xml(xml, profile, budget).map_err(|error| entity.envelope.locate(error))?;
    }
    for inner in entity.content.inner() {
        places.extend(exposed(inner, profile, budget)?);
    }
    for place in &mut places {
        place.enclose(
            entity.envelope.head.index(),
            entity.envelope.media().essence,
        );
    }
    Ok(places)
}

fn in_xml(xml: &XmlPart<'_>, profile: &Profile, budget: &Budget) -> Result<Vec<Place>> {
    let mut places = Vec::new();
    if profile.encrypt && profile.selection.has_whole(xml.tree.root(), &xml.marks) {
        return Ok(places);
    }
    if uri_around_root(&xml.tree).is_some() {
        places.push(Place::of_path("/".to_owned()));
    }
    let mut listed = HashSet::new();
    walk(&xml.tree, |item| {
        let rule = item.rule(xml.schema());
        if profile.encrypt && profile.selection.has(item, rule, &xml.marks) {
            return Ok(Step::Over);
        }
        let is_sensitive = rule.is_some() && item.shows_anything() || item.is_exposed(xml.schema());
        if is_sensitive || item.mentioned_uri().is_some() {
            let names = names_up_to_root(item);
            let size: usize = names.iter().map(|name| name.len() + 1).sum();
            // Even a path that is listed already has cost the time to compare it.
            budget.spend(size / 4)?;
            if listed.insert(names) {
                let path = item.path();
                budget.spend(8 * size + 2 * path.len() + 256)?;
                budget.push(&mut places, Place::of_path(path))?;
            }
        }
        Ok(if is_sensitive { Step::Over } else { Step::Into })
    })?;
    Ok(places)
}

/// The first is its attribute's, or empty.
fn names_up_to_root<'t>(item: Item<'t>) -> Vec<&'t str> {
    let own = [
        item.attribute.map_or("", Attribute::name),
        item.element.name(),
    ];
    own.into_iter()
        .chain(item.element.ancestors().map(Element::name))
        .collect()
}
