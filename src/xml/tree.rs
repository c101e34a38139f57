//! A parsed document, and views of its elements and attributes.

use std::borrow::Cow;
use std::ops::Range;

use xmlparser::{Token, Tokenizer};

use super::index::{Attr, Index, Node, Span};
use super::text::{read_attribute, read_literal, read_text, trim_padding};
use crate::error::{Error, ErrorKind, Place, Shown};

/// A well-formed document.
pub(crate) struct Tree<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) index: Index,
}

impl<'a> Tree<'a> {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn into_text(self) -> Cow<'a, str> {
        self.text
    }

    /// Whether white space precedes the XML declaration.
    pub(crate) fn has_late_declaration(&self) -> bool {
        self.index.late_declaration
    }

    pub(crate) fn root(&self) -> Element<'_> {
        Element {
            tree: self,
            node: &self.index.nodes[0],
            id: 0,
        }
    }

    /// The element with this position in document order.
    pub(crate) fn element(&self, id: usize) -> Option<Element<'_>> {
        self.index.nodes.get(id).map(|node| Element {
            tree: self,
            node,
            id,
        })
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        self.index
            .nodes
            .iter()
            .enumerate()
            .map(|(id, node)| Element {
                tree: self,
                node,
                id,
            })
    }

    /// All that follows the XML declaration, without the white space around it.
    pub(crate) fn body_span(&self) -> Range<usize> {
        let body = self.text[self.index.prolog..].trim_ascii_start();
        self.text.len() - body.len()..self.text.trim_ascii_end().len()
    }

    /// The root, and the comments and processing instructions around it.
    pub(crate) fn content(&self) -> impl Iterator<Item = Content<'_>> {
        contents(
            &self.text,
            self.index.prolog..self.text.len(),
            std::iter::once(self.root()),
        )
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Element<'t> {
    tree: &'t Tree<'t>,
    pub(super) node: &'t Node,
    id: usize,
}

impl<'t> Element<'t> {
    /// The position in document order.
    pub(crate) fn id(self) -> usize {
        self.id
    }

    /// The ID of the first element after this one's descendants.
    pub(crate) fn after(self) -> usize {
        self.node.after as usize
    }

