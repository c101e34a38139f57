//! A parsed document: its text, and the spans of its elements and attributes.
//!
//! Only elements are stored. Text, comments and the like are read from the gaps between them.

use std::borrow::Cow;
use std::ops::Range;

use super::XML_NAMESPACE;
use super::text::{Raw, trim};
use crate::error::{Error, ErrorKind, Place, Shown};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) const XML_NAMESPACE: Self = Self { start: u32::MAX, end: u32::MAX };

    /// The size limit keeps every offset within 32 bits.
    #[inline]
    pub(super) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// Whether this span of `text` is `word`. Most calls end at the lengths.
    #[inline(always)]
    fn holds(self, text: &str, word: &str) -> bool {
        (self.end - self.start) as usize == word.len() && text.as_bytes().get(self.range()) == Some(word.as_bytes())
    }

    #[inline]
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A qualified name. The prefix and its colon fill `start..local.start`.
#[derive(Clone, Copy, Default)]
pub(super) struct QName {
    pub(super) start: u32,
    pub(super) local: Span,
    pub(super) namespace: Span,
}

impl QName {
    #[inline]
    pub(super) fn has_prefix(self) -> bool {
        self.start < self.local.start
    }

    #[inline]
    pub(super) fn whole(self) -> Range<usize> {
        self.start as usize..self.local.end as usize
    }

    #[inline]
    pub(super) fn prefix(self) -> Range<usize> {
        self.start as usize..(self.local.start - 1).max(self.start) as usize
    }
}

pub(super) struct Node {
    pub(super) name: QName,
    /// Indices into `Index::attributes`.
    pub(super) attributes: Span,
    pub(super) content: Span,
    pub(super) end: u32,
    pub(super) parent: Option<u32>,
    /// The index of the first node after this one's descendants.
    pub(super) after: u32,
    /// There is character data other than literal white space.
    pub(super) has_text: bool,
    /// There is a comment, a CDATA section or a processing instruction.
    pub(super) has_markup: bool,
    /// Where `has_text` found it, there is a reference or a carriage return.
    pub(super) needs_reading: bool,
}

impl Node {
    /// One whose content and end are still to be set.
    #[inline]
    pub(super) fn new(name: QName, attributes: Span, parent: Option<u32>) -> Self {
        let (content, end, after) = (Span::default(), 0, 0);
        Self { name, attributes, content, end, parent, after, has_text: false, has_markup: false, needs_reading: false }
    }
}

pub(super) struct Attr {
    /// For a namespace declaration, `namespace` is the one declared.
    pub(super) name: QName,
    pub(super) value: Span,
    pub(super) is_declaration: bool,
    /// The value has a reference, a tab or a line end.
    pub(super) needs_reading: bool,
}

/// What the parser found, in document order.
#[derive(Default)]
pub(super) struct Index {
    pub(super) nodes: Vec<Node>,
    pub(super) attributes: Vec<Attr>,
    /// Namespace names that needed unescaping. Their spans count on from the end of the text.
    pub(super) unescaped: String,
    /// Where the XML declaration ends.
    pub(super) prolog: usize,
    pub(super) late_declaration: bool,
}

impl Index {
    pub(super) fn with_capacity(elements: usize, prolog: usize) -> Self {
        Self {
            nodes: Vec::with_capacity(elements),
            attributes: Vec::with_capacity(elements),
            prolog,
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn namespace<'a>(&'a self, text: &'a str, span: Span) -> &'a str {
        match text.get(span.range()) {
            Some(namespace) => namespace,
            None if span == Span::XML_NAMESPACE => XML_NAMESPACE,
            None => &self.unescaped[span.start as usize - text.len()..span.end as usize - text.len()],
        }
    }

    pub(super) fn path(&self, text: &str, node: Option<u32>) -> String {
        let chain = std::iter::successors(node, |&node| self.nodes[node as usize].parent);
        let names: Vec<_> = chain.map(|node| &text[self.nodes[node as usize].name.local.range()]).collect();
        names.iter().rev().map(|name| format!("/{}", Shown(name))).collect()
    }
}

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

    #[inline]
    pub(crate) fn root(&self) -> Element<'_> {
        Element { tree: self, node: &self.index.nodes[0], id: 0 }
    }

    /// The element with this position in document order.
    #[inline]
    pub(crate) fn element(&self, id: usize) -> Option<Element<'_>> {
        self.index.nodes.get(id).map(|node| Element { tree: self, node, id })
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        self.index.nodes.iter().enumerate().map(|(id, node)| Element { tree: self, node, id })
    }

    /// The root, and the comments and processing instructions around it.
    #[inline]
    pub(super) fn content(&self) -> impl Iterator<Item = Content<'_>> {
        Contents { tree: self, rest: self.index.prolog..self.text.len(), next_child: 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Element<'t> {
    tree: &'t Tree<'t>,
    node: &'t Node,
    id: usize,
}

