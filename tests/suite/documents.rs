//! What is particular to each type of document.

mod group_keys;
mod two_forms;
mod values;

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::location::{
    LocationItem, McvideoLocationItem, McvideoReport, Report, ReportType,
};
use mcptt_codec::model::mcptt_info::{ForwardingReason, Params};
use mcptt_codec::model::resource_lists::CopyControl;
use mcptt_codec::model::{
    DateTime, Latitude, LocationInfo, Longitude, McpttInfo, McvideoLocationInfo, Regroup,
    ResourceLists, SessionType, XcapDiff, regroup,
};
use mcptt_codec::{Body, DeviationKind, Profile, Protection, Release, encode, to_xml};

use crate::common::*;
use crate::peer::Peer;

/// Worked from TS 23.032 6.1: N = floor(2^23 |X| / 90) under a sign bit, and N = floor(2^24 X / 360) modulo 2^24.
#[test]
fn coordinates_are_coded_as_ts_23_032_says() {
    for (north, east, latitude, longitude) in [
        (0.0, 0.0, 0, 0),
        (45.0, 90.0, 0x40_0000, 0x40_0000),
        // 8388608 * 52.52 / 90 = 4895218.80; 16777216 * 13.405 / 360 = 624718.28
        (52.52, 13.405, 4_895_218, 624_718),
        // 3793514.95; -3448649.96, whose floor is -3448650
        (40.7, -74.0, 3_793_514, 16_777_216 - 3_448_650),
        // 3159709.01; 7046430.72
        (-33.9, 151.2, 8_388_608 + 3_159_709, 7_046_430),
        // 2134434.70; -2013265.92
        (-22.9, -43.2, 8_388_608 + 2_134_434, 16_777_216 - 2_013_266),
        (90.0, 180.0, 0x7F_FFFF, 0x80_0000),
        (-90.0, -180.0, 0xFF_FFFF, 0x80_0000),
        (-0.000_001, -0.000_001, 0x80_0000, 0xFF_FFFF),
    ] {
        let coded = (
            Latitude::from_degrees(north).unwrap(),
            Longitude::from_degrees(east).unwrap(),
        );
        assert_eq!(
            (coded.0.code(), coded.1.code()),
            (latitude, longitude),
            "{north} {east}"
        );
        assert!((coded.0.degrees() - north).abs() <= 90.0 / 8_388_608.0);
        assert!((east - coded.1.degrees()).rem_euclid(360.0) < 360.0 / 16_777_216.0);
    }
    for degrees in [90.000_1, -91.0, f64::NAN, f64::INFINITY] {
        refused(
            Latitude::from_degrees(degrees),
            InvalidValue,
            "between -90 and 90",
        );
        refused(
            Longitude::from_degrees(2.0 * degrees),
            InvalidValue,
            "between -180 and 180",
        );
    }
    refused(Latitude::try_from(1 << 24), InvalidValue, "16777215");
}

#[test]
fn a_report_is_encrypted_and_a_configuration_is_not() {
    for service in ["mcptt", "mcvideo", "mcdata"] {
        let clear = testdata("bodies/location.xml").replace("mcptt", service);
        let report_only = format!(
            "{}{}",
            &clear[..clear.find("<Configuration").unwrap()],
            &clear[clear.find("<Report").unwrap()..]
        );
        let typed = encode(
            &read_clear(&report_only).unwrap(),
            &Protection::full(&key()),
        )
        .unwrap();
        let raw = text(&protect(&clear).unwrap());
        for secret in ["2620010", ">54321<", "624718", "4895218", "-12345"] {
            assert!(
                clear.contains(secret)
                    && !raw.contains(secret)
                    && !text(typed.bytes()).contains(secret),
                "{service} {secret}"
            );
        }
        assert!(raw.contains(&clear[..clear.find("</Configuration>").unwrap()]));
        assert!(
            text(typed.bytes())
                .contains(&format!("application/vnd.3gpp.{service}-location-info+xml"))
        );
    }
    let location: LocationInfo = read(&testdata("bodies/location.xml"));
    let current = &location.report().unwrap().current_location;
    let point = current.coordinate.as_ref().unwrap();
    assert_eq!(
        format!(
            "{:.4} {:.4} {:?}",
            point.latitude.degrees(),
            point.longitude.degrees(),
            point.altitude
        ),
        "52.5200 13.4050 Some(-12345)"
    );
    assert_eq!(
        current.serving_ncgi.as_deref(),
        Some("262001000000000000000000000000000100100111")
    );
}

fn written_for(release: Release, body: Body) -> Result<String, mcptt_codec::Error> {
    let profile = Profile::default()
        .with_release(release)
        .without_signatures();
    Ok(text(
        encode(&body, &Protection::new(&key(), &profile))?.bytes(),
    ))
}

fn with_params(set: impl FnOnce(&mut Params)) -> Body {
    let mut info = McpttInfo::default();
    set(&mut info.params);
    Body::new().with(info)
}

