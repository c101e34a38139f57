//! The rules of the calls and their updates.

use super::procedure::{CallDetails, Callee, Participants, Procedure};
use crate::Body;
use crate::error::Result;
use crate::model::mcptt_info::Params;
use crate::model::resource_lists::Entry;
use crate::model::{Document, LocationInfo, McpttInfo, Regroup, ResourceLists, SessionType, Uri};
use crate::priority::Priority;
use crate::procedure::group::GroupKind;
use crate::procedure::rule::{broken, needed};
use crate::procedure::target::{self, group, is_from_server};

/// Each takes far more memory than the two octets that it can be sent in.
const MOST_CRITERIA: usize = 10_000;

pub(super) fn params(body: &Body) -> Option<&Params> {
    body.get::<McpttInfo>().map(|info| &info.params)
}

/// For a body whose procedure has no place to report an indicator, which would then be lost.
pub(super) fn check_not_grave(body: &Body) -> Result<()> {
    if body.priority() > Some(Priority::Normal) {
        let cause = "an emergency, alert or imminent peril is indicated outside a call or an alert";
        return Err(broken("F.1.3 items 2 and 8 to 10", cause));
    }
    Ok(())
}

fn is_set(indicator: Option<bool>) -> bool {
    indicator == Some(true)
}

fn is_emergency(params: &Params) -> bool {
    is_set(params.emergency_ind) || is_set(params.adhoc_emergency_ind)
}

fn is_alert(params: &Params) -> bool {
    is_set(params.alert_ind) || is_set(params.adhoc_alert_ind)
}

/// 10.1.1.2.1.2 steps 4 and 5: an emergency outranks imminent peril, and an alert counts only with an emergency.
fn ranked(params: &Params) -> Priority {
    match (is_emergency(params), is_alert(params)) {
        (true, true) => Priority::EmergencyAlert,
        (true, false) => Priority::Emergency,
        _ if is_set(params.imminent_peril_ind) => Priority::ImminentPeril,
        _ => Priority::Normal,
    }
}

/// The priority of a client's request, whose indicators must fit together.
fn requested(params: &Params) -> Result<Priority> {
    if is_emergency(params) && is_set(params.imminent_peril_ind) {
        Err(broken(
            "F.1.3 items 8 and 10",
            "emergency-ind and imminentperil-ind are both true",
        ))
    } else if is_alert(params) && !is_emergency(params) {
        Err(broken(
            "F.1.3 item 9a",
            "alert-ind is true in a call that is no emergency call",
        ))
    } else {
        Ok(ranked(params))
    }
}

/// The priority of a request that can go either way.
pub(super) fn priority(params: &Params) -> Result<Priority> {
    if is_from_server(params) {
        Ok(ranked(params))
    } else {
        requested(params)
    }
}

/// For a request with no mcptt-info. A part can be cut out with its signature, and the emergency with it.
pub(super) fn without_info(body: &Body) -> Result<Procedure> {
    let parts_of_a_call = [
        ResourceLists::MEDIA_TYPE,
        LocationInfo::MEDIA_TYPE,
        Regroup::MEDIA_TYPE,
    ];
    let is_of_another_service = body.priority().is_some();
    if parts_of_a_call
        .iter()
        .any(|media_type| body.part(media_type).is_some())
        && !is_of_another_service
    {
        return Err(broken("F.1.3", "the mcptt-info body is missing"));
    }
    Ok(Procedure::other(body))
}

pub(super) fn details(body: &Body, params: &Params, priority: Priority) -> CallDetails {
    CallDetails {
        priority,
        calling_user: params.calling_user_id.clone(),
        client_id: params.client_id.clone(),
        functional_alias: params.functional_alias_uri.clone(),
        location: body
            .get::<LocationInfo>()
            .and_then(LocationInfo::report)
            .cloned()
            .map(Box::new),
    }
}

pub(super) fn entries(body: &Body) -> impl Iterator<Item = &Entry> {
    body.flattened()
        .filter_map(|part| part.get::<ResourceLists>())
        .flat_map(ResourceLists::entries)
}

pub(super) fn listed(body: &Body) -> Vec<Uri> {
    entries(body).map(|entry| entry.uri.clone()).collect()
}

