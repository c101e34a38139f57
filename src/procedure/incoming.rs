//! A request that has been recognised, and what its receiver knows beside it.

use std::borrow::Cow;

use super::prelude::*;
use super::recognise::{Recognised, params_of};
use super::terms::{Commencement, Procedure};
use crate::model::poc_settings::AnswerMode;

/// A request from [`Client::receive`](super::Client::receive) or [`Server::receive`](super::Server::receive).
///
/// Look at its [`procedure`](Self::procedure) and authorise it. Say what you know, and then [`accept`](Self::accept),
/// refuse or [`relay`](Self::relay) it. What is relayed is what was recognised.
#[derive(Clone, Debug)]
#[must_use]
pub struct Incoming {
    pub(super) request: Recognised<'static>,
    pub(super) party: Party,
    pub(super) known: Known,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Known {
    pub(super) caller: Option<Uri>,
    pub(super) active_aliases: Vec<Uri>,
    pub(super) allows_location: bool,
    pub(super) location: Option<Report>,
    pub(super) allows_forced_answer: bool,
    pub(super) group: Option<Uri>,
    pub(super) is_private: bool,
    pub(super) preconfigured_group: Option<Uri>,
    pub(super) state: Priority,
    /// The one that depends on that state.
    objection: Option<Error>,
    pub(super) denies_alert: bool,
    pub(super) keeps_emergency: bool,
    pub(super) organisation: Option<String>,
    pub(super) needs_affiliation: bool,
    pub(super) alias_holder: Option<Uri>,
    pub(super) has_required_members: bool,
    pub(super) answer_mode: Option<AnswerMode>,
    pub(super) kept: Vec<String>,
}

impl Party {
    /// A request that has yet to be [read](Incoming::read), or is only to be answered.
    pub(super) fn hold(
        &self,
        role: Role,
        method: Method,
        headers: &Fields,
        body: Body,
    ) -> Incoming {
        Incoming {
            request: Recognised::unread(role, method, headers, Cow::Owned(body)),
            party: self.clone(),
            known: Known::default(),
        }
    }
}

impl Incoming {
    pub(super) fn read(mut self) -> Result<Self> {
        self.request = self.request.read()?;
        Ok(self)
    }

    /// What it is.
    pub fn procedure(&self) -> &Procedure {
        &self.request.procedure
    }

    /// Its body or, for a call by REFER, that of the call.
    pub fn body(&self) -> &Body {
        &self.request.body
    }

    /// The user whom a server has asserted as its sender. At the first server, that is the one given to
    /// [`Self::sent_by`].
    pub fn sender(&self) -> Option<&Uri> {
        let params = params_of(self.body());
        let user = params.calling_user_id.as_ref();
        match self.request.role {
            Role::Originating => self.known.caller.as_ref(),
            // A function subscribes in its group's name (10.1.3.4.3).
            _ if self.request.method == Method::Subscribe => {
                user.or(params.calling_group_id.as_ref())
            }
            _ => user,
        }
    }

    /// Its request URI: the group on the way to the controlling function, and the member after it.
    pub fn target(&self) -> Option<&Uri> {
        let named = params_of(self.body()).request_uri.as_ref();
        let group = self.request.group.as_ref();
        named.or(group.filter(|_| self.request.role.is_upstream()))
    }

    /// How the called client is asked to answer this call.
    pub fn commencement(&self) -> Option<Commencement> {
        self.request.commencement
    }

    /// The rules that it breaks although it could be recognised, such as a combination of indicators that 6.3.3.1.17
    /// forbids. To enforce one, answer with [`Response::to_error`](super::Response::to_error). Each says how grave the
    /// request is: whether to refuse an emergency is for you to say.
    pub fn objections(&self) -> impl Iterator<Item = &Error> {
        let findings = &self.request.findings;
        let found = findings.waived.iter().chain(&findings.remarks);
        found.chain(&self.known.objection)
    }

