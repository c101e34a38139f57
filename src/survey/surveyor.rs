//! Writes down the parts of a message, and their items.

use super::findings::{Evidence, Seal, Signed, Site, Survey, SurveyedPart, Unopened};
use super::rejected::signature_states;
use super::seals;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::stray::{self, InXml, Stray};
use crate::entity::{Content, Entity, Envelope, Unparsed, XmlPart, each_uri_body, frame};
use crate::error::{Error, ErrorKind};
use crate::mime::UriHeaders;
use crate::protect::KeyStore;
use crate::protect::decrypt::ciphertext_at;
use crate::protect::element::{SHORTCUT, is_encrypted_data};
use crate::protect::sensitive::{Item, Step, uri_around_root, walk};
use crate::protect::verify::Verified;
use crate::receive::Observer;
use crate::schema::{is_marked_whole, mark};
use crate::sip::SIGNATURES;

pub(super) struct Surveyor<'k> {
    keys: &'k dyn KeyStore,
    pub(super) survey: Survey,
    /// The receiving pass has got past verification.
    pub(super) has_entered: bool,
    /// The number of the part that is being looked at.
    number: Vec<usize>,
    /// For each entity around that part: whether it is XML that came with all its sensitive items encrypted.
    /// The bodies in the URIs of such a list expose nothing.
    covers: Vec<bool>,
    /// How many more octets may be listed.
    room: usize,
}

impl Observer for Surveyor<'_> {
    fn enter(&mut self, entity: &Entity<'_, Verified>) {
        self.has_entered = true;
        let unsigned = if entity.is_xml() {
            Signed::Unsigned
        } else {
            Signed::NotNeeded
        };
        self.begin(
            entity,
            if entity.envelope.is_signed {
                Signed::Verified
            } else {
                unsigned
            },
        );
        self.seals_in_frame(entity);
    }

    fn signatures_verified(&mut self, envelope: &Envelope<'_>) {
        self.unopened(
            seals::in_text(envelope.head.headers.as_bytes()),
            Site::Headers,
        );
        let xml = envelope.decoded().unwrap_or(envelope.octets.into());
        self.unopened(seals::in_signatures_part(&xml), Site::Content);
    }

    fn opened(&mut self, xml: &XmlPart<'_>) {
        self.unopened(seals::in_text(xml.tree.text().as_bytes()), Site::Content);
    }

    fn leave(&mut self, envelope: &Envelope<'_>) {
        self.covers.pop();
        if envelope.is_part() {
            self.number.pop();
        }
    }

    fn unparsed(&mut self, envelope: &Envelope<'_>) {
        self.damaged(&envelope.decoded().unwrap_or(envelope.octets.into()));
    }

    fn parsed(&mut self, envelope: &Envelope<'_>, xml: &XmlPart<'_>) {
        self.with_part(|part| {
            // The media type may have been inferred from the root.
            envelope.media().essence.clone_into(&mut part.media_type);
            part.lacks_model = xml.kind.is_none();
        });
        let is_covered = self.covers.contains(&true);
        if let Some(uri) = uri_around_root(&xml.tree).filter(|_| !is_covered) {
            self.list(
                || ("/".to_owned(), uri),
                |part, value| part.exposed.push(value),
            );
        }
        let mut listed_up_to = 0;
        let mut has_clear_items = false;
        let mut strays = InXml::of(xml.schema());
        let mut first_stray = strays.around_root(&xml.tree);
        self.each_item(xml, |this, item| {
            if item.rule(xml.schema()).is_some() && item.shows_anything() {
                has_clear_items = true;
                this.list(
                    || (path(item), all_of(item)),
                    |part, value| part.in_clear.push(value),
                );
                return Step::Over;
            }
            // The search for strays goes on inside an exposed item, but the listing does not.
            if !is_covered
                && item.element.id() >= listed_up_to
                && this.exposure(item, xml)
                && item.attribute.is_none()
            {
                listed_up_to = item.element.after();
            }
            first_stray = first_stray.or_else(|| strays.item(item));
            this.note_session_type(item);
            Step::Into
        });
        self.survey.has_clear_items |= has_clear_items;
        if let Some(covers) = self.covers.last_mut() {
            *covers = !has_clear_items;
        }
        first_stray.into_iter().for_each(|found| self.stray(found));
    }

    fn decrypted(&mut self, xml: &XmlPart<'_>, error: Option<&Error>) {
        if error.is_some() {
            return self.still_encrypted(xml, error);
        }
        let was_whole = is_marked_whole(&xml.marks, xml.tree.root().name());
        self.each_item(xml, |this, item| {
            this.note_session_type(item);
            let is_new = match item.attribute {
                Some(attribute) => (was_whole || attribute.is_spliced()) && !attribute.is("type"),
                None => (was_whole || item.element.is_spliced()) && item.element.has_visible_text(),
            };
            if is_new {
                this.list(
                    || (path(item), own_value(item)),
                    |part, value| part.decrypted.push(value),
                );
            }
            Step::Into
        });
    }

    fn rejected(&mut self, envelope: Box<Envelope<'_>>, budget: &Budget) {
        let (octets, media_type) = (envelope.octets, envelope.media().essence.to_owned());
        match frame(envelope, budget, &mut Notes::default()) {
            Ok(entity) => self.unverified(entity, None, budget),
            Err(_) if strays_in_pieces(octets).next().is_some() => {
                self.survey.parts.push(SurveyedPart {
                    number: self.number.clone(),
                    media_type,
                    ..Default::default()
                });
                self.damaged(octets);
            }
            Err(_) => {}
        }
    }
}

