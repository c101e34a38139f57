//! Reads and writes the KMS's response, which has a model but is no SIP body.

use super::generated::kms::{KMS_RESPONSE_SCHEMA, KmsResponse};
use super::read::Reader;
use super::value::Blank;
use super::write::Writer;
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
        let (tree, _) = Writer::document(&KMS_RESPONSE_SCHEMA, self, Release::NEWEST, budget)?;
        Ok(tree)
    }
}
