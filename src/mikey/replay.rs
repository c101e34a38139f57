//! The replay cache of RFC 3830 section 5.4.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use sha2::{Digest, Sha256};

use super::message::IMessage;
use super::time::Seconds;
use crate::error::{Error, ErrorKind, Result};

/// How long SIP retransmits a request: 64 times T1 (RFC 3261 section 17.1.2.2).
const RETRANSMISSION_SECONDS: u64 = 32;

/// The most messages of one sender that are remembered, so that no user can push the others' out.
const SENDERS_SHARE: usize = 32;

/// Remembers the MIKEY messages that were accepted, so that none is accepted again. Threads can share it.
///
/// The same message within 32 seconds of the [`Terms`](super::Terms)' clock is a retransmission, and passes
/// marked as one: always look at [`Key::is_retransmission`](super::Key::is_retransmission).
/// [`Keychain::accept`](super::Keychain::accept) also demands that the rest of its body is the same.
///
/// Beyond 32 messages of one sender, or its capacity, it forgets the oldest and refuses any that is as old. No
/// replay passes that way, but a client whose clock is behind may be refused: give it room for all the
/// messages of twice the window.
///
/// It knows only what one process has accepted. Several instances with one identity must get each user's requests
/// routed to the same one, or else share a table of the senders and key IDs that they have accepted.
pub struct ReplayGuard {
    capacity: usize,
    memory: Mutex<Memory>,
}

#[derive(Default)]
struct Memory {
    accepted: BTreeMap<Identity, (First, Sender)>,
    by_sender: BTreeMap<Sender, BTreeSet<Identity>>,
    newest_forgotten: Option<Identity>,
}

/// A message's time, and the hash of its signed octets. Anyone can turn an ECCSI signature into another.
type Identity = (Seconds, [u8; 32]);

/// The hash of a URI.
type Sender = [u8; 32];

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

    /// Refuses every message from before `start`, which may have been accepted before a restart (RFC 3830 section 5.4).
    ///
    /// A message from a client whose clock is ahead can still be replayed. To rule that out, add the window to
    /// `start`; nobody can then register until it has passed.
    #[must_use]
    pub fn watching_since(self, start: SystemTime) -> Self {
        let last_unseen = Seconds(Seconds::from(start).0.saturating_sub(1));
        let mut memory = self.memory();
        memory.newest_forgotten = memory
            .newest_forgotten
            .max(Some((last_unseen, [u8::MAX; 32])));
        drop(memory);
        self
    }

    /// Lets a replay be refused before it costs a pairing.
    pub(super) fn check(&self, arrival: &Arrival) -> Result<()> {
        self.memory().judge(arrival).map(drop)
    }

    /// Comes after every other check, or a forged copy could get the true message refused.
    pub(super) fn record(&self, arrival: &Arrival, sender: &str) -> Result<Verdict> {
        let mut memory = self.memory();
        let verdict = memory.judge(arrival)?;
        if verdict == Verdict::New {
            memory.add(arrival, Sha256::digest(sender).into())?;
            if memory.accepted.len() > self.capacity {
                memory.forget_oldest();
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
        let is_retransmission = |first: &First| {
            let delay = first
                .at
                .zip(this.at)
                .map(|(first, now)| now.0.abs_diff(first.0));
            first.carrier == this.carrier
                && delay.is_some_and(|delay| delay <= RETRANSMISSION_SECONDS)
        };
        match self.accepted.get(identity) {
            Some((first, _)) if is_retransmission(first) => Ok(Verdict::Retransmission),
            Some(_) => Err(Error::new(
                ErrorKind::Replayed,
                "a replay: this MIKEY message has been accepted before",
            )),
            None if Some(*identity) <= self.newest_forgotten => Err(too_old()),
            None => Ok(Verdict::New),
        }
    }

    /// What a sender's share pushes out is older than all that is left of it, and so is refused here from then on.
    fn add(&mut self, &Arrival(identity, first): &Arrival, sender: Sender) -> Result<()> {
        let share = self.by_sender.entry(sender).or_default();
        share.insert(identity);
        let pushed_out = (share.len() > SENDERS_SHARE)
            .then(|| share.pop_first())
            .flatten();
        match pushed_out {
            Some(oldest) if oldest == identity => return Err(too_old()),
            Some(oldest) => {
                self.accepted.remove(&oldest);
            }
            None => {}
        }
        self.accepted.insert(identity, (first, sender));
        Ok(())
    }

    fn forget_oldest(&mut self) {
        let Some((oldest, (_, sender))) = self.accepted.pop_first() else {
            return;
        };
        self.newest_forgotten = self.newest_forgotten.max(Some(oldest));
        let share = self.by_sender.entry(sender).or_default();
        share.remove(&oldest);
        if share.is_empty() {
            self.by_sender.remove(&sender);
        }
    }
}

fn too_old() -> Error {
    Error::new(
        ErrorKind::Replayed,
        "the MIKEY message is older than the replay guard remembers",
    )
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

#[cfg(test)]
mod tests {
    use super::*;

    fn arrival(time: u64) -> Arrival {
        Arrival(
            (Seconds(time), [0; 32]),
            First {
                carrier: [0; 32],
                at: None,
            },
        )
    }

    #[test]
    fn one_user_who_floods_it_from_the_future_locks_nobody_out_and_gets_no_replay_through() {
        let guard = ReplayGuard::new(40);
        let flood = 1000..2000;
        assert!(
            flood
                .clone()
                .all(|time| guard.record(&arrival(time), "mallory").is_ok())
        );
        assert!(guard.record(&arrival(700), "alice").is_ok());
        assert!(
            flood
                .clone()
                .all(|time| guard.record(&arrival(time), "mallory").is_err())
        );

        // Other users fill it, which shrinks that share and raises the common floor instead.
        assert!((3000..3020).all(|time| guard.record(&arrival(time), &time.to_string()).is_ok()));
        assert!(
            flood
                .chain([700])
                .all(|time| guard.record(&arrival(time), "mallory").is_err())
        );
        assert_eq!(
            guard
                .memory()
                .by_sender
                .values()
                .map(BTreeSet::len)
                .sum::<usize>(),
            40
        );
    }
}
