//! Says what a user who has asked for protection may not expect to have gone without.

use mcptt_codec::survey::{SurveyedPart, survey};
use mcptt_codec::{Error, ErrorKind, Message, PeerKeys, Place, Policy};

use crate::output;

/// The binary bodies of MCData (TS 24.282 annex E).
const MCDATA_BINARY: [&str; 2] = [
    "application/vnd.3gpp.mcdata-signalling",
    "application/vnd.3gpp.mcdata-payload",
];

/// A huge message could fill a log with its items.
const MOST_LISTED: usize = 100;

fn note(text: &str) {
    output::remark("note", text);
}

/// Looks at what was sent as anyone on the path would: with no key.
pub fn in_sent(sent: &[u8]) {
    let Ok(message) = Message::parse(sent) else {
        return;
    };
    let (_, survey) = survey(&message, &PeerKeys::new());
    for part in &survey.parts {
        let is_binary = MCDATA_BINARY
            .iter()
            .any(|it| it.eq_ignore_ascii_case(&part.media_type));
        if is_binary {
            note(&format!(
                "{}, which is binary: it is neither encrypted nor signed",
                name(part)
            ));
        } else if part.lacks_model && part.encrypted.is_empty() {
            note(&format!(
                "{}, which has no model: nothing in it is encrypted",
                name(part)
            ));
        }
    }
    if survey.key_ids.is_empty() {
        note("nothing was protected: the message has nothing to encrypt or sign");
    }
}

fn name(part: &SurveyedPart) -> String {
    let steps: Vec<_> = part.number.iter().map(ToString::to_string).collect();
    match steps.join(".") {
        number if number.is_empty() => format!("the body is {}", part.media_type),
        number => format!("part {number} is {}", part.media_type),
    }
}

pub fn exposed(places: Result<Vec<Place>, Error>) {
    let places = match places {
        Ok(places) => places,
        Err(error) => return note(&format!("the exposed items cannot be listed: {error}")),
    };
    for place in places.iter().take(MOST_LISTED) {
        note(&format!("an item is exposed: it stays in clear ({place})"));
    }
    if places.len() > MOST_LISTED {
        note(&format!(
            "{} more items are exposed",
            places.len() - MOST_LISTED
        ));
    }
}

/// Protection reads no values, so it passes some that a receiver will refuse.
pub fn unreadable(clear: &Message<'_>) {
    let policy = Policy::default().allow_clear().allow_unsigned();
    if let Err(error) = clear.decode(&PeerKeys::new(), &policy)
        // With encryption off, the input may have ciphertexts.
        && error.kind() != ErrorKind::UnknownKey
    {
        note(&format!("a receiver will not be able to read it: {error}"));
    }
}
