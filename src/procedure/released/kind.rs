//! The kinds of SIP request.

use crate::procedure::prelude::*;

/// The SIP request that carried a body, for [`Procedure::of`](crate::procedure::Procedure::of).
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
    /// An INFO.
    Info,
    /// A NOTIFY.
    Notify,
    /// A SUBSCRIBE to the `poc-settings` event package.
    SettingsSubscribe,
}

#[rustfmt::skip]
const KINDS: [(RequestKind, Method, &str); 13] = {
    use RequestKind::*;
    [
        (OriginatingInvite, Method::Invite, ""), (TerminatingInvite, Method::Invite, ""),
        (ReInvite, Method::ReInvite, ""), (Refer, Method::Refer, ""), (Message, Method::Message, ""),
        (Publish, Method::Publish, ""), (Register, Method::Register, ""), (Bye, Method::Bye, ""),
        (Info, Method::Info, ""), (Notify, Method::Notify, ""),
        (PresenceSubscribe, Method::Subscribe, "presence"), (ConferenceSubscribe, Method::Subscribe, "conference"),
        (SettingsSubscribe, Method::Subscribe, "poc-settings"),
    ]
};

impl RequestKind {
    /// The kind of a request with this method and these fields; `None` if TS 24.379 gives it no body that this crate
    /// knows.
    ///
    /// An initial INVITE is terminating if its `Contact` has `isfocus` (6.3.1.1), which a client can write too.
    pub fn of(method: &str, headers: &Fields) -> Option<Self> {
        let method = Method::of(method, headers);
        if method == Method::Invite && headers.has_parameter("Contact", "isfocus") {
            return Some(Self::TerminatingInvite);
        }
        let event = headers.values("Event").next().map(|event| event.head());
        let mut rows = KINDS.iter().filter(|row| row.1 == method);
        let row = rows.find(|row| row.2.is_empty() || event == Some(row.2));
        row.map(|row| row.0)
    }

    /// Its method, and `headers` with its event package.
    pub(super) fn spelt_out(self, headers: &Fields) -> (Method, Fields) {
        let row = KINDS.iter().find(|row| row.0 == self);
        let &(_, method, event) = row.expect("each has a row");
        let mut headers = headers.clone();
        if !event.is_empty() {
            headers.or_set("Event", event);
        }
        (method, headers)
    }
}
