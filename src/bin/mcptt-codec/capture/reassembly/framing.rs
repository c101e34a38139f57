//! Where a SIP message begins and ends among other octets (RFC 3261 7, 18.3).

use std::sync::LazyLock;

use mcptt_codec::sip::Fields;
use memchr::memmem::{self, Finder};

pub const LONGEST_START_LINE: usize = 8 << 10;
pub const LONGEST_HEAD: usize = 64 << 10;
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
    /// The headers have this many octets, and no `Content-Length`.
    NoLength(usize),
    /// The headers have not ended yet.
    Undecided,
    /// How many octets were read, and why they give no length.
    Unframeable(usize, &'static str),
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

pub fn is_empty_line(line: &[u8]) -> bool {
    matches!(line, b"\n" | b"\r\n")
}

pub fn without_end(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}

/// Splits off the first line and the header lines after it. The rest should begin with an empty line.
pub fn split_head(bytes: &[u8]) -> (&[u8], &[u8]) {
    let first = first_line(bytes).len();
    let headers = lines(&bytes[first..]).take_while(|line| is_header(line) || is_folded(line));
    bytes.split_at(first + headers.map(<[u8]>::len).sum::<usize>())
}

/// The header fields at the front. There are none if the library cannot read them.
pub fn fields(bytes: &[u8]) -> Fields {
    Fields::parse(split_head(bytes).0).unwrap_or_default()
}

pub fn contains(bytes: &[u8], text: &str) -> bool {
    memmem::find(bytes, text.as_bytes()).is_some()
}

pub fn mentions_sip(bytes: &[u8]) -> bool {
    VERSION.find(bytes).is_some()
}

fn token_length(bytes: &[u8]) -> usize {
    let is_token = |byte: &&u8| {
        byte.is_ascii_alphanumeric()
            || matches!(
                byte,
                b'-' | b'.' | b'!' | b'%' | b'*' | b'_' | b'+' | b'`' | b'\'' | b'~'
            )
    };
    bytes.iter().take(256).take_while(is_token).count()
}

/// A multipart's delimiter may have a colon too.
pub fn is_header(line: &[u8]) -> bool {
    let name = token_length(line);
    name > 0 && !line.starts_with(b"--") && line[name..].trim_ascii_start().starts_with(b":")
}

pub fn is_folded(line: &[u8]) -> bool {
    matches!(line, [b' ' | b'\t', ..])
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
        let is_status = |&at: &usize| has_status(&line[at + VERSION.needle().len()..]);
        return VERSION.find_iter(line).find(is_status);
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

/// Where each start line has its `SIP/2.0`, whatever stands before it and however its line ends.
pub fn start_line_marks(text: &[u8]) -> impl Iterator<Item = usize> {
    VERSION.find_iter(text).filter(|&at| {
        let follows_uri = || {
            let before = text[..at].strip_suffix(b" ").unwrap_or_default();
            let word = before.rsplit(|&byte| byte == b' ').next();
            word.is_some_and(|word| word.contains(&b':') && !word.ends_with(b":"))
        };
        let after = &text[at + VERSION.needle().len()..];
        has_status(after) || !after.starts_with(b"/") && follows_uri()
    })
}

pub fn has_start_line_mark(text: &[u8]) -> bool {
    start_line_marks(text).next().is_some()
}

fn has_status(after_version: &[u8]) -> bool {
    matches!(
        after_version,
        [b' ', b'1'..=b'6', b'0'..=b'9', b'0'..=b'9', next, ..] if !next.is_ascii_alphanumeric()
    )
}

/// How many start lines `message` holds, apart from its own and those of its `message/sip` parts.
pub fn start_lines_inside(message: &[u8]) -> usize {
    let own = usize::from(is_start(message.trim_ascii_start()));
    let marks = start_line_marks(message).count().saturating_sub(own);
    if marks == 0 {
        return 0;
    }
    let nested = starts(message).filter(|&(line, _)| awaits_nested_message(&message[..line]));
    marks.saturating_sub(nested.count())
}

/// Whether the text ends with the headers of a `message/sip` or `message/sipfrag` body.
pub fn awaits_nested_message(text: &[u8]) -> bool {
    let tail = &text[text.len().saturating_sub(1024)..];
    let mut lines = tail.split_inclusive(|&byte| byte == b'\n').rev();
    if !lines
        .next()
        .is_some_and(|line| line.trim_ascii().is_empty())
    {
        return false;
    }
    lines
        .take_while(|line| is_header(line) || is_folded(line))
        .any(|line| {
            let content_type = || fields(line).content_type().to_ascii_lowercase();
            line.contains(&b'/') && content_type().starts_with("message/sip")
        })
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
    let (head, rest) = split_head(window);
    let next_line = first_line(rest);
    if !next_line.ends_with(b"\n") && window.len() < LONGEST_HEAD {
        return Frame::Undecided;
    } else if !next_line.ends_with(b"\n") {
        return Frame::Unframeable(head.len(), "the headers are over 64 KiB");
    }
    let Some(fields) = Fields::parse(head)
        .ok()
        .filter(|_| is_empty_line(next_line))
    else {
        let cause = "a line of the headers is no header; is the empty line missing?";
        return Frame::Unframeable(head.len(), cause);
    };
    let head = head.len() + next_line.len();
    match fields.get("Content-Length").map(str::parse) {
        None => Frame::NoLength(head),
        Some(Ok(body @ ..=LONGEST_BODY)) => Frame::Length(head + body),
        _ => Frame::Unframeable(head, "the Content-Length is no number, or is over 16 MiB"),
    }
}

pub fn starts_like_xml(text: &[u8]) -> bool {
    matches!(text, [b'<', next, ..] if next.is_ascii_alphabetic() || b"?!_".contains(next) || !next.is_ascii())
}

/// What ends a multipart, or the root of an XML document.
pub fn closing(body: &[u8]) -> Option<Vec<u8>> {
    let body = body.trim_ascii_start();
    if body.starts_with(b"--") {
        Some([b"\n", first_line(body).trim_ascii_end(), b"--"].concat())
    } else if starts_like_xml(body) {
        let mut tags = body.split(|&byte| byte == b'<').skip(1);
        let root = tags.find(|tag| tag.first().is_some_and(u8::is_ascii_alphabetic))?;
        let mut names = root.split(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte));
        Some([b"</", names.next()?, b">"].concat())
    } else {
        None
    }
}

/// Where the first [`closing`] of the body ends.
pub fn end_by_syntax(body: &[u8]) -> Option<usize> {
    let closing = closing(body)?;
    Some(memmem::find(body, &closing)? + closing.len())
}

/// If the message has no body: the text between it and the next, which may be the body all the same.
pub fn stray_body(message: &[u8], behind: &[u8]) -> Vec<u8> {
    if behind.is_empty() || !split_head(message).1.trim_ascii().is_empty() {
        return Vec::new();
    }
    starts(behind)
        .next()
        .map_or(behind, |(_, next)| &behind[..next])
        .to_vec()
}
