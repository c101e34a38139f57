//! The paths by which a caller adds or exempts items.

use crate::error::{Error, ErrorKind, Result, Shown};
use crate::xml::text::is_name;
use crate::xml::{Attribute, Element};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path {
    pub(crate) from_root: bool,
    pub(crate) elements: Vec<String>,
    pub(crate) attribute: Option<String>,
}

impl Path {
    pub(crate) fn parse(path: &str) -> Result<Self> {
        let (steps, attribute) = path
            .split_once("/@")
            .map_or((path, None), |(steps, name)| (steps, Some(name.to_owned())));
        let elements: Vec<_> = steps
            .strip_prefix('/')
            .unwrap_or(steps)
            .split('/')
            .map(str::to_owned)
            .collect();
        if !elements.iter().chain(&attribute).all(|name| is_name(name)) {
            let cause = format!(
                "`{}` is no path of the form element/element or element/@attribute",
                Shown(path)
            );
            return Err(Error::new(ErrorKind::InvalidValue, cause));
        }
        Ok(Self {
            from_root: steps.starts_with('/'),
            elements,
            attribute,
        })
    }

    pub(crate) fn matches(&self, element: Element<'_>, attribute: Option<Attribute<'_>>) -> bool {
        let (last, outer) = self.elements.split_last().expect("a path has a step");
        let mut ancestors = element.ancestors().map(Element::name);
        // Models and JSON hide `anyExt`, so a path may leave it out.
        let is_next =
            |step: &String| ancestors.find(|name| name == step || *name != "anyExt") == Some(step);
        self.attribute.as_deref() == attribute.map(Attribute::name)
            && element.has_name(last)
            && outer.iter().rev().all(is_next)
            && (!self.from_root || ancestors.next().is_none())
    }
}
