//! Results of the first releases that were right, and that a program written against them relies on.

use mcptt_codec::model::mcptt_info::{Params, ReleaseReason};
use mcptt_codec::model::pidf::AffiliationStatus;
use mcptt_codec::model::poc_settings::AnswerMode;
use mcptt_codec::model::{LocationInfo, McpttInfo, PocSettings, conference};
use mcptt_codec::sip::{Hop, MIKEY};
use mcptt_codec::{Part, Profile, Release};

use super::*;

fn changed(mut body: Body, change: impl FnOnce(&mut Params)) -> Body {
    change(&mut body.get_mut::<McpttInfo>().unwrap().params);
    body
}

/// Asserts that `Forward::into_body` adds the caller, and changes nothing else.
#[track_caller]
fn only_gains_its_caller(body: Body) {
    let expected = changed(body.clone(), |params| params.calling_user_id = uri(ALICE));
    let found = Forward::new(body, ALICE)
        .active_aliases([ALIAS])
        .allow_location()
        .into_body()
        .unwrap();
    assert_eq!(params(&found), params(&expected));
    assert_eq!(documents(&found), documents(&expected));
    assert_eq!(found.sdp(), expected.sdp());
}

/// The info of MCVideo or MCData.
fn twin(service: &str, content: &str) -> Body {
    read_clear(info(content).replace("mcptt", service))
        .unwrap()
        .into_inner()
}

#[test]
fn into_body_keeps_each_kind_of_request() {
    let client = alice();
    let update = || client.update(GroupKind::Chat, GROUP);
    let mut requests = vec![
        client
            .prearranged_call(GROUP)
            .broadcast()
            .associated_group(BOB)
            .functional_alias(ALIAS)
            .into_request(),
        client
            .chat_call(GROUP)
            .emergency_alert(here())
            .into_request(),
        client
            .private_call_to_alias(ALIAS)
            .emergency()
            .into_request(),
        client
            .first_to_answer_call(Callee::Users(vec![BOB.into(), GROUP.into()]))
            .unwrap()
            .into_request(),
        client
            .ad_hoc_call(Participants::Criteria(vec!["a".into()]))
            .unwrap()
            .emergency()
            .into_request(),
        client.ambient_listening(BOB, AmbientType::LocalInit),
        client.re_invite(update().upgrade_to_emergency_alert(here())),
        client.re_invite(update().upgrade_to_imminent_peril()),
        client.re_invite(update().cancel_emergency_and_alert_of(BOB)),
        client.re_invite(update().cancel_imminent_peril()),
        client.re_invite(client.update_private().upgrade_to_emergency()),
        client.re_invite(client.update_private().cancel_emergency()),
        client
            .alert(GROUP, here())
            .functional_alias(ALIAS)
            .into_request(),
        client
            .cancel_alert(GROUP, uri(BOB))
            .ending_emergency()
            .into_request(),
        client.affiliation([GROUP], "1").into_request(),
        client
            .alias_activation([ALIAS], "1")
            .take_over()
            .into_request(),
        client.subscribe(&Topic::Affiliations),
        client.subscribe(&Topic::Aliases),
        client.subscribe(&Topic::Participants(GROUP.into())),
        client
            .regroup_groups(GROUP, GROUP, [BOB])
            .unwrap()
            .into_request(),
        client
            .regroup_users(GROUP, GROUP, [BOB])
            .unwrap()
            .into_request(),
        client.remove_regroup(GROUP).into_request(),
    ];
    for request in remote_requests() {
        requests.extend([
            client.ask(BOB, &request),
            client.reply(BOB, &request, Outcome::Fail),
        ]);
    }
    for request in requests {
        only_gains_its_caller(body_of(request).with_sdp("v=0\r\n"));
    }
}

