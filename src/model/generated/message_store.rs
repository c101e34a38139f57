// Generated from schema/message-store.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! What MCData's message store keeps (TS 24.282 D.7).

use super::prelude::*;

pub(in crate::model) const MESSAGE_STORE_CONTROL_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcdata-msgstore-ctrl-request+xml",
    other_media_types: &[],
    root: "msgstore-ctrl-command-list",
    namespaces: &[MESSAGE_STORE],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("group"),
        Rule::on("private"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("disable", &["group", "private"]),
        ("enable", &["group", "private"]),
        ("msgstore-ctrl-command-list", &["enable", "disable"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

/// Starts or stops the storing of some of a user's communications.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MessageStoreControl {
    /// `enable`: Those to store.
    #[cfg_attr(feature = "serde", serde(rename = "enable", default, skip_serializing_if = "Option::is_none"))]
    pub enable: Option<Communications>,
    /// `disable`: Those not to store.
    #[cfg_attr(feature = "serde", serde(rename = "disable", default, skip_serializing_if = "Option::is_none"))]
    pub disable: Option<Communications>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(MessageStoreControl, Foreign::Last, any_ext: true, open: false, {
    enable: Field::element("enable"),
    disable: Field::element("disable"),
});

/// Communications, by the other party.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Communications {
    /// `group`: The groups. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "group", default, skip_serializing_if = "Vec::is_empty"))]
    pub groups: Vec<Uri>,
    /// `private`: The users. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "private", default, skip_serializing_if = "Vec::is_empty"))]
    pub users: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Communications, Foreign::Before(2), any_ext: true, open: false, {
    groups: Field::element("group"),
    users: Field::element("private"),
});
