//! The builders of a client's re-INVITEs and MESSAGEs.

use super::calls::emergency_methods;
use super::draft::{Builder, Draft};
use crate::model::Uri;
use crate::model::location::Report;
use crate::model::mcptt_info::ForwardingReason;
use crate::priority::Priority;
use crate::procedure::incoming::Incoming;
use crate::procedure::role::{Method, Role};
use crate::procedure::rule::needed;
use crate::procedure::terms::{Callee, Commencement, Remote};
use crate::sip::ResourcePriority;

builder! {
    /// A re-INVITE that changes a call's priority (TS 24.379 10.1.1.2.1.3 to 10.1.1.2.1.5, 11.1.1.2.1.4, 11.1.1.2.1.5).
    CallUpdate
}

impl CallUpdate {
    emergency_methods!();
    setters! { draft:
        /// Makes a group call an imminent peril call.
        imminent_peril() { draft.raise(Priority::ImminentPeril) }
        /// Ends the emergency, and leaves any alert standing.
        end_emergency() { draft.params().emergency_ind = Some(false) }
        /// Ends the emergency, and the user's own alert or that of `originator`.
        end_emergency_and_alert(originator: Option<Uri>) {
            draft.params().emergency_ind = Some(false);
            draft.params().alert_ind = Some(false);
            draft.params().originated_by = originator
        }
        /// Ends the imminent peril.
        end_imminent_peril() { draft.params().imminent_peril_ind = Some(false) }
        /// Tells the other user of a private call that a transfer is to follow (11.1.8.2.3).
        announcing_transfer() { draft.params().transfer_announced_ind = Some(true) }
        /// Adds the user's location, for a user whose profile allows that while talking.
        location(report: Report) { draft.location = Some(report) }
    }
}

builder! {
    /// A MESSAGE that raises or cancels an emergency alert, or ends a group's emergency (TS 24.379 12.1.1).
    AlertRequest
}

impl AlertRequest {
    setters! { draft:
        /// Sends it under a functional alias that the user has active.
        functional_alias(alias: impl Into<Uri>) { draft.params().functional_alias_uri = Some(alias.into()) }
        /// Asks for this application priority.
        requested_priority(priority: u64) { draft.params().user_requested_priority = Some(priority) }
        /// Has a cancellation end the group's emergency too. It changes nothing in an alert that is raised.
        ending_emergency() { if draft.params().alert_ind == Some(false) { draft.params().emergency_ind = Some(false) } }
    }
}

builder! {
    /// A MESSAGE that creates or removes a regroup (TS 24.379 16.2.1.1, 16.3.1.1, 16.2.1.2).
    RegroupRequest
}

impl RegroupRequest {
    setters! { draft:
        /// Asks under a functional alias that the user has active.
        functional_alias(alias: impl Into<Uri>) { draft.params().functional_alias_uri = Some(alias.into()) }
    }
}

builder! {
    /// A MESSAGE that asks something of another user's client.
    RemoteRequest
}

impl RemoteRequest {
    setters! { draft:
        /// The `Resource-Priority` that a remotely initiated call is to have (TS 24.379 10.1.5.2.1, 11.1.7.2.1).
        resource_priority(value: &ResourcePriority) { draft.params().ric_app_level_priority = Some(value.to_string()) }
        /// How a remotely initiated private call is to be answered.
        commencement(mode: Commencement) { draft.params().ric_commencement_mode = mode.remote_mode() }
    }
}

impl Incoming {
    /// The MESSAGE that has the caller of this private call ring a user or an alias instead (TS 24.379 11.1.9.2.1,
    /// 6.3.2.6). Refuse the call itself with [`Warning::CALL_FORWARDED`](crate::sip::Warning::CALL_FORWARDED).
    pub fn forward_to(&self, to: Callee, reason: ForwardingReason) -> Builder {
        let mut draft =
            Draft::new(&self.party, self.request.role, Method::Message).listing(self.sender());
        let written = Remote::Forward { to, reason }.write_request(draft.params());
        draft.check(written.and(needed(self.sender(), "11.1.9.2.1 step 2e", "the caller")));
        let params = draft.params();
        params.forwarded_by_mcptt_id = self.target().cloned();
        params.forwarded_by_functional_alias = self
            .procedure()
            .details()
            .and_then(|call| call.called_alias.clone());
        // A client's own server asserts it (11.1.9.3.1 step 9).
        params.calling_user_id = self
            .target()
            .cloned()
            .filter(|_| self.request.role != Role::Client);
        draft.end()
    }
}
