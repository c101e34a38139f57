//! Canonical XML 1.0 and 1.1, and Exclusive Canonical XML 1.0, of a document or of a subtree.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::index::XML_NAMESPACE;
use super::scope::Scope;
use super::text::{is_canonical_text, push_canonical_attribute, push_canonical_text, read_literal};
use super::tree::{Attribute, Content, Element, Tree};
use crate::budget::Budget;
use crate::error::Result;

pub(crate) const EXCLUSIVE: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Version {
    Inclusive10,
    Inclusive11,
    Exclusive,
}

#[derive(Clone, Debug)]
pub(crate) struct Method {
    version: Version,
    with_comments: bool,
    /// The `InclusiveNamespaces` of exclusive canonicalisation; empty stands for the default namespace.
    inclusive_prefixes: BTreeSet<String>,
}

impl Method {
    pub(crate) const INCLUSIVE: Self = Self {
        version: Version::Inclusive10,
        with_comments: false,
        inclusive_prefixes: BTreeSet::new(),
    };

    /// The method that an `Algorithm` attribute names.
    pub(crate) fn named(algorithm: &str) -> Option<Self> {
        let (version, with_comments) = match algorithm {
            "http://www.w3.org/TR/2001/REC-xml-c14n-20010315" => (Version::Inclusive10, false),
            "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments" => {
                (Version::Inclusive10, true)
            }
            "http://www.w3.org/2006/12/xml-c14n11" => (Version::Inclusive11, false),
            "http://www.w3.org/2006/12/xml-c14n11#WithComments" => (Version::Inclusive11, true),
            EXCLUSIVE => (Version::Exclusive, false),
            "http://www.w3.org/2001/10/xml-exc-c14n#WithComments" => (Version::Exclusive, true),
            _ => return None,
        };
        Some(Self {
            version,
            with_comments,
            ..Self::INCLUSIVE
        })
    }

    pub(crate) fn is_exclusive(&self) -> bool {
        self.version == Version::Exclusive
    }

    #[cfg(feature = "mikey")]
    pub(crate) fn without_comments(self) -> Self {
        Self {
            with_comments: false,
            ..self
        }
    }

    pub(crate) fn with_prefix_list(mut self, list: &str) -> Self {
        let prefixes = list
            .split_ascii_whitespace()
            .map(|prefix| if prefix == "#default" { "" } else { prefix });
        self.inclusive_prefixes = prefixes.map(str::to_owned).collect();
        self
    }

    pub(crate) fn document(&self, tree: &Tree<'_>, budget: &Budget) -> Result<String> {
        let mut printer = Printer::new(self, tree.text().len(), budget.limits.body_size, budget);
        let mut past_root = false;
        for content in tree.content() {
            match content {
                Content::Element(root) => {
                    printer.element(root, &[])?;
                    past_root = true;
                }
                Content::Text(_) => {}
                Content::Comment(_) if !self.with_comments => {}
                other => {
                    printer.out.push_str(if past_root { "\n" } else { "" });
                    printer.content(other)?;
                    printer.out.push_str(if past_root { "" } else { "\n" });
                }
            }
        }
        Ok(printer.out)
    }

    /// The canonical form of `apex` and its descendants, which inherit from `levels` ancestors.
    ///
    /// Fewer levels than there are give the form that the subtree has once it is cut out there.
    pub(crate) fn subtree(
        &self,
        apex: Element<'_>,
        levels: usize,
        most_octets: usize,
        budget: &Budget,
    ) -> Result<String> {
        let ancestors: Vec<_> = apex.ancestors().take(levels).collect();
        let mut printer = Printer::new(self, apex.span().len() + 160, most_octets, budget);
        printer.element(apex, &ancestors)?;
        Ok(printer.out)
    }
}

struct Printer<'t> {
    method: &'t Method,
    budget: &'t Budget,
    most_octets: usize,
    out: String,
    paid_for: usize,
    rendered: Scope<&'t str, &'t str>,
    /// Reused from tag to tag.
    namespaces: Vec<(&'t str, &'t str)>,
    attributes: Vec<Printed<'t>>,
}

