//! What the front of a log is.

use super::super::reassembly::Condition;
use super::super::reassembly::framing::{self, Frame};
use super::layout::Layout;
use super::{escaped, extent, strings};

pub enum Piece {
    Message(Message),
    /// A line with escaped line ends, and these are its lines.
    Escaped(Vec<u8>),
    /// A start line with none of a message's headers, and the lines up to the next.
    Remark,
    Line,
}

pub struct Message {
    pub octets: Vec<u8>,
    pub condition: Condition,
    /// More lines would not belong to it.
    pub is_whole: bool,
    /// The log's own lines, among the message's and behind them.
    pub other_text: Vec<u8>,
}

impl Message {
    /// Tells a message from a remark that quotes a start line (RFC 3261 8.1.1).
    pub fn has_mandatory_header(&self) -> bool {
        let fields = framing::fields(&self.octets);
        ["Via", "CSeq", "Call-ID"]
            .iter()
            .any(|name| fields.get(name).is_some())
    }
}

pub fn without_bom(text: &[u8]) -> &[u8] {
    text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text)
}

impl Piece {
    /// With its length.
    pub fn first(with_bom: &[u8]) -> (Self, usize) {
        let text = without_bom(with_bom);
        let line = framing::first_line(text);
        let (piece, length) = if let Some(message) = saved(text) {
            let length = message.octets.len();
            (Self::Message(message), length)
        } else if strings::hold_start_line(line) && !ends_in_start_line(line) {
            (Self::Line, line.len())
        } else if let Some(lines) = escaped::unescape(line) {
            (Self::Escaped(lines), line.len())
        } else if let Some(layout) = Layout::of(text) {
            logged(text, &layout)
        } else {
            (Self::Line, line.len())
        };
        (piece, with_bom.len() - text.len() + length)
    }

    /// As [`first`](Self::first), unless later text could change the piece. So much at the end is `unsettled`.
    pub fn first_if_certain(text: &[u8], unsettled: usize) -> Option<(Self, usize)> {
        let settled = &text[..text.len().checked_sub(unsettled)?];
        if !settled.is_empty() {
            let (piece, length) = Self::first(settled);
            let is_certain = match &piece {
                Self::Message(message) => message.is_whole,
                Self::Escaped(_) | Self::Line => true,
                Self::Remark => false,
            };
            if is_certain || length < settled.len() {
                return Some((piece, length));
            }
        }
        // The unsettled text may be of the body, which need not end with a line end, and may hold a start line.
        let (piece, length) = Self::first(text);
        let is_all = |message: &Message| {
            let ends_in_its_own = text.ends_with(&message.octets) || text.ends_with(b"\n");
            message.is_whole && ends_in_its_own && escaped::version(&message.other_text).is_none()
        };
        matches!(&piece, Self::Message(message) if is_all(message)).then_some((piece, length))
    }
}

/// The unfinished last line, and a start line whose layout only the next lines will tell.
pub fn unsettled_length(text: &[u8]) -> usize {
    let line_start = |end: usize| memchr::memrchr(b'\n', &text[..end]).map_or(0, |at| at + 1);
    let whole_lines = line_start(text.len());
    let before = |start: &usize| start.checked_sub(1).map(line_start);
    let last_two = std::iter::successors(before(&whole_lines), before).take(2);
    let is_undecided = |&start: &usize| {
        let line = framing::first_line(&text[start..]);
        framing::has_start_line_mark(line)
            && !strings::hold_start_line(line)
            && escaped::unescape(line).is_none()
    };
    text.len() - last_two.filter(is_undecided).min().unwrap_or(whole_lines)
}

/// A message that was saved as it was sent, with nothing but the next one after it.
fn saved(text: &[u8]) -> Option<Message> {
    if !framing::is_start(text) || framing::start_in(framing::first_line(text)) != Some(0) {
        return None;
    }
    let (length, is_whole) = match framing::frame(text) {
        Frame::Length(length) => (length, true),
        Frame::NoLength(length) => (length, false),
        _ => return None,
    };
    let (message, after) = text.split_at_checked(length)?;
    let next =
        without_bom(&after[..after.len().min(framing::LONGEST_START_LINE)]).trim_ascii_start();
    // Where CRs are lost, the length overshoots, and may reach the next message by chance.
    let has_crs = framing::first_line(text).ends_with(b"\r\n");
    let is_alone = || has_crs || after.is_empty() && framing::next_message(text).is_none();
    ((next.is_empty() || framing::is_known_start(next)) && is_alone()).then(|| Message {
        octets: message.to_vec(),
        condition: Condition::AsSent,
        is_whole,
        other_text: Vec::new(),
    })
}

/// Takes the lines up to the next message.
fn logged(text: &[u8], layout: &Layout<'_>) -> (Piece, usize) {
    let mut length = framing::first_line(text).len();
    let mut lines = layout.start_line(&text[..length]);
    let mut foreign_lines = Vec::new();
    let mut is_in_head = true;
    let mut awaits_spacer = layout.is_double_spaced;
    while length < text.len() && lines.len() + foreign_lines.len() <= framing::LONGEST_MESSAGE {
        let line = framing::first_line(&text[length..]);
        let content = layout.content(line);
        let is_header = is_in_head && content.as_deref().is_some_and(is_header_of_a_message);
        if !is_header && begins_message(&text[length..]) && !framing::awaits_nested_message(&lines)
        {
            break;
        }
        length += line.len();
        let is_empty = content.as_deref().unwrap_or(line).trim_ascii().is_empty();
        if std::mem::take(&mut awaits_spacer) && is_empty {
            continue;
        }
        match content {
            Some(content) => {
                is_in_head &= is_header || framing::is_folded(&content) && !is_empty;
                awaits_spacer = layout.is_double_spaced;
                lines.extend_from_slice(&content);
            }
            None => foreign_lines.extend_from_slice(line),
        }
    }
    let mut message = extent::cut(&lines);
    message.other_text.extend(foreign_lines);
    let is_message = layout.begins_line() || message.has_mandatory_header();
    let piece = if is_message {
        Piece::Message(message)
    } else {
        Piece::Remark
    };
    (piece, length)
}

fn begins_message(text: &[u8]) -> bool {
    let line = framing::first_line(text);
    // An attribute of XML may quote a status line.
    let is_record =
        || !framing::starts_like_xml(line.trim_ascii_start()) && strings::hold_start_line(line);
    escaped::version(line).is_some()
        && (Layout::of(text).is_some() || escaped::unescape(line).is_some() || is_record())
}

/// A header may quote a start line. A log's label, as in `sent: INVITE` or `12:00`, is no such header.
fn is_header_of_a_message(line: &[u8]) -> bool {
    let only_quotes = || {
        line[0].is_ascii_alphabetic()
            && !has_unquoted_start(line)
            && escaped::unescape(line).is_none()
    };
    framing::is_header(line) && (escaped::version(line).is_none() || only_quotes())
}

/// One that no escaped line end follows.
fn ends_in_start_line(line: &[u8]) -> bool {
    has_unquoted_start(line) && escaped::unescape(line).is_none()
}

fn has_unquoted_start(line: &[u8]) -> bool {
    let quotes_before = |start: usize| memchr::memchr_iter(b'"', &line[..start]).count();
    framing::start_in(line).is_some_and(|start| quotes_before(start) % 2 == 0)
}
