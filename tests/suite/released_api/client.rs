//! A client's requests other than plain calls.

use mcptt_codec::model::resource_lists::CopyControl;
use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::{ErrorKind, Referral};

use super::*;

#[test]
fn an_empty_or_swapped_identity_is_an_error() {
    for (user, client_id, cause) in [
        (" ", CLIENT_ID, "MCPTT ID is missing"),
        (ALICE, "", "client ID is missing"),
        (CLIENT_ID, ALICE, "swapped"),
    ] {
        refused(Client::new(user, client_id), ErrorKind::Procedure, cause);
    }
    let client = alice();
    for outcome in [
        client.prearranged_call("").into_request(),
        client.chat_call(GROUP).functional_alias("").into_request(),
        client.private_call("").into_request(),
        client
            .ad_hoc_call(Participants::FollowingAlert)
            .unwrap()
            .into_request(),
        client
            .ad_hoc_call(Participants::OfGroup)
            .unwrap()
            .group_id("")
            .into_request(),
        client.alert("", here()).into_request(),
        client.affiliation([""], "1").into_request(),
        client.remove_regroup("").into_request(),
        client
            .regroup_users(GROUP, GROUP, [""])
            .and_then(RegroupRequest::into_request),
        client.subscribe(&Topic::Participants("".into())),
        client.ask("", &Remote::CancelCallBack),
        client.refer(client.private_call("").into_referral(None), "d"),
        client.re_invite(client.update(GroupKind::Chat, "").cancel_emergency()),
        client.re_invite(client.update_private().upgrade_to_imminent_peril()),
    ] {
        refused(outcome, ErrorKind::Procedure, "TS 24.379");
    }
}

/// The session's identity is then the Request-URI (17.2.5.1.1).
#[test]
fn an_ad_hoc_call_that_names_nobody_is_a_rejoin() {
    let call = alice()
        .ad_hoc_call(Participants::OfGroup)
        .unwrap()
        .into_request()
        .unwrap();
    assert!(matches!(
        recognised(&call),
        Procedure::Rejoin { session: None, .. }
    ));
}

#[test]
fn publications_and_subscriptions_name_their_event_and_lifetime() {
    let client = alice();
    let settings = client
        .authorisation("t")
        .settings(mcptt_codec::model::poc_settings::AnswerMode::Manual, None);
    for (request, method, event, expires) in [
        (
            client.affiliation([GROUP], "1").into_request(),
            "PUBLISH",
            "presence",
            "4294967295",
        ),
        (
            client.alias_activation([""; 0], "1").into_request(),
            "PUBLISH",
            "presence",
            "0",
        ),
        (
            settings.into_request(),
            "PUBLISH",
            "poc-settings",
            "4294967295",
        ),
        (
            client.subscribe(&Topic::Aliases),
            "SUBSCRIBE",
            "presence",
            "4294967295",
        ),
        (
            client.subscribe(&Topic::Participants(GROUP.into())),
            "SUBSCRIBE",
            "conference",
            "4294967295",
        ),
    ] {
        let request = request.unwrap();
        assert_eq!(
            (
                request.method(),
                request.headers.get("Event"),
                request.headers.get("Expires")
            ),
            (method, Some(event), Some(expires))
        );
    }
    for (wanted, about) in [
        (Topic::Affiliations, ALICE),
        (Topic::Aliases, ALICE),
        (Topic::Participants(GROUP.into()), GROUP),
    ] {
        let Procedure::Subscription { topic, target, .. } =
            recognised(&forwarded(&client.subscribe(&wanted).unwrap(), None))
        else {
            panic!()
        };
        assert_eq!((topic, target), (wanted, about.into()));
    }
}

#[test]
fn a_location_report_is_recognised() {
    assert!(
        matches!(recognised(&alice().location_report(here())), Procedure::LocationReport { report, .. } if *report == here())
    );
}

