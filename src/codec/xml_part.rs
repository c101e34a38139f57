//! One XML part in clear: the form that models, raw XML and decrypted XML all pass through.

use std::borrow::Cow;

use super::Wire;
use super::entity::{Content, Entity};
use super::head::Role;
use crate::deviation::{DeviationKind, Notes};
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::limits::Limits;
use crate::mime::{ContentType, UriHeaders};
use crate::model::document::DocumentType;
use crate::protect::encrypt::Plan;
use crate::protect::sensitive::{Item, walk};
use crate::protect::usual;
use crate::schema::{Marks, Schema};
use crate::sip::SIGNATURES;
use crate::xml::charset::Charset;
use crate::xml::text::escape_attribute;
use crate::xml::{Element, Tree};

/// The roots of the MC bodies that have no model. Each one's media type is named after it.
const UNMODELLED_ROOTS: [&str; 4] =
    ["mcptt-mbms-usage-info", "mcptt-mbs-usage-info", "mcvideo-mbms-usage-info", "mcdata-mbms-usage-info"];

/// Why a part is parsed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// It was received, and is decrypted next.
    Decrypt {
        is_signed: bool,
    },
    Other,
}

pub(super) struct XmlPart<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) kind: Option<&'static DocumentType>,
    pub(super) charset: Charset,
    /// The tree's text is not that of the entity's body.
    pub(super) changed: bool,
    pub(super) marks: Marks,
    /// The marks of the bodies inside entries' URIs, by the entry's element ID.
    pub(super) inner_marks: Vec<(usize, Marks)>,
    /// `None` until it is prepared, and for a part whose inner bodies must be sealed first.
    pub(super) plan: Option<Plan>,
    /// It was written from a model.
    pub(super) from_model: bool,
}

impl<'a> XmlPart<'a> {
    pub(super) fn new(tree: Tree<'a>, kind: Option<&'static DocumentType>, charset: Charset) -> Box<Self> {
        let (marks, inner_marks) = (Marks::new(), Vec::new());
        Box::new(Self { tree, kind, charset, changed: false, marks, inner_marks, plan: None, from_model: false })
    }

    pub(super) fn schema(&self) -> Option<&'static Schema> {
        self.kind.map(|kind| kind.schema)
    }

    /// Its own marks and those of its inner bodies.
    pub(super) fn all_marks(&self) -> Cow<'_, Marks> {
        match self.inner_marks.is_empty() {
            true => Cow::Borrowed(&self.marks),
            false => {
                Cow::Owned(self.inner_marks.iter().flat_map(|(_, marks)| marks).chain(&self.marks).cloned().collect())
            }
        }
    }

    pub(super) fn may_carry_bodies(&self) -> bool {
        self.schema().is_some_and(|schema| schema.sensitive.carry_bodies)
    }

    /// Calls `visit` with each URI that has a `body=` header: the item, its headers, the content type and the body.
    pub(super) fn each_inner_body<'t>(
        &'t self,
        mut visit: impl FnMut(Item<'t>, UriHeaders<'_>, &str, &[u8]) -> Result<()>,
    ) -> Result<()> {
        if !self.may_carry_bodies() {
            return Ok(());
        }
        walk(&self.tree, |item| {
            if let Some(value) = item.attribute.map(|attribute| attribute.value()).filter(|value| value.contains('?'))
                && item.rule(self.schema()).is_some_and(|rule| rule.carries_body)
            {
                let uri = UriHeaders::split(value.trim_ascii())?;
                if let Some((content_type, body)) = uri.body().map_err(|error| error.at(item.place()))? {
                    visit(item, uri, &content_type, &body)?;
                }
            }
            Ok(false)
        })
    }

    /// The document with each inner body replaced by what `convert` makes of it; `None` if none changes.
    pub(super) fn convert_inner_bodies(
        &self,
        limits: &Limits,
        mut convert: impl FnMut(Element<'_>, &str, &[u8]) -> Result<Wire>,
    ) -> Result<Option<Tree<'static>>> {
        let (text, mut out, mut copied) = (self.tree.text(), String::new(), 0);
        self.each_inner_body(|Item { element, attribute }, mut uri, content_type, body| {
            let wire = convert(element, content_type, body)?;
            if let Some(span) = attribute.map(|attribute| attribute.value_span()).filter(|_| wire.bytes() != body) {
                uri.set_body(wire.content_type(), wire.bytes())?;
                out.push_str(&text[copied..span.start]);
                escape_attribute(&mut out, &uri.join(), text.as_bytes()[span.end])?;
                copied = span.end;
            }
            limits.check_size(out.len())
        })?;
        (copied > 0).then(|| Tree::parse((out + &text[copied..]).into(), limits)).transpose()
    }
}

