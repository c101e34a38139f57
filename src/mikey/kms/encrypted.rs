//! What stands under a TrK: an `EncryptedKey` for one key, or an `EncryptedData` for a whole message.

use aes_gcm::aead::AeadInOut;
use zeroize::Zeroizing;

use super::choice::Choice;
use super::transport_key::TransportKey;
use crate::base64;
use crate::error::ErrorKind::{self, Undecryptable};
use crate::error::{Error, Result};
use crate::protect::KeyId;
use crate::protect::syntax::{
    AES_128_GCM, XMLDSIG, XMLENC, base64_child, check_algorithm, key_if_named_by_id, only_child,
    sort,
};
use crate::xml::Element;

const KW_AES_256: &str = "http://www.w3.org/2001/04/xmlenc#kw-aes256";

/// RFC 3394 works in blocks of this size, and adds one.
const BLOCK: usize = 8;

const LIKELY_CAUSES: &str = "a wrong transport key or identity, or changed content";

/// The children of either element.
struct Encrypted<'t> {
    key_id: Option<KeyId>,
    octets: Vec<u8>,
    carried_name: Option<Element<'t>>,
}

impl<'t> Encrypted<'t> {
    fn read(element: Element<'t>, algorithm: &str) -> Result<Self> {
        let names = [
            (XMLENC, "EncryptionMethod"),
            (XMLDSIG, "KeyInfo"),
            (XMLENC, "CipherData"),
            (XMLENC, "CarriedKeyName"),
            (XMLENC, "EncryptionProperties"),
        ];
        let [method, key_info, data, carried_name, _] =
            sort(element.children(), names, Undecryptable)?;
        check_algorithm(method, algorithm, Undecryptable)?;
        let value = only_child(data, (XMLENC, "CipherValue"), Undecryptable)?;
        Ok(Self {
            octets: base64_child(element, value, "CipherValue", Undecryptable)?,
            key_id: key_if_named_by_id(key_info, Undecryptable)?,
            carried_name,
        })
    }
}

/// An `EncryptedKey`. The padding is the conformance suite's: zeros, then their count plus one.
pub(super) fn wrap(key: &[u8], trk: &TransportKey) -> Result<String> {
    let padding = BLOCK - key.len() % BLOCK;
    let mut padded = Zeroizing::new(vec![0; key.len() + padding]);
    padded[..key.len()].copy_from_slice(key);
    padded[key.len() + padding - 1] = padding as u8;
    let mut wrapped = vec![0; padded.len() + BLOCK];
    let outcome = trk.ciphers()?.for_keys.wrap_key(&padded, &mut wrapped);
    outcome.map_err(|_| Error::new(ErrorKind::InvalidKey, "the key is too short to be wrapped"))?;
    Ok(format!(
        "<EncryptedKey xmlns=\"{XMLENC}\"><EncryptionMethod Algorithm=\"{KW_AES_256}\"/>\
         <KeyInfo xmlns=\"{XMLDSIG}\"><KeyName>{}</KeyName></KeyInfo>\
         <CipherData><CipherValue>{}</CipherValue></CipherData></EncryptedKey>",
        trk.id().to_base64(),
        base64::encode(&wrapped),
    ))
}

/// The key in an `EncryptedKey`, and its `CarriedKeyName`.
///
/// No standard gives the padding, so the key is cut to the one of `lengths` that fits.
pub(super) fn unwrap<'t>(
    encrypted_key: Element<'t>,
    lengths: &[usize],
    keys: &Choice<'_>,
) -> Result<(Zeroizing<Vec<u8>>, Option<Element<'t>>)> {
    let wrapped = Encrypted::read(encrypted_key, KW_AES_256)?;
    let size = wrapped.octets.len();
    let fits = |&&length: &&usize| (length + BLOCK..=length + 2 * BLOCK).contains(&size);
    let Some(&length) = lengths.iter().find(fits) else {
        let lengths = Vec::from_iter(lengths.iter().map(usize::to_string)).join(" or ");
        let cause = format!("this is no wrapped key of {lengths} octets");
        return Err(encrypted_key.error(Undecryptable, cause));
    };
    let key = keys.open(wrapped.key_id, |ciphers| {
        let mut key = Zeroizing::new(vec![0; size - BLOCK]);
        let outcome = ciphers.for_keys.unwrap_key(&wrapped.octets, &mut key);
        outcome.map_err(|_| {
            let cause = format!("the key cannot be unwrapped: {LIKELY_CAUSES}");
            encrypted_key.error(Undecryptable, cause)
        })?;
        key.truncate(length);
        Ok(key)
    })?;
    Ok((key, wrapped.carried_name))
}

/// The plaintext of an `EncryptedData` (D.3.1).
pub(super) fn decrypt(data: Element<'_>, keys: &Choice<'_>) -> Result<Zeroizing<Vec<u8>>> {
    let encrypted = Encrypted::read(data, AES_128_GCM)?;
    let pieces = encrypted
        .octets
        .split_first_chunk::<12>()
        .and_then(|(iv, rest)| Some((iv, rest.split_last_chunk::<16>()?)));
    let Some((iv, (ciphertext, tag))) = pieces else {
        return Err(data.error(Undecryptable, "CipherValue cannot hold an IV and a tag"));
    };
    keys.open(encrypted.key_id, |ciphers| {
        let mut text = Zeroizing::new(ciphertext.to_vec());
        let (cipher, buffer) = (&ciphers.for_content, text.as_mut_slice().into());
        let outcome = cipher.decrypt_inout_detached(iv.into(), &[], buffer, tag.into());
        outcome.map_err(|_| {
            let cause = format!("the message cannot be decrypted: {LIKELY_CAUSES}");
            data.error(Undecryptable, cause)
        })?;
        Ok(text)
    })
}
