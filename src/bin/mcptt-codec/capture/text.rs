//! Reads a file that is no capture: one document, or a log of any size through a window.

use std::io::Read;

use super::reassembly::{Found, Skipped, framing};
use super::{Interruption, Sink, log};
use crate::input;

/// Enough for the longest message, with a prefix on its lines.
const LOOKAHEAD: usize = 24 << 20;
const WINDOW: usize = 32 << 20;

pub fn read(
    mut reader: impl Read,
    skipped: &mut Skipped,
    sink: &mut Sink<'_>,
) -> Result<(), Interruption> {
    let mut window = Vec::new();
    // What came before a fault is still read.
    let mut outcome = fill(&mut reader, &mut window);
    let mut is_last = window.len() < WINDOW;
    if !is_last && matches!(window[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return Err(Interruption::damage(
            "UTF-16 is read only below 32 MiB: convert the file to UTF-8",
        ));
    }
    window = input::message(window);
    if is_last && is_document(&window) {
        sink(Some(Found::alone(Ok(window))))?;
        return outcome;
    }
    loop {
        let mut rest = &window[..];
        let reserve = if is_last { 0 } else { LOOKAHEAD };
        while rest.len() > reserve {
            if let Some(found) = log::take(&mut rest, skipped) {
                sink(Some(found))?;
            }
        }
        if is_last {
            return outcome;
        }
        sink(None)?;
        window.drain(..window.len() - rest.len());
        outcome = fill(&mut reader, &mut window);
        is_last = window.len() < WINDOW;
    }
}

fn fill(reader: &mut impl Read, window: &mut Vec<u8>) -> Result<(), Interruption> {
    let room = WINDOW - window.len();
    window.reserve_exact(room);
    let outcome = reader.take(room as u64).read_to_end(window);
    outcome.map(drop).map_err(Interruption::damage)
}

/// Whether the file is a MIME entity or a bare XML document, with no SIP message beside it.
fn is_document(bytes: &[u8]) -> bool {
    let text = log::without_bom(bytes).trim_ascii_start();
    let is_utf16 = matches!(
        text,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [b'<', 0, ..] | [0, b'<', ..]
    );
    let is_entity = framing::is_header(text) && framing::has_content_type(text);
    (is_utf16 || is_entity || log::starts_like_xml(text)) && framing::next_message(text).is_none()
}
