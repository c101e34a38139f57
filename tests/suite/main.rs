//! The crate as its users see it. The tests under `interop` need other implementations, and are ignored by default.

#[path = "../support/peer.rs"]
mod peer;
#[path = "../support/shared.rs"]
mod shared;
#[cfg(feature = "cli")]
#[path = "../support/wolfcrypt.rs"]
mod wolfcrypt;

#[path = "../../benches/support/hostile.rs"]
mod hostile;

mod common;
mod sample;

#[cfg(feature = "cli")]
mod cli;
mod configuration;
mod cost;
mod documents;
mod emergency;
mod examples;
mod framing;
mod header_fields;
#[cfg(feature = "cli")]
mod inspect;
#[cfg(feature = "cli")]
mod interop;
mod items;
mod layers;
mod leaks;
#[cfg(feature = "cli")]
mod mikey;
mod nested;
mod networks;
mod properties;
#[cfg(feature = "cli")]
mod released;
mod released_api;
mod security;
mod server;
mod targets;
mod tolerance;
mod wire_forms;
