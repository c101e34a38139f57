//! The public functions and methods that need both pipelines.

mod bodies;
mod fields;
mod indicators;
mod items;
mod message;
mod referral;
mod steps;
mod wiring;

pub use bodies::{
    decode, encode, encode_into, exposed, from_xml, open, protect, reprotect, to_xml,
};
pub(crate) use indicators::priority_if_any;
#[cfg(feature = "cli")]
pub(crate) use {steps::conclude, wiring::receiver};
