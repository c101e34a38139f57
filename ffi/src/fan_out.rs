//! One body for many members.

use std::mem::MaybeUninit;

use mcptt_codec::{Body, FanOut, Profile};
use self_cell::self_cell;

use crate::arguments::{mcptt_text, required};
use crate::body::{mcptt_body, mcptt_body_priority};
use crate::buffer::mcptt_buffer;
use crate::error::{MCPTT_PRIORITY_UNKNOWN, mcptt_error, mcptt_priority};
use crate::hop::mcptt_hop;
use crate::keys::mcptt_key;
use crate::outcome::produce;

/// A body that is written once, and then sealed for each member under that member's key.
pub struct mcptt_fan_out {
    prepared: WithItsSources,
    priority: mcptt_priority,
}

self_cell!(
    struct WithItsSources {
        owner: (Body, Profile),
        #[covariant]
        dependent: FanOut,
    }
);

/// Prepares a body. `path` names the one item that differs from member to member, which must have a value in `body`.
///
/// `path` is NULL for an MCPTT request, such as one from MCPTT_ROUTE_TO_MEMBERS: the member's ID then becomes
/// mcptt-request-uri, and the URI of a resource list's one entry.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_fan_out_new(
    body: Option<&mcptt_body>,
    path: mcptt_text,
    hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_fan_out>>>>,
) -> Option<Box<mcptt_error>> {
    let priority = mcptt_body_priority(body);
    produce(out, || {
        let body = required(body, "body")?.body.clone();
        let profile = required(hop, "hop")?.profile.clone();
        let path = path.optional("path")?;
        let prepared = WithItsSources::try_new((body, profile), |(body, profile)| match path {
            Some(path) => FanOut::new(body, profile, &[path]),
            None => FanOut::to_members(body, profile),
        })?;
        Ok(mcptt_fan_out { prepared, priority })
    })
    .map(|error| error.about(priority))
}

/// The body for one member, under that member's key. `key` is NULL only if the hop neither encrypts nor signs.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_fan_out_seal(
    fan_out: Option<&mcptt_fan_out>,
    member: mcptt_text,
    key: Option<&mcptt_key>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_buffer>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let fan_out = required(fan_out, "fan_out")?.prepared.borrow_dependent();
        let values = [member.get("member")?];
        let wire = match key {
            Some(key) => fan_out.seal(&key.0, &values)?,
            None => fan_out.seal_keyless(&values)?,
        };
        Ok(wire.into())
    })
    .map(|error| error.about(fan_out.map_or(MCPTT_PRIORITY_UNKNOWN, |it| it.priority)))
}

/// Frees a fan-out.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_fan_out_free(fan_out: Option<Box<mcptt_fan_out>>) {
    drop(fan_out);
}
