//! The rules of a call by REFER.

use super::calls::{check_not_grave, entries, invite, params, without_info};
use super::procedure::{Callee, Procedure};
use crate::error::Result;
use crate::model::resource_lists::Entry;
use crate::model::{McpttInfo, ResourceLists, SessionType};
use crate::procedure::recipients::recipient_list;
use crate::procedure::rule::broken;
use crate::{Body, Referral};

pub(super) fn refer(body: &Body) -> Result<Procedure> {
    let mut referrals: Vec<_> = entries(body)
        .map(Referral::from_received_entry)
        .collect::<Result<_>>()?;
    let Some(at) = referrals
        .iter()
        .position(|referral| params(&referral.body).is_some())
    else {
        referrals
            .iter()
            .try_for_each(|referral| without_info(&referral.body).map(drop))?;
        return Ok(Procedure::other(body));
    };
    let with_target = |(entry, referral): (&Entry, &Referral)| Entry {
        uri: referral.target.clone(),
        ..entry.clone()
    };
    let entries = Vec::from_iter(entries(body).zip(&referrals).map(with_target));
    let Referral {
        target,
        headers,
        body: mut inner,
    } = referrals.remove(at);
    let is_first_to_answer = params(&inner)
        .is_some_and(|params| params.session_type == Some(SessionType::FirstToAnswer));
    let targets = if is_first_to_answer {
        entries.iter().map(|entry| entry.uri.clone()).collect()
    } else {
        vec![target]
    };

    // An indicator beside the list would be lost to a caller who looks at the call inside it.
    check_not_grave(body)?;
    let mut left_over = adopt_strays(body, &mut inner);
    let call = invite(&inner, &targets)?;
    match &call {
        Procedure::Other { .. } => return Ok(Procedure::other(body)),
        Procedure::FirstToAnswerCall {
            callee: Callee::Users(_),
            ..
        } => referrals
            .iter()
            .try_for_each(|other| check_not_grave(&other.body))?,
        _ if referrals.is_empty() => {}
        _ => {
            return Err(broken(
                "10.1.2.2.2.1 step 3",
                "the list has more than one entry",
            ));
        }
    }
    left_over.extend(
        referrals
            .iter()
            .flat_map(|other| other.body.parts())
            .cloned(),
    );
    Ok(Procedure::Referred {
        invite: as_invite(&call, inner, &entries),
        headers,
        entries,
        left_over,
        call: Box::new(call),
    })
}

/// Moves what stands beside the list into the call's own body. Returns the parts whose type that has already.
fn adopt_strays(refer: &Body, call: &mut Body) -> Body {
    let mut left_over = Body::new();
    for part in refer
        .flattened()
        .filter(|part| part.get::<ResourceLists>().is_none())
    {
        let media_type = crate::sip::before_parameters(part.content_type());
        // A multipart's parts come by themselves.
        if media_type.to_ascii_lowercase().starts_with("multipart/") {
            continue;
        }
        let is_taken = call.part(media_type).is_some()
            || call.priority().is_some() && Body::new().with(part.clone()).priority().is_some();
        if is_taken {
            left_over.push(part.clone())
        } else {
            call.push(part.clone())
        }
    }
    left_over
}

/// A REFER names who is called in its entries. An INVITE has to name them in its body.
fn as_invite(call: &Procedure, mut body: Body, entries: &[Entry]) -> Body {
    match call {
        Procedure::GroupCall { group, .. } => {
            if let Some(info) = body.get_mut::<McpttInfo>() {
                info.params.request_uri = Some(group.clone());
            }
        }
        Procedure::PrivateCall { .. }
        | Procedure::FirstToAnswerCall { .. }
        | Procedure::AmbientListening { .. } => {
            body.retain(|part| part.get::<ResourceLists>().is_none());
            body.push(recipient_list(entries.iter().cloned().collect()));
        }
        _ => {}
    }
    body
}
