//! SIPp calls the example server on loopback, with bodies from the independent implementation.

use std::process::Command;

use crate::cli::{execute, scratch};
use crate::common::*;
use crate::examples::Server;
use crate::peer::{INFO, MULTIPART, Peer};

fn call(server: &Server, body: &str, status: u16, warning: &str) -> i32 {
    let check = format!(
        r#"<action><ereg regexp="{warning}" search_in="msg" check_it="true" assign_to="found"/></action>"#
    );
    let scenario = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<scenario name="emergency call">
<send><![CDATA[
INVITE sip:participating@mcptt.example SIP/2.0
Via: SIP/2.0/TCP [local_ip]:[local_port];branch=[branch]
From: <sip:ue-4711@ims.example>;tag=[call_number]
To: <sip:participating@mcptt.example>
Call-ID: [call_id]
CSeq: 1 INVITE
Content-Type: {MULTIPART}
Content-Length: [len]

{}]]></send>
<recv response="{status}">{check}</recv>
<Reference variables="found"/>
</scenario>"#,
        body.replace("\r\n", "\n"),
    );
    let mut sipp = Command::new("sipp");
    sipp.current_dir(env!("CARGO_TARGET_TMPDIR"))
        .arg("-sf")
        .arg(scratch(scenario))
        .arg(&server.address);
    execute(
        sipp.args(
            "-t t1 -i 127.0.0.1 -mi 127.0.0.1 -ci 127.0.0.1 -m 1 -nostdin -timeout 10s -timeout_error"
                .split(' '),
        ),
        "",
    )
    .status
}

#[test]
#[ignore = "needs SIPp"]
fn the_example_server_answers_200_139_and_140() {
    let (server, client) = (Server::start(), Peer::client());
    let body = |encrypter: &Peer| {
        let values = [
            ("mcptt-request-uri", "sip:fire-north@mcptt.example"),
            ("emergency-ind", "true"),
            ("mcptt-client-id", "c"),
        ];
        let elements =
            values.map(|(name, value)| format!("<{name}>{}</{name}>", encrypter.element(value)));
        text(&client.signed(&[(
            INFO,
            info(&format!(
                "<session-type>prearranged</session-type>{}",
                elements.concat()
            )),
        )]))
    };
    let (tampered, undecryptable) = (
        edit(body(&client), "prearranged", "chat"),
        body(&Peer::new([0; 16], 0x2bfe_f3fe, "sip:other@x")),
    );
    assert_eq!(call(&server, &body(&client), 200, "SIP/2.0 200"), 0);
    assert_eq!(
        call(
            &server,
            &tampered,
            403,
            "Warning: 399 .*139 integrity protection check failed"
        ),
        0
    );
    assert_eq!(
        call(
            &server,
            &undecryptable,
            403,
            "Warning: 399 .*140 unable to decrypt XML content"
        ),
        0
    );
    // The check can fail.
    assert_eq!(call(&server, &tampered, 403, "140 unable"), 1);
    server.check_forwarded();
}
