//! Whom a request is for. One request names one target, so that what a server checks is what it forwards.

use super::rule::broken;
use crate::error::Result;
use crate::model::mcptt_info::Params;
use crate::model::{SessionType, Uri};

pub(super) fn is_to_user(params: &Params) -> bool {
    matches!(
        params.session_type,
        Some(SessionType::Private | SessionType::FirstToAnswer | SessionType::AmbientListening)
    )
}

/// A client gives its client ID, and leaves it to its server to name the caller.
fn is_from_client(params: &Params) -> bool {
    params.client_id.is_some() && params.calling_user_id.is_none()
}

/// Whether a request that can go either way is on its way from a server.
pub(super) fn is_from_server(params: &Params) -> bool {
    !is_from_client(params)
        && (params.calling_user_id.is_some() || params.calling_group_id.is_some())
}

/// Refuses a client's request whose `mcptt-calling-group-id` is not its target.
pub(super) fn check_one_group(params: &Params) -> Result<()> {
    let is_other = |group: &Uri| {
        is_to_user(params) || params.request_uri.as_ref().is_some_and(|uri| uri != group)
    };
    if params.calling_group_id.as_ref().is_some_and(is_other) {
        return Err(broken(
            "F.1.3 items 3 and 6",
            "a client's request has two targets, one in mcptt-calling-group-id",
        ));
    }
    Ok(())
}

/// As [`check_one_group`], for a request that may be a server's.
pub(super) fn check_one_group_from_client(params: &Params) -> Result<()> {
    if is_from_client(params) {
        check_one_group(params)
    } else {
        Ok(())
    }
}

/// A server names the group to a member in `mcptt-calling-group-id`, and a client to a server in the request URI.
pub(super) fn group(params: &Params) -> Result<Option<Uri>> {
    check_one_group_from_client(params)?;
    let requested = params.request_uri.as_ref().filter(|_| !is_to_user(params));
    Ok(params.calling_group_id.as_ref().or(requested).cloned())
}

/// Who a private or first-to-answer call is for. `referred` are the targets of a REFER's entries.
pub(super) fn called(params: &Params, listed: Vec<Uri>, referred: &[Uri]) -> Result<Vec<Uri>> {
    let disagree = || {
        broken(
            "11.1.1.2.1.1 steps 9 and 10",
            "the request has two targets: its list and another URI disagree",
        )
    };
    if !referred.is_empty() && !listed.is_empty() && listed != referred {
        return Err(disagree());
    }
    let called = if referred.is_empty() {
        listed
    } else {
        referred.to_vec()
    };
    match &params.request_uri {
        // F.1.3 item 3b
        Some(uri) if called.is_empty() && params.session_type == Some(SessionType::Private) => {
            Ok(vec![uri.clone()])
        }
        Some(uri) if !called.is_empty() && !called.contains(uri) => Err(disagree()),
        _ => Ok(called),
    }
}
