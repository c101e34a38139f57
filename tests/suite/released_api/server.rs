//! The participating and the controlling function.

use mcptt_codec::model::resource_lists::Entry;
use mcptt_codec::model::{LocationInfo, McpttInfo, ResourceLists};
use mcptt_codec::sip::{AnswerState, Hop, Warning};
use mcptt_codec::{ErrorKind, Part};

use super::*;

fn ad_hoc() -> AdHocCall {
    alice()
        .ad_hoc_call(Participants::FollowingAlert)
        .unwrap()
        .group_id(GROUP)
}

fn with_all_headers(request: mcptt_codec::Result<Request>) -> Request {
    let mut request = request.unwrap();
    request.headers.extend([
        ("Answer-Mode", "Auto;require"),
        ("Resource-Priority", "mcpttq.3"),
        (
            "P-Asserted-Identity",
            "\"A\" <sip:ue7@ims.example>, <tel:+1555>",
        ),
        ("Authorization", "Digest x"),
    ]);
    request
}

fn private_call() -> Request {
    with_all_headers(alice().private_call(BOB).into_request())
}

fn copies_the_response(status: u16) {
    let received = Response::new(status)
        .with_warning(&Warning::INFO_PENDING.by("cf"))
        .with_answer_state(AnswerState::Confirmed);
    let (headers, body) = sent(&received.with_header("Server", "x").with_sdp("v=0\r\n"));
    let passed = Response::forward(status, &headers, body, &Fields::new());
    let expected = [
        ("Warning", "399 cf \"149 SIP INFO request pending\""),
        ("P-Answer-State", "Confirmed"),
    ];
    assert_eq!(
        (
            passed.status(),
            Vec::from_iter(passed.headers.iter()),
            passed.body.sdp()
        ),
        (status, expected.into(), None)
    );
}

#[test]
fn a_forwarded_response_keeps_its_warning_and_answer_state_but_no_sdp() {
    for status in [180, 200, 403] {
        copies_the_response(status);
    }
}

#[test]
fn c17_3_2_1_1_step_10a_by_the_documented_path() {
    let mut call = ad_hoc().emergency().into_request().unwrap();
    call.body.push(ResourceLists::of([BOB]));
    assert!(matches!(
        recognised(&call),
        Procedure::AdHocCall {
            participants: Participants::FollowingAlert,
            ..
        }
    ));
    assert!(forwarded(&call, None).body.get::<ResourceLists>().is_none());
}

#[test]
fn c17_3_2_1_1_steps_12_and_16() {
    let headers = forwarded(
        &with_all_headers(ad_hoc().into_request()).with_header("Priv-Answer-Mode", "Manual"),
        None,
    )
    .headers;
    for name in [
        "Answer-Mode",
        "Priv-Answer-Mode",
        "Authorization",
        "P-Preferred-Service",
    ] {
        assert!(
            headers.get(name).is_none() && !Hop::ToControlling.copies(name),
            "{name}"
        );
    }
    assert_eq!(values(&headers, "Resource-Priority"), ["mcpttq.3"]);
}

#[test]
fn a_private_call_keeps_its_answer_mode_and_resource_priority() {
    let headers = forwarded(&private_call(), None).headers;
    assert_eq!(
        [
            values(&headers, "Answer-Mode"),
            values(&headers, "Resource-Priority")
        ],
        [["Auto;require"], ["mcpttq.3"]]
    );
}

#[test]
fn c17_3_2_1_1_step_15_compares_sip_uris() {
    let active = "sip:chief@secret.example;lr;user=ip";
    for (claimed, is_kept) in [
        ("SIP:%63hief@Secret.EXAMPLE;USER=ip;x=1", true),
        ("sip:Chief@secret.example;user=ip", false),
        ("sips:chief@secret.example;user=ip", false),
        ("sip:chief@secret.example:5060;user=ip", false),
        ("sip:chief@secret.example", false),
        ("sip:chief@secret.example;user=ip?a=b", false),
    ] {
        let body = Forward::new(ad_hoc().functional_alias(claimed).into_body(), ALICE)
            .active_aliases([active])
            .into_body()
            .unwrap();
        assert_eq!(
            params(&body).functional_alias_uri,
            uri(claimed).filter(|_| is_kept)
        );
    }
}

