//! Chooses the prefix of each name that is written.

use std::borrow::Cow;

use super::index::XML_NAMESPACE;
use super::scope::Scope;

/// The name of an element or attribute. The caller vouches that `prefix` and `local` are XML names.
#[derive(Clone, Copy)]
pub(crate) struct Name<'a> {
    pub(crate) namespace: &'a str,
    /// A wish, granted unless the prefix is taken.
    pub(crate) prefix: &'a str,
    pub(crate) local: &'a str,
}

/// How many prefixes may be declared on the root on behalf of its descendants.
const MOST_HOISTED: usize = 16;

pub(super) struct Prefixes<'a> {
    scope: Scope<Cow<'a, str>, &'a str>,
    /// Bindings for the root's start tag, which saves declaring an extension on each of its elements.
    pub(super) hoisted: Vec<(&'a str, &'a str)>,
    invented: usize,
}

impl<'a> Prefixes<'a> {
    pub(super) fn new() -> Self {
        Self {
            scope: Scope::new(),
            hoisted: Vec::new(),
            invented: 0,
        }
    }

    /// How many bindings are in scope. The writer declares those that a name adds.
    pub(super) fn len(&self) -> usize {
        self.scope.len()
    }

    pub(super) fn binding(&self, position: usize) -> (Cow<'a, str>, &'a str) {
        self.scope.at(position).clone()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.scope.truncate(len);
    }

    pub(super) fn for_element(
        &mut self,
        name: Name<'a>,
        declarations: &[(&'a str, &'a str)],
    ) -> Cow<'a, str> {
        let outer = self.len();
        for &(prefix, namespace) in declarations {
            let displaces_own_name = prefix.is_empty() && name.namespace.is_empty();
            if !displaces_own_name && self.bound(prefix) != Some(namespace) {
                self.scope.push(prefix.into(), namespace);
            }
        }
        match self.usable(name, |_| true) {
            Some(prefix) => prefix,
            None if self
                .scope
                .position(name.prefix)
                .is_some_and(|position| position >= outer) =>
            {
                self.invent(name.namespace)
            }
            None => self.bind(name),
        }
    }

    pub(super) fn for_attribute(&mut self, name: Name<'a>) -> Cow<'a, str> {
        match self.usable(name, |prefix| !prefix.is_empty()) {
            Some(prefix) => prefix,
            // Rebinding a prefix here could change the meaning of the element's own name.
            None if self.bound(name.prefix).is_some() => self.invent(name.namespace),
            None => self.bind(name),
        }
    }

    fn bound(&self, prefix: &str) -> Option<&'a str> {
        self.scope.get(prefix).or_else(|| match prefix {
            "" => Some(""),
            "xml" => Some(XML_NAMESPACE),
            _ => self
                .hoisted
                .iter()
                .find(|(hoisted, _)| *hoisted == prefix)
                .map(|&(_, namespace)| namespace),
        })
    }

    fn usable(&self, name: Name<'a>, applies: fn(&str) -> bool) -> Option<Cow<'a, str>> {
        let is_usable =
            |prefix: &str| applies(prefix) && self.bound(prefix) == Some(name.namespace);
        if is_usable(name.prefix) {
            return Some(name.prefix.into());
        }
        self.scope
            .nearest()
            .find(|(prefix, _)| is_usable(prefix))
            .map(|(prefix, _)| prefix.clone())
    }

    fn bind(&mut self, name: Name<'a>) -> Cow<'a, str> {
        if self.bound(name.prefix).is_none() && self.hoisted.len() < MOST_HOISTED {
            self.hoisted.push((name.prefix, name.namespace))
        } else {
            self.scope.push(name.prefix.into(), name.namespace)
        }
        name.prefix.into()
    }

    fn invent(&mut self, namespace: &'a str) -> Cow<'a, str> {
        loop {
            self.invented += 1;
            let prefix = Cow::from(format!("ns{}", self.invented));
            if self.bound(&prefix).is_none() {
                self.scope.push(prefix.clone(), namespace);
                return prefix;
            }
        }
    }
}
