//! Each builder against its clause's steps, and each body recognised again.

use mcptt_codec::model::location::{Point, Report, ReportType};
use mcptt_codec::model::poc_settings::AnswerMode;
use mcptt_codec::model::{Document, McvideoInfo, Regroup, ResourceLists};
use mcptt_codec::procedure::*;
use mcptt_codec::{Body, ErrorKind, Protection, Referral, encode, sip};

use crate::common::*;

const GROUP: &str = "sip:g@x";
const CLIENT: &str = "urn:uuid:c";

fn report() -> Report {
    Report::at(
        ReportType::NonEmergency,
        Point::from_degrees(45.0, 90.0).unwrap(),
    )
}

/// A body, the request that carries it, its values in order, and what it is recognised as.
pub struct Case(pub Body, RequestKind, &'static str, &'static str);

/// Checks the values of the XML, without the steps that are the same in every path.
#[track_caller]
fn check(cases: Vec<Case>) {
    const PLUMBING: [&str; 7] = [
        "mcptt-Params/",
        "mcpttregroup-Params/",
        "/mcpttURI",
        "/mcpttString",
        "/mcpttBoolean",
        "/threebytes",
        "Report/CurrentLocation/CurrentCoordinate/",
    ];
    for Case(body, request, values, recognised) in cases {
        let found: Vec<_> = documents(&body)
            .iter()
            .flat_map(|xml| leaves(xml))
            .map(|leaf| leaf.split('?').next().unwrap().to_owned())
            .collect();
        let expected = values
            .replace("HERE", "longitude=4194304 latitude=4194304")
            .replace("CLIENT", "mcptt-client-id=urn:uuid:c");
        assert_eq!(
            PLUMBING
                .iter()
                .fold(found.join(" "), |all, step| all.replace(step, "")),
            expected.replace("GROUP", "mcptt-request-uri=sip:g@x")
        );
        let received = receive_wire(&encode(&body, &Protection::full(&key())).unwrap(), &key());
        assert_eq!(
            Procedure::of(&received, request).unwrap().to_string(),
            recognised
        );
    }
}

/// Declares a test for each procedure, and a list of all their bodies for validation.
macro_rules! procedures {
    ($($name:ident: $cases:expr;)*) => {
        $(
            #[test]
            fn $name() {
                check($cases.into());
            }
        )*

        #[cfg(feature = "cli")]
        pub fn all() -> Vec<Case> {
            [$(Vec::from($cases)),*].into_iter().flatten().collect()
        }
    };
}

fn call() -> GroupCall<Prearranged> {
    GroupCall::prearranged(GROUP, CLIENT)
}

fn refer(referral: Referral) -> Body {
    Refer::new(&referral).unwrap().body
}

fn update(kind: GroupKind) -> CallUpdate {
    CallUpdate::new(kind, GROUP, CLIENT)
}

use GroupKind::{Chat as InChat, Prearranged as InPrearranged};
use RequestKind::{OriginatingInvite, ReInvite};