/// F.1.3 lets a normal call say `emergency-ind` false.
#[test]
fn into_body_keeps_a_normal_call_that_spells_its_indicators_out() {
    let spelt_out = |call| {
        let body = changed(body_of(call), |params| params.emergency_ind = Some(false));
        Forward::new(body, ALICE).into_body().unwrap()
    };
    let group = spelt_out(
        alice()
            .prearranged_call(GROUP)
            .broadcast()
            .associated_group(BOB)
            .into_request(),
    );
    let to_alias = spelt_out(alice().private_call_to_alias(ALIAS).into_request());
    assert_eq!(
        (
            params(&group).broadcast_ind,
            &params(&group).associated_group_id,
            params(&to_alias).call_to_functional_alias_ind
        ),
        (Some(true), &uri(BOB), Some(true))
    );
}

#[test]
fn into_body_keeps_a_private_calls_re_invite_that_has_no_indicator() {
    let hold = alice().update_private().cancel_emergency();
    only_gains_its_caller(changed(hold, |params| params.emergency_ind = None));
}

#[test]
fn an_alert_with_no_report_gets_the_fallback_location() {
    let has_location = [
        alice().alert(GROUP, here()).into_request(),
        alice()
            .chat_call(GROUP)
            .emergency_alert(here())
            .into_request(),
    ]
    .map(|request| {
        let mut body = body_of(request);
        body.remove::<LocationInfo>();
        let forward = Forward::new(body, ALICE).fallback_location(here());
        forward.into_body().unwrap().get::<LocationInfo>().is_some()
    });
    assert_eq!(has_location, [true; 2]);
}

#[test]
fn forward_refuses_another_services_call_rather_than_empty_it() {
    let call = twin(
        "mcvideo",
        &format!("<session-type>chat</session-type>{EMERGENCY}"),
    );
    let outcome =
        Forward::new(call, ALICE).into_request(RequestKind::OriginatingInvite, &Fields::new());
    refused(outcome, mcptt_codec::ErrorKind::Procedure, "mcptt-info");
}

/// Only a server's own removal has none (16.2.3.3). Every hop copies that of a new regroup.
#[test]
fn a_new_regroup_whose_info_was_cut_out_is_refused() {
    let mut body = alice()
        .regroup_users(GROUP, GROUP, [BOB])
        .unwrap()
        .into_body();
    body.remove::<McpttInfo>();
    refused(
        Procedure::of(&body, RequestKind::Message),
        mcptt_codec::ErrorKind::Procedure,
        "the mcptt-info body is missing",
    );
}

#[test]
fn deliver_keeps_the_body_of_each_kind_of_request() {
    let (user, group) = (BOB.into(), GROUP.into());
    let to_bob = |request: mcptt_codec::Result<Request>, kind| {
        let focus = focus(&forwarded(&request.unwrap(), kind), kind).with_organisation("Fire");
        (focus.to_member(BOB).unwrap(), kind)
    };
    let (client, in_a_call) = (alice(), Some(RequestKind::ReInvite));
    let alert = client.alert(GROUP, here()).into_request();
    let receipt = focus(&forwarded(alert.as_ref().unwrap(), None), None).alert_receipt();
    let mut requests = vec![
        to_bob(
            client
                .chat_call(GROUP)
                .emergency_alert(here())
                .into_request(),
            None,
        ),
        to_bob(client.ambient_listening(BOB, AmbientType::RemoteInit), None),
        to_bob(
            client.re_invite(
                client
                    .update(GroupKind::Chat, GROUP)
                    .upgrade_to_emergency_alert(here()),
            ),
            in_a_call,
        ),
        to_bob(
            client.re_invite(client.update_private().cancel_emergency()),
            in_a_call,
        ),
        to_bob(alert, None),
    ];
    requests.extend(remote_requests().map(|request| to_bob(client.ask(BOB, &request), None)));
    let own = [
        receipt.unwrap(),
        Request::bye(ReleaseReason::MikeyAuthenticationFailed),
        Request::verdict(Priority::EmergencyAlert, Priority::Emergency),
        Request::non_acknowledged([ALICE]),
        Request::area(BOB, Area::EnteredGroupArea, GROUP),
        Request::notify_affiliations(
            &user,
            &[(CLIENT_ID, &group, AffiliationStatus::Affiliated)],
            None,
        ),
        Request::notify_participants(
            &user,
            &group,
            1,
            &[(&user, conference::EndpointStatus::Connected)],
        ),
    ];
    for (request, kind) in requests
        .into_iter()
        .chain(own.map(|request| (request, None)))
    {
        let found = delivered(&request, kind);
        assert_eq!(
            (found.method(), documents(&found.body)),
            (request.method(), documents(&request.body))
        );
        for name in ["Event", "Info-Package"] {
            assert_eq!(found.headers.get(name), request.headers.get(name));
        }
    }
}

