//! What recognition gives.

use super::call::{CallDetails, Callee, GroupKind, Participants};
use super::commencement::Commencement;
use super::remote::Remote;
use super::standings::Standings;
use super::topic::Topic;
use crate::model::FloorRequest;
use crate::model::location;
use crate::model::poc_settings::Entity;
use crate::procedure::prelude::*;
use crate::sip::ResourcePriority;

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

/// What a MESSAGE about an MBMS bearer or an MBS session says (TS 24.379 14, 14B).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Multicast {
    /// A server announces or updates one or, with no service areas, cancels it.
    Announcement,
    /// A server sets or unsets a MuSiK, which is in the MIKEY part.
    KeyDownload,
    /// A client listens, or has stopped.
    Listening,
    /// A client says that a bearer is about to be suspended, or no longer is.
    Suspension,
    /// A client says that a session is about to be deleted, or no longer is.
    DeAnnouncement,
    /// A client joins or leaves a session.
    Joining,
}

/// The procedure of TS 24.379 that a request belongs to, with the values that it must have.
///
/// ```
/// use mcptt_codec::procedure::{Client, Procedure, Role, Server};
///
/// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
/// let sent = alice.chat_call("sip:yard@mcptt.example").emergency().into_request()?;
/// let server = Server::new("sip:pf.mcptt.example")?;
/// match server.receive(Role::Originating, "INVITE", &sent.headers, sent.body)?.procedure() {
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
        /// The body of that INVITE.
        invite: Body,
        /// The headers in the entry's URI. They are the client's wish, and only some are relayed.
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
    /// An alert is raised or cancelled by MESSAGE (12.1.1), or a server's re-INVITE says that one stands or does not.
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
        /// Whether the alert now stands. The indicators say the same of the group's emergency, if that was asked.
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
        /// The `Resource-Priority` that the call is to have.
        resource_priority: Option<ResourcePriority>,
        /// How the private call is to be answered.
        commencement: Option<Commencement>,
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
        /// The group or the third user that the request was about.
        subject: Option<Uri>,
        /// Who answers.
        details: CallDetails,
    },
    /// A client or a server subscribes.
    #[non_exhaustive]
    Subscription {
        /// To what.
        topic: Topic,
        /// The user whose state it is, or the group or alias.
        target: Uri,
        /// The one client or user that its filter narrows it to.
        only: Option<Uri>,
    },
    /// A call ends: by BYE or, in a pre-established session, by REFER or INFO (6.2.4.2, 11.1.6.2.2.4).
    #[non_exhaustive]
    Release {
        /// Why, if it says.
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
        /// At a terminating participating function, its users who are to be told (16.2.2.4).
        users: Vec<Uri>,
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
        /// At a terminating participating function, its users who are to be told (16.2.2.5).
        users: Vec<Uri>,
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
        /// The `p-id`, for the NOTIFY to repeat.
        publish_id: Option<String>,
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
        /// The `p-id-fa`, for the NOTIFY to repeat.
        publish_id: Option<String>,
    },
    /// A client asks for service authorisation (7.2).
    #[non_exhaustive]
    ServiceAuthorisation {
        /// The access token.
        token: Token,
        /// The client.
        client_id: String,
        /// Its settings, in a PUBLISH.
        settings: Option<Box<Entity>>,
    },
    /// Anything else, such as an MCVideo call. A later version of this crate may know it by name.
    #[non_exhaustive]
    Other {
        /// As [`Priority::of`] finds it: an unknown request can be an emergency too.
        priority: Priority,
    },
    /// A client rejoins a session, and names no group (10.1.1.2.4.2, 17.2.5).
    #[non_exhaustive]
    Rejoin {
        /// The session's identity from `Refer-To`. An INVITE has it as its Request-URI.
        session: Option<Uri>,
        /// The caller.
        details: CallDetails,
    },
    /// A re-INVITE that leaves the priority alone: it refreshes, holds or changes the session.
    #[non_exhaustive]
    Modification {
        /// The sender.
        details: CallDetails,
    },
    /// Users are added to an ad hoc call, or removed from it (17.2.6).
    #[non_exhaustive]
    ParticipantsChange {
        /// Those to invite.
        invited: Vec<Uri>,
        /// Those to remove.
        removed: Vec<Uri>,
        /// The sender.
        details: CallDetails,
    },
    /// A MESSAGE with no alert tells a member of a group's emergency or imminent peril (6.3.3.1.11), or asks to end a
    /// group's emergency (12.1.1.5).
    #[non_exhaustive]
    EmergencyNotice {
        /// The group.
        group: Option<Uri>,
        /// Who has caused it. Its indicators say what starts or ends.
        details: CallDetails,
    },
    /// The server has received the user's request to end a group's emergency (12.1.3.3).
    #[non_exhaustive]
    EmergencyReceipt {
        /// The client that had sent it. Its indicators say what still stands.
        details: CallDetails,
    },
    /// The INFO after warning 149 (6.3.3.1.18).
    #[non_exhaustive]
    Verdict {
        /// Its indicators say what is granted.
        details: CallDetails,
    },
    /// The INFO after warning 111 (6.3.3.3).
    #[non_exhaustive]
    NonAcknowledged {
        /// The required members who did not answer.
        users: Vec<Uri>,
    },
    /// A non-controlling function says who holds its floor (6.3.4.1.3).
    #[non_exhaustive]
    FloorRequest {
        /// Its group.
        constituent: Uri,
        /// One for each speaker.
        speakers: Vec<FloorRequest>,
    },
    /// A client sets its service settings, or refreshes them (7.2.3).
    #[non_exhaustive]
    Settings {
        /// The user.
        user: Uri,
        /// The settings, with the client's ID.
        settings: Box<Entity>,
    },
    /// A client removes its settings, and so logs off (7.3.5).
    LogOff,
    /// A server replaces a client's CSK (7.2.5). The key is in the MIKEY part.
    KeyDownload,
    /// A user of another system asks to migrate to this one (7A.2.1).
    #[non_exhaustive]
    MigrationAuthorisation {
        /// The access token.
        token: Token,
        /// The user's ID in the primary system.
        user: Uri,
        /// The selected user profile.
        profile: u64,
    },
    /// The partner system asks the primary one about a migration (7A.3.3), or gets its answer (7A.3.5).
    #[non_exhaustive]
    Migration {
        /// The user's ID in the primary system.
        user: Uri,
        /// The user's ID in the partner system.
        partner_id: Uri,
        /// The selected user profile, in a request.
        profile: Option<u64>,
        /// Whether it is permitted, in an answer.
        is_permitted: Option<bool>,
    },
    /// One user asks another to change affiliations (9.2.1.4).
    #[non_exhaustive]
    AffiliationCommand {
        /// Who is asked. Only a client may get one that does not say.
        user: Option<Uri>,
        /// The groups to join.
        affiliate: Vec<Uri>,
        /// The groups to leave.
        de_affiliate: Vec<Uri>,
    },
    /// A server tells the owner of a group or an alias of one user (9.2.2.2.6, 9A.2.2.2.6).
    #[non_exhaustive]
    Publication {
        /// The user.
        user: Uri,
        /// What the user wants. With nothing in it, the user leaves.
        standings: Box<Standings>,
    },
    /// A user binds an alias to groups, or unbinds it (9A.4).
    #[non_exhaustive]
    AliasBinding {
        /// True to bind.
        binds: bool,
        /// The alias.
        alias: Uri,
        /// The groups.
        groups: Vec<Uri>,
    },
    /// A NOTIFY of affiliations, aliases or a group's dynamic data (9.3.1, 9A.3.1).
    PresenceNotification(Box<Standings>),
    /// A NOTIFY of who is in a call (6.3.3.4). [`Roster`](crate::procedure::Roster) keeps track of them.
    ConferenceNotification(Box<ConferenceInfo>),
    /// A NOTIFY of the settings of a user's clients (7.3.6.2).
    SettingsNotification(Vec<Entity>),
    /// A server says when and what a client is to report (13.2.2).
    LocationConfiguration(Box<location::Configuration>),
    /// A server asks where a client is (13.2.3).
    LocationRequest(Box<location::Request>),
    /// A MESSAGE about an MBMS bearer or an MBS session.
    #[non_exhaustive]
    Multicast {
        /// What it says.
        message: Multicast,
        /// Its `MbmsUsage` or `MbsUsage`.
        usage: AnyDocument,
        /// It has any location report that rides along.
        details: CallDetails,
    },
}
