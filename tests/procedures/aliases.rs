//! Functional aliases (9A).

mod binding;

use mcptt_codec::model::pidf::AliasStatus;
use mcptt_codec::procedure::{Procedure, Role, Standing, Standings, Subject, Topic};

use crate::events::*;
use crate::wire::*;

const BINDING: (&str, &str) = ("mcpttPIFA10", "urn:3gpp:ns:mcpttPresInfoFA:1.0");
const P_ID: &str = "<a:p-id-fa>p1</a:p-id-fa>";
const TAKE_OVER: &str = "<a:take-over>true</a:take-over>";
const OF_ALIASES: &str =
    "<anyExt><request-type>functional-alias-status-determination</request-type></anyExt>";

/// The per-user document.
fn of_user(user: &str, client: &str, status: &str) -> Text {
    presence(user, &(tuple(client, status) + P_ID))
}

fn wanted() -> String {
    format!("<a:functionalAlias functionalAliasID='{ALIAS}'/>")
}

/// A user's active alias, as text and as a value.
fn activated(user: &str, client: &str) -> (Text, Standings) {
    let status = format!(
        "<a:functionalAlias functionalAliasID='{ALIAS}' status='activated' expires='{SOON}'/>"
    );
    let mut all = standings(Subject::Aliases, user);
    all.aliases
        .push(until_soon(user, client).with_status(AliasStatus::Activated));
    (of_user(user, client, &status), all)
}

/// The per-alias document about Alice. Its tuple is hers, as 9A.2.2.3.3 step 9 has it.
fn of_the_alias(status: &str) -> Text {
    presence(ALIAS, &(tuple(ALICE, status) + P_ID))
}

fn standings(subject: Subject, entity: &str) -> Standings {
    let mut standings = Standings::new(subject, entity);
    standings.publish_id = Some("p1".into());
    standings
}

fn until_soon(user: &str, client: &str) -> Standing<AliasStatus> {
    let mut standing = Standing::new(user, client, ALIAS);
    standing.expires = Some(SOON.parse().unwrap());
    standing
}

