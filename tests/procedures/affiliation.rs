//! Affiliation (9).

mod owner;

use mcptt_codec::model::pidf::{AdditionalData, AffiliationStatus, GroupState, GroupStatus};
use mcptt_codec::procedure::{Procedure, Role, Standing, Standings, Subject, Topic};

use crate::events::*;
use crate::wire::*;

const OTHER: &str = "sip:police@secret.example";
const BINDING: (&str, &str) = ("mcpttPI10", "urn:3gpp:ns:mcpttPresInfo:1.0");
const P_ID: &str = "<g:p-id>p1</g:p-id>";

/// The per-user document of a PUBLISH.
fn wanting(user: &str, client: &str, groups: &[&str]) -> Text {
    let each = groups
        .iter()
        .map(|it| format!("<g:affiliation group='{it}'/>"));
    presence(user, &(tuple(client, &String::from_iter(each)) + P_ID))
}

/// That of a NOTIFY.
fn affiliated(user: &str, client: &str) -> Text {
    let status = format!("<g:affiliation group='{GROUP}' status='affiliated' expires='{SOON}'/>");
    presence(user, &(tuple(client, &status) + P_ID))
}

fn until_soon(client: &str) -> String {
    format!("<g:affiliation client='{client}' expires='{SOON}'/>")
}

fn standing(user: &str, client: &str) -> Standing<AffiliationStatus> {
    let mut standing = Standing::new(user, client, GROUP);
    standing.expires = Some(SOON.parse().unwrap());
    standing
}

fn standings(subject: Subject, entity: &str, all: &[Standing<AffiliationStatus>]) -> Standings {
    let mut standings = Standings::new(subject, entity);
    standings.affiliations = all.to_vec();
    standings.publish_id = Some("p1".into());
    standings
}

fn command() -> Text {
    let xml = format!(
        "<command-list xmlns='urn:3gpp:ns:affiliationCommand:1.0'>
           <affiliate><group>{GROUP}</group></affiliate>
           <de-affiliate><group>{OTHER}</group></de-affiliate>
         </command-list>"
    );
    part("application/vnd.3gpp.mcptt-affiliation-command+xml", &xml)
}

fn dynamic_filter() -> Text {
    filter(
        BINDING,
        &[
            "//pidf:presence/pidf:groupStatus/@pidf:ModifiedBy",
            "//pidf:presence/pidf:additionalData/@pidf:groupBroadcastAlias",
            "//pidf:presence/pidf:additionalData/@pidf:groupRegroupAlias",
            "//pidf:presence/pidf:additionalData/@pidf:groupCallOngoing",
            r#"//pidf:presence/pidf:tuple/pidf:status/pidf:affiliation/@pidf:client [@pidf:status="affiliated"]"#,
        ],
    )
}

/// One group's dynamic data, as text and as a value.
fn dynamic_data() -> (Text, Standings) {
    let alias = format!("<g:functionalAlias functionalAliasID='{ALIAS}'/>");
    let content = format!(
        "{}{}<g:groupStatus ModifiedBy='{BOB}'>in-peril</g:groupStatus><g:additionalData groupCallOngoing='true'/>",
        tuple(ALICE, &(until_soon(ALICES_CLIENT) + &alias)),
        tuple(BOB, &until_soon(BOBS_CLIENT)),
    );
    let mut data = Standings::new(Subject::Group, GROUP);
    data.affiliations = vec![standing(ALICE, ALICES_CLIENT), standing(BOB, BOBS_CLIENT)];
    data.aliases = vec![Standing::new(ALICE, "", ALIAS)];
    data.aliases[0].client_id = None;
    data.group_status
        .insert(GroupStatus::new(GroupState::InPeril))
        .modified_by = Some(BOB.into());
    data.additional_data
        .insert(AdditionalData::default())
        .group_call_ongoing = Some(true);
    (presence(GROUP, &content), data)
}

#[test]
fn c9_2_1_2_a_client_publishes_all_its_groups_or_none() {
    for (groups, seconds) in [(&[GROUP, OTHER][..], FOR_EVER), (&[], "0")] {
        let sent = alice()
            .affiliation(groups.iter().copied(), "p1")
            .into_request();
        let parts = [about(ALICE), wanting(ALICE, ALICES_CLIENT, groups)];
        assert_request(
            sent,
            "PUBLISH",
            &from_client(&publishing("presence", seconds)),
            &parts,
        );
    }
}

