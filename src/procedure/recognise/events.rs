//! The readers of REGISTER, PUBLISH, SUBSCRIBE and NOTIFY.

use super::reading::{Reading, params_of};
use crate::Part;
use crate::error::Result;
use crate::model::mcptt_info::RequestType;
use crate::model::{ConferenceInfo, FilterSet, McpttInfo, PocSettings, Presence, Uri};
use crate::procedure::role::Role;
use crate::procedure::rule::{broken, needed};
use crate::procedure::terms::{Procedure, Standings, Subject, Topic};
use crate::sip::{Fields, is_same_uri, is_sip_uri};

/// The prefixes and namespaces that a filter binds (9.3.2.2, 9A.3.2.2), and the start of its selector for one tuple.
pub(in crate::procedure) const FILTER_OF_GROUPS: (&str, &str) =
    ("mcpttPI10", "urn:3gpp:ns:mcpttPresInfo:1.0");
pub(in crate::procedure) const FILTER_OF_ALIASES: (&str, &str) =
    ("mcpttPIFA10", "urn:3gpp:ns:mcpttPresInfoFA:1.0");
pub(in crate::procedure) const TUPLE_SELECTOR: &str = "//pidf:presence/pidf:tuple[@id=";

pub(super) fn is_for(headers: &Fields, package: &str) -> bool {
    headers
        .values("Event")
        .next()
        .is_some_and(|event| event.head() == package)
}

/// The client's request may be inside a third-party REGISTER.
pub(super) fn authorisation(it: &mut Reading<'_>) -> Result<Procedure> {
    let mut candidates = std::iter::once(it.body)
        .chain(it.body.parts().iter().filter_map(Part::body))
        .map(params_of);
    let Some((params, token)) =
        candidates.find_map(|params| Some((params, params.access_token.clone()?)))
    else {
        return it.other();
    };
    if let (Some(user), Some(profile)) = (
        params.request_uri.clone(),
        &params.selected_user_profile_index,
    ) {
        return Ok(Procedure::MigrationAuthorisation {
            token,
            user,
            profile: profile.index,
        });
    }
    let settings = it
        .body
        .get::<PocSettings>()
        .and_then(|settings| settings.entities.first());
    Ok(Procedure::ServiceAuthorisation {
        token,
        client_id: needed(params.client_id.as_ref(), "7.2", "mcptt-client-id")?,
        settings: settings.cloned().map(Box::new),
    })
}

pub(super) fn is_log_off(it: &Reading<'_>) -> bool {
    is_for(it.headers, "poc-settings") && it.headers.seconds("Expires") == Some(0)
}

pub(super) fn settings(it: &mut Reading<'_>) -> Result<Procedure> {
    let [settings] = &it.document::<PocSettings>("7.2.3")?.entities[..] else {
        return Err(broken(
            "7.2.3 step 4",
            "a client's settings have exactly one entity",
        ));
    };
    Ok(Procedure::Settings {
        user: it.request_uri("7.3.4")?,
        settings: Box::new(settings.clone()),
    })
}

/// The document of a PUBLISH, which must be about its request URI (9.2.2.3.3 step 7).
fn published(it: &Reading<'_>) -> Result<(Standings, Uri)> {
    let presence: &Presence = it.document("9.3.1.2")?;
    let standings = Standings::read(presence)?;
    if it
        .group()?
        .is_some_and(|target| !is_same_uri(target.as_str(), standings.entity.as_str()))
    {
        return Err(broken(
            "9.2.2.2.3",
            "the request has two targets: presence/@entity is not its request URI",
        ));
    }
    match &presence.tuples[..] {
        [tuple] => Ok((
            standings,
            needed(tuple.id.as_ref(), "9.3.1.2", "tuple/@id")?,
        )),
        _ => Err(broken("9.3.1.2", "a PUBLISH has exactly one tuple")),
    }
}

pub(super) fn is_of_a_user(it: &Reading<'_>) -> bool {
    let is_ours = |presence: &Presence| Standings::kinds(presence) != (false, false);
    let is_of_a_user = |presence| {
        matches!(
            Standings::subject(presence),
            None | Some(Subject::Affiliations | Subject::Aliases)
        )
    };
    it.body
        .get()
        .is_some_and(|presence| is_ours(presence) && is_of_a_user(presence))
}

