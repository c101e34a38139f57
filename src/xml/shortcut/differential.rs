//! Compares the shortcut for repeats with xmlparser alone, for the tests and the fuzzer.

use super::Shortcut;
use crate::Limits;
use crate::budget::Budget;
use crate::xml::Tree;
use crate::xml::index::{Attr, Node, QName};

/// For repeats of `e`, which has no exact form.
pub(super) const REPEATS: Shortcut = Shortcut {
    name: "e",
    exact_length: |_| None,
};

/// Every field of the index. A namespace stands as its text, since a repeat keeps its pattern's span.
fn listing(tree: Tree<'_>) -> Vec<String> {
    let name = |QName {
                    start,
                    local,
                    namespace,
                }| {
        (
            start,
            local.range(),
            tree.index.namespace(&tree.text, namespace),
        )
    };
    let nodes = tree.index.nodes.iter().map(|node| {
        let Node {
            name: own,
            attributes,
            content,
            end,
            parent,
            after,
            has_text,
            has_markup,
            needs_reading,
            is_spliced,
        } = *node;
        let spans = (
            name(own),
            attributes.range(),
            content.range(),
            end,
            parent,
            after,
        );
        format!("{spans:?} {has_text} {has_markup} {needs_reading} {is_spliced}")
    });
    let attributes = tree.index.attributes.iter().map(|attr| {
        let Attr {
            name: own,
            value,
            is_declaration,
            needs_reading,
            is_spliced,
        } = *attr;
        format!(
            "{:?} {is_declaration} {needs_reading} {is_spliced}",
            (name(own), value.range())
        )
    });
    nodes.chain(attributes).collect()
}

/// Panics unless the two give the same index, or the same error.
pub(crate) fn check_repeats(text: &str) {
    let limits = Limits {
        depth: 6,
        ..Limits::DEFAULT
    };
    let parsed = |shortcut| {
        Tree::parse_with_shortcut(text.into(), &Budget::new(limits), shortcut).map(listing)
    };
    assert_eq!(parsed(Some(REPEATS)), parsed(None), "{text}");
}
