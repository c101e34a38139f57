//! The builders of REGISTER, PUBLISH and SUBSCRIBE.

use super::draft::Draft;
use crate::model::FilterSet;
use crate::model::poc_settings::{AnswerMode, Entity};
use crate::model::simple_filter::{Binding, Bindings, Filter, Selector};
use crate::procedure::fields::add_accept_contact;
use crate::procedure::outgoing::{FOR_EVER, Message};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{FILTER_OF_ALIASES, FILTER_OF_GROUPS, TUPLE_SELECTOR};
use crate::procedure::terms::{Standings, Topic};
use crate::sip::MIKEY;

/// What 9.3.2.2 lets a subscriber to a group's dynamic data select.
const GROUP_DATA: [&str; 5] = [
    "//pidf:presence/pidf:groupStatus/@pidf:ModifiedBy",
    "//pidf:presence/pidf:additionalData/@pidf:groupBroadcastAlias",
    "//pidf:presence/pidf:additionalData/@pidf:groupRegroupAlias",
    "//pidf:presence/pidf:additionalData/@pidf:groupCallOngoing",
    "//pidf:presence/pidf:tuple/pidf:status/pidf:affiliation/@pidf:client [@pidf:status=\"affiliated\"]",
];

builder! {
    /// A PUBLISH that sets the groups a client is affiliated to (TS 24.379 9.2.1.2).
    AffiliationRequest
}

impl AffiliationRequest {
    setters! { draft:
        /// Sets those of another user's client instead, in mandatory mode.
        of_client(user: impl Into<Uri>, client_id: &str) {
            let user = draft.params().request_uri.insert(user.into()).clone();
            if let Some(presence) = draft.message.body.get_mut::<Presence>() {
                presence.entity = Some(user);
                presence.tuples[0].id = Some(client_id.into());
            }
        }
    }
}

builder! {
    /// A PUBLISH that sets the functional aliases a user has active (TS 24.379 9A.2.1.2).
    AliasActivation
}

impl AliasActivation {
    setters! { draft:
        /// Asks to take an alias over from the user who has it.
        take_over() {
            let presence = draft.message.body.get_mut::<Presence>();
            let tuples = presence.into_iter().flat_map(|presence| &mut presence.tuples);
            tuples.for_each(|tuple| tuple.status.take_over = Some(true))
        }
    }
}

/// `tuple` is the ID of the client or user who publishes. A publication of nothing is removed.
pub(crate) fn of_publication(draft: Draft, all: &Standings, tuple: &str) -> Draft {
    let is_empty = all.affiliations.is_empty() && all.aliases.is_empty();
    let seconds = if is_empty { 0 } else { FOR_EVER }.to_string();
    let draft: Draft = with_params! { draft; request_uri: &all.entity };
    let mut wanted = all.clone();
    // The owner alone says how far each has got, and when it ends (9.2.2.2.6 step 10).
    wanted
        .affiliations
        .iter_mut()
        .for_each(|it| (it.status, it.expires) = (None, None));
    wanted
        .aliases
        .iter_mut()
        .for_each(|it| (it.status, it.expires) = (None, None));
    let draft = draft.with_part(wanted.write(Some(tuple)));
    draft.with_fields([("Event", "presence"), ("Expires", &seconds)])
}

builder! {
    /// A REGISTER or PUBLISH that asks for service authorisation, or sets the service settings (TS 24.379 7.2, 7A.2.1).
    ///
    /// With the feature `mikey`, `Keychain::register` ends it and adds the CSK.
    ServiceAuthorisation
}

impl ServiceAuthorisation {
    setters! { draft:
        /// Adds the MIKEY-SAKKE I_MESSAGE that carries the CSK. Protect the request with that very key (4.8).
        mikey(message: impl Into<Vec<u8>>) {
            draft.message.body.retain(|part| !part.is(MIKEY));
            draft.message.body.push(Part::new(MIKEY, message))
        }
        /// Makes it a PUBLISH with the service settings. They show the client ID, which cannot be encrypted there.
        settings(answer_mode: AnswerMode, user_profile_index: Option<u64>) {
            of_settings(draft, answer_mode, user_profile_index)
        }
        /// Says in the settings whether the client can multiplex media and their control (6.2.10).
        multiplexing(is_supported: bool) {
            draft.attempt(|draft| {
                let missing = || broken("7.2.2 step 6", "multiplexing is among the settings, which are missing");
                let settings = draft.message.body.get_mut::<PocSettings>().ok_or_else(missing)?;
                settings.entities[0].multiplex_support = Some(is_supported);
                Ok(())
            })
        }
    }
}

