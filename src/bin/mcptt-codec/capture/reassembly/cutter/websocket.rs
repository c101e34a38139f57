//! WebSocket frames (RFC 6455 5.2). Each message is one SIP message (RFC 7118 5).

use super::super::found::Ends;
use super::super::framing;
use super::super::octets::{array, u16_at};
use super::super::skipped::Skip;
use super::{Outlet, Protocol, Step};

const CONTINUATION: u8 = 0;
const TEXT: u8 = 1;
const BINARY: u8 = 2;
const FINAL: u8 = 0x80;

/// How much of a payload is unmasked to look for a start line.
const LONGEST_GLANCE: usize = 512;

#[derive(Default)]
pub struct WebSocket {
    /// The frames so far of a message.
    unfinished: Vec<u8>,
    is_compressed: bool,
}

impl WebSocket {
    pub fn held(&self) -> usize {
        self.unfinished.capacity()
    }

    pub fn step(&mut self, bytes: &[u8], out: &mut Outlet<'_>) -> Step {
        let Some(header) = FrameHeader::read(bytes) else {
            return Step::Needs(bytes.len() + 1);
        };
        if header.length.saturating_add(self.unfinished.len()) > framing::LONGEST_MESSAGE {
            out.findings.skipped.count(Skip::StreamText);
            return Step::Becomes(Protocol::default(), bytes.len());
        }
        if header.length > bytes.len() {
            return Step::Needs(header.length);
        }
        match header.opcode {
            TEXT | BINARY => self.is_compressed = header.is_compressed,
            CONTINUATION => {}
            _ => return Step::Took(header.length),
        }
        self.unfinished.extend(header.payload(bytes));
        if header.is_final {
            let message = std::mem::take(&mut self.unfinished);
            if self.is_compressed {
                out.findings.skipped.count(Skip::CompressedWebSocket);
            } else {
                out.findings.add_if_sip(out.arrival, ends(out), &message);
            }
        }
        Step::Took(header.length)
    }

    pub fn abandon(self, rest: &[u8], cause: &str, out: &mut Outlet<'_>) {
        if framing::is_start(&self.unfinished) || likeness(rest) == Some(Likeness::Sip) {
            out.findings.add(out.arrival, ends(out), Err(cause));
        } else if !rest.is_empty() || !self.unfinished.is_empty() {
            out.findings.skipped.count(Skip::StreamText);
        }
    }
}

fn ends(out: &Outlet<'_>) -> Option<Ends> {
    Some(Ends {
        transport: "WS",
        ..out.ends
    })
}

struct FrameHeader {
    is_final: bool,
    is_compressed: bool,
    opcode: u8,
    mask: [u8; 4],
    header_length: usize,
    /// With the header.
    length: usize,
}

impl FrameHeader {
    /// `None` until all of the header is there.
    fn read(bytes: &[u8]) -> Option<Self> {
        let [first, second] = array(bytes, 0).ok()?;
        let (payload_length, mut header_length) = match second & 0x7F {
            126 => (u16_at(bytes, 2).ok()?.into(), 4),
            127 => (u64::from_be_bytes(array(bytes, 2).ok()?), 10),
            short => (short.into(), 2),
        };
        let mut mask = [0; 4];
        if second & 0x80 != 0 {
            mask = array(bytes, header_length).ok()?;
            header_length += 4;
        }
        let payload_length = usize::try_from(payload_length).unwrap_or(usize::MAX);
        Some(Self {
            is_final: first & FINAL != 0,
            is_compressed: first & 0x40 != 0,
            opcode: first & 0x0F,
            mask,
            header_length,
            length: payload_length.saturating_add(header_length),
        })
    }

    /// As much of the payload as `bytes` has, unmasked.
    fn payload(&self, bytes: &[u8]) -> impl Iterator<Item = u8> {
        let masked = &bytes[self.header_length..self.length.min(bytes.len())];
        let mask = self.mask.into_iter().cycle();
        masked.iter().zip(mask).map(|(byte, mask)| byte ^ mask)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// The first frame of a SIP message.
    Sip,
    /// It may be one, but too little of it is there.
    Undecided,
}

/// Finds a frame with no handshake to go by. A segment begins at `segment`.
pub fn find_frame(bytes: &[u8], segment: usize) -> Option<(usize, Likeness)> {
    let whole_messages = memchr::memchr2_iter(FINAL | TEXT, FINAL | BINARY, bytes);
    let places = whole_messages.chain([0, segment]);
    let frames = places.filter_map(|at| Some((at, likeness(&bytes[at..])?)));
    frames.min_by_key(|&(at, likeness)| (likeness, at))
}

fn likeness(bytes: &[u8]) -> Option<Likeness> {
    if !matches!(bytes.first()? & !FINAL, TEXT | BINARY) {
        return None;
    }
    let Some(header) = FrameHeader::read(bytes) else {
        return Some(Likeness::Undecided);
    };
    let glance = header.payload(bytes).take(LONGEST_GLANCE);
    let line = Vec::from_iter(glance.take_while(|byte| matches!(byte, b' '..=b'~')));
    let may_go_on = header.header_length + line.len() == bytes.len() && bytes.len() < header.length;
    if may_go_on {
        Some(Likeness::Undecided)
    } else {
        framing::is_known_start(&line).then_some(Likeness::Sip)
    }
}

/// Takes the head of an HTTP request or response, which may open a WebSocket (RFC 6455 4).
pub fn handshake(bytes: &[u8]) -> Option<Step> {
    if !bytes.starts_with(b"GET ") && !bytes.starts_with(b"HTTP/1.1 101") {
        return None;
    }
    let (head, rest) = framing::split_head(bytes);
    let next_line = framing::first_line(rest);
    if !next_line.ends_with(b"\n") && bytes.len() <= framing::LONGEST_START_LINE {
        return Some(Step::Needs(bytes.len() + 1));
    }
    let fields = framing::fields(&head[framing::first_line(head).len()..]);
    let upgrade = fields.get("Upgrade").unwrap_or_default();
    Some(
        if upgrade.eq_ignore_ascii_case("websocket") && framing::is_empty_line(next_line) {
            let websocket = Protocol::WebSocket(WebSocket::default());
            Step::Becomes(websocket, head.len() + next_line.len())
        } else {
            Step::Took(head.len())
        },
    )
}