/// 17.3.2.1.1 step 17 copies or supplies one with an implicit floor request, and 6.3.2.1.3 step 9 copies one without.
#[test]
fn an_allowed_location_is_always_copied_but_supplied_only_with_a_floor_request() {
    let floor = "v=0\r\nm=audio 5004 RTP/AVP 96\r\nm=application 5006 udp MCPTT\r\na=fmtp:MCPTT mc_queueing";
    for (sdp, is_supplied) in [
        (format!("{floor};mc_implicit_request\r\n"), true),
        (format!("{floor}\r\n"), false),
    ] {
        let own = Forward::new(ad_hoc().location(here()).into_body().with_sdp(&*sdp), ALICE);
        let known =
            Forward::new(ad_hoc().into_body().with_sdp(&*sdp), ALICE).fallback_location(here());
        for (forward, is_kept) in [(own, true), (known, is_supplied)] {
            assert!(
                forward
                    .clone()
                    .into_body()
                    .unwrap()
                    .get::<LocationInfo>()
                    .is_none()
            );
            assert_eq!(
                forward
                    .allow_location()
                    .into_body()
                    .unwrap()
                    .get::<LocationInfo>()
                    .is_some(),
                is_kept
            );
        }
    }
}

#[test]
fn a_client_cannot_assert_what_only_a_server_may() {
    let genuine = alice().alert(GROUP, here()).into_request().unwrap();
    let mut forged = genuine.clone();
    let params = &mut forged.body.get_mut::<McpttInfo>().unwrap().params;
    (
        params.calling_group_id,
        params.called_party_id,
        params.calling_user_id,
    ) = (params.request_uri.take(), uri(BOB), uri(BOB));
    (params.mc_org, params.alert_ind_rcvd, params.required) =
        (Some("Police".into()), Some(true), Some(true));
    (params.preconfigured_group_id, params.non_acknowledged_users) =
        (uri("sip:x@open.example"), vec![BOB.into()]);
    assert_eq!(
        forwarded(&forged, None).body.get::<McpttInfo>(),
        forwarded(&genuine, None).body.get()
    );
}

#[test]
fn an_invite_to_a_member_has_the_fields_of_a_focus_and_no_referred_by() {
    let invite = focus(&forwarded(&private_call(), None), None)
        .to_member(BOB)
        .unwrap();
    assert!(
        invite.contact_parameters.starts_with(";+g.3gpp.mcptt;")
            && invite.contact_parameters.ends_with(";isfocus")
    );
    let expected = [
        (
            "P-Asserted-Service",
            "urn:urn-7:3gpp-service.ims.icsi.mcptt",
        ),
        ("Session-Expires", "1800"),
        ("Supported", "timer"),
        ("Answer-Mode", "Auto;require"),
    ];
    for (name, value) in expected {
        assert_eq!(values(&invite.headers, name), [value]);
    }
    assert_eq!(
        (
            values(&invite.headers, "Accept-Contact").len(),
            invite.headers.get("Resource-Priority")
        ),
        (2, None)
    );
    for name in ["Referred-By", "P-Asserted-Identity"] {
        assert_eq!(invite.headers.get(name), None, "{name}");
    }

    let private = focus(
        &forwarded(&private_call().with_header("Privacy", "header; id"), None),
        None,
    )
    .to_members();
    assert_eq!(
        (
            private.headers.get("Privacy"),
            private.headers.get("Referred-By")
        ),
        (Some("header; id"), None)
    );
}

#[test]
fn c6_3_3_1_2_step_10_and_f_1_3_item_6() {
    let mut call = alice().prearranged_call(GROUP).into_request().unwrap();
    call.body
        .get_mut::<McpttInfo>()
        .unwrap()
        .params
        .user_requested_priority = Some(9);
    let invite = at_bob(&call);
    let found = params(&invite.body);
    assert_eq!(
        (
            &found.request_uri,
            &found.calling_group_id,
            found.user_requested_priority
        ),
        (&uri(BOB), &uri(GROUP), Some(9))
    );

    let unasserted = alice().chat_call(GROUP).emergency().into_body();
    let error = refused(
        Focus::new(RequestKind::OriginatingInvite, &Fields::new(), unasserted),
        ErrorKind::Procedure,
        "mcptt-calling-user-id",
    );
    assert_eq!(
        (error.priority(), Response::to_error(&error, "cf").status()),
        (Some(Priority::Emergency), 400)
    );
}

/// 6.3.2.2.5.2 step 6 wants the function's own identity, which only its caller knows.
#[test]
fn a_delivered_invite_keeps_its_answer_mode_but_not_the_senders_identity() {
    let from_controlling = focus(&forwarded(&private_call(), None), None)
        .to_member(BOB)
        .unwrap();
    let invite = delivered(
        &from_controlling.with_header("P-Asserted-Identity", "<sip:cf.example>"),
        None,
    )
    .with_invited_user()
    .unwrap();
    let (headers, body) = sent(&invite);
    assert_eq!(
        [
            headers.get("Answer-Mode"),
            headers.get("P-Asserted-Identity")
        ],
        [Some("Auto;require"), None]
    );
    let list = body.part("application/resource-lists+xml").unwrap();
    assert_eq!(
        (list.get(), list.header("Content-Disposition").as_deref()),
        (Some(&ResourceLists::of([BOB])), Some("recipient-list"))
    );
}

