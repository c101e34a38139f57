//! What each role writes is valid by the published schemas: every builder's request, and all that comes of it.

use std::collections::BTreeSet;

use mcptt_codec::model::conference::EndpointStatus;
use mcptt_codec::model::floor_request::{FloorType, TrackInfo};
use mcptt_codec::model::location::{self, Point, Report, ReportType};
use mcptt_codec::model::mcptt_info::{FloorState, ForwardingReason, ReleaseReason, Urgency};
use mcptt_codec::model::pidf::{
    AdditionalData, AffiliationStatus, AliasStatus, GroupState, GroupStatus,
};
use mcptt_codec::model::poc_settings::{AnswerMode, Entity};
use mcptt_codec::model::{AmbientType, FloorRequest, MbmsUsage, MbsUsage, Outcome, Uri, gktp};
use mcptt_codec::procedure::*;
use mcptt_codec::sip::Fields;
use mcptt_codec::{Body, Result};

use super::schemas::validate;
use crate::common::*;

const ANN: &str = "sip:ann@x";
const BOB: &str = "sip:bob@x";
const CAROL: &str = "sip:carol@x";
const GROUP: &str = "sip:fire@x";
const CONSTITUENT: &str = "sip:north@x";
const ALIAS: &str = "sip:chief@x";
const CLIENT_ID: &str = "urn:uuid:6f1c";

/// The requests that these builders end in.
macro_rules! requests {
    ($($builder:expr),* $(,)?) => { vec![$($builder.into_request().expect(stringify!($builder))),*] };
}

fn ann() -> Client {
    ann_on(CLIENT_ID)
}

fn server() -> Server {
    Server::new("sip:server.x").unwrap()
}

fn here() -> Report {
    Report::at(
        ReportType::NonEmergency,
        Point::from_degrees(52.52, 13.405).unwrap(),
    )
}

fn indicators(
    emergency: Option<bool>,
    imminent_peril: Option<bool>,
    alert: Option<bool>,
) -> Indicators {
    let mut all = Indicators::default();
    (all.emergency, all.imminent_peril, all.alert) = (emergency, imminent_peril, alert);
    all
}

/// A request, and whether it is sent within a dialog.
#[derive(Clone, Copy)]
struct Sent<'a>(&'a Request, bool);

impl Sent<'_> {
    fn received(self, role: Role) -> Result<Incoming> {
        let Self(request, is_in_a_dialog) = self;
        let mut headers: Fields = request.headers.clone();
        if is_in_a_dialog {
            headers.push("To", "<sip:b@x>;tag=1");
        }
        match role {
            Role::Client => Client::new(BOB, "urn:uuid:b")?.receive(
                request.method(),
                &headers,
                request.body.clone(),
            ),
            _ => server().receive(role, request.method(), &headers, request.body.clone()),
        }
    }
}

/// The distinct documents that have been written, and the procedures that have been received.
#[derive(Default)]
struct Harvest {
    documents: BTreeSet<String>,
    procedures: BTreeSet<String>,
    followed: BTreeSet<String>,
}

impl Harvest {
    fn add(&mut self, body: &Body) {
        self.documents.extend(documents(body));
    }

    /// Follows requests from their first receiver, which must know each.
    fn send(&mut self, role: Role, is_in_a_dialog: bool, requests: Vec<Request>) {
        for request in &requests {
            let sent = Sent(request, is_in_a_dialog);
            let first = sent
                .received(role)
                .unwrap_or_else(|error| panic!("{error}: {request:?}"));
            assert!(
                !matches!(first.procedure(), Procedure::Other { .. }),
                "{request:?}"
            );
            self.follow(role, sent);
        }
    }

    /// Takes every way on from `role`. A role that has no part in a procedure refuses it, which ends that way.
    fn follow(&mut self, role: Role, sent: Sent<'_>) {
        let written = documents(&sent.0.body);
        if !self.followed.insert(format!(
            "{role:?} {} {} {:?} {written:?}",
            sent.0.method(),
            sent.1,
            sent.0.headers.get("Event")
        )) {
            return;
        }
        self.documents.extend(written);
        let Ok(plain) = sent.received(role) else {
            return;
        };
        let debug = format!("{:?}", plain.procedure());
        self.procedures
            .extend(debug.split([' ', '(']).next().map(str::to_owned));
        for incoming in with_knowledge(role, plain) {
            self.answer(role, &incoming);
            self.relay(role, &incoming, sent.1);
        }
    }

