//! The presence documents of affiliations and functional aliases (TS 24.379 9.3.1, 9A.3.1), as one type.

use std::collections::BTreeMap;

use crate::model::DateTime;
use crate::model::pidf::*;
use crate::procedure::prelude::*;
use Subject::*;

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
        let status = Some(status);
        Self { status, ..self }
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

    pub(crate) fn read(presence: &Presence) -> Result<Self> {
        let entity = needed(&presence.entity, "9.3.1.2", "presence/@entity")?;
        let mut all = Self::new(Affiliations, entity);
        all.subject = Self::subject(presence);
        all.publish_id = presence.p_id.clone().or(presence.p_id_fa.clone());
        all.group_status.clone_from(&presence.group_status);
        all.additional_data.clone_from(&presence.additional_data);
        for Tuple { id, status, .. } in &presence.tuples {
            all.take_over |= status.take_over == Some(true);
            for it in &status.affiliations {
                let found = all.read_one(id, &it.group, &it.client, &it.expires)?;
                let status = it.status.clone();
                all.affiliations.push(Standing { status, ..found });
            }
            for it in &status.functional_aliases {
                let found = all.read_one(id, &it.alias, &it.user, &it.expires)?;
                let status = it.status.clone();
                all.aliases.push(Standing { status, ..found });
            }
            // A group's document has its members' aliases in the namespace of affiliation.
            for it in &status.member_aliases {
                let found = all.read_one(id, &it.alias, &None, &it.expires)?;
                all.aliases.push(found);
            }
        }
        Ok(all)
    }

    /// From the ID of a tuple, and an element's attributes for its group or alias and for its client or user.
    fn read_one<State>(
        &self,
        tuple: &Option<Uri>,
        uri: &Option<Uri>,
        party: &Option<Uri>,
        expires: &Option<DateTime>,
    ) -> Result<Standing<State>> {
        let tuple = needed(tuple, "9.3.1.2", "tuple/@id")?;
        let own = Some(self.entity.clone());
        let (user, client, uri) = match self.subject {
            Some(Group | Alias) => (Some(tuple), party.clone(), uri.clone().or(own)),
            Some(AliasHolders) => (party.clone(), None, own),
            _ => (own, Some(tuple), uri.clone()),
        };
        Ok(Standing {
            client_id: client
                .filter(|it| Some(it) != user.as_ref())
                .map(Into::into),
            user: needed(&user, "9A.3.1.2", "functionalAlias/@user")?,
            uri: needed(&uri, "9.3.1.2", "affiliation/@group or functionalAliasID")?,
            status: None,
            expires: expires.clone(),
        })
    }

    /// The reverse.
    fn place<State>(&self, one: &Standing<State>) -> (Uri, Option<Uri>, Option<Uri>) {
        let user = one.user.clone();
        let client = one.client_id.as_ref().map(Uri::from);
        match self.subject {
            Some(Group | Alias) => (user.clone(), None, client.or(Some(user))),
            Some(AliasHolders) => (self.entity.clone(), None, Some(user)),
            _ => (client.unwrap_or(user), Some(one.uri.clone()), None),
        }
    }

    /// `present` is the ID of a tuple that is written even if it is empty.
    pub(crate) fn write(&self, present: Option<&str>) -> Presence {
        let mut tuples = BTreeMap::from_iter(present.map(|id| (id.into(), Status::default())));
        for one in &self.affiliations {
            let (id, group, client) = self.place(one);
            let written = Affiliation {
                group,
                client,
                status: one.status.clone(),
                expires: one.expires.clone(),
                ..Default::default()
            };
            tuples.entry(id).or_default().affiliations.push(written);
        }
        for one in &self.aliases {
            let (id, alias, user) = self.place(one);
            let tuple = tuples.entry(id).or_default();
            let expires = one.expires.clone();
            if self.subject == Some(Group) {
                tuple.member_aliases.push(MemberAlias {
                    alias: Some(one.uri.clone()),
                    expires,
                    ..Default::default()
                });
            } else {
                tuple.functional_aliases.push(FunctionalAlias {
                    alias,
                    user,
                    status: one.status.clone(),
                    expires,
                    ..Default::default()
                });
            }
        }
        let mut presence = Presence::new(&self.entity);
        for (id, mut status) in tuples {
            status.take_over = self.take_over.then_some(true);
            let tuple = Tuple::new(id);
            presence.tuples.push(Tuple { status, ..tuple });
        }
        match self.subject {
            Some(Aliases | Alias | AliasHolders) => presence.p_id_fa = self.publish_id.clone(),
            _ => presence.p_id = self.publish_id.clone(),
        }
        presence.group_status = self.group_status.clone();
        presence.additional_data = self.additional_data.clone();
        presence
    }

    /// Whether it has anything of affiliation, and anything of aliases.
    pub(crate) fn kinds(presence: &Presence) -> (bool, bool) {
        let any = |has: fn(&Status) -> bool| presence.tuples.iter().any(|it| has(&it.status));
        let of_groups = presence.p_id.is_some() || any(|it| !it.affiliations.is_empty());
        let of_aliases = presence.p_id_fa.is_some() || any(|it| !it.functional_aliases.is_empty());
        (of_groups, of_aliases)
    }

    /// A user's document has a tuple for each client, whose ID is a URN (4.10). The others have users in their place.
    pub(crate) fn subject(presence: &Presence) -> Option<Subject> {
        let names_a_party = |Tuple { id, status, .. }: &Tuple| {
            let mut affiliations = status.affiliations.iter();
            let mut aliases = status.functional_aliases.iter();
            id.as_ref().is_some_and(|id| sip::is_sip_uri(id.as_str()))
                || affiliations.any(|it| it.client.is_some() && it.group.is_none())
                || aliases.any(|it| it.user.is_some() && it.alias.is_none())
        };
        let is_between_servers = presence.tuples.iter().any(names_a_party);
        let is_own_tuple = presence.tuples.iter().any(|it| it.id == presence.entity);
        let has_data = presence.group_status.is_some() || presence.additional_data.is_some();
        match Self::kinds(presence) {
            _ if has_data => Some(Group),
            (true, _) if is_between_servers => Some(Group),
            (true, false) => Some(Affiliations),
            (false, true) if is_own_tuple => Some(AliasHolders),
            (false, true) if is_between_servers => Some(Alias),
            (false, true) => Some(Aliases),
            _ => None,
        }
    }
}
