// Generated from schema/mcptt-info.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! MCPTT call information (TS 24.379 F.1).

use super::prelude::*;

pub(in crate::model) const MCPTT_INFO_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.mcptt-info+xml",
    other_media_types: &["application/vnd.3gpp.mcpttinfo+xml", "application/g.3gpp.mcptt-info+xml"],
    root: "mcpttinfo",
    namespaces: &[MCPTT_INFO, GKTP],
    sensitive: Rules::new(&[
        Rule::on("mcptt-access-token").typed().required(),
        Rule::on("mcptt-request-uri").typed().required(),
        Rule::on("mcptt-calling-user-id").typed().required(),
        Rule::on("mcptt-called-party-id").typed().required(),
        Rule::on("mcptt-calling-group-id").typed().required(),
        Rule::on("emergency-ind").typed().required(),
        Rule::on("alert-ind").typed().required(),
        Rule::on("imminentperil-ind").typed().required(),
        Rule::on("associated-group-id").typed().since(Release::V18_13).wraps("mcpttURI"),
        Rule::on("originated-by").typed().required(),
        Rule::on("mcptt-client-id").typed().required(),
        Rule::on("functional-alias-URI").typed().required(),
        Rule::on("group-geo-area-ind").typed_if_encrypted(),
        Rule::on("non-acknowledged-user").typed().required(),
        Rule::on("multiple-devices-ind").typed(),
        Rule::on("called-functional-alias-URI").typed(),
        Rule::on("migration-auth-result").typed(),
        Rule::on("migration-autho-result").typed(),
        Rule::on("partner-mcptt-id").typed(),
        Rule::on("selected-user-profile-index").typed_if_encrypted(),
        Rule::on("primary-mcptt-id").typed(),
        Rule::on("location-of-functional-alias-URI").typed(),
        Rule::on("connected-functional-alias-URI").typed(),
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("on-network-regrouped-GKTPs").attribute("temporary-MCPTT-group-ID"),
        Rule::on("alert-ind-rcvd"),
        Rule::on("emergency-alert-area-ind"),
        Rule::on("emergency-ind-rcvd"),
        Rule::on("uri-entry"),
        Rule::on("binding-fa-uri"),
        Rule::on("unbinding-fa-uri"),
        Rule::on("forwarded-by-mcptt-id"),
        Rule::on("forwarded-by-functional-alias"),
        Rule::on("forwarding-target-id"),
        Rule::on("forwarding-target-orig-id"),
        Rule::on("call-participants-criterias"),
        Rule::on("preconfigured-group-id"),
        Rule::on("adhoc-grp-emg-alert-grp-ind"),
        Rule::on("adhoc-emergency-ind"),
        Rule::on("adhoc-alert-ind"),
        Rule::on("adhoc-emergency-ind-rcvd"),
        Rule::on("adhoc-alert-ind-rcvd"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &["MKFC-GKTPs", "adhoc-alert-ind", "adhoc-emergency-ind", "alert-ind", "emergency-ind", "functional-alias-URI", "imminentperil-ind", "mcptt-calling-user-id"],
    value_elements: &["mcpttBoolean", "mcpttString", "mcpttURI"],
    outline: &[
        ("GKTP", &["@id", "@activationtime"]),
        ("MKFC-GKTPs", &["GKTP", "on-network-regrouped-GKTPs"]),
        ("PrivateCallKMSURI", &["PrivateCallKMSURI", "uri-entry", "display-name"]),
        ("adhoc-alert-participant-list", &["entry"]),
        ("adhoc-alert-participant-not-ack-list", &["entry"]),
        ("alert-ind", &["mcpttBoolean", "@type"]),
        ("alert-ind-rcvd", &["mcpttBoolean", "@type"]),
        ("associated-group-id", &["mcpttURI", "@type"]),
        ("called-functional-alias-URI", &["mcpttURI", "@type"]),
        ("connected-functional-alias-URI", &["mcpttURI", "@type"]),
        ("emergency-ind", &["mcpttBoolean", "@type"]),
        ("emergency-ind-rcvd", &["mcpttBoolean", "@type"]),
        ("entry", &["uri-entry", "display-name"]),
        ("forwarding-immediate-list", &["entry"]),
        ("forwarding-other-list", &["entry"]),
        ("functional-alias-URI", &["mcpttURI", "@type"]),
        ("imminentperil-ind", &["mcpttBoolean", "@type"]),
        ("location-of-functional-alias-URI", &["mcpttURI", "@type"]),
        ("mcptt-Params", &["mcptt-access-token", "session-type", "mcptt-request-uri", "mcptt-calling-user-id", "mcptt-called-party-id", "mcptt-calling-group-id", "required", "emergency-ind", "alert-ind", "imminentperil-ind", "broadcast-ind", "mc-org", "floor-state", "associated-group-id", "originated-by", "MKFC-GKTPs", "mcptt-client-id", "alert-ind-rcvd", "gw-mcptt-usage", "ambient-listening-type", "release-reason", "request-type", "req-type", "resp-type", "response-type", "urgency-ind", "time-of-request", "selected-group-change-outcome", "affiliation-required", "remotely-initiated-call-outcome", "notify-remote-user", "functional-alias-URI", "user-requested-priority", "used-priority", "emergency-alert-area-ind", "group-geo-area-ind", "non-acknowledged-user", "call-to-functional-alias-ind", "emergency-ind-rcvd", "call-transfer-ind", "multiple-devices-ind", "transfer-call-outcome", "called-functional-alias-URI", "call-forwarding-ind", "forwarding-call-outcome", "forwarding-immediate-list", "forwarding-other-list", "forwarding-reason", "PrivateCallKMSURI", "binding-ind", "binding-fa-uri", "unbinding-fa-uri", "replaces-header-value", "transfer-announced-ind", "forwarding-sequence-number", "forwarded-by-mcptt-id", "forwarded-by-functional-alias", "forwarding-target-id", "forwarding-target-is-functional-alias", "ric-app-level-priority", "ric-commencement-mode", "remotely-initiated-call-request-ind", "forwarding-target-orig-id", "end-to-end-security", "call-participants-criterias", "preconfigured-group-id", "adhoc-grp-emg-alert-grp-ind", "migration-auth-result", "partner-mcptt-id", "selected-user-profile-index", "primary-mcptt-id", "adhoc-emergency-ind", "adhoc-alert-ind", "adhoc-additional-information", "adhoc-emergency-ind-rcvd", "adhoc-alert-ind-rcvd", "adhoc-alert-participant-list", "adhoc-alert-participant-not-ack-list", "location-of-functional-alias-URI", "connected-functional-alias-URI"]),
        ("mcptt-access-token", &["mcpttString", "@type"]),
        ("mcptt-called-party-id", &["mcpttURI", "@type"]),
        ("mcptt-calling-group-id", &["mcpttURI", "@type"]),
        ("mcptt-calling-user-id", &["mcpttURI", "@type"]),
        ("mcptt-client-id", &["mcpttString", "@type"]),
        ("mcptt-request-uri", &["mcpttURI", "@type"]),
        ("mcpttinfo", &["mcptt-Params"]),
        ("migration-auth-result", &["mcpttBoolean", "@type"]),
        ("multiple-devices-ind", &["mcpttBoolean", "@type"]),
        ("non-acknowledged-user", &["mcpttURI", "@type"]),
        ("on-network-regrouped-GKTPs", &["@temporary-MCPTT-group-ID", "GKTP"]),
        ("originated-by", &["mcpttURI", "@type"]),
        ("partner-mcptt-id", &["mcpttURI", "@type"]),
        ("primary-mcptt-id", &["mcpttURI", "@type"]),
        ("remotely-initiated-call-request-ind", &["mcpttBoolean", "@type"]),
        ("req-type", &["mcpttString", "@type"]),
        ("required", &["mcpttBoolean", "@type"]),
        ("resp-type", &["mcpttString", "@type"]),
        ("selected-user-profile-index", &["user-profile-index"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// Who calls whom, in what kind of call, and how urgently. TS 24.379 F.1.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct McpttInfo {
    /// `mcptt-Params`: The parameters.
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-Params", default))]
    pub params: Params,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(McpttInfo, Foreign::Before(1), any_ext: true, open: false, {
    params: Field::element("mcptt-Params").adopts(),
});

/// The parameters of `mcptt-Params` and its `anyExt`. TS 24.379 F.1.3.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Params {
    /// `mcptt-access-token`: The token from user authentication. F.1.3 item 1. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-access-token", default, skip_serializing_if = "Option::is_none"))]
    pub access_token: Option<Token>,
    /// `session-type`: The kind of call. F.1.3 item 2.
    #[cfg_attr(feature = "serde", serde(rename = "session-type", default, skip_serializing_if = "Option::is_none"))]
    pub session_type: Option<super::common::SessionType>,
    /// `mcptt-request-uri`: The group or user that the request is for. F.1.3 item 3. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-request-uri", default, skip_serializing_if = "Option::is_none"))]
    pub request_uri: Option<Uri>,
    /// `mcptt-calling-user-id`: The caller, as the participating function asserts it. F.1.3 item 4. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-calling-user-id", default, skip_serializing_if = "Option::is_none"))]
    pub calling_user_id: Option<Uri>,
    /// `mcptt-called-party-id`: The user at the terminating end. F.1.3 item 5. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-called-party-id", default, skip_serializing_if = "Option::is_none"))]
    pub called_party_id: Option<Uri>,
    /// `mcptt-calling-group-id`: The group, as told to a terminating user. F.1.3 item 6. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-calling-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub calling_group_id: Option<Uri>,
    /// `required`: A constituent group has members without whom the call cannot start. F.1.3 item 7.
    #[cfg_attr(feature = "serde", serde(rename = "required", default, skip_serializing_if = "Option::is_none"))]
    pub required: Option<bool>,
    /// `emergency-ind`: True starts an emergency call, and false cancels the emergency. F.1.3 item 8. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_ind: Option<bool>,
    /// `alert-ind`: True raises an emergency alert; false, in a cancellation, ends it. F.1.3 item 9. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "alert-ind", default, skip_serializing_if = "Option::is_none"))]
    pub alert_ind: Option<bool>,
    /// `imminentperil-ind`: True starts an imminent peril group call. F.1.3 item 10. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "imminentperil-ind", default, skip_serializing_if = "Option::is_none"))]
    pub imminent_peril_ind: Option<bool>,
    /// `broadcast-ind`: Only the caller may talk. F.1.3 item 11.
    #[cfg_attr(feature = "serde", serde(rename = "broadcast-ind", default, skip_serializing_if = "Option::is_none"))]
    pub broadcast_ind: Option<bool>,
    /// `mc-org`: The organisation of the user who raised an alert. F.1.3 item 12.
    #[cfg_attr(feature = "serde", serde(rename = "mc-org", default, skip_serializing_if = "Option::is_none"))]
    pub mc_org: Option<String>,
    /// `floor-state`: The floor at a non-controlling function; idle if absent. F.1.3 item 13.
    #[cfg_attr(feature = "serde", serde(rename = "floor-state", default, skip_serializing_if = "Option::is_none"))]
    pub floor_state: Option<FloorState>,
    /// `associated-group-id`: The caller's constituent group of a temporary group. F.1.3 item 14. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "associated-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub associated_group_id: Option<Uri>,
    /// `originated-by`: Whose alert another user is cancelling. F.1.3 item 15. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "originated-by", default, skip_serializing_if = "Option::is_none"))]
    pub originated_by: Option<Uri>,
    /// `MKFC-GKTPs`: The keys for multicast floor control. F.1.3 item 16.
    #[cfg_attr(feature = "serde", serde(rename = "MKFC-GKTPs", default, skip_serializing_if = "Option::is_none"))]
    pub mkfc_gktps: Option<super::gktp::KeyPayloads>,
    /// `mcptt-client-id`: The client that sent the request. F.1.3 item 17. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "mcptt-client-id", default, skip_serializing_if = "Option::is_none"))]
    pub client_id: Option<String>,
    /// `alert-ind-rcvd`: Acknowledges an alert or its cancellation. F.1.3 item 18. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "alert-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub alert_ind_rcvd: Option<bool>,
    /// `gw-mcptt-usage`: The client reaches the service through a gateway UE.
    #[cfg_attr(feature = "serde", serde(rename = "gw-mcptt-usage", default, skip_serializing_if = "Option::is_none"))]
    pub gateway_usage: Option<bool>,
    /// `ambient-listening-type`: Which party began an ambient listening call. F.1.3 item 19a.
    #[cfg_attr(feature = "serde", serde(rename = "ambient-listening-type", default, skip_serializing_if = "Option::is_none"))]
    pub ambient_listening_type: Option<super::common::AmbientType>,
    /// `release-reason`: Why a call is released. F.1.3 item 19b.
    #[cfg_attr(feature = "serde", serde(rename = "release-reason", default, skip_serializing_if = "Option::is_none"))]
    pub release_reason: Option<ReleaseReason>,
    /// `request-type`: What a SIP MESSAGE asks for. F.1.3 item 19c.
    #[cfg_attr(feature = "serde", serde(rename = "request-type", default, skip_serializing_if = "Option::is_none"))]
    pub request_type: Option<RequestType>,
    /// `req-type`: What is asked for, for requests newer than `request-type`.
    #[cfg_attr(feature = "serde", serde(rename = "req-type", default, skip_serializing_if = "Option::is_none"))]
    pub req_type: Option<String>,
    /// `resp-type`: What is answered, for responses newer than `response-type`.
    #[cfg_attr(feature = "serde", serde(rename = "resp-type", default, skip_serializing_if = "Option::is_none"))]
    pub resp_type: Option<String>,
    /// `response-type`: What a SIP MESSAGE answers. F.1.3 item 19d.
    #[cfg_attr(feature = "serde", serde(rename = "response-type", default, skip_serializing_if = "Option::is_none"))]
    pub response_type: Option<ResponseType>,
    /// `urgency-ind`: How urgent a call-back is. F.1.3 item 19e.
    #[cfg_attr(feature = "serde", serde(rename = "urgency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub urgency_ind: Option<Urgency>,
    /// `time-of-request`: When a call-back was asked for. F.1.3 item 19f.
    #[cfg_attr(feature = "serde", serde(rename = "time-of-request", default, skip_serializing_if = "Option::is_none"))]
    pub time_of_request: Option<DateTime>,
    /// `selected-group-change-outcome`: Whether the client changed its selected group. F.1.3 item 19g.
    #[cfg_attr(feature = "serde", serde(rename = "selected-group-change-outcome", default, skip_serializing_if = "Option::is_none"))]
    pub selected_group_change_outcome: Option<super::common::Outcome>,
    /// `affiliation-required`: The client must affiliate to the newly selected group. F.1.3 item 19h.
    #[cfg_attr(feature = "serde", serde(rename = "affiliation-required", default, skip_serializing_if = "Option::is_none"))]
    pub affiliation_required: Option<bool>,
    /// `remotely-initiated-call-outcome`: Whether the client placed the call it was told to. F.1.3 item 19i.
    #[cfg_attr(feature = "serde", serde(rename = "remotely-initiated-call-outcome", default, skip_serializing_if = "Option::is_none"))]
    pub remotely_initiated_call_outcome: Option<super::common::Outcome>,
    /// `notify-remote-user`: Whether the user is told of a remotely initiated call. F.1.3 item 19j.
    #[cfg_attr(feature = "serde", serde(rename = "notify-remote-user", default, skip_serializing_if = "Option::is_none"))]
    pub notify_remote_user: Option<bool>,
    /// `functional-alias-URI`: The alias that the caller acts under. F.1.3 item 19k. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub functional_alias_uri: Option<Uri>,
    /// `user-requested-priority`: The application priority that the user asks for.
    #[cfg_attr(feature = "serde", serde(rename = "user-requested-priority", default, skip_serializing_if = "Option::is_none"))]
    pub user_requested_priority: Option<u64>,
    /// `used-priority`: The application priority that the call has.
    #[cfg_attr(feature = "serde", serde(rename = "used-priority", default, skip_serializing_if = "Option::is_none"))]
    pub used_priority: Option<u64>,
    /// `emergency-alert-area-ind`: The client has entered (true) or left an emergency alert area. F.1.3 item 19l. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-alert-area-ind", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_alert_area_ind: Option<bool>,
    /// `group-geo-area-ind`: The client has entered (true) or left a group's area. F.1.3 item 19m. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "group-geo-area-ind", default, skip_serializing_if = "Option::is_none"))]
    pub group_geo_area_ind: Option<bool>,
    /// `non-acknowledged-user`: The invited members who have not answered. F.1.3 item 19n. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "non-acknowledged-user", default, skip_serializing_if = "Vec::is_empty"))]
    pub non_acknowledged_users: Vec<Uri>,
    /// `call-to-functional-alias-ind`: The called URI is a functional alias. F.1.3 item 19o.
    #[cfg_attr(feature = "serde", serde(rename = "call-to-functional-alias-ind", default, skip_serializing_if = "Option::is_none"))]
    pub call_to_functional_alias_ind: Option<bool>,
    /// `emergency-ind-rcvd`: Acknowledges an emergency indication. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "emergency-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub emergency_ind_rcvd: Option<bool>,
    /// `call-transfer-ind`: The call results from a transfer.
    #[cfg_attr(feature = "serde", serde(rename = "call-transfer-ind", default, skip_serializing_if = "Option::is_none"))]
    pub call_transfer_ind: Option<bool>,
    /// `multiple-devices-ind`: The user is authorised on more than one client. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "multiple-devices-ind", default, skip_serializing_if = "Option::is_none"))]
    pub multiple_devices_ind: Option<bool>,
    /// `transfer-call-outcome`: Whether a transfer worked.
    #[cfg_attr(feature = "serde", serde(rename = "transfer-call-outcome", default, skip_serializing_if = "Option::is_none"))]
    pub transfer_call_outcome: Option<super::common::Outcome>,
    /// `called-functional-alias-URI`: The alias that was called. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "called-functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub called_functional_alias_uri: Option<Uri>,
    /// `call-forwarding-ind`: The call results from forwarding.
    #[cfg_attr(feature = "serde", serde(rename = "call-forwarding-ind", default, skip_serializing_if = "Option::is_none"))]
    pub call_forwarding_ind: Option<bool>,
    /// `forwarding-call-outcome`: Whether forwarding worked.
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-call-outcome", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_call_outcome: Option<super::common::Outcome>,
    /// `forwarding-immediate-list`: The users who forwarded the call at once.
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-immediate-list", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_immediate_list: Option<super::common::IdList>,
    /// `forwarding-other-list`: The users who forwarded the call for another reason.
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-other-list", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_other_list: Option<super::common::IdList>,
    /// `forwarding-reason`: Why the call is forwarded.
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-reason", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_reason: Option<ForwardingReason>,
    /// `PrivateCallKMSURI`: The key management server for a private call.
    #[cfg_attr(feature = "serde", serde(rename = "PrivateCallKMSURI", default, skip_serializing_if = "Option::is_none"))]
    pub private_call_kms_uri: Option<KmsUri>,
    /// `binding-ind`: Binds (true) or unbinds an alias and groups.
    #[cfg_attr(feature = "serde", serde(rename = "binding-ind", default, skip_serializing_if = "Option::is_none"))]
    pub binding_ind: Option<bool>,
    /// `binding-fa-uri`: The alias to bind. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "binding-fa-uri", default, skip_serializing_if = "Option::is_none"))]
    pub binding_fa_uri: Option<Uri>,
    /// `unbinding-fa-uri`: The alias to unbind. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "unbinding-fa-uri", default, skip_serializing_if = "Option::is_none"))]
    pub unbinding_fa_uri: Option<Uri>,
    /// `replaces-header-value`: The SIP `Replaces` value of an announced transfer.
    #[cfg_attr(feature = "serde", serde(rename = "replaces-header-value", default, skip_serializing_if = "Option::is_none"))]
    pub replaces_header_value: Option<String>,
    /// `transfer-announced-ind`: The transfer was announced to its target.
    #[cfg_attr(feature = "serde", serde(rename = "transfer-announced-ind", default, skip_serializing_if = "Option::is_none"))]
    pub transfer_announced_ind: Option<bool>,
    /// `forwarding-sequence-number`: The position in a chain of forwardings.
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-sequence-number", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_sequence_number: Option<u64>,
    /// `forwarded-by-mcptt-id`: The user who forwarded the call. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "forwarded-by-mcptt-id", default, skip_serializing_if = "Option::is_none"))]
    pub forwarded_by_mcptt_id: Option<Uri>,
    /// `forwarded-by-functional-alias`: The alias that forwarded the call. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "forwarded-by-functional-alias", default, skip_serializing_if = "Option::is_none"))]
    pub forwarded_by_functional_alias: Option<Uri>,
    /// `forwarding-target-id`: Whom the call is forwarded to. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-target-id", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_target_id: Option<Uri>,
    /// `forwarding-target-is-functional-alias`: The forwarding target is an alias.
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-target-is-functional-alias", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_target_is_functional_alias: Option<bool>,
    /// `ric-app-level-priority`: The `Resource-Priority` value for a remotely initiated call.
    #[cfg_attr(feature = "serde", serde(rename = "ric-app-level-priority", default, skip_serializing_if = "Option::is_none"))]
    pub ric_app_level_priority: Option<String>,
    /// `ric-commencement-mode`: The commencement mode for a remotely initiated call.
    #[cfg_attr(feature = "serde", serde(rename = "ric-commencement-mode", default, skip_serializing_if = "Option::is_none"))]
    pub ric_commencement_mode: Option<String>,
    /// `remotely-initiated-call-request-ind`: The call was placed on a remote request.
    #[cfg_attr(feature = "serde", serde(rename = "remotely-initiated-call-request-ind", default, skip_serializing_if = "Option::is_none"))]
    pub remotely_initiated_call_request_ind: Option<bool>,
    /// `forwarding-target-orig-id`: The user who was first called. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "forwarding-target-orig-id", default, skip_serializing_if = "Option::is_none"))]
    pub forwarding_target_orig_id: Option<Uri>,
    /// `end-to-end-security`: An ad hoc call needs end-to-end security.
    #[cfg_attr(feature = "serde", serde(rename = "end-to-end-security", default, skip_serializing_if = "Option::is_none"))]
    pub end_to_end_security: Option<bool>,
    /// `call-participants-criterias`: The criteria that select an ad hoc call's participants, separated by commas. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "call-participants-criterias", default, skip_serializing_if = "Option::is_none"))]
    pub call_participants_criteria: Option<String>,
    /// `preconfigured-group-id`: The group whose configuration an ad hoc call borrows. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "preconfigured-group-id", default, skip_serializing_if = "Option::is_none"))]
    pub preconfigured_group_id: Option<Uri>,
    /// `adhoc-grp-emg-alert-grp-ind`: The ad hoc call follows an emergency alert to the same group. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-grp-emg-alert-grp-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_grp_emg_alert_grp_ind: Option<bool>,
    /// `migration-auth-result`: Whether the user may migrate to a partner system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "migration-auth-result", default, skip_serializing_if = "Option::is_none"))]
    pub migration_auth_result: Option<bool>,
    /// `partner-mcptt-id`: The user's ID in the partner system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "partner-mcptt-id", default, skip_serializing_if = "Option::is_none"))]
    pub partner_mcptt_id: Option<Uri>,
    /// `selected-user-profile-index`: The profile that a migrating user has selected. Clause 7A.2.1. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "selected-user-profile-index", default, skip_serializing_if = "Option::is_none"))]
    pub selected_user_profile_index: Option<super::common::ProfileIndex>,
    /// `primary-mcptt-id`: The user's ID in the primary system. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "primary-mcptt-id", default, skip_serializing_if = "Option::is_none"))]
    pub primary_mcptt_id: Option<Uri>,
    /// `adhoc-emergency-ind`: The ad hoc call is an emergency call. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-emergency-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_emergency_ind: Option<bool>,
    /// `adhoc-alert-ind`: Raises (true) or cancels an ad hoc emergency alert. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-ind", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_ind: Option<bool>,
    /// `adhoc-additional-information`: Free text about an ad hoc alert or call.
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-additional-information", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_additional_information: Option<String>,
    /// `adhoc-emergency-ind-rcvd`: Acknowledges an ad hoc emergency indication. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-emergency-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_emergency_ind_rcvd: Option<bool>,
    /// `adhoc-alert-ind-rcvd`: Acknowledges an ad hoc alert. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-ind-rcvd", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_ind_rcvd: Option<bool>,
    /// `adhoc-alert-participant-list`: The users that an ad hoc alert went to.
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-participant-list", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_participant_list: Option<super::common::IdList>,
    /// `adhoc-alert-participant-not-ack-list`: The users who have not acknowledged an ad hoc alert.
    #[cfg_attr(feature = "serde", serde(rename = "adhoc-alert-participant-not-ack-list", default, skip_serializing_if = "Option::is_none"))]
    pub adhoc_alert_participant_not_ack_list: Option<super::common::IdList>,
    /// `location-of-functional-alias-URI`: The alias whose holders' location is meant. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "location-of-functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub location_of_functional_alias_uri: Option<Uri>,
    /// `connected-functional-alias-URI`: The alias of the user who answered. *Encrypted.*
    #[cfg_attr(feature = "serde", serde(rename = "connected-functional-alias-URI", default, skip_serializing_if = "Option::is_none"))]
    pub connected_functional_alias_uri: Option<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Params, Foreign::Before(19), any_ext: true, open: false, {
    access_token: Field::element("mcptt-access-token").wrapped(Wrapper::of("mcpttString").typed()),
    session_type: Field::element("session-type"),
    request_uri: Field::element("mcptt-request-uri").wrapped(Wrapper::of("mcpttURI").typed()),
    calling_user_id: Field::element("mcptt-calling-user-id").wrapped(Wrapper::of("mcpttURI").typed()),
    called_party_id: Field::element("mcptt-called-party-id").wrapped(Wrapper::of("mcpttURI").typed()),
    calling_group_id: Field::element("mcptt-calling-group-id").wrapped(Wrapper::of("mcpttURI").typed()),
    required: Field::element("required").wrapped(Wrapper::of("mcpttBoolean").typed()).empty("true"),
    emergency_ind: Field::element("emergency-ind").wrapped(Wrapper::of("mcpttBoolean").typed()),
    alert_ind: Field::element("alert-ind").wrapped(Wrapper::of("mcpttBoolean").typed()),
    imminent_peril_ind: Field::element("imminentperil-ind").wrapped(Wrapper::of("mcpttBoolean").typed()),
    broadcast_ind: Field::element("broadcast-ind"),
    mc_org: Field::element("mc-org"),
    floor_state: Field::element("floor-state"),
    associated_group_id: Field::element("associated-group-id").wrapped(Wrapper::of("mcpttURI").typed().since(Release::V18_13)),
    originated_by: Field::element("originated-by").wrapped(Wrapper::of("mcpttURI").typed()),
    mkfc_gktps: Field::element("MKFC-GKTPs").content_namespace(&GKTP),
    client_id: Field::element("mcptt-client-id").wrapped(Wrapper::of("mcpttString").typed()),
    alert_ind_rcvd: Field::element("alert-ind-rcvd").wrapped(Wrapper::of("mcpttBoolean").typed()),
    gateway_usage: Field::element("gw-mcptt-usage").since(Release::V18_8),
    ambient_listening_type: Field::in_any_ext("ambient-listening-type"),
    release_reason: Field::in_any_ext("release-reason"),
    request_type: Field::in_any_ext("request-type"),
    req_type: Field::in_any_ext("req-type").wrapped(Wrapper::of("mcpttString").typed()).since(Release::V18_8),
    resp_type: Field::in_any_ext("resp-type").wrapped(Wrapper::of("mcpttString").typed()).since(Release::V18_8),
    response_type: Field::in_any_ext("response-type"),
    urgency_ind: Field::in_any_ext("urgency-ind"),
    time_of_request: Field::in_any_ext("time-of-request"),
    selected_group_change_outcome: Field::in_any_ext("selected-group-change-outcome"),
    affiliation_required: Field::in_any_ext("affiliation-required"),
    remotely_initiated_call_outcome: Field::in_any_ext("remotely-initiated-call-outcome"),
    notify_remote_user: Field::in_any_ext("notify-remote-user"),
    functional_alias_uri: Field::in_any_ext("functional-alias-URI").wrapped(Wrapper::of("mcpttURI").typed()),
    user_requested_priority: Field::in_any_ext("user-requested-priority"),
    used_priority: Field::in_any_ext("used-priority").since(Release::V20_0),
    emergency_alert_area_ind: Field::in_any_ext("emergency-alert-area-ind"),
    group_geo_area_ind: Field::in_any_ext("group-geo-area-ind"),
    non_acknowledged_users: Field::in_any_ext("non-acknowledged-user").wrapped(Wrapper::of("mcpttURI").typed()),
    call_to_functional_alias_ind: Field::in_any_ext("call-to-functional-alias-ind"),
    emergency_ind_rcvd: Field::in_any_ext("emergency-ind-rcvd").wrapped(Wrapper::of("mcpttBoolean").typed()),
    call_transfer_ind: Field::in_any_ext("call-transfer-ind"),
    multiple_devices_ind: Field::in_any_ext("multiple-devices-ind").wrapped(Wrapper::of("mcpttBoolean").typed()),
    transfer_call_outcome: Field::in_any_ext("transfer-call-outcome"),
    called_functional_alias_uri: Field::in_any_ext("called-functional-alias-URI").wrapped(Wrapper::of("mcpttURI").typed()),
    call_forwarding_ind: Field::in_any_ext("call-forwarding-ind"),
    forwarding_call_outcome: Field::in_any_ext("forwarding-call-outcome"),
    forwarding_immediate_list: Field::in_any_ext("forwarding-immediate-list"),
    forwarding_other_list: Field::in_any_ext("forwarding-other-list"),
    forwarding_reason: Field::in_any_ext("forwarding-reason"),
    private_call_kms_uri: Field::in_any_ext("PrivateCallKMSURI").since(Release::V18_8),
    binding_ind: Field::in_any_ext("binding-ind"),
    binding_fa_uri: Field::in_any_ext("binding-fa-uri"),
    unbinding_fa_uri: Field::in_any_ext("unbinding-fa-uri"),
    replaces_header_value: Field::in_any_ext("replaces-header-value"),
    transfer_announced_ind: Field::in_any_ext("transfer-announced-ind"),
    forwarding_sequence_number: Field::in_any_ext("forwarding-sequence-number"),
    forwarded_by_mcptt_id: Field::in_any_ext("forwarded-by-mcptt-id"),
    forwarded_by_functional_alias: Field::in_any_ext("forwarded-by-functional-alias"),
    forwarding_target_id: Field::in_any_ext("forwarding-target-id"),
    forwarding_target_is_functional_alias: Field::in_any_ext("forwarding-target-is-functional-alias"),
    ric_app_level_priority: Field::in_any_ext("ric-app-level-priority").since(Release::V18_8),
    ric_commencement_mode: Field::in_any_ext("ric-commencement-mode").since(Release::V18_8),
    remotely_initiated_call_request_ind: Field::in_any_ext("remotely-initiated-call-request-ind").wrapped(Wrapper::of("mcpttBoolean").typed()).since(Release::V18_8),
    forwarding_target_orig_id: Field::in_any_ext("forwarding-target-orig-id"),
    end_to_end_security: Field::in_any_ext("end-to-end-security").since(Release::V18_8),
    call_participants_criteria: Field::in_any_ext("call-participants-criterias").since(Release::V18_8),
    preconfigured_group_id: Field::in_any_ext("preconfigured-group-id").since(Release::V18_8),
    adhoc_grp_emg_alert_grp_ind: Field::in_any_ext("adhoc-grp-emg-alert-grp-ind").since(Release::V18_8),
    migration_auth_result: Field::in_any_ext("migration-auth-result").wrapped(Wrapper::of("mcpttBoolean").typed()).misspelt("migration-autho-result").since(Release::V18_8),
    partner_mcptt_id: Field::in_any_ext("partner-mcptt-id").wrapped(Wrapper::of("mcpttURI").typed()).since(Release::V18_8),
    selected_user_profile_index: Field::in_any_ext("selected-user-profile-index").since(Release::V18_8),
    primary_mcptt_id: Field::in_any_ext("primary-mcptt-id").wrapped(Wrapper::of("mcpttURI").typed()).since(Release::V18_8),
    adhoc_emergency_ind: Field::in_any_ext("adhoc-emergency-ind").since(Release::V18_8),
    adhoc_alert_ind: Field::in_any_ext("adhoc-alert-ind").since(Release::V18_8),
    adhoc_additional_information: Field::in_any_ext("adhoc-additional-information").since(Release::V18_8),
    adhoc_emergency_ind_rcvd: Field::in_any_ext("adhoc-emergency-ind-rcvd").since(Release::V18_8),
    adhoc_alert_ind_rcvd: Field::in_any_ext("adhoc-alert-ind-rcvd").since(Release::V18_8),
    adhoc_alert_participant_list: Field::in_any_ext("adhoc-alert-participant-list").since(Release::V18_8),
    adhoc_alert_participant_not_ack_list: Field::in_any_ext("adhoc-alert-participant-not-ack-list").since(Release::V18_8),
    location_of_functional_alias_uri: Field::in_any_ext("location-of-functional-alias-URI").wrapped(Wrapper::of("mcpttURI").typed()).since(Release::V18_8),
    connected_functional_alias_uri: Field::in_any_ext("connected-functional-alias-URI").wrapped(Wrapper::of("mcpttURI").typed()).since(Release::V20_0),
});

/// Names a key management server.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsUri {
    /// `PrivateCallKMSURI`: The server.
    #[cfg_attr(feature = "serde", serde(rename = "PrivateCallKMSURI"))]
    pub server: super::common::IdEntry,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsUri {
    /// One with its mandatory values, and no others.
    pub fn new(server: super::common::IdEntry) -> Self {
        Self { server, ..Self::blank() }
    }
}

complex!(KmsUri, Foreign::Last, any_ext: true, open: false, {
    server: Field::element("PrivateCallKMSURI").min(1),
});

enumeration! {
    /// Whether someone holds the floor.
    FloorState, closed: false, {
        FloorIdle = "floor-idle",
        FloorTaken = "floor-taken",
    }
}

enumeration! {
    /// Why a call is released.
    ReleaseReason, closed: true, {
        PrivateCallExpiry = "private-call-expiry",
        AdministratorAction = "administrator-action",
        NotSelectedForCall = "not selected for call",
        CallRequestForListenedToClient = "call-request-for-listened-to-client",
        CallRequestInitiatedByListenedToClient = "call-request-initiated-by-listened-to-client",
        MikeyAuthenticationFailed = "authentication of the MIKEY-SAKE I_MESSAGE failed",
    }
}

enumeration! {
    /// What a SIP MESSAGE asks for.
    RequestType, closed: true, {
        PrivateCallCallBackRequest = "private-call-call-back-request",
        PrivateCallCallBackCancelRequest = "private-call-call-back-cancel-request",
        GroupSelectionChangeRequest = "group-selection-change-request",
        RemotelyInitiatedGroupCallRequest = "remotely-initiated-group-call-request",
        RemotelyInitiatedPrivateCallRequest = "remotely-initiated-private-call-request",
        TransferPrivateCallRequest = "transfer-private-call-request",
        FunctionalAliasStatusDetermination = "functional-alias-status-determination",
        ForwardPrivateCallRequest = "forward-private-call-request",
        ForwardPrivateCallSettingsRequest = "forward-private-call-settings-request",
        ForwardPrivateCallSettingsResponse = "forward-private-call-settings-response",
        FaGroupBindingReq = "fa-group-binding-req",
    }
}

enumeration! {
    /// What a SIP MESSAGE answers.
    ResponseType, closed: true, {
        PrivateCallCallBackResponse = "private-call-call-back-response",
        PrivateCallCallBackCancelResponse = "private-call-call-back-cancel-response",
        GroupSelectionChangeResponse = "group-selection-change-response",
        RemotelyInitiatedGroupCallResponse = "remotely-initiated-group-call-response",
        RemotelyInitiatedPrivateCallResponse = "remotely-initiated-private-call-response",
        TransferPrivateCallResponse = "transfer-private-call-response",
        ForwardPrivateCallResponse = "forward-private-call-response",
    }
}

enumeration! {
    /// How urgent a call-back is.
    Urgency, closed: true, {
        Low = "low",
        Normal = "normal",
        High = "high",
    }
}

enumeration! {
    /// Why a call is forwarded.
    ForwardingReason, closed: true, {
        Immediate = "immediate",
        NoAnswer = "no-answer",
        ManualInput = "manual-input",
        Migrated = "migrated" since Release::V18_8,
    }
}
