//! The next hop's request, and the response that goes back.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use mcptt_codec::sip::Fields;

use crate::arguments::{array, invalid, octets, required};
use crate::body::mcptt_body;
use crate::error::mcptt_error;
use crate::incoming::{mcptt_incoming, mcptt_incoming_priority};
use crate::outcome::produce_both;
use crate::outgoing::{mcptt_outgoing, of_request, of_response};
use crate::route::{mcptt_route, routed};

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
        let request = routed(handle, route)?.into_request()?;
        Ok(Some(of_request(request, handle.body.size)))
    })
    .map(|error| error.about(mcptt_incoming_priority(incoming)))
}

/// The response to pass back, made from that of the next hop. `route` is the one that the request was relayed with,
/// `headers` are that response's lines, and `received` is its decoded body, or NULL if it has none.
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
        let handle = required(incoming, "incoming")?;
        // SAFETY: the header's rule for a pointer and its length.
        let route = unsafe { array(route, route_count, "route") }?;
        // SAFETY: the header's rule for a pointer and its length.
        let headers = unsafe { octets(headers, headers_length, "headers") }?;
        let empty = mcptt_body::default();
        let received = received.unwrap_or(&empty);
        if !(100..700).contains(&status) {
            return Err(invalid("status", "is no SIP status"));
        }
        let response =
            routed(handle, route)?.response(status, &Fields::parse(headers)?, &received.body);
        Ok(Some(of_response(response, received.size)))
    })
    .map(|error| error.about(mcptt_incoming_priority(incoming)))
}
