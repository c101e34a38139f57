//! What all builders share.

use super::refer::{self, Carrier};
use crate::error::{Error, Result};
use crate::model::location::{Report, ReportType};
use crate::model::mcptt_info::{Params, ReleaseReason};
use crate::model::resource_lists::Entry;
use crate::model::{LocationInfo, Regroup, ResourceLists, Uri};
use crate::priority::Priority;
use crate::procedure::fields::or_set;
use crate::procedure::outgoing::{Message, Request, recipient_list};
use crate::procedure::recognise::{Recognised, params_of};
use crate::procedure::role::{Method, Party, Role};
use crate::procedure::rule::broken;
use crate::procedure::terms::Indicators;
use crate::{Body, Part};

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
pub(in crate::procedure) struct Draft {
    pub(in crate::procedure) party: Party,
    pub(in crate::procedure) role: Role,
    pub(in crate::procedure) method: Method,
    pub(in crate::procedure) message: Message,
    pub(in crate::procedure) priority: Priority,
    pub(in crate::procedure) listed: Vec<Entry>,
    pub(in crate::procedure) location: Option<Report>,
    pub(super) carrier: Option<Carrier>,
    /// The first thing that has gone wrong, which the end of the builder reports.
    fault: Option<Error>,
}

impl Draft {
    pub(in crate::procedure) fn new(party: &Party, role: Role, method: Method) -> Self {
        let message = Message::default();
        Self {
            party: party.clone(),
            role,
            method,
            message,
            priority: Priority::Normal,
            listed: Vec::new(),
            location: None,
            carrier: None,
            fault: None,
        }
    }

    pub(in crate::procedure) fn params(&mut self) -> &mut Params {
        self.message.params()
    }

    pub(in crate::procedure) fn with(mut self, change: impl FnOnce(&mut Params)) -> Self {
        change(self.params());
        self
    }

    pub(in crate::procedure) fn with_part(mut self, part: impl Into<Part>) -> Self {
        self.message.body.push(part);
        self
    }

    pub(in crate::procedure) fn with_fields<'a>(
        mut self,
        fields: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        self.message.headers.extend(fields);
        self
    }

    pub(in crate::procedure) fn listing(
        mut self,
        uris: impl IntoIterator<Item: Into<Uri>>,
    ) -> Self {
        self.listed = uris.into_iter().map(Entry::new).collect();
        self
    }

    /// A BYE with no reason has no body.
    pub(in crate::procedure) fn giving(self, reason: Option<ReleaseReason>) -> Self {
        if reason.is_some() {
            self.with(|params| params.release_reason = reason)
        } else {
            self
        }
    }

    pub(in crate::procedure) fn end(self) -> Builder {
        Builder { draft: self }
    }

    /// Keeps an error for the end.
    pub(super) fn fail(&mut self, error: Error) {
        self.fault.get_or_insert(error);
    }

    pub(in crate::procedure) fn check<T>(&mut self, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.fail(error)).ok()
    }

    /// The gravest priority that was asked for stands, whatever the order of the calls.
    pub(super) fn raise(&mut self, priority: Priority) {
        self.priority = self.priority.max(priority);
    }

    pub(super) fn raise_alert(&mut self, location: Report) {
        self.raise(Priority::EmergencyAlert);
        self.location = Some(location);
    }

    pub(in crate::procedure) fn into_message(mut self) -> Message {
        if self.priority > Priority::Normal {
            Indicators::asking(self.priority).write(self.params());
        }
        if !self.listed.is_empty() {
            self.message
                .body
                .push(recipient_list(self.listed.into_iter().collect()));
        }
        if let Some(mut report) = self.location {
            if params_of(&self.message.body).alert_ind == Some(true) {
                report.report_type = ReportType::Emergency;
            }
            self.message.body.push(LocationInfo::from(report));
        }
        self.message
    }

    /// For a released function that cannot fail.
    pub(in crate::procedure) fn unchecked(self) -> Request {
        self.party
            .clone()
            .request(self.role, self.method, self.into_message())
    }

    pub(in crate::procedure) fn into_request(mut self) -> Result<Request> {
        self.fault.take().map_or(Ok(()), Err)?;
        let Self {
            party,
            role,
            method,
            carrier,
            ..
        } = self.clone();
        let mut message = self.into_message();
        check_identities(&message.body)?;
        if role == Role::Client && method.is_invite() {
            // 6.2.8.1.2, 6.2.8.1.12: a cancellation has the normal value.
            let said = Indicators::read(params_of(&message.body));
            if !said.is_empty() {
                let priorities = party.priorities.clone().unwrap_or_default();
                or_set(
                    &mut message.headers,
                    "Resource-Priority",
                    priorities.of(said.priority_after(Priority::Normal)),
                );
            }
        }
        let request = match carrier {
            Some(carrier) => refer::carry(&party, &carrier, message)?,
            None => party.request(role, method, message),
        };
        if role == Role::Client {
            let method = if method == Method::ReInvite {
                method
            } else {
                Method::of(request.method(), &request.headers)
            };
            check_as_its_server_will(method, &request)?;
        }
        Ok(request)
    }
}

pub(in crate::procedure) fn check_as_its_server_will(
    method: Method,
    request: &Request,
) -> Result<()> {
    let recognised = Recognised::of(
        Role::Originating,
        method,
        &request.headers,
        request.body.clone(),
    )?;
    recognised
        .findings
        .waived
        .into_iter()
        .next()
        .map_or(Ok(()), Err)
}

fn check_identities(body: &Body) -> Result<()> {
    let items = params_of(body).items().filter_map(|(_, text)| text);
    let listed = body
        .get()
        .into_iter()
        .flat_map(ResourceLists::entries)
        .map(|entry| &entry.uri);
    let regroup = body
        .get::<Regroup>()
        .and_then(|regroup| regroup.params.as_ref());
    let groups = regroup
        .iter()
        .flat_map(|params| &params.groups_for_regroup)
        .flat_map(|list| &list.groups);
    let users = regroup
        .iter()
        .flat_map(|params| &params.users_for_regroup)
        .flat_map(|list| &list.users);
    if items
        .chain(
            listed
                .chain(groups)
                .chain(users)
                .map(|uri| uri.as_str().into()),
        )
        .any(|text| text.is_empty())
    {
        return Err(broken(
            "F.1.3",
            "the identity of a user, a group or an alias is empty",
        ));
    }
    Ok(())
}
