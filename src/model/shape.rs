//! How generated structs describe themselves to the one reader and the one writer.

use super::extensions::UNREAD;
use super::read::{Input, Reader};
use super::value::Text;
use super::{Extensions, Node};
use crate::error::Result;
use crate::schema::{Namespace, Release, setters};

/// The content model of a struct.
pub(crate) struct Shape {
    /// Attributes, then text or child elements in order, then the members of `anyExt`.
    pub(super) fields: &'static [Field],
    pub(super) foreign: Foreign,
    pub(super) has_any_ext: bool,
    /// The schema admits any child, even one in its own namespace.
    pub(super) open: bool,
    /// How many of the fields are attributes.
    pub(super) attributes: usize,
    /// The index of the first member of `anyExt`.
    pub(super) members_start: usize,
    /// A bit for each field that matters even when it is empty, or whose count is bounded.
    pub(super) counted: u128,
}

impl Shape {
    pub(super) const fn new(fields: &'static [Field], foreign: Foreign, has_any_ext: bool, open: bool) -> Self {
        let mut shape = Self { fields, foreign, has_any_ext, open, attributes: 0, members_start: 0, counted: 0 };
        let mut at = 0;
        while at < fields.len() {
            let field = &fields[at];
            let is_counted =
                field.min > 0 || field.max < usize::MAX || matches!(field.wrapper, Some(Wrapper { always: true, .. }));
            shape.counted |= (is_counted as u128) << at;
            shape.attributes += matches!(field.kind, Kind::Attribute) as usize;
            shape.members_start += !matches!(field.kind, Kind::InAnyExt) as usize;
            at += 1;
        }
        shape
    }
}

