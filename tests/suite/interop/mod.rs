//! Against other implementations and the published schemas. Each test fails if its tool is missing.

mod annex_a;
mod captures;
mod corpus;
mod group_keys;
mod kms;
mod kms_requests;
#[cfg(target_os = "linux")]
mod loopback;
mod mikey_vectors;
mod roles;
mod schemas;
mod sipp;
mod tls;
mod valid;
mod warnings;
mod wolfcrypt;
mod xmlsec;
