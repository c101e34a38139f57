//! The event packages of a client.

use crate::model::Uri;

/// What a client subscribes to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The groups that the user's clients are affiliated to.
    Affiliations,
    /// The user's functional aliases.
    Aliases,
    /// Who is in this group's call.
    Participants(Uri),
}
