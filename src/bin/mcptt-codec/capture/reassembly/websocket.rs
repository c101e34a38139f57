//! WebSocket frames (RFC 6455 5.2). Each message is one SIP message (RFC 7118 5).

use super::framing;
use super::octets::{array, u16_at};

pub const CONTINUATION: u8 = 0;
pub const TEXT: u8 = 1;
pub const BINARY: u8 = 2;

pub struct FrameHeader {
    pub is_final: bool,
    pub is_compressed: bool,
    pub opcode: u8,
    mask: [u8; 4],
    header_length: usize,
    /// With the header.
    pub length: usize,
}

impl FrameHeader {
    /// `None` until all of the header is there.
    pub fn read(bytes: &[u8]) -> Option<Self> {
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
            is_final: first & 0x80 != 0,
            is_compressed: first & 0x40 != 0,
            opcode: first & 0x0F,
            mask,
            header_length,
            length: payload_length.saturating_add(header_length),
        })
    }

    /// As much of the payload as `bytes` has, unmasked.
    pub fn payload(&self, bytes: &[u8]) -> impl Iterator<Item = u8> {
        let masked = &bytes[self.header_length..self.length.min(bytes.len())];
        let mask = self.mask.into_iter().cycle();
        masked.iter().zip(mask).map(|(byte, mask)| byte ^ mask)
    }
}

/// Recognises a connection whose handshake the capture has missed.
pub fn starts_with_sip_frame(bytes: &[u8]) -> bool {
    let is_data = bytes
        .first()
        .is_some_and(|first| matches!(first & 0x7F, TEXT | BINARY));
    let header = FrameHeader::read(bytes).filter(|_| is_data);
    header.is_some_and(|header| framing::is_start(&Vec::from_iter(header.payload(bytes).take(512))))
}

pub fn may_be_handshake(bytes: &[u8]) -> bool {
    bytes.starts_with(b"GET ") || bytes.starts_with(b"HTTP/1.1 101")
}

pub fn is_upgrade(head: &[u8]) -> bool {
    framing::head_lines(head)
        .filter_map(|line| framing::header_value(line, &["Upgrade"]))
        .any(|value| value.trim_ascii().eq_ignore_ascii_case(b"websocket"))
}
