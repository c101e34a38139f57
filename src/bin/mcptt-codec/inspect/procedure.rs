//! Which procedure a captured request belongs to.

use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::procedure::{Procedure, RequestKind, Role, Server};
use mcptt_codec::sip::Fields;
use mcptt_codec::{Body, Message, Result};

/// `None` for a request that can be none of MCPTT's. `telling` has its `To`, `Contact` and `Event`.
pub fn of(
    method: &str,
    telling: &Fields,
    message: &Message<'_>,
    body: &Body,
) -> Option<Result<Procedure>> {
    let kind = match RequestKind::of(method, telling)? {
        RequestKind::OriginatingInvite | RequestKind::TerminatingInvite => direction(body),
        RequestKind::Bye if body.parts().is_empty() => return None,
        // Only the fields tell a log-off, and only a client's own server gets one.
        RequestKind::Publish if telling.get("Event") == Some("poc-settings") => {
            let server = Server::new("sip:observer.invalid").ok()?;
            let headers = message.headers().collect();
            let request = server.receive(Role::Originating, method, &headers, body.clone());
            return Some(request.map(|request| request.procedure().clone()));
        }
        kind => kind,
    };
    Some(Procedure::of(body, kind))
}

/// A capture does not say which way an INVITE is going. Only a server names the group to a member.
fn direction(body: &Body) -> RequestKind {
    let is_terminating = body.get().is_some_and(|McpttInfo { params, .. }| {
        let is_from_a_server = params.calling_user_id.is_some() && params.client_id.is_none();
        params.calling_group_id.is_some()
            || is_from_a_server && body.get::<ResourceLists>().is_none()
    });
    match is_terminating {
        true => RequestKind::TerminatingInvite,
        false => RequestKind::OriginatingInvite,
    }
}
