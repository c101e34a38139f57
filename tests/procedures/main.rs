//! The procedures of TS 24.379, clause by clause.
//!
//! A test starts from header fields and XML that are written out from its clause, and compares what the crate sends
//! with what the clause demands. `wire` reads that without the crate's own reader.

mod wire;

mod affiliation;
mod aliases;
mod ambient;
mod claims;
mod conference;
mod events;
mod group_calls;
mod header_fields;
mod location;
mod multicast;
mod private_calls;
mod registration;
mod regroup;
mod relaying;
mod remote;
mod transfer;
