//! Regrouping with a preconfigured group (16).

use mcptt_codec::Result;
use mcptt_codec::procedure::{Incoming, Procedure, Request, Role};

use crate::events::*;
use crate::wire::*;

const TEMPORARY: &str = "sip:joint@secret.example";
const TEMPLATE: &str = "sip:template@secret.example";
const GROUPS: [&str; 2] = [GROUP, "sip:police@secret.example"];

/// The document of F.7.2, whose `preconfig-group-id` is there even if it is empty.
fn regroup(action: &str, preconfigured: &str, groups: &[&str], users: &[&str]) -> Text {
    let listed = |name: &str, uris: &[&str]| match uris {
        [] => String::new(),
        _ => {
            let each = String::from_iter(uris.iter().map(|uri| format!("<{name}>{uri}</{name}>")));
            format!("<{name}s-for-regroup>{each}</{name}s-for-regroup>")
        }
    };
    let xml = format!(
        "<mcpttregroup xmlns='urn:3gpp:ns:preconfiguredRegroup:1.0'><mcpttregroup-Params>
           <preconfig-group-id>{preconfigured}</preconfig-group-id>
           <mcptt-regroup-uri><mcptt-regroup-uri>{TEMPORARY}</mcptt-regroup-uri></mcptt-regroup-uri>
           {}{}<regroup-action>{action}</regroup-action>
         </mcpttregroup-Params></mcpttregroup>",
        listed("group", groups),
        listed("user", users)
    );
    part("application/vnd.3gpp.mcptt-regroup+xml", &xml)
}

fn template() -> String {
    format!("<preconfigured-group>{TEMPLATE}</preconfigured-group>")
}

fn creation(groups: &[&str], users: &[&str]) -> Text {
    regroup("create", &template(), groups, users)
}

fn removal(users: &[&str]) -> Text {
    regroup("remove", "", &[], users)
}

/// The mcptt-info as the client sends it.
fn own() -> Text {
    info(&alices_client())
}

/// As its server sends it on.
fn asserted() -> Text {
    info(&(calling_user(ALICE) + &alices_client()))
}

/// As it is on the way to the members, who never get the client ID.
fn spread() -> Text {
    info(&calling_user(ALICE))
}

/// Every hop copies both fields.
fn preferences() -> String {
    format!("{ACCEPT_CONTACT}\nAccept-Contact: *;audio\nReject-Contact: *;automata")
}

fn received(name: &str, role: Role, parts: &[Text]) -> Incoming {
    at(
        name,
        role,
        "MESSAGE",
        &from_server("previous", &preferences()),
        parts,
    )
    .unwrap()
}

#[track_caller]
fn assert_relayed(next: Result<Request>, name: &str, parts: &[Text]) {
    assert_request(next, "MESSAGE", &from_server(name, &preferences()), parts);
}

#[test]
fn c16_2_1_1_a_client_regroups_groups_under_its_alias() {
    let sent = alice()
        .regroup_groups(TEMPORARY, TEMPLATE, GROUPS)
        .unwrap()
        .functional_alias(ALIAS);
    let said = format!(
        "{}<anyExt><functional-alias-URI>{ALIAS}</functional-alias-URI></anyExt>",
        alices_client()
    );
    assert_body(
        &sent.into_request().unwrap(),
        &[info(&said), creation(&GROUPS, &[])],
    );
}

/// 16.2.1.2 and 16.3.1.1 have the same fields. Only a server may assert the service (RFC 6050).
#[test]
fn c16_2_1_1_a_request_has_accept_contact_and_names_the_service() {
    let sent = alice()
        .regroup_groups(TEMPORARY, TEMPLATE, GROUPS)
        .unwrap()
        .into_request();
    let headers = from_client(ACCEPT_CONTACT);
    assert_request(sent, "MESSAGE", &headers, &[own(), creation(&GROUPS, &[])]);
}

#[test]
fn c16_3_1_1_a_client_regroups_users() {
    let sent = alice()
        .regroup_users(TEMPORARY, TEMPLATE, [BOB, CAROL])
        .unwrap()
        .into_request();
    assert_body(&sent.unwrap(), &[own(), creation(&[], &[BOB, CAROL])]);
}

#[test]
fn c16_2_1_2_a_removal_names_no_preconfigured_group() {
    assert_body(
        &alice().remove_regroup(TEMPORARY).into_request().unwrap(),
        &[own(), removal(&[])],
    );
}

#[test]
fn c16_2_2_2_the_first_server_sends_a_group_regroup_on() {
    let request = received("pf", Role::Originating, &[own(), creation(&GROUPS, &[])]);
    assert_is!(request, Procedure::GroupRegroup { regroup, preconfigured, groups, users, .. }
        if regroup == TEMPORARY && preconfigured == TEMPLATE && groups == &GROUPS && users.is_empty());
    assert_relayed(
        request.sent_by(ALICE).relay().into_request(),
        "pf",
        &[asserted(), creation(&GROUPS, &[])],
    );
}

