//! Bodies written out from their clauses, and the values that they must give.

use mcptt_codec::model::kms_redirect::AnyKms;
use mcptt_codec::model::mbs_usage::SessionMode;
use mcptt_codec::model::{
    Document, KmsRedirectResponse, MbmsUsage, MbsUsage, McdataMbmsUsage, McdataMbsUsage,
    McvideoMbmsUsage, McvideoMbsUsage, MessageStoreControl, TransmissionRequest,
};
use mcptt_codec::{ErrorKind, from_xml, to_xml};

use crate::common::*;

fn body(name: &str) -> String {
    testdata(&format!("bodies/{name}.xml"))
}

/// Reads a document that has no deviation, and checks that writing it loses nothing.
fn read_exactly<D: Document + Clone>(xml: &str) -> D {
    let received = from_xml::<D>(xml.as_bytes()).unwrap();
    assert_eq!(received.deviations(), []);
    assert_eq!(leaves(&to_xml(&*received).unwrap()), leaves(xml));
    received.into_inner()
}

#[test]
fn an_mbms_announcement() {
    let usage: MbmsUsage = read_exactly(&body("mbms-usage"));
    let bearer = usage.announcements[0].clone();
    assert_eq!(
        (bearer.tmgi.as_str(), bearer.qci),
        ("00001262F210", Some(65))
    );
    assert_eq!(bearer.service_areas.unwrap().ids, ["0A01", "0A02"]);
    assert!(bearer.rohc.is_some() && bearer.max_cid == Some(15));
    assert_eq!(
        usage.explicit_musik.unwrap().groups,
        ["sip:fire-north@mcptt.example"]
    );
}

#[test]
fn an_mbs_announcement() {
    let usage: MbsUsage = read_exactly(&body("mbs-usage"));
    let session = usage.announcements[0].clone().session.unwrap();
    assert_eq!(session.mode, SessionMode::Multicast);
    assert_eq!(session.multicast.plmns[0].id, "262001");
    let addresses = session.multicast.addresses.unwrap();
    assert_eq!(addresses.entries[0].ipv4.as_deref(), Some("233.252.0.7"));
}

#[test]
fn the_other_services_have_them_as_their_annexes_spell_them() {
    let video = body("mbms-usage").replace("mcptt", "mcvideo");
    for rohc in ["mcvid-mbms-rohc", "mcvideo-mbms-rohc"] {
        let usage: McvideoMbmsUsage = read_exactly(&edit(&video, "mcvideo-mbms-rohc", rohc));
        assert!(to_xml(&usage).unwrap().contains("<mcvid-mbms-rohc"));
    }
    let data: McdataMbmsUsage = read_exactly(&body("mbms-usage").replace("mcptt", "mcdata"));
    assert!(data.announcements[0].rohc.is_some());
    read_exactly::<McvideoMbsUsage>(&body("mbs-usage").replace("mcptt", "mcvideo"));

    // TS 24.282 has all three.
    let data = body("mbs-usage").replace("mcptt", "mvdata");
    for start in ["mvdata-mbs", "mcdata-mbs", "mvdata-mms"] {
        let media_type = format!("application/vnd.3gpp.{start}-usage-info+xml");
        let received = read_clear(format!("Content-Type: {media_type}\r\n\r\n{data}")).unwrap();
        assert_eq!(received.get(), Some(&read_exactly::<McdataMbsUsage>(&data)));
    }
}

#[test]
fn a_transmission_request() {
    let request: TransmissionRequest = read_exactly(&body("transmission-request"));
    assert_eq!(
        (request.ssrc, request.transmission_priority),
        (0x1234_5678, 7)
    );
    assert_eq!(request.user_id, "sip:drone-2@mcvideo.example");
    assert_eq!(request.track_info.transmission_participant_references, [41]);
}

#[test]
fn a_message_store_control_request() {
    let control: MessageStoreControl = read_exactly(&body("message-store"));
    assert_eq!(
        control.enable.unwrap().groups,
        ["sip:fire-north@mcdata.example"]
    );
    assert_eq!(
        control.disable.unwrap().users,
        ["sip:chaplain@mcdata.example"]
    );
}

#[test]
fn a_kms_redirect_response_and_the_one_inside_it() {
    let response: KmsRedirectResponse = read_exactly(&body("kms-redirect"));
    assert!(response.initiator_kms_list.any.is_some());
    assert_eq!(response.receiver_kms_list.uris, ["kms.rail.example"]);
    let inner = response.received.unwrap();
    assert_eq!(inner.creator, "sip:bob@rail.example");
    assert_eq!(inner.receiver_kms_list.uris.len(), 2);
}

#[test]
fn a_list_of_kmss_is_either_any_or_some() {
    let cause = "only one of ANY, KmsUri";
    let mut response: KmsRedirectResponse = read(&body("kms-redirect"));
    response.receiver_kms_list.any = Some(AnyKms::default());
    refused(to_xml(&response), ErrorKind::Conflict, cause);

    let both = edit(
        body("kms-redirect"),
        "<ANY/>",
        "<ANY/><KmsUri>kms.example</KmsUri>",
    );
    refused(
        from_xml::<KmsRedirectResponse>(both.as_bytes()),
        ErrorKind::Conflict,
        cause,
    );
}
