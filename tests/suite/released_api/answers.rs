//! A client reads responses, INFOs, a server's re-INVITE and NOTIFYs.

use mcptt_codec::ErrorKind;
use mcptt_codec::model::conference::EndpointStatus;
use mcptt_codec::model::mcptt_info::{FloorState, ReleaseReason};
use mcptt_codec::model::pidf::{AffiliationStatus, AliasStatus};
use mcptt_codec::model::{ConferenceInfo, McpttInfo, gktp};
use mcptt_codec::sip::Warning;

use super::*;
use Priority::*;

fn from_xml(indicators: &str) -> Answer {
    let element = |pair: &str| {
        pair.split_once('=').map(|(name, value)| {
            format!("<{name} type='Normal'><mcpttBoolean>{value}</mcpttBoolean></{name}>")
        })
    };
    let info: McpttInfo = read(&info(
        &indicators
            .split(' ')
            .filter_map(element)
            .collect::<String>(),
    ));
    Answer::of(&Fields::new(), &Body::new().with(info))
}

#[test]
fn a_2xx_grants_what_was_asked_unless_warning_149_announces_an_info() {
    let plain = answer(&Response::to_invite(&Fields::new()).with_sdp("v=0\r\n"));
    for asked in [ImminentPeril, Emergency, EmergencyAlert] {
        assert_eq!(plain.priority_after(asked), asked);
    }
    assert!(!plain.has(Warning::INFO_PENDING));
    let pending = Answer::of(
        &fields(&[("Warning", "399 cf \"149 SIP INFO request pending\"")]),
        &Body::new(),
    );
    assert!(pending.has(Warning::INFO_PENDING));
}

#[test]
fn a_403_says_which_priority_is_refused() {
    let refused = |asked| answer(&Response::new(403).with_verdict(asked, Normal));
    assert_eq!(
        refused(EmergencyAlert),
        from_xml("emergency-ind=false alert-ind=false")
    );
    assert_eq!(refused(ImminentPeril), from_xml("imminentperil-ind=false"));
    // 6.3.3.1.14 has both, whether or not an alert was asked for.
    assert_eq!(
        refused(Emergency),
        from_xml("emergency-ind=false alert-ind=false")
    );
}

#[test]
fn an_info_says_which_priority_is_granted() {
    let info = Request::verdict(EmergencyAlert, Emergency);
    assert_eq!(
        (info.method(), info.headers.get("Info-Package")),
        ("INFO", Some("g.3gpp.mcptt-info"))
    );
    assert_eq!(
        answer(&delivered(&info, None)),
        from_xml("emergency-ind=true alert-ind=false")
    );
    for asked in [Normal, ImminentPeril, Emergency, EmergencyAlert] {
        for granted in [Normal, ImminentPeril, Emergency, EmergencyAlert] {
            assert_eq!(
                answer(&Request::verdict(asked, granted)).priority_after(asked),
                granted
            );
        }
    }
}

#[test]
fn c10_1_2_2_2_1_re_invite_step_1_takes_any_mix_of_indicators() {
    assert_eq!(
        from_xml("emergency-ind=false imminentperil-ind=true").priority_after(Emergency),
        ImminentPeril
    );
    let alert_stands = from_xml("emergency-ind=false alert-ind=true");
    assert_eq!(
        (
            alert_stands.priority_after(EmergencyAlert),
            alert_stands.alert
        ),
        (Normal, Some(true))
    );
    assert_eq!(
        from_xml("emergency-ind=true imminentperil-ind=true").priority_after(ImminentPeril),
        Emergency
    );
}

#[test]
fn what_cannot_be_read_is_named_and_hides_nothing_else() {
    let info = Request::verdict(Emergency, Emergency);
    let answer = Answer::of(
        &fields(&[
            ("Warning", "x"),
            ("P-Answer-State", "Maybe"),
            ("Resource-Priority", "9"),
        ]),
        &info.body,
    );
    assert_eq!((answer.emergency, answer.faults.len()), (Some(true), 3));
}

#[test]
fn c4_8_attribute_9_and_f_1_3_item_19n() {
    assert!(
        answer(&Response::warning(Warning::WITHOUT_REQUIRED_MEMBERS, "cf"))
            .has(Warning::WITHOUT_REQUIRED_MEMBERS)
    );
    assert_eq!(
        answer(&Request::non_acknowledged([BOB, ALICE])).non_acknowledged_users,
        [BOB, ALICE]
    );
}

#[test]
fn c4_8_attribute_6() {
    let response = Response::members("sip:ncf.example", [BOB, ALICE]).unwrap();
    let (headers, body) = sent(&response);
    let url = headers
        .get("P-Refused-URI-List")
        .unwrap()
        .strip_prefix("<sip:ncf.example>;members=<")
        .unwrap();
    assert!(response.status() == 403 && body.part_by_url(url.trim_end_matches('>')).is_some());
    assert_eq!(answer(&response).members, [BOB, ALICE]);
}

#[test]
fn f_1_3_item_5() {
    let call = alice()
        .first_to_answer_call(Callee::User(BOB.into()))
        .unwrap()
        .into_request()
        .unwrap();
    let ok = Client::new(BOB, "urn:uuid:b")
        .unwrap()
        .accept(&recognised(&at_bob(&call)), &Fields::new());
    assert_eq!(answer(&ok).called_user, uri(BOB));
}