#[test]
fn c16_2_2_2_the_requested_priority_goes_on() {
    let said =
        alices_client() + "<anyExt><user-requested-priority>7</user-requested-priority></anyExt>";
    let sent = alice()
        .regroup_groups(TEMPORARY, TEMPLATE, GROUPS)
        .unwrap()
        .requested_priority(7);
    let asked = [info(&said), creation(&GROUPS, &[])];
    assert_body(&sent.into_request().unwrap(), &asked);
    let request = received("pf", Role::Originating, &asked);
    let parts = [info(&(calling_user(ALICE) + &said)), creation(&GROUPS, &[])];
    assert_relayed(request.sent_by(ALICE).relay().into_request(), "pf", &parts);
}

#[test]
fn c16_2_2_2_a_refusal_comes_back_with_its_warning() {
    let request =
        received("pf", Role::Originating, &[own(), creation(&GROUPS, &[])]).sent_by(ALICE);
    let warning = r#"399 cf.example "165 group ID for regroup already in use""#;
    let back = passed_back(&request, 403, &format!("Warning: {warning}"), &[]);
    assert_eq!(
        (back.status(), values(&back, "Warning")),
        (403, vec![warning.to_owned()])
    );
}

#[test]
fn c16_3_2_2_the_first_server_sends_a_user_regroup_on() {
    let request = received(
        "pf",
        Role::Originating,
        &[own(), creation(&[], &[BOB, CAROL])],
    );
    assert_is!(request, Procedure::UserRegroup { regroup, preconfigured, users, .. }
        if regroup == TEMPORARY && preconfigured == TEMPLATE && users == &[BOB, CAROL]);
    assert_relayed(
        request.sent_by(ALICE).relay().into_request(),
        "pf",
        &[asserted(), creation(&[], &[BOB, CAROL])],
    );
}

/// 6.3.1.3 expects a preconfigured group in it, and 16.2.1.2 sends none.
#[test]
fn c16_2_2_3_the_first_server_sends_a_removal_on_with_or_without_a_preconfigured_group() {
    for document in [removal(&[]), regroup("remove", &template(), &[], &[])] {
        let request = received("pf", Role::Originating, &[own(), document.clone()]);
        assert_is!(request, Procedure::RegroupRemoval { regroup, .. } if regroup == TEMPORARY);
        assert_relayed(
            request.sent_by(ALICE).relay().into_request(),
            "pf",
            &[asserted(), document],
        );
    }
}

#[test]
fn c16_2_3_1_the_controlling_function_tells_each_constituent() {
    let request = received(
        "cf",
        Role::Controlling,
        &[asserted(), creation(&GROUPS, &[])],
    );
    assert_is!(request, Procedure::GroupRegroup { groups, .. } if groups == &GROUPS);
    assert_relayed(
        request.relay().to_constituent(GROUP).into_request(),
        "cf",
        &[spread(), creation(&GROUPS, &[])],
    );
}

#[test]
fn c16_2_4_1_the_non_controlling_function_adds_each_servers_users_to_the_groups() {
    let request = received(
        "nf",
        Role::NonControllingDown,
        &[spread(), creation(&GROUPS, &[])],
    );
    assert_is!(request, Procedure::GroupRegroup { groups, .. } if groups == &GROUPS);
    assert_body(
        &request.relay().to_server_of([BOB]).into_request().unwrap(),
        &[spread(), creation(&GROUPS, &[BOB])],
    );
}

/// So do 16.2.4.2 step 4b and 16.2.4.3 step 3.
#[test]
fn c16_2_4_1_the_non_controlling_function_copies_the_callers_preferences() {
    for (document, expected) in [
        (creation(&GROUPS, &[]), creation(&GROUPS, &[BOB])),
        (removal(&[]), removal(&[BOB])),
    ] {
        let request = received("nf", Role::NonControllingDown, &[spread(), document]);
        assert_relayed(
            request.relay().to_server_of([BOB]).into_request(),
            "nf",
            &[spread(), expected],
        );
    }
}

#[test]
fn c16_2_4_3_the_stored_request_is_sent_again_for_a_late_member() {
    let stored = received(
        "nf",
        Role::NonControllingDown,
        &[spread(), creation(&GROUPS, &[])],
    );
    let _first = stored.relay().to_server_of([BOB]).into_request().unwrap();
    let again = stored.relay().to_server_of([BOB, CAROL]).into_request();
    assert_body(
        &again.unwrap(),
        &[spread(), creation(&GROUPS, &[BOB, CAROL])],
    );
}

