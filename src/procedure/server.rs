//! One function of a server.

use super::build::{Builder, Draft, Subscription, of_publication, of_regroup, of_release};
use super::fields::{FLOOR_PACKAGE, OF_AN_INFO};
use super::incoming::Incoming;
use super::outgoing::disposed;
use super::prelude::*;
use super::role::Method::{Bye, Info, Message, Notify, Publish, ReInvite, Subscribe};
use super::roster::{Attendee, conference_info};
use super::terms::{Area, Indicators, Standings, Topic};
use crate::model::location::{self, Configuration};
use crate::model::poc_settings::Entity;
use crate::model::{FloorRequest, ProfileIndex};

/// A participating, controlling or non-controlling function. It holds no state of any call.
///
/// ```
/// use mcptt_codec::procedure::{Client, Priority, Role, Server};
///
/// let alice = Client::new("sip:alice@mcptt.example", "urn:uuid:6f1c")?;
/// let sent = alice.prearranged_call("sip:fire-north@mcptt.example").imminent_peril().into_request()?;
///
/// let participating = Server::new("sip:pf.mcptt.example")?;
/// let call = participating.receive(Role::Originating, "INVITE", &sent.headers, sent.body)?.sent_by(alice.user());
/// let next = call.relay().with_sdp("v=0\r\n").into_request()?;
///
/// let controlling = Server::new("sip:cf.mcptt.example")?;
/// let call = controlling.receive(Role::Controlling, "INVITE", &next.headers, next.body)?;
/// assert_eq!((call.sender(), call.procedure().priority()), (Some(alice.user()), Priority::ImminentPeril));
/// let invite = call.relay().to("sip:bob@mcptt.example").with_sdp("v=0\r\n").into_request()?;
/// assert_eq!(invite.headers.get("P-Asserted-Identity"), Some("<sip:cf.mcptt.example>"));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Server {
    pub(super) party: Party,
}

impl Server {
    /// `identity` is the function's public service identity, which all that it sends asserts.
    ///
    /// # Errors
    /// If that is no URI that a header field can hold.
    pub fn new(identity: impl Into<Uri>) -> Result<Self> {
        let identity = identity.into();
        sip::check_uri(identity.as_str())?;
        Ok(Self {
            party: Party {
                service: Some(identity),
                ..Party::default()
            },
        })
    }

    /// Takes the values of `Resource-Priority` from the service configuration.
    #[must_use]
    pub fn with_priorities(mut self, priorities: Priorities) -> Self {
        self.party.priorities = Some(priorities);
        self
    }

    /// The host of its identity, for a [warning](super::Response::warning).
    pub fn agent(&self) -> &str {
        self.party.agent()
    }

    /// Recognises a request that has reached this function in `role`.
    ///
    /// Give it all the header fields: only the tag of `To` tells a re-INVITE from a new call.
    ///
    /// # Errors
    /// If it cannot be told what the request asks or whom it is for, or if one that is not grave breaks a rule of its
    /// procedure. The error names the clause, and has the answer and the priority.
    pub fn receive(
        &self,
        role: Role,
        method: &str,
        headers: &Fields,
        body: Body,
    ) -> Result<Incoming> {
        let method = Method::of(method, headers);
        self.party.hold(role, method, headers, body).read()
    }

    fn draft(&self, method: Method) -> Draft {
        Draft::new(&self.party, Role::Controlling, method)
    }

    fn to(&self, method: Method, target: impl Into<Uri>) -> Draft {
        with_params! { self.draft(method); request_uri: target }
    }

    fn notify(&self, event: &str, document: impl Into<Part>) -> Draft {
        let draft = self.draft(Notify).with_part(document);
        draft.with_fields([("Event", event)])
    }
}

/// # From a participating function
impl Server {
    /// Replaces a client's CSK by the one in this MIKEY message (7.3.7, 7A.3.4).
    pub fn key_download(&self, mikey: impl Into<Vec<u8>>) -> Builder {
        let part = Part::new(sip::MIKEY, mikey);
        self.draft(Message).with_part(part).end()
    }

