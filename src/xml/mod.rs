//! XML 1.0 with namespaces and without DTDs, over xmlparser and quick-xml. Knows nothing of MCPTT.

pub(crate) mod canonical;
pub(crate) mod charset;
mod index;
mod indexer;
mod parse;
mod prefixes;
mod scope;
mod shortcut;
mod splice;
#[cfg(test)]
mod tests;
pub(crate) mod text;
mod tree;
mod write;

pub(crate) use index::XML_NAMESPACE;
pub(crate) use prefixes::Name;
pub(crate) use shortcut::Shortcut;
#[cfg(fuzzing)]
pub(crate) use shortcut::check_repeats;
pub(crate) use splice::Splice;
pub(crate) use tree::{Attribute, Content, Element, Tree};
pub(crate) use write::Writer;
