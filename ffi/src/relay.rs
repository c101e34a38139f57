//! What a receiver makes of a request: the next hop's request, and the answers.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use mcptt_codec::procedure::{Incoming, Relay};
use mcptt_codec::sip::Fields;

use crate::arguments::{array, invalid, mcptt_text, octets, required, unknown};
use crate::body::mcptt_body;
use crate::error::{Result, mcptt_error};
use crate::incoming::mcptt_incoming;
use crate::outcome::produce_both;
use crate::outgoing::{mcptt_outgoing, of_request, of_response};

/// One of MCPTT_ROUTE_*.
pub type mcptt_route_kind = u32;

/// From a controlling or non-controlling function: for the member at `uri`.
pub const MCPTT_ROUTE_TO: mcptt_route_kind = 1;
/// The same for all members at once. Give the body to mcptt_fan_out_new.
pub const MCPTT_ROUTE_TO_MEMBERS: mcptt_route_kind = 2;
/// For the non-controlling function of the constituent group at `uri`.
pub const MCPTT_ROUTE_TO_CONSTITUENT: mcptt_route_kind = 3;
/// A regroup, for the participating function that serves the user at `uri`. Give one for each user.
pub const MCPTT_ROUTE_TO_SERVER_OF: mcptt_route_kind = 4;
/// A first-to-answer call, for the user at `uri`, whom the caller may call. Give one for each such user.
pub const MCPTT_ROUTE_AMONG: mcptt_route_kind = 5;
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

/// One of MCPTT_ANSWER_*.
pub type mcptt_answer = u32;

/// The 200. That to an INVITE still needs its SDP.
pub const MCPTT_ANSWER_ACCEPT: mcptt_answer = 1;
/// The 180.
pub const MCPTT_ANSWER_RINGING: mcptt_answer = 2;
/// The 183.
pub const MCPTT_ANSWER_PROGRESS: mcptt_answer = 3;
/// The 403 to a user who may not start or end the emergency, imminent peril or alert.
pub const MCPTT_ANSWER_REFUSE_PRIORITY: mcptt_answer = 4;
/// From a controlling function, the request that follows its 200: the INFO that says what is granted, or the
/// MESSAGE that is an alert's receipt. Both outputs are NULL if none is due.
pub const MCPTT_ANSWER_FOLLOW_UP: mcptt_answer = 5;

/// The request for the next hop, with what its clause sets or copies. A participating function mostly needs no route.
///
/// The SDP never goes on: add your own to `body`, and encode that under the next hop's key.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_incoming_relay(
    incoming: Option<&mcptt_incoming>,
    route: *const mcptt_route,
    route_count: usize,
    head: Option<&mut MaybeUninit<Option<Box<mcptt_outgoing>>>>,
    body: Option<&mut MaybeUninit<Option<Box<mcptt_body>>>>,
) -> Option<Box<mcptt_error>> {
    produce_both((head, "head"), (body, "body"), || {
        let handle = required(incoming, "incoming")?;
        // SAFETY: the header's rule for a pointer and its length.
        let route = unsafe { array(route, route_count, "route") }?;
        let request = routed(&handle.incoming, route)?.into_request()?;
        Ok(Some(of_request(request, handle.body.size)))
    })
}

/// The response to pass back, made from that of the next hop. `route` is the one that the request was relayed with,
/// `headers` are that response's lines, and `received` is its decoded body.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_incoming_relay_response(
    incoming: Option<&mcptt_incoming>,
    route: *const mcptt_route,
    route_count: usize,
    status: u16,
    headers: *const c_void,
    headers_length: usize,
    received: Option<&mcptt_body>,
    head: Option<&mut MaybeUninit<Option<Box<mcptt_outgoing>>>>,
    body: Option<&mut MaybeUninit<Option<Box<mcptt_body>>>>,
) -> Option<Box<mcptt_error>> {
    produce_both((head, "head"), (body, "body"), || {
        let incoming = &required(incoming, "incoming")?.incoming;
        // SAFETY: the header's rule for a pointer and its length.
        let route = unsafe { array(route, route_count, "route") }?;
        // SAFETY: the header's rule for a pointer and its length.
        let headers = unsafe { octets(headers, headers_length, "headers") }?;
        let received = required(received, "received")?;
        if !(100..700).contains(&status) {
            return Err(invalid("status", "is no SIP status"));
        }
        let response =
            routed(incoming, route)?.response(status, &Fields::parse(headers)?, &received.body);
        Ok(Some(of_response(response, received.size)))
    })
}

/// Your own answer to the request.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_answer(
    incoming: Option<&mcptt_incoming>,
    answer: mcptt_answer,
    head: Option<&mut MaybeUninit<Option<Box<mcptt_outgoing>>>>,
    body: Option<&mut MaybeUninit<Option<Box<mcptt_body>>>>,
) -> Option<Box<mcptt_error>> {
    produce_both((head, "head"), (body, "body"), || {
        let incoming = &required(incoming, "incoming")?.incoming;
        let response = match answer {
            MCPTT_ANSWER_ACCEPT => incoming.accept(),
            MCPTT_ANSWER_RINGING => incoming.progress(180),
            MCPTT_ANSWER_PROGRESS => incoming.progress(183),
            MCPTT_ANSWER_REFUSE_PRIORITY => incoming.refuse_priority(),
            MCPTT_ANSWER_FOLLOW_UP => {
                let request = incoming.verdict().or_else(|| incoming.receipt());
                return Ok(request.map(|request| of_request(request, 0)));
            }
            _ => return Err(unknown("answer", answer)),
        };
        Ok(Some(of_response(response, 0)))
    })
}

fn routed<'a>(incoming: &'a Incoming, route: &[mcptt_route]) -> Result<Relay<'a>> {
    let mut relay = incoming.relay();
    let mut served = Vec::new();
    let mut permitted = Vec::new();
    for mcptt_route { kind, uri } in route {
        match *kind {
            MCPTT_ROUTE_TO => relay = relay.to(uri.get("uri")?),
            MCPTT_ROUTE_TO_CONSTITUENT => relay = relay.to_constituent(uri.get("uri")?),
            MCPTT_ROUTE_TO_SERVER_OF => served.push(uri.get("uri")?),
            MCPTT_ROUTE_AMONG => permitted.push(uri.get("uri")?),
            switch => {
                relay = switched_on(relay, switch)?;
                uri.absent("uri")?;
            }
        }
    }
    if !permitted.is_empty() {
        relay = relay.among(permitted);
    }
    Ok(relay.to_server_of(served))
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
