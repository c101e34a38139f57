//! MBMS bearers and MBS sessions (14, 14B).

use mcptt_codec::model::AnyDocument;
use mcptt_codec::procedure::{Multicast, Procedure, Role};

use crate::events::*;
use crate::wire::*;

/// `any_ext` follows the version.
fn usage(kind: &str, namespace: &str, content: &str, any_ext: &str) -> Text {
    let root = format!("mcptt-{kind}-usage-info");
    let any_ext = if any_ext.is_empty() {
        String::new()
    } else {
        format!("<anyExt>{any_ext}</anyExt>")
    };
    let xml = format!(
        "<{root} xmlns='urn:3gpp:ns:{namespace}:1.0'>{content}<version>1</version>{any_ext}</{root}>"
    );
    part(&format!("application/vnd.3gpp.{root}+xml"), &xml)
}

fn mbms(content: &str) -> Text {
    usage("mbms", "mcpttMbmsUsage", content, "")
}

fn mbs(content: &str) -> Text {
    usage("mbs", "mcpttMbsUsage", content, "")
}

fn bearer(tmgi: &str, qci: u8) -> String {
    format!(
        "<announcement><TMGI>{tmgi}</TMGI><QCI>{qci}</QCI>
           <mbms-service-areas><mbms-service-area-id>0001</mbms-service-area-id></mbms-service-areas>
           <GPMS>1</GPMS><report-suspension>true</report-suspension>
         </announcement>"
    )
}

fn cancelled_bearer() -> Text {
    mbms("<announcement><TMGI>000001001001</TMGI></announcement>")
}

/// A cancelled one has no `GPMS` and no areas.
fn session(is_cancelled: bool) -> Text {
    let live = "<GPMS>1</GPMS><mbs-service-areas><mbs-service-area-id>0001</mbs-service-area-id></mbs-service-areas>";
    mbs(&format!(
        "<announcement><mbs-session-info>
           <mbs-session-id>000001001001</mbs-session-id><mbs-session-mode>multicast</mbs-session-mode>
           <mc-service-group-id>7</mc-service-group-id>{}
           <multicast-mbs-session-related-info><DNN>mc</DNN></multicast-mbs-session-related-info>
         </mbs-session-info></announcement>",
        if is_cancelled { "" } else { live }
    ))
}

/// A default download and an explicit one.
fn musik(kind: &str, namespace: &str) -> [Text; 2] {
    [
        format!("<{kind}-defaultMuSiK-download/>"),
        format!(
            "<{kind}-explicitMuSiK-download><group>{GROUP}</group></{kind}-explicitMuSiK-download>"
        ),
    ]
    .map(|download| usage(kind, namespace, "", &download))
}

fn mikey() -> Text {
    part("application/mikey", "I_MESSAGE")
}

fn bearer_listening() -> [Text; 2] {
    [("listening", true), ("not-listening", false)].map(|(status, general)| {
        mbms(&format!(
            "<mbms-listening-status><mbms-listening-status>{status}</mbms-listening-status>
               <session-id>sip:call1@pf.example</session-id><general-purpose>{general}</general-purpose>
               <TMGI>000001001001</TMGI>
             </mbms-listening-status>"
        ))
    })
}

fn suspensions() -> [Text; 2] {
    ["suspending", "not-suspending"].map(|status| {
        mbms(&format!(
            "<mbms-suspension-status><mbms-suspension-status>{status}</mbms-suspension-status>
               <number-of-reported-bearers>1</number-of-reported-bearers><suspended-TMGI>000001001001</suspended-TMGI>
             </mbms-suspension-status>"
        ))
    })
}

fn session_listening() -> [Text; 2] {
    ["listening", "not-listening"].map(|status| {
        mbs(&format!(
            "<mbs-listening-status><mbs-listening-status>{status}</mbs-listening-status>
               <unicast-listening-status>listening</unicast-listening-status>
               <mbs-session-id>000001001001</mbs-session-id>
             </mbs-listening-status>"
        ))
    })
}

