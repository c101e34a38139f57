//! The controlling and the non-controlling function: from one request to many.

use super::outgoing::{Request, Response};
use super::recognise::{Procedure, RequestKind};
use super::request::Sender;
use super::rule::{broken, needed};
use super::target::is_to_user;
use crate::Body;
use crate::error::Result;
use crate::model::mcptt_info::Params;
use crate::model::{Document, LocationInfo, McpttInfo, ResourceLists, SessionType, Uri};
use crate::priority::Priority;
use crate::sip::{Fields, Hop, Priorities};

/// The request URI until a member's takes its place. It can belong to nobody (RFC 2606).
const EACH_MEMBER: &str = "sip:member@fan-out.invalid";

/// A call, a change of its priority, an alert or a [`Remote`](super::Remote) request, at the function that passes it
/// to its members (TS 24.379 6.3.3.1.2). Who those are, and whether the caller may, is for you to say.
///
/// A member gets the priority, alert, broadcast, alias, location and all that this crate does not know, but
/// not the caller's client ID or the list of the others.
///
/// ```
/// use mcptt_codec::procedure::{Client, Focus, Forward, Priority, Procedure, RequestKind};
///
/// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
/// let sent = alice.prearranged_call("sip:fire-north@mcptt.example").imminent_peril().into_request()?;
/// let kind = RequestKind::OriginatingInvite;
/// let forwarded = Forward::new(sent.body, alice.user()).into_request(kind, &sent.headers)?;
///
/// let focus = Focus::new(kind, &forwarded.headers, forwarded.body)?;
/// let invite = focus.to_member("sip:bob@mcptt.example")?;
/// assert_eq!(Procedure::of(&invite.body, RequestKind::TerminatingInvite)?.priority(), Priority::ImminentPeril);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Focus {
    procedure: Procedure,
    kind: RequestKind,
    headers: Fields,
    body: Body,
    priorities: Priorities,
}

impl Focus {
    /// Recognises a request from a participating function or, as a `TerminatingInvite` at a non-controlling
    /// function, from the controlling one.
    ///
    /// # Errors
    /// As for [`Procedure::of`], and if the request names no calling user or is of a kind that has no members.
    /// [`Error::priority`](crate::Error::priority) says how grave it was.
    pub fn new(kind: RequestKind, headers: &Fields, body: Body) -> Result<Self> {
        let procedure = Procedure::of(&body, kind)?;
        let refused = |cause| broken("6.3.3.1.2", cause).with_priority(Some(procedure.priority()));
        let details = procedure.details().filter(|_| {
            kind != RequestKind::Refer && !matches!(procedure, Procedure::AlertReceipt { .. })
        });
        if details
            .ok_or_else(|| refused("the request is none that goes on to members"))?
            .calling_user
            .is_none()
        {
            return Err(refused(
                "mcptt-calling-user-id is missing: no participating function has asserted the caller",
            ));
        }
        let mut focus = Self {
            procedure,
            kind,
            headers: headers.clone(),
            body,
            priorities: Priorities::default(),
        };
        let params = focus.params();
        if kind != RequestKind::TerminatingInvite
            && params.calling_group_id.is_none()
            && !is_to_user(params)
        {
            params.calling_group_id = params.request_uri.clone();
        }
        Ok(focus)
    }

    fn params(&mut self) -> &mut Params {
        &mut self
            .body
            .get_mut::<McpttInfo>()
            .expect("a request with a calling user has one")
            .params
    }

    /// What the request is.
    pub fn procedure(&self) -> &Procedure {
        &self.procedure
    }

    /// Takes the values of `Resource-Priority` from the service configuration.
    #[must_use]
    pub fn with_priorities(self, priorities: Priorities) -> Self {
        Self { priorities, ..self }
    }

    /// Passes a call or an upgrade on without its alert and the alert's location, for a user who may make an
    /// emergency call but raise no alert. Tell the caller by warning 149 and [`Request::verdict`].
    #[must_use]
    pub fn without_alert(mut self) -> Self {
        let has_both = self.kind != RequestKind::Message
            && self.procedure.priority() == Priority::EmergencyAlert;
        if has_both {
            let params = self.params();
            for alert in [&mut params.alert_ind, &mut params.adhoc_alert_ind] {
                *alert = alert.map(|_| false);
            }
            self.body.retain(|part| !part.is(LocationInfo::MEDIA_TYPE));
        }
        self
    }

