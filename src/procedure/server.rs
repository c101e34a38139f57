//! One function of a server.

use super::build::{Builder, Draft, Subscription, of_publication};
use super::fields::OF_AN_INFO;
use super::incoming::Incoming;
use super::recognise::Recognised;
use super::role::{Method, Party, Role};
use super::roster::{Attendee, conference_info};
use super::terms::{Area, Indicators, Standings, Topic};
use crate::error::Result;
use crate::model::location::{self, LocationItem};
use crate::model::mcptt_info::ReleaseReason;
use crate::model::poc_settings::Entity;
use crate::model::regroup::{self, Action};
use crate::model::{
    AnyDocument, FloorRequest, LocationInfo, PocSettings, ProfileIndex, Regroup, Uri,
};
use crate::priority::Priority;
use crate::sip::{Fields, ICSI, MIKEY, Priorities, SDP, bracketed};
use crate::{Body, Part};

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
        bracketed(identity.as_str())?;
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
        Ok(Incoming::new(
            Recognised::of(role, Method::of(method, headers), headers, body)?,
            &self.party,
        ))
    }

    fn draft(&self, method: Method) -> Draft {
        Draft::new(&self.party, Role::Controlling, method)
    }

    fn to(&self, method: Method, target: impl Into<Uri>) -> Draft {
        self.draft(method)
            .with(|params| params.request_uri = Some(target.into()))
    }

    fn about(&self, method: Method, target: impl Into<Uri>, group: impl Into<Uri>) -> Draft {
        self.to(method, target)
            .with(|params| params.calling_group_id = Some(group.into()))
    }
}

/// # From a participating function
impl Server {
    /// Replaces a client's CSK by the one in this MIKEY message (7.3.7, 7A.3.4).
    pub fn key_download(&self, mikey: impl Into<Vec<u8>>) -> Builder {
        self.draft(Method::Message)
            .with_part(Part::new(MIKEY, mikey))
            .end()
    }

    /// A NOTIFY with the settings of a user's clients (7.3.6.2). `Subscription-State` is your stack's, in any NOTIFY.
    pub fn settings_notification(&self, entities: Vec<Entity>) -> Builder {
        self.draft(Method::Notify)
            .with_part(PocSettings {
                entities,
                ..PocSettings::default()
            })
            .with_fields([("Event", "poc-settings")])
            .end()
    }

    /// Asks the primary system whether its user may migrate to this one (7A.3.3).
    pub fn migration_request(
        &self,
        user: impl Into<Uri>,
        partner_id: impl Into<Uri>,
        user_profile_index: u64,
    ) -> Builder {
        let draft = self
            .to(Method::Message, user)
            .with(|params| params.partner_mcptt_id = Some(partner_id.into()));
        draft
            .with(|params| {
                params.selected_user_profile_index = Some(ProfileIndex::new(user_profile_index))
            })
            .end()
    }

    /// Answers that (7A.6.1).
    pub fn migration_result(
        &self,
        user: impl Into<Uri>,
        partner_id: impl Into<Uri>,
        is_permitted: bool,
    ) -> Builder {
        let draft = self
            .to(Method::Message, user)
            .with(|params| params.partner_mcptt_id = Some(partner_id.into()));
        draft
            .with(|params| params.migration_auth_result = Some(is_permitted))
            .end()
    }

    /// Tells the owner of a group or an alias what `user` wants of it (9.2.2.2.6, 9A.2.2.2.6).
    pub fn publication(&self, user: impl Into<Uri>, standings: &Standings) -> Builder {
        let user = user.into();
        of_publication(self.draft(Method::Publish), standings, user.as_str())
            .with(|params| params.calling_user_id = Some(user))
            .end()
    }

    /// Tells `user` of entering or leaving an area (6.3.2.4). Only a group's area has a `group`.
    pub fn area_notice(&self, user: impl Into<Uri>, area: Area, group: Option<Uri>) -> Builder {
        let mut draft = self.to(Method::Message, user);
        let has_entered = Some(matches!(
            area,
            Area::EnteredAlertArea | Area::EnteredGroupArea
        ));
        if matches!(area, Area::EnteredAlertArea | Area::LeftAlertArea) {
            draft.params().emergency_alert_area_ind = has_entered;
        } else {
            draft.params().group_geo_area_ind = has_entered;
            draft.params().associated_group_id = Some(group.unwrap_or_else(|| "".into()));
        }
        draft.end()
    }

    /// Says when and what the client of `user` is to report (13.2.2).
    pub fn location_configuration(
        &self,
        user: impl Into<Uri>,
        configuration: location::Configuration,
    ) -> Builder {
        self.location_order(user.into(), LocationItem::Configuration(configuration))
    }

    /// Asks where it is (13.2.3).
    pub fn location_request(&self, user: impl Into<Uri>, request: location::Request) -> Builder {
        self.location_order(user.into(), LocationItem::Request(request))
    }

    fn location_order(&self, user: Uri, item: LocationItem) -> Builder {
        self.to(Method::Message, user)
            .with_part(LocationInfo {
                items: vec![item],
                ..LocationInfo::default()
            })
            .end()
    }

