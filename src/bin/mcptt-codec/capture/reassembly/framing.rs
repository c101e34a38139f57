//! Where a SIP message begins and ends among other octets (RFC 3261 7, 18.3).

use std::num::ParseIntError;
use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

pub const LONGEST_START_LINE: usize = 8 << 10;
const LONGEST_HEAD: usize = 64 << 10;
/// The library's limit on a body.
pub const LONGEST_BODY: usize = 16 << 20;
pub const LONGEST_MESSAGE: usize = LONGEST_HEAD + LONGEST_BODY;

/// Any token is a method. These settle where one begins, when other text touches it.
const METHODS: [&str; 14] = [
    "INVITE",
    "PRACK",
    "ACK",
    "BYE",
    "CANCEL",
    "REGISTER",
    "OPTIONS",
    "SUBSCRIBE",
    "NOTIFY",
    "PUBLISH",
    "INFO",
    "REFER",
    "MESSAGE",
    "UPDATE",
];

static VERSION: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("SIP/2.0"));

pub enum Frame {
    /// The message has this many octets, which may not all be there yet.
    Length(usize),
    /// The headers have not ended yet.
    Undecided,
    Unframeable(&'static str),
}

/// With its line end, if it has one.
pub fn first_line(bytes: &[u8]) -> &[u8] {
    memchr::memchr(b'\n', bytes).map_or(bytes, |at| &bytes[..=at])
}

pub fn lines(mut bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let length = first_line(bytes).len();
        bytes.split_off(..length).filter(|line| !line.is_empty())
    })
}

/// The lines before the first empty one.
pub fn head_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    lines(bytes).take_while(|line| !matches!(*line, b"\n" | b"\r\n"))
}

/// With the empty line; `None` if that has not come.
pub fn head_length(bytes: &[u8]) -> Option<usize> {
    let length = head_lines(bytes).map(<[u8]>::len).sum();
    (length < bytes.len()).then(|| length + first_line(&bytes[length..]).len())
}

pub fn contains(bytes: &[u8], text: &str) -> bool {
    memmem::find(bytes, text.as_bytes()).is_some()
}

pub fn mentions_sip(bytes: &[u8]) -> bool {
    VERSION.find(bytes).is_some()
}

