//! What the originating participating function changes in a body.

use super::outgoing::Request;
use super::recognise::RequestKind;
use super::request::Sender;
use super::rule::broken;
use super::target::{check_one_group, is_to_user};
use crate::Body;
use crate::error::Result;
use crate::model::location::{LocationItem, Report};
use crate::model::mcptt_info::Params;
use crate::model::{AnyDocument, Document, LocationInfo, McpttInfo, ResourceLists, Uri};
use crate::sip::{Fields, Hop, is_same_uri};

/// A client's call or alert on its way to the controlling function (TS 24.379 17.3.2.1.1).
///
/// It asserts the caller, and drops an access token, what only a server may assert, and the list of a call that follows an ad hoc alert. The functional
/// alias and the location are dropped unless a method allows them; the location of an emergency alert
/// always stays. A part that [could not be read](crate::Part::is_unreadable) is dropped, since it
/// could not be checked. Everything else is forwarded, known or not, and stays encrypted if it came so.
///
/// ```
/// use mcptt_codec::model::McpttInfo;
/// use mcptt_codec::procedure::{Forward, GroupCall};
///
/// let received = GroupCall::prearranged("sip:fire-north@mcptt.example", "urn:uuid:6f1c")
///     .functional_alias("sip:chief@mcptt.example")
///     .into_body();
/// let body = Forward::new(received, "sip:alice@mcptt.example")
///     .active_aliases(["sip:driver@mcptt.example"])
///     .into_body()?;
///
/// let params = &body.get::<McpttInfo>().unwrap().params;
/// assert_eq!(params.calling_user_id, Some("sip:alice@mcptt.example".into()));
/// assert_eq!(params.functional_alias_uri, None);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Forward {
    body: Body,
    caller: Uri,
    active_aliases: Vec<Uri>,
    allows_location: bool,
    known_location: Option<Report>,
    allows_forced_answer: bool,
    entry_headers: Fields,
}

/// All that a client may ask for in a REFER's entry, where no IMS has checked what it wrote.
const OF_AN_ENTRY: [&str; 3] = ["Resource-Priority", "Answer-Mode", "Priv-Answer-Mode"];

impl Forward {
    /// `caller` is the MCPTT ID that is bound to the request's `P-Asserted-Identity`.
    pub fn new(body: Body, caller: impl Into<Uri>) -> Self {
        Self {
            body,
            caller: caller.into(),
            active_aliases: Vec::new(),
            allows_location: false,
            known_location: None,
            allows_forced_answer: false,
            entry_headers: Fields::new(),
        }
    }

    /// The caller's active aliases. Any other that the request or its location report claims is dropped (step 15).
    /// They are compared as SIP URIs.
    pub fn active_aliases(self, aliases: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self {
            active_aliases: aliases
                .into_iter()
                .map(|alias| alias.as_ref().into())
                .collect(),
            ..self
        }
    }

    /// Copies the caller's location report, for a user whose profile allows that (step 17).
    ///
    /// The step also needs an implicit floor request, so an SDP offer that has media but no `mc_implicit_request`
    /// still drops the report. With no such offer, as in most REFERs, call this only if the session has that request.
    pub fn allow_location(self) -> Self {
        Self {
            allows_location: true,
            ..self
        }
    }

    /// The server's own knowledge of the location. It is sent if the request has no report, and one would be copied.
    pub fn fallback_location(self, report: Report) -> Self {
        Self {
            known_location: Some(report),
            ..self
        }
    }

    /// Copies `Priv-Answer-Mode`, for a user who may have a call answered without the called user's consent.
    pub fn allow_forced_answer(self) -> Self {
        Self {
            allows_forced_answer: true,
            ..self
        }
    }

