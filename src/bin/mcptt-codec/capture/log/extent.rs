//! Where a logged message ends, and whether it had CRs and empty lines that the log has lost.
//!
//! The `Content-Length` decides, if it fits the text.

use memchr::memmem;

use super::super::reassembly::{Condition, framing};
use super::piece::Message;

/// Splits the lines from one start line to the next into the message and what follows it.
pub fn cut(lines: &[u8]) -> Message {
    let (head, rest) = framing::split_head(lines);
    if framing::is_empty_line(framing::first_line(rest)) {
        return Parts::of(lines).cut();
    }
    let guesses = [
        EndsInEmptyLine::AllButXml,
        EndsInEmptyLine::None,
        EndsInEmptyLine::All,
    ];
    let restored = guesses.into_iter().find_map(|parts| {
        let lines = head
            .ends_with(b"\n")
            .then(|| with_empty_lines(lines, parts))?;
        Parts::of(&lines).confirmed()
    });
    match restored {
        Some(message) => Message {
            condition: Condition::EmptyLinesRestored,
            ..message
        },
        None => Message {
            octets: lines.to_vec(),
            condition: Condition::AsSent,
            is_whole: false,
            other_text: Vec::new(),
        },
    }
}

struct Parts<'l> {
    /// With the empty line.
    head: &'l [u8],
    /// The body, and what follows it.
    text: &'l [u8],
    declared: Option<usize>,
    has_content_type: bool,
    has_crs: bool,
    /// Where the first closing delimiter or end of the root is, if the body needs one and has one.
    end_by_syntax: Option<usize>,
}

impl<'l> Parts<'l> {
    fn of(lines: &'l [u8]) -> Self {
        let (headers, rest) = framing::split_head(lines);
        let (head, text) = lines.split_at(headers.len() + framing::first_line(rest).len());
        let fields = framing::fields(headers);
        Self {
            head,
            text,
            declared: fields.get("Content-Length").and_then(|it| it.parse().ok()),
            has_content_type: !fields.content_type().is_empty(),
            has_crs: framing::first_line(head).ends_with(b"\r\n"),
            end_by_syntax: framing::end_by_syntax(text),
        }
    }

    fn cut(&self) -> Message {
        self.confirmed().unwrap_or_else(|| self.unconfirmed())
    }

    /// The message, if it has its `Content-Length`, as logged or with its CRs back.
    fn confirmed(&self) -> Option<Message> {
        let length = self.declared?;
        // A length that stops short of what is plainly more of the body is wrong.
        let is_complete = |end: usize| {
            !self.has_content_type || self.end_by_syntax.is_none_or(|last| last <= end)
        };
        let fits = is_complete(length)
            && (is_line_boundary(self.text, length) || self.end_by_syntax == Some(length));
        let is_all = fits && self.text[length..].trim_ascii().is_empty();
        if length > 0 && !self.has_crs && !is_all {
            let mut restored = [Crs::Everywhere, Crs::OutsideXml]
                .into_iter()
                .filter_map(|crs| restore(self.text, length, crs));
            if let Some((body, end)) = restored.find(|(_, end)| is_complete(*end)) {
                let head = framing::lines(self.head)
                    .flat_map(|line| [framing::without_end(line), b"\r\n"]);
                return Some(Message {
                    octets: Vec::from_iter(head.chain([&body[..]])).concat(),
                    ..self.up_to(end, Condition::CrsRestored)
                });
            }
        }
        fits.then(|| self.up_to(length, Condition::AsSent))
    }

    /// All that may be of the body goes with it, so that no signature is left behind.
    fn unconfirmed(&self) -> Message {
        let last_closing = framing::closing(self.text).and_then(|closing| {
            let end = memmem::rfind(self.text, &closing)? + closing.len();
            Some(end + framing::first_line(&self.text[end..]).len())
        });
        let may_have_body = self.has_content_type || framing::contains(self.text, "Content-");
        let end = last_closing.unwrap_or(if may_have_body { self.text.len() } else { 0 });
        let condition = match self.declared {
            _ if !self.has_crs => Condition::CrsLost,
            Some(_) => Condition::WrongLength,
            None => Condition::AsSent,
        };
        let message = self.up_to(end, condition);
        let has_no_body =
            !may_have_body && self.declared.is_none() && message.has_mandatory_header();
        Message {
            is_whole: has_no_body || last_closing.is_some() && self.text[..end].ends_with(b"\n"),
            ..message
        }
    }

    fn up_to(&self, end: usize, condition: Condition) -> Message {
        let (body, other_text) = self.text.split_at(end);
        Message {
            octets: [self.head, body].concat(),
            condition,
            is_whole: self.end_by_syntax.is_some()
                || framing::closing(body).is_none()
                || self.has_crs,
            other_text: other_text.to_vec(),
        }
    }
}

fn is_line_boundary(text: &[u8], at: usize) -> bool {
    text.split_at_checked(at).is_some_and(|(before, after)| {
        matches!(before.last(), None | Some(b'\n'))
            || matches!(after.first(), None | Some(b'\r' | b'\n'))
    })
}

/// Which lines of a body a sender ends with CRLF.
#[derive(Clone, Copy, PartialEq)]
enum Crs {
    Everywhere,
    /// MIME and SDP need them, but an XML writer often uses LF.
    OutsideXml,
}

/// The body with its CRs, if that gives it `length` octets, and how much of `text` it took.
fn restore(text: &[u8], length: usize, crs: Crs) -> Option<(Vec<u8>, usize)> {
    let mut body = Vec::new();
    let mut end = 0;
    let mut is_in_xml = false;
    for line in framing::lines(text) {
        end += line.len();
        body.extend_from_slice(framing::without_end(line));
        if body.len() < length {
            let is_before_delimiter = text[end..].starts_with(b"--");
            is_in_xml = (is_in_xml || framing::starts_like_xml(line)) && !is_before_delimiter;
            if crs == Crs::Everywhere || !is_in_xml {
                body.push(b'\r');
            }
            body.push(b'\n');
        }
        if body.len() >= length {
            break;
        }
    }
    (body.len() == length).then_some((body, end))
}

/// Which parts a sender ends with a line end of their own, which shows as an empty line before the delimiter.
#[derive(Clone, Copy, PartialEq)]
enum EndsInEmptyLine {
    AllButXml,
    None,
    All,
}

/// The lines with an empty one behind the headers of the message and of each part.
fn with_empty_lines(mut lines: &[u8], parts: EndsInEmptyLine) -> Vec<u8> {
    let first = framing::first_line(lines);
    let empty_line = &first[framing::without_end(first).len()..];
    let mut restored = Vec::with_capacity(lines.len() + 64);
    while !lines.is_empty() {
        let (head, rest) = framing::split_head(lines);
        let content = framing::lines(rest).take_while(|line| !line.starts_with(b"--"));
        let content = &rest[..content.map(<[u8]>::len).sum()];
        lines = &rest[content.len()..];
        let is_closing =
            head.starts_with(b"--") && framing::first_line(head).trim_ascii_end().ends_with(b"--");
        let ends_in_empty_line = match parts {
            _ if content.is_empty() || lines.is_empty() => false,
            EndsInEmptyLine::AllButXml => !framing::starts_like_xml(content),
            EndsInEmptyLine::None => false,
            EndsInEmptyLine::All => true,
        };
        let has_its_own = framing::is_empty_line(framing::first_line(content));
        let gap = |is_due: bool| {
            if is_due && !is_closing && !has_its_own {
                empty_line
            } else {
                b""
            }
        };
        restored.extend([head, gap(true), content, gap(ends_in_empty_line)].concat());
    }
    restored
}
