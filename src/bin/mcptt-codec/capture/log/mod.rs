//! Finds SIP messages in text, whatever stands between them and around each of their lines.
//!
//! A message has lines of its own (`layout`, then `extent`), or stands inside a line (`strings`, `escaped`). What is
//! taken out of a line is read as another log.

mod escaped;
mod extent;
mod layout;
mod piece;
mod prefix;
mod strings;

use super::reassembly::{Found, Skip, Skipped, framing};
pub use piece::without_bom;
use piece::{Message, Piece};
use strings::{Key, Token};

/// Enough for the longest message, with a prefix on its lines.
const LOOKAHEAD: usize = 24 << 20;
pub const WINDOW: usize = 32 << 20;

/// How many logs may be inside one another.
const MOST_DEPTH: usize = 8;

/// Where the messages go, and the count of all else.
pub struct Outlet<'o, E> {
    pub skipped: &'o mut Skipped,
    pub sink: &'o mut dyn FnMut(Found) -> Result<(), E>,
}

#[derive(Default)]
pub struct Log {
    unread: Vec<u8>,
    depth: usize,
    followed: Option<Box<Followed>>,
}

/// The strings under one key, once one of them has had a start line. Each may be a message, or a line of one.
struct Followed {
    key: Key,
    /// The strings bring their own line ends, so one without any is only the start of a line.
    has_line_ends: bool,
    log: Log,
}

impl Log {
    pub fn push<E>(&mut self, text: &[u8], out: &mut Outlet<'_, E>) -> Result<(), E> {
        self.unread.extend_from_slice(text);
        if self.unread.len() < WINDOW {
            return Ok(());
        }
        self.read(out, |text| {
            (text.len() > LOOKAHEAD).then(|| Piece::first(strings::whole_ones(text)))
        })
    }

    /// For a live log. Reads all that later text cannot change.
    pub fn tick<E>(&mut self, out: &mut Outlet<'_, E>) -> Result<(), E> {
        let unsettled = piece::unsettled_length(&self.unread);
        self.read(out, |text| Piece::first_if_certain(text, unsettled))?;
        match &mut self.followed {
            Some(followed) => followed.log.tick(out),
            None => Ok(()),
        }
    }

    pub fn finish<E>(mut self, out: &mut Outlet<'_, E>) -> Result<(), E> {
        self.read(out, |text| Some(Piece::first(text)))?;
        self.stop_following(out)
    }

    /// As [`finish`](Self::finish), but a message that may lack its rest is only counted.
    pub fn interrupt<E>(mut self, out: &mut Outlet<'_, E>) -> Result<(), E> {
        self.tick(out)?;
        let mut unfinished = 0;
        let mut count = |_| {
            unfinished += 1;
            Ok(())
        };
        self.finish(&mut Outlet {
            skipped: out.skipped,
            sink: &mut count,
        })?;
        out.skipped.add(Skip::Interrupted, unfinished);
        Ok(())
    }

    /// `next` gives each piece with its length.
    fn read<E>(
        &mut self,
        out: &mut Outlet<'_, E>,
        next: impl Fn(&[u8]) -> Option<(Piece, usize)>,
    ) -> Result<(), E> {
        let mut text = std::mem::take(&mut self.unread);
        let mut at = 0;
        while at < text.len()
            && let Some((piece, length)) = next(&text[at..])
        {
            let source = &text[at..at + length];
            match piece {
                Piece::Message(message) => self.message(message, source, out)?,
                Piece::Escaped(lines) => self.inner_text(&lines, source, out)?,
                Piece::Line => self.line(source, out)?,
                Piece::Remark => pass_over(source, out.skipped),
            }
            at += length;
        }
        text.drain(..at);
        self.unread = text;
        Ok(())
    }

    fn message<E>(
        &mut self,
        message: Message,
        source: &[u8],
        out: &mut Outlet<'_, E>,
    ) -> Result<(), E> {
        // A string of its own does not set a start line apart from a remark, as a line of its own does.
        if self.depth > 0 && !message.has_mandatory_header() {
            pass_over(source, out.skipped);
            return Ok(());
        }
        self.stop_following(out)?;
        out.skipped.count_inside(&message.octets);
        pass_over(&message.other_text, out.skipped);
        (out.sink)(Found {
            condition: message.condition,
            stray_body: framing::stray_body(&message.octets, &message.other_text),
            ..Found::alone(Ok(message.octets))
        })
    }

