//! The relays that took a `RequestKind`. Each knows its role, and asserts no identity of its own.

use std::mem::discriminant;

use super::builders::superseded;
use super::kind::RequestKind;
use crate::Body;
use crate::error::Result;
use crate::model::location::Report;
use crate::model::{McpttInfo, Uri};
use crate::priority::Priority;
use crate::procedure::incoming::{Incoming, Known};
use crate::procedure::outgoing::{Request, Response};
use crate::procedure::recognise::{Findings, Kind, Recognised, invite_fields, params_of};
use crate::procedure::relay::copies_field;
use crate::procedure::role::{Method, Party, Role};
use crate::procedure::rule::broken;
use crate::procedure::terms::{Commencement, Procedure};
use crate::sip::{Fields, Hop, Priorities};

/// A request of which only the method and the fields are at hand, to be answered.
pub(super) fn unread(role: Role, method: Method, headers: &Fields) -> Incoming {
    let request = Recognised {
        role,
        method,
        is_referred: false,
        headers: headers.clone(),
        body: Body::new(),
        kind: Kind::Other,
        procedure: Procedure::Other {
            priority: Priority::Normal,
        },
        commencement: None,
        findings: Findings::default(),
    };
    Incoming::new(request, &Party::default())
}

fn receive(role: Role, kind: RequestKind, headers: &Fields, body: Body) -> Result<Incoming> {
    let (method, headers) = kind.spelt_out(headers);
    Ok(Incoming::new(
        Recognised::of(role, method, &headers, body)?,
        &Party::default(),
    ))
}

#[doc(hidden)]
#[deprecated = "use `Server::receive` as `Role::Originating`, and `Incoming::relay`"]
#[derive(Clone, Debug)]
#[must_use]
pub struct Forward {
    body: Body,
    known: Known,
    entry_headers: Vec<(String, String)>,
}

impl Forward {
    pub fn new(body: Body, caller: impl Into<Uri>) -> Self {
        Self {
            body,
            known: Known {
                caller: Some(caller.into()),
                ..Known::default()
            },
            entry_headers: Vec::new(),
        }
    }

    setters! { known:
        active_aliases(aliases: impl IntoIterator<Item: AsRef<str>>) { known.active_aliases = aliases.into_iter().map(|alias| alias.as_ref().into()).collect() }
        allow_location() { known.allows_location = true }
        fallback_location(report: Report) { known.location = Some(report) }
        allow_forced_answer() { known.allows_forced_answer = true }
    }

    setters! { entry_headers: entry_headers(headers: &[(String, String)]) { *entry_headers = headers.to_vec() } }

    pub fn into_request(self, kind: RequestKind, headers: &Fields) -> Result<Request> {
        let is_referred = kind == RequestKind::Refer;
        let kind = if is_referred || kind == RequestKind::TerminatingInvite {
            RequestKind::OriginatingInvite
        } else {
            kind
        };
        let (method, mut headers) = kind.spelt_out(&if is_referred {
            invite_fields(headers, &self.entry_headers)
        } else {
            headers.clone()
        });
        // Its caller has checked `Commencement::of`, and is not refused for a forced answer.
        match Commencement::of(&headers) {
            Ok(Some(Commencement::Manual)) if headers.get("Answer-Mode").is_some() => {
                headers.set("Answer-Mode", "Manual")
            }
            Ok(Some(Commencement::ForcedAutomatic)) if !self.known.allows_forced_answer => {
                headers.remove("Priv-Answer-Mode");
                headers.remove("Answer-Mode");
            }
            _ => {}
        }
        let checked = Procedure::of(&self.body, kind);
        let priority = crate::api::priority_if_any(&self.body);
        let request = Recognised::read(Role::Originating, method, is_referred, headers, self.body)
            .map_err(|error| error.with_priority(priority))?;
        if checked.is_ok_and(|checked| discriminant(&checked) != discriminant(&request.procedure)) {
            return Err(broken(
                "6.3.1",
                "a client's request passes for a server's, and would go on as another",
            )
            .with_priority(priority));
        }
        Incoming {
            request,
            party: Party::default(),
            known: self.known,
        }
        .relay()
        .into_request()
    }

    /// With no method to go by, it is the first that makes a known request of the body.
    pub fn into_body(self) -> Result<Body> {
        use RequestKind::*;
        if self.body.get::<McpttInfo>().is_none() {
            return Err(broken("17.3.2.1.1", "the request has no mcptt-info body"));
        }
        let as_client_sent = |kind| {
            receive(Role::Originating, kind, &Fields::new(), self.body.clone()).map(|it| it.request)
        };
        let is_in_a_call = |it: &Recognised| match it.kind {
            Kind::Update => {
                it.procedure.priority() == Priority::Normal
                    || as_client_sent(OriginatingInvite).is_err()
            }
            kind => kind == Kind::ParticipantsChange,
        };
        let kind = match params_of(&self.body).session_type {
            Some(_) if as_client_sent(ReInvite).is_ok_and(|it| is_in_a_call(&it)) => ReInvite,
            Some(_) => OriginatingInvite,
            None if params_of(&self.body).release_reason.is_some() => Bye,
            None if self.body.get::<crate::model::Presence>().is_some() => Publish,
            None if self.body.get::<crate::model::FilterSet>().is_some() => PresenceSubscribe,
            None => Message,
        };
        let sdp = self.body.sdp().map(<[u8]>::to_vec);
        let body = self.into_request(kind, &Fields::new())?.body;
        Ok(sdp.into_iter().fold(body, Body::with_sdp))
    }
}

