//! A message to send: all of it that TS 24.379 prescribes.

use super::prelude::*;
use crate::model::gktp::KeyPayloads;
use crate::model::mcptt_info::FloorState;
use crate::sip::{AnswerState, WarningField};
use crate::{KeyStore, Policy, Protection, Received};

/// The `Expires` of a publication or subscription that lasts until it is ended (TS 24.379 9.2.1.2).
pub(super) const FOR_EVER: u32 = u32::MAX;

/// A request: its method, header fields and body.
pub type Request = Outgoing<&'static str>;

/// A response: its status code, header fields and body.
pub type Response = Outgoing<u16>;

/// Either, while it is being put together.
pub(crate) type Message = Outgoing<()>;

/// A [`Request`] or a [`Response`]. Your SIP stack adds the Request-URI, and the fields of transactions and dialogs.
///
/// ```
/// use mcptt_codec::procedure::Client;
///
/// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
/// let invite = alice.chat_call("sip:yard@mcptt.example").emergency().with_sdp("v=0\r\n").into_request()?;
///
/// assert_eq!(invite.method(), "INVITE");
/// assert_eq!(invite.headers.get("Resource-Priority"), Some("mcpttp.15"));
/// assert!(format!("<sip:ue@192.0.2.7>{}", invite.contact_parameters).contains(">;+g.3gpp.mcptt;"));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Outgoing<Start> {
    start: Start,
    /// The header fields, but for `Contact`, `Content-Type` and `Content-Length`. None names a user or a group.
    pub headers: Fields,
    /// What follows the address in `Contact`. It is empty, or starts with a semicolon.
    pub contact_parameters: String,
    /// The body, in clear.
    pub body: Body,
    /// If it is relayed, the names of the items, parts and header fields that did not go on.
    pub dropped: Vec<String>,
}

impl<Start> Outgoing<Start> {
    /// Sets the session description, in place of any that it has.
    pub fn with_sdp(mut self, sdp: impl Into<Vec<u8>>) -> Self {
        self.set_sdp(sdp);
        self
    }

    /// Sets a header field, in place of any with its name.
    pub fn with_header(mut self, name: &str, value: impl std::fmt::Display) -> Self {
        self.headers.set(name, value);
        self
    }

    /// Protects the body. Returns it, and the header fields with its `Content-Type`.
    ///
    /// # Errors
    /// As for [`encode`](crate::encode).
    pub fn encode(&self, protection: &Protection<'_>) -> Result<(Fields, Vec<u8>)> {
        let mut headers = self.headers.clone();
        let has_parts = !self.body.parts().is_empty();
        if let Some(session) = referred_session(&self.headers).filter(|_| has_parts) {
            let mut referral = Referral::new(session);
            referral.body = self.body.clone();
            let uri = referral.to_refer_to(protection)?;
            headers.set("Refer-To", format!("<{uri}>"));
            return Ok((headers, Vec::new()));
        }
        let wire = crate::encode(&self.body, protection)?;
        if !wire.content_type().is_empty() {
            headers.set("Content-Type", wire.content_type());
        }
        Ok((headers, wire.into_bytes()))
    }

    pub(super) fn set_sdp(&mut self, sdp: impl Into<Vec<u8>>) {
        self.body = std::mem::take(&mut self.body).with_sdp(sdp);
    }

    /// Those of its mcptt-info, which it gets if it has none.
    pub(super) fn params(&mut self) -> &mut Params {
        if self.body.get::<McpttInfo>().is_none() {
            self.body.push(McpttInfo::default());
        }
        let info = self.body.get_mut::<McpttInfo>();
        &mut info.expect("it has just been added").params
    }

    pub(super) fn starting<New>(self, start: New) -> Outgoing<New> {
        Outgoing {
            start,
            headers: self.headers,
            contact_parameters: self.contact_parameters,
            body: self.body,
            dropped: self.dropped,
        }
    }
}

/// Verifies, decrypts and reads the body of a request or a response: the reverse of [`Outgoing::encode`].
///
/// A REFER that rejoins a session has its body in `Refer-To` (TS 24.379 10.1.1.2.4.2). That is then the one that is
/// read.
///
/// # Errors
/// As for [`decode`](crate::decode), and if there is a body in both places.
pub fn decode_body(
    headers: &Fields,
    bytes: &[u8],
    keys: &dyn KeyStore,
    policy: &Policy,
) -> Result<Received<Body>> {
    let Some(uri) = referred_session(headers).filter(|uri| has_body(uri)) else {
        return crate::decode(headers.content_type(), bytes, keys, policy);
    };
    ensure! { bytes.is_empty(), "10.1.1.2.4.2", "there is a body in Refer-To, and another beside it" }
    Referral::from_refer_to(uri, keys, policy)?.try_map(|referral| Ok(referral.body))
}

