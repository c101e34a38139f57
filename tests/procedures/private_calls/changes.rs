//! The upgrade of a private call, its cancellation (11.1.1), and the call's end (11.1.3, 11.1.4).

use mcptt_codec::model::mcptt_info::ReleaseReason;
use mcptt_codec::procedure::{Incoming, Priority, Procedure, Request, Response, Role};

use super::hops::*;
use crate::wire::*;

const ENDED: &str = "<emergency-ind>false</emergency-ind>";
const BOTH_ENDED: &str = "<emergency-ind>false</emergency-ind><alert-ind>false</alert-ind>";
const NOT_SELECTED: &str = "<release-reason>not selected for call</release-reason>";

#[test]
fn c11_1_1_2_1_5_the_upgrade_has_the_indicators_the_priority_and_the_location() {
    let upgrade = alice()
        .update_private()
        .other_user(BOB)
        .emergency_alert(position())
        .into_request()
        .unwrap();
    assert_eq!(values(&upgrade, "Resource-Priority"), ["mcpttp.15"]);
    assert_body(
        &upgrade,
        &[
            params(
                &[
                    &tag("session-type", "private"),
                    ALERT,
                    &tag("mcptt-client-id", ALICES_CLIENT),
                ],
                "",
            ),
            list(&[BOB]),
            report("Emergency"),
        ],
    );
}

#[test]
fn c11_1_1_2_1_4_the_cancellation_has_the_normal_priority_and_ends_an_alert_only_if_asked() {
    let update = || alice().update_private();
    for (cancellation, alert, originator) in [
        (update().end_emergency(), &NONE[..], &NONE[..]),
        (update().end_emergency_and_alert(None), &["false"], &[]),
        (
            update().end_emergency_and_alert(Some(BOB.into())),
            &["false"],
            &[BOB],
        ),
    ] {
        let sent = cancellation.into_request().unwrap();
        assert_eq!(values(&sent, "Resource-Priority"), ["mcpttp.0"]);
        assert_eq!(item(&sent, "emergency-ind"), ["false"]);
        assert_eq!(item(&sent, "alert-ind"), alert);
        assert_eq!(item(&sent, "originated-by"), originator);
    }
}

#[test]
fn c11_1_1_3_1_3_an_upgrade_goes_up_with_its_list_and_its_location() {
    let headers = format!("{IN_A_DIALOG}\nResource-Priority: mcpttp.15");
    let upgrade = originating(
        "INVITE",
        &headers,
        &[info(EMERGENCY), list(&[BOB]), report("NonEmergency")],
    );
    assert_is!(upgrade, Procedure::Upgrade { group: None, .. });
    let next = onward(&upgrade);
    assert_eq!(values(&next, "Resource-Priority"), ["mcpttp.15"]);
    assert_body(
        &next,
        &[
            params(&[&by(ALICE), EMERGENCY], ""),
            list(&[BOB]),
            report("NonEmergency"),
        ],
    );
}

#[test]
fn c11_1_1_3_1_3_a_cancellation_goes_up_with_the_alerts_originator() {
    let originator = tag("originated-by", BOB);
    let cancellation = originating(
        "INVITE",
        IN_A_DIALOG,
        &[params(&[BOTH_ENDED, &originator], "")],
    );
    assert_is!(
        cancellation,
        Procedure::EmergencyCancellation {
            cancels_alert: true,
            ..
        }
    );
    assert_body(
        &onward(&cancellation),
        &[params(&[&by(ALICE), BOTH_ENDED, &originator], "")],
    );
}

/// Alice's re-INVITE at the controlling function.
fn change(items: &[&str], more: &[Text]) -> Incoming {
    let said = params(&[items, &[&by(ALICE)]].concat(), "");
    controlling("INVITE", IN_A_DIALOG, &[&[said], more].concat())
}

fn to_bob(change: &Incoming) -> Request {
    change.relay().to(BOB).into_request().unwrap()
}

#[test]
fn c11_1_1_4_3_step_6_the_upgrade_goes_to_the_listed_user() {
    let next = onward(&change(&[EMERGENCY], &[list(&[BOB])]));
    assert_eq!(item(&next, "mcptt-request-uri"), [BOB]);
}

