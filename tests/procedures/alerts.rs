//! Emergency alerts, the end of an emergency by MESSAGE, and area notices (12.1, 6.3.2.4).

use mcptt_codec::procedure::{Area, Incoming, Priority, Procedure, Role};

use crate::group_wire::*;
use crate::wire::*;

const ALERT_RECEIVED: &str = "<alert-ind-rcvd>true</alert-ind-rcvd>";
const EMERGENCY_RECEIVED: &str = "<anyExt><emergency-ind-rcvd>true</emergency-ind-rcvd></anyExt>";

/// 12.1.1.1 steps 1 and 2.
fn client_message() -> String {
    format!("{ACCEPT_CONTACT}P-Preferred-Service: {ICSI}")
}

/// Alice's MESSAGE as her client sends it.
fn sent(said: &[&str]) -> Text {
    items(&[TO_GROUP, CLIENT_ID, &said.concat()])
}

/// The same at the controlling function of a group in an emergency.
fn request(said: &[&str]) -> Incoming {
    controlling("MESSAGE", "", &[sent(&[FROM_ALICE, &said.concat()])])
        .group_state(Priority::Emergency)
}

fn notice(said: &[&str]) -> Text {
    items(&[TO_BOB, FROM_GROUP, FROM_ALICE, &said.concat()])
}

fn receipt(said: &[&str]) -> Text {
    items(&[TO_ALICE, CLIENT_ID, &said.concat()])
}

#[test]
fn c12_1_1_1_an_alert_has_an_emergency_report() {
    let alert = caller()
        .alert(GROUP, position())
        .functional_alias(ALIAS)
        .requested_priority(7)
        .into_request()
        .unwrap();
    let priority = "<anyExt><user-requested-priority>7</user-requested-priority></anyExt>";
    assert_eq!(alert.method(), "MESSAGE");
    assert_sent(
        &alert,
        &client_message(),
        &[sent(&[ALERT, AS_CHIEF, priority]), report("Emergency")],
    );
}

#[test]
fn c12_1_1_2_a_user_cancels_the_own_alert() {
    let cancellation = caller().cancel_alert(GROUP, None).into_request().unwrap();
    assert_sent(&cancellation, &client_message(), &[sent(&[NO_ALERT])]);
}

#[test]
fn c12_1_1_2_a_user_cancels_anothers_alert_and_the_emergency() {
    let cancellation = caller()
        .cancel_alert(GROUP, Some(CAROL.into()))
        .ending_emergency()
        .into_request()
        .unwrap();
    assert_sent(
        &cancellation,
        &client_message(),
        &[sent(&[NO_ALERT, RAISED_BY_CAROL, NO_EMERGENCY])],
    );
}

#[test]
fn c12_1_1_5_a_user_ends_the_emergency_of_a_group_without_a_call() {
    // Step 5 lists no client ID, but the receipt is matched by it.
    assert_sent(
        &caller().end_emergency(GROUP).into_request().unwrap(),
        &client_message(),
        &[sent(&[NO_EMERGENCY])],
    );
}

#[test]
fn c12_1_2_1_an_alert_goes_on_with_its_sender_and_its_location() {
    let alert = originating(
        "MESSAGE",
        "",
        &[sent(&[ALERT, AS_CHIEF]), report("Emergency")],
    )
    .active_aliases([ALIAS]);
    assert_is!(alert, Procedure::Alert { raised: true, group: Some(group), details, .. } if group == GROUP && details.location.is_some());
    assert_sent(
        &relayed(&alert),
        &server_message("pf"),
        &[sent(&[ALERT, AS_CHIEF, FROM_ALICE]), report("Emergency")],
    );
}

#[test]
fn c12_1_2_1_cancellations_go_on_without_an_alias_that_is_not_active() {
    for said in [
        &[NO_ALERT, RAISED_BY_CAROL][..],
        &[NO_ALERT, NO_EMERGENCY],
        &[NO_EMERGENCY],
    ] {
        let said = said.concat();
        let cancellation = originating("MESSAGE", "", &[sent(&[&said, AS_CHIEF])]);
        assert_sent(
            &relayed(&cancellation),
            &server_message("pf"),
            &[sent(&[&said, FROM_ALICE])],
        );
    }
}

