//! Location reporting (13).

use mcptt_codec::model::location::{
    Configuration, NumberTrigger, Report, ReportType, Request, RequestedLocation,
};
use mcptt_codec::procedure::{Procedure, Role};

use crate::events::*;
use crate::wire::*;

fn configuration() -> Text {
    location(
        "<Configuration>
           <NonEmergencyLocationInformation><minimumIntervalLength>10</minimumIntervalLength></NonEmergencyLocationInformation>
           <TriggeringCriteria>
             <PeriodicReport TriggerId='tick'>60</PeriodicReport><GeographicalAreaChange/>
           </TriggeringCriteria>
         </Configuration>",
    )
}

fn request() -> Text {
    location("<Request RequestId='r1'/>")
}

fn answer() -> Text {
    location(
        "<Report ReportID='r1' ReportType='NonEmergency'><TriggerId>tick</TriggerId><CurrentLocation/></Report>",
    )
}

/// What Bob's server delivers of another server's request with these parts, and `order` beside them.
fn delivered(method: &str, parts: &[Text], order: Text) -> mcptt_codec::procedure::Request {
    let parts = [parts, &[order]].concat();
    let request = at(
        "tf",
        Role::Terminating,
        method,
        &from_server("cf", ACCEPT_CONTACT),
        &parts,
    );
    request.unwrap().relay().into_request().unwrap()
}

fn from_the_group() -> String {
    format!(
        "{}{}<mcptt-calling-group-id>{GROUP}</mcptt-calling-group-id>",
        request_uri(BOB),
        calling_user(ALICE)
    )
}

#[test]
fn c13_2_2_the_server_configures_a_client() {
    let mut wanted = Configuration::default();
    wanted.non_emergency = Some(RequestedLocation::new(10));
    wanted.triggering_criteria.periodic_report = Some(NumberTrigger::new("tick", 60));
    let sent = server("pf")
        .location_configuration(ALICE, wanted)
        .into_request();
    assert_request(
        sent,
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        &[about(ALICE), configuration()],
    );
}

#[test]
fn c13_3_2_the_client_reads_a_configuration_with_or_without_an_mcptt_info() {
    for parts in [vec![about(ALICE), configuration()], vec![configuration()]] {
        let request = at_client(
            &alice(),
            "MESSAGE",
            &from_server("pf", ACCEPT_CONTACT),
            &parts,
        )
        .unwrap();
        assert_is!(request, Procedure::LocationConfiguration(read)
            if read.triggering_criteria.periodic_report == Some(NumberTrigger::new("tick", 60))
                && read.non_emergency == Some(RequestedLocation::new(10)));
    }
}

#[test]
fn c13_2_3_the_server_asks_where_a_client_is() {
    let sent = server("pf")
        .location_request(ALICE, Request::new("r1"))
        .into_request();
    assert_request(
        sent,
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        &[about(ALICE), request()],
    );
}

#[test]
fn c13_3_3_the_client_reads_the_id_of_a_request() {
    for parts in [vec![about(ALICE), request()], vec![request()]] {
        let request = at_client(
            &alice(),
            "MESSAGE",
            &from_server("pf", ACCEPT_CONTACT),
            &parts,
        )
        .unwrap();
        assert_is!(request, Procedure::LocationRequest(read) if read.id == "r1");
    }
}

#[test]
fn c13_3_4_2_a_report_is_the_whole_body_and_names_its_request_and_trigger() {
    let mut report = Report::new(ReportType::NonEmergency);
    report.id = Some("r1".into());
    report.trigger_ids.push("tick".into());
    assert_request(
        alice().report_location(report).into_request(),
        "MESSAGE",
        &from_client(ACCEPT_CONTACT),
        &[answer()],
    );
}

#[test]
fn c13_2_4_the_server_reads_a_report() {
    let request = at(
        "pf",
        Role::Originating,
        "MESSAGE",
        &from_core(ACCEPT_CONTACT),
        &[answer()],
    )
    .unwrap();
    assert_is!(request, Procedure::LocationReport { report, .. }
        if report.id.as_deref() == Some("r1") && report.trigger_ids == ["tick"]);
}

#[test]
fn c13_2_5_a_call_loses_a_foreign_request_or_configuration() {
    let call = [info(&format!(
        "<session-type>prearranged</session-type>{}",
        from_the_group()
    ))];
    for order in [request(), configuration()] {
        assert_body(&delivered("INVITE", &call, order), &call);
    }
}

#[test]
fn c13_2_5_an_alert_loses_a_foreign_request_or_configuration() {
    let alert = [info(&(from_the_group() + "<alert-ind>true</alert-ind>"))];
    for order in [request(), configuration()] {
        assert_body(&delivered("MESSAGE", &alert, order), &alert);
    }
}

#[test]
fn c13_2_5_a_message_with_nothing_else_goes_on_without_it() {
    for order in [request(), configuration()] {
        assert_body(&delivered("MESSAGE", &[about(BOB)], order), &[about(BOB)]);
    }
}