#[test]
fn f_1_3_items_12_and_18() {
    let raising = alice().alert(GROUP, here()).into_request().unwrap();
    let cancelling = alice()
        .cancel_alert(GROUP, uri(BOB))
        .ending_emergency()
        .into_request()
        .unwrap();
    for (request, is_raised) in [(raising, true), (cancelling, false)] {
        let focus = focus(&forwarded(&request, None), None).with_organisation("Fire North");
        let Procedure::Alert {
            raised,
            organisation,
            cancels_emergency,
            originated_by,
            ..
        } = recognised(&focus.to_member(BOB).unwrap())
        else {
            panic!()
        };
        assert_eq!(
            (raised, cancels_emergency, originated_by.is_none()),
            (is_raised, !is_raised, is_raised)
        );
        assert_eq!(organisation.as_deref(), Some("Fire North"));

        let receipt = delivered(&focus.alert_receipt().unwrap(), None);
        assert_eq!(
            (
                &params(&receipt.body).request_uri,
                params(&receipt.body).alert_ind_rcvd
            ),
            (&uri(ALICE), Some(true))
        );
        let Procedure::AlertReceipt {
            raised, details, ..
        } = recognised(&receipt)
        else {
            panic!()
        };
        assert_eq!(
            (raised, details.client_id.as_deref()),
            (is_raised, Some(CLIENT_ID))
        );
    }
}

#[test]
fn c11_1_1_3_1_2_steps_7_12_13_and_c6_3_3_1_2_step_9_from_a_refer() {
    let refer = alice()
        .refer(
            alice()
                .private_call(BOB)
                .emergency()
                .into_referral(Some(Commencement::Manual)),
            "d",
        )
        .unwrap();
    let Procedure::Referred {
        invite, headers, ..
    } = recognised(&refer)
    else {
        panic!()
    };
    let forged = [(
        "P-Asserted-Identity".into(),
        "<sip:chief@ims.example>".into(),
    )];
    let forward = Forward::new(invite, ALICE).entry_headers(&[&forged[..], &headers].concat());
    let invite = forward
        .into_request(RequestKind::Refer, &refer.headers)
        .unwrap();
    assert_eq!(invite.headers.get("P-Asserted-Identity"), None);
    assert_eq!(
        (invite.method(), values(&invite.headers, "Supported")),
        ("INVITE", vec!["timer", "tdialog"])
    );
    assert_eq!(values(&invite.headers, "Resource-Priority"), ["mcpttp.15"]);
    assert_eq!(
        focus(&invite, None).to_members().headers.get("Answer-Mode"),
        Some("Manual")
    );
    assert_eq!(Response::to_refer().headers.get("Refer-Sub"), Some("false"));
}

#[test]
fn a_refers_stray_parts_and_its_entrys_attributes_are_kept() {
    let mut entry = alice()
        .private_call(BOB)
        .location(here())
        .into_referral(None)
        .to_entry()
        .unwrap();
    entry.anonymize = Some(true);
    let elsewhere = LocationInfo::from(Report::new(ReportType::NonEmergency));
    let refer = Body::new()
        .with(ResourceLists::from_iter([entry]))
        .with_sdp("v=0\r\n")
        .with(elsewhere.clone());
    let Procedure::Referred {
        invite,
        entries,
        left_over,
        ..
    } = Procedure::of(&refer, RequestKind::Refer).unwrap()
    else {
        panic!()
    };

    let mut expected = Entry::new(BOB);
    expected.anonymize = Some(true);
    assert_eq!(
        Vec::from_iter(invite.get::<ResourceLists>().unwrap().entries()),
        [&expected]
    );
    assert_eq!(
        (invite.sdp(), entries),
        (Some(&b"v=0\r\n"[..]), vec![expected])
    );
    assert_eq!(
        invite.get::<LocationInfo>().unwrap().report(),
        Some(&here())
    );
    assert_eq!(left_over.parts(), [Part::from(elsewhere)]);
}

