//! The presence documents of affiliations and functional aliases (TS 24.379 9.3.1, 9A.3.1), as one type.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::model::pidf::{
    AdditionalData, Affiliation, AffiliationStatus, AliasStatus, FunctionalAlias, GroupStatus,
    MemberAlias, Status, Tuple,
};
use crate::model::{DateTime, Presence, Uri};
use crate::procedure::rule::needed;
use crate::sip::is_sip_uri;

/// What a presence document is about. Each has its own layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// One user's affiliations.
    Affiliations,
    /// One user's functional aliases.
    Aliases,
    /// A group: its affiliated users, and its dynamic data.
    Group,
    /// An alias, for the users that a server serves.
    Alias,
    /// An alias, with all who have it active, as its resolution is answered (9A.2.2.3.8).
    AliasHolders,
}

/// One user's affiliation to a group, or use of an alias.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing<State> {
    /// The user.
    pub user: Uri,
    /// The user's client, if it is named.
    pub client_id: Option<String>,
    /// The group or the alias.
    pub uri: Uri,
    /// How far it has got. A PUBLISH does not say.
    pub status: Option<State>,
    /// When it ends. A PUBLISH does not say.
    pub expires: Option<DateTime>,
}

impl<State> Standing<State> {
    /// One with no status and no end.
    pub fn new(user: impl Into<Uri>, client_id: impl Into<String>, uri: impl Into<Uri>) -> Self {
        Self {
            user: user.into(),
            client_id: Some(client_id.into()),
            uri: uri.into(),
            status: None,
            expires: None,
        }
    }

    /// Sets the status.
    #[must_use]
    pub fn with_status(self, status: State) -> Self {
        Self {
            status: Some(status),
            ..self
        }
    }
}

/// Who is affiliated to what, and who has which alias.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standings {
    /// `None` if the document does not show it: it is empty, or has both kinds. The subscription then says.
    pub subject: Option<Subject>,
    /// The user, the group or the alias that it is about.
    pub entity: Uri,
    /// The affiliations.
    pub affiliations: Vec<Standing<AffiliationStatus>>,
    /// The aliases.
    pub aliases: Vec<Standing<AliasStatus>>,
    /// The `p-id` or `p-id-fa` of a PUBLISH, which comes back in the NOTIFY that it causes.
    pub publish_id: Option<String>,
    /// The user asks to take an alias over from another.
    pub take_over: bool,
    /// A group's emergency or imminent peril.
    pub group_status: Option<GroupStatus>,
    /// The rest of a group's dynamic data.
    pub additional_data: Option<AdditionalData>,
}

impl Standings {
    /// An empty one about this user, group or alias.
    pub fn new(subject: Subject, entity: impl Into<Uri>) -> Self {
        Self {
            subject: Some(subject),
            entity: entity.into(),
            affiliations: Vec::new(),
            aliases: Vec::new(),
            publish_id: None,
            take_over: false,
            group_status: None,
            additional_data: None,
        }
    }

    pub(in crate::procedure) fn read(presence: &Presence) -> Result<Self> {
        let entity = needed(presence.entity.as_ref(), "9.3.1.2", "presence/@entity")?;
        let mut all = Self::new(Subject::Affiliations, &entity);
        all.subject = Self::subject(presence);
        all.publish_id = presence.p_id.clone().or(presence.p_id_fa.clone());
        all.group_status.clone_from(&presence.group_status);
        all.additional_data.clone_from(&presence.additional_data);
        for tuple in &presence.tuples {
            let id = needed(tuple.id.as_ref(), "9.3.1.2", "tuple/@id")?;
            all.take_over |= tuple.status.take_over == Some(true);
            for found in &tuple.status.affiliations {
                let standing = match (&found.client, all.subject) {
                    (Some(client), Some(Subject::Group)) => Standing::new(&id, client, &entity),
                    _ => Standing::new(
                        &entity,
                        &id,
                        needed(found.group.as_ref(), "9.3.1.2", "affiliation/@group")?,
                    ),
                };
                all.affiliations.push(Standing {
                    status: found.status.clone(),
                    expires: found.expires.clone(),
                    ..standing
                });
            }
            for found in &tuple.status.functional_aliases {
                let alias = || {
                    needed(
                        found.alias.as_ref(),
                        "9A.3.1.2",
                        "functionalAlias/@functionalAliasID",
                    )
                };
                let (user, client_id, uri) = match (all.subject, &found.user) {
                    (Some(Subject::AliasHolders), Some(user)) => (user, None, entity.clone()),
                    (Some(Subject::Alias), client) => (
                        &id,
                        client.as_ref().filter(|&client| *client != id),
                        entity.clone(),
                    ),
                    (Some(Subject::Group), _) => (&id, None, alias()?),
                    _ => (&entity, Some(&id), alias()?),
                };
                let client_id = client_id.map(String::from);
                all.aliases.push(Standing {
                    user: user.clone(),
                    client_id,
                    uri,
                    status: found.status.clone(),
                    expires: found.expires.clone(),
                });
            }
            // A group's document has its members' aliases in the namespace of affiliation.
            for found in &tuple.status.member_aliases {
                let uri = needed(
                    found.alias.as_ref(),
                    "9.3.1.2",
                    "functionalAlias/@functionalAliasID",
                )?;
                all.aliases.push(Standing {
                    user: id.clone(),
                    client_id: None,
                    uri,
                    status: None,
                    expires: found.expires.clone(),
                });
            }
        }
        Ok(all)
    }