    pub(crate) fn name(self) -> &'t str {
        &self.tree.text[self.node.name.local.range()]
    }

    pub(crate) fn prefix(self) -> &'t str {
        &self.tree.text[self.node.name.prefix()]
    }

    pub(super) fn qualified_name(self) -> &'t str {
        &self.tree.text[self.node.name.whole()]
    }

    /// Empty for no namespace.
    pub(crate) fn namespace(self) -> &'t str {
        self.tree
            .index
            .namespace(&self.tree.text, self.node.name.namespace)
    }

    pub(crate) fn is(self, namespace: &str, name: &str) -> bool {
        self.has_name(name) && self.namespace() == namespace
    }

    pub(crate) fn has_name(self, name: &str) -> bool {
        self.node.name.local.holds(&self.tree.text, name)
    }

    /// From the start tag's `<` to the end tag's `>`.
    pub(crate) fn span(self) -> Range<usize> {
        self.node.name.start as usize - 1..self.node.end as usize
    }

    pub(crate) fn outer_text(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    pub(crate) fn name_end(self) -> usize {
        self.node.name.local.end as usize
    }

    pub(crate) fn content_span(self) -> Range<usize> {
        self.node.content.range()
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.tree.element(self.node.parent? as usize)
    }

    /// Its parent, that one's parent, and so on.
    pub(crate) fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |element| element.parent())
    }

    /// Itself and all the elements inside it, in document order.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> {
        (self.id..self.after()).filter_map(|id| self.tree.element(id))
    }

    pub(crate) fn has_children(self) -> bool {
        self.after() > self.id + 1
    }

    /// Whether it directly holds character data other than literal white space.
    pub(crate) fn has_text(self) -> bool {
        self.node.has_text
    }

    /// As [`Self::has_text`], but white space counts in no spelling: libxml2 writes the CR of a line end as `&#13;`.
    pub(crate) fn has_visible_text(self) -> bool {
        self.has_text() && !self.text().trim_ascii_start().is_empty()
    }

    /// Whether it directly holds a comment, a CDATA section or a processing instruction.
    pub(crate) fn has_markup(self) -> bool {
        self.node.has_markup
    }

    /// Whether a splice put in the element, or some of its own content.
    pub(crate) fn is_spliced(self) -> bool {
        self.node.is_spliced
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Self> {
        let child = move |id| {
            if id < self.after() {
                self.tree.element(id)
            } else {
                None
            }
        };
        std::iter::successors(child(self.id + 1), move |previous| child(previous.after()))
    }

    pub(crate) fn content(self) -> impl Iterator<Item = Content<'t>> {
        contents(&self.tree.text, self.content_span(), self.children())
    }

    pub(super) fn attrs(self) -> impl Iterator<Item = &'t Attr> {
        self.tree.index.attributes[self.node.attributes.range()].iter()
    }

    pub(crate) fn attributes(self) -> impl Iterator<Item = Attribute<'t>> {
        self.attrs()
            .filter(|attr| !attr.is_declaration)
            .map(move |attr| Attribute {
                tree: self.tree,
                attr,
            })
    }

    /// The attribute of this name in no namespace.
    pub(crate) fn attribute(self, name: &str) -> Option<Attribute<'t>> {
        self.attributes().find(|attribute| attribute.is(name))
    }

    /// The prefixes (empty for the default) and namespaces that the start tag declares.
    pub(crate) fn declarations(self) -> impl Iterator<Item = (&'t str, &'t str)> {
        let Tree { text, index } = self.tree;
        self.attrs()
            .filter(|attr| attr.is_declaration)
            .map(move |Attr { name, .. }| {
                let prefix = if name.has_prefix() {
                    &text[name.local.range()]
                } else {
                    ""
                };
                (prefix, index.namespace(text, name.namespace))
            })
    }

    /// The content as it stands, if it is character data alone.
    fn raw_text(self) -> Option<&'t str> {
        (!self.has_children() && !self.node.has_markup)
            .then(|| &self.tree.text[self.content_span()])
    }

    /// The element's own character data.
    pub(crate) fn text(self) -> Cow<'t, str> {
        match self.raw_text() {
            Some(raw) if self.node.has_text && !self.node.needs_reading => raw.into(),
            Some(raw) => read_text(raw),
            None => Cow::Owned(self.content().filter_map(Content::text).collect()),
        }
    }

    /// The element's own character data without the literal white space around it, and whether
    /// there was any. White space written as a reference is part of the value, but for the CR of a line end.
    pub(crate) fn trimmed_text(self) -> (Cow<'t, str>, bool) {
        if let Some(raw) = self.raw_text() {
            let trimmed = trim_padding(raw);
            let text = if self.node.needs_reading {
                read_text(trimmed)
            } else {
                trimmed.into()
            };
            return (text, trimmed.len() < raw.len());
        }
        let mut raw = String::new();
        for content in self.content() {
            match content {
                Content::Text(text) => raw.push_str(&read_literal(text)),
                Content::CData(text) => raw.push_str(&read_literal(text).replace('&', "&amp;")),
                _ => {}
            }
        }
        let trimmed = trim_padding(&raw);
        (
            read_text(trimmed).into_owned().into(),
            trimmed.len() < raw.len(),
        )
    }

    pub(crate) fn path(self) -> String {
        self.tree.index.path(&self.tree.text, Some(self.id as u32))
    }

    pub(crate) fn place(self) -> Place {
        Place::new(self.path(), &self.tree.text, self.span().start)
    }

    pub(crate) fn path_of(self, attribute: Attribute<'_>) -> String {
        format!("{}/@{}", self.path(), Shown(attribute.name()))
    }

    pub(crate) fn place_of(self, attribute: Attribute<'_>) -> Place {
        Place::new(self.path_of(attribute), &self.tree.text, attribute.offset())
    }

    #[cold]
    pub(crate) fn error(self, kind: ErrorKind, cause: impl Into<Cow<'static, str>>) -> Error {
        Error::new(kind, cause).at(self.place())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Attribute<'t> {
    tree: &'t Tree<'t>,
    attr: &'t Attr,
}