#[test]
fn c9_2_2_2_3_the_server_reads_the_groups_and_confirms_the_lifetime() {
    for (wanted, seconds) in [(&[GROUP, OTHER][..], FOR_EVER), (&[], "0")] {
        let parts = [about(ALICE), wanting(ALICE, ALICES_CLIENT, wanted)];
        let headers = from_core(&publishing("presence", seconds));
        let request = at("pf", Role::Originating, "PUBLISH", &headers, &parts).unwrap();
        assert_is!(request, Procedure::Affiliation { user, client_id, groups, .. }
            if user == ALICE && client_id == ALICES_CLIENT && groups == wanted);
        assert_eq!(values(&request.accept(), "Expires"), [seconds]);
    }
}

#[test]
fn c9_2_2_2_3_a_short_or_missing_lifetime_gets_a_423() {
    let parts = [about(ALICE), wanting(ALICE, ALICES_CLIENT, &[GROUP])];
    for headers in ["Event: presence\nExpires: 3600", "Event: presence"] {
        assert_too_brief(at(
            "pf",
            Role::Originating,
            "PUBLISH",
            &from_core(headers),
            &parts,
        ));
    }
}

#[test]
fn c9_2_2_2_3_a_document_about_another_user_is_not_acted_on() {
    let parts = [about(ALICE), wanting(BOB, BOBS_CLIENT, &[GROUP])];
    let headers = from_core(&publishing("presence", FOR_EVER));
    assert!(at("pf", Role::Originating, "PUBLISH", &headers, &parts).is_err());
}

#[test]
fn c9_2_2_2_3_the_terminating_server_learns_who_changes_its_users_groups() {
    let parts = [alice_about(BOB), wanting(BOB, BOBS_CLIENT, &[GROUP])];
    let headers = from_server("pf", &publishing("presence", FOR_EVER));
    let request = at("tf", Role::Terminating, "PUBLISH", &headers, &parts).unwrap();
    assert_is!(request, Procedure::Affiliation { user, groups, .. } if user == BOB && groups == &[GROUP]);
    assert_eq!(request.sender().unwrap(), ALICE);
}

#[test]
fn c9_2_1_3_a_client_subscribes_fetches_or_asks_about_another_user() {
    let own = || alice().subscription(&Topic::Affiliations);
    for (sent, target, seconds) in [
        (own(), ALICE, FOR_EVER),
        (own().fetch(), ALICE, "0"),
        (own().of_user(BOB), BOB, FOR_EVER),
    ] {
        let headers = from_client(&subscribing("presence", seconds));
        assert_request(sent.into_request(), "SUBSCRIBE", &headers, &[about(target)]);
    }
}

#[test]
fn c9_2_1_3_a_filter_narrows_it_to_one_client() {
    let sent = alice()
        .subscription(&Topic::Affiliations)
        .of_client(ALICES_CLIENT);
    assert_body(
        &sent.into_request().unwrap(),
        &[about(ALICE), only_tuple(BINDING, ALICES_CLIENT)],
    );
}

#[test]
fn c9_2_2_2_4_the_server_recognises_a_subscription_and_its_filter() {
    let headers = from_core(&subscribing("presence", FOR_EVER));
    let parts = [about(BOB), only_tuple(BINDING, BOBS_CLIENT)];
    for (parts, client) in [(&parts[..1], None), (&parts[..], Some(BOBS_CLIENT.into()))] {
        let request = at("pf", Role::Originating, "SUBSCRIBE", &headers, parts).unwrap();
        assert_is!(request, Procedure::Subscription { topic: Topic::Affiliations, target, only, .. }
            if target == BOB && *only == client);
    }
}

#[test]
fn c9_2_2_2_5_the_server_notifies_the_status_with_the_p_id() {
    let now = standing(ALICE, ALICES_CLIENT).with_status(AffiliationStatus::Affiliated);
    let sent = server("pf").presence_notification(&standings(Subject::Affiliations, ALICE, &[now]));
    assert_request(
        sent.into_request(),
        "NOTIFY",
        &notifying("pf"),
        &[affiliated(ALICE, ALICES_CLIENT)],
    );
}

#[test]
fn c9_2_1_3_the_client_reads_its_own_status_and_another_users() {
    for (user, client) in [(ALICE, ALICES_CLIENT), (BOB, BOBS_CLIENT)] {
        let notify = at_client(
            &alice(),
            "NOTIFY",
            &notifying("pf"),
            &[affiliated(user, client)],
        )
        .unwrap();
        let now = standing(user, client).with_status(AffiliationStatus::Affiliated);
        let expected = standings(Subject::Affiliations, user, &[now]);
        assert_is!(notify, Procedure::PresenceNotification(read) if **read == expected);
    }
}

