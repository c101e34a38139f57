//! The re-INVITEs that change a call's priority.

use super::call::Draft;
use super::group::{self, GroupKind};
use crate::Body;
use crate::model::Uri;
use crate::model::location::Report;
use crate::priority::Priority;

/// A re-INVITE that upgrades a group call (TS 24.379 10.1.1.2.1.3, 10.1.2.2.1.4) or cancels its
/// emergency or imminent peril (F.1.3 items 8, 9 and 15).
///
/// The method that names the change gives the body, and [`Client::re_invite`](super::Client::re_invite) its header fields.
/// [`Client::update_private`](super::Client::update_private) makes one for a private call.
///
/// ```
/// use mcptt_codec::procedure::{CallUpdate, GroupKind};
///
/// let call = CallUpdate::new(GroupKind::Prearranged, "sip:fire-north@mcptt.example", "urn:uuid:6f1c");
/// let upgrade = call.clone().upgrade_to_emergency();
/// let all_clear = call.cancel_emergency_and_alert();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CallUpdate {
    pub(super) draft: Draft,
}

impl CallUpdate {
    /// An update to the call that this client has with this group.
    pub fn new(kind: GroupKind, group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        Self {
            draft: group::draft(kind, group.into(), client_id.into()),
        }
    }

    /// Adds the user's location, for a user whose profile allows that while talking.
    pub fn location(mut self, report: Report) -> Self {
        self.draft.location = Some(report);
        self
    }

    /// Makes it an emergency call, and raises no alert.
    pub fn upgrade_to_emergency(self) -> Body {
        self.upgrade(Priority::Emergency)
    }

    /// Makes it an emergency call, and raises an alert, which needs the user's location.
    pub fn upgrade_to_emergency_alert(self, location: Report) -> Body {
        self.location(location).upgrade(Priority::EmergencyAlert)
    }

    /// Makes it an emergency call, for a user whose earlier alert still stands.
    pub fn upgrade_to_emergency_during_alert(mut self) -> Body {
        self.draft.alert_is_outstanding = true;
        self.upgrade(Priority::Emergency)
    }

    /// Makes it an imminent peril call.
    pub fn upgrade_to_imminent_peril(self) -> Body {
        self.upgrade(Priority::ImminentPeril)
    }

    fn upgrade(mut self, priority: Priority) -> Body {
        self.draft.raise(priority);
        self.draft.into_body()
    }

    /// Ends the emergency, and leaves any alert standing.
    pub fn cancel_emergency(mut self) -> Body {
        self.draft.params().emergency_ind = Some(false);
        self.draft.into_body()
    }

    /// Ends the emergency, and the user's own alert.
    pub fn cancel_emergency_and_alert(mut self) -> Body {
        self.draft.params().alert_ind = Some(false);
        self.cancel_emergency()
    }

    /// Ends the emergency, and the alert that another user raised.
    pub fn cancel_emergency_and_alert_of(mut self, originator: impl Into<Uri>) -> Body {
        self.draft.params().originated_by = Some(originator.into());
        self.cancel_emergency_and_alert()
    }

    /// Ends the imminent peril.
    pub fn cancel_imminent_peril(mut self) -> Body {
        self.draft.params().imminent_peril_ind = Some(false);
        self.draft.into_body()
    }
}