/// `referred` are the URIs of a REFER's entries, which stand for the called group or users.
pub(super) fn invite(body: &Body, referred: &[Uri]) -> Result<Procedure> {
    let Some(params) = params(body) else {
        return without_info(body);
    };
    let Some(session_type) = &params.session_type else {
        return Ok(Procedure::other(body));
    };
    target::check_one_group_from_client(params)?;
    let (details, broadcast) = (
        details(body, params, requested(params)?),
        is_set(params.broadcast_ind),
    );
    let (kind, step) = match session_type {
        SessionType::Prearranged => (GroupKind::Prearranged, "10.1.1.2.1.1 step 14"),
        SessionType::Chat if broadcast => {
            return Err(broken(
                "10.1.2.2.1.1",
                "a chat group call cannot be a broadcast",
            ));
        }
        SessionType::Chat => (GroupKind::Chat, "10.1.2.2.1.1 step 13"),
        SessionType::Private | SessionType::FirstToAnswer => {
            return private(body, params, referred, details);
        }
        SessionType::AmbientListening => return ambient(body, params, referred, details),
        SessionType::Adhoc => return ad_hoc(body, params, details),
        _ => return Ok(Procedure::other(body)),
    };
    let target = referred.first();
    if target
        .zip(params.request_uri.as_ref())
        .is_some_and(|(target, requested)| target != requested)
    {
        return Err(broken(
            "10.1.2.2.2.1 step 3",
            "the entry's URI and mcptt-request-uri name different groups",
        ));
    }
    let group = needed(
        target.or(params.request_uri.as_ref()),
        &format!("{step}b"),
        "mcptt-request-uri",
    )?;
    // The REFER of a prearranged call is not among the clauses that these rules come from, so neither it
    // nor the INVITE that a server makes of it needs a client ID.
    let is_from_a_client = target.is_none() && params.calling_user_id.is_none();
    if is_from_a_client || kind == GroupKind::Chat {
        needed(
            params.client_id.as_ref(),
            &format!("{step}c"),
            "mcptt-client-id",
        )?;
    }
    Ok(Procedure::GroupCall {
        kind,
        group,
        broadcast,
        associated_group: params.associated_group_id.clone(),
        details,
    })
}