#[test]
fn a_non_controlling_focus_can_withhold_an_alert() {
    let call = alice()
        .prearranged_call(GROUP)
        .emergency_alert(here())
        .into_request()
        .unwrap();
    let to_constituent = focus(&forwarded(&call, None), None)
        .to_member("sip:north@secret.example")
        .unwrap();
    let invite = focus(&to_constituent, None)
        .without_alert()
        .to_member(BOB)
        .unwrap();
    assert_eq!(
        (
            Priority::of(&invite.body),
            invite.body.get::<LocationInfo>()
        ),
        (Priority::Emergency, None)
    );
}

#[test]
fn each_hop_copies_the_fields_that_it_did() {
    const MODES: [&str; 2] = ["Answer-Mode", "Priv-Answer-Mode"];
    let copied: [(Hop, &[&str]); 5] = [
        (
            Hop::ToControlling,
            &["Resource-Priority", "Privacy", "Event", "Expires", "Accept"],
        ),
        (
            Hop::PrivateToControlling,
            &["Resource-Priority", "Privacy", MODES[0], MODES[1]],
        ),
        (Hop::FromControlling, &["Privacy", MODES[0], MODES[1]]),
        (
            Hop::ToClient,
            &["Resource-Priority", "Privacy", MODES[0], MODES[1]],
        ),
        (Hop::Response, &["Warning", "P-Answer-State"]),
    ];
    for (hop, names) in copied {
        for name in names {
            assert!(
                hop.copies(name) && hop.copies(&name.to_lowercase()),
                "{hop:?} {name}"
            );
        }
        for name in [
            "Authorization",
            "Via",
            "Contact",
            "Content-Type",
            "P-Preferred-Service",
            "*",
        ] {
            assert!(!hop.copies(name), "{hop:?} {name}");
        }
    }
    assert!(!Hop::FromControlling.copies("Resource-Priority"));
}

#[test]
fn a_fault_in_another_clients_tuple_hides_no_affiliation() {
    let tuple = |id, group| {
        format!(
            "<tuple id='{id}'><status><affiliation xmlns='urn:3gpp:ns:mcpttPresInfo:1.0' {group}/></status></tuple>"
        )
    };
    let tuples =
        tuple("urn:uuid:other", String::new()) + &tuple(CLIENT_ID, format!("group='{GROUP}'"));
    let notify = read_clear(format!(
        "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='{ALICE}'>{tuples}</presence>"
    ));
    assert_eq!(
        alice().affiliations(&notify.unwrap()).unwrap(),
        [(GROUP.into(), None)]
    );
}

#[test]
fn a_private_call_can_be_sent_in_every_release() {
    for release in [
        Release::V17_15,
        Release::V18_8,
        Release::V18_13,
        Release::V20_0,
    ] {
        let profile = Profile::default().with_release(release);
        let call = alice()
            .private_call(BOB)
            .emergency()
            .into_request()
            .unwrap();
        for request in [forwarded(&call, None), at_bob(&call), call] {
            request.encode(&Protection::new(&key(), &profile)).unwrap();
        }
    }
}