#[doc(hidden)]
#[deprecated = "use `Server::receive` as `Role::Controlling`, and `Incoming::relay`"]
#[derive(Clone, Debug)]
pub struct Focus {
    incoming: Incoming,
}

impl Focus {
    pub fn new(kind: RequestKind, headers: &Fields, body: Body) -> Result<Self> {
        let is_from_controlling = kind == RequestKind::TerminatingInvite
            || kind != RequestKind::OriginatingInvite
                && params_of(&body).calling_group_id.is_some();
        let role = if is_from_controlling {
            Role::NonControllingDown
        } else {
            Role::Controlling
        };
        let mut incoming = receive(role, kind, headers, body)?;
        let priority = incoming.procedure().priority();
        if incoming.sender().is_none() && incoming.request.kind != Kind::Regroup {
            let cause = "mcptt-calling-user-id is missing: no participating function has asserted the caller";
            return Err(broken("6.3.3.1.2", cause).with_priority(Some(priority)));
        }
        if incoming.request.kind == Kind::GroupCall {
            // It is not told of the group's state, for which a normal call has the field (10.1.1.4.2 step 12).
            incoming = incoming.keep("Resource-Priority");
        }
        drop(incoming.relay().to_members().into_request()?);
        Ok(Self { incoming })
    }

    pub fn procedure(&self) -> &Procedure {
        self.incoming.procedure()
    }

    setters! { incoming:
        #[must_use] with_priorities(priorities: Priorities) { incoming.party.priorities = Some(priorities) }
        #[must_use] without_alert() { incoming.known.denies_alert = incoming.request.method != Method::Message }
        #[must_use] with_organisation(organisation: impl Into<String>) { incoming.known.organisation = Some(organisation.into()) }
        #[must_use] with_ad_hoc_group(group: impl Into<Uri>, preconfigured: Option<Uri>) {
            incoming.known.group = Some(group.into());
            incoming.known.preconfigured_group = preconfigured
        }
    }

    pub fn to_member(&self, member: impl Into<Uri>) -> Result<Request> {
        self.incoming.relay().to(member).into_request()
    }

    pub fn to_members(&self) -> Request {
        self.incoming
            .relay()
            .to_members()
            .into_request()
            .expect("`new` has made it once")
    }

    pub fn accept(&self) -> Response {
        self.incoming.accept()
    }

    pub fn alert_receipt(&self) -> Option<Request> {
        self.incoming.receipt()
    }
}

#[doc(hidden)]
#[deprecated = "use `Relay::response`"]
pub fn forward_response(body: Body) -> Body {
    let sdp = body.sdp().map(<[u8]>::to_vec);
    let response = Response::forward(200, &Fields::new(), body, &Fields::new());
    sdp.into_iter().fold(response.body, Body::with_sdp)
}

/// A response has a session's fields only if the one that it is made from has.
fn answered(role: Role, headers: &Fields, request: &Fields) -> Incoming {
    let is_of_a_session =
        headers.has_parameter("Contact", "isfocus") || headers.get("Session-Expires").is_some();
    unread(
        role,
        if is_of_a_session {
            Method::Invite
        } else {
            Method::Message
        },
        request,
    )
}

superseded! { "use `Incoming::relay`":
    impl for Request {
        pub fn deliver(kind: RequestKind, headers: &Fields, body: Body) -> Result<Self> {
            let kind = if kind == RequestKind::OriginatingInvite { RequestKind::TerminatingInvite } else { kind };
            receive(Role::Terminating, kind, headers, body)?.relay().into_request()
        }
    }
    impl for Response {
        pub fn forward(status: u16, headers: &Fields, body: Body, request: &Fields) -> Self {
            answered(Role::Originating, headers, request).relay().response(status, headers, &body)
        }
        pub fn forward_from_user(user: impl Into<Uri>, status: u16, headers: &Fields, body: Body, request: &Fields) -> Self {
            answered(Role::Terminating, headers, request).relay().to(user).response(status, headers, &body)
        }
    }
    impl for Hop {
        pub fn copies(self, name: &str) -> bool { Fields::from_iter([(name, "-")]).copied(self).iter().next().is_some() }
    }
    impl for Fields {
        pub fn copied(&self, hop: Hop) -> Self {
            let (role, kinds): (_, &[_]) = match hop {
                Hop::ToControlling => (Role::Originating, &[Some(Kind::GroupCall), Some(Kind::Subscription)]),
                Hop::PrivateToControlling => (Role::Originating, &[Some(Kind::Private)]),
                Hop::FromControlling => (Role::Controlling, &[Some(Kind::Private)]),
                Hop::ToClient => (Role::Terminating, &[Some(Kind::IncomingCall)]),
                Hop::Response => (Role::Originating, &[None]),
            };
            self.iter().filter(|&(name, _)| kinds.iter().any(|&kind| copies_field(role, kind, name))).collect()
        }
    }
}