    /// Names the group of an ad hoc call, and the one whose keys it uses. Members and the caller learn both.
    #[must_use]
    pub fn with_ad_hoc_group(mut self, group: impl Into<Uri>, preconfigured: Option<Uri>) -> Self {
        let params = self.params();
        (params.calling_group_id, params.preconfigured_group_id) =
            (Some(group.into()), preconfigured);
        self
    }

    /// Names the organisation of the user who raises an alert (F.1.3 item 12).
    #[must_use]
    pub fn with_organisation(mut self, organisation: impl Into<String>) -> Self {
        self.params().mc_org = Some(organisation.into());
        self
    }

    /// The INVITE, re-INVITE or MESSAGE for one member, or for a group that a non-controlling function hosts.
    /// Add the function's own SDP offer to an INVITE.
    ///
    /// # Errors
    /// If the identity is empty.
    pub fn to_member(&self, member: impl Into<Uri>) -> Result<Request> {
        let mut request = self.to_members();
        request.params().request_uri = Some(needed(
            Some(&member.into()),
            "6.3.3.1.2",
            "the member's identity",
        )?);
        Ok(request)
    }

    /// The same for all members at once. Give its body to [`FanOut::to_members`](crate::FanOut::to_members).
    pub fn to_members(&self) -> Request {
        let mut body = self.body.clone();
        body.retain(|part| !part.is(ResourceLists::MEDIA_TYPE) && !part.is_unreadable());
        body.each_document_mut(&mut |document| document.pass_on_as_received());
        let mut request = Request::new(self.kind, Sender::Server, body).without_sdp();
        let params = request.params();
        params.request_uri = Some(EACH_MEMBER.into());
        (params.client_id, params.access_token) = (None, None);

        if self.kind == RequestKind::TerminatingInvite {
            request
                .headers
                .extend(self.headers.copied(Hop::ToClient).iter());
        } else {
            request
                .headers
                .extend(self.headers.copied(Hop::FromControlling).iter());
            request = request.with_resource_priority(&self.procedure, &self.priorities);
        }
        if self.kind == RequestKind::OriginatingInvite
            && let Some(caller) = self.public_identity()
        {
            request.headers.push("Referred-By", caller);
        }
        if self.kind == RequestKind::Message {
            request
        } else {
            request.of_a_focus()
        }
    }

    /// The caller's identity in the IMS, unless that is to be private. The MCPTT ID must stay out of headers.
    fn public_identity(&self) -> Option<&str> {
        let mut wishes = self
            .headers
            .all("Privacy")
            .flat_map(|wishes| wishes.split([';', ',']));
        let is_private = wishes.any(|wish| wish.trim().eq_ignore_ascii_case("id"));
        let asserted = self
            .headers
            .get("P-Asserted-Identity")
            .filter(|_| !is_private)?;
        // It may hold a second address.
        Some(asserted.find('>').map_or_else(
            || asserted.split(',').next().unwrap_or(asserted),
            |end| &asserted[..=end],
        ))
    }

    /// The 200 to the request. That to an INVITE still needs its SDP answer, and names an ad hoc call's groups.
    pub fn accept(&self) -> Response {
        if self.kind == RequestKind::Message {
            return Response::new(200);
        }
        let mut response = Response::to_invite(&self.headers).of_a_focus();
        if let Some(McpttInfo { params, .. }) = self.body.get()
            && params.session_type == Some(SessionType::Adhoc)
        {
            response
                .params()
                .calling_group_id
                .clone_from(&params.calling_group_id);
            response
                .params()
                .preconfigured_group_id
                .clone_from(&params.preconfigured_group_id);
        }
        response
    }

    /// The MESSAGE that tells the sender of an alert, or of its cancellation, that it has arrived (F.1.3 item 18).
    /// `None` for any other request.
    pub fn alert_receipt(&self) -> Option<Request> {
        let (Procedure::Alert { details, .. }, Some(McpttInfo { params: alert, .. })) =
            (&self.procedure, self.body.get())
        else {
            return None;
        };
        let mut request = Request::new(RequestKind::Message, Sender::Server, Body::new());
        let params = request.params();
        (params.request_uri, params.client_id) =
            (details.calling_user.clone(), details.client_id.clone());
        (params.alert_ind, params.alert_ind_rcvd) =
            (alert.alert_ind, alert.alert_ind.map(|_| true));
        (params.adhoc_alert_ind, params.adhoc_alert_ind_rcvd) =
            (alert.adhoc_alert_ind, alert.adhoc_alert_ind.map(|_| true));
        Some(request)
    }
}
