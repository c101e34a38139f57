//! The procedures of TS 24.379, clause by clause.
//!
//! A test starts from header fields and XML that are written out from its clause, and compares what the crate sends
//! with what the clause demands. `wire` reads that without the crate's own reader.

mod events;
mod group_wire;
mod wire;

mod ad_hoc;
mod affiliation;
mod alerts;
mod aliases;
mod ambient;
mod chat_calls;
mod claims;
mod conference;
mod denials;
mod emergency_notices;
mod group_calls;
mod header_fields;
mod location;
mod multicast;
mod non_controlling;
mod priority;
mod private_calls;
mod referred_calls;
mod registration;
mod regroup;
mod relaying;
mod remote;
mod transfer;
