//! What the stages share while they work on one message.

use super::observer::Observer;
use super::policy::Policy;
use crate::body::{Received, Wire};
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Entity, Envelope, XmlPart};
use crate::error::{Error, ErrorKind, Result};
use crate::priority::Priority;
use crate::protect::{KeyStore, Keyring};
use crate::sip::Warning;

/// Writes an opened body out again. A body in a URI needs that step of the other pipeline.
pub(crate) type WriteClear = for<'a> fn(Entity<'a, Box<XmlPart<'a>>>, &Budget) -> Result<Wire>;

/// What the caller gets in the end.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Models,
    Octets,
}

pub(crate) struct Receiver<'r> {
    pub(super) keys: Keyring<'r>,
    pub(super) policy: &'r Policy,
    pub(super) goal: Goal,
    pub(super) write_clear: WriteClear,
    pub(crate) observer: Option<&'r mut dyn Observer>,
    pub(super) budget: &'r Budget,
    pub(super) notes: Notes,
    /// Whether every XML part so far was signed; `None` before the first.
    pub(super) is_all_signed: Option<bool>,
    /// A fault leaves it in doubt how grave the call is.
    has_vital_fault: bool,
}

impl<'r> Receiver<'r> {
    pub(crate) fn new(
        keys: &'r dyn KeyStore,
        policy: &'r Policy,
        budget: &'r Budget,
        goal: Goal,
        write_clear: WriteClear,
    ) -> Self {
        Self {
            keys: Keyring::new(keys),
            policy,
            goal,
            write_clear,
            observer: None,
            budget,
            notes: Notes::default(),
            is_all_signed: None,
            has_vital_fault: false,
        }
    }

    pub(super) fn observe(&mut self, tell: impl FnOnce(&mut dyn Observer)) {
        if let Some(observer) = self.observer.as_deref_mut() {
            tell(observer);
        }
    }

    /// An mcptt-info part is read even after another part has used up the budget.
    pub(super) fn open_reserve_for(&self, envelope: &Envelope<'_>) {
        if self.budget.is_low() && envelope.is_info() {
            self.budget.open_reserve();
        }
    }

    /// Notes that one part cannot be read. The others are still read, to learn whether the call is an emergency.
    #[cold]
    pub(super) fn add_fault(&mut self, envelope: &Envelope<'_>, error: Error) {
        self.has_vital_fault |= envelope.is_info()
            || error.kind() == ErrorKind::UnexpectedRoot
            || error.warning() == Some(Warning::INTEGRITY_CHECK_FAILED);
        self.notes.add_fault(error);
    }

    /// Whether a fault or, under a strict policy, a deviation has been noted.
    pub(crate) fn has_objection(&self) -> bool {
        self.notes.fault.is_some() || self.policy.strict && !self.notes.deviations.is_empty()
    }

    /// The policy's verdict on those. `priority` is what the message's mcptt-info says, if it has one.
    pub(crate) fn judge(&mut self, priority: Option<Priority>) -> Result<()> {
        let priority = priority.filter(|_| !self.has_vital_fault);
        let may_keep =
            self.policy.keep_unreadable_parts && self.goal == Goal::Models && priority.is_some();
        let fault = self.notes.fault.take().filter(|_| !may_keep);
        let deviation = || {
            self.notes
                .deviations
                .first()
                .filter(|_| self.policy.strict)
                .map(|first| first.to_error())
        };
        fault
            .or_else(deviation)
            .map_or(Ok(()), |error| Err(error.with_priority(priority)))
    }

    /// Hands `content` over, unless a fault is left that the policy has not judged.
    pub(crate) fn finish<T>(self, content: T) -> Result<Received<T>> {
        let Notes { deviations, fault } = self.notes;
        let received = Received {
            content,
            key_ids: self.keys.ids(),
            signed: self.is_all_signed == Some(true),
            deviations,
        };
        fault.map_or(Ok(received), Err)
    }
}
