//! A message that was found, and where.

use std::collections::VecDeque;
use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use super::framing;
use super::skipped::{Skip, Skipped};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ends {
    pub from: SocketAddr,
    pub to: SocketAddr,
    pub transport: &'static str,
}

impl Ends {
    pub fn new(hosts: [IpAddr; 2], ports: [u16; 2], transport: &'static str) -> Self {
        Self {
            from: (hosts[0], ports[0]).into(),
            to: (hosts[1], ports[1]).into(),
            transport,
        }
    }

    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tunnel {
    pub name: &'static str,
    /// Such as a TEID or an SPI, with that name.
    pub id: Option<(&'static str, u32)>,
    /// `None` for a tunnel that runs on the link, below IP.
    pub hosts: Option<[IpAddr; 2]>,
}

impl fmt::Display for Tunnel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        if let Some((name, id)) = self.id {
            write!(f, " {name} {id:#x}")?;
        }
        if let Some([from, to]) = self.hosts {
            write!(f, " {from} > {to}")?;
        }
        Ok(())
    }
}

/// When and how a packet came.
#[derive(Clone, Debug, Default)]
pub struct Arrival {
    /// Its place in the capture, since times may be equal or run backwards.
    pub packet: u64,
    pub time: Duration,
    /// Outermost first.
    pub tunnels: Vec<Tunnel>,
}

/// What the stream or the log has done to a message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    AsSent,
    /// The CRs were lost, and with them back the body has its `Content-Length`.
    CrsRestored,
    /// Likewise the empty lines, and perhaps the CRs.
    EmptyLinesRestored,
    /// There are no CRs, and nothing says where they were.
    CrsLost,
    /// The logged body does not have its `Content-Length`.
    WrongLength,
    /// It has no `Content-Length`, so a stream does not tell whether a body belongs to it.
    Unframed,
}

/// A message, or why one that was seen to begin is not there.
#[derive(Debug, PartialEq)]
pub struct Found {
    /// Since 1970, of the packet that completed it.
    pub time: Option<Duration>,
    pub ends: Option<Ends>,
    pub tunnels: Vec<Tunnel>,
    pub condition: Condition,
    pub message: Result<Vec<u8>, String>,
    /// See [`framing::stray_body`].
    pub stray_body: Vec<u8>,
}

impl Found {
    pub fn alone(message: Result<Vec<u8>, String>) -> Self {
        Self {
            time: None,
            ends: None,
            tunnels: Vec::new(),
            condition: Condition::AsSent,
            message,
            stray_body: Vec::new(),
        }
    }
}

/// What the packets have yielded and nobody has taken yet.
#[derive(Default)]
pub struct Findings {
    /// Each with the number of its packet.
    messages: VecDeque<(u64, Found)>,
    size: usize,
    pub skipped: Skipped,
}

impl Findings {
    pub fn add(
        &mut self,
        arrival: &Arrival,
        ends: Option<Ends>,
        message: Result<&[u8], &str>,
    ) -> &mut Found {
        self.skipped.count_inside(message.unwrap_or_default());
        let found = Found {
            time: Some(arrival.time),
            ends,
            tunnels: arrival.tunnels.clone(),
            ..Found::alone(message.map(Into::into).map_err(Into::into))
        };
        self.size += size(&found);
        let earlier = |(packet, _): &(u64, Found)| *packet <= arrival.packet;
        let at = self.messages.partition_point(earlier);
        self.messages.insert(at, (arrival.packet, found));
        &mut self.messages[at].1
    }

    /// For a datagram or the like, which holds one message or none.
    pub fn add_if_sip(&mut self, arrival: &Arrival, ends: Option<Ends>, payload: &[u8]) {
        if framing::is_start(payload.trim_ascii_start()) {
            self.add(arrival, ends, Ok(payload));
        } else if framing::mentions_sip(payload) {
            self.skipped.count(Skip::UnknownWrapping);
        }
    }

    /// About how much memory the messages take.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Takes the messages of the packets before `packet`, in the order of the capture.
    pub fn take_before(&mut self, packet: u64) -> Vec<Found> {
        let count = self.messages.partition_point(|(own, _)| *own < packet);
        let taken = Vec::from_iter(self.messages.drain(..count).map(|(_, found)| found));
        self.size -= taken.iter().map(size).sum::<usize>();
        taken
    }
}

fn size(found: &Found) -> usize {
    512 + found.message.as_ref().map_or(0, Vec::len)
}
