//! SCTP: joins DATA chunks into user messages (RFC 9260 3.3.1, 6.9), each one SIP message (RFC 4168).

use std::collections::{HashMap, VecDeque};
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

/// The ports and the verification tag, which hold on each path of a multi-homed association; and
/// the TSN.
type ChunkId = (([u16; 2], u32), u32);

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
                    let chunk = Chunk {
                        flags: u8_at(rest, 1)?,
                        data: after(value, 12)?.to_vec(),
                        ends: Ends::new(hosts, ports, "SCTP"),
                        arrival: arrival.clone(),
                    };
                    self.insert((association, u32_at(value, 0)?), chunk, findings);
                }
                I_DATA => findings.skipped.count(Skip::UnknownWrapping),
                _ => {}
            }
            rest = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        }
        Ok(())
    }

    fn insert(&mut self, id: ChunkId, chunk: Chunk, findings: &mut Findings) {
        if self.chunks.contains_key(&id) {
            return;
        }
        let (ends, arrival) = (chunk.ends, chunk.arrival.clone());
        self.held += chunk.data.len();
        self.chunks.insert(id, Some(chunk));
        self.by_age.push_back(id);
        if let (Ok(later), Ok(earlier)) = (
            self.distance(id, 1, ENDING),
            self.distance(id, -1, BEGINNING),
        ) {
            let message = self.take(id, -earlier..=later);
            if framing::is_start(message.trim_ascii_start()) {
                findings.add(&arrival, Some(ends), Ok(message));
            } else if framing::mentions_sip(&message) {
                findings.skipped.count(Skip::UnknownWrapping);
            }
        }
        while self.by_age.len() > MOST_CHUNKS || self.held > MOST_HELD {
            self.forget_oldest(findings);
        }
    }

    /// How many steps lead to the chunk with `flag`, or else to the first that is missing.
    fn distance(&self, (association, tsn): ChunkId, step: i32, flag: u8) -> Result<i32, i32> {
        let mut steps = 0;
        loop {
            match self
                .chunks
                .get(&(association, tsn.wrapping_add_signed(steps * step)))
            {
                Some(Some(chunk)) if chunk.flags & flag != 0 => return Ok(steps),
                Some(Some(_)) => steps += 1,
                _ => return Err(steps),
            }
        }
    }

    fn take(&mut self, (association, tsn): ChunkId, around: impl Iterator<Item = i32>) -> Vec<u8> {
        let mut message = Vec::new();
        for offset in around {
            let slot = self
                .chunks
                .get_mut(&(association, tsn.wrapping_add_signed(offset)));
            message.extend(
                slot.and_then(Option::take)
                    .map(|chunk| chunk.data)
                    .unwrap_or_default(),
            );
        }
        self.held -= message.len();
        message
    }

    fn forget_oldest(&mut self, findings: &mut Findings) {
        let Some(id) = self.by_age.pop_front() else {
            return;
        };
        if let Some(Some(chunk)) = self.chunks.get(&id) {
            let (ends, arrival) = (chunk.ends, chunk.arrival.clone());
            let (Ok(later) | Err(later)) = self.distance(id, 1, ENDING);
            let (Ok(earlier) | Err(earlier)) = self.distance(id, -1, BEGINNING);
            findings.skipped.count(Skip::LostFragments);
            if framing::is_start(&self.take(id, -earlier..=later)) {
                findings.add(
                    &arrival,
                    Some(ends),
                    Err("an SCTP chunk of the message is missing"),
                );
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
