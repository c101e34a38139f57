//! The relays that took a `RequestKind`. Each knows its role, and asserts no identity of its own.

use std::mem::discriminant;

use super::builders::superseded;
use super::kind::RequestKind::{self, *};
use crate::procedure::incoming::Incoming;
use crate::procedure::outgoing::{Request, Response};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, invite_fields, params_of};
use crate::procedure::relay::copies_field;
use crate::procedure::terms::{Commencement, Procedure};
use crate::sip::Hop;

/// A request of which only the method and the fields are at hand, to be answered.
pub(super) fn unread(role: Role, method: Method, headers: &Fields) -> Incoming {
    Party::default().hold(role, method, headers, Body::new())
}

fn hold(role: Role, kind: RequestKind, headers: &Fields, body: Body) -> Incoming {
    let (method, headers) = kind.spelt_out(headers);
    Party::default().hold(role, method, &headers, body)
}

/// A client's request at its participating function.
#[deprecated = "use `Server::receive` as `Role::Originating`, and `Incoming::relay`"]
#[derive(Clone, Debug)]
#[must_use]
pub struct Forward {
    incoming: Incoming,
    entry: Vec<(String, String)>,
}

impl Forward {
    pub fn new(body: Body, caller: impl Into<Uri>) -> Self {
        let incoming = hold(Role::Originating, Message, &Fields::new(), body).sent_by(caller);
        let entry = Vec::new();
        Self { incoming, entry }
    }

    setters! { incoming:
        active_aliases(aliases: impl IntoIterator<Item: AsRef<str>>) {
            *incoming = incoming.clone().active_aliases(aliases)
        }
        allow_location() { incoming.known.allows_location = true }
        fallback_location(report: Report) { incoming.known.location = Some(report) }
        allow_forced_answer() { incoming.known.allows_forced_answer = true }
    }

    setters! { entry: entry_headers(headers: &[(String, String)]) { *entry = headers.to_vec() } }

    pub fn into_request(self, mut kind: RequestKind, headers: &Fields) -> Result<Request> {
        let Self {
            mut incoming,
            entry,
        } = self;
        let request = &mut incoming.request;
        request.is_referred = kind == Refer;
        if matches!(kind, Refer | TerminatingInvite) {
            kind = OriginatingInvite;
        }
        (request.method, request.headers) = kind.spelt_out(headers);
        if request.is_referred {
            request.headers = invite_fields(headers, &entry);
        }
        // Its caller has checked `Commencement::of`, and is not refused for a forced answer.
        let headers = &mut request.headers;
        match (Commencement::of(headers), headers.get("Answer-Mode")) {
            (Ok(Some(Commencement::Manual)), Some(_)) => headers.set("Answer-Mode", "Manual"),
            (Ok(Some(Commencement::ForcedAutomatic)), _)
                if !incoming.known.allows_forced_answer =>
            {
                headers.remove("Priv-Answer-Mode");
                if Commencement::of(headers) != Ok(Some(Commencement::Manual)) {
                    headers.remove("Answer-Mode");
                }
            }
            _ => {}
        }
        let checked = Procedure::of(&request.body, kind).map(|it| discriminant(&it));
        let incoming = incoming.read()?;
        ensure! { checked.is_err() || checked == Ok(discriminant(incoming.procedure())), "6.3.1",
        "a client's request passes for a server's" => with_priority(incoming.request.gravest) }
        incoming.relay().into_request()
    }

    /// With no method to go by, it is the first that makes a known request of the body.
    pub fn into_body(self) -> Result<Body> {
        let body = self.incoming.body();
        ensure! { body.get::<McpttInfo>().is_some(), "17.3.2.1.1", "the request has no mcptt-info body" }
        let read = |kind| hold(Role::Originating, kind, &Fields::new(), body.clone()).read();
        let is_normal = Priority::of(body) == Priority::Normal;
        let in_a_call = read(ReInvite).map(|it| it.request.kind);
        let params = params_of(body);
        let is_initial = params
            .broadcast_ind
            .or(params.call_to_functional_alias_ind)
            .is_some()
            || params.associated_group_id.is_some();
        let kind = match (&params.session_type, in_a_call, read(OriginatingInvite)) {
            (_, Ok(Kind::ParticipantsChange), _) | (Some(SessionType::Private), Ok(_), Err(_)) => {
                ReInvite
            }
            (Some(_), Ok(Kind::Update), call) if (is_normal && !is_initial) || call.is_err() => {
                ReInvite
            }
            (Some(_), ..) => OriginatingInvite,
            _ if params.release_reason.is_some() => Bye,
            _ if body.get::<Presence>().is_some() => Publish,
            _ if body.get::<model::FilterSet>().is_some() => PresenceSubscribe,
            _ => Message,
        };
        let sdp = body.sdp().map(<[u8]>::to_vec);
        let body = self.into_request(kind, &Fields::new())?.body;
        Ok(sdp.into_iter().fold(body, Body::with_sdp))
    }
}

