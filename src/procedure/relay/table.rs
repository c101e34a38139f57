//! What each function of TS 24.379 copies, sets or drops. A hop lists its exceptions first, and then its defaults.
//! A known item, part or header field that no row names is dropped.

use super::passage::Action::{Copy, CopyIf, Drop, Set};
use super::passage::{ANY_ITEM, ANY_PART, Row};
use super::values::*;
use crate::procedure::prelude::*;
use crate::procedure::recognise::Kind::{self, *};
use crate::sip::MIKEY;

const ALL: &[Kind] = &[];
const CALLS: &[Kind] = &[GroupCall, AdHoc, Rejoin, Private, FirstToAnswer, Ambient];
#[rustfmt::skip]
const SESSIONS: &[Kind] = &[GroupCall, AdHoc, Rejoin, Private, FirstToAnswer, Ambient, Update, ParticipantsChange];
#[rustfmt::skip]
const OF_A_GROUP: &[Kind] = &[GroupCall, AdHoc, Rejoin, Update, Emergency, GroupSelection, RemoteGroupCall];
#[rustfmt::skip]
const TO_A_USER: &[Kind] = &[Private, FirstToAnswer, Ambient, CallBack, RemotePrivateCall, Transfer, Forwarding];
#[rustfmt::skip]
const REMOTE: &[Kind] = &[CallBack, GroupSelection, RemoteGroupCall, RemotePrivateCall, Transfer, Forwarding];
const ANYWHERE: &[Kind] = &[Update, Modification, Emergency, Release];
const FROM_THE_FOCUS: &[Kind] = &[IncomingCall, Info, Receipt, Regroup];
const EVENTS: &[Kind] = &[Publication, Subscription, Other];

#[rustfmt::skip]
const INDICATORS: &[&str] = &["emergency-ind", "imminentperil-ind", "alert-ind", "adhoc-emergency-ind", "adhoc-alert-ind"];
const LIST: &str = model::ResourceLists::MEDIA_TYPE;
const LOCATION: &str = model::LocationInfo::MEDIA_TYPE;
const REGROUP: &str = model::Regroup::MEDIA_TYPE;

/// The originating participating function.
#[rustfmt::skip]
const FROM_A_CLIENT: &[Row] = &[
    Row(&[Release], Drop, &["mcptt-calling-user-id"]),                                   // 6.3.2.1.6 step 5
    Row(&[Other], Set(caller_if_it_has_an_info), &["mcptt-calling-user-id"]),
    Row(ALL, Set(caller), &["mcptt-calling-user-id"]),                                   // 6.3.2.1.4 step 12
    Row(TO_A_USER, Drop, &["mcptt-request-uri"]),                                        // 11.1.1.4.1 step 4
    Row(&[AliasBinding, Regroup, Release], Drop, &["mcptt-request-uri"]),                // 9A.4.2.1.2, 16.2.1.1
    Row(ALL, Set(target), &["mcptt-request-uri"]),                                       // F.1.3 item 3
    Row(ALL, Copy, &["mcptt-client-id", "gw-mcptt-usage"]),                              // 6.3.2.1.3 step 8
    Row(ALL, CopyIf(alias_is_active), &["functional-alias-URI"]),                        // 6.3.2.1.4 step 11A
    Row(&[GroupCall], Copy, &["associated-group-id"]),                                   // 6.3.2.1.10
    Row(&[Forwarding], Set(forwarder), &["forwarded-by-mcptt-id"]),                      // 11.1.9.3.1 step 10a
    Row(&[Forwarding], Set(forwarding_alias), &["forwarded-by-functional-alias"]),
    Row(&[Other], Copy, &["request-type", "req-type", "resp-type", "session-type"]),
    Row(&[Other], CopyIf(lists_plain_uris), &[LIST]),

    Row(&[Private], Set(callee), &[LIST]),                                               // 6.3.2.1.3 step 7
    Row(&[AdHoc], CopyIf(lists_participants), &[LIST]),                                  // 17.3.2.1.1 step 10a
    Row(&[Emergency], CopyIf(is_ad_hoc_alert), &[LIST]),
    Row(&[FirstToAnswer], Set(permitted_users), &[LIST]),                                // 11.1.1.3.1.1 step 15a
    Row(&[Ambient, ParticipantsChange, AliasBinding], Copy, &[LIST]),                    // 17.3.5.1.1, 9A.4.2.2.2
    Row(&[Update, Modification], Copy, &[LIST]),                                         // 6.3.2.1.9 step 1
    Row(REMOTE, Copy, &[LIST]),                                                          // 10.1.4.3.1 step 8
    Row(CALLS, Set(callers_location), &[LOCATION]),                                      // 6.3.2.1.3 step 9
    Row(&[Update, Modification, Emergency], Set(senders_location), &[LOCATION]), // 6.3.2.1.9 step 3, 12.1.2.1 step 10
    Row(&[AffiliationCommand], Copy, &[model::AffiliationCommand::MEDIA_TYPE]),          // 9.2.2.2.8
    Row(&[Publication], Copy, &[model::Presence::MEDIA_TYPE]),                           // 9.2.2.2.9 step 3d
    Row(&[Subscription], Copy, &[model::FilterSet::MEDIA_TYPE, "request-type"]),         // 9.2.2.2.10 step 3d
    Row(&[AliasBinding], Copy, &["request-type", "binding-ind", "binding-fa-uri", "unbinding-fa-uri"]), // 9A.4.2.2.2

    Row(ALL, Copy, &["Accept-Contact", "Reject-Contact"]),                               // 6.3.2.1.3 step 1
    Row(EVENTS, Copy, &["Event", "Expires", "Accept", "SIP-If-Match"]),                  // 9.2.2.2.9, 10.1.3.3
    Row(&[GroupCall, AdHoc, Rejoin], Drop, &["Answer-Mode", "Priv-Answer-Mode"]),        // 10.1.1.3.1.1, 17.3.2.1.1 step 12
    Row(&[FirstToAnswer], Drop, &["Answer-Mode", "Priv-Answer-Mode"]),                   // 11.1.1.3.1.1 step 18
];

