//! The emergency alert that stands alone.

use super::call::Draft;
use super::outgoing::Request;
use super::recognise::RequestKind;
use crate::error::Result;
use crate::model::Uri;
use crate::model::location::{Report, ReportType};

/// A MESSAGE that raises or cancels an emergency alert (TS 24.379 12.1.1.1, 12.1.1.2), from
/// [`Client::alert`](super::Client::alert) or [`Client::cancel_alert`](super::Client::cancel_alert).
#[derive(Clone, Debug)]
#[must_use]
pub struct AlertRequest(Draft);

impl AlertRequest {
    pub(super) fn raising(mut draft: Draft, mut location: Report) -> Self {
        location.report_type = ReportType::Emergency;
        (draft.params().alert_ind, draft.location) = (Some(true), Some(location));
        Self(draft)
    }

    pub(super) fn cancelling(mut draft: Draft, originator: Option<Uri>) -> Self {
        (draft.params().alert_ind, draft.params().originated_by) = (Some(false), originator);
        Self(draft)
    }

    /// Sends it under a functional alias that the user has active.
    pub fn functional_alias(mut self, alias: impl Into<Uri>) -> Self {
        self.0.params().functional_alias_uri = Some(alias.into());
        self
    }

    /// Has a cancellation end the group's emergency too. It changes nothing in an alert that is raised.
    pub fn ending_emergency(mut self) -> Self {
        if self.0.params().alert_ind == Some(false) {
            self.0.params().emergency_ind = Some(false);
        }
        self
    }

    /// The MESSAGE.
    ///
    /// # Errors
    /// If an identity is empty.
    pub fn into_request(self) -> Result<Request> {
        self.0.into_request(RequestKind::Message)
    }
}