/// An attribute. The order of the fields is the canonical order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Printed<'t> {
    namespace: &'t str,
    name: &'t str,
    qualified_name: &'t str,
    value: Cow<'t, str>,
}

impl<'t> Printed<'t> {
    fn new(attribute: Attribute<'t>) -> Self {
        let (namespace, name, qualified_name) = (
            attribute.namespace(),
            attribute.name(),
            attribute.qualified_name(),
        );
        Self {
            namespace,
            name,
            qualified_name,
            value: attribute.value(),
        }
    }
}

impl<'t> Printer<'t> {
    fn new(method: &'t Method, capacity: usize, most_octets: usize, budget: &'t Budget) -> Self {
        let out = String::with_capacity(capacity);
        Self {
            method,
            budget,
            most_octets,
            out,
            paid_for: 0,
            rendered: Scope::new(),
            namespaces: Vec::new(),
            attributes: Vec::new(),
        }
    }

    /// Recursion is bounded by the parser's depth limit. `omitted` ancestors come innermost first.
    fn element(&mut self, element: Element<'t>, omitted: &[Element<'t>]) -> Result<()> {
        // Exclusive canonicalisation can repeat one declaration on every element.
        crate::limits::check(self.out.len(), self.most_octets, "octets in a body")?;
        self.budget.spend(2 * (self.out.len() - self.paid_for))?;
        self.paid_for = self.out.len();
        let outer_scope = self.rendered.len();
        self.out.push('<');
        self.out.push_str(element.qualified_name());
        self.declarations(element, omitted);
        self.attributes(element, omitted);
        self.out.push('>');
        element
            .content()
            .try_for_each(|content| self.content(content))?;
        self.out.push_str("</");
        self.out.push_str(element.qualified_name());
        self.out.push('>');
        self.rendered.truncate(outer_scope);
        Ok(())
    }

    fn declarations(&mut self, element: Element<'t>, omitted: &[Element<'t>]) {
        let Method {
            inclusive_prefixes, ..
        } = self.method;
        let wanted = |(prefix, _): &(&str, &str)| {
            !self.method.is_exclusive() || inclusive_prefixes.contains(*prefix)
        };
        self.namespaces
            .push((element.prefix(), element.namespace()));
        for attribute in element
            .attributes()
            .filter(|attribute| !attribute.prefix().is_empty())
        {
            self.namespaces
                .push((attribute.prefix(), attribute.namespace()));
        }
        for source in std::iter::once(&element).chain(omitted) {
            self.namespaces.extend(source.declarations().filter(wanted));
        }
        // The sort is stable, so the innermost binding of a prefix is the one that stays.
        self.namespaces.sort_by_key(|&(prefix, _)| prefix);
        self.namespaces.dedup_by_key(|&mut (prefix, _)| prefix);
        for (prefix, namespace) in self.namespaces.drain(..) {
            if prefix != "xml" && self.rendered.get(prefix).unwrap_or("") != namespace {
                self.rendered.push(prefix, namespace);
                self.out.push_str(if prefix.is_empty() {
                    " xmlns"
                } else {
                    " xmlns:"
                });
                push_attribute(&mut self.out, prefix, namespace);
            }
        }
    }

    fn attributes(&mut self, element: Element<'t>, omitted: &[Element<'t>]) {
        self.attributes
            .extend(element.attributes().map(Printed::new));
        if !self.method.is_exclusive() && !omitted.is_empty() {
            self.inherit_xml_attributes(omitted);
        }
        self.attributes.sort_unstable();
        for attribute in self.attributes.drain(..) {
            self.out.push(' ');
            push_attribute(&mut self.out, attribute.qualified_name, &attribute.value);
        }
    }

    /// Section 2.4 of both inclusive versions.
    fn inherit_xml_attributes(&mut self, omitted: &[Element<'t>]) {
        let is_11 = self.method.version == Version::Inclusive11;
        let is_xml = |attribute: &Printed<'_>| attribute.namespace == XML_NAMESPACE;
        let is_inherited = |it: &Attribute<'_>| {
            it.prefix() == "xml" && (!is_11 || matches!(it.name(), "lang" | "space" | "base"))
        };
        let inherited = omitted
            .iter()
            .rev()
            .flat_map(|ancestor| ancestor.attributes())
            .filter(is_inherited)
            .map(Printed::new);
        let mut merged = BTreeMap::<_, Printed<'t>>::new();
        for mut attribute in inherited.chain(
            self.attributes
                .extract_if(.., |attribute| is_xml(attribute)),
        ) {
            if let Some(outer) = merged
                .get(attribute.name)
                .filter(|outer| is_11 && outer.name == "base")
            {
                attribute.value = join_base(&outer.value, &attribute.value).into();
            }
            merged.insert(attribute.name, attribute);
        }
        self.attributes.extend(merged.into_values());
    }

    fn content(&mut self, content: Content<'t>) -> Result<()> {
        match content {
            Content::Element(child) => return self.element(child, &[]),
            Content::Comment(raw) if self.method.with_comments => {
                self.out.extend(["<!--", &read_literal(raw), "-->"])
            }
            Content::Instruction(target, data) => {
                let data = read_literal(data);
                self.out.extend([
                    "<?",
                    target,
                    if data.is_empty() { "" } else { " " },
                    &data,
                    "?>",
                ]);
            }
            Content::Text(raw) if is_canonical_text(raw) => self.out.push_str(raw),
            other => push_canonical_text(&mut self.out, &other.text().unwrap_or_default()),
        }
        Ok(())
    }
}

