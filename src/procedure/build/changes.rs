//! The builders of a client's re-INVITEs and MESSAGEs.

use super::calls::emergency_methods;
use super::draft::{Builder, Draft};
use crate::model::Regroup;
use crate::model::mcptt_info::ForwardingReason;
use crate::model::regroup::{self, Action};
use crate::procedure::incoming::Incoming;
use crate::procedure::prelude::*;
use crate::procedure::recognise::params_of;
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
        /// Lists the other user of a private call, whom its controlling function looks for there (11.1.1.4.3 step 6).
        other_user(user: impl Into<Uri>) { draft.listed = vec![Entry::new(user)] }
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
        /// Asks for this application priority.
        requested_priority(priority: u64) { draft.params().user_requested_priority = Some(priority) }
    }
}

builder! {
    /// A MESSAGE that binds an alias to groups, or unbinds it (TS 24.379 9A.4.2.1).
    BindingRequest
}

impl BindingRequest {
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
        let draft = Draft::new(&self.party, self.request.role, Method::Message);
        let write = |draft: &mut Draft| {
            ensure! { self.sender().is_some(), "11.1.9.2.1 step 2e", "the caller is missing" }
            let params = draft.params();
            params.forwarded_by_mcptt_id = self.target().cloned();
            let alias = params_of(self.body()).called_functional_alias_uri.clone();
            params.forwarded_by_functional_alias = alias;
            // A client's own server asserts it (11.1.9.3.1 step 9).
            if self.request.role != Role::Client {
                params.calling_user_id = self.target().cloned();
            }
            Remote::Forward { to, reason }.write_request(params)
        };
        draft.listing(self.sender()).trying(write).end()
    }
}

/// A regroup that has no preconfigured group is removed.
pub(crate) fn of_regroup(
    regroup: Uri,
    preconfigured: Option<Uri>,
    groups: &[Uri],
    users: &[Uri],
) -> Regroup {
    let mut params = regroup::Params::new(regroup, Action::Remove);
    if preconfigured.is_some() {
        params.action = Action::Create;
    }
    params.preconfigured_group = preconfigured;
    params.groups_for_regroup = (!groups.is_empty()).then(|| regroup::Groups::new(groups));
    params.users_for_regroup = (!users.is_empty()).then(|| regroup::Users::new(users));
    Regroup {
        params: Some(params),
        ..Regroup::default()
    }
}

/// A BYE with no reason has no body.
pub(crate) fn of_release(draft: Draft, reason: Option<ReleaseReason>) -> Builder {
    match reason {
        Some(reason) => with_params! { draft; release_reason: reason },
        None => draft.end(),
    }
}
