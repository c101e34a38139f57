//! Plain SIP, framed by its `Content-Length` (RFC 3261 18.3).

use super::super::found::{Condition, Found};
use super::super::framing::{self, Frame};
use super::super::skipped::Skip;
use super::{Outlet, Step};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Sip {
    #[default]
    BetweenMessages,
    /// In text that belongs to no message, and has been counted.
    InText,
    /// In the body of a message of this length.
    InBody(usize),
    /// In the rest of a message that has been reported, with how much of it may still come.
    InDamaged(Option<usize>),
}

impl Sip {
    pub fn step(&mut self, bytes: &[u8], seen: usize, out: &mut Outlet<'_>) -> Step {
        if let Self::InBody(declared) = *self {
            return self.body(bytes, declared, out);
        }
        match framing::starts(bytes).next() {
            Some((_, 0)) => self.head(bytes, seen, out),
            Some((_, start)) => self.pass_over(&bytes[..start], out),
            None => match before_last_line(bytes) {
                0 => Step::Needs(bytes.len() + 1),
                length => self.pass_over(&bytes[..length], out),
            },
        }
    }

    fn head(&mut self, bytes: &[u8], seen: usize, out: &mut Outlet<'_>) -> Step {
        *self = Self::BetweenMessages;
        // Reading all the headers again for each small segment would take quadratic time.
        let new = &bytes[seen.saturating_sub("\n\r".len())..];
        let may_have_ended = seen == 0 || framing::lines(new).skip(1).any(framing::is_empty_line);
        if !may_have_ended && bytes.len() < framing::LONGEST_HEAD {
            return Step::Needs(bytes.len() + 1);
        }
        match framing::frame(bytes) {
            Frame::Undecided => Step::Needs(bytes.len() + 1),
            Frame::Length(declared) => self.body(bytes, declared, out),
            Frame::NoLength(head) => {
                report(Ok(&bytes[..head]), out).condition = Condition::Unframed;
                Step::Took(head)
            }
            Frame::Unframeable(length, cause) => {
                report(Err(cause), out);
                *self = Self::InDamaged(None);
                Step::Took(length)
            }
        }
    }

    fn body(&mut self, bytes: &[u8], declared: usize, out: &mut Outlet<'_>) -> Step {
        if declared > bytes.len() {
            *self = Self::InBody(declared);
            return Step::Needs(declared);
        }
        *self = Self::BetweenMessages;
        let length = true_length(bytes, declared);
        let (message, behind) = bytes.split_at(length);
        report(Ok(message), out).stray_body = framing::stray_body(message, behind);
        Step::Took(length)
    }

    fn pass_over(&mut self, text: &[u8], out: &mut Outlet<'_>) -> Step {
        match self {
            Self::InDamaged(Some(left)) => *left = left.saturating_sub(text.len()),
            Self::BetweenMessages if !text.trim_ascii().is_empty() => {
                out.findings.skipped.count(Skip::StreamText);
                *self = Self::InText;
            }
            _ => {}
        }
        Step::Took(text.len())
    }

    /// Ends the first message where the next begins, since no more octets will come. A `Content-Length` that is far
    /// too long, or headers with no end, have kept that one waiting.
    pub fn take_overdue(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Option<usize> {
        let next = framing::next_message(bytes)?;
        *self = Self::BetweenMessages;
        report(Ok(&bytes[..next]), out);
        Some(next)
    }

    pub fn abandon(mut self, rest: &[u8], cause: &str, out: &mut Outlet<'_>) -> Self {
        if !framing::is_start(rest) {
            self.pass_over(rest, out);
            return self;
        }
        report(Err(cause), out);
        match self {
            Self::InBody(declared) => Self::InDamaged(Some(declared - rest.len())),
            _ => Self::InDamaged(None),
        }
    }

    pub fn skip(&mut self, missing: usize) {
        *self = match *self {
            Self::InDamaged(None) => Self::InDamaged(None),
            Self::InDamaged(Some(left)) if left > missing => Self::InDamaged(Some(left - missing)),
            _ => Self::BetweenMessages,
        };
    }

    /// Reports a message whose start lay in the gap before `segment`.
    pub fn resume(&mut self, segment: &[u8], out: &mut Outlet<'_>) {
        let text = segment.trim_ascii_start();
        if *self == Self::BetweenMessages && !text.is_empty() && !framing::is_start(text) {
            report(
                Err("the TCP segment with the start of the message is missing"),
                out,
            );
            *self = Self::InDamaged(None);
        }
    }
}

fn report<'o>(message: Result<&[u8], &str>, out: &'o mut Outlet<'_>) -> &'o mut Found {
    out.findings.add(out.arrival, Some(out.ends), message)
}

/// Where the unfinished last line begins, unless it is too long to become a start line.
pub fn before_last_line(bytes: &[u8]) -> usize {
    let start = memchr::memrchr(b'\n', bytes).map_or(0, |at| at + 1);
    if bytes.len() - start > framing::LONGEST_START_LINE {
        bytes.len()
    } else {
        start
    }
}

/// A `Content-Length` that is too long must not eat into the next message.
fn true_length(bytes: &[u8], declared: usize) -> usize {
    let after = &bytes[declared..bytes.len().min(declared + framing::LONGEST_START_LINE)];
    let text = after.trim_ascii_start();
    if !text.is_empty() && !framing::is_known_start(text) {
        let through_line = declared + framing::first_line(after).len();
        return framing::next_message(&bytes[..through_line])
            .map_or(declared, |next| next.min(declared));
    }
    // The length may fit by chance. A body may quote a message, but not behind its own end.
    let is_behind_body = |&next: &usize| {
        let (head, body) = framing::split_head(&bytes[..next]);
        framing::fields(head).content_type().is_empty() || framing::end_by_syntax(body).is_some()
    };
    framing::next_message(&bytes[..declared])
        .filter(is_behind_body)
        .unwrap_or(declared)
}
