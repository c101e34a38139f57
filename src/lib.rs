//! Typed, encrypted and signed XML bodies for MCPTT, MCData and MCVideo SIP messages
//! (3GPP TS 24.379, TS 33.180 clause 9.3).
//!
//! ```
//! use mcptt_codec::procedure::{Client, decode_body};
//! use mcptt_codec::{KeyId, Policy, Protection, Xpk, model::McpttInfo};
//!
//! let csk = Xpk::new(&[0x42; 16], KeyId::new(0x2bfe_f3fe), "sip:alice@mcptt.example")?;
//! let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
//! let call = alice.prearranged_call("sip:fire-north@mcptt.example").emergency().with_sdp("v=0\r\n");
//! let (headers, bytes) = call.into_request()?.encode(&Protection::full(&csk))?;
//!
//! let body = decode_body(&headers, &bytes, &csk, &Policy::default())?;
//! assert_eq!(body.get::<McpttInfo>().unwrap().params.emergency_ind, Some(true));
//! # Ok::<(), mcptt_codec::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | build, recognise, answer or relay a request | [`procedure`] |
//! | fill in or read a document | [`model`], [`Body`] |
//! | send | [`encode`], under a [`Protection`] |
//! | receive | [`decode`], with a [`KeyStore`] and a [`Policy`] |
//! | protect and prioritise as the operator has set | [`ServiceConfiguration`] |
//! | protect or open XML without models | [`protect()`], [`open`], [`reprotect`] |
//! | learn what stays in clear | [`exposed`] |
//! | send one body to many members | [`FanOut`] |
//! | get keys from a KMS and to a peer | the module `mikey` |
//! | look at a body before its key is known | [`Unverified`] |
//! | work on a whole SIP message as text | [`Message`] |
//!
//! The feature `mikey` adds key transport, and `simd` lets that use AVX-512. `serde` makes [`Body`] and the models
//! serialisable, and `cli` builds the `mcptt-codec` command. The package's `docs/` directory has the guides.

#![warn(missing_docs, missing_debug_implementations, unreachable_pub)]

mod api;
mod base64;
mod body;
mod budget;
mod configuration;
mod deviation;
mod entity;
mod error;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "_json")]
#[doc(hidden)]
pub mod json;
mod limits;
#[cfg(feature = "mikey")]
pub mod mikey;
mod mime;
pub mod model;
mod priority;
pub mod procedure;
mod protect;
mod receive;
mod scan;
mod schema;
mod send;
#[cfg(test)]
#[path = "../tests/support/shared.rs"]
mod shared;
pub mod sip;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod survey;
mod warning;
mod xml;

pub use api::{decode, encode, encode_into, exposed, from_xml, open, protect, reprotect, to_xml};
pub use body::{Body, Message, Part, Received, Referral, Wire};
pub use configuration::{HopProtection, ServiceConfiguration};
pub use deviation::{Deviation, DeviationKind};
pub use error::{Error, ErrorKind, Place, Result};
pub use limits::Limits;
pub use protect::{KeyId, KeyStore, PeerKeys, Xpk};
pub use receive::{Policy, Unverified};
pub use schema::Release;
pub use send::{FanOut, Profile, Protection};

/// Has the manual's examples tested.
#[cfg(all(doctest, feature = "mikey"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/quick-start.md")]
#[doc = include_str!("../docs/client.md")]
#[doc = include_str!("../docs/server.md")]
#[doc = include_str!("../docs/key-transport.md")]
struct Manual;
