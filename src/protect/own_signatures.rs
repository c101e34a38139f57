//! The shortcut for a signatures body that has exactly the octets this crate writes.

use hmac::Mac;

use super::cursor::Cursor;
use super::key::KeyId;
use super::sign;
use super::signature::Reference;
use super::store::Keyring;
use crate::base64;
use crate::limits::Limits;

/// The references of such a body whose every MAC matches.
pub(super) fn authentic_references(
    body: &[u8],
    keys: &mut Keyring<'_>,
    limits: &Limits,
) -> Option<Vec<Reference>> {
    let (mut cursor, mut references) = (Cursor(body), Vec::new());
    cursor
        .skip(sign::ROOT_START)
        .filter(|_| limits.depth >= 5 && limits.attributes >= 1)?;
    while references.is_empty() || cursor.0 != sign::ROOT_END.as_bytes() {
        let signed = cursor
            .skip(sign::START)
            .filter(|_| references.len() < limits.references)?
            .0;
        let id = cursor.skip(sign::BEFORE_URI)?.skip(sign::CID)?.word();
        let digest = cursor.skip(sign::BEFORE_DIGEST)?.word();
        let signed = &signed[..signed.len() - cursor.skip(sign::AFTER_DIGEST)?.0.len()];
        let mac = base64::decode_exact::<32>(cursor.skip(sign::BEFORE_MAC)?.word())?;
        let key_id = KeyId::from_base64(cursor.skip(sign::BEFORE_KEY)?.word()).ok()?;
        cursor.skip(sign::END)?;

        let key = keys.get(Some(key_id)).ok()?.receiving();
        key.mac
            .clone()
            .chain_update(sign::CANONICAL_START)
            .chain_update(signed)
            .verify_slice(&mac)
            .ok()?;
        let content_id = str::from_utf8(id).ok()?.to_owned();
        references.push(Reference {
            content_id,
            transform: None,
            digest: base64::decode_exact(digest)?,
        });
    }
    Some(references)
}
