//! Group calls in a pre-established session (10.1.1.2.2, 10.1.2.2.2).

use mcptt_codec::procedure::{GroupKind, Indicators, Priority, Procedure};

use crate::group_wire::*;
use crate::wire::*;

/// A REFER for a call to the group with these parts.
fn refer(headers: &str, parts: &[Text]) -> mcptt_codec::procedure::Incoming {
    referring_to(list(&[&uri_with(GROUP, ACCEPT_CONTACT, parts)]), headers)
}

#[test]
fn c10_1_1_2_2_1_a_broadcast_by_refer_is_one_entry_with_the_call_inside() {
    let sent = caller()
        .prearranged_call(GROUP)
        .broadcast()
        .by_refer(DIALOG)
        .into_request()
        .unwrap();
    assert_eq!(sent.method(), "REFER");
    assert_has(&sent, &client_refer());
    let [entry] = &entries(&sent)[..] else {
        panic!("there must be one entry")
    };
    assert_uri(
        entry,
        GROUP,
        ACCEPT_CONTACT,
        &[items(&[PREARRANGED, CLIENT_ID, BROADCAST])],
    );
}

#[test]
fn c10_1_2_2_2_1_a_chat_call_by_refer_has_the_offer_and_the_location_inside() {
    let call = caller()
        .chat_call(GROUP)
        .functional_alias(ALIAS)
        .location(position())
        .with_sdp("v=0\r\n");
    let sent = call.by_refer(DIALOG).into_request().unwrap();
    assert_has(&sent, &client_refer());
    assert_uri(
        &entries(&sent)[0],
        GROUP,
        ACCEPT_CONTACT,
        &[
            sdp(),
            items(&[CHAT, CLIENT_ID, AS_CHIEF]),
            report("NonEmergency"),
        ],
    );
}

#[test]
fn c10_1_2_2_2_1_an_emergency_by_refer_has_its_priority_in_the_refer_and_its_entry() {
    let sent = caller()
        .chat_call(GROUP)
        .emergency()
        .by_refer(DIALOG)
        .into_request()
        .unwrap();
    assert_has(&sent, AT_EMERGENCY);
    assert_uri(
        &entries(&sent)[0],
        GROUP,
        &format!("{ACCEPT_CONTACT}\n{AT_EMERGENCY}"),
        &[items(&[CHAT, CLIENT_ID, EMERGENCY, NO_ALERT])],
    );
}

#[test]
fn c10_1_1_3_1_2_a_refer_becomes_the_invite_to_the_entrys_group() {
    let referred = refer(
        AT_EMERGENCY,
        &[items(&[PREARRANGED, CLIENT_ID, EMERGENCY, NO_ALERT])],
    );
    assert_is!(referred, Procedure::Referred { call, .. } if matches!(&**call,
        Procedure::GroupCall { kind: GroupKind::Prearranged, group, details, .. } if group == GROUP && details.priority == Priority::Emergency));
    let invite = relayed(&referred);
    assert_eq!(invite.method(), "INVITE");
    let headers = participating_invite(&format!("Supported: tdialog\n{AT_EMERGENCY}"));
    assert_sent(
        &invite,
        &headers,
        &[items(&[
            PREARRANGED,
            CLIENT_ID,
            EMERGENCY,
            NO_ALERT,
            TO_GROUP,
            FROM_ALICE,
        ])],
    );
}

#[test]
fn c10_1_1_3_1_2_the_200_to_the_refer_sets_up_no_subscription() {
    let ok = refer("", &[items(&[PREARRANGED, CLIENT_ID])]).accept();
    assert_eq!(ok.status(), 200);
    assert_has(&ok, "Refer-Sub: false");
    assert_body(&ok, &[]);
}

#[test]
fn c10_1_2_3_2_1_a_chat_refer_goes_on_without_an_alias_that_is_not_active() {
    let referred = refer("", &[items(&[CHAT, CLIENT_ID, AS_CHIEF])]);
    assert_is!(referred, Procedure::Referred { call, .. } if matches!(**call, Procedure::GroupCall { kind: GroupKind::Chat, .. }));
    let headers = participating_invite("Supported: tdialog");
    assert_sent(
        &relayed(&referred),
        &headers,
        &[items(&[CHAT, CLIENT_ID, TO_GROUP, FROM_ALICE])],
    );
}

#[test]
fn c6_3_2_1_4_the_location_in_a_refer_goes_on_only_if_the_profile_allows() {
    let referred = refer(
        "",
        &[items(&[PREARRANGED, CLIENT_ID]), report("NonEmergency")],
    );
    let asserted = items(&[PREARRANGED, CLIENT_ID, TO_GROUP, FROM_ALICE]);
    assert_body(
        &relayed(&referred.clone().allow_location()),
        &[asserted.clone(), report("NonEmergency")],
    );
    assert_body(&relayed(&referred), &[asserted]);
}

#[test]
fn c10_1_1_2_4_2_a_rejoin_has_the_session_and_the_body_in_refer_to() {
    let sent = caller()
        .prearranged_call(GROUP)
        .rejoin_by_refer(SESSION, DIALOG)
        .into_request()
        .unwrap();
    assert_has(
        &sent,
        &format!("Refer-Sub: false\nSupported: norefersub\nTarget-Dialog: {DIALOG}"),
    );
    assert_body(&sent, &[]);
    // The client ID is that of 10.1.2.2.2.1 step 3c.
    assert_uri(
        &values(&sent, "Refer-To")[0],
        SESSION,
        "",
        &[items(&[PREARRANGED, CLIENT_ID])],
    );
}

