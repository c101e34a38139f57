//! Binding an alias to groups (9A.4).

use super::*;

const GROUPS: [&str; 2] = [GROUP, "sip:police@secret.example"];

fn binding_params(binds: bool, more: &str) -> String {
    let name = if binds {
        "binding-fa-uri"
    } else {
        "unbinding-fa-uri"
    };
    format!(
        "{}<anyExt><request-type>fa-group-binding-req</request-type>
           <binding-ind>{binds}</binding-ind><{name}>{ALIAS}</{name}>{more}</anyExt>",
        alices_client()
    )
}

/// With `more` in its `anyExt`.
fn binding(binds: bool, more: &str) -> [Text; 2] {
    [info(&binding_params(binds, more)), list(&GROUPS)]
}

fn asserted_binding(binds: bool, more: &str) -> [Text; 2] {
    [
        info(&(calling_user(ALICE) + &binding_params(binds, more))),
        list(&GROUPS),
    ]
}

#[test]
fn c9a_4_2_1_a_client_binds_an_alias_or_unbinds_it() {
    for binds in [true, false] {
        let sent = alice().alias_binding(binds, ALIAS, GROUPS).into_request();
        assert_request(
            sent,
            "MESSAGE",
            &from_client(ACCEPT_CONTACT),
            &binding(binds, ""),
        );
    }
}

#[test]
fn c9a_4_2_2_2_the_server_sends_a_binding_on_with_its_user() {
    for binds in [true, false] {
        let request = at(
            "pf",
            Role::Originating,
            "MESSAGE",
            &from_core(ACCEPT_CONTACT),
            &binding(binds, ""),
        );
        let request = request.unwrap().sent_by(ALICE);
        assert_request(
            request.relay().into_request(),
            "MESSAGE",
            &from_server("pf", ACCEPT_CONTACT),
            &asserted_binding(binds, ""),
        );
        let back = passed_back(&request, 200, "P-Asserted-Identity: <sip:cf.example>", &[]);
        assert_sent(&back, "P-Asserted-Identity: <sip:pf.example>", &[]);
    }
}

#[test]
fn c9a_4_2_2_2_the_senders_alias_goes_on_only_if_it_is_active() {
    let claim = format!("<functional-alias-URI>{ALIAS}</functional-alias-URI>");
    let request = at(
        "pf",
        Role::Originating,
        "MESSAGE",
        &from_core(ACCEPT_CONTACT),
        &binding(true, &claim),
    );
    let request = request.unwrap().sent_by(ALICE);
    assert_body(
        &request.relay().into_request().unwrap(),
        &asserted_binding(true, ""),
    );
    assert_body(
        &request
            .active_aliases([ALIAS])
            .relay()
            .into_request()
            .unwrap(),
        &asserted_binding(true, &claim),
    );
}

#[test]
fn c9a_4_2_3_2_the_controlling_function_reads_a_binding_and_accepts_it() {
    for expected in [true, false] {
        let headers = from_server("pf", ACCEPT_CONTACT);
        let request = at(
            "cf",
            Role::Controlling,
            "MESSAGE",
            &headers,
            &asserted_binding(expected, ""),
        )
        .unwrap();
        assert_is!(request, Procedure::AliasBinding { binds, alias, groups, .. }
            if *binds == expected && alias == ALIAS && groups == &GROUPS);
        assert_sent(
            &request.accept(),
            "P-Asserted-Identity: <sip:cf.example>",
            &[],
        );
    }
}

/// So it does at the first server, by 9A.4.2.2.2 step 4.
#[test]
fn c9a_4_2_3_2_a_binding_without_its_groups_or_its_alias_gets_warning_177() {
    let [whole, groups] = asserted_binding(true, "");
    let no_alias = part(
        &whole.0,
        &whole
            .1
            .replace(&format!("<binding-fa-uri>{ALIAS}</binding-fa-uri>"), ""),
    );
    for parts in [vec![whole], vec![no_alias, groups]] {
        for role in [Role::Originating, Role::Controlling] {
            let answer = refusal(at("cf", role, "MESSAGE", ACCEPT_CONTACT, &parts));
            assert_eq!(answer.status(), 403);
            assert!(values(&answer, "Warning")[0].contains("\"177 unable to determine"));
        }
    }
}

#[test]
fn c9a_4_2_3_2_a_binding_without_accept_contact_gets_a_403() {
    let request = at(
        "cf",
        Role::Controlling,
        "MESSAGE",
        &from_server("pf", ""),
        &asserted_binding(true, ""),
    );
    assert_eq!(refusal(request).status(), 403);
}

#[test]
fn c9a_4_2_1_2_step_6e_a_binding_can_be_asked_for_under_an_alias() {
    let sent = alice()
        .alias_binding(true, ALIAS, GROUPS)
        .functional_alias(CAROL);
    let found = crate::private_calls::hops::item(
        &sent.into_request().unwrap(),
        "anyExt/functional-alias-URI",
    );
    assert_eq!(found, [CAROL]);
}
