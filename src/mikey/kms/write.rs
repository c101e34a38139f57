//! Writes a response, for a KMS in a lab.

use super::key_in;
use super::transport_key::TransportKey;
use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::limits::Limits;
use crate::model::Secret;
use crate::model::kms::KmsResponse;
use crate::protect::enveloped;
use crate::xml::{Splice, Tree, no_shortcut};

const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The name that the conformance suite gives a signed response.
const ID: &str = "kmsResponse";

impl KmsResponse {
    /// Writes the response with its keys in clear. It is for labs: no copy of the text is wiped.
    ///
    /// # Errors
    /// If a value cannot be written in XML, or the response holds a new TrK or InK, which is only read.
    pub fn to_xml(&self) -> Result<String> {
        self.encode(None, None)
    }

    /// Writes the response with its keys wrapped under one key, and signed under another or the same.
    ///
    /// # Errors
    /// As for [`Self::to_xml`].
    pub fn encode(
        &self,
        wrapping: Option<&TransportKey>,
        signing: Option<&TransportKey>,
    ) -> Result<String> {
        let budget = &Budget::new(Limits::DEFAULT);
        let id = signing.map(|_| ID.to_owned()).or_else(|| self.id.clone());
        let clear = Self { id, ..self.clone() }.to_tree(budget)?;
        let response = with_typed_keys(&clear, wrapping, budget)?.unwrap_or(clear);
        let Some(signing) = signing else {
            return Ok(response.into_text().into_owned());
        };
        // The new root declares nothing that the response does not, so its canonical form stays the same.
        let (root, namespace) = (response.root(), Self::NAMESPACE);
        let signature = enveloped::sign(root, ID, signing.signing(), signing.id(), budget)?;
        let (prolog, response) = (&response.text()[..root.span().start], root.outer_text());
        Ok(format!(
            "{prolog}<SignedKmsResponse xmlns=\"{namespace}\">{response}{signature}</SignedKmsResponse>"
        ))
    }
}

/// The published schema needs each key to say by `xsi:type` whether it is wrapped.
fn with_typed_keys(
    tree: &Tree<'_>,
    wrapping: Option<&TransportKey>,
    budget: &Budget,
) -> Result<Option<Tree<'static>>> {
    let mut splice = Splice::new(tree);
    for element in tree.elements() {
        let Some((name, _)) = key_in(element) else {
            continue;
        };
        if name.starts_with("New") || element.has_children() {
            return Err(element.error(ErrorKind::InvalidValue, "this key cannot be written"));
        }
        let digits = element.text().into_owned();
        let (kind, content) = match wrapping {
            Some(key) => (
                "EncKeyContentType",
                key.wrap(Secret::try_from(digits)?.expose())?,
            ),
            None => ("KeyContentType", digits),
        };
        let typed = format!("<{name} xmlns:xsi=\"{XSI}\" xsi:type=\"{kind}\">{content}</{name}>");
        splice.replace(element.span()).push_str(&typed);
    }
    splice.finish(budget, no_shortcut)
}
