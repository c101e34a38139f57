//! All TCP streams: bounds their memory, and decides when a gap will not be filled.

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use etherparse::TcpSlice;

use super::found::{Arrival, Ends, Findings, Found};
use super::skipped::Skip;
use super::stream::{Stream, first_sequence};

/// Past either bound, the half of the streams that have been quiet longest is given up.
const MOST_STREAMS: usize = 32 << 10;
const MOST_HELD: usize = 48 << 20;

/// A gap counts as lost past one of these bounds: on its age, and on the messages of other streams that wait for
/// their turn. A capture may have an acknowledgement a little before the segment that it is for.
const PATIENCE: Duration = Duration::from_secs(60);
const PATIENCE_IF_ACKNOWLEDGED: Duration = Duration::from_secs(1);
const MOST_WAITING: usize = 16 << 20;

#[derive(Default)]
pub struct Streams {
    streams: HashMap<Ends, Stream>,
    /// The streams that have a gap, by the number and time of the first packet behind it.
    gaps: BTreeMap<(u64, Duration), Ends>,
    /// A gap before this packet holds back no other stream.
    overdue: u64,
    held: usize,
}

impl Streams {
    pub fn add(
        &mut self,
        ends: Ends,
        tcp: &TcpSlice<'_>,
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        if tcp.ack()
            && let Some(other_direction) = self.streams.get_mut(&ends.reversed())
        {
            other_direction.acknowledge(tcp.acknowledgment_number());
        }
        if !tcp.payload().is_empty() || tcp.syn() {
            let new = || Stream::new(ends, first_sequence(tcp));
            self.streams.entry(ends).or_insert_with(new);
        } else if !tcp.rst() && !tcp.fin() {
            return;
        }
        self.change(ends, findings, |stream, findings| {
            stream.add(tcp, arrival, findings)
        });
        self.keep_bounds(findings);
    }

    /// As [`Stream::append`].
    pub fn append(
        &mut self,
        ends: Ends,
        pdu: &[u8],
        may_repeat: bool,
        arrival: &Arrival,
        findings: &mut Findings,
    ) {
        self.streams
            .entry(ends)
            .or_insert_with(|| Stream::new(ends, 0));
        self.change(ends, findings, |stream, findings| {
            stream.append(pdu, may_repeat, arrival, findings)
        });
        self.keep_bounds(findings);
    }

    /// Takes the messages that no other can come before: those ahead of the oldest gap that is not overdue.
    pub fn release(&mut self, now: Duration, findings: &mut Findings) -> Vec<Found> {
        let mut found = Vec::new();
        loop {
            let holding_back = self.gaps.range((self.overdue, Duration::ZERO)..).next();
            found.extend(findings.take_before(holding_back.map_or(u64::MAX, |(gap, _)| gap.0)));
            let Some((&(_, since), &ends)) = self.gaps.first_key_value() else {
                return found;
            };
            let patience = match self.streams[&ends].is_gap_acknowledged() {
                true => PATIENCE_IF_ACKNOWLEDGED,
                false => PATIENCE,
            };
            if now.saturating_sub(since) <= patience && findings.size() <= MOST_WAITING {
                return found;
            }
            self.change(ends, findings, Stream::skip_gap);
        }
    }

    /// Someone is watching, so the gaps before `packet` hold back nothing that can do without them.
    pub fn hurry(&mut self, packet: u64, findings: &mut Findings) {
        self.overdue = packet;
        let overdue = self.gaps.range(..(packet, Duration::ZERO));
        for ends in Vec::from_iter(overdue.map(|(_, &ends)| ends)) {
            self.change(ends, findings, |stream, findings| {
                if stream.is_gap_acknowledged() || stream.is_gap_not_worth_waiting_for() {
                    stream.skip_gap(findings);
                }
            });
        }
    }

    pub fn skip_all_gaps(&mut self, findings: &mut Findings) {
        while let Some((_, &ends)) = self.gaps.first_key_value() {
            self.change(ends, findings, Stream::skip_gap);
        }
    }

    pub fn finish(mut self, findings: &mut Findings) {
        self.give_up(usize::MAX, findings);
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
        let was_tls = stream.is_tls();
        self.held -= stream.held();
        if let Some(gap) = stream.gap() {
            self.gaps.remove(&gap);
        }
        change(stream, findings);
        self.held += stream.held();
        self.gaps.extend(stream.gap().map(|gap| (gap, ends)));
        if stream.is_tls()
            && !was_tls
            && !self
                .streams
                .get(&ends.reversed())
                .is_some_and(Stream::is_tls)
        {
            findings.skipped.count(Skip::Tls);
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
            self.change(ends, findings, |stream, findings| stream.close(findings));
            self.streams.remove(&ends);
        }
    }
}
