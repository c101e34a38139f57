//! Between a user's server and the group's owner (9.2.2.2.6, 9.2.2.2.7, 9.2.2.3.3 to 9.2.2.3.5).

use super::*;

/// The per-group document about Alice.
fn of_the_group(status: &str) -> Text {
    presence(GROUP, &(tuple(ALICE, status) + P_ID))
}

fn joining() -> Text {
    of_the_group(&format!("<g:affiliation client='{ALICES_CLIENT}'/>"))
}

#[test]
fn c9_2_2_2_6_the_server_tells_the_owner_that_a_user_joins_or_leaves() {
    let joins = [Standing::new(ALICE, ALICES_CLIENT, GROUP)];
    for (clients, seconds, document) in [
        (&joins[..], FOR_EVER, joining()),
        (&[], "0", of_the_group("")),
    ] {
        let sent = server("pf").publication(ALICE, &standings(Subject::Group, GROUP, clients));
        let headers = from_server("pf", &publishing("presence", seconds));
        assert_request(
            sent.into_request(),
            "PUBLISH",
            &headers,
            &[alice_about(GROUP), document],
        );
    }
}

#[test]
fn c9_2_2_2_6_a_renewal_does_not_say_when_the_affiliation_expires() {
    let stored = standings(Subject::Group, GROUP, &[standing(ALICE, ALICES_CLIENT)]);
    let sent = server("pf")
        .publication(ALICE, &stored)
        .into_request()
        .unwrap();
    assert_body(&sent, &[alice_about(GROUP), joining()]);
}

#[test]
fn c9_2_2_3_3_the_owner_reads_that_a_user_joins_or_leaves() {
    let joins = [Standing::new(ALICE, ALICES_CLIENT, GROUP)];
    for (clients, seconds, document) in [
        (&joins[..], FOR_EVER, joining()),
        (&[], "0", of_the_group("")),
    ] {
        let headers = from_server("pf", &publishing("presence", seconds));
        let request = at(
            "cf",
            Role::Controlling,
            "PUBLISH",
            &headers,
            &[alice_about(GROUP), document],
        )
        .unwrap();
        let expected = standings(Subject::Group, GROUP, clients);
        assert_is!(request, Procedure::Publication { user, standings, .. } if user == ALICE && **standings == expected);
        assert_eq!(values(&request.accept(), "Expires"), [seconds]);
    }
}

#[test]
fn c9_2_2_3_3_the_owner_answers_a_short_lifetime_with_423() {
    let headers = from_server("pf", &publishing("presence", "3600"));
    assert_too_brief(at(
        "cf",
        Role::Controlling,
        "PUBLISH",
        &headers,
        &[alice_about(GROUP), joining()],
    ));
}

#[test]
fn c9_2_2_3_3_the_owner_does_not_act_on_another_users_tuple() {
    let parts = [info(&(request_uri(GROUP) + &calling_user(BOB))), joining()];
    let headers = from_server("pf", &publishing("presence", FOR_EVER));
    assert!(at("cf", Role::Controlling, "PUBLISH", &headers, &parts).is_err());
}

#[test]
fn c9_2_2_2_7_the_server_subscribes_at_the_owner_for_one_user() {
    let sent = server("pf").subscription(&Topic::GroupMember(GROUP.into()), Some(ALICE.into()));
    let headers = from_server("pf", &subscribing("presence", FOR_EVER));
    assert_request(
        sent.into_request(),
        "SUBSCRIBE",
        &headers,
        &[alice_about(GROUP), only_tuple(BINDING, ALICE)],
    );
}

#[test]
fn c9_2_2_3_4_the_owner_takes_a_subscription_for_the_calling_user_only() {
    let ask = |user, seconds| {
        let headers = from_server("pf", &subscribing("presence", seconds));
        at(
            "cf",
            Role::Controlling,
            "SUBSCRIBE",
            &headers,
            &[alice_about(GROUP), only_tuple(BINDING, user)],
        )
    };
    let request = ask(ALICE, FOR_EVER).unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::GroupMember(group), only: Some(user), .. }
        if group == GROUP && user == ALICE);
    assert!(ask(BOB, FOR_EVER).is_err());
    assert_too_brief(ask(ALICE, "3600"));
}

#[test]
fn c9_2_2_3_5_the_owner_notifies_when_the_affiliation_expires() {
    let now = standings(Subject::Group, GROUP, &[standing(ALICE, ALICES_CLIENT)]);
    let sent = server("cf").presence_notification(&now).into_request();
    assert_request(
        sent,
        "NOTIFY",
        &notifying("cf"),
        &[of_the_group(&until_soon(ALICES_CLIENT))],
    );
}

#[test]
fn c9_2_2_2_7_the_server_reads_whether_its_user_is_affiliated() {
    let one = [standing(ALICE, ALICES_CLIENT)];
    for (status, clients) in [(until_soon(ALICES_CLIENT), &one[..]), (String::new(), &[])] {
        let notify = at(
            "pf",
            Role::Terminating,
            "NOTIFY",
            &notifying("cf"),
            &[of_the_group(&status)],
        )
        .unwrap();
        assert_is!(notify, Procedure::PresenceNotification(read) if **read == standings(Subject::Group, GROUP, clients));
    }
}
