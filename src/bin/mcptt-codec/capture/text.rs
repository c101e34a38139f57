//! Reads a file that is no capture: one document, or a log of any size.

use super::log::{self, Log, Outlet};
use super::reassembly::{Found, Skipped, framing};
use super::source::{Source, Turn};
use super::{Event, Interruption, Sink};
use crate::input;

pub fn read(
    source: &mut Source<'_>,
    skipped: &mut Skipped,
    sink: &mut Sink<'_>,
) -> Result<(), Interruption> {
    let is_utf16 = matches!(source.unread[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    // What came before a fault is still read.
    let mut turn = source.fill();
    loop {
        let may_be_whole_file = match turn {
            Ok(Turn::Octets) => true,
            Ok(Turn::Tick) => is_utf16 || is_document(&source.unread),
            _ => false,
        };
        if !may_be_whole_file || source.unread.len() >= log::WINDOW {
            break;
        }
        turn = source.fill();
    }
    let mut text = std::mem::take(&mut source.unread);
    if !matches!(turn, Ok(Turn::Octets | Turn::Tick)) {
        text = input::message(text);
        if is_document(&text) {
            skipped.count_inside(&text);
            sink(Event::Found(Found::alone(Ok(text))))?;
            return turn.map(drop);
        }
    } else if is_utf16 {
        let cause = "UTF-16 is read only below 32 MiB: convert the file to UTF-8";
        return Err(Interruption::damage(cause));
    }

    let mut log = Log::default();
    loop {
        let mut pass_on = |found| sink(Event::Found(found));
        let out = &mut Outlet {
            skipped,
            sink: &mut pass_on,
        };
        log.push(&text, out)?;
        match turn {
            Ok(Turn::Octets) => {}
            Ok(Turn::Tick) => log.tick(out)?,
            Ok(Turn::Stopped) => return Ok(log.interrupt(out)?),
            _ => return log.finish(out).map_err(Into::into).and(turn.map(drop)),
        }
        sink(Event::CaughtUp)?;
        turn = source.fill();
        text = std::mem::take(&mut source.unread);
    }
}

/// Whether the file is a MIME entity or a bare XML document, with no SIP message beside it.
fn is_document(bytes: &[u8]) -> bool {
    let text = log::without_bom(bytes).trim_ascii_start();
    let is_utf16 = matches!(
        text,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [b'<', 0, ..] | [0, b'<', ..]
    );
    let is_entity = || {
        // A log's label makes a start line look like a header.
        !framing::has_start_line_mark(framing::first_line(text))
            && !framing::fields(text).content_type().is_empty()
    };
    (is_utf16 || framing::starts_like_xml(text) || is_entity())
        && framing::next_message(text).is_none()
        && !log::has_escaped_message(text)
}