fn deletions() -> [Text; 2] {
    ["deleting", "not-deleting"].map(|status| {
        mbs(&format!(
            "<mbs-session-de-announcement-status>
               <mbs-session-de-announcement-status>{status}</mbs-session-de-announcement-status>
               <number-of-reported-sessions>1</number-of-reported-sessions>
               <deleted-mbs-session-id>000001001001</deleted-mbs-session-id>
             </mbs-session-de-announcement-status>"
        ))
    })
}

fn joinings() -> [Text; 2] {
    ["ue-session-join", "ue-session-leave"].map(|status| {
        mbs(&format!(
            "<ue-session-join-notification><mbs-multicast-joining-status>{status}</mbs-multicast-joining-status>
               <mbs-session-id>000001001001</mbs-session-id><session-id>sip:call1@pf.example</session-id>
             </ue-session-join-notification>"
        ))
    })
}

/// The builders take the document as it is, so it is given to them from the same text.
fn document(text: &Text) -> AnyDocument {
    let (_, body) = message("", std::slice::from_ref(text));
    body.parts()[0].document().expect("a model").clone()
}

#[track_caller]
fn assert_announced(usage: Text) {
    let sent = server("pf")
        .announcement(ALICE, document(&usage), Some(b"v=0\r\n"))
        .into_request();
    let (_, parts) = on_the_wire(sent.as_ref().unwrap());
    let (fields, _) = parts
        .iter()
        .find(|(_, part)| part.0 == "application/sdp")
        .unwrap();
    assert_eq!(fields.get("Content-Disposition"), Some("render"));
    assert_request(
        sent,
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        &[sdp(), usage, about(ALICE)],
    );
}

#[track_caller]
fn assert_cancelled(usage: Text) {
    let sent = server("pf")
        .announcement(ALICE, document(&usage), None)
        .into_request();
    assert_request(
        sent,
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        &[usage, about(ALICE)],
    );
}

#[track_caller]
fn assert_downloaded(usages: [Text; 2]) {
    for usage in usages {
        let sent = server("pf").musik_download(document(&usage), Some(b"I_MESSAGE"));
        assert_request(
            sent.into_request(),
            "MESSAGE",
            &from_server("pf", ACCEPT_CONTACT),
            &[usage, mikey()],
        );
    }
}

#[track_caller]
fn assert_reported(usages: [Text; 2]) {
    for usage in usages {
        let sent = alice().report_multicast(document(&usage)).into_request();
        assert_request(
            sent,
            "MESSAGE",
            &from_client(ACCEPT_CONTACT),
            &[usage, about(ALICE)],
        );
    }
}

#[track_caller]
fn assert_client_reads(parts: &[Text], expected: Multicast) {
    let request = at_client(
        &alice(),
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        parts,
    )
    .unwrap();
    assert_is!(request, Procedure::Multicast { message, .. } if *message == expected);
}

#[track_caller]
fn assert_server_reads(usages: [Text; 2], expected: Multicast) {
    for usage in usages {
        let request = at(
            "pf",
            Role::Originating,
            "MESSAGE",
            &from_core(ACCEPT_CONTACT),
            &[usage, about(ALICE)],
        )
        .unwrap();
        assert_is!(request, Procedure::Multicast { message, .. } if *message == expected);
        assert_eq!(request.target().unwrap(), ALICE);
    }
}

#[track_caller]
fn assert_forbidden(announcement: Text) {
    let parts = [sdp(), announcement, about(ALICE)];
    for role in [Role::Originating, Role::Terminating] {
        let request = at(
            "pf",
            role,
            "MESSAGE",
            &from_server("stranger", ACCEPT_CONTACT),
            &parts,
        );
        assert_eq!(refusal(request).status(), 403, "{role:?}");
    }
}

/// An update (14.2.2.3) is the same message with other values.
#[test]
fn c14_2_2_2_an_announcement_has_an_sdp_to_render_and_names_its_user() {
    assert_announced(mbms(&bearer("000001001001", 65)));
}

#[test]
fn c14_3_2_the_client_recognises_two_bearers_in_one_message() {
    let both = mbms(&(bearer("000001001001", 65) + &bearer("000002001001", 66)));
    assert_client_reads(&[sdp(), both, about(ALICE)], Multicast::Announcement);
}