#[test]
fn f_1_3_items_7_and_13() {
    assert!(answer(&Response::new(183).with_required_members()).has_required_members);
    assert!(answer(&Response::new(200).with_floor_state(FloorState::FloorTaken)).is_floor_taken);
    assert!(!answer(&Response::new(200)).is_floor_taken);
}

#[test]
fn f_1_3_item_16() {
    let mut keys = gktp::KeyPayloads::default();
    keys.payloads.push(gktp::KeyPayload::new("1", "011A"));
    let ok = Response::new(200).with_floor_control_keys(keys.clone());
    assert_eq!(answer(&ok).floor_control_keys, Some(keys));
    assert_eq!(
        answer(&Response::forward(
            200,
            &ok.headers,
            ok.body.clone(),
            &Fields::new()
        ))
        .floor_control_keys,
        None
    );
}

#[test]
fn c11_1_1_2_1_1_200_step_2d_and_f_1_3_item_19b() {
    let bye = Request::bye(ReleaseReason::MikeyAuthenticationFailed);
    assert_eq!(
        answer(&bye).release_reason.unwrap().as_str(),
        "authentication of the MIKEY-SAKE I_MESSAGE failed"
    );
    assert!(matches!(
        recognised(&bye),
        Procedure::Release {
            reason: Some(ReleaseReason::MikeyAuthenticationFailed),
            ..
        }
    ));
}

#[test]
fn c17_2_2_1_1_2xx_steps_3_4() {
    let call = alice()
        .ad_hoc_call(Participants::Users(vec![BOB.into()]))
        .unwrap()
        .into_request()
        .unwrap();
    let focus = focus(&forwarded(&call, None), None)
        .with_ad_hoc_group(GROUP, uri("sip:spare@open.example"));
    let Answer {
        group,
        preconfigured_group,
        ..
    } = answer(&focus.accept());
    assert_eq!(
        (group, preconfigured_group),
        (uri(GROUP), uri("sip:spare@open.example"))
    );
    let Procedure::IncomingCall {
        group,
        preconfigured_group,
        ..
    } = recognised(&focus.to_member(BOB).unwrap())
    else {
        panic!()
    };
    assert_eq!(
        (group, preconfigured_group),
        (uri(GROUP), uri("sip:spare@open.example"))
    );
}

#[test]
fn c4_8_attributes_2_and_4() {
    let (user, group, other) = (ALICE.into(), GROUP.into(), BOB.into());
    let listed = [
        ("urn:uuid:other", &other, AffiliationStatus::Affiliated),
        (CLIENT_ID, &group, AffiliationStatus::Affiliating),
    ];
    let (headers, body) = sent(&Request::notify_affiliations(&user, &listed, Some("7")));
    assert_eq!(headers.get("Event"), Some("presence"));
    assert_eq!(
        alice().affiliations(&body).unwrap(),
        [(group, Some(AffiliationStatus::Affiliating))]
    );
    refused(
        Client::new(BOB, CLIENT_ID).unwrap().affiliations(&body),
        ErrorKind::Procedure,
        "about this user",
    );

    let (_, body) = sent(&Request::notify_aliases(
        &user,
        CLIENT_ID,
        &[(&ALIAS.into(), AliasStatus::Activated)],
        None,
    ));
    assert_eq!(
        alice().aliases(&body).unwrap(),
        [(ALIAS.into(), Some(AliasStatus::Activated))]
    );
}

#[test]
fn c4_8_attribute_7_and_partial_notifications() {
    let (alice, bob, mut roster) = (ALICE.into(), BOB.into(), Roster::default());
    let users = [
        (&alice, EndpointStatus::Connected),
        (&bob, EndpointStatus::Alerting),
    ];
    let (headers, full) = sent(&Request::notify_participants(
        &alice,
        &GROUP.into(),
        4,
        &users,
    ));
    let partial = |version, user: &str| {
        let xml = format!(
            "<conference-info xmlns='urn:ietf:params:xml:ns:conference-info' entity='g' state='partial' version='{version}'><users state='partial'>{user}</users></conference-info>"
        );
        Body::new().with(read::<ConferenceInfo>(&xml))
    };
    let bob_answers = format!(
        "<user entity='{BOB}' state='partial'><endpoint><status>connected</status></endpoint></user>"
    );
    let alice_leaves = format!("<user entity='{ALICE}' state='deleted'/>");
    let mut after = |body: &Body| {
        roster
            .update(body)
            .map(|()| Vec::from_iter(roster.participants().map(Uri::to_string)))
    };
    assert_eq!(
        (headers.get("Event"), after(&full).unwrap()),
        (Some("conference"), vec![ALICE.into()])
    );
    assert_eq!(after(&partial(5, &bob_answers)).unwrap(), [ALICE, BOB]);
    refused(
        after(&partial(7, &alice_leaves)),
        ErrorKind::Procedure,
        "was missed",
    );
    assert_eq!(after(&partial(6, &alice_leaves)).unwrap(), [BOB]);
    assert_eq!(after(&full).unwrap(), [BOB]);
}
