//! The `EncryptedData` that replaces an element's content (TS 33.180 9.3.4.2) or a whole document (9.3.2).

use super::cipher::Ciphertext;
use super::cursor::Cursor;
use super::key::{KeyId, Xpk};
use super::syntax::{
    AES_128_GCM, XMLDSIG, XMLENC, base64_child, check_algorithm, named_key, only_child, sort,
};
use crate::error::{ErrorKind::Undecryptable, Result};
use crate::xml::{Element, Shortcut};

const NAME: &str = "EncryptedData";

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
    element.has_name(NAME)
}

/// Lets the parser step over an `EncryptedData` as [`write`] writes it, and over the repeats of any other.
pub(crate) const SHORTCUT: Shortcut = Shortcut {
    name: NAME,
    exact_length: own_form_length,
};

/// The key's name in an `EncryptedData` that starts `text` as [`write`] writes it, and all from its value on.
#[inline]
fn own_form_start(text: &[u8]) -> Option<(&[u8], Cursor<'_>)> {
    let mut cursor = Cursor(text);
    let name = cursor.skip(BEFORE_KEY)?.word();
    cursor.skip(BEFORE_VALUE)?;
    Some((name, cursor))
}

fn own_form_length(text: &[u8]) -> Option<usize> {
    let (_, mut cursor) = text.starts_with(b"<En").then(|| own_form_start(text))??;
    cursor.word();
    Some(text.len() - cursor.skip(AFTER_VALUE)?.0.len())
}

/// The key's name and the value of one that the parser has stepped over, and whose children the index so lacks.
fn stepped_over(data: Element<'_>) -> Option<(&[u8], &[u8])> {
    let (name, Cursor(rest)) =
        own_form_start(data.outer_text().as_bytes()).filter(|_| !data.has_children())?;
    Some((name, rest.strip_suffix(AFTER_VALUE.as_bytes())?))
}

pub(crate) fn read(data: Element<'_>) -> Result<Ciphertext> {
    if let Some((name, value)) = stepped_over(data) {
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
