//! The readers of an initial INVITE.

use super::reading::{Reading, check_info_is_not_cut, invalid, is_set};
use crate::mime::UriHeaders;
use crate::procedure::outgoing::referred_session;
use crate::procedure::prelude::*;
use crate::procedure::terms::{CallDetails, Callee, GroupKind, Participants, Procedure};

/// Each takes far more memory than the two octets that it can be sent in.
const MOST_CRITERIA: usize = 10_000;

pub(super) fn without_info(it: &mut Reading<'_>) -> Result<Procedure> {
    check_info_is_not_cut(it.body)?;
    it.other()
}

/// The caller of a new call. An alert that lacks its emergency still makes it an emergency call.
pub(super) fn caller(it: &mut Reading<'_>) -> Result<CallDetails> {
    it.check_indicators()?;
    let alert = is_set(it.indicators.alert).then_some(Priority::EmergencyAlert);
    Ok(it.details(alert.unwrap_or(it.ranked())))
}

pub(super) fn rejoin(it: &mut Reading<'_>) -> Result<Procedure> {
    let session = referred_session(it.headers).map(|uri| UriHeaders::target(uri).into());
    let details = caller(it)?;
    Ok(Procedure::Rejoin { session, details })
}

pub(super) fn group(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    let (kind, rule) = match it.is(SessionType::Chat) {
        true => (GroupKind::Chat, "10.1.2.2.1.1 step 13b"),
        false => (GroupKind::Prearranged, "10.1.1.2.1.1 step 14b"),
    };
    let group = needed(&it.group(), rule, "mcptt-request-uri")?;
    if kind == GroupKind::Chat && is_set(params.broadcast_ind) {
        it.refuse_unless_grave(broken("10.1.2.2.1.1", "a chat call cannot be a broadcast"))?;
    }
    // A non-controlling function names its own group as the calling one (6.3.4.1.4 step 4c).
    let constituent = params.calling_group_id.clone().filter(|own| *own != group);
    let associated_group = constituent.or(params.associated_group_id.clone());
    ensure! { it.role != Role::NonControllingUp || associated_group.is_some(),
    "10.1.1.5.5 step 4", "associated-group-id is missing" }
    Ok(Procedure::GroupCall {
        kind,
        group,
        broadcast: kind == GroupKind::Prearranged && is_set(params.broadcast_ind),
        associated_group,
        details: caller(it)?,
    })
}

/// Who a call to users is for. One request names one target, so that what a server checks is what it sends on.
fn called(it: &mut Reading<'_>) -> Result<Vec<Uri>> {
    let rule = "11.1.1.2.1.1 steps 9 and 10";
    let mut listed = it.listed()?;
    if listed.is_empty() {
        let unlisted = broken(rule, "no resource list names who is called");
        // F.1.3 item 3b
        let user = it.request_uri(rule).ok();
        let user = user.filter(|_| it.is(SessionType::Private));
        listed.push(user.ok_or_else(|| unlisted.clone())?);
        it.remark(unlisted.answered_with(Warning::NO_CALLED_PARTY));
    }
    ensure! { it.params.request_uri.iter().all(|user| listed.contains(user)), rule,
    "the request has two targets: its list and another URI disagree" }
    Ok(listed)
}

pub(super) fn private(it: &mut Reading<'_>) -> Result<Procedure> {
    let details = caller(it)?;
    if details.priority == Priority::ImminentPeril || is_set(it.params.broadcast_ind) {
        let cause = "only a group call can be an imminent peril call or a broadcast";
        it.refuse_unless_grave(invalid("F.1.3 items 10 and 11", cause))?;
    }
    let mut called = called(it)?;
    let is_private = it.is(SessionType::Private);
    let is_alias = is_set(it.params.call_to_functional_alias_ind);
    ensure! { !is_alias || called.len() == 1, "11.1.1.2.1.1 step 10b", "a call to an alias lists exactly one URI" }
    ensure! { !is_private || called.len() == 1, "11.1.1.2.1.1 step 9", "a private call lists exactly one user" }
    let callee = match (is_alias, is_private) {
        (true, _) => Callee::Alias(called.remove(0)),
        (false, true) => Callee::User(called.remove(0)),
        (false, false) => Callee::Users(called),
    };
    Ok(match is_private {
        true => Procedure::PrivateCall { callee, details },
        false => Procedure::FirstToAnswerCall { callee, details },
    })
}

pub(super) fn ambient(it: &mut Reading<'_>) -> Result<Procedure> {
    let mut called = called(it)?;
    let kind = it.params.ambient_listening_type.clone();
    ensure! { called.len() == 1, "11.1.6.3.1.1 step 6", "an ambient listening call lists exactly one user" }
    Ok(Procedure::AmbientListening {
        kind: kind.expect("its row has found it"),
        user: called.remove(0),
        details: caller(it)?,
    })
}

pub(super) fn ad_hoc(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    let criteria = params.call_participants_criteria.as_deref();
    let criteria = criteria.unwrap_or_default().split(',').map(str::trim);
    let criteria = criteria.filter(|criterion| !criterion.is_empty());
    let criteria = Vec::from_iter(criteria.take(MOST_CRITERIA + 1).map(str::to_owned));
    crate::limits::check(criteria.len(), MOST_CRITERIA, "criteria")?;
    let users = it.listed()?;
    let group = it.group();
    let follows_alert = is_set(params.adhoc_grp_emg_alert_grp_ind);
    ensure! { criteria.is_empty() || (users.is_empty() && !follows_alert), "17.2.2.1.1 NOTE 5",
    "a call with criteria has no participants, and follows no alert" }
    let participants = if follows_alert {
        // The participating function drops the list of such a call (17.3.2.1.1 step 10a).
        needed(&group, "17.2.2.1.1 step 10b", "mcptt-request-uri")?;
        Participants::FollowingAlert
    } else if !users.is_empty() {
        Participants::Users(users)
    } else if !criteria.is_empty() {
        Participants::Criteria(criteria)
    } else {
        needed(&group, "17.2.2.1.1 steps 10 to 12", "who is called")?;
        Participants::OfGroup
    };
    Ok(Procedure::AdHocCall {
        participants,
        group,
        requested_priority: params.user_requested_priority,
        end_to_end_security: is_set(params.end_to_end_security),
        broadcast: is_set(params.broadcast_ind),
        details: caller(it)?,
    })
}

pub(super) fn incoming(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    // Another vendor's servers copy the type into any call that has it (6.3.3.1.2 step 11).
    let is_ambient = params.session_type.is_none() || it.is(SessionType::AmbientListening);
    Ok(Procedure::IncomingCall {
        session_type: params.session_type.clone(),
        called: params.request_uri.clone(),
        group: it.group(),
        preconfigured_group: params.preconfigured_group_id.clone(),
        ambient: params.ambient_listening_type.clone().filter(|_| is_ambient),
        broadcast: is_set(params.broadcast_ind),
        details: it.details(it.ranked()),
    })
}
