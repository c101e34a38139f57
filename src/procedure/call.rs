//! What the builders of all calls share.

use super::outgoing::Request;
use super::recipients::recipient_list;
use super::recognise::RequestKind;
use crate::Body;
use crate::error::Result;
use crate::model::location::{Report, ReportType};
use crate::model::mcptt_info::Params;
use crate::model::resource_lists::{CopyControl, Entry};
use crate::model::{LocationInfo, McpttInfo, SessionType, Uri};
use crate::priority::Priority;
use crate::sip::Priorities;

/// A call's bodies, before they are put together.
#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub(super) info: McpttInfo,
    pub(super) priority: Priority,
    /// The user has raised an alert before, so `alert-ind` stays out (6.2.8.1.1 step 4).
    pub(super) alert_is_outstanding: bool,
    pub(super) invited: Vec<Uri>,
    /// The invited user's URI is not to be shown (RFC 5364).
    pub(super) is_anonymous: bool,
    pub(super) location: Option<Report>,
    pub(super) priorities: Priorities,
}

/// A builder that keeps a `Draft`.
pub(super) trait WithDraft {
    fn draft(&mut self) -> &mut Draft;
}

impl Draft {
    pub(super) fn new(session_type: SessionType) -> Self {
        let mut draft = Self::default();
        draft.params().session_type = Some(session_type);
        draft
    }

    pub(super) fn params(&mut self) -> &mut Params {
        &mut self.info.params
    }

    /// The gravest priority that was asked for stands, whatever the order of the calls.
    pub(super) fn raise(&mut self, priority: Priority) {
        self.priority = self.priority.max(priority);
    }

    pub(super) fn into_request(self, kind: RequestKind) -> Result<Request> {
        let priorities = self.priorities.clone();
        Request::from_client(kind, self.into_body(), &priorities)
    }

    pub(super) fn into_body(mut self) -> Body {
        let params = &mut self.info.params;
        match self.priority {
            Priority::Normal => {}
            Priority::ImminentPeril => params.imminent_peril_ind = Some(true),
            Priority::Emergency => {
                (params.emergency_ind, params.alert_ind) =
                    (Some(true), (!self.alert_is_outstanding).then_some(false))
            }
            Priority::EmergencyAlert => {
                (params.emergency_ind, params.alert_ind) = (Some(true), Some(true))
            }
        }
        let mut body = Body::new().with(self.info);
        if !self.invited.is_empty() {
            let entry = |uri| Entry {
                copy_control: self.is_anonymous.then_some(CopyControl::To),
                anonymize: self.is_anonymous.then_some(true),
                ..Entry::new(uri)
            };
            body.push(recipient_list(
                self.invited.into_iter().map(entry).collect(),
            ));
        }
        if let Some(mut report) = self.location {
            if self.priority == Priority::EmergencyAlert {
                report.report_type = ReportType::Emergency;
            }
            body.push(LocationInfo::from(report));
        }
        body
    }
}

/// The methods of every call's builder, which keeps a `Draft` in `draft`.
macro_rules! call_methods {
    () => {
        /// Calls under a functional alias that the user has active.
        pub fn functional_alias(mut self, alias: impl Into<crate::model::Uri>) -> Self {
            self.draft.params().functional_alias_uri = Some(alias.into());
            self
        }

        /// Adds the caller's location, for a user whose profile allows that while talking.
        pub fn location(mut self, report: crate::model::location::Report) -> Self {
            self.draft.location = Some(report);
            self
        }

        /// The INVITE, which still needs its SDP offer.
        ///
        /// # Errors
        /// If an identity is empty.
        pub fn into_request(self) -> crate::Result<super::Request> {
            self.draft
                .into_request(super::RequestKind::OriginatingInvite)
        }

        /// The body of the INVITE, which still needs its SDP offer.
        pub fn into_body(self) -> crate::Body {
            self.draft.into_body()
        }
    };
}

/// The methods of a call that can be an emergency call.
macro_rules! emergency_methods {
    () => {
        /// Makes it an emergency call that raises no alert. An emergency outranks imminent peril.
        pub fn emergency(mut self) -> Self {
            self.draft.raise(crate::priority::Priority::Emergency);
            self
        }

        /// Makes it an emergency call that raises an alert, which needs the user's location.
        pub fn emergency_alert(mut self, location: crate::model::location::Report) -> Self {
            self.draft.raise(crate::priority::Priority::EmergencyAlert);
            self.location(location)
        }

        /// Makes it an emergency call by a user whose earlier alert still stands.
        pub fn emergency_during_alert(mut self) -> Self {
            self.draft.alert_is_outstanding = true;
            self.emergency()
        }
    };
}