/// The positions of the bits that are set, lowest first.
pub(super) fn bits(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

/// Where elements of other namespaces belong.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Foreign {
    /// Before the field with this index, and before `anyExt`.
    Before(usize),
    /// After everything, `anyExt` included.
    Last,
    /// Among the children, which have no order.
    Anywhere,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Attribute,
    Element,
    InAnyExt,
    /// The element's own text.
    Text,
    /// Text and any elements.
    Mixed,
    /// Any mix of these elements, in the order of an enum's variants.
    Choice(&'static [Field]),
}

/// An element that stands around a value.
#[derive(Clone, Copy)]
pub(super) struct Wrapper {
    pub(super) child: &'static str,
    /// It has a `type` of `Normal` or `Encrypted`.
    pub(super) typed: bool,
    pub(super) through_any_ext: bool,
    /// It is written even without a value.
    pub(super) always: bool,
    /// Before this release the value is bare text.
    pub(super) since: Release,
}

impl Wrapper {
    pub(super) const fn of(child: &'static str) -> Self {
        Self { child, typed: false, through_any_ext: false, always: false, since: Release::OLDEST }
    }

    setters! {
        typed() => typed = true;
        through_any_ext() => through_any_ext = true;
        always() => always = true;
        since(release: Release) => since = release;
    }
}

pub(super) struct Field {
    pub(super) name: &'static str,
    pub(super) kind: Kind,
    /// If it is not that of the parent's other children.
    pub(super) namespace: Option<&'static Namespace>,
    /// The namespace of the element's children, if it is not its own.
    pub(super) content_namespace: Option<&'static Namespace>,
    pub(super) wrapper: Option<Wrapper>,
    pub(super) min: usize,
    pub(super) max: usize,
    /// Mandatory, but real senders leave it out.
    pub(super) lenient: bool,
    /// Its children are also read where they stand beside it.
    pub(super) adopts: bool,
    /// White space around the value is part of it.
    pub(super) verbatim: bool,
    /// The value of an empty element.
    pub(super) empty: Option<&'static str>,
    pub(super) range: Option<(i128, i128)>,
    pub(super) since: Release,
    pub(super) repeats_since: Release,
}

impl Field {
    const fn new(name: &'static str, kind: Kind) -> Self {
        Self {
            name,
            kind,
            namespace: None,
            content_namespace: None,
            wrapper: None,
            min: 0,
            max: usize::MAX,
            lenient: false,
            adopts: false,
            verbatim: false,
            empty: None,
            range: None,
            since: Release::OLDEST,
            repeats_since: Release::OLDEST,
        }
    }

    pub(super) const fn attribute(name: &'static str) -> Self {
        Self::new(name, Kind::Attribute)
    }

    pub(super) const fn element(name: &'static str) -> Self {
        Self::new(name, Kind::Element)
    }

    pub(super) const fn in_any_ext(name: &'static str) -> Self {
        Self::new(name, Kind::InAnyExt)
    }

    pub(super) const fn text() -> Self {
        Self::new("", Kind::Text)
    }

    pub(super) const fn mixed() -> Self {
        Self::new("", Kind::Mixed)
    }

    pub(super) const fn choice(variants: &'static [Field]) -> Self {
        Self::new("", Kind::Choice(variants))
    }

    setters! {
        namespace(namespace: &'static Namespace) => namespace = Some(namespace);
        content_namespace(namespace: &'static Namespace) => content_namespace = Some(namespace);
        wrapped(wrapper: Wrapper) => wrapper = Some(wrapper);
        min(count: usize) => min = count;
        max(count: usize) => max = count;
        lenient() => lenient = true;
        adopts() => adopts = true;
        verbatim() => verbatim = true;
        empty(value: &'static str) => empty = Some(value);
        range(bounds: (i128, i128)) => range = Some(bounds);
        since(release: Release) => since = release;
        repeats_since(release: Release) => repeats_since = release;
    }

    /// The key under which a parent keeps the unknown content of its `index`th such child.
    pub(super) fn key(&self, index: usize) -> String {
        let prefix = self.namespace.map_or(String::new(), |namespace| format!("{}:", namespace.prefix));
        let position = if index == 0 { String::new() } else { format!("[{}]", index + 1) };
        prefix + self.name + &position
    }

    /// The key under which a parent keeps the occurrences that could not be read.
    pub(super) fn unread_key(&self) -> String {
        self.key(0) + UNREAD
    }

    pub(super) fn is_in_range(&self, value: &dyn Text) -> bool {
        self.range.is_none_or(|(low, high)| value.number().is_none_or(|number| (low..=high).contains(&number)))
    }
}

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
    Complex { variant: usize, value: &'a dyn Complex },
    Node(&'a Node),
}

/// The type of one occurrence of a field.
pub(crate) trait Value: PartialEq + Sized {
    fn sort() -> Sort;
    fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self>;
    fn view(&self) -> View<'_>;
}

/// What a field holds before it is read.
pub(crate) trait Blank {
    fn blank() -> Self;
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
    fn view(&self, index: usize) -> Option<View<'_>>;
    /// `again` says that the field has been read before.
    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>, again: bool) -> Result<()>;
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

    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>, again: bool) -> Result<()> {
        let value = <T as Value>::read(reader, input)?;
        if again {
            return reader.duplicate(input, *self == value);
        }
        *self = value;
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

    fn view(&self, index: usize) -> Option<View<'_>> {
        self.as_slice().get(index).map(Value::view)
    }

    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>, _: bool) -> Result<()> {
        match self {
            Some(earlier) => Slot::read(earlier, reader, input, true),
            None => <T as Value>::read(reader, input).map(|value| *self = Some(value)),
        }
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

    fn view(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(Value::view)
    }

    fn read(&mut self, reader: &mut Reader<'_>, input: &Input<'_>, _: bool) -> Result<()> {
        <T as Value>::read(reader, input).map(|value| self.push(value))
    }
}

impl<T> Blank for Option<T> {
    fn blank() -> Self {
        None
    }
}

impl<T> Blank for Vec<T> {
    fn blank() -> Self {
        Vec::new()
    }
}
