//! What one user asks of another's client by MESSAGE (TS 24.379 F.1.3 items 19c to 19j).

use super::rule::needed;
use crate::error::Result;
use crate::model::mcptt_info::{Params, RequestType, ResponseType, Urgency};
use crate::model::{DateTime, Outcome, Uri};

/// As a request's type, this is the misprint of F.1.3 item 19c v, which a sender may have followed.
const MISPRINT: &str = "remotely-initiated-private-call-response";

/// What one user asks another's client to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remote {
    /// To call back.
    CallBack {
        /// How urgent that is.
        urgency: Urgency,
        /// When it was asked for.
        time: Option<DateTime>,
    },
    /// To forget such a request.
    CancelCallBack,
    /// To select a group.
    SelectGroup {
        /// The group.
        group: Uri,
        /// The client must affiliate to it first. A server sets that.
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
}

impl Remote {
    pub(super) fn write_request(&self, params: &mut Params) {
        params.request_type = Some(match self {
            Self::CallBack { urgency, time } => {
                (params.urgency_ind, params.time_of_request) =
                    (Some(urgency.clone()), time.clone());
                RequestType::PrivateCallCallBackRequest
            }
            Self::CancelCallBack => RequestType::PrivateCallCallBackCancelRequest,
            Self::SelectGroup {
                group,
                needs_affiliation,
            } => {
                (params.request_uri, params.affiliation_required) =
                    (Some(group.clone()), needs_affiliation.then_some(true));
                RequestType::GroupSelectionChangeRequest
            }
            Self::CallGroup {
                group,
                notifies_user,
            } => {
                (params.request_uri, params.notify_remote_user) =
                    (Some(group.clone()), Some(*notifies_user));
                RequestType::RemotelyInitiatedGroupCallRequest
            }
            Self::CallUser {
                user,
                notifies_user,
            } => {
                (params.called_party_id, params.notify_remote_user) =
                    (Some(user.clone()), Some(*notifies_user));
                RequestType::RemotelyInitiatedPrivateCallRequest
            }
        });
    }

    /// The responses about a call-back have no outcome.
    pub(super) fn write_response(&self, outcome: Outcome, params: &mut Params) {
        params.response_type = Some(match self {
            Self::CallBack { .. } => ResponseType::PrivateCallCallBackResponse,
            Self::CancelCallBack => ResponseType::PrivateCallCallBackCancelResponse,
            Self::SelectGroup { group, .. } => {
                (params.request_uri, params.selected_group_change_outcome) =
                    (Some(group.clone()), Some(outcome));
                ResponseType::GroupSelectionChangeResponse
            }
            Self::CallGroup { group, .. } => {
                (params.request_uri, params.remotely_initiated_call_outcome) =
                    (Some(group.clone()), Some(outcome));
                ResponseType::RemotelyInitiatedGroupCallResponse
            }
            Self::CallUser { user, .. } => {
                (
                    params.called_party_id,
                    params.remotely_initiated_call_outcome,
                ) = (Some(user.clone()), Some(outcome));
                ResponseType::RemotelyInitiatedPrivateCallResponse
            }
        });
    }

    /// `None` for any other type of request. `group` is the one that the body names.
    pub(super) fn read(params: &Params, group: Option<&Uri>) -> Result<Option<Self>> {
        let group = || needed(group, "F.1.3 item 19c", "the group");
        let notifies_user = params.notify_remote_user == Some(true);
        let request_type = match &params.request_type {
            Some(other) if other.as_str() == MISPRINT => {
                &RequestType::RemotelyInitiatedPrivateCallRequest
            }
            Some(other) => other,
            None => return Ok(None),
        };
        Ok(Some(match request_type {
            RequestType::PrivateCallCallBackRequest => Self::CallBack {
                urgency: params.urgency_ind.clone().unwrap_or(Urgency::Normal),
                time: params.time_of_request.clone(),
            },
            RequestType::PrivateCallCallBackCancelRequest => Self::CancelCallBack,
            RequestType::GroupSelectionChangeRequest => Self::SelectGroup {
                group: group()?,
                needs_affiliation: params.affiliation_required == Some(true),
            },
            RequestType::RemotelyInitiatedGroupCallRequest => Self::CallGroup {
                group: group()?,
                notifies_user,
            },
            RequestType::RemotelyInitiatedPrivateCallRequest => Self::CallUser {
                user: needed(
                    params.called_party_id.as_ref(),
                    "F.1.3 item 19c",
                    "mcptt-called-party-id",
                )?,
                notifies_user,
            },
            _ => return Ok(None),
        }))
    }
}
