//! The conference event package (10.1.3, 6.3.3.4, 6.3.4.3).

use mcptt_codec::model::conference::EndpointStatus::{Connected, OnHold};
use mcptt_codec::procedure::{Attendee, Procedure, Role, Roster, Topic};

use crate::events::*;
use crate::wire::*;

const TEMPORARY: &str = "sip:joint@secret.example";

fn subscribe(seconds: &str) -> String {
    subscribing("conference", seconds) + ACCEPT_CONTACT
}

fn notify_from(name: &str) -> String {
    format!(
        "P-Asserted-Identity: <sip:{name}.example>
         Event: conference
         Expires: 3600
         P-Preferred-Service: {ICSI}"
    )
}

fn calling_group(group: &str) -> String {
    format!("<mcptt-calling-group-id>{group}</mcptt-calling-group-id>")
}

/// The parts of a NOTIFY. Each user comes with the content of its one endpoint.
fn state(target: &str, group: &str, version: u32, users: &[(&str, &str)]) -> [Text; 2] {
    let users = users.iter().zip(1..).map(|((user, endpoint), at)| {
        format!("<user entity='{user}'><endpoint entity='sip:endpoint-{at}@anonymous.invalid'>{endpoint}</endpoint></user>")
    });
    let xml = format!(
        "<conference-info xmlns='urn:ietf:params:xml:ns:conference-info' xmlns:m='urn:3gpp:ns:mcpttConfInfo:1.0'
           entity='{group}' state='full' version='{version}'><users>{}</users></conference-info>",
        String::from_iter(users)
    );
    [
        info(&(request_uri(target) + &calling_group(group))),
        part("application/conference-info+xml", &xml),
    ]
}

const CONNECTED: &str = "<status>connected</status>";
const ON_HOLD: &str = "<status>on-hold</status>";

fn as_chief() -> String {
    format!("{CONNECTED}<m:functional-alias>{ALIAS}</m:functional-alias>")
}

/// Who is in the call, by a NOTIFY that has reached a function in this role.
fn roster(role: Role, parts: &[Text]) -> Roster {
    let notify = at("here", role, "NOTIFY", &notify_from("there"), parts).unwrap();
    assert_is!(notify, Procedure::ConferenceNotification(_));
    let mut roster = Roster::default();
    roster.update(notify.body()).unwrap();
    roster
}

#[test]
fn c10_1_3_2_a_client_subscribes_or_fetches_with_accept_contact() {
    let subscription = || alice().subscription(&Topic::Participants(GROUP.into()));
    for (sent, seconds) in [(subscription(), FOR_EVER), (subscription().fetch(), "0")] {
        assert_request(
            sent.into_request(),
            "SUBSCRIBE",
            &from_client(&subscribe(seconds)),
            &[about(GROUP)],
        );
    }
}

#[test]
fn c10_1_3_2_the_client_reads_who_is_in_the_call_and_under_which_alias() {
    let parts = state(
        ALICE,
        GROUP,
        1,
        &[(BOB, &as_chief()), (CAROL, "<status>disconnected</status>")],
    );
    let notify = at_client(&alice(), "NOTIFY", &notify_from("pf"), &parts).unwrap();
    assert_is!(notify, Procedure::ConferenceNotification(_));
    let mut roster = Roster::default();
    roster.update(notify.body()).unwrap();
    assert_eq!(Vec::from_iter(roster.participants()), [BOB]);
    assert_eq!(roster.attendees().next().unwrap().alias, Some(ALIAS.into()));
}

#[test]
fn c10_1_3_3_the_participating_function_adds_the_subscriber() {
    let request = at(
        "pf",
        Role::Originating,
        "SUBSCRIBE",
        &from_core(&subscribe(FOR_EVER)),
        &[about(GROUP)],
    )
    .unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::Participants(group), .. } if group == GROUP);
    let next = request.sent_by(ALICE).relay().into_request();
    assert_request(
        next,
        "SUBSCRIBE",
        &from_server("pf", &subscribe(FOR_EVER)),
        &[alice_about(GROUP)],
    );
}

#[test]
fn c10_1_3_3_the_responses_keep_their_lifetime_and_their_warning() {
    let request = at(
        "pf",
        Role::Originating,
        "SUBSCRIBE",
        &from_core(&subscribe(FOR_EVER)),
        &[about(GROUP)],
    );
    let request = request.unwrap().sent_by(ALICE);
    let warning = r#"Warning: 399 cf.example "138 subscription of conference events not allowed""#;
    for (status, headers) in [(200, "Expires: 3600"), (403, warning)] {
        let back = passed_back(&request, status, headers, &[]);
        assert_eq!(back.status(), status);
        assert_sent(
            &back,
            &format!("{headers}\nP-Asserted-Identity: <sip:pf.example>"),
            &[],
        );
    }
}

#[test]
fn c10_1_3_3_a_notify_goes_on_with_its_parts() {
    let parts = state(ALICE, GROUP, 7, &[(BOB, &as_chief())]);
    let notify = at(
        "pf",
        Role::Terminating,
        "NOTIFY",
        &notify_from("cf"),
        &parts,
    )
    .unwrap();
    assert_body(&notify.relay().into_request().unwrap(), &parts);
}

