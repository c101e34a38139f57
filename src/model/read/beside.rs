//! The typed form of an element in mixed content, such as the `GKTPs` in an xcap-diff.

use super::{Frame, Input, Reader};
use crate::deviation::DeviationKind;
use crate::error::{ErrorKind, Result};
use crate::model::shape::Field;
use crate::model::slot::Slot;
use crate::xml::Element;

/// Placing an error costs a pass over the text, so no more are tried after so many have failed.
const MOST_UNTYPED: usize = 32;

/// What the field's value is read from: the one such element at any depth in `parent`.
fn input_for<'t>(field: &'static Field, parent: Element<'t>) -> Result<Option<Input<'t>>> {
    let Some(namespace) = field.namespace else {
        return Ok(None);
    };
    let mut found = parent
        .descendants()
        .filter(|it| it.has_name(field.name) && namespace.is_meant_by(it.namespace()));
    match (found.next(), found.next()) {
        (Some(_), Some(second)) => Err(second.error(ErrorKind::Conflict, "there are several")),
        (only, _) => Ok(only.map(|element| Input::new(element, field, namespace))),
    }
}

impl Reader<'_> {
    /// The content holds the element in any case, so one that cannot be read is only a deviation.
    pub(super) fn beside(&mut self, frame: &mut Frame<'_, '_>, parent: Element<'_>) -> Result<()> {
        let fields = frame.value.shape().fields.iter().enumerate();
        for (index, field) in fields.filter(|(_, field)| field.beside) {
            if self.untyped >= MOST_UNTYPED {
                break;
            }
            let outcome = input_for(field, parent)
                .and_then(|input| input.map_or(Ok(()), |input| self.store(frame, index, &input)));
            match outcome {
                Err(error) if error.kind() != ErrorKind::LimitExceeded => {
                    self.untyped += 1;
                    self.unread = None;
                    let which = if self.untyped < MOST_UNTYPED {
                        ""
                    } else {
                        ", like every later one,"
                    };
                    let cause = format!("`{}`{which} stays untyped: {}", field.name, error.cause());
                    self.note(DeviationKind::Unreadable, cause, parent);
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// Whether reading `parent` would give the field the value that `slot` has.
    pub(in crate::model) fn finds_in(
        &mut self,
        parent: Element<'_>,
        field: &'static Field,
        slot: &dyn Slot,
    ) -> Result<bool> {
        let outcome = input_for(field, parent)
            .and_then(|input| input.map_or(Ok(false), |input| slot.is_read_from(self, &input)));
        match outcome {
            Err(error) if error.kind() != ErrorKind::LimitExceeded => Ok(false),
            outcome => outcome,
        }
    }
}
