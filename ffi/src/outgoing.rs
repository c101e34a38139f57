//! The head of a message to send.

use std::ffi::c_char;

use mcptt_codec::procedure::{Request, Response};

use crate::body::mcptt_body;
use crate::items::{Items, MCPTT_ITEM_METHOD, mcptt_item};

/// The method or status of a message to send, and the header fields that TS 24.379 prescribes. Your SIP stack adds the
/// Request-URI, and the fields of transactions and dialogs.
pub struct mcptt_outgoing {
    status: u16,
    items: Items,
}

/// A response's status; 0 for a request.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_outgoing_status(head: Option<&mcptt_outgoing>) -> u16 {
    head.map_or(0, |head| head.status)
}

/// The item's value at `index`, from 0; NULL past the last, or if the message has no such item.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_outgoing_get(
    head: Option<&mcptt_outgoing>,
    item: mcptt_item,
    index: usize,
) -> *const c_char {
    head.map_or(std::ptr::null(), |head| head.items.get(item, index))
}

/// Frees a head.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_outgoing_free(head: Option<Box<mcptt_outgoing>>) {
    drop(head);
}

/// `size` is that of the message that it was made from.
pub(crate) fn of_request(request: Request, size: usize) -> (mcptt_outgoing, mcptt_body) {
    let mut items = Items::of_outgoing(&request);
    items.set(MCPTT_ITEM_METHOD, [request.method()]);
    let head = mcptt_outgoing { status: 0, items };
    (head, mcptt_body::new(request.body, size))
}

pub(crate) fn of_response(response: Response, size: usize) -> (mcptt_outgoing, mcptt_body) {
    let head = mcptt_outgoing {
        status: response.status(),
        items: Items::of_outgoing(&response),
    };
    (head, mcptt_body::new(response.body, size))
}