impl<'t> Attribute<'t> {
    pub(crate) fn name(self) -> &'t str {
        &self.tree.text[self.attr.name.local.range()]
    }

    /// Whether it has this name, in no namespace.
    pub(crate) fn is(self, name: &str) -> bool {
        Span {
            start: self.attr.name.start,
            ..self.attr.name.local
        }
        .holds(&self.tree.text, name)
    }

    pub(crate) fn prefix(self) -> &'t str {
        &self.tree.text[self.attr.name.prefix()]
    }

    pub(crate) fn qualified_name(self) -> &'t str {
        &self.tree.text[self.attr.name.whole()]
    }

    pub(crate) fn namespace(self) -> &'t str {
        self.tree
            .index
            .namespace(&self.tree.text, self.attr.name.namespace)
    }

    pub(crate) fn is_spliced(self) -> bool {
        self.attr.is_spliced
    }

    pub(crate) fn offset(self) -> usize {
        self.attr.name.start as usize
    }

    /// Between the quotes.
    pub(crate) fn value_span(self) -> Range<usize> {
        self.attr.value.range()
    }

    pub(crate) fn value(self) -> Cow<'t, str> {
        let raw = &self.tree.text[self.value_span()];
        if self.attr.needs_reading {
            read_attribute(raw)
        } else {
            raw.into()
        }
    }

    /// Compares with a value that has no character in need of escaping.
    pub(crate) fn has_value(self, plain: &str) -> bool {
        self.attr.value.holds(&self.tree.text, plain)
            || self.value_span().len() > plain.len() && self.value().trim_ascii() == plain
    }
}

/// One item of an element's content. The text is as it stands, without its delimiters.
#[derive(Clone, Copy)]
pub(crate) enum Content<'t> {
    Element(Element<'t>),
    Text(&'t str),
    CData(&'t str),
    Comment(&'t str),
    /// Its target and its data.
    Instruction(&'t str, &'t str),
}

impl<'t> Content<'t> {
    /// The text of a comment or a processing instruction.
    pub(crate) fn remark(self) -> Option<&'t str> {
        match self {
            Self::Comment(text) | Self::Instruction(_, text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn text(self) -> Option<Cow<'t, str>> {
        match self {
            Self::Text(raw) => Some(read_text(raw)),
            Self::CData(raw) => Some(read_literal(raw)),
            _ => None,
        }
    }
}

/// The items in `range` of `text`, which holds these children.
fn contents<'t>(
    text: &'t str,
    range: Range<usize>,
    children: impl Iterator<Item = Element<'t>>,
) -> impl Iterator<Item = Content<'t>> {
    let mut start = range.start;
    children.map(Some).chain([None]).flat_map(move |child| {
        let span = child.map_or(range.end..range.end, Element::span);
        let gap = &text[std::mem::replace(&mut start, span.end)..span.start];
        let (plain, marked_up) = if gap.contains('<') {
            ("", gap)
        } else {
            (gap, "")
        };
        let tokens =
            Tokenizer::from_fragment(marked_up, 0..marked_up.len()).filter_map(|token| match token
                .ok()?
            {
                Token::Text { text } => Some(Content::Text(text.as_str())),
                Token::Cdata { text, .. } => Some(Content::CData(text.as_str())),
                Token::Comment { text, .. } => Some(Content::Comment(text.as_str())),
                Token::ProcessingInstruction {
                    target, content, ..
                } => Some(Content::Instruction(
                    target.as_str(),
                    content.map_or("", |data| data.as_str()),
                )),
                _ => None,
            });
        (!plain.is_empty())
            .then_some(Content::Text(plain))
            .into_iter()
            .chain(tokens)
            .chain(child.map(Content::Element))
    })
}