#[test]
fn c9_2_1_4_a_client_asks_another_user_to_change_groups() {
    let sent = alice().affiliation_command(BOB, &[GROUP.into()], &[OTHER.into()]);
    assert_request(
        sent.into_request(),
        "MESSAGE",
        &from_client(ACCEPT_CONTACT),
        &[about(BOB), command()],
    );
}

#[test]
fn c9_2_2_2_8_the_first_server_names_who_gives_the_command() {
    let request = at(
        "pf",
        Role::Originating,
        "MESSAGE",
        &from_core(""),
        &[about(BOB), command()],
    )
    .unwrap();
    let next = request.sent_by(ALICE).relay().into_request();
    assert_request(
        next,
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        &[alice_about(BOB), command()],
    );
}

#[test]
fn c9_2_2_2_8_the_terminating_server_delivers_the_command_with_accept_contact() {
    let parts = [alice_about(BOB), command()];
    let request = at(
        "tf",
        Role::Terminating,
        "MESSAGE",
        &from_server("pf", ""),
        &parts,
    )
    .unwrap();
    assert_is!(request, Procedure::AffiliationCommand { user: Some(user), .. } if user == BOB);
    assert_eq!(request.sender().unwrap(), ALICE);
    assert_request(
        request.relay().into_request(),
        "MESSAGE",
        &from_server("tf", ACCEPT_CONTACT),
        &parts,
    );
}

#[test]
fn c9_2_1_5_the_client_reads_both_lists() {
    let request = at_client(
        &bob(),
        "MESSAGE",
        &from_server("tf", ""),
        &[alice_about(BOB), command()],
    )
    .unwrap();
    assert_is!(request, Procedure::AffiliationCommand { user: Some(user), affiliate, de_affiliate, .. }
        if user == BOB && affiliate == &[GROUP] && de_affiliate == &[OTHER]);
}

#[test]
fn c9_2_1_5_the_client_needs_no_mcptt_info_for_a_command() {
    let request = at_client(&bob(), "MESSAGE", &from_server("tf", ""), &[command()]).unwrap();
    assert_is!(request, Procedure::AffiliationCommand { affiliate, .. } if affiliate == &[GROUP]);
}

#[test]
fn c9_2_1_6_a_client_subscribes_to_dynamic_data_with_a_filter() {
    let sent = alice()
        .subscription(&Topic::GroupData(GROUP.into()))
        .into_request();
    let headers = from_client(&subscribing("presence", FOR_EVER));
    assert_request(
        sent,
        "SUBSCRIBE",
        &headers,
        &[about(GROUP), dynamic_filter()],
    );
}

#[test]
fn c9_2_2_2_16_the_server_sends_a_subscription_to_dynamic_data_on() {
    let headers = subscribing("presence", FOR_EVER);
    let request = at(
        "pf",
        Role::Originating,
        "SUBSCRIBE",
        &from_core(&headers),
        &[about(GROUP), dynamic_filter()],
    )
    .unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::GroupData(group), .. } if group == GROUP);
    let next = request.sent_by(ALICE).relay().into_request();
    assert_request(
        next,
        "SUBSCRIBE",
        &from_server("pf", &headers),
        &[alice_about(GROUP), dynamic_filter()],
    );
}

#[test]
fn c9_2_2_3_9_the_owner_recognises_a_subscription_to_one_dynamic_item() {
    let one = filter(
        BINDING,
        &["//pidf:presence/pidf:additionalData/@pidf:groupCallOngoing"],
    );
    let headers = from_server("pf", &subscribing("presence", FOR_EVER));
    let request = at(
        "cf",
        Role::Controlling,
        "SUBSCRIBE",
        &headers,
        &[alice_about(GROUP), one],
    )
    .unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::GroupData(group), .. } if group == GROUP);
    assert_eq!(request.sender().unwrap(), ALICE);
}

#[test]
fn c9_2_2_3_9_a_short_subscription_to_dynamic_data_gets_a_423() {
    let headers = from_server("pf", &subscribing("presence", "3600"));
    assert_too_brief(at(
        "cf",
        Role::Controlling,
        "SUBSCRIBE",
        &headers,
        &[alice_about(GROUP), dynamic_filter()],
    ));
}

#[test]
fn c9_2_2_3_10_the_owner_notifies_the_dynamic_data() {
    let (document, data) = dynamic_data();
    let sent = server("cf").presence_notification(&data).into_request();
    assert_request(sent, "NOTIFY", &notifying("cf"), &[document]);
}

