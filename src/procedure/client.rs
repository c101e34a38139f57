//! One user on one client, who starts every request.

use super::ad_hoc::AdHocCall;
use super::alert::AlertRequest;
use super::call::{Draft, WithDraft};
use super::group::{Chat, GroupCall, GroupKind, Prearranged};
use super::outgoing::{Request, Response};
use super::private::{FirstToAnswerCall, PrivateCall};
use super::publish::{AffiliationRequest, AliasActivation, ServiceAuthorisation};
use super::recognise::{Callee, Participants, Procedure, RequestKind};
use super::refer::Refer;
use super::regroup::RegroupRequest;
use super::remote::Remote;
use super::request::{FOR_EVER, Sender};
use super::rule::{broken, needed};
use super::topic::Topic;
use super::update::CallUpdate;
use crate::error::Result;
use crate::model::location::Report;
use crate::model::mcptt_info::RequestType;
use crate::model::{
    AmbientType, ConferenceInfo, Document, LocationInfo, Outcome, Presence, SessionType, Token, Uri,
};
use crate::priority::Priority;
use crate::sip::{Fields, Priorities};
use crate::{Body, Referral};

/// An MCPTT user on one client. It holds no state of any call.
///
/// ```
/// use mcptt_codec::procedure::Client;
///
/// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
/// let invite = alice.prearranged_call("sip:fire-north@mcptt.example").emergency().into_request()?;
///
/// assert!(Client::new("urn:uuid:6f1c", "sip:alice@mcptt.example").is_err());
/// assert!(alice.private_call("").into_request().is_err());
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Client {
    pub(super) user: Uri,
    pub(super) client_id: String,
    priorities: Priorities,
}

impl Client {
    /// `user` is the MCPTT ID, and `client_id` the MCPTT client ID, a URN (TS 24.379 4.10).
    ///
    /// # Errors
    /// If either is empty, or looks like the other.
    pub fn new(user: impl Into<Uri>, client_id: impl Into<String>) -> Result<Self> {
        let user = needed(Some(&user.into()), "4.2", "the MCPTT ID")?;
        let client_id = needed(
            Some(&client_id.into().trim().to_owned()),
            "4.10",
            "the MCPTT client ID",
        )?;
        let has_scheme = |text: &str, scheme: &str| text.to_ascii_lowercase().starts_with(scheme);
        if has_scheme(user.as_str(), "urn:") || has_scheme(&client_id, "sip:") {
            return Err(broken(
                "4.10",
                "the MCPTT ID and the MCPTT client ID are swapped",
            ));
        }
        Ok(Self {
            user,
            client_id,
            priorities: Priorities::default(),
        })
    }

    /// Takes the values of `Resource-Priority` from the service configuration.
    #[must_use]
    pub fn with_priorities(self, priorities: Priorities) -> Self {
        Self { priorities, ..self }
    }

    /// The MCPTT ID.
    pub fn user(&self) -> &Uri {
        &self.user
    }

    fn own<Builder: WithDraft>(&self, mut builder: Builder) -> Builder {
        builder.draft().priorities = self.priorities.clone();
        builder
    }

    fn draft(&self, request_uri: Option<Uri>) -> Draft {
        let mut draft = Draft {
            priorities: self.priorities.clone(),
            ..Draft::default()
        };
        (draft.params().request_uri, draft.params().client_id) =
            (request_uri, Some(self.client_id.clone()));
        draft
    }

    /// Asks for service authorisation.
    pub fn authorisation(&self, token: impl Into<Token>) -> ServiceAuthorisation {
        ServiceAuthorisation::new(token, &self.client_id)
    }

