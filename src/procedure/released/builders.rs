//! The builders that needed no `Client`, and those that ended in their own way.

use crate::procedure::build::*;
use crate::procedure::client::Client;
use crate::procedure::outgoing::Request;
use crate::procedure::prelude::*;
use crate::procedure::terms::{Callee, Commencement, GroupKind, Participants, Remote, Topic};

/// Hides methods from the documentation, and has the compiler say what to use.
macro_rules! superseded {
    ($note:literal: $(impl $(<$generic:ident>)? for $type:ty { $($method:item)* })*) => {$(
        impl $(<$generic>)? $type {
            $(#[doc(hidden)] #[deprecated = $note] $method)*
        }
    )*};
}
pub(super) use superseded;

impl Draft {
    fn into_body(mut self) -> Body {
        self.assemble().body
    }

    /// `Client::refer` adds the priority.
    fn into_referral(mut self) -> Referral {
        let mut call = self.assemble();
        call.headers.remove("Resource-Priority");
        into_referrals(call).remove(0)
    }

    pub(super) fn unchecked(mut self) -> Request {
        let message = self.assemble();
        self.party.request(self.role, self.method, message)
    }
}

fn with_id(client_id: impl Into<String>) -> Client {
    Client::unchecked("", client_id)
}

fn uris(all: impl IntoIterator<Item: Into<Uri>>) -> Vec<Uri> {
    all.into_iter().map(Into::into).collect()
}

superseded! { "start from `Client`":
    impl for GroupCall<Prearranged> {
        pub fn prearranged(group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
            with_id(client_id).prearranged_call(group)
        }
    }
    impl for GroupCall<Chat> {
        pub fn chat(group: impl Into<Uri>, client_id: impl Into<String>) -> Self { with_id(client_id).chat_call(group) }
    }
    impl for GroupCall<GroupKind> {
        pub fn new(kind: GroupKind, group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
            with_id(client_id).in_group(Method::Invite, kind, group.into()).end()
        }
    }
    impl for PrivateCall {
        pub fn to_user(user: impl Into<Uri>) -> Self { with_id("").to_user(SessionType::Private, user.into()).end() }
        pub fn to_alias(alias: impl Into<Uri>) -> Self {
            with_params! { Self::to_user(alias).draft; call_to_functional_alias_ind: true }
        }
    }
    impl for FirstToAnswerCall {
        pub fn to_users(users: impl IntoIterator<Item: Into<Uri>>) -> Result<Self> {
            with_id("").first_to_answer_call(Callee::Users(uris(users)))
        }
        pub fn to_alias(alias: impl Into<Uri>) -> Self {
            with_id("").first_to_answer_call(Callee::Alias(alias.into())).expect("it lists one")
        }
    }
    impl for AdHocCall {
        pub fn with_participants(
            users: impl IntoIterator<Item: Into<Uri>>, client_id: impl Into<String>,
        ) -> Result<Self> {
            with_id(client_id).ad_hoc_call(Participants::Users(uris(users)))
        }
        pub fn with_criteria(
            criteria: impl IntoIterator<Item: Into<String>>, client_id: impl Into<String>,
        ) -> Result<Self> {
            with_id(client_id).ad_hoc_call(Participants::Criteria(criteria.into_iter().map(Into::into).collect()))
        }
        pub fn following_alert(group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
            with_id(client_id).ad_hoc_call(Participants::FollowingAlert).expect("it lists nothing").group_id(group)
        }
    }
    impl for CallUpdate {
        pub fn new(kind: GroupKind, group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
            with_id(client_id).update(kind, group)
        }
    }
    impl for AffiliationRequest {
        pub fn new(
            user: impl Into<Uri>, client_id: impl Into<String>,
            groups: impl IntoIterator<Item: Into<Uri>>, publish_id: impl Into<String>,
        ) -> Self {
            Client::unchecked(user, client_id).affiliation(groups, publish_id)
        }
    }
    impl for AliasActivation {
        pub fn new(
            user: impl Into<Uri>, client_id: impl Into<String>,
            aliases: impl IntoIterator<Item: Into<Uri>>, publish_id: impl Into<String>,
        ) -> Self {
            Client::unchecked(user, client_id).alias_activation(aliases, publish_id)
        }
    }
    impl for ServiceAuthorisation {
        pub fn new(token: impl Into<Token>, client_id: impl Into<String>) -> Self {
            with_id(client_id).authorisation(token)
        }
    }
    impl for RegroupRequest {
        pub fn of_groups(
            regroup: impl Into<Uri>, preconfigured: impl Into<Uri>,
            groups: impl IntoIterator<Item: Into<Uri>>, client_id: impl Into<String>,
        ) -> Result<Self> {
            with_id(client_id).regroup_groups(regroup, preconfigured, groups)
        }
        pub fn of_users(
            regroup: impl Into<Uri>, preconfigured: impl Into<Uri>,
            users: impl IntoIterator<Item: Into<Uri>>, client_id: impl Into<String>,
        ) -> Result<Self> {
            with_id(client_id).regroup_users(regroup, preconfigured, users)
        }
        pub fn removal(regroup: impl Into<Uri>, client_id: impl Into<String>) -> Self {
            with_id(client_id).remove_regroup(regroup)
        }
    }
}

superseded! { "use `into_request`":
    impl<Kind> for GroupCall<Kind> { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for PrivateCall { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for FirstToAnswerCall { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for AdHocCall { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for AffiliationRequest { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for AliasActivation { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for ServiceAuthorisation { pub fn into_body(self) -> Body { self.draft.into_body() } }
    impl for RegroupRequest { pub fn into_body(self) -> Body { self.draft.into_body() } }
}

superseded! { "use `emergency`, which leaves an alert standing":
    impl<Kind> for GroupCall<Kind> { pub fn emergency_during_alert(self) -> Self { self.emergency() } }
    impl for PrivateCall { pub fn emergency_during_alert(self) -> Self { self.emergency() } }
}

superseded! { "name the change by `emergency`, `end_emergency` or their like, and use `into_request`":
    impl for CallUpdate {
        pub fn upgrade_to_emergency(self) -> Body { self.emergency().draft.into_body() }
        pub fn upgrade_to_emergency_alert(self, location: Report) -> Body {
            self.emergency_alert(location).draft.into_body()
        }
        pub fn upgrade_to_emergency_during_alert(self) -> Body { self.upgrade_to_emergency() }
        pub fn upgrade_to_imminent_peril(self) -> Body { self.imminent_peril().draft.into_body() }
        pub fn cancel_emergency(self) -> Body { self.end_emergency().draft.into_body() }
        pub fn cancel_emergency_and_alert(self) -> Body { self.end_emergency_and_alert(None).draft.into_body() }
        pub fn cancel_emergency_and_alert_of(self, originator: impl Into<Uri>) -> Body {
            self.end_emergency_and_alert(Some(originator.into())).draft.into_body()
        }
        pub fn cancel_imminent_peril(self) -> Body { self.end_imminent_peril().draft.into_body() }
    }
    impl for Client {
        pub fn re_invite(&self, update: Body) -> Result<Request> {
            let mut draft = Draft::new(&self.party, Role::Client, Method::ReInvite);
            draft.message.body = update;
            draft.into_request()
        }
    }
}

superseded! { "use `subscription`, `ambient_call`, `report_location`, `remote_request` or `remote_response`":
    impl for Client {
        pub fn subscribe(&self, topic: &Topic) -> Result<Request> { self.subscription(topic).into_request() }
        pub fn ambient_listening(&self, user: impl Into<Uri>, kind: AmbientType) -> Result<Request> {
            self.ambient_call(user, kind).into_request()
        }
        pub fn location_report(&self, report: Report) -> Request { self.report_location(report).draft.unchecked() }
        pub fn ask(&self, user: impl Into<Uri>, request: &Remote) -> Result<Request> {
            self.remote_request(user, request).into_request()
        }
        pub fn reply(&self, user: impl Into<Uri>, request: &Remote, outcome: Outcome) -> Result<Request> {
            self.remote_response(user, request, outcome).into_request()
        }
    }
}

/// A REFER's body, and the `cid:` URL for its `Refer-To`.
#[deprecated = "use `by_refer` on a call"]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refer {
    pub body: Body,
    pub refer_to: String,
}

superseded! { "use `by_refer` on a call":
    impl for Refer {
        pub fn new(referral: &Referral) -> Result<Self> {
            let (list, refer_to) = list_of(std::slice::from_ref(referral))?;
            Ok(Self { body: Body::new().with(list), refer_to })
        }
    }
    impl for GroupCall<Chat> {
        pub fn into_referral(self) -> Referral { self.draft.into_referral() }
    }
    impl for PrivateCall {
        pub fn into_referral(self, commencement: Option<Commencement>) -> Referral {
            commencement.into_iter().fold(self, Self::commencement).draft.into_referral()
        }
    }
    impl for Client {
        pub fn refer(&self, mut referral: Referral, target_dialog: &str) -> Result<Request> {
            ensure! { referral.target != "", "10.1.2.2.2.1 step 3", "the entry's URI is missing" }
            let mut draft = Draft::new(&self.party, Role::Client, Method::Refer);
            let priority = Priority::of(&referral.body);
            if priority > Priority::Normal {
                let value = self.party.resource_priority(priority);
                draft.message.headers.push("Resource-Priority", &value);
                referral.headers.push(("Resource-Priority".into(), value));
            }
            let Refer { body, refer_to } = Refer::new(&referral)?;
            draft.message.body = body;
            add_refer_fields(&refer_to, target_dialog, &mut draft.message)?;
            draft.into_request()
        }
    }
}
