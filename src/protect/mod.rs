//! The XML protection of TS 33.180 9.3. It is handed a table of sensitive items and sees no model.

mod cipher;
mod cursor;
pub(crate) mod decrypt;
pub(crate) mod element;
pub(crate) mod encrypt;
mod key;
mod own_signatures;
mod path;
mod randomness;
pub(crate) mod sensitive;
pub(crate) mod sign;
pub(crate) mod signature;
mod store;
mod syntax;
#[cfg(test)]
mod tests;
pub(crate) mod uri;
pub(crate) mod verify;
mod wiped;

#[cfg(feature = "cli")]
pub(crate) use key::derivation;
pub use key::{KeyId, Xpk};
pub(crate) use path::Path;
pub(crate) use randomness::Randomness;
pub(crate) use store::Keyring;
pub use store::{KeyStore, PeerKeys};