impl<'a> Entity<'a> {
    /// Parses every XML part of a clear message that is to be sent.
    pub(super) fn load(&mut self, limits: &Limits) -> Result<()> {
        self.scoped(&mut Notes::default(), |entity, notes| match entity.content {
            Content::Unread if entity.media().is(SIGNATURES) => Err(Error::new(
                ErrorKind::AlreadyProtected,
                "the message is signed already; open or reprotect it instead",
            )),
            Content::Unread => {
                entity.read_xml(Purpose::Other, limits, notes).map(|xml| entity.content = Content::Xml(xml))
            }
            _ => entity.inner_mut().iter_mut().try_for_each(|inner| inner.load(limits)),
        })
    }

    /// Parses the body, and checks that its root and its media type agree.
    pub(super) fn read_xml(
        &mut self,
        purpose: Purpose,
        limits: &Limits,
        notes: &mut Notes,
    ) -> Result<Box<XmlPart<'a>>> {
        let (tree, charset) = self.parse_xml(purpose, limits, notes)?;
        let root = tree.root();
        let refused = |cause: String| Err(root.error(ErrorKind::UnexpectedRoot, cause));
        let by_root = || match UNMODELLED_ROOTS.contains(&root.name()) {
            true => Some(Cow::Owned(format!("application/vnd.3gpp.{}+xml", root.name()))),
            false => DocumentType::of_root(root).map(|kind| Cow::Borrowed(kind.schema.media_type)),
        };
        if self.content_type.as_str().is_empty() {
            let Some(inferred) = by_root() else {
                return refused("the root element is not recognised, and there is no Content-Type to go by".to_owned());
            };
            if self.head.role != Role::Loose {
                notes.add(DeviationKind::Framing, "the XML has no Content-Type");
            }
            self.content_type = ContentType::new(inferred);
        }
        let kind = DocumentType::of_media_type(self.media());
        match kind {
            Some(kind) if !kind.has_root(root) => {
                let (found, Schema { root, namespaces, .. }) = (Shown(root.namespace()), kind.schema);
                return refused(format!(
                    "the root is not `{root}` in {}; its namespace is `{found}`",
                    namespaces[0].name
                ));
            }
            Some(_) if !self.media().is_xml() => notes.add(DeviationKind::Framing, "the media type lacks +xml"),
            Some(_) => {}
            // Part headers are not signed: relabelling must not turn a known document into an ignored one.
            None => {
                if let Some(known) = by_root().filter(|known| !self.media().is(known)) {
                    return refused(format!("the root is that of {known}, but the media type is not"));
                }
            }
        }
        Ok(XmlPart::new(tree, kind, charset))
    }

    pub(super) fn parse_xml(
        &self,
        purpose: Purpose,
        limits: &Limits,
        notes: &mut Notes,
    ) -> Result<(Tree<'a>, Charset)> {
        let (octets, parameter) = (self.content_octets()?, self.media().parameter("charset")?);
        let charset = Charset::detect(&octets, parameter.as_deref(), notes)?;
        if purpose == (Purpose::Decrypt { is_signed: true }) && parameter.is_some() {
            check_charset_parameter(&octets, charset)?;
        }
        let text = match octets {
            Cow::Borrowed(octets) => charset.decode(octets)?,
            Cow::Owned(octets) => charset.decode(&octets)?.into_owned().into(),
        };
        let tree = match purpose {
            Purpose::Decrypt { .. } => Tree::parse_with_shortcut(text, limits, usual::encrypted_data_length)?,
            Purpose::Other => Tree::parse(text, limits)?,
        };
        if tree.has_late_declaration() {
            notes.add(DeviationKind::WhiteSpace, "white space precedes the XML declaration");
        }
        Ok((tree, charset))
    }
}

/// The parameter is not signed, so it must not change what signed octets say of themselves.
fn check_charset_parameter(octets: &[u8], chosen: Charset) -> Result<()> {
    match Charset::detect(octets, None, &mut Notes::default()).and_then(|own| own.decode(octets)) {
        Ok(text) if chosen.decode(octets)? != text => Err(Error::new(
            ErrorKind::Charset,
            "the charset parameter, which is not signed, contradicts the signed document",
        )),
        _ => Ok(()),
    }
}
