//! Who is in a call: the conference event package (TS 24.379 10.1.3, RFC 4575).

use std::collections::{BTreeMap, BTreeSet};

use super::rule::{broken, needed};
use crate::Body;
use crate::error::{Error, ErrorKind, Result};
use crate::model::conference::{Endpoint, EndpointStatus, State, User, Users};
use crate::model::{ConferenceInfo, Uri};

/// One user in a call, or on the way into or out of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attendee {
    /// The MCPTT ID.
    pub user: Uri,
    /// The state of the user's session.
    pub status: EndpointStatus,
    /// The alias that the user has bound to the group. A NOTIFY shows it in clear.
    pub alias: Option<Uri>,
}

impl Attendee {
    /// One with no alias.
    pub fn new(user: impl Into<Uri>, status: EndpointStatus) -> Self {
        Self {
            user: user.into(),
            status,
            alias: None,
        }
    }
}

pub(super) fn conference_info(
    group: &Uri,
    version: u32,
    attendees: impl IntoIterator<Item = Attendee>,
) -> ConferenceInfo {
    let mut seen = BTreeSet::new();
    let attendees = attendees
        .into_iter()
        .filter(|attendee| seen.insert(attendee.user.clone()));
    let users = attendees.enumerate().map(
        |(
            at,
            Attendee {
                user,
                status,
                alias,
            },
        )| {
            // 6.3.3.4 demands the attribute, which has no encrypted form, so it names nobody.
            let entity = Some(format!("sip:endpoint-{}@anonymous.invalid", at + 1).into());
            let endpoint = Endpoint {
                entity,
                status: Some(status),
                functional_alias: alias,
                ..Endpoint::default()
            };
            User {
                entity: Some(user),
                endpoints: vec![endpoint],
                ..User::default()
            }
        },
    );
    let users = Some(Users {
        users: users.collect(),
        ..Users::default()
    });
    ConferenceInfo {
        state: Some(State::Full),
        version: Some(version),
        users,
        ..ConferenceInfo::new(group)
    }
}

/// Who is in a call, kept up to date from the full and partial NOTIFYs of one subscription (RFC 4575 section 4.6).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Roster {
    version: Option<u32>,
    users: BTreeMap<Uri, BTreeMap<Option<Uri>, Latest>>,
}

/// An endpoint's status and alias.
type Latest = (Option<EndpointStatus>, Option<Uri>);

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
                    .filter(|_| is_partial(&endpoint.state));
                let (status, alias) = earlier.unwrap_or_default();
                if endpoint.state != Some(State::Deleted) {
                    let latest = (
                        endpoint.status.clone().or(status),
                        endpoint.functional_alias.clone().or(alias),
                    );
                    endpoints.insert(endpoint.entity.clone(), latest);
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
        let has_joined =
            |endpoints: &BTreeMap<_, _>| endpoints.is_empty() || endpoints.values().any(is_in);
        self.users
            .iter()
            .filter(move |(_, endpoints)| has_joined(endpoints))
            .map(|(user, _)| user)
    }

    /// Every user, each by an endpoint that is in the call if there is one.
    pub fn attendees(&self) -> impl Iterator<Item = Attendee> {
        self.users.iter().map(|(user, endpoints)| {
            let (status, alias) = endpoints
                .values()
                .max_by_key(|latest| is_in(latest))
                .cloned()
                .unwrap_or_default();
            Attendee {
                alias,
                ..Attendee::new(user, status.unwrap_or(EndpointStatus::Connected))
            }
        })
    }
}

fn is_in((status, _): &Latest) -> bool {
    use EndpointStatus::{Connected, MutedViaFocus, OnHold};
    matches!(status, None | Some(Connected | OnHold | MutedViaFocus))
}
