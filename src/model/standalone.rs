//! Reads and writes the documents that have a model but are no SIP body.

use super::document::Erased;
use super::generated::gktp_document::{GKTP_DOCUMENT_SCHEMA, GktpDocument};
use super::generated::kms::{KMS_RESPONSE_SCHEMA, KmsResponse};
use super::read::Reader;
use super::value::Blank;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::Result;
use crate::schema::{Marks, Release};
use crate::xml::{Element, Tree};

impl KmsResponse {
    pub(crate) const NAMESPACE: &str = KMS_RESPONSE_SCHEMA.namespaces[0].name;

    /// `element` is in `tree`, and its keys are in clear.
    pub(crate) fn from_element(
        tree: &Tree<'_>,
        element: Element<'_>,
        budget: &Budget,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut response = Self::blank();
        Reader::new(
            &KMS_RESPONSE_SCHEMA,
            tree,
            &Marks::new(),
            &[],
            budget,
            notes,
        )?
        .document(&mut response, element)?;
        Ok(response)
    }

    pub(crate) fn to_tree(&self, budget: &Budget) -> Result<Tree<'static>> {
        Ok(Erased(&KMS_RESPONSE_SCHEMA, self)
            .write(Release::NEWEST, budget)?
            .0)
    }
}

impl GktpDocument {
    pub(crate) const NAMESPACE: &str = GKTP_DOCUMENT_SCHEMA.namespaces[0].name;

    pub(crate) fn from_tree(tree: &Tree<'_>, budget: &Budget, notes: &mut Notes) -> Result<Self> {
        let mut document = Self::blank();
        let marks = Marks::new();
        let mut reader = Reader::new(&GKTP_DOCUMENT_SCHEMA, tree, &marks, &[], budget, notes)?;
        reader.document(&mut document, tree.root())?;
        Ok(document)
    }

    pub(crate) fn to_tree(&self, budget: &Budget) -> Result<Tree<'static>> {
        Ok(Erased(&GKTP_DOCUMENT_SCHEMA, self)
            .write(Release::NEWEST, budget)?
            .0)
    }
}
