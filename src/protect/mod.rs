//! The XML protection of TS 33.180 9.3. It is handed a table of sensitive items and sees no model.

mod cipher;
mod cursor;
pub(crate) mod decrypt;
pub(crate) mod element;
pub(crate) mod encrypt;
#[cfg(feature = "mikey")]
pub(crate) mod enveloped;
mod key;
mod own_signatures;
mod path;
pub(crate) mod randomness;
pub(crate) mod sensitive;
pub(crate) mod sign;
pub(crate) mod signature;
mod store;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;
pub(crate) mod uri;
pub(crate) mod verify;
pub(crate) mod wiped;

pub use key::{KeyId, Xpk};
#[cfg(feature = "mikey")]
pub(crate) use key::{derivation, hmac};
pub(crate) use path::Path;
pub(crate) use randomness::{Ivs, Randomness};
pub(crate) use store::Keyring;
pub use store::{KeyStore, PeerKeys};
