// Generated from schema/mcdata-info.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! MCData request information (TS 24.282 D.1).

use super::prelude::*;

pub(in crate::model) const MCDATA_INFO_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcdata-info+xml",
    other_media_types: &[],
    root: "mcdatainfo",
    namespaces: &[MCDATA_INFO],
    sensitive: Rules::new(&[
        Rule::on("mcdata-access-token").typed().required(),
        Rule::on("mcdata-request-uri").typed().required(),
        Rule::on("mcdata-calling-user-id").typed().required(),
        Rule::on("mcdata-called-party-id").typed().required(),
        Rule::on("mcdata-calling-group-id").typed().required(),
        Rule::on("alert-ind").typed().required(),
        Rule::on("originated-by").typed().required(),
        Rule::on("mcdata-client-id").typed().required(),
        Rule::on("mcdata-controller-psi").typed(),
        Rule::on("functional-alias-URI").typed().required(),
        Rule::on("called-functional-alias-URI").typed(),
        Rule::on("partner-mcdata-id").typed(),
        Rule::on("primary-mcdata-id").typed(),
        Rule::on("location-of-functional-alias-URI").typed(),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("emergency-alert-area-ind"),
        Rule::on("group-geo-area-ind"),
        Rule::on("emergency-ind"),
        Rule::on("alert-ind-rcvd"),
        Rule::on("imminentperil-ind"),
        Rule::on("emergency-ind-rcvd"),
        Rule::on("binding-fa-uri"),
        Rule::on("unbinding-fa-uri"),
        Rule::on("associated-group-id"),
        Rule::on("comn-participants-criteria"),
        Rule::on("preconfigured-group-id"),
        Rule::on("adhoc-grp-emg-alert-grp-ind"),
        Rule::on("adhoc-emergency-ind"),
        Rule::on("adhoc-alert-ind"),
        Rule::on("adhoc-alert-ind-rcvd"),
        Rule::on("uri-entry"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &["adhoc-alert-ind", "adhoc-emergency-ind", "alert-ind", "emergency-ind", "functional-alias-URI", "imminentperil-ind", "mcdata-calling-user-id"],
    value_elements: &["mcdataBoolean", "mcdataString", "mcdataURI"],
    outline: &[
        ("adhoc-alert-participant-list", &["entry"]),
        ("adhoc-alert-participant-not-ack-list", &["entry"]),
        ("alert-ind", &["mcdataBoolean", "@type"]),
        ("called-functional-alias-URI", &["mcdataURI", "@type"]),
        ("entry", &["uri-entry", "display-name"]),
        ("functional-alias-URI", &["mcdataURI", "@type"]),
        ("location-of-functional-alias-URI", &["mcdataURI", "@type"]),
        ("mcdata-Params", &["mcdata-access-token", "request-type", "mcdata-request-uri", "mcdata-calling-user-id", "mcdata-called-party-id", "mcdata-calling-group-id", "alert-ind", "originated-by", "mcdata-client-id", "mcdata-controller-psi", "gw-mcdata-usage", "emergency-alert-area-ind", "group-geo-area-ind", "pre-established-session-ind", "call-to-functional-alias-ind", "mcdata-communication-state", "response-type", "emergency-ind", "alert-ind-rcvd", "mc-org", "functional-alias-URI", "user-requested-priority", "multiple-devices-ind", "imminentperil-ind", "emergency-ind-rcvd", "binding-ind", "binding-fa-uri", "unbinding-fa-uri", "called-functional-alias-URI", "associated-group-id", "store-all-private-comms-in-msgstore", "store-all-group-comms-in-msgstore", "store-specific-private-comms-in-msgstore", "store-specific-group-comms-in-msgstore", "end-to-end-security", "comn-participants-criteria", "preconfigured-group-id", "adhoc-grp-emg-alert-grp-ind", "adhoc-emergency-ind", "adhoc-additional-information", "adhoc-alert-ind", "adhoc-alert-ind-rcvd", "adhoc-alert-participant-list", "adhoc-alert-participant-not-ack-list", "partner-mcdata-id", "migration-auth-result", "selected-user-profile-index", "primary-mcdata-id", "location-of-functional-alias-URI"]),
        ("mcdata-access-token", &["mcdataString", "@type"]),
        ("mcdata-called-party-id", &["mcdataURI", "@type"]),
        ("mcdata-calling-group-id", &["mcdataURI", "@type"]),
        ("mcdata-calling-user-id", &["mcdataURI", "@type"]),
        ("mcdata-client-id", &["mcdataString", "@type"]),
        ("mcdata-controller-psi", &["mcdataURI", "@type"]),
        ("mcdata-request-uri", &["mcdataURI", "@type"]),
        ("mcdatainfo", &["mcdata-Params"]),
        ("migration-auth-result", &["mcdataBoolean", "@type"]),
        ("multiple-devices-ind", &["mcdataBoolean", "@type"]),
        ("originated-by", &["mcdataURI", "@type"]),
        ("partner-mcdata-id", &["mcdataURI", "@type"]),
        ("primary-mcdata-id", &["mcdataURI", "@type"]),
        ("selected-user-profile-index", &["user-profile-index"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Who sends data to whom, by which service, and how urgently. TS 24.282 D.1.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McdataInfo {
    /// `mcdata-Params`: The parameters.
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-Params", default))]
    pub params: Params,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McdataInfo, Foreign::Before(1), any_ext: true, open: false, {
    params: Field::element("mcdata-Params").adopts(),
});

/// The parameters of `mcdata-Params` and its `anyExt`. TS 24.282 D.1.3.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Params {
    /// `mcdata-access-token`: The token from user authentication. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-access-token", default, skip_serializing_if = "Option::is_none"))]
    pub access_token: Option<Token>,
    /// `request-type`: The service asked for, such as `one-to-one-sds` or `group-fd`.
    #[cfg_attr(feature = "serde", serde(rename = "request-type", default, skip_serializing_if = "Option::is_none"))]
    pub request_type: Option<String>,
    /// `mcdata-request-uri`: The group or user that the request is for. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-request-uri", default, skip_serializing_if = "Option::is_none"))]
    pub request_uri: Option<Uri>,
    /// `mcdata-calling-user-id`: The sender, as the participating function asserts it. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-calling-user-id", default, skip_serializing_if = "Option::is_none"))]
    pub calling_user_id: Option<Uri>,
    /// `mcdata-called-party-id`: The user at the terminating end. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-called-party-id", default, skip_serializing_if = "Option::is_none"))]
    pub called_party_id: Option<Uri>,
    /// `mcdata-calling-group-id`: The group, as told to a terminating user. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-calling-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub calling_group_id: Option<Uri>,
    /// `alert-ind`: Raises (true) or cancels an emergency alert. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "alert-ind", default, skip_serializing_if = "Option::is_none"))]
    pub alert_ind: Option<bool>,
    /// `originated-by`: Whose alert another user is cancelling. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "originated-by", default, skip_serializing_if = "Option::is_none"))]
    pub originated_by: Option<Uri>,
    /// `mcdata-client-id`: The client that sent the request. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-client-id", default, skip_serializing_if = "Option::is_none"))]
    pub client_id: Option<String>,
    /// `mcdata-controller-psi`: The controlling function's public service identity. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-controller-psi", default, skip_serializing_if = "Option::is_none"))]
    pub controller_psi: Option<Uri>,
    /// `gw-mcdata-usage`: The client reaches the service through a gateway UE.
    #[cfg_attr(feature = "serde", serde(rename = "gw-mcdata-usage", default, skip_serializing_if = "Option::is_none"))]
    pub gateway_usage: Option<bool>,
    /// `emergency-alert-area-ind`: The client has entered (true) or left an emergency alert area. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-alert-area-ind", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_alert_area_ind: Option<bool>,
    /// `group-geo-area-ind`: The client has entered (true) or left a group's area. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "group-geo-area-ind", default, skip_serializing_if = "Option::is_none"))]
    pub group_geo_area_ind: Option<bool>,
    /// `pre-established-session-ind`: The session is a pre-established one.
    #[cfg_attr(feature = "serde", serde(rename = "pre-established-session-ind", default, skip_serializing_if = "Option::is_none"))]
    pub pre_established_session_ind: Option<bool>,
    /// `call-to-functional-alias-ind`: The called URI is a functional alias.
    #[cfg_attr(feature = "serde", serde(rename = "call-to-functional-alias-ind", default, skip_serializing_if = "Option::is_none"))]
    pub call_to_functional_alias_ind: Option<bool>,
    /// `mcdata-communication-state`: The state of a communication in a pre-established session.
    #[cfg_attr(feature = "serde", serde(rename = "mcdata-communication-state", default, skip_serializing_if = "Option::is_none"))]
    pub communication_state: Option<CommunicationState>,
    /// `response-type`: What a SIP MESSAGE answers.
    #[cfg_attr(feature = "serde", serde(rename = "response-type", default, skip_serializing_if = "Option::is_none"))]
    pub response_type: Option<String>,
    /// `emergency-ind`: True starts an emergency communication, and false cancels the emergency. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_ind: Option<bool>,
    /// `alert-ind-rcvd`: Acknowledges an alert or its cancellation. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "alert-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub alert_ind_rcvd: Option<bool>,
    /// `mc-org`: The organisation of the user who raised an alert.
    #[cfg_attr(feature = "serde", serde(rename = "mc-org", default, skip_serializing_if = "Option::is_none"))]
    pub mc_org: Option<String>,
    /// `functional-alias-URI`: The alias that the sender acts under. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias_uri: Option<Uri>,
    /// `user-requested-priority`: The application priority that the user asks for.
    #[cfg_attr(feature = "serde", serde(rename = "user-requested-priority", default, skip_serializing_if = "Option::is_none"))]
    pub user_requested_priority: Option<u64>,
    /// `multiple-devices-ind`: The user is authorised on more than one client.
    #[cfg_attr(feature = "serde", serde(rename = "multiple-devices-ind", default, skip_serializing_if = "Option::is_none"))]
    pub multiple_devices_ind: Option<bool>,
    /// `imminentperil-ind`: True starts an imminent peril communication. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "imminentperil-ind", default, skip_serializing_if = "Option::is_none"))]
    pub imminent_peril_ind: Option<bool>,
    /// `emergency-ind-rcvd`: Acknowledges an emergency indication. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_ind_rcvd: Option<bool>,
    /// `binding-ind`: Binds (true) or unbinds an alias and groups.
    #[cfg_attr(feature = "serde", serde(rename = "binding-ind", default, skip_serializing_if = "Option::is_none"))]
    pub binding_ind: Option<bool>,
    /// `binding-fa-uri`: The alias to bind. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "binding-fa-uri", default, skip_serializing_if = "Option::is_none"))]
    pub binding_fa_uri: Option<Uri>,
    /// `unbinding-fa-uri`: The alias to unbind. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "unbinding-fa-uri", default, skip_serializing_if = "Option::is_none"))]
    pub unbinding_fa_uri: Option<Uri>,
    /// `called-functional-alias-URI`: The alias that was called. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "called-functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub called_functional_alias_uri: Option<Uri>,
    /// `associated-group-id`: The sender's constituent group of a temporary group. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "associated-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub associated_group_id: Option<Uri>,
    /// `store-all-private-comms-in-msgstore`: Whether the message store keeps all private communications.
    #[cfg_attr(feature = "serde", serde(rename = "store-all-private-comms-in-msgstore", default, skip_serializing_if = "Option::is_none"))]
    pub store_all_private_comms_in_msgstore: Option<bool>,
    /// `store-all-group-comms-in-msgstore`: Whether the message store keeps all group communications.
    #[cfg_attr(feature = "serde", serde(rename = "store-all-group-comms-in-msgstore", default, skip_serializing_if = "Option::is_none"))]
    pub store_all_group_comms_in_msgstore: Option<bool>,
    /// `store-specific-private-comms-in-msgstore`: Switches storage for the listed users.
    #[cfg_attr(feature = "serde", serde(rename = "store-specific-private-comms-in-msgstore", default, skip_serializing_if = "Option::is_none"))]
    pub store_specific_private_comms_in_msgstore: Option<Storage>,
    /// `store-specific-group-comms-in-msgstore`: Switches storage for the listed groups.
    #[cfg_attr(feature = "serde", serde(rename = "store-specific-group-comms-in-msgstore", default, skip_serializing_if = "Option::is_none"))]
    pub store_specific_group_comms_in_msgstore: Option<Storage>,
    /// `end-to-end-security`: An ad hoc communication needs end-to-end security.
    #[cfg_attr(feature = "serde", serde(rename = "end-to-end-security", default, skip_serializing_if = "Option::is_none"))]
    pub end_to_end_security: Option<bool>,
    /// `comn-participants-criteria`: The criteria that select an ad hoc communication's participants. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "comn-participants-criteria", default, skip_serializing_if = "Option::is_none"))]
    pub comn_participants_criteria: Option<String>,
    /// `preconfigured-group-id`: The group whose configuration an ad hoc communication borrows. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "preconfigured-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub preconfigured_group_id: Option<Uri>,
    /// `adhoc-grp-emg-alert-grp-ind`: The ad hoc communication follows an emergency alert to the same group. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-grp-emg-alert-grp-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_grp_emg_alert_grp_ind: Option<bool>,
    /// `adhoc-emergency-ind`: The ad hoc communication is an emergency one. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-emergency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_emergency_ind: Option<bool>,
    /// `adhoc-additional-information`: Free text about an ad hoc alert or communication.
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-additional-information", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_additional_information: Option<String>,
    /// `adhoc-alert-ind`: Raises (true) or cancels an ad hoc emergency alert. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_ind: Option<bool>,
    /// `adhoc-alert-ind-rcvd`: Acknowledges an ad hoc alert. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_ind_rcvd: Option<bool>,
    /// `adhoc-alert-participant-list`: The users that an ad hoc alert went to.
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-participant-list", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_participant_list: Option<super::common::IdList>,
    /// `adhoc-alert-participant-not-ack-list`: The users who have not acknowledged an ad hoc alert.
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-participant-not-ack-list", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_participant_not_ack_list: Option<super::common::IdList>,
    /// `partner-mcdata-id`: The user's ID in the partner system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "partner-mcdata-id", default, skip_serializing_if = "Option::is_none"))]
    pub partner_mcdata_id: Option<Uri>,
    /// `migration-auth-result`: Whether the user may migrate to a partner system.
    #[cfg_attr(feature = "serde", serde(rename = "migration-auth-result", default, skip_serializing_if = "Option::is_none"))]
    pub migration_auth_result: Option<bool>,
    /// `selected-user-profile-index`: The profile that a migrating user has selected.
    #[cfg_attr(feature = "serde", serde(rename = "selected-user-profile-index", default, skip_serializing_if = "Option::is_none"))]
    pub selected_user_profile_index: Option<super::common::ProfileIndex>,
    /// `primary-mcdata-id`: The user's ID in the primary system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "primary-mcdata-id", default, skip_serializing_if = "Option::is_none"))]
    pub primary_mcdata_id: Option<Uri>,
    /// `location-of-functional-alias-URI`: The alias whose holders' location is meant. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "location-of-functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub location_of_functional_alias_uri: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Params, Foreign::Before(11), any_ext: true, open: false, {
    access_token: Field::element("mcdata-access-token").wrapped(Wrapper::of("mcdataString").typed()),
    request_type: Field::element("request-type"),
    request_uri: Field::element("mcdata-request-uri").wrapped(Wrapper::of("mcdataURI").typed()),
    calling_user_id: Field::element("mcdata-calling-user-id").wrapped(Wrapper::of("mcdataURI").typed()),
    called_party_id: Field::element("mcdata-called-party-id").wrapped(Wrapper::of("mcdataURI").typed()),
    calling_group_id: Field::element("mcdata-calling-group-id").wrapped(Wrapper::of("mcdataURI").typed()),
    alert_ind: Field::element("alert-ind").wrapped(Wrapper::of("mcdataBoolean").typed()),
    originated_by: Field::element("originated-by").wrapped(Wrapper::of("mcdataURI").typed()),
    client_id: Field::element("mcdata-client-id").wrapped(Wrapper::of("mcdataString").typed()),
    controller_psi: Field::element("mcdata-controller-psi").wrapped(Wrapper::of("mcdataURI").typed()),
    gateway_usage: Field::element("gw-mcdata-usage").since(Release::V18_8),
    emergency_alert_area_ind: Field::in_any_ext("emergency-alert-area-ind"),
    group_geo_area_ind: Field::in_any_ext("group-geo-area-ind"),
    pre_established_session_ind: Field::in_any_ext("pre-established-session-ind"),
    call_to_functional_alias_ind: Field::in_any_ext("call-to-functional-alias-ind"),
    communication_state: Field::in_any_ext("mcdata-communication-state"),
    response_type: Field::in_any_ext("response-type"),
    emergency_ind: Field::in_any_ext("emergency-ind"),
    alert_ind_rcvd: Field::in_any_ext("alert-ind-rcvd"),
    mc_org: Field::in_any_ext("mc-org"),
    functional_alias_uri: Field::in_any_ext("functional-alias-URI").wrapped(Wrapper::of("mcdataURI").typed()),
    user_requested_priority: Field::in_any_ext("user-requested-priority"),
    multiple_devices_ind: Field::in_any_ext("multiple-devices-ind").wrapped(Wrapper::of("mcdataBoolean").typed()),
    imminent_peril_ind: Field::in_any_ext("imminentperil-ind"),
    emergency_ind_rcvd: Field::in_any_ext("emergency-ind-rcvd"),
    binding_ind: Field::in_any_ext("binding-ind"),
    binding_fa_uri: Field::in_any_ext("binding-fa-uri"),
    unbinding_fa_uri: Field::in_any_ext("unbinding-fa-uri"),
    called_functional_alias_uri: Field::in_any_ext("called-functional-alias-URI").wrapped(Wrapper::of("mcdataURI").typed()),
    associated_group_id: Field::in_any_ext("associated-group-id"),
    store_all_private_comms_in_msgstore: Field::in_any_ext("store-all-private-comms-in-msgstore"),
    store_all_group_comms_in_msgstore: Field::in_any_ext("store-all-group-comms-in-msgstore"),
    store_specific_private_comms_in_msgstore: Field::in_any_ext("store-specific-private-comms-in-msgstore"),
    store_specific_group_comms_in_msgstore: Field::in_any_ext("store-specific-group-comms-in-msgstore"),
    end_to_end_security: Field::in_any_ext("end-to-end-security"),
    comn_participants_criteria: Field::in_any_ext("comn-participants-criteria"),
    preconfigured_group_id: Field::in_any_ext("preconfigured-group-id"),
    adhoc_grp_emg_alert_grp_ind: Field::in_any_ext("adhoc-grp-emg-alert-grp-ind").since(Release::V18_8),
    adhoc_emergency_ind: Field::in_any_ext("adhoc-emergency-ind").since(Release::V18_8),
    adhoc_additional_information: Field::in_any_ext("adhoc-additional-information").since(Release::V18_8),
    adhoc_alert_ind: Field::in_any_ext("adhoc-alert-ind").since(Release::V18_8),
    adhoc_alert_ind_rcvd: Field::in_any_ext("adhoc-alert-ind-rcvd").since(Release::V18_8),
    adhoc_alert_participant_list: Field::in_any_ext("adhoc-alert-participant-list").since(Release::V18_8),
    adhoc_alert_participant_not_ack_list: Field::in_any_ext("adhoc-alert-participant-not-ack-list").since(Release::V18_8),
    partner_mcdata_id: Field::in_any_ext("partner-mcdata-id").wrapped(Wrapper::of("mcdataURI").typed()),
    migration_auth_result: Field::in_any_ext("migration-auth-result").wrapped(Wrapper::of("mcdataBoolean").typed()),
    selected_user_profile_index: Field::in_any_ext("selected-user-profile-index"),
    primary_mcdata_id: Field::in_any_ext("primary-mcdata-id").wrapped(Wrapper::of("mcdataURI").typed()),
    location_of_functional_alias_uri: Field::in_any_ext("location-of-functional-alias-URI").wrapped(Wrapper::of("mcdataURI").typed()),
});

enumeration! {
    /// The state of a communication in a pre-established session.
    CommunicationState, closed: true, {
        EstablishRequest = "establish-request",
        EstablishSuccess = "establish-success",
        EstablishFail = "establish-fail",
        TerminateRequest = "terminate-request",
        Terminated = "terminated",
    }
}

enumeration! {
    /// Switches the message store on or off.
    Storage, closed: true, {
        Enable = "enable",
        Disable = "disable",
    }
}
