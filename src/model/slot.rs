//! The fields of a generated struct, as the one reader and the one writer handle them.

use super::extensions::Extensions;
use super::read::{Input, Reader, Spacing};
use super::shape::Shape;
use super::unknown::Node;
use super::value::Text;
use crate::error::Result;

/// A generated struct.
pub(crate) trait Complex {
    fn shape(&self) -> &'static Shape;
    fn slot(&self, index: usize) -> &dyn Slot;
    fn slot_mut(&mut self, index: usize) -> &mut dyn Slot;
    /// A bit for each field that holds a value.
    fn filled(&self) -> u128;
    fn extensions(&self) -> &Extensions;
    fn extensions_mut(&mut self) -> &mut Extensions;
}

#[derive(Clone, Copy)]
pub(crate) enum Sort {
    Boolean,
    Text,
    Complex(&'static Shape),
    Other,
}

/// One value, as the writer sees it.
pub(crate) enum View<'a> {
    Text(&'a dyn Text),
    Complex {
        variant: usize,
        value: &'a dyn Complex,
    },
    Node(&'a Node),
}

/// The type of one occurrence of a field.
pub(crate) trait Value: PartialEq + Sized {
    fn sort() -> Sort;
    fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self>;
    fn view(&self) -> View<'_>;
    fn from_text(_: &str) -> Option<Self> {
        None
    }
}

/// A field: a `T`, an `Option<T>` or a `Vec<T>`.
pub(crate) trait Slot {
    fn sort(&self) -> Sort;
    fn repeats(&self) -> bool {
        false
    }
    /// Whether it has no way to say "absent".
    fn is_bare(&self) -> bool {
        false
    }
    fn count(&self) -> usize;
    /// Makes it absent, if it can be.
    fn clear(&mut self) {}
    /// For an optional field with a simple value. It is absent if `text` is no such value.
    fn set_text(&mut self, _: &str) {}
    fn view(&self, index: usize) -> Option<View<'_>>;
    /// Reads the field's first occurrence.
    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<()>;
    fn read_again(&mut self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<()> {
        self.read(reader, input)
    }
    /// For an optional field: whether `input` holds its value.
    fn is_read_from(&self, _: &mut Reader<'_>, _: &Input<'_>) -> Result<bool> {
        Ok(false)
    }
}

impl<T: Value> Slot for T {
    fn sort(&self) -> Sort {
        <T as Value>::sort()
    }

    fn is_bare(&self) -> bool {
        true
    }

    fn count(&self) -> usize {
        1
    }

    fn view(&self, index: usize) -> Option<View<'_>> {
        (index == 0).then(|| Value::view(self))
    }

    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<()> {
        <T as Value>::read(reader, input).map(|value| *self = value)
    }

    fn read_again(&mut self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<()> {
        if *self != <T as Value>::read(reader, input)? {
            return Err(input.conflict());
        }
        reader.note_duplicate(input);
        Ok(())
    }
}

impl<T: Value> Slot for Option<T> {
    fn sort(&self) -> Sort {
        <T as Value>::sort()
    }

    fn count(&self) -> usize {
        usize::from(self.is_some())
    }

    fn clear(&mut self) {
        *self = None;
    }

    fn set_text(&mut self, text: &str) {
        *self = T::from_text(text);
    }

    fn view(&self, index: usize) -> Option<View<'_>> {
        self.as_slice().get(index).map(Value::view)
    }

    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<()> {
        match self {
            Some(earlier) => earlier.read_again(reader, input),
            None => <T as Value>::read(reader, input).map(|value| *self = Some(value)),
        }
    }

    fn is_read_from(&self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<bool> {
        Ok(*self == Some(<T as Value>::read(reader, input)?))
    }
}

impl<T: Value> Slot for Vec<T> {
    fn sort(&self) -> Sort {
        <T as Value>::sort()
    }

    fn repeats(&self) -> bool {
        true
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn clear(&mut self) {
        Vec::clear(self);
    }

    fn view(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(Value::view)
    }

    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>) -> Result<()> {
        let value = <T as Value>::read(reader, input)?;
        reader.budget.push(self, value)
    }
}

impl<T: Text + PartialEq> Value for T {
    fn sort() -> Sort {
        if T::is_boolean() {
            Sort::Boolean
        } else {
            Sort::Text
        }
    }

    fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self> {
        let text = input.text.unwrap_or_default();
        let value = T::parse(text).map_err(|expected| reader.unreadable::<T>(input, expected))?;
        reader.check_value(input, &value);
        Ok(value)
    }

    fn view(&self) -> View<'_> {
        View::Text(self)
    }

    fn from_text(text: &str) -> Option<Self> {
        T::parse(text).ok()
    }
}

impl Value for Node {
    fn sort() -> Sort {
        Sort::Other
    }

    fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self> {
        match input.text {
            Some(text) => Ok(Self::Text(text.to_owned())),
            None => reader
                .unknown(input.element, Spacing::Kept)
                .map(Self::Element),
        }
    }

    fn view(&self) -> View<'_> {
        View::Node(self)
    }
}
