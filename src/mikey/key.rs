//! A transported key, and what is derived from it.

use std::fmt;

use hmac::Mac;
use zeroize::Zeroizing;

use super::parameters::KeyParameters;
use super::uid::length_of;
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;
use crate::protect::{KeyId, Xpk, hmac};
use crate::sip::Warning;

/// The bits of a key ID below its purpose tag.
pub(super) const RANDOM_BITS: u32 = 0x0FFF_FFFF;

/// What a key is for, and which way it travels. The top four bits of its ID must agree (TS 33.180 annex G).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// A client-server key, from the client.
    CskUpload,
    /// A client-server key, from the server, to replace the one in use.
    CskDownload,
    /// A private call key.
    Pck,
    /// A group master key. It can be received, not sent.
    Gmk,
    /// A multicast floor control key. It can be received, not sent.
    Mkfc,
}

impl Purpose {
    pub(super) fn tag(self) -> u32 {
        match self {
            Self::Gmk => 0,
            Self::Pck => 1,
            Self::CskUpload | Self::CskDownload => 2,
            Self::Mkfc => 4,
        }
    }

    pub(super) fn is_for_a_group(self) -> bool {
        matches!(self, Self::Gmk | Self::Mkfc)
    }

    /// TS 24.379 7.3.1A for an upload, and 7.2.5 for the rest.
    pub(super) fn refusal(self) -> Warning {
        if self == Self::CskUpload {
            Warning::UNABLE_TO_DECRYPT
        } else {
            Warning::MIKEY_AUTHENTICATION_FAILED
        }
    }
}

/// A key that has been sent, or received from an authenticated sender. It is wiped on drop, and `Debug` hides it.
#[derive(Clone)]
pub struct Key {
    pub(super) secret: Secret,
    pub(super) purpose: Purpose,
    pub(super) id: KeyId,
    pub(super) csb_id: u32,
    pub(super) rand: Vec<u8>,
    pub(super) sender: String,
    pub(super) sender_kms: String,
    pub(super) receiver: String,
    pub(super) parameters: Option<Vec<u8>>,
    pub(super) is_retransmission: bool,
}

impl Key {
    /// Its ID. A GMK's or MKFC's is unmasked.
    pub fn id(&self) -> KeyId {
        self.id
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
    /// If it is no CSK.
    pub fn xpk(&self) -> Result<Xpk> {
        let user = match self.purpose {
            Purpose::CskUpload => &self.sender,
            Purpose::CskDownload => &self.receiver,
            _ => return Err(Error::new(ErrorKind::InvalidKey, "only a CSK protects XML")),
        };
        Xpk::new(self.expose(), self.id, user)
    }

    /// The SRTP or SRTCP master key and salt of one crypto session (RFC 3830 section 4.1.3).
    ///
    /// In MCPTT, `cs_id` is 0 for a private call's caller, 1 for its callee, 4 for a group call and 6 for a CSK.
    /// The PRF is HMAC-SHA-256, as TS 33.180 demands. A GMK gives those of the receiver's own stream.
    pub fn srtp_master(&self, cs_id: u8) -> (Secret, Secret) {
        let derived = |constant: u32, length| {
            let label = [
                &constant.to_be_bytes()[..],
                &[cs_id],
                &self.csb_id.to_be_bytes(),
                &self.rand,
            ]
            .concat();
            Secret::new(&mac(self.expose(), &[&*mac(self.expose(), &[&label]), &label])[..length])
        };
        (derived(0x2AD0_1C64, 16), derived(0x39A2_C14B, 12))
    }

    /// What its message says about its use (TS 33.180 E.6). A GMK has that; a CSK needs none.
    ///
    /// # Errors
    /// If the parameters cannot be opened. The key is authentic all the same.
    pub fn parameters(&self) -> Result<Option<KeyParameters>> {
        let open = |octets| KeyParameters::open(octets, self.expose(), self.csb_id);
        self.parameter_octets().map(open).transpose()
    }

    /// The key parameters as the message has them.
    pub fn parameter_octets(&self) -> Option<&[u8]> {
        self.parameters.as_deref()
    }
}

/// Turns a GMK-ID into the GUK-ID of one user, and back (TS 33.180 5.2.3, F.1.3).
pub(super) fn masked_id(id: u32, key: &[u8], user: &str) -> Result<u32> {
    let salt = mac(key, &[&[0x50], user.as_bytes(), &length_of(user)?]);
    Ok(id ^ (u32::from_be_bytes([salt[28], salt[29], salt[30], salt[31]]) & RANDOM_BITS))
}

fn mac(key: &[u8], input: &[&[u8]]) -> Zeroizing<[u8; 32]> {
    let mac = input.iter().fold(hmac(key), Mac::chain_update);
    Zeroizing::new(mac.finalize().into_bytes().into())
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Key")
            .field("purpose", &self.purpose)
            .field("id", &self.id)
            .finish_non_exhaustive()
    }
}
