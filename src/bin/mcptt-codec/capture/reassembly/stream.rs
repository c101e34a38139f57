//! One direction of a TCP connection: puts its segments in order.

use std::collections::BTreeMap;
use std::time::Duration;

use etherparse::TcpSlice;

use super::cutter::{Cutter, Outlet};
use super::found::{Arrival, Ends, Findings};
use super::framing;
use super::skipped::Skip;

/// With more segments behind it, a gap counts as lost.
const MOST_EARLY: usize = 64;

/// An acknowledgement further ahead than this belongs to another connection.
const WIDEST_WINDOW: i64 = 16 << 20;

/// Offsets count from the stream's first octet.
pub struct Stream {
    ends: Ends,
    /// The sequence number of that octet.
    first: u32,
    delivered: i64,
    /// `None` if the capture lacks the other direction.
    acknowledged: Option<i64>,
    /// Segments that came before their turn, by their offset.
    early: BTreeMap<i64, (Arrival, Vec<u8>)>,
    /// Of the latest packet that the delivered octets had to wait for.
    arrival: Arrival,
    pub last_packet: u64,
    last_pdu_length: usize,
    cutter: Cutter,
}

impl Stream {
    pub fn new(ends: Ends, first: u32) -> Self {
        Self {
            ends,
            first,
            delivered: 0,
            acknowledged: None,
            early: BTreeMap::new(),
            arrival: Arrival::default(),
            last_packet: 0,
            last_pdu_length: 0,
            cutter: Cutter::default(),
        }
    }

    pub fn held(&self) -> usize {
        let early = self.early.values().map(|(_, payload)| 256 + payload.len());
        self.cutter.held() + early.sum::<usize>()
    }

    pub fn is_tls(&self) -> bool {
        self.cutter.is_tls()
    }

    /// The number and time of the first packet that waits behind a gap.
    pub fn gap(&self) -> Option<(u64, Duration)> {
        let arrivals = self.early.values().map(|(arrival, _)| arrival);
        arrivals.map(|arrival| (arrival.packet, arrival.time)).min()
    }

    /// Then the receiver has it, and it will not be sent again.
    pub fn is_gap_acknowledged(&self) -> bool {
        let next = self.early.first_key_value();
        next.is_some_and(|(&offset, _)| Some(offset) <= self.acknowledged)
    }

    /// Nothing will tell whether it is lost, and skipping it breaks no message.
    pub fn is_gap_not_worth_waiting_for(&self) -> bool {
        let next = self.early.first_key_value();
        self.acknowledged.is_none()
            && self.cutter.pending().is_empty()
            && next.is_some_and(|(_, (_, payload))| framing::is_known_start(payload))
    }

    /// Sequence numbers wrap, so the distance from the next one due is what counts.
    fn offset(&self, sequence: u32) -> i64 {
        let due = self.first.wrapping_add(self.delivered as u32);
        self.delivered + i64::from(sequence.wrapping_sub(due).cast_signed())
    }

    pub fn acknowledge(&mut self, sequence: u32) {
        let offset = self.offset(sequence);
        if offset - self.delivered < WIDEST_WINDOW {
            self.acknowledged = self.acknowledged.max(Some(offset));
        }
    }

    pub fn add(&mut self, tcp: &TcpSlice<'_>, arrival: &Arrival, findings: &mut Findings) {
        let sequence = first_sequence(tcp);
        if tcp.syn() && sequence != self.first {
            std::mem::replace(self, Self::new(self.ends, sequence)).close(findings);
        }
        let offset = self.offset(sequence);
        self.add_at(offset, tcp.payload(), arrival, findings);
        // RFC 5961 3.2: a receiver ignores a reset with another sequence number.
        if (tcp.rst() || tcp.fin()) && offset + tcp.payload().len() as i64 == self.delivered {
            self.close(findings);
        }
    }

    /// Adds an exported PDU, whose octets are known to be the next. One that `may_repeat` can begin with what is
    /// still unfinished of the one before.
    pub fn append(
        &mut self,
        pdu: &[u8],
        may_repeat: bool,
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        let pending = self.cutter.pending();
        let unfinished = &pending[pending.len().saturating_sub(self.last_pdu_length)..];
        let mut starts = [pdu, pdu.trim_ascii_start()]
            .into_iter()
            .filter(|_| may_repeat);
        let new = starts.find_map(|start| start.strip_prefix(unfinished));
        self.last_pdu_length = pdu.len();
        self.add_at(self.delivered, new.unwrap_or(pdu), arrival, findings);
    }

    fn add_at(&mut self, offset: i64, payload: &[u8], arrival: &Arrival, findings: &mut Findings) {
        self.last_packet = arrival.packet;
        if self.is_tls() || payload.is_empty() {
            return;
        }
        // A keep-alive probe repeats one octet.
        if offset < -1 {
            findings.skipped.count(Skip::StreamText);
        }
        if offset <= self.delivered {
            self.deliver(offset, payload, arrival, findings);
        } else if self.early.get(&offset).map_or(0, |(_, known)| known.len()) < payload.len() {
            self.early
                .insert(offset, (arrival.clone(), payload.to_vec()));
        }
        self.catch_up(findings);
        while self.early.len() > MOST_EARLY {
            self.skip_gap(findings);
        }
    }

    /// Delivers the segments whose turn has come.
    fn catch_up(&mut self, findings: &mut Findings) {
        while let Some(next) = self.early.first_entry()
            && *next.key() <= self.delivered
        {
            let (offset, (arrival, payload)) = next.remove_entry();
            self.deliver(offset, &payload, &arrival, findings);
        }
    }

    /// Stops waiting for the first gap.
    pub fn skip_gap(&mut self, findings: &mut Findings) {
        let Some((&offset, (arrival, payload))) = self.early.first_key_value() else {
            return;
        };
        let mut out = Outlet {
            ends: self.ends,
            arrival: &self.arrival,
            findings,
        };
        self.cutter
            .skip((offset - self.delivered) as usize, &mut out);
        out.arrival = arrival;
        self.cutter.resume(payload, &mut out);
        self.arrival.clone_from(arrival);
        self.delivered = offset;
        findings.skipped.count(Skip::StreamGap);
        self.catch_up(findings);
    }

    fn deliver(&mut self, offset: i64, payload: &[u8], arrival: &Arrival, findings: &mut Findings) {
        let repeated = (self.delivered - offset) as usize;
        let Some(new) = payload.get(repeated..).filter(|new| !new.is_empty()) else {
            return;
        };
        if arrival.packet > self.arrival.packet {
            self.arrival.clone_from(arrival);
        }
        self.delivered += new.len() as i64;
        let mut out = Outlet {
            ends: self.ends,
            arrival: &self.arrival,
            findings,
        };
        self.cutter.push(new, &mut out);
    }

    pub fn close(&mut self, findings: &mut Findings) {
        while !self.early.is_empty() {
            self.skip_gap(findings);
        }
        // A FIN takes one sequence number.
        if self.acknowledged.take() > Some(self.delivered + 1) && !self.is_tls() {
            findings.skipped.count(Skip::StreamGap);
        }
        let mut out = Outlet {
            ends: self.ends,
            arrival: &self.arrival,
            findings,
        };
        self.cutter.close(&mut out);
    }
}

/// That of the payload's first octet. A SYN takes one.
pub fn first_sequence(tcp: &TcpSlice<'_>) -> u32 {
    tcp.sequence_number().wrapping_add(tcp.syn().into())
}
