// Generated from schema/transmission-request.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! A request to transmit, between MCVideo functions (TS 24.281 F.5).

use super::prelude::*;

pub(in crate::model) const TRANSMISSION_REQUEST_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-transmission-request+xml",
    other_media_types: &["application/vnd.3gpp.transmission-request+xml"],
    root: "transmission-request",
    namespaces: &[TRANSMISSION_REQUEST],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("user-id"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("track-info", &["queueing-capability", "participant-type", "transmission-participant-reference"]),
        ("transmission-request", &["ssrc", "transmission-priority", "user-id", "track-info", "transmission-indicator"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

/// Tells a controlling function who transmits at a non-controlling one.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct TransmissionRequest {
    /// `ssrc`: The RTP source of whoever transmits.
    #[cfg_attr(feature = "serde", serde(rename = "ssrc"))]
    pub ssrc: u64,
    /// `transmission-priority`: The priority of the request.
    #[cfg_attr(feature = "serde", serde(rename = "transmission-priority"))]
    pub transmission_priority: u8,
    /// `user-id`: Who transmits. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "user-id"))]
    pub user_id: Uri,
    /// `track-info`: The way back to that user.
    #[cfg_attr(feature = "serde", serde(rename = "track-info"))]
    pub track_info: TrackInfo,
    /// `transmission-indicator`: The Transmission Indicator bits of TS 24.581.
    #[cfg_attr(feature = "serde", serde(rename = "transmission-indicator"))]
    pub transmission_indicator: u64,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl TransmissionRequest {
    /// One with its mandatory values, and no others.
    pub fn new(ssrc: u64, transmission_priority: u8, user_id: impl Into<Uri>, track_info: TrackInfo, transmission_indicator: u64) -> Self {
        Self { ssrc, transmission_priority, user_id: user_id.into(), track_info, transmission_indicator, ..Self::blank() }
    }
}

complex!(TransmissionRequest, Foreign::Last, any_ext: true, open: false, {
    ssrc: Field::element("ssrc").min(1),
    transmission_priority: Field::element("transmission-priority").min(1),
    user_id: Field::element("user-id").min(1),
    track_info: Field::element("track-info").min(1),
    transmission_indicator: Field::element("transmission-indicator").min(1),
});

/// The Track Info field of TS 24.581.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct TrackInfo {
    /// `queueing-capability`: Whether the user's client can be queued.
    #[cfg_attr(feature = "serde", serde(rename = "queueing-capability"))]
    pub queueing_capability: i8,
    /// `participant-type`: The user's role.
    #[cfg_attr(feature = "serde", serde(rename = "participant-type"))]
    pub participant_type: String,
    /// `transmission-participant-reference`: One reference for each function on the way.
    #[cfg_attr(feature = "serde", serde(rename = "transmission-participant-reference", default, skip_serializing_if = "Vec::is_empty"))]
    pub transmission_participant_references: Vec<u64>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl TrackInfo {
    /// One with its mandatory values, and no others.
    pub fn new(queueing_capability: i8, participant_type: impl Into<String>, transmission_participant_references: impl IntoIterator<Item = u64>) -> Self {
        Self { queueing_capability, participant_type: participant_type.into(), transmission_participant_references: transmission_participant_references.into_iter().collect(), ..Self::blank() }
    }
}

complex!(TrackInfo, Foreign::Before(3), any_ext: true, open: false, {
    queueing_capability: Field::element("queueing-capability").min(1),
    participant_type: Field::element("participant-type").min(1),
    transmission_participant_references: Field::element("transmission-participant-reference").min(1),
});
