//! IPv4 and IPv6 fragments.

use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::net::IpAddr;
use std::time::Duration;

use etherparse::defrag::IpDefragBuf;
use etherparse::{IpFragOffset, IpNumber, UdpHeaderSlice};

use super::found::{Arrival, Ends, Findings};
use super::framing;
use super::skipped::Skip;

/// At 64 KiB each, this bounds the memory.
const MOST_PENDING: usize = 512;
/// How many fragments of whole datagrams are remembered, to know their duplicates.
const MOST_REMEMBERED: usize = 1024;
/// RFC 8200 section 4.5. After that the identification may stand for another datagram.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq, Hash)]
pub struct DatagramId {
    pub hosts: [IpAddr; 2],
    pub identification: u32,
    /// `None` for IPv6, where the fragments of a datagram may differ in it (RFC 8200 4.5).
    pub protocol: Option<IpNumber>,
}

#[derive(Hash)]
pub struct Fragment<'p> {
    pub datagram: DatagramId,
    pub protocol: IpNumber,
    pub offset: IpFragOffset,
    pub has_more: bool,
    pub payload: &'p [u8],
}

#[derive(Default)]
pub struct Fragments {
    /// Oldest first.
    pending: VecDeque<Datagram>,
    /// The fingerprints of the fragments that made up the latest datagrams.
    used: VecDeque<u64>,
    hasher: RandomState,
}

struct Datagram {
    id: DatagramId,
    began: Arrival,
    /// That of the first fragment counts.
    protocol: IpNumber,
    buffer: IpDefragBuf,
    fingerprints: Vec<u64>,
    /// All its fragments so far repeat those of a datagram that was read.
    is_duplicate: bool,
    /// Known once the first fragment has shown the start of a SIP message over UDP.
    sip: Option<Ends>,
}

impl Datagram {
    fn give_up(self, findings: &mut Findings) {
        if self.is_duplicate {
            return;
        }
        findings.skipped.count(Skip::LostFragments);
        if self.sip.is_some() {
            let cause = "an IP fragment of the message is missing";
            findings.add(&self.began, self.sip, Err(cause));
        }
    }
}

impl Fragments {
    /// Returns the datagram's protocol and payload once it is whole.
    pub fn add(
        &mut self,
        fragment: &Fragment<'_>,
        arrival: &Arrival,
        findings: &mut Findings,
    ) -> Option<(IpNumber, Vec<u8>)> {
        let is_stale =
            |oldest: &Datagram| arrival.time.saturating_sub(oldest.began.time) > PATIENCE;
        while self.pending.len() >= MOST_PENDING || self.pending.front().is_some_and(is_stale) {
            self.pending.pop_front()?.give_up(findings);
        }
        let id = fragment.datagram;
        let known = self.pending.iter().rposition(|datagram| datagram.id == id);
        let at = known.unwrap_or_else(|| {
            self.pending.push_back(Datagram {
                id,
                began: arrival.clone(),
                protocol: fragment.protocol,
                buffer: IpDefragBuf::new(fragment.protocol, Vec::new(), Vec::new()),
                fingerprints: Vec::new(),
                is_duplicate: true,
                sip: None,
            });
            self.pending.len() - 1
        });
        let datagram = &mut self.pending[at];
        let fingerprint = self.hasher.hash_one(fragment);
        datagram.is_duplicate = datagram.is_duplicate && self.used.contains(&fingerprint);
        if datagram.fingerprints.len() < MOST_REMEMBERED {
            datagram.fingerprints.push(fingerprint);
        }
        if fragment.offset.value() == 0 {
            datagram.protocol = fragment.protocol;
            datagram.sip = sip_ends(fragment);
        }
        // A fragment that contradicts the others is as good as lost.
        let added = datagram
            .buffer
            .add(fragment.offset, fragment.has_more, fragment.payload);
        if added.is_err() || !datagram.buffer.is_complete() {
            return None;
        }
        let datagram = self.pending.remove(at)?;
        self.used.extend(datagram.fingerprints);
        self.used
            .drain(..self.used.len().saturating_sub(MOST_REMEMBERED));
        Some((datagram.protocol, datagram.buffer.take_bufs().0))
    }

    pub fn finish(self, findings: &mut Findings) {
        for datagram in self.pending {
            datagram.give_up(findings);
        }
    }
}

fn sip_ends(first: &Fragment<'_>) -> Option<Ends> {
    let udp = UdpHeaderSlice::from_slice(first.payload).ok()?;
    let ports = [udp.source_port(), udp.destination_port()];
    let is_sip =
        first.protocol == IpNumber::UDP && framing::is_start(&first.payload[udp.slice().len()..]);
    is_sip.then(|| Ends::new(first.datagram.hosts, ports, "UDP"))
}
