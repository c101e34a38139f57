//! Octets that the library gives out.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use mcptt_codec::{KeyId, Received, Wire};

use crate::outcome::{c_text, lent};

/// Octets with their Content-Type: a body for your SIP stack, a part, JSON or values.
pub struct mcptt_buffer {
    content_type: CString,
    /// With a NUL after them.
    octets: Vec<u8>,
    key_id: Option<KeyId>,
}

/// The value for the Content-Type header. It is empty for a body with no parts.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_buffer_content_type(buffer: Option<&mcptt_buffer>) -> *const c_char {
    lent(buffer.map(|buffer| &buffer.content_type))
}

/// The octets. A NUL follows them, which their length does not count. `length` may be NULL, but a body can have NULs
/// of its own.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_buffer_data(
    buffer: Option<&mcptt_buffer>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const c_char {
    if let Some(length) = length {
        length.write(buffer.map_or(0, |buffer| buffer.octets.len() - 1));
    }
    buffer.map_or(std::ptr::null(), |buffer| buffer.octets.as_ptr().cast())
}

/// After mcptt_open or mcptt_reprotect: whether a key protected what was received. If so, and unless `id` is NULL,
/// gives its ID: that is the key to answer with.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_buffer_key_id(
    buffer: Option<&mcptt_buffer>,
    id: Option<&mut MaybeUninit<u32>>,
) -> bool {
    give_key_id(buffer.and_then(|buffer| buffer.key_id), id)
}

/// Frees a buffer.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_buffer_free(buffer: Option<Box<mcptt_buffer>>) {
    drop(buffer);
}

pub(crate) fn give_key_id(key_id: Option<KeyId>, out: Option<&mut MaybeUninit<u32>>) -> bool {
    if let Some(out) = out {
        out.write(key_id.map_or(0, KeyId::get));
    }
    key_id.is_some()
}

impl mcptt_buffer {
    pub(crate) fn new(content_type: impl Into<String>, mut octets: Vec<u8>) -> Self {
        octets.reserve_exact(1);
        octets.push(0);
        Self {
            content_type: c_text(content_type),
            octets,
            key_id: None,
        }
    }
}

impl From<Wire> for mcptt_buffer {
    fn from(wire: Wire) -> Self {
        Self::new(wire.content_type().to_owned(), wire.into_bytes())
    }
}

impl From<Received<Wire>> for mcptt_buffer {
    fn from(received: Received<Wire>) -> Self {
        Self {
            key_id: received.key_id(),
            ..received.into_inner().into()
        }
    }
}
