//! Builds an index from the pieces of a document: nesting, namespaces, repeated attributes and limits.

use std::borrow::Cow;
use std::ops::Range;

use super::index::{Attr, Index, Node, QName, Span, XML_NAMESPACE};
use super::scope::Scope;
use super::text::{has_valid_references, read_attribute};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Place, Result, Shown};
use crate::limits;
use crate::scan;

const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns/";

/// A name or a namespace is compared or copied once for each item under it, so its length must be bounded.
const LONGEST_NAME: usize = 1024;

pub(super) struct Indexer<'a> {
    pub(super) text: &'a str,
    pub(super) index: Index,
    pub(super) budget: &'a Budget,
    /// The prefixes in scope. The default namespace is kept apart, since nearly every name uses it.
    scope: Scope<&'a str, Span>,
    default_namespace: Span,
    open: Vec<Open>,
}

/// An element whose end is to come, and the namespaces outside it.
#[derive(Clone, Copy)]
struct Open {
    node: u32,
    default_namespace: Span,
    scope: usize,
}

/// All that decides, beside its own octets, how an element is indexed and whether it is within the limits.
#[derive(PartialEq)]
pub(super) struct Context {
    depth: usize,
    default_namespace: Span,
    /// Each declaration has a span of its own, so the latest stands for all that are in scope.
    latest_binding: Option<Span>,
}