    /// For a REFER, the headers of its entry. Only `Resource-Priority` and the answer modes are taken from them.
    pub fn entry_headers(self, headers: &[(String, String)]) -> Self {
        let is_allowed = |(name, _): &&(String, String)| {
            OF_AN_ENTRY
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        Self {
            entry_headers: headers.iter().filter(is_allowed).cloned().collect(),
            ..self
        }
    }

    /// The request to send on, with those of the received request's `headers` that its [`Hop`] copies. A REFER
    /// becomes an INVITE. Add the server's own SDP offer to an INVITE.
    /// fields of its entry and its own. Add the server's own SDP offer to an INVITE.
    ///
    /// # Errors
    /// As for [`Self::into_body`].
    pub fn into_request(self, kind: RequestKind, headers: &Fields) -> Result<Request> {
        let is_allowed = |(name, _): &(&str, &str)| {
            self.allows_forced_answer || !name.eq_ignore_ascii_case("Priv-Answer-Mode")
        };
        let headers: Fields = headers
            .iter()
            .chain(self.entry_headers.iter())
            .filter(is_allowed)
            .collect();
        let next_kind = if kind == RequestKind::Refer {
            RequestKind::OriginatingInvite
        } else {
            kind
        };
        let mut request = Request::new(next_kind, Sender::Server, self.into_body()?).without_sdp();
        let hop = if is_to_user(request.params()) {
            Hop::PrivateToControlling
        } else {
            Hop::ToControlling
        };
        for (name, value) in headers.copied(hop).iter() {
            // A REFER may have a field twice, in its entry and in its own head.
            if !request.headers.all(name).any(|earlier| earlier == value) {
                request.headers.push(name, value);
            }
        }
        if kind == RequestKind::Refer {
            request.headers.push("Supported", "tdialog");
        }
        Ok(request)
    }

    /// The body to send on. Replace its SDP with the server's own offer.
    ///
    /// # Errors
    /// If the request has no mcptt-info body, or names two groups.
    pub fn into_body(self) -> Result<Body> {
        let mut body = self.body;
        let may_talk_at_once = body.sdp().is_none_or(may_ask_for_the_floor);
        let info = body
            .get_mut::<McpttInfo>()
            .ok_or_else(|| broken("17.3.2.1.1", "the request has no mcptt-info body"))?;
        let params = &mut info.params;
        check_one_group(params)?;
        drop_assertions(params);
        params.calling_user_id = Some(self.caller);
        params
            .functional_alias_uri
            .take_if(|alias| !is_among(alias, &self.active_aliases));
        let follows_alert = params.adhoc_grp_emg_alert_grp_ind == Some(true);
        let keeps_location = self.allows_location && may_talk_at_once
            || params.alert_ind == Some(true)
            || params.adhoc_alert_ind == Some(true);

        body.retain(|part| match part.get::<LocationInfo>() {
            _ if part.is_unreadable() => false,
            Some(location) => keeps_location && location.report().is_some(),
            None if part.is(LocationInfo::MEDIA_TYPE) => keeps_location,
            None => !(follows_alert && part.is(ResourceLists::MEDIA_TYPE)),
        });
        body.each_document_mut(&mut |document| {
            drop_claims(document, &self.active_aliases);
            // A number out of range in a location report must not stop an emergency call here.
            document.pass_on_as_received();
        });
        if keeps_location && body.part(LocationInfo::MEDIA_TYPE).is_none() {
            body.extend(self.known_location.map(LocationInfo::from));
        }
        Ok(body)
    }
}

fn is_among(alias: &Uri, active: &[Uri]) -> bool {
    active
        .iter()
        .any(|other| is_same_uri(alias.as_str(), other.as_str()))
}

/// Whether an offer has an implicit floor request (TS 24.379 6.4), or describes no media to tell by.
fn may_ask_for_the_floor(sdp: &[u8]) -> bool {
    let sdp = String::from_utf8_lossy(sdp);
    let mut parameters = sdp
        .lines()
        .filter_map(|line| line.strip_prefix("a=fmtp:"))
        .flat_map(|line| line.split([' ', ';']));
    parameters.any(|parameter| parameter.trim() == "mc_implicit_request")
        || !sdp.lines().any(|line| line.starts_with("m="))
}

/// Drops what F.1.3 has only a server say. The next hop would believe it of this one.
fn drop_assertions(params: &mut Params) {
    // It has been checked to name no other group than the request URI.
    let group = params.calling_group_id.take();
    params.request_uri = params.request_uri.take().or(group);
    // A client names a third user in a request about another call.
    if params.request_type.is_none() && params.response_type.is_none() {
        params.called_party_id = None;
    }
    for indicator in [
        &mut params.required,
        &mut params.alert_ind_rcvd,
        &mut params.emergency_ind_rcvd,
        &mut params.adhoc_alert_ind_rcvd,
        &mut params.adhoc_emergency_ind_rcvd,
        &mut params.affiliation_required,
        &mut params.emergency_alert_area_ind,
        &mut params.group_geo_area_ind,
    ] {
        *indicator = None;
    }
    (params.mc_org, params.floor_state, params.mkfc_gktps) = (None, None, None);
    (params.preconfigured_group_id, params.used_priority) = (None, None);
    params.non_acknowledged_users.clear();
}

/// Drops the token, which is for this server alone, and what could not be checked or is not true.
fn drop_claims(document: &mut AnyDocument, active_aliases: &[Uri]) {
    macro_rules! drop_token {
        ($info:expr) => {{
            $info.params.access_token = None;
            for extensions in [&mut $info.extensions, &mut $info.params.extensions] {
                extensions.drop_unread_and(|name| name.ends_with("access-token"));
            }
        }};
    }
    match document {
        AnyDocument::McpttInfo(info) => drop_token!(info),
        AnyDocument::McvideoInfo(info) => drop_token!(info),
        AnyDocument::McdataInfo(info) => drop_token!(info),
        AnyDocument::LocationInfo(location) => {
            for item in &mut location.items {
                if let LocationItem::Report(report) = item {
                    report
                        .current_location
                        .functional_aliases
                        .retain(|alias| is_among(alias, active_aliases));
                }
            }
        }
        _ => {}
    }
}

/// What is left of a called client's response once `user`'s server has dropped all that it cannot vouch for.
pub(super) fn vetted_response(mut body: Body, user: Uri) -> Body {
    body.retain(|part| !part.is(ResourceLists::MEDIA_TYPE) && !part.is(LocationInfo::MEDIA_TYPE));
    body.each_document_mut(&mut |document| drop_claims(document, &[]));
    if let Some(McpttInfo { params, .. }) = body.get_mut() {
        drop_assertions(params);
        (
            params.request_uri,
            params.calling_user_id,
            params.called_party_id,
        ) = (None, None, Some(user));
    }
    body
}

/// A 2xx response on its way back to the client: without `MKFC-GKTPs` (TS 24.379 17.3.2.1.1).
pub fn forward_response(mut body: Body) -> Body {
    if let Some(info) = body.get_mut::<McpttInfo>() {
        info.params.mkfc_gktps = None;
    }
    body
}