#[test]
fn c12_1_2_1_the_200_asserts_the_participating_function() {
    let alert = originating("MESSAGE", "", &[sent(&[ALERT]), report("Emergency")]);
    let ok = passed_back(&alert, 200, "P-Asserted-Identity: <sip:cf.example>", &[]);
    assert_sent(&ok, "P-Asserted-Identity: <sip:pf.example>", &[]);
}

#[test]
fn c12_1_2_1_a_location_request_beside_the_report_does_not_go_on() {
    let both = location(
        "<Request RequestId='r1'/><Report ReportType='Emergency'><CurrentLocation/></Report>",
    );
    let alert = originating("MESSAGE", "", &[sent(&[ALERT]), both]);
    assert_body(
        &relayed(&alert),
        &[sent(&[ALERT, FROM_ALICE]), report("Emergency")],
    );
}

#[test]
fn c12_1_2_1_no_known_location_is_added_to_a_message() {
    let cancellation = originating("MESSAGE", "", &[sent(&[NO_ALERT])])
        .allow_location()
        .fallback_location(position());
    assert_body(&relayed(&cancellation), &[sent(&[NO_ALERT, FROM_ALICE])]);
}

#[test]
fn c12_1_3_1_a_member_is_alerted_with_the_organisation_and_the_location() {
    let alert = controlling(
        "MESSAGE",
        "",
        &[sent(&[FROM_ALICE, ALERT]), report("Emergency")],
    )
    .organisation("Brigade 4");
    assert_sent(
        &for_bob(&alert),
        &server_message("cf"),
        &[notice(&[ALERT, ORGANISATION]), report("Emergency")],
    );
}

#[test]
fn c12_1_3_1_the_receipt_goes_to_the_client_that_has_sent_the_alert() {
    let sent = request(&[ALERT]).receipt().unwrap();
    assert_eq!(sent.method(), "MESSAGE");
    assert_sent(
        &sent,
        &server_message("cf"),
        &[receipt(&[ALERT, ALERT_RECEIVED])],
    );
}

#[test]
fn c12_1_3_1_a_message_without_the_service_in_accept_contact_is_answered_with_403() {
    let alert = at(
        "cf",
        Role::Controlling,
        "MESSAGE",
        "",
        &[sent(&[FROM_ALICE, ALERT]), report("Emergency")],
    )
    .unwrap();
    assert_eq!(
        alert.objections().next().map(|error| error.status()),
        Some(403)
    );
}

#[test]
fn c12_1_3_a_refusal_says_what_stands() {
    for (asked, stands) in [
        (&[ALERT][..], &[NO_ALERT][..]),
        (&[NO_ALERT], &[ALERT]),
        (&[NO_ALERT, NO_EMERGENCY], &[ALERT, EMERGENCY]),
        (&[NO_EMERGENCY], &[EMERGENCY]),
    ] {
        let refusal = request(asked).refuse_priority();
        assert_eq!(refusal.status(), 403);
        assert_body(&refusal, &[items(stands)]);
    }
}

#[test]
fn c12_1_3_2_a_cancellation_reaches_a_member_with_the_alerts_originator() {
    let cancellation = request(&[NO_ALERT, RAISED_BY_CAROL]);
    assert_is!(cancellation, Procedure::Alert { raised: false, cancels_emergency: false, originated_by: Some(user), .. } if user == CAROL);
    assert_sent(
        &for_bob(&cancellation),
        &server_message("cf"),
        &[notice(&[NO_ALERT, RAISED_BY_CAROL])],
    );
    assert_body(
        &cancellation.receipt().unwrap(),
        &[receipt(&[NO_ALERT, ALERT_RECEIVED])],
    );
}

#[test]
fn c12_1_3_2_the_alert_and_the_emergency_both_end() {
    let cancellation = request(&[NO_ALERT, NO_EMERGENCY]);
    assert_body(
        &for_bob(&cancellation),
        &[notice(&[NO_ALERT, NO_EMERGENCY])],
    );
    assert_body(
        &cancellation.receipt().unwrap(),
        &[receipt(&[
            NO_ALERT,
            NO_EMERGENCY,
            ALERT_RECEIVED,
            EMERGENCY_RECEIVED,
        ])],
    );
}

