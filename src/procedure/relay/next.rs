//! The request that a server sends on, and the response that it passes back.

use super::passage::{Passage, Route};
use super::{engine, table, values};
use crate::Body;
use crate::error::{Error, Result};
use crate::model::Uri;
use crate::priority::Priority;
use crate::procedure::incoming::Incoming;
use crate::procedure::outgoing::{Message, Request, Response};
use crate::procedure::recognise::Kind;
use crate::procedure::role::{Method, Role};
use crate::procedure::rule::{broken, needed};
use crate::procedure::terms::{Callee, Commencement, Procedure};
use crate::sip::{Fields, Warning};

/// The request URI until a member's takes its place. It can belong to nobody (RFC 2606).
const EACH_MEMBER: &str = "sip:member@fan-out.invalid";

/// One request that a server makes of an [`Incoming`] one. The SDP never goes on: add the server's own offer.
///
/// It has what the clause of its procedure and role sets or copies, and whatever this crate does not know, which stays
/// encrypted if it came so. The rest is dropped, and [named](super::super::Outgoing::dropped).
#[derive(Clone, Debug)]
#[must_use]
pub struct Relay<'a> {
    incoming: &'a Incoming,
    route: Route,
    own: Message,
}

impl Incoming {
    /// Starts the request for the next hop. A REFER becomes the INVITE or the BYE that it asks for.
    pub fn relay(&self) -> Relay<'_> {
        let to = match self.procedure() {
            _ if self.request.role == Role::Terminating => self.target(),
            Procedure::PrivateCall {
                callee: Callee::User(user),
                ..
            } => Some(user),
            Procedure::AmbientListening { user, .. } => Some(user),
            Procedure::RemoteRequest { user, .. } | Procedure::RemoteResponse { user, .. } => {
                Some(user)
            }
            _ => None,
        };
        Relay {
            incoming: self,
            route: Route {
                to: to.cloned(),
                ..Route::default()
            },
            own: Message::default(),
        }
    }
}