#[track_caller]
fn is_other(body: &Body, kind: RequestKind) {
    assert_eq!(
        Procedure::of(body, kind).map(|found| found.to_string()),
        Ok("other".into()),
        "{kind:?}"
    );
}

const PRESENCE: &str = "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='sip:a@x'><tuple id='t1'><status><basic>open</basic></status></tuple></presence>";

#[test]
fn ordinary_ims_traffic_is_no_procedure() {
    use RequestKind::*;
    let of = |media_type, content: &str| Body::new().with(Part::new(media_type, content));
    is_other(&Body::new().with_sdp("v=0\r\n"), OriginatingInvite);
    is_other(&Body::new().with_sdp("v=0\r\n"), TerminatingInvite);
    is_other(&of("text/plain", "hello"), Message);
    is_other(&of("application/dtmf-relay", "Signal=5"), Info);
    is_other(&of("message/sipfrag", "SIP/2.0 200 OK"), Notify);
    is_other(&read_clear(PRESENCE).unwrap(), Publish);
    for kind in [
        Register,
        Refer,
        Publish,
        PresenceSubscribe,
        ConferenceSubscribe,
        Notify,
    ] {
        is_other(&Body::new(), kind);
    }
}

#[test]
fn a_notify_of_ordinary_presence_is_no_procedure() {
    is_other(&read_clear(PRESENCE).unwrap(), RequestKind::Notify);
}

#[test]
fn the_settings_of_another_service_are_no_broken_procedure() {
    let mut own = ServiceAuthorisation::new("t", CLIENT_ID)
        .settings(AnswerMode::Manual, None)
        .into_body();
    let settings = own.remove::<PocSettings>().unwrap();
    for service in ["mcvideo", "mcdata"] {
        is_other(
            &twin(service, "").with(settings.clone()),
            RequestKind::Publish,
        );
    }
}

#[test]
fn an_mcdata_message_with_a_key_is_no_key_download() {
    let short_data = twin("mcdata", "<request-type>one-to-one-sds</request-type>");
    is_other(
        &short_data.with(Part::new(MIKEY, [1])),
        RequestKind::Message,
    );
}

#[test]
fn a_location_report_may_have_an_info_beside_it() {
    for items in [
        "",
        "<mcptt-client-id>c</mcptt-client-id>",
        "<mcptt-request-uri>sip:a@x</mcptt-request-uri>",
    ] {
        let body = read_clear(info(items))
            .unwrap()
            .into_inner()
            .with(LocationInfo::from(here()));
        assert_eq!(
            Procedure::of(&body, RequestKind::Message)
                .unwrap()
                .to_string(),
            "location report"
        );
    }
}

#[cfg(feature = "cli")]
#[test]
fn upload_gives_a_key_and_the_body_that_carries_it() {
    use crate::mikey::{CLIENT_KEYS, SERVER, SERVER_KEYS, now, terms};
    let (csk, wire) = CLIENT_KEYS
        .upload(ServiceAuthorisation::new("t", CLIENT_ID), SERVER, now())
        .unwrap();
    let upload = SERVER_KEYS
        .accept(
            wire.content_type(),
            wire.bytes(),
            &terms(),
            &Policy::default(),
        )
        .unwrap();
    assert_eq!(
        (upload.csk.id(), params(&upload.body).client_id.as_deref()),
        (csk.id(), Some(CLIENT_ID))
    );
}

#[test]
fn without_alert_denies_no_cancellation() {
    let kind = Some(RequestKind::ReInvite);
    let update = alice().update(GroupKind::Chat, GROUP);
    let sent = alice()
        .re_invite(update.cancel_emergency_and_alert())
        .unwrap();
    let focus = focus(&forwarded(&sent, kind), kind).without_alert();
    assert_eq!(
        params(&focus.to_member(BOB).unwrap().body).alert_ind,
        Some(false)
    );
}
