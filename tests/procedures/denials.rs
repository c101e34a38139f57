//! What a server has denied, or has not seen, does not go on.

use mcptt_codec::procedure::{GroupKind, Priority, Role};
use mcptt_codec::sip::Warning;

use crate::group_wire::*;
use crate::wire::*;

const PRIVATE: &str = "<session-type>private</session-type>";

#[test]
fn c10_1_1_4_7_a_denied_alert_does_not_come_with_the_end_of_an_emergency() {
    let parts = [
        items(&[FROM_ALICE, NO_EMERGENCY, ALERT]),
        report("Emergency"),
    ];
    let change = controlling("re-INVITE", "", &parts).in_group(GROUP);
    let change = change.group_state(Priority::Emergency).deny_alert();
    assert_body(
        &for_bob(&change),
        &[items(&[TO_BOB, FROM_ALICE, FROM_GROUP, NO_EMERGENCY])],
    );
    assert!(change.accept().headers.warnings().unwrap()[0].is(Warning::INFO_PENDING));
}

#[test]
fn c12_1_3_1_an_alert_changes_no_state_of_the_group() {
    for (said, state, told) in [
        ([ALERT, EMERGENCY], Priority::Normal, ALERT),
        ([ALERT, PERIL], Priority::Normal, ALERT),
        ([ALERT, NO_PERIL], Priority::ImminentPeril, ALERT),
        ([NO_ALERT, NO_PERIL], Priority::ImminentPeril, NO_ALERT),
    ] {
        let parts = [items(&[TO_GROUP, FROM_ALICE, said[0], said[1]])];
        let alert = controlling("MESSAGE", "", &parts).group_state(state);
        assert_eq!(alert.state_after(), state, "{said:?}");
        assert_body(
            &for_bob(&alert),
            &[items(&[TO_BOB, FROM_ALICE, FROM_GROUP, told])],
        );
    }
}

#[test]
fn c12_1_3_1_an_emergency_beside_a_cancellation_is_an_objection_and_can_go_on_without_it() {
    let parts = [items(&[TO_GROUP, FROM_ALICE, NO_ALERT, EMERGENCY])];
    let message = controlling("MESSAGE", "", &parts).deny_alert();
    let objection = message.objections().next().unwrap();
    assert_eq!(
        (objection.status(), objection.priority()),
        (403, Some(Priority::Emergency))
    );
    assert_body(
        &for_bob(&message),
        &[items(&[TO_BOB, FROM_ALICE, FROM_GROUP, EMERGENCY])],
    );
}

#[test]
fn c11_1_1_3_1_1_step_18d_a_manual_answer_stands_in_for_a_forced_one_that_is_denied() {
    for (plain, sent) in [("Manual", &["Manual"][..]), ("Auto", &[])] {
        let headers = format!("Priv-Answer-Mode: Auto\nAnswer-Mode: {plain}");
        let parts = [items(&[PRIVATE, EMERGENCY, NO_ALERT]), list(&[BOB])];
        let next = relayed(&originating("INVITE", &headers, &parts));
        assert_eq!(values(&next, "Answer-Mode"), sent);
        assert_eq!(next.headers.get("Priv-Answer-Mode"), None);
    }
}

#[test]
fn references_in_a_clients_list_do_not_go_on() {
    let xml = format!(
        "<resource-lists xmlns='urn:ietf:params:xml:ns:resource-lists'><list><entry uri='{BOB}'/>\
        <entry-ref ref='users/x/all'/><external anchor='http://xdm.example/all'/></list></resource-lists>"
    );
    let parts = [
        items(&[ADHOC, CLIENT_ID]),
        part("application/resource-lists+xml", &xml),
    ];
    let next = relayed(&originating("INVITE", "", &parts));
    assert_body(
        &next,
        &[items(&[ADHOC, CLIENT_ID, FROM_ALICE]), list(&[BOB])],
    );
    assert_eq!(next.dropped, ["entry-ref", "external"]);
}

#[test]
fn a_private_calls_upgrade_names_no_group_whatever_it_claims() {
    let parts = [items(&[TO_GROUP, FROM_ALICE, EMERGENCY, NO_ALERT])];
    let upgrade = controlling("re-INVITE", "", &parts).in_private_call();
    assert_body(
        &for_bob(&upgrade),
        &[items(&[TO_BOB, FROM_ALICE, EMERGENCY, NO_ALERT])],
    );
}

#[test]
fn a_callee_cannot_hand_members_over_and_a_broken_warning_costs_no_other() {
    let call = terminating(
        "INVITE",
        "",
        &[items(&[PREARRANGED, TO_BOB, FROM_ALICE, FROM_GROUP])],
    );
    let declined = r#"399 ue "110 user declined the call invitation""#;
    let headers = format!(
        "Warning: 399 cf \"128 isfocus already assigned\"\nWarning: ?\nWarning: {declined}"
    );
    assert_eq!(
        values(&passed_back(&call, 403, &headers, &[]), "Warning"),
        [declined]
    );
}

#[test]
fn the_placeholder_of_a_fan_out_answers_no_call() {
    let said = items(&["<session-type>first-to-answer</session-type>", FROM_ALICE]);
    let call = controlling("INVITE", "", &[said, list(&[BOB, CAROL])]);
    let (headers, body) = message("", &[]);
    assert_body(
        &call.relay().to_members().response(200, &headers, &body),
        &[],
    );
}

#[test]
fn keep_lets_a_whole_part_through_as_it_came() {
    let order = location("<Request RequestId='1'/>");
    let alert = originating("MESSAGE", "", &[items(&[TO_GROUP, ALERT]), order.clone()]);
    assert!(relayed(&alert).dropped.contains(&order.0));
    assert_body(
        &relayed(&alert.keep(&order.0)),
        &[items(&[TO_GROUP, FROM_ALICE, ALERT]), order],
    );
}

#[test]
fn each_of_many_values_of_a_field_goes_on_once() {
    let many = Vec::from_iter((0..20_000).map(|at| format!("*;a{}", at % 10_000)));
    let headers = format!("Reject-Contact: {}", many.join(","));
    let call = at(
        "pf",
        Role::Originating,
        "INVITE",
        &headers,
        &[items(&[CHAT, TO_GROUP, CLIENT_ID])],
    );
    assert_eq!(
        values(&relayed(&call.unwrap().sent_by(ALICE)), "Reject-Contact"),
        many[..10_000]
    );
}

#[test]
fn a_builder_refuses_what_its_receiver_would() {
    let both = alice()
        .update(GroupKind::Chat, GROUP)
        .end_imminent_peril()
        .emergency();
    assert!(
        both.into_request()
            .unwrap_err()
            .to_string()
            .contains("6.3.3.1.17")
    );
    let leaving = alice().leave("sip:s@x?a=b", DIALOG).into_request();
    assert!(leaving.unwrap_err().to_string().contains("no headers"));
}