    /// A NOTIFY with the settings of a user's clients (7.3.6.2). `Subscription-State` is your stack's, in any NOTIFY.
    pub fn settings_notification(&self, entities: Vec<Entity>) -> Builder {
        let settings = PocSettings {
            entities,
            ..PocSettings::default()
        };
        self.notify("poc-settings", settings).end()
    }

    /// Asks the primary system whether its user may migrate to this one, with this ID and user profile (7A.3.3).
    pub fn migration_request(
        &self,
        user: impl Into<Uri>,
        partner_id: impl Into<Uri>,
        profile: u64,
    ) -> Builder {
        with_params! { self.to(Message, user);
        partner_mcptt_id: partner_id, selected_user_profile_index: ProfileIndex::new(profile) }
    }

    /// Answers that (7A.6.1).
    pub fn migration_result(
        &self,
        user: impl Into<Uri>,
        partner_id: impl Into<Uri>,
        is_permitted: bool,
    ) -> Builder {
        with_params! { self.to(Message, user); partner_mcptt_id: partner_id, migration_auth_result: is_permitted }
    }

    /// Tells the owner of a group or an alias what `user` wants of it (9.2.2.2.6, 9A.2.2.2.6).
    pub fn publication(&self, user: impl Into<Uri>, standings: &Standings) -> Builder {
        let user = user.into();
        with_params! { of_publication(self.draft(Publish), standings, user.as_str()); calling_user_id: user }
    }

    /// Tells `user` of entering or leaving an area (6.3.2.4). Only a group's area has a `group`.
    pub fn area_notice(&self, user: impl Into<Uri>, area: Area, group: Option<Uri>) -> Builder {
        let has_entered = matches!(area, Area::EnteredAlertArea | Area::EnteredGroupArea);
        if matches!(area, Area::EnteredAlertArea | Area::LeftAlertArea) {
            return with_params! { self.to(Message, user); emergency_alert_area_ind: has_entered };
        }
        with_params! { self.to(Message, user);
        group_geo_area_ind: has_entered, associated_group_id: group.unwrap_or("".into()) }
    }

    /// Says when and what the client of `user` is to report (13.2.2).
    pub fn location_configuration(&self, user: impl Into<Uri>, order: Configuration) -> Builder {
        self.location_order(user.into(), LocationItem::Configuration(order))
    }

    /// Asks where it is (13.2.3).
    pub fn location_request(&self, user: impl Into<Uri>, order: location::Request) -> Builder {
        self.location_order(user.into(), LocationItem::Request(order))
    }

    fn location_order(&self, user: Uri, item: LocationItem) -> Builder {
        let mut location = LocationInfo::default();
        location.items.push(item);
        self.to(Message, user).with_part(location).end()
    }

    /// Announces, updates or cancels an MBMS bearer or an MBS session, by an `MbmsUsage` or an `MbsUsage` (14.2.2,
    /// 14B.2.2). A cancellation has no `sdp`.
    pub fn announcement(
        &self,
        user: impl Into<Uri>,
        usage: impl Into<AnyDocument>,
        sdp: Option<&[u8]>,
    ) -> Builder {
        let sdp = sdp.map(|sdp| disposed(Part::new(sip::SDP, sdp), "render"));
        let draft = self.to(Message, user).with_part(usage);
        sdp.into_iter().fold(draft, Draft::with_part).end()
    }

    /// Sets the MuSiK in this MIKEY message for the groups of `usage` or, with none, unsets it (14.2.2.5, 14B.2.2.5).
    pub fn musik_download(&self, usage: impl Into<AnyDocument>, mikey: Option<&[u8]>) -> Builder {
        let key = mikey.map(|mikey| Part::new(sip::MIKEY, mikey));
        let draft = self.draft(Message).with_part(usage);
        key.into_iter().fold(draft, Draft::with_part).end()
    }
}

