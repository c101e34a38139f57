//! TCP: puts each direction's segments in order, and decides when a gap will not be filled.

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use etherparse::TcpSlice;

use super::cutter::{Cutter, Outlet};
use super::found::{Arrival, Ends, Findings, Found};
use super::skipped::Skip;

/// Past either bound, the half of the streams that have been quiet longest is given up.
const MOST_STREAMS: usize = 32 << 10;
const MOST_HELD: usize = 48 << 20;

/// A gap counts as lost once the receiver has acknowledged it, or past one of these bounds: on the
/// segments behind it, on its age, and on the messages of other streams that wait for their turn.
const MOST_EARLY: usize = 64;
const PATIENCE: Duration = Duration::from_secs(60);
const MOST_WAITING: usize = 16 << 20;

/// An acknowledgement further ahead than this belongs to another connection.
const WIDEST_WINDOW: i64 = 16 << 20;

#[derive(Default)]
pub struct Streams {
    streams: HashMap<Ends, Stream>,
    /// The streams that have a gap, by the number and time of the first packet behind it.
    gaps: BTreeMap<(u64, Duration), Ends>,
    held: usize,
}

#[derive(Default)]
struct Stream {
    /// The sequence number of the stream's first octet. Offsets count from there.
    first: u32,
    delivered: i64,
    acknowledged: i64,
    /// Segments that came before their turn, by their offset.
    early: BTreeMap<i64, (Arrival, Vec<u8>)>,
    /// Of the latest packet that the delivered octets had to wait for.
    arrival: Arrival,
    last_packet: u64,
    cutter: Cutter,
}

impl Streams {
    pub fn add(
        &mut self,
        ends: Ends,
        tcp: &TcpSlice<'_>,
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        if tcp.ack() {
            self.change(ends.reversed(), findings, |stream, findings| {
                stream.acknowledge(tcp.acknowledgment_number(), ends.reversed(), findings);
            });
        }
        if tcp.payload().is_empty() && !tcp.syn() && !tcp.rst() {
            return;
        }
        let sequence = tcp.sequence_number().wrapping_add(tcp.syn().into());
        self.streams
            .entry(ends)
            .or_insert_with(|| Stream::new(sequence));
        self.change(ends, findings, |stream, findings| {
            if tcp.syn() && sequence != stream.first {
                std::mem::replace(stream, Stream::new(sequence)).close(ends, findings);
            }
            stream.add(
                stream.offset(sequence),
                tcp.payload(),
                ends,
                arrival,
                findings,
            );
            if tcp.rst() {
                stream.close(ends, findings);
            }
        });
        self.keep_bounds(findings);
    }

    /// Adds octets that are known to be the next, as those of an exported PDU are.
    pub fn append(
        &mut self,
        ends: Ends,
        payload: &[u8],
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        self.streams.entry(ends).or_default();
        self.change(ends, findings, |stream, findings| {
            stream.add(stream.delivered, payload, ends, arrival, findings);
        });
        self.keep_bounds(findings);
    }

    /// Takes the messages that no other can come before: those ahead of the oldest open gap.
    pub fn release(&mut self, now: Duration, findings: &mut Findings) -> Vec<Found> {
        let mut found = Vec::new();
        while let Some((&(packet, time), &ends)) = self.gaps.first_key_value() {
            found.extend(findings.take_before(packet));
            if now.saturating_sub(time) <= PATIENCE && findings.size() <= MOST_WAITING {
                return found;
            }
            self.gaps.pop_first();
            self.skip_gaps_of(ends, findings);
        }
        found.extend(findings.take_before(u64::MAX));
        found
    }

    pub fn skip_all_gaps(&mut self, findings: &mut Findings) {
        while let Some((_, ends)) = self.gaps.pop_first() {
            self.skip_gaps_of(ends, findings);
        }
    }

    pub fn finish(mut self, findings: &mut Findings) {
        self.give_up(usize::MAX, findings);
    }

    fn skip_gaps_of(&mut self, ends: Ends, findings: &mut Findings) {
        self.change(ends, findings, |stream, findings| {
            stream.catch_up(0, ends, findings)
        });
    }

    /// Changes a stream, if there is one, and keeps the books on it.
    fn change(
        &mut self,
        ends: Ends,
        findings: &mut Findings,
        change: impl FnOnce(&mut Stream, &mut Findings),
    ) {
        let Some(stream) = self.streams.get_mut(&ends) else {
            return;
        };
        let was_tls = stream.cutter.is_tls();
        self.held -= stream.held();
        if let Some(gap) = stream.gap() {
            self.gaps.remove(&gap);
        }
        change(stream, findings);
        self.held += stream.held();
        self.gaps.extend(stream.gap().map(|gap| (gap, ends)));
        if stream.cutter.is_tls() && !was_tls {
            let other_direction = self.streams.get(&ends.reversed());
            if !other_direction.is_some_and(|other| other.cutter.is_tls()) {
                findings.skipped.count(Skip::Tls);
            }
        }
    }

