//! The parameters of mcptt-info by their XML names, for the tables of the procedures.

use std::borrow::Cow;

use super::generated::mcptt_info::Params;
use super::slot::{Complex, View};
use crate::schema::bits;

impl Params {
    /// The name of each item that is present, with its text if it has a simple value.
    pub(crate) fn items(&self) -> impl Iterator<Item = (&'static str, Option<Cow<'_, str>>)> {
        bits(self.filled()).map(|at| {
            let text = match self.slot(at).view(0) {
                Some(View::Text(value)) => Some(value.print()),
                _ => None,
            };
            (self.shape().fields[at].name, text)
        })
    }

    /// Whether the schema has an item of this name, in any letter case.
    pub(crate) fn is_item(name: &str) -> bool {
        let mut fields = Self::default().shape().fields.iter();
        fields.any(|field| field.name.eq_ignore_ascii_case(name))
    }

    /// Sets an item that has a simple value.
    pub(crate) fn set(&mut self, name: &str, text: &str) {
        if let Some(at) = self
            .shape()
            .fields
            .iter()
            .position(|field| field.name == name)
        {
            self.slot_mut(at).set_text(text);
        }
    }

    /// Removes the items that `keep` refuses, with any unknown content inside them.
    pub(crate) fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        for (at, field) in self.shape().fields.iter().enumerate() {
            if !keep(field.name) {
                self.slot_mut(at).clear();
                self.extensions.drop_within(field.name);
            }
        }
    }
}