procedures! {
    prearranged_group_call_10_1_1_2_1_1: [
        Case(call().into_body(), OriginatingInvite, "session-type=prearranged GROUP CLIENT", "prearranged group call"),
        Case(
            call().broadcast().associated_group("own").functional_alias("chief").location(report()).into_body(),
            OriginatingInvite,
            "session-type=prearranged GROUP broadcast-ind=true associated-group-id=own CLIENT anyExt/functional-alias-URI=chief \
             Report@ReportType=NonEmergency HERE",
            "prearranged group call",
        ),
    ];
    chat_group_call_10_1_2_2_1_1: [Case(
        GroupCall::chat(GROUP, CLIENT).functional_alias("chief").into_body(),
        OriginatingInvite,
        "session-type=chat GROUP CLIENT anyExt/functional-alias-URI=chief",
        "chat group call",
    )];
    emergency_group_call_6_2_8_1_1: [
        Case(call().emergency().imminent_peril().into_body(), OriginatingInvite, "session-type=prearranged GROUP emergency-ind=true alert-ind=false CLIENT", "prearranged group call (emergency)"),
        Case(call().emergency_during_alert().into_body(), OriginatingInvite, "session-type=prearranged GROUP emergency-ind=true alert-ind=false CLIENT", "prearranged group call (emergency)"),
        Case(
            call().emergency_alert(report()).emergency().into_body(),
            OriginatingInvite,
            "session-type=prearranged GROUP emergency-ind=true alert-ind=true CLIENT Report@ReportType=Emergency HERE",
            "prearranged group call (emergency with alert)",
        ),
    ];
    imminent_peril_group_call: [Case(
        GroupCall::new(InChat, GROUP, CLIENT).imminent_peril().into_body(),
        OriginatingInvite,
        "session-type=chat GROUP imminentperil-ind=true CLIENT",
        "chat group call (imminent peril)",
    )];
    upgrade_10_1_1_2_1_3_and_10_1_2_2_1_4: [
        Case(update(InPrearranged).upgrade_to_emergency(), ReInvite, "session-type=prearranged GROUP emergency-ind=true alert-ind=false CLIENT", "upgrade (emergency)"),
        Case(update(InChat).upgrade_to_emergency_during_alert(), ReInvite, "session-type=chat GROUP emergency-ind=true alert-ind=false CLIENT", "upgrade (emergency)"),
        Case(
            update(InChat).upgrade_to_emergency_alert(report()),
            ReInvite,
            "session-type=chat GROUP emergency-ind=true alert-ind=true CLIENT Report@ReportType=Emergency HERE",
            "upgrade (emergency with alert)",
        ),
        Case(
            update(InChat).location(report()).upgrade_to_imminent_peril(),
            ReInvite,
            "session-type=chat GROUP imminentperil-ind=true CLIENT Report@ReportType=NonEmergency HERE",
            "upgrade (imminent peril)",
        ),
    ];
    cancellation_f_1_3: [
        Case(update(InChat).cancel_emergency(), ReInvite, "session-type=chat GROUP emergency-ind=false CLIENT", "emergency cancellation"),
        Case(update(InChat).cancel_emergency_and_alert(), ReInvite, "session-type=chat GROUP emergency-ind=false alert-ind=false CLIENT", "emergency cancellation"),
        Case(
            update(InChat).cancel_emergency_and_alert_of("bob"),
            ReInvite,
            "session-type=chat GROUP emergency-ind=false alert-ind=false originated-by=bob CLIENT",
            "emergency cancellation",
        ),
        Case(update(InChat).cancel_imminent_peril(), ReInvite, "session-type=chat GROUP imminentperil-ind=false CLIENT", "imminent peril cancellation"),
    ];
    private_call_11_1_1_2_1_1: [
        Case(PrivateCall::to_user("bob").functional_alias("chief").into_body(), OriginatingInvite, "session-type=private anyExt/functional-alias-URI=chief list/entry@uri=bob", "private call"),
        Case(
            PrivateCall::to_alias("driver").emergency().into_body(),
            OriginatingInvite,
            "session-type=private emergency-ind=true alert-ind=false anyExt/call-to-functional-alias-ind=true list/entry@uri=driver",
            "private call (emergency)",
        ),
    ];
    first_to_answer_call_11_1_1_2_1_1: [
        Case(
            FirstToAnswerCall::to_users(["ann", "bob"]).unwrap().into_body(),
            OriginatingInvite,
            "session-type=first-to-answer anyExt/call-to-functional-alias-ind=false list/entry@uri=ann list/entry@uri=bob",
            "first-to-answer call",
        ),
        Case(
            FirstToAnswerCall::to_alias("driver").into_body(),
            OriginatingInvite,
            "session-type=first-to-answer anyExt/call-to-functional-alias-ind=true list/entry@uri=driver",
            "first-to-answer call",
        ),
    ];
    ad_hoc_group_call_17_2_2_1_1: [
        Case(
            AdHocCall::with_participants(["ann"], CLIENT).unwrap().broadcast().requested_priority(4).end_to_end_security().into_body(),
            OriginatingInvite,
            "session-type=adhoc broadcast-ind=true CLIENT anyExt/user-requested-priority=4 anyExt/end-to-end-security=true list/entry@uri=ann",
            "ad hoc group call",
        ),
        Case(
            AdHocCall::with_criteria(["a", "b"], CLIENT).unwrap().group_id(GROUP).into_body(),
            OriginatingInvite,
            "session-type=adhoc GROUP CLIENT anyExt/call-participants-criterias=a,b",
            "ad hoc group call",
        ),
        Case(
            AdHocCall::following_alert(GROUP, CLIENT).emergency().into_body(),
            OriginatingInvite,
            "session-type=adhoc GROUP CLIENT anyExt/adhoc-grp-emg-alert-grp-ind=true anyExt/adhoc-emergency-ind=true",
            "ad hoc group call (emergency)",
        ),
    ];
    chat_call_by_refer_10_1_2_2_2_1: [Case(
        refer(GroupCall::chat(GROUP, CLIENT).emergency().location(report()).into_referral().with_sdp("v=0")),
        RequestKind::Refer,
        "list/entry@uri=sip:g@x session-type=chat emergency-ind=true alert-ind=false CLIENT Report@ReportType=NonEmergency HERE",
        "chat group call (emergency) by REFER",
    )];
    private_call_by_refer_11_1_1_2_2_1: [Case(
        refer(PrivateCall::to_user("sip:bob@x").into_referral(Some(Commencement::Manual))),
        RequestKind::Refer,
        "list/entry@uri=sip:bob@x session-type=private",
        "private call by REFER",
    )];
    group_regroup_16_2_1_1: [Case(
        RegroupRequest::of_groups("temp", "spare", ["a", "b"], CLIENT).unwrap().functional_alias("chief").into_body(),
        RequestKind::Message,
        "CLIENT anyExt/functional-alias-URI=chief preconfig-group-id/preconfigured-group=spare mcptt-regroup-uri/mcptt-regroup-uri=temp \
         groups-for-regroup/group=a groups-for-regroup/group=b regroup-action=create",
        "group regroup",
    )];
    user_regroup_16_3_1_1: [Case(
        RegroupRequest::of_users("temp", "spare", ["ann"], CLIENT).unwrap().into_body(),
        RequestKind::Message,
        "CLIENT preconfig-group-id/preconfigured-group=spare mcptt-regroup-uri/mcptt-regroup-uri=temp users-for-regroup/user=ann regroup-action=create",
        "user regroup",
    )];
    regroup_removal_16_2_1_2: [Case(
        RegroupRequest::removal("temp", CLIENT).into_body(),
        RequestKind::Message,
        "CLIENT mcptt-regroup-uri/mcptt-regroup-uri=temp regroup-action=remove",
        "regroup removal",
    )];
    affiliation_publish: [
        Case(
            AffiliationRequest::new("ann", CLIENT, [GROUP], "p1").into_body(),
            RequestKind::Publish,
            "mcptt-request-uri=ann @entity=ann tuple@id=urn:uuid:c tuple/status/affiliation@group=sip:g@x p-id=p1",
            "affiliation",
        ),
        Case(AffiliationRequest::new("ann", CLIENT, [""; 0], "p2").into_body(), RequestKind::Publish, "mcptt-request-uri=ann @entity=ann tuple@id=urn:uuid:c p-id=p2", "affiliation"),
    ];
    functional_alias_publish: [Case(
        AliasActivation::new("ann", CLIENT, ["chief"], "p1").take_over().into_body(),
        RequestKind::Publish,
        "mcptt-request-uri=ann @entity=ann tuple@id=urn:uuid:c tuple/status/functionalAlias@functionalAliasID=chief tuple/status/take-over=true p-id-fa=p1",
        "functional alias activation",
    )];
    service_authorisation: [
        Case(ServiceAuthorisation::new("t", CLIENT).mikey([1]).into_body(), RequestKind::Register, "mcptt-access-token=t CLIENT", "service authorisation"),
        Case(
            ServiceAuthorisation::new("t", CLIENT).settings(AnswerMode::Manual, Some(2)).into_body(),
            RequestKind::Publish,
            "mcptt-access-token=t CLIENT entity@id=urn:uuid:c entity/am-settings/answer-mode=manual entity/selected-user-profile-index/user-profile-index=2",
            "service authorisation",
        ),
    ];
}

