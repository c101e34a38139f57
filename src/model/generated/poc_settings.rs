// Generated from schema/poc-settings.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! A client's service settings (RFC 4354), with the mission critical extension.

use super::prelude::*;

pub(in crate::model) const POC_SETTINGS_SCHEMA: Schema = Schema {
    media_type: "application/poc-settings+xml",
    other_media_types: &[],
    root: "poc-settings",
    namespaces: &[POC_SETTINGS, MCS_SETTINGS],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("entity").attribute("id"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("am-settings", &["answer-mode"]),
        ("entity", &["@id", "isb-settings", "am-settings", "ipab-settings", "sss-settings", "selected-user-profile-index", "multiplex-support"]),
        ("incoming-personal-alert-barring", &["@active"]),
        ("incoming-session-barring", &["@active"]),
        ("ipab-settings", &["incoming-personal-alert-barring"]),
        ("isb-settings", &["incoming-session-barring"]),
        ("poc-settings", &["entity"]),
        ("selected-user-profile-index", &["user-profile-index"]),
        ("simultaneous-sessions-support", &["@active"]),
        ("sss-settings", &["simultaneous-sessions-support"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// The settings of a user's clients. RFC 4354 section 6.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct PocSettings {
    /// `entity`: One for each client.
    #[cfg_attr(feature = "serde", serde(rename = "entity", default, skip_serializing_if = "Vec::is_empty"))]
    pub entities: Vec<Entity>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(PocSettings, Foreign::Before(1), any_ext: false, open: false, {
    entities: Field::element("entity"),
});

/// The settings of one client.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Entity {
    /// `@id`: The client ID. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "id"))]
    pub id: String,
    /// `isb-settings`: Whether incoming sessions are barred.
    #[cfg_attr(feature = "serde", serde(rename = "isb-settings", default, skip_serializing_if = "Option::is_none"))]
    pub isb_settings: Option<SessionBarring>,
    /// `am-settings`: How calls are answered.
    #[cfg_attr(feature = "serde", serde(rename = "am-settings", default, skip_serializing_if = "Option::is_none"))]
    pub answer_mode: Option<AnswerMode>,
    /// `ipab-settings`: Whether incoming personal alerts are barred.
    #[cfg_attr(feature = "serde", serde(rename = "ipab-settings", default, skip_serializing_if = "Option::is_none"))]
    pub ipab_settings: Option<AlertBarring>,
    /// `sss-settings`: Whether the client takes several sessions at once.
    #[cfg_attr(feature = "serde", serde(rename = "sss-settings", default, skip_serializing_if = "Option::is_none"))]
    pub sss_settings: Option<SimultaneousSessions>,
    /// `selected-user-profile-index`: The index of the user profile that the client has selected.
    #[cfg_attr(feature = "serde", serde(rename = "selected-user-profile-index", default, skip_serializing_if = "Option::is_none"))]
    pub selected_user_profile_index: Option<u64>,
    /// `multiplex-support`: The client can multiplex media streams.
    #[cfg_attr(feature = "serde", serde(rename = "multiplex-support", default, skip_serializing_if = "Option::is_none"))]
    pub multiplex_support: Option<bool>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Entity {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::blank() }
    }
}

complex!(Entity, Foreign::Before(7), any_ext: false, open: false, {
    id: Field::attribute("id").min(1),
    isb_settings: Field::element("isb-settings"),
    answer_mode: Field::element("am-settings").wrapped(Wrapper::of("answer-mode")),
    ipab_settings: Field::element("ipab-settings"),
    sss_settings: Field::element("sss-settings"),
    selected_user_profile_index: Field::element("selected-user-profile-index").namespace(&MCS_SETTINGS).wrapped(Wrapper::of("user-profile-index")),
    multiplex_support: Field::element("multiplex-support").namespace(&MCS_SETTINGS),
});

/// Whether incoming sessions are barred.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SessionBarring {
    /// `incoming-session-barring`: The setting.
    #[cfg_attr(feature = "serde", serde(rename = "incoming-session-barring"))]
    pub barring: Switch,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl SessionBarring {
    /// One with its mandatory values, and no others.
    pub fn new(barring: Switch) -> Self {
        Self { barring, ..Self::blank() }
    }
}

complex!(SessionBarring, Foreign::Before(1), any_ext: false, open: true, {
    barring: Field::element("incoming-session-barring").min(1),
});

/// Whether incoming personal alerts are barred.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AlertBarring {
    /// `incoming-personal-alert-barring`: The setting.
    #[cfg_attr(feature = "serde", serde(rename = "incoming-personal-alert-barring"))]
    pub barring: Switch,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl AlertBarring {
    /// One with its mandatory values, and no others.
    pub fn new(barring: Switch) -> Self {
        Self { barring, ..Self::blank() }
    }
}

complex!(AlertBarring, Foreign::Before(1), any_ext: false, open: true, {
    barring: Field::element("incoming-personal-alert-barring").min(1),
});

/// Whether a client takes several sessions at once.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SimultaneousSessions {
    /// `simultaneous-sessions-support`: The setting.
    #[cfg_attr(feature = "serde", serde(rename = "simultaneous-sessions-support"))]
    pub support: Switch,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl SimultaneousSessions {
    /// One with its mandatory values, and no others.
    pub fn new(support: Switch) -> Self {
        Self { support, ..Self::blank() }
    }
}

complex!(SimultaneousSessions, Foreign::Before(1), any_ext: false, open: true, {
    support: Field::element("simultaneous-sessions-support").min(1),
});

/// A setting that is on or off.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Switch {
    /// `@active`: It is on.
    #[cfg_attr(feature = "serde", serde(rename = "active"))]
    pub active: bool,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Switch {
    /// One with its mandatory values, and no others.
    pub fn new(active: bool) -> Self {
        Self { active, ..Self::blank() }
    }
}

complex!(Switch, Foreign::Before(1), any_ext: false, open: false, {
    active: Field::attribute("active").min(1),
});

enumeration! {
    /// How a client answers calls.
    AnswerMode, closed: true, {
        Automatic = "automatic",
        Manual = "manual",
    }
}
