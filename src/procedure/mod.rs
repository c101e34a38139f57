//! Both ends of the TS 24.379 procedures: building requests, recognising them, answering them and passing them on.
//!
//! | To | Use |
//! |---|---|
//! | start a request | a builder from [`Client`] or [`Server`], and its `into_request` |
//! | protect it, and open one | [`Outgoing::encode`], [`decode_body`] |
//! | tell what a request is | [`Client::receive`], or [`Server::receive`] in a [`Role`]; then [`Incoming::procedure`] |
//! | answer it | [`Incoming::accept`], [`Response::warning`], [`Response::to_error`] |
//! | pass it on, and its response back | [`Incoming::relay`], [`Relay::response`] |
//! | read a response | [`Answer`] |
//!
//! A builder takes what its clause makes mandatory, and has no method for what the clause forbids. SIP transactions,
//! call state, authorisation and the SDP are the caller's.

#[macro_use]
mod macros;

mod answer;
mod build;
mod client;
mod fields;
mod incoming;
mod outgoing;
mod prelude;
mod recognise;
mod relay;
mod released;
mod role;
mod roster;
mod rule;
mod server;
mod terms;

pub use answer::Answer;
pub use build::{
    AdHocCall, AffiliationRequest, AlertRequest, AliasActivation, AmbientCall, BindingRequest,
    Builder, CallUpdate, Chat, FirstToAnswerCall, GroupCall, Prearranged, PrivateCall,
    RegroupRequest, RemoteRequest, ServiceAuthorisation, Subscription,
};
pub use client::Client;
pub use incoming::Incoming;
pub use outgoing::{Outgoing, Request, Response, decode_body};
pub use relay::Relay;
pub use released::RequestKind;
#[allow(deprecated)]
pub use released::{Focus, Forward, Refer, forward_response};
pub use role::Role;
pub use roster::{Attendee, Roster};
pub use server::Server;
pub use terms::*;

pub use crate::priority::Priority;
