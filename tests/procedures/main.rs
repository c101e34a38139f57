//! The procedures of TS 24.379, clause by clause.
//!
//! A test starts from header fields and XML that are written out from its clause, and compares what the crate sends
//! with what the clause demands. `wire` reads that without the crate's own reader.

mod wire;

mod ambient;
mod claims;
mod group_calls;
mod header_fields;
mod private_calls;
mod relaying;
mod remote;
mod transfer;
