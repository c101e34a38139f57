//! What a caller says reaches a member unchanged, through all four roles.

use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::{FanOut, Profile};

use super::*;
use Priority::*;

/// Every kind of call at each priority that it can have, and whether it is a broadcast.
fn calls() -> Vec<(Request, Priority, bool)> {
    let (client, mut calls) = (alice(), Vec::new());
    macro_rules! add {
        ($broadcast:expr, $($call:expr => $priority:expr),*) => {
            $(calls.push(($call.functional_alias(ALIAS).into_request().unwrap(), $priority, $broadcast));)*
        };
    }
    macro_rules! add_each {
        ($broadcast:expr, $call:expr) => {
            add!($broadcast, $call => Normal, $call.emergency() => Emergency, $call.emergency_during_alert() => Emergency, $call.emergency_alert(here()) => EmergencyAlert)
        };
    }
    add_each!(false, client.prearranged_call(GROUP));
    add_each!(true, client.prearranged_call(GROUP).broadcast());
    add_each!(false, client.chat_call(GROUP));
    add_each!(false, client.private_call(BOB));
    add_each!(false, client.private_call_to_alias(BOB));
    add!(false, client.prearranged_call(GROUP).imminent_peril() => ImminentPeril, client.chat_call(GROUP).imminent_peril() => ImminentPeril);
    add!(true, client.prearranged_call(GROUP).broadcast().imminent_peril() => ImminentPeril);
    add!(false, client.first_to_answer_call(Callee::Users(vec![BOB.into(), GROUP.into()])).unwrap() => Normal);
    for participants in [
        Participants::Users(vec![BOB.into()]),
        Participants::Criteria(vec!["a".into()]),
        Participants::FollowingAlert,
        Participants::OfGroup,
    ] {
        let call = || {
            client
                .ad_hoc_call(participants.clone())
                .unwrap()
                .group_id(GROUP)
        };
        add!(false, call() => Normal, call().emergency() => Emergency);
        add!(true, call().broadcast().emergency() => Emergency);
    }
    calls
}

fn header_for(priority: Priority) -> Option<&'static str> {
    match priority {
        Normal => None,
        ImminentPeril => Some("mcpttp.14"),
        _ => Some("mcpttp.15"),
    }
}

/// From the originating participating function, through a non-controlling function.
fn to_bob(forwarded: &Request, kind: Option<RequestKind>) -> (Fields, Body, Procedure) {
    let to_constituent = focus(forwarded, kind)
        .to_member("sip:north@secret.example")
        .unwrap();
    let to_member = focus(&to_constituent, kind).to_member(BOB).unwrap();
    let (kind, headers, body) = arrived(&delivered(&to_member, kind), kind);
    assert_eq!(
        (&params(&body).request_uri, &params(&body).client_id),
        (&uri(BOB), &None)
    );
    assert!(body.get::<ResourceLists>().is_none());
    let procedure = Procedure::of(&body, kind).unwrap();
    assert_eq!(procedure.details().unwrap().calling_user, uri(ALICE));
    (headers, body, procedure)
}

#[test]
fn every_kind_of_call_keeps_its_priority_alert_broadcast_and_alias() {
    for (call, priority, is_broadcast) in calls() {
        let (headers, _, procedure) = to_bob(&forwarded(&call, None), None);
        let Procedure::IncomingCall {
            session_type,
            group,
            broadcast,
            details,
            ..
        } = procedure
        else {
            panic!("{procedure}")
        };
        assert_eq!(
            (details.priority, broadcast, details.functional_alias),
            (priority, is_broadcast, uri(ALIAS))
        );
        assert_eq!(
            (&session_type, &group),
            (
                &params(&call.body).session_type,
                &params(&call.body).request_uri
            )
        );
        assert_eq!(
            details.location.map(|report| *report),
            (priority == EmergencyAlert).then(here)
        );
        assert_eq!(headers.get("Resource-Priority"), header_for(priority));
    }
}

