//! The name that a request's procedure is given.

use mcptt_codec::Protection;
use mcptt_codec::model::pidf::AffiliationStatus;
use mcptt_codec::model::poc_settings::AnswerMode;
use mcptt_codec::procedure::{Indicators, Request, Server, Standing, Standings, Subject, Topic};

use super::*;

fn server() -> Server {
    Server::new("sip:cf.x").unwrap()
}

/// The name, or null.
fn name(request: mcptt_codec::Result<Request>) -> Value {
    let request = request.unwrap();
    let (mut headers, body) = request.encode(&Protection::full(&key())).unwrap();
    headers.set("Content-Length", body.len());
    let head = String::from_iter(
        headers
            .iter()
            .map(|(name, value)| format!("{name}: {value}\r\n")),
    );
    let found = inspect(format!(
        "{} sip:pf.x SIP/2.0\r\n{head}\r\n{}",
        request.method(),
        text(&body)
    ));
    assert_eq!(found[0]["status"], "ok");
    found[0]["procedure"].clone()
}

#[test]
fn an_emergency_notice_is_named() {
    let mut emergency = Indicators::default();
    emergency.emergency = Some(true);
    let notice = server().emergency_notice("sip:bob@x", "sip:g@x", emergency);
    assert_eq!(name(notice.into_request()), "notice to a group (emergency)");
    let end = ann_on("c").end_emergency("sip:g@x");
    assert_eq!(name(end.into_request()), "end of a group's emergency");
}

#[test]
fn service_settings_are_named() {
    let settings = ann_on("c").settings(AnswerMode::Manual, None);
    assert_eq!(name(settings.into_request()), "service settings");
}

#[test]
fn an_alias_binding_is_named() {
    let binding = |binds| ann_on("c").alias_binding(binds, "sip:chief@x", ["sip:g@x"]);
    assert_eq!(
        name(binding(true).into_request()),
        "functional alias binding"
    );
    assert_eq!(
        name(binding(false).into_request()),
        "functional alias unbinding"
    );
}

#[test]
fn a_presence_notification_is_named() {
    let mut standings = Standings::new(Subject::Affiliations, "sip:ann@x");
    let standing = Standing::new("sip:ann@x", "urn:uuid:1", "sip:g@x");
    standings
        .affiliations
        .push(standing.with_status(AffiliationStatus::Affiliated));
    let notify = server().presence_notification(&standings);
    assert_eq!(name(notify.into_request()), "presence notification");
}

#[test]
fn a_subscription_an_info_and_a_log_off_are_named() {
    let found = [
        ann_on("c").subscription(&Topic::Settings).into_request(),
        server().non_acknowledged(["sip:bob@x"]).into_request(),
        ann_on("c").log_off().into_request(),
    ];
    assert_eq!(
        found.map(name),
        [
            "subscription to settings",
            "members who did not answer",
            "log-off"
        ]
    );
}
