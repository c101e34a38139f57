//! The readers of REGISTER, PUBLISH, SUBSCRIBE and NOTIFY.

use super::reading::{Reading, params_of};
use crate::model::FilterSet;
use crate::procedure::prelude::*;
use crate::procedure::terms::Procedure::{self, *};
use crate::procedure::terms::{Standing, Standings, Subject, Topic};

/// The prefixes and namespaces that a filter binds (9.3.2.2, 9A.3.2.2), and the start of its selector for one tuple.
pub(crate) const FILTER_OF_GROUPS: (&str, &str) = ("mcpttPI10", "urn:3gpp:ns:mcpttPresInfo:1.0");
pub(crate) const FILTER_OF_ALIASES: (&str, &str) =
    ("mcpttPIFA10", "urn:3gpp:ns:mcpttPresInfoFA:1.0");
pub(crate) const TUPLE_SELECTOR: &str = "//pidf:presence/pidf:tuple[@id=";

/// The client's request may be inside a third-party REGISTER.
pub(super) fn authorisation(it: &mut Reading<'_>) -> Result<Procedure> {
    let inner = it.body.parts().iter().filter_map(Part::body);
    let mut candidates = [it.body].into_iter().chain(inner).map(params_of);
    let Some((params, token)) = candidates.find_map(|it| Some((it, it.access_token.clone()?)))
    else {
        return it.other();
    };
    if let Some(user) = params.request_uri.clone()
        && let Some(profile) = params
            .selected_user_profile_index
            .as_ref()
            .map(|it| it.index)
    {
        return Ok(MigrationAuthorisation {
            token,
            user,
            profile,
        });
    }
    let settings = it.body.get::<PocSettings>();
    Ok(ServiceAuthorisation {
        token,
        client_id: needed(&params.client_id, "7.2", "mcptt-client-id")?,
        settings: settings.and_then(|all| all.entities.first().cloned().map(Box::new)),
    })
}

pub(super) fn settings(it: &mut Reading<'_>) -> Result<Procedure> {
    let entities = &it.document::<PocSettings>("7.2.3")?.entities;
    ensure! { entities.len() == 1, "7.2.3 step 4", "a client's settings have exactly one entity" }
    let user = it.request_uri("7.3.4")?;
    let settings = Box::new(entities[0].clone());
    Ok(Settings { user, settings })
}

fn is_same(one: &Uri, other: &Uri) -> bool {
    sip::is_same_uri(one.as_str(), other.as_str())
}

/// The document of a PUBLISH, which must be about its request URI (9.2.2.3.3 step 7), and the ID of its tuple.
fn published(it: &Reading<'_>) -> Result<(Standings, Uri)> {
    let presence: &Presence = it.document("9.3.1.2")?;
    let standings = Standings::read(presence)?;
    ensure! { it.group().is_none_or(|target| is_same(&target, &standings.entity)), "9.2.2.2.3",
    "the request has two targets: presence/@entity is not its request URI" }
    ensure! { presence.tuples.len() == 1, "9.3.1.2", "a PUBLISH has exactly one tuple" }
    let tuple = needed(&presence.tuples[0].id, "9.3.1.2", "tuple/@id")?;
    Ok((standings, tuple))
}

pub(super) fn of_a_user(it: &mut Reading<'_>) -> Result<Procedure> {
    fn uris<State>(all: Vec<Standing<State>>) -> Vec<Uri> {
        all.into_iter().map(|one| one.uri).collect()
    }
    let (all, client_id) = published(it)?;
    ensure! { all.subject.is_some(), "9.3.1.2", "one PUBLISH sets both affiliations and functional aliases" }
    Ok(match all.subject {
        Some(Subject::Affiliations) => Affiliation {
            user: all.entity,
            client_id: client_id.into(),
            groups: uris(all.affiliations),
            publish_id: all.publish_id,
        },
        _ => AliasActivation {
            user: all.entity,
            client_id: client_id.into(),
            aliases: uris(all.aliases),
            take_over: all.take_over,
            publish_id: all.publish_id,
        },
    })
}