/// Any function that sends towards the controlling one.
#[rustfmt::skip]
const UPWARDS: &[Row] = &[
    Row(SESSIONS, Set(asked), INDICATORS),                                               // 6.3.3.1.17
    Row(&[Emergency, Other], Set(asked), INDICATORS),                                    // 12.1.2.1 step 8
    Row(SESSIONS, Copy, &["Resource-Priority"]),                                         // 10.1.1.3.1.1 step 8
    Row(&[Modification], Copy, &["Resource-Priority", "session-type"]),                  // 10.1.1.3.1.3 step 7
    Row(&[AdHoc], CopyIf(|it| !lists_participants(it)), &["call-participants-criterias", "adhoc-grp-emg-alert-grp-ind"]),
    Row(&[Emergency], CopyIf(is_ad_hoc_alert), &["call-participants-criterias"]),
    Row(&[Private], Copy, &["called-functional-alias-URI"]),                             // 11.1.1.2.1.1, after a 300
    Row(&[Transfer], Copy, &["mcptt-called-party-id"]),                                  // 11.1.8.3.1 step 9
    Row(&[Transfer, Forwarding], Copy, &["call-to-functional-alias-ind"]),               // 11.1.8.2.1 step 3d
    Row(&[Forwarding], Set(onward), &["forwarding-target-orig-id"]),                     // 11.1.9.2.1 step 2d
];

/// A non-controlling function, towards the controlling one (6.3.4.1.4).
#[rustfmt::skip]
const FROM_A_CONSTITUENT: &[Row] = &[
    Row(ALL, Copy, &["mcptt-request-uri", "mcptt-calling-user-id", "functional-alias-URI"]), // step 4
    Row(&[GroupCall], Set(constituent), &["mcptt-calling-group-id"]),                    // step 4c
    Row(&[GroupCall], Set(required_members), &["required"]),                             // step 4e
    Row(ALL, Set(reports), &[LOCATION]),                                                 // 6.3.4.1.3 step 4
];