    fn answer(&mut self, role: Role, incoming: &Incoming) {
        let mut responses = vec![incoming.accept(), incoming.progress(183)];
        let mut requests = Vec::new();
        match role {
            Role::Originating => {
                let verdicts = [
                    Indicators::default(),
                    indicators(Some(true), None, Some(false)),
                    indicators(None, Some(false), None),
                ];
                for verdict in verdicts {
                    self.follow(Role::Client, Sent(&incoming.confirm(verdict), true));
                }
            }
            Role::Controlling => {
                responses.extend([incoming.refuse_priority(), incoming.redirect(BOB)]);
                requests.extend(incoming.verdict().into_iter().chain(incoming.receipt()));
            }
            Role::NonControllingDown => responses.push(incoming.hand_over([BOB, CAROL]).unwrap()),
            _ => {}
        }
        for request in &requests {
            self.follow(Role::Terminating, Sent(request, false));
        }
        for response in responses {
            self.add(&response.body);
        }
    }

    fn relay(&mut self, role: Role, incoming: &Incoming, is_in_a_dialog: bool) {
        use Role::*;
        let relay = || incoming.relay();
        let mut ways = match role {
            Originating => vec![
                (NonControllingUp, relay()),
                (Controlling, relay()),
                (Terminating, relay()),
            ],
            NonControllingUp => vec![(Controlling, relay())],
            Terminating => vec![(Client, relay()), (Client, relay().as_info())],
            Client => return,
            _ => vec![
                (Terminating, relay().to(BOB)),
                (Terminating, relay().to(BOB).as_notice()),
                (Terminating, relay().to_server_of([BOB])),
            ],
        };
        if role == Controlling {
            ways.push((NonControllingDown, relay().to_constituent(CONSTITUENT)));
            self.documents.extend(
                relay()
                    .to_members()
                    .into_request()
                    .iter()
                    .flat_map(|request| documents(&request.body)),
            );
        }
        for (next, way) in ways {
            if let Ok(request) = way.clone().into_request() {
                self.follow(next, Sent(&request, is_in_a_dialog));
                let response = fullest_response();
                self.add(&way.response(200, &response.headers, &response.body).body);
            }
        }
        let (next, way) = match role {
            Terminating => (Client, relay()),
            Controlling | NonControllingDown => (Terminating, relay().to(BOB)),
            _ => return,
        };
        if let Ok(request) = way.as_re_invite().into_request() {
            self.follow(next, Sent(&request, true));
        }
    }
}

/// The request, with each set of things that its receiver can know.
fn with_knowledge(role: Role, plain: Incoming) -> Vec<Incoming> {
    match role {
        Role::Originating => {
            let known = plain
                .sent_by(ANN)
                .active_aliases([ALIAS])
                .allow_forced_answer();
            vec![known.allow_location().fallback_location(here())]
        }
        Role::NonControllingUp => vec![plain.has_required_members()],
        Role::Controlling => {
            let known = plain
                .clone()
                .in_group(GROUP)
                .preconfigured_group("sip:spare@x")
                .organisation("Fire");
            vec![
                known
                    .require_affiliation()
                    .alias_holder(CAROL)
                    .group_state(Priority::ImminentPeril),
                plain
                    .clone()
                    .deny_alert()
                    .keep_emergency()
                    .group_state(Priority::Emergency),
                plain,
            ]
        }
        _ => vec![plain],
    }
}

/// One with all that a `Response` can be given.
fn fullest_response() -> Response {
    let mut keys = gktp::KeyPayloads::default();
    keys.payloads.push(gktp::KeyPayload::new("1", "011A"));
    Response::new(200)
        .with_required_members()
        .with_floor_state(FloorState::FloorTaken)
        .with_floor_control_keys(keys)
        .with_multiple_devices()
        .with_replaces("a84b;to-tag=1;from-tag=2")
}