#[test]
fn a_refer_has_the_headers_of_its_clause() {
    let refer = Refer::new(
        &PrivateCall::to_user("sip:bob@x")
            .into_referral(Some(Commencement::ForcedAutomatic))
            .with_sdp("v=0"),
    )
    .unwrap();
    assert_eq!(
        refer
            .body
            .part_by_url(&refer.refer_to)
            .unwrap()
            .header("Content-Disposition")
            .unwrap(),
        "recipient-list"
    );
    let Procedure::Referred {
        call,
        invite,
        headers,
        ..
    } = Procedure::of(&refer.body, RequestKind::Refer).unwrap()
    else {
        panic!()
    };
    let headers: Vec<_> = headers
        .iter()
        .map(|(name, value)| format!("{name}: {value}"))
        .collect();
    let icsi = format!(
        "Accept-Contact: *;{};require;explicit",
        sip::ICSI_FEATURE_TAG
    );
    assert_eq!(
        headers,
        [
            "Accept-Contact: *;+g.3gpp.mcptt;require;explicit",
            &icsi,
            "Priv-Answer-Mode: Auto"
        ]
    );
    assert_eq!(invite.sdp(), Some(&b"v=0"[..]));
    assert!(
        matches!(*call, Procedure::PrivateCall { callee: Callee::User(user), .. } if user == "sip:bob@x")
    );
}