/// The controlling function.
#[rustfmt::skip]
const TO_A_MEMBER: &[Row] = &[
    Row(&[Release], Drop, &["mcptt-request-uri", "mcptt-calling-user-id"]),              // 6.3.3.2.4 step 4
    Row(&[Regroup], Drop, &["mcptt-request-uri"]),                                       // 16.2.3.1 step 4e
    Row(ALL, Set(member), &["mcptt-request-uri"]),                                       // 10.1.1.4.1.1 step 4a
    Row(OF_A_GROUP, Set(group), &["mcptt-calling-group-id"]),                            // step 4b
    Row(&[GroupCall], CopyIf(is_at_a_constituent), &["associated-group-id"]),            // 6.3.4.1.2 step 6b
    Row(&[AdHoc, Emergency], Set(preconfigured_group), &["preconfigured-group-id"]),     // 17.4.2.1.1 step 4c
    Row(ALL, Copy, &["mcptt-calling-user-id", "functional-alias-URI"]),                  // 6.3.3.1.2 step 11
    Row(SESSIONS, Set(granted), INDICATORS),                                             // 10.1.1.4.1.1 step 6, 6.3.3.1.6
    Row(&[Emergency], Set(granted), INDICATORS),                                         // 6.3.3.1.11
    Row(ALL, Set(organisation), &["mc-org"]),                                            // 6.3.3.1.12 step 3
    Row(&[AdHoc], Set(ad_hoc_location), &[LOCATION]),                                    // 17.4.2.1.1 step 6
    Row(ALL, Set(alerts_location), &[LOCATION]),                                         // 6.3.3.1.12 step 4
    Row(&[Private, FirstToAnswer], Set(called_alias), &["called-functional-alias-URI"]), // 11.1.1.4.2 step 12c
    Row(&[GroupSelection], Set(affiliation_required), &["affiliation-required"]),        // 10.1.4.4 step 8
    Row(&[Transfer], Set(transfer_target), &["mcptt-called-party-id"]),                  // 11.1.8.4 step 8d
    Row(&[Transfer, Forwarding], Set(no_longer_an_alias), &["call-to-functional-alias-ind"]), // step 8e
    Row(&[Forwarding], Set(onward_user), &["forwarding-target-id"]),                     // 11.1.9.4 step 8
    Row(&[Forwarding], Set(onward_was_an_alias), &["forwarding-target-is-functional-alias"]),
    Row(&[Forwarding], Copy, &["forwarded-by-mcptt-id", "forwarded-by-functional-alias", "forwarding-target-orig-id"]),

    Row(SESSIONS, Set(resource_priority), &["Resource-Priority"]),                       // 6.3.3.1.19
    Row(&[Modification], Set(resource_priority), &["Resource-Priority"]),

    Row(&[Ambient], Set(may_release), &["Feature-Caps"]),                                // 11.1.6.4.1 step 6
    Row(&[Ambient], Set(silence), &["Alert-Info"]),                                      // step 7
    Row(&[GroupCall], Set(floor_package), &["Recv-Info"]),                               // 10.1.1.4.1.2 step 5
    Row(&[Regroup], Copy, &["Accept-Contact", "Reject-Contact"]),                        // 16.2.3.1 step 4c
];