#[test]
fn c14_2_2_4_a_cancellation_has_no_sdp() {
    assert_cancelled(cancelled_bearer());
}

#[test]
fn c14_3_2_the_client_recognises_an_announcement_and_its_cancellation() {
    assert_client_reads(
        &[sdp(), mbms(&bearer("000001001001", 65)), about(ALICE)],
        Multicast::Announcement,
    );
    assert_client_reads(&[cancelled_bearer(), about(ALICE)], Multicast::Announcement);
}

#[test]
fn c14_2_4_an_announcement_that_reaches_a_server_gets_a_403() {
    assert_forbidden(mbms(&bearer("000001001001", 65)));
}

#[test]
fn c14_3_3_2_a_client_reports_whether_it_listens() {
    assert_reported(bearer_listening());
}

#[test]
fn c14_3_3_2_a_client_reports_a_suspension() {
    assert_reported(suspensions());
}

#[test]
fn c14_2_3_the_server_tells_listening_from_suspension() {
    assert_server_reads(bearer_listening(), Multicast::Listening);
    assert_server_reads(suspensions(), Multicast::Suspension);
}

#[test]
fn c14_2_3_a_location_that_rides_along_does_not_hide_the_status() {
    let [listening, _] = bearer_listening();
    let parts = [report("NonEmergency"), listening, about(ALICE)];
    let request = at(
        "pf",
        Role::Originating,
        "MESSAGE",
        &from_core(ACCEPT_CONTACT),
        &parts,
    )
    .unwrap();
    assert_is!(request, Procedure::Multicast { message: Multicast::Listening, details, .. } if details.location.is_some());
}

#[test]
fn c14_2_2_5_a_musik_download_has_the_usage_and_the_key() {
    assert_downloaded(musik("mbms", "mcpttMbmsUsage"));
}

#[test]
fn c14_3_4_the_client_recognises_a_musik_download_with_or_without_a_key() {
    for usage in musik("mbms", "mcpttMbmsUsage") {
        assert_client_reads(&[usage.clone(), mikey()], Multicast::KeyDownload);
        assert_client_reads(&[usage], Multicast::KeyDownload);
    }
}

#[test]
fn c14b_2_2_2_a_session_is_announced_with_an_sdp_to_render() {
    assert_announced(session(false));
}

#[test]
fn c14b_2_2_4_a_session_is_cancelled_with_no_sdp() {
    assert_cancelled(session(true));
}

#[test]
fn c14b_3_2_the_client_recognises_a_session_and_its_cancellation() {
    assert_client_reads(
        &[sdp(), session(false), about(ALICE)],
        Multicast::Announcement,
    );
    assert_client_reads(&[session(true), about(ALICE)], Multicast::Announcement);
}

#[test]
fn c14b_2_4_a_session_announced_to_a_server_gets_a_403() {
    assert_forbidden(session(false));
}

#[test]
fn c14b_2_2_5_a_musik_download_for_sessions_has_the_usage_and_the_key() {
    assert_downloaded(musik("mbs", "mcpttMbsUsage"));
}

#[test]
fn c14b_3_4_the_client_recognises_a_musik_download_for_sessions() {
    for usage in musik("mbs", "mcpttMbsUsage") {
        assert_client_reads(&[usage, mikey()], Multicast::KeyDownload);
    }
}

#[test]
fn c14b_3_3_2_a_client_reports_whether_it_listens_to_a_session() {
    assert_reported(session_listening());
}

#[test]
fn c14b_3_3_2_a_client_acknowledges_a_de_announcement() {
    assert_reported(deletions());
}

#[test]
fn c14b_2_3_the_server_tells_listening_from_de_announcement() {
    assert_server_reads(session_listening(), Multicast::Listening);
    assert_server_reads(deletions(), Multicast::DeAnnouncement);
}

#[test]
fn c14b_3_5_2_a_client_says_that_it_joins_or_leaves() {
    assert_reported(joinings());
}

#[test]
fn c14b_2_5_the_server_recognises_a_join_notification() {
    assert_server_reads(joinings(), Multicast::Joining);
}
