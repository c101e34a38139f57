//! What recognition gives.

use crate::Body;
use crate::model::location::Report;
use crate::model::{SessionType, Token, Uri};
use crate::priority::Priority;
use crate::procedure::group::GroupKind;

/// The SIP request that carried a body. The same body means different things in different requests:
/// `emergency-ind` set to false cancels an emergency only in a re-INVITE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RequestKind {
    /// An initial INVITE, on its way from the caller to the controlling function.
    OriginatingInvite,
    /// An initial INVITE, on its way to a called client.
    TerminatingInvite,
    /// An INVITE within a dialog.
    ReInvite,
    /// A REFER in a pre-established session.
    Refer,
    /// A MESSAGE.
    Message,
    /// A PUBLISH.
    Publish,
    /// A REGISTER, or a third-party REGISTER that holds the client's.
    Register,
}

/// What every call says about its caller.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallDetails {
    /// Normal where the indicators are absent (TS 24.379 F.1.3).
    pub priority: Priority,
    /// The caller. Believe it only from a server: a client can claim anyone.
    pub calling_user: Option<Uri>,
    /// The caller's client.
    pub client_id: Option<String>,
    /// The alias that the caller claims.
    pub functional_alias: Option<Uri>,
    /// Where the caller is. An alert that lacks it is still an alert, and is not refused.
    pub location: Option<Box<Report>>,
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

/// The procedure of TS 24.379 that a request belongs to, with the values that it must have.
///
/// ```
/// use mcptt_codec::procedure::{GroupCall, Procedure, RequestKind};
///
/// let body = GroupCall::chat("sip:yard@mcptt.example", "urn:uuid:6f1c").emergency().into_body();
/// match Procedure::of(&body, RequestKind::OriginatingInvite)? {
///     Procedure::GroupCall { group, details, .. } => {
///         assert_eq!(group, "sip:yard@mcptt.example");
///         assert!(details.priority.is_emergency());
///     }
///     other => panic!("{other} was not expected"),
/// }
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Procedure {
    /// A prearranged or chat group call (10.1.1.2.1.1, 10.1.2.2.1.1).
    #[non_exhaustive]
    GroupCall {
        /// Which of the two it is.
        kind: GroupKind,
        /// The called group.
        group: Uri,
        /// Only the caller may talk.
        broadcast: bool,
        /// The caller's own group, when the called one is temporary.
        associated_group: Option<Uri>,
        /// The caller.
        details: CallDetails,
    },
    /// A private call (11.1.1.2.1.1).
    #[non_exhaustive]
    PrivateCall {
        /// Who is called.
        callee: Callee,
        /// The caller.
        details: CallDetails,
    },
    /// A first-to-answer call (11.1.1.2.1.1).
    #[non_exhaustive]
    FirstToAnswerCall {
        /// Who is called.
        callee: Callee,
        /// The caller.
        details: CallDetails,
    },
    /// An ad hoc group call (17.2.2.1.1).
    #[non_exhaustive]
    AdHocCall {
        /// Who is called.
        participants: Participants,
        /// The group's identity, if the client gave one.
        group: Option<Uri>,
        /// Only the caller may talk.
        broadcast: bool,
        /// The caller.
        details: CallDetails,
    },
    /// A call as the called client gets it (10.1.1.2.1.2, 10.1.2.2.1.6).
    #[non_exhaustive]
    IncomingCall {
        /// The kind of call, if the server names it.
        session_type: Option<SessionType>,
        /// The group, for a group call.
        group: Option<Uri>,
        /// Only the caller may talk.
        broadcast: bool,
        /// The caller.
        details: CallDetails,
    },
    /// A call by REFER in a pre-established session (10.1.2.2.2.1, 11.1.1.2.2.1).
    #[non_exhaustive]
    Referred {
        /// The call, as if it had come in an INVITE.
        call: Box<Procedure>,
        /// The body of that INVITE, for [`Forward`](crate::procedure::Forward).
        invite: Body,
        /// The headers in the entry's URI. They are the client's wish: copy only those that it may set.
        headers: Vec<(String, String)>,
    },
    /// A call becomes an emergency or imminent peril call (10.1.1.2.1.3, 10.1.2.2.1.4).
    #[non_exhaustive]
    Upgrade {
        /// The call's group, if the body names one.
        group: Option<Uri>,
        /// The user, and the new priority.
        details: CallDetails,
    },
    /// A call's emergency ends (F.1.3 item 8b).
    #[non_exhaustive]
    EmergencyCancellation {
        /// The call's group, if the body names one.
        group: Option<Uri>,
        /// An alert ends too.
        cancels_alert: bool,
        /// Whose alert, if not the sender's.
        originated_by: Option<Uri>,
        /// The sender.
        details: CallDetails,
    },
    /// A call's imminent peril ends.
    #[non_exhaustive]
    ImminentPerilCancellation {
        /// The call's group, if the body names one.
        group: Option<Uri>,
        /// The sender.
        details: CallDetails,
    },
    /// An emergency alert is raised or cancelled by MESSAGE.
    #[non_exhaustive]
    Alert {
        /// True to raise it.
        raised: bool,
        /// The group that is alerted, if the body names one.
        group: Option<Uri>,
        /// The group's emergency ends with the alert.
        cancels_emergency: bool,
        /// Whose alert is cancelled, if not the sender's.
        originated_by: Option<Uri>,
        /// The sender.
        details: CallDetails,
    },
    /// Groups are joined into one (16.2.1.1).
    #[non_exhaustive]
    GroupRegroup {
        /// The temporary group.
        regroup: Uri,
        /// The group whose configuration it borrows.
        preconfigured: Uri,
        /// The groups.
        groups: Vec<Uri>,
    },
    /// Users are joined into a group (16.3.1.1).
    #[non_exhaustive]
    UserRegroup {
        /// The temporary group.
        regroup: Uri,
        /// The group whose configuration it borrows.
        preconfigured: Uri,
        /// The users.
        users: Vec<Uri>,
    },
    /// A regroup is removed (16.2.1.2).
    #[non_exhaustive]
    RegroupRemoval {
        /// The temporary group.
        regroup: Uri,
    },
    /// A client sets its affiliations (9.2.1.2).
    #[non_exhaustive]
    Affiliation {
        /// The user.
        user: Uri,
        /// The client.
        client_id: String,
        /// All the groups that it wants.
        groups: Vec<Uri>,
    },
    /// A user sets its functional aliases (9A.2.1.2).
    #[non_exhaustive]
    AliasActivation {
        /// The user.
        user: Uri,
        /// The client.
        client_id: String,
        /// All the aliases that it wants.
        aliases: Vec<Uri>,
        /// It asks to take an alias over from another user.
        take_over: bool,
    },
    /// A client asks for service authorisation (7.2).
    #[non_exhaustive]
    ServiceAuthorisation {
        /// The access token.
        token: Token,
        /// The client.
        client_id: String,
    },
    /// Anything else, such as an MCVideo call. A later version of this crate may know it by name.
    #[non_exhaustive]
    Other {
        /// As [`Priority::of`] finds it: an unknown request can be an emergency too.
        priority: Priority,
    },
}

impl Procedure {
    pub(super) fn other(body: &Body) -> Self {
        Self::Other {
            priority: Priority::of(body),
        }
    }
}
