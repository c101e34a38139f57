//! Finds out what a stream carries. A capture may begin, or go on after a gap, anywhere in it.

use super::super::octets::u16_at;
use super::super::skipped::Skip;
use super::super::{framing, tagged};
use super::sip::before_last_line;
use super::websocket::{self, Likeness};
use super::{Hep, Outlet, Protocol, Sip, Step, WebSocket};

/// What has been passed over.
#[derive(Default)]
pub struct Seeker {
    /// How many octets, apart from white space.
    passed: usize,
    mentions_sip: bool,
}

impl Seeker {
    /// The latest segment begins at `seen`.
    pub fn step(&mut self, bytes: &[u8], seen: usize, out: &mut Outlet<'_>) -> Step {
        if let Some(step) = proxy_header(bytes).or_else(|| websocket::handshake(bytes)) {
            return step;
        }
        let frame = websocket::find_frame(bytes, seen);
        let sure_frame = frame.filter(|(_, likeness)| *likeness == Likeness::Sip);
        let starts = [
            recognised(&bytes[seen..]).map(|protocol| (protocol, seen)),
            sip_start(bytes, seen).map(|at| (Protocol::Sip(Sip::default()), at)),
            sure_frame.map(|(at, _)| (Protocol::WebSocket(WebSocket::default()), at)),
        ];
        if let Some((protocol, at)) = starts.into_iter().flatten().min_by_key(|(_, at)| *at) {
            self.pass_over(&bytes[..at], out);
            if self.has_passed_text() && !matches!(protocol, Protocol::Tls) {
                out.findings.skipped.count(Skip::StreamText);
            }
            return Step::Becomes(protocol, at);
        }
        match frame
            .map_or(bytes.len(), |(at, _)| at)
            .min(before_last_line(bytes))
        {
            0 => Step::Needs(bytes.len() + 1),
            length => {
                self.pass_over(&bytes[..length], out);
                Step::Took(length)
            }
        }
    }

    pub fn abandon(mut self, rest: &[u8], out: &mut Outlet<'_>) {
        self.pass_over(rest, out);
        let is_on_sip_port = [out.ends.from.port(), out.ends.to.port()].contains(&5060);
        if self.mentions_sip || is_on_sip_port && self.has_passed_text() {
            out.findings.skipped.count(Skip::StreamText);
        }
    }

    fn pass_over(&mut self, bytes: &[u8], out: &mut Outlet<'_>) {
        self.passed += bytes.trim_ascii().len();
        self.mentions_sip |= framing::mentions_sip(bytes);
        if framing::starts(bytes).next().is_some() {
            out.findings.skipped.count(Skip::UnknownWrapping);
        }
    }

    /// A keep-alive probe has one octet, of any value (RFC 9293 3.8.4).
    fn has_passed_text(&self) -> bool {
        self.passed > 1
    }
}

fn recognised(segment: &[u8]) -> Option<Protocol> {
    match segment {
        // RFC 8446 5.1: a content type, a version, and a length of little over 2^14.
        [20..=23, 3, 0..=4, 0..=0x48, ..] => Some(Protocol::Tls),
        _ if segment.starts_with(tagged::HEP_MAGIC) => Some(Protocol::Hep(Hep)),
        _ => None,
    }
}

/// A start line counts where a line or a segment begins. Elsewhere another protocol quotes it.
fn sip_start(bytes: &[u8], segment: usize) -> Option<usize> {
    let of_line = framing::starts(bytes).find_map(|(line, start)| (line == start).then_some(line));
    let is_known = |at: &usize| framing::is_known_start(&bytes[*at..]);
    of_line
        .filter(is_known)
        .or(Some(segment).filter(is_known))
        .or(of_line)
}

/// What a load balancer sends first: version 2 or 1 of HAProxy's PROXY protocol.
fn proxy_header(bytes: &[u8]) -> Option<Step> {
    let length = if bytes.starts_with(b"\r\n\r\n\0\r\nQUIT\n") {
        16 + usize::from(u16_at(bytes, 14).ok()?)
    } else if bytes.starts_with(b"PROXY TCP") {
        framing::first_line(bytes).len()
    } else {
        return None;
    };
    Some(if length > bytes.len() {
        Step::Needs(length)
    } else {
        Step::Took(length)
    })
}
