//! What `mcptt-codec inspect` shows of a message, part by part. It is no part of the library's API.
//!
//! A survey goes on where [`decode`](crate::decode) stops, but it accepts nothing: the verdict is
//! `decode`'s. Like `decode`, it decrypts only once verification has passed.

#![allow(missing_docs)]

use std::collections::{BTreeSet, HashMap};

use super::Message;
use super::entity::{Content, Entity};
use super::xml_part::{Purpose, XmlPart};
use crate::deviation::Notes;
use crate::error::Result;
use crate::limits::Limits;
use crate::mime::UriHeaders;
use crate::protect::ContentIds;
use crate::protect::decrypt::{ciphertext_at, decrypt};
use crate::protect::sensitive::{Item, walk};
use crate::protect::signature::{Reference, Signature};
use crate::protect::verify::{Signable, Verified, check_digest, find_signatures, referent, verify};
use crate::protect::{KeyId, KeyStore, Keyring, Policy};
use crate::xml::Tree;
use crate::xml::canonical::{EXCLUSIVE, Method};

const LIMITS: &Limits = &Limits::DEFAULT;

#[derive(Debug, Default)]
pub struct Survey {
    pub key_ids: BTreeSet<KeyId>,
    pub parts: Vec<SurveyedPart>,
    /// The first check that failed, for guessing why.
    pub evidence: Option<Evidence>,
    /// The `session-type`, which is never encrypted.
    pub session_type: Option<String>,
}

#[derive(Debug, Default)]
pub struct SurveyedPart {
    /// From 1, outermost first.
    pub number: Vec<usize>,
    pub media_type: String,
    pub signature: Signed,
    /// Paths and values.
    pub decrypted: Vec<(String, String)>,
    pub in_clear: Vec<(String, String)>,
    /// The paths of what could not be decrypted.
    pub encrypted: Vec<String>,
}

/// Later variants outrank earlier ones, where two signatures cover one part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Signed {
    #[default]
    NotNeeded,
    Unsigned,
    Verified,
    /// The key is not there.
    Unchecked,
    Failed,
}

#[derive(Debug)]
pub enum Evidence {
    Mac {
        key_id: Option<KeyId>,
        signed_forms: Vec<String>,
        mac: Vec<u8>,
    },
    Digest {
        octets: Vec<u8>,
        canonical_forms: Vec<String>,
        digest: [u8; 32],
    },
    /// IV, ciphertext and tag.
    Ciphertext {
        key_id: Option<KeyId>,
        octets: Vec<u8>,
    },
}

pub fn survey(message: &Message<'_>, keys: &dyn KeyStore) -> Survey {
    let mut surveyor = Surveyor { keys: Keyring::new(keys), survey: Survey::default() };
    if let Ok(mut entity) = message.entity(LIMITS, &mut Notes::default()) {
        surveyor.layer(&mut entity, &[], true);
    }
    surveyor.survey
}

/// All of the key derivation's output, for trying a sender's mistakes with it.
pub fn derivation(secret: &[u8], function_code: u8, identity: &str, id: KeyId) -> Result<[u8; 32]> {
    crate::protect::derivation(secret, function_code, identity, id).map(|output| *output)
}

struct Surveyor<'k> {
    keys: Keyring<'k>,
    survey: Survey,
}

