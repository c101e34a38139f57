//! The `EncryptedData` that replaces an element's content (TS 33.180 9.3.4.2) or a whole document (9.3.2).

use super::cipher::Ciphertext;
use super::cursor::Cursor;
use super::key::{KeyId, Xpk};
use super::syntax::{
    AES_128_GCM, XMLDSIG, XMLENC, base64_child, check_algorithm, named_key, only_child, sort,
};
use crate::error::{ErrorKind::Undecryptable, Result};
use crate::xml::Element;

// The conformance suite decodes the element cut out of its document, so it declares both namespaces.
pub(super) const BEFORE_KEY: &str = "<EncryptedData xmlns=\"http://www.w3.org/2001/04/xmlenc#\" \
    Type=\"http://www.w3.org/2001/04/xmlenc#Content\">\
    <EncryptionMethod Algorithm=\"http://www.w3.org/2009/xmlenc11#aes128-gcm\"/>\
    <KeyInfo xmlns=\"http://www.w3.org/2000/09/xmldsig#\"><KeyName>";
pub(super) const BEFORE_VALUE: &str = "</KeyName></KeyInfo><CipherData><CipherValue>";
pub(super) const AFTER_VALUE: &str = "</CipherValue></CipherData></EncryptedData>";

/// What encryption adds to an item, apart from base64's third.
pub(super) const OVERHEAD: usize = BEFORE_KEY.len() + BEFORE_VALUE.len() + AFTER_VALUE.len() + 52;

/// What a ciphertext stands for.
#[derive(Clone, Copy)]
pub(super) enum Extent {
    Content,
    Document,
}

/// `sealed` is IV, ciphertext and tag.
pub(super) fn write(out: &mut Vec<u8>, key: &Xpk, extent: Extent, sealed: &[u8]) {
    match extent {
        Extent::Content => out.extend_from_slice(BEFORE_KEY.as_bytes()),
        Extent::Document => out.extend(BEFORE_KEY.replace("#Content", "#Element").bytes()),
    }
    out.extend_from_slice(key.name());
    out.extend_from_slice(BEFORE_VALUE.as_bytes());
    crate::base64::push(out, sealed);
    out.extend_from_slice(AFTER_VALUE.as_bytes());
}

/// True in any namespace: one whose sender forgot to declare xmlenc is an error, not an unknown element.
#[inline]
pub(crate) fn is_encrypted_data(element: Element<'_>) -> bool {
    element.has_name("EncryptedData")
}

/// The key's name, the cipher value and the length of an `EncryptedData` that starts `text` as [`write`] writes it.
#[inline]
fn split_own_form(text: &[u8]) -> Option<(&[u8], &[u8], usize)> {
    let mut cursor = Cursor(text);
    let name = cursor.skip(BEFORE_KEY)?.word();
    let value = cursor.skip(BEFORE_VALUE)?.word();
    Some((name, value, text.len() - cursor.skip(AFTER_VALUE)?.0.len()))
}

/// The parser's shortcut for such an element, which [`read`] then reads or refuses without the index.
pub(crate) fn own_form_length(text: &[u8]) -> Option<usize> {
    text.starts_with(b"<En")
        .then(|| split_own_form(text))?
        .map(|(.., length)| length)
}

pub(crate) fn read(data: Element<'_>) -> Result<Ciphertext> {
    if let Some((name, value, _)) = split_own_form(data.outer_text().as_bytes()) {
        let key_id = KeyId::from_base64(name).map_err(|error| error.at(data.place()))?;
        let octets = crate::base64::decode(value)
            .ok_or_else(|| data.error(Undecryptable, "CipherValue is not base64"))?;
        return Ok(Ciphertext {
            key_id: Some(key_id),
            octets,
        });
    }
    if data.namespace() != XMLENC {
        return Err(data.error(
            Undecryptable,
            "EncryptedData is not in the XML Encryption namespace",
        ));
    }
    let types = [
        "http://www.w3.org/2001/04/xmlenc#Content",
        "http://www.w3.org/2001/04/xmlenc#Element",
    ];
    // That of a whole document may name the message instead (TS 33.180 9.3.2).
    if data
        .attribute("Type")
        .filter(|_| data.parent().is_some())
        .is_some_and(|found| !types.iter().any(|known| found.has_value(known)))
    {
        return Err(data.error(
            Undecryptable,
            "the Type of EncryptedData is neither Content nor Element",
        ));
    }
    let names = [
        (XMLENC, "EncryptionMethod"),
        (XMLDSIG, "KeyInfo"),
        (XMLENC, "CipherData"),
        (XMLENC, "EncryptionProperties"),
    ];
    let [method, key_info, cipher_data, _] = sort(data.children(), names, Undecryptable)?;
    check_algorithm(method, AES_128_GCM, Undecryptable)?;
    let value = only_child(cipher_data, (XMLENC, "CipherValue"), Undecryptable)?;
    let key_id = named_key(key_info, Undecryptable)?;
    Ok(Ciphertext {
        key_id,
        octets: base64_child(data, value, "CipherValue", Undecryptable)?,
    })
}
