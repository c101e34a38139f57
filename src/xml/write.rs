//! Writes a document, declaring namespaces as they are needed.

use std::ops::Range;

use super::index::{Attr, Index, Node, QName, Span};
use super::prefixes::{Name, Prefixes};
use super::text::{DECLARATION, escape_attribute, escape_text};
use super::tree::Tree;
use crate::budget::Budget;
use crate::error::Result;
use crate::limits;
pub(crate) struct Writer<'a> {
    out: String,
    budget: &'a Budget,
    prefixes: Prefixes<'a>,
    /// Where the declarations that are hoisted to the root go.
    root_tag_end: usize,
    open: Vec<Open>,
    in_start_tag: bool,
    /// What the parser would find, for as long as the document has one namespace and only the schema's names.
    index: Option<Index>,
    /// That namespace, and where its declaration has it.
    namespace: (&'a str, Span),
}

struct Open {
    name: Range<usize>,
    node: usize,
    outer_scope: usize,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        let mut out = String::with_capacity(1000);
        out.push_str(DECLARATION);
        let index = Some(Index::with_capacity(16, out.len()));
        let (prefixes, open, namespace) = (
            Prefixes::new(),
            Vec::with_capacity(8),
            ("", Span::default()),
        );
        Self {
            out,
            budget,
            prefixes,
            root_tag_end: 0,
            open,
            in_start_tag: false,
            index,
            namespace,
        }
    }

    /// Has the finished document parsed, which checks whatever a caller's names could get wrong.
    pub(crate) fn parse_when_finished(&mut self) -> &mut Self {
        self.index = None;
        self
    }

    /// Opens an element that makes the given declarations, and any other that its name needs.
    #[inline(always)]
    pub(crate) fn start(
        &mut self,
        name: Name<'a>,
        declarations: &[(&'a str, &'a str)],
    ) -> Result<()> {
        limits::check(
            self.open.len() + 1,
            self.budget.limits.depth,
            "levels of elements",
        )?;
        self.budget.limits.check_size(self.out.len())?;
        self.close_start_tag();
        self.out.push('<');
        let (start, outer_scope) = (self.out.len(), self.prefixes.len());
        if self.open.is_empty() {
            self.namespace.0 = name.namespace;
        }
        let is_schemas_own = name.prefix.is_empty()
            && declarations.is_empty()
            && std::ptr::eq(name.namespace, self.namespace.0);
        if !is_schemas_own {
            self.parse_when_finished();
        }
        if self.index.is_none() || self.open.is_empty() {
            push_prefix(
                &mut self.out,
                &self.prefixes.for_element(name, declarations),
            );
        }
        self.out.push_str(name.local);
        let written = start..self.out.len();
        let node = self.index.as_ref().map_or(0, |index| index.nodes.len());
        if self.prefixes.len() > outer_scope {
            self.declare(outer_scope)?;
        }
        if let Some(index) = &mut self.index {
            let name = QName {
                start: start as u32,
                local: Span::from(start..written.end),
                namespace: self.namespace.1,
            };
            let attributes = Span::from(
                if node == 0 { 0 } else { index.attributes.len() }..index.attributes.len(),
            );
            index.nodes.push(Node::new(
                name,
                attributes,
                self.open.last().map(|parent| parent.node as u32),
            ));
        }
        self.open.push(Open {
            name: written,
            node,
            outer_scope,
        });
        self.in_start_tag = true;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn attribute(&mut self, name: Name<'a>, value: &str) -> Result<()> {
        if name.namespace.is_empty() {
            return self.push_attribute("", name.local, value);
        }
        let declared = self.parse_when_finished().prefixes.len();
        let prefix = self.prefixes.for_attribute(name);
        self.declare(declared)?;
        self.push_attribute(&prefix, name.local, value)
    }

    pub(crate) fn text(&mut self, value: &str) -> Result<()> {
        self.close_start_tag();
        let start = self.out.len();
        escape_text(&mut self.out, value)?;
        if let Some((index, open)) = self.index.as_mut().zip(self.open.last()) {
            let node = &mut index.nodes[open.node];
            node.has_text |= !value.is_empty();
            node.needs_reading |= self.out.len() - start != value.len();
        }
        Ok(())
    }

    pub(crate) fn end(&mut self) {
        let Some(open) = self.open.pop() else { return };
        let mut content = None;
        if std::mem::take(&mut self.in_start_tag) {
            self.root_tag_end = if self.open.is_empty() {
                self.out.len()
            } else {
                self.root_tag_end
            };
            self.out.push_str("/>");
        } else {
            content = Some(self.out.len() as u32);
            self.out.push_str("</");
            self.out.extend_from_within(open.name);
            self.out.push('>');
        }
        self.prefixes.truncate(open.outer_scope);
        if let Some(index) = &mut self.index {
            let (after, end) = (index.nodes.len() as u32, self.out.len() as u32);
            let node = &mut index.nodes[open.node];
            node.content = content.map_or(Span { start: end, end }, |end| Span {
                end,
                ..node.content
            });
            (node.end, node.after) = (end, after);
        }
    }

    pub(crate) fn finish(mut self) -> Result<Tree<'static>> {
        self.budget.limits.check_size(self.out.len())?;
        self.budget.admit(self.out.len());
        // The parser is what counts an element's attributes.
        if let Some(index) = self
            .index
            .take()
            .filter(|_| self.budget.limits.attributes >= limits::Limits::DEFAULT.attributes)
        {
            return Ok(Tree {
                text: self.out.into(),
                index,
            });
        }
        let rest = self.out.split_off(self.root_tag_end);
        for (prefix, namespace) in std::mem::take(&mut self.prefixes.hoisted) {
            self.push_declaration(prefix, namespace)?;
        }
        Tree::parse((self.out + &rest).into(), self.budget)
    }

    fn close_start_tag(&mut self) {
        if std::mem::take(&mut self.in_start_tag) {
            self.root_tag_end = if self.open.len() == 1 {
                self.out.len()
            } else {
                self.root_tag_end
            };
            self.out.push('>');
            if let Some(node) = self.index.as_mut().and_then(|index| index.nodes.last_mut()) {
                node.content.start = self.out.len() as u32;
            }
        }
    }

    /// Writes the bindings from position `first` on.
    fn declare(&mut self, first: usize) -> Result<()> {
        for at in first..self.prefixes.len() {
            let (prefix, namespace) = self.prefixes.binding(at);
            self.push_declaration(&prefix, namespace)?;
        }
        Ok(())
    }

    fn push_declaration(&mut self, prefix: &str, namespace: &str) -> Result<()> {
        let (prefix, local) = if prefix.is_empty() {
            ("", "xmlns")
        } else {
            ("xmlns", prefix)
        };
        self.push_attribute(prefix, local, namespace)
    }

    #[inline(always)]
    fn push_attribute(&mut self, prefix: &str, local: &str, value: &str) -> Result<()> {
        let is_declaration = prefix == "xmlns" || prefix.is_empty() && local == "xmlns";
        self.out.push(' ');
        let start = self.out.len();
        push_prefix(&mut self.out, prefix);
        self.out.push_str(local);
        let local = Span::from(start..self.out.len());
        self.out.push_str("=\"");
        escape_attribute(&mut self.out, value, b'"')?;
        let span = Span::from(local.end as usize + 2..self.out.len());
        self.out.push('"');
        if let Some(index) = &mut self.index {
            let mut name = QName {
                start: start as u32,
                local,
                namespace: Span::default(),
            };
            if is_declaration {
                (name.namespace, self.namespace.1) = (span, span);
            } else if let Some(node) = index.nodes.last_mut() {
                node.attributes.end += 1;
            }
            index.attributes.push(Attr {
                name,
                value: span,
                is_declaration,
                needs_reading: span.range().len() != value.len(),
                is_spliced: false,
            });
        }
        Ok(())
    }
}

fn push_prefix(out: &mut String, prefix: &str) {
    if !prefix.is_empty() {
        out.push_str(prefix);
        out.push(':');
    }
}
