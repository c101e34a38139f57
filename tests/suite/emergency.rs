//! An emergency always gets through.

use mcptt_codec::model::location::{LocationItem, Point, Report, ReportType};
use mcptt_codec::model::{LocationInfo, McpttInfo};
use mcptt_codec::procedure::{Forward, Priority, Procedure, RequestKind};
use mcptt_codec::{DeviationKind, ErrorKind, Protection, encode, to_xml};

use crate::common::*;
use crate::procedures::recognise;

#[test]
fn a_call_with_no_position_fix_is_read_and_forwarded() {
    let received = receive_message(case("emergency-no-fix.sip")).unwrap();
    assert_eq!(kinds(received.deviations()), [DeviationKind::Unreadable]);
    let call = Procedure::of(&received, RequestKind::OriginatingInvite).unwrap();
    assert_eq!(call.priority(), Priority::EmergencyAlert);
    assert_eq!(call.details().unwrap().location.as_ref().unwrap().current_location.coordinate, None);

    let mut location = received.get::<LocationInfo>().unwrap().clone();
    assert!(to_xml(&location).unwrap().contains(r#"<CurrentCoordinate><longitude type="Normal"/>"#));
    let LocationItem::Report(report) = &mut location.items[0] else { panic!() };
    report.current_location.coordinate = Some(Point::from_degrees(1.0, 2.0).unwrap());
    assert_eq!(to_xml(&location).unwrap().matches("<longitude").count(), 1, "a value replaces what was unread");
}

#[test]
fn a_valid_wrapper_with_no_value_counts_as_absent_unless_it_is_vital() {
    for content in ["", "<mcpttURI>sip:a@x</mcpttURI>", "<v:x xmlns:v='urn:v'/>"] {
        let wrapper = |name| format!("<{name} type='Normal'>{content}</{name}>");
        let received = read_clear(info(&(EMERGENCY.to_owned() + &wrapper("alert-ind-rcvd")))).unwrap();
        assert_eq!((params(&received).emergency_ind, params(&received).alert_ind_rcvd), (Some(true), None));
        assert_eq!(
            received.deviations().last().unwrap().place().path(),
            Some("/mcpttinfo/mcptt-Params/alert-ind-rcvd")
        );
        assert_eq!(read_clear(info(&wrapper("alert-ind"))).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
}

#[test]
fn a_misplaced_and_misspelt_interval_is_read() {
    let received = read_clear(case("location-config.sip")).unwrap();
    let LocationItem::Configuration(configuration) = &received.get::<LocationInfo>().unwrap().items[0] else {
        panic!()
    };
    assert_eq!(configuration.non_emergency.as_ref().unwrap().minimum_interval_length, 30);
    assert!(kinds(received.deviations()).contains(&DeviationKind::Misplaced));
}

#[test]
fn a_number_out_of_range_does_not_stop_a_forwarded_call() {
    let location = read_clear(edit(testdata("bodies/location.xml"), "Length>5<", "Length>0<")).unwrap();
    let mut location = location.get::<LocationInfo>().unwrap().clone();
    location.items.push(LocationItem::Report(Report::new(ReportType::Emergency)));
    let call = read_clear(info(EMERGENCY)).unwrap().into_inner().with(location);
    let forwarded = Forward::new(call, "sip:ann@x").allow_location().into_body().unwrap();
    let wire = encode(&forwarded, &Protection::none()).unwrap();
    assert!(text(wire.bytes()).contains("Length>0<"));
    assert_eq!(forwarded.get::<McpttInfo>().unwrap().params.emergency_ind, Some(true));
}

#[test]
fn clause_10_1_1_2_1_2_steps_4_and_5_rank_the_indicators() {
    for (values, expected) in [
        ("emergency-ind=true imminentperil-ind=true", Priority::Emergency),
        ("emergency-ind=true alert-ind=true imminentperil-ind=true", Priority::EmergencyAlert),
        ("alert-ind=true imminentperil-ind=true", Priority::ImminentPeril),
        ("emergency-ind=false imminentperil-ind=true", Priority::ImminentPeril),
        ("alert-ind=true", Priority::Normal),
    ] {
        assert_eq!(recognise(RequestKind::TerminatingInvite, values, &[]).unwrap().priority(), expected, "{values}");
    }
}

#[test]
fn a_servers_re_invite_is_never_refused_for_its_indicators() {
    for (values, expected) in [
        ("emergency-ind=true imminentperil-ind=true", "upgrade (emergency)"),
        ("emergency-ind=false imminentperil-ind=true", "upgrade (imminent peril)"),
        ("emergency-ind=false alert-ind=true", "emergency cancellation"),
        ("alert-ind=true", "emergency alert"),
        ("alert-ind=false", "emergency alert cancellation"),
    ] {
        let values = format!("mcptt-request-uri=me mcptt-calling-group-id=g {values}");
        assert_eq!(recognise(RequestKind::ReInvite, &values, &[]).unwrap().to_string(), expected);
    }
}