#[test]
fn c11_1_1_4_5_the_other_user_gets_the_alert_with_the_organisation_and_the_location() {
    let next = to_bob(&change(&[ALERT], &[report("Emergency")]).organisation("Fire"));
    assert_eq!(values(&next, "Resource-Priority"), ["mcpttp.15"]);
    let said = params(&[&to(BOB), &by(ALICE), ALERT, &tag("mc-org", "Fire")], "");
    assert_body(&next, &[said, report("Emergency")]);
}

#[test]
fn c11_1_1_4_3_an_upgrade_whose_alert_is_denied_goes_on_without_it() {
    let upgrade = change(&[ALERT], &[report("Emergency")]).deny_alert();
    assert_body(
        &to_bob(&upgrade),
        &[params(&[&to(BOB), &by(ALICE), EMERGENCY], "")],
    );
    assert_warned(&upgrade.accept(), 200, "149 SIP INFO request pending");
    assert_body(&upgrade.verdict().unwrap(), &[info(EMERGENCY)]);
}

#[test]
fn c11_1_1_4_6_step_3b_the_other_user_is_told_whose_alert_has_ended() {
    let originator = tag("originated-by", BOB);
    let cancellation = change(&[BOTH_ENDED, &originator], &[]).group_state(Priority::Emergency);
    let next = to_bob(&cancellation);
    assert_eq!(values(&next, "Resource-Priority"), ["mcpttp.0"]);
    assert_body(
        &next,
        &[params(&[&to(BOB), &by(ALICE), BOTH_ENDED, &originator], "")],
    );
    assert_eq!(values(&cancellation.accept(), "Warning"), NONE);
}

#[test]
fn c11_1_1_4_6_step_3c_an_alert_that_may_not_be_cancelled_stands_for_both_users() {
    let cancellation = change(&[BOTH_ENDED], &[])
        .group_state(Priority::Emergency)
        .deny_alert();
    let stands = tag("alert-ind", "true");
    assert_body(
        &to_bob(&cancellation),
        &[params(&[&to(BOB), &by(ALICE), ENDED, &stands], "")],
    );
    assert_warned(&cancellation.accept(), 200, "149 SIP INFO request pending");
    assert_body(&cancellation.verdict().unwrap(), &[info(&stands)]);
}

#[test]
fn c11_1_1_4_4_step_3_a_refused_cancellation_says_what_stands() {
    let refused = change(&[ENDED], &[]).refuse_priority();
    assert_eq!(refused.status(), 403);
    assert_body(&refused, &[info(&tag("emergency-ind", "true"))]);
    assert_body(
        &change(&[BOTH_ENDED], &[]).deny_alert().refuse_priority(),
        &[info(ALERT)],
    );
}

#[test]
fn c11_1_1_4_4_step_3c_the_refusal_is_silent_on_an_alert_that_the_user_may_cancel() {
    assert_eq!(
        item(&change(&[BOTH_ENDED], &[]).refuse_priority(), "alert-ind"),
        NONE
    );
}

#[test]
fn c11_1_1_3_3_the_terminating_function_copies_a_change() {
    let headers = format!("{IN_A_DIALOG}\nResource-Priority: mcpttq.9");
    for parts in [
        vec![
            params(&[&to(BOB), &by(ALICE), ALERT], ""),
            report("Emergency"),
        ],
        vec![params(
            &[&to(BOB), &by(ALICE), ENDED, &tag("alert-ind", "true")],
            "",
        )],
    ] {
        let next = onward(&terminating("INVITE", &headers, &parts));
        assert_eq!(values(&next, "Resource-Priority"), ["mcpttq.9"]);
        assert!(values(&next, "Supported").contains(&"tdialog".into()));
        assert_body(&next, &parts);
    }
}

#[test]
fn c11_1_1_2_1_3_the_client_tells_an_upgrade_from_a_cancellation() {
    let told = |items: &[&str]| at_bob("INVITE", IN_A_DIALOG, &[params(items, "")]);
    assert_is!(told(&[PRIVATE, &by(ALICE), ALERT]), Procedure::Upgrade { details, .. }
        if details.priority == Priority::EmergencyAlert);
    assert_is!(
        told(&[PRIVATE, &by(ALICE), ENDED]),
        Procedure::EmergencyCancellation {
            cancels_alert: false,
            ..
        }
    );
    assert_is!(told(&[&by(ALICE), BOTH_ENDED, &tag("originated-by", BOB)]),
        Procedure::EmergencyCancellation { cancels_alert: true, originated_by: Some(user), .. } if user == BOB);
}

