//! The rules of the calls and their updates.

use super::gravity::check_not_grave;
use super::{CallDetails, Callee, Participants, Procedure};
use crate::error::Result;
use crate::model::mcptt_info::Params;
use crate::model::resource_lists::Entry;
use crate::model::{LocationInfo, McpttInfo, ResourceLists, SessionType, Uri};
use crate::procedure::call::recipient_list;
use crate::procedure::{GroupKind, Priority, broken};
use crate::{Body, Referral};

pub(super) fn params(body: &Body) -> Option<&Params> {
    body.get::<McpttInfo>().map(|info| &info.params)
}

/// A mandatory value. An empty one is no better than none.
pub(super) fn needed<T: AsRef<str> + Clone>(value: Option<&T>, rule: &str, name: &str) -> Result<T> {
    value.filter(|value| !value.as_ref().is_empty()).cloned().ok_or_else(|| broken(rule, &format!("{name} is missing")))
}

fn is_set(indicator: Option<bool>) -> bool {
    indicator == Some(true)
}

pub(super) fn priority(params: &Params) -> Result<Priority> {
    let emergency = is_set(params.emergency_ind) || is_set(params.adhoc_emergency_ind);
    let alert = is_set(params.alert_ind) || is_set(params.adhoc_alert_ind);
    match (emergency, alert, is_set(params.imminent_peril_ind)) {
        (true, _, true) => Err(broken("F.1.3 items 8 and 10", "emergency-ind and imminentperil-ind are both true")),
        (false, true, _) => Err(broken("F.1.3 item 9a", "alert-ind is true in a call that is no emergency call")),
        (true, true, _) => Ok(Priority::EmergencyAlert),
        (true, ..) => Ok(Priority::Emergency),
        (.., true) => Ok(Priority::ImminentPeril),
        _ => Ok(Priority::Normal),
    }
}

pub(super) fn details(body: &Body, params: &Params, priority: Priority) -> CallDetails {
    CallDetails {
        priority,
        calling_user: params.calling_user_id.clone(),
        client_id: params.client_id.clone(),
        functional_alias: params.functional_alias_uri.clone(),
        location: body.get::<LocationInfo>().and_then(LocationInfo::report).cloned().map(Box::new),
    }
}

pub(super) fn entries(body: &Body) -> impl Iterator<Item = &Entry> {
    body.flattened().filter_map(|part| part.get::<ResourceLists>()).flat_map(ResourceLists::entries)
}

/// A server names the group to a member in `mcptt-calling-group-id`, and a client to a server in the request URI.
pub(super) fn group(params: &Params) -> Option<Uri> {
    let is_to_user = matches!(params.session_type, Some(SessionType::Private | SessionType::FirstToAnswer));
    params.calling_group_id.as_ref().or(params.request_uri.as_ref().filter(|_| !is_to_user)).cloned()
}

fn listed(body: &Body) -> Vec<Uri> {
    entries(body).map(|entry| entry.uri.clone()).collect()
}

/// `target` is the URI of a REFER's entry, which stands for the called group or user.
pub(super) fn invite(body: &Body, target: Option<&Uri>) -> Result<Procedure> {
    let Some((params, session_type)) = params(body).and_then(|params| Some((params, params.session_type.as_ref()?)))
    else {
        return Ok(Procedure::other(body));
    };
    let (details, broadcast) = (details(body, params, priority(params)?), is_set(params.broadcast_ind));
    let (kind, step) = match session_type {
        SessionType::Prearranged => (GroupKind::Prearranged, "10.1.1.2.1.1 step 14"),
        SessionType::Chat if broadcast => {
            return Err(broken("10.1.2.2.1.1", "a chat group call cannot be a broadcast"));
        }
        SessionType::Chat => (GroupKind::Chat, "10.1.2.2.1.1 step 13"),
        SessionType::Private | SessionType::FirstToAnswer => return private(body, params, target, details),
        SessionType::Adhoc => return ad_hoc(body, params, details),
        _ => return Ok(Procedure::other(body)),
    };
    if target.zip(params.request_uri.as_ref()).is_some_and(|(target, requested)| target != requested) {
        return Err(broken("10.1.2.2.2.1 step 3", "the entry's URI and mcptt-request-uri name different groups"));
    }
    let group = needed(target.or(params.request_uri.as_ref()), &format!("{step}b"), "mcptt-request-uri")?;
    // The REFER of a prearranged call is not among the clauses that these rules come from.
    if target.is_none() || kind == GroupKind::Chat {
        needed(params.client_id.as_ref(), &format!("{step}c"), "mcptt-client-id")?;
    }
    Ok(Procedure::GroupCall { kind, group, broadcast, associated_group: params.associated_group_id.clone(), details })
}

fn private(body: &Body, params: &Params, target: Option<&Uri>, details: CallDetails) -> Result<Procedure> {
    if details.priority == Priority::ImminentPeril || is_set(params.broadcast_ind) {
        return Err(broken("F.1.3 items 10 and 11", "only a group call can be an imminent peril call or a broadcast"));
    }
    let is_private = params.session_type == Some(SessionType::Private);
    let mut called = target.map_or_else(|| listed(body), |target| vec![target.clone()]);
    if called.is_empty() && is_private {
        // F.1.3 item 3b
        called.extend(params.request_uri.clone());
    }
    let callee = match (&called[..], is_set(params.call_to_functional_alias_ind)) {
        ([], _) => return Err(broken("11.1.1.2.1.1 steps 9 and 10", "no resource list names who is called")),
        ([alias], true) => Callee::Alias(alias.clone()),
        (_, true) => return Err(broken("11.1.1.2.1.1 step 10b", "a call to a functional alias lists exactly one URI")),
        ([_, _, ..], _) if is_private => {
            return Err(broken("11.1.1.2.1.1 step 9", "a private call lists exactly one user"));
        }
        ([user], _) if is_private => Callee::User(user.clone()),
        _ => Callee::Users(called),
    };
    Ok(if is_private {
        Procedure::PrivateCall { callee, details }
    } else {
        Procedure::FirstToAnswerCall { callee, details }
    })
}