#[test]
fn a_referred_call_becomes_the_invite_that_the_client_would_have_sent() {
    let (chat, private) = (
        GroupCall::chat(GROUP, CLIENT).emergency(),
        PrivateCall::to_alias("sip:driver@x"),
    );
    for (direct, referral) in [
        (chat.clone().into_body(), chat.into_referral()),
        (private.clone().into_body(), private.into_referral(None)),
    ] {
        let Procedure::Referred { invite, .. } =
            Procedure::of(&refer(referral), RequestKind::Refer).unwrap()
        else {
            panic!()
        };
        assert_eq!(invite, direct);
    }
}

#[test]
fn a_builder_refuses_an_empty_or_unwritable_list() {
    refused(
        FirstToAnswerCall::to_users([""; 0]),
        ErrorKind::Procedure,
        "11.1.1.2.1.1 step 10",
    );
    refused(
        AdHocCall::with_participants([""; 0], CLIENT),
        ErrorKind::Procedure,
        "17.2.2.1.1 step 11",
    );
    refused(
        AdHocCall::with_criteria(["a,b"], CLIENT),
        ErrorKind::Procedure,
        "17.2.2.1.1 step 12",
    );
    refused(
        RegroupRequest::of_users("temp", "spare", [""; 0], CLIENT),
        ErrorKind::Procedure,
        "16.3.1.1 step 7d",
    );
}

#[test]
fn absent_indicators_mean_what_f_1_3_says() {
    let plain = "session-type=prearranged mcptt-request-uri=g mcptt-client-id=c";
    for values in [
        plain.to_owned(),
        format!(
            "{plain} emergency-ind=false alert-ind=false imminentperil-ind=false broadcast-ind=false"
        ),
    ] {
        let Procedure::GroupCall {
            group,
            broadcast,
            details,
            ..
        } = recognise(OriginatingInvite, &values, &[]).unwrap()
        else {
            panic!()
        };
        assert_eq!(
            (group.as_str(), broadcast, details.priority),
            ("g", false, Priority::Normal)
        );
    }
    let first = recognise(
        OriginatingInvite,
        "session-type=first-to-answer",
        &["a", "b"],
    )
    .unwrap();
    assert!(
        matches!(first, Procedure::FirstToAnswerCall { callee: Callee::Users(users), .. } if users == ["a", "b"])
    );
    assert_eq!(
        recognise(ReInvite, plain, &[]).unwrap().to_string(),
        "session modification"
    );
    assert_eq!(
        Procedure::of(&Body::new().with_sdp("v=0"), OriginatingInvite)
            .unwrap()
            .to_string(),
        "other"
    );
}

