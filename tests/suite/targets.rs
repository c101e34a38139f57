//! What is checked is what is acted on.

use mcptt_codec::ErrorKind;
use mcptt_codec::model::location::{Report, ReportType};
use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::procedure::RequestKind::*;
use mcptt_codec::procedure::{
    CallUpdate, Forward, GroupCall, GroupKind, PrivateCall, Procedure, Refer, RegroupRequest,
};

use crate::common::*;
use crate::procedures::recognise;

#[test]
fn a_request_whose_info_was_cut_out_is_refused() {
    let here = || Report::new(ReportType::Emergency);
    let mut referral = GroupCall::chat("g", "c")
        .emergency_alert(here())
        .into_referral();
    referral.body.remove::<McpttInfo>().unwrap();
    for (mut body, request) in [
        (
            receive_message(case("info-removed.sip"))
                .unwrap()
                .into_inner(),
            OriginatingInvite,
        ),
        (
            GroupCall::chat("g", "c")
                .emergency_alert(here())
                .into_body(),
            OriginatingInvite,
        ),
        (
            GroupCall::chat("g", "c")
                .emergency_alert(here())
                .into_body(),
            TerminatingInvite,
        ),
        (
            CallUpdate::new(GroupKind::Chat, "g", "c").upgrade_to_emergency_alert(here()),
            ReInvite,
        ),
        (
            RegroupRequest::removal("temporary", "c").into_body(),
            Message,
        ),
        (
            Refer::new(&referral).unwrap().body,
            mcptt_codec::procedure::RequestKind::Refer,
        ),
    ] {
        body.remove::<McpttInfo>();
        refused(
            Procedure::of(&body, request),
            ErrorKind::Procedure,
            "the mcptt-info body is missing",
        );
    }
}

#[test]
fn a_client_names_one_group() {
    let two = "session-type=chat mcptt-request-uri=checked mcptt-calling-group-id=other mcptt-client-id=c";
    for (request, indicators) in [
        (OriginatingInvite, ""),
        (ReInvite, "emergency-ind=true"),
        (ReInvite, "emergency-ind=false"),
        (Message, "alert-ind=true"),
    ] {
        refused(
            recognise(request, &format!("{two} {indicators}"), &[]),
            ErrorKind::Procedure,
            "two targets",
        );
        recognise(
            request,
            &format!("{} {indicators}", two.replace("other", "checked")),
            &[],
        )
        .unwrap();
    }
    // A client that poses as a server gets past `Procedure::of`, but no further.
    let mut posing = McpttInfo::default();
    (posing.params.request_uri, posing.params.calling_group_id) =
        (Some("sent".into()), Some("checked".into()));
    let forwarded = Forward::new(mcptt_codec::Body::new().with(posing), "sip:ann@x").into_body();
    refused(forwarded, ErrorKind::Procedure, "two targets");
}

#[test]
fn a_private_call_names_one_user() {
    let call = "session-type=private mcptt-request-uri=bob";
    refused(
        recognise(OriginatingInvite, call, &["eve"]),
        ErrorKind::Procedure,
        "two targets",
    );
    recognise(OriginatingInvite, call, &["bob"]).unwrap();

    let referral = PrivateCall::to_user("bob").into_referral(None);
    let (mut by_uri, mut by_list) = (referral.clone(), referral);
    by_uri
        .body
        .get_mut::<McpttInfo>()
        .unwrap()
        .params
        .request_uri = Some("eve".into());
    by_list.body.push(ResourceLists::of(["eve"]));
    for referral in [by_uri, by_list] {
        let outcome = Procedure::of(
            &Refer::new(&referral).unwrap().body,
            mcptt_codec::procedure::RequestKind::Refer,
        );
        refused(outcome, ErrorKind::Procedure, "two targets");
    }
}

#[test]
fn a_line_that_starts_with_the_delimiter_hides_no_part() {
    refused(
        open(case("delimiter-prefix-signed.sip")),
        ErrorKind::MalformedMime,
        "readers disagree",
    );
}
