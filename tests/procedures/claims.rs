//! What a server has checked is what it sends: nothing that a client only claims reaches another user.

use mcptt_codec::procedure::{Commencement, Incoming, Priority, Procedure, Request, Role};

use crate::private_calls::hops::*;
use crate::wire::*;

const LISTENING: &str = "<ambient-listening-type>remote-init</ambient-listening-type>";

fn client() -> String {
    tag("mcptt-client-id", ALICES_CLIENT)
}

/// Alice's call to the group with these further items, those of `anyExt`, and parts.
fn group_call(items: &[&str], extensions: &str, more: &[Text]) -> Incoming {
    let said = params(
        &[&[PREARRANGED, &to(GROUP), &client()], items].concat(),
        extensions,
    );
    originating("INVITE", "", &[&[said], more].concat())
}

fn plain_group_call() -> Text {
    params(&[PREARRANGED, &to(GROUP), &by(ALICE), &client()], "")
}

fn alert(items: &[&str]) -> Text {
    params(
        &[&[&*to(GROUP), &tag("alert-ind", "true"), &client()], items].concat(),
        "",
    )
}

fn to_bob(request: &Incoming) -> Request {
    request.relay().to(BOB).into_request().unwrap()
}

#[test]
fn c11_1_1_3_1_1_step_18_an_automatic_mode_beside_a_privileged_manual_one_is_seen_as_it_is_sent() {
    let call = originating(
        "INVITE",
        "Priv-Answer-Mode: Manual\nAnswer-Mode: Auto",
        &[info(PRIVATE), list(&[BOB])],
    );
    assert_eq!(call.commencement(), Some(Commencement::Automatic));
    assert_eq!(values(&onward(&call), "Answer-Mode"), ["Auto"]);
    assert_eq!(values(&onward(&call), "Priv-Answer-Mode"), NONE);
}

#[test]
fn c6_3_3_1_2_steps_9_and_10_the_controlling_function_sends_the_privileged_mode_alone() {
    let parts = [params(&[PRIVATE, &by(ALICE)], ""), list(&[BOB])];
    let call = controlling(
        "INVITE",
        "Priv-Answer-Mode: Manual\nAnswer-Mode: Auto",
        &parts,
    );
    assert_eq!(call.commencement(), Some(Commencement::Manual));
    assert_eq!(values(&onward(&call), "Priv-Answer-Mode"), ["Manual"]);
    assert_eq!(values(&onward(&call), "Answer-Mode"), NONE);
}

#[test]
fn c11_1_1_3_1_2_step_18_a_mode_in_the_refers_own_head_is_neither_seen_nor_sent() {
    let refer = referred(
        "Answer-Mode: Auto\nPriv-Answer-Mode: Auto",
        &[&uri_with(BOB, "", &[info(PRIVATE)])],
    );
    assert_eq!(refer.commencement(), None);
    let next = onward(&refer.allow_forced_answer());
    assert_eq!(
        [
            values(&next, "Answer-Mode"),
            values(&next, "Priv-Answer-Mode")
        ]
        .concat(),
        NONE
    );
}

#[test]
fn c11_1_6_3_1_1_an_ordinary_call_cannot_carry_ambient_listening_past_a_server() {
    for call in [
        originating("INVITE", "", &[params(&[PRIVATE], LISTENING), list(&[BOB])]),
        group_call(&[], LISTENING, &[]),
        controlling(
            "INVITE",
            "",
            &[params(&[PRIVATE, &by(ALICE)], LISTENING), list(&[BOB])],
        ),
        controlling(
            "INVITE",
            "",
            &[params(
                &[PREARRANGED, &to(GROUP), &by(ALICE), &client()],
                LISTENING,
            )],
        ),
    ] {
        assert_is!(
            call,
            Procedure::PrivateCall { .. } | Procedure::GroupCall { .. }
        );
        assert_eq!(item(&to_bob(&call), "anyExt/ambient-listening-type"), NONE);
        assert_eq!(values(&to_bob(&call), "Priv-Answer-Mode"), NONE);
    }
}

#[test]
fn c6_3_2_2_4_2_the_callees_200_loses_its_verdict_its_promise_and_its_alias() {
    let claimed = [
        &*tag("mcptt-called-party-id", CAROL),
        &tag("emergency-ind", "false"),
    ];
    let claimed = [params(&claimed, &tag("functional-alias-URI", ALIAS))];
    for call in [
        terminating(
            "INVITE",
            "",
            &[params(&[PRIVATE, &to(BOB), &by(ALICE), EMERGENCY], "")],
        ),
        controlling(
            "INVITE",
            "",
            &[params(&[PRIVATE, &by(ALICE), EMERGENCY], ""), list(&[BOB])],
        ),
    ] {
        let answer = back(
            &call,
            200,
            "Warning: 399 ue.example \"149 SIP INFO request pending\"",
            &claimed,
        );
        assert_eq!(values(&answer, "Warning"), NONE);
        assert_body(&answer, &[info(&tag("mcptt-called-party-id", BOB))]);
    }
}