/// A request at a controlling or non-controlling function.
#[deprecated = "use `Server::receive` as `Role::Controlling`, and `Incoming::relay`"]
#[derive(Clone, Debug)]
pub struct Focus {
    incoming: Incoming,
}

impl Focus {
    pub fn new(kind: RequestKind, headers: &Fields, body: Body) -> Result<Self> {
        let role = match (kind, &params_of(&body).calling_group_id) {
            (TerminatingInvite, _) | (ReInvite | Message, Some(_)) => Role::NonControllingDown,
            _ => Role::Controlling,
        };
        let mut incoming = hold(role, kind, headers, body).read()?;
        ensure! { incoming.sender().is_some() || incoming.request.kind == Kind::Regroup, "6.3.3.1.2",
        "mcptt-calling-user-id is missing: no participating function has asserted the caller"
        => with_priority(incoming.request.gravest) }
        if incoming.request.kind == Kind::GroupCall
            && incoming.procedure().priority() == Priority::Normal
        {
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
        #[must_use] without_alert() { withhold_alert(incoming) }
        #[must_use] with_organisation(organisation: impl Into<String>) {
            incoming.known.organisation = Some(organisation.into())
        }
        #[must_use] with_ad_hoc_group(group: impl Into<Uri>, preconfigured: Option<Uri>) {
            incoming.known.group = Some(group.into());
            incoming.known.preconfigured_group = preconfigured
        }
    }

    pub fn to_member(&self, member: impl Into<Uri>) -> Result<Request> {
        self.incoming.relay().to(member).into_request()
    }

    pub fn to_members(&self) -> Request {
        let request = self.incoming.relay().to_members().into_request();
        request.expect("`new` has made it once")
    }

    /// Its caller adds warning 149.
    pub fn accept(&self) -> Response {
        let mut response = self.incoming.accept();
        response.headers.remove("Warning");
        response
    }

    pub fn alert_receipt(&self) -> Option<Request> {
        self.incoming.receipt()
    }
}

/// It let a non-controlling function deny an alert too, and nobody deny a cancellation.
fn withhold_alert(incoming: &mut Incoming) {
    let request = &mut incoming.request;
    incoming.known.denies_alert =
        request.method.is_invite() && request.procedure.priority() == Priority::EmergencyAlert;
    if incoming.known.denies_alert && request.role == Role::NonControllingDown {
        let body = request.body.to_mut();
        body.remove::<LocationInfo>();
        if let Some(McpttInfo { params, .. }) = body.get_mut() {
            (params.alert_ind, params.mc_org) = (Some(false), None);
        }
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
    let has_timer = headers.get("Session-Expires").is_some();
    match has_timer || headers.has_parameter("Contact", "isfocus") {
        true => unread(role, Method::Invite, request),
        false => unread(role, Method::Message, request),
    }
}

superseded! { "use `Incoming::relay`":
    impl for Request {
        pub fn deliver(kind: RequestKind, headers: &Fields, body: Body) -> Result<Self> {
            hold(Role::Terminating, kind, headers, body).read()?.relay().into_request()
        }
    }
    impl for Response {
        pub fn forward(status: u16, headers: &Fields, body: Body, request: &Fields) -> Self {
            answered(Role::Originating, headers, request).relay().response(status, headers, &body)
        }
        pub fn forward_from_user(
            user: impl Into<Uri>, status: u16, headers: &Fields, body: Body, request: &Fields,
        ) -> Self {
            answered(Role::Terminating, headers, request).relay().to(user).response(status, headers, &body)
        }
    }
    impl for Hop {
        pub fn copies(self, name: &str) -> bool {
            Fields::from_iter([(name, "-")]).copied(self).iter().next().is_some()
        }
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
