//! What all builders share.

use super::refer::{self, Carrier};
use crate::model::Regroup;
use crate::model::location::ReportType;
use crate::procedure::outgoing::{Message, Request, recipient_list};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Recognised, params_of};
use crate::procedure::terms::Indicators;

builder! {
    /// A request that has no options of its own.
    Builder
}

impl Builder {
    setters! { draft:
        /// Adds a part, such as a location report that rides along, or a MIKEY message.
        with_part(part: impl Into<Part>) { draft.message.body.push(part) }
    }
}

/// A request before it is put together and checked.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub(crate) party: Party,
    pub(crate) role: Role,
    pub(crate) method: Method,
    pub(crate) message: Message,
    pub(crate) priority: Priority,
    pub(crate) listed: Vec<Entry>,
    pub(crate) location: Option<Report>,
    pub(super) carrier: Option<Carrier>,
    /// The first thing that has gone wrong, which the end of the builder reports.
    fault: Option<Error>,
}

/// A builder, or the draft itself.
pub(crate) trait FromDraft {
    fn from_draft(draft: Draft) -> Self;
}

impl FromDraft for Draft {
    fn from_draft(draft: Draft) -> Self {
        draft
    }
}

impl Draft {
    pub(crate) fn new(party: &Party, role: Role, method: Method) -> Self {
        Self {
            party: party.clone(),
            role,
            method,
            message: Message::default(),
            priority: Priority::Normal,
            listed: Vec::new(),
            location: None,
            carrier: None,
            fault: None,
        }
    }

    pub(crate) fn params(&mut self) -> &mut Params {
        self.message.params()
    }

    pub(crate) fn with_part(mut self, part: impl Into<Part>) -> Self {
        self.message.body.push(part);
        self
    }

    pub(crate) fn with_fields<const N: usize>(mut self, fields: [(&str, &str); N]) -> Self {
        self.message.headers.extend(fields);
        self
    }

    pub(crate) fn listing(mut self, uris: impl IntoIterator<Item: Into<Uri>>) -> Self {
        self.listed = uris.into_iter().map(Entry::new).collect();
        self
    }

    pub(crate) fn end<B: FromDraft>(self) -> B {
        B::from_draft(self)
    }

    /// Keeps any error of `change` for the end.
    pub(crate) fn attempt(&mut self, change: impl FnOnce(&mut Self) -> Result<()>) {
        let outcome = change(self);
        self.fault = self.fault.take().or(outcome.err());
    }

    pub(crate) fn trying(mut self, change: impl FnOnce(&mut Self) -> Result<()>) -> Self {
        self.attempt(change);
        self
    }

    /// The gravest priority that was asked for stands, whatever the order of the calls.
    pub(super) fn raise(&mut self, priority: Priority) {
        self.priority = self.priority.max(priority);
    }

    pub(super) fn raise_alert(&mut self, location: Report) {
        self.raise(Priority::EmergencyAlert);
        self.location = Some(location);
    }

    /// The fields and the body, with no check.
    pub(crate) fn assemble(&mut self) -> Message {
        let mut out = std::mem::take(&mut self.message);
        if self.priority > Priority::Normal {
            let said = Indicators::read(out.params());
            let asking = Indicators::asking(self.priority);
            asking.zip(said, Option::or).write(out.params());
        }
        let said = Indicators::read(params_of(&out.body));
        if self.role == Role::Client && self.method.is_invite() && !said.is_empty() {
            // 6.2.8.1.2, 6.2.8.1.12: a cancellation has the normal value.
            let priority = said.priority_after(Priority::Normal);
            let value = self.party.resource_priority(priority);
            out.headers.or_set("Resource-Priority", value);
        }
        if !self.listed.is_empty() {
            out.body
                .push(recipient_list(self.listed.drain(..).collect()));
        }
        if let Some(mut report) = self.location.take() {
            if said.alert == Some(true) {
                report.report_type = ReportType::Emergency;
            }
            out.body.push(LocationInfo::from(report));
        }
        out
    }

    /// A client's request is checked as its server will check it.
    pub(crate) fn into_request(mut self) -> Result<Request> {
        self.fault.take().map_or(Ok(()), Err)?;
        let mut message = self.assemble();
        check_identities(&message.body)?;
        let is_valid = Indicators::read(params_of(&message.body)).is_valid();
        ensure! { self.priority == Priority::Normal || is_valid, "6.3.3.1.17", "it both ends and starts a priority" }
        if let Some(carrier) = &self.carrier {
            refer::carry(carrier, &mut message)?;
            self.method = Method::Refer;
        }
        let out = self.party.request(self.role, self.method, message);
        if self.role == Role::Client {
            Recognised::strictly(Role::Originating, self.method, &out.headers, &out.body)?;
        }
        Ok(out)
    }
}

fn check_identities(body: &Body) -> Result<()> {
    let mut uris = Vec::<&Uri>::new();
    for list in body.flattened().filter_map(Part::get::<ResourceLists>) {
        uris.extend(list.entries().map(|entry| &entry.uri));
    }
    if let Some(it) = body.get().and_then(|it: &Regroup| it.params.as_ref()) {
        uris.extend(it.groups_for_regroup.iter().flat_map(|list| &list.groups));
        uris.extend(it.users_for_regroup.iter().flat_map(|list| &list.users));
    }
    let mut items = params_of(body).items().filter_map(|(_, text)| text);
    ensure! { items.all(|text| !text.is_empty()) && uris.iter().all(|uri| **uri != ""), "F.1.3",
    "the identity of a user, a group or an alias is empty" }
    Ok(())
}
