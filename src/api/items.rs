//! Reads a body's values by their paths.

use crate::body::{Body, Part};
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Envelope, parse_xml};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::mime::ContentType;
use crate::model::Extent;
use crate::model::document::DocumentType;
use crate::protect::Path;
use crate::send::paths::{self, Resolved};
use crate::xml::{Element, Tree};

impl Body {
    /// The text of each element or attribute that `path` names, in order. Paths are as for
    /// [`Profile::also_encrypt`](crate::Profile::also_encrypt).
    ///
    /// A path that some schema has is looked up in the models alone, so no vendor's namesake can pose as a standard
    /// item, and a boolean is `true` or `false`. Any other is looked up in all the XML.
    ///
    /// ```
    /// use mcptt_codec::procedure::Client;
    ///
    /// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
    /// let body = alice.private_call("sip:bob@mcptt.example").emergency().into_request()?.body;
    ///
    /// assert_eq!(body.items("emergency-ind")?, ["true"]);
    /// assert_eq!(body.items("entry/@uri")?, ["sip:bob@mcptt.example"]);
    /// assert!(body.items("mc-org")?.is_empty());
    /// assert!(body.items("emergency_ind").is_err());
    /// # Ok::<(), mcptt_codec::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `path` is malformed, is a mistake for a known item, or names an element that holds several others. Also if
    /// nothing is found, but a `message/sip` part has the item, or a document that could have it is
    /// [unreadable](Part::is_unreadable) or was given as octets.
    pub fn items(&self, path: &str) -> Result<Vec<String>> {
        self.values_at(&paths::resolve(path)?)
    }

    fn values_at(&self, resolved: &Resolved) -> Result<Vec<String>> {
        let mut values = Vec::new();
        for part in self.flattened() {
            let found = values_in(part, resolved);
            values.extend(found.map_err(|error| error.in_part(None, part.content_type()))?);
        }
        if values.is_empty() {
            self.flattened()
                .try_for_each(|part| check_lacks(part, resolved))?;
        }
        Ok(values)
    }
}

/// An item must not pass for absent because it stands where it is not looked up.
fn check_lacks(part: &Part, resolved: &Resolved) -> Result<()> {
    let cause = match part.body() {
        Some(inner) if !inner.values_at(resolved)?.is_empty() => {
            "the item is only in a message inside the body; read that part"
        }
        _ if part.is_unreadable() => "the item may be in a part that could not be read",
        _ if resolved.is_known && part.document().is_none() && has_model(part) => {
            "the item may be in a document that is there as octets alone"
        }
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::InvalidValue, cause).in_part(None, part.content_type()))
}

fn has_model(part: &Part) -> bool {
    DocumentType::of_media_type(ContentType::new(part.content_type()).media()).is_some()
}

fn values_in(part: &Part, resolved: &Resolved) -> Result<Vec<String>> {
    let Some(tree) = searched_xml(part, resolved.is_known)? else {
        return Ok(Vec::new());
    };
    let mut values = Vec::new();
    for element in tree.elements() {
        let names = |attribute| {
            let matches = |path: &Path| path.matches(element, attribute);
            resolved.paths.iter().any(matches)
        };
        let attributes = element.attributes().filter(|&it| names(Some(it)));
        values.extend(attributes.map(|attribute| attribute.value().into_owned()));
        if names(None) {
            values.push(value_of(element)?);
        }
    }
    Ok(values)
}

fn searched_xml(part: &Part, is_standard_item: bool) -> Result<Option<Tree<'_>>> {
    // The part is in memory already, and may have come under raised limits.
    let budget = &Budget::new(Limits::HIGHEST);
    let extent = if is_standard_item {
        Extent::Fields
    } else {
        Extent::Whole
    };
    match (part.document(), part.bytes()) {
        (Some(document), _) => document.to_tree(extent, budget).map(Some),
        (None, Some(octets)) if !is_standard_item && !part.is_unreadable() => {
            let envelope = Envelope::bare(part.content_type(), octets, 0);
            budget.admit(octets.len());
            let parse = || Ok(parse_xml(&envelope, None, budget, &mut Notes::default())?.0);
            envelope.media().is_xml().then(parse).transpose()
        }
        _ => Ok(None),
    }
}

/// A wrapper's value is in its one child.
fn value_of(mut element: Element<'_>) -> Result<String> {
    while let Some(child) = element.children().next() {
        if child.after() < element.after() || element.has_visible_text() {
            let cause = "the element holds several items; name one of them";
            return Err(element.error(ErrorKind::InvalidValue, cause));
        }
        element = child;
    }
    Ok(element.trimmed_text().0.into_owned())
}
