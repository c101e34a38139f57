//! Key transport by MIKEY-SAKKE (TS 33.180 clause 5, RFC 6507 to 6509): from a KMS's keys to an opened message.
//!
//! **SAKKE and ECCSI are written in this crate, and have had no audit.**
//!
//! ```
//! use std::time::{Duration, SystemTime};
//! use mcptt_codec::mikey::{LabKms, Terms};
//! use mcptt_codec::procedure::Client;
//! use mcptt_codec::{Policy, Protection, model::McpttInfo};
//!
//! let (kms, now) = (LabKms::generate("kms.mcptt.example")?, SystemTime::now());
//! let client = kms.keychain("sip:alice@mcptt.example", now)?;
//! let server = kms.keychain("sip:pf.mcptt.example", now)?.prepared();
//!
//! let request = Client::new(client.identity(), "urn:uuid:6f1c")?.authorisation("eyJhbGciOi");
//! let (csk, register) = client.register(request, "sip:pf.mcptt.example", now)?;
//! let (headers, bytes) = register.encode(&Protection::full(&csk))?;
//!
//! let terms = Terms::at(now, Duration::from_secs(300));
//! let upload = server.accept(headers.content_type(), &bytes, &terms, &Policy::default())?;
//! assert_eq!(upload.user, "sip:alice@mcptt.example");
//! assert_eq!(upload.csk.id(), csk.id());
//! let token = upload.body.get::<McpttInfo>().and_then(|info| info.params.access_token.as_ref());
//! assert_eq!(token.unwrap().expose(), "eyJhbGciOi");
//! # Ok::<(), mcptt_codec::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | ask the KMS | [`KmsClient`] |
//! | read what the KMS sent | [`KmsResponse::from_xml`], or [`KmsResponse::decode`] with a [`TransportKey`] |
//! | load and validate it | [`Keychain::new`] |
//! | upload a CSK, and take it | [`Keychain::register`], [`Keychain::accept`] |
//! | send or receive any other key | [`Keychain::send`], [`Keychain::receive`], [`IMessage`] |
//! | hand out a group's key, and revoke it | [`Keychain::generate`], [`Keychain::gktp_document`], [`Key::revoked`] |
//! | take group keys, and use them | [`Keychain::group_keys`], [`Key::srtp_of`], [`Key::srtp_for_mki`] |
//! | keep a key over a restart | [`Key::to_stored`], [`Key::from_stored`] |
//! | refuse old and replayed messages | [`Terms`], [`ReplayGuard`] |
//! | do without a real KMS | [`LabKms`] |

mod certificate;
mod cursor;
mod eccsi;
mod gktp;
mod group_keys;
mod history;
mod host;
mod key;
mod key_set;
mod keychain;
mod kms;
mod lab;
mod load;
mod message;
mod parameters;
mod payload;
mod purpose;
mod random;
mod receive;
mod recipient;
mod replay;
mod sakke;
mod send;
mod srtp;
mod stored;
mod terms;
#[cfg(test)]
mod tests;
mod time;
mod trust;
mod uid;
mod upload;
#[cfg(test)]
mod vectors;

pub use group_keys::{GroupKey, GroupKeys};
pub use key::Key;
pub use keychain::Keychain;
pub use kms::{KmsClient, KmsRequest, TransportKey};
pub use lab::LabKms;
pub use message::IMessage;
pub use parameters::KeyParameters;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use payload::key_parameters;
pub use purpose::Purpose;
pub use recipient::Recipient;
pub use replay::ReplayGuard;
pub use srtp::SrtpMaster;
pub use terms::Terms;
pub use uid::IdentityForm;
pub use upload::Upload;

#[doc(no_inline)]
pub use crate::model::gktp_document::GktpDocument;
#[doc(no_inline)]
pub use crate::model::kms::KmsResponse;