impl<'k> Surveyor<'k> {
    pub(super) fn new(keys: &'k dyn KeyStore, body_size: usize) -> Self {
        Self {
            keys,
            survey: Survey::default(),
            has_entered: false,
            number: Vec::new(),
            covers: Vec::new(),
            room: body_size + (1 << 20),
        }
    }

    fn begin<X>(&mut self, entity: &Entity<'_, X>, signature: Signed) {
        let envelope = &entity.envelope;
        self.covers.push(false);
        self.number
            .extend(envelope.head.index().map(|index| index + 1));
        let strays: Vec<_> = stray::in_frame(entity).collect();
        let is_only_a_frame =
            matches!(entity.content, Content::Multipart(_)) || envelope.octets.is_empty();
        if envelope.is_part() || !is_only_a_frame || !strays.is_empty() {
            let media_type = envelope.media().essence.to_owned();
            self.survey.parts.push(SurveyedPart {
                number: self.number.clone(),
                media_type,
                signature,
                ..Default::default()
            });
        }
        strays.into_iter().for_each(|(_, found)| self.stray(found));
    }

    /// Searches an entity's own text, apart from XML and the entities inside it.
    fn seals_in_frame(&mut self, entity: &Entity<'_, Verified>) {
        let envelope = &entity.envelope;
        let [headers, of_body @ ..] = entity.verbatim_pieces();
        let site = match entity.content {
            Content::Multipart(_) => Site::AroundParts,
            _ if envelope.media().essence.is_empty() => Site::Untyped,
            _ => Site::Content,
        };
        for text in [envelope.head.lead, headers] {
            self.unopened(seals::in_text(text), Site::Headers);
        }
        for text in of_body {
            self.unopened(seals::in_text(text), site);
        }
        self.unopened(seals::of_type(envelope), site);
        self.survey.mikey_parts += usize::from(seals::is_mikey(envelope));
    }

    fn unopened(&mut self, seal: Option<Seal>, site: Site) {
        let yields = |first: &Unopened| site.is_misplaced() && !first.site.is_misplaced();
        if let Some(seal) = seal.filter(|_| self.survey.unopened.as_ref().is_none_or(yields)) {
            let part = self.number.clone();
            self.survey.unopened = Some(Unopened { seal, part, site });
        }
    }

    /// Describes what has not passed verification. `signature` is `None` for what is no part.
    fn unverified(
        &mut self,
        entity: Entity<'_, Unparsed>,
        signature: Option<Signed>,
        budget: &Budget,
    ) {
        let alone = if entity.is_xml() {
            Signed::Unsigned
        } else {
            Signed::NotNeeded
        };
        self.begin(&entity, signature.unwrap_or(alone));
        let Entity {
            mut envelope,
            content,
        } = entity;
        match content {
            Content::Multipart(multipart) => {
                let states =
                    signature_states(&multipart.parts, self.keys, budget, &mut self.survey);
                let parts = multipart.parts.into_iter().zip(states);
                for (part, state) in parts.filter(|(part, _)| !part.envelope.media().is(SIGNATURES))
                {
                    self.unverified(part, Some(state), budget);
                }
            }
            Content::Message(message) => self.unverified(*message, None, budget),
            Content::Xml(Unparsed) => {
                match XmlPart::parse(&mut envelope, Some(SHORTCUT), budget, &mut Notes::default()) {
                    Ok(xml) => {
                        self.parsed(&envelope, &xml);
                        self.still_encrypted(&xml, None);
                        // What stops this is the error that the message has failed with, or one behind it.
                        let _ = each_uri_body(&xml, |body| {
                            body.envelope(envelope.level, budget)
                                .map(|it| self.rejected(it, budget))
                        });
                    }
                    Err(_) => self.unparsed(&envelope),
                }
            }
            Content::Opaque | Content::Unreadable => {}
        }
        self.leave(&envelope);
    }

