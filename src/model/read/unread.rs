//! XML that a model cannot hold, such as a point whose `longitude` is empty, as the schemas allow, or absent.
//!
//! It fails the reading of its field, and of each parent that needs that field. The first optional element
//! around it then counts as absent, and is kept whole to be written back.

use super::{Form, Frame, Input, Reader, Spacing};
use crate::deviation::DeviationKind;
use crate::error::{Error, ErrorKind, Result};
use crate::model::extensions::ANY_EXT;
use crate::model::shape::{Field, Kind};
use crate::model::value::Text;
use crate::schema::mark;
use crate::xml::Element;

impl Reader<'_> {
    /// The error for valid XML that gives `field` no value. Only for a vital field is it final.
    pub(super) fn beyond_model(
        &mut self,
        field: &Field,
        element: Element<'_>,
        error: Error,
    ) -> Error {
        if self.is_vital(field) {
            return error.at(element.place());
        }
        // Finding the place costs a pass over the text, so that waits until it is needed.
        self.unread = Some(element.id());
        error
    }

    pub(super) fn is_vital(&self, field: &Field) -> bool {
        self.schema.vital.contains(&field.name)
    }

    pub(in crate::model) fn unreadable<T: Text>(
        &mut self,
        input: &Input<'_>,
        expected: &str,
    ) -> Error {
        let error = Error::new(
            ErrorKind::InvalidValue,
            format!("the value is not {expected}"),
        );
        if input.text.is_some_and(T::is_too_large) || input.form == Form::OtherChild {
            self.beyond_model(input.field, input.element, error)
        } else {
            error.at(input.place())
        }
    }

    /// Whether the error just returned is one of these, and the field with this index can do without a value.
    pub(super) fn can_set_aside(&mut self, frame: &Frame<'_, '_>, index: usize) -> bool {
        let is_optional =
            frame.value.shape().fields[index].min == 0 && !frame.value.slot(index).is_bare();
        self.unread.take_if(|_| is_optional).is_some()
    }

    pub(super) fn set_aside(
        &mut self,
        frame: &mut Frame<'_, '_>,
        index: usize,
        element: Element<'_>,
        cause: &Error,
    ) -> Result<()> {
        self.note(
            DeviationKind::Unreadable,
            format_args!("the element counts as absent: {cause}"),
            element,
        );
        let (field, copy) = (
            &frame.value.shape().fields[index],
            self.unknown(element, Spacing::Dropped)?,
        );
        let extensions = frame.value.extensions_mut();
        // The structs that had claimed the marks inside it are gone.
        for inner in element.descendants().take_while(|_| !self.marks.is_empty()) {
            let names = inner
                .attributes()
                .map(|attribute| Some(attribute.name()))
                .chain([None]);
            let items = names.map(|attribute| mark(inner.name(), attribute));
            extensions.add_marks(items.filter(|item| self.marks.contains(item)).collect());
        }
        let kept = extensions.kept_mut();
        self.budget
            .push(&mut kept.within_mut(&field.unread_key()).elements, copy)?;
        if matches!(field.kind, Kind::InAnyExt) {
            kept.within.entry(ANY_EXT.to_owned()).or_default();
        }
        Ok(())
    }
}