    /// Enforces the objections to a request that is not grave.
    ///
    /// # Errors
    /// The first of them. Those to an emergency or an imminent peril stay in [`Self::objections`].
    pub fn enforce_unless_grave(self) -> Result<Self> {
        let is_due = |objection: &&Error| objection.priority() == Some(Priority::Normal);
        let due = self.objections().find(is_due).cloned();
        due.map_or(Ok(self), Err)
    }

    /// Controlling: the state of the group, or of the private call, before this request. A configured
    /// `Resource-Priority` that neither this nor the request bears out is then an objection (10.1.1.4.2 step 12).
    pub fn group_state(mut self, state: Priority) -> Self {
        self.known.state = state.min(Priority::Emergency);
        let highest = self.known.state.max(self.procedure().priority());
        let values = self
            .request
            .headers
            .resource_priorities()
            .unwrap_or_default();
        let is_named = |it| {
            self.party
                .priorities
                .iter()
                .any(|all| all.of(it) != all.of(highest) && values.contains(all.of(it)))
        };
        let unearned = [Priority::Emergency, Priority::ImminentPeril]
            .into_iter()
            .any(|it| it > highest && is_named(it));
        let error = broken("10.1.1.4.2 step 12", "Resource-Priority is too high").with_status(403);
        self.known.objection =
            unearned.then(|| error.with_priority(Some(self.procedure().priority())));
        self
    }

    setters! { known:
        /// Originating: the MCPTT ID that is bound to the request's `P-Asserted-Identity`. Relaying needs it.
        sent_by(user: impl Into<Uri>) { known.caller = Some(user.into()) }
        /// Originating: that user's active aliases. Any other that the request claims is dropped.
        active_aliases(aliases: impl IntoIterator<Item: AsRef<str>>) {
            known.active_aliases = aliases.into_iter().map(|alias| alias.as_ref().into()).collect()
        }
        /// Originating: the user's profile has `allow-location-info-when-talking`.
        allow_location() { known.allows_location = true }
        /// Originating: where the user is. It stands in for a missing report in an alert, and in a call that asks for
        /// the floor and may have one.
        fallback_location(report: Report) { known.location = Some(report) }
        /// Originating: the user's profile has `allow-force-auto-answer`.
        allow_forced_answer() { known.allows_forced_answer = true }
        /// Controlling: the call's group. Give it for an ad hoc call, and for a re-INVITE, which need not name one.
        in_group(group: impl Into<Uri>) { known.group = Some(group.into()) }
        /// Controlling: a re-INVITE's dialog is that of a private call, whatever group it names.
        in_private_call() { known.is_private = true }
        /// Controlling: the group whose keys an ad hoc call uses (17.4.2.2 step 11).
        preconfigured_group(group: impl Into<Uri>) { known.preconfigured_group = Some(group.into()) }
        /// Controlling: the user may not raise, or not cancel, the alert that comes with an emergency or its end.
        deny_alert() { known.denies_alert = true }
        /// Controlling: the user may cancel the alert, but not the emergency that the same MESSAGE ends (12.1.3.2).
        keep_emergency() { known.keeps_emergency = true }
        /// Controlling: the organisation of the user who raises an alert (6.3.3.1.12).
        organisation(name: impl Into<String>) { known.organisation = Some(name.into()) }
        /// Controlling: the other user must affiliate to the group that is to be selected (10.1.4.4 step 8).
        require_affiliation() { known.needs_affiliation = true }
        /// Controlling: the user whom a transfer or a forwarding to an alias goes to (11.1.8.4 step 8).
        alias_holder(user: impl Into<Uri>) { known.alias_holder = Some(user.into()) }
        /// Non-controlling: its group has members who must answer (6.3.4.1.4 step 4e).
        has_required_members() { known.has_required_members = true }
        /// Terminating: the called client's setting, which counts if the call asks for no mode (6.3.2.2.5.2 step 8).
        answer_mode(mode: AnswerMode) { known.answer_mode = Some(mode) }
        /// Any server: relays this item of mcptt-info, part or header field as it came, though its clause does not.
        /// A part goes by its media type. Nothing checks its value.
        keep(name: impl Into<String>) { known.kept.push(name.into()) }
    }
}
