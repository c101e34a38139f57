//! The NOTIFYs for affiliation, functional aliases and a call's participants: written by a server, read by a client.

use std::collections::BTreeMap;

use super::client::Client;
use super::outgoing::Request;
use super::rule::{broken, needed};
use crate::Body;
use crate::error::{Error, ErrorKind, Result};
use crate::model::conference::{Endpoint, EndpointStatus, State, User, Users};
use crate::model::pidf::{
    Affiliation, AffiliationStatus, AliasStatus, FunctionalAlias, Status, Tuple,
};
use crate::model::{ConferenceInfo, Presence, Uri};
use crate::sip::is_same_uri;

impl Request {
    /// A NOTIFY with all of a user's affiliations, each as client ID, group and status (TS 24.379 9.3.1).
    ///
    /// `publish_id` is that of the PUBLISH that has caused it. `Subscription-State` is your stack's.
    pub fn notify_affiliations(
        user: &Uri,
        affiliations: &[(&str, &Uri, AffiliationStatus)],
        publish_id: Option<&str>,
    ) -> Self {
        let mut by_client = BTreeMap::<_, Status>::new();
        for (client_id, group, status) in affiliations {
            let affiliation = Affiliation {
                group: Some((*group).clone()),
                status: Some(status.clone()),
                ..Affiliation::default()
            };
            by_client
                .entry(*client_id)
                .or_default()
                .affiliations
                .push(affiliation);
        }
        let tuples = by_client.into_iter().map(|(client_id, status)| Tuple {
            status,
            ..Tuple::new(client_id)
        });
        let presence = Presence {
            tuples: tuples.collect(),
            p_id: publish_id.map(Into::into),
            ..Presence::new(user)
        };
        Self::bare("NOTIFY", Body::new().with(presence)).with_header("Event", "presence")
    }

    /// A NOTIFY with all of a user's functional aliases (9A.3.1), for the client with this ID.
    pub fn notify_aliases(
        user: &Uri,
        client_id: &str,
        aliases: &[(&Uri, AliasStatus)],
        publish_id: Option<&str>,
    ) -> Self {
        let aliases = aliases.iter().map(|(alias, status)| FunctionalAlias {
            alias: Some((*alias).clone()),
            status: Some(status.clone()),
            ..FunctionalAlias::default()
        });
        let status = Status {
            functional_aliases: aliases.collect(),
            ..Status::default()
        };
        let tuples = vec![Tuple {
            status,
            ..Tuple::new(client_id)
        }];
        let presence = Presence {
            tuples,
            p_id_fa: publish_id.map(Into::into),
            ..Presence::new(user)
        };
        Self::bare("NOTIFY", Body::new().with(presence)).with_header("Event", "presence")
    }

    /// A NOTIFY to `subscriber` with everyone in the call of `group` (RFC 4575). `version` rises by one with each.
    pub fn notify_participants(
        subscriber: &Uri,
        group: &Uri,
        version: u32,
        users: &[(&Uri, EndpointStatus)],
    ) -> Self {
        let user = |(user, status): &(&Uri, EndpointStatus)| {
            // An endpoint's own URI has no encrypted form, so it is left out.
            let endpoint = Endpoint {
                status: Some(status.clone()),
                ..Endpoint::default()
            };
            User {
                entity: Some((*user).clone()),
                endpoints: vec![endpoint],
                ..User::default()
            }
        };
        let users = Some(Users {
            users: users.iter().map(user).collect(),
            ..Users::default()
        });
        let mut request = Self::bare("NOTIFY", Body::new()).with_header("Event", "conference");
        let params = request.params();
        (params.request_uri, params.calling_group_id) =
            (Some(subscriber.clone()), Some(group.clone()));
        request.body.push(ConferenceInfo {
            state: Some(State::Full),
            version: Some(version),
            users,
            ..ConferenceInfo::new(group)
        });
        request
    }
}

impl Client {
    /// The groups that a NOTIFY lists for this client, each with its status if it has one.
    ///
    /// # Errors
    /// If the body has no presence document about this user, or an affiliation names no group.
    pub fn affiliations(&self, notify: &Body) -> Result<Vec<(Uri, Option<AffiliationStatus>)>> {
        let is_own = |tuple: &&Tuple| {
            tuple
                .id
                .as_ref()
                .is_some_and(|id| id.as_str().eq_ignore_ascii_case(&self.client_id))
        };
        let listed = self
            .tuples(notify)?
            .iter()
            .filter(is_own)
            .flat_map(|tuple| &tuple.status.affiliations);
        listed
            .map(|found| {
                Ok((
                    needed(found.group.as_ref(), "9.3.1.2", "affiliation/@group")?,
                    found.status.clone(),
                ))
            })
            .collect()
    }

