//! The table of procedures (TS 24.379 6.2.0.1, 6.3.1). The first row that fits a request tells what it is.

use super::reading::Reading;
use super::tells::*;
use super::{calls, changes, events, messages};
use crate::model::{AffiliationCommand, FloorRequest, MbmsUsage, MbsUsage, Regroup};
use crate::procedure::prelude::*;
use crate::procedure::role::Method::*;
use crate::procedure::terms::Procedure;
use crate::sip::MIKEY;
use Tell::*;

/// The procedures that are relayed alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum Kind {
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
    Has(&'static str),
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

const COMMAND: &str = AffiliationCommand::MEDIA_TYPE;

const W145: Option<Warning> = Some(Warning::NO_CALLED_PARTY);
const W177: Option<Warning> = Some(Warning::NO_ALIAS_OR_GROUP_TO_BIND);
const W187: Option<Warning> = Some(Warning::NO_AD_HOC_PARTICIPANTS);

#[rustfmt::skip]
const TABLE: &[Row] = {
    use messages::{remote_request as request, remote_response as response};
    &[
    Row(Invite, ALL, When(lacks_info), Kind::Other, calls::without_info, &[], None, "F.1.3"),
    Row(Invite, UP, When(rejoins_a_group), Kind::Rejoin, calls::rejoin, &[CALLER], None, "10.1.1.2.4"),
    Row(Invite, UP, When(rejoins_ad_hoc), Kind::Rejoin, calls::rejoin, &[CALLER], None, "17.2.5"),
    Row(Invite, UP, Session("prearranged"), Kind::GroupCall, calls::group, &[CLIENT_ID, CALLER], None, "10.1.1.2.1.1 step 14c"),
    Row(Invite, UP, Session("chat"), Kind::GroupCall, calls::group, &[CLIENT_ID, CALLER], None, "10.1.2.2.1.1 step 13c"),
    Row(Invite, UP, Session("private"), Kind::Private, calls::private, &[CALLER], W145, "11.1.1.3.1.1"),
    Row(Invite, UP, Session("first-to-answer"), Kind::FirstToAnswer, calls::private, &[CALLER], W145, "11.1.1.3.1.1"),
    Row(Invite, UP, When(is_ambient), Kind::Ambient, calls::ambient, &[CALLER], W145, "11.1.6.3.1.1"),
    Row(Invite, UP, Session("adhoc"), Kind::AdHoc, calls::ad_hoc, &[CLIENT_ID, CALLER], W187, "17.2.2.1.1 step 10c"),
    Row(Invite, DOWN, Always, Kind::IncomingCall, calls::incoming, &[], None, "10.1.1.2.1.2"),

    Row(ReInvite, ALL, When(has_only_media), Kind::Modification, changes::modification, &[], None, "RFC 3261"),
    Row(ReInvite, ALL, When(lacks_info), Kind::Other, calls::without_info, &[], None, "F.1.3"),
    Row(ReInvite, UP, When(lists_methods), Kind::ParticipantsChange, changes::participants, &[CALLER], W187, "17.4.5"),
    Row(ReInvite, ALL, When(has_indicators), Kind::Update, changes::update, &[], None, "10.1.1.4.7"),
    Row(ReInvite, CLIENT, When(is_new_call), Kind::IncomingCall, calls::incoming, &[], None, "6.3.2.2.6.3"),
    Row(ReInvite, ALL, Always, Kind::Modification, changes::modification, &[], None, "6.3.2.1.9"),

    Row(Info, OWNER, Has(FloorRequest::MEDIA_TYPE), Kind::Local, changes::floor_request, &[], None, "6.3.4.1.3"),
    Row(Info, DOWN, When(has_indicators), Kind::Info, changes::verdict, &[], None, "6.3.3.1.18"),
    Row(Info, DOWN, Item("non-acknowledged-user"), Kind::Info, changes::non_acknowledged, &[], None, "6.3.3.3"),
    Row(Info, DOWN, Item("release-reason"), Kind::Release, changes::release, &[], None, "11.1.6.2.2.4"),
    Row(Bye, ALL, Always, Kind::Release, changes::release, &[], None, "6.3.2.1.6"),

    Row(Message, ALL, When(is_of_another_service), Kind::Other, |it| it.other(), &[], None, "F.1.3"),
    Row(Message, ALL, Has(Regroup::MEDIA_TYPE), Kind::Regroup, messages::regroup, &[], None, "16"),
    Row(Message, DOWN, When(is_alert_receipt), Kind::Receipt, messages::alert_receipt, &[], None, "12.1.3.1, 12.1.3.2"),
    Row(Message, DOWN, When(is_emergency_receipt), Kind::Receipt, messages::emergency_receipt, &[], None, "12.1.3.3"),
    Row(Message, ALL, When(is_alert), Kind::Emergency, messages::alert, &[], None, "12.1"),
    Row(Message, ALL, When(starts_a_state), Kind::Emergency, messages::notice, &[], None, "6.3.3.1.11"),
    // None of the rest has a place for an indicator that is true.
    Row(Message, ALL, When(is_grave), Kind::Other, |it| it.other(), &[], None, "F.1.3"),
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
    Row(Message, CLIENT, Has(COMMAND), Kind::AffiliationCommand, messages::command, &[], None, "9.2.1.5"),
    Row(Message, ALL, Has(COMMAND), Kind::AffiliationCommand, messages::command, &[CALLER], None, "9.2.2.2.8"),
    Row(Message, DOWN, Item("emergency-alert-area-ind"), Kind::Info, messages::area, &[], None, "6.3.2.4.1"),
    Row(Message, DOWN, Item("group-geo-area-ind"), Kind::Info, messages::area, &[], None, "6.3.2.4.2"),
    Row(Message, LAST, Item("partner-mcptt-id"), Kind::Local, messages::migration, &[], None, "7A.3.5, 7A.6.1"),
    Row(Message, ALL, Has(MbmsUsage::MEDIA_TYPE), Kind::Local, messages::multicast, &[], None, "14"),
    Row(Message, ALL, Has(MbsUsage::MEDIA_TYPE), Kind::Local, messages::multicast, &[], None, "14B"),
    Row(Message, CLIENT, Has(MIKEY), Kind::Local, |_| Ok(Procedure::KeyDownload), &[], None, "7.2.5"),
    Row(Message, CLIENT, When(orders_a_report), Kind::Local, messages::location_order, &[], None, "13.3.2, 13.3.3"),
    Row(Message, FIRST, When(only_reports), Kind::Local, messages::location_report, &[], None, "13.2.4"),
    Row(Message, ALL, When(has_indicators), Kind::Emergency, messages::notice, &[], None, "12.1.1.3, 12.1.1.5"),

    Row(Register, FIRST, Always, Kind::Local, events::authorisation, &[], None, "7.3.2, 7A.3.3"),
    Row(Publish, ALL, When(is_of_another_service), Kind::Other, |it| it.other(), &[], None, "F.1.3"),
    Row(Publish, FIRST, When(is_log_off), Kind::Local, |_| Ok(Procedure::LogOff), &[], None, "7.3.5"),
    Row(Publish, FIRST, Item("mcptt-access-token"), Kind::Local, events::authorisation, &[], None, "7.3.3"),
    Row(Publish, FIRST, Has(PocSettings::MEDIA_TYPE), Kind::Local, events::settings, &[], None, "7.3.4"),
    Row(Publish, SERVING, When(is_of_a_user), Kind::Publication, events::of_a_user, &[CALLER], None, "9.2.2.2.3, 9A.2.2.2.3"),
    Row(Publish, OWNER, Has(Presence::MEDIA_TYPE), Kind::Publication, events::to_an_owner, &[], None, "9.2.2.3.3, 9A.2.2.3.3"),
    Row(Subscribe, ALL, When(names_a_topic), Kind::Subscription, events::subscription, &[], None, "6.3.1.4"),
    Row(Notify, ALL, Always, Kind::Notification, events::notification, &[], None, "9.3.1, 10.1.3"),
    ]
};

pub(super) fn look_up(it: &mut Reading<'_>) -> Result<(Kind, Procedure)> {
    let items = Vec::from_iter(it.params.items());
    let text_of = |name| {
        let item = items.iter().find(|item| item.0 == name);
        item.map(|item| item.1.as_deref())
    };
    let tells = |tell: &Tell| match *tell {
        Item(name) => text_of(name).is_some(),
        Session(value) => text_of("session-type") == Some(Some(value)),
        Asks(value) => text_of("request-type") == Some(Some(value)),
        Answers(value) => text_of("response-type") == Some(Some(value)),
        Has(media_type) => it.has(media_type),
        When(holds) => holds(it),
        Always => true,
    };
    let is_for_us =
        |row: &&Row| row.0 == it.method && (row.1.is_empty() || row.1.contains(&it.role));
    let row = TABLE.iter().filter(is_for_us).find(|row| tells(&row.2));
    let Some(&Row(_, _, _, kind, read, required, warning, clause)) = row else {
        return Ok((Kind::Other, it.other()?));
    };
    let procedure = read(it).map_err(|error| match warning {
        Some(warning) if error.status() == 400 => error.answered_with(warning),
        _ => error,
    })?;
    let due = match it.role {
        Role::Originating if it.is_referred => "",
        Role::Originating => CLIENT_ID,
        _ => CALLER,
    };
    if required.contains(&due) && text_of(due).flatten().is_none_or(str::is_empty) {
        it.refuse_unless_grave(broken(clause, &format!("{due} is missing")))?;
    }
    let is_other = matches!(procedure, Procedure::Other { .. });
    Ok((if is_other { Kind::Other } else { kind }, procedure))
}
