//! One request while it is being recognised.

use std::sync::LazyLock;

use crate::mime::UriHeaders;
use crate::procedure::prelude::*;
use crate::procedure::terms::{CallDetails, Indicators, Procedure};

/// The rules that a request has broken without being refused.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// Those that refuse any request but a grave one.
    pub(crate) waived: Vec<Error>,
    /// Those that peers are known to break, or that a caller may have checked already.
    pub(crate) remarks: Vec<Error>,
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
pub(crate) fn params_of(body: &Body) -> &Params {
    static NONE: LazyLock<Params> = LazyLock::new(Params::default);
    body.get::<McpttInfo>().map_or(&NONE, |info| &info.params)
}

pub(crate) fn entries(body: &Body) -> impl Iterator<Item = &Entry> {
    body.flattened()
        .filter_map(|part| part.get())
        .flat_map(ResourceLists::entries)
}

pub(crate) fn is_plain(uri: &Uri) -> bool {
    *uri != "" && *uri == UriHeaders::target(uri.as_str())
}

pub(super) fn is_set(flag: Option<bool>) -> bool {
    flag == Some(true)
}

impl<'a> Reading<'a> {
    /// Refuses the request, unless that would lose an emergency or an imminent peril.
    pub(super) fn refuse_unless_grave(&mut self, error: Error) -> Result<()> {
        if self.gravest == Priority::Normal {
            return Err(error);
        }
        let error = error.with_priority(Some(self.gravest));
        self.findings.waived.push(error);
        Ok(())
    }

    pub(super) fn remark(&mut self, error: Error) {
        let error = error.with_priority(Some(self.gravest));
        self.findings.remarks.push(error);
    }

    pub(super) fn is(&self, session_type: SessionType) -> bool {
        self.params.session_type == Some(session_type)
    }

    pub(super) fn is_for(&self, package: &str) -> bool {
        let event = self.headers.values("Event").next();
        event.is_some_and(|event| event.head() == package)
    }

    pub(super) fn has(&self, media_type: &str) -> bool {
        self.body.part(media_type).is_some()
    }

    pub(super) fn has_parts_of_a_call(&self) -> bool {
        check_info_is_not_cut(self.body).is_err()
    }

    pub(super) fn location(&self) -> impl Iterator<Item = &'a LocationItem> {
        let documents = self.body.flattened().filter_map(Part::get::<LocationInfo>);
        documents.flat_map(|location| &location.items)
    }

    pub(super) fn other(&self) -> Result<Procedure> {
        Ok(Procedure::Other {
            priority: self.gravest,
        })
    }

    pub(super) fn details(&self, priority: Priority) -> CallDetails {
        let params = self.params;
        let location = self.location().find_map(|item| match item {
            LocationItem::Report(report) => Some(Box::new(report.clone())),
            _ => None,
        });
        let is_asserted = self.role != Role::Originating;
        CallDetails {
            priority,
            indicators: self.indicators,
            calling_user: params.calling_user_id.clone().filter(|_| is_asserted),
            client_id: params.client_id.clone(),
            functional_alias: params.functional_alias_uri.clone(),
            location,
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
        let said = self.indicators;
        let is_plain = self.params.adhoc_emergency_ind.is_none();
        let (rule, cause) = match (said.emergency, said.imminent_peril, said.alert) {
            _ if !self.role.is_upstream() => return Ok(()),
            (Some(false), None, _) if self.role != Role::Originating => return Ok(()),
            (Some(true), Some(true), _) => {
                ("F.1.3 items 8 and 10", "both priorities are asked for")
            }
            (None | Some(false), _, Some(true)) => ("F.1.3 item 9a", "the alert has no emergency"),
            (Some(false), Some(true), _) if self.method == Method::ReInvite => (
                "F.1.3 items 8b and 10",
                "it both ends and starts a priority",
            ),
            _ if is_plain && !said.is_valid() => {
                self.remark(invalid("6.3.3.1.17", "the indicators do not go together"));
                return Ok(());
            }
            _ => return Ok(()),
        };
        if self.role == Role::Originating {
            return self.refuse_unless_grave(invalid(rule, cause));
        }
        self.remark(invalid(rule, cause));
        Ok(())
    }

    pub(super) fn is_to_user(&self) -> bool {
        use SessionType::{AmbientListening, FirstToAnswer, Private};
        self.is(Private) || self.is(FirstToAnswer) || self.is(AmbientListening)
    }

    /// The request URI up to the controlling function, and `mcptt-calling-group-id` after it.
    pub(super) fn group(&self) -> Option<Uri> {
        let calling = self.params.calling_group_id.clone();
        match self.role.is_upstream() {
            true if self.method.is_invite() && self.is_to_user() => None,
            true => self.params.request_uri.clone().or(calling),
            false => calling,
        }
    }

    /// A part that the row has found by its media type.
    pub(super) fn document<D: Document>(&self, rule: &str) -> Result<&'a D> {
        let cause = format!("the {} part could not be read", D::MEDIA_TYPE);
        self.body.get().ok_or_else(|| broken(rule, &cause))
    }

    pub(super) fn request_uri(&self, rule: &str) -> Result<Uri> {
        needed(&self.params.request_uri, rule, "mcptt-request-uri")
    }

    /// The URIs of the list. One with headers could bring a request of its own past this server.
    pub(super) fn listed(&self) -> Result<Vec<Uri>> {
        let uris = Vec::from_iter(entries(self.body).map(|entry| entry.uri.clone()));

        ensure! { uris.iter().all(is_plain), "6.3.2.1.4", "an entry is empty, or has headers outside a REFER" }
        Ok(uris)
    }
}

pub(super) fn invalid(rule: &str, cause: &str) -> Error {
    broken(rule, cause).answered_with(Warning::INVALID_COMBINATION)
}

/// For a procedure that has no place to report an indicator, which would then be lost.
pub(super) fn check_not_grave(body: &Body) -> Result<()> {
    ensure! { body.priority() <= Some(Priority::Normal), "F.1.3 items 2 and 8 to 10",
    "an emergency, alert or imminent peril is indicated outside a call or an alert" }
    Ok(())
}

/// A part can be cut out with its signature, and the emergency with it.
pub(super) fn check_info_is_not_cut(body: &Body) -> Result<()> {
    let of_a_call = [
        ResourceLists::MEDIA_TYPE,
        LocationInfo::MEDIA_TYPE,
        model::Regroup::MEDIA_TYPE,
    ];
    let is_of_a_call = of_a_call.iter().any(|name| body.part(name).is_some());
    ensure! { body.priority().is_some() || !is_of_a_call, "F.1.3", "the mcptt-info body is missing" }
    Ok(())
}
