//! One request while it is being recognised.

use std::sync::LazyLock;

use crate::Body;
use crate::error::{Error, Result};
use crate::mime::UriHeaders;
use crate::model::mcptt_info::Params;
use crate::model::resource_lists::Entry;
use crate::model::{Document, LocationInfo, McpttInfo, ResourceLists, SessionType, Uri};
use crate::priority::Priority;
use crate::procedure::role::{Method, Role};
use crate::procedure::rule::{broken, needed};
use crate::procedure::terms::{CallDetails, Indicators, Procedure};
use crate::sip::{Fields, Warning};

/// The rules that a request has broken without being refused.
#[derive(Clone, Debug, Default)]
pub(in crate::procedure) struct Findings {
    /// Those that refuse any request but a grave one.
    pub(in crate::procedure) waived: Vec<Error>,
    /// Those that peers are known to break, or that a caller may have checked already.
    pub(in crate::procedure) remarks: Vec<Error>,
}

pub(super) struct Reading<'a> {
    pub(super) role: Role,
    pub(super) method: Method,
    pub(super) is_referred: bool,
    pub(super) headers: &'a Fields,
    pub(super) body: &'a Body,
    pub(super) params: &'a Params,
    pub(super) indicators: Indicators,
    /// The gravest indicator in any part.
    pub(super) gravest: Priority,
    pub(super) findings: Findings,
}

/// Those of its mcptt-info; none if it has none.
pub(in crate::procedure) fn params_of(body: &Body) -> &Params {
    static NONE: LazyLock<Params> = LazyLock::new(Params::default);
    body.get::<McpttInfo>().map_or(&NONE, |info| &info.params)
}

pub(super) fn entries(body: &Body) -> impl Iterator<Item = &Entry> {
    body.flattened()
        .filter_map(|part| part.get())
        .flat_map(ResourceLists::entries)
}

