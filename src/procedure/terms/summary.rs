//! What can be said of any procedure.

use std::fmt;

use super::call::{CallDetails, Callee, GroupKind};
use super::procedure::{Multicast, Procedure};
use super::remote::Remote;
use super::topic::Topic;
use crate::procedure::prelude::*;

impl Procedure {
    /// What it says about its sender and its priority; `None` for a procedure that has no priority.
    #[rustfmt::skip]
    pub fn details(&self) -> Option<&CallDetails> {
        use Procedure::*;
        match self {
            GroupCall { details, .. } | PrivateCall { details, .. } | FirstToAnswerCall { details, .. }
            | AdHocCall { details, .. } | AmbientListening { details, .. } | Rejoin { details, .. }
            | IncomingCall { details, .. } | Upgrade { details, .. } | EmergencyCancellation { details, .. }
            | ImminentPerilCancellation { details, .. } | Modification { details } | ParticipantsChange { details, .. }
            | Alert { details, .. } | AlertReceipt { details, .. } | EmergencyNotice { details, .. }
            | EmergencyReceipt { details } | Verdict { details } | RemoteRequest { details, .. }
            | RemoteResponse { details, .. } | Multicast { details, .. } => Some(details),
            Referred { call, .. } => call.details(),
            _ => None,
        }
    }

    /// How grave the request is, whatever its procedure. Look at it in the last arm of a `match`.
    pub fn priority(&self) -> Priority {
        match self {
            Self::Other { priority } => *priority,
            _ => self.details().map_or(Priority::Normal, |it| it.priority),
        }
    }

    /// The call inside a REFER, and any other procedure as it is. Authorise this one.
    pub fn call(&self) -> &Self {
        match self {
            Self::Referred { call, .. } => call,
            other => other,
        }
    }

    /// Whom a private or first-to-answer call, a transfer or a forwarding is for.
    #[rustfmt::skip]
    pub(crate) fn callee(&self) -> Option<&Callee> {
        match self {
            Self::PrivateCall { callee, .. } | Self::FirstToAnswerCall { callee, .. } => Some(callee),
            Self::RemoteRequest { request: Remote::Transfer { to, .. } | Remote::Forward { to, .. }, .. } => Some(to),
            _ => None,
        }
    }

    pub(crate) fn is_to_an_alias(&self) -> bool {
        matches!(self.callee(), Some(Callee::Alias(_)))
    }

    #[rustfmt::skip]
    fn name(&self) -> &'static str {
        match self {
            Self::GroupCall { kind: GroupKind::Prearranged, .. } => "prearranged group call",
            Self::GroupCall { kind: GroupKind::Chat, .. } => "chat group call",
            Self::PrivateCall { .. } => "private call",
            Self::FirstToAnswerCall { .. } => "first-to-answer call",
            Self::AdHocCall { .. } => "ad hoc group call",
            Self::AmbientListening { .. } => "ambient listening",
            Self::Rejoin { .. } => "rejoin",
            Self::IncomingCall { .. } => "incoming call",
            Self::Referred { call, .. } => call.name(),
            Self::Upgrade { .. } => "upgrade",
            Self::EmergencyCancellation { .. } => "emergency cancellation",
            Self::ImminentPerilCancellation { .. } => "imminent peril cancellation",
            Self::Modification { .. } => "session modification",
            Self::ParticipantsChange { .. } => "change of participants",
            Self::Verdict { .. } => "verdict on a priority",
            Self::NonAcknowledged { .. } => "members who did not answer",
            Self::FloorRequest { .. } => "floor request",
            Self::Release { .. } => "release",
            Self::Alert { raised: true, .. } => "emergency alert",
            Self::Alert { raised: false, .. } => "emergency alert cancellation",
            Self::AlertReceipt { raised: true, .. } => "receipt of an emergency alert",
            Self::AlertReceipt { raised: false, .. } => "receipt of an alert's cancellation",
            Self::EmergencyNotice { details, .. } if details.priority > Priority::Normal => "notice to a group",
            Self::EmergencyNotice { details, .. } if details.indicators.emergency.is_some() => "end of a group's emergency",
            Self::EmergencyNotice { .. } => "end of a group's imminent peril",
            Self::EmergencyReceipt { .. } => "receipt of an emergency's cancellation",
            Self::AreaNotice { .. } => "area notice",
            Self::RemoteRequest { request: Remote::Transfer { .. }, .. } => "call transfer",
            Self::RemoteRequest { request: Remote::Forward { .. }, .. } => "call forwarding",
            Self::RemoteRequest { .. } => "request to another client",
            Self::RemoteResponse { .. } => "response from another client",
            Self::GroupRegroup { .. } => "group regroup",
            Self::UserRegroup { .. } => "user regroup",
            Self::RegroupRemoval { .. } => "regroup removal",
            Self::ServiceAuthorisation { .. } => "service authorisation",
            Self::Settings { .. } => "service settings",
            Self::LogOff => "log-off",
            Self::KeyDownload => "key download",
            Self::MigrationAuthorisation { .. } => "migration authorisation",
            Self::Migration { is_permitted: None, .. } => "migration request",
            Self::Migration { .. } => "migration result",
            Self::Affiliation { .. } => "affiliation",
            Self::AffiliationCommand { .. } => "negotiated affiliation",
            Self::AliasActivation { .. } => "functional alias activation",
            Self::AliasBinding { binds: true, .. } => "functional alias binding",
            Self::AliasBinding { binds: false, .. } => "functional alias unbinding",
            Self::Publication { .. } => "publication to an owner",
            Self::Subscription { topic: Topic::Settings, .. } => "subscription to settings",
            Self::Subscription { topic: Topic::GroupData(_), .. } => "subscription to group data",
            Self::Subscription { topic: Topic::AliasHolders(_), .. } => "functional alias resolution",
            Self::Subscription { .. } => "subscription",
            Self::PresenceNotification(_) => "presence notification",
            Self::ConferenceNotification(_) => "conference notification",
            Self::SettingsNotification(_) => "settings notification",
            Self::LocationReport { .. } => "location report",
            Self::LocationConfiguration(_) => "location configuration",
            Self::LocationRequest(_) => "location request",
            Self::Multicast { message: Multicast::Announcement, .. } => "multicast announcement",
            Self::Multicast { message: Multicast::KeyDownload, .. } => "multicast key download",
            Self::Multicast { .. } => "multicast status",
            Self::Other { .. } => "other",
        }
    }
}

/// A few words for a log, with no identity in them.
impl fmt::Display for Procedure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let priority = match (self, self.priority()) {
            (Self::Alert { raised: true, .. } | Self::AlertReceipt { raised: true, .. }, _) => "",
            (_, Priority::Normal) => "",
            (_, Priority::ImminentPeril) => " (imminent peril)",
            (_, Priority::Emergency) => " (emergency)",
            (_, Priority::EmergencyAlert) => " (emergency with alert)",
        };
        let is_referred = matches!(self, Self::Referred { .. });
        let by_refer = if is_referred { " by REFER" } else { "" };
        write!(f, "{}{priority}{by_refer}", self.name())
    }
}
