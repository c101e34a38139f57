// Generated from schema/pidf.xsd, schema/pidf-affiliation.xsd, schema/pidf-alias.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Presence (RFC 3863), with the affiliation and functional alias extensions of all three services.

use super::prelude::*;

pub(in crate::model) const PRESENCE_SCHEMA: Schema = Schema {
    media_type: "application/pidf+xml",
    other_media_types: &[],
    root: "presence",
    namespaces: &[PIDF, MCDATA_PIDF_AFFILIATION, MCDATA_PIDF_ALIAS, MCVIDEO_PIDF_AFFILIATION, MCVIDEO_PIDF_ALIAS, PIDF_AFFILIATION, PIDF_ALIAS, XML],
    sensitive: Rules::new(&[
        Rule::on("presence").attribute("entity").required(),
        Rule::on("tuple").attribute("id"),
        Rule::on("affiliation").attribute("group").required(),
        Rule::on("affiliation").attribute("client"),
        Rule::on("functionalAlias").attribute("functionalAliasID").required(),
        Rule::on("functionalAlias").attribute("user"),
        Rule::on("groupStatus").attribute("ModifiedBy"),
        Rule::on("additionalData").attribute("groupBroadcastAlias"),
        Rule::on("additionalData").attribute("groupRegroupAlias"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("contact"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("additionalData", &["@groupBroadcastAlias", "@groupRegroupAlias", "@groupCallOngoing"]),
        ("affiliation", &["@group", "@client", "@status", "@expires"]),
        ("contact", &["@priority"]),
        ("functionalAlias", &["@functionalAliasID", "@user", "@status", "@expires"]),
        ("groupStatus", &["@ModifiedBy"]),
        ("note", &["@lang"]),
        ("presence", &["@entity", "tuple", "note", "p-id", "groupStatus", "additionalData", "p-id-fa"]),
        ("status", &["basic", "affiliation", "functionalAlias", "take-over"]),
        ("tuple", &["@id", "status", "contact", "note", "timestamp"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// The affiliations or aliases of a user, or the members of a group. RFC 3863 section 4.1.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Presence {
    /// `@entity`: The user, group or alias that the document is about. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "entity", default, skip_serializing_if = "Option::is_none"))]
    pub entity: Option<Uri>,
    /// `tuple`: One for each client of the user, or each member of the group.
    #[cfg_attr(feature = "serde", serde(rename = "tuple", default, skip_serializing_if = "Vec::is_empty"))]
    pub tuples: Vec<Tuple>,
    /// `note`: Comments for people to read.
    #[cfg_attr(feature = "serde", serde(rename = "note", default, skip_serializing_if = "Vec::is_empty"))]
    pub notes: Vec<Note>,
    /// `p-id`: Ties a NOTIFY about affiliation to its PUBLISH.
    #[cfg_attr(feature = "serde", serde(rename = "p-id", default, skip_serializing_if = "Option::is_none"))]
    pub p_id: Option<String>,
    /// `p-id`: As `p_id`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPI10:p-id", default, skip_serializing_if = "Option::is_none"))]
    pub mcvideo_p_id: Option<String>,
    /// `p-id`: As `p_id`, for MCData.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataPI10:p-id", default, skip_serializing_if = "Option::is_none"))]
    pub mcdata_p_id: Option<String>,
    /// `groupStatus`: The emergency state of the group.
    #[cfg_attr(feature = "serde", serde(rename = "groupStatus", default, skip_serializing_if = "Option::is_none"))]
    pub group_status: Option<GroupStatus>,
    /// `groupStatus`: As `group_status`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPI10:groupStatus", default, skip_serializing_if = "Option::is_none"))]
    pub mcvideo_group_status: Option<GroupStatus>,
    /// `additionalData`: More of the group's dynamic data.
    #[cfg_attr(feature = "serde", serde(rename = "additionalData", default, skip_serializing_if = "Option::is_none"))]
    pub additional_data: Option<AdditionalData>,
    /// `additionalData`: As `additional_data`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPI10:additionalData", default, skip_serializing_if = "Option::is_none"))]
    pub mcvideo_additional_data: Option<AdditionalData>,
    /// `p-id-fa`: Ties a NOTIFY about functional aliases to its PUBLISH.
    #[cfg_attr(feature = "serde", serde(rename = "p-id-fa", default, skip_serializing_if = "Option::is_none"))]
    pub p_id_fa: Option<String>,
    /// `p-id-fa`: As `p_id_fa`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPIFA10:p-id-fa", default, skip_serializing_if = "Option::is_none"))]
    pub mcvideo_p_id_fa: Option<String>,
    /// `p-id-fa`: As `p_id_fa`, for MCData.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataPIFA10:p-id-fa", default, skip_serializing_if = "Option::is_none"))]
    pub mcdata_p_id_fa: Option<String>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Presence {
    /// One with its mandatory values, and no others.
    pub fn new(entity: impl Into<Uri>) -> Self {
        Self { entity: Some(entity.into()), ..Self::blank() }
    }
}

complex!(Presence, Foreign::Before(13), any_ext: false, open: false, {
    entity: Field::attribute("entity").min(1).lenient(),
    tuples: Field::element("tuple"),
    notes: Field::element("note"),
    p_id: Field::element("p-id").namespace(&PIDF_AFFILIATION),
    mcvideo_p_id: Field::element("p-id").namespace(&MCVIDEO_PIDF_AFFILIATION),
    mcdata_p_id: Field::element("p-id").namespace(&MCDATA_PIDF_AFFILIATION),
    group_status: Field::element("groupStatus").namespace(&PIDF_AFFILIATION),
    mcvideo_group_status: Field::element("groupStatus").namespace(&MCVIDEO_PIDF_AFFILIATION),
    additional_data: Field::element("additionalData").namespace(&PIDF_AFFILIATION),
    mcvideo_additional_data: Field::element("additionalData").namespace(&MCVIDEO_PIDF_AFFILIATION),
    p_id_fa: Field::element("p-id-fa").namespace(&PIDF_ALIAS),
    mcvideo_p_id_fa: Field::element("p-id-fa").namespace(&MCVIDEO_PIDF_ALIAS),
    mcdata_p_id_fa: Field::element("p-id-fa").namespace(&MCDATA_PIDF_ALIAS),
});

/// The state of one client or one member.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Tuple {
    /// `@id`: The client ID or MCPTT ID. RFC 3863 wants an `xs:ID`, which those are not. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "id", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<Uri>,
    /// `status`: The state.
    #[cfg_attr(feature = "serde", serde(rename = "status", default))]
    pub status: Status,
    /// `contact`: Where to reach it.
    #[cfg_attr(feature = "serde", serde(rename = "contact", default, skip_serializing_if = "Option::is_none"))]
    pub contact: Option<Contact>,
    /// `note`: Comments for people to read.
    #[cfg_attr(feature = "serde", serde(rename = "note", default, skip_serializing_if = "Vec::is_empty"))]
    pub notes: Vec<Note>,
    /// `timestamp`: When the state changed.
    #[cfg_attr(feature = "serde", serde(rename = "timestamp", default, skip_serializing_if = "Option::is_none"))]
    pub timestamp: Option<DateTime>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Tuple {
    /// One with its mandatory values, and no others.
    pub fn new(id: impl Into<Uri>) -> Self {
        Self { id: Some(id.into()), ..Self::blank() }
    }
}

complex!(Tuple, Foreign::Before(2), any_ext: false, open: false, {
    id: Field::attribute("id").min(1).lenient(),
    status: Field::element("status").min(1).adopts(),
    contact: Field::element("contact"),
    notes: Field::element("note"),
    timestamp: Field::element("timestamp"),
});

/// What a tuple says.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Status {
    /// `basic`: Whether the contact can be reached.
    #[cfg_attr(feature = "serde", serde(rename = "basic", default, skip_serializing_if = "Option::is_none"))]
    pub basic: Option<Basic>,
    /// `affiliation`: The affiliations.
    #[cfg_attr(feature = "serde", serde(rename = "affiliation", default, skip_serializing_if = "Vec::is_empty"))]
    pub affiliations: Vec<Affiliation>,
    /// `affiliation`: As `affiliations`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPI10:affiliation", default, skip_serializing_if = "Vec::is_empty"))]
    pub mcvideo_affiliations: Vec<Affiliation>,
    /// `affiliation`: As `affiliations`, for MCData.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataPI10:affiliation", default, skip_serializing_if = "Vec::is_empty"))]
    pub mcdata_affiliations: Vec<Affiliation>,
    /// `functionalAlias`: The functional aliases.
    #[cfg_attr(feature = "serde", serde(rename = "functionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub functional_aliases: Vec<FunctionalAlias>,
    /// `functionalAlias`: As `functional_aliases`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPIFA10:functionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub mcvideo_functional_aliases: Vec<FunctionalAlias>,
    /// `functionalAlias`: As `functional_aliases`, for MCData.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataPIFA10:functionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub mcdata_functional_aliases: Vec<FunctionalAlias>,
    /// `take-over`: Asks to take an alias over from the user who has it.
    #[cfg_attr(feature = "serde", serde(rename = "take-over", default, skip_serializing_if = "Option::is_none"))]
    pub take_over: Option<bool>,
    /// `take-over`: As `take_over`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPIFA10:take-over", default, skip_serializing_if = "Option::is_none"))]
    pub mcvideo_take_over: Option<bool>,
    /// `take-over`: As `take_over`, for MCData.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataPIFA10:take-over", default, skip_serializing_if = "Option::is_none"))]
    pub mcdata_take_over: Option<bool>,
    /// `functionalAlias`: The aliases of a group member.
    #[cfg_attr(feature = "serde", serde(rename = "mcpttPI10:functionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub member_aliases: Vec<MemberAlias>,
    /// `functionalAlias`: As `member_aliases`, for MCVideo.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoPI10:functionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub mcvideo_member_aliases: Vec<MemberAlias>,
    /// `functionalAlias`: As `member_aliases`, for MCData.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataPI10:functionalAlias", default, skip_serializing_if = "Vec::is_empty"))]
    pub mcdata_member_aliases: Vec<MemberAlias>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Status, Foreign::Before(13), any_ext: false, open: false, {
    basic: Field::element("basic"),
    affiliations: Field::element("affiliation").namespace(&PIDF_AFFILIATION),
    mcvideo_affiliations: Field::element("affiliation").namespace(&MCVIDEO_PIDF_AFFILIATION),
    mcdata_affiliations: Field::element("affiliation").namespace(&MCDATA_PIDF_AFFILIATION),
    functional_aliases: Field::element("functionalAlias").namespace(&PIDF_ALIAS),
    mcvideo_functional_aliases: Field::element("functionalAlias").namespace(&MCVIDEO_PIDF_ALIAS),
    mcdata_functional_aliases: Field::element("functionalAlias").namespace(&MCDATA_PIDF_ALIAS),
    take_over: Field::element("take-over").namespace(&PIDF_ALIAS),
    mcvideo_take_over: Field::element("take-over").namespace(&MCVIDEO_PIDF_ALIAS),
    mcdata_take_over: Field::element("take-over").namespace(&MCDATA_PIDF_ALIAS),
    member_aliases: Field::element("functionalAlias").namespace(&PIDF_AFFILIATION),
    mcvideo_member_aliases: Field::element("functionalAlias").namespace(&MCVIDEO_PIDF_AFFILIATION),
    mcdata_member_aliases: Field::element("functionalAlias").namespace(&MCDATA_PIDF_AFFILIATION),
});

/// A contact address.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Contact {
    /// `@priority`: Its preference, as a decimal from 0 to 1.
    #[cfg_attr(feature = "serde", serde(rename = "priority", default, skip_serializing_if = "Option::is_none"))]
    pub priority: Option<String>,
    /// The address. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub uri: Uri,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Contact {
    /// One with its mandatory values, and no others.
    pub fn new(uri: impl Into<Uri>) -> Self {
        Self { uri: uri.into(), ..Self::blank() }
    }
}

complex!(Contact, Foreign::Before(2), any_ext: false, open: false, {
    priority: Field::attribute("priority"),
    uri: Field::text(),
});

/// A comment for people to read.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Note {
    /// `@lang`: The language of the text.
    #[cfg_attr(feature = "serde", serde(rename = "xml:lang", default, skip_serializing_if = "Option::is_none"))]
    pub lang: Option<String>,
    /// The comment.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub text: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Note {
    /// One with its mandatory values, and no others.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::blank() }
    }
}

complex!(Note, Foreign::Before(2), any_ext: false, open: false, {
    lang: Field::attribute("lang").namespace(&XML),
    text: Field::text(),
});

/// A client's affiliation to a group. TS 24.379 9.3.1.2.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Affiliation {
    /// `@group`: The group, in a document about a user. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "group", default, skip_serializing_if = "Option::is_none"))]
    pub group: Option<Uri>,
    /// `@client`: The client, in a document about a group. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "client", default, skip_serializing_if = "Option::is_none"))]
    pub client: Option<Uri>,
    /// `@status`: The state, which only the server gives.
    #[cfg_attr(feature = "serde", serde(rename = "status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<AffiliationStatus>,
    /// `@expires`: When the affiliation ends.
    #[cfg_attr(feature = "serde", serde(rename = "expires", default, skip_serializing_if = "Option::is_none"))]
    pub expires: Option<DateTime>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Affiliation, Foreign::Before(4), any_ext: false, open: true, {
    group: Field::attribute("group"),
    client: Field::attribute("client"),
    status: Field::attribute("status"),
    expires: Field::attribute("expires"),
});

/// A functional alias that a group member has active.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct MemberAlias {
    /// `@functionalAliasID`: The alias. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "functionalAliasID", default, skip_serializing_if = "Option::is_none"))]
    pub alias: Option<Uri>,
    /// `@expires`: When the activation ends.
    #[cfg_attr(feature = "serde", serde(rename = "expires", default, skip_serializing_if = "Option::is_none"))]
    pub expires: Option<DateTime>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(MemberAlias, Foreign::Before(2), any_ext: false, open: true, {
    alias: Field::attribute("functionalAliasID"),
    expires: Field::attribute("expires"),
});

/// The emergency state of a group.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct GroupStatus {
    /// `@ModifiedBy`: The user who changed it last. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "ModifiedBy", default, skip_serializing_if = "Option::is_none"))]
    pub modified_by: Option<Uri>,
    /// The state.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub state: GroupState,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl GroupStatus {
    /// One with its mandatory values, and no others.
    pub fn new(state: GroupState) -> Self {
        Self { state, ..Self::blank() }
    }
}

complex!(GroupStatus, Foreign::Before(2), any_ext: false, open: false, {
    modified_by: Field::attribute("ModifiedBy"),
    state: Field::text(),
});

/// Dynamic data of a group.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AdditionalData {
    /// `@groupBroadcastAlias`: The broadcast group that the group is part of. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "groupBroadcastAlias", default, skip_serializing_if = "Option::is_none"))]
    pub group_broadcast_alias: Option<Uri>,
    /// `@groupRegroupAlias`: The regroup that the group is part of. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "groupRegroupAlias", default, skip_serializing_if = "Option::is_none"))]
    pub group_regroup_alias: Option<Uri>,
    /// `@groupCallOngoing`: A call is in progress.
    #[cfg_attr(feature = "serde", serde(rename = "groupCallOngoing", default, skip_serializing_if = "Option::is_none"))]
    pub group_call_ongoing: Option<bool>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(AdditionalData, Foreign::Before(3), any_ext: false, open: false, {
    group_broadcast_alias: Field::attribute("groupBroadcastAlias"),
    group_regroup_alias: Field::attribute("groupRegroupAlias"),
    group_call_ongoing: Field::attribute("groupCallOngoing"),
});

/// A user's activation of a functional alias. TS 24.379 9A.3.1.2.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct FunctionalAlias {
    /// `@functionalAliasID`: The alias. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "functionalAliasID", default, skip_serializing_if = "Option::is_none"))]
    pub alias: Option<Uri>,
    /// `@user`: The user, in a document between servers. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "user", default, skip_serializing_if = "Option::is_none"))]
    pub user: Option<Uri>,
    /// `@status`: The state, which only the server gives.
    #[cfg_attr(feature = "serde", serde(rename = "status", default, skip_serializing_if = "Option::is_none"))]
    pub status: Option<AliasStatus>,
    /// `@expires`: When the activation ends.
    #[cfg_attr(feature = "serde", serde(rename = "expires", default, skip_serializing_if = "Option::is_none"))]
    pub expires: Option<DateTime>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(FunctionalAlias, Foreign::Before(4), any_ext: false, open: true, {
    alias: Field::attribute("functionalAliasID"),
    user: Field::attribute("user"),
    status: Field::attribute("status"),
    expires: Field::attribute("expires"),
});

enumeration! {
    /// Whether a contact can be reached.
    Basic, closed: true, {
        Open = "open",
        Closed = "closed",
    }
}

enumeration! {
    /// The state of an affiliation. One that has ended is left out.
    AffiliationStatus, closed: true, {
        Affiliating = "affiliating",
        Affiliated = "affiliated",
        Deaffiliating = "deaffiliating",
    }
}

enumeration! {
    /// The emergency state of a group.
    GroupState, closed: false, {
        InPeril = "in-peril",
        Emergency = "emergency",
    }
}

enumeration! {
    /// The state of an activation. One that has ended is left out.
    AliasStatus, closed: true, {
        Activating = "activating",
        Activated = "activated",
        Deactivating = "deactivating",
        TakeOverPossible = "take-over-possible",
    }
}