    fn keep_bounds(&mut self, findings: &mut Findings) {
        while self.streams.len() > MOST_STREAMS || self.held > MOST_HELD {
            self.give_up(self.streams.len().div_ceil(2), findings);
        }
    }

    fn give_up(&mut self, count: usize, findings: &mut Findings) {
        let ages = self
            .streams
            .iter()
            .map(|(ends, stream)| (stream.last_packet, *ends));
        let mut by_age = Vec::from_iter(ages);
        by_age.sort_unstable_by_key(|(last_packet, _)| *last_packet);
        for (_, ends) in by_age.into_iter().take(count) {
            self.change(ends, findings, |stream, findings| {
                std::mem::take(stream).close(ends, findings);
            });
            self.streams.remove(&ends);
        }
    }
}

impl Stream {
    fn new(first: u32) -> Self {
        Self {
            first,
            ..Self::default()
        }
    }

    fn held(&self) -> usize {
        let early = self.early.values().map(|(_, payload)| 256 + payload.len());
        self.cutter.held() + early.sum::<usize>()
    }

    fn gap(&self) -> Option<(u64, Duration)> {
        let arrivals = self
            .early
            .values()
            .map(|(arrival, _)| (arrival.packet, arrival.time));
        arrivals.min()
    }

    /// Sequence numbers wrap, so the distance from the next one due is what counts.
    fn offset(&self, sequence: u32) -> i64 {
        let due = self.first.wrapping_add(self.delivered as u32);
        self.delivered + i64::from(sequence.wrapping_sub(due).cast_signed())
    }

    fn acknowledge(&mut self, sequence: u32, ends: Ends, findings: &mut Findings) {
        let offset = self.offset(sequence);
        if offset - self.delivered < WIDEST_WINDOW {
            self.acknowledged = self.acknowledged.max(offset);
            self.catch_up(MOST_EARLY, ends, findings);
        }
    }

    fn add(
        &mut self,
        offset: i64,
        payload: &[u8],
        ends: Ends,
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        self.last_packet = arrival.packet;
        if self.cutter.is_tls() {
            return;
        }
        // A keep-alive probe repeats one octet.
        if offset < -1 && !payload.is_empty() {
            findings.skipped.count(Skip::StreamText);
        }
        if offset <= self.delivered {
            self.deliver(offset, payload, ends, arrival, findings);
        } else if self.early.get(&offset).map_or(0, |(_, known)| known.len()) < payload.len() {
            self.early
                .insert(offset, (arrival.clone(), payload.to_vec()));
        }
        self.catch_up(MOST_EARLY, ends, findings);
    }

    /// Delivers the segments whose turn has come. Skips a gap that was acknowledged, or while more
    /// than `most_early` segments wait.
    fn catch_up(&mut self, most_early: usize, ends: Ends, findings: &mut Findings) {
        while let waiting @ 1.. = self.early.len()
            && let Some(next) = self.early.first_entry()
            && (*next.key() <= self.delivered.max(self.acknowledged) || waiting > most_early)
        {
            let (offset, (arrival, payload)) = next.remove_entry();
            if offset > self.delivered {
                findings.skipped.count(Skip::StreamGap);
                let missing = (offset - self.delivered) as usize;
                self.cutter.skip(
                    missing,
                    &mut Outlet {
                        ends,
                        arrival: &self.arrival,
                        findings,
                    },
                );
                (self.delivered, self.arrival) = (offset, arrival.clone());
                self.cutter.resume(
                    &payload,
                    &mut Outlet {
                        ends,
                        arrival: &arrival,
                        findings,
                    },
                );
            }
            self.deliver(offset, &payload, ends, &arrival, findings);
        }
    }

    fn deliver(
        &mut self,
        offset: i64,
        payload: &[u8],
        ends: Ends,
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        let repeated = (self.delivered - offset) as usize;
        let Some(new) = payload.get(repeated..).filter(|new| !new.is_empty()) else {
            return;
        };
        if arrival.packet > self.arrival.packet {
            self.arrival.clone_from(arrival);
        }
        self.delivered += new.len() as i64;
        self.cutter.push(
            new,
            &mut Outlet {
                ends,
                arrival: &self.arrival,
                findings,
            },
        );
    }

    fn close(&mut self, ends: Ends, findings: &mut Findings) {
        self.catch_up(0, ends, findings);
        // A FIN takes one sequence number.
        if std::mem::take(&mut self.acknowledged) > self.delivered + 1 && !self.cutter.is_tls() {
            findings.skipped.count(Skip::StreamGap);
        }
        self.cutter.close(&mut Outlet {
            ends,
            arrival: &self.arrival,
            findings,
        });
    }
}