fn calls() -> Vec<Request> {
    let (ann, mut all) = (ann(), Vec::new());
    macro_rules! each_form {
        ($($call:expr),* $(,)?) => {$(
            all.extend(requests![
                $call,
                $call.functional_alias(ALIAS).location(here()).requested_priority(7),
                $call.with_sdp("v=0\r\n").by_refer("d"),
            ]);
        )*};
    }
    let ad_hoc = |participants| ann.ad_hoc_call(participants).unwrap();
    let first_to_answer = |callee| ann.first_to_answer_call(callee).unwrap();
    each_form![
        ann.prearranged_call(GROUP),
        ann.prearranged_call(GROUP).broadcast().imminent_peril(),
        ann.prearranged_call(GROUP)
            .associated_group(CONSTITUENT)
            .emergency_alert(here()),
        ann.chat_call(GROUP).associated_group(CONSTITUENT),
        ann.chat_call(GROUP).emergency(),
        ann.private_call(BOB)
            .anonymous()
            .commencement(Commencement::Manual)
            .announcing_transfer(),
        ann.private_call(BOB).emergency_alert(here()),
        ann.private_call_to_alias(ALIAS),
        ann.private_call_to_alias(ALIAS).redirected(BOB),
        first_to_answer(Callee::Users(vec![BOB.into(), CAROL.into()])).emergency(),
        first_to_answer(Callee::Alias(ALIAS.into())),
        ann.ambient_call(BOB, AmbientType::RemoteInit),
        ann.ambient_call(BOB, AmbientType::LocalInit),
        ad_hoc(Participants::Users(vec![BOB.into()]))
            .broadcast()
            .end_to_end_security(),
        ad_hoc(Participants::Criteria(vec!["a".into(), "b".into()])),
        ad_hoc(Participants::FollowingAlert)
            .group_id(GROUP)
            .emergency(),
    ];
    all.extend(requests![
        ad_hoc(Participants::OfGroup),
        ad_hoc(Participants::OfGroup).group_id(GROUP),
        ad_hoc(Participants::OfGroup).rejoin_by_refer("sip:session@x", "d"),
        ann.prearranged_call(GROUP)
            .rejoin_by_refer("sip:session@x", "d"),
        ann.leave("sip:session@x", "d"),
    ]);
    all
}

fn within_calls() -> Vec<Request> {
    let ann = ann();
    let group = || ann.update(GroupKind::Prearranged, GROUP);
    requests![
        group().emergency(),
        group().emergency_alert(here()),
        ann.update(GroupKind::Chat, GROUP)
            .imminent_peril()
            .location(here()),
        group().end_emergency(),
        group().end_emergency_and_alert(Some(BOB.into())),
        group().end_imminent_peril(),
        ann.update_private().emergency_alert(here()),
        ann.update_private().end_emergency_and_alert(None),
        ann.update_private().announcing_transfer(),
        ann.change_participants(GROUP, &[BOB.into()], &[CAROL.into()]),
        ann.release(None),
        ann.release(Some(ReleaseReason::MikeyAuthenticationFailed)),
    ]
}

/// The requests to another client, their responses, and the calls that they ask for.
fn remote() -> Vec<Request> {
    let (ann, mut all) = (ann(), Vec::new());
    let (user, alias) = (Callee::User(CAROL.into()), Callee::Alias(ALIAS.into()));
    for asked in [
        Remote::CallBack {
            urgency: Urgency::High,
            time: "2026-10-21T08:00:00".parse().ok(),
        },
        Remote::CancelCallBack,
        Remote::SelectGroup {
            group: GROUP.into(),
            needs_affiliation: false,
        },
        Remote::CallGroup {
            group: GROUP.into(),
            notifies_user: true,
        },
        Remote::CallUser {
            user: CAROL.into(),
            notifies_user: false,
        },
        Remote::Transfer {
            to: user.clone(),
            replaces: Some("a84b;to-tag=1;from-tag=2".into()),
        },
        Remote::Transfer {
            to: alias.clone(),
            replaces: None,
        },
        Remote::Forward {
            to: user.clone(),
            reason: ForwardingReason::Immediate,
        },
        Remote::Forward {
            to: alias.clone(),
            reason: ForwardingReason::ManualInput,
        },
    ] {
        let request = ann
            .remote_request(BOB, &asked)
            .resource_priority(&"mcpttp.9".parse().unwrap())
            .commencement(Commencement::Manual)
            .into_request()
            .unwrap();
        let incoming = at_bob(&request);
        match asked {
            Remote::CallGroup { .. } => {
                all.extend(requests![ann.prearranged_call(GROUP).following(&incoming)])
            }
            Remote::CallUser { .. } | Remote::Transfer { .. } | Remote::Forward { .. } => {
                let call = ann.private_call(BOB).following(&incoming);
                all.extend(requests![call.clone(), call.following(&incoming)]);
            }
            _ => {}
        }
        all.push(request);
        all.extend(requests![
            ann.remote_response(BOB, &asked, Outcome::Fail),
            ann.remote_response(BOB, &asked, Outcome::Success)
        ]);
    }
    let ringing = at_bob(
        &ann.private_call_to_alias(ALIAS)
            .redirected(BOB)
            .into_request()
            .unwrap(),
    );
    all.extend(requests![
        ringing.forward_to(user, ForwardingReason::ManualInput),
        ringing.forward_to(alias, ForwardingReason::Immediate),
    ]);
    all
}

