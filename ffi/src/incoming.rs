//! A request that has been recognised.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use mcptt_codec::procedure::{Client, Incoming, Role, Server, decode_body};
use mcptt_codec::sip::Fields;
use mcptt_codec::{Body, Received};

use crate::arguments::{mcptt_text, octets, required, unknown};
use crate::body::mcptt_body;
use crate::error::{MCPTT_PRIORITY_UNKNOWN, Result, mcptt_error, mcptt_priority, priority_of};
use crate::hop::mcptt_hop;
use crate::items::{Items, mcptt_item};
use crate::keys::mcptt_key_store;
use crate::outcome::produce;
use crate::procedure::{MCPTT_PROCEDURE_OTHER, mcptt_procedure, procedure_of};

/// One of MCPTT_ROLE_*: the function that receives a request. Take it from where the request arrived, never from what
/// it says.
pub type mcptt_role = u32;

/// A participating function, for all that its own client sends.
pub const MCPTT_ROLE_ORIGINATING: mcptt_role = 1;
/// A non-controlling function, for what a participating function sends to a temporary group.
pub const MCPTT_ROLE_NON_CONTROLLING_UP: mcptt_role = 2;
/// A controlling function, or the owner of a group or an alias.
pub const MCPTT_ROLE_CONTROLLING: mcptt_role = 3;
/// A non-controlling function, for what the controlling one sends. Its INVITE has isfocus in Contact.
pub const MCPTT_ROLE_NON_CONTROLLING_DOWN: mcptt_role = 4;
/// A participating function, for all that another server sends to it or its client.
pub const MCPTT_ROLE_TERMINATING: mcptt_role = 5;
/// A client.
pub const MCPTT_ROLE_CLIENT: mcptt_role = 6;
/// A client, for what comes in a pre-established session that has no call.
pub const MCPTT_ROLE_CLIENT_IN_IDLE_SESSION: mcptt_role = 7;

/// A SIP request as your stack has received it.
#[repr(C)]
pub struct mcptt_request {
    /// In which role it has arrived.
    role: mcptt_role,
    /// Who receives it: a server's public service identity, or a client's MCPTT ID.
    receiver: mcptt_text,
    /// Such as "INVITE".
    method: mcptt_text,
    /// ALL its header lines, Content-Type included: only the tag of To tells a re-INVITE from a new call. The request
    /// line may precede them.
    headers: *const c_void,
    /// The octets in `headers`.
    headers_length: usize,
    /// Its body.
    body: *const c_void,
    /// The octets in `body`.
    body_length: usize,
}

/// A request that has been verified and recognised.
pub struct mcptt_incoming {
    pub(crate) incoming: Incoming,
    pub(crate) role: mcptt_role,
    pub(crate) body: mcptt_body,
    pub(crate) items: Items,
    pub(crate) active_aliases: Vec<String>,
    pub(crate) allows_objections: bool,
}

/// Decodes a request and finds its procedure. `keys` are those of the peer that the network asserts as its sender.
///
/// A request that breaks a rule of its procedure is refused, unless it is an emergency or an imminent peril.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_receive(
    request: Option<&mcptt_request>,
    keys: Option<&mcptt_key_store>,
    hop: Option<&mcptt_hop>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_incoming>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let request = required(request, "request")?.checked()?;
        let keys = &required(keys, "keys")?.0;
        let hop = required(hop, "hop")?;
        let body = decode_body(&request.headers, request.body, keys, &hop.policy)?;
        request.recognise(body, hop)
    })
}

/// What the request is. For a call by REFER, it is that call.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_procedure(incoming: Option<&mcptt_incoming>) -> mcptt_procedure {
    incoming.map_or(MCPTT_PROCEDURE_OTHER, |it| {
        procedure_of(it.incoming.procedure())
    })
}

/// How grave the request is. Look at it for every procedure: one that you do not handle can be an emergency too.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_priority(incoming: Option<&mcptt_incoming>) -> mcptt_priority {
    incoming.map_or(MCPTT_PRIORITY_UNKNOWN, |it| {
        priority_of(it.incoming.procedure().priority())
    })
}

