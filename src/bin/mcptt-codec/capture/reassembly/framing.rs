//! Where a SIP message begins and ends in a stream of octets (RFC 3261 18.3).

const LONGEST_START_LINE: usize = 8 << 10;
const LONGEST_HEAD: usize = 64 << 10;
/// The library's limit on a body.
const LONGEST_BODY: usize = 16 << 20;

pub enum Frame {
    /// The message has this many octets, which may not all be there yet.
    Length(usize),
    /// The headers have not ended yet.
    Undecided,
    Unframeable(&'static str),
}

pub fn line_starts(bytes: &[u8]) -> impl Iterator<Item = usize> {
    std::iter::once(0).chain(memchr::memchr_iter(b'\n', bytes).map(|at| at + 1))
}

/// Whether the first line is a request line or a status line.
pub fn is_start(bytes: &[u8]) -> bool {
    if !could_start(bytes) {
        return false;
    }
    let line = bytes[..bytes.len().min(LONGEST_START_LINE)]
        .split(|&byte| byte == b'\n')
        .next()
        .unwrap_or_default();
    line.starts_with(b"SIP/2.0 ") || line.trim_ascii_end().ends_with(b" SIP/2.0")
}

/// Whether more octets could make the unfinished line a start line.
pub fn could_start(line: &[u8]) -> bool {
    let word = line
        .iter()
        .take(24)
        .take_while(|byte| byte.is_ascii_uppercase())
        .count();
    word > 0 && matches!(line.get(word), None | Some(b' ' | b'/'))
}

pub fn is_too_long_to_start(line: &[u8]) -> bool {
    line.len() > LONGEST_START_LINE
}

/// Frames the message whose start line begins `bytes`.
pub fn frame(bytes: &[u8]) -> Frame {
    let (head, mut body_length) = (&bytes[..bytes.len().min(LONGEST_HEAD)], Some(0));
    let mut at = 0;
    for line in head
        .split_inclusive(|&byte| byte == b'\n')
        .take_while(|line| line.ends_with(b"\n"))
    {
        at += line.len();
        if matches!(line, b"\n" | b"\r\n") {
            let length = body_length
                .filter(|&length| length <= LONGEST_BODY)
                .map(|length| Frame::Length(at + length));
            return length.unwrap_or(Frame::Unframeable(
                "the Content-Length is no number, or is over 16 MiB",
            ));
        }
        let Some(colon) = line.iter().position(|&byte| byte == b':') else {
            continue;
        };
        let name = line[..colon].trim_ascii_end();
        if name.eq_ignore_ascii_case(b"Content-Length") || name.eq_ignore_ascii_case(b"l") {
            body_length = str::from_utf8(line[colon + 1..].trim_ascii())
                .ok()
                .and_then(|digits| digits.parse().ok());
        }
    }
    if head.len() < LONGEST_HEAD {
        Frame::Undecided
    } else {
        Frame::Unframeable("the headers are over 64 KiB")
    }
}