pub(super) fn to_an_owner(it: &mut Reading<'_>) -> Result<Procedure> {
    let user = needed(&it.params.calling_user_id, "9.2.2.3.3", "the calling user")?;
    let (mut all, tuple) = published(it)?;
    // 9A.3.1.2 has the alias in the tuple, and a client in `user`.
    for one in all
        .aliases
        .iter_mut()
        .filter(|one| tuple == all.entity && !sip::is_sip_uri(one.user.as_str()))
    {
        one.client_id = Some(std::mem::replace(&mut one.user, user.clone()).into());
    }
    let holders = all.aliases.iter().map(|one| &one.user);
    let mut named =
        holders.chain(Some(&tuple).filter(|&id| *id != all.entity || !all.affiliations.is_empty()));
    ensure! { named.all(|named| is_same(named, &user)), "9.2.2.3.3 step 8",
    "the tuple is not that of mcptt-calling-user-id" }
    let standings = Box::new(all);
    Ok(Publication { user, standings })
}

/// The ID of the one tuple that a filter selects.
fn selected(filters: &FilterSet) -> Option<Uri> {
    let wanted = filters.filters.iter().flat_map(|filter| &filter.what);
    wanted.flat_map(|what| &what.includes).find_map(|selector| {
        let quoted = selector.expression.trim().strip_prefix(TUPLE_SELECTOR)?;
        Some(quoted.strip_suffix(']')?.trim_matches(['"', '\'']).into())
    })
}

pub(super) fn subscription(it: &mut Reading<'_>) -> Result<Procedure> {
    let target = it.request_uri("9.2.1.3 and 10.1.3.2")?;
    let filters = it.body.get::<FilterSet>();
    let only = filters.and_then(selected);
    let bindings = filters.and_then(|filters| filters.bindings.as_ref());
    let mut bindings = bindings.iter().flat_map(|all| &all.bindings);
    let is_of_aliases = bindings.any(|binding| binding.urn == FILTER_OF_ALIASES.1)
        || it.params.request_type == Some(RequestType::FunctionalAliasStatusDetermination);
    // A client's ID is a URN (4.10).
    let user = only.as_ref().filter(|id| sip::is_sip_uri(id.as_str()));
    let is_resolution = is_of_aliases && user == Some(&target);
    let is_the_callers = is_resolution || user == it.params.calling_user_id.as_ref();
    ensure! { user.is_none() || (it.role != Role::Originating && is_the_callers), "9.2.2.3.4",
    "only a server may ask an owner about a user, and only about mcptt-calling-user-id" => with_status(403) }
    let topic = match (user, is_of_aliases) {
        _ if it.is_for("conference") => Topic::Participants(target.clone()),
        _ if it.is_for("poc-settings") => Topic::Settings,
        _ if is_resolution => Topic::AliasHolders(target.clone()),
        (Some(_), true) => Topic::AliasHolder(target.clone()),
        (Some(_), false) => Topic::GroupMember(target.clone()),
        (None, true) => Topic::Aliases,
        (None, false) if filters.is_some() && only.is_none() => Topic::GroupData(target.clone()),
        (None, false) => Topic::Affiliations,
    };
    Ok(Subscription {
        topic,
        target,
        only,
    })
}

/// Presence as any IMS has it (RFC 3863).
fn is_ordinary(presence: &Presence) -> bool {
    Standings::kinds(presence) == (false, false)
        && presence.tuples.iter().any(|it| it.status.basic.is_some())
}

/// A client has nothing to notify its server of.
pub(super) fn notification(it: &mut Reading<'_>) -> Result<Procedure> {
    let conference = it.body.get::<ConferenceInfo>();
    match (conference, it.body.get(), it.body.get::<PocSettings>()) {
        _ if it.role == Role::Originating || it.gravest > Priority::Normal => it.other(),
        (Some(conference), ..) => Ok(ConferenceNotification(Box::new(conference.clone()))),
        (_, Some(presence), _) if !is_ordinary(presence) => {
            Ok(PresenceNotification(Box::new(Standings::read(presence)?)))
        }
        (.., Some(all)) => Ok(SettingsNotification(all.entities.clone())),
        _ => it.other(),
    }
}
