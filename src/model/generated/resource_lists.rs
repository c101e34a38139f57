// Generated from schema/resource-lists.xsd, schema/copy-control.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Lists of users and groups (RFC 4826), with copy control (RFC 5364).

use super::prelude::*;

pub(in crate::model) const RESOURCE_LISTS_SCHEMA: Schema = Schema {
    media_type: "application/resource-lists+xml",
    other_media_types: &["application/resources-list+xml", "application/resources-lists+xml"],
    root: "resource-lists",
    namespaces: &[RESOURCE_LISTS, COPY_CONTROL, LIST_ALIAS, XML],
    sensitive: Rules::new(&[
        Rule::on("entry").attribute("uri").required().carries_body(),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("external").attribute("anchor"),
        Rule::on("functional-alias"),
        Rule::on("entry-ref").attribute("ref"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("display-name", &["@lang"]),
        ("entry", &["@uri", "@copyControl", "@anonymize", "@count", "display-name", "functional-alias"]),
        ("entry-ref", &["@ref", "@copyControl", "@anonymize", "@count", "display-name"]),
        ("external", &["@anchor", "@copyControl", "@anonymize", "@count", "display-name"]),
        ("list", &["@name", "@copyControl", "@anonymize", "@count", "display-name", "list", "external", "entry", "entry-ref"]),
        ("resource-lists", &["list"]),
    ],
    choice_keys: &["members"],
    has_selectors: false,
    keeps_octets: false,
};

/// The users or groups that a request is for. RFC 4826 section 3.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ResourceLists {
    /// `list`: The lists. RFC 5366 uses one.
    #[cfg_attr(feature = "serde", serde(rename = "list", default, skip_serializing_if = "Vec::is_empty"))]
    pub lists: Vec<List>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(ResourceLists, Foreign::Before(1), any_ext: false, open: false, {
    lists: Field::element("list").adopts(),
});

/// A list, which may hold further lists.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct List {
    /// `@name`: Tells the list from its siblings.
    #[cfg_attr(feature = "serde", serde(rename = "name", default, skip_serializing_if = "Option::is_none"))]
    pub name: Option<String>,
    /// `@copyControl`: How the recipient is shown to the others; `bcc` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "copyControl", default, skip_serializing_if = "Option::is_none"))]
    pub copy_control: Option<CopyControl>,
    /// `@anonymize`: The recipient is shown to the others only as a count.
    #[cfg_attr(feature = "serde", serde(rename = "anonymize", default, skip_serializing_if = "Option::is_none"))]
    pub anonymize: Option<bool>,
    /// `@count`: How many anonymous recipients this stands for; 1 if absent.
    #[cfg_attr(feature = "serde", serde(rename = "count", default, skip_serializing_if = "Option::is_none"))]
    pub count: Option<u64>,
    /// `display-name`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-name", default, skip_serializing_if = "Option::is_none"))]
    pub display_name: Option<DisplayName>,
    /// The children, in order.
    #[cfg_attr(feature = "serde", serde(rename = "members", default, skip_serializing_if = "Vec::is_empty"))]
    pub members: Vec<Member>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(List, Foreign::Before(6), any_ext: false, open: false, {
    name: Field::attribute("name"),
    copy_control: Field::attribute("copyControl").namespace(&COPY_CONTROL),
    anonymize: Field::attribute("anonymize").namespace(&COPY_CONTROL),
    count: Field::attribute("count").namespace(&COPY_CONTROL),
    display_name: Field::element("display-name"),
    members: Field::choice(Member::FIELDS),
});

/// A member of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a box would be in the way of every match")]
pub enum Member {
    /// A nested list.
    #[cfg_attr(feature = "serde", serde(rename = "list"))]
    List(List),
    /// A list in another document.
    #[cfg_attr(feature = "serde", serde(rename = "external"))]
    External(External),
    /// A user or group.
    #[cfg_attr(feature = "serde", serde(rename = "entry"))]
    Entry(Entry),
    /// An entry elsewhere on the same XCAP server.
    #[cfg_attr(feature = "serde", serde(rename = "entry-ref"))]
    EntryRef(EntryRef),
}

choice!(Member {
    0 => List: Field::element("list"),
    1 => External: Field::element("external"),
    2 => Entry: Field::element("entry"),
    3 => EntryRef: Field::element("entry-ref"),
});

/// A user or group.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Entry {
    /// `@uri`: The URI. In a REFER it has headers and a body: see [`Referral`](crate::Referral). *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "uri"))]
    pub uri: Uri,
    /// `@copyControl`: How the recipient is shown to the others; `bcc` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "copyControl", default, skip_serializing_if = "Option::is_none"))]
    pub copy_control: Option<CopyControl>,
    /// `@anonymize`: The recipient is shown to the others only as a count.
    #[cfg_attr(feature = "serde", serde(rename = "anonymize", default, skip_serializing_if = "Option::is_none"))]
    pub anonymize: Option<bool>,
    /// `@count`: How many anonymous recipients this stands for; 1 if absent.
    #[cfg_attr(feature = "serde", serde(rename = "count", default, skip_serializing_if = "Option::is_none"))]
    pub count: Option<u64>,
    /// `display-name`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-name", default, skip_serializing_if = "Option::is_none"))]
    pub display_name: Option<DisplayName>,
    /// `functional-alias`: The alias that the user is addressed by. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "functional-alias", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Entry {
    /// One with its mandatory values, and no others.
    pub fn new(uri: impl Into<Uri>) -> Self {
        Self { uri: uri.into(), ..Self::blank() }
    }
}

complex!(Entry, Foreign::Before(6), any_ext: false, open: false, {
    uri: Field::attribute("uri").min(1),
    copy_control: Field::attribute("copyControl").namespace(&COPY_CONTROL),
    anonymize: Field::attribute("anonymize").namespace(&COPY_CONTROL),
    count: Field::attribute("count").namespace(&COPY_CONTROL),
    display_name: Field::element("display-name"),
    functional_alias: Field::element("functional-alias").namespace(&LIST_ALIAS),
});

/// A reference to an entry.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct EntryRef {
    /// `@ref`: The entry's path from the XCAP root. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "ref"))]
    pub reference: Uri,
    /// `@copyControl`: How the recipient is shown to the others; `bcc` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "copyControl", default, skip_serializing_if = "Option::is_none"))]
    pub copy_control: Option<CopyControl>,
    /// `@anonymize`: The recipient is shown to the others only as a count.
    #[cfg_attr(feature = "serde", serde(rename = "anonymize", default, skip_serializing_if = "Option::is_none"))]
    pub anonymize: Option<bool>,
    /// `@count`: How many anonymous recipients this stands for; 1 if absent.
    #[cfg_attr(feature = "serde", serde(rename = "count", default, skip_serializing_if = "Option::is_none"))]
    pub count: Option<u64>,
    /// `display-name`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-name", default, skip_serializing_if = "Option::is_none"))]
    pub display_name: Option<DisplayName>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl EntryRef {
    /// One with its mandatory values, and no others.
    pub fn new(reference: impl Into<Uri>) -> Self {
        Self { reference: reference.into(), ..Self::blank() }
    }
}

complex!(EntryRef, Foreign::Before(5), any_ext: false, open: false, {
    reference: Field::attribute("ref").min(1),
    copy_control: Field::attribute("copyControl").namespace(&COPY_CONTROL),
    anonymize: Field::attribute("anonymize").namespace(&COPY_CONTROL),
    count: Field::attribute("count").namespace(&COPY_CONTROL),
    display_name: Field::element("display-name"),
});

/// A reference to a list.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct External {
    /// `@anchor`: The list's HTTP URI. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "anchor", default, skip_serializing_if = "Option::is_none"))]
    pub anchor: Option<Uri>,
    /// `@copyControl`: How the recipient is shown to the others; `bcc` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "copyControl", default, skip_serializing_if = "Option::is_none"))]
    pub copy_control: Option<CopyControl>,
    /// `@anonymize`: The recipient is shown to the others only as a count.
    #[cfg_attr(feature = "serde", serde(rename = "anonymize", default, skip_serializing_if = "Option::is_none"))]
    pub anonymize: Option<bool>,
    /// `@count`: How many anonymous recipients this stands for; 1 if absent.
    #[cfg_attr(feature = "serde", serde(rename = "count", default, skip_serializing_if = "Option::is_none"))]
    pub count: Option<u64>,
    /// `display-name`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-name", default, skip_serializing_if = "Option::is_none"))]
    pub display_name: Option<DisplayName>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(External, Foreign::Before(5), any_ext: false, open: false, {
    anchor: Field::attribute("anchor"),
    copy_control: Field::attribute("copyControl").namespace(&COPY_CONTROL),
    anonymize: Field::attribute("anonymize").namespace(&COPY_CONTROL),
    count: Field::attribute("count").namespace(&COPY_CONTROL),
    display_name: Field::element("display-name"),
});

/// A name for people to read.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct DisplayName {
    /// `@lang`: The language of the text.
    #[cfg_attr(feature = "serde", serde(rename = "xml:lang", default, skip_serializing_if = "Option::is_none"))]
    pub lang: Option<String>,
    /// The name.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub text: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl DisplayName {
    /// One with its mandatory values, and no others.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::blank() }
    }
}

complex!(DisplayName, Foreign::Before(2), any_ext: false, open: false, {
    lang: Field::attribute("lang").namespace(&XML),
    text: Field::text(),
});

enumeration! {
    /// How a recipient is shown to the others. RFC 5364 section 4.
    CopyControl, closed: true, {
        To = "to",
        Cc = "cc",
        Bcc = "bcc",
    }
}
