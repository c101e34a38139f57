//! The spans of a document's elements and attributes.
//!
//! Only elements are stored. Text, comments and the like are read from the gaps between them.

use std::ops::Range;

use crate::error::Shown;

pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) const XML_NAMESPACE: Self = Self {
        start: u32::MAX,
        end: u32::MAX,
    };

    /// Whether this span of `text` is `word`. Most calls end at the lengths.
    #[inline]
    pub(super) fn holds(self, text: &str, word: &str) -> bool {
        (self.end - self.start) as usize == word.len()
            && text.as_bytes().get(self.range()) == Some(word.as_bytes())
    }

    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The size limit keeps every offset within 32 bits.
impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end as u32,
        }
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
    pub(super) fn has_prefix(self) -> bool {
        self.start < self.local.start
    }

    pub(super) fn whole(self) -> Range<usize> {
        self.start as usize..self.local.end as usize
    }

    pub(super) fn prefix(self) -> Range<usize> {
        self.start as usize..(self.local.start - 1).max(self.start) as usize
    }
}

#[derive(Default)]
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
    /// A splice put in the element, or some of its own content.
    pub(super) is_spliced: bool,
}

impl Node {
    /// One whose content and end are still to be set.
    pub(super) fn new(name: QName, attributes: Span, parent: Option<u32>) -> Self {
        Self {
            name,
            attributes,
            parent,
            ..Self::default()
        }
    }

    pub(super) fn copy_flags(&mut self, other: &Self) {
        (self.has_text, self.has_markup) = (other.has_text, other.has_markup);
        (self.needs_reading, self.is_spliced) = (other.needs_reading, other.is_spliced);
    }
}

pub(super) struct Attr {
    /// For a namespace declaration, `namespace` is the one declared.
    pub(super) name: QName,
    pub(super) value: Span,
    pub(super) is_declaration: bool,
    /// The value has a reference, a tab or a line end.
    pub(super) needs_reading: bool,
    pub(super) is_spliced: bool,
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
            None => {
                &self.unescaped[span.start as usize - text.len()..span.end as usize - text.len()]
            }
        }
    }

    pub(super) fn path(&self, text: &str, node: Option<u32>) -> String {
        let chain = std::iter::successors(node, |&node| self.nodes[node as usize].parent);
        let names: Vec<_> = chain
            .map(|node| &text[self.nodes[node as usize].name.local.range()])
            .collect();
        let mut path = String::with_capacity(names.iter().map(|name| 1 + name.len()).sum());
        for name in names.into_iter().rev() {
            path.push('/');
            path.push_str(&Shown(name).text());
        }
        path
    }
}
