//! Who is in a call: the conference event package (TS 24.379 10.1.3, RFC 4575).

use std::collections::{BTreeMap, BTreeSet};

use super::prelude::*;
use crate::model::conference::{Endpoint, EndpointStatus, State, User, Users};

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
    let mut users = Vec::new();
    for attendee in attendees {
        if !seen.insert(attendee.user.clone()) {
            continue;
        }
        let endpoint = Endpoint {
            // 6.3.3.4 demands the attribute, which has no encrypted form, so it names nobody.
            entity: Some(format!("sip:endpoint-{}@anonymous.invalid", seen.len()).into()),
            status: Some(attendee.status),
            functional_alias: attendee.alias,
            ..Endpoint::default()
        };
        users.push(User {
            entity: Some(attendee.user),
            endpoints: vec![endpoint],
            ..User::default()
        });
    }
    let users = Some(Users {
        users,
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
        let missing = || broken("10.1.3", "the NOTIFY has no conference document");
        let info: &ConferenceInfo = notify.get().ok_or_else(missing)?;
        let versions = info.version.zip(self.version);
        if versions.is_some_and(|(new, last)| new <= last) {
            return Ok(());
        }
        let is_partial = |state: &Option<State>| *state == Some(State::Partial);
        if is_partial(&info.state) && versions.is_none_or(|(new, last)| new - last != 1) {
            let cause = "RFC 4575 section 4.6: a NOTIFY before this partial one was missed";
            return Err(Error::new(ErrorKind::Procedure, cause));
        }
        let mut users = BTreeMap::new();
        if is_partial(&info.state) && info.users.iter().all(|users| is_partial(&users.state)) {
            users.clone_from(&self.users);
        }
        for user in info.users.iter().flat_map(|users| &users.users) {
            let entity = needed(&user.entity, "10.1.3", "user/@entity")?;
            let earlier = users.remove(&entity).filter(|_| is_partial(&user.state));
            let mut endpoints = earlier.unwrap_or_default();
            for endpoint in &user.endpoints {
                let earlier = endpoints.remove(&endpoint.entity);
                let earlier = earlier.filter(|_| is_partial(&endpoint.state));
                let (status, alias) = earlier.unwrap_or_default();
                let status = endpoint.status.clone().or(status);
                let alias = endpoint.functional_alias.clone().or(alias);
                if endpoint.state != Some(State::Deleted) {
                    endpoints.insert(endpoint.entity.clone(), (status, alias));
                }
            }
            let has_lost_the_last = endpoints.is_empty() && !user.endpoints.is_empty();
            if user.state != Some(State::Deleted) && !has_lost_the_last {
                users.insert(entity, endpoints);
            }
        }
        self.version = info.version;
        self.users = users;
        Ok(())
    }

    /// The users who are in the call: all but those who are still being called, or have left.
    pub fn participants(&self) -> impl Iterator<Item = &Uri> {
        let users = self.users.iter();
        let joined = users.filter(|(_, all)| all.is_empty() || all.values().any(is_in));
        joined.map(|(user, _)| user)
    }

    /// Every user, each by an endpoint that is in the call if there is one.
    pub fn attendees(&self) -> impl Iterator<Item = Attendee> {
        self.users.iter().map(|(user, endpoints)| {
            let best = endpoints.values().max_by_key(|latest| is_in(latest));
            let (status, alias) = best.cloned().unwrap_or_default();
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
