//! Who has a request in hand, and by which method it came.

use crate::model::Uri;
use crate::sip::{Fields, Priorities};

/// The function that receives a request (TS 24.379 6.3.1), in the order in which a call passes them.
///
/// Take it from where the request arrived: the interface, the service identity that it is addressed to, or its dialog.
/// Nothing in the request decides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A participating function, for all that its own client sends.
    Originating,
    /// A non-controlling function, for what a participating function sends to a temporary group.
    NonControllingUp,
    /// A controlling function, or the owner of a group or an alias.
    Controlling,
    /// A non-controlling function, for what the controlling one sends.
    NonControllingDown,
    /// A participating function, for all that another server sends to it or its client.
    Terminating,
    /// A client.
    Client,
}

impl Role {
    /// Which way an initial INVITE passes a non-controlling function: only a controlling one has `isfocus` (6.3.1.1).
    pub fn non_controlling(headers: &Fields) -> Self {
        if headers.has_parameter("Contact", "isfocus") {
            Self::NonControllingDown
        } else {
            Self::NonControllingUp
        }
    }

    /// Whether its requests are on their way to the controlling function, or have just reached it.
    pub(super) fn is_upstream(self) -> bool {
        matches!(
            self,
            Self::Originating | Self::NonControllingUp | Self::Controlling
        )
    }

    /// Whether it has members to send to.
    pub(super) fn has_members(self) -> bool {
        matches!(self, Self::Controlling | Self::NonControllingDown)
    }
}

/// What a client or a server says of itself in a message.
#[derive(Clone, Debug, Default)]
pub(crate) struct Party {
    /// A client's MCPTT ID.
    pub(super) user: Option<Uri>,
    /// A server's public service identity, which is fit for a header field.
    pub(super) service: Option<Uri>,
    /// `None` without a service configuration.
    pub(super) priorities: Option<Priorities>,
}

/// The SIP methods that the procedures use. An INVITE within a dialog has rules of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Invite,
    ReInvite,
    Refer,
    Message,
    Publish,
    Register,
    Subscribe,
    Notify,
    Info,
    Bye,
    Other,
}

#[rustfmt::skip]
const NAMES: [(&str, Method); 10] = [
    ("INVITE", Method::Invite), ("INVITE", Method::ReInvite), ("REFER", Method::Refer), ("MESSAGE", Method::Message),
    ("PUBLISH", Method::Publish), ("REGISTER", Method::Register), ("SUBSCRIBE", Method::Subscribe),
    ("NOTIFY", Method::Notify), ("INFO", Method::Info), ("BYE", Method::Bye),
];

impl Method {
    pub(super) fn of(name: &str, headers: &Fields) -> Self {
        match NAMES.iter().find(|(known, _)| *known == name) {
            Some((_, Self::Invite)) if headers.has_parameter("To", "tag") => Self::ReInvite,
            Some(&(_, method)) => method,
            None => Self::Other,
        }
    }

    pub(super) fn name(self) -> &'static str {
        let row = NAMES.iter().find(|(_, method)| *method == self);
        row.map_or("", |(name, _)| name)
    }

    pub(super) fn is_invite(self) -> bool {
        matches!(self, Self::Invite | Self::ReInvite)
    }
}