/// A request of Ann's as Bob's client has it.
fn at_bob(request: &Request) -> Incoming {
    let at = |role, request: &Request| Sent(request, false).received(role).unwrap();
    let next = |incoming: Incoming| incoming.relay().into_request().unwrap();
    let request = next(at(Role::Originating, request).sent_by(ANN));
    let request = next(at(Role::Controlling, &request).alias_holder(CAROL));
    at(Role::Client, &next(at(Role::Terminating, &request)))
}

fn mbms() -> MbmsUsage {
    read(&testdata("bodies/mbms-usage.xml"))
}

fn mbs() -> MbsUsage {
    read(&testdata("bodies/mbs-usage.xml"))
}

fn outside_calls() -> Vec<Request> {
    let ann = ann();
    let groups: [Uri; 2] = [GROUP.into(), CONSTITUENT.into()];
    let listening: MbmsUsage = read(
        "<mcptt-mbms-usage-info xmlns='urn:3gpp:ns:mcpttMbmsUsage:1.0'><mbms-listening-status>\
         <mbms-listening-status>listening</mbms-listening-status><general-purpose>true</general-purpose>\
         <TMGI>00001262F210</TMGI></mbms-listening-status><version>1</version></mcptt-mbms-usage-info>",
    );
    requests![
        ann.authorisation("t").mikey([1]),
        ann.authorisation("t")
            .settings(AnswerMode::Manual, Some(2))
            .multiplexing(true),
        ann.migration("t", 2),
        ann.settings(AnswerMode::Automatic, None),
        ann.log_off(),
        ann.affiliation([GROUP], "1"),
        ann.affiliation([""; 0], "2"),
        ann.alias_activation([ALIAS], "1").take_over(),
        ann.alias_activation([""; 0], "2"),
        ann.affiliation_command(BOB, &groups[..1], &groups[1..]),
        ann.affiliation_command(BOB, &groups, &[]),
        ann.affiliation_command(BOB, &[], &groups),
        ann.alias_binding(true, ALIAS, [GROUP]),
        ann.alias_binding(false, ALIAS, [GROUP]),
        ann.subscription(&Topic::Affiliations).of_client(CLIENT_ID),
        ann.subscription(&Topic::Aliases).of_user(BOB).fetch(),
        ann.subscription(&Topic::Settings),
        ann.subscription(&Topic::Participants(GROUP.into())),
        ann.subscription(&Topic::GroupData(GROUP.into())),
        ann.alert(GROUP, here())
            .functional_alias(ALIAS)
            .requested_priority(7),
        ann.cancel_alert(GROUP, None),
        ann.cancel_alert(GROUP, Some(BOB.into())).ending_emergency(),
        ann.end_emergency(GROUP),
        ann.report_location(here()),
        ann.report_multicast(listening),
        ann.regroup_groups(GROUP, "sip:spare@x", [CONSTITUENT])
            .unwrap()
            .functional_alias(ALIAS),
        ann.regroup_users(GROUP, "sip:spare@x", [BOB, CAROL])
            .unwrap(),
        ann.remove_regroup(GROUP),
    ]
}

/// One of each subject, as it is notified or, with no states, as it is published.
fn standings(is_notified: bool) -> [Standings; 5] {
    use Subject::*;
    let expires = "2026-10-21T08:00:00Z".parse().ok().filter(|_| is_notified);
    [
        (Group, GROUP),
        (Alias, ALIAS),
        (Affiliations, ANN),
        (Aliases, ANN),
        (AliasHolders, ALIAS),
    ]
    .map(|(subject, entity)| {
        let mut all = Standings::new(subject, entity);
        all.publish_id = Some("1".into());
        if matches!(subject, Group | Affiliations) {
            let mut one = Standing::new(ANN, CLIENT_ID, GROUP);
            (one.status, one.expires) = (
                is_notified.then_some(AffiliationStatus::Affiliated),
                expires.clone(),
            );
            all.affiliations.push(one);
        }
        if subject != Affiliations && (subject != Group || is_notified) {
            let mut one = Standing::new(ANN, CLIENT_ID, ALIAS);
            (one.status, one.expires) = (
                is_notified.then_some(AliasStatus::Activated),
                expires.clone(),
            );
            all.aliases.push(one);
        }
        if subject == Group && is_notified {
            let (mut status, mut data) = (
                GroupStatus::new(GroupState::Emergency),
                AdditionalData::default(),
            );
            status.modified_by = Some(ANN.into());
            (data.group_broadcast_alias, data.group_call_ongoing) =
                (Some(ALIAS.into()), Some(true));
            (all.group_status, all.additional_data) = (Some(status), Some(data));
        }
        all
    })
}

