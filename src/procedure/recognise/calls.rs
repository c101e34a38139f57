//! The readers of an initial INVITE.

use super::reading::{Reading, is_set};
use crate::Body;
use crate::error::Result;
use crate::model::{Document, LocationInfo, McpttInfo, Regroup, ResourceLists, SessionType, Uri};
use crate::priority::Priority;
use crate::procedure::outgoing::referred_session;
use crate::procedure::role::{Method, Role};
use crate::procedure::rule::{broken, needed};
use crate::procedure::terms::{CallDetails, Callee, GroupKind, Participants, Procedure};
use crate::sip::Warning;

/// Each takes far more memory than the two octets that it can be sent in.
const MOST_CRITERIA: usize = 10_000;

/// A re-INVITE with only a session description needs none.
pub(super) fn lacks_info(it: &Reading<'_>) -> bool {
    let is_plain = it.method == Method::ReInvite
        && it.body.priority().is_none()
        && check_info_is_not_cut(it.body).is_ok();
    it.body.get::<McpttInfo>().is_none() && !is_plain
}

pub(super) fn without_info(it: &mut Reading<'_>) -> Result<Procedure> {
    check_info_is_not_cut(it.body)?;
    it.other()
}

/// A part can be cut out with its signature, and the emergency with it.
pub(super) fn check_info_is_not_cut(body: &Body) -> Result<()> {
    let parts_of_a_call = [
        ResourceLists::MEDIA_TYPE,
        LocationInfo::MEDIA_TYPE,
        Regroup::MEDIA_TYPE,
    ];
    let has_an_info = body.priority().is_some();
    if !has_an_info
        && parts_of_a_call
            .iter()
            .any(|media_type| body.part(media_type).is_some())
    {
        return Err(broken("F.1.3", "the mcptt-info body is missing"));
    }
    Ok(())
}

/// The caller of a new call. An alert that lacks its emergency still makes it an emergency call.
pub(super) fn caller(it: &mut Reading<'_>) -> Result<CallDetails> {
    it.check_indicators()?;
    Ok(it.details(if is_set(it.indicators.alert) {
        Priority::EmergencyAlert
    } else {
        it.ranked()
    }))
}

/// A client's INVITE to a prearranged group always names it (10.1.1.2.4.1); its REFER need not.
pub(super) fn is_rejoin(it: &Reading<'_>) -> bool {
    let params = it.params;
    let names_nobody = params.request_uri.is_none() && params.calling_group_id.is_none();
    let by_session = it.is_referred && referred_session(it.headers).is_some();
    names_nobody
        && match params.session_type {
            Some(SessionType::Prearranged) => by_session || it.role != Role::Originating,
            Some(SessionType::Adhoc) => {
                let has_list = it.body.part(ResourceLists::MEDIA_TYPE).is_some();
                !has_list
                    && params.call_participants_criteria.is_none()
                    && !is_set(params.adhoc_grp_emg_alert_grp_ind)
            }
            _ => false,
        }
}

pub(super) fn rejoin(it: &mut Reading<'_>) -> Result<Procedure> {
    let session =
        referred_session(it.headers).map(|uri| crate::mime::UriHeaders::target(uri).into());
    Ok(Procedure::Rejoin {
        session,
        details: caller(it)?,
    })
}

pub(super) fn group(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    let is_chat = params.session_type == Some(SessionType::Chat);
    let rule = if is_chat {
        "10.1.2.2.1.1 step 13b"
    } else {
        "10.1.1.2.1.1 step 14b"
    };
    let group = needed(it.group()?.as_ref(), rule, "mcptt-request-uri")?;
    if is_chat && is_set(params.broadcast_ind) {
        it.refuse_unless_grave(broken(
            "10.1.2.2.1.1",
            "a chat group call cannot be a broadcast",
        ))?;
    }
    // A non-controlling function names its own group as the calling one (6.3.4.1.4 step 4c).
    let constituent = params
        .calling_group_id
        .as_ref()
        .filter(|&calling| *calling != group);
    let associated_group = constituent.or(params.associated_group_id.as_ref()).cloned();
    if it.role == Role::NonControllingUp {
        needed(
            associated_group.as_ref(),
            "10.1.1.5.5 step 4",
            "associated-group-id",
        )?;
    }
    Ok(Procedure::GroupCall {
        kind: if is_chat {
            GroupKind::Chat
        } else {
            GroupKind::Prearranged
        },
        group,
        broadcast: !is_chat && is_set(params.broadcast_ind),
        associated_group,
        details: caller(it)?,
    })
}

