//! Both ends of the TS 24.379 procedures: building messages, recognising them and passing them on.
//!
//! A builder takes what its clause makes mandatory, and has no method for what the clause forbids. It gives a
//! [`Request`] or a [`Response`] with its header fields, to which the caller adds the SDP. SIP transactions,
//! call state and authorisation are the caller's.
//!
//! | As | To | Use |
//! |---|---|---|
//! | anyone | tell what a received request is | [`RequestKind::of`], [`Procedure::of`] |
//! | anyone | answer it | [`Response`] |
//! | anyone | read a response, an INFO or a server's re-INVITE | [`Answer`] |
//! | a client | start any request | [`Client`] |
//! | a client | read a NOTIFY | [`Client::affiliations`], [`Client::aliases`], [`Roster`] |
//! | an originating participating function | pass a request on, and its response back | [`Forward`], [`Response::forward`] |
//! | a controlling or non-controlling function | invite or alert members, and answer | [`Focus`] |
//! | a terminating participating function | pass a request to its user | [`Request::deliver`] |
//! | a server | notify, inform or release | [`Request`] |

#[macro_use]
mod call;

mod ad_hoc;
mod alert;
mod answer;
mod client;
mod commencement;
mod focus;
mod forward;
mod group;
mod notify;
mod outgoing;
mod private;
mod publish;
mod recipients;
mod recognise;
mod refer;
mod regroup;
mod remote;
mod request;
mod response;
mod rule;
mod target;
mod topic;
mod update;

pub use ad_hoc::AdHocCall;
pub use alert::AlertRequest;
pub use answer::Answer;
pub use client::Client;
pub use commencement::Commencement;
pub use focus::Focus;
pub use forward::{Forward, forward_response};
pub use group::{Chat, GroupCall, GroupKind, Prearranged};
pub use notify::Roster;
pub use outgoing::{Outgoing, Request, Response};
pub use private::{FirstToAnswerCall, PrivateCall};
pub use publish::{AffiliationRequest, AliasActivation, ServiceAuthorisation};
pub use recognise::{Area, CallDetails, Callee, Participants, Procedure, RequestKind};
pub use refer::Refer;
pub use regroup::RegroupRequest;
pub use remote::Remote;
pub use topic::Topic;
pub use update::CallUpdate;

pub use crate::priority::Priority;
