// Generated from schema/bearers.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Types that MBMS usage and MBS usage share.

use super::prelude::*;

/// Where an MBMS bearer is broadcast.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ServiceAreas {
    /// `mbms-service-area-id`: The service area identifiers of TS 23.003, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-service-area-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub ids: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ServiceAreas {
    /// One with its mandatory values, and no others.
    pub fn new(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { ids: ids.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(ServiceAreas, Foreign::Before(1), any_ext: true, open: false, {
    ids: Field::element("mbms-service-area-id").min(1),
});

/// An empty element whose presence says that headers are compressed by ROHC (RFC 5795).
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Rohc {
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Rohc, Foreign::Before(0), any_ext: false, open: false, {
});

/// Goes with the MuSiK that serves every group without one of its own.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct DefaultMusik {
    /// `group`: The groups that go back to this key. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "group", default, skip_serializing_if = "Vec::is_empty"))]
    pub groups: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(DefaultMusik, Foreign::Before(1), any_ext: true, open: false, {
    groups: Field::element("group"),
});

/// Goes with a MuSiK for particular groups.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ExplicitMusik {
    /// `group`: The groups that the key is for. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "group", default, skip_serializing_if = "Vec::is_empty"))]
    pub groups: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ExplicitMusik {
    /// One with its mandatory values, and no others.
    pub fn new(groups: impl IntoIterator<Item = impl Into<Uri>>) -> Self {
        Self { groups: groups.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(ExplicitMusik, Foreign::Before(1), any_ext: true, open: false, {
    groups: Field::element("group").min(1),
});

enumeration! {
    /// Whether a client receives a subchannel.
    Listening, closed: false, {
        Listening = "listening",
        NotListening = "not-listening",
    }
}
