// Generated from schema/xcap-diff.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Changes to configuration and group documents (RFC 5874, RFC 5261).

use super::prelude::*;

pub(in crate::model) const XCAP_DIFF_SCHEMA: Schema = Schema {
    media_type: "application/xcap-diff+xml",
    other_media_types: &[],
    root: "xcap-diff",
    namespaces: &[XCAP_DIFF, GKTP],
    sensitive: Rules::new(&[
        Rule::on("xcap-diff"),
    ]),
    borrowed: Rules::NONE,
    exposed: Rules::new(&[
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("GKTP", &["@id", "@activationtime"]),
        ("GKTPs", &["GMK-GKTPs", "MKFC-GKTPs"]),
        ("GMK-GKTPs", &["GKTP", "on-network-regrouped-GKTPs"]),
        ("MKFC-GKTPs", &["GKTP", "on-network-regrouped-GKTPs"]),
        ("add", &["@sel", "@pos", "@type", "GKTPs"]),
        ("attribute", &["@sel", "@exists"]),
        ("document", &["@sel", "@new-etag", "@previous-etag", "body-not-changed", "add", "remove", "replace"]),
        ("element", &["@sel", "@exists", "GKTPs"]),
        ("on-network-regrouped-GKTPs", &["@temporary-MCPTT-group-ID", "GKTP"]),
        ("remove", &["@sel", "@ws"]),
        ("replace", &["@sel", "GKTPs"]),
        ("xcap-diff", &["@xcap-root", "document", "element", "attribute"]),
    ],
    choice_keys: &["changes", "patches"],
    has_selectors: true,
    keeps_octets: false,
};

/// Tells a subscriber which XCAP documents have changed. RFC 5874 section 3.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct XcapDiff {
    /// `@xcap-root`: The URI that the selectors are relative to.
    #[cfg_attr(feature = "serde", serde(rename = "xcap-root"))]
    pub xcap_root: Uri,
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(rename = "changes", default, skip_serializing_if = "Vec::is_empty"))]
    pub changes: Vec<Change>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl XcapDiff {
    /// One with its mandatory values, and no others.
    pub fn new(xcap_root: impl Into<Uri>) -> Self {
        Self { xcap_root: xcap_root.into(), ..Self::blank() }
    }
}

complex!(XcapDiff, Foreign::Before(2), any_ext: false, open: false, {
    xcap_root: Field::attribute("xcap-root").min(1),
    changes: Field::choice(Change::FIELDS),
});

/// A change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a box would be in the way of every match")]
pub enum Change {
    /// A document has changed.
    #[cfg_attr(feature = "serde", serde(rename = "document"))]
    Document(DocumentChange),
    /// The state of an element.
    #[cfg_attr(feature = "serde", serde(rename = "element"))]
    Element(ElementState),
    /// The state of an attribute.
    #[cfg_attr(feature = "serde", serde(rename = "attribute"))]
    Attribute(AttributeState),
}

choice!(Change {
    0 => Document: Field::element("document"),
    1 => Element: Field::element("element"),
    2 => Attribute: Field::element("attribute"),
});

/// A document that was created, changed or removed.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct DocumentChange {
    /// `@sel`: The document's path from the XCAP root.
    #[cfg_attr(feature = "serde", serde(rename = "sel"))]
    pub sel: Uri,
    /// `@new-etag`: The entity tag now; absent for a removed document.
    #[cfg_attr(feature = "serde", serde(rename = "new-etag", default, skip_serializing_if = "Option::is_none"))]
    pub new_etag: Option<String>,
    /// `@previous-etag`: The entity tag before; absent for a new document.
    #[cfg_attr(feature = "serde", serde(rename = "previous-etag", default, skip_serializing_if = "Option::is_none"))]
    pub previous_etag: Option<String>,
    /// `body-not-changed`: Only the entity tag has changed.
    #[cfg_attr(feature = "serde", serde(rename = "body-not-changed", default, skip_serializing_if = "Option::is_none"))]
    pub body_not_changed: Option<Unchanged>,
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(rename = "patches", default, skip_serializing_if = "Vec::is_empty"))]
    pub patches: Vec<Patch>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl DocumentChange {
    /// One with its mandatory values, and no others.
    pub fn new(sel: impl Into<Uri>) -> Self {
        Self { sel: sel.into(), ..Self::blank() }
    }
}

complex!(DocumentChange, Foreign::Anywhere, any_ext: false, open: false, {
    sel: Field::attribute("sel").min(1),
    new_etag: Field::attribute("new-etag"),
    previous_etag: Field::attribute("previous-etag"),
    body_not_changed: Field::element("body-not-changed"),
    patches: Field::choice(Patch::FIELDS),
});

/// A patch operation of RFC 5261.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a box would be in the way of every match")]
pub enum Patch {
    /// Adds nodes.
    #[cfg_attr(feature = "serde", serde(rename = "add"))]
    Add(Add),
    /// Removes a node.
    #[cfg_attr(feature = "serde", serde(rename = "remove"))]
    Remove(Remove),
    /// Replaces a node.
    #[cfg_attr(feature = "serde", serde(rename = "replace"))]
    Replace(Replace),
}

choice!(Patch {
    0 => Add: Field::element("add"),
    1 => Remove: Field::element("remove"),
    2 => Replace: Field::element("replace"),
});

/// An empty element whose presence says that a document's body is the same.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Unchanged {
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Unchanged, Foreign::Before(0), any_ext: false, open: false, {
});

