//! Protecting and opening a body.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use crate::arguments::{mcptt_text, octets, required};
use crate::body::{mcptt_body, mcptt_body_priority};
use crate::buffer::mcptt_buffer;
use crate::error::mcptt_error;
use crate::hop::mcptt_hop;
use crate::keys::{mcptt_key, mcptt_key_store};
use crate::outcome::produce;

/// Encrypts and signs a clear body, and keeps every other octet. Send it with the new Content-Type.
///
/// `content_type` is the value of that header, or "" if there is none. `key` may be NULL if the hop neither encrypts
/// nor signs. Both hold for the next four functions too.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_protect(
    content_type: mcptt_text,
    data: *const c_void,
    length: usize,
    key: Option<&mcptt_key>,
    hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let content_type = content_type.get("content_type")?;
        // SAFETY: the header's rule for a pointer and its length.
        let data = unsafe { octets(data, length, "data") }?;
        let protection = required(hop, "hop")?.protection(key);
        Ok(mcptt_codec::protect(content_type, data, &protection)?.into())
    })
}

/// Verifies and decrypts a body, removes its signatures, and keeps every other octet. `keys` are the sender's.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_open(
    content_type: mcptt_text,
    data: *const c_void,
    length: usize,
    keys: Option<&mcptt_key_store>,
    hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let content_type = content_type.get("content_type")?;
        // SAFETY: the header's rule for a pointer and its length.
        let data = unsafe { octets(data, length, "data") }?;
        let keys = &required(keys, "keys")?.0;
        let policy = &required(hop, "hop")?.policy;
        Ok(mcptt_codec::open(content_type, data, keys, policy)?.into())
    })
}

/// Takes a body from one hop's keys to the next's. Unlike mcptt_open followed by mcptt_protect, it encrypts again
/// whatever arrived encrypted.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_reprotect(
    content_type: mcptt_text,
    data: *const c_void,
    length: usize,
    keys: Option<&mcptt_key_store>,
    hop: Option<&mcptt_hop>,
    next_key: Option<&mcptt_key>,
    next_hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let content_type = content_type.get("content_type")?;
        // SAFETY: the header's rule for a pointer and its length.
        let data = unsafe { octets(data, length, "data") }?;
        let keys = &required(keys, "keys")?.0;
        let policy = &required(hop, "hop")?.policy;
        let protection = required(next_hop, "next_hop")?.protection(next_key);
        Ok(mcptt_codec::reprotect(content_type, data, keys, policy, &protection)?.into())
    })
}

/// Verifies and decrypts a body, and reads its documents.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_decode(
    content_type: mcptt_text,
    data: *const c_void,
    length: usize,
    keys: Option<&mcptt_key_store>,
    hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_body>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let content_type = content_type.get("content_type")?;
        // SAFETY: the header's rule for a pointer and its length.
        let data = unsafe { octets(data, length, "data") }?;
        let keys = &required(keys, "keys")?.0;
        let policy = &required(hop, "hop")?.policy;
        let received = mcptt_codec::decode(content_type, data, keys, policy)?;
        Ok(mcptt_body::received(received, length))
    })
}

/// Writes, encrypts and signs a body.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_encode(
    body: Option<&mcptt_body>,
    key: Option<&mcptt_key>,
    hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let body = &required(body, "body")?.body;
        let protection = required(hop, "hop")?.protection(key);
        Ok(mcptt_codec::encode(body, &protection)?.into())
    })
    .map(|error| error.about(mcptt_body_priority(body)))
}