#[test]
fn c11_1_1_3_1_1_step_17_a_client_that_names_a_calling_user_is_still_a_client() {
    let claimed = params(&[PRIVATE, &by(CAROL)], "");
    let call = originating("INVITE", FOCUS, &[claimed.clone(), list(&[BOB])]);
    assert_is!(call, Procedure::PrivateCall { details, .. } if details.calling_user.is_none());
    assert_eq!(item(&onward(&call), "mcptt-calling-user-id"), [ALICE]);
    assert_no_called_party(at(
        "pf",
        Role::Originating,
        "INVITE",
        FOCUS,
        &[claimed, list(&[BOB, CAROL])],
    ));
}

#[test]
fn c6_3_2_1_3_an_emergency_in_an_mcvideo_info_beside_a_normal_call_reaches_nobody() {
    let video = format!(
        "<mcvideoinfo xmlns='urn:3gpp:ns:mcvideoInfo:1.0'><mcvideo-Params>
         <mcvideo-calling-user-id type='Normal'><mcvideoURI>{CAROL}</mcvideoURI></mcvideo-calling-user-id>
         <emergency-ind type='Normal'><mcvideoBoolean>true</mcvideoBoolean></emergency-ind>
         <alert-ind type='Normal'><mcvideoBoolean>true</mcvideoBoolean></alert-ind>
         </mcvideo-Params></mcvideoinfo>"
    );
    let call = group_call(
        &[],
        "",
        &[part("application/vnd.3gpp.mcvideo-info+xml", &video)],
    );
    assert_eq!(call.procedure().priority(), Priority::Normal);
    assert_body(&onward(&call), &[plain_group_call()]);
}

#[test]
fn c6_3_2_1_3_the_items_of_other_procedures_do_not_go_on_with_a_call() {
    let items = [
        &*tag("originated-by", CAROL),
        &tag("mcptt-called-party-id", CAROL),
    ];
    let extensions =
        tag("request-type", "transfer-private-call-request") + &tag("forwarded-by-mcptt-id", CAROL);
    let call = group_call(&items, &extensions, &[]);
    assert_is!(call, Procedure::GroupCall { .. });
    assert_body(&onward(&call), &[plain_group_call()]);
}

#[test]
fn c12_1_2_1_a_report_in_another_users_name_loses_that_name() {
    let claimed = location(&format!(
        "<Report ReportType='Emergency'><mcptt-reporting-uri>{CAROL}</mcptt-reporting-uri><CurrentLocation/></Report>"
    ));
    let next = onward(&originating("MESSAGE", "", &[alert(&[]), claimed]));
    assert_body(&next, &[alert(&[&by(ALICE)]), report("Emergency")]);
}

#[test]
fn c12_1_2_1_an_alert_that_claims_to_be_a_receipt_is_seen_and_sent_as_an_alert() {
    let message = originating(
        "MESSAGE",
        "",
        &[
            alert(&[&tag("alert-ind-rcvd", "true")]),
            report("Emergency"),
        ],
    );
    assert_is!(message, Procedure::Alert { raised: true, .. });
    assert_body(
        &onward(&message),
        &[alert(&[&by(ALICE)]), report("Emergency")],
    );
}

#[test]
fn c13_2_5_a_location_request_or_configuration_beside_a_report_passes_no_function() {
    for order in ["<Request RequestId='1'/>", "<Configuration/>"] {
        let both = location(&format!(
            "{order}<Report ReportType='Emergency'><CurrentLocation/></Report>"
        ));
        let told = params(
            &[
                &to(BOB),
                &by(ALICE),
                &tag("mcptt-calling-group-id", GROUP),
                &tag("alert-ind", "true"),
            ],
            "",
        );
        let up = originating("MESSAGE", "", &[alert(&[]), both.clone()]);
        assert_body(&onward(&up), &[alert(&[&by(ALICE)]), report("Emergency")]);
        let across = controlling("MESSAGE", "", &[alert(&[&by(ALICE)]), both.clone()]);
        assert_body(&to_bob(&across), &[told.clone(), report("Emergency")]);
        let down = terminating("MESSAGE", "", &[told.clone(), both]);
        assert_body(&onward(&down), &[told, report("Emergency")]);
    }
}

#[test]
fn c6_3_2_1_4_step_1_privacy_in_the_entry_of_a_refer_goes_on() {
    let refer = referred("", &[&uri_with(BOB, "Privacy: id", &[info(PRIVATE)])]);
    assert_eq!(values(&onward(&refer), "Privacy"), ["id"]);
}

#[test]
fn c6_3_2_1_4_step_4_an_identity_in_the_entry_of_a_refer_is_not_asserted() {
    let refer = referred(
        "",
        &[&uri_with(
            BOB,
            "P-Asserted-Identity: <sip:chief@ims.example>",
            &[info(PRIVATE)],
        )],
    );
    assert_eq!(
        values(&onward(&refer), "P-Asserted-Identity"),
        ["<sip:pf.example>"]
    );
}
