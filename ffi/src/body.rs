//! A body in clear.

use std::ffi::{CString, c_char, c_void};
use std::mem::MaybeUninit;

use mcptt_codec::procedure::Priority;
use mcptt_codec::{Body, KeyId, Part, Protection, Received, encode, json, sip};

use crate::arguments::{mcptt_text, octets, required};
use crate::buffer::{give_key_id, mcptt_buffer};
use crate::error::{MCPTT_PRIORITY_UNKNOWN, Result, mcptt_error, mcptt_priority, priority_of};
use crate::outcome::{c_text, guarded, lent, produce, produce_if_any};

/// The parts of a body, in clear.
#[derive(Default)]
pub struct mcptt_body {
    pub(crate) body: Body,
    key_id: Option<KeyId>,
    deviations: Vec<CString>,
    /// That of what it was made from, which bounds its JSON.
    pub(crate) size: usize,
}

/// Reads a body from the JSON that mcptt_body_to_json gives. `{"parts": []}` is an empty one.
///
/// A few octets can stand for a model of 4 kB, so do not pass it a peer's JSON.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_body_from_json(
    json: *const c_void,
    length: usize,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_body>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        // SAFETY: the header's rule for a pointer and its length.
        let text = unsafe { octets(json, length, "json") }?;
        let body = json::read(text).map_err(mcptt_error::json)?;
        Ok(mcptt_body::new(body, length))
    })
}

/// All of the body as JSON, an access token included: what `mcptt-codec decode` prints under "body".
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_to_json(
    body: Option<&mcptt_body>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let body = required(body, "body")?;
        let mut text = Vec::new();
        json::write(&body.body, body.size, &mut text).map_err(mcptt_error::json)?;
        Ok(mcptt_buffer::new("application/json", text))
    })
}

/// Adds a part as octets. SDP comes first, in place of any other. XML is protected like the rest when it is encoded,
/// but it is not read: after an mcptt-info, mcptt_body_priority is unknown.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_body_add_part(
    body: Option<&mut mcptt_body>,
    content_type: mcptt_text,
    data: *const c_void,
    length: usize,
) -> Option<Box<mcptt_error>> {
    guarded(|| {
        let body = required(body, "body")?;
        let content_type = content_type.get("content_type")?;
        // SAFETY: the header's rule for a pointer and its length.
        let data = unsafe { octets(data, length, "data") }?;
        let part = Part::new(content_type, data);
        if part.is(sip::SDP) {
            body.body = std::mem::take(&mut body.body).with_sdp(data);
        } else {
            body.body.push(part);
        }
        body.size += length;
        Ok(())
    })
    .err()
}

/// The part at `index`, from 0; NULL past the last. A document comes as clear XML. For an inner multipart or a
/// message/sip part it is the body inside that.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_part(
    body: Option<&mcptt_body>,
    index: usize,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce_if_any(out, || {
        let part = required(body, "body")?.body.parts().get(index);
        part.map(in_clear).transpose()
    })
}

/// The text of each item that `path` names; NULL if there is none. mcptt_buffer_data is the first, as a C string. Each
/// ends in a NUL that the length counts, so `for (p = data; p < data + length; p += strlen(p) + 1)` visits all.
///
/// A path is such as "mcptt-request-uri" or "entry/@uri". A boolean is "true" or "false". Nothing passes for absent: it
/// is an error if the path is a slip for a known item, or if the item may be in a part that was not read.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_items(
    body: Option<&mcptt_body>,
    path: mcptt_text,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce_if_any(out, || {
        let values = required(body, "body")?.body.items(path.get("path")?)?;
        let text = String::from_iter(values.into_iter().map(|value| value + "\0"));
        Ok((!text.is_empty()).then(|| mcptt_buffer::new("text/plain", text.into())))
    })
}

/// The gravest indicator that is true in the body, of any service. It is unknown if that is no emergency, and a part
/// that could say otherwise is there as octets alone.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_priority(body: Option<&mcptt_body>) -> mcptt_priority {
    let priority = guarded(|| Ok(Priority::of_if_known(&required(body, "body")?.body)));
    priority
        .ok()
        .flatten()
        .map_or(MCPTT_PRIORITY_UNKNOWN, priority_of)
}

/// As mcptt_buffer_key_id, for a body that was received.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_key_id(
    body: Option<&mcptt_body>,
    id: Option<&mut MaybeUninit<u32>>,
) -> bool {
    give_key_id(body.and_then(|body| body.key_id), id)
}

/// What was tolerated while the body was read, such as a part that is kept unreadable; NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_deviation(body: Option<&mcptt_body>, index: usize) -> *const c_char {
    lent(body.and_then(|body| body.deviations.get(index)))
}

/// Frees a body.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_body_free(body: Option<Box<mcptt_body>>) {
    drop(body);
}

impl mcptt_body {
    pub(crate) fn new(body: Body, size: usize) -> Self {
        Self {
            body,
            size,
            ..Self::default()
        }
    }

    pub(crate) fn received(received: Received<Body>, size: usize) -> Self {
        let deviations = received.deviations().iter();
        Self {
            key_id: received.key_id(),
            deviations: deviations.map(|it| c_text(it.to_string())).collect(),
            body: received.into_inner(),
            size,
        }
    }
}

fn in_clear(part: &Part) -> Result<mcptt_buffer> {
    if let Some(octets) = part.bytes() {
        return Ok(mcptt_buffer::new(part.content_type(), octets.to_vec()));
    }
    let document = Body::from_iter(part.document().cloned());
    Ok(encode(part.body().unwrap_or(&document), &Protection::none())?.into())
}