fn push_attribute(out: &mut String, name: &str, value: &str) {
    out.push_str(name);
    out.push_str("=\"");
    push_canonical_attribute(out, value);
    out.push('"');
}

/// Resolves one `xml:base` against another, which may itself be relative (Canonical XML 1.1 section 2.4).
fn join_base(base: &str, reference: &str) -> String {
    /// Scheme, authority, path and query, each with its delimiter.
    fn split(uri: &str) -> [&str; 4] {
        let uri = uri.split('#').next().unwrap_or(uri);
        let (rest, query) = uri.split_at(uri.find('?').unwrap_or(uri.len()));
        let colon = rest
            .find([':', '/'])
            .filter(|&at| rest[at..].starts_with(':'));
        let (scheme, rest) = rest.split_at(colon.map_or(0, |at| at + 1));
        let host = rest
            .strip_prefix("//")
            .map_or(0, |host| 2 + host.find('/').unwrap_or(host.len()));
        [scheme, &rest[..host], &rest[host..], query]
    }
    let [base_scheme, base_host, base_path, base_query] = split(base);
    let (origin, path, query) = match split(reference) {
        ["", "", "", ""] => ([base_scheme, base_host], base_path.into(), base_query),
        ["", "", "", query] => ([base_scheme, base_host], base_path.into(), query),
        ["", "", path, query] if !path.starts_with('/') => {
            let directory = match base_path
                .rsplit_once('/')
                .map_or(base_path, |(_, last)| last)
            {
                ".." => format!("{base_path}/"),
                "" if base_path.is_empty() && !base_host.is_empty() => "/".to_owned(),
                last => base_path[..base_path.len() - last.len()].to_owned(),
            };
            ([base_scheme, base_host], directory + path, query)
        }
        ["", "", path, query] => ([base_scheme, base_host], path.into(), query),
        ["", host, path, query] => ([base_scheme, host], path.into(), query),
        [scheme, host, path, query] => ([scheme, host], path.into(), query),
    };
    [origin[0], origin[1], &remove_dot_segments(&path), query].concat()
}

fn remove_dot_segments(path: &str) -> String {
    let absolute = path.starts_with('/');
    let mut kept = Vec::new();
    for segment in path.split('/') {
        match segment {
            "" | "." => {}
            ".." if kept.last().is_some_and(|last| *last != "..") => drop(kept.pop()),
            ".." if absolute => {}
            _ => kept.push(segment),
        }
    }
    let directory = !kept.is_empty() && matches!(path.rsplit('/').next(), Some("" | "." | ".."));
    [
        if absolute { "/" } else { "" },
        &kept.join("/"),
        if directory { "/" } else { "" },
    ]
    .concat()
}
