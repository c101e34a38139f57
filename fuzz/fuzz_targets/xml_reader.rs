//! The XML reader against roxmltree.
#![no_main]

use roxmltree::{Document, Node};

/// Causes for which XML 1.0 or its namespaces refuse a document that roxmltree lets through.
const ROXMLTREE_IS_LAX: [&str; 9] = [
    "over the limit",
    "an invalid XML declaration",
    "the XML declaration is not at the start",
    "an invalid processing instruction",
    "a prefix is bound to no namespace",
    "a reserved prefix",
    "an attribute is repeated",
    "neither a character reference",
    "a name was expected",
];

fn visit(element: Node<'_, '_>, out: &mut Vec<String>) {
    out.push(format!(
        "start {:?} {}",
        element.tag_name().namespace().unwrap_or(""),
        element.tag_name().name()
    ));
    out.extend(element.attributes().map(|it| {
        format!(
            "attribute {:?} {} {:?}",
            it.namespace().unwrap_or(""),
            it.name(),
            it.value()
        )
    }));
    out.push(format!(
        "text {:?}",
        element
            .children()
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .collect::<String>()
    ));
    element
        .children()
        .filter(Node::is_element)
        .for_each(|child| visit(child, out));
    out.push("end".to_owned());
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let ours = mcptt_codec::fuzzing::events(text);
    // White space before the declaration is tolerated on purpose.
    let start = text
        .strip_prefix('\u{FEFF}')
        .filter(|rest| !rest.starts_with('\u{FEFF}'))
        .unwrap_or(text);
    // XML 1.0 section 2.11. roxmltree misses a CR before a reference.
    let normalised = start
        .trim_start_matches([' ', '\t', '\r', '\n'])
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    match (ours, Document::parse(&normalised)) {
        (Ok(ours), Ok(document)) => {
            let mut theirs = Vec::new();
            visit(document.root_element(), &mut theirs);
            assert_eq!(ours, theirs);
        }
        (Ok(_), Err(error)) => panic!("only roxmltree refuses it: {error}"),
        // roxmltree takes an empty prefix for none.
        (Err(_), Ok(_)) if text.contains("</:") => {}
        (Err(error), Ok(_)) => {
            assert!(
                ROXMLTREE_IS_LAX
                    .iter()
                    .any(|cause| error.to_string().contains(cause)),
                "{error}"
            )
        }
        (Err(_), Err(_)) => {}
    }
});
