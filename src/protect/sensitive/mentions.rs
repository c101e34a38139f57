//! The SIP and tel URIs that a document mentions, such as one that a display name repeats.

use super::item::Item;
use crate::protect::uri;
use crate::xml::{Content, Tree};

impl Item<'_> {
    /// The first such URI in its own value, or in a comment or instruction directly inside it.
    pub(crate) fn mentioned_uri(self) -> Option<String> {
        if let Some(attribute) = self.attribute {
            return first_uri(&attribute.value());
        }
        let element = self.element;
        let in_text = element.has_text().then(|| first_uri(&element.text()));
        in_text.flatten().or_else(|| {
            element
                .has_markup()
                .then(|| in_remarks(element.content()))?
        })
    }
}

/// The same for the comments and instructions around the root.
pub(crate) fn uri_around_root(tree: &Tree<'_>) -> Option<String> {
    in_remarks(tree.content())
}

fn in_remarks<'t>(content: impl Iterator<Item = Content<'t>>) -> Option<String> {
    content.filter_map(Content::remark).find_map(first_uri)
}

fn first_uri(text: &str) -> Option<String> {
    let is_in_uri = |c: char| !c.is_whitespace() && !"<>\"'(),".contains(c);
    let has_scheme = |word: &str| {
        let parts = word.split_once(':').filter(|(_, rest)| !rest.is_empty());
        parts.is_some_and(|(scheme, _)| {
            ["sip", "sips", "tel"]
                .iter()
                .any(|it| scheme.eq_ignore_ascii_case(it))
        })
    };
    let mut words = text.split(|c| !is_in_uri(c));
    words
        .find(|word| has_scheme(word) && !uri::is_encrypted(word))
        .map(str::to_owned)
}