impl Relay<'_> {
    setters! { route:
        /// From a controlling or non-controlling function: for this member. A request that names one user needs none.
        to(member: impl Into<Uri>) { route.to = Some(member.into()) }
        /// The same for all members at once. Give the body to [`FanOut::to_members`](crate::FanOut::to_members).
        to_members() { route.to = Some(EACH_MEMBER.into()) }
        /// For the non-controlling function of a temporary group's constituent (10.1.1.4.1.2).
        to_constituent(group: impl Into<Uri>) { route.to = Some(group.into()); route.is_to_a_constituent = true }
        /// A regroup or its removal, for the participating function that serves these users (16.2.4.1, 16.3.3.1).
        to_server_of(users: impl IntoIterator<Item: Into<Uri>>) { route.users = users.into_iter().map(Into::into).collect() }
        /// As the MESSAGE that tells a member who is not in the call of a change of priority (6.3.3.1.11).
        as_notice() { route.method = Some(Method::Message) }
        /// As a re-INVITE: a change of priority for a member who is in the call (6.3.3.1.6, 6.3.3.1.15), or a
        /// normal call in a client's pre-established session (6.3.2.2.6.3).
        as_re_invite() { route.method = Some(Method::ReInvite) }
        /// A BYE as the INFO that says why a call in a pre-established session ends (11.1.6.3.2.3).
        as_info() { route.method = Some(Method::Info) }
    }

    setters! { own:
        /// Sets the server's own session description.
        with_sdp(sdp: impl Into<Vec<u8>>) { own.set_sdp(sdp) }
        /// Sets a header field, in place of any with its name.
        with_header(name: &str, value: impl std::fmt::Display) { own.headers.set(name, value) }
    }

    /// The request.
    ///
    /// # Errors
    /// If this role does not send the procedure on in that form, or lacks what the clause has it set. The error has
    /// the answer to the received request, and its priority.
    pub fn into_request(self) -> Result<Request> {
        let request = &self.incoming.request;
        let grave = |error: Error| error.with_priority(Some(request.procedure.priority()));
        let (kind, method) = self.form().map_err(grave)?;
        self.check_knowledge(kind, method).map_err(grave)?;
        let Self {
            incoming,
            route,
            own,
        } = &self;
        let passage = Passage {
            incoming,
            route,
            kind,
            method,
            headers: &request.headers,
            body: &request.body,
            status: None,
        };
        let mut message = Message::default();
        engine::run(
            table::of_requests(request.role),
            table::FIELDS,
            &passage,
            &mut message,
        );
        if method == Method::Info && request.method == Method::Bye {
            message.headers.extend(crate::procedure::fields::OF_AN_INFO);
        }
        let mut next = incoming.party.request(request.role, method, message);
        if method == Method::Invite && request.is_referred {
            next.headers.push("Supported", "tdialog"); // 6.3.2.1.4 step 7
        }
        next.dropped
            .retain(|name| next.headers.get(name).is_none() && name != "P-Preferred-Service");
        own.headers
            .iter()
            .for_each(|(name, value)| next.headers.set(name, value));
        own.body.sdp().into_iter().for_each(|sdp| next.set_sdp(sdp));
        Ok(next)
    }

    /// What the server makes of a response to that request. Add its own SDP answer to a 2xx.
    ///
    /// A called client answers only in its own name: no verdict, alias or promise of an INFO that it gives goes on.
    pub fn response(&self, status: u16, headers: &Fields, body: &Body) -> Response {
        let Self {
            incoming, route, ..
        } = self;
        let request = &incoming.request;
        let passage = Passage {
            incoming,
            route,
            kind: request.kind,
            method: request.method,
            headers,
            body,
            status: Some(status),
        };
        let mut message = Message::default();
        engine::run(
            table::of_responses(request.role),
            table::FIELDS,
            &passage,
            &mut message,
        );
        message.dropped.retain(|name| name != "P-Asserted-Identity");
        incoming.answer(status, message)
    }

    /// The kind whose rows apply, and the method.
    fn form(&self) -> Result<(Kind, Method)> {
        let request = &self.incoming.request;
        let kind = request.kind;
        if !table::relays(request.role, kind)
            || matches!(request.method, Method::Refer | Method::Other)
            || kind == Kind::Other && request.is_referred
        {
            return Err(broken(
                "6.3.1",
                "the request is none that goes on from this function",
            )
            .with_status(403));
        }
        let has_news =
            |method| request.role.has_members() && !self.incoming.told(method).is_empty();
        let is_terminating = request.role == Role::Terminating;
        Ok(
            match self.route.method.filter(|&method| method != request.method) {
                None if kind == Kind::ParticipantsChange && request.role == Role::Controlling => {
                    (Kind::AdHoc, Method::Invite)
                }
                None => (kind, request.method),
                Some(method @ Method::Message) if has_news(method) => (Kind::Emergency, method),
                Some(method @ Method::ReInvite) if has_news(method) => (Kind::Update, method),
                Some(method @ Method::ReInvite)
                    if is_terminating
                        && kind == Kind::IncomingCall
                        && request.procedure.priority() == Priority::Normal =>
                {
                    (kind, method)
                }
                Some(method @ Method::Info) if is_terminating && kind == Kind::Release => {
                    (kind, method)
                }
                Some(_) => {
                    return Err(broken(
                        "6.3.3.1.11 and 6.3.2.2.6.3",
                        "the request has nothing to say in that form",
                    )
                    .with_status(500));
                }
            },
        )
    }

    fn check_knowledge(&self, kind: Kind, method: Method) -> Result<()> {
        let Incoming { request, known, .. } = self.incoming;
        let is_forced =
            kind == Kind::Private && request.commencement == Some(Commencement::ForcedAutomatic);
        match request.role {
            Role::Originating => {
                let caller = needed(
                    known.caller.as_ref(),
                    "10.1.1.3.1.1 step 2a",
                    "the sender's MCPTT ID",
                );
                caller.map_err(|error| error.answered_with(Warning::USER_UNKNOWN))?;
                // An emergency call goes on, and rings.
                if is_forced
                    && !known.allows_forced_answer
                    && request.procedure.priority() == Priority::Normal
                {
                    let error = broken(
                        "11.1.1.3.1.1 step 18b",
                        "the user may not force an automatic answer",
                    );
                    return Err(error.answered_with(Warning::FORCED_ANSWER_NOT_AUTHORISED));
                }
            }
            Role::NonControllingUp => {}
            _ if matches!(kind, Kind::Regroup | Kind::Release) => {}
            Role::Terminating if !matches!(method, Method::Invite | Method::Message) => {}
            Role::Terminating => drop(needed(
                self.incoming.target(),
                "6.3.2.2.5.2 step 4",
                "mcptt-request-uri",
            )?),
            _ => drop(
                needed(self.route.to.as_ref(), "6.3.3.1.2", "the member's identity")
                    .map_err(|error| error.with_status(500))?,
            ),
        }
        let is_to_an_alias = matches!(values::onward(&request.procedure), Some(Callee::Alias(_)));
        if request.role == Role::Controlling && is_to_an_alias && known.alias_holder.is_none() {
            return Err(
                broken("11.1.8.4 step 8", "nobody is known to have the alias")
                    .answered_with(Warning::NO_CALLED_PARTY),
            );
        }
        Ok(())
    }
}
