//! What can be said of any procedure.

use super::procedure::{CallDetails, Procedure};
use crate::priority::Priority;
use crate::procedure::group::GroupKind;

impl Procedure {
    /// What a call, an update or an alert says about its sender; `None` for the other procedures.
    pub fn details(&self) -> Option<&CallDetails> {
        match self {
            Self::GroupCall { details, .. }
            | Self::PrivateCall { details, .. }
            | Self::FirstToAnswerCall { details, .. }
            | Self::AdHocCall { details, .. }
            | Self::AmbientListening { details, .. }
            | Self::AlertReceipt { details, .. }
            | Self::RemoteRequest { details, .. }
            | Self::RemoteResponse { details, .. }
            | Self::IncomingCall { details, .. }
            | Self::Upgrade { details, .. }
            | Self::EmergencyCancellation { details, .. }
            | Self::ImminentPerilCancellation { details, .. }
            | Self::Alert { details, .. } => Some(details),
            Self::Referred { call, .. } => call.details(),
            Self::GroupRegroup { .. }
            | Self::UserRegroup { .. }
            | Self::RegroupRemoval { .. }
            | Self::Affiliation { .. }
            | Self::AliasActivation { .. }
            | Self::ServiceAuthorisation { .. }
            | Self::LocationReport { .. }
            | Self::AreaNotice { .. }
            | Self::Subscription { .. }
            | Self::Release { .. }
            | Self::Other { .. } => None,
        }
    }

    /// How grave the request is, whatever its procedure. Look at it in the last arm of a `match`.
    pub fn priority(&self) -> Priority {
        match self {
            Self::Other { priority } => *priority,
            _ => self
                .details()
                .map_or(Priority::Normal, |details| details.priority),
        }
    }
}

/// A few words for a log, with no identity in them.
impl std::fmt::Display for Procedure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = match self {
            Self::GroupCall {
                kind: GroupKind::Prearranged,
                ..
            } => "prearranged group call",
            Self::GroupCall {
                kind: GroupKind::Chat,
                ..
            } => "chat group call",
            Self::PrivateCall { .. } => "private call",
            Self::FirstToAnswerCall { .. } => "first-to-answer call",
            Self::AdHocCall { .. } => "ad hoc group call",
            Self::IncomingCall { .. } => "incoming call",
            Self::Referred { call, .. } => return write!(f, "{call} by REFER"),
            Self::Upgrade { .. } => "upgrade",
            Self::EmergencyCancellation { .. } => "emergency cancellation",
            Self::ImminentPerilCancellation { .. } => "imminent peril cancellation",
            Self::Alert { raised: true, .. } => return f.write_str("emergency alert"),
            Self::Alert { raised: false, .. } => "emergency alert cancellation",
            Self::GroupRegroup { .. } => "group regroup",
            Self::UserRegroup { .. } => "user regroup",
            Self::RegroupRemoval { .. } => "regroup removal",
            Self::Affiliation { .. } => "affiliation",
            Self::AliasActivation { .. } => "functional alias activation",
            Self::ServiceAuthorisation { .. } => "service authorisation",
            Self::AmbientListening { .. } => "ambient listening",
            Self::AlertReceipt { raised: true, .. } => {
                return f.write_str("receipt of an emergency alert");
            }
            Self::AlertReceipt { raised: false, .. } => "receipt of an alert's cancellation",
            Self::LocationReport { .. } => "location report",
            Self::AreaNotice { .. } => "area notice",
            Self::RemoteRequest { .. } => "request to another client",
            Self::RemoteResponse { .. } => "response from another client",
            Self::Subscription { .. } => "subscription",
            Self::Release { .. } => "release",
            Self::Other { .. } => "other",
        };
        f.write_str(name)?;
        f.write_str(match self.priority() {
            Priority::Normal => "",
            Priority::ImminentPeril => " (imminent peril)",
            Priority::Emergency => " (emergency)",
            Priority::EmergencyAlert => " (emergency with alert)",
        })
    }
}
