//! The rules of the procedures that are not calls.

use super::calls::{check_not_grave, params};
use super::kind::RequestKind;
use super::procedure::Procedure;
use crate::error::Result;
use crate::model::mcptt_info::RequestType;
use crate::model::regroup::Action;
use crate::model::{Presence, Regroup};
use crate::procedure::rule::{at_least_one, broken, needed};
use crate::procedure::topic::Topic;
use crate::{Body, Part};

pub(super) fn subscribe(body: &Body, request: RequestKind) -> Result<Procedure> {
    check_not_grave(body)?;
    let Some(params) = params(body) else {
        return Ok(Procedure::other(body));
    };
    let target = needed(
        params.request_uri.as_ref(),
        "9.2.1.3 and 10.1.3.2",
        "mcptt-request-uri",
    )?;
    let topic = match (request, &params.request_type) {
        (RequestKind::ConferenceSubscribe, _) => Topic::Participants(target.clone()),
        (_, Some(RequestType::FunctionalAliasStatusDetermination)) => Topic::Aliases,
        _ => Topic::Affiliations,
    };
    Ok(Procedure::Subscription { topic, target })
}

pub(super) fn bye(body: &Body) -> Result<Procedure> {
    check_not_grave(body)?;
    Ok(Procedure::Release {
        reason: params(body).and_then(|params| params.release_reason.clone()),
    })
}

pub(super) fn regroup(document: &Regroup) -> Result<Procedure> {
    let params = document
        .params
        .as_ref()
        .ok_or_else(|| broken("16.2.1.1 step 7", "mcpttregroup-Params is missing"))?;
    let regroup = needed(
        Some(&params.regroup_uri),
        "16.2.1.1 step 7b",
        "mcptt-regroup-uri",
    )?;
    let preconfigured = || {
        needed(
            params.preconfigured_group.as_ref(),
            "16.2.1.1 step 7c",
            "preconfigured-group",
        )
    };
    match (
        &params.action,
        &params.groups_for_regroup,
        &params.users_for_regroup,
    ) {
        (Action::Remove, ..) => Ok(Procedure::RegroupRemoval { regroup }),
        (Action::Create, Some(list), None) => Ok(Procedure::GroupRegroup {
            regroup,
            preconfigured: preconfigured()?,
            groups: at_least_one(&list.groups, "16.2.1.1 step 7d")?,
        }),
        (Action::Create, None, Some(list)) => Ok(Procedure::UserRegroup {
            regroup,
            preconfigured: preconfigured()?,
            users: at_least_one(&list.users, "16.3.1.1 step 7d")?,
        }),
        (Action::Create, ..) => Err(broken(
            "16.2.1.1 and 16.3.1.1, step 7d",
            "a regroup lists either groups or users",
        )),
        _ => Err(broken(
            "16.2.1.1 step 7a",
            "regroup-action is neither create nor remove",
        )),
    }
}

pub(super) fn publish(body: &Body, request: RequestKind) -> Result<Procedure> {
    check_not_grave(body)?;
    let mut candidates = std::iter::once(body)
        .chain(body.parts().iter().filter_map(Part::body))
        .filter_map(params);
    if let Some((params, token)) =
        candidates.find_map(|params| Some((params, params.access_token.clone()?)))
    {
        return Ok(Procedure::ServiceAuthorisation {
            token,
            client_id: needed(params.client_id.as_ref(), "7.2", "mcptt-client-id")?,
        });
    }
    match body.get() {
        Some(document) if request == RequestKind::Publish => presence(body, document),
        _ => Ok(Procedure::other(body)),
    }
}

fn presence(body: &Body, presence: &Presence) -> Result<Procedure> {
    let statuses = || presence.tuples.iter().map(|tuple| &tuple.status);
    let is_affiliation =
        presence.p_id.is_some() || statuses().any(|status| !status.affiliations.is_empty());
    let is_alias = presence.p_id_fa.is_some()
        || statuses().any(|status| !status.functional_aliases.is_empty());
    // Between servers the document is about a group or an alias, and names clients or users in its place.
    let is_between_servers = statuses().any(|status| {
        status
            .affiliations
            .iter()
            .any(|found| found.client.is_some())
            || status
                .functional_aliases
                .iter()
                .any(|found| found.user.is_some())
    });
    let rule = match (is_affiliation, is_alias) {
        (true, true) => {
            return Err(broken(
                "9.3.1.2 and 9A.3.1.2",
                "one PUBLISH sets both affiliations and functional aliases",
            ));
        }
        (true, _) if !is_between_servers => "9.3.1.2",
        (_, true) if !is_between_servers => "9A.3.1.2",
        _ => return Ok(Procedure::other(body)),
    };
    let [tuple] = &presence.tuples[..] else {
        return Err(broken(rule, "a client's PUBLISH has exactly one tuple"));
    };
    let user = needed(presence.entity.as_ref(), rule, "presence/@entity")?;
    let (client_id, status) = (
        needed(tuple.id.as_ref(), rule, "tuple/@id")?.into(),
        &tuple.status,
    );
    if is_affiliation {
        let groups = status
            .affiliations
            .iter()
            .map(|found| needed(found.group.as_ref(), rule, "affiliation/@group"));
        return Ok(Procedure::Affiliation {
            user,
            client_id,
            groups: groups.collect::<Result<_>>()?,
        });
    }
    let aliases = status.functional_aliases.iter().map(|found| {
        needed(
            found.alias.as_ref(),
            rule,
            "functionalAlias/@functionalAliasID",
        )
    });
    Ok(Procedure::AliasActivation {
        user,
        client_id,
        aliases: aliases.collect::<Result<_>>()?,
        take_over: status.take_over == Some(true),
    })
}
