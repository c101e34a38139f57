//! Against other implementations and the published schemas. Each test fails if its tool is missing.

mod captures;
mod corpus;
mod schemas;
mod sipp;
mod valid;
mod xmlsec;
