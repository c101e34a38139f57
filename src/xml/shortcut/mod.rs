//! Spares xmlparser the copies of one element that a document repeats with another value.
//!
//! A shortcut either takes a whole element or leaves it to xmlparser. The `fast_path` fuzz target compares the two:
//! for a repeat the whole index, and for the exact form the decoded message.

#[cfg(any(test, fuzzing))]
mod differential;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::index::{Attr, Node, QName, Span};
use super::indexer::{Context, Indexer};
use crate::error::Result;
use crate::scan;

#[cfg(fuzzing)]
pub(crate) use differential::check_repeats;

/// An element that is long, frequent and nearly always the same.
#[derive(Clone, Copy)]
pub(crate) struct Shortcut {
    /// Its local name.
    pub(crate) name: &'static str,
    /// Gives its length at the start of a text, if it has exactly the octets that the caller expects.
    ///
    /// That vouches that it has no prefix and is well-formed on its own, with at most three levels and two attributes
    /// an element. Only its name and span are then indexed.
    pub(crate) exact_length: fn(&[u8]) -> Option<usize>,
}

impl Shortcut {
    /// Indexes the element that starts `rest` if it has the exact form or repeats `pattern`, and returns where it ends.
    #[inline]
    pub(super) fn take(
        self,
        indexer: &mut Indexer<'_>,
        pattern: Option<&Pattern>,
        rest: Range<usize>,
    ) -> Result<Option<usize>> {
        let text = &indexer.text.as_bytes()[..rest.end];
        if !matches!(text[rest.start..], [b'<', second, ..] if second != b'/') {
            return Ok(None);
        }
        if let Some(length) = (self.exact_length)(&text[rest.start..])
            && indexer.has_room(3, 2)
        {
            return self
                .index_exact(indexer, rest.start..rest.start + length)
                .map(Some);
        }
        pattern.map_or(Ok(None), |pattern| pattern.take_repeat(indexer, rest))
    }

    fn index_exact(self, indexer: &mut Indexer<'_>, span: Range<usize>) -> Result<usize> {
        let local = Span::from(span.start + 1..span.start + 1 + self.name.len());
        indexer.start_tag(QName {
            start: local.start,
            local,
            namespace: Span::default(),
        })?;
        indexer.end_start_tag(span.end)?;
        indexer.end_element(span.end, span.end);
        Ok(span.end)
    }
}

/// An element that has been tokenized and checked. A repeat has its octets and its context, but another value.
pub(super) struct Pattern {
    context: Context,
    span: Span,
    /// The text of its last descendant.
    value: Span,
    nodes: Span,
    attributes: Span,
}

impl Pattern {
    /// For the element that has just ended. `None` if its last descendant holds anything but text.
    pub(super) fn of(indexer: &Indexer<'_>, id: usize) -> Option<Self> {
        let nodes = &indexer.index.nodes;
        let (element, last) = (&nodes[id], nodes.last()?);
        (element.parent.is_some() && last.has_text && !last.has_markup).then(|| Self {
            context: indexer.context(),
            span: Span {
                start: element.name.start - 1,
                end: element.end,
            },
            value: last.content,
            nodes: (id..nodes.len()).into(),
            attributes: Span {
                start: element.attributes.start,
                end: last.attributes.end,
            },
        })
    }

    // Inlined, its arithmetic is hoisted above the test for a pattern, and Valgrind reports that to C programs.
    #[inline(never)]
    fn take_repeat(&self, indexer: &mut Indexer<'_>, rest: Range<usize>) -> Result<Option<usize>> {
        let text = &indexer.text.as_bytes()[..rest.end];
        self.value_of_repeat(text, rest.start)
            .filter(|_| self.context == indexer.context())
            .map(|value| self.index_repeat(indexer, value))
            .transpose()
    }

    /// Where the value stands, if the octets at `at` are otherwise its own.
    fn value_of_repeat(&self, text: &[u8], at: usize) -> Option<Range<usize>> {
        let before = &text[self.span.start as usize..self.value.start as usize];
        let after = &text[self.value.end as usize..self.span.end as usize];
        let start = text[at..]
            .starts_with(before)
            .then_some(at + before.len())?;
        let end = scan::find(text, start, needs_tokenizer);
        let has_text = !text[start..end].trim_ascii_start().is_empty();
        (has_text && text[end..].starts_with(after)).then_some(start..end)
    }

    /// Adds its nodes and attributes again, around this value, and returns where they end.
    fn index_repeat(&self, indexer: &mut Indexer<'_>, value: Range<usize>) -> Result<usize> {
        let has_carriage_return = scan::any(&indexer.text.as_bytes()[value.clone()], |byte| {
            byte == b'\r'
        });
        let value = Span::from(value);
        let moved = |offset: u32| {
            if offset < self.value.end {
                offset + (value.start - self.value.start)
            } else {
                offset + (value.end - self.value.end)
            }
        };
        let moved_span = |span: Span| Span {
            start: moved(span.start),
            end: moved(span.end),
        };
        // The span of a namespace may stay, since only its text counts.
        let moved_name = |name: QName| QName {
            start: moved(name.start),
            local: moved_span(name.local),
            ..name
        };

        let parent = indexer.current_id();
        let Indexer { index, budget, .. } = indexer;
        let node_shift = index.nodes.len() as u32 - self.nodes.start;
        let attribute_shift = index.attributes.len() as u32 - self.attributes.start;
        for at in self.attributes.range() {
            let old = &index.attributes[at];
            let new = Attr {
                name: moved_name(old.name),
                value: moved_span(old.value),
                ..*old
            };
            budget.push(&mut index.attributes, new)?;
        }
        for at in self.nodes.range() {
            let old = &index.nodes[at];
            let inner_parent = old.parent.filter(|&parent| parent >= self.nodes.start);
            let new = Node {
                name: moved_name(old.name),
                attributes: Span {
                    start: old.attributes.start + attribute_shift,
                    end: old.attributes.end + attribute_shift,
                },
                content: moved_span(old.content),
                end: moved(old.end),
                parent: inner_parent.map(|parent| parent + node_shift).or(parent),
                after: old.after + node_shift,
                ..*old
            };
            budget.push(&mut index.nodes, new)?;
        }
        index.nodes.last_mut().expect("just added").needs_reading = has_carriage_return;
        Ok(moved(self.span.end) as usize)
    }
}

/// False for white space and for the ASCII that means nothing but itself in character data.
#[inline(always)]
fn needs_tokenizer(byte: u8) -> bool {
    let is_control = (byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r');
    is_control | (byte == b'<') | (byte == b'&') | (byte == b']') | (byte >= 0x7F)
}
