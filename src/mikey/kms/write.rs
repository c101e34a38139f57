//! Writes a response, for a KMS in a lab, and signs a response or a request.

use super::transport_key::TransportKey;
use super::{encrypted, key_in};
use crate::budget::Budget;
use crate::error::{ErrorKind, Result};
use crate::limits::Limits;
use crate::model::Secret;
use crate::model::kms::KmsResponse;
use crate::protect::enveloped;
use crate::xml::{Splice, Tree};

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
    /// As for [`Self::to_xml`], or if a key would be wrapped under an InK.
    pub fn encode(
        &self,
        wrapping: Option<&TransportKey>,
        signing: Option<&TransportKey>,
    ) -> Result<String> {
        let budget = &Budget::new(Limits::DEFAULT);
        let id = signing.map(|_| ID.to_owned()).or_else(|| self.id.clone());
        let clear = Self { id, ..self.clone() }.to_tree(budget)?;
        let response = with_typed_keys(&clear, wrapping, budget)?.unwrap_or(clear);
        match signing {
            Some(key) => signed(&response, ID, key, budget),
            None => Ok(response.into_text().into_owned()),
        }
    }
}

/// The `SignedKmsResponse` or `SignedKmsRequest` around a document whose root has this `Id`.
pub(super) fn signed(
    document: &Tree<'_>,
    id: &str,
    key: &TransportKey,
    budget: &Budget,
) -> Result<String> {
    // The new root declares nothing that the old does not, so the canonical form stays the same.
    let (root, namespace) = (document.root(), KmsResponse::NAMESPACE);
    let signature = enveloped::sign(root, id, key.signing(), key.id(), budget)?;
    let (prolog, name, content) = (
        &document.text()[..root.span().start],
        root.name(),
        root.outer_text(),
    );
    Ok(format!(
        "{prolog}<Signed{name} xmlns=\"{namespace}\">{content}{signature}</Signed{name}>"
    ))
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
                encrypted::wrap(Secret::try_from(digits)?.expose(), key)?,
            ),
            None => ("KeyContentType", digits),
        };
        let typed = format!("<{name} xmlns:xsi=\"{XSI}\" xsi:type=\"{kind}\">{content}</{name}>");
        splice.replace(element.span()).push_str(&typed);
    }
    splice.finish(budget, None)
}