/// What the caller has said and each function has recognised, up to the controlling function and from it.
#[rustfmt::skip]
const OF_THE_CALLER: &[Row] = &[
    Row(SESSIONS, Copy, &["session-type"]), // 6.3.2.1.3 step 8, 6.3.3.1.2 step 11
    Row(&[GroupCall, AdHoc], CopyIf(is_broadcast), &["broadcast-ind"]),                  // 6.2.8.2
    Row(&[Ambient], Copy, &["ambient-listening-type"]),                                  // 11.1.6.2.1.1 step 8
    Row(&[AdHoc, ParticipantsChange], Copy, &["end-to-end-security"]),                   // 17.2.2.1.1
    Row(&[AdHoc, Emergency], Copy, &["adhoc-additional-information"]),
    Row(&[Update, Emergency], CopyIf(ends_an_alert), &["originated-by"]),                // 6.3.3.1.6 step 4b, 12.1.3.2
    Row(SESSIONS, Copy, &["user-requested-priority"]),                                   // 10.1.1.2.1.1 step 14f
    Row(&[Emergency, Regroup], Copy, &["user-requested-priority"]),                      // 12.1.1.1 step 4e, 16.2.1.1
    Row(&[GroupCall, Private], Copy, &["remotely-initiated-call-request-ind"]),          // 10.1.1.2.1.1 step 14g
    Row(&[Private, FirstToAnswer], Copy, &["call-to-functional-alias-ind"]),             // 11.1.1.2.1.1 steps 14 and 15
    Row(&[Private], Copy, &["call-transfer-ind", "call-forwarding-ind", "forwarding-sequence-number"]), // steps 14A to 14C
    Row(&[Private], CopyIf(is_forwarded), &["forwarding-immediate-list", "forwarding-other-list"]),
    Row(&[Private, Modification], Copy, &["transfer-announced-ind"]),                    // 11.1.8.2.3
    Row(&[Release], Copy, &["release-reason"]),                                          // 6.3.2.1.6, 6.3.3.2.4
    Row(&[Regroup], Set(regroup), &[REGROUP]),                                           // 16.2.2.2, 16.3.3.1

    Row(REMOTE, CopyIf(asks), &["request-type"]),                                        // 10.1.4, 10.1.5, 11.1.5 to 11.1.9
    Row(REMOTE, CopyIf(answers), &["response-type"]),
    Row(&[CallBack], CopyIf(asks), &["urgency-ind", "time-of-request"]),                 // 11.1.5.2.1 step 6a
    Row(&[GroupSelection], CopyIf(answers), &["selected-group-change-outcome"]),         // 10.1.4.2.2
    // 10.1.5.2.1
    Row(&[RemoteGroupCall, RemotePrivateCall], CopyIf(asks), &["notify-remote-user", "ric-app-level-priority"]),
    Row(&[RemoteGroupCall, RemotePrivateCall], CopyIf(answers), &["remotely-initiated-call-outcome"]), // 10.1.5.2.2
    Row(&[RemotePrivateCall], CopyIf(asks), &["ric-commencement-mode"]),                 // 11.1.7.2.1 step 2d
    Row(&[RemotePrivateCall], Copy, &["mcptt-called-party-id"]),
    Row(&[Transfer], CopyIf(asks), &["replaces-header-value"]),                          // 11.1.8.2.1 step 3d
    Row(&[Transfer], CopyIf(answers), &["transfer-call-outcome"]),                       // 11.1.8.2.2
    Row(&[Forwarding], CopyIf(asks), &["forwarding-reason", "PrivateCallKMSURI"]),       // 11.1.9.2.1, 11.1.1.3.2 step 4a
    Row(&[Forwarding], CopyIf(answers), &["forwarding-call-outcome", "mcptt-called-party-id"]), // 11.1.9.2.2

    Row(CALLS, Set(privileged_mode), &["Priv-Answer-Mode"]),                             // 11.1.1.3.1.1 step 18
    Row(CALLS, Set(plain_mode), &["Answer-Mode"]),                                       // 6.3.3.1.2 steps 8 to 10
    Row(&[Private], CopyIf(is_transferred), &["Replaces"]),                              // 11.1.1.2.1.1 step 14b1
    Row(ALL, Copy, &["Privacy"]),                                                        // RFC 3325
];

/// A non-controlling function, towards its members (6.3.4.1.2).
#[rustfmt::skip]
const TO_A_CONSTITUENTS_MEMBER: &[Row] = &[
    Row(&[Regroup, Release], Drop, &["mcptt-request-uri"]),                              // 16.2.4.1 step 7d
    Row(ALL, Set(member), &["mcptt-request-uri"]),                                       // step 7
    Row(&[IncomingCall], Set(own_group), &["associated-group-id"]),                      // step 6b
    Row(&[Emergency], Set(granted), INDICATORS),                                         // 6.3.3.1.11
    Row(&[Emergency], Drop, &["session-type", "Resource-Priority"]),
    Row(&[Regroup], Copy, &["Accept-Contact", "Reject-Contact"]),                        // 16.2.4.1 step 7b
    Row(ALL, Drop, &["mcptt-client-id", "required", "floor-state", LIST, "Accept-Contact", "Reject-Contact"]),
];

/// The terminating participating function.
#[rustfmt::skip]
const TO_A_CLIENT: &[Row] = &[
    Row(ALL, Drop, &["MKFC-GKTPs"]),                                                     // 6.3.2.2.9 step 1b
    // In a re-INVITE these would make a new call of it, or hide one.
    Row(&[Modification], Drop, &["session-type"]),                                       // 6.3.2.2.6.3
    Row(&[IncomingCall], CopyIf(is_initial), INDICATORS),
    Row(&[Regroup], CopyIf(is_removal), &["P-Asserted-Identity"]),                       // 16.2.2.5 step 3f
    Row(&[IncomingCall], Copy, &["Alert-Info", "Feature-Caps", "Replaces"]),             // 11.1.6.4.1, 11.1.1.2.1.1
    Row(&[AffiliationCommand], Copy, &[model::AffiliationCommand::MEDIA_TYPE]),          // 9.2.2.2.8
    Row(&[Notification, Other], Copy, &["Event", "Subscription-State", "Expires", "P-Preferred-Service"]), // 10.1.3.3
    Row(&[Info, Release, Other], Copy, &["Info-Package", "Content-Disposition"]),        // RFC 6086
];

