// Generated from schema/affiliation-command.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Orders to affiliate or de-affiliate (TS 24.379 F.4).

use super::prelude::*;

pub(in crate::model) const AFFILIATION_COMMAND_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-affiliation-command+xml",
    other_media_types: &[],
    root: "command-list",
    namespaces: &[AFFILIATION_COMMAND],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("group"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("affiliate", &["group"]),
        ("command-list", &["affiliate", "de-affiliate"]),
        ("de-affiliate", &["group"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

pub(in crate::model) const MCVIDEO_AFFILIATION_COMMAND_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-affiliation-command+xml",
    other_media_types: &[],
    root: "command-list",
    namespaces: &[AFFILIATION_COMMAND],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("group"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("affiliate", &["group"]),
        ("command-list", &["affiliate", "de-affiliate"]),
        ("de-affiliate", &["group"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

pub(in crate::model) const MCDATA_AFFILIATION_COMMAND_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcdata-affiliation-command+xml",
    other_media_types: &[],
    root: "command-list",
    namespaces: &[AFFILIATION_COMMAND],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("group"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("affiliate", &["group"]),
        ("command-list", &["affiliate", "de-affiliate"]),
        ("de-affiliate", &["group"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Tells a client to change its affiliations.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AffiliationCommand {
    /// `affiliate`: The groups to affiliate to.
    #[cfg_attr(feature = "serde", serde(rename = "affiliate", default, skip_serializing_if = "Option::is_none"))]
    pub affiliate: Option<Groups>,
    /// `de-affiliate`: The groups to de-affiliate from.
    #[cfg_attr(feature = "serde", serde(rename = "de-affiliate", default, skip_serializing_if = "Option::is_none"))]
    pub de_affiliate: Option<Groups>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(AffiliationCommand, Foreign::Last, any_ext: true, open: false, {
    affiliate: Field::element("affiliate"),
    de_affiliate: Field::element("de-affiliate"),
});

/// The groups of one command.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Groups {
    /// `group`: Their identities. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "group", default, skip_serializing_if = "Vec::is_empty"))]
    pub groups: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Groups {
    /// One with its mandatory values, and no others.
    pub fn new(groups: impl IntoIterator<Item = impl Into<Uri>>) -> Self {
        Self { groups: groups.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(Groups, Foreign::Before(1), any_ext: true, open: false, {
    groups: Field::element("group").min(1),
});

/// The MCVideo twin of [`AffiliationCommand`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoAffiliationCommand {
    /// `affiliate`: The groups to affiliate to.
    #[cfg_attr(feature = "serde", serde(rename = "affiliate", default, skip_serializing_if = "Option::is_none"))]
    pub affiliate: Option<Groups>,
    /// `de-affiliate`: The groups to de-affiliate from.
    #[cfg_attr(feature = "serde", serde(rename = "de-affiliate", default, skip_serializing_if = "Option::is_none"))]
    pub de_affiliate: Option<Groups>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoAffiliationCommand, Foreign::Last, any_ext: true, open: false, {
    affiliate: Field::element("affiliate"),
    de_affiliate: Field::element("de-affiliate"),
});

/// The MCData twin of [`AffiliationCommand`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataAffiliationCommand {
    /// `affiliate`: The groups to affiliate to.
    #[cfg_attr(feature = "serde", serde(rename = "affiliate", default, skip_serializing_if = "Option::is_none"))]
    pub affiliate: Option<Groups>,
    /// `de-affiliate`: The groups to de-affiliate from.
    #[cfg_attr(feature = "serde", serde(rename = "de-affiliate", default, skip_serializing_if = "Option::is_none"))]
    pub de_affiliate: Option<Groups>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataAffiliationCommand, Foreign::Last, any_ext: true, open: false, {
    affiliate: Field::element("affiliate"),
    de_affiliate: Field::element("de-affiliate"),
});
