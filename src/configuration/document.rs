//! Finds the settings of a service configuration document, each only in its own place.

use std::borrow::Cow;

use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::xml::{Element, Tree};

const ROOT: &str = "service-configuration-info";
const PARAMS: &str = "service-configuration-params";
const ON_NETWORK: &str = "on-network";
/// The same element, as TS 24.379 6.2.8.1.15 spells it.
const ON_NETWORK_IN_PROCEDURES: &str = "OnNetwork";

/// The names that differ between the three documents.
#[derive(Clone, Copy)]
pub(super) struct Service {
    namespace: &'static str,
    pub(super) between_servers: &'static str,
}

impl Service {
    pub(super) const MCPTT: Self = Self {
        namespace: "urn:3gpp:ns:mcpttServiceConfig:1.0",
        between_servers: "protection-between-mcptt-servers",
    };
    pub(super) const MCVIDEO: Self = Self {
        namespace: "urn:3gpp:ns:mcvideoServiceConfig:1.0",
        between_servers: "protection-between-mcvideo-servers",
    };
    pub(super) const MCDATA: Self = Self {
        namespace: "urn:3gpp:ns:mcdataServiceConfig:1.0",
        between_servers: "protection-between-mcdata-servers",
    };
}

/// A well-formed document of one service, with one `service-configuration-params`.
pub(super) struct Document<'a> {
    tree: Tree<'a>,
    pub(super) service: Service,
}

impl<'a> Document<'a> {
    pub(super) fn parse(xml: &'a [u8], service: Service) -> Result<Self> {
        let budget = Budget::new(Limits::DEFAULT);
        let tree = Tree::parse_standalone(xml, &budget, &mut Notes::default())?;
        let document = Self { tree, service };
        document.check_outline()?;
        Ok(document)
    }

    fn check_outline(&self) -> Result<()> {
        let root = self.tree.root();
        if !self.is(root, ROOT) {
            let cause = format!("the root is not `{ROOT}` of {}", self.service.namespace);
            return Err(root.error(ErrorKind::UnexpectedRoot, cause));
        }
        let mut params = self.children(root, PARAMS);
        if params.next().is_none() {
            return Err(root.error(ErrorKind::MissingValue, format!("`{PARAMS}` is missing")));
        }
        // A second one could switch off what the first leaves on by its silence.
        params.next().map_or(Ok(()), |second| {
            Err(second.error(ErrorKind::Conflict, "a document configures only one domain"))
        })
    }

    /// Whether the element has this name, in the service's namespace.
    fn is(&self, element: Element<'_>, name: &str) -> bool {
        element.is(self.service.namespace, name)
    }

    pub(super) fn children<'t>(
        &self,
        parent: Element<'t>,
        name: &str,
    ) -> impl Iterator<Item = Element<'t>> {
        parent.children().filter(move |child| self.is(*child, name))
    }

    /// Whether it is the `on-network` of the root's `service-configuration-params`.
    pub(super) fn is_on_network(&self, element: Element<'_>) -> bool {
        let mut ancestors = element.ancestors();
        (self.is(element, ON_NETWORK) || self.is(element, ON_NETWORK_IN_PROCEDURES))
            && ancestors.next().is_some_and(|above| self.is(above, PARAMS))
            && ancestors.count() == 1
    }

    /// Whether it is a child of that `on-network`, with this name.
    pub(super) fn is_section(&self, element: Element<'_>, name: &str) -> bool {
        self.is(element, name)
            && element
                .parent()
                .is_some_and(|parent| self.is_on_network(parent))
    }

    pub(super) fn sections(&self, name: &str) -> impl Iterator<Item = Element<'_>> {
        self.tree
            .elements()
            .filter(move |element| self.is_section(*element, name))
    }

    /// The value of the setting `name`, if the document has it.
    ///
    /// The whole document is searched, so that one under a wrong parent is an error and does not pass for absent.
    pub(super) fn setting<T: PartialEq>(
        &self,
        name: &str,
        is_its_parent: impl Fn(Element<'_>) -> bool,
        read: impl Fn(Element<'_>) -> Result<T>,
    ) -> Result<Option<T>> {
        let namesakes = self
            .tree
            .elements()
            .filter(|element| element.has_name(name) && !self.is_in_extension(*element));
        agreed(namesakes, |element| {
            if self.is(element, name) && element.parent().is_some_and(&is_its_parent) {
                read(element)
            } else {
                let cause = "the setting is out of its place or namespace";
                Err(element.error(ErrorKind::InvalidValue, cause))
            }
        })
    }

    /// The schemas' `##other` admits any namespace but their own and none.
    fn is_in_extension(&self, element: Element<'_>) -> bool {
        let is_foreign =
            |element: Element<'_>| ![self.service.namespace, ""].contains(&element.namespace());
        is_foreign(element) || element.ancestors().any(is_foreign)
    }
}

/// The value that all the elements have, if there are any.
pub(super) fn agreed<'t, T: PartialEq>(
    elements: impl Iterator<Item = Element<'t>>,
    read: impl Fn(Element<'t>) -> Result<T>,
) -> Result<Option<T>> {
    let mut earlier = None;
    for element in elements {
        let value = read(element)?;
        if earlier.is_some_and(|earlier| earlier != value) {
            return Err(element.error(ErrorKind::Conflict, "an earlier one has another value"));
        }
        earlier = Some(value);
    }
    Ok(earlier)
}

/// The trimmed text of an element that holds nothing else.
pub(super) fn simple_value(element: Element<'_>) -> Result<Cow<'_, str>> {
    if element.has_children() {
        return Err(element.error(ErrorKind::InvalidValue, "text was expected, not an element"));
    }
    Ok(element.trimmed_text().0)
}

/// The error for a setting that `on-network` lacks.
pub(super) fn absent(name: &str) -> Error {
    Error::new(ErrorKind::MissingValue, format!("`{name}` is missing"))
        .under(ON_NETWORK)
        .under(PARAMS)
        .under(ROOT)
}
