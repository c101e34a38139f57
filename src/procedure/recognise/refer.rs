//! From a REFER in a pre-established session to the request that it asks for (TS 24.379 6.3.2.1.4, 6.3.2.1.7).

use super::calls::check_info_is_not_cut;
use super::reading::{check_not_grave, entries, is_set, params_of};
use crate::error::Result;
use crate::model::resource_lists::Entry;
use crate::model::{McpttInfo, ResourceLists, SessionType, Uri};
use crate::priority::Priority;
use crate::procedure::outgoing::{has_body, recipient_list, referred_session};
use crate::procedure::role::Method;
use crate::procedure::rule::broken;
use crate::sip::{Fields, Warning, before_parameters, take_method};
use crate::{Body, Referral};

/// All that a client may ask for in a REFER's entry, where no IMS has checked what it wrote.
#[rustfmt::skip]
pub(in crate::procedure) const OF_AN_ENTRY: [&str; 7] = [
    "Accept-Contact", "Reject-Contact", "Resource-Priority", "Answer-Mode", "Priv-Answer-Mode", "Privacy", "Replaces",
];

pub(super) struct Referred {
    pub(super) method: Method,
    pub(super) invite: Body,
    pub(super) headers: Vec<(String, String)>,
    pub(super) entries: Vec<Entry>,
    pub(super) left_over: Body,
}

/// The fields of the call. Its answer mode is the entry's alone (11.1.1.3.1.2 steps 10 and 18).
pub(in crate::procedure) fn invite_fields(refer: &Fields, entry: &[(String, String)]) -> Fields {
    let mut fields = refer.clone();
    fields.remove("Answer-Mode");
    fields.remove("Priv-Answer-Mode");
    let entry: Fields = entry.iter().cloned().collect();
    for name in OF_AN_ENTRY {
        fields.extend(entry.all(name).map(|value| (name, value)));
    }
    fields
}

/// `None` for a REFER that asks for nothing of MCPTT.
pub(super) fn unwrap(headers: &Fields, body: &Body) -> Result<Option<Referred>> {
    let as_it_is = |method| {
        Ok(Some(Referred {
            method,
            invite: body.clone(),
            headers: Vec::new(),
            entries: Vec::new(),
            left_over: Body::new(),
        }))
    };
    let session = referred_session(headers);
    if session
        .and_then(take_method)
        .is_some_and(|(method, _)| method == "bye")
    {
        return as_it_is(Method::Bye);
    }
    if session.is_some_and(has_body) && body.parts().is_empty() {
        return Err(broken(
            "10.1.1.2.4.2",
            "the body in Refer-To has not been read: use decode_body",
        ));
    }
    let mut referrals = entries(body)
        .map(Referral::from_received_entry)
        .collect::<Result<Vec<_>>>()?;
    let Some(at) = referrals
        .iter()
        .position(|referral| referral.body.get::<McpttInfo>().is_some())
    else {
        referrals
            .iter()
            .try_for_each(|referral| check_info_is_not_cut(&referral.body))?;
        // A rejoin, or an ad hoc call by criteria (17.2.2.2.1 step 8).
        return if params_of(body).session_type.is_some() {
            as_it_is(Method::Invite)
        } else {
            Ok(None)
        };
    };
    // An indicator beside the list would be lost to a caller who looks at the call inside it.
    check_not_grave(body)?;
    let targets = entries(body)
        .zip(&referrals)
        .map(|(entry, referral)| Entry {
            uri: referral.target.clone(),
            ..entry.clone()
        });
    let entries = Vec::from_iter(targets);
    let Referral {
        headers,
        body: mut invite,
        ..
    } = referrals.remove(at);
    if referrals
        .iter()
        .any(|other| Priority::of(&other.body) > Priority::of(&invite))
    {
        return Err(broken(
            "F.1.3 items 2 and 8 to 10",
            "a priority is indicated outside a call or an alert, in a further entry",
        ));
    }
    let mut left_over = adopt_strays(body, &mut invite);
    left_over.extend(
        referrals
            .iter()
            .flat_map(|other| other.body.parts())
            .cloned(),
    );
    name_the_called(&entries, &mut invite)?;
    Ok(Some(Referred {
        method: Method::Invite,
        invite,
        headers,
        entries,
        left_over,
    }))
}

/// Moves what stands beside the list into the call's own body. Returns the parts whose type that has already.
fn adopt_strays(refer: &Body, call: &mut Body) -> Body {
    let mut left_over = Body::new();
    for part in refer
        .flattened()
        .filter(|part| part.get::<ResourceLists>().is_none())
    {
        let is_an_info = Body::new().with(part.clone()).priority().is_some();
        let is_taken = is_an_info || call.part(before_parameters(part.content_type())).is_some();
        if is_taken { &mut left_over } else { &mut *call }.push(part.clone());
    }
    left_over
}

/// A REFER names who is called in its entries. An INVITE has to name them in its body.
fn name_the_called(listed: &[Entry], invite: &mut Body) -> Result<()> {
    let two_targets = |rule| {
        broken(
            rule,
            "the request has two targets: the entry's URI and its body name different groups or users",
        )
    };
    let params = &mut invite
        .get_mut::<McpttInfo>()
        .expect("the entry was chosen for it")
        .params;
    let is_to_a_group = match params.session_type {
        Some(SessionType::Adhoc) => is_set(params.adhoc_grp_emg_alert_grp_ind),
        _ => matches!(
            params.session_type,
            Some(SessionType::Prearranged | SessionType::Chat)
        ),
    };
    if is_to_a_group {
        let [Entry { uri: group, .. }] = listed else {
            return Err(
                broken("10.1.2.2.2.1 step 3", "the list has more than one entry")
                    .answered_with(Warning::NO_CALLED_PARTY),
            );
        };
        let earlier = params.request_uri.replace(group.clone());
        return if earlier.is_some_and(|earlier| earlier != *group) {
            Err(two_targets("10.1.2.2.2.1 step 3"))
        } else {
            Ok(())
        };
    }
    let uris = |all: &mut dyn Iterator<Item = &Entry>| {
        all.map(|entry| entry.uri.clone()).collect::<Vec<Uri>>()
    };
    let inner = uris(&mut entries(invite));
    if !inner.is_empty() && inner != uris(&mut listed.iter()) {
        return Err(two_targets("11.1.1.2.2.1 step 8").answered_with(Warning::NO_CALLED_PARTY));
    }
    invite.retain(|part| part.get::<ResourceLists>().is_none());
    invite.push(recipient_list(listed.iter().cloned().collect()));
    Ok(())
}