fn add_those_of_servers(harvest: &mut Harvest) {
    let (server, group) = (server(), Uri::from(GROUP));
    let mut settings = Entity::new(CLIENT_ID);
    (settings.answer_mode, settings.selected_user_profile_index) =
        (Some(AnswerMode::Manual), Some(1));
    let to_a_client = requests![
        server.key_download([1]),
        server.settings_notification(vec![settings]),
        server.settings_notification(Vec::new()),
        server.area_notice(BOB, Area::EnteredAlertArea, None),
        server.area_notice(BOB, Area::LeftGroupArea, Some(group.clone())),
        server.location_configuration(BOB, location::Configuration::default()),
        server.location_request(BOB, location::Request::new("1")),
        server.announcement(BOB, mbms(), Some(b"v=0\r\n")),
        server.announcement(BOB, mbs(), None),
    ];
    harvest.send(Role::Client, false, to_a_client);

    let mut chief = Attendee::new(ANN, EndpointStatus::Connected);
    chief.alias = Some(ALIAS.into());
    let mut to_a_participating_function = requests![
        server.migration_request(ANN, "sip:ann@partner", 2),
        server.migration_result(ANN, "sip:ann@partner", true),
        server.release(Some(ReleaseReason::MikeyAuthenticationFailed)),
        server.conference_notification(
            BOB,
            &group,
            1,
            [chief, Attendee::new(BOB, EndpointStatus::Alerting)]
        ),
        server.conference_notification(BOB, &group, 2, []),
        server.emergency_notice(BOB, GROUP, indicators(Some(false), None, None)),
        server.emergency_notice(BOB, GROUP, indicators(None, Some(false), None)),
        server.non_acknowledged([BOB, CAROL]),
        server.regroup_removal(GROUP, &[BOB.into()]),
    ];
    for all in standings(true) {
        to_a_participating_function.extend(requests![server.presence_notification(&all)]);
    }
    harvest.send(Role::Terminating, false, to_a_participating_function);
    harvest.send(
        Role::Terminating,
        true,
        requests![server.emergency_cancellation(BOB, GROUP)],
    );
    harvest.send(
        Role::NonControllingDown,
        false,
        requests![server.regroup_removal(GROUP, &[])],
    );

    let [of_a_group, of_an_alias, ..] = standings(false);
    let speaker = FloorRequest::new(
        FloorType::General,
        7,
        1,
        ANN,
        TrackInfo::new(1, "dispatcher", [1]),
        0x8000,
    );
    let to_an_owner = requests![
        server.publication(ANN, &of_a_group),
        server.publication(ANN, &of_an_alias),
        server.publication(ANN, &Standings::new(Subject::Group, GROUP)),
        server.subscription(&Topic::GroupMember(group.clone()), Some(ANN.into())),
        server.subscription(&Topic::GroupData(group.clone()), Some(ANN.into())),
        server.subscription(&Topic::AliasHolder(ALIAS.into()), Some(ANN.into())),
        server.subscription(&Topic::AliasHolders(ALIAS.into()), None),
        server.subscription(&Topic::Participants(group), Some(CONSTITUENT.into())),
        server.floor_request(GROUP, CONSTITUENT, [speaker]),
    ];
    harvest.send(Role::Controlling, false, to_an_owner);
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn every_request_and_response_is_valid() {
    let mut harvest = Harvest::default();
    for requests in [calls(), remote(), outside_calls()] {
        harvest.send(Role::Originating, false, requests);
    }
    harvest.send(Role::Originating, true, within_calls());
    add_those_of_servers(&mut harvest);
    harvest.add(&fullest_response().body);

    // So that a way which ends too early is noticed: every variant of `Procedure` but `Other`.
    harvest.procedures.remove("Other");
    assert_eq!(harvest.procedures.len(), 46, "{:?}", harvest.procedures);
    assert!(harvest.documents.len() > 800, "{}", harvest.documents.len());
    let faults = Vec::from_iter(
        harvest
            .documents
            .iter()
            .filter_map(|xml| validate(xml).err()),
    );
    assert!(
        faults.is_empty(),
        "{} are invalid:\n{}",
        faults.len(),
        faults.join("\n\n")
    );
}