#[test]
fn c9_2_2_2_16_the_server_passes_the_dynamic_data_to_its_client() {
    let parts = [dynamic_data().0];
    let notify = at("pf", Role::Terminating, "NOTIFY", &notifying("cf"), &parts).unwrap();
    assert_request(
        notify.relay().into_request(),
        "NOTIFY",
        &notifying("pf"),
        &parts,
    );
}

#[test]
fn c9_2_1_6_the_client_reads_the_dynamic_data() {
    let (document, data) = dynamic_data();
    let notify = at_client(&alice(), "NOTIFY", &notifying("pf"), &[document]).unwrap();
    assert_is!(notify, Procedure::PresenceNotification(read) if **read == data);
}

#[test]
fn c9_2_2_2_9_a_publish_for_another_servers_user_goes_on_with_its_tag() {
    let headers = publishing("presence", FOR_EVER) + "\nSIP-If-Match: e1";
    let document = wanting(BOB, BOBS_CLIENT, &[GROUP]);
    let request = at(
        "pf",
        Role::Originating,
        "PUBLISH",
        &from_core(&headers),
        &[about(BOB), document.clone()],
    )
    .unwrap();
    let next = request.sent_by(ALICE).relay().into_request();
    assert_request(
        next,
        "PUBLISH",
        &from_server("pf", &headers),
        &[alice_about(BOB), document],
    );
}

#[test]
fn c9_2_2_2_9_the_response_keeps_its_lifetimes_and_its_tag() {
    let parts = [about(BOB), wanting(BOB, BOBS_CLIENT, &[GROUP])];
    let headers = from_core(&publishing("presence", FOR_EVER));
    let request = at("pf", Role::Originating, "PUBLISH", &headers, &parts)
        .unwrap()
        .sent_by(ALICE);
    for (status, headers) in [
        (200, "Expires: 86400\nSIP-ETag: e2"),
        (423, "Min-Expires: 4294967295"),
    ] {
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
fn c9_2_2_2_10_a_subscription_to_another_servers_user_goes_on_and_is_answered() {
    let (headers, narrow) = (
        subscribing("presence", FOR_EVER),
        only_tuple(BINDING, BOBS_CLIENT),
    );
    let request = at(
        "pf",
        Role::Originating,
        "SUBSCRIBE",
        &from_core(&headers),
        &[about(BOB), narrow.clone()],
    );
    let request = request.unwrap().sent_by(ALICE);
    assert_request(
        request.relay().into_request(),
        "SUBSCRIBE",
        &from_server("pf", &headers),
        &[alice_about(BOB), narrow],
    );
    assert_eq!(
        values(&passed_back(&request, 200, "Expires: 600", &[]), "Expires"),
        ["600"]
    );
}

#[test]
fn c9_2_2_2_10_the_other_servers_notify_comes_back() {
    let parts = [affiliated(BOB, BOBS_CLIENT)];
    let notify = at("pf", Role::Terminating, "NOTIFY", &notifying("tf"), &parts).unwrap();
    assert_request(
        notify.relay().into_request(),
        "NOTIFY",
        &notifying("pf"),
        &parts,
    );
}

#[test]
fn c9_2_1_2_in_mandatory_mode_the_publication_is_about_the_other_users_client() {
    let sent = alice()
        .affiliation([GROUP], "p1")
        .of_client(BOB, BOBS_CLIENT);
    let headers = from_client(&publishing("presence", FOR_EVER));
    assert_request(
        sent.into_request(),
        "PUBLISH",
        &headers,
        &[about(BOB), wanting(BOB, BOBS_CLIENT, &[GROUP])],
    );
}

#[test]
fn c9_2_2_2_3_step_18_the_server_learns_the_p_id_that_it_is_to_repeat() {
    let parts = [about(ALICE), wanting(ALICE, ALICES_CLIENT, &[GROUP])];
    let request = at(
        "pf",
        Role::Originating,
        "PUBLISH",
        &publishing("presence", FOR_EVER),
        &parts,
    )
    .unwrap();
    assert_is!(request, Procedure::Affiliation { publish_id: Some(id), .. } if id == "p1");
}

#[test]
fn c9_3_1_2_either_item_of_dynamic_data_makes_a_document_a_groups() {
    for item in [
        "<g:groupStatus>in-peril</g:groupStatus>",
        "<g:additionalData groupCallOngoing='true'/>",
    ] {
        let notify = at_client(
            &alice(),
            "NOTIFY",
            "Event: presence",
            &[presence(GROUP, item)],
        )
        .unwrap();
        assert_is!(notify, Procedure::PresenceNotification(all) if all.subject == Some(Subject::Group));
    }
}
