// Generated from schema/gktp-document.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! The document in which a group management server holds a group's keys (TS 24.481 7.7).

use super::prelude::*;

pub(in crate::model) const GKTP_DOCUMENT_SCHEMA: Schema = Schema {
    media_type: "application/xml",
    other_media_types: &[],
    root: "group",
    namespaces: &[GKTP_DOCUMENT, GKTP],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("on-network-regrouped-GKTPs").attribute("temporary-MCPTT-group-ID"),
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
        ("group", &["list-service"]),
        ("list-service", &["@uri", "GKTPs"]),
        ("on-network-regrouped-GKTPs", &["@temporary-MCPTT-group-ID", "GKTP"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// One group's keys, for one member (7.7.2).
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct GktpDocument {
    /// `list-service`: The group.
    #[cfg_attr(feature = "serde", serde(rename = "list-service"))]
    pub list_service: ListService,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl GktpDocument {
    /// One with its mandatory values, and no others.
    pub fn new(list_service: ListService) -> Self {
        Self { list_service, ..Self::blank() }
    }
}

complex!(GktpDocument, Foreign::Before(1), any_ext: false, open: false, {
    list_service: Field::element("list-service").min(1),
});

/// A group and its keys.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ListService {
    /// `@uri`: The group's ID.
    #[cfg_attr(feature = "serde", serde(rename = "uri"))]
    pub uri: Uri,
    /// `GKTPs`: A group's keys, if the content has one such element. Set it alone to send them; beside other content, it must be what that says.
    #[cfg_attr(feature = "serde", serde(rename = "GKTPs", default))]
    pub gktps: super::gktp::Gktps,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ListService {
    /// One with its mandatory values, and no others.
    pub fn new(uri: impl Into<Uri>) -> Self {
        Self { uri: uri.into(), ..Self::blank() }
    }
}

complex!(ListService, Foreign::Before(2), any_ext: false, open: false, {
    uri: Field::attribute("uri").min(1),
    gktps: Field::element("GKTPs").namespace(&GKTP).min(1),
});