fn token_length(bytes: &[u8]) -> usize {
    let is_token = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-.!%*_+`'~".contains(byte);
    bytes.iter().take(256).take_while(is_token).count()
}

pub fn is_header(line: &[u8]) -> bool {
    line.first().is_some_and(u8::is_ascii_alphabetic)
        && line[token_length(line)..]
            .trim_ascii_start()
            .starts_with(b":")
}

/// What follows the colon, if the line is a header with one of these names.
pub fn header_value<'l>(line: &'l [u8], names: &[&str]) -> Option<&'l [u8]> {
    names.iter().find_map(|name| {
        let (start, rest) = line.split_at_checked(name.len())?;
        let rest = start
            .eq_ignore_ascii_case(name.as_bytes())
            .then_some(rest)?;
        rest.trim_ascii_start().strip_prefix(b":")
    })
}

pub fn has_content_type(message: &[u8]) -> bool {
    head_lines(message).any(|line| header_value(line, &["Content-Type", "c"]).is_some())
}

pub fn content_length(head: &[u8]) -> Option<Result<usize, ParseIntError>> {
    let (mut lines, mut last) = (head_lines(head).peekable(), None);
    while let Some(line) = lines.next() {
        if let Some(value) = header_value(line, &["Content-Length", "l"]) {
            let mut value = value.to_vec();
            while let Some(folded) = lines.next_if(|next| matches!(next[0], b' ' | b'\t')) {
                value.extend_from_slice(folded);
            }
            last = Some(String::from_utf8_lossy(value.trim_ascii()).parse());
        }
    }
    last
}

/// Whether the first line is a request line or a status line.
pub fn is_start(bytes: &[u8]) -> bool {
    let bytes = &bytes[..bytes.len().min(LONGEST_START_LINE)];
    let method = token_length(bytes);
    bytes.starts_with(b"SIP/2.0 ")
        || method > 0
            && bytes.get(method) == Some(&b' ')
            && first_line(bytes).trim_ascii_end().ends_with(b" SIP/2.0")
}

/// Whether it is a start line that cannot be the tail of another.
pub fn is_known_start(bytes: &[u8]) -> bool {
    let word = &bytes[..token_length(bytes)];
    is_start(bytes) && (word == b"SIP" || METHODS.iter().any(|it| it.as_bytes() == word))
}

/// Where a start line begins that runs to the end of `line`.
pub fn start_in(line: &[u8]) -> Option<usize> {
    if !mentions_sip(line) {
        return None;
    }
    if line.starts_with(b"SIP/2.0 ") {
        return Some(0);
    }
    let Some(request) = line.trim_ascii_end().strip_suffix(b" SIP/2.0") else {
        return VERSION.find_iter(line).find(|&at| {
            matches!(
                line[at + 7..],
                [
                    b' ',
                    b'1'..=b'6',
                    b'0'..=b'9',
                    b'0'..=b'9',
                    b' ' | b'\r' | b'\n',
                    ..
                ]
            )
        });
    };
    let before_uri = &request[..memchr::memrchr(b' ', request)?];
    if !before_uri.is_empty() && token_length(before_uri) == before_uri.len() {
        return Some(0);
    }
    let known = METHODS
        .iter()
        .find(|it| before_uri.ends_with(it.as_bytes()));
    let word = before_uri.rsplit(|&byte| !(byte.is_ascii_uppercase() || byte == b'-'));
    let method = known.map_or_else(|| word.take(1).map(<[u8]>::len).sum(), |it| it.len());
    if method > 1 {
        Some(before_uri.len() - method)
    } else {
        is_start(line).then_some(0)
    }
}

/// Each whole line that has a start line: where the line begins, and where the start line does.
pub fn starts(bytes: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let mut from = 0;
    std::iter::from_fn(move || {
        loop {
            let mention = from + VERSION.find(&bytes[from..])?;
            let line = memchr::memrchr(b'\n', &bytes[..mention]).map_or(0, |at| at + 1);
            from = mention + memchr::memchr(b'\n', &bytes[mention..])? + 1;
            if let Some(at) = start_in(&bytes[line..from]) {
                return Some((line, line + at));
            }
        }
    })
}

/// Whether the text ends with the headers of a `message/sip` or `message/sipfrag` body.
pub fn awaits_nested_message(text: &[u8]) -> bool {
    let tail = text[text.len().saturating_sub(1024)..].to_ascii_lowercase();
    let is_empty = |line: &[u8]| line.trim_ascii().is_empty();
    let mut lines = tail.split_inclusive(|&byte| byte == b'\n').rev();
    lines.next().is_some_and(is_empty)
        && lines
            .take_while(|line| !is_empty(line))
            .filter_map(|line| header_value(line, &["Content-Type", "c"]))
            .any(|value| contains(value, "message/sip"))
}

/// Where another message begins that is no body of the one at the front.
pub fn next_message(bytes: &[u8]) -> Option<usize> {
    starts(bytes)
        .find(|&(line, _)| line > 0 && !awaits_nested_message(&bytes[..line]))
        .map(|(_, start)| start)
}

/// Frames the message whose start line begins `bytes`.
pub fn frame(bytes: &[u8]) -> Frame {
    let window = &bytes[..bytes.len().min(LONGEST_HEAD)];
    let Some(head) = head_length(window) else {
        return if window.len() < LONGEST_HEAD {
            Frame::Undecided
        } else {
            Frame::Unframeable("the headers are over 64 KiB")
        };
    };
    match content_length(&window[..head]).unwrap_or(Ok(0)) {
        Ok(body) if body <= LONGEST_BODY => Frame::Length(head + body),
        _ => Frame::Unframeable("the Content-Length is no number, or is over 16 MiB"),
    }
}
