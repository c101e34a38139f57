//! The replay cache of RFC 3830 section 5.4.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use sha2::{Digest, Sha256};

use super::message::IMessage;
use super::time::Seconds;
use crate::error::{Error, ErrorKind, Result};

/// How long SIP retransmits a request: 64 times T1 (RFC 3261 section 17.1.2.2).
const RETRANSMISSION_SECONDS: u64 = 32;

/// Remembers the MIKEY messages that were accepted, so that none is accepted again. Threads can share it.
///
/// The same message in the same body within 32 seconds is a retransmission, and passes marked as one.
///
/// When it is full it forgets its oldest message, and from then on refuses any that is as old or older. No
/// replay passes that way, but a client whose clock is behind may be refused: give it room for all the
/// messages of twice the window. Each takes under 200 octets.
pub struct ReplayGuard {
    capacity: usize,
    memory: Mutex<Memory>,
}

#[derive(Default)]
struct Memory {
    accepted: BTreeMap<Identity, First>,
    newest_forgotten: Option<Identity>,
}

/// A message's time, and the hash of its signed octets. Anyone can turn an ECCSI signature into another.
type Identity = (Seconds, [u8; 32]);

#[derive(Clone, Copy)]
struct First {
    carrier: [u8; 32],
    at: Option<Seconds>,
}

/// One arrival of a message.
pub(super) struct Arrival(Identity, First);

impl Arrival {
    /// `carrier` is the body that the message came in.
    pub(super) fn new(
        message: &IMessage,
        time: Seconds,
        carrier: &[u8],
        now: Option<Seconds>,
    ) -> Self {
        let carrier = Sha256::digest(carrier).into();
        Self(
            (time, Sha256::digest(message.signed()).into()),
            First { carrier, at: now },
        )
    }
}

#[derive(PartialEq)]
pub(super) enum Verdict {
    New,
    Retransmission,
}

impl ReplayGuard {
    /// A guard that remembers `capacity` messages, and at least one.
    pub fn new(capacity: usize) -> Self {
        Self {
            capacity: capacity.max(1),
            memory: Mutex::default(),
        }
    }

    /// Lets a replay be refused before it costs a pairing.
    pub(super) fn check(&self, arrival: &Arrival) -> Result<()> {
        self.memory().judge(arrival).map(drop)
    }

    /// Comes after every other check, or a forged copy could get the true message refused.
    pub(super) fn record(&self, arrival: &Arrival) -> Result<Verdict> {
        let mut memory = self.memory();
        let verdict = memory.judge(arrival)?;
        if verdict == Verdict::New {
            memory.accepted.insert(arrival.0, arrival.1);
            if memory.accepted.len() > self.capacity {
                memory.newest_forgotten = memory.accepted.pop_first().map(|(identity, _)| identity);
            }
        }
        Ok(verdict)
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Memory {
    fn judge(&self, Arrival(identity, this): &Arrival) -> Result<Verdict> {
        let is_soon_after = |first: &First| {
            first
                .at
                .zip(this.at)
                .is_none_or(|(first, now)| now.0.abs_diff(first.0) <= RETRANSMISSION_SECONDS)
        };
        let cause = match self.accepted.get(identity) {
            Some(first) if first.carrier == this.carrier && is_soon_after(first) => {
                return Ok(Verdict::Retransmission);
            }
            Some(_) => "a replay: this MIKEY message has been accepted before",
            None if Some(*identity) <= self.newest_forgotten => {
                "the MIKEY message is older than the replay guard remembers"
            }
            None => return Ok(Verdict::New),
        };
        Err(Error::new(ErrorKind::Replayed, cause))
    }
}

impl fmt::Debug for ReplayGuard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remembered = self.memory().accepted.len();
        f.debug_struct("ReplayGuard")
            .field("capacity", &self.capacity)
            .field("remembered", &remembered)
            .finish()
    }
}
