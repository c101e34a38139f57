//! A transported key, and what is derived from it.

use std::fmt;
use std::time::SystemTime;

use hmac::Mac;

use super::parameters::KeyParameters;
use super::purpose::Purpose;
use super::time::Seconds;
use super::uid::length_of;
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;
use crate::protect::{KeyId, Xpk, hmac};

/// The bits of a key ID below its purpose tag.
pub(super) const RANDOM_BITS: u32 = 0x0FFF_FFFF;

/// The function that derives SRTP keys, by its number in a message's header (RFC 3830 section 6.1, RFC 6043).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prf {
    HmacSha1 = 0,
    HmacSha256 = 1,
}

impl Prf {
    pub(super) fn numbered(number: u8) -> Option<Self> {
        let all = [Self::HmacSha1, Self::HmacSha256];
        all.into_iter().find(|prf| *prf as u8 == number)
    }
}

/// A key that has been made here, or received from an authenticated sender. It is wiped on drop, and `Debug` hides it.
#[derive(Clone, PartialEq, Eq)]
pub struct Key {
    pub(super) secret: Secret,
    pub(super) purpose: Purpose,
    pub(super) id: KeyId,
    pub(super) csb_id: u32,
    pub(super) rand: Vec<u8>,
    pub(super) prf: Prf,
    /// That of its message, or when it was made.
    pub(super) time: Seconds,
    pub(super) sender: String,
    pub(super) sender_kms: String,
    /// Empty for one that was made for many.
    pub(super) receiver: String,
    pub(super) parameters: Option<KeyParameters>,
    pub(super) parameter_octets: Option<Vec<u8>>,
    pub(super) is_retransmission: bool,
}

impl Key {
    /// Its ID. A GMK's is unmasked.
    pub fn id(&self) -> KeyId {
        self.id
    }

    /// What it is for.
    pub fn purpose(&self) -> Purpose {
        self.purpose
    }

    /// The 16 secret octets.
    pub fn expose(&self) -> &[u8] {
        self.secret.expose()
    }

    /// Who signed its message.
    pub fn sender(&self) -> &str {
        &self.sender
    }

    /// The KMS that vouches for the sender.
    pub fn sender_kms(&self) -> &str {
        &self.sender_kms
    }

    /// Whether the [`ReplayGuard`](super::ReplayGuard) has just seen the same request. Answer it again, and
    /// change no key.
    pub fn is_retransmission(&self) -> bool {
        self.is_retransmission
    }

    /// The keys that protect XML under a CSK.
    ///
    /// Call it once and keep the result, which counts the IVs that the key has used.
    ///
    /// # Errors
    /// If it is no CSK, or is marked as revoked.
    pub fn xpk(&self) -> Result<Xpk> {
        self.check_not_revoked()?;
        let user = match self.purpose {
            Purpose::CskUpload => &self.sender,
            Purpose::CskDownload => &self.receiver,
            _ => return Err(Error::new(ErrorKind::InvalidKey, "only a CSK protects XML")),
        };
        Xpk::new(self.expose(), self.id, user)
    }

    /// What its message says about its use (TS 33.180 E.6). A GMK has that; a CSK needs none.
    ///
    /// # Errors
    /// None: a key whose parameters cannot be read is refused when it is received.
    pub fn parameters(&self) -> Result<Option<KeyParameters>> {
        Ok(self.parameters.clone())
    }

    /// The key parameters as the message has them.
    pub fn parameter_octets(&self) -> Option<&[u8]> {
        self.parameter_octets.as_deref()
    }

    /// Whether one may send under it: its activation has come, and it has neither expired nor been revoked.
    pub fn is_active(&self, now: SystemTime) -> bool {
        let now = now.into();
        let is_over = |it: &KeyParameters| it.is_revoked() || it.has_expired(now);
        self.activation().is_none_or(|start| start <= now) && !self.parameters.iter().any(is_over)
    }

    /// The same key, marked as revoked. [Share](super::Keychain::share) that with all who have it (5.7.2).
    #[must_use]
    pub fn revoked(&self) -> Self {
        let mut key = self.clone();
        key.parameters.get_or_insert_default().revoke();
        key
    }

    /// Parameters that give none mean the message's time (E.6.4).
    pub(super) fn activation(&self) -> Option<Seconds> {
        let activation = self.parameters.as_ref()?.activation;
        Some(activation.map_or(self.time, Seconds::from))
    }

    pub(super) fn check_not_revoked(&self) -> Result<()> {
        if self.parameters.iter().any(KeyParameters::is_revoked) {
            let cause = format!("the {} {} is revoked", self.purpose, self.id);
            return Err(Error::new(ErrorKind::Revoked, cause).about_key(self.id.get()));
        }
        Ok(())
    }
}

/// The CSB ID of a key for one user: a GMK's is the GUK-ID (TS 33.180 5.2.3, F.1.3). The same step undoes it.
pub(super) fn id_for(user: &str, purpose: Purpose, id: u32, key: &[u8]) -> Result<u32> {
    if purpose != Purpose::Gmk {
        return Ok(id);
    }
    let input = [&[0x50][..], user.as_bytes(), &length_of(user)?].concat();
    let mac = hmac(key).chain_update(input).finalize();
    let salt = u32::from_be_bytes(std::array::from_fn(|at| mac.as_bytes()[28 + at]));
    Ok(id ^ (salt & RANDOM_BITS))
}

impl Error {
    /// The key that an authentic MIKEY message has revoked, or that has expired. It is not to be used any more.
    pub fn key_id(&self) -> Option<KeyId> {
        self.key_number().map(KeyId::new)
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Key")
            .field("purpose", &self.purpose)
            .field("id", &self.id)
            .finish_non_exhaustive()
    }
}