    /// Sets all the groups that this client is affiliated to. `publish_id` comes back in the NOTIFY.
    pub fn affiliation(
        &self,
        groups: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> AffiliationRequest {
        AffiliationRequest::new(&self.user, &self.client_id, groups, publish_id)
    }

    /// Sets all the functional aliases that the user has active. `publish_id` comes back in the NOTIFY.
    pub fn alias_activation(
        &self,
        aliases: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> AliasActivation {
        AliasActivation::new(&self.user, &self.client_id, aliases, publish_id)
    }

    /// A SUBSCRIBE that lasts until it is ended (9.2.1.3, 9A.2.1.3, 10.1.3.2).
    ///
    /// # Errors
    /// If a group's identity is empty.
    pub fn subscribe(&self, topic: &Topic) -> Result<Request> {
        let mut draft = Draft::default();
        draft.params().request_uri = Some(self.user.clone());
        let (kind, event, media_type) = match topic {
            Topic::Participants(group) => {
                draft.params().request_uri = Some(group.clone());
                (
                    RequestKind::ConferenceSubscribe,
                    "conference",
                    ConferenceInfo::MEDIA_TYPE,
                )
            }
            _ => (
                RequestKind::PresenceSubscribe,
                "presence",
                Presence::MEDIA_TYPE,
            ),
        };
        draft.params().request_type =
            (*topic == Topic::Aliases).then_some(RequestType::FunctionalAliasStatusDetermination);
        Ok(draft
            .into_request(kind)?
            .with_header("Event", event)
            .with_header("Accept", media_type)
            .with_header("Expires", FOR_EVER))
    }

    /// Calls a prearranged group.
    pub fn prearranged_call(&self, group: impl Into<Uri>) -> GroupCall<Prearranged> {
        self.own(GroupCall::prearranged(group, &self.client_id))
    }

    /// Starts or joins a chat group's session.
    pub fn chat_call(&self, group: impl Into<Uri>) -> GroupCall<Chat> {
        self.own(GroupCall::chat(group, &self.client_id))
    }

    /// Calls one user.
    pub fn private_call(&self, user: impl Into<Uri>) -> PrivateCall {
        self.own(PrivateCall::to_user(user))
    }

    /// Calls whoever has a functional alias active.
    pub fn private_call_to_alias(&self, alias: impl Into<Uri>) -> PrivateCall {
        self.own(PrivateCall::to_alias(alias))
    }

    /// Calls several users, of whom the first to answer gets the call.
    ///
    /// # Errors
    /// If there are none.
    pub fn first_to_answer_call(&self, callee: Callee) -> Result<FirstToAnswerCall> {
        match callee {
            Callee::User(user) => FirstToAnswerCall::to_users([user]),
            Callee::Users(users) => FirstToAnswerCall::to_users(users),
            Callee::Alias(alias) => Ok(FirstToAnswerCall::to_alias(alias)),
        }
    }

    /// Calls an ad hoc group. `FollowingAlert` and `OfGroup` also need [`AdHocCall::group_id`].
    ///
    /// # Errors
    /// If the users or criteria are none, or a criterion is blank or holds a comma.
    pub fn ad_hoc_call(&self, participants: Participants) -> Result<AdHocCall> {
        Ok(self.own(match participants {
            Participants::Users(users) => AdHocCall::with_participants(users, &self.client_id)?,
            Participants::Criteria(criteria) => {
                AdHocCall::with_criteria(criteria, &self.client_id)?
            }
            Participants::FollowingAlert => AdHocCall::following_alert("", &self.client_id),
            Participants::OfGroup => AdHocCall::new(&self.client_id),
        }))
    }

    /// Listens to `user`, or lets that user listen (F.1.3 items 2e and 19a).
    ///
    /// # Errors
    /// If the user's identity is empty.
    pub fn ambient_listening(&self, user: impl Into<Uri>, kind: AmbientType) -> Result<Request> {
        let mut draft = Draft {
            invited: vec![user.into()],
            ..Draft::new(SessionType::AmbientListening)
        };
        draft.params().ambient_listening_type = Some(kind);
        // The listened-to client answers without its user.
        Ok(draft
            .into_request(RequestKind::OriginatingInvite)?
            .with_header("Priv-Answer-Mode", "Auto"))
    }

    /// The REFER for a call in a pre-established session (10.1.2.2.2.1, 11.1.1.2.2.1).
    ///
    /// `target_dialog` is the value of `Target-Dialog` that names that session (RFC 4538).
    ///
    /// # Errors
    /// If an identity is empty, or as for [`Refer::new`].
    pub fn refer(&self, mut referral: Referral, target_dialog: &str) -> Result<Request> {
        needed(
            Some(&referral.target),
            "10.1.2.2.2.1 step 3",
            "the entry's URI",
        )?;
        let priority = Priority::of(&referral.body);
        if priority > Priority::Normal {
            referral.headers.push((
                "Resource-Priority".into(),
                self.priorities.of(priority).to_string(),
            ));
        }
        let Refer { body, refer_to } = Refer::new(&referral)?;
        let mut request = Request::from_client(RequestKind::Refer, body, &self.priorities)?;
        request.headers.push("Refer-To", format!("<{refer_to}>"));
        let fields = [
            ("Refer-Sub", "false"),
            ("Supported", "norefersub"),
            ("Require", "multiple-refer"),
            ("Target-Dialog", target_dialog),
        ];
        request.headers.extend(fields);
        Ok(request)
    }

    /// Changes the priority of a group call. Give the body that it makes to [`Self::re_invite`].
    pub fn update(&self, kind: GroupKind, group: impl Into<Uri>) -> CallUpdate {
        CallUpdate::new(kind, group, &self.client_id)
    }

    /// Starts or ends the emergency of a private call. Give the body that it makes to [`Self::re_invite`].
    pub fn update_private(&self) -> CallUpdate {
        let mut draft = self.draft(None);
        draft.params().session_type = Some(SessionType::Private);
        CallUpdate { draft }
    }

    /// The re-INVITE with the body of a [`CallUpdate`].
    ///
    /// # Errors
    /// If an identity is empty, or a private call is to be an imminent peril call.
    pub fn re_invite(&self, update: Body) -> Result<Request> {
        Request::from_client(RequestKind::ReInvite, update, &self.priorities)
    }

    /// The 200 to an INVITE with these fields. In a private or first-to-answer call it names the user. Add the SDP answer.
    pub fn accept(&self, call: &Procedure, request: &Fields) -> Response {
        match call {
            Procedure::IncomingCall {
                session_type: Some(SessionType::Private | SessionType::FirstToAnswer),
                ..
            } => Response::to_invite(request).with_called_user(&self.user),
            _ => Response::to_invite(request),
        }
    }

    /// Raises an emergency alert to a group, with no call.
    pub fn alert(&self, group: impl Into<Uri>, location: Report) -> AlertRequest {
        AlertRequest::raising(self.draft(Some(group.into())), location)
    }

    /// Cancels the user's own alert, or that of `originator`.
    pub fn cancel_alert(&self, group: impl Into<Uri>, originator: Option<Uri>) -> AlertRequest {
        AlertRequest::cancelling(self.draft(Some(group.into())), originator)
    }

    /// The MESSAGE with a location report (13.3.4.2).
    pub fn location_report(&self, report: Report) -> Request {
        Request::new(
            RequestKind::Message,
            Sender::Client,
            Body::new().with(LocationInfo::from(report)),
        )
    }

    /// The MESSAGE that asks something of the client of `user`.
    ///
    /// # Errors
    /// If an identity is empty.
    pub fn ask(&self, user: impl Into<Uri>, request: &Remote) -> Result<Request> {
        let mut draft = Draft {
            invited: vec![user.into()],
            ..self.draft(None)
        };
        request.write_request(draft.params());
        draft.into_request(RequestKind::Message)
    }

    /// The MESSAGE that tells `user` what has come of such a request.
    ///
    /// # Errors
    /// If an identity is empty.
    pub fn reply(
        &self,
        user: impl Into<Uri>,
        request: &Remote,
        outcome: Outcome,
    ) -> Result<Request> {
        let mut draft = Draft {
            invited: vec![user.into()],
            ..self.draft(None)
        };
        request.write_response(outcome, draft.params());
        draft.into_request(RequestKind::Message)
    }

    /// Joins groups into the temporary group `regroup`, with the configuration of `preconfigured`.
    ///
    /// # Errors
    /// If there are no groups.
    pub fn regroup_groups(
        &self,
        regroup: impl Into<Uri>,
        preconfigured: impl Into<Uri>,
        groups: impl IntoIterator<Item: Into<Uri>>,
    ) -> Result<RegroupRequest> {
        RegroupRequest::of_groups(regroup, preconfigured, groups, &self.client_id)
    }

    /// Joins users in the same way.
    ///
    /// # Errors
    /// If there are no users.
    pub fn regroup_users(
        &self,
        regroup: impl Into<Uri>,
        preconfigured: impl Into<Uri>,
        users: impl IntoIterator<Item: Into<Uri>>,
    ) -> Result<RegroupRequest> {
        RegroupRequest::of_users(regroup, preconfigured, users, &self.client_id)
    }

    /// Removes a regroup of either kind.
    pub fn remove_regroup(&self, regroup: impl Into<Uri>) -> RegroupRequest {
        RegroupRequest::removal(regroup, &self.client_id)
    }
}
