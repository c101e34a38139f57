//! How generated structs describe themselves to the one reader and the one writer.

use super::extensions::UNREAD;
use super::value::Text;
use crate::error::{Error, ErrorKind, Result};
use crate::schema::{Namespace, Release, bits, setters};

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
    /// A bit for each of the fields of which only one may have a value.
    pub(super) alternatives: u128,
}

impl Shape {
    pub(super) const fn new(fields: &'static [Field], foreign: Foreign) -> Self {
        let mut shape = Self {
            fields,
            foreign,
            has_any_ext: false,
            open: false,
            attributes: 0,
            members_start: 0,
            counted: 0,
            alternatives: 0,
        };
        let mut at = 0;
        while at < fields.len() {
            let field = &fields[at];
            let is_counted = field.min > 0
                || field.max < usize::MAX
                || matches!(field.wrapper, Some(Wrapper { always: true, .. }));
            shape.counted |= (is_counted as u128) << at;
            shape.alternatives |= (field.alternative as u128) << at;
            shape.attributes += matches!(field.kind, Kind::Attribute) as usize;
            shape.members_start += !matches!(field.kind, Kind::InAnyExt) as usize;
            at += 1;
        }
        shape
    }

    /// `filled` has a bit for each field that has a value.
    #[inline]
    pub(super) fn check_alternatives(&self, filled: impl FnOnce() -> u128) -> Result<()> {
        if self.alternatives == 0 || (self.alternatives & filled()).count_ones() <= 1 {
            return Ok(());
        }
        let names: Vec<_> = bits(self.alternatives)
            .map(|at| self.fields[at].name)
            .collect();
        let cause = format!("only one of {} may be given", names.join(", "));
        Err(Error::new(ErrorKind::Conflict, cause))
    }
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
        Self {
            child,
            typed: false,
            through_any_ext: false,
            always: false,
            since: Release::OLDEST,
        }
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
    /// Another name that the standard has for it.
    pub(super) misspelt: Option<&'static str>,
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
    /// It excludes the struct's other such fields.
    alternative: bool,
    /// It is the typed form of an element that the struct's mixed content holds too.
    pub(super) beside: bool,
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
            misspelt: None,
            kind,
            namespace: None,
            content_namespace: None,
            wrapper: None,
            min: 0,
            max: usize::MAX,
            lenient: false,
            adopts: false,
            alternative: false,
            beside: false,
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
        misspelt(name: &'static str) => misspelt = Some(name);
        namespace(namespace: &'static Namespace) => namespace = Some(namespace);
        content_namespace(namespace: &'static Namespace) => content_namespace = Some(namespace);
        wrapped(wrapper: Wrapper) => wrapper = Some(wrapper);
        min(count: usize) => min = count;
        max(count: usize) => max = count;
        lenient() => lenient = true;
        adopts() => adopts = true;
        alternative() => alternative = true;
        beside() => beside = true;
        verbatim() => verbatim = true;
        empty(value: &'static str) => empty = Some(value);
        range(bounds: (i128, i128)) => range = Some(bounds);
        since(release: Release) => since = release;
        repeats_since(release: Release) => repeats_since = release;
    }

    /// The key under which a parent keeps the unknown content of its `index`th such child.
    pub(super) fn key(&self, index: usize) -> String {
        let prefix = self
            .namespace
            .map_or(String::new(), |namespace| format!("{}:", namespace.prefix));
        let position = if index == 0 {
            String::new()
        } else {
            format!("[{}]", index + 1)
        };
        prefix + self.name + &position
    }

    /// The key under which a parent keeps the occurrences that could not be read.
    pub(super) fn unread_key(&self) -> String {
        self.key(0) + UNREAD
    }

    pub(super) fn is_in_range(&self, value: &dyn Text) -> bool {
        self.range.is_none_or(|(low, high)| {
            value
                .number()
                .is_none_or(|number| (low..=high).contains(&number))
        })
    }
}
