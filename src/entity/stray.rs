//! Finds a known document that stands where nothing would encrypt it.
//!
//! Broken framing can put one anywhere, so this goes by tags alone and needs no well-formed XML.

use std::borrow::Cow;

use memchr::memmem;

use super::xml_part::{Origin, XmlPart};
use crate::mime;
use crate::model::AnyDocument;
use crate::schema::Schema;
use crate::xml::{Content, Element};

/// The type of the first document in octets of any encoding that is read, base64 included.
pub(crate) fn in_octets(octets: &[u8]) -> Option<&'static Schema> {
    if octets.is_empty() {
        return None;
    }
    // The commonest such part is SDP, whose every line has `=` in second place.
    let is_no_sdp_line = |start: usize| octets.get(start + 1).is_some_and(|&second| second != b'=');
    let may_be_base64 =
        || is_no_sdp_line(0) || memchr::memchr_iter(b'\n', octets).any(|at| is_no_sdp_line(at + 1));
    in_text(octets)
        .or_else(|| may_be_base64().then(|| base64_runs(octets).find_map(|run| in_text(&run)))?)
}

/// The same for what a parsed document holds beside its own items, apart from the offsets that are `encrypted`.
pub(crate) fn in_xml(
    xml: &XmlPart<'_>,
    encrypted: impl Fn(usize) -> bool,
) -> Option<&'static Schema> {
    let root = xml.tree.root();
    let in_remark = |content: Content<'_>| match content {
        Content::Comment(text) | Content::Instruction(_, text) => in_text(text.as_bytes()),
        _ => None,
    };
    // A patch quotes other documents by right, and all of it is encrypted.
    let may_nest = !xml.schema().is_some_and(|schema| schema.has_selectors);
    let in_element = |element: Element<'_>| {
        let nested =
            nested_root(element, root).filter(|_| may_nest && !encrypted(element.span().start));
        let has_text = xml.kind.is_none() && element.has_text();
        if nested.is_some()
            || !element.has_markup() && !has_text
            || encrypted(element.content_span().start)
        {
            return nested;
        }
        let quoted = has_text
            .then(|| in_text(element.text().as_bytes()))
            .flatten();
        quoted.or_else(|| element.content().find_map(in_remark))
    };
    let around_root = (xml.origin != Origin::Model)
        .then(|| xml.tree.content().find_map(in_remark))
        .flatten();
    around_root.or_else(|| xml.tree.elements().find_map(in_element))
}

fn schemas() -> impl Iterator<Item = &'static Schema> {
    AnyDocument::TYPES.iter().map(|kind| kind.schema)
}

/// A name that no other format would use.
fn is_mc_name(name: &str) -> bool {
    name.starts_with("mc")
}

/// One bit that a name's length and last octet choose.
const fn ending(name: &str) -> u128 {
    1 << ((name.len() * 9 + name.as_bytes()[name.len() - 1] as usize) % 128)
}

/// Rules out most elements as roots without comparing a name.
const ROOT_ENDINGS: u128 = {
    let (mut endings, mut at) = (0, 0);
    while at < AnyDocument::TYPES.len() {
        endings |= ending(AnyDocument::TYPES[at].schema.root);
        at += 1;
    }
    endings
};

fn nested_root(element: Element<'_>, outer: Element<'_>) -> Option<&'static Schema> {
    let is_empty = || !element.has_children() && element.attributes().next().is_none();
    if ROOT_ENDINGS & ending(element.name()) == 0 || element.has_name(outer.name()) || is_empty() {
        return None;
    }
    let (name, namespace) = (element.name(), element.namespace());
    schemas().find(|schema| {
        schema.root == name && (is_mc_name(name) || schema.namespace().is_meant_by(namespace))
    })
}

/// A root counts with its namespace, or before one of its sensitive items. Prose that names a tag has neither.
fn in_text(octets: &[u8]) -> Option<&'static Schema> {
    memchr::memchr(b'<', octets)?;
    // Without its zero octets, the markup of UTF-16 is ASCII.
    let text: Cow<'_, [u8]> = match memchr::memchr(0, octets) {
        Some(_) => octets.iter().copied().filter(|&byte| byte != 0).collect(),
        None => octets.into(),
    };
    let mut rooted = [false; AnyDocument::TYPES.len()];
    for tag in text
        .split(|&byte| byte == b'<')
        .skip(1)
        .filter_map(Tag::read)
    {
        for (schema, has_root) in schemas().zip(&mut rooted) {
            let is_root = schema.root == tag.name;
            *has_root |= is_root;
            let ends_mc_element = tag.is_end && is_mc_name(tag.name);
            let is_sensitive = || {
                let mut rules = schema.sensitive.on_element(tag.name);
                rules.any(|rule| {
                    rule.attribute
                        .map_or(!is_root || tag.is_end, |name| tag.mentions(name))
                })
            };
            if is_root && (ends_mc_element || tag.declares(schema))
                || (*has_root || ends_mc_element) && is_sensitive()
            {
                return Some(schema);
            }
        }
    }
    None
}

struct Tag<'t> {
    /// Without its prefix.
    name: &'t str,
    attributes: &'t [u8],
    is_end: bool,
}

impl<'t> Tag<'t> {
    /// `text` follows a `<`.
    fn read(text: &'t [u8]) -> Option<Self> {
        let (is_end, text) = text
            .strip_prefix(b"/")
            .map_or((false, text), |rest| (true, rest));
        let tag = text.split(|&byte| byte == b'>').next()?;
        let (name, attributes) = tag.split_at(
            tag.iter()
                .take_while(|&&byte| byte > b' ' && byte != b'/')
                .count(),
        );
        let name = name
            .rsplit(|&byte| byte == b':')
            .next()
            .filter(|name| name.len() > 2 && !name.contains(&b'@'))?;
        Some(Self {
            name: str::from_utf8(name).ok()?,
            attributes,
            is_end,
        })
    }

    fn mentions(&self, word: &str) -> bool {
        memmem::find(self.attributes, word.as_bytes()).is_some()
    }

    fn declares(&self, schema: &Schema) -> bool {
        let namespace = schema.namespace();
        self.mentions(namespace.name) || namespace.misspelt.iter().any(|name| self.mentions(name))
    }
}

/// What each run of lines that could be base64 decodes to. Empty lines do not end a run.
fn base64_runs(octets: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let is_base64 = |line: &[u8]| {
        let line = line.trim_ascii();
        let digits = line
            .strip_suffix(b"==")
            .or(line.strip_suffix(b"="))
            .unwrap_or(line);
        digits
            .iter()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'))
    };
    let mut rest = octets;
    std::iter::from_fn(move || {
        let mut run = Vec::new();
        while !rest.is_empty() {
            let line;
            (line, rest) = mime::first_line(rest);
            if is_base64(line) {
                run.extend(line.trim_ascii().iter().take_while(|&&byte| byte != b'='));
            } else if !run.is_empty() {
                break;
            }
        }
        // A lone last digit would make all of it undecodable.
        let digits = run.len() - usize::from(run.len() % 4 == 1);
        (!run.is_empty()).then(|| crate::base64::decode(&run[..digits]).unwrap_or_default())
    })
}
