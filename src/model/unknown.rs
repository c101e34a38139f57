//! XML that no model describes.

use std::sync::Arc;

use crate::error::{Error, ErrorKind, Result, Shown};
use crate::xml::text::is_name;
use crate::xml::{self, XML_NAMESPACE};

/// A prefix (empty for the default) and its namespace. Values such as XPath depend on them.
pub(super) type Declarations = std::collections::BTreeMap<String, Arc<str>>;

/// An element that no model describes. Its prefix is kept where possible, and never compared.
///
/// That it arrived encrypted is remembered by the [`Extensions`](super::Extensions) around it. A copy that is put
/// elsewhere goes in clear, unless [`Profile::also_encrypt`](crate::Profile::also_encrypt) names it.
///
/// ```
/// use mcptt_codec::model::{Element, McpttInfo};
///
/// let mut info = McpttInfo::default();
/// info.params.extensions.push_any_ext(Element::new("urn:example:rail", "r:train").with_text("ICE 571"));
/// assert_eq!(info.params.extensions.any_ext()[0].text(), "ICE 571");
/// ```
#[derive(Clone, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct Element {
    pub(super) name: String,
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "str::is_empty")
    )]
    pub(super) namespace: Arc<str>,
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Declarations::is_empty")
    )]
    pub(super) declarations: Declarations,
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Vec::is_empty")
    )]
    pub(super) attributes: Vec<Attribute>,
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "Vec::is_empty")
    )]
    pub(super) content: Vec<Node>,
}

/// An attribute that no model describes.
#[derive(Clone, Debug, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
pub struct Attribute {
    pub(super) name: String,
    #[cfg_attr(
        feature = "serde",
        serde(default, skip_serializing_if = "str::is_empty")
    )]
    pub(super) namespace: Arc<str>,
    pub(super) value: String,
}

/// One item of an element's content.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Node {
    /// Character data.
    Text(String),
    /// A child element.
    Element(Element),
}

fn split(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}

/// Checks a name that a caller gave, so that it cannot become markup.
pub(super) fn checked_name<'a>(namespace: &'a str, name: &'a str) -> Result<xml::Name<'a>> {
    let (prefix, local) = split(name);
    if !is_name(local) || name.contains(':') && !is_name(prefix) {
        return Err(Error::new(
            ErrorKind::InvalidValue,
            format!("`{}` is no XML name", Shown(name)),
        ));
    }
    let prefix = match (namespace, prefix) {
        (XML_NAMESPACE, _) => "xml",
        ("", _) | (_, "xml" | "xmlns") => "",
        _ => prefix,
    };
    Ok(xml::Name {
        namespace,
        prefix,
        local,
    })
}

impl Element {
    /// An empty element. `namespace` is empty for none; `name` may have a prefix, which is a wish.
    pub fn new(namespace: &str, name: impl Into<String>) -> Self {
        let (name, namespace) = (name.into(), namespace.into());
        Self {
            name,
            namespace,
            declarations: Declarations::new(),
            attributes: Vec::new(),
            content: Vec::new(),
        }
    }

    /// Adds an attribute.
    #[must_use]
    pub fn with_attribute(mut self, attribute: Attribute) -> Self {
        self.attributes.push(attribute);
        self
    }

    /// Appends text.
    #[must_use]
    pub fn with_text(mut self, text: &str) -> Self {
        push_text(&mut self.content, text);
        self
    }

    /// Appends a child.
    #[must_use]
    pub fn with_child(mut self, child: Element) -> Self {
        self.content.push(Node::Element(child));
        self
    }

    /// The name without its prefix.
    pub fn name(&self) -> &str {
        split(&self.name).1
    }

    /// The namespace; empty for none.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// The attributes.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// The text and the children, in order.
    pub fn content(&self) -> &[Node] {
        &self.content
    }

    /// The element's own text, without that of its children.
    pub fn text(&self) -> String {
        self.content
            .iter()
            .filter_map(|node| {
                if let Node::Text(text) = node {
                    Some(text.as_str())
                } else {
                    None
                }
            })
            .collect()
    }
}

pub(super) fn push_text(content: &mut Vec<Node>, more: &str) {
    match content.last_mut() {
        Some(Node::Text(text)) => text.push_str(more),
        _ if more.is_empty() => {}
        _ => content.push(Node::Text(more.to_owned())),
    }
}

/// Hides an access token that stood in a wrong place.
impl std::fmt::Debug for Element {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut out = f.debug_struct("Element");
        out.field("name", &self.name)
            .field("namespace", &self.namespace)
            .field("attributes", &self.attributes);
        if self.name.ends_with("access-token") {
            out.finish_non_exhaustive()
        } else {
            out.field("content", &self.content).finish()
        }
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        (self.name(), self.namespace()) == (other.name(), other.namespace())
            && self.attributes == other.attributes
            && self.content == other.content
    }
}

impl Attribute {
    /// An attribute. `namespace` is empty for none; `name` may have a prefix, which is a wish.
    pub fn new(namespace: &str, name: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            namespace: namespace.into(),
            value: value.into(),
        }
    }

    /// The name without its prefix.
    pub fn name(&self) -> &str {
        split(&self.name).1
    }

    /// The namespace; empty for none.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// The value.
    pub fn value(&self) -> &str {
        &self.value
    }
}

impl PartialEq for Attribute {
    fn eq(&self, other: &Self) -> bool {
        (self.name(), self.namespace(), self.value())
            == (other.name(), other.namespace(), other.value())
    }
}
