// Generated from schema/floor-request.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! A floor request between MCPTT functions (TS 24.379 F.5).

use super::prelude::*;

pub(in crate::model) const FLOOR_REQUEST_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-floor-request+xml",
    other_media_types: &["application/vnd.3gpp.floor-request+xml"],
    root: "mcptt-floor-request",
    namespaces: &[FLOOR_REQUEST],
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
        ("mcptt-floor-request", &["floor-type", "ssrc", "floor-priority", "user-id", "track-info", "floor-indicator"]),
        ("track-info", &["queueing-capability", "participant-type", "floor-participant-reference"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Tells a controlling function who holds the floor at a non-controlling one.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct FloorRequest {
    /// `floor-type`: Which floor is held.
    #[cfg_attr(feature = "serde", serde(rename = "floor-type"))]
    pub floor_type: FloorType,
    /// `ssrc`: The talker's RTP source.
    #[cfg_attr(feature = "serde", serde(rename = "ssrc"))]
    pub ssrc: u64,
    /// `floor-priority`: The priority of the request.
    #[cfg_attr(feature = "serde", serde(rename = "floor-priority"))]
    pub floor_priority: u8,
    /// `user-id`: The talker. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "user-id"))]
    pub user_id: Uri,
    /// `track-info`: The way back to the talker.
    #[cfg_attr(feature = "serde", serde(rename = "track-info"))]
    pub track_info: TrackInfo,
    /// `floor-indicator`: The Floor Indicator bits of TS 24.380.
    #[cfg_attr(feature = "serde", serde(rename = "floor-indicator"))]
    pub floor_indicator: u64,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl FloorRequest {
    /// One with its mandatory values, and no others.
    pub fn new(floor_type: FloorType, ssrc: u64, floor_priority: u8, user_id: impl Into<Uri>, track_info: TrackInfo, floor_indicator: u64) -> Self {
        Self { floor_type, ssrc, floor_priority, user_id: user_id.into(), track_info, floor_indicator, ..Self::blank() }
    }
}

complex!(FloorRequest, Foreign::Last, any_ext: true, open: false, {
    floor_type: Field::element("floor-type").min(1),
    ssrc: Field::element("ssrc").min(1),
    floor_priority: Field::element("floor-priority").min(1),
    user_id: Field::element("user-id").min(1),
    track_info: Field::element("track-info").min(1),
    floor_indicator: Field::element("floor-indicator").min(1),
});

/// The Track Info field of TS 24.380.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct TrackInfo {
    /// `queueing-capability`: Whether the talker's client can be queued.
    #[cfg_attr(feature = "serde", serde(rename = "queueing-capability"))]
    pub queueing_capability: i8,
    /// `participant-type`: The talker's role.
    #[cfg_attr(feature = "serde", serde(rename = "participant-type"))]
    pub participant_type: String,
    /// `floor-participant-reference`: One reference for each function on the way.
    #[cfg_attr(feature = "serde", serde(rename = "floor-participant-reference", default, skip_serializing_if = "Vec::is_empty"))]
    pub floor_participant_references: Vec<u64>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl TrackInfo {
    /// One with its mandatory values, and no others.
    pub fn new(queueing_capability: i8, participant_type: impl Into<String>, floor_participant_references: impl IntoIterator<Item = u64>) -> Self {
        Self { queueing_capability, participant_type: participant_type.into(), floor_participant_references: floor_participant_references.into_iter().collect(), ..Self::blank() }
    }
}

complex!(TrackInfo, Foreign::Before(3), any_ext: true, open: false, {
    queueing_capability: Field::element("queueing-capability").min(1),
    participant_type: Field::element("participant-type").min(1),
    floor_participant_references: Field::element("floor-participant-reference").min(1),
});

enumeration! {
    /// Which floor is held.
    FloorType, closed: false, {
        General = "general",
        Dual = "dual",
    }
}