/// The state of an element.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ElementState {
    /// `@sel`: The element's path from the XCAP root.
    #[cfg_attr(feature = "serde", serde(rename = "sel"))]
    pub sel: String,
    /// `@exists`: Whether it exists.
    #[cfg_attr(feature = "serde", serde(rename = "exists", default, skip_serializing_if = "Option::is_none"))]
    pub exists: Option<bool>,
    /// `GKTPs`: A group's keys, if the content has one such element. Set it alone to send them; beside other content, it must be what that says.
    #[cfg_attr(feature = "serde", serde(rename = "GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub gktps: Option<super::gktp::Gktps>,
    /// The text and elements, exactly.
    #[cfg_attr(feature = "serde", serde(rename = "#content", default, skip_serializing_if = "Vec::is_empty"))]
    pub content: Vec<Node>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ElementState {
    /// One with its mandatory values, and no others.
    pub fn new(sel: impl Into<String>) -> Self {
        Self { sel: sel.into(), ..Self::blank() }
    }
}

complex!(ElementState, Foreign::Before(2), any_ext: false, open: true, {
    sel: Field::attribute("sel").min(1),
    exists: Field::attribute("exists"),
    gktps: Field::element("GKTPs").namespace(&GKTP).beside(),
    content: Field::mixed(),
});

/// The state of an attribute.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AttributeState {
    /// `@sel`: The attribute's path from the XCAP root.
    #[cfg_attr(feature = "serde", serde(rename = "sel"))]
    pub sel: String,
    /// `@exists`: Whether it exists.
    #[cfg_attr(feature = "serde", serde(rename = "exists", default, skip_serializing_if = "Option::is_none"))]
    pub exists: Option<bool>,
    /// The attribute's value.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub value: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl AttributeState {
    /// One with its mandatory values, and no others.
    pub fn new(sel: impl Into<String>, value: impl Into<String>) -> Self {
        Self { sel: sel.into(), value: value.into(), ..Self::blank() }
    }
}

complex!(AttributeState, Foreign::Before(3), any_ext: false, open: false, {
    sel: Field::attribute("sel").min(1),
    exists: Field::attribute("exists"),
    value: Field::text().verbatim(),
});

/// Adds nodes to a document.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Add {
    /// `@sel`: Where, as XPath.
    #[cfg_attr(feature = "serde", serde(rename = "sel"))]
    pub sel: String,
    /// `@pos`: Where in relation to that; as its last child if absent.
    #[cfg_attr(feature = "serde", serde(rename = "pos", default, skip_serializing_if = "Option::is_none"))]
    pub pos: Option<Position>,
    /// `@type`: The attribute or namespace to add, if it is one.
    #[cfg_attr(feature = "serde", serde(rename = "type", default, skip_serializing_if = "Option::is_none"))]
    pub kind: Option<String>,
    /// `GKTPs`: A group's keys, if the content has one such element. Set it alone to send them; beside other content, it must be what that says.
    #[cfg_attr(feature = "serde", serde(rename = "GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub gktps: Option<super::gktp::Gktps>,
    /// The text and elements, exactly.
    #[cfg_attr(feature = "serde", serde(rename = "#content", default, skip_serializing_if = "Vec::is_empty"))]
    pub content: Vec<Node>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Add {
    /// One with its mandatory values, and no others.
    pub fn new(sel: impl Into<String>) -> Self {
        Self { sel: sel.into(), ..Self::blank() }
    }
}

complex!(Add, Foreign::Before(3), any_ext: false, open: true, {
    sel: Field::attribute("sel").min(1),
    pos: Field::attribute("pos"),
    kind: Field::attribute("type"),
    gktps: Field::element("GKTPs").namespace(&GKTP).beside(),
    content: Field::mixed(),
});

/// Removes a node from a document.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Remove {
    /// `@sel`: Which, as XPath.
    #[cfg_attr(feature = "serde", serde(rename = "sel"))]
    pub sel: String,
    /// `@ws`: The white space that goes with it.
    #[cfg_attr(feature = "serde", serde(rename = "ws", default, skip_serializing_if = "Option::is_none"))]
    pub ws: Option<WhiteSpace>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Remove {
    /// One with its mandatory values, and no others.
    pub fn new(sel: impl Into<String>) -> Self {
        Self { sel: sel.into(), ..Self::blank() }
    }
}

complex!(Remove, Foreign::Before(2), any_ext: false, open: false, {
    sel: Field::attribute("sel").min(1),
    ws: Field::attribute("ws"),
});

/// Replaces a node of a document.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Replace {
    /// `@sel`: Which, as XPath.
    #[cfg_attr(feature = "serde", serde(rename = "sel"))]
    pub sel: String,
    /// `GKTPs`: A group's keys, if the content has one such element. Set it alone to send them; beside other content, it must be what that says.
    #[cfg_attr(feature = "serde", serde(rename = "GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub gktps: Option<super::gktp::Gktps>,
    /// The text and elements, exactly.
    #[cfg_attr(feature = "serde", serde(rename = "#content", default, skip_serializing_if = "Vec::is_empty"))]
    pub content: Vec<Node>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Replace {
    /// One with its mandatory values, and no others.
    pub fn new(sel: impl Into<String>) -> Self {
        Self { sel: sel.into(), ..Self::blank() }
    }
}

complex!(Replace, Foreign::Before(1), any_ext: false, open: true, {
    sel: Field::attribute("sel").min(1),
    gktps: Field::element("GKTPs").namespace(&GKTP).beside(),
    content: Field::mixed(),
});

enumeration! {
    /// Where nodes are added.
    Position, closed: true, {
        Before = "before",
        After = "after",
        Prepend = "prepend",
    }
}

enumeration! {
    /// The white space that is removed with a node.
    WhiteSpace, closed: true, {
        Before = "before",
        After = "after",
        Both = "both",
    }
}