fn private(
    body: &Body,
    params: &Params,
    referred: &[Uri],
    details: CallDetails,
) -> Result<Procedure> {
    if details.priority == Priority::ImminentPeril || is_set(params.broadcast_ind) {
        return Err(broken(
            "F.1.3 items 10 and 11",
            "only a group call can be an imminent peril call or a broadcast",
        ));
    }
    let is_private = params.session_type == Some(SessionType::Private);
    let called = target::called(params, listed(body), referred)?;
    let callee = match (&called[..], is_set(params.call_to_functional_alias_ind)) {
        ([], _) => {
            return Err(broken(
                "11.1.1.2.1.1 steps 9 and 10",
                "no resource list names who is called",
            ));
        }
        ([alias], true) => Callee::Alias(alias.clone()),
        (_, true) => {
            return Err(broken(
                "11.1.1.2.1.1 step 10b",
                "a call to a functional alias lists exactly one URI",
            ));
        }
        ([_, _, ..], _) if is_private => {
            return Err(broken(
                "11.1.1.2.1.1 step 9",
                "a private call lists exactly one user",
            ));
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

/// What lacks its type or its one user is left to the caller as an unknown request.
fn ambient(
    body: &Body,
    params: &Params,
    referred: &[Uri],
    details: CallDetails,
) -> Result<Procedure> {
    let called = target::called(params, listed(body), referred)?;
    Ok(match (&called[..], &params.ambient_listening_type) {
        ([user], Some(kind)) => Procedure::AmbientListening {
            user: user.clone(),
            kind: kind.clone(),
            details,
        },
        _ => Procedure::other(body),
    })
}

fn ad_hoc(body: &Body, params: &Params, details: CallDetails) -> Result<Procedure> {
    let criteria = params
        .call_participants_criteria
        .iter()
        .flat_map(|criteria| criteria.split(','));
    let criteria = criteria
        .map(str::trim)
        .filter(|criterion| !criterion.is_empty());
    let criteria: Vec<_> = criteria
        .take(MOST_CRITERIA + 1)
        .map(str::to_owned)
        .collect();
    crate::limits::check(criteria.len(), MOST_CRITERIA, "criteria")?;
    let (users, group) = (listed(body), group(params)?);
    let participants = match (
        !users.is_empty(),
        !criteria.is_empty(),
        is_set(params.adhoc_grp_emg_alert_grp_ind),
    ) {
        (true, false, false) => Participants::Users(users),
        (false, true, false) => Participants::Criteria(criteria),
        // The participating function drops the list of such a call (17.3.2.1.1 step 10a).
        (_, false, true) => needed(group.as_ref(), "17.2.2.1.1 step 10b", "mcptt-request-uri")
            .map(|_| Participants::FollowingAlert)?,
        (false, false, false) if group.is_some() => Participants::OfGroup,
        (false, false, false) => {
            return Err(broken(
                "17.2.2.1.1 steps 10 to 12",
                "nothing says who is called",
            ));
        }
        _ => {
            return Err(broken(
                "17.2.2.1.1 NOTE 5",
                "a call has participants, or criteria, or follows an alert, never two of these",
            ));
        }
    };
    needed(
        params.client_id.as_ref(),
        "17.2.2.1.1 step 10c",
        "mcptt-client-id",
    )?;
    Ok(Procedure::AdHocCall {
        participants,
        group,
        requested_priority: params.user_requested_priority,
        end_to_end_security: is_set(params.end_to_end_security),
        broadcast: is_set(params.broadcast_ind),
        details,
    })
}

pub(super) fn incoming(body: &Body) -> Result<Procedure> {
    let Some(params) = params(body) else {
        return without_info(body);
    };
    Ok(Procedure::IncomingCall {
        session_type: params.session_type.clone(),
        called: params.request_uri.clone(),
        group: params.calling_group_id.clone(),
        preconfigured_group: params.preconfigured_group_id.clone(),
        ambient: params.ambient_listening_type.clone(),
        broadcast: is_set(params.broadcast_ind),
        details: details(body, params, ranked(params)),
    })
}

pub(super) fn update(body: &Body) -> Result<Procedure> {
    let Some(params) = params(body) else {
        return without_info(body);
    };
    let cancels_emergency = params.emergency_ind.or(params.adhoc_emergency_ind) == Some(false);
    let cancels_alert = params.alert_ind.or(params.adhoc_alert_ind) == Some(false);
    let (group, details) = (group(params)?, details(body, params, priority(params)?));
    match details.priority {
        Priority::ImminentPeril if target::is_to_user(params) && !is_from_server(params) => {
            Err(broken(
                "F.1.3 item 10",
                "only a group call can be an imminent peril call",
            ))
        }
        Priority::ImminentPeril if cancels_emergency && !is_from_server(params) => Err(broken(
            "F.1.3 items 8b and 10",
            "one re-INVITE both cancels an emergency and starts an imminent peril",
        )),
        // A server's word that the alert stands, whatever else ends. A client's has been refused above.
        Priority::Normal if is_alert(params) => {
            let mut standing = alert(body, params)?;
            if let Procedure::Alert {
                cancels_emergency: ends,
                ..
            } = &mut standing
            {
                *ends = cancels_emergency;
            }
            Ok(standing)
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
        Priority::Normal if cancels_alert && is_from_server(params) => alert(body, params),
        Priority::Normal if cancels_alert => Err(broken(
            "F.1.3 item 9b",
            "a re-INVITE cancels an alert only with its emergency",
        )),
        Priority::Normal => Ok(Procedure::other(body)),
        _ => Ok(Procedure::Upgrade { group, details }),
    }
}

/// For a body that has `alert-ind` or its ad hoc twin.
pub(super) fn alert(body: &Body, params: &Params) -> Result<Procedure> {
    let raised = is_alert(params);
    let priority = if raised {
        Priority::EmergencyAlert
    } else {
        priority(params)?
    };
    Ok(Procedure::Alert {
        raised,
        group: group(params)?,
        cancels_emergency: !raised
            && params.emergency_ind.or(params.adhoc_emergency_ind) == Some(false),
        originated_by: params.originated_by.clone(),
        organisation: params.mc_org.clone(),
        details: details(body, params, priority),
    })
}
