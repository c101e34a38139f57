//! Which of the held keys protects a response.

use super::transport_key::{Ciphers, TransportKey};
use crate::error::{Error, ErrorKind, Result};
use crate::protect::KeyId;
use crate::xml::Element;

/// The namespace and the elements of D.3.5.3.
pub(super) const EXTENSIONS: &str = "urn:3gpp:ns:mcsecKMSInterface:extensions:1.0";
pub(super) const TRK_ID: &str = "TrK-ID";
pub(super) const SIGNATURE_ID: &str = "Signature-ID";

/// The held keys, and the IDs that a response gives for where a `KeyName` gives none.
pub(super) struct Choice<'k> {
    held: &'k [TransportKey],
    trk_id: Option<KeyId>,
    signature_id: Option<KeyId>,
}

impl<'k> Choice<'k> {
    pub(super) fn new(held: &'k [TransportKey], response: Element<'_>) -> Self {
        Self {
            held,
            trk_id: extension_id(response, TRK_ID),
            signature_id: extension_id(response, SIGNATURE_ID),
        }
    }

    pub(super) fn has_ink(&self) -> bool {
        self.held.iter().any(TransportKey::is_ink)
    }

    /// The key under which `authenticate` succeeds, and what it gives.
    pub(super) fn signer<T>(
        &self,
        named: Option<KeyId>,
        authenticate: impl Fn(&TransportKey) -> Result<T>,
    ) -> Result<(&'k TransportKey, T)> {
        first_success(self.held.iter(), named.or(self.signature_id), |key| {
            Ok((key, authenticate(key)?))
        })
    }

    /// What `open` gives under the right TrK.
    pub(super) fn open<T>(
        &self,
        named: Option<KeyId>,
        open: impl Fn(&Ciphers) -> Result<T>,
    ) -> Result<T> {
        let id = named.or(self.trk_id);
        // An InK that is named stays in, for the error to say what is wrong.
        let keys = self.held.iter().filter(|key| id.is_some() || !key.is_ink());
        first_success(keys, id, |key| open(key.ciphers()?))
    }
}

/// No standard gives the form of the text, so it may be base64 or hexadecimal. Any other names no key.
fn extension_id(response: Element<'_>, name: &str) -> Option<KeyId> {
    let element = response.children().find(|it| it.is(EXTENSIONS, name))?;
    let (text, _) = element.trimmed_text();
    let in_base64 = || crate::base64::decode_exact(text.as_bytes()).map(u32::from_be_bytes);
    text.parse().ok().or_else(|| in_base64().map(KeyId::new))
}

/// Tries the key with this ID, or without an ID each key. All three algorithms detect a wrong one.
fn first_success<'k, T>(
    keys: impl Iterator<Item = &'k TransportKey>,
    id: Option<KeyId>,
    attempt: impl Fn(&'k TransportKey) -> Result<T>,
) -> Result<T> {
    let mut first_error = None;
    for key in keys.filter(|key| id.is_none_or(|id| key.id() == id)) {
        match attempt(key) {
            Ok(success) => return Ok(success),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or_else(|| {
        let cause = match id {
            Some(id) => format!("unknown transport key {id}: the response is protected with it"),
            None => "the response is protected with a transport key, and none is held".to_owned(),
        };
        Error::new(ErrorKind::UnknownKey, cause)
    }))
}
