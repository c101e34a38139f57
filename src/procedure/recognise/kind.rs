//! The kinds of SIP request.

use crate::sip::{Fields, before_parameters};

/// The SIP request that carried a body. The same body means different things in different requests:
/// `emergency-ind` set to false cancels an emergency only in a re-INVITE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RequestKind {
    /// An initial INVITE, on its way from the caller to the controlling function.
    OriginatingInvite,
    /// An initial INVITE, on its way from the controlling function.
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
    /// A SUBSCRIBE to the `presence` event package.
    PresenceSubscribe,
    /// A SUBSCRIBE to the `conference` event package.
    ConferenceSubscribe,
    /// A BYE.
    Bye,
    /// An INFO. [`Answer`](crate::procedure::Answer) reads it.
    Info,
    /// A NOTIFY. [`Client`](crate::procedure::Client) and [`Roster`](crate::procedure::Roster) read it.
    Notify,
}

impl RequestKind {
    /// The kind of a request with this method and these fields; `None` if TS 24.379 gives it no body that this crate knows.
    ///
    /// An initial INVITE is terminating if its `Contact` has `isfocus` (6.3.1.1). A client can write that too, so on
    /// an interface that faces clients, refuse a terminating one.
    pub fn of(method: &str, headers: &Fields) -> Option<Self> {
        Some(
            match (method, headers.get("Event").map(before_parameters)) {
                ("INVITE", _) if headers.has_parameter("To", "tag") => Self::ReInvite,
                ("INVITE", _) if headers.has_parameter("Contact", "isfocus") => {
                    Self::TerminatingInvite
                }
                ("INVITE", _) => Self::OriginatingInvite,
                ("SUBSCRIBE", Some("presence")) => Self::PresenceSubscribe,
                ("SUBSCRIBE", Some("conference")) => Self::ConferenceSubscribe,
                _ => {
                    let others = [
                        Self::Refer,
                        Self::Message,
                        Self::Publish,
                        Self::Register,
                        Self::Bye,
                        Self::Info,
                        Self::Notify,
                    ];
                    others.into_iter().find(|kind| kind.method() == method)?
                }
            },
        )
    }

    pub(in crate::procedure) fn method(self) -> &'static str {
        match self {
            Self::OriginatingInvite | Self::TerminatingInvite | Self::ReInvite => "INVITE",
            Self::Refer => "REFER",
            Self::Message => "MESSAGE",
            Self::Publish => "PUBLISH",
            Self::Register => "REGISTER",
            Self::PresenceSubscribe | Self::ConferenceSubscribe => "SUBSCRIBE",
            Self::Bye => "BYE",
            Self::Info => "INFO",
            Self::Notify => "NOTIFY",
        }
    }
}