    /// Lists the ciphertexts of a part, and keeps the one that `error` is about as evidence.
    fn still_encrypted(&mut self, xml: &XmlPart<'_>, error: Option<&Error>) {
        let failed_at = error
            .filter(|error| error.kind() != ErrorKind::LimitExceeded)
            .map(|error| error.place().offset);
        // Placing an error costs a pass over the text, so the first malformed ciphertext is the last that is read.
        let mut is_well_formed = true;
        self.each_item(xml, |this, item| {
            let found = if is_well_formed {
                ciphertext_at(item)
            } else {
                None
            };
            if found.is_some() || item.attribute.is_none() && is_encrypted_data(item.element) {
                this.list(
                    || (path(item), String::new()),
                    |part, (path, _)| part.encrypted.push(path),
                );
            }
            match found {
                Some(Ok(ciphertext)) => {
                    this.survey.key_ids.extend(ciphertext.key_id);
                    if failed_at == Some(item.offset()) {
                        this.survey.evidence.get_or_insert(Evidence::Ciphertext {
                            key_id: ciphertext.key_id,
                            octets: ciphertext.octets,
                        });
                    }
                }
                Some(Err(_)) => is_well_formed = false,
                None => {}
            }
            Step::Into
        });
    }

    /// Says whether it has listed all that is inside the item too.
    fn exposure(&mut self, item: Item<'_>, xml: &XmlPart<'_>) -> bool {
        let add = |part: &mut SurveyedPart, value| part.exposed.push(value);
        let is_exposed = item.is_exposed(xml.schema());
        if is_exposed {
            self.list(|| (path(item), all_of(item)), add);
        } else if let Some(uri) = item.mentioned_uri() {
            self.list(|| (path(item), uri), add);
        }
        is_exposed
    }

    fn note_session_type(&mut self, item: Item<'_>) {
        if item.attribute.is_none() && item.element.has_name("session-type") {
            self.survey.session_type =
                Some(item.element.trimmed_text().0.chars().take(80).collect());
        }
    }

    fn damaged(&mut self, octets: &[u8]) {
        strays_in_pieces(octets).for_each(|found| self.stray(found));
    }

    fn stray(&mut self, found: Stray) {
        self.survey.has_clear_items = true;
        let entry = || match found {
            Stray::Item(rule) => (
                format!("//{}", mark(rule.element, rule.attribute)),
                "(where nothing protects it)".to_owned(),
            ),
            Stray::Document(schema) => (
                format!("/{}", schema.root),
                "(the whole document, where nothing protects it)".to_owned(),
            ),
        };
        self.list(entry, |part, value| part.in_clear.push(value));
    }

    fn each_item(&mut self, xml: &XmlPart<'_>, mut visit: impl FnMut(&mut Self, Item<'_>) -> Step) {
        walk(&xml.tree, |item| Ok(visit(self, item))).expect("the visitor cannot fail");
    }

    fn with_part(&mut self, change: impl FnOnce(&mut SurveyedPart)) {
        self.survey.parts.last_mut().map(change);
    }

    /// Adds a path and its value to the last part, while there is room.
    fn list(
        &mut self,
        make: impl FnOnce() -> (String, String),
        add: impl FnOnce(&mut SurveyedPart, (String, String)),
    ) {
        if self.room == 0 {
            self.survey.unlisted += 1;
            return;
        }
        let (path, value) = make();
        self.room = self.room.saturating_sub(path.len() + value.len() + 64);
        self.with_part(|part| add(part, (path, value)));
    }
}

/// What each piece between the delimiters of damaged text shows in clear.
fn strays_in_pieces(octets: &[u8]) -> impl Iterator<Item = Stray> {
    let mut start = 0;
    let ends = memchr::memmem::find_iter(octets, "\n--").chain([octets.len()]);
    let pieces = ends.map(move |end| &octets[std::mem::replace(&mut start, end)..end]);
    pieces.filter_map(stray::in_text_that_may_be_protected)
}

/// The item's path, without the step that only holds a wrapper's value.
fn path(Item { element, attribute }: Item<'_>) -> String {
    let is_plumbing = ["EncryptedData", "mcptt", "mcvideo", "mcdata"]
        .iter()
        .any(|start| {
            element
                .name()
                .strip_prefix(start)
                .is_some_and(|rest| matches!(rest, "" | "URI" | "String" | "Boolean"))
        });
    match attribute {
        Some(attribute) => format!("{}/@{}", element.path(), attribute.name()),
        None => element
            .parent()
            .filter(|_| is_plumbing)
            .unwrap_or(element)
            .path(),
    }
}

fn own_value(item: Item<'_>) -> String {
    let Some(value) = item.attribute.map(|attribute| attribute.value()) else {
        return item.element.trimmed_text().0.into_owned();
    };
    // A body in a URI is shown as parts of its own.
    let has_body = value.contains('?')
        && !matches!(
            UriHeaders::split(&value).and_then(|uri| uri.body()),
            Ok(None)
        );
    if has_body {
        format!("{}?...", UriHeaders::target(&value))
    } else {
        value.into_owned()
    }
}

/// Its value with all the text inside it, or failing that the attributes there.
fn all_of(item: Item<'_>) -> String {
    if item.attribute.is_some() {
        return own_value(item);
    }
    let text: String = item
        .element
        .descendants()
        .map(|element| element.trimmed_text().0)
        .collect();
    let attributes = item
        .element
        .descendants()
        .skip(1)
        .flat_map(|element| element.attributes());
    if text.is_empty() {
        attributes
            .fold(text, |all, next| all + &next.value() + " ")
            .trim_end()
            .to_owned()
    } else {
        text
    }
}
