//! Writes a model strictly: in the schema's order and namespaces, for one release.

use super::extensions::{ANY_EXT, Kept};
use super::read::Reader;
use super::shape::{Field, Foreign, Kind, Wrapper};
use super::slot::{Complex, Slot, View};
use super::unknown::{Attribute, Declarations, Element, Node, checked_name};
use super::value::Text;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::schema::{Marks, Namespace, Release, Schema, bits};
use crate::xml::text::is_name;
use crate::xml::{self, Name, Tree};

pub(super) struct Writer<'a> {
    xml: xml::Writer<'a>,
    schema: &'static Schema,
    budget: &'a Budget,
    release: Release,
    marks: Marks,
    checks_bounds: bool,
    extent: Extent,
}

/// How much of a model is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// All of it, with counts and numbers checked against the schema.
    ToSend,
    /// All of it, unchecked.
    Whole,
    /// As `Whole`, but without the unknown elements and attributes that it has kept.
    Fields,
}

fn name(namespace: &'static Namespace, local: &'static str) -> Name<'static> {
    Name {
        namespace: namespace.name,
        prefix: namespace.prefix,
        local,
    }
}

fn unqualified(local: &'static str) -> Name<'static> {
    Name {
        namespace: "",
        prefix: "",
        local,
    }
}

impl<'a> Writer<'a> {
    pub(super) fn document(
        schema: &'static Schema,
        root: &'a dyn Complex,
        release: Release,
        extent: Extent,
        budget: &'a Budget,
    ) -> Result<(Tree<'static>, Marks)> {
        let checks_bounds = extent == Extent::ToSend && !root.extensions().kept().as_received;
        let mut writer = Self {
            xml: xml::Writer::new(budget),
            schema,
            budget,
            release,
            marks: Marks::new(),
            checks_bounds,
            extent,
        };
        let own = schema.namespace();
        writer
            .complex(name(own, schema.root), root, own)
            .map_err(|error| error.under(schema.root))?;
        Ok((writer.xml.finish()?, writer.marks))
    }

    /// Recursion is bounded by the depth limit, which `start` checks.
    fn complex(
        &mut self,
        element: Name<'a>,
        value: &'a dyn Complex,
        own: &'static Namespace,
    ) -> Result<()> {
        let (shape, kept, filled) = (value.shape(), value.extensions().kept(), value.filled());
        shape.check_alternatives(|| filled)?;
        self.start(element, kept)?;
        let (attributes, any_ext) = (shape.attributes, shape.members_start);
        let foreign = if let Foreign::Before(index) = shape.foreign {
            index
        } else {
            any_ext
        };

        self.fields(value, 0..attributes, filled, own)?;
        self.attributes(&kept.attributes)?;
        self.fields(value, attributes..foreign, filled, own)?;
        if shape.foreign != Foreign::Last {
            self.elements(&kept.elements)?;
        }
        self.fields(value, foreign..any_ext, filled, own)?;
        if filled
            .checked_shr(any_ext as u32)
            .is_some_and(|members| members != 0)
            || kept.within.contains_key(ANY_EXT)
        {
            self.around(name(own, ANY_EXT), kept.within(ANY_EXT), |this| {
                this.fields(value, any_ext..shape.fields.len(), filled, own)
            })?;
        }
        if shape.foreign == Foreign::Last {
            self.elements(&kept.elements)?;
        }
        self.xml.end();
        Ok(())
    }

    fn fields(
        &mut self,
        value: &'a dyn Complex,
        indices: std::ops::Range<usize>,
        filled: u128,
        own: &'static Namespace,
    ) -> Result<()> {
        if indices.is_empty() {
            return Ok(());
        }
        let (shape, kept) = (value.shape(), value.extensions().kept());
        let in_range = u128::MAX >> (128 - indices.len()) << indices.start;
        let may_be_unread = if kept.within.is_empty() { 0 } else { u128::MAX };
        for index in bits((filled | shape.counted | may_be_unread) & in_range) {
            let field = &shape.fields[index];
            if !field.beside || !self.is_in_content(value, index)? {
                self.field(field, value.slot(index), kept, own)?;
            }
        }
        Ok(())
    }

    /// Whether the struct's mixed content, its last field, stands for this field too. The two must then agree.
    #[cold]
    fn is_in_content(&self, value: &'a dyn Complex, index: usize) -> Result<bool> {
        let fields = value.shape().fields;
        let content = value.slot(fields.len() - 1);
        let mut elements = (0..content.count())
            .filter_map(|at| match content.view(at) {
                Some(View::Node(Node::Element(element))) => Some(element),
                _ => None,
            })
            .peekable();
        if value.slot(index).count() == 0 || elements.peek().is_none() {
            return Ok(false);
        }
        let mut trial = Self {
            xml: xml::Writer::new(self.budget),
            marks: Marks::new(),
            ..*self
        };
        trial.around(unqualified("content"), Kept::nothing(), |this| {
            elements.try_for_each(|element| this.element(element))
        })?;
        let tree = trial.xml.finish()?;
        let notes = &mut Notes::default();
        let mut reader = Reader::new(self.schema, &tree, &trial.marks, &[], self.budget, notes)?;
        if reader.finds_in(tree.root(), &fields[index], value.slot(index))? {
            return Ok(true);
        }
        let cause = "this and the content beside it disagree; leave out the one that is not meant";
        Err(Error::new(ErrorKind::Conflict, cause).under(fields[index].name))
    }

    #[inline(always)]
    fn field(
        &mut self,
        field: &'static Field,
        slot: &'a dyn Slot,
        parent: &'a Kept,
        own: &'static Namespace,
    ) -> Result<()> {
        let unread = if parent.within.is_empty() {
            Kept::nothing()
        } else {
            parent.within(&field.unread_key())
        };
        self.check(field, slot)
            .map_err(|error| located(error, field))?;
        let always =
            field.wrapper.is_some_and(|wrapper| wrapper.always) && unread.elements.is_empty();
        for index in 0..slot.count().max(usize::from(always)) {
            let view = slot.view(index);
            let field = match (field.kind, &view) {
                (Kind::Choice(variants), Some(View::Complex { variant, .. })) => {
                    &variants[*variant]
                }
                _ => field,
            };
            let kept = if parent.within.is_empty() {
                Kept::nothing()
            } else {
                parent.within(&field.key(index))
            };
            self.occurrence(field, view, kept, field.namespace.unwrap_or(own))
                .map_err(|error| located(error, field))?;
        }
        // A value that the caller has set replaces one that could not be read.
        if !unread.elements.is_empty() && (slot.repeats() || slot.count() == 0) {
            self.elements(&unread.elements)?;
        }
        Ok(())
    }

    fn check(&self, field: &Field, slot: &dyn Slot) -> Result<()> {
        let count = slot.count();
        if self.checks_bounds {
            check_bounds(field, slot)?;
        }
        match count {
            0 => Ok(()),
            1 => self.check_release(field.since),
            _ => self.check_release(field.since.max(field.repeats_since)),
        }
    }

    fn check_release(&self, since: Release) -> Result<()> {
        if since > self.release {
            return Err(Error::new(
                ErrorKind::NotInRelease,
                format!("{} cannot carry this; {since} can", self.release),
            ));
        }
        Ok(())
    }

    fn occurrence(
        &mut self,
        field: &'static Field,
        view: Option<View<'a>>,
        kept: &'a Kept,
        namespace: &'static Namespace,
    ) -> Result<()> {
        match (field.kind, view) {
            (Kind::Attribute, Some(View::Text(value))) => {
                self.check_release(value.since())?;
                let attribute = field
                    .namespace
                    .map_or(unqualified(field.name), |namespace| {
                        name(namespace, field.name)
                    });
                self.xml.attribute(attribute, &value.print())
            }
            (Kind::Text, Some(View::Text(value))) => self.text(value),
            (_, Some(View::Node(node))) => self.node(node),
            (_, view) => match field
                .wrapper
                .filter(|wrapper| wrapper.since <= self.release)
            {
                Some(wrapper) => self.wrapped(field, wrapper, view, kept, namespace),
                None => self.value(field, name(namespace, field.name), view, kept, namespace),
            },
        }
    }

    #[inline(never)]
    fn wrapped(
        &mut self,
        field: &'static Field,
        wrapper: Wrapper,
        view: Option<View<'a>>,
        kept: &'a Kept,
        namespace: &'static Namespace,
    ) -> Result<()> {
        self.start(name(namespace, field.name), kept)?;
        if wrapper.typed {
            self.xml.attribute(unqualified("type"), "Normal")?;
        }
        self.attributes(&kept.attributes)?;
        let (child, child_kept) = (name(namespace, wrapper.child), kept.within(wrapper.child));
        if wrapper.through_any_ext {
            self.around(name(namespace, ANY_EXT), kept.within(ANY_EXT), |this| {
                this.value(field, child, view, child_kept, namespace)
            })?;
        } else {
            self.value(field, child, view, child_kept, namespace)?;
        }
        self.elements(&kept.elements)?;
        if !wrapper.through_any_ext {
            self.unknown_any_ext(kept, namespace)?;
        }
        self.xml.end();
        Ok(())
    }

    #[inline]
    fn value(
        &mut self,
        field: &Field,
        element: Name<'a>,
        view: Option<View<'a>>,
        kept: &'a Kept,
        own: &'static Namespace,
    ) -> Result<()> {
        match view {
            Some(View::Complex { value, .. }) => {
                self.complex(element, value, field.content_namespace.unwrap_or(own))
            }
            Some(View::Text(value)) => self.around(element, kept, |this| {
                this.text(value)
                    .and_then(|()| this.unknown_any_ext(kept, own))
            }),
            _ => Ok(()),
        }
    }

    fn text(&mut self, value: &dyn Text) -> Result<()> {
        self.check_release(value.since())?;
        self.xml.text(&value.print())
    }

    /// Writes an element that has no struct of its own around `content`.
    #[inline]
    fn around(
        &mut self,
        element: Name<'a>,
        kept: &'a Kept,
        content: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.start(element, kept)?;
        self.attributes(&kept.attributes)?;
        content(self)?;
        self.elements(&kept.elements)?;
        self.xml.end();
        Ok(())
    }

    #[inline]
    fn unknown_any_ext(&mut self, kept: &'a Kept, own: &'static Namespace) -> Result<()> {
        kept.within.get(ANY_EXT).map_or(Ok(()), |any_ext| {
            self.around(name(own, ANY_EXT), any_ext.kept(), |_| Ok(()))
        })
    }

    #[inline]
    fn start(&mut self, element: Name<'a>, kept: &'a Kept) -> Result<()> {
        if !kept.encrypted.is_empty() {
            self.marks.extend(kept.encrypted.iter().cloned());
        }
        self.start_declaring(element, &kept.declarations)
    }

    #[inline]
    fn start_declaring(&mut self, element: Name<'a>, declarations: &'a Declarations) -> Result<()> {
        if declarations.is_empty() {
            return self.xml.start(element, &[]);
        }
        if let Some(prefix) = declarations
            .keys()
            .find(|prefix| !prefix.is_empty() && !is_name(prefix))
        {
            return Err(Error::new(
                ErrorKind::InvalidValue,
                format!("`{}` is no namespace prefix", Shown(prefix)),
            ));
        }
        self.xml.start(
            element,
            &Vec::from_iter(
                declarations
                    .iter()
                    .map(|(prefix, namespace)| (prefix.as_str(), &**namespace)),
            ),
        )
    }

    #[inline]
    fn attributes(&mut self, attributes: &'a [Attribute]) -> Result<()> {
        self.unknown(attributes).iter().try_for_each(|attribute| {
            match checked_name(&attribute.namespace, &attribute.name)? {
                Name {
                    namespace: "",
                    local: "xmlns",
                    ..
                } => Err(Error::new(
                    ErrorKind::InvalidValue,
                    "`xmlns` is no attribute",
                )),
                name => self
                    .xml
                    .parse_when_finished()
                    .attribute(name, &attribute.value),
            }
        })
    }

    #[inline]
    fn elements(&mut self, elements: &'a [Element]) -> Result<()> {
        self.unknown(elements)
            .iter()
            .try_for_each(|element| self.element(element))
    }

    #[inline]
    fn unknown<T>(&self, kept: &'a [T]) -> &'a [T] {
        match self.extent {
            Extent::ToSend | Extent::Whole => kept,
            Extent::Fields => &[],
        }
    }

    fn element(&mut self, element: &'a Element) -> Result<()> {
        let mut write = || {
            self.xml.parse_when_finished();
            self.start_declaring(
                checked_name(&element.namespace, &element.name)?,
                &element.declarations,
            )?;
            self.attributes(&element.attributes)?;
            element.content.iter().try_for_each(|node| self.node(node))
        };
        write().map_err(|error| error.under(element.name()))?;
        self.xml.end();
        Ok(())
    }

    fn node(&mut self, node: &'a Node) -> Result<()> {
        match node {
            Node::Text(text) => self.xml.text(text),
            Node::Element(element) => self.element(element),
        }
    }
}

/// Checks the number of a field's values, and the range of each.
fn check_bounds(field: &Field, slot: &dyn Slot) -> Result<()> {
    let count = slot.count();
    let is_outside =
        |index| matches!(slot.view(index), Some(View::Text(value)) if !field.is_in_range(value));
    if count < field.min && !field.lenient {
        Err(Error::new(
            ErrorKind::MissingValue,
            format!("at least {} must be given", field.min),
        ))
    } else if count > field.max {
        Err(Error::new(
            ErrorKind::InvalidValue,
            format!("at most {} may be given", field.max),
        ))
    } else if let Some((low, high)) = field.range.filter(|_| (0..count).any(is_outside)) {
        Err(Error::new(
            ErrorKind::InvalidValue,
            format!("the value is not between {low} and {high}"),
        ))
    } else {
        Ok(())
    }
}

#[cold]
fn located(error: Error, field: &Field) -> Error {
    match field.kind {
        Kind::Attribute => error.under(&format!("@{}", field.name)),
        Kind::Element => error.under(field.name),
        Kind::InAnyExt => error.under(field.name).under(ANY_EXT),
        Kind::Text | Kind::Mixed | Kind::Choice(_) => error,
    }
}