impl<'a> Indexer<'a> {
    pub(super) fn new(text: &'a str, budget: &'a Budget) -> Self {
        // Small enough for the allocator's fastest route, and enough for most bodies.
        let index = Index::with_capacity(if text.len() < 2500 { 18 } else { 64 }, 0);
        let (scope, open) = (Scope::new(), Vec::with_capacity(8));
        Self {
            text,
            budget,
            index,
            scope,
            default_namespace: Span::default(),
            open,
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn context(&self) -> Context {
        Context {
            depth: self.depth(),
            default_namespace: self.default_namespace,
            latest_binding: self.scope.nearest().next().map(|&(_, span)| span),
        }
    }

    /// Whether the limits allow so many more levels, and so many attributes on an element.
    pub(super) fn has_room(&self, levels: usize, attributes: usize) -> bool {
        self.depth() + levels <= self.budget.limits.depth
            && attributes <= self.budget.limits.attributes
    }

    #[inline]
    pub(super) fn current_id(&self) -> Option<u32> {
        self.open.last().map(|open| open.node)
    }

    /// The innermost open element.
    #[inline]
    pub(super) fn current(&mut self) -> Option<&mut Node> {
        self.index.nodes.get_mut(self.open.last()?.node as usize)
    }

    #[inline]
    pub(super) fn is_open(&mut self, qualified_name: Range<usize>) -> bool {
        let text = self.text.as_bytes();
        self.current()
            .is_some_and(|node| text[node.name.whole()] == text[qualified_name])
    }

    #[cold]
    fn placed(&self, at: usize, error: Error) -> Error {
        error.at(Place::new(
            self.index.path(self.text, self.current_id()),
            self.text,
            at,
        ))
    }

    #[cold]
    pub(super) fn malformed<T>(&self, at: usize, cause: &str) -> Result<T> {
        Err(self.placed(
            at,
            Error::new(ErrorKind::MalformedXml, format!("malformed XML: {cause}")),
        ))
    }

    #[inline]
    fn limit(&self, name: QName, count: usize, limit: usize, what: &str) -> Result<()> {
        limits::check(count, limit, what).map_err(|error| self.placed(name.start as usize, error))
    }

    #[inline]
    fn limit_length(&self, name: QName) -> Result<()> {
        if name.whole().len() <= LONGEST_NAME {
            return Ok(());
        }
        self.limit(
            name,
            name.prefix().len().max(name.local.range().len()),
            LONGEST_NAME,
            "octets in a name",
        )
    }

    #[inline]
    pub(super) fn start_tag(&mut self, name: QName) -> Result<()> {
        if self.open.is_empty() && !self.index.nodes.is_empty() {
            return self.outside_root(name.start as usize - 1);
        }
        self.limit(
            name,
            self.depth() + 1,
            self.budget.limits.depth,
            "levels of elements",
        )?;
        self.limit_length(name)?;
        let (node, first) = (self.index.nodes.len() as u32, self.index.attributes.len());
        let parent = self.current_id();
        self.budget.push(
            &mut self.index.nodes,
            Node::new(name, (first..first).into(), parent),
        )?;
        self.open.push(Open {
            node,
            default_namespace: self.default_namespace,
            scope: self.scope.len(),
        });
        Ok(())
    }

    #[inline]
    pub(super) fn attribute(&mut self, mut name: QName, value: Span) -> Result<()> {
        self.limit_length(name)?;
        let raw = &self.text[value.range()];
        let needs_reading = scan::any(raw.as_bytes(), |byte| (byte == b'&') | (byte < 0x20));
        if needs_reading {
            self.check_references(value.start as usize, raw)?;
        }
        let first_part = if name.has_prefix() {
            name.prefix()
        } else {
            name.whole()
        };
        let is_declaration = self.text.as_bytes()[first_part] == *b"xmlns";
        if is_declaration {
            name.namespace = self.declare(
                name,
                value,
                if needs_reading {
                    read_attribute(raw)
                } else {
                    raw.into()
                },
            )?;
        }
        self.budget.push(
            &mut self.index.attributes,
            Attr {
                name,
                value,
                is_declaration,
                needs_reading,
                is_spliced: false,
            },
        )?;
        let attributes = &mut self
            .index
            .nodes
            .last_mut()
            .expect("a tag has started")
            .attributes;
        attributes.end += 1;
        let count = attributes.range().len();
        self.limit(
            name,
            count,
            self.budget.limits.attributes,
            "attributes and namespace declarations on an element",
        )
    }

    fn declare(&mut self, name: QName, mut span: Span, namespace: Cow<'_, str>) -> Result<Span> {
        let prefix = if name.has_prefix() {
            &self.text[name.local.range()]
        } else {
            ""
        };
        self.limit(
            name,
            namespace.len(),
            LONGEST_NAME,
            "octets in a namespace name",
        )?;
        if prefix == "xmlns"
            || namespace == XMLNS_NAMESPACE
            || (prefix == "xml") != (namespace == XML_NAMESPACE)
        {
            return self.malformed(
                name.start as usize,
                "a reserved prefix or namespace is redeclared",
            );
        } else if namespace.is_empty() && !prefix.is_empty() {
            return self.malformed(name.start as usize, "a prefix is bound to no namespace");
        }
        if let Cow::Owned(namespace) = namespace {
            let start = self.text.len() + self.index.unescaped.len();
            self.index.unescaped.push_str(&namespace);
            span = (start..start + namespace.len()).into();
        }
        if prefix.is_empty() {
            self.default_namespace = span
        } else {
            self.scope.push(prefix, span)
        }
        Ok(span)
    }

    /// Resolves the tag's names, now that its declarations are known.
    #[inline]
    pub(super) fn end_start_tag(&mut self, end: usize) -> Result<()> {
        let at = self.index.nodes.len() - 1;
        let Node {
            name, attributes, ..
        } = self.index.nodes[at];
        let namespace = if name.has_prefix() {
            self.resolve(name)?
        } else {
            self.default_namespace
        };
        let node = &mut self.index.nodes[at];
        (node.name.namespace, node.content.start) = (namespace, end as u32);
        match &self.index.attributes[attributes.range()] {
            [] => Ok(()),
            [only] if only.is_declaration || !only.name.has_prefix() => Ok(()),
            _ => self.resolve_attributes(name.start as usize, attributes),
        }
    }

    fn resolve(&self, name: QName) -> Result<Span> {
        let prefix = &self.text[name.prefix()];
        match self.scope.get(prefix) {
            Some(namespace) => Ok(namespace),
            None if prefix == "xml" => Ok(Span::XML_NAMESPACE),
            None => self.malformed(
                name.start as usize,
                &format!("the prefix `{}` is not declared", Shown(prefix)),
            ),
        }
    }

    fn resolve_attributes(&mut self, tag: usize, attributes: Span) -> Result<()> {
        for at in attributes.range() {
            let Attr {
                name,
                is_declaration,
                ..
            } = self.index.attributes[at];
            if !is_declaration && name.has_prefix() {
                self.index.attributes[at].name.namespace = self.resolve(name)?;
            }
        }
        let key = |attr: &Attr| {
            if attr.is_declaration {
                (&self.text[attr.name.whole()], XMLNS_NAMESPACE)
            } else {
                (
                    &self.text[attr.name.local.range()],
                    self.index.namespace(self.text, attr.name.namespace),
                )
            }
        };
        let is_repeated = match &self.index.attributes[attributes.range()] {
            [one, other] => one.is_declaration == other.is_declaration && key(one) == key(other),
            many => {
                let mut keys: Vec<_> = many.iter().map(key).collect();
                keys.sort_unstable();
                keys.windows(2).any(|pair| pair[0] == pair[1])
            }
        };
        if is_repeated {
            self.malformed(tag, "an attribute is repeated")
        } else {
            Ok(())
        }
    }

    /// Returns its ID.
    #[inline]
    pub(super) fn end_element(&mut self, content_end: usize, end: usize) -> usize {
        let (open, after) = (
            self.open.pop().expect("an element is open"),
            self.index.nodes.len() as u32,
        );
        let node = &mut self.index.nodes[open.node as usize];
        (node.content.end, node.end, node.after) = (content_end as u32, end as u32, after);
        self.default_namespace = open.default_namespace;
        self.scope.truncate(open.scope);
        open.node as usize
    }

    #[inline]
    pub(super) fn character_data(&mut self, at: usize, raw: &str) -> Result<()> {
        if raw.trim_ascii_start().is_empty() {
            return Ok(());
        }
        let needs_reading = scan::any(raw.as_bytes(), |byte| (byte == b'&') | (byte == b'\r'));
        let Some(node) = self.current() else {
            return self.outside_root(at);
        };
        node.has_text = true;
        node.needs_reading |= needs_reading;
        if needs_reading {
            self.check_references(at, raw)
        } else {
            Ok(())
        }
    }

    pub(super) fn cdata(&mut self, at: usize, text: &str) -> Result<()> {
        let Some(node) = self.current() else {
            return self.outside_root(at);
        };
        node.has_text |= !text.trim_ascii_start().is_empty();
        node.has_markup = true;
        Ok(())
    }

    /// A comment or a processing instruction.
    pub(super) fn other_markup(&mut self) {
        self.current()
            .into_iter()
            .for_each(|node| node.has_markup = true);
    }

    fn outside_root(&self, at: usize) -> Result<()> {
        self.malformed(
            at,
            if self.index.nodes.is_empty() {
                "no root element"
            } else {
                "content after the root element"
            },
        )
    }

    fn check_references(&self, at: usize, raw: &str) -> Result<()> {
        if raw.contains('&') && !has_valid_references(raw) {
            return self.malformed(
                at,
                "`&` starts neither a character reference nor one of the five predefined entities",
            );
        }
        Ok(())
    }
}