#[test]
fn a_recognised_procedure_has_its_values() {
    let cancellation = recognise(
        ReInvite,
        "emergency-ind=false alert-ind=false originated-by=bob",
        &[],
    )
    .unwrap();
    assert!(
        matches!(cancellation, Procedure::EmergencyCancellation { cancels_alert: true, originated_by: Some(user), .. } if user == "bob")
    );
    let criteria = recognise(
        OriginatingInvite,
        "session-type=adhoc mcptt-client-id=c call-participants-criterias=a,b",
        &[],
    )
    .unwrap();
    assert!(
        matches!(criteria, Procedure::AdHocCall { participants: Participants::Criteria(all), .. } if all == ["a", "b"])
    );
    let incoming = recognise(
        RequestKind::TerminatingInvite,
        "mcptt-request-uri=me mcptt-calling-group-id=g emergency-ind=true",
        &[],
    )
    .unwrap();
    assert!(
        matches!(incoming, Procedure::IncomingCall { group: Some(group), details, .. } if group == "g" && details.priority.is_emergency())
    );
    let alert = recognise(
        RequestKind::Message,
        "alert-ind=false adhoc-emergency-ind=true",
        &[],
    )
    .unwrap();
    assert!(
        matches!(alert, Procedure::Alert { raised: false, details, .. } if details.priority.is_emergency())
    );
    let all_clear = recognise(
        RequestKind::Message,
        "mcptt-request-uri=g emergency-ind=false alert-ind=false",
        &[],
    )
    .unwrap();
    assert!(
        matches!(all_clear, Procedure::Alert { group: Some(group), cancels_emergency: true, .. } if group == "g")
    );
    let to_member = recognise(
        ReInvite,
        "mcptt-request-uri=me mcptt-calling-group-id=g emergency-ind=true",
        &[],
    )
    .unwrap();
    assert!(matches!(to_member, Procedure::Upgrade { group: Some(group), .. } if group == "g"));
    let affiliation = Procedure::of(
        &AffiliationRequest::new("ann", CLIENT, ["a", "b"], "p").into_body(),
        RequestKind::Publish,
    )
    .unwrap();
    assert!(
        matches!(affiliation, Procedure::Affiliation { user, client_id, groups, .. } if user == "ann" && client_id == CLIENT && groups == ["a", "b"])
    );
}

#[test]
fn a_broken_rule_is_named() {
    let (group, ad_hoc) = (
        "session-type=chat mcptt-request-uri=g mcptt-client-id=c",
        "session-type=adhoc mcptt-client-id=c",
    );
    let cases: [(RequestKind, String, &[&str], &str); 17] = [
        (
            OriginatingInvite,
            "session-type=prearranged mcptt-client-id=c".into(),
            &[],
            "10.1.1.2.1.1 step 14b",
        ),
        (
            OriginatingInvite,
            "session-type=chat mcptt-request-uri=g".into(),
            &[],
            "10.1.2.2.1.1 step 13c",
        ),
        (
            OriginatingInvite,
            format!("{group} broadcast-ind=true"),
            &[],
            "cannot be a broadcast",
        ),
        (
            OriginatingInvite,
            format!("{group} emergency-ind=true imminentperil-ind=true"),
            &[],
            "F.1.3 items 8 and 10",
        ),
        (
            OriginatingInvite,
            format!("{group} alert-ind=true"),
            &[],
            "F.1.3 item 9a",
        ),
        (
            RequestKind::Publish,
            "emergency-ind=true".into(),
            &[],
            "outside a call or an alert",
        ),
        (
            OriginatingInvite,
            "session-type=private".into(),
            &[],
            "11.1.1.2.1.1 steps 9 and 10",
        ),
        (
            OriginatingInvite,
            "session-type=private".into(),
            &["a", "b"],
            "11.1.1.2.1.1 step 9",
        ),
        (
            OriginatingInvite,
            "session-type=private imminentperil-ind=true".into(),
            &["a"],
            "F.1.3 items 10 and 11",
        ),
        (
            OriginatingInvite,
            "session-type=first-to-answer call-to-functional-alias-ind=true".into(),
            &["a", "b"],
            "step 10b",
        ),
        (
            OriginatingInvite,
            format!("{ad_hoc} call-participants-criterias=,"),
            &[],
            "17.2.2.1.1 steps 10 to 12",
        ),
        (
            OriginatingInvite,
            format!("{ad_hoc} call-participants-criterias=a"),
            &["a"],
            "17.2.2.1.1 NOTE 5",
        ),
        (
            OriginatingInvite,
            format!(
                "{ad_hoc} mcptt-request-uri=g call-participants-criterias=a adhoc-grp-emg-alert-grp-ind=true"
            ),
            &[],
            "17.2.2.1.1 NOTE 5",
        ),
        (
            OriginatingInvite,
            format!("{ad_hoc} adhoc-grp-emg-alert-grp-ind=true"),
            &[],
            "17.2.2.1.1 step 10b",
        ),
        (
            ReInvite,
            format!("{group} emergency-ind=false imminentperil-ind=true"),
            &[],
            "F.1.3 items 8b and 10",
        ),
        (
            ReInvite,
            format!("{group} alert-ind=false"),
            &[],
            "F.1.3 item 9b",
        ),
        (
            RequestKind::Message,
            "alert-ind=false adhoc-alert-ind=true".into(),
            &[],
            "both raises and cancels",
        ),
    ];
    for (request, values, invited, rule) in cases {
        refused(
            recognise(request, &values, invited),
            ErrorKind::Procedure,
            rule,
        );
    }
    let regroup = testdata("bodies/regroup.xml");
    let of = |xml: String| {
        let from_a_client = read_clear(info("<mcptt-client-id>c</mcptt-client-id>")).unwrap();
        Procedure::of(
            &from_a_client.into_inner().with(read::<Regroup>(&xml)),
            RequestKind::Message,
        )
    };
    refused(
        of(edit(&regroup, "create", "merge")),
        ErrorKind::Procedure,
        "step 7a",
    );
    // Only a server lists both (16.2.4.1 step 7f).
    let both = "<users-for-regroup><user>a</user></users-for-regroup><regroup-action>";
    refused(
        of(edit(&regroup, "<regroup-action>", both)),
        ErrorKind::Procedure,
        "either groups or users",
    );
}

