//! How a log writes the lines of a message. The start line and the first header show it.

use std::borrow::Cow;

use super::super::reassembly::framing;
use super::prefix::Prefix;

/// What a log may have at the end of a line for its CR, or for its CRLF. The longer of two alike comes first.
const SPELLINGS_OF_CR: [&str; 16] = [
    "^M^J", "^M", "#015#012", "#015", r"\r\n", r"\r", r"\x0d", r"\x0D", "<CR><LF>", "<CR>",
    "&#13;", "&#xD;", "␍", ".", " ", "\r",
];

pub struct Layout<'t> {
    /// Where in its line the start line begins.
    start: usize,
    prefix: Prefix<'t>,
    cr: Option<&'static str>,
    /// An empty line follows each of the message's.
    pub is_double_spaced: bool,
}

impl<'t> Layout<'t> {
    /// `None` if no message begins in the first line.
    pub fn of(text: &'t [u8]) -> Option<Self> {
        let mut lines = framing::lines(text);
        let first = lines.next().filter(|line| framing::mentions_sip(line))?;
        let second = lines.next().unwrap_or_default();
        let double_spaced = || {
            let layout = Self::shown_by(first, lines.next()?)?;
            let spacer = layout.content(second).unwrap_or(second.into());
            spacer.trim_ascii().is_empty().then_some(Self {
                is_double_spaced: true,
                ..layout
            })
        };
        let plain = || {
            (framing::start_in(first)? == 0).then_some(Self {
                start: 0,
                prefix: Prefix::NONE,
                cr: None,
                is_double_spaced: false,
            })
        };
        Self::shown_by(first, second)
            .or_else(double_spaced)
            .or_else(plain)
    }

    fn shown_by(first: &'t [u8], header: &'t [u8]) -> Option<Self> {
        let is_on_both = |cr: &&str| {
            [first, header]
                .iter()
                .all(|line| before(cr, line).is_some())
        };
        let cr = SPELLINGS_OF_CR.into_iter().find(is_on_both);
        let start = framing::start_in(&respelt(cr, first))?;
        let prefix = match start {
            0 => framing::is_header(header).then_some(Prefix::NONE)?,
            _ => Prefix::shared(&first[..start], header)?,
        };
        Some(Self {
            start,
            prefix,
            cr,
            is_double_spaced: false,
        })
    }

    pub fn begins_line(&self) -> bool {
        self.start == 0
    }

    pub fn start_line(&self, first: &[u8]) -> Vec<u8> {
        respelt(self.cr, first)[self.start..].to_vec()
    }

    /// A later line as it was sent. `None` for a line of something else, which came in between.
    pub fn content<'l>(&self, line: &'l [u8]) -> Option<Cow<'l, [u8]>> {
        Some(respelt(self.cr, self.prefix.strip(line)?))
    }
}

fn before<'l>(cr: &str, line: &'l [u8]) -> Option<&'l [u8]> {
    framing::without_end(line).strip_suffix(cr.as_bytes())
}

fn respelt<'l>(cr: Option<&str>, line: &'l [u8]) -> Cow<'l, [u8]> {
    let Some(cr) = cr.filter(|_| line.ends_with(b"\n")) else {
        return line.into();
    };
    match before(cr, line) {
        Some(text) => [text, b"\r\n"].concat().into(),
        None => [framing::without_end(line), b"\n"].concat().into(),
    }
}