impl Surveyor<'_> {
    /// `may_decrypt` is false inside a layer whose verification has failed.
    fn layer(&mut self, entity: &mut Entity<'_>, outer: &[usize], may_decrypt: bool) {
        let parts = match entity.content {
            Content::Multipart(_) => entity.inner_mut(),
            Content::Opaque if entity.body.is_empty() => return,
            _ => std::slice::from_mut(entity),
        };
        let signatures = find_signatures(parts);
        let at = signatures.clone().ok().flatten();
        let mut states: Vec<_> =
            parts.iter().map(|part| if part.is_xml() { Signed::Unsigned } else { Signed::NotNeeded }).collect();
        if signatures.is_err() || at.is_some_and(|at| self.signatures(parts, at, &mut states).is_err()) {
            states.iter_mut().filter(|state| **state == Signed::Unsigned).for_each(|state| *state = Signed::Failed);
        }
        let verified = signatures
            .and_then(|at| verify(parts, at, true, &mut self.keys, &Policy::unprotected(), &mut Notes::default()));
        let verified = verified.ok().filter(|_| may_decrypt);

        for (_, (part, signature)) in parts.iter_mut().zip(states).enumerate().filter(|(index, _)| Some(*index) != at) {
            let number: Vec<_> = outer.iter().copied().chain(part.head.index().map(|index| index + 1)).collect();
            let xml =
                part.is_xml().then(|| part.read_xml(Purpose::Other, LIMITS, &mut Notes::default()).ok()).flatten();
            let media_type = part.media_type().to_owned();
            self.survey.parts.push(SurveyedPart {
                number: number.clone(),
                media_type,
                signature,
                ..SurveyedPart::default()
            });
            match (&mut part.content, xml) {
                (Content::Message(message), _) => self.layer(message, &number, verified.is_some()),
                (Content::Multipart(_), _) => self.layer(part, &number, verified.is_some()),
                (_, Some(mut xml)) => self.xml(&mut xml, &number, part.level + 1, verified.as_ref()),
                _ => {}
            }
        }
    }

    fn signatures(&mut self, parts: &[Entity<'_>], at: usize, states: &mut [Signed]) -> Result<()> {
        let tree = parts[at].tree(LIMITS, &mut Notes::default())?;
        let (ids, mut checked) = (ContentIds::of(parts), BTreeSet::new());
        for signature in Signature::all(&tree, LIMITS, &mut Notes::default())? {
            self.survey.key_ids.extend(signature.key_id);
            let state = match self.keys.get(signature.key_id).map(|key| signature.authenticate(key.receiving(), LIMITS))
            {
                Ok(Ok(authentic)) => {
                    for reference in authentic.references() {
                        let (reference, part) =
                            reference.and_then(|found| referent(&ids, &found).map(|part| (found, part)))?;
                        if checked.insert(part) {
                            states[part] = states[part].max(self.digest(&parts[part], &reference));
                        }
                    }
                    continue;
                }
                Ok(Err(_)) => Signed::Failed,
                Err(_) => Signed::Unchecked,
            };
            let signed_forms = || signature.signed_forms(LIMITS).flatten().collect();
            self.survey.evidence.get_or_insert_with(|| Evidence::Mac {
                key_id: signature.key_id,
                signed_forms: signed_forms(),
                mac: signature.mac.clone(),
            });
            for part in signature.claimed_ids().filter_map(|id| ids.first(&id)) {
                states[part] = states[part].max(state);
            }
        }
        Ok(())
    }

    fn digest(&mut self, part: &Entity<'_>, reference: &Reference) -> Signed {
        if check_digest(part, reference, LIMITS).is_ok() {
            return Signed::Verified;
        }
        self.survey.evidence.get_or_insert_with(|| {
            let (tree, methods) =
                (part.tree(LIMITS, &mut Notes::default()), [Some(Method::INCLUSIVE), Method::named(EXCLUSIVE)]);
            let canonical_forms = methods
                .iter()
                .flatten()
                .filter_map(|method| method.document(tree.as_ref().ok()?, LIMITS).ok())
                .collect();
            Evidence::Digest { octets: part.body.to_vec(), canonical_forms, digest: reference.digest }
        });
        Signed::Failed
    }

    /// Fills in the part that was added last.
    fn xml(&mut self, xml: &mut XmlPart<'_>, number: &[usize], level: usize, verified: Option<&Verified>) {
        let (schema, mut part) = (xml.schema(), self.survey.parts.pop().unwrap_or_default());
        let _ = walk(&xml.tree, |item| {
            if let Some(ciphertext) = ciphertext_at(item) {
                part.encrypted.push(path(item));
                ciphertext.into_iter().for_each(|ciphertext| self.ciphertext(ciphertext, verified));
            } else if item.rule(schema).is_some() && item.is_clear() {
                let inside = (item.element.id()..item.element.after()).filter_map(|id| xml.tree.element(id));
                let text = || inside.map(|element| element.trimmed_text().0).collect();
                part.in_clear
                    .push((path(item), item.attribute.map_or_else(text, |attribute| abridge(&attribute.value()))));
            } else if item.attribute.is_none() && item.element.has_name("session-type") {
                self.survey.session_type = Some(item.element.trimmed_text().0.into_owned());
            }
            Ok(false)
        });

        let mut on_the_wire = HashMap::<_, usize>::new();
        values(&xml.tree).into_iter().for_each(|value| *on_the_wire.entry(value).or_default() += 1);
        if verified
            .is_some_and(|token| decrypt(&mut xml.tree, schema, token, &mut self.keys, &mut xml.marks, LIMITS).is_ok())
        {
            let is_new = |value: &(String, String)| {
                on_the_wire.get_mut(value).filter(|count| **count > 0).map(|count| *count -= 1).is_none()
            };
            part.decrypted = values(&xml.tree).into_iter().filter(is_new).collect();
            part.encrypted.clear();
        }
        self.survey.parts.push(part);

        let _ = xml.each_inner_body(|_, _, content_type, bytes| {
            LIMITS.check_nesting(level)?;
            let mut inner = Entity::loose(content_type, bytes, level, LIMITS, &mut Notes::default())?;
            self.layer(&mut inner, number, verified.is_some());
            Ok(())
        });
    }

    fn ciphertext(&mut self, ciphertext: crate::protect::Ciphertext, verified: Option<&Verified>) {
        let key_id = ciphertext.key_id;
        self.survey.key_ids.extend(key_id);
        let opens =
            |token| self.keys.get(key_id).is_ok_and(|key| ciphertext.clone().open(key.receiving(), token).is_ok());
        if verified.map(opens) == Some(false) {
            self.survey.evidence.get_or_insert(Evidence::Ciphertext { key_id, octets: ciphertext.octets });
        }
    }
}

/// The item's path, without the step that only holds a wrapper's value.
fn path(Item { element, attribute }: Item<'_>) -> String {
    let is_plumbing = ["EncryptedData", "mcptt", "mcvideo", "mcdata"].iter().any(|start| {
        element.name().strip_prefix(start).is_some_and(|rest| matches!(rest, "" | "URI" | "String" | "Boolean"))
    });
    match attribute {
        Some(attribute) => format!("{}/@{}", element.path(), attribute.name()),
        None => element.parent().filter(|_| is_plumbing).unwrap_or(element).path(),
    }
}

/// A body in a URI is shown as parts of its own.
fn abridge(value: &str) -> String {
    let has_no_body = matches!(UriHeaders::split(value).and_then(|uri| uri.body()), Ok(None));
    if has_no_body { value.to_owned() } else { format!("{}?...", UriHeaders::target(value)) }
}

/// The path and value of every attribute and every text.
fn values(tree: &Tree<'_>) -> Vec<(String, String)> {
    let mut values = Vec::new();
    let _ = walk(tree, |item| {
        let value = match item.attribute {
            Some(attribute) => (!attribute.is("type")).then(|| abridge(&attribute.value())),
            None => item.element.has_text().then(|| item.element.trimmed_text().0.into_owned()),
        };
        values.extend(value.map(|value| (path(item), value)));
        Ok(false)
    });
    values
}
