//! AES-128-GCM with a 12-octet IV, a 16-octet tag and no associated data.

use aes_gcm::aead::AeadInOut;

use super::key::{Derived, KeyId};
use super::verify::Verified;
use crate::error::{Error, ErrorKind, Result};

pub(super) const IV_LENGTH: usize = 12;
const TAG_LENGTH: usize = 16;

pub(super) type Iv = [u8; IV_LENGTH];

/// Replaces `out` with IV, ciphertext and tag.
pub(super) fn seal(key: &Derived, iv: Iv, plaintext: &[u8], out: &mut Vec<u8>) {
    out.clear();
    out.reserve(IV_LENGTH + plaintext.len() + TAG_LENGTH);
    out.extend_from_slice(&iv);
    out.extend_from_slice(plaintext);
    let tag = key
        .cipher
        .encrypt_inout_detached(&iv.into(), &[], (&mut out[IV_LENGTH..]).into());
    out.extend_from_slice(&tag.expect("the size limit is far below GCM's"));
}

/// An encrypted element or URI, as it was received.
#[derive(Clone)]
pub(crate) struct Ciphertext {
    pub(crate) key_id: Option<KeyId>,
    /// IV, ciphertext and tag.
    pub(crate) octets: Vec<u8>,
}

impl Ciphertext {
    pub(crate) fn open(&mut self, key: &Derived, _: &Verified) -> Result<&[u8]> {
        let length = self.octets.len();
        let pieces = self
            .octets
            .split_first_chunk_mut()
            .and_then(|(iv, rest)| Some((iv, rest.split_last_chunk_mut()?)));
        let Some((iv, (text, tag))): Option<(&mut Iv, (_, &mut [u8; TAG_LENGTH]))> = pieces else {
            return Err(undecryptable(format!(
                "{length} octets cannot hold an IV and a tag"
            )));
        };
        match key.cipher.decrypt_inout_detached(
            &(*iv).into(),
            &[],
            (&mut *text).into(),
            &(*tag).into(),
        ) {
            Ok(()) => Ok(text),
            Err(_) => Err(undecryptable(
                "the authentication tag does not match: a wrong key, or changed content",
            )),
        }
    }
}

#[cold]
pub(super) fn undecryptable(cause: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Undecryptable,
        format!("unable to decrypt: {cause}"),
    )
}
