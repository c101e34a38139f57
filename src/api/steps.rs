//! Joins the pipelines, and has the policy judge what the receiving one has noted.

use super::indicators::priority_if_any;
use super::wiring::receiver;
use crate::body::{Body, Received};
use crate::budget::Budget;
use crate::entity::{Entity, Envelope, XmlPart};
use crate::error::{ErrorKind, Result};
use crate::priority::Priority;
use crate::protect::KeyStore;
use crate::receive::{self, Goal, Policy, Receiver};

pub(super) fn decode(
    envelope: Box<Envelope<'_>>,
    keys: &dyn KeyStore,
    policy: &Policy,
) -> Result<Received<Body>> {
    let budget = Budget::new(policy.limits);
    let mut receiver = receiver(keys, policy, &budget, Goal::Models);
    let body = receive::decode(envelope, &mut receiver)?;
    conclude(body, receiver)
}

pub(crate) fn conclude(body: Body, mut receiver: Receiver<'_>) -> Result<Received<Body>> {
    if receiver.has_objection() {
        receiver.judge(priority_if_any(&body))?;
    }
    receiver.finish(body)
}

/// Opens a message without reading models, and hands it to `send`.
pub(super) fn relay<'a, T>(
    envelope: impl Fn() -> Box<Envelope<'a>>,
    keys: &dyn KeyStore,
    policy: &Policy,
    send: impl FnOnce(Entity<'a, Box<XmlPart<'a>>>, &Budget) -> Result<T>,
) -> Result<Received<T>> {
    let budget = Budget::new(policy.limits);
    let mut receiver = receiver(keys, policy, &budget, Goal::Octets);
    let clear = receive::open(envelope(), &mut receiver)?;
    if receiver.has_objection() {
        // The message is refused. Its models are read only to tell the caller how grave it was.
        let body = receive::read(&clear, &mut receiver);
        receiver.judge(body.ok().as_ref().and_then(priority_if_any))?;
    }
    receiver
        .finish(clear)?
        .try_map(|clear| send(clear, &budget))
        .map_err(|error| match error.kind() {
            ErrorKind::WouldLeak => error.with_priority(priority(envelope(), keys, policy)),
            _ => error,
        })
}

/// How grave a request is that could be opened, but not sent on.
#[cold]
fn priority(envelope: Box<Envelope<'_>>, keys: &dyn KeyStore, policy: &Policy) -> Option<Priority> {
    decode(envelope, keys, policy)
        .map_or_else(|error| error.priority(), |body| priority_if_any(&body))
}
