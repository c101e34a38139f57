//! SCTP: joins DATA chunks into user messages (RFC 9260 3.3.1, 6.9), each one SIP message (RFC 4168).

use std::collections::{HashMap, VecDeque};
use std::iter::successors;
use std::net::IpAddr;

use super::found::{Arrival, Ends, Findings};
use super::framing;
use super::octets::{after, between, u8_at, u16_at, u32_at};
use super::skipped::Skip;

const DATA: u8 = 0;
const I_DATA: u8 = 64;
const BEGINNING: u8 = 2;
const ENDING: u8 = 1;

/// Past either bound, the oldest chunk is forgotten.
const MOST_CHUNKS: usize = 16 << 10;
const MOST_HELD: usize = 24 << 20;

/// The ports and the verification tag, which hold on each path of a multi-homed association.
type Association = ([u16; 2], u32);
/// With the TSN.
type ChunkId = (Association, u32);

#[derive(Default)]
pub struct Associations {
    /// A chunk that has been delivered stays as `None`, so that its retransmission is known.
    chunks: HashMap<ChunkId, Option<Chunk>>,
    by_age: VecDeque<ChunkId>,
    held: usize,
}

struct Chunk {
    flags: u8,
    data: Vec<u8>,
    ends: Ends,
    arrival: Arrival,
    /// For the first and the last of a run of chunks of one message: the TSN of the other.
    far_end: u32,
}

impl Associations {
    pub fn add(
        &mut self,
        hosts: [IpAddr; 2],
        packet: &[u8],
        arrival: &Arrival,
        findings: &mut Findings,
    ) -> Result<(), Skip> {
        let ports = [u16_at(packet, 0)?, u16_at(packet, 2)?];
        let association = (ports, u32_at(packet, 4)?);
        let mut rest = after(packet, 12)?;
        while !rest.is_empty() {
            let length = usize::from(u16_at(rest, 2)?);
            let value = between(rest, 4, length)?;
            match rest[0] {
                DATA => {
                    let tsn = u32_at(value, 0)?;
                    let chunk = Chunk {
                        far_end: tsn,
                        flags: u8_at(rest, 1)?,
                        data: after(value, 12)?.to_vec(),
                        ends: Ends::new(hosts, ports, "SCTP"),
                        arrival: arrival.clone(),
                    };
                    self.insert((association, tsn), chunk, findings);
                }
                I_DATA => findings.skipped.count(Skip::UnknownWrapping),
                _ => {}
            }
            rest = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        }
        Ok(())
    }

    fn insert(&mut self, id @ (association, tsn): ChunkId, chunk: Chunk, findings: &mut Findings) {
        if self.chunks.contains_key(&id) {
            return;
        }
        let ends = chunk.ends;
        let arrival = chunk.arrival.clone();
        self.held += chunk.data.len();
        self.chunks.insert(id, Some(chunk));
        self.by_age.push_back(id);

        let far_end = |neighbour: Option<ChunkId>| Some(self.waiting(neighbour?)?.far_end);
        let first = far_end(self.before(id)).unwrap_or(tsn);
        let last = far_end(self.behind(id)).unwrap_or(tsn);
        for (end, far_end) in [(first, last), (last, first)] {
            if let Some(Some(chunk)) = self.chunks.get_mut(&(association, end)) {
                chunk.far_end = far_end;
            }
        }
        if self.has((association, first), BEGINNING) && self.has((association, last), ENDING) {
            findings.add_if_sip(&arrival, Some(ends), &self.take_run((association, first)));
        }
        while self.by_age.len() > MOST_CHUNKS || self.held > MOST_HELD {
            self.forget_oldest(findings);
        }
    }

    fn waiting(&self, id: ChunkId) -> Option<&Chunk> {
        self.chunks.get(&id)?.as_ref()
    }

    fn has(&self, id: ChunkId, flag: u8) -> bool {
        self.waiting(id)
            .is_some_and(|chunk| chunk.flags & flag != 0)
    }

    /// The next chunk, if it is there and of the same message.
    fn behind(&self, id @ (association, tsn): ChunkId) -> Option<ChunkId> {
        let next = (association, tsn.wrapping_add(1));
        let are_joined =
            self.waiting(id)?.flags & ENDING == 0 && self.waiting(next)?.flags & BEGINNING == 0;
        are_joined.then_some(next)
    }

    fn before(&self, (association, tsn): ChunkId) -> Option<ChunkId> {
        let previous = (association, tsn.wrapping_sub(1));
        self.behind(previous).and(Some(previous))
    }

    fn take_run(&mut self, first: ChunkId) -> Vec<u8> {
        let mut message = Vec::new();
        for id in Vec::from_iter(successors(Some(first), |&id| self.behind(id))) {
            if let Some(chunk) = self.chunks.get_mut(&id).and_then(Option::take) {
                message.extend(chunk.data);
            }
        }
        self.held -= message.len();
        message
    }

    fn forget_oldest(&mut self, findings: &mut Findings) {
        let Some(id) = self.by_age.pop_front() else {
            return;
        };
        if let Some(chunk) = self.waiting(id) {
            let ends = chunk.ends;
            let arrival = chunk.arrival.clone();
            let first = successors(Some(id), |&id| self.before(id)).last();
            findings.skipped.count(Skip::LostFragments);
            if framing::is_start(&self.take_run(first.unwrap_or(id))) {
                let cause = "an SCTP chunk of the message is missing";
                findings.add(&arrival, Some(ends), Err(cause));
            }
        }
        self.chunks.remove(&id);
    }

    pub fn finish(mut self, findings: &mut Findings) {
        while !self.by_age.is_empty() {
            self.forget_oldest(findings);
        }
    }
}