#[test]
fn the_associated_group_has_the_shape_of_the_chosen_release() {
    let body = with_params(|params| params.associated_group_id = Some("sip:g@x".into()));
    for (release, is_wrapped) in [
        (Release::V17_15, false),
        (Release::V18_8, false),
        (Release::V18_13, true),
        (Release::default(), true),
    ] {
        let xml = written_for(release, body.clone()).unwrap();
        let expected = if is_wrapped {
            "<associated-group-id type=\"Encrypted\"><Enc"
        } else {
            "<associated-group-id>sip:g@x<"
        };
        assert!(xml.contains(expected), "{xml}");
        let policy = mcptt_codec::Policy::default().allow_unsigned().strict();
        assert_eq!(
            *mcptt_codec::decode(crate::peer::INFO, xml.as_bytes(), &key(), &policy).unwrap(),
            body
        );
    }
}

#[test]
fn what_a_release_cannot_carry_is_an_error() {
    let mut two_reports = LocationInfo::from(Report::new(ReportType::Emergency));
    two_reports
        .items
        .push(LocationItem::Report(Report::new(ReportType::Emergency)));
    for (body, last_without, first_with, place) in [
        (
            with_params(|it| it.gateway_usage = Some(true)),
            Release::V17_15,
            Release::V18_8,
            "/mcptt-Params/gw-mcptt-usage",
        ),
        (
            with_params(|it| it.adhoc_emergency_ind = Some(true)),
            Release::V17_15,
            Release::V18_8,
            "/anyExt/adhoc-emergency-ind",
        ),
        (
            with_params(|it| it.session_type = Some(SessionType::Adhoc)),
            Release::V17_15,
            Release::V18_8,
            "session-type",
        ),
        (
            with_params(|it| it.forwarding_reason = Some(ForwardingReason::Migrated)),
            Release::V17_15,
            Release::V18_8,
            "forwarding-reason",
        ),
        (
            with_params(|it| it.used_priority = Some(1)),
            Release::V18_13,
            Release::V20_0,
            "used-priority",
        ),
        (
            Body::new().with(two_reports),
            Release::V18_8,
            Release::V18_13,
            "location-info",
        ),
    ] {
        refused(written_for(last_without, body.clone()), NotInRelease, place);
        written_for(first_with, body).unwrap();
    }
}

#[test]
fn the_writer_refuses_what_the_schema_does() {
    let mut regroup = Regroup::default();
    regroup
        .params
        .insert(regroup::Params::new("sip:r@x", regroup::Action::Create))
        .groups_for_regroup = Some(regroup::Groups::new([""; 0]));
    refused(
        to_xml(&regroup),
        MissingValue,
        "/mcpttregroup/mcpttregroup-Params/groups-for-regroup/group",
    );

    let mut video = McvideoLocationInfo::default();
    video.items = vec![McvideoLocationItem::Report(McvideoReport::new(ReportType::Emergency)); 2];
    refused(to_xml(&video), InvalidValue, "at most 1");

    let zero = read_clear(edit(
        testdata("bodies/location.xml"),
        "Length>5<",
        "Length>0<",
    ))
    .unwrap();
    assert_eq!(kinds(zero.deviations()), [DeviationKind::Value]);
    refused(
        encode(&zero, &Protection::none()),
        InvalidValue,
        "minimumIntervalLength",
    );
}

#[test]
fn unknown_content_is_written_back_wherever_it_stood() {
    let xml = format!(
        "<mcpttinfo xmlns='{INFO_NAMESPACE}' xmlns:v='urn:v' v:a='1'><mcptt-Params b='2'>\
         <session-type v:c='3'>later-call</session-type>\
         <mcptt-request-uri type='Normal' d='4'><mcpttURI e='5'>sip:g@x</mcpttURI></mcptt-request-uri>\
         <v:f v:g='6'>7<h xmlns=''>8</h></v:f>\
         <anyExt i='9'><urgency-ind>extreme</urgency-ind><later><v:j>10</v:j></later></anyExt></mcptt-Params>\
         <anyExt><k>11</k></anyExt></mcpttinfo>"
    );
    let model: McpttInfo = read(&xml);
    assert!(
        matches!(&model.params.session_type, Some(found @ SessionType::Unknown { .. }) if found.as_str() == "later-call")
    );
    let (vendor, later) = (
        &model.params.extensions.elements()[0],
        &model.params.extensions.any_ext()[0],
    );
    assert_eq!(
        (
            vendor.namespace(),
            vendor.name(),
            &*vendor.text(),
            later.namespace()
        ),
        ("urn:v", "f", "7", INFO_NAMESPACE)
    );
    let written = to_xml(&model).unwrap();
    assert_eq!(leaves(&written), leaves(&xml));
    assert_eq!(read::<McpttInfo>(&written), model);
}

