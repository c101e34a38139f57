//! The request that a server sends on, and the response that it passes back.

use super::engine;
use super::passage::{EACH_MEMBER, Passage, Route};
use super::table::hop;
use super::values::permitted_entries;
use crate::api::priority_if_any;
use crate::procedure::fields::OF_AN_INFO;
use crate::procedure::incoming::Incoming;
use crate::procedure::outgoing::{Message, Request, Response};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, entries};
use crate::procedure::terms::Commencement;
use crate::procedure::terms::Procedure::*;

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
            _ if self.request.role == Role::Terminating => self.target().cloned(),
            PrivateCall { callee, .. } if !self.procedure().is_to_an_alias() => {
                callee.only().ok().cloned()
            }
            AmbientListening { user, .. }
            | RemoteRequest { user, .. }
            | RemoteResponse { user, .. } => Some(user.clone()),
            // 11.1.1.4.3 step 6
            _ if self.request.role == Role::Controlling
                && self.request.kind == Kind::Update
                && self.group().is_none() =>
            {
                entries(self.body()).next().map(|entry| entry.uri.clone())
            }
            _ => None,
        };
        let route = Route {
            to,
            ..Route::default()
        };
        Relay {
            incoming: self,
            route,
            own: Message::default(),
        }
    }
}

impl Relay<'_> {
    setters! { route:
        /// From a controlling or non-controlling function: for this member. A request that names one user needs none.
        /// On the way up, that makes it the call for the caller's own constituent (10.1.1.5.5).
        to(member: impl Into<Uri>) { route.to = Some(member.into()) }
        /// The same for all members at once. Give the body to [`FanOut::to_members`](crate::FanOut::to_members).
        to_members() { route.to = Some(EACH_MEMBER.into()) }
        /// For the non-controlling function of a temporary group's constituent (10.1.1.4.1.2).
        to_constituent(group: impl Into<Uri>) { route.to = Some(group.into()); route.is_to_a_constituent = true }
        /// A regroup or its removal, for the participating function that serves these users (16.2.4.1, 16.3.3.1).
        to_server_of(users: impl IntoIterator<Item: Into<Uri>>) {
            route.users = users.into_iter().map(Into::into).collect()
        }
        /// A first-to-answer call, for only those of its users whom the caller may call (11.1.1.3.1.1 step 15a).
        among(users: impl IntoIterator<Item: Into<Uri>>) {
            route.permitted = Some(users.into_iter().map(Into::into).collect())
        }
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
        let Incoming { request, party, .. } = self.incoming;
        let mut passage = Passage::new(self.incoming, &self.route);
        let priority = Some(request.procedure.priority());
        let message = pass(&mut passage).map_err(|error| error.with_priority(priority))?;

        let mut next = party.request(request.role, passage.method, message);
        match (passage.method, request.method) {
            // 6.3.2.1.4 step 7
            (Method::Invite, _) if request.is_referred => next.headers.push("Supported", "tdialog"),
            (Method::Info, Method::Bye) => next.headers.extend(OF_AN_INFO),
            _ => {}
        }
        for (name, value) in self.own.headers.iter() {
            next.headers.set(name, value);
        }
        if let Some(sdp) = self.own.body.sdp() {
            next.set_sdp(sdp);
        }
        Ok(engine::report(&passage, next))
    }

    /// What the server makes of a response to that request. Add its own SDP answer to a 2xx.
    ///
    /// A called client answers only in its own name: no verdict, alias or promise of an INFO that it gives goes on.
    pub fn response(&self, status: u16, headers: &Fields, body: &Body) -> Response {
        let mut passage = Passage::new(self.incoming, &self.route);
        let status = match (status, passage.role(), passage.kind) {
            (180, Role::Controlling, Kind::FirstToAnswer) => 183, // 11.1.1.4.2
            _ => status,
        };
        passage.headers = headers;
        passage.body = body;
        passage.status = Some(status);
        let mut message = engine::run(hop(passage.role()).responses, &passage);
        self.incoming.add_own_fields(status, &mut message);
        engine::report(&passage, message.starting(status))
    }
}