/// # From any function
impl Server {
    /// Subscribes at another server. `subscriber` is the served user, or for a call's participants the function's own
    /// group (10.1.3.4.3, 10.1.3.5.3). The resolution of an alias has none.
    pub fn subscription(&self, topic: &Topic, subscriber: Option<Uri>) -> Subscription {
        let draft = Subscription::new(self.draft(Subscribe), topic, subscriber.as_ref()).draft;
        let own = subscriber.unwrap_or("".into());
        match topic {
            Topic::AliasHolders(_) => draft.end(),
            Topic::Participants(_) => {
                with_params! { draft; calling_user_id: &own, calling_group_id: own }
            }
            _ => with_params! { draft; calling_user_id: own },
        }
    }

    /// A NOTIFY of affiliations, aliases or a group's dynamic data (9.2.2.2.5, 9.2.2.3.5, 9.2.2.3.10, 9A.2.2).
    pub fn presence_notification(&self, standings: &Standings) -> Builder {
        self.notify("presence", standings.write(None)).end()
    }

    /// A BYE, which may say why.
    pub fn release(&self, reason: Option<ReleaseReason>) -> Builder {
        of_release(self.draft(Bye), reason)
    }
}

/// # From a controlling or non-controlling function
impl Server {
    /// A NOTIFY to `subscriber` with everyone in the call of `group` (6.3.3.4, 6.3.4.3). `version` rises by one with
    /// each.
    ///
    /// To merge what other functions have notified, chain their [`Roster::attendees`](super::Roster::attendees). Of
    /// two with the same user, the first stands.
    pub fn conference_notification(
        &self,
        subscriber: impl Into<Uri>,
        group: &Uri,
        version: u32,
        attendees: impl IntoIterator<Item = Attendee>,
    ) -> Builder {
        let draft = self.notify("conference", conference_info(group, version, attendees));
        let fields = [("Expires", "3600"), ("P-Preferred-Service", sip::ICSI)];
        with_params! { draft.with_fields(fields); request_uri: subscriber, calling_group_id: group }
    }

    /// The MESSAGE that tells a member of a change that no request has caused, such as the end of timer TNG2
    /// (6.3.3.1.16).
    pub fn emergency_notice(
        &self,
        member: impl Into<Uri>,
        group: impl Into<Uri>,
        change: Indicators,
    ) -> Builder {
        let mut draft = self.to(Message, member);
        change.write(draft.params());
        with_params! { draft; calling_group_id: group }
    }

    /// The re-INVITE that ends a group's emergency in that case, for a member who is in the call (6.3.3.1.10).
    pub fn emergency_cancellation(&self, member: impl Into<Uri>, group: impl Into<Uri>) -> Builder {
        let normal = self.party.resource_priority(Priority::Normal);
        with_params! { self.to(ReInvite, member).with_fields([("Resource-Priority", &*normal)]);
        calling_group_id: group, emergency_ind: false }
    }

    /// The INFO that follows warning 111, with the required members who did not answer (6.3.3.3).
    pub fn non_acknowledged(&self, users: impl IntoIterator<Item: Into<Uri>>) -> Builder {
        let mut draft = self.draft(Info).with_fields(OF_AN_INFO);
        draft.params().non_acknowledged_users = users.into_iter().map(Into::into).collect();
        draft.end()
    }

    /// The INFO that tells the controlling function of `temporary` who holds the floor of `constituent` (6.3.4.1.3).
    pub fn floor_request(
        &self,
        temporary: impl Into<Uri>,
        constituent: impl Into<Uri>,
        speakers: impl IntoIterator<Item = FloorRequest>,
    ) -> Builder {
        let part = |speaker: FloorRequest| disposed(speaker.into(), "Info-Package");
        let parts = speakers.into_iter().map(part);
        let draft = parts.fold(self.to(Info, temporary), Draft::with_part);
        with_params! { draft.with_fields([("Info-Package", FLOOR_PACKAGE)]); calling_group_id: constituent }
    }

    /// Removes a regroup by the function's own decision (16.2.3.3). `users` are those that the receiver serves, and
    /// none for a non-controlling function.
    pub fn regroup_removal(&self, regroup: impl Into<Uri>, users: &[Uri]) -> Builder {
        let document = of_regroup(regroup.into(), None, &[], users);
        self.draft(Message).with_part(document).end()
    }
}