/// 6.3.2.1.5.2 steps 2 and 3c towards the caller, and 6.3.2.2.4.2 steps 2 and 3 from the called user.
#[test]
fn a_forwarded_200_has_the_refresher_and_the_focus_of_its_hop() {
    let (call, invite) = (private_call(), fields(&[("Session-Expires", "90")]));
    let (headers, body) = sent(&focus(&forwarded(&call, None), None).accept());
    let to_the_caller = Response::forward(200, &headers, body, &invite);
    let (headers, body) = sent(&Response::to_invite(&call.headers));
    let of_no_focus = Response::forward(200, &headers, body.clone(), &invite);
    let from_the_user = Response::forward_from_user(BOB, 200, &headers, body, &invite);
    for (passed, expires, is_focus) in [
        (to_the_caller, "90;refresher=uac", true),
        (of_no_focus, "90;refresher=uac", true),
        (from_the_user, "90;refresher=uas", false),
    ] {
        assert_eq!(passed.headers.get("Session-Expires"), Some(expires));
        assert_eq!(passed.contact_parameters.ends_with(";isfocus"), is_focus);
    }
}

#[test]
fn a_forced_answer_goes_on_only_if_it_is_allowed() {
    let call = alice()
        .private_call(BOB)
        .into_request()
        .unwrap()
        .with_commencement(Commencement::ForcedAutomatic);
    let forward = Forward::new(call.body.clone(), ALICE);
    for (forward, expected) in [
        (forward.clone(), None),
        (
            forward.allow_forced_answer(),
            Some(Commencement::ForcedAutomatic),
        ),
    ] {
        let request = forward
            .into_request(RequestKind::OriginatingInvite, &call.headers)
            .unwrap();
        assert_eq!(
            Commencement::of(&focus(&request, None).to_members().headers),
            Ok(expected)
        );
    }
}

#[test]
fn a_called_client_answers_only_in_its_own_name() {
    let mut forged = Response::to_invite(&Fields::new())
        .with_called_user(ALICE)
        .with_required_members();
    forged.body.extend([
        Part::from(ResourceLists::of([ALICE])),
        LocationInfo::from(here()).into(),
    ]);
    forged.contact_parameters.push_str(";isfocus");
    let (headers, body) = sent(&forged);
    let passed = Response::forward_from_user(BOB, 200, &headers, body, &Fields::new());
    assert_eq!(
        answer(&passed),
        answer(&Response::new(200).with_called_user(BOB))
    );
    assert!(passed.body.parts().len() == 1 && !passed.contact_parameters.contains("isfocus"));
}

#[test]
fn an_alert_that_stands_does_not_pass_for_a_cancellation() {
    let mut body = alice().update(GroupKind::Chat, GROUP).cancel_emergency();
    let params = &mut body.get_mut::<McpttInfo>().unwrap().params;
    (params.alert_ind, params.calling_user_id) = (Some(true), uri(ALICE));
    let procedure = Procedure::of(&body, RequestKind::ReInvite).unwrap();
    assert!(matches!(
        procedure,
        Procedure::Alert {
            raised: true,
            cancels_emergency: true,
            ..
        }
    ));
}

#[test]
fn a_refused_alert_reaches_no_member_but_the_emergency_does() {
    let call = alice()
        .chat_call(GROUP)
        .emergency_alert(here())
        .into_request()
        .unwrap();
    let invite = focus(&forwarded(&call, None), None)
        .without_alert()
        .to_member(BOB)
        .unwrap();
    let details = recognised(&invite).details().unwrap().clone();
    assert_eq!(
        (details.priority, details.location),
        (Priority::Emergency, None)
    );
}

#[test]
fn what_the_first_server_recognises_is_what_the_next_one_gets() {
    let mut prearranged = alice().prearranged_call(GROUP).emergency().into_body();
    prearranged.get_mut::<McpttInfo>().unwrap().params.client_id = None;
    let mut referral = mcptt_codec::Referral::new(GROUP);
    referral.body = prearranged;
    let Procedure::Referred { invite, .. } = recognised(&alice().refer(referral, "d").unwrap())
    else {
        panic!()
    };
    let invite = Forward::new(invite, ALICE)
        .into_request(RequestKind::Refer, &Fields::new())
        .unwrap();
    assert_eq!(
        focus(&invite, None).procedure().priority(),
        Priority::Emergency
    );

    let mut ad_hoc = alice()
        .ad_hoc_call(Participants::Users(vec![BOB.into()]))
        .unwrap()
        .into_request()
        .unwrap();
    ad_hoc
        .body
        .get_mut::<McpttInfo>()
        .unwrap()
        .params
        .calling_group_id = uri(GROUP);
    assert!(
        matches!(recognised(&ad_hoc), Procedure::AdHocCall { group, .. } if group == uri(GROUP))
    );
}

#[test]
fn a_regroup_and_its_removal_pass_every_front() {
    let client = alice();
    for request in [
        client.regroup_groups(GROUP, GROUP, [BOB]).unwrap(),
        client.regroup_users(GROUP, GROUP, [BOB]).unwrap(),
        client.remove_regroup(GROUP),
    ] {
        let request = request.into_request().unwrap();
        assert_eq!(recognised(&at_bob(&request)), recognised(&request));
    }
}
