//! One user on one client.

use super::build::*;
use super::incoming::Incoming;
use super::prelude::*;
use super::recognise::params_of;
use super::role::Method::{Bye, Invite, Publish, ReInvite, Register, Subscribe};
use super::terms::*;
use crate::model::affiliation_command::Groups;
use crate::model::poc_settings::AnswerMode;
use crate::model::{AffiliationCommand, ProfileIndex};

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
        let user = needed(&Some(user.into()), "4.2", "the MCPTT ID")?;
        let client_id = client_id.into().trim().to_owned();
        let client_id = needed(&Some(client_id), "4.10", "the MCPTT client ID")?;
        let has_scheme = |text: &str, scheme| text.to_ascii_lowercase().starts_with(scheme);
        ensure! { !has_scheme(user.as_str(), "urn:") && !has_scheme(&client_id, "sip:"), "4.10",
        "the MCPTT ID and the MCPTT client ID are swapped" }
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

    /// The MCPTT client ID.
    pub fn client_id(&self) -> &str {
        &self.client_id
    }

    /// Recognises a request from the user's server. No combination of indicators is refused.
    ///
    /// Give it all the header fields: only the tag of `To` tells a re-INVITE from a new call.
    ///
    /// # Errors
    /// If it lacks what its procedure needs. The error names the clause, and has the answer and the priority.
    pub fn receive(&self, method: &str, headers: &Fields, body: Body) -> Result<Incoming> {
        let method = Method::of(method, headers);
        self.party.hold(Role::Client, method, headers, body).read()
    }

    /// The same for a re-INVITE in a pre-established session that has no call. It is a new call even if it has
    /// indicators that are false, which would otherwise make it a cancellation (10.1.1.2.2.2).
    ///
    /// # Errors
    /// As for [`Self::receive`].
    pub fn receive_in_idle_session(&self, headers: &Fields, body: Body) -> Result<Incoming> {
        let is_a_call = params_of(&body).calling_user_id.is_some();
        let method = if is_a_call { Invite } else { ReInvite };
        self.party.hold(Role::Client, method, headers, body).read()
    }

    fn draft(&self, method: Method) -> Draft {
        Draft::new(&self.party, Role::Client, method)
    }

    fn identified(&self, method: Method) -> Draft {
        with_params! { self.draft(method); client_id: &self.client_id }
    }

    fn message(&self) -> Draft {
        self.identified(Method::Message)
    }

    pub(super) fn in_group(&self, method: Method, kind: GroupKind, group: Uri) -> Draft {
        let session_type = match kind {
            GroupKind::Prearranged => SessionType::Prearranged,
            GroupKind::Chat => SessionType::Chat,
        };
        with_params! { self.identified(method); session_type: session_type, request_uri: group }
    }

    pub(super) fn to_user(&self, session_type: SessionType, user: Uri) -> Draft {
        with_params! { self.draft(Invite).listing([user]); session_type: session_type }
    }
}

/// # Registration and presence
impl Client {
    /// Asks for service authorisation (7.2.1, 7.2.2).
    pub fn authorisation(&self, token: impl Into<Token>) -> ServiceAuthorisation {
        with_params! { self.identified(Register); access_token: token }
    }

    /// Asks a partner system, whose token this is, to let the user migrate with this user profile (7A.2.1).
    pub fn migration(&self, token: impl Into<Token>, profile: u64) -> ServiceAuthorisation {
        with_params! { self.draft(Register);
        access_token: token, request_uri: &self.user, selected_user_profile_index: ProfileIndex::new(profile) }
    }

    /// Sets the service settings of a user who is authorised already (7.2.3).
    pub fn settings(&self, answer_mode: AnswerMode, profile: Option<u64>) -> ServiceAuthorisation {
        let request = with_params! { self.identified(Publish); request_uri: &self.user };
        ServiceAuthorisation::settings(request, answer_mode, profile)
    }

    /// Removes the settings, and so logs off (7.2.1A step 4). Add the publication's `SIP-If-Match`.
    pub fn log_off(&self) -> Builder {
        let fields = [("Event", "poc-settings"), ("Expires", "0")];
        with_params! { self.identified(Publish).with_fields(fields); request_uri: &self.user }
    }