/// The item's value at `index`, from 0; NULL past the last, or if the request has no such item.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_get(
    incoming: Option<&mcptt_incoming>,
    item: mcptt_item,
    index: usize,
) -> *const c_char {
    incoming.map_or(std::ptr::null(), |it| it.items.get(item, index))
}

/// The request's body or, for a call by REFER, that of the call.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_body(incoming: Option<&mcptt_incoming>) -> Option<&mcptt_body> {
    incoming.map(|it| &it.body)
}

/// Frees a request.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_free(incoming: Option<Box<mcptt_incoming>>) {
    drop(incoming);
}

/// An [`mcptt_request`] whose pointers have been checked.
pub(crate) struct Request<'a> {
    role: mcptt_role,
    receiver: &'a str,
    method: &'a str,
    pub(crate) headers: Fields,
    pub(crate) body: &'a [u8],
}

impl mcptt_request {
    pub(crate) fn checked(&self) -> Result<Request<'_>> {
        if !(MCPTT_ROLE_ORIGINATING..=MCPTT_ROLE_CLIENT_IN_IDLE_SESSION).contains(&self.role) {
            return Err(unknown("role", self.role));
        }
        // SAFETY: the header's rule for a pointer and its length.
        let headers = unsafe { octets(self.headers, self.headers_length, "headers") }?;
        // SAFETY: the header's rule for a pointer and its length.
        let body = unsafe { octets(self.body, self.body_length, "body") }?;
        Ok(Request {
            role: self.role,
            receiver: self.receiver.get("receiver")?,
            method: self.method.get("method")?,
            headers: Fields::parse(headers)?,
            body,
        })
    }
}

impl Request<'_> {
    pub(crate) fn recognise(
        &self,
        received: Received<Body>,
        hop: &mcptt_hop,
    ) -> Result<mcptt_incoming> {
        let mut body = mcptt_body::received(received, self.body.len());
        let incoming = self.in_its_role(std::mem::take(&mut body.body), hop)?;
        let incoming = enforced(incoming, hop.allows_objections)?;
        body.body = incoming.body().clone();
        Ok(mcptt_incoming {
            items: Items::of_incoming(&incoming),
            incoming,
            role: self.role,
            body,
            active_aliases: Vec::new(),
            allows_objections: hop.allows_objections,
        })
    }

    fn in_its_role(&self, body: Body, hop: &mcptt_hop) -> mcptt_codec::Result<Incoming> {
        let role = match self.role {
            MCPTT_ROLE_ORIGINATING => Role::Originating,
            MCPTT_ROLE_NON_CONTROLLING_UP => Role::NonControllingUp,
            MCPTT_ROLE_CONTROLLING => Role::Controlling,
            MCPTT_ROLE_NON_CONTROLLING_DOWN => Role::NonControllingDown,
            MCPTT_ROLE_TERMINATING => Role::Terminating,
            _ => return self.at_a_client(body),
        };
        let mut server = Server::new(self.receiver)?;
        if let Some(Ok(priorities)) = &hop.priorities {
            server = server.with_priorities(priorities.clone());
        }
        server.receive(role, self.method, &self.headers, body)
    }

    fn at_a_client(&self, body: Body) -> mcptt_codec::Result<Incoming> {
        // Only the requests that a client builds have its client ID.
        let client = Client::new(self.receiver, "urn:unused")?;
        match (self.role, self.method) {
            (MCPTT_ROLE_CLIENT_IN_IDLE_SESSION, "INVITE") => {
                client.receive_in_idle_session(&self.headers, body)
            }
            _ => client.receive(self.method, &self.headers, body),
        }
    }
}

pub(crate) fn enforced(incoming: Incoming, allows_objections: bool) -> Result<Incoming> {
    if allows_objections {
        Ok(incoming)
    } else {
        Ok(incoming.enforce_unless_grave()?)
    }
}
