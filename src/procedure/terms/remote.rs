//! What one user asks of another's client by MESSAGE (TS 24.379 10.1.4, 10.1.5, 11.1.5, 11.1.7 to 11.1.9).

use super::call::Callee;
use crate::error::Result;
use crate::model::mcptt_info::{ForwardingReason, Params, RequestType, ResponseType, Urgency};
use crate::model::{DateTime, Outcome, Uri};
use crate::procedure::rule::{broken, needed};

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
    pub(in crate::procedure) fn write_request(&self, params: &mut Params) -> Result<()> {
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
    pub(in crate::procedure) fn write_response(
        &self,
        outcome: Outcome,
        params: &mut Params,
    ) -> Result<()> {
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

    /// For a request of a type that the table of procedures has. `group` is the one that the body names.
    pub(in crate::procedure) fn read(params: &Params, group: Option<&Uri>) -> Result<Self> {
        let group = || needed(group, "F.1.3 item 19c", "the group");
        let third = || {
            needed(
                params.called_party_id.as_ref(),
                "F.1.3 item 19c",
                "mcptt-called-party-id",
            )
        };
        let callee = if params.call_to_functional_alias_ind == Some(true) {
            Callee::Alias
        } else {
            Callee::User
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
                needs_affiliation: params.affiliation_required == Some(true),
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
                let targets = [
                    &params.forwarding_target_id,
                    &params.forwarding_target_orig_id,
                    &params.called_party_id,
                ];
                Self::Forward {
                    to: callee(needed(
                        targets.into_iter().flatten().next(),
                        "11.1.9.2.1",
                        "forwarding-target-orig-id",
                    )?),
                    reason: params
                        .forwarding_reason
                        .clone()
                        .unwrap_or(ForwardingReason::ManualInput),
                }
            }
            _ => Self::CallUser {
                user: third()?,
                notifies_user,
            },
        })
    }
}