pub(super) fn is_set(flag: Option<bool>) -> bool {
    flag == Some(true)
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        role: Role,
        method: Method,
        is_referred: bool,
        headers: &'a Fields,
        body: &'a Body,
    ) -> Self {
        let params = params_of(body);
        let indicators = Indicators::read(params);
        let gravest = Priority::of(body);
        Self {
            role,
            method,
            is_referred,
            headers,
            body,
            params,
            indicators,
            gravest,
            findings: Findings::default(),
        }
    }

    /// Refuses the request, unless that would lose an emergency or an imminent peril.
    pub(super) fn refuse_unless_grave(&mut self, error: Error) -> Result<()> {
        if self.gravest == Priority::Normal {
            return Err(error);
        }
        self.findings
            .waived
            .push(error.with_priority(Some(self.gravest)));
        Ok(())
    }

    pub(super) fn remark(&mut self, error: Error) {
        self.findings
            .remarks
            .push(error.with_priority(Some(self.gravest)));
    }

    /// For a procedure that has no place to report an indicator, which would then be lost.
    pub(super) fn check_not_grave(&self) -> Result<()> {
        check_not_grave(self.body)
    }

    pub(super) fn other(&mut self) -> Result<Procedure> {
        Ok(Procedure::Other {
            priority: self.gravest,
        })
    }

    pub(super) fn details(&self, priority: Priority) -> CallDetails {
        let params = self.params;
        let report = self
            .body
            .flattened()
            .filter_map(|part| part.get())
            .find_map(LocationInfo::report);
        CallDetails {
            priority,
            indicators: self.indicators,
            calling_user: params
                .calling_user_id
                .clone()
                .filter(|_| self.role != Role::Originating),
            client_id: params.client_id.clone(),
            functional_alias: params.functional_alias_uri.clone(),
            location: report.cloned().map(Box::new),
            called_alias: params.called_functional_alias_uri.clone(),
            is_transferred: is_set(params.call_transfer_ind),
            is_forwarded: is_set(params.call_forwarding_ind),
            is_remotely_initiated: is_set(params.remotely_initiated_call_request_ind),
            announces_transfer: is_set(params.transfer_announced_ind),
        }
    }

    /// The priority that the indicators give, whatever their combination.
    pub(super) fn ranked(&self) -> Priority {
        self.indicators.priority_after(Priority::Normal)
    }

    /// Checks the combination of indicators in an INVITE or a re-INVITE (6.3.3.1.17).
    pub(super) fn check_indicators(&mut self) -> Result<()> {
        let invalid = |rule, cause| broken(rule, cause).answered_with(Warning::INVALID_COMBINATION);
        let Indicators {
            emergency,
            imminent_peril,
            alert,
        } = self.indicators;
        let contradiction = if is_set(emergency) && is_set(imminent_peril) {
            Some(invalid(
                "F.1.3 items 8 and 10",
                "emergency-ind and imminentperil-ind are both true",
            ))
        } else if is_set(alert) && !is_set(emergency) {
            Some(invalid(
                "F.1.3 item 9a",
                "alert-ind is true in a call that is no emergency call",
            ))
        } else if self.method == Method::ReInvite && emergency.is_some() && is_set(imminent_peril) {
            Some(invalid(
                "F.1.3 items 8b and 10",
                "one re-INVITE both cancels an emergency and starts an imminent peril",
            ))
        } else {
            None
        };
        let is_invalid = !self.indicators.is_valid() && self.params.adhoc_emergency_ind.is_none();
        match contradiction {
            _ if !self.role.is_upstream() => {}
            Some(error) if self.role == Role::Originating => self.refuse_unless_grave(error)?,
            Some(error) => self.remark(error),
            None if is_invalid => self.remark(invalid(
                "6.3.3.1.17",
                "the combination of indicators is invalid",
            )),
            None => {}
        }
        Ok(())
    }

    pub(super) fn is_to_user(&self) -> bool {
        use SessionType::{AmbientListening, FirstToAnswer, Private};
        matches!(
            self.params.session_type,
            Some(Private | FirstToAnswer | AmbientListening)
        )
    }

    /// The group: the request URI up to the controlling function, and `mcptt-calling-group-id` after it.
    pub(super) fn group(&self) -> Result<Option<Uri>> {
        let calling = self.params.calling_group_id.as_ref();
        if !self.role.is_upstream() {
            return Ok(calling.cloned());
        }
        let group = self
            .params
            .request_uri
            .as_ref()
            .or(calling)
            .filter(|_| !self.is_to_user());
        if self.role == Role::Originating && calling.is_some() && calling != group {
            let cause = "a client's request has two targets, one in mcptt-calling-group-id";
            return Err(broken("F.1.3 items 3 and 6", cause));
        }
        Ok(group.cloned())
    }

    /// A part that the row has found by its media type.
    pub(super) fn document<D: Document>(&self, rule: &str) -> Result<&'a D> {
        self.body.get().ok_or_else(|| {
            broken(
                rule,
                &format!(
                    "the {} part is missing, or could not be read",
                    D::MEDIA_TYPE
                ),
            )
        })
    }

    pub(super) fn request_uri(&self, rule: &str) -> Result<Uri> {
        needed(self.params.request_uri.as_ref(), rule, "mcptt-request-uri")
    }

    /// The URIs of the list. One with headers could bring a request of its own past this server.
    pub(super) fn listed(&self) -> Result<Vec<Uri>> {
        let checked = |entry: &Entry| match needed(Some(&entry.uri), "F.1.3", "an entry's URI")? {
            uri if uri == UriHeaders::target(uri.as_str()) => Ok(uri),
            _ => Err(broken(
                "6.3.2.1.4",
                "a list entry outside a REFER has headers",
            )),
        };
        entries(self.body).map(checked).collect()
    }
}

pub(super) fn check_not_grave(body: &Body) -> Result<()> {
    if body.priority() > Some(Priority::Normal) {
        let cause = "an emergency, alert or imminent peril is indicated outside a call or an alert";
        return Err(broken("F.1.3 items 2 and 8 to 10", cause));
    }
    Ok(())
}