/// A client's would name its call. These are verdicts on a call by REFER (6.3.2.1.8.5, 6.3.2.1.8.6).
#[test]
fn a_re_invite_with_only_indicators_is_a_servers_and_breaks_no_rule() {
    for (values, expected) in [
        (
            "emergency-ind=false imminentperil-ind=true",
            "upgrade (imminent peril)",
        ),
        ("alert-ind=false", "emergency alert cancellation"),
    ] {
        assert_eq!(
            recognise(ReInvite, values, &[]).unwrap().to_string(),
            expected
        );
    }
}

#[test]
fn no_emergency_passes_as_nothing() {
    let video = read_clear(info(EMERGENCY).replace("mcptt", "mcvideo")).unwrap();
    assert!(video.part(McvideoInfo::MEDIA_TYPE).is_some());
    let mut referral = Referral::new(GROUP);
    referral.body = video.clone().into_inner();
    let notification = read_clear(info(EMERGENCY)).unwrap();
    for (body, request, name) in [
        (&*video, OriginatingInvite, "other (emergency)"),
        (&refer(referral), RequestKind::Refer, "other (emergency)"),
        (
            &notification,
            RequestKind::Message,
            "notice to a group (emergency)",
        ),
    ] {
        let found = Procedure::of(body, request).unwrap();
        assert_eq!(
            (found.priority(), &*found.to_string()),
            (Priority::Emergency, name)
        );
    }

    let broken = GroupCall::chat(GROUP, "")
        .emergency_alert(report())
        .into_body();
    refused(
        Procedure::of(&broken, OriginatingInvite),
        ErrorKind::Procedure,
        "mcptt-client-id is missing",
    );
    assert_eq!(Priority::of(&broken), Priority::EmergencyAlert);

    let two = call().into_body().with(notification.parts()[0].clone());
    refused(
        Procedure::of(&two, OriginatingInvite),
        ErrorKind::Conflict,
        "two parts",
    );
    refused(
        encode(&two, &Protection::none()),
        ErrorKind::Conflict,
        "two parts",
    );
    let unread = Body::new().with(mcptt_codec::Part::new(crate::peer::INFO, info(EMERGENCY)));
    refused(
        Procedure::of(&unread, OriginatingInvite),
        ErrorKind::InvalidValue,
        "not a model",
    );

    let mut second_list = Body::new().with(ResourceLists::default());
    second_list.extend(
        refer(GroupCall::chat(GROUP, CLIENT).emergency().into_referral())
            .parts()
            .to_vec(),
    );
    assert_eq!(
        Procedure::of(&second_list, RequestKind::Refer)
            .unwrap()
            .to_string(),
        "chat group call (emergency) by REFER"
    );
}
