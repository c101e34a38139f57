//! Ambient listening (11.1.6).

use mcptt_codec::model::AmbientType;
use mcptt_codec::model::mcptt_info::ReleaseReason;
use mcptt_codec::procedure::{Commencement, Procedure, Role};
use mcptt_codec::sip::AnswerState;

use crate::private_calls::hops::*;
use crate::wire::*;

const KINDS: [(AmbientType, &str); 2] = [
    (AmbientType::LocalInit, "local-init"),
    (AmbientType::RemoteInit, "remote-init"),
];
const FORCED: &str = "Priv-Answer-Mode: Auto";
const SILENCE: &str = "<file:///dev/null>";
/// D.3, in the syntax of RFC 6809.
const MAY_RELEASE: &str = "*;+g.3gpp.mcptt.ambient-listening-call-release";

fn ambient(kind: &str, items: &[&str]) -> Text {
    let items = [&["<session-type>ambient-listening</session-type>"], items].concat();
    params(&items, &tag("ambient-listening-type", kind))
}

#[test]
fn c11_1_6_2_1_1_the_client_says_who_listens_and_forces_the_answer() {
    for (kind, text) in KINDS {
        let call = alice().ambient_call(BOB, kind).into_request().unwrap();
        assert_sent(
            &call,
            &clients_invite(FORCED),
            &[ambient(text, &[]), list(&[BOB])],
        );
    }
}

#[test]
fn c11_1_6_3_1_1_step_13_the_participating_function_forces_the_answer_whatever_was_asked() {
    for asked in [
        "",
        FORCED,
        "Priv-Answer-Mode: Manual",
        "Answer-Mode: Manual",
    ] {
        let call = originating(
            "INVITE",
            asked,
            &[ambient("remote-init", &[]), list(&[BOB])],
        );
        assert_is!(call, Procedure::AmbientListening { user, kind: AmbientType::RemoteInit, .. } if user == BOB);
        let parts = [ambient("remote-init", &[&by(ALICE)]), list(&[BOB])];
        assert_sent(&onward(&call), &originating_invite(FORCED), &parts);
    }
}

#[test]
fn c11_1_6_3_1_1_step_6_no_list_or_two_users_get_403() {
    let said = ambient("remote-init", &[]);
    for parts in [vec![said.clone()], vec![said, list(&[BOB, CAROL])]] {
        assert_no_called_party(at("pf", Role::Originating, "INVITE", FORCED, &parts));
    }
}

#[test]
fn c11_1_6_4_1_the_user_who_is_listened_to_is_not_alerted_and_the_listener_may_release() {
    for (kind, field) in [
        ("remote-init", format!("Alert-Info: {SILENCE}")),
        ("local-init", format!("Feature-Caps: {MAY_RELEASE}")),
    ] {
        // 6.3.3.1.2 step 8 forces the answer, though no mode is asked for.
        let call = controlling("INVITE", "", &[ambient(kind, &[&by(ALICE)]), list(&[BOB])]);
        let headers = controlling_invite(&format!("{FORCED}\n{field}"));
        assert_sent(
            &onward(&call),
            &headers,
            &[ambient(kind, &[&to(BOB), &by(ALICE)])],
        );
    }
}

#[test]
fn c11_1_6_4_2_the_200_lets_the_caller_release_and_that_reaches_the_caller() {
    for (_, kind) in KINDS {
        let call = controlling(
            "INVITE",
            FORCED,
            &[ambient(kind, &[&by(ALICE)]), list(&[BOB])],
        );
        assert_eq!(values(&call.accept(), "Feature-Caps"), [MAY_RELEASE]);
        assert_eq!(
            values(&back(&call, 200, "", &[]), "Feature-Caps"),
            [MAY_RELEASE]
        );

        let call = originating("INVITE", FORCED, &[ambient(kind, &[]), list(&[BOB])]);
        let answer = back(&call, 200, &format!("Feature-Caps: {MAY_RELEASE}"), &[]);
        assert_eq!(values(&answer, "Feature-Caps"), [MAY_RELEASE]);
    }
}

#[test]
fn c11_1_6_3_2_1_the_terminating_function_passes_on_what_the_client_acts_on() {
    for (kind, field) in [
        ("remote-init", format!("{FORCED}\nAlert-Info: {SILENCE}")),
        (
            "local-init",
            format!("{FORCED}\nFeature-Caps: {MAY_RELEASE}"),
        ),
    ] {
        let parts = [ambient(kind, &[&to(BOB), &by(ALICE)])];
        assert_sent(
            &onward(&terminating("INVITE", &field, &parts)),
            &terminating_invite(&field),
            &parts,
        );
    }
}