    /// `present` is the ID of a tuple that is written even if it is empty.
    pub(in crate::procedure) fn write(&self, present: Option<&str>) -> Presence {
        use Subject::*;
        let mut tuples =
            BTreeMap::<&str, Status>::from_iter(present.map(|id| (id, Status::default())));
        for one in &self.affiliations {
            let client = one.client_id.as_deref().unwrap_or_default();
            let mut written = Affiliation {
                status: one.status.clone(),
                expires: one.expires.clone(),
                ..Affiliation::default()
            };
            let id = if self.subject == Some(Group) {
                written.client = Some(client.into());
                one.user.as_str()
            } else {
                written.group = Some(one.uri.clone());
                client
            };
            tuples.entry(id).or_default().affiliations.push(written);
        }
        for one in &self.aliases {
            let client = one.client_id.as_deref();
            let (id, alias, user) = match self.subject {
                Some(Group) => (one.user.as_str(), Some(one.uri.clone()), None),
                Some(Alias) => (
                    one.user.as_str(),
                    None,
                    Some(client.map_or(one.user.clone(), Uri::from)),
                ),
                Some(AliasHolders) => (self.entity.as_str(), None, Some(one.user.clone())),
                _ => (client.unwrap_or_default(), Some(one.uri.clone()), None),
            };
            let status = tuples.entry(id).or_default();
            let expires = one.expires.clone();
            if self.subject == Some(Group) {
                status.member_aliases.push(MemberAlias {
                    alias,
                    expires,
                    ..Default::default()
                });
            } else {
                status.functional_aliases.push(FunctionalAlias {
                    alias,
                    user,
                    status: one.status.clone(),
                    expires,
                    ..Default::default()
                });
            }
        }
        let take_over = self.take_over.then_some(true);
        let tuple = |(id, status)| Tuple {
            status: Status {
                take_over,
                ..status
            },
            ..Tuple::new(id)
        };
        let is_of_aliases = matches!(self.subject, Some(Aliases | Alias | AliasHolders));
        Presence {
            tuples: tuples.into_iter().map(tuple).collect(),
            p_id: self.publish_id.clone().filter(|_| !is_of_aliases),
            p_id_fa: self.publish_id.clone().filter(|_| is_of_aliases),
            group_status: self.group_status.clone(),
            additional_data: self.additional_data.clone(),
            ..Presence::new(&self.entity)
        }
    }

    /// Whether it has anything of affiliation, and anything of aliases.
    pub(in crate::procedure) fn kinds(presence: &Presence) -> (bool, bool) {
        let any = |has: fn(&Status) -> bool| presence.tuples.iter().any(|tuple| has(&tuple.status));
        (
            presence.p_id.is_some() || any(|status| !status.affiliations.is_empty()),
            presence.p_id_fa.is_some() || any(|status| !status.functional_aliases.is_empty()),
        )
    }

    /// A user's document has a tuple for each client, whose ID is a URN (4.10). The others have users in their place.
    pub(in crate::procedure) fn subject(presence: &Presence) -> Option<Subject> {
        let mut ids = presence.tuples.iter().filter_map(|tuple| tuple.id.as_ref());
        let statuses = || presence.tuples.iter().map(|tuple| &tuple.status);
        let lists_users = ids.clone().any(|id| is_sip_uri(id.as_str()));
        let names_clients = statuses()
            .flat_map(|status| &status.affiliations)
            .any(|one| one.client.is_some() && one.group.is_none());
        let names_users = statuses()
            .flat_map(|status| &status.functional_aliases)
            .any(|one| one.user.is_some() && one.alias.is_none());
        match Self::kinds(presence) {
            _ if presence.group_status.is_some() || presence.additional_data.is_some() => {
                Some(Subject::Group)
            }
            (true, _) if names_clients || lists_users => Some(Subject::Group),
            (true, false) => Some(Subject::Affiliations),
            (false, true) if ids.any(|id| Some(id) == presence.entity.as_ref()) => {
                Some(Subject::AliasHolders)
            }
            (false, true) if lists_users || names_users => Some(Subject::Alias),
            (false, true) => Some(Subject::Aliases),
            _ => None,
        }
    }
}
