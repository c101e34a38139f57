//! One direction of a TCP connection: puts its segments in order.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use etherparse::TcpSlice;

use super::cutter::{Cutter, Outlet};
use super::found::{Arrival, Ends, Findings};
use super::framing;
use super::skipped::Skip;

/// With more segments behind it, a gap counts as lost.
const MOST_EARLY: usize = 64;
const MOST_HOLES: usize = 8;

/// An acknowledgement further ahead than this belongs to another connection.
const WIDEST_WINDOW: i64 = 16 << 20;

/// Offsets count from the stream's first octet.
pub struct Stream {
    ends: Ends,
    /// The sequence number of that octet.
    first: u32,
    delivered: i64,
    acknowledged: i64,
    /// Segments that came before their turn, by their offset.
    early: BTreeMap<i64, (Arrival, Vec<u8>)>,
    /// The gaps that were skipped, and all before the first octet. A segment for one of them may still come.
    holes: Vec<Range<i64>>,
    /// What reads such late segments, with the offset that it has reached.
    late: Option<Box<(Cutter, i64)>>,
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
            acknowledged: 0,
            early: BTreeMap::new(),
            holes: Vec::from([i64::MIN..0; 1]),
            late: None,
            arrival: Arrival::default(),
            last_packet: 0,
            last_pdu_length: 0,
            cutter: Cutter::default(),
        }
    }

    pub fn held(&self) -> usize {
        let early = self.early.values().map(|(_, payload)| 256 + payload.len());
        let late = self.late.as_ref().map_or(0, |late| late.0.held());
        self.cutter.held() + late + early.sum::<usize>()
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
        next.is_some_and(|(&offset, _)| offset <= self.acknowledged)
    }

    /// Then skipping it breaks no message, even if it is filled later.
    pub fn is_gap_between_messages(&self) -> bool {
        let next = self.early.first_key_value();
        self.cutter.pending().is_empty()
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
            self.acknowledged = self.acknowledged.max(offset);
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
        if offset < self.delivered {
            self.fill_holes(offset, payload, arrival, findings);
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
        self.holes.push(self.delivered..offset);
        self.delivered = offset;
        self.forget_holes(MOST_HOLES, findings);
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

    /// Reads what an old segment has that is no repetition.
    fn fill_holes(
        &mut self,
        offset: i64,
        payload: &[u8],
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        let mut out = Outlet {
            ends: self.ends,
            arrival,
            findings,
        };
        for hole in std::mem::take(&mut self.holes) {
            let start = hole.start.max(offset);
            let end = hole.end.min(offset + payload.len() as i64);
            if start >= end {
                self.holes.push(hole);
                continue;
            }
            let (cutter, reached) = &mut **self.late.get_or_insert_default();
            if std::mem::replace(reached, end) != start {
                std::mem::take(cutter).close(&mut out);
            }
            cutter.push(
                &payload[(start - offset) as usize..(end - offset) as usize],
                &mut out,
            );
            let sides = [hole.start..start, end..hole.end];
            self.holes
                .extend(sides.into_iter().filter(|side| !side.is_empty()));
        }
        self.forget_holes(MOST_HOLES, findings);
    }

    /// Counts the oldest gaps as lost.
    fn forget_holes(&mut self, most: usize, findings: &mut Findings) {
        let gaps = self.holes.iter().filter(|hole| hole.start >= 0).count();
        let before_first = self.holes.len() - gaps;
        let lost = gaps.saturating_sub(most);
        findings.skipped.add(Skip::StreamGap, lost);
        self.holes.drain(before_first..before_first + lost);
        // All that lies before the oldest octet stays open.
        if before_first > MOST_HOLES {
            findings.skipped.count(Skip::StreamGap);
            self.holes.remove(1);
        }
    }

    pub fn close(&mut self, findings: &mut Findings) {
        while !self.early.is_empty() {
            self.skip_gap(findings);
        }
        self.forget_holes(0, findings);
        // A FIN takes one sequence number.
        if std::mem::take(&mut self.acknowledged) > self.delivered + 1 && !self.is_tls() {
            findings.skipped.count(Skip::StreamGap);
        }
        let mut out = Outlet {
            ends: self.ends,
            arrival: &self.arrival,
            findings,
        };
        self.cutter.close(&mut out);
        if let Some(mut late) = self.late.take() {
            late.0.close(&mut out);
        }
    }
}

/// That of the payload's first octet. A SYN takes one.
pub fn first_sequence(tcp: &TcpSlice<'_>) -> u32 {
    tcp.sequence_number().wrapping_add(tcp.syn().into())
}
