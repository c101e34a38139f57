//! A message to send: all of it that TS 24.379 prescribes.

use super::recipients::recipient_list;
use super::rule::broken;
use crate::error::Result;
use crate::model::mcptt_info::Params;
use crate::model::{McpttInfo, ResourceLists, Uri};
use crate::priority::Priority;
use crate::sip::{FEATURE_TAG, Fields, ICSI_FEATURE_TAG, SDP};
use crate::{Body, Protection};

/// A request: its method, header fields and body.
pub type Request = Outgoing<&'static str>;

/// A response: its status code, header fields and body.
pub type Response = Outgoing<u16>;

/// A [`Request`] or a [`Response`]. Your SIP stack adds the Request-URI, and the fields of transactions and dialogs.
///
/// ```
/// use mcptt_codec::procedure::Client;
///
/// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
/// let invite = alice.chat_call("sip:yard@mcptt.example").emergency().into_request()?.with_sdp("v=0\r\n");
///
/// assert_eq!(invite.method(), "INVITE");
/// assert_eq!(invite.headers.get("Resource-Priority"), Some("mcpttp.15"));
/// assert!(format!("<sip:ue@192.0.2.7>{}", invite.contact_parameters).contains(">;+g.3gpp.mcptt;"));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Outgoing<Start> {
    pub(super) start: Start,
    /// The header fields, but for `Contact`, `Content-Type` and `Content-Length`. None names a user or a group.
    pub headers: Fields,
    /// What follows the address in `Contact`. It is empty, or starts with a semicolon.
    pub contact_parameters: String,
    /// The body, in clear.
    pub body: Body,
}

impl<Start> Outgoing<Start> {
    pub(super) fn bare(start: Start, body: Body) -> Self {
        Self {
            start,
            headers: Fields::new(),
            contact_parameters: String::new(),
            body,
        }
    }

    /// Sets the session description, in place of any that it has.
    pub fn with_sdp(self, sdp: impl Into<Vec<u8>>) -> Self {
        Self {
            body: self.body.with_sdp(sdp),
            ..self
        }
    }

    /// Sets a header field, in place of any with its name.
    pub fn with_header(mut self, name: &str, value: impl std::fmt::Display) -> Self {
        self.headers.set(name, value);
        self
    }

    /// Says how much of the priority that was `asked` for is `granted`, in a refusal or an INFO.
    pub fn with_verdict(mut self, asked: Priority, granted: Priority) -> Self {
        let params = self.params();
        if asked.is_emergency() || granted.is_emergency() {
            params.emergency_ind = Some(granted.is_emergency());
        }
        if asked.max(granted) == Priority::EmergencyAlert {
            params.alert_ind = Some(granted == Priority::EmergencyAlert);
        }
        if [asked, granted].contains(&Priority::ImminentPeril) {
            params.imminent_peril_ind = Some(granted == Priority::ImminentPeril);
        }
        self
    }

    /// Protects the body. Returns it, and the header fields with its `Content-Type`.
    ///
    /// # Errors
    /// As for [`encode`](crate::encode).
    pub fn encode(&self, protection: &Protection<'_>) -> Result<(Fields, Vec<u8>)> {
        let (mut headers, wire) = (self.headers.clone(), crate::encode(&self.body, protection)?);
        if !wire.content_type().is_empty() {
            headers.set("Content-Type", wire.content_type());
        }
        Ok((headers, wire.into_bytes()))
    }

    /// Those of its mcptt-info, which it gets if it has none.
    pub(super) fn params(&mut self) -> &mut Params {
        if self.body.get::<McpttInfo>().is_none() {
            self.body.push(McpttInfo::default());
        }
        &mut self
            .body
            .get_mut::<McpttInfo>()
            .expect("it has just been added")
            .params
    }

    pub(super) fn with_feature_tags(self) -> Self {
        Self {
            contact_parameters: format!(";{FEATURE_TAG};{ICSI_FEATURE_TAG}"),
            ..self
        }
    }

    /// Marks the `Contact` as a session's identity (TS 24.379 6.3.3.1.2 step 1).
    pub(super) fn of_a_focus(mut self) -> Self {
        self.contact_parameters.push_str(";isfocus");
        self
    }

    /// The SDP of a message that is passed on is its last sender's, and must be replaced.
    pub(super) fn without_sdp(mut self) -> Self {
        self.body.retain(|part| !part.is(SDP));
        self
    }
}

impl Request {
    /// The SIP method.
    pub fn method(&self) -> &'static str {
        self.start
    }

    /// Adds a list with the invited user, who is the request URI (TS 24.379 6.3.2.2.5.2 step 5).
    ///
    /// # Errors
    /// If it has no request URI.
    pub fn with_invited_user(mut self) -> Result<Self> {
        let invited: Option<Uri> = self.params().request_uri.clone();
        let invited =
            invited.ok_or_else(|| broken("6.3.2.2.5.2 step 5", "mcptt-request-uri is missing"))?;
        self.body.remove::<ResourceLists>();
        self.body.push(recipient_list(ResourceLists::of([invited])));
        Ok(self)
    }
}

impl Response {
    /// The SIP status code.
    pub fn status(&self) -> u16 {
        self.start
    }
}
