//! Checked access to the XSDs: only the constructs that the generator understands get through.

use roxmltree::{Document, Node};

use crate::Result;

const XS: &str = "http://www.w3.org/2001/XMLSchema";
const MC: &str = "urn:mcptt-codec:annotations";

/// Each construct with the attributes, annotations and children that it may have.
const GRAMMAR: &[[&str; 4]] = &[
    [
        "schema",
        "targetNamespace elementFormDefault",
        "doc module feature prefix misspelt siblings irregular selectors",
        "include import element attribute complexType simpleType",
    ],
    ["include", "schemaLocation", "", ""],
    ["import", "namespace schemaLocation", "", ""],
    [
        "element",
        "name ref type minOccurs maxOccurs",
        "doc field key misspelt media-type other-media-types keeps-octets standalone protect typed vital clear since wrapped-since implied lenient boxed empty adopts siblings",
        "complexType",
    ],
    [
        "attribute",
        "name ref type use",
        "doc field protect lenient body since",
        "",
    ],
    [
        "complexType",
        "name mixed",
        "doc wrapper unordered",
        "sequence simpleContent attribute",
    ],
    ["sequence", "", "", "element choice any"],
    [
        "choice",
        "minOccurs maxOccurs",
        "doc field enum repeats-since",
        "element any",
    ],
    [
        "any",
        "namespace processContents minOccurs maxOccurs",
        "beside",
        "",
    ],
    ["simpleContent", "", "", "extension"],
    [
        "extension",
        "base",
        "doc field protect verbatim",
        "attribute",
    ],
    ["simpleType", "name", "doc open rust", "restriction"],
    [
        "restriction",
        "base",
        "",
        "enumeration minInclusive maxInclusive",
    ],
    ["enumeration", "value", "since variant", ""],
    ["minInclusive", "value", "", ""],
    ["maxInclusive", "value", "", ""],
];

/// A construct of an XSD.
#[derive(Clone, Copy)]
pub struct Xs<'a> {
    pub file: &'a str,
    node: Node<'a, 'a>,
}

impl<'a> Xs<'a> {
    pub fn kind(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn get(self, attribute: &str) -> Option<&'a str> {
        self.node
            .attributes()
            .find(|found| found.namespace().is_none() && found.name() == attribute)
            .map(|found| found.value())
    }

    pub fn need(self, attribute: &str) -> Result<&'a str> {
        self.get(attribute)
            .ok_or_else(|| self.error(&format!("`{attribute}` is missing")))
    }

    pub fn note(self, annotation: &str) -> Option<&'a str> {
        self.node.attribute((MC, annotation))
    }

    pub fn need_note(self, annotation: &str) -> Result<&'a str> {
        self.note(annotation)
            .ok_or_else(|| self.error(&format!("`mc:{annotation}` is missing")))
    }

    pub fn has(self, annotation: &str) -> bool {
        self.note(annotation).is_some_and(|value| value != "false")
    }

    pub fn words(self, annotation: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.note(annotation).unwrap_or_default().split_whitespace()
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node
            .children()
            .filter(Node::is_element)
            .map(move |node| Self { node, ..self })
    }

    pub fn all(self, kind: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.kind() == kind)
    }

    pub fn first(self, kind: &'static str) -> Option<Self> {
        self.all(kind).next()
    }

    pub fn schema(self) -> Self {
        Self {
            node: self.node.document().root_element(),
            ..self
        }
    }

    /// `minOccurs` and `maxOccurs`, or their equivalent for an attribute. `None` is unbounded.
    pub fn occurs(self) -> Result<(usize, Option<usize>)> {
        if self.kind() == "attribute" {
            return Ok((usize::from(self.get("use") == Some("required")), Some(1)));
        }
        let number = |text: Option<&str>| {
            text.map_or(Ok(1), str::parse)
                .map_err(|_| self.error("a count is no number"))
        };
        let max = if self.get("maxOccurs") == Some("unbounded") {
            None
        } else {
            Some(number(self.get("maxOccurs"))?)
        };
        Ok((number(self.get("minOccurs"))?, max))
    }

    pub fn error(self, cause: &str) -> String {
        let line = self
            .node
            .document()
            .text_pos_at(self.node.range().start)
            .row;
        format!("{}.xsd:{line}: {}: {cause}", self.file, self.kind())
    }

    fn check(self) -> Result<()> {
        let rule = GRAMMAR
            .iter()
            .find(|rule| rule[0] == self.kind() && self.node.tag_name().namespace() == Some(XS));
        let [_, attributes, annotations, children] =
            rule.ok_or_else(|| self.error("unknown construct"))?;
        let among = |list: &str, name| list.split(' ').any(|known| known == name);
        for attribute in self.node.attributes() {
            match attribute.namespace() {
                None if among(attributes, attribute.name()) => {}
                Some(MC) if among(annotations, attribute.name()) => {}
                _ => return Err(self.error(&format!("unknown attribute `{}`", attribute.name()))),
            }
        }
        self.children().try_for_each(|child| {
            if among(children, child.kind()) {
                child.check()
            } else {
                Err(child.error("unknown construct at this place"))
            }
        })
    }
}

/// What a `type`, `base` or `ref` names.
pub enum Target<'a> {
    BuiltIn(&'a str),
    Global(Xs<'a>),
}

/// The `xs:schema` of every file.
pub struct Files<'a>(pub Vec<Xs<'a>>);

impl<'a> Files<'a> {
    pub fn new(documents: impl Iterator<Item = (&'a str, &'a Document<'a>)>) -> Result<Self> {
        let schemas: Vec<_> = documents
            .map(|(file, document)| Xs {
                file,
                node: document.root_element(),
            })
            .collect();
        schemas.iter().try_for_each(|schema| schema.check())?;
        Ok(Self(schemas))
    }

    /// Resolves the qualified name in `attribute` among the global constructs of the given kinds.
    pub fn resolve(&self, from: Xs<'a>, attribute: &str, kinds: &[&str]) -> Result<Target<'a>> {
        self.resolve_name(from, from.need(attribute)?, kinds)
    }

    pub fn resolve_name(
        &self,
        from: Xs<'a>,
        written: &'a str,
        kinds: &[&str],
    ) -> Result<Target<'a>> {
        let (prefix, name) = written
            .split_once(':')
            .map_or((None, written), |(prefix, name)| (Some(prefix), name));
        let namespace = if prefix == Some("xml") {
            Some(roxmltree::NS_XML_URI)
        } else {
            from.node.lookup_namespace_uri(prefix)
        };
        if namespace == Some(XS) {
            return Ok(Target::BuiltIn(name));
        }
        let includes = |schema: &Xs<'_>| {
            let location = format!("{}.xsd", schema.file);
            prefix.is_none()
                && from
                    .schema()
                    .all("include")
                    .any(|include| include.get("schemaLocation") == Some(&location))
        };
        let visible = self
            .0
            .iter()
            .filter(|schema| schema.get("targetNamespace") == namespace || includes(schema));
        let mut globals = visible.flat_map(|schema| schema.children());
        let found = globals
            .find(|global| kinds.contains(&global.kind()) && global.get("name") == Some(name));
        found
            .map(Target::Global)
            .ok_or_else(|| from.error(&format!("`{written}` is not defined")))
    }
}