pub(super) fn of_a_user(it: &mut Reading<'_>) -> Result<Procedure> {
    let (standings, client_id) = published(it)?;
    let Standings {
        subject,
        entity: user,
        affiliations,
        aliases,
        take_over,
        ..
    } = standings;
    let client_id = client_id.into();
    let groups = affiliations.into_iter().map(|one| one.uri).collect();
    let aliases = aliases.into_iter().map(|one| one.uri).collect();
    match subject {
        Some(Subject::Affiliations) => Ok(Procedure::Affiliation {
            user,
            client_id,
            groups,
        }),
        Some(_) => Ok(Procedure::AliasActivation {
            user,
            client_id,
            aliases,
            take_over,
        }),
        None => Err(broken(
            "9.3.1.2 and 9A.3.1.2",
            "one PUBLISH sets both affiliations and functional aliases",
        )),
    }
}

pub(super) fn to_an_owner(it: &mut Reading<'_>) -> Result<Procedure> {
    let user = needed(
        it.params.calling_user_id.as_ref(),
        "9.2.2.3.3",
        "mcptt-calling-user-id",
    )?;
    let (standings, tuple) = published(it)?;
    let mut named = standings
        .affiliations
        .iter()
        .map(|one| &one.user)
        .chain(standings.aliases.iter().map(|one| &one.user));
    let is_the_user = |other: &Uri| is_same_uri(other.as_str(), user.as_str());
    if !(is_the_user(&tuple) || tuple == standings.entity) || !named.all(is_the_user) {
        return Err(broken(
            "9.2.2.3.3 step 8",
            "the tuple is not that of mcptt-calling-user-id",
        ));
    }
    Ok(Procedure::Publication {
        user,
        standings: Box::new(standings),
    })
}

/// A SUBSCRIBE that refreshes or ends a subscription has no body.
pub(super) fn names_a_topic(it: &Reading<'_>) -> bool {
    it.body.get::<McpttInfo>().is_some()
        && ["presence", "conference", "poc-settings"]
            .iter()
            .any(|event| is_for(it.headers, event))
}

pub(super) fn subscription(it: &mut Reading<'_>) -> Result<Procedure> {
    let target = it.request_uri("9.2.1.3 and 10.1.3.2")?;
    let filter = it.body.get::<FilterSet>();
    let selectors = filter
        .iter()
        .flat_map(|set| &set.filters)
        .flat_map(|filter| &filter.what)
        .flat_map(|what| &what.includes);
    let only = selectors
        .filter_map(|selector| {
            selector
                .expression
                .trim()
                .strip_prefix(TUPLE_SELECTOR)?
                .strip_suffix(']')
        })
        .next();
    let only = only.map(|id| Uri::from(id.trim_matches(['"', '\''])));
    let mut bindings = filter
        .iter()
        .flat_map(|set| &set.bindings)
        .flat_map(|all| &all.bindings);
    let is_of_aliases = it.params.request_type
        == Some(RequestType::FunctionalAliasStatusDetermination)
        || bindings.any(|binding| binding.urn == FILTER_OF_ALIASES.1);
    let topic = match only.as_ref().filter(|id| is_sip_uri(id.as_str())) {
        _ if is_for(it.headers, "conference") => Topic::Participants(target.clone()),
        _ if is_for(it.headers, "poc-settings") => Topic::Settings,
        Some(_) if it.role == Role::Originating => {
            return Err(
                broken("9.2.2.2.7", "only a server may ask an owner about a user").with_status(403),
            );
        }
        Some(id) if is_of_aliases && *id == target => Topic::AliasHolders(target.clone()),
        Some(id) if Some(id) != it.params.calling_user_id.as_ref() => {
            return Err(broken(
                "9.2.2.3.4",
                "the filter names another user than mcptt-calling-user-id",
            )
            .with_status(403));
        }
        Some(_) if is_of_aliases => Topic::AliasHolder(target.clone()),
        Some(_) => Topic::GroupMember(target.clone()),
        None if is_of_aliases => Topic::Aliases,
        None if filter.is_some() && only.is_none() => Topic::GroupData(target.clone()),
        None => Topic::Affiliations,
    };
    Ok(Procedure::Subscription {
        topic,
        target,
        only,
    })
}

/// A client has nothing to notify its server of.
pub(super) fn notification(it: &mut Reading<'_>) -> Result<Procedure> {
    match (
        it.body.get::<ConferenceInfo>(),
        it.body.get::<Presence>(),
        it.body.get::<PocSettings>(),
    ) {
        _ if it.role == Role::Originating || it.body.priority() > Some(Default::default()) => {
            it.other()
        }
        (Some(conference), ..) => Ok(Procedure::ConferenceNotification(Box::new(
            conference.clone(),
        ))),
        (_, Some(presence), _) => Ok(Procedure::PresenceNotification(Box::new(Standings::read(
            presence,
        )?))),
        (.., Some(settings)) => Ok(Procedure::SettingsNotification(settings.entities.clone())),
        _ => it.other(),
    }
}
