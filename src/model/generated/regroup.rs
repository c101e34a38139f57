// Generated from schema/regroup.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! Regrouping with a preconfigured group (TS 24.379 F.7).

use super::prelude::*;

pub(in crate::model) const REGROUP_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-regroup+xml",
    other_media_types: &[],
    root: "mcpttregroup",
    namespaces: &[REGROUP],
    sensitive: Rules::new(&[
        Rule::on("preconfig-group-id").shell_of("preconfigured-group"),
        Rule::on("preconfigured-group"),
        Rule::on("mcptt-regroup-uri").shell_of("mcptt-regroup-uri"),
        Rule::on("group"),
        Rule::on("user"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("groups-for-regroup", &["group"]),
        ("mcptt-regroup-uri", &["mcptt-regroup-uri"]),
        ("mcpttregroup", &["mcpttregroup-Params"]),
        ("mcpttregroup-Params", &["preconfig-group-id", "mcptt-regroup-uri", "groups-for-regroup", "users-for-regroup", "regroup-action"]),
        ("preconfig-group-id", &["preconfigured-group"]),
        ("users-for-regroup", &["user"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

pub(in crate::model) const MCVIDEO_REGROUP_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-regroup+xml",
    other_media_types: &[],
    root: "mcvideoregroup",
    namespaces: &[REGROUP],
    sensitive: Rules::new(&[
        Rule::on("preconfig-group-id").shell_of("preconfigured-group"),
        Rule::on("preconfigured-group"),
        Rule::on("mcvideo-regroup-uri").shell_of("mcvideo-regroup-uri"),
        Rule::on("group"),
        Rule::on("user"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("groups-for-regroup", &["group"]),
        ("mcvideo-regroup-uri", &["mcvideo-regroup-uri"]),
        ("mcvideoregroup", &["mcvideoregroup-Params"]),
        ("mcvideoregroup-Params", &["preconfig-group-id", "mcvideo-regroup-uri", "groups-for-regroup", "users-for-regroup", "regroup-action"]),
        ("preconfig-group-id", &["preconfigured-group"]),
        ("users-for-regroup", &["user"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

pub(in crate::model) const MCDATA_REGROUP_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcdata-regroup+xml",
    other_media_types: &[],
    root: "mcdataregroup",
    namespaces: &[REGROUP],
    sensitive: Rules::new(&[
        Rule::on("preconfig-group-id").shell_of("preconfigured-group"),
        Rule::on("preconfigured-group"),
        Rule::on("mcdata-regroup-uri").shell_of("mcdata-regroup-uri"),
        Rule::on("group"),
        Rule::on("user"),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("groups-for-regroup", &["group"]),
        ("mcdata-regroup-uri", &["mcdata-regroup-uri"]),
        ("mcdataregroup", &["mcdataregroup-Params"]),
        ("mcdataregroup-Params", &["preconfig-group-id", "mcdata-regroup-uri", "groups-for-regroup", "users-for-regroup", "regroup-action"]),
        ("preconfig-group-id", &["preconfigured-group"]),
        ("users-for-regroup", &["user"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Creates or removes a temporary group of groups or of users.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Regroup {
    /// `mcpttregroup-Params`: The parameters.
    #[cfg_attr(feature = "serde", serde(rename = "mcpttregroup-Params", default, skip_serializing_if = "Option::is_none"))]
    pub params: Option<Params>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Regroup, Foreign::Before(1), any_ext: true, open: false, {
    params: Field::element("mcpttregroup-Params").adopts(),
});

/// What is regrouped, and under which identity.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Params {
    /// `preconfig-group-id`: The group whose configuration the regroup borrows. A removal has none. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "preconfig-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub preconfigured_group: Option<Uri>,
    /// `mcptt-regroup-uri`: The temporary group's identity. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-regroup-uri"))]
    pub regroup_uri: Uri,
    /// `groups-for-regroup`: The groups of a group regroup.
    #[cfg_attr(feature = "serde", serde(rename = "groups-for-regroup", default, skip_serializing_if = "Option::is_none"))]
    pub groups_for_regroup: Option<Groups>,
    /// `users-for-regroup`: The users of a user regroup.
    #[cfg_attr(feature = "serde", serde(rename = "users-for-regroup", default, skip_serializing_if = "Option::is_none"))]
    pub users_for_regroup: Option<Users>,
    /// `regroup-action`: Whether the regroup is created or removed.
    #[cfg_attr(feature = "serde", serde(rename = "regroup-action"))]
    pub action: Action,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Params {
    /// One with its mandatory values, and no others.
    pub fn new(regroup_uri: impl Into<Uri>, action: Action) -> Self {
        Self { regroup_uri: regroup_uri.into(), action, ..Self::blank() }
    }
}

complex!(Params, Foreign::Before(5), any_ext: true, open: false, {
    preconfigured_group: Field::element("preconfig-group-id").wrapped(Wrapper::of("preconfigured-group").always()),
    regroup_uri: Field::element("mcptt-regroup-uri").wrapped(Wrapper::of("mcptt-regroup-uri")).min(1),
    groups_for_regroup: Field::element("groups-for-regroup"),
    users_for_regroup: Field::element("users-for-regroup"),
    action: Field::element("regroup-action").min(1),
});

/// The groups of a group regroup.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Groups {
    /// `group`: Their identities. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "group", default, skip_serializing_if = "Vec::is_empty"))]
    pub groups: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Groups {
    /// One with its mandatory values, and no others.
    pub fn new(groups: impl IntoIterator<Item = impl Into<Uri>>) -> Self {
        Self { groups: groups.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(Groups, Foreign::Before(1), any_ext: true, open: false, {
    groups: Field::element("group").min(1),
});

/// The users of a user regroup.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Users {
    /// `user`: Their identities. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "user", default, skip_serializing_if = "Vec::is_empty"))]
    pub users: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl Users {
    /// One with its mandatory values, and no others.
    pub fn new(users: impl IntoIterator<Item = impl Into<Uri>>) -> Self {
        Self { users: users.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(Users, Foreign::Before(1), any_ext: true, open: false, {
    users: Field::element("user").min(1),
});

/// The MCVideo twin of [`Regroup`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoRegroup {
    /// `mcvideoregroup-Params`: The parameters.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideoregroup-Params", default, skip_serializing_if = "Option::is_none"))]
    pub params: Option<McvideoParams>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoRegroup, Foreign::Before(1), any_ext: true, open: false, {
    params: Field::element("mcvideoregroup-Params").adopts(),
});

/// The MCVideo twin of [`Params`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoParams {
    /// `preconfig-group-id`: The group whose configuration the regroup borrows. A removal has none. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "preconfig-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub preconfigured_group: Option<Uri>,
    /// `mcvideo-regroup-uri`: The temporary group's identity. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-regroup-uri"))]
    pub regroup_uri: Uri,
    /// `groups-for-regroup`: The groups of a group regroup.
    #[cfg_attr(feature = "serde", serde(rename = "groups-for-regroup", default, skip_serializing_if = "Option::is_none"))]
    pub groups_for_regroup: Option<Groups>,
    /// `users-for-regroup`: The users of a user regroup.
    #[cfg_attr(feature = "serde", serde(rename = "users-for-regroup", default, skip_serializing_if = "Option::is_none"))]
    pub users_for_regroup: Option<Users>,
    /// `regroup-action`: Whether the regroup is created or removed.
    #[cfg_attr(feature = "serde", serde(rename = "regroup-action"))]
    pub action: Action,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McvideoParams {
    /// One with its mandatory values, and no others.
    pub fn new(regroup_uri: impl Into<Uri>, action: Action) -> Self {
        Self { regroup_uri: regroup_uri.into(), action, ..Self::blank() }
    }
}

complex!(McvideoParams, Foreign::Before(5), any_ext: true, open: false, {
    preconfigured_group: Field::element("preconfig-group-id").wrapped(Wrapper::of("preconfigured-group").always()),
    regroup_uri: Field::element("mcvideo-regroup-uri").wrapped(Wrapper::of("mcvideo-regroup-uri")).min(1),
    groups_for_regroup: Field::element("groups-for-regroup"),
    users_for_regroup: Field::element("users-for-regroup"),
    action: Field::element("regroup-action").min(1),
});

/// The MCData twin of [`Regroup`].
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataRegroup {
    /// `mcdataregroup-Params`: The parameters.
    #[cfg_attr(feature = "serde", serde(rename = "mcdataregroup-Params", default, skip_serializing_if = "Option::is_none"))]
    pub params: Option<McdataParams>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataRegroup, Foreign::Before(1), any_ext: true, open: false, {
    params: Field::element("mcdataregroup-Params").adopts(),
});

/// The MCData twin of [`Params`].
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataParams {
    /// `preconfig-group-id`: The group whose configuration the regroup borrows. A removal has none. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "preconfig-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub preconfigured_group: Option<Uri>,
    /// `mcdata-regroup-uri`: The temporary group's identity. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-regroup-uri"))]
    pub regroup_uri: Uri,
    /// `groups-for-regroup`: The groups of a group regroup.
    #[cfg_attr(feature = "serde", serde(rename = "groups-for-regroup", default, skip_serializing_if = "Option::is_none"))]
    pub groups_for_regroup: Option<Groups>,
    /// `users-for-regroup`: The users of a user regroup.
    #[cfg_attr(feature = "serde", serde(rename = "users-for-regroup", default, skip_serializing_if = "Option::is_none"))]
    pub users_for_regroup: Option<Users>,
    /// `regroup-action`: Whether the regroup is created or removed.
    #[cfg_attr(feature = "serde", serde(rename = "regroup-action"))]
    pub action: Action,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl McdataParams {
    /// One with its mandatory values, and no others.
    pub fn new(regroup_uri: impl Into<Uri>, action: Action) -> Self {
        Self { regroup_uri: regroup_uri.into(), action, ..Self::blank() }
    }
}

complex!(McdataParams, Foreign::Before(5), any_ext: true, open: false, {
    preconfigured_group: Field::element("preconfig-group-id").wrapped(Wrapper::of("preconfigured-group").always()),
    regroup_uri: Field::element("mcdata-regroup-uri").wrapped(Wrapper::of("mcdata-regroup-uri")).min(1),
    groups_for_regroup: Field::element("groups-for-regroup"),
    users_for_regroup: Field::element("users-for-regroup"),
    action: Field::element("regroup-action").min(1),
});

enumeration! {
    /// Whether a regroup is created or removed.
    Action, closed: false, {
        Create = "create",
        Remove = "remove",
    }
}
