//! Reads one child's value, through whatever wrapper it has or lacks.

use std::collections::btree_map::Entry;

use super::resolve::Found;
use super::{Form, Frame, Input, Reader};
use crate::deviation::DeviationKind;
use crate::error::{Error, ErrorKind, Result};
use crate::model::extensions::{ANY_EXT, Extensions};
use crate::model::shape::{Field, Wrapper};
use crate::model::slot::Sort;
use crate::schema::{Namespace, Release, Typed};
use crate::sip::Warning;
use crate::xml::Element;

impl Reader<'_> {
    pub(super) fn field(
        &mut self,
        frame: &mut Frame<'_, '_>,
        element: Element<'_>,
        found: Found,
        strays: &[Element<'_>],
    ) -> Result<()> {
        let Found {
            index,
            variant,
            field,
            namespace,
            ..
        } = found;
        let input = Input {
            variant,
            strays,
            ..Input::new(element, field, field.content_namespace.unwrap_or(namespace))
        };
        let is_text = matches!(frame.value.slot(index).sort(), Sort::Text | Sort::Boolean);
        let outcome = if is_text || field.wrapper.is_some() {
            self.text_or_wrapped(frame, input, found)
        } else {
            self.store(frame, index, &input)
        };
        match outcome {
            Err(cause) if self.can_set_aside(frame, index) => {
                self.set_aside(frame, index, element, &cause)
            }
            outcome => outcome,
        }
    }

    fn text_or_wrapped(
        &mut self,
        frame: &mut Frame<'_, '_>,
        input: Input<'_>,
        found: Found,
    ) -> Result<()> {
        let (
            Found {
                index,
                field,
                namespace,
                lacks_wrapper,
                ..
            },
            element,
        ) = (found, input.element);
        let slot = frame.value.slot(index);
        let (sort, occurrence) = (slot.sort(), if slot.repeats() { slot.count() } else { 0 });
        let (is_text, wrapper) = (
            matches!(sort, Sort::Text | Sort::Boolean),
            field.wrapper.filter(|_| !lacks_wrapper),
        );
        if !is_text && wrapper.is_none() {
            return self.store(frame, index, &input);
        }

        let (mut unknown, kept_before) = (Extensions::default(), self.kept);
        let child = self.value_child(element, wrapper, namespace, &mut unknown)?;
        self.check_form(element, field, wrapper, child, &mut unknown)?;
        let has_value = || element.has_text() && !element.trimmed_text().0.is_empty();
        let is_empty = child.is_none() && !has_value();
        let no_value = || {
            Error::new(
                ErrorKind::InvalidValue,
                "the element holds no value that can be read",
            )
        };
        // An empty vital indicator is not false, so it goes on to be refused as unreadable.
        let must_be_read =
            || field.empty.is_some() || matches!(sort, Sort::Boolean) && self.is_vital(field);
        match wrapper {
            Some(wrapper) if is_empty && wrapper.always => {}
            None if is_empty && element.has_children() => {
                return Err(no_value().at(element.place()));
            }
            Some(_) if is_empty && (element.has_children() || field.min > 0) => {
                return Err(self.beyond_model(field, element, no_value()));
            }
            Some(_) if is_empty && !must_be_read() => {
                self.note(
                    DeviationKind::Wrapper,
                    "the wrapper is empty, and counts as absent",
                    element,
                );
                return Ok(());
            }
            _ if !is_text => {
                let form = if child.is_some() {
                    Form::Whole
                } else {
                    Form::Bare
                };
                self.store(
                    frame,
                    index,
                    &Input {
                        element: child.unwrap_or(element),
                        form,
                        ..input
                    },
                )?;
            }
            _ => {
                if let Some(child) = child {
                    self.check_leaf(child, wrapper, &mut unknown)?;
                    let extensions = frame.value.extensions_mut();
                    self.inherit_mark(extensions, Some(child), field);
                    self.inherit_mark(extensions, child.parent(), field);
                    self.rename_marks(
                        extensions,
                        child,
                        wrapper.map_or("", |wrapper| wrapper.child),
                    );
                }
                let is_other = child
                    .zip(wrapper)
                    .is_some_and(|(child, wrapper)| !child.has_name(wrapper.child));
                let form = if is_other {
                    Form::OtherChild
                } else {
                    Form::Whole
                };
                self.store_text(
                    frame,
                    index,
                    &Input {
                        element: child.unwrap_or(element),
                        form,
                        ..input
                    },
                )?;
            }
        }

        if !unknown.is_unused() {
            self.keep_context(&mut unknown, element, kept_before);
            self.budget.spend(2 * unknown.overhead() + 100)?;
            let earlier = frame
                .value
                .extensions_mut()
                .kept_mut()
                .within
                .entry(field.key(occurrence));
            match earlier {
                Entry::Vacant(place) => drop(place.insert(unknown)),
                Entry::Occupied(earlier) if *earlier.get() != unknown => {
                    return Err(input.conflict());
                }
                Entry::Occupied(_) => {}
            }
        }
        Ok(())
    }

    /// Finds the child that holds the value, and keeps the other children.
    fn value_child<'a>(
        &mut self,
        element: Element<'a>,
        wrapper: Option<Wrapper>,
        own: &'static Namespace,
        unknown: &mut Extensions,
    ) -> Result<Option<Element<'a>>> {
        let mut found = None;
        for child in element.children() {
            if !self.is_named(child, ANY_EXT, own) {
                if !self.take_value(child, wrapper, own, &mut found)? {
                    self.keep_element(unknown.kept_mut(), child)?;
                }
                continue;
            }
            self.keep_any_ext_attributes(unknown, child)?;
            for member in child.children() {
                if !self.take_value(member, wrapper, own, &mut found)? {
                    self.keep_element(unknown.kept_mut().within_mut(ANY_EXT), member)?;
                }
            }
        }
        Ok(found)
    }

    /// Returns whether `child` holds the value.
    fn take_value<'a>(
        &mut self,
        child: Element<'a>,
        wrapper: Option<Wrapper>,
        own: &'static Namespace,
        found: &mut Option<Element<'a>>,
    ) -> Result<bool> {
        let name = child.name();
        let holds_value = wrapper.is_some_and(|wrapper| wrapper.child == name)
            || self.schema.value_elements.contains(&name);
        // A wrapper that is read in a wrong namespace passes it on, as in the example of TS 24.379 7.4.1.2.2.
        let has_inherited = || {
            child
                .parent()
                .is_some_and(|it| it.namespace() == child.namespace())
        };
        if !holds_value || !(self.is_named(child, name, own) || has_inherited()) {
            return Ok(false);
        } else if let Some(earlier) = found.replace(child) {
            let plain = |element: Element<'_>| {
                !element.has_children() && element.attributes().next().is_none()
            };
            if !plain(earlier)
                || !plain(child)
                || earlier.trimmed_text().0 != child.trimmed_text().0
            {
                return Err(child.error(
                    ErrorKind::Conflict,
                    "conflicting duplicates: the wrapper holds two values",
                ));
            }
            self.note(
                DeviationKind::Duplicate,
                "this stands twice, with the same value",
                child,
            );
        }
        Ok(true)
    }

    /// Reads the element's attributes, and reports a form other than the schema's.
    fn check_form(
        &mut self,
        element: Element<'_>,
        field: &Field,
        wrapper: Option<Wrapper>,
        child: Option<Element<'_>>,
        unknown: &mut Extensions,
    ) -> Result<()> {
        let may_be_typed = match wrapper {
            Some(wrapper) => wrapper.typed,
            None => child.is_some() || self.is_typed_by_the_text(element, field.name),
        };
        let mut is_normal = false;
        for attribute in element.attributes() {
            let is_type = attribute.is("type");
            if is_type && may_be_typed && attribute.has_value("Normal") {
                is_normal = true;
            } else if is_type
                && attribute
                    .value()
                    .trim_ascii()
                    .eq_ignore_ascii_case("Encrypted")
            {
                let cause = "the element is marked Encrypted, but holds no EncryptedData";
                let error = Error::new(ErrorKind::InvalidValue, cause)
                    .answered_with(Warning::UNABLE_TO_DECRYPT);
                return Err(self.beyond_model(field, element, error));
            } else if !(is_type && may_be_typed) {
                self.keep_attribute(unknown.kept_mut(), attribute)?;
            }
        }
        let cause = match (wrapper, child) {
            (_, Some(_)) if element.has_visible_text() => {
                return Err(element.error(
                    ErrorKind::Conflict,
                    "the wrapper holds both text and a value element",
                ));
            }
            (None, Some(_)) => "a plain value is wrapped",
            (Some(wrapper), None) if element.has_text() && wrapper.since == Release::OLDEST => {
                "the wrapper holds bare text"
            }
            (Some(wrapper), Some(child)) if child.name() != wrapper.child => {
                "the wrapper holds another child than its own"
            }
            (Some(wrapper), Some(_)) if wrapper.typed && !is_normal => {
                "the wrapper lacks type=\"Normal\""
            }
            _ => return Ok(()),
        };
        self.note(DeviationKind::Wrapper, cause, element);
        Ok(())
    }

    pub(super) fn is_typed_by_the_text(&self, element: Element<'_>, name: &str) -> bool {
        let rule = || self.schema.sensitive.find(name, None);
        element.attribute("type").is_some()
            && rule().is_some_and(|rule| rule.typed == Typed::IfEncrypted)
    }

    fn check_leaf(
        &mut self,
        child: Element<'_>,
        wrapper: Option<Wrapper>,
        unknown: &mut Extensions,
    ) -> Result<()> {
        if child.has_children() {
            return Err(child.error(
                ErrorKind::InvalidValue,
                "there are elements where only text can stand",
            ));
        }
        for attribute in child.attributes() {
            match wrapper {
                Some(wrapper) => {
                    self.keep_attribute(unknown.kept_mut().within_mut(wrapper.child), attribute)?
                }
                None => self.note(
                    DeviationKind::Unexpected,
                    "the attribute of a needless wrapper is not kept",
                    child,
                ),
            }
        }
        Ok(())
    }
}
