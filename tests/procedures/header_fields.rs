//! The header fields that all procedures share (6.3.2, 6.3.3).

use mcptt_codec::procedure::{Incoming, Priority, Procedure, Request, Role};
use mcptt_codec::sip::Priorities;
use mcptt_codec::{PeerKeys, Policy, Protection, Referral};

use crate::private_calls::hops::*;
use crate::wire::*;

/// Alice's call to Bob with these fields, at each function, with its name.
fn at_each_function(headers: &str) -> [(&'static str, Incoming); 3] {
    [
        (
            "pf",
            originating("INVITE", headers, &[info(PRIVATE), list(&[BOB])]),
        ),
        (
            "cf",
            controlling(
                "INVITE",
                headers,
                &[params(&[PRIVATE, &by(ALICE)], ""), list(&[BOB])],
            ),
        ),
        (
            "tf",
            terminating(
                "INVITE",
                headers,
                &[params(&[PRIVATE, &to(BOB), &by(ALICE)], "")],
            ),
        ),
    ]
}

#[test]
fn c6_3_2_1_3_step_4_each_function_asserts_itself_in_both_directions() {
    let other = "P-Asserted-Identity: <sip:ue7@ims.example>";
    for (name, call) in at_each_function(other) {
        let own = [format!("<sip:{name}.example>")];
        assert_eq!(values(&onward(&call), "P-Asserted-Identity"), own);
        assert_eq!(
            values(&back(&call, 180, other, &[]), "P-Asserted-Identity"),
            own
        );
        assert_eq!(
            values(&back(&call, 200, other, &[]), "P-Asserted-Identity"),
            own
        );
    }
}

const PREFERENCES: &str = "Accept-Contact: *;audio;require\nReject-Contact: *;automata";

#[track_caller]
fn assert_has_the_preferences(next: &Request) {
    let accepted = values(next, "Accept-Contact");
    assert!(
        accepted.len() == 3 && accepted.contains(&"*;audio;require".into()),
        "{accepted:?}"
    );
    assert_eq!(values(next, "Reject-Contact"), ["*;automata"]);
}

#[test]
fn c6_3_2_1_3_step_1_a_participating_function_copies_the_callers_preferences() {
    let [(_, up), _, (_, down)] = at_each_function(PREFERENCES);
    assert_has_the_preferences(&onward(&up));
    assert_has_the_preferences(&onward(&down));
}

#[test]
fn c6_3_2_2_11_a_message_to_a_client_keeps_the_preferences() {
    let said = params(
        &[&to(BOB), &by(ALICE)],
        &tag("request-type", "private-call-call-back-cancel-request"),
    );
    assert_has_the_preferences(&onward(&terminating("MESSAGE", PREFERENCES, &[said])));
}

#[test]
fn c6_3_3_1_2_no_function_writes_or_copies_referred_by() {
    for (_, call) in at_each_function("Referred-By: <sip:ue7@ims.example>") {
        assert_eq!(values(&onward(&call), "Referred-By"), NONE);
    }
}

#[test]
fn c6_3_2_1_5_2_the_caller_refreshes_and_so_does_the_called_side() {
    let expected = [
        "600;refresher=uac",
        "600;refresher=uac",
        "600;refresher=uas",
    ];
    for ((_, call), expires) in at_each_function("Session-Expires: 600")
        .into_iter()
        .zip(expected)
    {
        assert_eq!(values(&call.accept(), "Session-Expires"), [expires]);
        assert_eq!(values(&call.accept(), "Require"), ["timer"]);
    }
}

#[test]
fn c6_3_2_1_5_2_step_2_a_refresher_that_the_request_names_stands() {
    let [(_, call), ..] = at_each_function("Session-Expires: 600;refresher=uas");
    assert_eq!(
        values(&call.accept(), "Session-Expires"),
        ["600;refresher=uas"]
    );
}

#[test]
fn c6_3_2_1_5_2_a_session_interval_that_rfc_4028_forbids_is_not_echoed() {
    for interval in ["0", "89", "+90", "-1", "soon"] {
        for (_, call) in at_each_function(&format!("Session-Expires: {interval}")) {
            for sent in [
                values(&call.accept(), "Session-Expires"),
                values(&onward(&call), "Session-Expires"),
            ] {
                assert_eq!(sent[0].split(';').next(), Some("1800"), "{interval}");
            }
        }
    }
}

#[test]
fn c6_3_3_2_3_2_each_functions_200_has_its_option_tags() {
    let expected = [
        &["norefersub", "tdialog"][..],
        &["explicitsub", "norefersub", "nosub", "tdialog"],
        &["tdialog"],
    ];
    for ((_, call), tags) in at_each_function("").into_iter().zip(expected) {
        let mut supported = values(&call.accept(), "Supported");
        supported.sort();
        assert_eq!(supported, tags);
    }
}

#[test]
fn c12_1_1_1_an_alert_by_message_has_no_resource_priority() {
    let alert = alice().alert(GROUP, position()).into_request().unwrap();
    let said = params(
        &[
            &to(GROUP),
            &tag("alert-ind", "true"),
            &tag("mcptt-client-id", ALICES_CLIENT),
        ],
        "",
    );
    assert_sent(&alert, &of_a_client(""), &[said, report("Emergency")]);
}

#[test]
fn c6_3_1_1_isfocus_is_found_beside_a_quoted_bracket() {
    for contact in [
        r#"Contact: <sip:s.example>;isfocus;+sip.instance="<urn:uuid:1>""#,
        r#"Contact: "a > b" <sip:s.example>;+sip.instance="<urn:uuid:1>";isfocus"#,
    ] {
        assert_eq!(
            Role::non_controlling(&fields(contact)),
            Role::NonControllingDown
        );
        let parts = [params(&[PRIVATE, &to(BOB), &by(ALICE), EMERGENCY], "")];
        let call = at("tf", Role::Terminating, "INVITE", contact, &parts).unwrap();
        assert_is!(call, Procedure::IncomingCall { details, .. } if details.priority == Priority::Emergency);
        assert_eq!(call.objections().count(), 0);
    }
}

#[test]
fn c6_3_1_1_isfocus_inside_a_quoted_value_is_none() {
    for contact in [
        r#"Contact: <sip:s.example>;x="a;isfocus;b""#,
        r#"Contact: ";isfocus;" <sip:s.example>"#,
    ] {
        assert_eq!(
            Role::non_controlling(&fields(contact)),
            Role::NonControllingUp
        );
    }
}

#[test]
fn c6_2_5_2_a_session_identity_cannot_break_out_of_refer_to() {
    for session in ["sip:s.example\r\nSubject: x", "sip:s.example>;x=<y"] {
        assert!(alice().leave(session, DIALOG).into_request().is_err());
        assert!(
            alice()
                .prearranged_call(GROUP)
                .rejoin_by_refer(session, DIALOG)
                .into_request()
                .is_err()
        );
        assert!(
            Referral::new(session)
                .to_refer_to(&Protection::none())
                .is_err()
        );
    }
}

#[test]
fn c10_1_1_2_4_2_the_session_is_read_from_refer_to_without_its_brackets() {
    let value = format!("<{}>", uri_with("sip:s.example", "", &[info(PREARRANGED)]));
    let policy = Policy::default().allow_clear().allow_unsigned();
    let referral = Referral::from_refer_to(&value, &PeerKeys::new(), &policy).unwrap();
    assert_eq!(referral.into_inner().target, "sip:s.example");
}

#[test]
fn c11_1_1_3_1_1_step_4_the_originating_function_asserts_no_empty_caller() {
    for nobody in ["", " "] {
        let call = originating("INVITE", "", &[info(PRIVATE), list(&[BOB])]).sent_by(nobody);
        assert_eq!(call.relay().into_request().unwrap_err().status(), 404);
    }
}

#[test]
fn c11_1_1_4_2_step_1b_the_controlling_function_sends_on_no_call_from_an_empty_caller() {
    let parts = [params(&[PRIVATE, &by("")], ""), list(&[BOB])];
    assert_eq!(
        refusal(at(
            "cf",
            Role::Controlling,
            "INVITE",
            ACCEPT_CONTACT,
            &parts
        ))
        .status()
            / 100,
        4
    );
}

fn configured() -> Priorities {
    let mut priorities = Priorities::default();
    priorities.normal = "mcpttq.1".parse().unwrap();
    priorities.imminent_peril = "mcpttq.5".parse().unwrap();
    priorities.emergency = "mcpttq.8".parse().unwrap();
    priorities
}

fn group_call(indicators: &str) -> [Text; 1] {
    [info(
        &[
            PREARRANGED,
            &to(GROUP),
            &by(ALICE),
            indicators,
            &tag("mcptt-client-id", ALICES_CLIENT),
        ]
        .concat(),
    )]
}

/// The priority with which a configured controlling function invites a member.
fn members_priority(headers: &str, indicators: &str, state: Priority) -> Vec<String> {
    let (headers, body) = message(
        &format!("{ACCEPT_CONTACT}\n{headers}"),
        &group_call(indicators),
    );
    let call = server("cf").with_priorities(configured()).receive(
        Role::Controlling,
        "INVITE",
        &headers,
        body,
    );
    let next = call
        .unwrap()
        .group_state(state)
        .relay()
        .to(BOB)
        .into_request()
        .unwrap();
    values(&next, "Resource-Priority")
}

#[test]
fn c6_3_3_1_19_the_controlling_function_writes_the_configured_priority() {
    let asked = "Resource-Priority: mcpttp.15";
    assert_eq!(
        members_priority(asked, EMERGENCY, Priority::Normal),
        ["mcpttq.8"]
    );
    assert_eq!(
        members_priority(asked, &tag("imminentperil-ind", "true"), Priority::Normal),
        ["mcpttq.5"]
    );
    assert_eq!(members_priority(asked, "", Priority::Normal), NONE);
}

#[test]
fn c6_3_3_1_19_with_no_configuration_the_callers_configured_priority_stands() {
    let call = controlling(
        "INVITE",
        "Resource-Priority: mcpttq.8",
        &group_call(EMERGENCY),
    );
    assert_eq!(
        values(
            &call.relay().to(BOB).into_request().unwrap(),
            "Resource-Priority"
        ),
        ["mcpttq.8"]
    );
}

#[test]
fn c10_1_1_4_1_1_a_normal_call_into_a_group_in_emergency_or_peril_has_the_groups_priority() {
    assert_eq!(members_priority("", "", Priority::Emergency), ["mcpttq.8"]);
    assert_eq!(
        members_priority("", "", Priority::ImminentPeril),
        ["mcpttq.5"]
    );
}

#[test]
fn c6_2_8_3_3_the_client_writes_the_configured_priority() {
    let alice = alice().with_priorities(configured());
    let call = alice.private_call(BOB).emergency().into_request().unwrap();
    assert_eq!(values(&call, "Resource-Priority"), ["mcpttq.8"]);
    let cancellation = alice
        .update_private()
        .end_emergency()
        .into_request()
        .unwrap();
    assert_eq!(values(&cancellation, "Resource-Priority"), ["mcpttq.1"]);
}
