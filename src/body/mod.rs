//! The values that go into and come out of the pipelines.

#[cfg(feature = "serde")]
mod json;
mod message;
mod part;
mod parts;
mod received;
mod referral;

pub use message::Message;
pub use part::Part;
pub(crate) use part::{Octets, Payload};
pub use parts::Body;
pub use received::{Received, Wire};
pub use referral::Referral;
