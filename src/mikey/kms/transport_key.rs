//! The keys that protect a KMS's responses, and the `EncryptedKey` elements under them.

use std::fmt;
use std::sync::Arc;

use aes_kw::{KeyInit, KwAes256};
use hmac::Hmac;
use sha2::Sha256;
use zeroize::Zeroizing;

use crate::base64;
use crate::error::ErrorKind::{self, Undecryptable};
use crate::error::{Error, Result};
use crate::protect::syntax::{
    XMLDSIG, XMLENC, base64_child, check_algorithm, named_key, only_child, sort,
};
use crate::protect::wiped::Wiped;
use crate::protect::{KeyId, derivation, hmac};
use crate::xml::Element;

const KW_AES_256: &str = "http://www.w3.org/2001/04/xmlenc#kw-aes256";

/// RFC 3394 works in blocks of this size, and adds one.
const BLOCK: usize = 8;

/// A TrK, under which a KMS wraps keys and may sign, or an InK, under which it signs (TS 33.180 5.3.3).
///
/// It holds only the derived keys, and wipes them when its last clone is dropped.
#[derive(Clone)]
pub struct TransportKey {
    id: KeyId,
    derived: Arc<Wiped<(KwAes256, Hmac<Sha256>)>>,
}

impl TransportKey {
    /// Derives the key from its 32 secret octets. `identity` is the URI of the user that the KMS answers.
    ///
    /// # Errors
    /// If `secret` is not 32 octets, or `identity` is empty or longer than 65,535 octets.
    pub fn new(secret: &[u8], id: KeyId, identity: &str) -> Result<Self> {
        if secret.len() != 32 {
            let cause = format!("a transport key has 32 octets, not {}", secret.len());
            return Err(Error::new(ErrorKind::InvalidKey, cause));
        }
        let wrapping = KwAes256::new((&*derivation(secret, 0x51, identity, id)?).into());
        let signing = hmac(&*derivation(secret, 0x52, identity, id)?);
        Ok(Self {
            id,
            derived: Arc::new(Wiped::new((wrapping, signing))),
        })
    }

    /// The TrK-ID or InK-ID.
    pub fn id(&self) -> KeyId {
        self.id
    }

    pub(super) fn signing(&self) -> &Hmac<Sha256> {
        &self.derived.1
    }

    /// The key with this ID. Content that names none can use a lone key.
    pub(super) fn find(keys: &[Self], id: Option<KeyId>) -> Result<&Self> {
        let cause = match (id, keys) {
            (None, [only]) => return Ok(only),
            (None, _) => {
                "the response names no transport key, and there is not exactly one".to_owned()
            }
            (Some(id), _) => match keys.iter().find(|key| key.id == id) {
                Some(key) => return Ok(key),
                None => format!("unknown transport key {id}: the response is protected with it"),
            },
        };
        Err(Error::new(ErrorKind::UnknownKey, cause))
    }

    /// An `EncryptedKey`. The padding is the conformance suite's: zeros, then their count plus one.
    pub(super) fn wrap(&self, key: &[u8]) -> Result<String> {
        let padding = BLOCK - key.len() % BLOCK;
        let mut padded = Zeroizing::new(vec![0; key.len() + padding]);
        padded[..key.len()].copy_from_slice(key);
        padded[key.len() + padding - 1] = padding as u8;
        let mut wrapped = vec![0; padded.len() + BLOCK];
        let outcome = self.derived.0.wrap_key(&padded, &mut wrapped);
        outcome
            .map_err(|_| Error::new(ErrorKind::InvalidKey, "the key is too short to be wrapped"))?;
        Ok(format!(
            "<EncryptedKey xmlns=\"{XMLENC}\"><EncryptionMethod Algorithm=\"{KW_AES_256}\"/>\
             <KeyInfo xmlns=\"{XMLDSIG}\"><KeyName>{}</KeyName></KeyInfo>\
             <CipherData><CipherValue>{}</CipherValue></CipherData></EncryptedKey>",
            self.id.to_base64(),
            base64::encode(&wrapped),
        ))
    }
}

/// The key in an `EncryptedKey`, and its `CarriedKeyName`.
///
/// No standard gives the padding, so the key is cut to the `length` that it must have.
pub(super) fn unwrap<'t>(
    encrypted_key: Element<'t>,
    length: usize,
    keys: &[TransportKey],
) -> Result<(Zeroizing<Vec<u8>>, Option<Element<'t>>)> {
    let names = [
        (XMLENC, "EncryptionMethod"),
        (XMLDSIG, "KeyInfo"),
        (XMLENC, "CipherData"),
        (XMLENC, "CarriedKeyName"),
    ];
    let [method, key_info, data, carried_name] =
        sort(encrypted_key.children(), names, Undecryptable)?;
    check_algorithm(method, KW_AES_256, Undecryptable)?;
    let value = only_child(data, (XMLENC, "CipherValue"), Undecryptable)?;
    let wrapped = base64_child(encrypted_key, value, "CipherValue", Undecryptable)?;
    if !(length + BLOCK..=length + 2 * BLOCK).contains(&wrapped.len()) {
        return Err(encrypted_key.error(
            Undecryptable,
            format!("this is no wrapped key of {length} octets"),
        ));
    }
    let transport_key = TransportKey::find(keys, named_key(key_info, Undecryptable)?)?;
    let mut key = Zeroizing::new(vec![0; wrapped.len() - BLOCK]);
    if transport_key
        .derived
        .0
        .unwrap_key(&wrapped, &mut key)
        .is_err()
    {
        let cause =
            "the key cannot be unwrapped: a wrong transport key or identity, or changed content";
        return Err(encrypted_key.error(Undecryptable, cause));
    }
    key.truncate(length);
    Ok((key, carried_name))
}

impl fmt::Debug for TransportKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TransportKey")
            .field("id", &self.id)
            .finish_non_exhaustive()
    }
}
