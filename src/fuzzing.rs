//! The private XML layer, for the differential fuzz targets.

use crate::budget::Budget;
use crate::xml::canonical::Method;
use crate::xml::{Content, Element, Tree};
use crate::{Limits, Result};

/// The elements, attributes and text of a document, one a line.
pub fn events(text: &str) -> Result<Vec<String>> {
    fn visit(element: Element<'_>, out: &mut Vec<String>) {
        out.push(format!(
            "start {:?} {}",
            element.namespace(),
            element.name()
        ));
        out.extend(element.attributes().map(|it| {
            format!(
                "attribute {:?} {} {:?}",
                it.namespace(),
                it.name(),
                it.value()
            )
        }));
        out.push(format!("text {:?}", element.text()));
        for content in element.content() {
            if let Content::Element(child) = content {
                visit(child, out);
            }
        }
        out.push("end".to_owned());
    }
    let mut out = Vec::new();
    visit(
        Tree::parse(text.into(), &Budget::new(Limits::DEFAULT))?.root(),
        &mut out,
    );
    Ok(out)
}

/// Panics unless the parser's shortcut for repeats of an element `e` gives what xmlparser alone gives.
pub fn check_repeats(text: &str) {
    crate::xml::check_repeats(text);
}

/// The canonical form of a whole document.
pub fn canonical(text: &str, algorithm: &str, prefix_list: &str) -> Result<String> {
    let method = Method::named(algorithm)
        .expect("a known algorithm")
        .with_prefix_list(prefix_list);
    method.document(
        &Tree::parse(text.into(), &Budget::new(Limits::DEFAULT))?,
        &Budget::new(Limits::DEFAULT),
    )
}

#[cfg(feature = "mikey")]
pub use crate::mikey::key_parameters;
