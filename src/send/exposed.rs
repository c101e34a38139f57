//! Lists what is sensitive and would leave in clear all the same.

use std::collections::HashSet;

use super::profile::Profile;
use crate::budget::Budget;
use crate::entity::{Content, Entity, XmlPart};
use crate::error::{Place, Result};
use crate::protect::sensitive::{Step, walk};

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
    let mut listed = HashSet::new();
    walk(&xml.tree, |item| {
        let rule = item.rule(xml.schema());
        if profile.encrypt && profile.selection.has(item, rule, &xml.marks) {
            return Ok(Step::Over);
        }
        if !(rule.is_some() && item.shows_anything() || item.is_exposed(xml.schema())) {
            return Ok(Step::Into);
        }
        let path = item.path();
        // Even a path that is not kept has cost the time to write it.
        budget.spend(path.len())?;
        if !listed.contains(&path) {
            budget.spend(2 * path.len() + 256)?;
            budget.push(&mut places, Place::of_path(path.clone()))?;
            listed.insert(path);
        }
        Ok(Step::Over)
    })?;
    Ok(places)
}
