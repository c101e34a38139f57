//! Finds the emergency indicators of a body, whatever else is wrong with it.

use crate::body::{Body, Part, Referral};
use crate::model::ResourceLists;
use crate::priority::Priority;

impl Priority {
    /// The gravest indicator that is true in a body of any service, or in a body that it carries.
    ///
    /// It applies no rule and so cannot fail.
    pub fn of(body: &Body) -> Self {
        priority_if_any(body).unwrap_or_default()
    }
}

/// As [`Priority::of`]; `None` if there is no mcptt-info, nor a twin of it.
pub(crate) fn priority_if_any(body: &Body) -> Option<Priority> {
    let entries = body
        .flattened()
        .filter_map(Part::get)
        .flat_map(ResourceLists::entries);
    let referrals = entries.filter_map(|entry| Referral::from_received_entry(entry).ok());
    let in_uris = referrals.map(|referral| priority_if_any(&referral.body));
    let in_messages = body.flattened().filter_map(Part::body).map(priority_if_any);
    in_uris
        .chain(in_messages)
        .fold(body.priority(), Option::max)
}