#[test]
fn a_patch_keeps_its_white_space_and_the_prefixes_of_its_selectors() {
    let xml = testdata("bodies/xcap-diff.xml");
    let written = to_xml(&read::<XcapDiff>(&xml)).unwrap();
    let document = roxmltree::Document::parse(&written).unwrap();
    let named = |name| {
        document
            .descendants()
            .find(|node| node.has_tag_name(("urn:ietf:params:xml:ns:xcap-diff", name)))
            .unwrap()
    };
    assert_eq!(
        named("replace").lookup_namespace_uri(Some("x")),
        Some("urn:example:rules")
    );
    assert_eq!(
        named("replace").lookup_namespace_uri(None),
        Some("urn:example:groups")
    );
    assert_eq!(
        named("add")
            .children()
            .map(|node| node.text())
            .collect::<Vec<_>>(),
        [Some(" "), None, Some("\n")]
    );
    assert_eq!(named("attribute").text(), Some(" Fire "));
    assert!(
        text(&protect(&xml).unwrap()).contains("xcap-root=\"https://gms.example/\"><EncryptedData")
    );
}

#[test]
fn a_body_with_no_model_is_signed_verified_and_decrypted() {
    let peer = Peer::client();
    let media_type = "application/vnd.example+xml";
    let usage = |content: &str| format!("<usage><TMGI>{content}</TMGI></usage>");
    let received = receive(peer.signed(&[(media_type, usage(&peer.element("0A")))])).unwrap();
    assert_eq!(
        received.part(media_type).unwrap().bytes().unwrap(),
        usage("0A").as_bytes()
    );

    let signed =
        text(&protect(format!("Content-Type: {media_type}\r\n\r\n{}", usage("0A"))).unwrap());
    assert!(signed.contains(media_type) && open(&signed).is_ok());
    refused(
        open(edit(&signed, ">0A<", ">0B<")),
        DigestMismatch,
        media_type,
    );
}

#[test]
fn a_lists_entries_come_in_order_with_copy_control_defaulted() {
    let lists: ResourceLists = read(&testdata("bodies/resource-lists.xml"));
    let entries: Vec<_> = lists
        .entries()
        .map(|entry| {
            (
                &entry.uri.as_str()[11..14],
                entry.effective_copy_control().clone(),
                entry.anonymize,
            )
        })
        .collect();
    assert_eq!(
        entries,
        [
            ("bob", CopyControl::To, None),
            ("car", CopyControl::Bcc, Some(true))
        ]
    );
}

#[test]
fn dates_are_checked_and_converted() {
    for (text, seconds) in [
        ("1970-01-01T00:00:00Z", 0),
        ("2000-02-29T23:59:59.999-01:30", 951_874_199),
        ("1969-12-31T24:00:00+00:00", 0),
    ] {
        let date: DateTime = text.parse().unwrap();
        assert_eq!((date.as_str(), date.unix_seconds()), (text, Some(seconds)));
    }
    for text in [
        "",
        "2026-10-21",
        "2026-13-01T00:00:00",
        "2100-02-29T00:00:00",
        "2026-10-21T24:00:01",
        "2026-10-21T08:00:00.Z",
        "2026-10-21T08:00:00+2",
        "2026-10-21T08:00:00é",
    ] {
        refused(text.parse::<DateTime>(), InvalidValue, "date and time");
    }
}

#[test]
fn a_date_is_made_from_unix_time() {
    for (seconds, text) in [
        (0, "1970-01-01T00:00:00Z"),
        (951_868_799, "2000-02-29T23:59:59Z"),
        (1 << 32, "2106-02-07T06:28:16Z"),
    ] {
        assert_eq!(DateTime::from_unix_seconds(seconds).unwrap().as_str(), text);
    }
    refused(
        DateTime::from_unix_seconds(u64::MAX),
        InvalidValue,
        "date and time",
    );
}

#[test]
fn an_unknown_element_with_a_sensitive_name_is_encrypted_and_keeps_its_own_type() {
    let body = read_clear(info(
        "<non-acknowledged-user xmlns='urn:v' type='train'><a>SECRET</a></non-acknowledged-user>",
    ))
    .unwrap();
    let wire = mcptt_codec::encode(&body, &mcptt_codec::Protection::full(&key())).unwrap();
    assert!(!text(wire.bytes()).contains("SECRET"));
    assert_eq!(*receive_wire(&wire, &key()), *body);
}

#[test]
fn some_dates_that_xsd_forbids_are_written_as_they_came() {
    for date in [
        "2016-12-31T23:59:60Z",
        "0000-01-01T00:00:00Z",
        "2026-10-21T08:00:00+14:30",
    ] {
        let document = read::<McpttInfo>(&info(&format!(
            "<anyExt><time-of-request>{date}</time-of-request></anyExt>"
        )));
        assert!(to_xml(&document).unwrap().contains(date));
    }
}