impl<'t> Element<'t> {
    /// The position in document order.
    #[inline]
    pub(crate) fn id(self) -> usize {
        self.id
    }

    /// The ID of the first element after this one's descendants.
    #[inline]
    pub(crate) fn after(self) -> usize {
        self.node.after as usize
    }

    #[inline]
    pub(crate) fn name(self) -> &'t str {
        &self.tree.text[self.node.name.local.range()]
    }

    #[inline]
    pub(crate) fn prefix(self) -> &'t str {
        &self.tree.text[self.node.name.prefix()]
    }

    #[inline]
    pub(super) fn qualified_name(self) -> &'t str {
        &self.tree.text[self.node.name.whole()]
    }

    /// Empty for no namespace.
    #[inline]
    pub(crate) fn namespace(self) -> &'t str {
        self.tree.index.namespace(&self.tree.text, self.node.name.namespace)
    }

    #[inline(always)]
    pub(crate) fn is(self, namespace: &str, name: &str) -> bool {
        self.has_name(name) && self.namespace() == namespace
    }

    #[inline]
    pub(crate) fn name_length(self) -> usize {
        self.node.name.local.range().len()
    }

    #[inline]
    pub(crate) fn has_name(self, name: &str) -> bool {
        self.node.name.local.holds(&self.tree.text, name)
    }

    /// From the start tag's `<` to the end tag's `>`.
    #[inline]
    pub(crate) fn span(self) -> Range<usize> {
        self.node.name.start as usize - 1..self.node.end as usize
    }

    pub(crate) fn outer_text(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    #[inline]
    pub(crate) fn name_end(self) -> usize {
        self.node.name.local.end as usize
    }

    #[inline]
    pub(crate) fn content_span(self) -> Range<usize> {
        self.node.content.range()
    }

    #[inline]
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

    #[inline]
    pub(crate) fn has_children(self) -> bool {
        self.after() > self.id + 1
    }

    /// Whether it directly holds character data other than literal white space.
    #[inline]
    pub(crate) fn has_text(self) -> bool {
        self.node.has_text
    }

    #[inline]
    pub(crate) fn children(self) -> impl Iterator<Item = Self> {
        let child = move |id| if id < self.after() { self.tree.element(id) } else { None };
        std::iter::successors(child(self.id + 1), move |previous| child(previous.after()))
    }

    #[inline]
    pub(crate) fn content(self) -> impl Iterator<Item = Content<'t>> {
        Contents { tree: self.tree, rest: self.content_span(), next_child: self.id + 1 }
    }

    #[inline]
    fn attrs(self) -> impl Iterator<Item = &'t Attr> {
        self.tree.index.attributes[self.node.attributes.range()].iter()
    }

    #[inline]
    pub(crate) fn attributes(self) -> impl Iterator<Item = Attribute<'t>> {
        self.attrs().filter(|attr| !attr.is_declaration).map(move |attr| Attribute { tree: self.tree, attr })
    }

    /// The attribute of this name in no namespace.
    #[inline]
    pub(crate) fn attribute(self, name: &str) -> Option<Attribute<'t>> {
        self.attributes().find(|attribute| attribute.is(name))
    }

    /// The prefixes (empty for the default) and namespaces that the start tag declares.
    #[inline]
    pub(crate) fn declarations(self) -> impl Iterator<Item = (&'t str, &'t str)> {
        let Tree { text, index } = self.tree;
        self.attrs().filter(|attr| attr.is_declaration).map(move |Attr { name, .. }| {
            let prefix = if name.has_prefix() { &text[name.local.range()] } else { "" };
            (prefix, index.namespace(text, name.namespace))
        })
    }

    /// The content as it stands, if it is character data alone.
    #[inline]
    fn raw_text(self) -> Option<&'t str> {
        (!self.has_children() && !self.node.has_markup).then(|| &self.tree.text[self.content_span()])
    }

    /// The element's own character data.
    #[inline]
    pub(crate) fn text(self) -> Cow<'t, str> {
        match self.raw_text() {
            Some(raw) if self.node.has_text && !self.node.needs_reading => raw.into(),
            Some(raw) => Raw::Text.read(raw),
            None => self.joined_text().into(),
        }
    }

    fn joined_text(self) -> String {
        self.content().filter_map(Content::text).collect()
    }

    /// The element's own character data without the literal white space around it, and whether
    /// there was any. White space written as a reference is part of the value.
    #[inline]
    pub(crate) fn trimmed_text(self) -> (Cow<'t, str>, bool) {
        if let Some(raw) = self.raw_text() {
            let trimmed = trim(raw);
            let text = if self.node.needs_reading { Raw::Text.read(trimmed) } else { trimmed.into() };
            return (text, trimmed.len() < raw.len());
        }
        let mut raw = String::new();
        for content in self.content() {
            match content {
                Content::Text(text) => raw.push_str(&Raw::Literal.read(text)),
                Content::CData(text) => raw.push_str(&Raw::Literal.read(text).replace('&', "&amp;")),
                _ => {}
            }
        }
        let trimmed = trim(&raw);
        (Raw::Text.read(trimmed).into_owned().into(), trimmed.len() < raw.len())
    }

    pub(crate) fn path(self) -> String {
        self.tree.index.path(&self.tree.text, Some(self.id as u32))
    }

    pub(crate) fn place(self) -> Place {
        Place::new(self.path(), &self.tree.text, self.span().start)
    }

    pub(crate) fn place_of(self, attribute: Attribute<'_>) -> Place {
        let path = format!("{}/@{}", self.path(), Shown(attribute.name()));
        Place::new(path, &self.tree.text, attribute.attr.name.start as usize)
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
    #[inline]
    pub(crate) fn name(self) -> &'t str {
        &self.tree.text[self.attr.name.local.range()]
    }

    /// Whether it has this name, in no namespace.
    #[inline]
    pub(crate) fn is(self, name: &str) -> bool {
        Span { start: self.attr.name.start, ..self.attr.name.local }.holds(&self.tree.text, name)
    }

    #[inline]
    pub(crate) fn prefix(self) -> &'t str {
        &self.tree.text[self.attr.name.prefix()]
    }

    #[inline]
    pub(crate) fn qualified_name(self) -> &'t str {
        &self.tree.text[self.attr.name.whole()]
    }

    #[inline]
    pub(crate) fn namespace(self) -> &'t str {
        self.tree.index.namespace(&self.tree.text, self.attr.name.namespace)
    }

    /// Between the quotes.
    #[inline]
    pub(crate) fn value_span(self) -> Range<usize> {
        self.attr.value.range()
    }

    #[inline]
    pub(crate) fn value(self) -> Cow<'t, str> {
        let raw = &self.tree.text[self.value_span()];
        if self.attr.needs_reading { Raw::Attribute.read(raw) } else { raw.into() }
    }

    /// Compares with a value that has no character in need of escaping.
    #[inline]
    pub(crate) fn has_value(self, plain: &str) -> bool {
        self.attr.value.holds(&self.tree.text, plain)
            || self.value_span().len() > plain.len() && trim(&self.value()) == plain
    }
}

