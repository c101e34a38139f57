//! The procedures of TS 24.379, by number.

use mcptt_codec::procedure::{GroupKind, Procedure};

/// One of MCPTT_PROCEDURE_*.
pub type mcptt_procedure = u32;

/// Anything else, such as an MCVideo call. It may still be an emergency.
pub const MCPTT_PROCEDURE_OTHER: mcptt_procedure = 0;
/// A prearranged group call.
pub const MCPTT_PROCEDURE_PREARRANGED_CALL: mcptt_procedure = 1;
/// A chat group call.
pub const MCPTT_PROCEDURE_CHAT_CALL: mcptt_procedure = 2;
/// A private call.
pub const MCPTT_PROCEDURE_PRIVATE_CALL: mcptt_procedure = 3;
/// A first-to-answer call.
pub const MCPTT_PROCEDURE_FIRST_TO_ANSWER_CALL: mcptt_procedure = 4;
/// An ad hoc group call.
pub const MCPTT_PROCEDURE_AD_HOC_CALL: mcptt_procedure = 5;
/// An ambient listening call.
pub const MCPTT_PROCEDURE_AMBIENT_LISTENING: mcptt_procedure = 6;
/// A call on its way from the controlling function to the called client.
pub const MCPTT_PROCEDURE_INCOMING_CALL: mcptt_procedure = 7;
/// A client rejoins a session.
pub const MCPTT_PROCEDURE_REJOIN: mcptt_procedure = 8;
/// A call becomes an emergency or imminent peril call.
pub const MCPTT_PROCEDURE_UPGRADE: mcptt_procedure = 9;
/// A call's emergency ends.
pub const MCPTT_PROCEDURE_EMERGENCY_CANCELLATION: mcptt_procedure = 10;
/// A call's imminent peril ends.
pub const MCPTT_PROCEDURE_IMMINENT_PERIL_CANCELLATION: mcptt_procedure = 11;
/// A re-INVITE that leaves the priority alone.
pub const MCPTT_PROCEDURE_MODIFICATION: mcptt_procedure = 12;
/// Users are added to an ad hoc call, or removed from it.
pub const MCPTT_PROCEDURE_PARTICIPANTS_CHANGE: mcptt_procedure = 13;
/// A call ends.
pub const MCPTT_PROCEDURE_RELEASE: mcptt_procedure = 14;
/// The INFO that says which priority is granted.
pub const MCPTT_PROCEDURE_VERDICT: mcptt_procedure = 15;
/// The INFO that says which required members did not answer.
pub const MCPTT_PROCEDURE_NON_ACKNOWLEDGED: mcptt_procedure = 16;
/// A non-controlling function says who holds its floor.
pub const MCPTT_PROCEDURE_FLOOR_REQUEST: mcptt_procedure = 17;
/// An emergency alert is raised, or stands.
pub const MCPTT_PROCEDURE_ALERT: mcptt_procedure = 18;
/// An emergency alert is cancelled.
pub const MCPTT_PROCEDURE_ALERT_CANCELLATION: mcptt_procedure = 19;
/// The server has received the user's alert, or its cancellation.
pub const MCPTT_PROCEDURE_ALERT_RECEIPT: mcptt_procedure = 20;
/// A MESSAGE with no alert starts or ends a group's emergency or imminent peril.
pub const MCPTT_PROCEDURE_EMERGENCY_NOTICE: mcptt_procedure = 21;
/// The server has received the user's request to end a group's emergency.
pub const MCPTT_PROCEDURE_EMERGENCY_RECEIPT: mcptt_procedure = 22;
/// A client has entered or left an area.
pub const MCPTT_PROCEDURE_AREA_NOTICE: mcptt_procedure = 23;
/// One user asks something of another's client, such as a call-back or a transfer.
pub const MCPTT_PROCEDURE_REMOTE_REQUEST: mcptt_procedure = 24;
/// That client answers.
pub const MCPTT_PROCEDURE_REMOTE_RESPONSE: mcptt_procedure = 25;
/// Groups are joined into one.
pub const MCPTT_PROCEDURE_GROUP_REGROUP: mcptt_procedure = 26;
/// Users are joined into a group.
pub const MCPTT_PROCEDURE_USER_REGROUP: mcptt_procedure = 27;
/// A regroup is removed.
pub const MCPTT_PROCEDURE_REGROUP_REMOVAL: mcptt_procedure = 28;
/// A client asks for service authorisation.
pub const MCPTT_PROCEDURE_SERVICE_AUTHORISATION: mcptt_procedure = 29;
/// A client sets its service settings.
pub const MCPTT_PROCEDURE_SETTINGS: mcptt_procedure = 30;
/// A client logs off.
pub const MCPTT_PROCEDURE_LOG_OFF: mcptt_procedure = 31;
/// A server replaces a client's CSK.
pub const MCPTT_PROCEDURE_KEY_DOWNLOAD: mcptt_procedure = 32;
/// A user of another system asks to migrate.
pub const MCPTT_PROCEDURE_MIGRATION_AUTHORISATION: mcptt_procedure = 33;
/// One system asks another about a migration, or answers.
pub const MCPTT_PROCEDURE_MIGRATION: mcptt_procedure = 34;
/// A client sets its affiliations.
pub const MCPTT_PROCEDURE_AFFILIATION: mcptt_procedure = 35;
/// One user asks another to change affiliations.
pub const MCPTT_PROCEDURE_AFFILIATION_COMMAND: mcptt_procedure = 36;
/// A user sets its functional aliases.
pub const MCPTT_PROCEDURE_ALIAS_ACTIVATION: mcptt_procedure = 37;
/// A user binds an alias to groups, or unbinds it.
pub const MCPTT_PROCEDURE_ALIAS_BINDING: mcptt_procedure = 38;
/// A server tells the owner of a group or an alias of one user.
pub const MCPTT_PROCEDURE_PUBLICATION: mcptt_procedure = 39;
/// A client or a server subscribes.
pub const MCPTT_PROCEDURE_SUBSCRIPTION: mcptt_procedure = 40;
/// A NOTIFY of affiliations, aliases or a group's dynamic data.
pub const MCPTT_PROCEDURE_PRESENCE_NOTIFICATION: mcptt_procedure = 41;
/// A NOTIFY of who is in a call.
pub const MCPTT_PROCEDURE_CONFERENCE_NOTIFICATION: mcptt_procedure = 42;
/// A NOTIFY of a user's settings.
pub const MCPTT_PROCEDURE_SETTINGS_NOTIFICATION: mcptt_procedure = 43;
/// A client says where it is.
pub const MCPTT_PROCEDURE_LOCATION_REPORT: mcptt_procedure = 44;
/// A server says when and what a client is to report.
pub const MCPTT_PROCEDURE_LOCATION_CONFIGURATION: mcptt_procedure = 45;
/// A server asks where a client is.
pub const MCPTT_PROCEDURE_LOCATION_REQUEST: mcptt_procedure = 46;
/// A MESSAGE about an MBMS bearer or an MBS session.
pub const MCPTT_PROCEDURE_MULTICAST: mcptt_procedure = 47;