/// An activation, a take-over and a deactivation between servers, each with its `Expires`.
fn publications() -> [(Standings, &'static str, Text); 3] {
    let leaves = standings(Subject::Alias, ALIAS);
    let mut joins = leaves.clone();
    joins
        .aliases
        .push(Standing::new(ALICE, ALICES_CLIENT, ALIAS));
    let mut takes = joins.clone();
    takes.take_over = true;
    let holder = format!("<a:functionalAlias user='{ALICES_CLIENT}'/>");
    [
        (joins, FOR_EVER, of_the_alias(&holder)),
        (takes, FOR_EVER, of_the_alias(&(holder + TAKE_OVER))),
        (leaves, "0", of_the_alias("")),
    ]
}

/// The owner's word that Alice has the alias.
fn granted() -> (Text, Standings) {
    let mut all = standings(Subject::Alias, ALIAS);
    all.aliases.push(until_soon(ALICE, ALICES_CLIENT));
    (
        of_the_alias(&format!(
            "<a:functionalAlias user='{ALICES_CLIENT}' expires='{SOON}'/>"
        )),
        all,
    )
}

/// The owner stores users and no clients (9A.2.2.3.2), so `user` is an MCPTT ID here.
fn resolved() -> Text {
    let each = [ALICE, BOB].map(|user| format!("<a:functionalAlias user='{user}'/>"));
    presence(ALIAS, &tuple(ALIAS, &each.concat()))
}

#[test]
fn c9a_2_1_2_a_client_activates_takes_over_or_deactivates() {
    let activation = |aliases: &[&str]| alice().alias_activation(aliases.iter().copied(), "p1");
    for (sent, seconds, status) in [
        (activation(&[ALIAS]), FOR_EVER, wanted()),
        (
            activation(&[ALIAS]).take_over(),
            FOR_EVER,
            wanted() + TAKE_OVER,
        ),
        (activation(&[]), "0", String::new()),
    ] {
        let parts = [about(ALICE), of_user(ALICE, ALICES_CLIENT, &status)];
        assert_request(
            sent.into_request(),
            "PUBLISH",
            &from_client(&publishing("presence", seconds)),
            &parts,
        );
    }
}

#[test]
fn c9a_2_2_2_3_the_server_tells_the_three_apart() {
    for (status, seconds, listed, takes) in [
        (wanted(), FOR_EVER, &[ALIAS][..], false),
        (wanted() + TAKE_OVER, FOR_EVER, &[ALIAS], true),
        (String::new(), "0", &[], false),
    ] {
        let parts = [about(ALICE), of_user(ALICE, ALICES_CLIENT, &status)];
        let request = at(
            "pf",
            Role::Originating,
            "PUBLISH",
            &from_core(&publishing("presence", seconds)),
            &parts,
        )
        .unwrap();
        assert_is!(request, Procedure::AliasActivation { user, client_id, aliases, take_over, .. }
            if user == ALICE && client_id == ALICES_CLIENT && aliases == listed && *take_over == takes);
        assert_eq!(values(&request.accept(), "Expires"), [seconds]);
    }
}

#[test]
fn c9a_2_2_2_3_a_short_activation_gets_a_423() {
    let parts = [about(ALICE), of_user(ALICE, ALICES_CLIENT, &wanted())];
    assert_too_brief(at(
        "pf",
        Role::Originating,
        "PUBLISH",
        &from_core(&publishing("presence", "60")),
        &parts,
    ));
}

#[test]
fn c9a_2_1_3_a_subscription_to_any_users_aliases_has_its_request_type() {
    let own = || alice().subscription(&Topic::Aliases);
    for (sent, target, seconds) in [
        (own(), ALICE, FOR_EVER),
        (own().of_user(BOB).fetch(), BOB, "0"),
    ] {
        let parts = [info(&(request_uri(target) + OF_ALIASES))];
        assert_request(
            sent.into_request(),
            "SUBSCRIBE",
            &from_client(&subscribing("presence", seconds)),
            &parts,
        );
    }
}

#[test]
fn c9a_2_2_2_4_either_server_recognises_it_by_the_request_type() {
    let headers = from_core(&subscribing("presence", FOR_EVER));
    for (role, sender) in [
        (Role::Originating, String::new()),
        (Role::Terminating, calling_user(ALICE)),
    ] {
        let parts = [info(&(request_uri(BOB) + &sender + OF_ALIASES))];
        let request = at("pf", role, "SUBSCRIBE", &headers, &parts).unwrap();
        assert_is!(request, Procedure::Subscription { topic: Topic::Aliases, target, .. } if target == BOB);
    }
}

#[test]
fn c9a_2_2_2_5_the_server_notifies_the_status_with_the_p_id_fa() {
    let (document, all) = activated(ALICE, ALICES_CLIENT);
    assert_request(
        server("pf").presence_notification(&all).into_request(),
        "NOTIFY",
        &notifying("pf"),
        &[document],
    );
}

#[test]
fn c9a_2_1_3_the_client_reads_its_own_aliases_and_another_users() {
    for (document, all) in [activated(ALICE, ALICES_CLIENT), activated(BOB, BOBS_CLIENT)] {
        let notify = at_client(&alice(), "NOTIFY", &notifying("pf"), &[document]).unwrap();
        assert_is!(notify, Procedure::PresenceNotification(read) if **read == all);
    }
}

#[test]
fn c9a_2_2_2_6_the_server_tells_the_owner_of_each_change() {
    for (all, seconds, document) in publications() {
        let sent = server("pf").publication(ALICE, &all).into_request();
        let headers = from_server("pf", &publishing("presence", seconds));
        assert_request(sent, "PUBLISH", &headers, &[alice_about(ALIAS), document]);
    }
}

#[test]
fn c9a_2_2_2_6_a_renewal_does_not_say_when_the_alias_expires() {
    let sent = server("pf")
        .publication(ALICE, &granted().1)
        .into_request()
        .unwrap();
    let [(.., activation), ..] = publications();
    assert_body(&sent, &[alice_about(ALIAS), activation]);
}

#[test]
fn c9a_2_2_3_3_the_owner_reads_each_change_as_the_calling_users() {
    for (all, seconds, document) in publications() {
        let headers = from_server("pf", &publishing("presence", seconds));
        let request = at(
            "cf",
            Role::Controlling,
            "PUBLISH",
            &headers,
            &[alice_about(ALIAS), document],
        )
        .unwrap();
        assert_is!(request, Procedure::Publication { user, standings, .. } if user == ALICE && **standings == all);
        assert_eq!(values(&request.accept(), "Expires"), [seconds]);
    }
}

/// Items 5 and 8 of the per-alias document: the tuple is the alias's, and `user` is a client ID.
#[test]
fn c9a_3_1_2_the_owner_reads_an_activation_in_the_layout_of_the_syntax() {
    let document = presence(
        ALIAS,
        &(tuple(
            ALIAS,
            &format!("<a:functionalAlias user='{ALICES_CLIENT}'/>"),
        ) + P_ID),
    );
    let headers = from_server("pf", &publishing("presence", FOR_EVER));
    let request = at(
        "cf",
        Role::Controlling,
        "PUBLISH",
        &headers,
        &[alice_about(ALIAS), document],
    )
    .unwrap();
    assert_is!(request, Procedure::Publication { user, standings, .. }
        if user == ALICE && standings.entity == ALIAS && standings.aliases.len() == 1);
}

#[test]
fn c9a_2_2_2_7_the_server_subscribes_at_the_owner_for_one_user() {
    let sent = server("pf").subscription(&Topic::AliasHolder(ALIAS.into()), Some(ALICE.into()));
    let headers = from_server("pf", &subscribing("presence", FOR_EVER));
    assert_request(
        sent.into_request(),
        "SUBSCRIBE",
        &headers,
        &[alice_about(ALIAS), only_tuple(BINDING, ALICE)],
    );
}

#[test]
fn c9a_2_2_3_4_the_owner_takes_a_subscription_for_the_calling_user_only() {
    let ask = |user, seconds| {
        let headers = from_server("pf", &subscribing("presence", seconds));
        at(
            "cf",
            Role::Controlling,
            "SUBSCRIBE",
            &headers,
            &[alice_about(ALIAS), only_tuple(BINDING, user)],
        )
    };
    let request = ask(ALICE, FOR_EVER).unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::AliasHolder(alias), only: Some(user), .. }
        if alias == ALIAS && user == ALICE);
    assert!(ask(BOB, FOR_EVER).is_err());
    assert_too_brief(ask(ALICE, "3600"));
}

