//! Where a relayed request goes, and in what form.

use mcptt_codec::procedure::{Procedure, Relay};

use crate::arguments::{invalid, mcptt_text, unknown};
use crate::error::Result;
use crate::incoming::{MCPTT_ROLE_ORIGINATING, mcptt_incoming};
use crate::items::users;

/// One of MCPTT_ROUTE_*. A route has at most one of the first three, and none of them at the first server.
pub type mcptt_route_kind = u32;

/// From a controlling or non-controlling function: for the member at `uri`.
pub const MCPTT_ROUTE_TO: mcptt_route_kind = 1;
/// The same for all members at once. Give the body to mcptt_fan_out_new.
pub const MCPTT_ROUTE_TO_MEMBERS: mcptt_route_kind = 2;
/// For the non-controlling function of the constituent group at `uri`.
pub const MCPTT_ROUTE_TO_CONSTITUENT: mcptt_route_kind = 3;
/// A regroup, for the participating function that serves the user at `uri`. Give one for each user.
pub const MCPTT_ROUTE_TO_SERVER_OF: mcptt_route_kind = 4;
/// A first-to-answer call without the MCPTT_ITEM_USER at `uri`, whom the caller may not call. Give one for each.
pub const MCPTT_ROUTE_WITHOUT: mcptt_route_kind = 5;
/// As the MESSAGE that tells a member who is not in the call of a change of priority.
pub const MCPTT_ROUTE_AS_NOTICE: mcptt_route_kind = 6;
/// As a re-INVITE: a change of priority for a member in the call, or a call in a pre-established session.
pub const MCPTT_ROUTE_AS_RE_INVITE: mcptt_route_kind = 7;
/// A BYE as the INFO that says why a call in a pre-established session ends.
pub const MCPTT_ROUTE_AS_INFO: mcptt_route_kind = 8;

/// One thing about where a request goes, or in what form.
#[repr(C)]
pub struct mcptt_route {
    /// Which.
    kind: mcptt_route_kind,
    /// NULL, unless the kind says what it is.
    uri: mcptt_text,
}

pub(crate) fn routed<'a>(handle: &'a mcptt_incoming, route: &[mcptt_route]) -> Result<Relay<'a>> {
    check_destinations(handle, route)?;
    let mut relay = handle.incoming.relay();
    let mut served = Vec::new();
    let mut forbidden = Vec::new();
    for mcptt_route { kind, uri } in route {
        match *kind {
            MCPTT_ROUTE_TO => relay = relay.to(uri.get("uri")?),
            MCPTT_ROUTE_TO_CONSTITUENT => relay = relay.to_constituent(uri.get("uri")?),
            MCPTT_ROUTE_TO_SERVER_OF => served.push(uri.get("uri")?),
            MCPTT_ROUTE_WITHOUT => forbidden.push(uri.get("uri")?),
            switch => {
                relay = switched_on(relay, switch)?;
                uri.absent("uri")?;
            }
        }
    }
    if !forbidden.is_empty() {
        relay = relay.among(permitted(handle.incoming.procedure().call(), &forbidden)?);
    }
    Ok(relay.to_server_of(served))
}

/// The crate takes the last one, and the first server's request has none: a member would silently go uninvited.
fn check_destinations(handle: &mcptt_incoming, route: &[mcptt_route]) -> Result<()> {
    let destinations = [
        MCPTT_ROUTE_TO,
        MCPTT_ROUTE_TO_MEMBERS,
        MCPTT_ROUTE_TO_CONSTITUENT,
    ];
    let given = route.iter().filter(|it| destinations.contains(&it.kind));
    match (given.count(), handle.role) {
        (1.., MCPTT_ROLE_ORIGINATING) => Err(invalid(
            "route",
            "has a destination, which this role does not choose",
        )),
        (2.., _) => Err(invalid(
            "route",
            "has two destinations; relay once for each",
        )),
        _ => Ok(()),
    }
}

fn permitted<'a>(call: &'a Procedure, forbidden: &[&str]) -> Result<Vec<&'a str>> {
    let mut called = match call {
        Procedure::FirstToAnswerCall { .. } => {
            Vec::from_iter(users(call).into_iter().map(|it| it.as_str()))
        }
        _ => Vec::new(),
    };
    if !forbidden.iter().all(|user| called.contains(user)) {
        return Err(invalid("uri", "is none of a first-to-answer call's users"));
    }
    called.retain(|user| !forbidden.contains(user));
    Ok(called)
}

fn switched_on(relay: Relay<'_>, kind: mcptt_route_kind) -> Result<Relay<'_>> {
    match kind {
        MCPTT_ROUTE_TO_MEMBERS => Ok(relay.to_members()),
        MCPTT_ROUTE_AS_NOTICE => Ok(relay.as_notice()),
        MCPTT_ROUTE_AS_RE_INVITE => Ok(relay.as_re_invite()),
        MCPTT_ROUTE_AS_INFO => Ok(relay.as_info()),
        _ => Err(unknown("kind", kind)),
    }
}
