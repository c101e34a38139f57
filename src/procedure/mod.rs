//! The bodies of the TS 24.379 procedures: building them, recognising them and forwarding them.
//!
//! A builder takes what its clause makes mandatory, and has no method for what the clause forbids.
//! It gives a [`Body`](crate::Body), to which the caller adds the SDP. SIP headers are the caller's:
//! [`sip`](crate::sip) has their values.
//!
//! | To | Use |
//! |---|---|
//! | call a prearranged or chat group | [`GroupCall`] |
//! | upgrade a group call, or cancel its emergency | [`CallUpdate`] |
//! | call one user or alias, or the first of several | [`PrivateCall`], [`FirstToAnswerCall`] |
//! | call an ad hoc group | [`AdHocCall`] |
//! | call within a pre-established session | [`Refer`], from [`GroupCall::into_referral`] or [`PrivateCall::into_referral`] |
//! | create or remove a regroup | [`RegroupRequest`] |
//! | affiliate, or activate aliases | [`AffiliationRequest`], [`AliasActivation`] |
//! | ask for service authorisation | [`ServiceAuthorisation`] |
//! | tell what a received request is | [`Procedure::of`] |
//! | pass a request or response on | [`Forward`], [`forward_response`] |

#[macro_use]
mod call;

mod ad_hoc;
mod commencement;
mod forward;
mod group;
mod private;
mod publish;
mod recognise;
mod refer;
mod regroup;
mod rule;
mod target;
mod update;

pub use ad_hoc::AdHocCall;
pub use commencement::Commencement;
pub use forward::{Forward, forward_response};
pub use group::{Chat, GroupCall, GroupKind, Prearranged};
pub use private::{FirstToAnswerCall, PrivateCall};
pub use publish::{AffiliationRequest, AliasActivation, ServiceAuthorisation};
pub use recognise::{CallDetails, Callee, Participants, Procedure, RequestKind};
pub use refer::Refer;
pub use regroup::RegroupRequest;
pub use update::CallUpdate;

pub use crate::priority::Priority;
