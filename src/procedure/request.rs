//! The header fields of each kind of request, and the requests that need no builder.

use super::outgoing::Request;
use super::recognise::{Area, Procedure, RequestKind};
use super::rule::{broken, needed};
use crate::Body;
use crate::error::Result;
use crate::model::mcptt_info::ReleaseReason;
use crate::model::{McpttInfo, Regroup, ResourceLists, Uri};
use crate::priority::Priority;
use crate::sip::{ACCEPT_CONTACT, Fields, Hop, ICSI, Priorities};

/// What RFC 4028 section 4 recommends.
pub(super) const SESSION_SECONDS: &str = "1800";

/// The `Expires` of a publication or subscription that lasts until it is ended (TS 24.379 9.2.1.2).
pub(super) const FOR_EVER: u32 = u32::MAX;

/// A client prefers a service, and a server asserts it (RFC 6050).
#[derive(Clone, Copy)]
pub(super) enum Sender {
    Client,
    Server,
}

impl Request {
    /// With the fields that every request of its kind has.
    pub(super) fn new(kind: RequestKind, sender: Sender, body: Body) -> Self {
        use RequestKind::*;
        let mut request = Self::bare(kind.method(), body);
        if matches!(kind, OriginatingInvite | TerminatingInvite | Message) {
            request
                .headers
                .extend(ACCEPT_CONTACT.iter().map(|value| ("Accept-Contact", value)));
        }
        if !matches!(kind, ReInvite | Register | Info | Bye | Notify) {
            let name = match sender {
                Sender::Client => "P-Preferred-Service",
                Sender::Server => "P-Asserted-Service",
            };
            request.headers.push(name, ICSI);
        }
        match kind {
            OriginatingInvite | TerminatingInvite | ReInvite => {
                request
                    .headers
                    .extend([("Supported", "timer"), ("Session-Expires", SESSION_SECONDS)]);
                request.with_feature_tags()
            }
            Refer | Register => request.with_feature_tags(),
            _ => request,
        }
    }

    /// A client's request, checked as its server will check it.
    pub(super) fn from_client(
        kind: RequestKind,
        body: Body,
        priorities: &Priorities,
    ) -> Result<Self> {
        check_identities(&body)?;
        let procedure = Procedure::of(&body, kind)?;
        Ok(Self::new(kind, Sender::Client, body).with_resource_priority(&procedure, priorities))
    }

    /// A grave request has its priority's value, and a cancellation the normal one (6.2.8.1.2, 6.2.8.1.12).
    pub(super) fn with_resource_priority(
        self,
        procedure: &Procedure,
        priorities: &Priorities,
    ) -> Self {
        let is_cancellation = matches!(
            procedure,
            Procedure::EmergencyCancellation { .. } | Procedure::ImminentPerilCancellation { .. }
        );
        match procedure.priority() {
            Priority::Normal if !is_cancellation => self,
            priority => self.with_header("Resource-Priority", priorities.of(priority)),
        }
    }

    /// What the terminating participating function sends to its user (TS 24.379 6.3.2.2.5.2), from the request that
    /// it has received. Add the server's own SDP offer to an INVITE.
    ///
    /// It keeps the priority, alert, location and all that it does not know, and drops `MKFC-GKTPs`.
    ///
    /// # Errors
    /// If the body breaks a rule of its procedure, or does not say whom it is for.
    pub fn deliver(kind: RequestKind, headers: &Fields, body: Body) -> Result<Self> {
        Procedure::of(&body, kind)?;
        let user = body
            .get::<McpttInfo>()
            .and_then(|info| info.params.request_uri.as_ref());
        if matches!(kind, RequestKind::TerminatingInvite | RequestKind::Message) {
            needed(user, "6.3.2.2.5.2 step 4", "mcptt-request-uri")?;
        }
        let mut body = super::forward_response(body);
        body.retain(|part| !part.is_unreadable());
        body.each_document_mut(&mut |document| document.pass_on_as_received());
        let mut request = Self::new(kind, Sender::Server, body).without_sdp();
        request.headers.extend(headers.copied(Hop::ToClient).iter());
        let of_its_kind = [
            "Event",
            "Subscription-State",
            "Info-Package",
            "Content-Disposition",
        ];
        if matches!(kind, RequestKind::Notify | RequestKind::Info) {
            request.headers.extend(
                of_its_kind
                    .into_iter()
                    .filter_map(|name| Some((name, headers.get(name)?))),
            );
        }
        Ok(if kind.method() == "INVITE" {
            request.of_a_focus()
        } else {
            request
        })
    }

    /// A BYE that says why, from a client or a server (F.1.3 item 19b).
    pub fn bye(reason: ReleaseReason) -> Self {
        let mut request = Self::bare("BYE", Body::new());
        request.params().release_reason = Some(reason);
        request
    }

    /// The INFO that follows warning 149, with the priority that the call has got (6.3.3.1.18).
    pub fn verdict(asked: Priority, granted: Priority) -> Self {
        Self::info().with_verdict(asked, granted)
    }

    /// The INFO that follows warning 111, with the required members who did not answer (4.8, F.1.3 item 19n).
    pub fn non_acknowledged(users: impl IntoIterator<Item: Into<Uri>>) -> Self {
        let mut request = Self::info();
        request.params().non_acknowledged_users = users.into_iter().map(Into::into).collect();
        request
    }

    /// RFC 6086 section 4.3.1.
    fn info() -> Self {
        let request = Self::bare("INFO", Body::new().with(McpttInfo::default()));
        request
            .with_header("Info-Package", "g.3gpp.mcptt-info")
            .with_header("Content-Disposition", "Info-Package")
    }

    /// A MESSAGE that tells `user` of entering or leaving an area that belongs to `group` (F.1.3 items 19l and 19m).
    pub fn area(user: impl Into<Uri>, area: Area, group: impl Into<Uri>) -> Self {
        let mut request = Self::new(RequestKind::Message, Sender::Server, Body::new());
        let params = request.params();
        (params.request_uri, params.associated_group_id) = (Some(user.into()), Some(group.into()));
        match area {
            Area::EnteredAlertArea | Area::LeftAlertArea => {
                params.emergency_alert_area_ind = Some(area == Area::EnteredAlertArea)
            }
            Area::EnteredGroupArea | Area::LeftGroupArea => {
                params.group_geo_area_ind = Some(area == Area::EnteredGroupArea)
            }
        }
        request
    }
}

fn check_identities(body: &Body) -> Result<()> {
    let params = body.get::<McpttInfo>().map(|info| &info.params);
    let named = params.into_iter().flat_map(|params| {
        [
            &params.request_uri,
            &params.called_party_id,
            &params.associated_group_id,
            &params.originated_by,
            &params.functional_alias_uri,
        ]
    });
    let listed = body
        .get()
        .into_iter()
        .flat_map(ResourceLists::entries)
        .map(|entry| &entry.uri);
    let regroup = body
        .get::<Regroup>()
        .and_then(|regroup| regroup.params.as_ref());
    let groups = regroup
        .iter()
        .flat_map(|params| &params.groups_for_regroup)
        .flat_map(|list| &list.groups);
    let users = regroup
        .iter()
        .flat_map(|params| &params.users_for_regroup)
        .flat_map(|list| &list.users);
    if named
        .flatten()
        .chain(listed)
        .chain(groups)
        .chain(users)
        .any(|uri| uri.as_str().is_empty())
    {
        return Err(broken(
            "F.1.3",
            "the identity of a user, a group or an alias is empty",
        ));
    }
    Ok(())
}
