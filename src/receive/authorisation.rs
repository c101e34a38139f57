//! The items of a service authorisation, which are encrypted together or not at all (TS 24.379 7.3.1A).

use crate::entity::{Entity, XmlPart};
use crate::error::{Error, ErrorKind, Result};
use crate::model::PocSettings;
use crate::model::document::DocumentType;
use crate::protect::sensitive::Item;
use crate::sip::Warning;

/// Whether a poc-settings part stands among these, as in a PUBLISH of service settings.
pub(super) fn has_settings<X>(parts: &[Entity<'_, X>]) -> bool {
    let settings = DocumentType::of::<PocSettings>();
    parts
        .iter()
        .any(|part| settings.has_media_type(part.envelope.media()))
}

/// Refuses an info part, as it was received, that has only one of the client's and the user's identity encrypted.
///
/// The user is known by the access token or else, beside settings, by the request URI.
pub(super) fn check_encrypted_alike(xml: &XmlPart<'_>, is_beside_settings: bool) -> Result<()> {
    let Some(schema) = xml.schema().filter(|schema| schema.is_info()) else {
        return Ok(());
    };
    // The three services have the same names behind their own.
    let item = |ending: &str| {
        let named = xml.tree.elements().filter(|it| it.name().ends_with(ending));
        named
            .map(Item::content_of)
            .find(|item| item.is_required(Some(schema)))
    };
    let request_uri = || is_beside_settings.then(|| item("-request-uri"))?;
    let Some(user) = item("-access-token").or_else(request_uri) else {
        return Ok(());
    };
    let Some(client) = item("-client-id") else {
        return Ok(());
    };
    for (clear, other) in [(user, client), (client, user)] {
        if clear.is_clear() && other.has_ciphertext() && !other.is_clear() {
            let cause = format!(
                "a sensitive item is in clear, though `{}` beside it is encrypted",
                other.element.name()
            );
            return Err(Error::new(ErrorKind::NotEncrypted, cause)
                .at(clear.place())
                .answered_with(Warning::UNABLE_TO_DECRYPT));
        }
    }
    Ok(())
}
