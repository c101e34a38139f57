// Generated from schema/mbms-usage.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! The use of MBMS bearers (TS 24.379 F.2, and its twins).

use super::prelude::*;

pub(in crate::model) const MBMS_USAGE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-mbms-usage-info+xml",
    other_media_types: &[],
    root: "mcptt-mbms-usage-info",
    namespaces: &[MBMS_USAGE],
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
        ("announcement", &["TMGI", "QCI", "frequency", "mbms-service-areas", "GPMS", "report-suspension", "mcptt-mbms-rohc", "max-cid"]),
        ("mbms-defaultMuSiK-download", &["group"]),
        ("mbms-explicitMuSiK-download", &["group"]),
        ("mbms-listening-status", &["mbms-listening-status", "session-id", "general-purpose", "TMGI", "mbms-reception-quality"]),
        ("mbms-service-areas", &["mbms-service-area-id"]),
        ("mbms-suspension-status", &["mbms-suspension-status", "number-of-reported-bearers", "suspended-TMGI", "other-TMGI"]),
        ("mcptt-mbms-usage-info", &["mbms-listening-status", "mbms-suspension-status", "announcement", "version", "mbms-defaultMuSiK-download", "mbms-explicitMuSiK-download"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

pub(in crate::model) const MCVIDEO_MBMS_USAGE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-mbms-usage-info+xml",
    other_media_types: &[],
    root: "mcvideo-mbms-usage-info",
    namespaces: &[MCVIDEO_MBMS_USAGE],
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
        ("announcement", &["TMGI", "QCI", "frequency", "mbms-service-areas", "GPMS", "report-suspension", "mcvid-mbms-rohc", "max-cid"]),
        ("mbms-defaultMuSiK-download", &["group"]),
        ("mbms-explicitMuSiK-download", &["group"]),
        ("mbms-listening-status", &["mbms-listening-status", "session-id", "general-purpose", "TMGI", "mbms-reception-quality"]),
        ("mbms-service-areas", &["mbms-service-area-id"]),
        ("mbms-suspension-status", &["mbms-suspension-status", "number-of-reported-bearers", "suspended-TMGI", "other-TMGI"]),
        ("mcvideo-mbms-usage-info", &["mbms-listening-status", "mbms-suspension-status", "announcement", "version", "mbms-defaultMuSiK-download", "mbms-explicitMuSiK-download"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

pub(in crate::model) const MCDATA_MBMS_USAGE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcdata-mbms-usage-info+xml",
    other_media_types: &[],
    root: "mcdata-mbms-usage-info",
    namespaces: &[MCDATA_MBMS_USAGE],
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
        ("announcement", &["TMGI", "QCI", "frequency", "mbms-service-areas", "GPMS", "report-suspension", "mcdata-mbms-rohc", "max-cid"]),
        ("mbms-defaultMuSiK-download", &["group"]),
        ("mbms-explicitMuSiK-download", &["group"]),
        ("mbms-listening-status", &["mbms-listening-status", "session-id", "general-purpose", "TMGI", "mbms-reception-quality"]),
        ("mbms-service-areas", &["mbms-service-area-id"]),
        ("mbms-suspension-status", &["mbms-suspension-status", "number-of-reported-bearers", "suspended-TMGI", "other-TMGI"]),
        ("mcdata-mbms-usage-info", &["mbms-listening-status", "mbms-suspension-status", "announcement", "version", "mbms-defaultMuSiK-download", "mbms-explicitMuSiK-download"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

/// Announces an MBMS bearer, or reports on one. TS 24.379 F.2.3.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MbmsUsage {
    /// `mbms-listening-status`: What the client receives. F.2.3 item 1.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub listening: Option<ListeningStatus>,
    /// `mbms-suspension-status`: What the radio network is about to suspend. F.2.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-suspension-status", default, skip_serializing_if = "Option::is_none"))]
    pub suspension: Option<SuspensionStatus>,
    /// `announcement`: The bearers that the server offers. F.2.3 item 3. 14.2.2.1 allows several, and the published schema one.
    #[cfg_attr(feature = "serde", serde(rename = "announcement", default, skip_serializing_if = "Vec::is_empty"))]
    pub announcements: Vec<Announcement>,
    /// `version`: The version of this format, which is 1.
    #[cfg_attr(feature = "serde", serde(rename = "version"))]
    pub version: i64,
    /// `mbms-defaultMuSiK-download`: The message brings the default key for multicast signalling.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-defaultMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub default_musik: Option<super::bearers::DefaultMusik>,
    /// `mbms-explicitMuSiK-download`: The message brings a key for the multicast signalling of some groups.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-explicitMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub explicit_musik: Option<super::bearers::ExplicitMusik>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl MbmsUsage {
    /// One with its mandatory values, and no others.
    pub fn new(version: i64) -> Self {
        Self { version, ..Self::blank() }
    }
}

complex!(MbmsUsage, Foreign::Before(4), any_ext: true, open: false, {
    listening: Field::element("mbms-listening-status"),
    suspension: Field::element("mbms-suspension-status"),
    announcements: Field::element("announcement"),
    version: Field::element("version").min(1),
    default_musik: Field::in_any_ext("mbms-defaultMuSiK-download"),
    explicit_musik: Field::in_any_ext("mbms-explicitMuSiK-download"),
});

/// A client starts or stops listening.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ListeningStatus {
    /// `mbms-listening-status`: Which of the two.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-listening-status"))]
    pub status: super::bearers::Listening,
    /// `session-id`: The call, by the URI in its `Contact`.
    #[cfg_attr(feature = "serde", serde(rename = "session-id", default, skip_serializing_if = "Option::is_none"))]
    pub session_id: Option<Uri>,
    /// `general-purpose`: The report is about the general purpose subchannel.
    #[cfg_attr(feature = "serde", serde(rename = "general-purpose", default, skip_serializing_if = "Option::is_none"))]
    pub general_purpose: Option<bool>,
    /// `TMGI`: The bearers, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI", default, skip_serializing_if = "Vec::is_empty"))]
    pub tmgis: Vec<String>,
    /// `mbms-reception-quality`: From 0 to 5. Speech is usable from 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-reception-quality", default, skip_serializing_if = "Option::is_none"))]
    pub reception_quality: Option<i64>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ListeningStatus {
    /// One with its mandatory values, and no others.
    pub fn new(status: super::bearers::Listening, tmgis: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { status, tmgis: tmgis.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(ListeningStatus, Foreign::Before(4), any_ext: true, open: false, {
    status: Field::element("mbms-listening-status").min(1),
    session_id: Field::element("session-id"),
    general_purpose: Field::element("general-purpose"),
    tmgis: Field::element("TMGI").min(1),
    reception_quality: Field::in_any_ext("mbms-reception-quality"),
});

/// Bearers are about to be suspended, or no longer are.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SuspensionStatus {
    /// `mbms-suspension-status`: Which of the two.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-suspension-status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<Suspension>,
    /// `number-of-reported-bearers`: How many bearers the two lists have together.
    #[cfg_attr(feature = "serde", serde(rename = "number-of-reported-bearers", default, skip_serializing_if = "Option::is_none"))]
    pub number_of_reported_bearers: Option<i64>,
    /// `suspended-TMGI`: The bearers that it is about. The clause has several, but its schema has room for one.
    #[cfg_attr(feature = "serde", serde(rename = "suspended-TMGI", default, skip_serializing_if = "Vec::is_empty"))]
    pub suspended_tmgis: Vec<String>,
    /// `other-TMGI`: The other bearers on the same channel.
    #[cfg_attr(feature = "serde", serde(rename = "other-TMGI", default, skip_serializing_if = "Vec::is_empty"))]
    pub other_tmgis: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(SuspensionStatus, Foreign::Before(4), any_ext: true, open: false, {
    status: Field::element("mbms-suspension-status"),
    number_of_reported_bearers: Field::element("number-of-reported-bearers"),
    suspended_tmgis: Field::element("suspended-TMGI"),
    other_tmgis: Field::element("other-TMGI"),
});

/// An MBMS bearer.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Announcement {
    /// `TMGI`: The bearer (TS 24.008 10.5.6.13), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI"))]
    pub tmgi: String,
    /// `QCI`: The class of service, from which a relay takes its priority.
    #[cfg_attr(feature = "serde", serde(rename = "QCI", default, skip_serializing_if = "Option::is_none"))]
    pub qci: Option<i64>,
    /// `frequency`: The carrier, coded as in TS 29.468.
    #[cfg_attr(feature = "serde", serde(rename = "frequency", default, skip_serializing_if = "Option::is_none"))]
    pub frequency: Option<u64>,
    /// `mbms-service-areas`: Where the bearer is broadcast.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-service-areas", default, skip_serializing_if = "Option::is_none"))]
    pub service_areas: Option<super::bearers::ServiceAreas>,
    /// `GPMS`: Which media line of the SDP has the general purpose subchannel.
    #[cfg_attr(feature = "serde", serde(rename = "GPMS", default, skip_serializing_if = "Option::is_none"))]
    pub gpms: Option<u64>,
    /// `report-suspension`: The client is to say when the bearer is about to be suspended.
    #[cfg_attr(feature = "serde", serde(rename = "report-suspension", default, skip_serializing_if = "Option::is_none"))]
    pub report_suspension: Option<bool>,
    /// `mcptt-mbms-rohc`: The flows on the bearer have compressed headers.
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-mbms-rohc", default, skip_serializing_if = "Option::is_none"))]
    pub rohc: Option<super::bearers::Rohc>,
    /// `max-cid`: The highest context ID that the compressor uses.
    #[cfg_attr(feature = "serde", serde(rename = "max-cid", default, skip_serializing_if = "Option::is_none"))]
    pub max_cid: Option<u16>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Announcement {
    /// One with its mandatory values, and no others.
    pub fn new(tmgi: impl Into<String>) -> Self {
        Self { tmgi: tmgi.into(), ..Self::blank() }
    }
}

complex!(Announcement, Foreign::Before(6), any_ext: true, open: false, {
    tmgi: Field::element("TMGI").min(1),
    qci: Field::element("QCI"),
    frequency: Field::element("frequency"),
    service_areas: Field::element("mbms-service-areas"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    report_suspension: Field::element("report-suspension"),
    rohc: Field::in_any_ext("mcptt-mbms-rohc"),
    max_cid: Field::in_any_ext("max-cid").range((1, 16383)),
});

/// The MCVideo twin of [`MbmsUsage`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoMbmsUsage {
    /// `mbms-listening-status`: What the client receives. F.2.3 item 1.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub listening: Option<ListeningStatus>,
    /// `mbms-suspension-status`: What the radio network is about to suspend. F.2.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-suspension-status", default, skip_serializing_if = "Option::is_none"))]
    pub suspension: Option<SuspensionStatus>,
    /// `announcement`: The bearers that the server offers. F.2.3 item 3. 14.2.2.1 allows several, and the published schema one.
    #[cfg_attr(feature = "serde", serde(rename = "announcement", default, skip_serializing_if = "Vec::is_empty"))]
    pub announcements: Vec<McvideoAnnouncement>,
    /// `version`: The version of this format, which is 1.
    #[cfg_attr(feature = "serde", serde(rename = "version"))]
    pub version: i64,
    /// `mbms-defaultMuSiK-download`: The message brings the default key for multicast signalling.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-defaultMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub default_musik: Option<super::bearers::DefaultMusik>,
    /// `mbms-explicitMuSiK-download`: The message brings a key for the multicast signalling of some groups.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-explicitMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub explicit_musik: Option<super::bearers::ExplicitMusik>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McvideoMbmsUsage {
    /// One with its mandatory values, and no others.
    pub fn new(version: i64) -> Self {
        Self { version, ..Self::blank() }
    }
}

complex!(McvideoMbmsUsage, Foreign::Before(4), any_ext: true, open: false, {
    listening: Field::element("mbms-listening-status"),
    suspension: Field::element("mbms-suspension-status"),
    announcements: Field::element("announcement"),
    version: Field::element("version").min(1),
    default_musik: Field::in_any_ext("mbms-defaultMuSiK-download"),
    explicit_musik: Field::in_any_ext("mbms-explicitMuSiK-download"),
});

/// The MCVideo twin of [`Announcement`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoAnnouncement {
    /// `TMGI`: The bearer (TS 24.008 10.5.6.13), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI"))]
    pub tmgi: String,
    /// `QCI`: The class of service, from which a relay takes its priority.
    #[cfg_attr(feature = "serde", serde(rename = "QCI", default, skip_serializing_if = "Option::is_none"))]
    pub qci: Option<i64>,
    /// `frequency`: The carrier, coded as in TS 29.468.
    #[cfg_attr(feature = "serde", serde(rename = "frequency", default, skip_serializing_if = "Option::is_none"))]
    pub frequency: Option<u64>,
    /// `mbms-service-areas`: Where the bearer is broadcast.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-service-areas", default, skip_serializing_if = "Option::is_none"))]
    pub service_areas: Option<super::bearers::ServiceAreas>,
    /// `GPMS`: Which media line of the SDP has the general purpose subchannel.
    #[cfg_attr(feature = "serde", serde(rename = "GPMS", default, skip_serializing_if = "Option::is_none"))]
    pub gpms: Option<u64>,
    /// `report-suspension`: The client is to say when the bearer is about to be suspended.
    #[cfg_attr(feature = "serde", serde(rename = "report-suspension", default, skip_serializing_if = "Option::is_none"))]
    pub report_suspension: Option<bool>,
    /// `mcvid-mbms-rohc`: The flows on the bearer have compressed headers.
    #[cfg_attr(feature = "serde", serde(rename = "mcvid-mbms-rohc", default, skip_serializing_if = "Option::is_none"))]
    pub rohc: Option<super::bearers::Rohc>,
    /// `max-cid`: The highest context ID that the compressor uses.
    #[cfg_attr(feature = "serde", serde(rename = "max-cid", default, skip_serializing_if = "Option::is_none"))]
    pub max_cid: Option<u16>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McvideoAnnouncement {
    /// One with its mandatory values, and no others.
    pub fn new(tmgi: impl Into<String>) -> Self {
        Self { tmgi: tmgi.into(), ..Self::blank() }
    }
}

complex!(McvideoAnnouncement, Foreign::Before(6), any_ext: true, open: false, {
    tmgi: Field::element("TMGI").min(1),
    qci: Field::element("QCI"),
    frequency: Field::element("frequency"),
    service_areas: Field::element("mbms-service-areas"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    report_suspension: Field::element("report-suspension"),
    rohc: Field::in_any_ext("mcvid-mbms-rohc").misspelt("mcvideo-mbms-rohc"),
    max_cid: Field::in_any_ext("max-cid").range((1, 16383)),
});

/// The MCData twin of [`MbmsUsage`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataMbmsUsage {
    /// `mbms-listening-status`: What the client receives. F.2.3 item 1.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub listening: Option<ListeningStatus>,
    /// `mbms-suspension-status`: What the radio network is about to suspend. F.2.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-suspension-status", default, skip_serializing_if = "Option::is_none"))]
    pub suspension: Option<SuspensionStatus>,
    /// `announcement`: The bearers that the server offers. F.2.3 item 3. 14.2.2.1 allows several, and the published schema one.
    #[cfg_attr(feature = "serde", serde(rename = "announcement", default, skip_serializing_if = "Vec::is_empty"))]
    pub announcements: Vec<McdataAnnouncement>,
    /// `version`: The version of this format, which is 1.
    #[cfg_attr(feature = "serde", serde(rename = "version"))]
    pub version: i64,
    /// `mbms-defaultMuSiK-download`: The message brings the default key for multicast signalling.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-defaultMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub default_musik: Option<super::bearers::DefaultMusik>,
    /// `mbms-explicitMuSiK-download`: The message brings a key for the multicast signalling of some groups.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-explicitMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub explicit_musik: Option<super::bearers::ExplicitMusik>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McdataMbmsUsage {
    /// One with its mandatory values, and no others.
    pub fn new(version: i64) -> Self {
        Self { version, ..Self::blank() }
    }
}

complex!(McdataMbmsUsage, Foreign::Before(4), any_ext: true, open: false, {
    listening: Field::element("mbms-listening-status"),
    suspension: Field::element("mbms-suspension-status"),
    announcements: Field::element("announcement"),
    version: Field::element("version").min(1),
    default_musik: Field::in_any_ext("mbms-defaultMuSiK-download"),
    explicit_musik: Field::in_any_ext("mbms-explicitMuSiK-download"),
});

/// The MCData twin of [`Announcement`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataAnnouncement {
    /// `TMGI`: The bearer (TS 24.008 10.5.6.13), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI"))]
    pub tmgi: String,
    /// `QCI`: The class of service, from which a relay takes its priority.
    #[cfg_attr(feature = "serde", serde(rename = "QCI", default, skip_serializing_if = "Option::is_none"))]
    pub qci: Option<i64>,
    /// `frequency`: The carrier, coded as in TS 29.468.
    #[cfg_attr(feature = "serde", serde(rename = "frequency", default, skip_serializing_if = "Option::is_none"))]
    pub frequency: Option<u64>,
    /// `mbms-service-areas`: Where the bearer is broadcast.
    #[cfg_attr(feature = "serde", serde(rename = "mbms-service-areas", default, skip_serializing_if = "Option::is_none"))]
    pub service_areas: Option<super::bearers::ServiceAreas>,
    /// `GPMS`: Which media line of the SDP has the general purpose subchannel.
    #[cfg_attr(feature = "serde", serde(rename = "GPMS", default, skip_serializing_if = "Option::is_none"))]
    pub gpms: Option<u64>,
    /// `report-suspension`: The client is to say when the bearer is about to be suspended.
    #[cfg_attr(feature = "serde", serde(rename = "report-suspension", default, skip_serializing_if = "Option::is_none"))]
    pub report_suspension: Option<bool>,
    /// `mcdata-mbms-rohc`: The flows on the bearer have compressed headers.
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-mbms-rohc", default, skip_serializing_if = "Option::is_none"))]
    pub rohc: Option<super::bearers::Rohc>,
    /// `max-cid`: The highest context ID that the compressor uses.
    #[cfg_attr(feature = "serde", serde(rename = "max-cid", default, skip_serializing_if = "Option::is_none"))]
    pub max_cid: Option<u16>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McdataAnnouncement {
    /// One with its mandatory values, and no others.
    pub fn new(tmgi: impl Into<String>) -> Self {
        Self { tmgi: tmgi.into(), ..Self::blank() }
    }
}

complex!(McdataAnnouncement, Foreign::Before(6), any_ext: true, open: false, {
    tmgi: Field::element("TMGI").min(1),
    qci: Field::element("QCI"),
    frequency: Field::element("frequency"),
    service_areas: Field::element("mbms-service-areas"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    report_suspension: Field::element("report-suspension"),
    rohc: Field::in_any_ext("mcdata-mbms-rohc"),
    max_cid: Field::in_any_ext("max-cid").range((1, 16383)),
});

enumeration! {
    /// What the radio network intends.
    Suspension, closed: false, {
        Suspending = "suspending",
        NotSuspending = "not-suspending",
    }
}
