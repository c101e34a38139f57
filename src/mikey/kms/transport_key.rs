//! The keys that protect what a client and its KMS exchange: the TrK and the InK.

use std::fmt;
use std::sync::Arc;

use aes_gcm::Aes128Gcm;
use aes_kw::{KeyInit, KwAes256};
use hmac::Hmac;
use sha2::Sha256;

use crate::error::{Error, ErrorKind, Result};
use crate::protect::wiped::Wiped;
use crate::protect::{KeyId, derivation, hmac};

/// The function codes of F.1.4.
const CONFIDENTIALITY: u8 = 0x51;
const INTEGRITY: u8 = 0x52;

/// A TrK, under which a KMS encrypts and may sign, or an InK, under which it signs (TS 33.180 5.3.3).
///
/// It holds only the derived keys, and wipes them when its last clone is dropped.
#[derive(Clone)]
pub struct TransportKey {
    id: KeyId,
    signing: Arc<Wiped<Hmac<Sha256>>>,
    /// An InK has none.
    ciphers: Option<Arc<Wiped<Ciphers>>>,
}

pub(super) struct Ciphers {
    pub(super) for_keys: KwAes256,
    pub(super) for_content: Aes128Gcm,
}

impl TransportKey {
    /// Derives a TrK from its 32 secret octets. `identity` is the URI of the user that the KMS answers.
    ///
    /// It also signs, unless a key from [`Self::integrity`] is held beside it.
    ///
    /// # Errors
    /// If `secret` is not 32 octets, or `identity` is empty or longer than 65,535 octets.
    pub fn new(secret: &[u8], id: KeyId, identity: &str) -> Result<Self> {
        if secret.len() != 32 {
            let cause = format!("a transport key has 32 octets, not {}", secret.len());
            return Err(Error::new(ErrorKind::InvalidKey, cause));
        }
        let key = derivation(secret, CONFIDENTIALITY, identity, id)?;
        // D.3.1 names AES-128 for a key of 256 bits. F.1.4 shortens a key to its last half.
        let last_half: &[u8; 16] = key.last_chunk().expect("it has 32 octets");
        let ciphers = Ciphers {
            for_keys: KwAes256::new((&*key).into()),
            for_content: Aes128Gcm::new(last_half.into()),
        };
        Ok(Self {
            ciphers: Some(Arc::new(Wiped::new(ciphers))),
            ..Self::integrity(secret, id, identity)?
        })
    }

    /// Derives an InK from its 16 or 32 secret octets. It only signs, and where it is held no TrK may (D.2.2, D.3.1).
    ///
    /// # Errors
    /// If `secret` has another length, or `identity` is empty or longer than 65,535 octets.
    pub fn integrity(secret: &[u8], id: KeyId, identity: &str) -> Result<Self> {
        if !matches!(secret.len(), 16 | 32) {
            let cause = format!("an integrity key has 16 or 32 octets, not {}", secret.len());
            return Err(Error::new(ErrorKind::InvalidKey, cause));
        }
        let key = derivation(secret, INTEGRITY, identity, id)?;
        // A derived key is as long as its secret (F.1.4).
        let signing = hmac(&key[key.len() - secret.len()..]);
        Ok(Self {
            id,
            signing: Arc::new(Wiped::new(signing)),
            ciphers: None,
        })
    }

    /// The TrK-ID or InK-ID.
    pub fn id(&self) -> KeyId {
        self.id
    }

    pub(super) fn is_ink(&self) -> bool {
        self.ciphers.is_none()
    }

    pub(super) fn signing(&self) -> &Hmac<Sha256> {
        &self.signing
    }

    pub(super) fn ciphers(&self) -> Result<&Ciphers> {
        let ciphers = self.ciphers.as_ref().ok_or_else(|| {
            let cause = format!("key {} is an InK, which only signs", self.id);
            Error::new(ErrorKind::InvalidKey, cause)
        })?;
        Ok(ciphers)
    }
}

impl fmt::Debug for TransportKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransportKey")
            .field("id", &self.id)
            .finish_non_exhaustive()
    }
}
