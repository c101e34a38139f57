//! What recognition gives.

use crate::Body;
use crate::model::location::Report;
use crate::model::mcptt_info::{ReleaseReason, ResponseType};
use crate::model::resource_lists::Entry;
use crate::model::{AmbientType, Outcome, SessionType, Token, Uri};
use crate::priority::Priority;
use crate::procedure::group::GroupKind;
use crate::procedure::remote::Remote;
use crate::procedure::topic::Topic;

/// A client's move across the edge of an area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Area {
    /// Into an emergency alert's area.
    EnteredAlertArea,
    /// Out of it.
    LeftAlertArea,
    /// Into a group's geographic area.
    EnteredGroupArea,
    /// Out of it.
    LeftGroupArea,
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
        /// The application priority that the user asks for.
        requested_priority: Option<u64>,
        /// The user asks for end-to-end security.
        end_to_end_security: bool,
        /// Only the caller may talk.
        broadcast: bool,
        /// The caller.
        details: CallDetails,
    },
    /// An ambient listening call (F.1.3 items 2e and 19a).
    #[non_exhaustive]
    AmbientListening {
        /// The other user.
        user: Uri,
        /// Which of the two listens.
        kind: AmbientType,
        /// The caller.
        details: CallDetails,
    },
    /// A call as the called client gets it (10.1.1.2.1.2, 10.1.2.2.1.6).
    #[non_exhaustive]
    IncomingCall {
        /// The kind of call, if the server names it.
        session_type: Option<SessionType>,
        /// Whom it is for: a member or, at a non-controlling function, its group.
        called: Option<Uri>,
        /// The group, for a group call.
        group: Option<Uri>,
        /// The group whose keys an ad hoc call uses.
        preconfigured_group: Option<Uri>,
        /// Which user listens, in an ambient listening call.
        ambient: Option<AmbientType>,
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
        /// The list's entries with their attributes, each with only the target as its URI.
        entries: Vec<Entry>,
        /// The parts that have no place in `invite`: those beside the list whose type it has already, and
        /// those inside further entries.
        left_over: Body,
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
    /// An emergency alert is raised or cancelled by MESSAGE, or a server's re-INVITE says that one stands or ends.
    #[non_exhaustive]
    Alert {
        /// True to raise it.
        raised: bool,
        /// The group that is alerted, if the body names one.
        group: Option<Uri>,
        /// The group's emergency ends: with the alert or, in a re-INVITE, while the alert stands.
        cancels_emergency: bool,
        /// Whose alert is cancelled, if not the sender's.
        originated_by: Option<Uri>,
        /// The sender's organisation, which a server adds.
        organisation: Option<String>,
        /// The sender.
        details: CallDetails,
    },
    /// The server has received the user's alert, or its cancellation (F.1.3 item 18).
    #[non_exhaustive]
    AlertReceipt {
        /// True for an alert, false for a cancellation.
        raised: bool,
        /// The client that had sent it.
        details: CallDetails,
    },
    /// A client says where it is (13.3.4.2).
    #[non_exhaustive]
    LocationReport {
        /// The report. Its type says whether the user is in an emergency.
        report: Box<Report>,
    },
    /// A server tells a client that it has entered or left an area (F.1.3 items 19l and 19m).
    #[non_exhaustive]
    AreaNotice {
        /// Which.
        area: Area,
        /// The group that the area belongs to.
        group: Option<Uri>,
    },
    /// One user asks something of another's client (F.1.3 item 19c).
    #[non_exhaustive]
    RemoteRequest {
        /// What.
        request: Remote,
        /// Whose client.
        user: Uri,
        /// Who asks.
        details: CallDetails,
    },
    /// That client answers (F.1.3 item 19d).
    #[non_exhaustive]
    RemoteResponse {
        /// To what.
        response_type: ResponseType,
        /// How it went; `None` for a call-back, which has no outcome.
        outcome: Option<Outcome>,
        /// Who had asked.
        user: Uri,
        /// Who answers.
        details: CallDetails,
    },
    /// A client subscribes (9.2.1.3, 9A.2.1.3, 10.1.3.2).
    #[non_exhaustive]
    Subscription {
        /// To what.
        topic: Topic,
        /// The user whose state it is, or the group.
        target: Uri,
    },
    /// A call ends (F.1.3 item 19b).
    #[non_exhaustive]
    Release {
        /// Why, if the BYE says.
        reason: Option<ReleaseReason>,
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
