//! One user on one client.

use std::marker::PhantomData;

use super::build::*;
use super::incoming::Incoming;
use super::outgoing::Message;
use super::recognise::Recognised;
use super::role::{Method, Party, Role};
use super::rule::{at_least_one, broken, needed};
use super::terms::{
    Callee, Commencement, GroupKind, Participants, Remote, Standing, Standings, Subject, Topic,
};
use crate::Body;
use crate::error::Result;
use crate::model::location::Report;
use crate::model::mcptt_info::{ReleaseReason, RequestType};
use crate::model::poc_settings::AnswerMode;
use crate::model::regroup::{self, Action};
use crate::model::{
    AffiliationCommand, AmbientType, AnyDocument, LocationInfo, Outcome, ProfileIndex, Regroup,
    SessionType, Token, Uri, affiliation_command,
};
use crate::sip::{Fields, Priorities};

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
    pub(super) party: Party,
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
        Ok(Self::unchecked(user, client_id))
    }

    pub(super) fn unchecked(user: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        let user = user.into();
        Self {
            party: Party {
                user: Some(user.clone()),
                ..Party::default()
            },
            user,
            client_id: client_id.into(),
        }
    }

    /// Takes the values of `Resource-Priority` from the service configuration.
    #[must_use]
    pub fn with_priorities(mut self, priorities: Priorities) -> Self {
        self.party.priorities = Some(priorities);
        self
    }

    /// The MCPTT ID.
    pub fn user(&self) -> &Uri {
        &self.user
    }

    /// Recognises a request from the user's server. No combination of indicators is refused.
    ///
    /// # Errors
    /// If it lacks what its procedure needs. The error names the clause, and has the answer and the priority.
    pub fn receive(&self, method: &str, headers: &Fields, body: Body) -> Result<Incoming> {
        Ok(Incoming::new(
            Recognised::of(Role::Client, Method::of(method, headers), headers, body)?,
            &self.party,
        ))
    }

    /// The same for a re-INVITE in a pre-established session that has no call. It is a new call even if it has
    /// indicators that are false, which would otherwise make it a cancellation (10.1.1.2.2.2).
    ///
    /// # Errors
    /// As for [`Self::receive`].
    pub fn receive_in_idle_session(&self, headers: &Fields, body: Body) -> Result<Incoming> {
        let is_a_call = super::recognise::params_of(&body).calling_user_id.is_some();
        let method = if is_a_call {
            Method::Invite
        } else {
            Method::ReInvite
        };
        Ok(Incoming::new(
            Recognised::of(Role::Client, method, headers, body)?,
            &self.party,
        ))
    }

    fn draft(&self, method: Method) -> Draft {
        Draft::new(&self.party, Role::Client, method)
    }

    fn identified(&self, method: Method, request_uri: Option<Uri>) -> Draft {
        self.draft(method).with(|params| {
            params.request_uri = request_uri;
            params.client_id = Some(self.client_id.clone());
        })
    }

    pub(super) fn in_group(&self, method: Method, kind: GroupKind, group: impl Into<Uri>) -> Draft {
        let session_type = if kind == GroupKind::Chat {
            SessionType::Chat
        } else {
            SessionType::Prearranged
        };
        self.identified(method, Some(group.into()))
            .with(|params| params.session_type = Some(session_type))
    }

    pub(super) fn to_users(
        &self,
        session_type: SessionType,
        users: impl IntoIterator<Item: Into<Uri>>,
        is_alias: Option<bool>,
    ) -> Draft {
        self.draft(Method::Invite).listing(users).with(|params| {
            params.session_type = Some(session_type);
            params.call_to_functional_alias_ind = is_alias;
        })
    }
}

/// # Registration and presence
impl Client {
    /// Asks for service authorisation (7.2.1, 7.2.2).
    pub fn authorisation(&self, token: impl Into<Token>) -> ServiceAuthorisation {
        ServiceAuthorisation {
            draft: self
                .identified(Method::Register, None)
                .with(|params| params.access_token = Some(token.into())),
        }
    }