#[test]
fn c16_2_2_4_the_terminating_server_reads_groups_and_users_and_delivers_only_the_groups() {
    let request = received(
        "tf",
        Role::Terminating,
        &[spread(), creation(&GROUPS, &[BOB, CAROL])],
    );
    assert_is!(request, Procedure::GroupRegroup { groups, users, .. } if groups == &GROUPS && users == &[BOB, CAROL]);
    assert_relayed(
        request.relay().to(BOB).into_request(),
        "tf",
        &[spread(), creation(&GROUPS, &[])],
    );
}

#[test]
fn c16_2_1_3_the_client_tells_a_group_regroup_from_a_user_regroup() {
    let notice = |document| {
        at_client(
            &bob(),
            "MESSAGE",
            &from_server("tf", ACCEPT_CONTACT),
            &[spread(), document],
        )
        .unwrap()
    };
    let (of_groups, of_users) = (
        notice(creation(&GROUPS, &[])),
        notice(creation(&[], &[BOB])),
    );
    assert_is!(of_groups, Procedure::GroupRegroup { regroup, preconfigured, groups, .. }
        if regroup == TEMPORARY && preconfigured == TEMPLATE && groups == &GROUPS);
    assert_is!(of_users, Procedure::UserRegroup { regroup, users, .. } if regroup == TEMPORARY && users == &[BOB]);
}

#[test]
fn c16_3_3_1_the_controlling_function_gives_each_server_its_own_users() {
    let request = received(
        "cf",
        Role::Controlling,
        &[asserted(), creation(&[], &[BOB, CAROL])],
    );
    assert_is!(request, Procedure::UserRegroup { users, .. } if users == &[BOB, CAROL]);
    assert_relayed(
        request.relay().to_server_of([CAROL]).into_request(),
        "cf",
        &[spread(), creation(&[], &[CAROL])],
    );
}

#[test]
fn c16_3_2_4_the_terminating_server_delivers_a_user_regroup_with_its_users() {
    let parts = [spread(), creation(&[], &[BOB, CAROL])];
    let request = received("tf", Role::Terminating, &parts);
    assert_is!(request, Procedure::UserRegroup { users, .. } if users == &[BOB, CAROL]);
    assert_relayed(request.relay().to(BOB).into_request(), "tf", &parts);
}

/// 16.3.3.2 refers to it.
#[test]
fn c16_2_3_2_a_removal_goes_to_a_constituent_or_with_its_users_to_a_server() {
    let request = received("cf", Role::Controlling, &[asserted(), removal(&[])]);
    assert_is!(request, Procedure::RegroupRemoval { regroup, .. } if regroup == TEMPORARY);
    assert_relayed(
        request.relay().to_constituent(GROUP).into_request(),
        "cf",
        &[spread(), removal(&[])],
    );
    assert_relayed(
        request.relay().to_server_of([BOB]).into_request(),
        "cf",
        &[spread(), removal(&[BOB])],
    );
}

/// So does 16.3.3.3.
#[test]
fn c16_2_3_3_a_servers_own_removal_has_no_mcptt_info() {
    for users in [&[][..], &[BOB, CAROL]] {
        let sent = server("cf").regroup_removal(
            TEMPORARY,
            &Vec::from_iter(users.iter().map(|&it| it.into())),
        );
        assert_request(
            sent.into_request(),
            "MESSAGE",
            &from_server("cf", ACCEPT_CONTACT),
            &[removal(users)],
        );
    }
}

#[test]
fn c16_2_4_2_the_non_controlling_function_adds_the_users_to_either_removal() {
    for rest in [vec![spread()], vec![]] {
        let request = received(
            "nf",
            Role::NonControllingDown,
            &[&rest[..], &[removal(&[])]].concat(),
        );
        assert_is!(request, Procedure::RegroupRemoval { regroup, .. } if regroup == TEMPORARY);
        assert_body(
            &request.relay().to_server_of([BOB]).into_request().unwrap(),
            &[rest, vec![removal(&[BOB])]].concat(),
        );
    }
}

#[test]
fn c16_2_2_5_a_removal_is_delivered_without_its_lists_and_with_the_senders_identity() {
    for rest in [vec![spread()], vec![]] {
        let document = regroup("remove", "", &GROUPS, &[BOB, CAROL]);
        let request = received("tf", Role::Terminating, &[&rest[..], &[document]].concat());
        assert_is!(request, Procedure::RegroupRemoval { users, .. } if users == &[BOB, CAROL]);
        assert_relayed(
            request.relay().to(BOB).into_request(),
            "previous",
            &[rest, vec![removal(&[])]].concat(),
        );
    }
}

#[test]
fn c16_2_1_4_the_client_recognises_a_removal_with_or_without_an_mcptt_info() {
    for parts in [vec![spread(), removal(&[])], vec![removal(&[])]] {
        let notice = at_client(
            &bob(),
            "MESSAGE",
            &from_server("cf", ACCEPT_CONTACT),
            &parts,
        )
        .unwrap();
        assert_is!(notice, Procedure::RegroupRemoval { regroup, .. } if regroup == TEMPORARY);
    }
}