#[test]
fn c10_1_1_2_4_2_the_participating_function_finds_the_rejoin_in_refer_to() {
    let referred = rejoining(&[PREARRANGED]);
    assert_is!(referred, Procedure::Referred { call, .. } if matches!(&**call, Procedure::Rejoin { session: Some(session), .. } if session == SESSION));
    assert_sent(
        &relayed(&referred),
        &participating_invite("Supported: tdialog"),
        &[items(&[PREARRANGED, FROM_ALICE])],
    );
}

#[test]
fn c6_3_2_2_6_3_a_normal_call_goes_into_the_session_as_a_re_invite() {
    let parts = [items(&[PREARRANGED, TO_BOB, FROM_ALICE, FROM_GROUP])];
    let re_invite = terminating("INVITE", "", &parts)
        .relay()
        .as_re_invite()
        .into_request()
        .unwrap();
    let headers = format!(
        "{ACCEPT_CONTACT}Contact: {TAGS};isfocus\nSupported: timer\nSupported: tdialog\nSupported: norefersub"
    );
    assert_has(&re_invite, &headers);
    assert_body(&re_invite, &parts);
}

#[test]
fn c6_3_2_2_6_3_a_priority_call_replaces_the_session_and_is_no_re_invite() {
    for said in [&[EMERGENCY, NO_ALERT][..], &[PERIL]] {
        let parts = [items(&[
            PREARRANGED,
            TO_BOB,
            FROM_ALICE,
            FROM_GROUP,
            &said.concat(),
        ])];
        let call = terminating("INVITE", "", &parts);
        assert!(call.relay().as_re_invite().into_request().is_err());
        let invite = call
            .relay()
            .with_header("Replaces", "7f3a;to-tag=1;from-tag=2")
            .into_request()
            .unwrap();
        assert_has(&invite, "Replaces: 7f3a;to-tag=1;from-tag=2");
        assert_body(&invite, &parts);
    }
}

#[test]
fn c10_1_1_2_2_2_a_re_invite_with_a_caller_is_an_incoming_call() {
    let call = member(
        "re-INVITE",
        "",
        &[sdp(), items(&[PREARRANGED, TO_BOB, FROM_ALICE, FROM_GROUP])],
    );
    assert_is!(call, Procedure::IncomingCall { group: Some(group), .. } if group == GROUP);
    assert_eq!(call.accept().status(), 200);
}

#[test]
fn c10_1_1_2_2_2_in_an_idle_session_false_indicators_cancel_nothing() {
    let said = items(&[PREARRANGED, TO_BOB, FROM_ALICE, FROM_GROUP, NO_EMERGENCY]);
    let (headers, body) = message("To: <sip:ue8@ims.example>;tag=9", &[said]);
    assert_is!(bob().receive_in_idle_session(&headers, body).unwrap(),
        Procedure::IncomingCall { details, .. } if details.priority == Priority::Normal);
}

#[test]
fn c6_3_2_1_8_5_a_call_that_is_granted_is_confirmed_by_its_priority_alone() {
    let re_invite =
        refer(AT_PERIL, &[items(&[PREARRANGED, CLIENT_ID, PERIL])]).confirm(Indicators::default());
    assert_eq!(re_invite.method(), "INVITE");
    assert_has(&re_invite, AT_PERIL);
    assert_body(&re_invite, &[]);
}

#[test]
fn c6_3_2_1_8_5_the_verdict_of_the_info_goes_into_the_re_invite() {
    for (asked, verdict, priority) in [
        (&[EMERGENCY, ALERT][..], [EMERGENCY, NO_ALERT], AT_EMERGENCY),
        (&[PERIL], [EMERGENCY, NO_PERIL], AT_PERIL),
    ] {
        let referred = refer(
            priority,
            &[
                items(&[PREARRANGED, CLIENT_ID, &asked.concat()]),
                report("Emergency"),
            ],
        );
        let told = terminating(
            "INFO",
            "Info-Package: g.3gpp.mcptt-info",
            &[items(&verdict)],
        );
        let re_invite = referred.confirm(told.procedure().details().unwrap().indicators);
        assert_has(&re_invite, priority);
        assert_body(&re_invite, &[items(&verdict)]);
    }
}

#[test]
fn c6_2_8_1_16_the_client_reads_what_the_re_invite_grants() {
    for (asked, verdict) in [
        (Priority::EmergencyAlert, [EMERGENCY, NO_ALERT]),
        (Priority::ImminentPeril, [EMERGENCY, NO_PERIL]),
    ] {
        let re_invite = member("re-INVITE", AT_EMERGENCY, &[sdp(), items(&verdict)]);
        assert_eq!(
            re_invite
                .procedure()
                .details()
                .unwrap()
                .indicators
                .priority_after(asked),
            Priority::Emergency
        );
    }
}

#[test]
fn c6_2_8_1_16_a_re_invite_without_indicators_grants_all() {
    assert_is!(member("re-INVITE", AT_EMERGENCY, &[sdp()]), Procedure::Modification { details, .. }
        if details.indicators.priority_after(Priority::EmergencyAlert) == Priority::EmergencyAlert);
}

#[test]
fn another_services_info_beside_the_list_is_no_part_of_the_call() {
    let video = part(
        "application/vnd.3gpp.mcvideo-info+xml",
        "<mcvideoinfo xmlns='urn:3gpp:ns:mcvideoInfo:1.0'><mcvideo-Params/></mcvideoinfo>",
    );
    let entry = uri_with(GROUP, "", &[items(&[CHAT, CLIENT_ID])]);
    let refer = originating(
        "REFER",
        "Refer-To: <cid:1@x>",
        &[list(&[&entry]), video.clone()],
    );
    assert_is!(refer, Procedure::Referred { invite, left_over, .. }
        if invite.part(&video.0).is_none() && left_over.part(&video.0).is_some());
}