#[test]
fn c10_1_3_3_a_notify_goes_on_with_its_fields() {
    let notify = at(
        "pf",
        Role::Terminating,
        "NOTIFY",
        &notify_from("cf"),
        &state(ALICE, GROUP, 7, &[]),
    )
    .unwrap();
    let next = notify.relay().into_request().unwrap();
    assert_eq!(values(&next, "Event"), ["conference"]);
    assert_eq!(values(&next, "Expires"), ["3600"]);
    assert_eq!(
        [
            values(&next, "P-Preferred-Service"),
            values(&next, "P-Asserted-Service")
        ]
        .concat(),
        [ICSI]
    );
}

#[test]
fn c10_1_3_4_1_the_controlling_function_learns_which_user_or_group_subscribes() {
    for subscriber in [ALICE, GROUP] {
        let parts = [info(&(request_uri(TEMPORARY) + &calling_user(subscriber)))];
        let request = at(
            "cf",
            Role::Controlling,
            "SUBSCRIBE",
            &from_server("pf", &subscribe(FOR_EVER)),
            &parts,
        )
        .unwrap();
        assert_is!(request, Procedure::Subscription { topic: Topic::Participants(group), .. } if group == TEMPORARY);
        assert_eq!(request.sender().unwrap(), subscriber);
    }
}

#[test]
fn c6_3_3_4_a_notify_has_expires_the_service_and_one_endpoint_for_each_user() {
    let mut chief = Attendee::new(ALICE, Connected);
    chief.alias = Some(ALIAS.into());
    let sent = server("cf").conference_notification(
        BOB,
        &GROUP.into(),
        3,
        [chief, Attendee::new(BOB, OnHold)],
    );
    let parts = state(BOB, GROUP, 3, &[(ALICE, &as_chief()), (BOB, ON_HOLD)]);
    assert_request(sent.into_request(), "NOTIFY", &notify_from("cf"), &parts);
}

/// 10.1.3.5.3 is the same with the groups exchanged.
#[test]
fn c10_1_3_4_3_the_functions_subscribe_to_each_other() {
    for (name, own, other) in [("cf", TEMPORARY, GROUP), ("nf", GROUP, TEMPORARY)] {
        let sent = server(name).subscription(&Topic::Participants(other.into()), Some(own.into()));
        let parts = [info(
            &(request_uri(other) + &calling_user(own) + &calling_group(own)),
        )];
        assert_request(
            sent.into_request(),
            "SUBSCRIBE",
            &from_server(name, &subscribe(FOR_EVER)),
            &parts,
        );
    }
}

#[test]
fn c10_1_3_5_1_the_non_controlling_function_takes_a_members_and_the_controlling_ones() {
    for (role, subscriber) in [
        (Role::NonControllingUp, ALICE),
        (Role::NonControllingDown, TEMPORARY),
    ] {
        let parts = [info(&(request_uri(GROUP) + &calling_user(subscriber)))];
        let request = at(
            "nf",
            role,
            "SUBSCRIBE",
            &from_server("cf", &subscribe(FOR_EVER)),
            &parts,
        )
        .unwrap();
        assert_is!(request, Procedure::Subscription { topic: Topic::Participants(group), .. } if group == GROUP);
        assert_eq!(request.sender().unwrap(), subscriber);
    }
}

/// The sending clauses, this and 10.1.3.4.3, give no calling user.
#[test]
fn c10_1_3_5_3_a_subscription_that_names_only_the_calling_group_is_taken() {
    for (role, own, other) in [
        (Role::Controlling, TEMPORARY, GROUP),
        (Role::NonControllingDown, GROUP, TEMPORARY),
    ] {
        let parts = [info(&(request_uri(own) + &calling_group(other)))];
        let request = at(
            "here",
            role,
            "SUBSCRIBE",
            &from_server("there", &subscribe(FOR_EVER)),
            &parts,
        )
        .unwrap();
        assert_is!(request, Procedure::Subscription { topic: Topic::Participants(group), .. } if group == own);
        assert_eq!(request.sender().unwrap(), other);
        assert_eq!(request.objections().count(), 0);
    }
}

#[test]
fn c10_1_3_4_3_the_controlling_function_merges_a_constituents_users() {
    let theirs = roster(
        Role::Controlling,
        &state(TEMPORARY, GROUP, 9, &[(BOB, &as_chief()), (CAROL, ON_HOLD)]),
    );
    let all = [Attendee::new(ALICE, Connected)]
        .into_iter()
        .chain(theirs.attendees());
    let sent = server("cf").conference_notification(ALICE, &TEMPORARY.into(), 2, all);
    let parts = state(
        ALICE,
        TEMPORARY,
        2,
        &[(ALICE, CONNECTED), (BOB, &as_chief()), (CAROL, ON_HOLD)],
    );
    assert_request(sent.into_request(), "NOTIFY", &notify_from("cf"), &parts);
}

#[test]
fn c6_3_4_3_the_non_controlling_function_lists_its_own_user_once_beside_the_stored_ones() {
    let stored = roster(
        Role::NonControllingDown,
        &state(GROUP, TEMPORARY, 4, &[(ALICE, CONNECTED), (BOB, CONNECTED)]),
    );
    let all = [Attendee::new(BOB, OnHold)]
        .into_iter()
        .chain(stored.attendees());
    let sent = server("nf").conference_notification(BOB, &GROUP.into(), 1, all);
    let parts = state(BOB, GROUP, 1, &[(BOB, ON_HOLD), (ALICE, CONNECTED)]);
    assert_request(sent.into_request(), "NOTIFY", &notify_from("nf"), &parts);
}