fn ad_hoc(body: &Body, params: &Params, details: CallDetails) -> Result<Procedure> {
    let criteria = params.call_participants_criteria.iter().flat_map(|criteria| criteria.split(','));
    let criteria: Vec<_> =
        criteria.map(str::trim).filter(|criterion| !criterion.is_empty()).map(str::to_owned).collect();
    let (users, group) = (listed(body), params.request_uri.clone());
    let participants = match (!users.is_empty(), !criteria.is_empty(), is_set(params.adhoc_grp_emg_alert_grp_ind)) {
        (true, false, false) => Participants::Users(users),
        (false, true, false) => Participants::Criteria(criteria),
        (false, false, true) => {
            needed(group.as_ref(), "17.2.2.1.1 step 10b", "mcptt-request-uri").map(|_| Participants::FollowingAlert)?
        }
        (false, false, false) if group.is_some() => Participants::OfGroup,
        (false, false, false) => return Err(broken("17.2.2.1.1 steps 10 to 12", "nothing says who is called")),
        _ => {
            return Err(broken(
                "17.2.2.1.1 NOTE 5",
                "a call has participants, or criteria, or follows an alert, never two of these",
            ));
        }
    };
    needed(params.client_id.as_ref(), "17.2.2.1.1 step 10c", "mcptt-client-id")?;
    Ok(Procedure::AdHocCall { participants, group, broadcast: is_set(params.broadcast_ind), details })
}

pub(super) fn incoming(body: &Body) -> Result<Procedure> {
    let Some(params) = params(body) else { return Ok(Procedure::other(body)) };
    Ok(Procedure::IncomingCall {
        session_type: params.session_type.clone(),
        group: params.calling_group_id.clone(),
        broadcast: is_set(params.broadcast_ind),
        details: details(body, params, priority(params)?),
    })
}

pub(super) fn update(body: &Body) -> Result<Procedure> {
    let Some(params) = params(body) else { return Ok(Procedure::other(body)) };
    let cancels_emergency = params.emergency_ind.or(params.adhoc_emergency_ind) == Some(false);
    let cancels_alert = params.alert_ind.or(params.adhoc_alert_ind) == Some(false);
    let (group, details) = (group(params), details(body, params, priority(params)?));
    match details.priority {
        Priority::ImminentPeril if cancels_emergency => {
            Err(broken("F.1.3 items 8b and 10", "one re-INVITE both cancels an emergency and starts an imminent peril"))
        }
        Priority::Normal if cancels_emergency => Ok(Procedure::EmergencyCancellation {
            group,
            cancels_alert,
            originated_by: params.originated_by.clone(),
            details,
        }),
        Priority::Normal if params.imminent_peril_ind == Some(false) => {
            Ok(Procedure::ImminentPerilCancellation { group, details })
        }
        Priority::Normal if cancels_alert => {
            Err(broken("F.1.3 item 9b", "a re-INVITE cancels an alert only with its emergency"))
        }
        Priority::Normal => Ok(Procedure::other(body)),
        _ => Ok(Procedure::Upgrade { group, details }),
    }
}

pub(super) fn refer(body: &Body) -> Result<Procedure> {
    let mut referrals: Vec<_> = entries(body).map(Referral::from_entry).collect::<Result<_>>()?;
    let Some(at) = referrals.iter().position(|referral| params(&referral.body).is_some()) else {
        return Ok(Procedure::other(body));
    };
    let referral = referrals.remove(at);
    // An indicator beside the list would be lost to a caller who looks at the call inside it.
    check_not_grave(body)?;
    let mut call = invite(&referral.body, Some(&referral.target))?;
    match &mut call {
        Procedure::Other { .. } => return Ok(Procedure::other(body)),
        Procedure::FirstToAnswerCall { callee: Callee::Users(users), .. } => {
            referrals.iter().try_for_each(|other| check_not_grave(&other.body))?;
            *users = listed(body).iter().map(|uri| crate::mime::UriHeaders::target(uri.as_str()).into()).collect();
        }
        _ if referrals.is_empty() => {}
        _ => return Err(broken("10.1.2.2.2.1 step 3", "the list has more than one entry")),
    }
    Ok(Procedure::Referred { invite: as_invite(&call, referral.body), headers: referral.headers, call: Box::new(call) })
}

/// A REFER names who is called in its entry. An INVITE has to name them in its body.
fn as_invite(call: &Procedure, mut body: Body) -> Body {
    match call {
        Procedure::GroupCall { group, .. } => {
            if let Some(info) = body.get_mut::<McpttInfo>() {
                info.params.request_uri = Some(group.clone());
            }
        }
        Procedure::PrivateCall { callee, .. } | Procedure::FirstToAnswerCall { callee, .. } => {
            let called = match callee {
                Callee::User(uri) | Callee::Alias(uri) => std::slice::from_ref(uri),
                Callee::Users(users) => users,
            };
            body.retain(|part| part.get::<ResourceLists>().is_none());
            body.push(recipient_list(ResourceLists::of(called)));
        }
        _ => {}
    }
    body
}
