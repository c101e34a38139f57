//! The builders of REGISTER, PUBLISH and SUBSCRIBE.

use super::draft::Draft;
use crate::Part;
use crate::model::mcptt_info::RequestType;
use crate::model::poc_settings::{AnswerMode, Entity};
use crate::model::simple_filter::{Binding, Bindings, Filter, Selector, What};
use crate::model::{ConferenceInfo, Document, FilterSet, PocSettings, Presence, Uri};
use crate::procedure::outgoing::FOR_EVER;
use crate::procedure::recognise::{FILTER_OF_ALIASES, FILTER_OF_GROUPS, TUPLE_SELECTOR};
use crate::procedure::role::Method;
use crate::procedure::rule::broken;
use crate::procedure::terms::{Standings, Topic};
use crate::sip::{ACCEPT_CONTACT, MIKEY};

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

builder! {
    /// A PUBLISH that sets the functional aliases a user has active (TS 24.379 9A.2.1.2).
    AliasActivation
}

impl AliasActivation {
    setters! { draft:
        /// Asks to take an alias over from the user who has it.
        take_over() {
            let presence = draft.message.body.get_mut::<Presence>();
            presence.into_iter().flat_map(|presence| &mut presence.tuples).for_each(|tuple| tuple.status.take_over = Some(true))
        }
    }
}

/// `tuple` is the ID of the client or user who publishes. A publication of nothing is removed.
pub(in crate::procedure) fn of_publication(
    draft: Draft,
    standings: &Standings,
    tuple: &str,
) -> Draft {
    let seconds = if standings.affiliations.is_empty() && standings.aliases.is_empty() {
        0
    } else {
        FOR_EVER
    };
    let draft = draft.with(|params| params.request_uri = Some(standings.entity.clone()));
    draft
        .with_part(standings.write(Some(tuple)))
        .with_fields([("Event", "presence"), ("Expires", &seconds.to_string())])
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
        settings(answer_mode: AnswerMode, user_profile_index: Option<u64>) { of_settings(draft, answer_mode, user_profile_index) }
        /// Says in the settings whether the client can multiplex media and their control (6.2.10).
        multiplexing(is_supported: bool) {
            match draft.message.body.get_mut::<PocSettings>() {
                Some(settings) => settings.entities[0].multiplex_support = Some(is_supported),
                None => draft.fail(broken("7.2.2 step 6", "multiplexing is among the settings, which are missing")),
            }
        }
    }
}

fn of_settings(
    draft: &mut Draft,
    answer_mode: AnswerMode,
    selected_user_profile_index: Option<u64>,
) {
    let client_id = draft.params().client_id.clone().unwrap_or_default();
    let entity = Entity {
        answer_mode: Some(answer_mode),
        selected_user_profile_index,
        ..Entity::new(client_id)
    };
    draft.method = Method::Publish;
    draft.message.body.remove::<PocSettings>();
    draft.message.body.push(PocSettings {
        entities: vec![entity],
        ..PocSettings::default()
    });
    draft.message.headers.set("Event", "poc-settings");
    draft.message.headers.set("Expires", FOR_EVER);
}

builder! {
    /// A SUBSCRIBE. It lasts until it is ended.
    Subscription
}

impl Subscription {
    /// `subscriber` is a client's own user, or the user or group for which a server asks.
    pub(in crate::procedure) fn new(
        mut draft: Draft,
        topic: &Topic,
        subscriber: Option<&Uri>,
    ) -> Self {
        let (target, event, accepted) = match topic {
            Topic::Participants(group) => (Some(group), "conference", ConferenceInfo::MEDIA_TYPE),
            Topic::Settings => (subscriber, "poc-settings", PocSettings::MEDIA_TYPE),
            Topic::Affiliations | Topic::Aliases => (subscriber, "presence", Presence::MEDIA_TYPE),
            Topic::GroupData(uri)
            | Topic::GroupMember(uri)
            | Topic::AliasHolder(uri)
            | Topic::AliasHolders(uri) => (Some(uri), "presence", Presence::MEDIA_TYPE),
        };
        draft.params().request_uri = target.cloned();
        draft = draft.with_fields([
            ("Event", event),
            ("Accept", accepted),
            ("Expires", &FOR_EVER.to_string()),
        ]);
        match (topic, subscriber) {
            (Topic::Participants(_), _) => draft
                .message
                .headers
                .extend(ACCEPT_CONTACT.iter().map(|value| ("Accept-Contact", value))),
            (Topic::Aliases, _) => {
                draft.params().request_type = Some(RequestType::FunctionalAliasStatusDetermination)
            }
            (Topic::GroupData(_), _) => set_filter(
                &mut draft,
                FILTER_OF_GROUPS,
                GROUP_DATA.map(String::from).into(),
            ),
            (Topic::GroupMember(_), Some(user)) => {
                narrow(&mut draft, FILTER_OF_GROUPS, user.as_str())
            }
            (Topic::AliasHolder(_), Some(user)) => {
                narrow(&mut draft, FILTER_OF_ALIASES, user.as_str())
            }
            (Topic::AliasHolders(alias), _) => {
                narrow(&mut draft, FILTER_OF_ALIASES, alias.as_str());
                draft.message.headers.set("Expires", 0);
            }
            _ => {}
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
    if tuple.is_empty() || tuple.contains('"') {
        draft.fail(broken(
            "9.3.2.2",
            "a filter cannot name an identity that is empty or has a quote",
        ));
    }
    set_filter(
        draft,
        binding,
        vec![format!("{TUPLE_SELECTOR}\"{tuple}\"]")],
    );
}

fn set_filter(draft: &mut Draft, (prefix, urn): (&str, &str), selectors: Vec<String>) {
    let what = What {
        includes: selectors.into_iter().map(Selector::new).collect(),
        ..What::default()
    };
    let mut filters = FilterSet::new([Filter {
        what: Some(what),
        ..Filter::new("1")
    }]);
    filters.bindings = Some(Bindings::new([
        Binding::new("pidf", "urn:ietf:params:xml:ns:pidf"),
        Binding::new(prefix, urn),
    ]));
    draft.message.body.remove::<FilterSet>();
    draft.message.body.push(filters);
}
