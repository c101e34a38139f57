//! Cuts one direction of a TCP stream into messages: plain SIP, WebSocket or HEP.

use super::found::{Arrival, Ends, Findings};
use super::framing::{self, Frame};
use super::skipped::Skip;
use super::tagged;
use super::websocket::{self, FrameHeader};

const SEGMENT_MISSING: &str = "a TCP segment of the message is missing";

/// Where the octets come from, and where their messages go.
pub struct Outlet<'o> {
    pub ends: Ends,
    pub arrival: &'o Arrival,
    pub findings: &'o mut Findings,
}

impl Outlet<'_> {
    fn add(&mut self, message: Result<Vec<u8>, &str>) {
        self.findings.add(self.arrival, Some(self.ends), message);
    }

    fn add_from_websocket(&mut self, message: Result<Vec<u8>, &str>) {
        let ends = Ends {
            transport: "WS",
            ..self.ends
        };
        self.findings.add(self.arrival, Some(ends), message);
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Protocol {
    #[default]
    Unknown,
    Sip,
    WebSocket,
    Hep,
    Tls,
}

/// What has been dropped since the last message.
#[derive(Clone, Copy, Default, PartialEq)]
enum Dropped {
    #[default]
    Nothing,
    Text,
    /// The rest of a message that has been reported, of which this many octets may still come.
    Damaged(usize),
}

#[derive(Default)]
pub struct Cutter {
    protocol: Protocol,
    buffer: Vec<u8>,
    /// The length of the message or frame that begins the buffer, once its header has told.
    awaited: usize,
    dropped: Dropped,
    /// The frames so far of a WebSocket message.
    unfinished: Vec<u8>,
    is_compressed: bool,
}

impl Cutter {
    pub fn held(&self) -> usize {
        self.buffer.capacity() + self.unfinished.capacity()
    }

    pub fn is_tls(&self) -> bool {
        self.protocol == Protocol::Tls
    }

    pub fn push(&mut self, new: &[u8], out: &mut Outlet<'_>) {
        if self.protocol == Protocol::Unknown {
            self.recognise(new);
        }
        if self.is_tls() || new.is_empty() {
            return;
        }
        if let Dropped::Damaged(left) = &mut self.dropped {
            *left = left.saturating_sub(new.len());
        }
        self.buffer.extend_from_slice(new);
        let is_text = matches!(self.protocol, Protocol::Unknown | Protocol::Sip);
        // Headers end with a line, and a body at its known length.
        let is_in_line = is_text
            && self.awaited == 0
            && memchr::memchr(b'\n', new).is_none()
            && self.buffer.len() <= framing::LONGEST_START_LINE;
        if self.buffer.len() >= self.awaited && !is_in_line {
            let buffer = std::mem::take(&mut self.buffer);
            let rest = self.cut(&buffer, out);
            self.buffer = if rest.len() < buffer.len() {
                rest.to_vec()
            } else {
                buffer
            };
        }
    }

    /// By the start of a segment, since a capture may begin in the middle of a connection.
    fn recognise(&mut self, segment: &[u8]) {
        self.protocol = match segment {
            // RFC 8446 5.1: a content type, a version, and a length of little over 2^14.
            [20..=23, 3, 0..=4, 0..=0x48, ..] => Protocol::Tls,
            _ if segment.starts_with(tagged::HEP_MAGIC) => Protocol::Hep,
            _ if websocket::starts_with_sip_frame(segment) => Protocol::WebSocket,
            _ => return,
        };
        (self.buffer, self.dropped) = (Vec::new(), Dropped::Nothing);
    }

    /// Returns what has to wait for more octets.
    fn cut<'b>(&mut self, mut bytes: &'b [u8], out: &mut Outlet<'_>) -> &'b [u8] {
        self.awaited = 0;
        while let Some(length) = self.step(bytes, out) {
            bytes = &bytes[length..];
        }
        bytes
    }

    /// Deals with the front of `bytes` and returns its length, or `None` to wait for more.
    fn step(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Option<usize> {
        match self.protocol {
            _ if bytes.is_empty() => None,
            Protocol::WebSocket => self.websocket_frame(bytes, out),
            Protocol::Hep => self.hep_packet(bytes, out),
            Protocol::Unknown if websocket::may_be_handshake(bytes) => self.handshake(bytes),
            _ => self.sip_message(bytes, out),
        }
    }

    fn wait_for(&mut self, length: usize, bytes: &[u8]) -> Option<usize> {
        self.awaited = if length > bytes.len() { length } else { 0 };
        (length <= bytes.len()).then_some(length)
    }

    fn handshake(&mut self, bytes: &[u8]) -> Option<usize> {
        let Some(length) = framing::head_length(bytes) else {
            return (bytes.len() > framing::LONGEST_START_LINE).then_some(bytes.len());
        };
        if websocket::is_upgrade(&bytes[..length]) {
            (self.protocol, self.dropped) = (Protocol::WebSocket, Dropped::Nothing);
        }
        Some(length)
    }

    fn sip_message(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Option<usize> {
        // Only in a stream of SIP may a message begin in the middle of a line.
        let is_sip = self.protocol == Protocol::Sip;
        let start = framing::starts(bytes).find(|(line, start)| is_sip || line == start);
        let junk = start.map_or_else(|| before_last_line(bytes), |(_, start)| start);
        if junk > 0 {
            self.drop_text(&bytes[..junk], out);
            return Some(junk);
        }
        start?;
        self.protocol = Protocol::Sip;
        self.count_dropped(out);
        match framing::frame(bytes) {
            Frame::Undecided => None,
            Frame::Length(declared) => {
                let length = true_length(bytes, self.wait_for(declared, bytes)?);
                out.add(Ok(bytes[..length].to_vec()));
                Some(length)
            }
            Frame::Unframeable(cause) => {
                out.add(Err(cause));
                self.dropped = Dropped::Damaged(usize::MAX);
                Some(framing::first_line(bytes).len())
            }
        }
    }

    fn drop_text(&mut self, text: &[u8], out: &mut Outlet<'_>) {
        if self.dropped == Dropped::Nothing && !text.trim_ascii().is_empty() {
            self.dropped = Dropped::Text;
        }
        if self.protocol == Protocol::Unknown && framing::starts(text).next().is_some() {
            out.findings.skipped.count(Skip::UnknownWrapping);
        }
    }

    fn count_dropped(&mut self, out: &mut Outlet<'_>) {
        if std::mem::take(&mut self.dropped) == Dropped::Text {
            out.findings.skipped.count(Skip::StreamText);
        }
    }

    fn websocket_frame(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Option<usize> {
        let header = FrameHeader::read(bytes)?;
        if header.length.saturating_add(self.unfinished.len()) > framing::LONGEST_MESSAGE {
            return self.lose_step(bytes, out);
        }
        let length = self.wait_for(header.length, bytes)?;
        match header.opcode {
            websocket::TEXT | websocket::BINARY => self.is_compressed = header.is_compressed,
            websocket::CONTINUATION => {}
            _ => return Some(length),
        }
        self.unfinished.extend(header.payload(bytes));
        if header.is_final {
            let message = std::mem::take(&mut self.unfinished);
            if self.is_compressed {
                out.findings.skipped.count(Skip::CompressedWebSocket);
            } else if framing::is_start(message.trim_ascii_start()) {
                out.add_from_websocket(Ok(message));
            } else if framing::mentions_sip(&message) {
                out.findings.skipped.count(Skip::UnknownWrapping);
            }
        }
        Some(length)
    }

    fn hep_packet(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Option<usize> {
        let length = tagged::hep_length(bytes).ok()?;
        if !bytes.starts_with(tagged::HEP_MAGIC) || length == 0 {
            return self.lose_step(bytes, out);
        }
        self.wait_for(length, bytes)?;
        if let Err(kind) = tagged::hep(bytes, out.ends, out.arrival, out.findings) {
            out.findings.skipped.count(kind);
        }
        Some(length)
    }

    /// Gives up binary framing until a segment begins with a frame again.
    fn lose_step(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Option<usize> {
        out.findings.skipped.count(Skip::StreamText);
        *self = Self::default();
        Some(bytes.len())
    }

    /// Ends the message under way, because `missing` octets will never come.
    pub fn skip(&mut self, missing: usize, out: &mut Outlet<'_>) {
        let left = self.abandon(SEGMENT_MISSING, out);
        self.dropped = match left {
            Some(left) if left > missing => Dropped::Damaged(left - missing),
            _ => Dropped::Nothing,
        };
    }

    /// Reports a message whose start lay in the gap before `segment`.
    pub fn resume(&mut self, segment: &[u8], out: &mut Outlet<'_>) {
        let text = segment.trim_ascii_start();
        let is_headless = !text.is_empty() && !framing::is_start(text);
        if self.protocol == Protocol::Sip && self.dropped == Dropped::Nothing && is_headless {
            out.add(Err(
                "the TCP segment with the start of the message is missing",
            ));
            self.dropped = Dropped::Damaged(usize::MAX);
        }
    }

    pub fn close(&mut self, out: &mut Outlet<'_>) {
        self.abandon("the TCP stream ends inside the message", out);
    }

    /// Empties the buffer. Returns how many octets a reported message still lacks, at most.
    fn abandon(&mut self, cause: &str, out: &mut Outlet<'_>) -> Option<usize> {
        let buffer = std::mem::take(&mut self.buffer);
        let mut rest = &buffer[..];
        // A Content-Length that is far too long has kept the later messages waiting.
        while self.protocol == Protocol::Sip
            && self.awaited > 0
            && let Some(next) = framing::next_message(rest)
        {
            out.add(Ok(rest[..next].to_vec()));
            rest = self.cut(&rest[next..], out);
        }
        let awaited = std::mem::take(&mut self.awaited);
        match self.protocol {
            Protocol::WebSocket | Protocol::Hep => {
                if framing::is_start(&self.unfinished) || websocket::starts_with_sip_frame(rest) {
                    out.add_from_websocket(Err(cause));
                } else if !rest.is_empty() {
                    out.findings.skipped.count(Skip::StreamText);
                }
                *self = Self::default();
            }
            _ if framing::is_start(rest) => {
                out.add(Err(cause));
                return Some(awaited.checked_sub(rest.len()).unwrap_or(usize::MAX));
            }
            _ => {
                self.drop_text(rest, out);
                if let Dropped::Damaged(left) = self.dropped {
                    return Some(left);
                }
                let ports = [out.ends.from.port(), out.ends.to.port()];
                if self.protocol == Protocol::Sip || ports.contains(&5060) {
                    self.count_dropped(out);
                }
            }
        }
        None
    }
}

/// Where the unfinished last line begins, unless it is too long to become a start line.
fn before_last_line(bytes: &[u8]) -> usize {
    let start = memchr::memrchr(b'\n', bytes).map_or(0, |at| at + 1);
    if bytes.len() - start > framing::LONGEST_START_LINE {
        bytes.len()
    } else {
        start
    }
}

/// A `Content-Length` that is too long must not eat into the next message.
fn true_length(bytes: &[u8], declared: usize) -> usize {
    let after = bytes[declared..].trim_ascii_start();
    if after.is_empty() || framing::is_known_start(after) {
        return declared;
    }
    let through_line = declared + framing::first_line(&bytes[declared..]).len();
    framing::next_message(&bytes[..through_line]).map_or(declared, |next| next.min(declared))
}
