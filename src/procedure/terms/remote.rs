//! What one user asks of another's client by MESSAGE (TS 24.379 10.1.4, 10.1.5, 11.1.5, 11.1.7 to 11.1.9).

use super::call::Callee;
use crate::model::DateTime;
use crate::model::mcptt_info::{ForwardingReason, Urgency};
use crate::procedure::prelude::*;

/// What one user asks another's client to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remote {
    /// To call back.
    CallBack {
        /// How urgent that is.
        urgency: Urgency,
        /// When it was asked for. A request that is sent must have it.
        time: Option<DateTime>,
    },
    /// To forget such a request.
    CancelCallBack,
    /// To select a group.
    SelectGroup {
        /// The group.
        group: Uri,
        /// The client must affiliate to it first. Only the controlling function's word is relayed.
        needs_affiliation: bool,
    },
    /// To call a group.
    CallGroup {
        /// The group.
        group: Uri,
        /// The client tells its user.
        notifies_user: bool,
    },
    /// To call a user.
    CallUser {
        /// That user.
        user: Uri,
        /// The client tells its own user.
        notifies_user: bool,
    },
    /// To call another in place of the user who asks.
    Transfer {
        /// A user, or an alias.
        to: Callee,
        /// After an announcement, the dialog that the new call replaces.
        replaces: Option<String>,
    },
    /// To call another, since the user who asks does not take the call.
    Forward {
        /// A user, or an alias.
        to: Callee,
        /// Why.
        reason: ForwardingReason,
    },
}

impl Remote {
    pub(crate) fn write_request(&self, params: &mut Params) -> Result<()> {
        params.request_type = Some(match self {
            Self::CallBack { urgency, time } => {
                let untimed = || broken("11.1.5.2.1 step 6a", "time-of-request is missing");
                params.time_of_request = Some(time.clone().ok_or_else(untimed)?);
                params.urgency_ind = Some(urgency.clone());
                RequestType::PrivateCallCallBackRequest
            }
            Self::CancelCallBack => RequestType::PrivateCallCallBackCancelRequest,
            Self::SelectGroup { group, .. } => {
                params.request_uri = Some(group.clone());
                RequestType::GroupSelectionChangeRequest
            }
            Self::CallGroup {
                group,
                notifies_user,
            } => {
                params.request_uri = Some(group.clone());
                params.notify_remote_user = Some(*notifies_user);
                RequestType::RemotelyInitiatedGroupCallRequest
            }
            Self::CallUser {
                user,
                notifies_user,
            } => {
                params.called_party_id = Some(user.clone());
                params.notify_remote_user = Some(*notifies_user);
                RequestType::RemotelyInitiatedPrivateCallRequest
            }
            Self::Transfer { to, replaces } => {
                params.called_party_id = Some(to.only()?.clone());
                params.call_to_functional_alias_ind = Some(matches!(to, Callee::Alias(_)));
                params.replaces_header_value.clone_from(replaces);
                RequestType::TransferPrivateCallRequest
            }
            Self::Forward { to, reason } => {
                params.forwarding_target_orig_id = Some(to.only()?.clone());
                params.call_to_functional_alias_ind = Some(matches!(to, Callee::Alias(_)));
                params.forwarding_reason = Some(reason.clone());
                RequestType::ForwardPrivateCallRequest
            }
        });
        Ok(())
    }

    /// The responses about a call-back have no outcome.
    pub(crate) fn write_response(&self, outcome: Outcome, params: &mut Params) -> Result<()> {
        params.response_type = Some(match self {
            Self::CallBack { .. } => ResponseType::PrivateCallCallBackResponse,
            Self::CancelCallBack => ResponseType::PrivateCallCallBackCancelResponse,
            Self::SelectGroup { group, .. } => {
                params.request_uri = Some(group.clone());
                params.selected_group_change_outcome = Some(outcome);
                ResponseType::GroupSelectionChangeResponse
            }
            Self::CallGroup { group, .. } => {
                params.request_uri = Some(group.clone());
                params.remotely_initiated_call_outcome = Some(outcome);
                ResponseType::RemotelyInitiatedGroupCallResponse
            }
            Self::CallUser { user, .. } => {
                params.called_party_id = Some(user.clone());
                params.remotely_initiated_call_outcome = Some(outcome);
                ResponseType::RemotelyInitiatedPrivateCallResponse
            }
            Self::Transfer { to, .. } => {
                params.called_party_id = Some(to.only()?.clone());
                params.transfer_call_outcome = Some(outcome);
                ResponseType::TransferPrivateCallResponse
            }
            Self::Forward { to, .. } => {
                params.called_party_id = Some(to.only()?.clone());
                params.forwarding_call_outcome = Some(outcome);
                ResponseType::ForwardPrivateCallResponse
            }
        });
        Ok(())
    }

    /// For a request of a type that the table of procedures has. `group` is the one that the body names, and
    /// `is_checked` whether the request has passed the controlling function.
    pub(crate) fn read(params: &Params, group: &Option<Uri>, is_checked: bool) -> Result<Self> {
        let rule = "F.1.3 item 19c";
        let group = || needed(group, rule, "the group");
        let third = || needed(&params.called_party_id, rule, "mcptt-called-party-id");
        let callee = |uri| match params.call_to_functional_alias_ind {
            Some(true) => Callee::Alias(uri),
            _ => Callee::User(uri),
        };
        let notifies_user = params.notify_remote_user == Some(true);
        Ok(match params.request_type {
            Some(RequestType::PrivateCallCallBackRequest) => Self::CallBack {
                urgency: params.urgency_ind.clone().unwrap_or(Urgency::Normal),
                time: params.time_of_request.clone(),
            },
            Some(RequestType::PrivateCallCallBackCancelRequest) => Self::CancelCallBack,
            Some(RequestType::GroupSelectionChangeRequest) => Self::SelectGroup {
                group: group()?,
                needs_affiliation: is_checked && params.affiliation_required == Some(true),
            },
            Some(RequestType::RemotelyInitiatedGroupCallRequest) => Self::CallGroup {
                group: group()?,
                notifies_user,
            },
            Some(RequestType::TransferPrivateCallRequest) => Self::Transfer {
                to: callee(third()?),
                replaces: params.replaces_header_value.clone(),
            },
            Some(RequestType::ForwardPrivateCallRequest) => {
                // 11.1.9.4 sets the first, 11.1.9.2.1 the second, and 11.1.9.2.2 looks for the third.
                let target = params.forwarding_target_id.clone();
                let target = target.or(params.forwarding_target_orig_id.clone());
                let to = callee(target.map_or_else(third, Ok)?);
                let reason = params.forwarding_reason.clone();
                let reason = reason.unwrap_or(ForwardingReason::ManualInput);
                Self::Forward { to, reason }
            }
            _ => Self::CallUser {
                user: third()?,
                notifies_user,
            },
        })
    }
}
