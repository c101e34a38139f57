//! Replaces pieces of a parsed document. Only the new pieces are tokenized; the rest is taken from the old index.

use std::ops::Range;

use zeroize::Zeroizing;

use super::index::{QName, Span};
use super::indexer::Indexer;
use super::parse;
use super::shortcut::Shortcut;
use super::tree::{Element, Tree};
use crate::budget::Budget;
use crate::error::Result;

pub(crate) struct Splice<'t> {
    tree: &'t Tree<'t>,
    text: String,
    /// Each replaced span of the old text, and where its replacement starts in the new.
    cuts: Vec<(Span, usize)>,
}

impl<'t> Splice<'t> {
    pub(crate) fn new(tree: &'t Tree<'t>) -> Self {
        Self {
            tree,
            text: String::new(),
            cuts: Vec::new(),
        }
    }

    /// Cuts out an attribute's value, an element or an element's content, and returns where to write its replacement.
    ///
    /// Calls come in document order. The caller escapes an attribute's value; any other text is checked.
    pub(crate) fn replace(&mut self, span: Range<usize>) -> &mut String {
        if self.cuts.is_empty() {
            self.text.reserve(self.tree.text.len() / 2);
            self.cuts.reserve(16);
        }
        self.copy_up_to(span.start);
        self.cuts.push((span.into(), self.text.len()));
        &mut self.text
    }

    fn copy_up_to(&mut self, end: usize) {
        let copied = self.cuts.last().map_or(0, |(span, _)| span.end as usize);
        self.text.push_str(&self.tree.text[copied..end]);
    }

    /// The new document; `None` if nothing was replaced.
    pub(crate) fn finish(
        mut self,
        budget: &Budget,
        shortcut: Option<Shortcut>,
    ) -> Result<Option<Tree<'static>>> {
        if self.cuts.is_empty() {
            return Ok(None);
        }
        let old_end = self.tree.text.len();
        self.copy_up_to(old_end);
        // A text that fails may hold a KMS's keys.
        let mut text = Zeroizing::new(self.text);
        budget.limits.check_size(text.len())?;
        budget.spend(text.capacity() + size_of_val(&self.cuts[..]))?;
        // With a last cut of nothing, every offset lies before some cut.
        self.cuts.push(((old_end..old_end).into(), text.len()));
        let mut replay = Replay {
            indexer: Indexer::new(&text, budget),
            cuts: &self.cuts,
            shortcut,
        };
        replay.element(self.tree.root())?;
        let mut index = replay.indexer.index;
        index.prolog = self.tree.index.prolog;
        Ok(Some(Tree {
            text: std::mem::take(&mut *text).into(),
            index,
        }))
    }
}

struct Replay<'r> {
    indexer: Indexer<'r>,
    /// Those that are still ahead.
    cuts: &'r [(Span, usize)],
    shortcut: Option<Shortcut>,
}

impl Replay<'_> {
    /// Where an old offset before the next cut has moved to.
    fn moved(&self, offset: u32) -> usize {
        let (next, new_start) = self.cuts[0];
        new_start - (next.start - offset) as usize
    }

    fn moved_span(&self, span: Span) -> Span {
        (self.moved(span.start)..self.moved(span.end)).into()
    }

    fn moved_name(&self, name: QName) -> QName {
        QName {
            start: self.moved(name.start) as u32,
            local: self.moved_span(name.local),
            namespace: Span::default(),
        }
    }

    /// The replacement of `span`, if that is the next cut.
    fn replacement(&mut self, span: Span) -> Option<Range<usize>> {
        let &[(next, new_start), _, ..] = self.cuts else {
            return None;
        };
        (next == span).then(|| {
            self.cuts = &self.cuts[1..];
            new_start..self.moved(span.end)
        })
    }

    /// Recursion is bounded by the depth limit.
    fn element(&mut self, old: Element<'_>) -> Result<()> {
        self.indexer.start_tag(self.moved_name(old.node.name))?;
        for attr in old.attrs() {
            let (name, new) = (self.moved_name(attr.name), self.replacement(attr.value));
            let is_spliced = attr.is_spliced || new.is_some();
            self.indexer.attribute(
                name,
                new.map_or_else(|| self.moved_span(attr.value), Span::from),
            )?;
            self.indexer
                .index
                .attributes
                .last_mut()
                .expect("just added")
                .is_spliced = is_spliced;
        }
        self.indexer
            .end_start_tag(self.moved(old.node.content.start))?;
        if let Some(new) = self.replacement(old.node.content) {
            self.fragment(new)?;
        } else {
            self.indexer
                .current()
                .expect("just started")
                .copy_flags(old.node);
            for child in old.children() {
                match self.replacement(child.span().into()) {
                    Some(new) => self.fragment(new)?,
                    None => self.element(child)?,
                }
            }
        }
        self.indexer
            .end_element(self.moved(old.node.content.end), self.moved(old.node.end));
        Ok(())
    }

    /// Reads new content in the namespace context of the open element, which it cannot close.
    fn fragment(&mut self, range: Range<usize>) -> Result<()> {
        let text = self.indexer.text.as_bytes();
        let is_in_cdata_end = |edge: usize| {
            text[edge - 2..edge + 2]
                .windows(3)
                .any(|three| three == b"]]>")
        };
        if is_in_cdata_end(range.start) || is_in_cdata_end(range.end) {
            return self
                .indexer
                .malformed(range.start, "`]]>` outside a CDATA section");
        }
        let (first_node, first_attribute) = (
            self.indexer.index.nodes.len(),
            self.indexer.index.attributes.len(),
        );
        parse::content(&mut self.indexer, range, self.shortcut)?;
        self.indexer
            .current()
            .into_iter()
            .for_each(|parent| parent.is_spliced = true);
        self.indexer.index.nodes[first_node..]
            .iter_mut()
            .for_each(|node| node.is_spliced = true);
        self.indexer.index.attributes[first_attribute..]
            .iter_mut()
            .for_each(|attr| attr.is_spliced = true);
        Ok(())
    }
}