#[test]
fn c6_3_2_2_5_2_step_1_only_the_183_of_a_remotely_initiated_call_is_silent() {
    for (kind, alert_info) in [("remote-init", &[SILENCE][..]), ("local-init", &[])] {
        let call = terminating("INVITE", FORCED, &[ambient(kind, &[&to(BOB), &by(ALICE)])]);
        let progress = call
            .progress(183)
            .with_answer_state(AnswerState::Unconfirmed);
        assert_eq!(values(&progress, "Alert-Info"), alert_info);
        assert_eq!(values(&progress, "P-Answer-State"), ["Unconfirmed"]);
    }
}

#[test]
fn c11_1_6_2_1_2_the_called_client_learns_who_listens() {
    for (kind, text) in KINDS {
        let call = at_bob("INVITE", FORCED, &[ambient(text, &[&to(BOB), &by(ALICE)])]);
        assert_is!(call, Procedure::IncomingCall { ambient: Some(found), .. } if *found == kind);
        assert_eq!(call.commencement(), Some(Commencement::ForcedAutomatic));
    }
}

#[test]
fn c11_1_6_2_2_1_the_entry_of_the_refer_forces_the_answer() {
    for (kind, text) in KINDS {
        let refer = alice()
            .ambient_call(BOB, kind)
            .by_refer(DIALOG)
            .into_request()
            .unwrap();
        assert_refers(&refer, &[BOB], &[FORCED], &[ambient(text, &[])]);
    }
}

#[test]
fn c11_1_6_3_1_4_steps_16_and_17_the_refer_becomes_an_invite_that_forces_the_answer() {
    let refer = referred("", &[&uri_with(BOB, "", &[ambient("local-init", &[])])]);
    assert_is!(refer, Procedure::Referred { call, .. } if matches!(**call, Procedure::AmbientListening { .. }));
    let headers = originating_invite(&format!("{FORCED}\nSupported: tdialog"));
    assert_sent(
        &onward(&refer),
        &headers,
        &[ambient("local-init", &[&by(ALICE)]), list(&[BOB])],
    );
}

#[test]
fn c11_1_6_3_1_4_steps_13_and_14_the_200_to_the_refer_lets_the_caller_release() {
    let answer = referred(
        "",
        &[&uri_with(BOB, FORCED, &[ambient("remote-init", &[])])],
    )
    .accept();
    assert_eq!(answer.status(), 200);
    assert_eq!(values(&answer, "Feature-Caps"), [MAY_RELEASE]);
}

#[test]
fn c11_1_6_3_1_4_step_5_a_refer_to_two_users_gets_403() {
    let [bob, carol] =
        [BOB, CAROL].map(|user| uri_with(user, FORCED, &[ambient("remote-init", &[])]));
    assert_no_called_party(at(
        "pf",
        Role::Originating,
        "REFER",
        &refer_fields(""),
        &[list(&[&bob, &carol])],
    ));
}

#[test]
fn c11_1_6_4_3_the_servers_bye_tells_the_listener_why() {
    for (reason, text) in [
        (ReleaseReason::AdministratorAction, "administrator-action"),
        (ReleaseReason::PrivateCallExpiry, "private-call-expiry"),
        (
            ReleaseReason::CallRequestForListenedToClient,
            "call-request-for-listened-to-client",
        ),
        (
            ReleaseReason::CallRequestInitiatedByListenedToClient,
            "call-request-initiated-by-listened-to-client",
        ),
    ] {
        let bye = server("cf").release(Some(reason)).into_request().unwrap();
        assert_body(&bye, &[params(&[], &tag("release-reason", text))]);
    }
}

#[test]
fn c11_1_6_3_2_3_in_a_pre_established_session_the_reason_comes_by_info() {
    let parts = [params(&[], &tag("release-reason", "administrator-action"))];
    let next = terminating("BYE", "", &parts)
        .relay()
        .as_info()
        .into_request()
        .unwrap();
    assert_eq!(next.method(), "INFO");
    assert_eq!(values(&next, "Info-Package"), ["g.3gpp.mcptt-info"]);
    assert_body(&next, &parts);
}

#[test]
fn c11_1_6_2_2_4_the_client_takes_that_info_for_the_calls_end() {
    let parts = [params(&[], &tag("release-reason", "private-call-expiry"))];
    let end = at_bob("INFO", "Info-Package: g.3gpp.mcptt-info", &parts);
    assert_is!(
        end,
        Procedure::Release {
            reason: Some(ReleaseReason::PrivateCallExpiry),
            ..
        }
    );
    assert_eq!(end.accept().status(), 200);
}
