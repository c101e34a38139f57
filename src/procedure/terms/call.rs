//! Who calls whom.

use super::indicators::Indicators;
use crate::procedure::prelude::*;

/// The two kinds of call to a standing group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GroupKind {
    /// The server invites the affiliated members.
    Prearranged,
    /// Each member joins on its own.
    Chat,
}

/// What every call says about its caller.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallDetails {
    /// Normal where the indicators are absent (TS 24.379 F.1.3).
    pub priority: Priority,
    /// The indicators as they came, from which the priority follows.
    pub indicators: Indicators,
    /// The caller, as a server asserts it. A client's own claim is never shown to its server.
    pub calling_user: Option<Uri>,
    /// The caller's client.
    pub client_id: Option<String>,
    /// The alias that the caller claims.
    pub functional_alias: Option<Uri>,
    /// Where the caller is. An alert that lacks it is still an alert, and is not refused.
    pub location: Option<Box<Report>>,
    /// The alias that was called, once it has been resolved to a user.
    pub called_alias: Option<Uri>,
    /// The caller says that the call follows a transfer (11.1.8).
    pub is_transferred: bool,
    /// The caller says that the call has been forwarded (11.1.9).
    pub is_forwarded: bool,
    /// The caller says that another user has asked for the call (10.1.5, 11.1.7).
    pub is_remotely_initiated: bool,
    /// A transfer is to follow: answer [`with_replaces`](crate::procedure::Response::with_replaces).
    pub announces_transfer: bool,
}

/// Who a private or first-to-answer call is for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Callee {
    /// This user, in a private call.
    User(Uri),
    /// These users, in a first-to-answer call.
    Users(Vec<Uri>),
    /// Whoever has this functional alias active.
    Alias(Uri),
}

/// Who an ad hoc call is for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Participants {
    /// These users.
    Users(Vec<Uri>),
    /// The users that meet these criteria.
    Criteria(Vec<String>),
    /// Those whom the group's emergency alert reached.
    FollowingAlert,
    /// Those whom the server knows by the group's identity alone.
    OfGroup,
}

impl Callee {
    /// The one user or alias.
    pub(crate) fn only(&self) -> Result<&Uri> {
        let several = || broken("11.1.8 and 11.1.9", "a call goes on to one user or alias");
        match self {
            Self::User(uri) | Self::Alias(uri) => Ok(uri),
            Self::Users(_) => Err(several()),
        }
    }
}
