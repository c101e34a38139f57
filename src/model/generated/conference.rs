// Generated from schema/conference.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! The participants of a call (RFC 4575), with the functional alias extension.

use super::prelude::*;

pub(in crate::model) const CONFERENCE_INFO_SCHEMA: Schema = Schema {
    media_type: "application/conference-info+xml",
    other_media_types: &[],
    root: "conference-info",
    namespaces: &[CONFERENCE, CONFERENCE_ALIAS, MCDATA_CONFERENCE_ALIAS, MCVIDEO_CONFERENCE_ALIAS],
    sensitive: Rules::new(&[
        Rule::on("conference-info").attribute("entity"),
        Rule::on("user").attribute("entity").required(),
        Rule::on("entry").attribute("entity"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("uri"),
        Rule::on("by"),
        Rule::on("cascaded-focus"),
        Rule::on("endpoint").attribute("entity"),
        Rule::on("functional-alias"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("associated-aors", &["@state", "entry"]),
        ("available-media", &["entry"]),
        ("call-info", &["sip"]),
        ("conf-uris", &["@state", "entry"]),
        ("conference-description", &["display-text", "subject", "free-text", "keywords", "conf-uris", "service-uris", "maximum-user-count", "available-media"]),
        ("conference-info", &["@entity", "@state", "@version", "conference-description", "host-info", "conference-state", "users", "sidebars-by-ref", "sidebars-by-val"]),
        ("conference-state", &["user-count", "active", "locked"]),
        ("disconnection-info", &["when", "reason", "by"]),
        ("endpoint", &["@entity", "@state", "display-text", "referred", "status", "joining-method", "joining-info", "disconnection-method", "disconnection-info", "media", "call-info", "functional-alias"]),
        ("entry", &["uri", "display-text", "purpose", "modified", "@label", "type", "status", "@entity", "@state", "@version"]),
        ("host-info", &["display-text", "web-page", "uris"]),
        ("joining-info", &["when", "reason", "by"]),
        ("media", &["@id", "display-text", "type", "label", "src-id", "status"]),
        ("modified", &["when", "reason", "by"]),
        ("referred", &["when", "reason", "by"]),
        ("roles", &["entry"]),
        ("service-uris", &["@state", "entry"]),
        ("sidebars-by-ref", &["@state", "entry"]),
        ("sidebars-by-val", &["@state", "entry"]),
        ("sip", &["display-text", "call-id", "from-tag", "to-tag"]),
        ("uris", &["@state", "entry"]),
        ("user", &["@entity", "@state", "display-text", "associated-aors", "roles", "languages", "cascaded-focus", "endpoint"]),
        ("users", &["@state", "user"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// The state of a call, or a change to it. RFC 4575 section 5.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ConferenceInfo {
    /// `@entity`: The conference: in MCPTT, the group. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "entity", default, skip_serializing_if = "Option::is_none"))]
    pub entity: Option<Uri>,
    /// `@state`: Whether this is all of the state; `full` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "state", default, skip_serializing_if = "Option::is_none"))]
    pub state: Option<State>,
    /// `@version`: Orders the notifications of a subscription.
    #[cfg_attr(feature = "serde", serde(rename = "version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<u32>,
    /// `conference-description`: What the conference is.
    #[cfg_attr(feature = "serde", serde(rename = "conference-description", default, skip_serializing_if = "Option::is_none"))]
    pub description: Option<Description>,
    /// `host-info`: Who hosts it.
    #[cfg_attr(feature = "serde", serde(rename = "host-info", default, skip_serializing_if = "Option::is_none"))]
    pub host_info: Option<Host>,
    /// `conference-state`: Its overall state.
    #[cfg_attr(feature = "serde", serde(rename = "conference-state", default, skip_serializing_if = "Option::is_none"))]
    pub conference_state: Option<ConferenceState>,
    /// `users`: Its participants.
    #[cfg_attr(feature = "serde", serde(rename = "users", default, skip_serializing_if = "Option::is_none"))]
    pub users: Option<Users>,
    /// `sidebars-by-ref`: Its sidebars, by URI.
    #[cfg_attr(feature = "serde", serde(rename = "sidebars-by-ref", default, skip_serializing_if = "Option::is_none"))]
    pub sidebars_by_ref: Option<Uris>,
    /// `sidebars-by-val`: Its sidebars, in full.
    #[cfg_attr(feature = "serde", serde(rename = "sidebars-by-val", default, skip_serializing_if = "Option::is_none"))]
    pub sidebars_by_val: Option<Sidebars>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl ConferenceInfo {
    /// One with its mandatory values, and no others.
    pub fn new(entity: impl Into<Uri>) -> Self {
        Self { entity: Some(entity.into()), ..Self::blank() }
    }
}

complex!(ConferenceInfo, Foreign::Before(9), any_ext: false, open: false, {
    entity: Field::attribute("entity").min(1).lenient(),
    state: Field::attribute("state"),
    version: Field::attribute("version"),
    description: Field::element("conference-description"),
    host_info: Field::element("host-info"),
    conference_state: Field::element("conference-state"),
    users: Field::element("users"),
    sidebars_by_ref: Field::element("sidebars-by-ref"),
    sidebars_by_val: Field::element("sidebars-by-val"),
});

/// What a conference is.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Description {
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `subject`: The subject.
    #[cfg_attr(feature = "serde", serde(rename = "subject", default, skip_serializing_if = "Option::is_none"))]
    pub subject: Option<String>,
    /// `free-text`: A longer description.
    #[cfg_attr(feature = "serde", serde(rename = "free-text", default, skip_serializing_if = "Option::is_none"))]
    pub free_text: Option<String>,
    /// `keywords`: Words to search by, separated by spaces.
    #[cfg_attr(feature = "serde", serde(rename = "keywords", default, skip_serializing_if = "Option::is_none"))]
    pub keywords: Option<String>,
    /// `conf-uris`: The URIs to join by.
    #[cfg_attr(feature = "serde", serde(rename = "conf-uris", default, skip_serializing_if = "Option::is_none"))]
    pub conf_uris: Option<Uris>,
    /// `service-uris`: The URIs of related services.
    #[cfg_attr(feature = "serde", serde(rename = "service-uris", default, skip_serializing_if = "Option::is_none"))]
    pub service_uris: Option<Uris>,
    /// `maximum-user-count`: How many may join.
    #[cfg_attr(feature = "serde", serde(rename = "maximum-user-count", default, skip_serializing_if = "Option::is_none"))]
    pub maximum_user_count: Option<u32>,
    /// `available-media`: The media streams on offer.
    #[cfg_attr(feature = "serde", serde(rename = "available-media", default, skip_serializing_if = "Option::is_none"))]
    pub available_media: Option<AvailableMedia>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Description, Foreign::Before(8), any_ext: false, open: false, {
    display_text: Field::element("display-text"),
    subject: Field::element("subject"),
    free_text: Field::element("free-text"),
    keywords: Field::element("keywords"),
    conf_uris: Field::element("conf-uris"),
    service_uris: Field::element("service-uris"),
    maximum_user_count: Field::element("maximum-user-count"),
    available_media: Field::element("available-media"),
});

/// Who hosts a conference.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Host {
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `web-page`: The host's web page.
    #[cfg_attr(feature = "serde", serde(rename = "web-page", default, skip_serializing_if = "Option::is_none"))]
    pub web_page: Option<Uri>,
    /// `uris`: The host's URIs.
    #[cfg_attr(feature = "serde", serde(rename = "uris", default, skip_serializing_if = "Option::is_none"))]
    pub uris: Option<Uris>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Host, Foreign::Before(3), any_ext: false, open: false, {
    display_text: Field::element("display-text"),
    web_page: Field::element("web-page"),
    uris: Field::element("uris"),
});

/// The overall state of a conference.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct ConferenceState {
    /// `user-count`: How many have joined.
    #[cfg_attr(feature = "serde", serde(rename = "user-count", default, skip_serializing_if = "Option::is_none"))]
    pub user_count: Option<u32>,
    /// `active`: It accepts calls.
    #[cfg_attr(feature = "serde", serde(rename = "active", default, skip_serializing_if = "Option::is_none"))]
    pub active: Option<bool>,
    /// `locked`: No one else may join.
    #[cfg_attr(feature = "serde", serde(rename = "locked", default, skip_serializing_if = "Option::is_none"))]
    pub locked: Option<bool>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(ConferenceState, Foreign::Before(3), any_ext: false, open: false, {
    user_count: Field::element("user-count"),
    active: Field::element("active"),
    locked: Field::element("locked"),
});

/// The media streams that a conference offers.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AvailableMedia {
    /// `entry`: The streams.
    #[cfg_attr(feature = "serde", serde(rename = "entry", default, skip_serializing_if = "Vec::is_empty"))]
    pub entries: Vec<Medium>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl AvailableMedia {
    /// One with its mandatory values, and no others.
    pub fn new(entries: impl IntoIterator<Item = Medium>) -> Self {
        Self { entries: entries.into_iter().collect(), ..Self::blank() }
    }
}

complex!(AvailableMedia, Foreign::Before(1), any_ext: false, open: false, {
    entries: Field::element("entry").min(1),
});

/// A media stream that a conference offers.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Medium {
    /// `@label`: The SDP label.
    #[cfg_attr(feature = "serde", serde(rename = "label"))]
    pub label: String,
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `type`: The SDP media type.
    #[cfg_attr(feature = "serde", serde(rename = "type"))]
    pub kind: String,
    /// `status`: The direction.
    #[cfg_attr(feature = "serde", serde(rename = "status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<MediaStatus>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Medium {
    /// One with its mandatory values, and no others.
    pub fn new(label: impl Into<String>, kind: impl Into<String>) -> Self {
        Self { label: label.into(), kind: kind.into(), ..Self::blank() }
    }
}

complex!(Medium, Foreign::Before(4), any_ext: false, open: false, {
    label: Field::attribute("label").min(1),
    display_text: Field::element("display-text"),
    kind: Field::element("type").min(1),
    status: Field::element("status"),
});

/// A list of URIs.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Uris {
    /// `@state`: Whether this is all of them; `full` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "state", default, skip_serializing_if = "Option::is_none"))]
    pub state: Option<State>,
    /// `entry`: The URIs.
    #[cfg_attr(feature = "serde", serde(rename = "entry", default, skip_serializing_if = "Vec::is_empty"))]
    pub entries: Vec<UriEntry>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Uris {
    /// One with its mandatory values, and no others.
    pub fn new(entries: impl IntoIterator<Item = UriEntry>) -> Self {
        Self { entries: entries.into_iter().collect(), ..Self::blank() }
    }
}

complex!(Uris, Foreign::Before(2), any_ext: false, open: false, {
    state: Field::attribute("state"),
    entries: Field::element("entry").min(1),
});

/// A URI and what it is for.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct UriEntry {
    /// `uri`: The URI. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "uri"))]
    pub uri: Uri,
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `purpose`: What it is for.
    #[cfg_attr(feature = "serde", serde(rename = "purpose", default, skip_serializing_if = "Option::is_none"))]
    pub purpose: Option<String>,
    /// `modified`: Its last change.
    #[cfg_attr(feature = "serde", serde(rename = "modified", default, skip_serializing_if = "Option::is_none"))]
    pub modified: Option<Execution>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl UriEntry {
    /// One with its mandatory values, and no others.
    pub fn new(uri: impl Into<Uri>) -> Self {
        Self { uri: uri.into(), ..Self::blank() }
    }
}

complex!(UriEntry, Foreign::Before(4), any_ext: false, open: false, {
    uri: Field::element("uri").min(1),
    display_text: Field::element("display-text"),
    purpose: Field::element("purpose"),
    modified: Field::element("modified"),
});

/// The participants of a conference.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Users {
    /// `@state`: Whether this is all of them; `full` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "state", default, skip_serializing_if = "Option::is_none"))]
    pub state: Option<State>,
    /// `user`: The participants.
    #[cfg_attr(feature = "serde", serde(rename = "user", default, skip_serializing_if = "Vec::is_empty"))]
    pub users: Vec<User>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Users, Foreign::Before(2), any_ext: false, open: false, {
    state: Field::attribute("state"),
    users: Field::element("user"),
});

/// A participant.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct User {
    /// `@entity`: The user: in MCPTT, the MCPTT ID. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "entity", default, skip_serializing_if = "Option::is_none"))]
    pub entity: Option<Uri>,
    /// `@state`: Whether this is all of the state; `full` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "state", default, skip_serializing_if = "Option::is_none"))]
    pub state: Option<State>,
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `associated-aors`: The user's other addresses.
    #[cfg_attr(feature = "serde", serde(rename = "associated-aors", default, skip_serializing_if = "Option::is_none"))]
    pub associated_aors: Option<Uris>,
    /// `roles`: The user's roles.
    #[cfg_attr(feature = "serde", serde(rename = "roles", default, skip_serializing_if = "Option::is_none"))]
    pub roles: Option<Roles>,
    /// `languages`: Language tags, separated by spaces.
    #[cfg_attr(feature = "serde", serde(rename = "languages", default, skip_serializing_if = "Option::is_none"))]
    pub languages: Option<String>,
    /// `cascaded-focus`: The focus of a cascaded conference. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "cascaded-focus", default, skip_serializing_if = "Option::is_none"))]
    pub cascaded_focus: Option<Uri>,
    /// `endpoint`: The user's devices.
    #[cfg_attr(feature = "serde", serde(rename = "endpoint", default, skip_serializing_if = "Vec::is_empty"))]
    pub endpoints: Vec<Endpoint>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(User, Foreign::Before(8), any_ext: false, open: false, {
    entity: Field::attribute("entity"),
    state: Field::attribute("state"),
    display_text: Field::element("display-text"),
    associated_aors: Field::element("associated-aors"),
    roles: Field::element("roles"),
    languages: Field::element("languages"),
    cascaded_focus: Field::element("cascaded-focus"),
    endpoints: Field::element("endpoint"),
});

/// A participant's roles.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Roles {
    /// `entry`: The roles.
    #[cfg_attr(feature = "serde", serde(rename = "entry", default, skip_serializing_if = "Vec::is_empty"))]
    pub entries: Vec<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Roles {
    /// One with its mandatory values, and no others.
    pub fn new(entries: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { entries: entries.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(Roles, Foreign::Before(1), any_ext: false, open: false, {
    entries: Field::element("entry").min(1),
});

/// A participant's device.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Endpoint {
    /// `@entity`: The device. MCPTT servers may repeat the MCPTT ID here. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "entity", default, skip_serializing_if = "Option::is_none"))]
    pub entity: Option<Uri>,
    /// `@state`: Whether this is all of the state; `full` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "state", default, skip_serializing_if = "Option::is_none"))]
    pub state: Option<State>,
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `referred`: Who brought it in.
    #[cfg_attr(feature = "serde", serde(rename = "referred", default, skip_serializing_if = "Option::is_none"))]
    pub referred: Option<Execution>,
    /// `status`: Its state.
    #[cfg_attr(feature = "serde", serde(rename = "status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<EndpointStatus>,
    /// `joining-method`: How it joined.
    #[cfg_attr(feature = "serde", serde(rename = "joining-method", default, skip_serializing_if = "Option::is_none"))]
    pub joining_method: Option<JoiningMethod>,
    /// `joining-info`: When and why it joined.
    #[cfg_attr(feature = "serde", serde(rename = "joining-info", default, skip_serializing_if = "Option::is_none"))]
    pub joining_info: Option<Execution>,
    /// `disconnection-method`: How it left.
    #[cfg_attr(feature = "serde", serde(rename = "disconnection-method", default, skip_serializing_if = "Option::is_none"))]
    pub disconnection_method: Option<DisconnectionMethod>,
    /// `disconnection-info`: When and why it left.
    #[cfg_attr(feature = "serde", serde(rename = "disconnection-info", default, skip_serializing_if = "Option::is_none"))]
    pub disconnection_info: Option<Execution>,
    /// `media`: Its media streams.
    #[cfg_attr(feature = "serde", serde(rename = "media", default, skip_serializing_if = "Vec::is_empty"))]
    pub media: Vec<Media>,
    /// `call-info`: Its signalling.
    #[cfg_attr(feature = "serde", serde(rename = "call-info", default, skip_serializing_if = "Option::is_none"))]
    pub call_info: Option<CallInfo>,
    /// `functional-alias`: The alias that the participant acts under. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "functional-alias", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias: Option<Uri>,
    /// `functional-alias`: As `functional_alias`, for MCVideo. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoConfInfo:functional-alias", default, skip_serializing_if = "Option::is_none"))]
    pub mcvideo_functional_alias: Option<Uri>,
    /// `functional-alias`: As `functional_alias`, for MCData. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdataConfInfo:functional-alias", default, skip_serializing_if = "Option::is_none"))]
    pub mcdata_functional_alias: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Endpoint, Foreign::Before(14), any_ext: false, open: false, {
    entity: Field::attribute("entity"),
    state: Field::attribute("state"),
    display_text: Field::element("display-text"),
    referred: Field::element("referred"),
    status: Field::element("status"),
    joining_method: Field::element("joining-method"),
    joining_info: Field::element("joining-info"),
    disconnection_method: Field::element("disconnection-method"),
    disconnection_info: Field::element("disconnection-info"),
    media: Field::element("media"),
    call_info: Field::element("call-info"),
    functional_alias: Field::element("functional-alias").namespace(&CONFERENCE_ALIAS),
    mcvideo_functional_alias: Field::element("functional-alias").namespace(&MCVIDEO_CONFERENCE_ALIAS),
    mcdata_functional_alias: Field::element("functional-alias").namespace(&MCDATA_CONFERENCE_ALIAS),
});

/// When, why and by whom something was done.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Execution {
    /// `when`: When.
    #[cfg_attr(feature = "serde", serde(rename = "when", default, skip_serializing_if = "Option::is_none"))]
    pub when: Option<DateTime>,
    /// `reason`: Why.
    #[cfg_attr(feature = "serde", serde(rename = "reason", default, skip_serializing_if = "Option::is_none"))]
    pub reason: Option<String>,
    /// `by`: By whom. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "by", default, skip_serializing_if = "Option::is_none"))]
    pub by: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Execution, Foreign::Before(3), any_ext: false, open: false, {
    when: Field::element("when"),
    reason: Field::element("reason"),
    by: Field::element("by"),
});

/// The signalling of a device.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct CallInfo {
    /// `sip`: Its SIP dialog.
    #[cfg_attr(feature = "serde", serde(rename = "sip", default, skip_serializing_if = "Option::is_none"))]
    pub sip: Option<Dialog>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(CallInfo, Foreign::Before(1), any_ext: false, open: false, {
    sip: Field::element("sip"),
});

/// A SIP dialog.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Dialog {
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `call-id`: The Call-ID.
    #[cfg_attr(feature = "serde", serde(rename = "call-id"))]
    pub call_id: String,
    /// `from-tag`: The From tag.
    #[cfg_attr(feature = "serde", serde(rename = "from-tag"))]
    pub from_tag: String,
    /// `to-tag`: The To tag.
    #[cfg_attr(feature = "serde", serde(rename = "to-tag"))]
    pub to_tag: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Dialog {
    /// One with its mandatory values, and no others.
    pub fn new(call_id: impl Into<String>, from_tag: impl Into<String>, to_tag: impl Into<String>) -> Self {
        Self { call_id: call_id.into(), from_tag: from_tag.into(), to_tag: to_tag.into(), ..Self::blank() }
    }
}

complex!(Dialog, Foreign::Before(4), any_ext: false, open: false, {
    display_text: Field::element("display-text"),
    call_id: Field::element("call-id").min(1),
    from_tag: Field::element("from-tag").min(1),
    to_tag: Field::element("to-tag").min(1),
});

/// A media stream of a device.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Media {
    /// `@id`: Tells the stream from the device's others.
    #[cfg_attr(feature = "serde", serde(rename = "id"))]
    pub id: String,
    /// `display-text`: The name to show.
    #[cfg_attr(feature = "serde", serde(rename = "display-text", default, skip_serializing_if = "Option::is_none"))]
    pub display_text: Option<String>,
    /// `type`: The SDP media type.
    #[cfg_attr(feature = "serde", serde(rename = "type", default, skip_serializing_if = "Option::is_none"))]
    pub kind: Option<String>,
    /// `label`: The SDP label.
    #[cfg_attr(feature = "serde", serde(rename = "label", default, skip_serializing_if = "Option::is_none"))]
    pub label: Option<String>,
    /// `src-id`: The source, such as an SSRC.
    #[cfg_attr(feature = "serde", serde(rename = "src-id", default, skip_serializing_if = "Option::is_none"))]
    pub src_id: Option<String>,
    /// `status`: The direction.
    #[cfg_attr(feature = "serde", serde(rename = "status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<MediaStatus>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Media {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::blank() }
    }
}

complex!(Media, Foreign::Before(6), any_ext: false, open: false, {
    id: Field::attribute("id").min(1),
    display_text: Field::element("display-text"),
    kind: Field::element("type"),
    label: Field::element("label"),
    src_id: Field::element("src-id"),
    status: Field::element("status"),
});

/// The sidebars of a conference.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Sidebars {
    /// `@state`: Whether this is all of them; `full` if absent.
    #[cfg_attr(feature = "serde", serde(rename = "state", default, skip_serializing_if = "Option::is_none"))]
    pub state: Option<State>,
    /// `entry`: The sidebars.
    #[cfg_attr(feature = "serde", serde(rename = "entry", default, skip_serializing_if = "Vec::is_empty"))]
    pub entries: Vec<ConferenceInfo>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Sidebars, Foreign::Before(2), any_ext: false, open: false, {
    state: Field::attribute("state"),
    entries: Field::element("entry"),
});

enumeration! {
    /// Whether an element gives all of its state, a change, or its removal.
    State, closed: true, {
        Full = "full",
        Partial = "partial",
        Deleted = "deleted",
    }
}

enumeration! {
    /// The state of a device.
    EndpointStatus, closed: true, {
        Pending = "pending",
        DialingOut = "dialing-out",
        DialingIn = "dialing-in",
        Alerting = "alerting",
        OnHold = "on-hold",
        Connected = "connected",
        MutedViaFocus = "muted-via-focus",
        Disconnecting = "disconnecting",
        Disconnected = "disconnected",
    }
}

enumeration! {
    /// How a device joined.
    JoiningMethod, closed: true, {
        DialedIn = "dialed-in",
        DialedOut = "dialed-out",
        FocusOwner = "focus-owner",
    }
}

enumeration! {
    /// How a device left.
    DisconnectionMethod, closed: true, {
        Departed = "departed",
        Booted = "booted",
        Failed = "failed",
        Busy = "busy",
    }
}

enumeration! {
    /// The direction of a media stream.
    MediaStatus, closed: true, {
        RecvOnly = "recvonly",
        SendOnly = "sendonly",
        SendRecv = "sendrecv",
        Inactive = "inactive",
    }
}