/// One item of an element's content. The text is as it stands, without its delimiters.
#[derive(Clone, Copy)]
pub(crate) enum Content<'t> {
    Element(Element<'t>),
    Text(&'t str),
    CData(&'t str),
    Comment(&'t str),
    Instruction(&'t str),
}

impl<'t> Content<'t> {
    pub(crate) fn text(self) -> Option<Cow<'t, str>> {
        match self {
            Self::Text(raw) => Some(Raw::Text.read(raw)),
            Self::CData(raw) => Some(Raw::Literal.read(raw)),
            _ => None,
        }
    }
}

struct Contents<'t> {
    tree: &'t Tree<'t>,
    rest: Range<usize>,
    next_child: usize,
}

impl<'t> Iterator for Contents<'t> {
    type Item = Content<'t>;

    fn next(&mut self) -> Option<Content<'t>> {
        let rest = self.tree.text.get(self.rest.clone())?;
        let between = |open: usize, close: &str| {
            let length = rest[open..].find(close)?;
            Some((&rest[open..open + length], open + length + close.len()))
        };
        let (content, length) = match rest.as_bytes() {
            [] => return None,
            [b'<', b'!', b'-', b'-', ..] => between(4, "-->").map(|(text, n)| (Content::Comment(text), n))?,
            [b'<', b'!', ..] => between(9, "]]>").map(|(text, n)| (Content::CData(text), n))?,
            [b'<', b'?', ..] => between(2, "?>").map(|(text, n)| (Content::Instruction(text), n))?,
            [b'<', ..] => {
                let child = self.tree.element(self.next_child)?;
                self.next_child = child.after();
                (Content::Element(child), child.span().len())
            }
            bytes => {
                let length = crate::scan::find(bytes, 0, |byte| byte == b'<');
                (Content::Text(&rest[..length]), length)
            }
        };
        self.rest.start += length;
        Some(content)
    }
}