pub(crate) fn procedure_of(procedure: &Procedure) -> mcptt_procedure {
    use Procedure::*;
    match procedure {
        Referred { call, .. } => procedure_of(call),
        GroupCall {
            kind: GroupKind::Prearranged,
            ..
        } => MCPTT_PROCEDURE_PREARRANGED_CALL,
        GroupCall {
            kind: GroupKind::Chat,
            ..
        } => MCPTT_PROCEDURE_CHAT_CALL,
        PrivateCall { .. } => MCPTT_PROCEDURE_PRIVATE_CALL,
        FirstToAnswerCall { .. } => MCPTT_PROCEDURE_FIRST_TO_ANSWER_CALL,
        AdHocCall { .. } => MCPTT_PROCEDURE_AD_HOC_CALL,
        AmbientListening { .. } => MCPTT_PROCEDURE_AMBIENT_LISTENING,
        IncomingCall { .. } => MCPTT_PROCEDURE_INCOMING_CALL,
        Rejoin { .. } => MCPTT_PROCEDURE_REJOIN,
        Upgrade { .. } => MCPTT_PROCEDURE_UPGRADE,
        EmergencyCancellation { .. } => MCPTT_PROCEDURE_EMERGENCY_CANCELLATION,
        ImminentPerilCancellation { .. } => MCPTT_PROCEDURE_IMMINENT_PERIL_CANCELLATION,
        Modification { .. } => MCPTT_PROCEDURE_MODIFICATION,
        ParticipantsChange { .. } => MCPTT_PROCEDURE_PARTICIPANTS_CHANGE,
        Release { .. } => MCPTT_PROCEDURE_RELEASE,
        Verdict { .. } => MCPTT_PROCEDURE_VERDICT,
        NonAcknowledged { .. } => MCPTT_PROCEDURE_NON_ACKNOWLEDGED,
        FloorRequest { .. } => MCPTT_PROCEDURE_FLOOR_REQUEST,
        Alert { raised: true, .. } => MCPTT_PROCEDURE_ALERT,
        Alert { raised: false, .. } => MCPTT_PROCEDURE_ALERT_CANCELLATION,
        AlertReceipt { .. } => MCPTT_PROCEDURE_ALERT_RECEIPT,
        EmergencyNotice { .. } => MCPTT_PROCEDURE_EMERGENCY_NOTICE,
        EmergencyReceipt { .. } => MCPTT_PROCEDURE_EMERGENCY_RECEIPT,
        AreaNotice { .. } => MCPTT_PROCEDURE_AREA_NOTICE,
        RemoteRequest { .. } => MCPTT_PROCEDURE_REMOTE_REQUEST,
        RemoteResponse { .. } => MCPTT_PROCEDURE_REMOTE_RESPONSE,
        GroupRegroup { .. } => MCPTT_PROCEDURE_GROUP_REGROUP,
        UserRegroup { .. } => MCPTT_PROCEDURE_USER_REGROUP,
        RegroupRemoval { .. } => MCPTT_PROCEDURE_REGROUP_REMOVAL,
        ServiceAuthorisation { .. } => MCPTT_PROCEDURE_SERVICE_AUTHORISATION,
        Settings { .. } => MCPTT_PROCEDURE_SETTINGS,
        LogOff => MCPTT_PROCEDURE_LOG_OFF,
        KeyDownload => MCPTT_PROCEDURE_KEY_DOWNLOAD,
        MigrationAuthorisation { .. } => MCPTT_PROCEDURE_MIGRATION_AUTHORISATION,
        Migration { .. } => MCPTT_PROCEDURE_MIGRATION,
        Affiliation { .. } => MCPTT_PROCEDURE_AFFILIATION,
        AffiliationCommand { .. } => MCPTT_PROCEDURE_AFFILIATION_COMMAND,
        AliasActivation { .. } => MCPTT_PROCEDURE_ALIAS_ACTIVATION,
        AliasBinding { .. } => MCPTT_PROCEDURE_ALIAS_BINDING,
        Publication { .. } => MCPTT_PROCEDURE_PUBLICATION,
        Subscription { .. } => MCPTT_PROCEDURE_SUBSCRIPTION,
        PresenceNotification(_) => MCPTT_PROCEDURE_PRESENCE_NOTIFICATION,
        ConferenceNotification(_) => MCPTT_PROCEDURE_CONFERENCE_NOTIFICATION,
        SettingsNotification(_) => MCPTT_PROCEDURE_SETTINGS_NOTIFICATION,
        LocationReport { .. } => MCPTT_PROCEDURE_LOCATION_REPORT,
        LocationConfiguration(_) => MCPTT_PROCEDURE_LOCATION_CONFIGURATION,
        LocationRequest(_) => MCPTT_PROCEDURE_LOCATION_REQUEST,
        Multicast { .. } => MCPTT_PROCEDURE_MULTICAST,
        _ => MCPTT_PROCEDURE_OTHER,
    }
}