fn of_settings(draft: &mut Draft, answer_mode: AnswerMode, profile: Option<u64>) {
    let mut entity = Entity::new(draft.params().client_id.clone().unwrap_or_default());
    entity.answer_mode = Some(answer_mode);
    entity.selected_user_profile_index = profile;
    draft.method = Method::Publish;
    let Message { headers, body, .. } = &mut draft.message;
    let mut settings = body.remove::<PocSettings>().unwrap_or_default();
    settings.entities = vec![entity];
    body.push(settings);
    headers.set("Event", "poc-settings");
    headers.set("Expires", FOR_EVER);
}

builder! {
    /// A SUBSCRIBE. It lasts until it is ended.
    Subscription
}

impl Subscription {
    /// `subscriber` is a client's own user, or the user or group for which a server asks.
    pub(crate) fn new(mut draft: Draft, topic: &Topic, subscriber: Option<&Uri>) -> Self {
        use Topic::*;
        let (event, accepted) = match topic {
            Participants(_) => ("conference", ConferenceInfo::MEDIA_TYPE),
            Settings => ("poc-settings", PocSettings::MEDIA_TYPE),
            _ => ("presence", Presence::MEDIA_TYPE),
        };
        draft.params().request_uri = match topic {
            Affiliations | Aliases | Settings => subscriber.cloned(),
            Participants(uri) | GroupData(uri) | GroupMember(uri) => Some(uri.clone()),
            AliasHolder(uri) | AliasHolders(uri) => Some(uri.clone()),
        };
        draft = draft.with_fields([("Event", event), ("Accept", accepted)]);
        let is_fetch = matches!(topic, AliasHolders(_));
        let headers = &mut draft.message.headers;
        headers.set("Expires", if is_fetch { 0 } else { FOR_EVER });
        let user = subscriber.map_or("", Uri::as_str);
        match topic {
            Participants(_) => add_accept_contact(headers),
            Aliases => {
                draft.params().request_type = Some(RequestType::FunctionalAliasStatusDetermination)
            }
            GroupData(_) => set_filter(&mut draft, FILTER_OF_GROUPS, &GROUP_DATA),
            GroupMember(_) => narrow(&mut draft, FILTER_OF_GROUPS, user),
            AliasHolder(_) => narrow(&mut draft, FILTER_OF_ALIASES, user),
            AliasHolders(alias) => narrow(&mut draft, FILTER_OF_ALIASES, alias.as_str()),
            Affiliations | Settings => {}
        }
        Self { draft }
    }

    setters! { draft:
        /// Fetches the present state once.
        fetch() { draft.message.headers.set("Expires", 0) }
        /// Asks for the affiliations or aliases of another user.
        of_user(user: impl Into<Uri>) { draft.params().request_uri = Some(user.into()) }
        /// Narrows affiliations to those of one client. The filter shows its ID, which cannot be encrypted there.
        of_client(client_id: &str) { narrow(draft, FILTER_OF_GROUPS, client_id) }
    }
}

fn narrow(draft: &mut Draft, binding: (&str, &str), tuple: &str) {
    draft.attempt(|_| {
        ensure! { !tuple.is_empty() && !tuple.contains('"'), "9.3.2.2", "the identity is empty, or has a quote" }
        Ok(())
    });
    set_filter(draft, binding, &[&format!("{TUPLE_SELECTOR}\"{tuple}\"]")]);
}

fn set_filter(draft: &mut Draft, (prefix, urn): (&str, &str), selectors: &[&str]) {
    let mut filter = Filter::new("1");
    let includes = &mut filter.what.get_or_insert_default().includes;
    includes.extend(selectors.iter().copied().map(Selector::new));
    let pidf = Binding::new("pidf", "urn:ietf:params:xml:ns:pidf");
    let mut filters = FilterSet::new([filter]);
    filters.bindings = Some(Bindings::new([pidf, Binding::new(prefix, urn)]));
    draft.message.body.remove::<FilterSet>();
    draft.message.body.push(filters);
}
