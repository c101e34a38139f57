//! Prearranged and chat group calls (10.1.1, 10.1.2).

use mcptt_codec::procedure::Role;

use crate::wire::*;

#[test]
fn c10_1_1_3_1_1_the_participating_function_asserts_the_caller_and_itself() {
    let said = format!(
        "<session-type>prearranged</session-type>
         <mcptt-request-uri>{GROUP}</mcptt-request-uri>
         <mcptt-client-id>{ALICES_CLIENT}</mcptt-client-id>"
    );
    let headers = format!(
        "{ACCEPT_CONTACT}
         P-Asserted-Identity: <sip:ue7@ims.example>
         Answer-Mode: Auto"
    );
    let parts = [sdp(), info(&said), report("NonEmergency")];
    let call = at("pf", Role::Originating, "INVITE", &headers, &parts).unwrap();
    let next = call.sent_by(ALICE).relay().into_request().unwrap();

    let headers = format!(
        "{ACCEPT_CONTACT}
         P-Asserted-Identity: <sip:pf.example>
         P-Asserted-Service: {ICSI}
         Supported: timer
         Session-Expires: 1800
         Contact: {TAGS}"
    );
    let asserted = format!("{said}<mcptt-calling-user-id>{ALICE}</mcptt-calling-user-id>");
    assert_sent(&next, &headers, &[info(&asserted), report("NonEmergency")]);
    assert_eq!(next.dropped, ["Answer-Mode"]);
}
