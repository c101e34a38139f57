// Generated from schema/simple-filter.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Event notification filters (RFC 4661).

use super::prelude::*;

pub(in crate::model) const FILTER_SET_SCHEMA: Schema = Schema {
    media_type: "application/simple-filter+xml",
    other_media_types: &[],
    root: "filter-set",
    namespaces: &[SIMPLE_FILTER],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("filter").attribute("uri"),
        Rule::on("include"),
        Rule::on("exclude"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("changed", &["@from", "@to", "@by"]),
        ("exclude", &["@type"]),
        ("filter", &["@id", "@uri", "@domain", "@remove", "@enabled", "what", "trigger"]),
        ("filter-set", &["@package", "ns-bindings", "filter"]),
        ("include", &["@type"]),
        ("ns-binding", &["@prefix", "@urn"]),
        ("ns-bindings", &["ns-binding"]),
        ("trigger", &["changed", "added", "removed"]),
        ("what", &["include", "exclude"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Narrows what a subscription reports. RFC 4661 section 3.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct FilterSet {
    /// `@package`: The event package.
    #[cfg_attr(feature = "serde", serde(rename = "package", default, skip_serializing_if = "Option::is_none"))]
    pub package: Option<String>,
    /// `ns-bindings`: The prefixes that the expressions use.
    #[cfg_attr(feature = "serde", serde(rename = "ns-bindings", default, skip_serializing_if = "Option::is_none"))]
    pub bindings: Option<Bindings>,
    /// `filter`: The filters.
    #[cfg_attr(feature = "serde", serde(rename = "filter", default, skip_serializing_if = "Vec::is_empty"))]
    pub filters: Vec<Filter>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl FilterSet {
    /// One with its mandatory values, and no others.
    pub fn new(filters: impl IntoIterator<Item = Filter>) -> Self {
        Self { filters: filters.into_iter().collect(), ..Self::blank() }
    }
}

complex!(FilterSet, Foreign::Before(3), any_ext: false, open: false, {
    package: Field::attribute("package"),
    bindings: Field::element("ns-bindings"),
    filters: Field::element("filter").min(1),
});

/// The prefixes that a filter's expressions use.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Bindings {
    /// `ns-binding`: The prefixes.
    #[cfg_attr(feature = "serde", serde(rename = "ns-binding", default, skip_serializing_if = "Vec::is_empty"))]
    pub bindings: Vec<Binding>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Bindings {
    /// One with its mandatory values, and no others.
    pub fn new(bindings: impl IntoIterator<Item = Binding>) -> Self {
        Self { bindings: bindings.into_iter().collect(), ..Self::blank() }
    }
}

complex!(Bindings, Foreign::Before(1), any_ext: false, open: false, {
    bindings: Field::element("ns-binding").min(1),
});

/// A prefix and its namespace.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Binding {
    /// `@prefix`: The prefix.
    #[cfg_attr(feature = "serde", serde(rename = "prefix"))]
    pub prefix: String,
    /// `@urn`: The namespace.
    #[cfg_attr(feature = "serde", serde(rename = "urn"))]
    pub urn: Uri,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Binding {
    /// One with its mandatory values, and no others.
    pub fn new(prefix: impl Into<String>, urn: impl Into<Uri>) -> Self {
        Self { prefix: prefix.into(), urn: urn.into(), ..Self::blank() }
    }
}

complex!(Binding, Foreign::Before(2), any_ext: false, open: false, {
    prefix: Field::attribute("prefix").min(1),
    urn: Field::attribute("urn").min(1),
});

/// One filter.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Filter {
    /// `@id`: Tells the filter from the subscription's others.
    #[cfg_attr(feature = "serde", serde(rename = "id"))]
    pub id: String,
    /// `@uri`: The resource that it applies to. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "uri", default, skip_serializing_if = "Option::is_none"))]
    pub uri: Option<Uri>,
    /// `@domain`: The domain that it applies to.
    #[cfg_attr(feature = "serde", serde(rename = "domain", default, skip_serializing_if = "Option::is_none"))]
    pub domain: Option<String>,
    /// `@remove`: Removes the filter; false if absent.
    #[cfg_attr(feature = "serde", serde(rename = "remove", default, skip_serializing_if = "Option::is_none"))]
    pub remove: Option<bool>,
    /// `@enabled`: Whether it is in force; true if absent.
    #[cfg_attr(feature = "serde", serde(rename = "enabled", default, skip_serializing_if = "Option::is_none"))]
    pub enabled: Option<bool>,
    /// `what`: The content to report.
    #[cfg_attr(feature = "serde", serde(rename = "what", default, skip_serializing_if = "Option::is_none"))]
    pub what: Option<What>,
    /// `trigger`: The changes that cause a report.
    #[cfg_attr(feature = "serde", serde(rename = "trigger", default, skip_serializing_if = "Vec::is_empty"))]
    pub triggers: Vec<Trigger>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Filter {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::blank() }
    }
}

complex!(Filter, Foreign::Before(7), any_ext: false, open: false, {
    id: Field::attribute("id").min(1),
    uri: Field::attribute("uri"),
    domain: Field::attribute("domain"),
    remove: Field::attribute("remove"),
    enabled: Field::attribute("enabled"),
    what: Field::element("what"),
    triggers: Field::element("trigger"),
});

/// The content that a filter lets through.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct What {
    /// `include`: What to report.
    #[cfg_attr(feature = "serde", serde(rename = "include", default, skip_serializing_if = "Vec::is_empty"))]
    pub includes: Vec<Selector>,
    /// `exclude`: What to leave out of that.
    #[cfg_attr(feature = "serde", serde(rename = "exclude", default, skip_serializing_if = "Vec::is_empty"))]
    pub excludes: Vec<Selector>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(What, Foreign::Before(2), any_ext: false, open: false, {
    includes: Field::element("include"),
    excludes: Field::element("exclude"),
});

/// An XPath expression or a namespace.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Selector {
    /// `@type`: Which of the two it is; `xpath` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "type", default, skip_serializing_if = "Option::is_none"))]
    pub kind: Option<SelectorType>,
    /// The expression, which may name a client or user. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub expression: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Selector {
    /// One with its mandatory values, and no others.
    pub fn new(expression: impl Into<String>) -> Self {
        Self { expression: expression.into(), ..Self::blank() }
    }
}

complex!(Selector, Foreign::Before(2), any_ext: false, open: false, {
    kind: Field::attribute("type"),
    expression: Field::text(),
});

/// Changes that together cause a report.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Trigger {
    /// `changed`: Values that change.
    #[cfg_attr(feature = "serde", serde(rename = "changed", default, skip_serializing_if = "Vec::is_empty"))]
    pub changed: Vec<Changed>,
    /// `added`: Items that appear.
    #[cfg_attr(feature = "serde", serde(rename = "added", default, skip_serializing_if = "Vec::is_empty"))]
    pub added: Vec<String>,
    /// `removed`: Items that disappear.
    #[cfg_attr(feature = "serde", serde(rename = "removed", default, skip_serializing_if = "Vec::is_empty"))]
    pub removed: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Trigger, Foreign::Before(3), any_ext: false, open: false, {
    changed: Field::element("changed"),
    added: Field::element("added"),
    removed: Field::element("removed"),
});

/// A change of a value.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Changed {
    /// `@from`: The value before.
    #[cfg_attr(feature = "serde", serde(rename = "from", default, skip_serializing_if = "Option::is_none"))]
    pub from: Option<String>,
    /// `@to`: The value after.
    #[cfg_attr(feature = "serde", serde(rename = "to", default, skip_serializing_if = "Option::is_none"))]
    pub to: Option<String>,
    /// `@by`: The least difference, as a decimal.
    #[cfg_attr(feature = "serde", serde(rename = "by", default, skip_serializing_if = "Option::is_none"))]
    pub by: Option<String>,
    /// The value's XPath expression.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub expression: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Changed {
    /// One with its mandatory values, and no others.
    pub fn new(expression: impl Into<String>) -> Self {
        Self { expression: expression.into(), ..Self::blank() }
    }
}

complex!(Changed, Foreign::Before(4), any_ext: false, open: false, {
    from: Field::attribute("from"),
    to: Field::attribute("to"),
    by: Field::attribute("by"),
    expression: Field::text(),
});

enumeration! {
    /// The language of a selector.
    SelectorType, closed: true, {
        Xpath = "xpath",
        Namespace = "namespace",
    }
}
