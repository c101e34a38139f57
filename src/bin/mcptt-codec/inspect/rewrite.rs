//! Gives a message another body.

use crate::capture::framing;

/// The headers that describe the old body's octets.
const STALE: [&str; 4] = ["Content-Length", "l", "Content-Encoding", "e"];

/// The start line and headers, with the empty line, and the body.
pub fn split(message: &[u8]) -> (&[u8], &[u8]) {
    let message = message.trim_ascii_start();
    message.split_at(framing::head_length(message).unwrap_or(message.len()))
}

pub fn with_body(head: &[u8], body: &[u8]) -> Vec<u8> {
    let (mut message, mut is_stale) = (Vec::with_capacity(head.len() + body.len() + 32), false);
    for line in framing::head_lines(head) {
        let is_folded = matches!(line[0], b' ' | b'\t');
        if !is_folded {
            is_stale = framing::header_value(line, &STALE).is_some();
        }
        if !is_stale {
            message.extend_from_slice(line);
        }
    }
    message.extend_from_slice(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes());
    message.extend_from_slice(body);
    message
}
