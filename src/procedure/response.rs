//! Responses, from a client or any server.

use super::forward::{forward_response, vetted_response};
use super::outgoing::Response;
use super::recipients::recipient_list;
use super::request::SESSION_SECONDS;
use crate::Body;
use crate::error::{Error, ErrorKind, Result};
use crate::mime::cid;
use crate::model::gktp::KeyPayloads;
use crate::model::mcptt_info::FloorState;
use crate::model::{ResourceLists, Uri};
use crate::protect::{Ivs, Randomness};
use crate::sip::{AnswerState, Fields, Hop, Warning, WarningField, before_parameters};

impl Response {
    /// One with no fields and no body.
    pub fn new(status: u16) -> Self {
        Self::bare(status, Body::new())
    }

    /// The response that a warning comes in. `agent` is the host that answers.
    pub fn warning(warning: Warning, agent: &str) -> Self {
        Self::new(warning.status()).with_warning(&warning.by(agent))
    }

    /// The answer to a request that has failed with `error`: its warning if it has one, 500 if the fault is
    /// on this side, and otherwise 400. It does not quote the error.
    pub fn to_error(error: &Error, agent: &str) -> Self {
        match (error.warning(), error.kind()) {
            (Some(warning), _) => Self::warning(warning, agent),
            (None, ErrorKind::KeyExhausted | ErrorKind::Random | ErrorKind::InvalidKey) => {
                Self::new(500)
            }
            (None, _) => Self::new(400),
        }
    }

    /// The 200 to an INVITE with these fields (TS 24.379 10.1.2.2.1.6 steps 7 to 10). Add the SDP answer.
    pub fn to_invite(request: &Fields) -> Self {
        let asked = request.get("Session-Expires").unwrap_or_default();
        let seconds =
            Some(before_parameters(asked)).filter(|seconds| seconds.parse::<u32>().is_ok());
        let is_uac = asked
            .to_ascii_lowercase()
            .replace(' ', "")
            .contains(";refresher=uac");
        let expires = format!(
            "{};refresher={}",
            seconds.unwrap_or(SESSION_SECONDS),
            if is_uac { "uac" } else { "uas" }
        );
        Self::new(200)
            .with_header("Require", "timer")
            .with_header("Session-Expires", expires)
            .with_feature_tags()
    }

    /// The 200 to a REFER, which makes no subscription (11.1.1.3.1.2 step 8).
    pub fn to_refer() -> Self {
        Self::new(200).with_header("Refer-Sub", "false")
    }

    /// What a participating function makes of a server's response (17.3.2.1.1): its `Warning` and
    /// `P-Answer-State`, and its body without `MKFC-GKTPs`. Add the server's own SDP answer to a 2xx.
    ///
    /// `request` has the fields of the request that is being answered.
    pub fn forward(status: u16, headers: &Fields, mut body: Body, request: &Fields) -> Self {
        let is_of_a_focus = headers.has_parameter("Contact", "isfocus");
        let opens_session = (200..300).contains(&status)
            && (is_of_a_focus || headers.get("Session-Expires").is_some());
        let mut response = if opens_session {
            Self::to_invite(request)
        } else {
            Self::new(status)
        };
        if is_of_a_focus {
            response = response.with_feature_tags().of_a_focus();
        }
        body.retain(|part| !part.is_unreadable());
        body.each_document_mut(&mut |document| document.pass_on_as_received());
        response.body = forward_response(body);
        response
            .headers
            .extend(headers.copied(Hop::Response).iter());
        response.without_sdp()
    }

    /// The same for the response of the client of `user`, who can answer only in their own name. What only a
    /// server may assert is dropped, and so are a list and a location.
    pub fn forward_from_user(
        user: impl Into<Uri>,
        status: u16,
        headers: &Fields,
        body: Body,
        request: &Fields,
    ) -> Self {
        let mut headers = headers.clone();
        headers.set("Contact", "");
        Self::forward(
            status,
            &headers,
            vetted_response(body, user.into()),
            request,
        )
    }

    /// Adds a `Warning`.
    pub fn with_warning(mut self, warning: &WarningField) -> Self {
        self.headers.push("Warning", warning);
        self
    }

    /// Sets `P-Answer-State`, as for a user who answers automatically (6.3.2.2.5.2 step 2, 6.3.2.2.5.3 step 5).
    pub fn with_answer_state(self, state: AnswerState) -> Self {
        self.with_header("P-Answer-State", state)
    }

    /// Names the user who has answered (F.1.3 item 5).
    pub fn with_called_user(mut self, user: impl Into<Uri>) -> Self {
        self.params().called_party_id = Some(user.into());
        self
    }

    /// For a non-controlling function's 183: its group has members who must answer (F.1.3 item 7).
    pub fn with_required_members(mut self) -> Self {
        self.params().required = Some(true);
        self
    }

    /// For a non-controlling function's 200: whether someone holds its floor (F.1.3 item 13).
    pub fn with_floor_state(mut self, state: FloorState) -> Self {
        self.params().floor_state = Some(state);
        self
    }

    /// For a controlling function's 200: the keys for multicast floor control (F.1.3 item 16).
    pub fn with_floor_control_keys(mut self, payloads: KeyPayloads) -> Self {
        self.params().mkfc_gktps = Some(payloads);
        self
    }

    /// The 403 by which a non-controlling function in trusted mode hands its members over (4.8, RFC 5318).
    ///
    /// `request_uri` goes into a header in clear: give the SIP Request-URI, not the group's ID.
    ///
    /// # Errors
    /// If the operating system gives no random numbers.
    pub fn members(request_uri: &str, members: impl IntoIterator<Item: Into<Uri>>) -> Result<Self> {
        let id = cid::invent(Randomness::draw(None, Ivs::default())?.token());
        let list = recipient_list(ResourceLists::of(members))
            .with_header("Content-ID", &format!("<{id}>"))?;
        let address = request_uri.replace('<', "%3C").replace('>', "%3E");
        Ok(Self::bare(403, Body::new().with(list)).with_header(
            "P-Refused-URI-List",
            format!("<{address}>;members=<cid:{id}>"),
        ))
    }
}