fn pass(it: &mut Passage<'_>) -> Result<Message> {
    choose_form(it)?;
    check_knowledge(it)?;
    let message = engine::run(hop(it.role()).requests, it);
    ensure! { it.kind != Kind::Other || priority_if_any(&message.body) >= it.incoming.request.gravest, "F.1.3",
    "another service's part stands in for mcptt-info, and goes on only by `keep`" => with_status(403) }
    Ok(message)
}

/// Sets the method of the next request, and the kind whose rows apply.
fn choose_form(it: &mut Passage<'_>) -> Result<()> {
    let role = it.role();
    let is_relayed = hop(role)
        .relays
        .iter()
        .any(|kinds| kinds.contains(&it.kind));
    ensure! { is_relayed && !matches!(it.method, Method::Refer | Method::Other),
    "6.3.1", "the request is none that goes on from this function" => with_status(403) }
    let asked = it.route.method.unwrap_or(it.method);
    let has_news = || role.has_members() && !it.incoming.told(asked).is_empty();
    // 6.3.2.2.6.3 step 1
    let is_normal = it.procedure().priority() == Priority::Normal
        && it.headers.get("Priv-Answer-Mode").is_none();
    let is_last = role == Role::Terminating;
    let form = match (it.kind, asked) {
        (Kind::ParticipantsChange, _) if role.has_members() => Some((Kind::AdHoc, Method::Invite)),
        _ if asked == it.method => Some((it.kind, asked)),
        (_, Method::Message) if has_news() => Some((Kind::Emergency, asked)),
        (_, Method::ReInvite) if has_news() => Some((Kind::Update, asked)),
        (Kind::IncomingCall, Method::ReInvite) if is_last && is_normal => Some((it.kind, asked)),
        (Kind::Release, Method::Info) if is_last => Some((it.kind, asked)),
        _ => None,
    };
    let unfit = || broken("6.3.3.1.11", "there is nothing to say in that form").with_status(500);
    (it.kind, it.method) = form.ok_or_else(unfit)?;
    Ok(())
}

fn check_knowledge(it: &Passage<'_>) -> Result<()> {
    let known = it.known();
    let is_named = |uri: &Option<Uri>| uri.as_ref().is_some_and(|uri| *uri != "");
    let is_addressed = is_named(&it.route.to) || matches!(it.kind, Kind::Regroup | Kind::Release);
    match it.role() {
        Role::Originating => {
            let is_forced = it.incoming.commencement() == Some(Commencement::ForcedAutomatic);
            // An emergency call goes on, and rings.
            let is_refusable =
                it.kind == Kind::Private && it.procedure().priority() == Priority::Normal;
            let unknown = match it.kind {
                Kind::Release => Warning::USER_UNKNOWN.with_status(403), // 6.3.2.1.7 step 2
                _ => Warning::USER_UNKNOWN,
            };
            ensure! { is_named(&known.caller),
            "10.1.1.3.1.1 step 2a", "the sender's MCPTT ID is missing" => answered_with(unknown) }
            ensure! { it.kind != Kind::FirstToAnswer || permitted_entries(it).next().is_some(), "11.1.1.3.1.1 step 11a",
            "the caller may call none of the users" => answered_with(Warning::FIRST_TO_ANSWER_CALLEES_NOT_AUTHORISED) }
            ensure! { !(is_forced && is_refusable) || known.allows_forced_answer, "11.1.1.3.1.1 step 18b",
            "the user may not force an automatic answer" => answered_with(Warning::FORCED_ANSWER_NOT_AUTHORISED) }
        }
        Role::Terminating if matches!(it.method, Method::Invite | Method::Message) => {
            ensure! { is_addressed, "6.3.2.2.5.2 step 4", "mcptt-request-uri is missing" }
        }
        role if role.has_members() => {
            let needs_a_holder = it.method == Method::Message && it.procedure().is_to_an_alias();
            ensure! { is_addressed, "6.3.3.1.2", "the member's identity is missing" => with_status(500) }
            ensure! { !needs_a_holder || is_named(&known.alias_holder),
            "11.1.8.4 step 8", "nobody is known to have the alias" => answered_with(Warning::NO_CALLED_PARTY) }
        }
        _ => {}
    }
    Ok(())
}
