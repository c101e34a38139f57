//! Splits a file of saved messages, whose `Content-Length` an editor may have made wrong.

use super::reassembly::framing::{self, Frame};

pub fn split(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let text = rest
            .strip_prefix("\u{FEFF}".as_bytes())
            .unwrap_or(rest)
            .trim_ascii_start();
        if text.is_empty() {
            return None;
        }
        // A MIME entity or a bare document is the whole file.
        let length = if framing::is_start(text) {
            rest.len() - text.len() + message_length(text)
        } else {
            rest.len()
        };
        rest.split_off(..length)
    })
}

fn message_length(text: &[u8]) -> usize {
    let ends_there = |&length: &usize| {
        text.get(length..)
            .map(<[u8]>::trim_ascii_start)
            .is_some_and(|next| next.is_empty() || framing::is_start(next))
    };
    let declared = if let Frame::Length(length) = framing::frame(text) {
        Some(length).filter(ends_there)
    } else {
        None
    };
    declared.unwrap_or_else(|| {
        // A start line after the headers of a `message/sip` part is that part's.
        let is_nested = |at: usize| {
            text[at.saturating_sub(200)..at]
                .to_ascii_lowercase()
                .windows(11)
                .any(|word| word == b"message/sip")
        };
        framing::line_starts(text)
            .skip(1)
            .find(|&at| framing::is_start(&text[at..]) && !is_nested(at))
            .unwrap_or(text.len())
    })
}