    /// Asks a partner system, whose token this is, to let the user migrate with this user profile (7A.2.1).
    pub fn migration(
        &self,
        token: impl Into<Token>,
        user_profile_index: u64,
    ) -> ServiceAuthorisation {
        let draft = self.draft(Method::Register).with(|params| {
            params.access_token = Some(token.into());
            params.request_uri = Some(self.user.clone());
            params.selected_user_profile_index = Some(ProfileIndex::new(user_profile_index));
        });
        ServiceAuthorisation { draft }
    }

    /// Sets the service settings of a user who is authorised already (7.2.3).
    pub fn settings(
        &self,
        answer_mode: AnswerMode,
        user_profile_index: Option<u64>,
    ) -> ServiceAuthorisation {
        ServiceAuthorisation {
            draft: self.identified(Method::Publish, Some(self.user.clone())),
        }
        .settings(answer_mode, user_profile_index)
    }

    /// Removes the settings, and so logs off (7.2.1A step 4). Add the publication's `SIP-If-Match`.
    pub fn log_off(&self) -> Builder {
        self.identified(Method::Publish, Some(self.user.clone()))
            .with_fields([("Event", "poc-settings"), ("Expires", "0")])
            .end()
    }

    /// Sets all the groups that this client is affiliated to. `publish_id` comes back in the NOTIFY.
    pub fn affiliation(
        &self,
        groups: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> AffiliationRequest {
        let affiliations = groups
            .into_iter()
            .map(|group| Standing::new(&self.user, &self.client_id, group))
            .collect();
        let standings = Standings {
            affiliations,
            publish_id: Some(publish_id.into()),
            ..Standings::new(Subject::Affiliations, &self.user)
        };
        AffiliationRequest {
            draft: of_publication(self.draft(Method::Publish), &standings, &self.client_id),
        }
    }

    /// Sets all the functional aliases that the user has active. `publish_id` comes back in the NOTIFY.
    pub fn alias_activation(
        &self,
        aliases: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> AliasActivation {
        let aliases = aliases
            .into_iter()
            .map(|alias| Standing::new(&self.user, &self.client_id, alias))
            .collect();
        let standings = Standings {
            aliases,
            publish_id: Some(publish_id.into()),
            ..Standings::new(Subject::Aliases, &self.user)
        };
        AliasActivation {
            draft: of_publication(self.draft(Method::Publish), &standings, &self.client_id),
        }
    }

    /// Asks another user to join some groups and leave others (9.2.1.4).
    pub fn affiliation_command(
        &self,
        user: impl Into<Uri>,
        affiliate: &[Uri],
        de_affiliate: &[Uri],
    ) -> Builder {
        let groups =
            |groups: &[Uri]| (!groups.is_empty()).then(|| affiliation_command::Groups::new(groups));
        let command = AffiliationCommand {
            affiliate: groups(affiliate),
            de_affiliate: groups(de_affiliate),
            ..Default::default()
        };
        self.draft(Method::Message)
            .with(|params| params.request_uri = Some(user.into()))
            .with_part(command)
            .end()
    }

    /// Binds an active alias to these groups or, with `binds` false, unbinds it (9A.4.2.1).
    pub fn alias_binding(
        &self,
        binds: bool,
        alias: impl Into<Uri>,
        groups: impl IntoIterator<Item: Into<Uri>>,
    ) -> Builder {
        let draft = self
            .identified(Method::Message, None)
            .listing(groups)
            .with(|params| {
                params.request_type = Some(RequestType::FaGroupBindingReq);
                params.binding_ind = Some(binds);
                *if binds {
                    &mut params.binding_fa_uri
                } else {
                    &mut params.unbinding_fa_uri
                } = Some(alias.into());
            });
        draft.end()
    }

    /// Subscribes to the user's own state, or to a group's.
    pub fn subscription(&self, topic: &Topic) -> Subscription {
        Subscription::new(self.draft(Method::Subscribe), topic, Some(&self.user))
    }
}

/// # Calls
impl Client {
    /// Calls a prearranged group.
    pub fn prearranged_call(&self, group: impl Into<Uri>) -> GroupCall<Prearranged> {
        GroupCall {
            draft: self.in_group(Method::Invite, GroupKind::Prearranged, group),
            kind: PhantomData,
        }
    }

    /// Starts or joins a chat group's session.
    pub fn chat_call(&self, group: impl Into<Uri>) -> GroupCall<Chat> {
        GroupCall {
            draft: self.in_group(Method::Invite, GroupKind::Chat, group),
            kind: PhantomData,
        }
    }

    /// Calls one user.
    pub fn private_call(&self, user: impl Into<Uri>) -> PrivateCall {
        let draft = self.to_users(SessionType::Private, [user], None);
        // 11.1.1.2.1.1 step 14B
        PrivateCall {
            draft: draft.with(|params| params.forwarding_sequence_number = Some(0)),
        }
    }

    /// Calls whoever has a functional alias active. Expect a 300, and then make the call [`PrivateCall::redirected`].
    pub fn private_call_to_alias(&self, alias: impl Into<Uri>) -> PrivateCall {
        PrivateCall {
            draft: self
                .private_call(alias)
                .draft
                .with(|params| params.call_to_functional_alias_ind = Some(true)),
        }
    }

    /// Calls several users, of whom the first to answer gets the call.
    ///
    /// # Errors
    /// If there are none.
    pub fn first_to_answer_call(&self, callee: Callee) -> Result<FirstToAnswerCall> {
        let is_alias = Some(matches!(callee, Callee::Alias(_)));
        let listed = match callee {
            Callee::User(uri) | Callee::Alias(uri) => vec![uri],
            Callee::Users(users) => at_least_one(users, "11.1.1.2.1.1 step 10")?,
        };
        Ok(FirstToAnswerCall {
            draft: self.to_users(SessionType::FirstToAnswer, listed, is_alias),
        })
    }

    /// Calls an ad hoc group. `FollowingAlert` also needs [`AdHocCall::group_id`], and `OfGroup` without it is a rejoin.
    ///
    /// # Errors
    /// If the users or criteria are none, or a criterion is blank or holds a comma.
    pub fn ad_hoc_call(&self, participants: Participants) -> Result<AdHocCall> {
        let mut draft = self
            .identified(Method::Invite, None)
            .with(|params| params.session_type = Some(SessionType::Adhoc));
        match participants {
            Participants::Users(users) => {
                draft = draft.listing(at_least_one(users, "17.2.2.1.1 step 11")?)
            }
            Participants::Criteria(all)
                if all.is_empty()
                    || all
                        .iter()
                        .any(|one| one.trim().is_empty() || one.contains(',')) =>
            {
                return Err(broken(
                    "17.2.2.1.1 step 12",
                    "there must be one or more criteria, none blank or with a comma",
                ));
            }
            Participants::Criteria(all) => {
                draft.params().call_participants_criteria = Some(all.join(","))
            }
            Participants::FollowingAlert => draft.params().adhoc_grp_emg_alert_grp_ind = Some(true),
            Participants::OfGroup => {}
        }
        Ok(AdHocCall { draft })
    }

    /// Listens to `user`, or lets that user listen.
    pub fn ambient_call(&self, user: impl Into<Uri>, kind: AmbientType) -> AmbientCall {
        let draft = self
            .to_users(SessionType::AmbientListening, [user], None)
            .with(|params| params.ambient_listening_type = Some(kind));
        AmbientCall {
            draft: draft.with_fields([Commencement::ForcedAutomatic.header()]),
        }
    }

    /// Changes the priority of a group call.
    pub fn update(&self, kind: GroupKind, group: impl Into<Uri>) -> CallUpdate {
        CallUpdate {
            draft: self.in_group(Method::ReInvite, kind, group),
        }
    }

    /// Starts or ends the emergency of a private call.
    pub fn update_private(&self) -> CallUpdate {
        CallUpdate {
            draft: self
                .identified(Method::ReInvite, None)
                .with(|params| params.session_type = Some(SessionType::Private)),
        }
    }

    /// Adds users to an ad hoc call, and removes others (17.2.6).
    pub fn change_participants(
        &self,
        group: impl Into<Uri>,
        invited: &[Uri],
        removed: &[Uri],
    ) -> Builder {
        let entries = invited
            .iter()
            .map(|user| format!("{user};method=INVITE"))
            .chain(removed.iter().map(|user| format!("{user};method=BYE")));
        let mut draft = self
            .identified(Method::ReInvite, Some(group.into()))
            .listing(entries);
        draft.check(at_least_one(
            invited.iter().chain(removed),
            "17.2.6.1.1 step 2",
        ));
        draft
            .with(|params| params.session_type = Some(SessionType::Adhoc))
            .end()
    }

    /// A BYE, which may say why.
    pub fn release(&self, reason: Option<ReleaseReason>) -> Builder {
        self.draft(Method::Bye).giving(reason).end()
    }

    /// The REFER that leaves the call `session`, in the pre-established session that `target_dialog` names (6.2.4.2).
    pub fn leave(&self, session: impl Into<Uri>, target_dialog: &str) -> Builder {
        let mut draft = self.draft(Method::Refer);
        let refer = refer_request(
            &self.party,
            &format!("{};method=BYE", session.into()),
            target_dialog,
            Message::default(),
        );
        draft.message.headers = draft
            .check(refer)
            .map(|refer| refer.headers)
            .unwrap_or_default();
        draft.end()
    }
}

/// # Messages
impl Client {
    /// Raises an emergency alert to a group, with no call (12.1.1.1).
    pub fn alert(&self, group: impl Into<Uri>, location: Report) -> AlertRequest {
        let mut draft = self
            .identified(Method::Message, Some(group.into()))
            .with(|params| params.alert_ind = Some(true));
        draft.location = Some(location);
        AlertRequest { draft }
    }

    /// Cancels the user's own alert, or that of `originator` (12.1.1.2).
    pub fn cancel_alert(&self, group: impl Into<Uri>, originator: Option<Uri>) -> AlertRequest {
        let draft = self
            .identified(Method::Message, Some(group.into()))
            .with(|params| params.alert_ind = Some(false));
        AlertRequest {
            draft: draft.with(|params| params.originated_by = originator),
        }
    }

    /// Ends the emergency of a group that has no call (12.1.1.5).
    pub fn end_emergency(&self, group: impl Into<Uri>) -> AlertRequest {
        AlertRequest {
            draft: self
                .identified(Method::Message, Some(group.into()))
                .with(|params| params.emergency_ind = Some(false)),
        }
    }

    /// Says where the client is (13.3.4.2).
    pub fn report_location(&self, report: Report) -> Builder {
        self.draft(Method::Message)
            .with_part(LocationInfo::from(report))
            .end()
    }

    /// Reports on an MBMS bearer or an MBS session, by an `MbmsUsage` or an `MbsUsage` (14.3.3.2, 14B.3.3.2, 14B.3.5.2).
    pub fn report_multicast(&self, usage: impl Into<AnyDocument>) -> Builder {
        self.draft(Method::Message)
            .with(|params| params.request_uri = Some(self.user.clone()))
            .with_part(usage)
            .end()
    }

    /// Asks something of the client of `user`. To forward a call that is ringing, use [`Incoming::forward_to`].
    pub fn remote_request(&self, user: impl Into<Uri>, request: &Remote) -> RemoteRequest {
        let mut draft = self.identified(Method::Message, None).listing([user]);
        let written = request.write_request(draft.params());
        draft.check(written);
        RemoteRequest { draft }
    }

    /// Tells `user` what has come of such a request.
    pub fn remote_response(
        &self,
        user: impl Into<Uri>,
        request: &Remote,
        outcome: Outcome,
    ) -> Builder {
        let mut draft = self.identified(Method::Message, None).listing([user]);
        let written = request.write_response(outcome, draft.params());
        draft.check(written);
        draft.end()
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
        let mut params = regroup::Params::new(regroup, Action::Create);
        params.preconfigured_group = Some(preconfigured.into());
        params.groups_for_regroup = Some(regroup::Groups::new(at_least_one(
            groups,
            "16.2.1.1 step 7d",
        )?));
        Ok(self.regroup(params))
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
        let mut params = regroup::Params::new(regroup, Action::Create);
        params.preconfigured_group = Some(preconfigured.into());
        params.users_for_regroup = Some(regroup::Users::new(at_least_one(
            users,
            "16.3.1.1 step 7d",
        )?));
        Ok(self.regroup(params))
    }

    /// Removes a regroup of either kind.
    pub fn remove_regroup(&self, regroup: impl Into<Uri>) -> RegroupRequest {
        self.regroup(regroup::Params::new(regroup, Action::Remove))
    }

    fn regroup(&self, params: regroup::Params) -> RegroupRequest {
        RegroupRequest {
            draft: self.identified(Method::Message, None).with_part(Regroup {
                params: Some(params),
                ..Regroup::default()
            }),
        }
    }
}
