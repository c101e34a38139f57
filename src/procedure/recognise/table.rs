//! The table of procedures (TS 24.379 6.2.0.1, 6.3.1). The first row that fits a request tells what it is.

use super::reading::Reading;
use super::{calls, changes, events, messages};
use crate::error::Result;
use crate::model::*;
use crate::procedure::role::Method::{self, *};
use crate::procedure::role::Role;
use crate::procedure::rule::broken;
use crate::procedure::terms::Procedure;
use crate::sip::{MIKEY, Warning};
use Tell::*;

/// The procedures that are relayed alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(in crate::procedure) enum Kind {
    GroupCall, AdHoc, Rejoin, Private, FirstToAnswer, Ambient, IncomingCall,
    /// An upgrade or a cancellation.
    Update,
    ParticipantsChange, Modification, Info, Release,
    /// An alert or a notice, by MESSAGE.
    Emergency,
    Receipt,
    /// Each of these is a request to another client, or its response.
    CallBack, GroupSelection, RemoteGroupCall, RemotePrivateCall, Transfer, Forwarding,
    AliasBinding, AffiliationCommand, Regroup, Publication, Subscription, Notification,
    /// One that ends at its first receiver.
    Local,
    Other,
}

/// What tells a procedure from the others of its method and role.
enum Tell {
    Item(&'static str),
    Session(&'static str),
    Asks(&'static str),
    Answers(&'static str),
    Part(&'static str),
    When(fn(&Reading<'_>) -> bool),
    Always,
}

type Read = fn(&mut Reading<'_>) -> Result<Procedure>;

/// The method, the roles, what tells it, how it is relayed, its reader, the items that it requires beside those that
/// its reader needs, the warning with which it is refused, and its clause.
struct Row(
    Method,
    &'static [Role],
    Tell,
    Kind,
    Read,
    &'static [&'static str],
    Option<Warning>,
    &'static str,
);

const FIRST: &[Role] = &[Role::Originating];
const OWNER: &[Role] = &[Role::Controlling];
const LAST: &[Role] = &[Role::Terminating];
const CLIENT: &[Role] = &[Role::Client];
const SERVING: &[Role] = &[Role::Originating, Role::Terminating];
const UP: &[Role] = &[Role::Originating, Role::NonControllingUp, Role::Controlling];
const DOWN: &[Role] = &[Role::NonControllingDown, Role::Terminating, Role::Client];
const ALL: &[Role] = &[];

/// Only a client's own INVITE must name the client, and only a server can name the caller.
const CLIENT_ID: &str = "mcptt-client-id";
const CALLER: &str = "mcptt-calling-user-id";

const W145: Option<Warning> = Some(Warning::NO_CALLED_PARTY);
const W177: Option<Warning> = Some(Warning::NO_ALIAS_OR_GROUP_TO_BIND);
const W187: Option<Warning> = Some(Warning::NO_AD_HOC_PARTICIPANTS);

#[rustfmt::skip]
const TABLE: &[Row] = {
    use messages::{remote_request as request, remote_response as response};
    &[
    Row(Invite, ALL, When(calls::lacks_info), Kind::Other, calls::without_info, &[], None, "F.1.3"),
    Row(Invite, UP, When(calls::is_rejoin), Kind::Rejoin, calls::rejoin, &[CALLER], None, "10.1.1.2.4, 17.2.5"),
    Row(Invite, UP, Session("prearranged"), Kind::GroupCall, calls::group, &[CLIENT_ID, CALLER], None, "10.1.1.2.1.1 step 14c"),
    Row(Invite, UP, Session("chat"), Kind::GroupCall, calls::group, &[CLIENT_ID, CALLER], None, "10.1.2.2.1.1 step 13c"),
    Row(Invite, UP, Session("private"), Kind::Private, calls::private, &[CALLER], W145, "11.1.1.3.1.1"),
    Row(Invite, UP, Session("first-to-answer"), Kind::FirstToAnswer, calls::private, &[CALLER], W145, "11.1.1.3.1.1"),
    Row(Invite, UP, When(calls::is_ambient), Kind::Ambient, calls::ambient, &[CALLER], W145, "11.1.6.3.1.1"),
    Row(Invite, UP, Session("adhoc"), Kind::AdHoc, calls::ad_hoc, &[CLIENT_ID, CALLER], W187, "17.2.2.1.1 step 10c"),
    Row(Invite, DOWN, Always, Kind::IncomingCall, calls::incoming, &[], None, "10.1.1.2.1.2"),

    Row(ReInvite, ALL, When(calls::lacks_info), Kind::Other, calls::without_info, &[], None, "F.1.3"),
    Row(ReInvite, UP, When(changes::lists_methods), Kind::ParticipantsChange, changes::participants, &[CALLER], W187, "17.4.5"),
    Row(ReInvite, ALL, When(changes::has_indicators), Kind::Update, changes::update, &[], None, "10.1.1.4.7"),
    Row(ReInvite, CLIENT, When(changes::is_new_call), Kind::IncomingCall, calls::incoming, &[], None, "6.3.2.2.6.3"),
    Row(ReInvite, ALL, Always, Kind::Modification, changes::modification, &[], None, "6.3.2.1.9"),

    Row(Info, OWNER, Part(FloorRequest::MEDIA_TYPE), Kind::Local, changes::floor_request, &[], None, "6.3.4.1.3"),
    Row(Info, DOWN, When(changes::has_indicators), Kind::Info, changes::verdict, &[], None, "6.3.3.1.18"),
    Row(Info, DOWN, Item("non-acknowledged-user"), Kind::Info, changes::non_acknowledged, &[], None, "6.3.3.3"),
    Row(Info, DOWN, Item("release-reason"), Kind::Release, changes::release, &[], None, "11.1.6.2.2.4"),
    Row(Bye, ALL, Always, Kind::Release, changes::release, &[], None, "6.3.2.1.6"),

    Row(Message, ALL, Part(Regroup::MEDIA_TYPE), Kind::Regroup, messages::regroup, &[], None, "16"),
    Row(Message, DOWN, When(messages::is_receipt), Kind::Receipt, messages::receipt, &[], None, "6.3.3.1.20"),
    Row(Message, ALL, When(messages::is_alert), Kind::Emergency, messages::alert, &[], None, "12.1"),
    Row(Message, ALL, When(messages::starts_a_state), Kind::Emergency, messages::notice, &[], None, "6.3.3.1.11"),
    // None of the rest has a place for an indicator that is true.
    Row(Message, ALL, When(messages::is_grave), Kind::Other, |it| it.other(), &[], None, "F.1.3"),
    Row(Message, ALL, Asks("private-call-call-back-request"), Kind::CallBack, request, &[], W145, "11.1.5"),
    Row(Message, ALL, Asks("private-call-call-back-cancel-request"), Kind::CallBack, request, &[], W145, "11.1.5"),
    Row(Message, ALL, Asks("group-selection-change-request"), Kind::GroupSelection, request, &[], W145, "10.1.4"),
    Row(Message, ALL, Asks("remotely-initiated-group-call-request"), Kind::RemoteGroupCall, request, &[], W145, "10.1.5"),
    Row(Message, ALL, Asks("remotely-initiated-private-call-request"), Kind::RemotePrivateCall, request, &[], W145, "11.1.7"),
    // A misprint that a sender may have followed.
    Row(Message, ALL, Asks("remotely-initiated-private-call-response"), Kind::RemotePrivateCall, request, &[], W145, "F.1.3"),
    Row(Message, ALL, Asks("transfer-private-call-request"), Kind::Transfer, request, &[], W145, "11.1.8"),
    Row(Message, ALL, Asks("forward-private-call-request"), Kind::Forwarding, request, &[], W145, "11.1.9"),
    Row(Message, UP, Asks("fa-group-binding-req"), Kind::AliasBinding, messages::binding, &[CALLER], W177, "9A.4.2.3.2"),
    Row(Message, ALL, Answers("group-selection-change-response"), Kind::GroupSelection, response, &[], W145, "10.1.4"),
    Row(Message, ALL, Answers("remotely-initiated-group-call-response"), Kind::RemoteGroupCall, response, &[], W145, "10.1.5"),
    Row(Message, ALL, Answers("remotely-initiated-private-call-response"), Kind::RemotePrivateCall, response, &[], W145, "11.1.7"),
    Row(Message, ALL, Answers("transfer-private-call-response"), Kind::Transfer, response, &[], W145, "11.1.8"),
    Row(Message, ALL, Answers("forward-private-call-response"), Kind::Forwarding, response, &[], W145, "6.3.1.3"),
    Row(Message, ALL, Answers("forwarding-private-call-response"), Kind::Forwarding, response, &[], W145, "11.1.9.2.2"),
    Row(Message, ALL, Item("response-type"), Kind::CallBack, response, &[], W145, "11.1.5"),
    Row(Message, ALL, Part(AffiliationCommand::MEDIA_TYPE), Kind::AffiliationCommand, messages::command, &[CALLER], None, "9.2.2.2.8"),
    Row(Message, DOWN, Item("emergency-alert-area-ind"), Kind::Info, messages::area, &[], None, "6.3.2.4.1"),
    Row(Message, DOWN, Item("group-geo-area-ind"), Kind::Info, messages::area, &[], None, "6.3.2.4.2"),
    Row(Message, LAST, Item("partner-mcptt-id"), Kind::Local, messages::migration, &[], None, "7A.3.5, 7A.6.1"),
    Row(Message, ALL, Part(MbmsUsage::MEDIA_TYPE), Kind::Local, messages::multicast, &[], None, "14"),
    Row(Message, ALL, Part(MbsUsage::MEDIA_TYPE), Kind::Local, messages::multicast, &[], None, "14B"),
    Row(Message, CLIENT, Part(MIKEY), Kind::Local, |_| Ok(Procedure::KeyDownload), &[], None, "7.2.5"),
    Row(Message, CLIENT, When(messages::asks_for_location), Kind::Local, messages::location_order, &[], None, "13.3.2, 13.3.3"),
    Row(Message, FIRST, When(messages::only_reports), Kind::Local, messages::location_report, &[], None, "13.2.4"),
    Row(Message, ALL, When(changes::has_indicators), Kind::Emergency, messages::notice, &[], None, "12.1.1.3, 12.1.1.5"),

    Row(Register, FIRST, Always, Kind::Local, events::authorisation, &[], None, "7.3.2, 7A.3.3"),
    Row(Publish, FIRST, When(events::is_log_off), Kind::Local, |_| Ok(Procedure::LogOff), &[], None, "7.3.5"),
    Row(Publish, FIRST, Item("mcptt-access-token"), Kind::Local, events::authorisation, &[], None, "7.3.3"),
    Row(Publish, FIRST, Part(PocSettings::MEDIA_TYPE), Kind::Local, events::settings, &[], None, "7.3.4"),
    Row(Publish, SERVING, When(events::is_of_a_user), Kind::Publication, events::of_a_user, &[CALLER], None, "9.2.2.2.3, 9A.2.2.2.3"),
    Row(Publish, OWNER, Part(Presence::MEDIA_TYPE), Kind::Publication, events::to_an_owner, &[], None, "9.2.2.3.3, 9A.2.2.3.3"),
    Row(Subscribe, ALL, When(events::names_a_topic), Kind::Subscription, events::subscription, &[], None, "6.3.1.4"),
    Row(Notify, ALL, Always, Kind::Notification, events::notification, &[], None, "9.3.1, 10.1.3"),
    ]
};

impl Tell {
    fn fits(&self, reading: &Reading<'_>) -> bool {
        let has = |name, value| {
            reading
                .params
                .items()
                .any(|item| item.0 == name && item.1.as_deref() == Some(value))
        };
        match *self {
            Item(name) => reading.params.items().any(|item| item.0 == name),
            Session(value) => has("session-type", value),
            Asks(value) => has("request-type", value),
            Answers(value) => has("response-type", value),
            Part(media_type) => reading.body.part(media_type).is_some(),
            When(fits) => fits(reading),
            Always => true,
        }
    }
}

pub(super) fn look_up(reading: &mut Reading<'_>) -> Result<(Kind, Procedure)> {
    let fits = |Row(method, roles, tell, ..): &&Row| {
        *method == reading.method
            && (roles.is_empty() || roles.contains(&reading.role))
            && tell.fits(reading)
    };
    if matches!(reading.method, Register | Publish | Subscribe | Bye) {
        reading.check_not_grave()?;
    }
    if reading.role == Role::Originating {
        // Whatever it is, a client's request names one group.
        reading.group()?;
    }
    let Some(&Row(_, _, _, kind, read, required, warning, clause)) = TABLE.iter().find(fits) else {
        return Ok((Kind::Other, reading.other()?));
    };
    let procedure = read(reading).map_err(|error| match warning {
        Some(warning) if error.status() == 400 => error.answered_with(warning),
        _ => error,
    })?;
    let is_first = reading.role == Role::Originating;
    for &item in required {
        let is_due = if item == CALLER {
            !is_first && reading.role != Role::Client
        } else {
            is_first && !reading.is_referred
        };
        if is_due
            && !reading
                .params
                .items()
                .any(|found| found.0 == item && found.1.as_deref() != Some(""))
        {
            reading.refuse_unless_grave(broken(clause, &format!("{item} is missing")))?;
        }
    }
    Ok((
        if matches!(procedure, Procedure::Other { .. }) {
            Kind::Other
        } else {
            kind
        },
        procedure,
    ))
}