#[test]
fn c11_1_3_1_1_1_the_clients_bye_is_empty_unless_it_has_a_reason() {
    let bye = alice().release(None).into_request().unwrap();
    assert_eq!(bye.method(), "BYE");
    assert_sent(&bye, "", &[]);

    let bye = alice().release(Some(ReleaseReason::MikeyAuthenticationFailed));
    let reason = tag(
        "release-reason",
        "authentication of the MIKEY-SAKE I_MESSAGE failed",
    );
    assert_sent(&bye.into_request().unwrap(), "", &[params(&[], &reason)]);
}

#[test]
fn c11_1_3_a_bye_with_no_body_passes_each_function() {
    for (name, role) in [
        ("pf", Role::Originating),
        ("cf", Role::Controlling),
        ("tf", Role::Terminating),
    ] {
        let bye = at(name, role, "BYE", "", &[]).unwrap().sent_by(ALICE);
        assert_is!(bye, Procedure::Release { reason: None, .. });
        assert_sent(
            &onward(&bye),
            &format!("P-Asserted-Identity: <sip:{name}.example>"),
            &[],
        );
    }
}

#[test]
fn c6_3_2_1_6_the_originating_function_copies_the_body_of_a_bye() {
    let parts = [params(&[], NOT_SELECTED)];
    assert_body(&onward(&originating("BYE", "", &parts)), &parts);
}

#[test]
fn c11_1_4_the_reason_of_a_bye_reaches_the_client() {
    let parts = [params(&[], NOT_SELECTED)];
    let own = server("cf").release(Some(ReleaseReason::NotSelectedForCall));
    assert_sent(
        &own.into_request().unwrap(),
        "P-Asserted-Identity: <sip:cf.example>",
        &parts,
    );
    assert_body(&onward(&controlling("BYE", "", &parts)), &parts);
    assert_body(&onward(&terminating("BYE", "", &parts)), &parts);
    assert_is!(
        at_bob("BYE", "", &parts),
        Procedure::Release {
            reason: Some(ReleaseReason::NotSelectedForCall),
            ..
        }
    );
}

fn leaving() -> String {
    format!(
        "Refer-To: <sip:session@cf.example;method=BYE>
         Refer-Sub: false
         Supported: norefersub
         Target-Dialog: {DIALOG}"
    )
}

#[test]
fn c6_2_5_2_the_client_leaves_a_call_in_a_session_by_refer() {
    let refer = alice()
        .leave("sip:session@cf.example", DIALOG)
        .into_request()
        .unwrap();
    assert_eq!(refer.method(), "REFER");
    // RFC 3515 gives every REFER a `Contact`.
    assert_sent(
        &refer,
        &format!(
            "{}\nP-Preferred-Service: {ICSI}\nContact: {TAGS}",
            leaving()
        ),
        &[],
    );
}

#[test]
fn c6_3_2_1_7_that_refer_is_answered_with_200_and_becomes_a_bye() {
    let refer = at("pf", Role::Originating, "REFER", &leaving(), &[])
        .unwrap()
        .sent_by(ALICE);
    let answer = refer.accept();
    assert_eq!(answer.status(), 200);
    assert_eq!(values(&answer, "Refer-Sub"), ["false"]);
    assert_eq!(values(&answer, "Supported"), ["norefersub"]);
    assert_eq!(onward(&refer).method(), "BYE");
    assert_sent(
        &onward(&refer),
        "P-Asserted-Identity: <sip:pf.example>",
        &[],
    );
}

#[test]
fn c6_3_2_1_7_step_2_that_refer_from_an_unknown_user_gets_403() {
    let refer = at("pf", Role::Originating, "REFER", &leaving(), &[]).unwrap();
    let answer = Response::to_error(&refer.relay().into_request().unwrap_err(), "pf.example");
    assert_warned(
        &answer,
        403,
        "141 user unknown to the participating function",
    );
}