    /// Sets all the groups that this client is affiliated to. `publish_id` comes back in the NOTIFY.
    pub fn affiliation(
        &self,
        groups: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> AffiliationRequest {
        let mut all = Standings::new(Subject::Affiliations, &self.user);
        all.affiliations = self.wanting(groups);
        all.publish_id = Some(publish_id.into());
        of_publication(self.draft(Publish), &all, &self.client_id).end()
    }

    /// Sets all the functional aliases that the user has active. `publish_id` comes back in the NOTIFY.
    pub fn alias_activation(
        &self,
        aliases: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> AliasActivation {
        let mut all = Standings::new(Subject::Aliases, &self.user);
        all.aliases = self.wanting(aliases);
        all.publish_id = Some(publish_id.into());
        of_publication(self.draft(Publish), &all, &self.client_id).end()
    }

    fn wanting<State>(&self, uris: impl IntoIterator<Item: Into<Uri>>) -> Vec<Standing<State>> {
        let standing = |uri| Standing::new(&self.user, &self.client_id, uri);
        uris.into_iter().map(standing).collect()
    }

    /// Asks another user to join some groups and leave others (9.2.1.4).
    pub fn affiliation_command(
        &self,
        user: impl Into<Uri>,
        join: &[Uri],
        leave: &[Uri],
    ) -> Builder {
        let groups = |groups: &[Uri]| (!groups.is_empty()).then(|| Groups::new(groups));
        let command = AffiliationCommand {
            affiliate: groups(join),
            de_affiliate: groups(leave),
            ..Default::default()
        };
        with_params! { self.draft(Method::Message).with_part(command); request_uri: user }
    }

    /// Binds an active alias to these groups or, with `binds` false, unbinds it (9A.4.2.1).
    pub fn alias_binding(
        &self,
        binds: bool,
        alias: impl Into<Uri>,
        groups: impl IntoIterator<Item: Into<Uri>>,
    ) -> BindingRequest {
        let draft: Draft = with_params! { self.message().listing(groups);
        request_type: RequestType::FaGroupBindingReq, binding_ind: binds };
        match binds {
            true => with_params! { draft; binding_fa_uri: alias },
            false => with_params! { draft; unbinding_fa_uri: alias },
        }
    }

    /// Subscribes to the user's own state, or to a group's.
    pub fn subscription(&self, topic: &Topic) -> Subscription {
        Subscription::new(self.draft(Subscribe), topic, Some(&self.user))
    }
}

/// # Calls
impl Client {
    /// Calls a prearranged group.
    pub fn prearranged_call(&self, group: impl Into<Uri>) -> GroupCall<Prearranged> {
        let kind = GroupKind::Prearranged;
        self.in_group(Invite, kind, group.into()).end()
    }

    /// Starts or joins a chat group's session.
    pub fn chat_call(&self, group: impl Into<Uri>) -> GroupCall<Chat> {
        self.in_group(Invite, GroupKind::Chat, group.into()).end()
    }

    /// Calls one user.
    pub fn private_call(&self, user: impl Into<Uri>) -> PrivateCall {
        // 11.1.1.2.1.1 step 14B
        with_params! { self.to_user(SessionType::Private, user.into()); forwarding_sequence_number: 0_u64 }
    }

    /// Calls whoever has a functional alias active. Expect a 300, and then make the call [`PrivateCall::redirected`].
    pub fn private_call_to_alias(&self, alias: impl Into<Uri>) -> PrivateCall {
        with_params! { self.private_call(alias).draft; call_to_functional_alias_ind: true }
    }

    /// Calls several users, of whom the first to answer gets the call.
    ///
    /// # Errors
    /// If there are none.
    pub fn first_to_answer_call(&self, callee: Callee) -> Result<FirstToAnswerCall> {
        let is_alias = matches!(callee, Callee::Alias(_));
        let listed = match callee {
            Callee::User(uri) | Callee::Alias(uri) => vec![uri],
            Callee::Users(users) => at_least_one(users, "11.1.1.2.1.1 step 10")?,
        };
        Ok(with_params! { self.draft(Invite).listing(listed);
        session_type: SessionType::FirstToAnswer, call_to_functional_alias_ind: is_alias })
    }

    /// Calls an ad hoc group. `FollowingAlert` also needs [`AdHocCall::group_id`], and `OfGroup` without it is a
    /// rejoin.
    ///
    /// # Errors
    /// If the users or criteria are none, or a criterion is blank or holds a comma.
    pub fn ad_hoc_call(&self, participants: Participants) -> Result<AdHocCall> {
        use Participants::*;
        let call: Draft =
            with_params! { self.identified(Invite); session_type: SessionType::Adhoc };
        Ok(match participants {
            Users(all) => call.listing(at_least_one(all, "17.2.2.1.1 step 11")?).end(),
            Criteria(all) => {
                ensure! { !all.is_empty() && all.iter().all(|one| !one.trim().is_empty() && !one.contains(',')),
                "17.2.2.1.1 step 12", "there must be one or more criteria, none blank or with a comma" }
                with_params! { call; call_participants_criteria: all.join(",") }
            }
            FollowingAlert => with_params! { call; adhoc_grp_emg_alert_grp_ind: true },
            OfGroup => call.end(),
        })
    }

    /// Listens to `user`, or lets that user listen.
    pub fn ambient_call(&self, user: impl Into<Uri>, kind: AmbientType) -> AmbientCall {
        let draft = self.to_user(SessionType::AmbientListening, user.into());
        with_params! { draft.with_fields([Commencement::ForcedAutomatic.header()]); ambient_listening_type: kind }
    }

    /// Changes the priority of a group call.
    pub fn update(&self, kind: GroupKind, group: impl Into<Uri>) -> CallUpdate {
        self.in_group(ReInvite, kind, group.into()).end()
    }

    /// Starts or ends the emergency of a private call.
    pub fn update_private(&self) -> CallUpdate {
        with_params! { self.identified(ReInvite); session_type: SessionType::Private }
    }

    /// Adds users to an ad hoc call, and removes others (17.2.6).
    pub fn change_participants(
        &self,
        group: impl Into<Uri>,
        add: &[Uri],
        remove: &[Uri],
    ) -> Builder {
        let added = add.iter().map(|user| format!("{user};method=INVITE"));
        let removed = remove.iter().map(|user| format!("{user};method=BYE"));
        let draft = self.identified(ReInvite).listing(added.chain(removed));
        let draft = draft.trying(|_| at_least_one([add, remove].concat(), "17.2.6.1.1").map(drop));
        with_params! { draft; session_type: SessionType::Adhoc, request_uri: group }
    }

    /// A BYE, which may say why.
    pub fn release(&self, reason: Option<ReleaseReason>) -> Builder {
        of_release(self.draft(Bye), reason)
    }

    /// The REFER that leaves the call `session`, in the pre-established session that `target_dialog` names (6.2.4.2).
    pub fn leave(&self, session: impl Into<Uri>, target_dialog: &str) -> Builder {
        let refer_to = format!("{};method=BYE", session.into());
        let write = |it: &mut Draft| {
            ensure! { !refer_to.contains('?'), "6.2.4.2", "a session's identity has no headers" }
            add_refer_fields(&refer_to, target_dialog, &mut it.message)
        };
        self.draft(Method::Refer).trying(write).end()
    }
}

/// # Messages
impl Client {
    /// Raises an emergency alert to a group, with no call (12.1.1.1).
    pub fn alert(&self, group: impl Into<Uri>, location: Report) -> AlertRequest {
        let mut draft = self.message();
        draft.location = Some(location);
        with_params! { draft; request_uri: group, alert_ind: true }
    }

    /// Cancels the user's own alert, or that of `originator` (12.1.1.2).
    pub fn cancel_alert(&self, group: impl Into<Uri>, originator: Option<Uri>) -> AlertRequest {
        let mut draft = self.message();
        draft.params().originated_by = originator;
        with_params! { draft; request_uri: group, alert_ind: false }
    }

    /// Ends the emergency of a group that has no call (12.1.1.5).
    pub fn end_emergency(&self, group: impl Into<Uri>) -> AlertRequest {
        with_params! { self.message(); request_uri: group, emergency_ind: false }
    }

    /// Says where the client is (13.3.4.2).
    pub fn report_location(&self, report: Report) -> Builder {
        let location = LocationInfo::from(report);
        self.draft(Method::Message).with_part(location).end()
    }

    /// Reports on an MBMS bearer or an MBS session, by an `MbmsUsage` or an `MbsUsage` (14.3.3.2, 14B.3.3.2,
    /// 14B.3.5.2).
    pub fn report_multicast(&self, usage: impl Into<AnyDocument>) -> Builder {
        with_params! { self.draft(Method::Message).with_part(usage); request_uri: &self.user }
    }

    /// Asks something of the client of `user`. To forward a call that is ringing, use [`Incoming::forward_to`].
    pub fn remote_request(&self, user: impl Into<Uri>, request: &Remote) -> RemoteRequest {
        let write = |draft: &mut Draft| request.write_request(draft.params());
        self.message().listing([user]).trying(write).end()
    }

    /// Tells `user` what has come of such a request.
    pub fn remote_response(&self, user: impl Into<Uri>, to: &Remote, outcome: Outcome) -> Builder {
        let write = |draft: &mut Draft| to.write_response(outcome, draft.params());
        self.message().listing([user]).trying(write).end()
    }

    /// Tells `user` that no request to call another has followed its warning 175 (11.1.1.2.1.1).
    pub fn forwarding_failure(&self, user: impl Into<Uri>) -> Builder {
        with_params! { self.message().listing([user]);
        response_type: ResponseType::ForwardPrivateCallResponse, forwarding_call_outcome: Outcome::Fail }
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
        let groups = at_least_one(groups, "16.2.1.1 step 7d")?;
        let document = of_regroup(regroup.into(), Some(preconfigured.into()), &groups, &[]);
        Ok(self.message().with_part(document).end())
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
        let users = at_least_one(users, "16.3.1.1 step 7d")?;
        let document = of_regroup(regroup.into(), Some(preconfigured.into()), &[], &users);
        Ok(self.message().with_part(document).end())
    }

    /// Removes a regroup of either kind.
    pub fn remove_regroup(&self, regroup: impl Into<Uri>) -> RegroupRequest {
        let document = of_regroup(regroup.into(), None, &[], &[]);
        self.message().with_part(document).end()
    }
}
