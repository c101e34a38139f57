//! Says what a user who has asked for protection may not expect to have gone without.

use std::collections::HashSet;

use mcptt_codec::survey::{MCDATA_BINARY, Survey, SurveyedPart, survey};
use mcptt_codec::{ErrorKind, Message, PeerKeys, Policy};

use crate::output;

/// A huge message could fill a log with its items.
const MOST_LISTED: usize = 100;

/// Reading the values costs as much as protecting them.
const LARGEST_READ: usize = 1 << 20;

fn note(text: &str) {
    output::remark("note", text);
}

/// Looks at what was sent as anyone on the path would: with no key.
pub fn in_sent(sent: &[u8], is_encrypted: bool) {
    let Ok(message) = Message::parse(sent) else {
        return;
    };
    let (_, survey) = survey(&message, &PeerKeys::new());
    if is_encrypted {
        exposed_items(&survey);
    }
    survey.parts.iter().for_each(unprotected_part);
    if survey.key_ids.is_empty() {
        note("nothing was protected: the message has nothing to encrypt or sign");
    }
}

fn exposed_items(survey: &Survey) {
    let mut listed = HashSet::new();
    for part in &survey.parts {
        for (path, _) in part.in_clear.iter().chain(&part.exposed) {
            if listed.insert((&part.number, path)) && listed.len() <= MOST_LISTED {
                note(&format!(
                    "{} exposes {path}, which stays in clear",
                    output::part_name(&part.number)
                ));
            }
        }
    }
    if listed.len() > MOST_LISTED || survey.unlisted > 0 {
        note("the message is too large to list all that it exposes");
    }
}

fn unprotected_part(part: &SurveyedPart) {
    let is_binary = MCDATA_BINARY
        .iter()
        .any(|it| it.eq_ignore_ascii_case(&part.media_type));
    let gap = if is_binary {
        "is binary: it is neither encrypted nor signed"
    } else if part.lacks_model && part.encrypted.is_empty() {
        "has no model: nothing in it is encrypted"
    } else {
        return;
    };
    note(&format!(
        "{} is {}, which {gap}",
        output::part_name(&part.number),
        part.media_type
    ));
}

/// Protection reads no values, so it passes some that a receiver will refuse.
pub fn unreadable(clear: &Message<'_>, size: usize) {
    if size > LARGEST_READ {
        return note("the message is over 1 MiB, so its values were not checked");
    }
    let policy = Policy::default().allow_clear().allow_unsigned();
    if let Err(error) = clear.decode(&PeerKeys::new(), &policy)
        // With encryption off, the input may have ciphertexts.
        && error.kind() != ErrorKind::UnknownKey
    {
        note(&format!("a receiver will not be able to read it: {error}"));
    }
}
