//! Replaces every `EncryptedData` and encrypted URI of a verified document with its plaintext.

use super::cipher::{Ciphertext, undecryptable};
use super::element::{self, SHORTCUT, is_encrypted_data};
use super::sensitive::{Item, Step, is_always_selected, walk};
use super::store::Keyring;
use super::uri;
use super::verify::Verified;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::schema::{Marks, Schema};
use crate::sip::Warning;
use crate::xml::charset::Charset;
use crate::xml::text::{escape_attribute, escape_text};
use crate::xml::{Attribute, Element, Splice, Tree};

/// A list may be encrypted per URI and then whole. Each layer costs a pass over the document.
const MOST_LAYERS: usize = 4;

/// Returns how many layers there were, and adds to `marks` what must leave encrypted again.
pub(crate) fn decrypt_tree(
    tree: &mut Tree<'_>,
    schema: Option<&Schema>,
    verified: &Verified,
    keys: &mut Keyring<'_>,
    marks: &mut Marks,
    budget: &Budget,
) -> Result<usize> {
    let mut layers = 0;
    loop {
        let mut pass = Pass {
            text: tree.text(),
            schema,
            verified,
            keys,
            marks,
            budget,
            splice: Splice::new(tree),
        };
        let outcome = walk(tree, |item| {
            // A further layer can only lie in what the last one has brought in.
            let is_new = layers == 0
                || item.element.is_spliced()
                || item.attribute.is_some_and(Attribute::is_spliced);
            if is_new {
                pass.visit(item).map(|()| Step::Into)
            } else {
                Ok(Step::Into)
            }
        });
        outcome.map_err(|error| error.answered_with(Warning::UNABLE_TO_DECRYPT))?;
        let clear = pass
            .splice
            .finish(budget, Some(SHORTCUT))
            .map_err(|error| match error.kind() {
                // The parser's own words could quote the plaintext.
                ErrorKind::MalformedXml => not_xml().answered_with(Warning::UNABLE_TO_DECRYPT),
                _ => error,
            })?;
        let Some(clear) = clear else {
            return Ok(layers);
        };
        layers += 1;
        limits::check(layers, MOST_LAYERS, "layers of encryption")?;
        *tree = clear;
    }
}

/// The document for which `tree`, one `EncryptedData`, stands (TS 33.180 9.3.2).
///
/// It keeps the XML declaration of `tree`, since it will be written in that one's encoding.
pub(crate) fn decrypt_document(
    tree: &Tree<'_>,
    verified: &Verified,
    keys: &mut Keyring<'_>,
    budget: &Budget,
) -> Result<Tree<'static>> {
    let mut open = || {
        let mut ciphertext = element::read(tree.root())?;
        budget.spend(2 * ciphertext.octets.len())?;
        let key = keys.get(ciphertext.key_id)?;
        let plaintext = ciphertext.open(key.receiving(), verified)?;
        let text = Charset::detect(plaintext, None, &mut Notes::default())?.decode(plaintext)?;
        let document = Tree::parse(text, budget)?;
        let declaration = &tree.text()[..tree.body_span().start];
        let body = &document.text()[document.body_span().start..];
        budget.spend_on(body)?;
        Tree::parse([declaration, body].concat().into(), budget)
    };
    open().map_err(|error| {
        let error = match error.kind() {
            ErrorKind::LimitExceeded => return error,
            // The parser's own words could quote the plaintext.
            ErrorKind::MalformedXml | ErrorKind::Charset => {
                undecryptable("the plaintext is not a well-formed XML document")
            }
            _ => error,
        };
        error
            .at(tree.root().place())
            .answered_with(Warning::UNABLE_TO_DECRYPT)
    })
}

fn not_xml() -> Error {
    undecryptable("the plaintext is not balanced, well-formed XML content in UTF-8")
}

/// The ciphertext that stands at `item`, if one does.
#[inline]
pub(crate) fn ciphertext_at(item: Item<'_>) -> Option<Result<Ciphertext>> {
    if item.attribute.is_none() && is_encrypted_data(item.element) {
        return Some(element::read(item.element));
    }
    let found = uri::read(&item.possible_uri()?)?;
    Some(found.map_err(|error| error.at(item.place())))
}

struct Pass<'p, 'k> {
    text: &'p str,
    schema: Option<&'p Schema>,
    verified: &'p Verified,
    keys: &'p mut Keyring<'k>,
    marks: &'p mut Marks,
    budget: &'p Budget,
    splice: Splice<'p>,
}

impl Pass<'_, '_> {
    #[inline]
    fn visit(&mut self, item: Item<'_>) -> Result<()> {
        let Item { element, attribute } = item;
        match attribute {
            Some(_) if is_encrypted_data(element) => Ok(()),
            Some(attribute) if attribute.is("type") && attribute.has_value("Encrypted") => {
                if element.children().any(is_encrypted_data) || uri::is_encrypted(&element.text()) {
                    self.splice
                        .replace(attribute.value_span())
                        .push_str("Normal");
                }
                Ok(())
            }
            _ => match ciphertext_at(item) {
                Some(ciphertext) => self
                    .replace(item, ciphertext?)
                    .map_err(|error| error.at(item.place())),
                None => Ok(()),
            },
        }
    }

    fn replace(&mut self, mut item: Item<'_>, mut ciphertext: Ciphertext) -> Result<()> {
        let key = self.keys.get(ciphertext.key_id)?;
        let plaintext = str::from_utf8(ciphertext.open(key.receiving(), self.verified)?)
            .map_err(|_| not_xml())?;
        let Item { element, attribute } = item;
        let mut is_whole = true;
        if let Some(attribute) = attribute {
            let quote = self.text.as_bytes()[attribute.value_span().end];
            escape_attribute(
                self.splice.replace(attribute.value_span()),
                plaintext,
                quote,
            )
            .map_err(|_| not_xml())?;
        } else if is_encrypted_data(element) {
            item.element = element
                .parent()
                .ok_or_else(|| undecryptable("the whole document is encrypted twice"))?;
            is_whole = stands_alone(element, item.element);
            self.splice
                .replace(if is_whole {
                    item.element.content_span()
                } else {
                    element.span()
                })
                .push_str(plaintext);
        } else if element.has_children() {
            return Err(undecryptable(
                "an encrypted URI shares its element with other content",
            ));
        } else {
            escape_text(self.splice.replace(element.content_span()), plaintext)
                .map_err(|_| not_xml())?;
        }
        if !is_whole || !is_always_selected(item, self.schema, plaintext) {
            let mark = item.mark();
            if !self.marks.contains(&mark) {
                self.budget.spend(2 * mark.len() + 128)?;
                self.marks.insert(mark);
            }
        }
        Ok(())
    }
}

/// Whether only a pretty-printer's white space surrounds `child`.
fn stands_alone(child: Element<'_>, parent: Element<'_>) -> bool {
    let is_only_child = child.id() == parent.id() + 1 && child.after() == parent.after();
    is_only_child && !parent.has_markup() && !parent.has_visible_text()
}