/// The URI of `Refer-To`, unless it points into the body.
pub(super) fn referred_session(headers: &Fields) -> Option<&str> {
    let uri = headers.values("Refer-To").next()?.uri();
    let (scheme, _) = uri.split_once(':').unwrap_or((uri, ""));
    (!scheme.eq_ignore_ascii_case("cid")).then_some(uri)
}

pub(super) fn has_body(uri: &str) -> bool {
    crate::mime::UriHeaders::split(uri).and_then(|uri| uri.body()) != Ok(None)
}

/// RFC 5366 section 3.
pub(super) fn recipient_list(list: ResourceLists) -> Part {
    disposed(list.into(), "recipient-list")
}

pub(super) fn disposed(part: Part, disposition: &'static str) -> Part {
    let part = part.with_header("Content-Disposition", disposition);
    part.expect("a disposition is a token")
}

/// Gives a part a new `Content-ID`. Returns it with the `cid:` URL for that.
pub(super) fn identified(part: Part) -> Result<(Part, String)> {
    let randomness = crate::protect::Randomness::draw(None, Default::default())?;
    let id = crate::mime::cid::invent(randomness.token());
    let part = part.with_header("Content-ID", &format!("<{id}>"))?;
    Ok((part, format!("cid:{id}")))
}

impl Request {
    /// The SIP method.
    pub fn method(&self) -> &'static str {
        self.start
    }
}

impl Response {
    /// One with no fields and no body. [`Incoming`](super::Incoming) makes those that have more.
    pub fn new(status: u16) -> Self {
        Message::default().starting(status)
    }

    /// The response that a warning comes in. `agent` is the host that answers.
    pub fn warning(warning: Warning, agent: &str) -> Self {
        Self::new(warning.status()).with_warning(&warning.by(agent))
    }

    /// The answer to a request that has failed with `error`: its status, and its warning if it has one. It does not
    /// quote the error.
    pub fn to_error(error: &Error, agent: &str) -> Self {
        match (error.warning(), error.status()) {
            (Some(warning), _) => Self::warning(warning, agent),
            (None, 423) => Self::new(423).with_header("Min-Expires", FOR_EVER),
            (None, status) => Self::new(status),
        }
    }

    /// The SIP status code.
    pub fn status(&self) -> u16 {
        self.start
    }

    /// Adds a `Warning`.
    pub fn with_warning(mut self, warning: &WarningField) -> Self {
        self.headers.push("Warning", warning);
        self
    }

    /// Sets `P-Answer-State`, as for a user who answers automatically (6.3.2.2.5.2, 6.3.2.2.5.3).
    pub fn with_answer_state(self, state: AnswerState) -> Self {
        self.with_header("P-Answer-State", state)
    }

    /// For a non-controlling function's 183: its group has members who must answer (10.1.1.5.2.2 step 10).
    pub fn with_required_members(self) -> Self {
        self.changed(|params| params.required = Some(true))
    }

    /// For a non-controlling function's 200: whether someone holds its floor (6.3.4.2.2.2 step 8).
    pub fn with_floor_state(self, state: FloorState) -> Self {
        self.changed(|params| params.floor_state = Some(state))
    }

    /// For a controlling function's 200: the keys for multicast floor control (F.1.3 item 16).
    pub fn with_floor_control_keys(self, payloads: KeyPayloads) -> Self {
        self.changed(|params| params.mkfc_gktps = Some(payloads))
    }

    /// For the 200 to an authorisation: the user is authorised on another client too (7.3.2 step 6).
    pub fn with_multiple_devices(self) -> Self {
        self.changed(|params| params.multiple_devices_ind = Some(true))
    }

    /// For a client's 200 to a call that announces a transfer: this dialog, as `Replaces` names it (6.2.3.1.1 step 7a).
    pub fn with_replaces(self, dialog: impl Into<String>) -> Self {
        self.changed(|params| params.replaces_header_value = Some(dialog.into()))
    }

    pub(super) fn changed(mut self, change: impl FnOnce(&mut Params)) -> Self {
        change(self.params());
        self
    }
}