    /// Announces, updates or cancels an MBMS bearer or an MBS session, by an `MbmsUsage` or an `MbsUsage` (14.2.2,
    /// 14B.2.2). A cancellation has no `sdp`. Neither has a MuSiK download, to which you add the MIKEY part.
    pub fn announcement(
        &self,
        user: impl Into<Uri>,
        usage: impl Into<AnyDocument>,
        sdp: Option<&[u8]>,
    ) -> Builder {
        let mut draft = self.to(Method::Message, user).with_part(usage);
        let sdp = draft.check(
            sdp.map(|sdp| Part::new(SDP, sdp).with_header("Content-Disposition", "render"))
                .transpose(),
        );
        draft.message.body.extend(sdp.flatten());
        draft.end()
    }
}

/// # From any function
impl Server {
    /// Subscribes at another server. `subscriber` is the served user, or for a call's participants the function's own
    /// group (10.1.3.4.3, 10.1.3.5.3). The resolution of an alias has none.
    pub fn subscription(&self, topic: &Topic, subscriber: Option<Uri>) -> Subscription {
        let mut subscription =
            Subscription::new(self.draft(Method::Subscribe), topic, subscriber.as_ref());
        let params = subscription.draft.params();
        params.calling_group_id = subscriber
            .clone()
            .filter(|_| matches!(topic, Topic::Participants(_)));
        if !matches!(topic, Topic::AliasHolders(_)) {
            params.calling_user_id = Some(subscriber.unwrap_or_else(|| "".into()));
        }
        subscription
    }

    /// A NOTIFY of affiliations, aliases or a group's dynamic data (9.2.2.2.5, 9.2.2.3.5, 9.2.2.3.10, 9A.2.2).
    pub fn presence_notification(&self, standings: &Standings) -> Builder {
        self.draft(Method::Notify)
            .with_part(standings.write(None))
            .with_fields([("Event", "presence")])
            .end()
    }

    /// A BYE, which may say why.
    pub fn release(&self, reason: Option<ReleaseReason>) -> Builder {
        self.draft(Method::Bye).giving(reason).end()
    }
}

/// # From a controlling or non-controlling function
impl Server {
    /// A NOTIFY to `subscriber` with everyone in the call of `group` (6.3.3.4, 6.3.4.3). `version` rises by one with each.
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
        let draft = self
            .about(Method::Notify, subscriber, group)
            .with_part(conference_info(group, version, attendees));
        draft
            .with_fields([
                ("Event", "conference"),
                ("Expires", "3600"),
                ("P-Preferred-Service", ICSI),
            ])
            .end()
    }

    /// The MESSAGE that tells a member of a change that no request has caused, such as the end of timer TNG2 (6.3.3.1.16).
    pub fn emergency_notice(
        &self,
        member: impl Into<Uri>,
        group: impl Into<Uri>,
        change: Indicators,
    ) -> Builder {
        self.about(Method::Message, member, group)
            .with(|params| change.write(params))
            .end()
    }

    /// The re-INVITE that ends a group's emergency in that case, for a member who is in the call (6.3.3.1.10).
    pub fn emergency_cancellation(&self, member: impl Into<Uri>, group: impl Into<Uri>) -> Builder {
        let normal = self
            .party
            .priorities
            .clone()
            .unwrap_or_default()
            .of(Priority::Normal)
            .to_string();
        let draft = self
            .about(Method::ReInvite, member, group)
            .with(|params| params.emergency_ind = Some(false));
        draft.with_fields([("Resource-Priority", &*normal)]).end()
    }

    /// The INFO that follows warning 111, with the required members who did not answer (6.3.3.3).
    pub fn non_acknowledged(&self, users: impl IntoIterator<Item: Into<Uri>>) -> Builder {
        let users = users.into_iter().map(Into::into).collect();
        self.draft(Method::Info)
            .with(|params| params.non_acknowledged_users = users)
            .with_fields(OF_AN_INFO)
            .end()
    }

    /// The INFO that tells the controlling function of `temporary` who holds the floor of `constituent` (6.3.4.1.3).
    pub fn floor_request(
        &self,
        temporary: impl Into<Uri>,
        constituent: impl Into<Uri>,
        speakers: impl IntoIterator<Item = FloorRequest>,
    ) -> Builder {
        let mut draft = self
            .about(Method::Info, temporary, constituent)
            .with_fields([("Info-Package", "g.3gpp.mcptt-floor-request")]);
        for speaker in speakers {
            let part =
                draft.check(Part::from(speaker).with_header("Content-Disposition", "Info-Package"));
            draft.message.body.extend(part);
        }
        draft.end()
    }

    /// Removes a regroup by the function's own decision (16.2.3.3). `users` are those that the receiver serves, and
    /// none for a non-controlling function.
    pub fn regroup_removal(&self, regroup: impl Into<Uri>, users: &[Uri]) -> Builder {
        let mut params = regroup::Params::new(regroup, Action::Remove);
        params.users_for_regroup = (!users.is_empty()).then(|| regroup::Users::new(users));
        self.draft(Method::Message)
            .with_part(Regroup {
                params: Some(params),
                ..Regroup::default()
            })
            .end()
    }
}