    /// The functional aliases that a NOTIFY lists for this user, each with its status if it has one.
    ///
    /// # Errors
    /// If the body has no presence document about this user, or an alias has no URI.
    pub fn aliases(&self, notify: &Body) -> Result<Vec<(Uri, Option<AliasStatus>)>> {
        let listed = self
            .tuples(notify)?
            .iter()
            .flat_map(|tuple| &tuple.status.functional_aliases);
        listed
            .map(|found| {
                Ok((
                    needed(found.alias.as_ref(), "9A.3.1.2", "functionalAliasID")?,
                    found.status.clone(),
                ))
            })
            .collect()
    }

    fn tuples<'b>(&self, notify: &'b Body) -> Result<&'b [Tuple]> {
        let is_own = |presence: &&Presence| {
            presence
                .entity
                .as_ref()
                .is_some_and(|entity| is_same_uri(entity.as_str(), self.user.as_str()))
        };
        let presence = notify
            .flattened()
            .filter_map(|part| part.get())
            .find(is_own);
        Ok(&presence
            .ok_or_else(|| {
                broken(
                    "9.3.1.2",
                    "the NOTIFY has no presence document about this user",
                )
            })?
            .tuples)
    }
}

/// Who is in a call, kept up to date from the full and partial NOTIFYs of one subscription (RFC 4575 section 4.6).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Roster {
    version: Option<u32>,
    /// The status of each user's endpoints, by their URIs.
    users: BTreeMap<Uri, BTreeMap<Option<Uri>, Option<EndpointStatus>>>,
}

impl Roster {
    /// Takes in a NOTIFY. One that is older than the last changes nothing.
    ///
    /// # Errors
    /// If the body has no conference document, a user in it has no identity, or an earlier NOTIFY was
    /// missed, which needs a new SUBSCRIBE. The roster is then as it was.
    pub fn update(&mut self, notify: &Body) -> Result<()> {
        let info: &ConferenceInfo = notify
            .get()
            .ok_or_else(|| broken("10.1.3", "the NOTIFY has no conference document"))?;
        if info
            .version
            .zip(self.version)
            .is_some_and(|(new, last)| new <= last)
        {
            return Ok(());
        }
        let is_partial = |state: &Option<State>| *state == Some(State::Partial);
        if is_partial(&info.state)
            && self
                .version
                .and_then(|last| last.checked_add(1))
                .is_none_or(|next| info.version != Some(next))
        {
            return Err(Error::new(
                ErrorKind::Procedure,
                "RFC 4575 section 4.6: a NOTIFY before this partial one was missed",
            ));
        }
        let keeps_users = is_partial(&info.state)
            && info
                .users
                .as_ref()
                .is_none_or(|users| is_partial(&users.state));
        let mut users = if keeps_users {
            self.users.clone()
        } else {
            BTreeMap::new()
        };
        for user in info.users.iter().flat_map(|users| &users.users) {
            let entity = needed(user.entity.as_ref(), "10.1.3", "user/@entity")?;
            let mut endpoints = users
                .remove(&entity)
                .filter(|_| is_partial(&user.state))
                .unwrap_or_default();
            for endpoint in &user.endpoints {
                let earlier = endpoints
                    .remove(&endpoint.entity)
                    .flatten()
                    .filter(|_| is_partial(&endpoint.state));
                if endpoint.state != Some(State::Deleted) {
                    endpoints.insert(endpoint.entity.clone(), endpoint.status.clone().or(earlier));
                }
            }
            let has_lost_the_last = endpoints.is_empty() && !user.endpoints.is_empty();
            if user.state != Some(State::Deleted) && !has_lost_the_last {
                users.insert(entity, endpoints);
            }
        }
        *self = Self {
            version: info.version,
            users,
        };
        Ok(())
    }

    /// The users who are in the call: all but those who are still being called, or have left.
    pub fn participants(&self) -> impl Iterator<Item = &Uri> {
        use EndpointStatus::{Connected, MutedViaFocus, OnHold};
        let is_in = |status: &Option<EndpointStatus>| {
            matches!(status, None | Some(Connected | OnHold | MutedViaFocus))
        };
        self.users
            .iter()
            .filter(move |(_, endpoints)| endpoints.is_empty() || endpoints.values().any(is_in))
            .map(|(user, _)| user)
    }
}