#[test]
fn c9a_2_2_3_5_the_owner_notifies_when_the_activation_expires() {
    let (document, all) = granted();
    assert_request(
        server("cf").presence_notification(&all).into_request(),
        "NOTIFY",
        &notifying("cf"),
        &[document],
    );
}

#[test]
fn c9a_2_2_2_7_the_server_reads_that_its_user_has_the_alias() {
    let (document, all) = granted();
    let notify = at(
        "pf",
        Role::Terminating,
        "NOTIFY",
        &notifying("cf"),
        &[document],
    )
    .unwrap();
    assert_is!(notify, Procedure::PresenceNotification(read) if **read == all);
}

#[test]
fn c9a_2_2_2_8_a_resolution_is_a_fetch_that_names_no_user() {
    let sent = server("pf")
        .subscription(&Topic::AliasHolders(ALIAS.into()), None)
        .into_request();
    let headers = from_server("pf", &subscribing("presence", "0"));
    assert_request(
        sent,
        "SUBSCRIBE",
        &headers,
        &[about(ALIAS), only_tuple(BINDING, ALIAS)],
    );
}

#[test]
fn c9a_2_2_3_7_the_owner_recognises_a_resolution() {
    let headers = from_server("pf", &subscribing("presence", "0"));
    let request = at(
        "cf",
        Role::Controlling,
        "SUBSCRIBE",
        &headers,
        &[about(ALIAS), only_tuple(BINDING, ALIAS)],
    )
    .unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::AliasHolders(alias), .. } if alias == ALIAS);
    assert_eq!(request.objections().count(), 0);
}

#[test]
fn c9a_2_2_3_8_the_owner_lists_all_holders_in_one_tuple() {
    let mut all = Standings::new(Subject::AliasHolders, ALIAS);
    all.aliases = vec![
        Standing::new(ALICE, ALICES_CLIENT, ALIAS),
        Standing::new(BOB, BOBS_CLIENT, ALIAS),
    ];
    assert_request(
        server("cf").presence_notification(&all).into_request(),
        "NOTIFY",
        &notifying("cf"),
        &[resolved()],
    );
}

#[test]
fn c9a_2_2_2_8_the_server_reads_the_holders() {
    let notify = at(
        "pf",
        Role::Terminating,
        "NOTIFY",
        &notifying("cf"),
        &[resolved()],
    )
    .unwrap();
    assert_is!(notify, Procedure::PresenceNotification(read) if read.subject == Some(Subject::AliasHolders)
        && read.entity == ALIAS && read.aliases.iter().map(|it| it.user.as_str()).eq([ALICE, BOB]));
}

#[test]
fn c9a_2_2_2_9_a_subscription_to_another_servers_user_keeps_its_request_type() {
    let headers = subscribing("presence", FOR_EVER);
    let request = at(
        "pf",
        Role::Originating,
        "SUBSCRIBE",
        &from_core(&headers),
        &[info(&(request_uri(BOB) + OF_ALIASES))],
    );
    let request = request.unwrap().sent_by(ALICE);
    let parts = [info(
        &(request_uri(BOB) + &calling_user(ALICE) + OF_ALIASES),
    )];
    assert_request(
        request.relay().into_request(),
        "SUBSCRIBE",
        &from_server("pf", &headers),
        &parts,
    );
    assert_eq!(
        values(&passed_back(&request, 200, "Expires: 600", &[]), "Expires"),
        ["600"]
    );
}
