//! The requests, responses and readers that needed no `Server` and no `Incoming`.

use super::builders::superseded;
use super::relays::unread;
use crate::model::conference::EndpointStatus;
use crate::model::pidf::{AffiliationStatus, AliasStatus};
use crate::procedure::client::Client;
use crate::procedure::outgoing::{Outgoing, Request, Response, recipient_list};
use crate::procedure::prelude::*;
use crate::procedure::roster::Attendee;
use crate::procedure::server::Server;
use crate::procedure::terms::{Area, Commencement, Procedure, Standing, Standings, Subject};
use crate::sip::is_same_uri;

/// One that asserts no identity. The caller adds `P-Asserted-Identity`.
fn nameless() -> Server {
    Server {
        party: Party::default(),
    }
}

superseded! { "use the builders of `Server`, or `Incoming::verdict`":
    impl for Request {
        pub fn bye(reason: ReleaseReason) -> Self { nameless().release(Some(reason)).draft.unchecked() }
        pub fn verdict(asked: Priority, granted: Priority) -> Self {
            Self::non_acknowledged([""; 0]).with_verdict(asked, granted)
        }
        pub fn non_acknowledged(users: impl IntoIterator<Item: Into<Uri>>) -> Self {
            nameless().non_acknowledged(users).draft.unchecked()
        }
        pub fn area(user: impl Into<Uri>, area: Area, group: impl Into<Uri>) -> Self {
            nameless().area_notice(user, area, Some(group.into())).draft.unchecked()
        }
        pub fn notify_affiliations(
            user: &Uri, affiliations: &[(&str, &Uri, AffiliationStatus)], publish_id: Option<&str>,
        ) -> Self {
            let mut all = Standings::new(Subject::Affiliations, user);
            all.publish_id = publish_id.map(Into::into);
            for (client, group, status) in affiliations {
                all.affiliations.push(Standing::new(user, *client, *group).with_status(status.clone()));
            }
            nameless().presence_notification(&all).draft.unchecked()
        }
        pub fn notify_aliases(
            user: &Uri, client_id: &str, aliases: &[(&Uri, AliasStatus)], publish_id: Option<&str>,
        ) -> Self {
            let mut all = Standings::new(Subject::Aliases, user);
            all.publish_id = publish_id.map(Into::into);
            for (alias, status) in aliases {
                all.aliases.push(Standing::new(user, client_id, *alias).with_status(status.clone()));
            }
            let mut request = nameless().presence_notification(&all).draft.unchecked();
            request.body = Body::new().with(all.write(Some(client_id)));
            request
        }
        pub fn notify_participants(
            subscriber: &Uri, group: &Uri, version: u32, users: &[(&Uri, EndpointStatus)],
        ) -> Self {
            let attendees = users.iter().map(|(user, status)| Attendee::new(*user, status.clone()));
            nameless().conference_notification(subscriber, group, version, attendees).draft.unchecked()
        }
    }
}

superseded! { "use `PrivateCall::commencement`":
    impl for Request {
        pub fn with_commencement(self, commencement: Commencement) -> Self {
            self.with_header(commencement.header().0, commencement.header().1)
        }
    }
}

superseded! { "no clause has the terminating function add a list":
    impl for Request {
        pub fn with_invited_user(mut self) -> Result<Self> {
            let invited = needed(&self.params().request_uri, "6.3.2.2.5.2 step 5", "mcptt-request-uri")?;
            self.body.remove::<ResourceLists>();
            self.body.push(recipient_list(ResourceLists::of([invited])));
            Ok(self)
        }
    }
}

superseded! { "answer through `Incoming`":
    impl<Start> for Outgoing<Start> {
        pub fn with_verdict(mut self, asked: Priority, granted: Priority) -> Self {
            let params = self.params();
            let both = [asked, granted];
            params.emergency_ind = asked.max(granted).is_emergency().then_some(granted.is_emergency());
            let says_alert = both.contains(&Priority::EmergencyAlert) || params.emergency_ind == Some(false);
            params.alert_ind = says_alert.then_some(granted == Priority::EmergencyAlert);
            let says_peril = both.contains(&Priority::ImminentPeril);
            params.imminent_peril_ind = says_peril.then_some(granted == Priority::ImminentPeril);
            self
        }
    }
    impl for Response {
        pub fn to_invite(request: &Fields) -> Self { unread(Role::Client, Method::Invite, request).accept() }
        pub fn to_refer() -> Self {
            let mut refer = unread(Role::Originating, Method::Invite, &Fields::new());
            refer.request.is_referred = true;
            refer.accept()
        }
        pub fn with_called_user(self, user: impl Into<Uri>) -> Self {
            self.changed(|params| params.called_party_id = Some(user.into()))
        }
        pub fn members(request_uri: &str, members: impl IntoIterator<Item: Into<Uri>>) -> Result<Self> {
            let mut call = unread(Role::NonControllingDown, Method::Invite, &Fields::new());
            call.party.service = Some(request_uri.replace('<', "%3C").replace('>', "%3E").into());
            call.hand_over(members)
        }
    }
    impl for Client {
        pub fn accept(&self, call: &Procedure, request: &Fields) -> Response {
            let mut incoming = unread(Role::Client, Method::Invite, request);
            incoming.request.procedure = call.clone();
            incoming.party = self.party.clone();
            incoming.accept()
        }
    }
}

superseded! { "use `receive`, which gives `Procedure::PresenceNotification`":
    impl for Client {
        pub fn affiliations(&self, notify: &Body) -> Result<Vec<(Uri, Option<AffiliationStatus>)>> {
            let mut presence = own_presence(self, notify, Subject::Aliases)?.clone();
            presence.tuples.retain(|tuple| tuple.id.iter().any(|id| id.as_str().eq_ignore_ascii_case(&self.client_id)));
            Ok(Standings::read(&presence)?.affiliations.into_iter().map(|one| (one.uri, one.status)).collect())
        }
        pub fn aliases(&self, notify: &Body) -> Result<Vec<(Uri, Option<AliasStatus>)>> {
            let all = Standings::read(own_presence(self, notify, Subject::Affiliations)?)?.aliases.into_iter();
            Ok(all.map(|one| (one.uri, one.status)).collect())
        }
    }
}

/// A document of the `other` subject says nothing of this one, and must not pass for an empty list.
fn own_presence<'a>(client: &Client, notify: &'a Body, other: Subject) -> Result<&'a Presence> {
    let is_the_user = |entity: &Uri| is_same_uri(entity.as_str(), client.user.as_str());
    let is_own =
        |it: &&Presence| it.entity.iter().any(is_the_user) && Standings::subject(it) != Some(other);
    let presence = notify.flattened().filter_map(Part::get).find(is_own);
    let cause = "the NOTIFY has no such presence document about this user";
    presence.ok_or_else(|| broken("9.3.1.2", cause))
}