#[test]
fn c12_1_3_2_a_member_in_the_call_learns_of_the_end_by_re_invite() {
    let re_invite = request(&[NO_ALERT, NO_EMERGENCY])
        .relay()
        .to(BOB)
        .as_re_invite()
        .into_request()
        .unwrap();
    assert_eq!(re_invite.method(), "INVITE");
    assert_has(&re_invite, AT_NORMAL);
    assert_body(&re_invite, &[notice(&[NO_ALERT, NO_EMERGENCY])]);
}

#[test]
fn c12_1_3_2_the_emergency_ends_and_the_alert_stands() {
    let cancellation = request(&[NO_ALERT, NO_EMERGENCY, RAISED_BY_CAROL]).deny_alert();
    assert_body(&for_bob(&cancellation), &[notice(&[NO_EMERGENCY])]);
    assert_body(
        &cancellation.receipt().unwrap(),
        &[receipt(&[
            ALERT,
            NO_EMERGENCY,
            ALERT_RECEIVED,
            EMERGENCY_RECEIVED,
        ])],
    );
}

#[test]
fn c12_1_3_2_the_alert_ends_and_the_emergency_stands() {
    let cancellation = request(&[NO_ALERT, NO_EMERGENCY]).keep_emergency();
    assert_body(&for_bob(&cancellation), &[notice(&[NO_ALERT])]);
    assert_body(
        &cancellation.receipt().unwrap(),
        &[receipt(&[
            NO_ALERT,
            EMERGENCY,
            ALERT_RECEIVED,
            EMERGENCY_RECEIVED,
        ])],
    );
}

#[test]
fn c12_1_3_3_the_end_of_an_emergency_reaches_a_member_and_is_receipted() {
    let end = request(&[NO_EMERGENCY]);
    assert_is!(end, Procedure::EmergencyNotice { group: Some(group), .. } if group == GROUP);
    assert_sent(
        &for_bob(&end),
        &server_message("cf"),
        &[notice(&[NO_EMERGENCY])],
    );
    assert_sent(
        &end.receipt().unwrap(),
        &server_message("cf"),
        &[receipt(&[NO_EMERGENCY, EMERGENCY_RECEIVED])],
    );
}

#[test]
fn c12_1_2_2_the_terminating_function_passes_an_alert_on_whole() {
    let parts = [
        notice(&[ALERT, ORGANISATION, AS_CHIEF]),
        report("Emergency"),
    ];
    assert_sent(
        &relayed(&terminating("MESSAGE", "", &parts)),
        &server_message("pf"),
        &parts,
    );
}

#[test]
fn c12_1_2_3_the_terminating_function_passes_a_receipt_on_with_its_client_id() {
    for said in [[ALERT, ALERT_RECEIVED], [NO_EMERGENCY, EMERGENCY_RECEIVED]] {
        let parts = [receipt(&said)];
        assert_sent(
            &relayed(&terminating("MESSAGE", "", &parts)),
            &server_message("pf"),
            &parts,
        );
    }
}

#[test]
fn c12_1_1_3_a_member_sees_an_alert_and_the_emergency_beside_it() {
    let alert = member(
        "MESSAGE",
        "",
        &[
            notice(&[EMERGENCY, ALERT, ORGANISATION]),
            report("Emergency"),
        ],
    );
    assert_is!(alert, Procedure::Alert { raised: true, group: Some(group), organisation: Some(name), details, .. }
        if group == GROUP && name == "Brigade 4" && details.indicators.emergency == Some(true) && details.calling_user == Some(ALICE.into()));
    assert_eq!(alert.accept().status(), 200);
}

#[test]
fn c12_1_1_3_a_member_sees_whose_alert_has_ended_with_the_emergency() {
    assert_is!(member("MESSAGE", "", &[notice(&[NO_ALERT, NO_EMERGENCY, RAISED_BY_CAROL])]),
        Procedure::Alert { raised: false, cancels_emergency: true, originated_by: Some(user), .. } if user == CAROL);
}