/// Any function after the controlling one, whose word it takes.
#[rustfmt::skip]
const DOWNWARDS: &[Row] = &[
    Row(ALL, Drop, &["mcptt-access-token", MIKEY]),                                      // 7.3.1A, 7.2.5
    Row(ALL, Set(reports), &[LOCATION]),                                                 // 13.2.5
    Row(&[Regroup], Set(regroup), &[REGROUP]),                                           // 16.2.4.1, 16.2.2.4
    Row(&[IncomingCall], Set(privileged_mode), &["Priv-Answer-Mode"]),                   // 6.3.2.2.5.2 step 7
    Row(&[IncomingCall], Set(plain_mode), &["Answer-Mode"]),                             // step 8, 6.3.2.2.6.2
    Row(&[Notification, Other], Copy, &[ANY_PART]),                                      // 9.2.2.2.10, 10.1.3.3
    Row(&[IncomingCall, Update, Modification], Copy, &["Resource-Priority"]),            // 6.3.2.2.5.2 step 10, 6.3.2.2.10
    Row(ALL, Copy, &[ANY_ITEM, LIST, "Accept-Contact", "Reject-Contact", "Privacy"]),    // 6.3.2.2.9, 6.3.2.2.3 step 1
];

/// A response of the controlling function or an owner, on its way back to the client.
#[rustfmt::skip]
const TO_THE_CALLER: &[Row] = &[
    Row(ALL, Drop, &["MKFC-GKTPs", "mcptt-access-token"]),                               // 10.1.1.3.1.1, 2xx step 2
    Row(ALL, Copy, &[ANY_ITEM, LIST, "Warning", "P-Answer-State"]),                      // 6.3.2.1.5
    Row(ALL, Copy, &["Alert-Info", "Feature-Caps"]),                                     // 11.1.6.2.1.1, 11.1.6.2.1.3
    Row(ALL, Copy, &["Expires", "Min-Expires", "SIP-ETag", "Min-SE", "Retry-After"]),    // 9.2.2.2.9, 10.1.3.3
];

/// A response of a called client, on its way to the controlling function and through it. It can grant nothing.
#[rustfmt::skip]
const FROM_THE_CALLED: &[Row] = &[
    Row(&[FirstToAnswer], Set(first_to_answer), &["mcptt-called-party-id"]),             // 11.1.1.4.2
    Row(&[Private, Ambient, IncomingCall, Other], Set(answerer), &["mcptt-called-party-id"]), // F.1.3 item 5
    Row(ALL, CopyIf(transfer_is_announced), &["replaces-header-value"]),                 // 6.2.3.1.1 step 7a
    Row(ALL, Set(refusals), &["Warning"]),                                               // 6.3.3.2.3.2 step 7
    Row(ALL, CopyIf(is_from_a_server), &["P-Answer-State", "Alert-Info"]),               // 6.3.2.2.5.2
    Row(ALL, Copy, &["Min-SE", "Retry-After"]),                                          // RFC 4028, RFC 3261
];

/// The header fields that the rows name. One that is dropped is reported.
#[rustfmt::skip]
pub(super) const FIELDS: &[&str] = &[
    "Accept-Contact", "Reject-Contact", "Resource-Priority", "Answer-Mode", "Priv-Answer-Mode", "Privacy", "Replaces",
    "P-Asserted-Identity", "P-Preferred-Service", "Alert-Info", "Feature-Caps", "Recv-Info", "Info-Package",
    "Content-Disposition", "Event", "Expires", "Accept", "SIP-If-Match", "Subscription-State", "Warning",
    "P-Answer-State", "Min-Expires", "SIP-ETag", "Min-SE", "Retry-After",
];

