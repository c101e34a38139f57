//! Finds SIP messages in text, whatever stands between them and before each of their lines.

mod escaped;
mod extent;
mod prefix;

use super::reassembly::framing::{self, Frame};
use super::reassembly::{Found, Skip, Skipped};
pub use extent::starts_like_xml;
use prefix::Prefix;

/// How far the end of a line, or of white space, is looked for.
const LONGEST_GLANCE: usize = 64 << 10;

pub fn without_bom(text: &[u8]) -> &[u8] {
    text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text)
}

/// Takes a message off the front of `text`, or else a line, which is counted.
pub fn take(text: &mut &[u8], skipped: &mut Skipped) -> Option<Found> {
    *text = without_bom(text);
    if let Some(length) = exact_length(text) {
        let message = text.split_off(..length)?;
        return Some(Found::alone(Ok(message.to_vec())));
    }
    let line = framing::first_line(text);
    if let Some(lines) = one_line_message(line) {
        *text = &text[line.len()..];
        return Some(message_of(&lines, skipped));
    }
    let Some((start, prefix)) = beginning(text) else {
        *text = &text[line.len()..];
        pass_over(line, skipped);
        return None;
    };
    let lines = gather(text, start, &prefix, skipped);
    if start > 0 && !has_mandatory_header(&lines) {
        pass_over(&lines, skipped);
        return None;
    }
    Some(message_of(&lines, skipped))
}

fn message_of(lines: &[u8], skipped: &mut Skipped) -> Found {
    let (message, line_ends, rest) = extent::cut(lines);
    pass_over(rest, skipped);
    Found {
        line_ends,
        ..Found::alone(Ok(message))
    }
}

fn one_line_message(line: &[u8]) -> Option<Vec<u8>> {
    escaped::unescape(line).filter(|lines| has_mandatory_header(lines))
}

fn pass_over(text: &[u8], skipped: &mut Skipped) {
    let lines = framing::lines(text).filter(|line| !line.trim_ascii().is_empty());
    skipped.add(Skip::Text, lines.count());
}

/// The length of a message that was saved as it was sent, with nothing but the next one after it.
fn exact_length(text: &[u8]) -> Option<usize> {
    if !framing::is_start(text) || framing::start_in(framing::first_line(text)) != Some(0) {
        return None;
    }
    let Frame::Length(length) = framing::frame(text) else {
        return None;
    };
    let after = text.get(length..)?;
    let next = without_bom(&after[..after.len().min(LONGEST_GLANCE)]).trim_ascii_start();
    // Where CRs are lost, the length overshoots, and may reach the next message by chance.
    let has_crs = framing::first_line(text).ends_with(b"\r\n");
    let is_alone = || has_crs || after.is_empty() && framing::next_message(text).is_none();
    ((next.is_empty() || framing::is_known_start(next)) && is_alone()).then_some(length)
}

/// Where in the first line a message begins, and what its further lines carry in front.
fn beginning(text: &[u8]) -> Option<(usize, Prefix<'_>)> {
    let first = framing::first_line(text);
    let start = framing::start_in(first)?;
    if start == 0 {
        return Some((0, Prefix::NONE));
    }
    let second = framing::first_line(&text[first.len()..]);
    Some((start, Prefix::shared(&first[..start], second)?))
}

/// Takes the lines up to the next message, and returns them without their prefix.
fn gather(text: &mut &[u8], start: usize, prefix: &Prefix<'_>, skipped: &mut Skipped) -> Vec<u8> {
    let first = framing::first_line(text);
    let mut lines = first[start..].to_vec();
    *text = &text[first.len()..];
    let mut is_in_head = true;
    while !text.is_empty() && lines.len() <= framing::LONGEST_MESSAGE {
        let line = framing::first_line(text);
        let content = prefix.strip(line);
        let is_header = is_in_head && content.is_some_and(is_header_of_a_message);
        let is_another = beginning(text).is_some() || one_line_message(line).is_some();
        if !is_header && is_another && !framing::awaits_nested_message(&lines) {
            break;
        }
        match content {
            Some(content) => {
                is_in_head &= !content.trim_ascii().is_empty();
                lines.extend_from_slice(content);
            }
            None => pass_over(line, skipped),
        }
        *text = &text[line.len()..];
    }
    lines
}

/// A header may quote a start line. A log's label, as in `sent: INVITE`, is no such header.
fn is_header_of_a_message(line: &[u8]) -> bool {
    framing::is_header(line) && (line.contains(&b'"') || framing::start_in(line).is_none())
}

/// Tells a message from a remark that quotes a start line (RFC 3261 8.1.1).
fn has_mandatory_header(message: &[u8]) -> bool {
    framing::head_lines(message)
        .any(|line| framing::header_value(line, &["Via", "v", "CSeq", "Call-ID", "i"]).is_some())
}
