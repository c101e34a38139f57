//! One message on its way through one function.

use crate::procedure::incoming::{Incoming, Known};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, params_of};
use crate::procedure::terms::{Indicators, Procedure};

/// The request URI until a member's takes its place. It can belong to nobody (RFC 2606).
pub(super) const EACH_MEMBER: &str = "sip:member@fan-out.invalid";

/// Where a request goes next.
#[derive(Clone, Debug, Default)]
pub(super) struct Route {
    pub(super) to: Option<Uri>,
    pub(super) is_to_a_constituent: bool,
    pub(super) users: Vec<Uri>,
    pub(super) permitted: Option<Vec<Uri>>,
    /// One other than that which it came by.
    pub(super) method: Option<Method>,
}

pub(super) struct Passage<'a> {
    pub(super) incoming: &'a Incoming,
    pub(super) route: &'a Route,
    /// The kind whose rows apply, and the method of the next request.
    pub(super) kind: Kind,
    pub(super) method: Method,
    /// Those of the request, or of the response to it.
    pub(super) headers: &'a Fields,
    pub(super) body: &'a Body,
    /// `None` for the request.
    pub(super) status: Option<u16>,
}

/// What a row does with its items.
#[derive(Clone, Copy)]
pub(super) enum Action {
    Copy,
    CopyIf(fn(&Passage<'_>) -> bool),
    /// The received one is dropped, and the server's own takes its place.
    Set(fn(&Passage<'_>) -> Option<Value>),
    Drop,
}

pub(super) enum Value {
    /// That of an item or a header field.
    Text(String),
    Part(Part),
    Indicators(Indicators),
}

/// The procedures that it is for, or none for all; its action; and the items, parts and header fields that it names.
pub(super) struct Row(
    pub(super) &'static [Kind],
    pub(super) Action,
    pub(super) &'static [&'static str],
);

/// In a row, any item of mcptt-info, and any known part.
pub(super) const ANY_ITEM: &str = "*";
pub(super) const ANY_PART: &str = "*/*";

impl<'a> Passage<'a> {
    /// That of the request itself, as it came.
    pub(super) fn new(incoming: &'a Incoming, route: &'a Route) -> Self {
        let request = &incoming.request;
        Self {
            incoming,
            route,
            kind: request.kind,
            method: request.method,
            headers: &request.headers,
            body: &request.body,
            status: None,
        }
    }

    pub(super) fn params(&self) -> &'a Params {
        params_of(self.body)
    }

    pub(super) fn known(&self) -> &'a Known {
        &self.incoming.known
    }

    pub(super) fn procedure(&self) -> &'a Procedure {
        self.incoming.procedure().call()
    }

    pub(super) fn role(&self) -> Role {
        match self.incoming.request.role {
            // It invites the caller's own constituent as a controlling function would (10.1.1.5.5).
            Role::NonControllingUp if self.route.to.is_some() => Role::Controlling,
            role => role,
        }
    }
}
