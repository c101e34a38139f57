//! The API of the first releases, as a front for the builders and the engine. It has no rule of its own.
#![allow(deprecated, missing_docs)]

mod builders;
mod guess;
mod kind;
mod messages;
mod relays;

pub use builders::Refer;
pub use kind::RequestKind;
pub use relays::{Focus, Forward, forward_response};
