//! Hands the receiving pipeline the one step of the sending one that it needs.

use crate::body::Wire;
use crate::budget::Budget;
use crate::entity::{Entity, XmlPart};
use crate::error::Result;
use crate::protect::KeyStore;
use crate::receive::{Goal, Policy, Receiver};
use crate::send::{self, Protection};

pub(crate) fn receiver<'r>(
    keys: &'r dyn KeyStore,
    policy: &'r Policy,
    budget: &'r Budget,
    goal: Goal,
) -> Receiver<'r> {
    Receiver::new(keys, policy, budget, goal, write_clear)
}

pub(super) fn write_clear<'a>(
    opened: Entity<'a, Box<XmlPart<'a>>>,
    budget: &Budget,
) -> Result<Wire> {
    send::to_wire(opened, &Protection::none(), budget)
}