#[test]
fn c12_1_1_2_the_client_reads_from_a_receipt_what_stands() {
    assert_is!(member("MESSAGE", "", &[receipt(&[ALERT, ALERT_RECEIVED, NO_EMERGENCY])]), Procedure::AlertReceipt { raised: true, details, .. }
        if details.indicators.emergency == Some(false) && details.client_id.as_deref() == Some(ALICES_CLIENT));
    assert_is!(
        member("MESSAGE", "", &[receipt(&[NO_ALERT, ALERT_RECEIVED])]),
        Procedure::AlertReceipt { raised: false, .. }
    );
}

#[test]
fn c12_1_1_5_a_receipt_with_an_alert_indicator_is_no_new_alert() {
    for (said, alert) in [(ALERT, Some(true)), (NO_ALERT, Some(false)), ("", None)] {
        assert_is!(member("MESSAGE", "", &[receipt(&[NO_EMERGENCY, said, EMERGENCY_RECEIVED])]),
            Procedure::EmergencyReceipt { details, .. } if flags(details.indicators) == [Some(false), alert, None]);
    }
}

fn alert_area(has_entered: bool) -> Text {
    info(&format!(
        "{TO_BOB}<anyExt><emergency-alert-area-ind>{has_entered}</emergency-alert-area-ind></anyExt>"
    ))
}

fn group_area(has_entered: bool) -> Text {
    info(&format!(
        "{TO_BOB}<associated-group-id>{GROUP}</associated-group-id>
         <anyExt><group-geo-area-ind>{has_entered}</group-geo-area-ind></anyExt>"
    ))
}

#[test]
fn c6_3_2_4_1_the_notice_of_an_alert_area_names_no_group() {
    for (area, has_entered) in [(Area::EnteredAlertArea, true), (Area::LeftAlertArea, false)] {
        let sent = function("pf")
            .area_notice(BOB, area, Some(GROUP.into()))
            .into_request()
            .unwrap();
        assert_sent(&sent, &server_message("pf"), &[alert_area(has_entered)]);
    }
}

#[test]
fn c6_3_2_4_2_the_notice_of_a_group_area_needs_its_group() {
    for (area, has_entered) in [(Area::EnteredGroupArea, true), (Area::LeftGroupArea, false)] {
        let sent = function("pf")
            .area_notice(BOB, area, Some(GROUP.into()))
            .into_request()
            .unwrap();
        assert_sent(&sent, &server_message("pf"), &[group_area(has_entered)]);
        assert!(
            function("pf")
                .area_notice(BOB, area, None)
                .into_request()
                .is_err()
        );
    }
}

#[test]
fn c12_1_1_6_the_client_recognises_the_edge_of_an_alert_area() {
    assert_is!(
        member("MESSAGE", "", &[alert_area(true)]),
        Procedure::AreaNotice {
            area: Area::EnteredAlertArea,
            group: None,
            ..
        }
    );
    assert_is!(
        member("MESSAGE", "", &[alert_area(false)]),
        Procedure::AreaNotice {
            area: Area::LeftAlertArea,
            group: None,
            ..
        }
    );
}

#[test]
fn c12_1_1_4_the_client_recognises_the_edge_of_a_group_area() {
    for (expected, has_entered) in [(Area::EnteredGroupArea, true), (Area::LeftGroupArea, false)] {
        assert_is!(member("MESSAGE", "", &[group_area(has_entered)]),
            Procedure::AreaNotice { area, group: Some(group), .. } if *area == expected && group == GROUP);
    }
}

#[test]
fn c11_1_5_3_1_no_known_location_is_added_to_a_call_back() {
    let asked =
        "<anyExt><request-type>private-call-call-back-cancel-request</request-type></anyExt>";
    let request = originating("MESSAGE", "", &[info(asked), list(&[BOB])])
        .allow_location()
        .fallback_location(position());
    assert_body(
        &relayed(&request),
        &[items(&[asked, FROM_ALICE]), list(&[BOB])],
    );
}
