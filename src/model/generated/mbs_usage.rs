// Generated from schema/mbs-usage.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! The use of 5G MBS sessions (TS 24.379 F.2A, and its twins). The annex of TS 24.282 spells MCData `mvdata`.

use super::prelude::*;

pub(in crate::model) const MBS_USAGE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-mbs-usage-info+xml",
    other_media_types: &["application/vnd.3gpp.mcptt-mms-usage-info+xml"],
    root: "mcptt-mbs-usage-info",
    namespaces: &[MBS_USAGE],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("mc-service-group-id"),
        Rule::on("group"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("Alternative-TMGI", &["Alternative-TMGI-id"]),
        ("IPInformation", &["IPInformationListEntry"]),
        ("IPInformationListEntry", &["IPv4Address", "IPv6Address", "FQDN"]),
        ("PlmnId", &["@TriggerId"]),
        ("announcement", &["mbs-session-info", "eMBMS-bearer-info"]),
        ("eMBMS-bearer-info", &["TMGI", "Alternative-TMGI", "QCI", "frequency", "mbms-service-areas", "GPMS", "report-suspension", "mcptt-mbs-rohc", "max-cid"]),
        ("mbms-service-areas", &["mbms-service-area-id"]),
        ("mbs-defaultMuSiK-download", &["group"]),
        ("mbs-explicitMuSiK-download", &["group"]),
        ("mbs-listening-status", &["mbs-listening-status", "unicast-listening-status", "session-id", "general-purpose", "mbs-session-id"]),
        ("mbs-service-areas", &["mbs-service-area-id"]),
        ("mbs-session-de-announcement-status", &["mbs-session-de-announcement-status", "number-of-reported-sessions", "deleted-mbs-session-id", "other-mbs-session-id"]),
        ("mbs-session-info", &["mbs-session-id", "mbs-session-mode", "mc-service-group-id", "frequency", "GPMS", "mbs-service-areas", "report-ue-session-join-notification", "multicast-mbs-session-related-info", "mbs-fsa-id", "mbs-session-de-announcement-acknowledgement"]),
        ("mcptt-mbs-usage-info", &["mbs-listening-status", "mbs-session-de-announcement-status", "ue-session-join-notification", "announcement", "version", "mbs-defaultMuSiK-download", "mbs-explicitMuSiK-download"]),
        ("multicast-mbs-session-related-info", &["PlmnId", "DNN", "IPInformation", "MC-ID-ref-SNSSAI"]),
        ("ue-session-join-notification", &["mbs-multicast-joining-status", "mbs-session-id", "session-id"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

pub(in crate::model) const MCVIDEO_MBS_USAGE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-mbs-usage-info+xml",
    other_media_types: &["application/vnd.3gpp.mcvideo-mms-usage-info+xml"],
    root: "mcvideo-mbs-usage-info",
    namespaces: &[MCVIDEO_MBS_USAGE],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("mc-service-group-id"),
        Rule::on("group"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("Alternative-TMGI", &["Alternative-TMGI-id"]),
        ("IPInformation", &["IPInformationListEntry"]),
        ("IPInformationListEntry", &["IPv4Address", "IPv6Address", "FQDN"]),
        ("PlmnId", &["@TriggerId"]),
        ("announcement", &["mbs-session-info", "eMBMS-bearer-info"]),
        ("eMBMS-bearer-info", &["TMGI", "Alternative-TMGI", "QCI", "frequency", "mbms-service-areas", "GPMS", "report-suspension", "mcvideo-mbs-rohc", "max-cid"]),
        ("mbms-service-areas", &["mbms-service-area-id"]),
        ("mbs-defaultMuSiK-download", &["group"]),
        ("mbs-explicitMuSiK-download", &["group"]),
        ("mbs-listening-status", &["mbs-listening-status", "unicast-listening-status", "session-id", "general-purpose", "mbs-session-id"]),
        ("mbs-service-areas", &["mbs-service-area-id"]),
        ("mbs-session-de-announcement-status", &["mbs-session-de-announcement-status", "number-of-reported-sessions", "deleted-mbs-session-id", "other-mbs-session-id"]),
        ("mbs-session-info", &["mbs-session-id", "mbs-session-mode", "mc-service-group-id", "frequency", "GPMS", "mbs-service-areas", "report-ue-session-join-notification", "multicast-mbs-session-related-info", "mbs-fsa-id", "mbs-session-de-announcement-acknowledgement"]),
        ("mcvideo-mbs-usage-info", &["mbs-listening-status", "mbs-session-de-announcement-status", "ue-session-join-notification", "announcement", "version", "mbs-defaultMuSiK-download", "mbs-explicitMuSiK-download"]),
        ("multicast-mbs-session-related-info", &["PlmnId", "DNN", "IPInformation", "MC-ID-ref-SNSSAI"]),
        ("ue-session-join-notification", &["mbs-multicast-joining-status", "mbs-session-id", "session-id"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

pub(in crate::model) const MCDATA_MBS_USAGE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mvdata-mbs-usage-info+xml",
    other_media_types: &["application/vnd.3gpp.mvdata-mms-usage-info+xml", "application/vnd.3gpp.mcdata-mbs-usage-info+xml"],
    root: "mvdata-mbs-usage-info",
    namespaces: &[MCDATA_MBS_USAGE],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("mc-service-group-id"),
        Rule::on("group"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("Alternative-TMGI", &["Alternative-TMGI-id"]),
        ("IPInformation", &["IPInformationListEntry"]),
        ("IPInformationListEntry", &["IPv4Address", "IPv6Address", "FQDN"]),
        ("PlmnId", &["@TriggerId"]),
        ("announcement", &["mbs-session-info", "eMBMS-bearer-info"]),
        ("eMBMS-bearer-info", &["TMGI", "Alternative-TMGI", "QCI", "frequency", "mbms-service-areas", "GPMS", "report-suspension", "mvdata-mbs-rohc", "max-cid"]),
        ("mbms-service-areas", &["mbms-service-area-id"]),
        ("mbs-defaultMuSiK-download", &["group"]),
        ("mbs-explicitMuSiK-download", &["group"]),
        ("mbs-listening-status", &["mbs-listening-status", "unicast-listening-status", "session-id", "general-purpose", "mbs-session-id"]),
        ("mbs-service-areas", &["mbs-service-area-id"]),
        ("mbs-session-de-announcement-status", &["mbs-session-de-announcement-status", "number-of-reported-sessions", "deleted-mbs-session-id", "other-mbs-session-id"]),
        ("mbs-session-info", &["mbs-session-id", "mbs-session-mode", "mc-service-group-id", "frequency", "GPMS", "mbs-service-areas", "report-ue-session-join-notification", "multicast-mbs-session-related-info", "mbs-fsa-id", "mbs-session-de-announcement-acknowledgement"]),
        ("multicast-mbs-session-related-info", &["PlmnId", "DNN", "IPInformation", "MC-ID-ref-SNSSAI"]),
        ("mvdata-mbs-usage-info", &["mbs-listening-status", "mbs-session-de-announcement-status", "ue-session-join-notification", "announcement", "version", "mbs-defaultMuSiK-download", "mbs-explicitMuSiK-download"]),
        ("ue-session-join-notification", &["mbs-multicast-joining-status", "mbs-session-id", "session-id"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

/// Announces an MBS session, or reports on one. TS 24.379 F.2A.3.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MbsUsage {
    /// `mbs-listening-status`: What the client receives. F.2A.3 item 1.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub listening: Option<ListeningStatus>,
    /// `mbs-session-de-announcement-status`: What the client is about to leave. F.2A.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-de-announcement-status", default, skip_serializing_if = "Option::is_none"))]
    pub de_announcement: Option<DeAnnouncementStatus>,
    /// `ue-session-join-notification`: The client has joined or left a multicast session. F.2A.3 item 3.
    #[cfg_attr(feature = "serde", serde(rename = "ue-session-join-notification", default, skip_serializing_if = "Option::is_none"))]
    pub join_notification: Option<JoinNotification>,
    /// `announcement`: The sessions that the server offers. F.2A.3 item 4. 14B.2.2.1 allows several, and the published schema one.
    #[cfg_attr(feature = "serde", serde(rename = "announcement", default, skip_serializing_if = "Vec::is_empty"))]
    pub announcements: Vec<Announcement>,
    /// `version`: The version of this format, which is 1.
    #[cfg_attr(feature = "serde", serde(rename = "version"))]
    pub version: i64,
    /// `mbs-defaultMuSiK-download`: The message brings the default key for multicast signalling.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-defaultMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub default_musik: Option<super::bearers::DefaultMusik>,
    /// `mbs-explicitMuSiK-download`: The message brings a key for the multicast signalling of some groups.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-explicitMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub explicit_musik: Option<super::bearers::ExplicitMusik>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl MbsUsage {
    /// One with its mandatory values, and no others.
    pub fn new(version: i64) -> Self {
        Self { version, ..Self::blank() }
    }
}

complex!(MbsUsage, Foreign::Before(5), any_ext: true, open: false, {
    listening: Field::element("mbs-listening-status"),
    de_announcement: Field::element("mbs-session-de-announcement-status"),
    join_notification: Field::element("ue-session-join-notification"),
    announcements: Field::element("announcement"),
    version: Field::element("version").min(1),
    default_musik: Field::in_any_ext("mbs-defaultMuSiK-download"),
    explicit_musik: Field::in_any_ext("mbs-explicitMuSiK-download"),
});

/// A client starts or stops listening.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ListeningStatus {
    /// `mbs-listening-status`: To the MBS session.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-listening-status"))]
    pub status: super::bearers::Listening,
    /// `unicast-listening-status`: To its unicast bearer. Only the schema has this, so a sender may leave it out.
    #[cfg_attr(feature = "serde", serde(rename = "unicast-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub unicast_status: Option<super::bearers::Listening>,
    /// `session-id`: The call, by the URI in its `Contact`.
    #[cfg_attr(feature = "serde", serde(rename = "session-id", default, skip_serializing_if = "Option::is_none"))]
    pub session_id: Option<Uri>,
    /// `general-purpose`: The report is about the general purpose subchannel.
    #[cfg_attr(feature = "serde", serde(rename = "general-purpose", default, skip_serializing_if = "Option::is_none"))]
    pub general_purpose: Option<bool>,
    /// `mbs-session-id`: The MBS sessions, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub mbs_session_ids: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ListeningStatus {
    /// One with its mandatory values, and no others.
    pub fn new(status: super::bearers::Listening, unicast_status: super::bearers::Listening, mbs_session_ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { status, unicast_status: Some(unicast_status), mbs_session_ids: mbs_session_ids.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(ListeningStatus, Foreign::Before(5), any_ext: true, open: false, {
    status: Field::element("mbs-listening-status").min(1),
    unicast_status: Field::element("unicast-listening-status").min(1).lenient(),
    session_id: Field::element("session-id"),
    general_purpose: Field::element("general-purpose"),
    mbs_session_ids: Field::element("mbs-session-id").min(1),
});

/// A client is about to leave sessions, or no longer is.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct DeAnnouncementStatus {
    /// `mbs-session-de-announcement-status`: Which of the two.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-de-announcement-status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<Deletion>,
    /// `number-of-reported-sessions`: How many sessions the two lists have together.
    #[cfg_attr(feature = "serde", serde(rename = "number-of-reported-sessions", default, skip_serializing_if = "Option::is_none"))]
    pub number_of_reported_sessions: Option<i64>,
    /// `deleted-mbs-session-id`: The sessions that it is about. The clause has several, but its schema has room for one.
    #[cfg_attr(feature = "serde", serde(rename = "deleted-mbs-session-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub deleted_mbs_session_ids: Vec<String>,
    /// `other-mbs-session-id`: The other sessions.
    #[cfg_attr(feature = "serde", serde(rename = "other-mbs-session-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub other_mbs_session_ids: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(DeAnnouncementStatus, Foreign::Before(4), any_ext: true, open: false, {
    status: Field::element("mbs-session-de-announcement-status"),
    number_of_reported_sessions: Field::element("number-of-reported-sessions"),
    deleted_mbs_session_ids: Field::element("deleted-mbs-session-id"),
    other_mbs_session_ids: Field::element("other-mbs-session-id"),
});

/// A client has joined or left a multicast session.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct JoinNotification {
    /// `mbs-multicast-joining-status`: Which of the two.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-multicast-joining-status"))]
    pub status: Joining,
    /// `mbs-session-id`: The MBS session (TS 23.247 6.5.1), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-id"))]
    pub mbs_session_id: String,
    /// `session-id`: The call, by the URI in its `Contact`.
    #[cfg_attr(feature = "serde", serde(rename = "session-id", default, skip_serializing_if = "Option::is_none"))]
    pub session_id: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl JoinNotification {
    /// One with its mandatory values, and no others.
    pub fn new(status: Joining, mbs_session_id: impl Into<String>) -> Self {
        Self { status, mbs_session_id: mbs_session_id.into(), ..Self::blank() }
    }
}

complex!(JoinNotification, Foreign::Before(3), any_ext: true, open: false, {
    status: Field::element("mbs-multicast-joining-status").min(1),
    mbs_session_id: Field::element("mbs-session-id").min(1),
    session_id: Field::element("session-id"),
});

/// An MBS session, an MBMS bearer, or both.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Announcement {
    /// `mbs-session-info`: The session in 5G.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-info", default, skip_serializing_if = "Option::is_none"))]
    pub session: Option<SessionInfo>,
    /// `eMBMS-bearer-info`: The bearer in LTE.
    #[cfg_attr(feature = "serde", serde(rename = "eMBMS-bearer-info", default, skip_serializing_if = "Option::is_none"))]
    pub bearer: Option<BearerInfo>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Announcement, Foreign::Before(2), any_ext: true, open: false, {
    session: Field::element("mbs-session-info"),
    bearer: Field::element("eMBMS-bearer-info"),
});

/// An MBS session.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SessionInfo {
    /// `mbs-session-id`: The session (TS 23.247 6.5.1), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-id"))]
    pub mbs_session_id: String,
    /// `mbs-session-mode`: How it is delivered.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-mode"))]
    pub mode: SessionMode,
    /// `mc-service-group-id`: The group that uses it. The clause has a string, but its schema admits only a number. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "mc-service-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub group_id: Option<String>,
    /// `frequency`: The carrier, coded as in TS 29.468.
    #[cfg_attr(feature = "serde", serde(rename = "frequency", default, skip_serializing_if = "Option::is_none"))]
    pub frequency: Option<u64>,
    /// `GPMS`: Which media line of the SDP has the general purpose subchannel.
    #[cfg_attr(feature = "serde", serde(rename = "GPMS", default, skip_serializing_if = "Option::is_none"))]
    pub gpms: Option<u64>,
    /// `mbs-service-areas`: Where the session is available.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-service-areas", default, skip_serializing_if = "Option::is_none"))]
    pub service_areas: Option<SessionAreas>,
    /// `report-ue-session-join-notification`: The client is to say when it has joined.
    #[cfg_attr(feature = "serde", serde(rename = "report-ue-session-join-notification", default, skip_serializing_if = "Option::is_none"))]
    pub report_joining: Option<bool>,
    /// `multicast-mbs-session-related-info`: How to reach a multicast session.
    #[cfg_attr(feature = "serde", serde(rename = "multicast-mbs-session-related-info", default))]
    pub multicast: MulticastInfo,
    /// `mbs-fsa-id`: The frequency selection areas (TS 23.247 6.5.4), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-fsa-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub fsa_ids: Vec<String>,
    /// `mbs-session-de-announcement-acknowledgement`: The client is to say when it is about to leave.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-de-announcement-acknowledgement", default, skip_serializing_if = "Option::is_none"))]
    pub report_de_announcement: Option<bool>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl SessionInfo {
    /// One with its mandatory values, and no others.
    pub fn new(mbs_session_id: impl Into<String>, mode: SessionMode) -> Self {
        Self { mbs_session_id: mbs_session_id.into(), mode, ..Self::blank() }
    }
}

complex!(SessionInfo, Foreign::Before(10), any_ext: true, open: false, {
    mbs_session_id: Field::element("mbs-session-id").min(1),
    mode: Field::element("mbs-session-mode").min(1),
    group_id: Field::element("mc-service-group-id"),
    frequency: Field::element("frequency"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    service_areas: Field::element("mbs-service-areas"),
    report_joining: Field::element("report-ue-session-join-notification"),
    multicast: Field::element("multicast-mbs-session-related-info").min(1),
    fsa_ids: Field::element("mbs-fsa-id"),
    report_de_announcement: Field::element("mbs-session-de-announcement-acknowledgement"),
});

/// An MBMS bearer.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct BearerInfo {
    /// `TMGI`: The bearer (TS 24.008 10.5.6.13), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI"))]
    pub tmgi: String,
    /// `Alternative-TMGI`: What the bearer is called in other networks.
    #[cfg_attr(feature = "serde", serde(rename = "Alternative-TMGI", default, skip_serializing_if = "Option::is_none"))]
    pub alternative_tmgi: Option<AlternativeTmgis>,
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
    /// `mcptt-mbs-rohc`: The flows on the bearer have compressed headers.
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-mbs-rohc", default, skip_serializing_if = "Option::is_none"))]
    pub rohc: Option<super::bearers::Rohc>,
    /// `max-cid`: The highest context ID that the compressor uses.
    #[cfg_attr(feature = "serde", serde(rename = "max-cid", default, skip_serializing_if = "Option::is_none"))]
    pub max_cid: Option<u16>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl BearerInfo {
    /// One with its mandatory values, and no others.
    pub fn new(tmgi: impl Into<String>) -> Self {
        Self { tmgi: tmgi.into(), ..Self::blank() }
    }
}

complex!(BearerInfo, Foreign::Before(7), any_ext: true, open: false, {
    tmgi: Field::element("TMGI").min(1),
    alternative_tmgi: Field::element("Alternative-TMGI"),
    qci: Field::element("QCI"),
    frequency: Field::element("frequency"),
    service_areas: Field::element("mbms-service-areas"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    report_suspension: Field::element("report-suspension"),
    rohc: Field::in_any_ext("mcptt-mbs-rohc"),
    max_cid: Field::in_any_ext("max-cid").range((1, 16383)),
});

/// The names of a bearer for roaming clients.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AlternativeTmgis {
    /// `Alternative-TMGI-id`: Each TMGI, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "Alternative-TMGI-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub ids: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl AlternativeTmgis {
    /// One with its mandatory values, and no others.
    pub fn new(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { ids: ids.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(AlternativeTmgis, Foreign::Before(1), any_ext: true, open: false, {
    ids: Field::element("Alternative-TMGI-id").min(1),
});

/// Where an MBS session is available.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SessionAreas {
    /// `mbs-service-area-id`: The service areas of TS 23.247, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-service-area-id", default, skip_serializing_if = "Vec::is_empty"))]
    pub ids: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl SessionAreas {
    /// One with its mandatory values, and no others.
    pub fn new(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { ids: ids.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(SessionAreas, Foreign::Before(1), any_ext: true, open: false, {
    ids: Field::element("mbs-service-area-id").min(1),
});

/// The network that carries a multicast session.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MulticastInfo {
    /// `PlmnId`: The mobile networks.
    #[cfg_attr(feature = "serde", serde(rename = "PlmnId", default, skip_serializing_if = "Vec::is_empty"))]
    pub plmns: Vec<Plmn>,
    /// `DNN`: The data network.
    #[cfg_attr(feature = "serde", serde(rename = "DNN", default, skip_serializing_if = "Option::is_none"))]
    pub dnn: Option<String>,
    /// `IPInformation`: Its addresses.
    #[cfg_attr(feature = "serde", serde(rename = "IPInformation", default, skip_serializing_if = "Option::is_none"))]
    pub addresses: Option<Addresses>,
    /// `MC-ID-ref-SNSSAI`: The network slice.
    #[cfg_attr(feature = "serde", serde(rename = "MC-ID-ref-SNSSAI", default, skip_serializing_if = "Option::is_none"))]
    pub slice: Option<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(MulticastInfo, Foreign::Before(4), any_ext: true, open: false, {
    plmns: Field::element("PlmnId"),
    dnn: Field::element("DNN"),
    addresses: Field::element("IPInformation"),
    slice: Field::element("MC-ID-ref-SNSSAI"),
});

/// A mobile network.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Plmn {
    /// `@TriggerId`: Names the report that leaving it causes.
    #[cfg_attr(feature = "serde", serde(rename = "TriggerId", default, skip_serializing_if = "Option::is_none"))]
    pub trigger_id: Option<String>,
    /// Its country code and network code, as six digits.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub id: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Plmn {
    /// One with its mandatory values, and no others.
    pub fn new(trigger_id: impl Into<String>, id: impl Into<String>) -> Self {
        Self { trigger_id: Some(trigger_id.into()), id: id.into(), ..Self::blank() }
    }
}

complex!(Plmn, Foreign::Before(2), any_ext: false, open: false, {
    trigger_id: Field::attribute("TriggerId").min(1).lenient(),
    id: Field::text(),
});

/// A list of addresses.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Addresses {
    /// `IPInformationListEntry`: The addresses.
    #[cfg_attr(feature = "serde", serde(rename = "IPInformationListEntry", default, skip_serializing_if = "Vec::is_empty"))]
    pub entries: Vec<Address>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Addresses {
    /// One with its mandatory values, and no others.
    pub fn new(entries: impl IntoIterator<Item = Address>) -> Self {
        Self { entries: entries.into_iter().collect(), ..Self::blank() }
    }
}

complex!(Addresses, Foreign::Last, any_ext: true, open: false, {
    entries: Field::element("IPInformationListEntry").min(1),
});

/// An address in one of three forms.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Address {
    /// `IPv4Address`: An IPv4 address.
    #[cfg_attr(feature = "serde", serde(rename = "IPv4Address", default, skip_serializing_if = "Option::is_none"))]
    pub ipv4: Option<String>,
    /// `IPv6Address`: An IPv6 address.
    #[cfg_attr(feature = "serde", serde(rename = "IPv6Address", default, skip_serializing_if = "Option::is_none"))]
    pub ipv6: Option<String>,
    /// `FQDN`: A domain name.
    #[cfg_attr(feature = "serde", serde(rename = "FQDN", default, skip_serializing_if = "Option::is_none"))]
    pub fqdn: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Address, Foreign::Last, any_ext: true, open: false, {
    ipv4: Field::element("IPv4Address").alternative(),
    ipv6: Field::element("IPv6Address").alternative(),
    fqdn: Field::element("FQDN").alternative(),
});

/// The MCVideo twin of [`MbsUsage`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoMbsUsage {
    /// `mbs-listening-status`: What the client receives. F.2A.3 item 1.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub listening: Option<ListeningStatus>,
    /// `mbs-session-de-announcement-status`: What the client is about to leave. F.2A.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-de-announcement-status", default, skip_serializing_if = "Option::is_none"))]
    pub de_announcement: Option<DeAnnouncementStatus>,
    /// `ue-session-join-notification`: The client has joined or left a multicast session. F.2A.3 item 3.
    #[cfg_attr(feature = "serde", serde(rename = "ue-session-join-notification", default, skip_serializing_if = "Option::is_none"))]
    pub join_notification: Option<JoinNotification>,
    /// `announcement`: The sessions that the server offers. F.2A.3 item 4. 14B.2.2.1 allows several, and the published schema one.
    #[cfg_attr(feature = "serde", serde(rename = "announcement", default, skip_serializing_if = "Vec::is_empty"))]
    pub announcements: Vec<McvideoAnnouncement>,
    /// `version`: The version of this format, which is 1.
    #[cfg_attr(feature = "serde", serde(rename = "version"))]
    pub version: i64,
    /// `mbs-defaultMuSiK-download`: The message brings the default key for multicast signalling.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-defaultMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub default_musik: Option<super::bearers::DefaultMusik>,
    /// `mbs-explicitMuSiK-download`: The message brings a key for the multicast signalling of some groups.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-explicitMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub explicit_musik: Option<super::bearers::ExplicitMusik>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McvideoMbsUsage {
    /// One with its mandatory values, and no others.
    pub fn new(version: i64) -> Self {
        Self { version, ..Self::blank() }
    }
}

complex!(McvideoMbsUsage, Foreign::Before(5), any_ext: true, open: false, {
    listening: Field::element("mbs-listening-status"),
    de_announcement: Field::element("mbs-session-de-announcement-status"),
    join_notification: Field::element("ue-session-join-notification"),
    announcements: Field::element("announcement"),
    version: Field::element("version").min(1),
    default_musik: Field::in_any_ext("mbs-defaultMuSiK-download"),
    explicit_musik: Field::in_any_ext("mbs-explicitMuSiK-download"),
});

/// The MCVideo twin of [`Announcement`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoAnnouncement {
    /// `mbs-session-info`: The session in 5G.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-info", default, skip_serializing_if = "Option::is_none"))]
    pub session: Option<SessionInfo>,
    /// `eMBMS-bearer-info`: The bearer in LTE.
    #[cfg_attr(feature = "serde", serde(rename = "eMBMS-bearer-info", default, skip_serializing_if = "Option::is_none"))]
    pub bearer: Option<McvideoBearerInfo>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoAnnouncement, Foreign::Before(2), any_ext: true, open: false, {
    session: Field::element("mbs-session-info"),
    bearer: Field::element("eMBMS-bearer-info"),
});

/// The MCVideo twin of [`BearerInfo`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoBearerInfo {
    /// `TMGI`: The bearer (TS 24.008 10.5.6.13), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI"))]
    pub tmgi: String,
    /// `Alternative-TMGI`: What the bearer is called in other networks.
    #[cfg_attr(feature = "serde", serde(rename = "Alternative-TMGI", default, skip_serializing_if = "Option::is_none"))]
    pub alternative_tmgi: Option<AlternativeTmgis>,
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
    /// `mcvideo-mbs-rohc`: The flows on the bearer have compressed headers.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-mbs-rohc", default, skip_serializing_if = "Option::is_none"))]
    pub rohc: Option<super::bearers::Rohc>,
    /// `max-cid`: The highest context ID that the compressor uses.
    #[cfg_attr(feature = "serde", serde(rename = "max-cid", default, skip_serializing_if = "Option::is_none"))]
    pub max_cid: Option<u16>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McvideoBearerInfo {
    /// One with its mandatory values, and no others.
    pub fn new(tmgi: impl Into<String>) -> Self {
        Self { tmgi: tmgi.into(), ..Self::blank() }
    }
}

complex!(McvideoBearerInfo, Foreign::Before(7), any_ext: true, open: false, {
    tmgi: Field::element("TMGI").min(1),
    alternative_tmgi: Field::element("Alternative-TMGI"),
    qci: Field::element("QCI"),
    frequency: Field::element("frequency"),
    service_areas: Field::element("mbms-service-areas"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    report_suspension: Field::element("report-suspension"),
    rohc: Field::in_any_ext("mcvideo-mbs-rohc"),
    max_cid: Field::in_any_ext("max-cid").range((1, 16383)),
});

/// The MCData twin of [`MbsUsage`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataMbsUsage {
    /// `mbs-listening-status`: What the client receives. F.2A.3 item 1.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-listening-status", default, skip_serializing_if = "Option::is_none"))]
    pub listening: Option<ListeningStatus>,
    /// `mbs-session-de-announcement-status`: What the client is about to leave. F.2A.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-de-announcement-status", default, skip_serializing_if = "Option::is_none"))]
    pub de_announcement: Option<DeAnnouncementStatus>,
    /// `ue-session-join-notification`: The client has joined or left a multicast session. F.2A.3 item 3.
    #[cfg_attr(feature = "serde", serde(rename = "ue-session-join-notification", default, skip_serializing_if = "Option::is_none"))]
    pub join_notification: Option<JoinNotification>,
    /// `announcement`: The sessions that the server offers. F.2A.3 item 4. 14B.2.2.1 allows several, and the published schema one.
    #[cfg_attr(feature = "serde", serde(rename = "announcement", default, skip_serializing_if = "Vec::is_empty"))]
    pub announcements: Vec<McdataAnnouncement>,
    /// `version`: The version of this format, which is 1.
    #[cfg_attr(feature = "serde", serde(rename = "version"))]
    pub version: i64,
    /// `mbs-defaultMuSiK-download`: The message brings the default key for multicast signalling.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-defaultMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub default_musik: Option<super::bearers::DefaultMusik>,
    /// `mbs-explicitMuSiK-download`: The message brings a key for the multicast signalling of some groups.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-explicitMuSiK-download", default, skip_serializing_if = "Option::is_none"))]
    pub explicit_musik: Option<super::bearers::ExplicitMusik>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McdataMbsUsage {
    /// One with its mandatory values, and no others.
    pub fn new(version: i64) -> Self {
        Self { version, ..Self::blank() }
    }
}

complex!(McdataMbsUsage, Foreign::Before(5), any_ext: true, open: false, {
    listening: Field::element("mbs-listening-status"),
    de_announcement: Field::element("mbs-session-de-announcement-status"),
    join_notification: Field::element("ue-session-join-notification"),
    announcements: Field::element("announcement"),
    version: Field::element("version").min(1),
    default_musik: Field::in_any_ext("mbs-defaultMuSiK-download"),
    explicit_musik: Field::in_any_ext("mbs-explicitMuSiK-download"),
});

/// The MCData twin of [`Announcement`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataAnnouncement {
    /// `mbs-session-info`: The session in 5G.
    #[cfg_attr(feature = "serde", serde(rename = "mbs-session-info", default, skip_serializing_if = "Option::is_none"))]
    pub session: Option<SessionInfo>,
    /// `eMBMS-bearer-info`: The bearer in LTE.
    #[cfg_attr(feature = "serde", serde(rename = "eMBMS-bearer-info", default, skip_serializing_if = "Option::is_none"))]
    pub bearer: Option<McdataBearerInfo>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataAnnouncement, Foreign::Before(2), any_ext: true, open: false, {
    session: Field::element("mbs-session-info"),
    bearer: Field::element("eMBMS-bearer-info"),
});

/// The MCData twin of [`BearerInfo`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataBearerInfo {
    /// `TMGI`: The bearer (TS 24.008 10.5.6.13), in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "TMGI"))]
    pub tmgi: String,
    /// `Alternative-TMGI`: What the bearer is called in other networks.
    #[cfg_attr(feature = "serde", serde(rename = "Alternative-TMGI", default, skip_serializing_if = "Option::is_none"))]
    pub alternative_tmgi: Option<AlternativeTmgis>,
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
    /// `mvdata-mbs-rohc`: The flows on the bearer have compressed headers.
    #[cfg_attr(feature = "serde", serde(rename = "mvdata-mbs-rohc", default, skip_serializing_if = "Option::is_none"))]
    pub rohc: Option<super::bearers::Rohc>,
    /// `max-cid`: The highest context ID that the compressor uses.
    #[cfg_attr(feature = "serde", serde(rename = "max-cid", default, skip_serializing_if = "Option::is_none"))]
    pub max_cid: Option<u16>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McdataBearerInfo {
    /// One with its mandatory values, and no others.
    pub fn new(tmgi: impl Into<String>) -> Self {
        Self { tmgi: tmgi.into(), ..Self::blank() }
    }
}

complex!(McdataBearerInfo, Foreign::Before(7), any_ext: true, open: false, {
    tmgi: Field::element("TMGI").min(1),
    alternative_tmgi: Field::element("Alternative-TMGI"),
    qci: Field::element("QCI"),
    frequency: Field::element("frequency"),
    service_areas: Field::element("mbms-service-areas"),
    gpms: Field::element("GPMS").range((1, u64::MAX as i128)),
    report_suspension: Field::element("report-suspension"),
    rohc: Field::in_any_ext("mvdata-mbs-rohc").misspelt("mcdata-mbs-rohc"),
    max_cid: Field::in_any_ext("max-cid").range((1, 16383)),
});

enumeration! {
    /// How an MBS session is delivered.
    SessionMode, closed: true, {
        Multicast = "multicast",
        Broadcast = "broadcast",
    }
}

enumeration! {
    /// What a client intends.
    Deletion, closed: false, {
        Deleting = "deleting",
        NotDeleting = "not-deleting",
    }
}

enumeration! {
    /// What a client has done.
    Joining, closed: false, {
        UeSessionJoin = "ue-session-join",
        UeSessionLeave = "ue-session-leave",
    }
}