/// Who a call to users is for. One request names one target, so that what a server checks is what it sends on.
fn called(it: &mut Reading<'_>) -> Result<Vec<Uri>> {
    let rule = "11.1.1.2.1.1 steps 9 and 10";
    let unlisted = broken(rule, "no resource list names who is called");
    match (it.listed()?, &it.params.request_uri) {
        // F.1.3 item 3b
        (listed, Some(user))
            if listed.is_empty() && it.params.session_type == Some(SessionType::Private) =>
        {
            it.remark(unlisted.answered_with(Warning::NO_CALLED_PARTY));
            Ok(vec![needed(Some(user), rule, "mcptt-request-uri")?])
        }
        (listed, _) if listed.is_empty() => Err(unlisted),
        (listed, Some(user)) if !listed.contains(user) => Err(broken(
            rule,
            "the request has two targets: its list and another URI disagree",
        )),
        (listed, _) => Ok(listed),
    }
}

pub(super) fn private(it: &mut Reading<'_>) -> Result<Procedure> {
    let details = caller(it)?;
    if details.priority == Priority::ImminentPeril || is_set(it.params.broadcast_ind) {
        let error = broken(
            "F.1.3 items 10 and 11",
            "only a group call can be an imminent peril call or a broadcast",
        );
        it.refuse_unless_grave(error.answered_with(Warning::INVALID_COMBINATION))?;
    }
    let is_private = it.params.session_type == Some(SessionType::Private);
    let called = called(it)?;
    let callee = match (&called[..], is_set(it.params.call_to_functional_alias_ind)) {
        ([alias], true) => Callee::Alias(alias.clone()),
        (_, true) => {
            return Err(broken(
                "11.1.1.2.1.1 step 10b",
                "a call to a functional alias lists exactly one URI",
            ));
        }
        ([user], _) if is_private => Callee::User(user.clone()),
        _ if is_private => {
            return Err(broken(
                "11.1.1.2.1.1 step 9",
                "a private call lists exactly one user",
            ));
        }
        _ => Callee::Users(called),
    };
    Ok(if is_private {
        Procedure::PrivateCall { callee, details }
    } else {
        Procedure::FirstToAnswerCall { callee, details }
    })
}

pub(super) fn is_ambient(it: &Reading<'_>) -> bool {
    it.params.session_type == Some(SessionType::AmbientListening)
        && it.params.ambient_listening_type.is_some()
}

pub(super) fn ambient(it: &mut Reading<'_>) -> Result<Procedure> {
    match (&called(it)?[..], it.params.ambient_listening_type.clone()) {
        ([user], Some(kind)) => Ok(Procedure::AmbientListening {
            user: user.clone(),
            kind,
            details: caller(it)?,
        }),
        _ => Err(broken(
            "11.1.6.3.1.1 step 6",
            "an ambient listening call lists exactly one user",
        )),
    }
}

pub(super) fn ad_hoc(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    let criteria = params
        .call_participants_criteria
        .iter()
        .flat_map(|criteria| criteria.split(','));
    let criteria = criteria
        .map(str::trim)
        .filter(|criterion| !criterion.is_empty());
    let criteria = Vec::from_iter(criteria.take(MOST_CRITERIA + 1).map(str::to_owned));
    crate::limits::check(criteria.len(), MOST_CRITERIA, "criteria")?;
    let users = it.listed()?;
    let group = it.group()?;
    let participants = match (
        !users.is_empty(),
        !criteria.is_empty(),
        is_set(params.adhoc_grp_emg_alert_grp_ind),
    ) {
        (true, false, false) => Participants::Users(users),
        (false, true, false) => Participants::Criteria(criteria),
        // The participating function drops the list of such a call (17.3.2.1.1 step 10a).
        (_, false, true) => {
            needed(group.as_ref(), "17.2.2.1.1 step 10b", "mcptt-request-uri")?;
            Participants::FollowingAlert
        }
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
                "a call has one of participants, criteria and an earlier alert",
            ));
        }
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
    let is_ambient = matches!(
        params.session_type,
        None | Some(SessionType::AmbientListening)
    );
    Ok(Procedure::IncomingCall {
        session_type: params.session_type.clone(),
        called: params.request_uri.clone(),
        group: params.calling_group_id.clone(),
        preconfigured_group: params.preconfigured_group_id.clone(),
        ambient: params.ambient_listening_type.clone().filter(|_| is_ambient),
        broadcast: is_set(params.broadcast_ind),
        details: it.details(it.ranked()),
    })
}
