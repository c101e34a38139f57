//! Tells which procedure a received request belongs to.

mod calls;
mod changes;
mod events;
mod messages;
mod reading;
mod refer;
mod request;
mod table;
mod tells;

pub(super) use events::{FILTER_OF_ALIASES, FILTER_OF_GROUPS, TUPLE_SELECTOR};
pub(super) use reading::{entries, is_plain, params_of};
pub(super) use refer::{OF_AN_ENTRY, invite_fields};
pub(super) use request::Recognised;
pub(super) use table::Kind;