#[test]
fn f_1_3_items_2e_and_19a() {
    let call = alice()
        .ambient_listening(BOB, AmbientType::RemoteInit)
        .unwrap();
    assert_eq!(
        params(&call.body).session_type.as_ref().unwrap().as_str(),
        "ambient-listening"
    );
    assert!(
        matches!(recognised(&call), Procedure::AmbientListening { user, kind: AmbientType::RemoteInit, .. } if user == BOB)
    );
    assert!(matches!(
        recognised(&at_bob(&call)),
        Procedure::IncomingCall {
            group: None,
            ambient: Some(AmbientType::RemoteInit),
            ..
        }
    ));
}

#[test]
fn f_1_3_items_19c_to_19j() {
    let names = [
        "private-call-call-back",
        "private-call-call-back-cancel",
        "group-selection-change",
        "remotely-initiated-group-call",
        "remotely-initiated-private-call",
    ];
    for (asked, name) in remote_requests().into_iter().zip(names) {
        let (question, reply) = (
            alice().ask(BOB, &asked).unwrap(),
            alice().reply(BOB, &asked, Outcome::Fail).unwrap(),
        );
        assert_eq!(
            params(&question.body)
                .request_type
                .as_ref()
                .unwrap()
                .as_str(),
            format!("{name}-request")
        );
        for message in [at_bob(&question), question] {
            let Procedure::RemoteRequest { request, user, .. } = recognised(&message) else {
                panic!("{name}")
            };
            assert_eq!((&request, user.as_str()), (&asked, BOB));
        }
        let Procedure::RemoteResponse {
            response_type,
            outcome,
            user,
            ..
        } = recognised(&at_bob(&reply))
        else {
            panic!("{name}")
        };
        assert_eq!(
            (response_type.to_string(), user.as_str()),
            (format!("{name}-response"), BOB)
        );
        assert_eq!(
            outcome,
            (!name.contains("call-back")).then_some(Outcome::Fail)
        );
    }
}

#[test]
fn f_1_3_item_19c_v_is_read_as_it_is_misprinted() {
    let mut body = alice().ask(BOB, &remote_requests()[4]).unwrap().body;
    body.get_mut::<McpttInfo>().unwrap().params.request_type =
        Some("remotely-initiated-private-call-response".into());
    assert!(matches!(
        Procedure::of(&body, RequestKind::Message),
        Ok(Procedure::RemoteRequest {
            request: Remote::CallUser { .. },
            ..
        })
    ));
}

#[test]
fn an_emergency_in_any_other_message_still_shows() {
    let mut body = alice().ask(BOB, &Remote::CancelCallBack).unwrap().body;
    body.get_mut::<McpttInfo>().unwrap().params.emergency_ind = Some(true);
    assert_eq!(
        Procedure::of(&body, RequestKind::Message)
            .unwrap()
            .priority(),
        Priority::Emergency
    );
    for kind in [RequestKind::Bye, RequestKind::PresenceSubscribe] {
        assert_eq!(
            Procedure::of(&body, kind).unwrap_err().priority(),
            Some(Priority::Emergency)
        );
    }
}

#[test]
fn an_area_notice_has_its_indicator_and_only_a_groups_area_names_the_group() {
    for (moved, indicators) in [
        (Area::EnteredAlertArea, (Some(true), None)),
        (Area::LeftAlertArea, (Some(false), None)),
        (Area::EnteredGroupArea, (None, Some(true))),
        (Area::LeftGroupArea, (None, Some(false))),
    ] {
        let notice = Request::area(BOB, moved, GROUP);
        // 6.3.2.4.1 names no group.
        let named = uri(GROUP).filter(|_| indicators.1.is_some());
        assert_eq!(
            (
                params(&notice.body).emergency_alert_area_ind,
                params(&notice.body).group_geo_area_ind
            ),
            indicators
        );
        assert!(
            matches!(recognised(&notice), Procedure::AreaNotice { area, group, .. } if (area, &group) == (moved, &named))
        );
    }
}

