//! Cuts one direction of a TCP stream into messages. Each protocol has a type, and this holds the octets for them.

mod hep;
mod seeker;
mod sip;
mod websocket;

use super::found::{Arrival, Ends, Findings};
use hep::Hep;
use seeker::Seeker;
use sip::Sip;
use websocket::WebSocket;

/// Where the octets come from, and where their messages go.
pub struct Outlet<'o> {
    pub ends: Ends,
    pub arrival: &'o Arrival,
    pub findings: &'o mut Findings,
}

enum Protocol {
    Unknown(Seeker),
    Sip(Sip),
    WebSocket(WebSocket),
    Hep(Hep),
    Tls,
}

impl Default for Protocol {
    fn default() -> Self {
        Self::Unknown(Seeker::default())
    }
}

/// What a protocol has made of the front of the pending octets.
enum Step {
    Took(usize),
    /// It can go on once this many are pending.
    Needs(usize),
    /// After this many, another protocol begins.
    Becomes(Protocol, usize),
}

#[derive(Default)]
pub struct Cutter {
    protocol: Protocol,
    buffer: Vec<u8>,
    /// How much of the buffer has been dealt with. Removing it each time would take quadratic time.
    taken: usize,
    needed: usize,
}

impl Cutter {
    pub fn held(&self) -> usize {
        match &self.protocol {
            Protocol::WebSocket(websocket) => self.buffer.capacity() + websocket.held(),
            _ => self.buffer.capacity(),
        }
    }

    pub fn is_tls(&self) -> bool {
        matches!(self.protocol, Protocol::Tls)
    }

    /// The octets that wait for more.
    pub fn pending(&self) -> &[u8] {
        &self.buffer[self.taken..]
    }

    pub fn push(&mut self, new: &[u8], out: &mut Outlet<'_>) {
        let seen = self.pending().len();
        self.buffer.extend_from_slice(new);
        if self.pending().len() >= self.needed {
            self.cut(seen, out);
        }
        if self.taken > self.buffer.len() / 4 {
            self.buffer = self.pending().to_vec();
            self.taken = 0;
        }
    }

    /// The protocol has looked at the first `seen` pending octets before.
    fn cut(&mut self, mut seen: usize, out: &mut Outlet<'_>) {
        self.needed = 0;
        while let bytes @ [_, ..] = &self.buffer[self.taken..] {
            let step = match &mut self.protocol {
                Protocol::Unknown(seeker) => seeker.step(bytes, seen, out),
                Protocol::Sip(sip) => sip.step(bytes, seen, out),
                Protocol::WebSocket(websocket) => websocket.step(bytes, out),
                Protocol::Hep(hep) => hep.step(bytes, out),
                Protocol::Tls => Step::Took(bytes.len()),
            };
            match step {
                Step::Took(length) => self.taken += length,
                Step::Becomes(protocol, after) => {
                    self.protocol = protocol;
                    self.taken += after;
                }
                Step::Needs(length) => return self.needed = length,
            }
            seen = 0;
        }
    }

    /// Ends the message under way, because `missing` octets will never come.
    pub fn skip(&mut self, missing: usize, out: &mut Outlet<'_>) {
        self.abandon("a TCP segment of the message is missing", out);
        if let Protocol::Sip(sip) = &mut self.protocol {
            sip.skip(missing);
        }
    }

    /// Is told the first segment behind a gap, before that is pushed.
    pub fn resume(&mut self, segment: &[u8], out: &mut Outlet<'_>) {
        if let Protocol::Sip(sip) = &mut self.protocol {
            sip.resume(segment, out);
        }
    }

    pub fn close(&mut self, out: &mut Outlet<'_>) {
        self.abandon("the TCP stream ends inside the message", out);
    }

    fn abandon(&mut self, cause: &str, out: &mut Outlet<'_>) {
        while let Protocol::Sip(sip) = &mut self.protocol
            && let Some(length) = sip.take_overdue(&self.buffer[self.taken..], out)
        {
            self.taken += length;
            self.cut(0, out);
        }
        let Self {
            protocol,
            buffer,
            taken,
            ..
        } = std::mem::take(self);
        let rest = &buffer[taken..];
        // Binary framing has to be found anew.
        match protocol {
            Protocol::Unknown(seeker) => seeker.abandon(rest, out),
            Protocol::Sip(sip) => self.protocol = Protocol::Sip(sip.abandon(rest, cause, out)),
            Protocol::WebSocket(websocket) => websocket.abandon(rest, cause, out),
            Protocol::Hep(hep) => hep.abandon(rest, out),
            Protocol::Tls => self.protocol = Protocol::Tls,
        }
    }
}
