//! What can be subscribed to.

use crate::procedure::prelude::*;

/// What a client or a server subscribes to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The groups that a user's clients are affiliated to (TS 24.379 9.2.1.3).
    Affiliations,
    /// A user's functional aliases (9A.2.1.3).
    Aliases,
    /// Who is in this group's call (10.1.3).
    Participants(Uri),
    /// The service settings of a user's clients (7.2.4).
    Settings,
    /// This group's dynamic data (9.2.1.6).
    GroupData(Uri),
    /// For a server: whether this group's owner has affiliated one user (9.2.2.2.7).
    GroupMember(Uri),
    /// For a server: whether this alias's owner has activated it for one user (9A.2.2.2.7).
    AliasHolder(Uri),
    /// For a server: all who have this alias active (9A.2.2.2.8).
    AliasHolders(Uri),
}