#[test]
fn c17_2_2_1_1_step_10b_note_2() {
    let call = alice()
        .ad_hoc_call(Participants::OfGroup)
        .unwrap()
        .group_id(GROUP)
        .requested_priority(7)
        .end_to_end_security();
    let procedure = recognised(&call.into_request().unwrap());
    assert!(matches!(
        procedure,
        Procedure::AdHocCall {
            participants: Participants::OfGroup,
            requested_priority: Some(7),
            end_to_end_security: true,
            ..
        }
    ));
}

#[test]
fn c4_8_data_with_no_encrypted_form_is_listed_and_can_be_encrypted() {
    let page = testdata("../docs/protected-items.md");
    for name in [
        "adhoc-emergency-ind",
        "adhoc-alert-ind",
        "preconfigured-group-id",
        "@ReportType",
    ] {
        assert!(
            page.lines()
                .any(|line| line.contains(name) && line.contains("Exposed")),
            "{name}"
        );
    }
    let call = alice()
        .ad_hoc_call(Participants::OfGroup)
        .unwrap()
        .group_id(GROUP)
        .emergency()
        .into_request()
        .unwrap();
    let profile = mcptt_codec::Profile::default()
        .also_encrypt("adhoc-emergency-ind")
        .unwrap();
    assert!(!text(&call.encode(&Protection::new(&key(), &profile)).unwrap().1).contains(">true<"));
}

#[test]
fn c11_1_1_2_1_1_step_11() {
    let (_, body) = sent(
        &alice()
            .private_call(BOB)
            .anonymous()
            .into_request()
            .unwrap(),
    );
    let entry = body
        .get::<ResourceLists>()
        .unwrap()
        .entries()
        .next()
        .unwrap();
    assert_eq!(
        (&entry.copy_control, entry.anonymize),
        (&Some(CopyControl::To), Some(true))
    );
}

#[test]
fn c11_1_1_2_2_1_step_5_and_c11_1_1_3_1_2_entry() {
    let mut referral = Referral::new("sip:private-call.example");
    referral.body = alice()
        .private_call(BOB)
        .emergency()
        .into_body()
        .with_sdp("v=0\r\n");
    referral
        .headers
        .push(("Answer-Mode".into(), "Automatic".into()));
    let refer_to = referral.to_refer_to(&Protection::full(&key())).unwrap();
    assert!(
        refer_to.starts_with("sip:private-call.example?Answer-Mode=Automatic&")
            && !refer_to.contains("secret")
    );

    let received = Referral::from_refer_to(&refer_to, &key(), &Policy::default()).unwrap();
    let call = Procedure::of(&received.body, RequestKind::OriginatingInvite).unwrap();
    assert!(
        matches!(&call, Procedure::PrivateCall { callee: Callee::User(user), .. } if user == BOB)
            && call.priority().is_emergency()
    );
    let clear = referral.to_refer_to(&Protection::none()).unwrap();
    refused(
        Referral::from_refer_to(&clear, &key(), &Policy::default()),
        ErrorKind::Unsigned,
        "",
    );
}

fn takes_any_indicators(mut body: Body) {
    let mut priority_with = |emergency, alert| {
        let params = &mut body.get_mut::<McpttInfo>().unwrap().params;
        (
            params.emergency_ind,
            params.alert_ind,
            params.imminent_peril_ind,
        ) = (Some(emergency), Some(alert), Some(true));
        Procedure::of(&body, RequestKind::TerminatingInvite)
            .unwrap()
            .priority()
    };
    assert_eq!(
        [priority_with(true, false), priority_with(false, true)],
        [Priority::Emergency, Priority::ImminentPeril]
    );
}

#[test]
fn an_incoming_call_is_ranked_whatever_its_indicators() {
    for call in [
        alice().prearranged_call(GROUP).into_request(),
        alice().chat_call(GROUP).into_request(),
    ] {
        takes_any_indicators(at_bob(&call.unwrap()).body);
    }
}