#[test]
fn so_does_a_call_by_refer() {
    let client = alice();
    for (referral, priority) in [
        (
            client.chat_call(GROUP).imminent_peril().into_referral(),
            ImminentPeril,
        ),
        (
            client
                .chat_call(GROUP)
                .emergency_alert(here())
                .into_referral(),
            EmergencyAlert,
        ),
        (
            client.private_call(BOB).emergency().into_referral(None),
            Emergency,
        ),
    ] {
        let Procedure::Referred {
            invite, headers, ..
        } = recognised(&client.refer(referral, "d").unwrap())
        else {
            panic!()
        };
        let invite = Forward::new(invite, ALICE)
            .entry_headers(&headers)
            .into_request(RequestKind::Refer, &Fields::new())
            .unwrap();
        let (headers, _, procedure) = to_bob(&invite, None);
        assert_eq!(
            (procedure.priority(), headers.get("Resource-Priority")),
            (priority, header_for(priority))
        );
    }
}

#[test]
fn so_do_an_upgrade_and_a_cancellation() {
    let (client, kind) = (alice(), Some(RequestKind::ReInvite));
    let group = || client.update(GroupKind::Chat, GROUP);
    for (update, name, header) in [
        (
            group().upgrade_to_emergency_alert(here()),
            "upgrade (emergency with alert)",
            "mcpttp.15",
        ),
        (
            group().upgrade_to_imminent_peril(),
            "upgrade (imminent peril)",
            "mcpttp.14",
        ),
        (
            client.update_private().upgrade_to_emergency(),
            "upgrade (emergency)",
            "mcpttp.15",
        ),
        (
            client.update_private().cancel_emergency(),
            "emergency cancellation",
            "mcpttp.0",
        ),
        (
            group().cancel_emergency_and_alert_of(BOB),
            "emergency cancellation",
            "mcpttp.0",
        ),
        (
            group().cancel_imminent_peril(),
            "imminent peril cancellation",
            "mcpttp.0",
        ),
    ] {
        let named_group = params(&update).request_uri.clone();
        let (headers, body, procedure) =
            to_bob(&forwarded(&client.re_invite(update).unwrap(), kind), kind);
        assert_eq!(
            (
                procedure.to_string().as_str(),
                headers.get("Resource-Priority")
            ),
            (name, Some(header))
        );
        assert_eq!(params(&body).calling_group_id, named_group);
    }
}

#[test]
fn so_does_an_alert() {
    let alert = alice()
        .alert(GROUP, here())
        .functional_alias(ALIAS)
        .ending_emergency()
        .into_request()
        .unwrap();
    let (_, _, procedure) = to_bob(&forwarded(&alert, None), None);
    let Procedure::Alert {
        raised: true,
        cancels_emergency: false,
        group,
        details,
        ..
    } = procedure
    else {
        panic!("{procedure}")
    };
    assert_eq!(
        (group, details.functional_alias, details.location),
        (uri(GROUP), uri(ALIAS), Some(Box::new(here())))
    );
}

#[test]
fn fan_out_gives_each_member_what_a_request_for_that_member_gives() {
    let call = alice()
        .prearranged_call(GROUP)
        .emergency_alert(here())
        .into_request()
        .unwrap();
    let focus = focus(&forwarded(&call, None), None);
    let (body, odd) = (
        focus.to_members().with_invited_user().unwrap().body,
        "sip:\"o'<&>\"@secret.example",
    );
    for profile in [
        Profile::default(),
        Profile::default().whole_lists(),
        Profile::default().without_encryption(),
    ] {
        let fan_out = FanOut::to_members(&body, &profile).unwrap();
        for member in [BOB, odd] {
            let wire = fan_out.seal(&key(), &[member]).unwrap();
            assert_eq!(
                text(wire.bytes()).contains(SECRET),
                profile == Profile::default().without_encryption()
            );
            let received = decode(wire.content_type(), wire.bytes(), &key(), &relaxed()).unwrap();
            let expected = focus
                .to_member(member)
                .unwrap()
                .with_invited_user()
                .unwrap()
                .body;
            assert_eq!(received.get::<McpttInfo>(), expected.get());
            assert_eq!(
                received.get::<ResourceLists>(),
                Some(&ResourceLists::of([member]))
            );
        }
    }
}
