// Generated from schema/mcvideo-info.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! MCVideo call information (TS 24.281 F.1).

use super::prelude::*;

pub(in crate::model) const MCVIDEO_INFO_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcvideo-info+xml",
    other_media_types: &[],
    root: "mcvideoinfo",
    namespaces: &[MCVIDEO_INFO, GKTP],
    sensitive: Rules::new(&[
        Rule::on("mcvideo-access-token").typed().required(),
        Rule::on("mcvideo-request-uri").typed().required(),
        Rule::on("mcvideo-calling-user-id").typed().required(),
        Rule::on("mcvideo-called-party-id").typed().required(),
        Rule::on("mcvideo-calling-group-id").typed().required(),
        Rule::on("emergency-ind").typed().required(),
        Rule::on("alert-ind").typed().required(),
        Rule::on("imminentperil-ind").typed().required(),
        Rule::on("originated-by").typed().required(),
        Rule::on("mcvideo-client-id").typed().required(),
        Rule::on("multiple-devices-ind").typed(),
        Rule::on("functional-alias-URI").typed(),
        Rule::on("partner-mcvideo-id").typed(),
        Rule::on("primary-mcvideo-id").typed(),
        Rule::on("location-of-functional-alias-URI").typed(),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("associated-group-id"),
        Rule::on("on-network-regrouped-GKTPs").attribute("temporary-MCPTT-group-ID"),
        Rule::on("alert-ind-rcvd"),
        Rule::on("video-pull-url"),
        Rule::on("video-push-url"),
        Rule::on("emergency-alert-area-ind"),
        Rule::on("group-geo-area-ind"),
        Rule::on("binding-fa-uri"),
        Rule::on("unbinding-fa-uri"),
        Rule::on("adhoc-grp-emg-alert-grp-ind"),
        Rule::on("adhoc-emergency-ind"),
        Rule::on("adhoc-alert-ind"),
        Rule::on("adhoc-alert-ind-rcvd"),
        Rule::on("uri-entry"),
        Rule::on("call-participants-criteria"),
        Rule::on("preconfigured-group-id"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &["MKFC-GKTPs", "adhoc-alert-ind", "adhoc-emergency-ind", "alert-ind", "emergency-ind", "functional-alias-URI", "imminentperil-ind", "mcvideo-calling-user-id"],
    value_elements: &["mcvideoBoolean", "mcvideoString", "mcvideoURI"],
    outline: &[
        ("GKTP", &["@id", "@activationtime"]),
        ("MKFC-GKTPs", &["GKTP", "on-network-regrouped-GKTPs"]),
        ("adhoc-alert-participant-list", &["entry"]),
        ("adhoc-alert-participant-not-ack-list", &["entry"]),
        ("alert-ind", &["mcvideoBoolean", "@type"]),
        ("alert-ind-rcvd", &["mcvideoBoolean", "@type"]),
        ("emergency-ind", &["mcvideoBoolean", "@type"]),
        ("entry", &["uri-entry", "display-name"]),
        ("functional-alias-URI", &["mcvideoURI", "@type"]),
        ("imminentperil-ind", &["mcvideoBoolean", "@type"]),
        ("location-of-functional-alias-URI", &["mcvideoURI", "@type"]),
        ("mcvideo-Params", &["mcvideo-access-token", "session-type", "mcvideo-request-uri", "mcvideo-calling-user-id", "mcvideo-called-party-id", "mcvideo-calling-group-id", "required", "emergency-ind", "alert-ind", "imminentperil-ind", "broadcast-ind", "mc-org", "associated-group-id", "originated-by", "MKFC-GKTPs", "mcvideo-client-id", "alert-ind-rcvd", "multiple-devices-ind", "video-pull-url", "gw-mcvideo-usage", "release-reason", "request-type", "req-type", "resp-type", "response-type", "selected-group-change-outcome", "affiliation-required", "ambient-viewing-type", "video-push-url", "functional-alias-URI", "user-requested-priority", "emergency-alert-area-ind", "call-to-functional-alias-ind", "group-geo-area-ind", "binding-ind", "binding-fa-uri", "unbinding-fa-uri", "adhoc-grp-emg-alert-grp-ind", "adhoc-emergency-ind", "adhoc-additional-information", "adhoc-alert-ind", "adhoc-alert-ind-rcvd", "adhoc-alert-participant-list", "adhoc-alert-participant-not-ack-list", "partner-mcvideo-id", "migration-auth-result", "selected-user-profile-index", "primary-mcvideo-id", "end-to-end-security", "call-participants-criteria", "preconfigured-group-id", "location-of-functional-alias-URI"]),
        ("mcvideo-access-token", &["mcvideoString", "@type"]),
        ("mcvideo-called-party-id", &["mcvideoURI", "@type"]),
        ("mcvideo-calling-group-id", &["mcvideoURI", "@type"]),
        ("mcvideo-calling-user-id", &["mcvideoURI", "@type"]),
        ("mcvideo-client-id", &["mcvideoString", "@type"]),
        ("mcvideo-request-uri", &["mcvideoURI", "@type"]),
        ("mcvideoinfo", &["mcvideo-Params"]),
        ("migration-auth-result", &["mcvideoBoolean", "@type"]),
        ("multiple-devices-ind", &["mcvideoBoolean", "@type"]),
        ("on-network-regrouped-GKTPs", &["@temporary-MCPTT-group-ID", "GKTP"]),
        ("originated-by", &["mcvideoURI", "@type"]),
        ("partner-mcvideo-id", &["mcvideoURI", "@type"]),
        ("primary-mcvideo-id", &["mcvideoURI", "@type"]),
        ("req-type", &["mcvideoString", "@type"]),
        ("required", &["mcvideoBoolean", "@type"]),
        ("resp-type", &["mcvideoString", "@type"]),
        ("selected-user-profile-index", &["user-profile-index"]),
        ("video-pull-url", &["mcvideoURI", "@type"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Who calls whom, in what kind of video call, and how urgently. TS 24.281 F.1.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McvideoInfo {
    /// `mcvideo-Params`: The parameters.
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-Params", default))]
    pub params: Params,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McvideoInfo, Foreign::Before(1), any_ext: true, open: false, {
    params: Field::element("mcvideo-Params").min(1).adopts(),
});

/// The parameters of `mcvideo-Params` and its `anyExt`. TS 24.281 F.1.3.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Params {
    /// `mcvideo-access-token`: The token from user authentication. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-access-token", default, skip_serializing_if = "Option::is_none"))]
    pub access_token: Option<Token>,
    /// `session-type`: The kind of call.
    #[cfg_attr(feature = "serde", serde(rename = "session-type", default, skip_serializing_if = "Option::is_none"))]
    pub session_type: Option<super::common::SessionType>,
    /// `mcvideo-request-uri`: The group or user that the request is for. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-request-uri", default, skip_serializing_if = "Option::is_none"))]
    pub request_uri: Option<Uri>,
    /// `mcvideo-calling-user-id`: The caller, as the participating function asserts it. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-calling-user-id", default, skip_serializing_if = "Option::is_none"))]
    pub calling_user_id: Option<Uri>,
    /// `mcvideo-called-party-id`: The user at the terminating end. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-called-party-id", default, skip_serializing_if = "Option::is_none"))]
    pub called_party_id: Option<Uri>,
    /// `mcvideo-calling-group-id`: The group, as told to a terminating user. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-calling-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub calling_group_id: Option<Uri>,
    /// `required`: A constituent group has members without whom the call cannot start.
    #[cfg_attr(feature = "serde", serde(rename = "required", default, skip_serializing_if = "Option::is_none"))]
    pub required: Option<bool>,
    /// `emergency-ind`: True starts an emergency call, and false cancels the emergency. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_ind: Option<bool>,
    /// `alert-ind`: True raises an emergency alert; false, in a cancellation, ends it. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "alert-ind", default, skip_serializing_if = "Option::is_none"))]
    pub alert_ind: Option<bool>,
    /// `imminentperil-ind`: True starts an imminent peril group call. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "imminentperil-ind", default, skip_serializing_if = "Option::is_none"))]
    pub imminent_peril_ind: Option<bool>,
    /// `broadcast-ind`: Only the caller may transmit.
    #[cfg_attr(feature = "serde", serde(rename = "broadcast-ind", default, skip_serializing_if = "Option::is_none"))]
    pub broadcast_ind: Option<bool>,
    /// `mc-org`: The organisation of the user who raised an alert.
    #[cfg_attr(feature = "serde", serde(rename = "mc-org", default, skip_serializing_if = "Option::is_none"))]
    pub mc_org: Option<String>,
    /// `associated-group-id`: The caller's constituent group of a temporary group. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "associated-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub associated_group_id: Option<Uri>,
    /// `originated-by`: Whose alert another user is cancelling. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "originated-by", default, skip_serializing_if = "Option::is_none"))]
    pub originated_by: Option<Uri>,
    /// `MKFC-GKTPs`: The keys for multicast transmission control, in MCPTT's namespace as the conformance suite has them.
    #[cfg_attr(feature = "serde", serde(rename = "MKFC-GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub mkfc_gktps: Option<super::gktp::KeyPayloads>,
    /// `mcvideo-client-id`: The client that sent the request. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcvideo-client-id", default, skip_serializing_if = "Option::is_none"))]
    pub client_id: Option<String>,
    /// `alert-ind-rcvd`: Acknowledges an alert or its cancellation. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "alert-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub alert_ind_rcvd: Option<bool>,
    /// `multiple-devices-ind`: The user is authorised on more than one client. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "multiple-devices-ind", default, skip_serializing_if = "Option::is_none"))]
    pub multiple_devices_ind: Option<bool>,
    /// `video-pull-url`: The stored video to pull. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "video-pull-url", default, skip_serializing_if = "Option::is_none"))]
    pub video_pull_url: Option<Uri>,
    /// `gw-mcvideo-usage`: The client reaches the service through a gateway UE.
    #[cfg_attr(feature = "serde", serde(rename = "gw-mcvideo-usage", default, skip_serializing_if = "Option::is_none"))]
    pub gateway_usage: Option<bool>,
    /// `release-reason`: Why a call is released.
    #[cfg_attr(feature = "serde", serde(rename = "release-reason", default, skip_serializing_if = "Option::is_none"))]
    pub release_reason: Option<ReleaseReason>,
    /// `request-type`: What a SIP MESSAGE asks for.
    #[cfg_attr(feature = "serde", serde(rename = "request-type", default, skip_serializing_if = "Option::is_none"))]
    pub request_type: Option<RequestType>,
    /// `req-type`: What is asked for, for requests newer than `request-type`.
    #[cfg_attr(feature = "serde", serde(rename = "req-type", default, skip_serializing_if = "Option::is_none"))]
    pub req_type: Option<String>,
    /// `resp-type`: What is answered, for responses newer than `response-type`.
    #[cfg_attr(feature = "serde", serde(rename = "resp-type", default, skip_serializing_if = "Option::is_none"))]
    pub resp_type: Option<String>,
    /// `response-type`: What a SIP MESSAGE answers.
    #[cfg_attr(feature = "serde", serde(rename = "response-type", default, skip_serializing_if = "Option::is_none"))]
    pub response_type: Option<ResponseType>,
    /// `selected-group-change-outcome`: Whether the client changed its selected group.
    #[cfg_attr(feature = "serde", serde(rename = "selected-group-change-outcome", default, skip_serializing_if = "Option::is_none"))]
    pub selected_group_change_outcome: Option<super::common::Outcome>,
    /// `affiliation-required`: The client must affiliate to the newly selected group.
    #[cfg_attr(feature = "serde", serde(rename = "affiliation-required", default, skip_serializing_if = "Option::is_none"))]
    pub affiliation_required: Option<bool>,
    /// `ambient-viewing-type`: Which party began an ambient viewing call.
    #[cfg_attr(feature = "serde", serde(rename = "ambient-viewing-type", default, skip_serializing_if = "Option::is_none"))]
    pub ambient_viewing_type: Option<super::common::AmbientType>,
    /// `video-push-url`: Where pushed video is stored. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "video-push-url", default, skip_serializing_if = "Option::is_none"))]
    pub video_push_url: Option<Uri>,
    /// `functional-alias-URI`: The alias that the caller acts under. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias_uri: Option<Uri>,
    /// `user-requested-priority`: The application priority that the user asks for.
    #[cfg_attr(feature = "serde", serde(rename = "user-requested-priority", default, skip_serializing_if = "Option::is_none"))]
    pub user_requested_priority: Option<u64>,
    /// `emergency-alert-area-ind`: The client has entered (true) or left an emergency alert area. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-alert-area-ind", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_alert_area_ind: Option<bool>,
    /// `call-to-functional-alias-ind`: The called URI is a functional alias.
    #[cfg_attr(feature = "serde", serde(rename = "call-to-functional-alias-ind", default, skip_serializing_if = "Option::is_none"))]
    pub call_to_functional_alias_ind: Option<bool>,
    /// `group-geo-area-ind`: The client has entered (true) or left a group's area. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "group-geo-area-ind", default, skip_serializing_if = "Option::is_none"))]
    pub group_geo_area_ind: Option<bool>,
    /// `binding-ind`: Binds (true) or unbinds an alias and groups.
    #[cfg_attr(feature = "serde", serde(rename = "binding-ind", default, skip_serializing_if = "Option::is_none"))]
    pub binding_ind: Option<bool>,
    /// `binding-fa-uri`: The alias to bind. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "binding-fa-uri", default, skip_serializing_if = "Option::is_none"))]
    pub binding_fa_uri: Option<Uri>,
    /// `unbinding-fa-uri`: The alias to unbind. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "unbinding-fa-uri", default, skip_serializing_if = "Option::is_none"))]
    pub unbinding_fa_uri: Option<Uri>,
    /// `adhoc-grp-emg-alert-grp-ind`: The ad hoc call follows an emergency alert to the same group. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-grp-emg-alert-grp-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_grp_emg_alert_grp_ind: Option<bool>,
    /// `adhoc-emergency-ind`: The ad hoc call is an emergency call. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-emergency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_emergency_ind: Option<bool>,
    /// `adhoc-additional-information`: Free text about an ad hoc alert or call.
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
    /// `partner-mcvideo-id`: The user's ID in the partner system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "partner-mcvideo-id", default, skip_serializing_if = "Option::is_none"))]
    pub partner_mcvideo_id: Option<Uri>,
    /// `migration-auth-result`: Whether the user may migrate to a partner system.
    #[cfg_attr(feature = "serde", serde(rename = "migration-auth-result", default, skip_serializing_if = "Option::is_none"))]
    pub migration_auth_result: Option<bool>,
    /// `selected-user-profile-index`: The profile that a migrating user has selected.
    #[cfg_attr(feature = "serde", serde(rename = "selected-user-profile-index", default, skip_serializing_if = "Option::is_none"))]
    pub selected_user_profile_index: Option<super::common::ProfileIndex>,
    /// `primary-mcvideo-id`: The user's ID in the primary system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "primary-mcvideo-id", default, skip_serializing_if = "Option::is_none"))]
    pub primary_mcvideo_id: Option<Uri>,
    /// `end-to-end-security`: An ad hoc call needs end-to-end security.
    #[cfg_attr(feature = "serde", serde(rename = "end-to-end-security", default, skip_serializing_if = "Option::is_none"))]
    pub end_to_end_security: Option<bool>,
    /// `call-participants-criteria`: The criteria that select an ad hoc call's participants, separated by commas. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "call-participants-criteria", default, skip_serializing_if = "Option::is_none"))]
    pub call_participants_criteria: Option<String>,
    /// `preconfigured-group-id`: The group whose configuration an ad hoc call borrows. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "preconfigured-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub preconfigured_group_id: Option<Uri>,
    /// `location-of-functional-alias-URI`: The alias whose holders' location is meant. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "location-of-functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub location_of_functional_alias_uri: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Params, Foreign::Before(20), any_ext: true, open: false, {
    access_token: Field::element("mcvideo-access-token").wrapped(Wrapper::of("mcvideoString").typed()),
    session_type: Field::element("session-type"),
    request_uri: Field::element("mcvideo-request-uri").wrapped(Wrapper::of("mcvideoURI").typed()),
    calling_user_id: Field::element("mcvideo-calling-user-id").wrapped(Wrapper::of("mcvideoURI").typed()),
    called_party_id: Field::element("mcvideo-called-party-id").wrapped(Wrapper::of("mcvideoURI").typed()),
    calling_group_id: Field::element("mcvideo-calling-group-id").wrapped(Wrapper::of("mcvideoURI").typed()),
    required: Field::element("required").wrapped(Wrapper::of("mcvideoBoolean").typed()).empty("true"),
    emergency_ind: Field::element("emergency-ind").wrapped(Wrapper::of("mcvideoBoolean").typed()),
    alert_ind: Field::element("alert-ind").wrapped(Wrapper::of("mcvideoBoolean").typed()),
    imminent_peril_ind: Field::element("imminentperil-ind").wrapped(Wrapper::of("mcvideoBoolean").typed()),
    broadcast_ind: Field::element("broadcast-ind"),
    mc_org: Field::element("mc-org"),
    associated_group_id: Field::element("associated-group-id"),
    originated_by: Field::element("originated-by").wrapped(Wrapper::of("mcvideoURI").typed()),
    mkfc_gktps: Field::element("MKFC-GKTPs").content_namespace(&GKTP),
    client_id: Field::element("mcvideo-client-id").wrapped(Wrapper::of("mcvideoString").typed()),
    alert_ind_rcvd: Field::element("alert-ind-rcvd").wrapped(Wrapper::of("mcvideoBoolean").typed()),
    multiple_devices_ind: Field::element("multiple-devices-ind").wrapped(Wrapper::of("mcvideoBoolean").typed()),
    video_pull_url: Field::element("video-pull-url").wrapped(Wrapper::of("mcvideoURI").typed()),
    gateway_usage: Field::element("gw-mcvideo-usage").since(Release::V18_8),
    release_reason: Field::in_any_ext("release-reason"),
    request_type: Field::in_any_ext("request-type"),
    req_type: Field::in_any_ext("req-type").wrapped(Wrapper::of("mcvideoString").typed()),
    resp_type: Field::in_any_ext("resp-type").wrapped(Wrapper::of("mcvideoString").typed()),
    response_type: Field::in_any_ext("response-type"),
    selected_group_change_outcome: Field::in_any_ext("selected-group-change-outcome"),
    affiliation_required: Field::in_any_ext("affiliation-required"),
    ambient_viewing_type: Field::in_any_ext("ambient-viewing-type"),
    video_push_url: Field::in_any_ext("video-push-url"),
    functional_alias_uri: Field::in_any_ext("functional-alias-URI").wrapped(Wrapper::of("mcvideoURI").typed()),
    user_requested_priority: Field::in_any_ext("user-requested-priority"),
    emergency_alert_area_ind: Field::in_any_ext("emergency-alert-area-ind"),
    call_to_functional_alias_ind: Field::in_any_ext("call-to-functional-alias-ind"),
    group_geo_area_ind: Field::in_any_ext("group-geo-area-ind"),
    binding_ind: Field::in_any_ext("binding-ind"),
    binding_fa_uri: Field::in_any_ext("binding-fa-uri"),
    unbinding_fa_uri: Field::in_any_ext("unbinding-fa-uri"),
    adhoc_grp_emg_alert_grp_ind: Field::in_any_ext("adhoc-grp-emg-alert-grp-ind").since(Release::V18_8),
    adhoc_emergency_ind: Field::in_any_ext("adhoc-emergency-ind").since(Release::V18_8),
    adhoc_additional_information: Field::in_any_ext("adhoc-additional-information").since(Release::V18_8),
    adhoc_alert_ind: Field::in_any_ext("adhoc-alert-ind").since(Release::V18_8),
    adhoc_alert_ind_rcvd: Field::in_any_ext("adhoc-alert-ind-rcvd").since(Release::V18_8),
    adhoc_alert_participant_list: Field::in_any_ext("adhoc-alert-participant-list").since(Release::V18_8),
    adhoc_alert_participant_not_ack_list: Field::in_any_ext("adhoc-alert-participant-not-ack-list").since(Release::V18_8),
    partner_mcvideo_id: Field::in_any_ext("partner-mcvideo-id").wrapped(Wrapper::of("mcvideoURI").typed()),
    migration_auth_result: Field::in_any_ext("migration-auth-result").wrapped(Wrapper::of("mcvideoBoolean").typed()),
    selected_user_profile_index: Field::in_any_ext("selected-user-profile-index"),
    primary_mcvideo_id: Field::in_any_ext("primary-mcvideo-id").wrapped(Wrapper::of("mcvideoURI").typed()),
    end_to_end_security: Field::in_any_ext("end-to-end-security"),
    call_participants_criteria: Field::in_any_ext("call-participants-criteria"),
    preconfigured_group_id: Field::in_any_ext("preconfigured-group-id"),
    location_of_functional_alias_uri: Field::in_any_ext("location-of-functional-alias-URI").wrapped(Wrapper::of("mcvideoURI").typed()),
});

enumeration! {
    /// Why a call is released.
    ReleaseReason, closed: true, {
        PrivateCallExpiry = "private-call-expiry",
        AdministratorAction = "administrator-action",
        NotSelectedForCall = "not selected for call",
        CallRequestForViewedToClient = "call-request-for-viewed-to-client",
        CallRequestInitiatedByViewedToClient = "call-request-initiated-by-viewed-to-client",
        MikeyAuthenticationFailed = "authentication of the MIKEY-SAKE I_MESSAGE failed",
    }
}

enumeration! {
    /// What a SIP MESSAGE asks for.
    RequestType, closed: true, {
        GroupSelectionChangeRequest = "group-selection-change-request",
        FaGroupBindingReq = "fa-group-binding-req",
    }
}

enumeration! {
    /// What a SIP MESSAGE answers.
    ResponseType, closed: true, {
        GroupSelectionChangeResponse = "group-selection-change-response",
    }
}
