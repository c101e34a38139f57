//! What is checked is what is acted on.

use mcptt_codec::model::location::{Report, ReportType};
use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::procedure::RequestKind::*;
use mcptt_codec::procedure::{GroupKind, Procedure};
use mcptt_codec::{Body, ErrorKind, Referral};

use crate::common::*;

/// The body of a REFER with one entry.
fn refer(target: &str, call: Body) -> Body {
    let mut referral = Referral::new(target);
    referral.body = call;
    Body::new().with(ResourceLists::from_iter([referral.to_entry().unwrap()]))
}

fn without_info(mut body: Body) -> Body {
    body.remove::<McpttInfo>();
    body
}

#[test]
fn a_request_whose_info_was_cut_out_is_refused() {
    let (ann, here) = (ann_on("c"), || Report::new(ReportType::Emergency));
    let call = || body_of(ann.chat_call("g").emergency_alert(here()).into_request());
    let upgrade = ann.update(GroupKind::Chat, "g").emergency_alert(here());
    for (body, request) in [
        (
            receive_message(case("info-removed.sip"))
                .unwrap()
                .into_inner(),
            OriginatingInvite,
        ),
        (call(), OriginatingInvite),
        (call(), TerminatingInvite),
        (body_of(upgrade.into_request()), ReInvite),
        (refer("g", without_info(call())), Refer),
    ] {
        refused(
            Procedure::of(&without_info(body), request),
            ErrorKind::Procedure,
            "the mcptt-info body is missing",
        );
    }
}

/// 16.2.3.3 gives a server's own removal no mcptt-info.
#[test]
fn only_a_server_removes_a_regroup_without_an_info() {
    let removal = without_info(body_of(
        ann_on("c").remove_regroup("temporary").into_request(),
    ));
    assert!(
        matches!(Procedure::of(&removal, Message), Ok(Procedure::RegroupRemoval { regroup, .. }) if regroup == "temporary")
    );
    refused(
        from_ann("MESSAGE", removal),
        ErrorKind::Procedure,
        "the mcptt-info body is missing",
    );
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
    refused(
        from_ann("MESSAGE", Body::new().with(posing)),
        ErrorKind::Procedure,
        "two targets",
    );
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

    let by_uri = read_clear(info(
        "<session-type>private</session-type><mcptt-request-uri>eve</mcptt-request-uri>",
    ));
    let by_list = body_of(ann_on("c").private_call("eve").into_request());
    for call in [by_uri.unwrap().into_inner(), by_list] {
        refused(
            Procedure::of(&refer("bob", call), Refer),
            ErrorKind::Procedure,
            "two targets",
        );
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
