//! What `mcptt-codec inspect` shows of a message, part by part. It is no part of the library's API.
//!
//! A survey watches the one receiving pass. Only where verification stops that pass does it look for itself,
//! and then it decrypts nothing.

#![allow(missing_docs)]

mod findings;
mod rejected;
mod seals;
mod surveyor;

pub use findings::{Evidence, Seal, Signed, Site, Survey, SurveyedPart, Unopened};
pub use seals::MCDATA_BINARY;

use std::borrow::Cow;

use crate::body::{Body, Message, Received};
use crate::budget::Budget;
use crate::entity::stray::spellings;
use crate::error::Result;
use crate::protect::{KeyId, KeyStore};
use crate::receive::{self, Goal, Observer, Policy};
use surveyor::Surveyor;

/// Decodes a message that may be in clear or unsigned, and says what was found on the way.
pub fn survey(message: &Message<'_>, keys: &dyn KeyStore) -> (Result<Received<Body>>, Survey) {
    let policy = Policy::unprotected();
    let (budget, mut surveyor) = (
        Budget::new(policy.limits),
        Surveyor::new(keys, message.body.len()),
    );
    let mut receiver = crate::api::receiver(keys, &policy, &budget, Goal::Models);
    receiver.observer = Some(&mut surveyor);
    let outcome = receive::decode(message.envelope(), &mut receiver)
        .and_then(|body| crate::api::conclude(body, receiver));
    match &outcome {
        Ok(received) => surveyor.survey.key_ids.extend(received.key_ids()),
        Err(_) if !surveyor.has_entered => {
            let budget = Budget::new(policy.limits);
            budget.admit(message.body.len());
            surveyor.rejected(message.envelope(), &budget);
        }
        Err(_) => {}
    }
    (outcome, surveyor.survey)
}

/// As [`Message::header`] for each name, in one pass.
pub fn headers<'m, const N: usize>(
    message: &'m Message<'_>,
    names: [&str; N],
) -> [Option<Cow<'m, str>>; N] {
    let mut values = [const { None }; N];
    for field in message.head.headers.fields() {
        if let Some(at) = names.iter().position(|name| field.is(name)) {
            values[at].get_or_insert_with(|| field.value());
        }
    }
    values
}

/// Whether the text bears a signature or a ciphertext, in any spelling.
pub fn has_seal(text: &[u8]) -> bool {
    seals::in_text(text).is_some()
}

/// Whether `test` holds for the text, for the text with any layers of escapes undone, or for what its base64 says.
pub fn holds_in_any_spelling(text: &[u8], test: impl Fn(&[u8]) -> bool) -> bool {
    spellings::find_in(text, &|reading| test(reading).then_some(())).is_some()
}

/// All of the key derivation's output, for trying a sender's mistakes with it.
pub fn derivation(secret: &[u8], function_code: u8, identity: &str, id: KeyId) -> Result<[u8; 32]> {
    crate::protect::derivation(secret, function_code, identity, id).map(|output| *output)
}
