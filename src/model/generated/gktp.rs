// Generated from schema/gktp.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Group key transport payloads (TS 24.481 7.7).

use super::prelude::*;

/// The keys of one group. TS 24.481 7.7.2.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Gktps {
    /// `GMK-GKTPs`: The group master keys.
    #[cfg_attr(feature = "serde", serde(rename = "GMK-GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub gmk_gktps: Option<KeyPayloads>,
    /// `MKFC-GKTPs`: The keys for multicast floor control, from a server of Release 13.
    #[cfg_attr(feature = "serde", serde(rename = "MKFC-GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub mkfc_gktps: Option<KeyPayloads>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Gktps, Foreign::Last, any_ext: true, open: false, {
    gmk_gktps: Field::element("GMK-GKTPs"),
    mkfc_gktps: Field::element("MKFC-GKTPs"),
});

/// The payloads that carry one kind of group key.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KeyPayloads {
    /// `GKTP`: The payloads for the group itself.
    #[cfg_attr(feature = "serde", serde(rename = "GKTP", default, skip_serializing_if = "Vec::is_empty"))]
    pub payloads: Vec<KeyPayload>,
    /// `on-network-regrouped-GKTPs`: The payloads for temporary groups that it is part of.
    #[cfg_attr(feature = "serde", serde(rename = "on-network-regrouped-GKTPs", default, skip_serializing_if = "Vec::is_empty"))]
    pub regrouped: Vec<RegroupedPayloads>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(KeyPayloads, Foreign::Last, any_ext: true, open: false, {
    payloads: Field::element("GKTP"),
    regrouped: Field::element("on-network-regrouped-GKTPs"),
});

/// One group key transport payload.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KeyPayload {
    /// `@id`: Tells the payload from the group's others.
    #[cfg_attr(feature = "serde", serde(rename = "id", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// `@activationtime`: When the key comes into use.
    #[cfg_attr(feature = "serde", serde(rename = "activationtime", default, skip_serializing_if = "Option::is_none"))]
    pub activation_time: Option<DateTime>,
    /// The MIKEY message in hexadecimal, as received.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub hex: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KeyPayload {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<String>, hex: impl Into<String>) -> Self {
        Self { id: Some(id.into()), hex: hex.into(), ..Self::blank() }
    }
}

complex!(KeyPayload, Foreign::Before(3), any_ext: false, open: false, {
    id: Field::attribute("id").min(1).lenient(),
    activation_time: Field::attribute("activationtime"),
    hex: Field::text(),
});

/// The payloads of one temporary group.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct RegroupedPayloads {
    /// `@temporary-MCPTT-group-ID`: The temporary group. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "temporary-MCPTT-group-ID"))]
    pub temporary_group_id: Uri,
    /// `GKTP`: The payloads.
    #[cfg_attr(feature = "serde", serde(rename = "GKTP", default, skip_serializing_if = "Vec::is_empty"))]
    pub payloads: Vec<KeyPayload>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl RegroupedPayloads {
    /// One with its mandatory values, and no others.
    pub fn new(temporary_group_id: impl Into<Uri>) -> Self {
        Self { temporary_group_id: temporary_group_id.into(), ..Self::blank() }
    }
}

complex!(RegroupedPayloads, Foreign::Last, any_ext: true, open: false, {
    temporary_group_id: Field::attribute("temporary-MCPTT-group-ID").min(1),
    payloads: Field::element("GKTP"),
});