/// What a function itself says in a response, before the rows for one that it passes on.
#[rustfmt::skip]
const BY_THE_CONTROLLING: &[Row] = &[
    Row(&[AdHoc], Set(accepted_group), &["mcptt-calling-group-id"]),                     // 17.4.2.2
    Row(&[AdHoc], Set(accepted_keys), &["preconfigured-group-id"]),
    Row(&[Ambient], Set(accepted_release), &["Feature-Caps"]),                           // 11.1.6.4.2
];
#[rustfmt::skip]
const BY_A_CONSTITUENT: &[Row] = &[
    Row(&[IncomingCall], Set(accepting_group), &["mcptt-called-party-id"]),              // 6.3.4.2.2.2 step 8
    Row(&[IncomingCall], Set(idle_floor), &["floor-state"]),
];
const BY_THE_LAST: &[Row] = &[Row(ALL, Set(silent_progress), &["Alert-Info"])]; // 6.3.2.2.5.2 step 1
const BY_A_CLIENT: &[Row] = &[Row(ALL, Set(own_user), &["mcptt-called-party-id"])]; // F.1.3 item 5

/// The procedures that a role passes on, the rows for their requests, and those for responses.
pub(super) struct Hop {
    pub(super) relays: &'static [&'static [Kind]],
    pub(super) requests: &'static [&'static [Row]],
    pub(super) responses: &'static [&'static [Row]],
}

#[rustfmt::skip]
pub(super) fn hop(role: Role) -> Hop {
    let hop = |relays, requests, responses| Hop { relays, requests, responses };
    match role {
        Role::Originating => hop(&[SESSIONS, REMOTE, ANYWHERE, EVENTS, &[Regroup, AliasBinding, AffiliationCommand]],
            &[FROM_A_CLIENT, UPWARDS, OF_THE_CALLER], &[TO_THE_CALLER]),
        Role::NonControllingUp => hop(&[ANYWHERE, &[GroupCall, Rejoin]],
            &[FROM_A_CONSTITUENT, UPWARDS, OF_THE_CALLER], &[TO_THE_CALLER]),
        Role::Controlling => hop(&[SESSIONS, REMOTE, ANYWHERE, &[Regroup]],
            &[TO_A_MEMBER, OF_THE_CALLER], &[BY_THE_CONTROLLING, FROM_THE_CALLED]),
        Role::NonControllingDown => hop(&[REMOTE, ANYWHERE, FROM_THE_FOCUS],
            &[TO_A_CONSTITUENTS_MEMBER, DOWNWARDS], &[BY_A_CONSTITUENT, FROM_THE_CALLED]),
        Role::Terminating => hop(&[REMOTE, ANYWHERE, FROM_THE_FOCUS, &[AffiliationCommand, Notification, Other]],
            &[TO_A_CLIENT, DOWNWARDS], &[BY_THE_LAST, FROM_THE_CALLED]),
        Role::Client => hop(&[], &[], &[BY_A_CLIENT]),
    }
}

/// Whether a header field can go on as it came, in a request of this kind or, with `None`, in a response.
pub(crate) fn copies_field(role: Role, kind: Option<Kind>, name: &str) -> bool {
    let field = Fields::from_iter([(name, "-")]);
    let is_it = |name: &&str| FIELDS.contains(name) && field.get(name).is_some();
    let tables = kind.map_or(hop(role).responses, |_| hop(role).requests);
    let mut rows = rows_for(tables, kind.unwrap_or(Other)).into_iter();
    match rows.find(|row| row.2.iter().any(is_it)) {
        Some(Row(_, Set(_), names)) => names[0].ends_with("Answer-Mode"),
        row => matches!(row, Some(Row(_, Copy | CopyIf(_), _))),
    }
}

pub(super) fn rows_for(tables: &[&'static [Row]], kind: Kind) -> Vec<&'static Row> {
    let applies = |Row(kinds, ..): &&Row| kinds.is_empty() || kinds.contains(&kind);
    tables.iter().copied().flatten().filter(applies).collect()
}

#[test]
fn every_name_in_a_row_is_an_item_a_part_or_a_field() {
    use Role::*;
    let up = [Originating, NonControllingUp, Controlling].map(hop);
    let down = [NonControllingDown, Terminating, Client].map(hop);
    let tables = up
        .iter()
        .chain(&down)
        .flat_map(|it| [it.requests, it.responses].concat());
    for name in tables.flatten().flat_map(|row| row.2) {
        let is_known = Params::is_item(name) || FIELDS.contains(name);
        assert!(is_known || name.contains(['/', '*']), "{name}");
    }
}
