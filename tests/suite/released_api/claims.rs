//! What a server checks is what it sends: no claim of a client's gets past the fronts.

use mcptt_codec::model::location::{self, LocationItem};
use mcptt_codec::model::mcptt_info::{Params, RequestType};
use mcptt_codec::model::{LocationInfo, McpttInfo, McvideoInfo};
use mcptt_codec::sip::Warning;
use mcptt_codec::{Error, ErrorKind};

use super::*;

/// Some of the items that name her have no encrypted form.
const EVE: &str = "sip:eve@open.example";

fn claiming(request: Result<Request, Error>, claim: impl FnOnce(&mut Params)) -> Request {
    let mut request = request.unwrap();
    claim(&mut request.body.get_mut::<McpttInfo>().unwrap().params);
    request
}

/// A private call, a group call and an alert.
fn genuine() -> [Result<Request, Error>; 3] {
    [
        alice().private_call(BOB).into_request(),
        alice().prearranged_call(GROUP).into_request(),
        alice().alert(GROUP, here()).into_request(),
    ]
}

/// Asserts that Bob gets the same with the claim as without it.
#[track_caller]
fn changes_nothing(claim: fn(&mut Params)) {
    for request in genuine() {
        let expected = at_bob(request.as_ref().unwrap());
        assert_eq!(
            params(&at_bob(&claiming(request, claim)).body),
            params(&expected.body)
        );
    }
}

/// The INVITE that Bob gets of a REFER.
fn referred_to_bob(refer: &Request) -> Request {
    let Procedure::Referred {
        invite, headers, ..
    } = recognised(refer)
    else {
        panic!()
    };
    let forward = Forward::new(invite, ALICE).entry_headers(&headers);
    let invite = forward
        .into_request(RequestKind::Refer, &refer.headers)
        .unwrap();
    delivered(&focus(&invite, None).to_member(BOB).unwrap(), None)
}

#[test]
fn a_manual_privileged_mode_hides_no_automatic_answer() {
    let call = alice().private_call(BOB).into_request().unwrap();
    let call = call
        .with_header("Answer-Mode", "Auto")
        .with_header("Priv-Answer-Mode", "Manual");
    assert_eq!(
        Commencement::of(&call.headers),
        Ok(Some(Commencement::Manual))
    );
    let headers = at_bob(&call).headers;
    assert_eq!(
        [headers.get("Answer-Mode"), headers.get("Priv-Answer-Mode")],
        [Some("Manual"), None]
    );
}

#[test]
fn an_answer_mode_in_a_refers_own_head_does_not_go_on() {
    let refer = alice()
        .refer(alice().private_call(BOB).into_referral(None), "d")
        .unwrap();
    let invite = referred_to_bob(&refer.with_header("Answer-Mode", "Auto"));
    assert_eq!(Commencement::of(&invite.headers), Ok(None));
}

#[test]
fn privacy_in_a_refers_entry_goes_on() {
    let mut referral = alice().private_call(BOB).into_referral(None);
    referral.headers.push(("Privacy".into(), "id".into()));
    let invite = referred_to_bob(&alice().refer(referral, "d").unwrap());
    assert_eq!(values(&invite.headers, "Privacy"), ["id"]);
}

#[test]
fn an_ordinary_call_does_not_become_ambient_listening() {
    changes_nothing(|params| params.ambient_listening_type = Some(AmbientType::RemoteInit));
}

#[test]
fn a_callee_gives_no_verdict_warning_149_or_alias() {
    let mut ok = Response::to_invite(&Fields::new())
        .with_verdict(Priority::EmergencyAlert, Priority::ImminentPeril)
        .with_warning(&Warning::INFO_PENDING.by("bob"));
    ok.body
        .get_mut::<McpttInfo>()
        .unwrap()
        .params
        .functional_alias_uri = uri(ALIAS);
    let (headers, body) = sent(&ok);
    let passed = Response::forward_from_user(BOB, 200, &headers, body, &Fields::new());
    let mut only_the_name = Params::default();
    only_the_name.called_party_id = uri(BOB);
    assert_eq!(
        (params(&passed.body), passed.headers.get("Warning")),
        (&only_the_name, None)
    );
}

#[test]
fn a_calling_user_of_its_own_is_replaced_and_lifts_no_rule() {
    changes_nothing(|params| params.calling_user_id = uri(EVE));
    let breaches: [(fn(&mut Params), _); 2] = [
        (
            |params| params.client_id = None,
            "mcptt-client-id is missing",
        ),
        (|params| params.calling_group_id = uri(EVE), "two targets"),
    ];
    for (breach, cause) in breaches {
        let call = claiming(alice().prearranged_call(GROUP).into_request(), |params| {
            params.calling_user_id = uri(EVE);
            breach(params);
        });
        let outcome = Forward::new(call.body, ALICE)
            .into_request(RequestKind::OriginatingInvite, &call.headers);
        refused(outcome, ErrorKind::Procedure, cause);
    }
}

#[test]
fn an_mcvideo_emergency_beside_a_normal_call_reaches_no_member() {
    let caller = format!(
        "<mcptt-calling-user-id type='Normal'><mcpttURI>{EVE}</mcpttURI></mcptt-calling-user-id>"
    );
    let video: McvideoInfo = read(&info(&(caller + EMERGENCY)).replace("mcptt", "mcvideo"));
    let mut call = alice().prearranged_call(GROUP).into_request().unwrap();
    call.body.push(video);
    let body = at_bob(&call).body;
    assert_eq!(
        (Priority::of(&body), body.get::<McvideoInfo>()),
        (Priority::Normal, None)
    );
}

#[test]
fn no_third_identity_reaches_a_member() {
    changes_nothing(|params| params.originated_by = uri(EVE));
    changes_nothing(|params| params.forwarded_by_mcptt_id = uri(EVE));
    changes_nothing(|params| {
        params.called_party_id = uri(EVE);
        params.request_type = Some(RequestType::RemotelyInitiatedPrivateCallRequest);
    });

    let mut report = here();
    report.reporting_uri = uri(EVE);
    let alert = at_bob(&alice().alert(GROUP, report).into_request().unwrap());
    assert_eq!(
        alert.body.get::<LocationInfo>().unwrap().report(),
        Some(&here())
    );
}

#[test]
fn an_alert_does_not_pass_for_a_receipt() {
    let alert = claiming(alice().alert(GROUP, here()).into_request(), |params| {
        params.alert_ind_rcvd = Some(true)
    });
    for request in [&alert, &at_bob(&alert)] {
        assert!(matches!(
            recognised(request),
            Procedure::Alert { raised: true, .. }
        ));
    }

    // With no location it looks like a receipt to a reader that has no role, and so must not go on.
    let mut body = alert.body;
    body.remove::<LocationInfo>();
    assert!(matches!(
        Procedure::of(&body, RequestKind::Message),
        Ok(Procedure::AlertReceipt { .. })
    ));
    refused(
        Forward::new(body, ALICE).into_request(RequestKind::Message, &alert.headers),
        ErrorKind::Procedure,
        "passes for a server's",
    );
}

#[test]
fn a_location_request_or_configuration_beside_an_alert_reaches_no_member() {
    for order in [
        LocationItem::Request(location::Request::new("1")),
        LocationItem::Configuration(location::Configuration::default()),
    ] {
        let mut alert = alice().alert(GROUP, here()).into_request().unwrap();
        alert
            .body
            .get_mut::<LocationInfo>()
            .unwrap()
            .items
            .push(order);
        assert_eq!(at_bob(&alert).body.get(), Some(&LocationInfo::from(here())));
    }
}