    fn inner_log(&self) -> Option<Self> {
        (self.depth < MOST_DEPTH).then(|| Self {
            depth: self.depth + 1,
            ..Self::default()
        })
    }

    fn inner_text<E>(
        &mut self,
        lines: &[u8],
        source: &[u8],
        out: &mut Outlet<'_, E>,
    ) -> Result<(), E> {
        let Some(mut log) = self.inner_log() else {
            pass_over(source, out.skipped);
            return Ok(());
        };
        self.stop_following(out)?;
        log.push(lines, out)?;
        log.finish(out)
    }

    /// A line that begins no message itself, but whose strings may.
    fn line<E>(&mut self, line: &[u8], out: &mut Outlet<'_, E>) -> Result<(), E> {
        if self.depth == MOST_DEPTH || self.followed.is_none() && !strings::hold_start_line(line) {
            pass_over(line, out.skipped);
            return Ok(());
        }
        let mut is_read = false;
        for token in strings::tokens(line) {
            match token {
                Token::String { key, text } => is_read |= self.string(key, &text, out)?,
                Token::Other(text) => match escaped::unescape(text) {
                    Some(lines) => self.inner_text(&lines, text, out)?,
                    None => count_start_lines(text, out.skipped),
                },
            }
        }
        out.skipped.add(
            Skip::Text,
            usize::from(!is_read && !line.trim_ascii().is_empty()),
        );
        Ok(())
    }

    /// Says whether the string was read.
    fn string<E>(
        &mut self,
        key: Option<Key>,
        text: &[u8],
        out: &mut Outlet<'_, E>,
    ) -> Result<bool, E> {
        let is_followed = self
            .followed
            .as_ref()
            .is_some_and(|it| Some(&it.key) == key.as_ref());
        let has_start = strings::may_hold_start_line(text);
        if !is_followed && !has_start {
            return Ok(false);
        }
        if !is_followed {
            self.stop_following(out)?;
            let key = key.unwrap_or_default();
            self.followed = self.inner_log().map(|log| {
                Box::new(Followed {
                    key,
                    has_line_ends: false,
                    log,
                })
            });
        }
        if let Some(followed) = &mut self.followed {
            if has_start {
                followed.has_line_ends = text.ends_with(b"\n") && framing::first_line(text) == text;
            }
            followed.log.push(text, out)?;
            if !followed.has_line_ends && !text.ends_with(b"\n") {
                followed.log.push(b"\n", out)?;
            }
        }
        Ok(true)
    }

    fn stop_following<E>(&mut self, out: &mut Outlet<'_, E>) -> Result<(), E> {
        self.followed
            .take()
            .map_or(Ok(()), |followed| followed.log.finish(out))
    }
}

/// Whether a message stands on one of the lines.
pub fn has_escaped_message(text: &[u8]) -> bool {
    framing::lines(text).any(|line| escaped::unescape(line).is_some())
}

fn pass_over(text: &[u8], skipped: &mut Skipped) {
    for line in framing::lines(text).filter(|line| !line.trim_ascii().is_empty()) {
        skipped.count(Skip::Text);
        count_start_lines(line, skipped);
    }
}

/// Counts those of a line that gives no message, by the cause.
fn count_start_lines(line: &[u8], skipped: &mut Skipped) {
    let count = framing::start_line_marks(line)
        .count()
        .max(strings::hold_start_line(line).into());
    if count == 0 {
        return;
    }
    let has_any = |words: &[&str]| words.iter().any(|word| framing::contains(line, word));
    let cause = if has_any(&["Request-Line: ", "Status-Line: "]) {
        Skip::StartInWiresharkText
    } else if has_any(&["Via:", "Call-ID:", "CSeq:"]) {
        Skip::StartRunsOn
    } else {
        Skip::StartAlone
    };
    skipped.add(cause, count);
}
