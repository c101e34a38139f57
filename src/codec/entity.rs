//! The MIME structure of a message, as slices of its octets. Every path through the codec works on it.

use std::borrow::Cow;

use super::head::{Head, Role};
use super::xml_part::{Purpose, XmlPart};
use crate::deviation::{DeviationKind, Notes};
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::limits::Limits;
use crate::mime::{self, CRLF, ContentType, Headers, MediaType, cid, malformed, multipart};
use crate::model::AnyDocument;
use crate::model::document::DocumentType;
use crate::protect::ContentIds;
use crate::protect::verify::Signable;
use crate::xml::Tree;
use crate::xml::charset::looks_like_xml;

pub(super) const MIXED: &str = "multipart/mixed";

/// A body and the headers that describe it.
pub(super) struct Entity<'a> {
    pub(super) head: Head<'a>,
    pub(super) content_type: ContentType<'a>,
    pub(super) content_id: Option<Cow<'a, str>>,
    pub(super) is_base64: bool,
    /// As received; empty for one that is written from a model.
    pub(super) body: &'a [u8],
    pub(super) content: Content<'a>,
    /// How many bodies enclose it, its own multipart aside.
    pub(super) level: usize,
}

pub(super) enum Content<'a> {
    Opaque,
    /// XML that has not been parsed yet.
    Unread,
    Xml(Box<XmlPart<'a>>),
    Multipart(Multipart<'a>),
    Message(Box<Entity<'a>>),
}

pub(super) struct Multipart<'a> {
    /// `None` for one that is to be invented.
    pub(super) boundary: Option<String>,
    pub(super) preamble: &'a [u8],
    pub(super) parts: Vec<Entity<'a>>,
    pub(super) epilogue: &'a [u8],
}

impl<'a> Multipart<'a> {
    pub(super) fn of(parts: Vec<Entity<'a>>) -> Content<'a> {
        Content::Multipart(Self { boundary: None, preamble: b"", parts, epilogue: CRLF })
    }
}

impl<'a> Entity<'a> {
    /// An entity that has no structure yet.
    pub(super) fn new(head: Head<'a>, content_type: Cow<'a, str>, body: &'a [u8], level: usize) -> Self {
        Self {
            head,
            content_type: ContentType::new(content_type),
            content_id: None,
            is_base64: false,
            body,
            content: Content::Opaque,
            level,
        }
    }

    pub(super) fn loose(
        content_type: &'a str,
        body: &'a [u8],
        level: usize,
        limits: &Limits,
        notes: &mut Notes,
    ) -> Result<Self> {
        // The caller's SIP stack may have left the header folded.
        let content_type = match crate::scan::any(content_type.as_bytes(), |byte| byte == b'\n') {
            true => content_type.lines().map(str::trim_ascii).collect::<Vec<_>>().join(" ").into(),
            false => Cow::Borrowed(content_type),
        };
        Self::new(Head::new(Role::Loose, Headers::default()), content_type, body, level).parse(limits, notes)
    }

    /// Reads the headers that describe the body, then the body's own structure.
    pub(super) fn parse(mut self, limits: &Limits, notes: &mut Notes) -> Result<Self> {
        self.scoped(notes, |entity, notes| {
            limits.check_size(entity.body.len())?;
            let (length, is_compressed) = entity.read_headers()?;
            if let Some(length) = length {
                entity.check_length(&length, notes)?;
            }
            entity.content = entity.structure(limits, notes)?;
            if is_compressed && !matches!(entity.content, Content::Opaque) {
                return Err(malformed(
                    "a Content-Encoding, or a transfer encoding other than base64 of XML, is not supported",
                ));
            }
            Ok(())
        })?;
        Ok(self)
    }

    /// Runs a step, and attributes its error and its deviations to this entity.
    #[inline]
    pub(super) fn scoped<T>(
        &mut self,
        notes: &mut Notes,
        step: impl FnOnce(&mut Self, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let first_note = notes.0.len();
        let outcome = step(self, notes);
        if notes.0.len() > first_note {
            notes.enclose(first_note, self.head.index(), self.media().essence);
        }
        outcome.map_err(|error| self.locate(error))
    }

    pub(super) fn locate(&self, error: Error) -> Error {
        error.in_part(self.head.index(), self.media().essence)
    }

    #[inline]
    pub(super) fn media(&self) -> MediaType<'_> {
        self.content_type.media()
    }

    /// Returns the `Content-Length`, and whether the body has an encoding that cannot be undone here.
    pub(super) fn read_headers(&mut self) -> Result<(Option<Cow<'a, str>>, bool)> {
        let names = ["Content-Type", "Content-ID", "Content-Length", "Content-Transfer-Encoding", "Content-Encoding"];
        let ([content_type, id, length, transfer, compression], unlisted) = self.head.headers.unique(names)?;
        self.head.has_others = unlisted || transfer.is_some() || compression.is_some();
        if let Some(content_type) = content_type {
            self.content_type = ContentType::new(content_type);
        }
        mime::check_value("Content-Type", self.content_type.as_str())?;
        if !self.media().is_well_formed() {
            return Err(malformed("the Content-Type is not of the form type/subtype"));
        }
        self.content_id = id.map(|id| match id {
            Cow::Borrowed(id) => cid::from_header(id).into(),
            Cow::Owned(id) => cid::from_header(&id).to_owned().into(),
        });
        self.head.has_length = length.is_some();
        let is = |value: &Option<Cow<'_, str>>, known: &[&str]| {
            value
                .as_ref()
                .map(|value| known.iter().any(|word| word.eq_ignore_ascii_case(&mime::without_comments(value))))
        };
        self.is_base64 = is(&transfer, &["base64"]) == Some(true);
        let is_plain =
            is(&transfer, &["7bit", "8bit", "binary"]) != Some(false) || self.is_base64 && !self.is_composite();
        Ok((length, !is_plain || is(&compression, &["identity"]) == Some(false)))
    }

    fn is_composite(&self) -> bool {
        self.media().is_multipart() || self.media().is("message/sip")
    }

    /// A wrong length is tolerated where the body shows its own end, as a multipart and XML do.
    fn check_length(&mut self, declared: &str, notes: &mut Notes) -> Result<()> {
        let declared: usize = declared.parse().map_err(|_| malformed("the Content-Length is not a number"))?;
        let (is_part, present) = (self.head.index().is_some(), self.body.len());
        match self.body.split_at_checked(declared) {
            Some((_, [])) => return Ok(()),
            Some((_, extra)) if is_part && extra.trim_ascii().is_empty() => return Ok(()),
            _ if is_part => {}
            Some((body, extra)) if extra.trim_ascii().is_empty() => {
                (self.body, self.head.trail) = (body, extra);
                return Ok(());
            }
            Some((_, extra)) if mime::start_line(extra.trim_ascii_start()).is_some() => {
                return Err(malformed("a second SIP message follows the first"));
            }
            None if present == 0 || !(self.is_composite() || self.media().is_xml() || self.has_bare_line_feeds()) => {
                return Err(malformed(format!(
                    "the message is truncated: {present} of its {declared} octets of body are there"
                )));
            }
            _ => {}
        }
        notes.add(
            DeviationKind::Framing,
            format_args!("Content-Length is {declared}, but the body has {present} octets"),
        );
        Ok(())
    }

    fn structure(&mut self, limits: &Limits, notes: &mut Notes) -> Result<Content<'a>> {
        let is_part = self.head.index().is_some();
        if self.has_bare_line_feeds() {
            notes.add(DeviationKind::Framing, "lines end in LF, not CRLF");
        }
        if self.content_type.is_quoted() {
            notes.add(DeviationKind::Framing, "the media type is in quotes");
        }
        if self.body.is_empty() && !is_part {
            return Ok(Content::Opaque);
        }
        if let Some(boundary) =
            self.content_type.as_str().is_empty().then(|| multipart::guess_boundary(self.body)).flatten()
            && !is_part
        {
            notes.add(DeviationKind::Framing, "the multipart has no Content-Type");
            self.content_type = ContentType::new(format!("{MIXED};boundary=\"{boundary}\""));
        }
        let media = self.media();
        if media.is_multipart() {
            self.multipart(self.level + usize::from(is_part), limits, notes).map(Content::Multipart)
        } else if media.is("message/sip") {
            limits.check_nesting(self.level + 1)?;
            let (head, body) = Head::of_message(self.body)?;
            Ok(Content::Message(Box::new(Self::new(head, "".into(), body, self.level + 1).parse(limits, notes)?)))
        } else if media.is_xml()
            || DocumentType::of_media_type(media).is_some()
            || media.essence.is_empty() && self.seems_xml()
        {
            Ok(Content::Unread)
        } else {
            Ok(Content::Opaque)
        }
    }

    /// Whether a body with no `Content-Type` is taken for XML. In a URI, `body=` alone is mostly plain text.
    fn seems_xml(&self) -> bool {
        let is_in_uri = self.head.role == Role::Loose && self.level > 0;
        let names_a_root = || {
            let text = String::from_utf8_lossy(self.body).replace('\0', "");
            AnyDocument::TYPES.iter().any(|known| text.contains(known.schema.root))
        };
        looks_like_xml(self.body) && (!is_in_uri || names_a_root())
    }

    fn multipart(&self, level: usize, limits: &Limits, notes: &mut Notes) -> Result<Multipart<'a>> {
        limits.check_nesting(level)?;
        let boundary = multipart::boundary(&self.content_type, self.body)?;
        let split = multipart::split(self.body, &boundary, limits)?;
        let mut parts = Vec::with_capacity(split.parts.len());
        for (index, section) in split.parts.into_iter().enumerate() {
            let framed = Head::received(Role::Part(index), section.lead, section.bytes, section.trail);
            let (head, body) = framed.map_err(|error| error.in_part(Some(index), ""))?;
            parts.push(Self::new(head, "".into(), body, level).parse(limits, notes)?);
        }
        check_content_ids(&parts)?;
        Ok(Multipart {
            boundary: Some(boundary.into_owned()),
            preamble: split.preamble,
            parts,
            epilogue: split.epilogue,
        })
    }

    /// The entities directly inside this one.
    pub(super) fn inner(&self) -> &[Self] {
        match &self.content {
            Content::Multipart(multipart) => &multipart.parts,
            Content::Message(message) => std::slice::from_ref(message),
            _ => &[],
        }
    }

    pub(super) fn inner_mut(&mut self) -> &mut [Self] {
        match &mut self.content {
            Content::Multipart(multipart) => &mut multipart.parts,
            Content::Message(message) => std::slice::from_mut(message),
            _ => &mut [],
        }
    }

    /// Calls `visit` for each XML part that has been parsed, at any depth.
    pub(super) fn each_xml(&mut self, visit: &mut dyn FnMut(&mut XmlPart<'a>) -> Result<()>) -> Result<()> {
        let outcome = match &mut self.content {
            Content::Xml(xml) => visit(xml),
            _ => self.inner_mut().iter_mut().try_for_each(|inner| inner.each_xml(visit)),
        };
        outcome.map_err(|error| self.locate(error))
    }

    /// The body without its transfer encoding.
    pub(super) fn content_octets(&self) -> Result<Cow<'a, [u8]>> {
        match self.is_base64 {
            true => crate::base64::decode(self.body)
                .map(Cow::Owned)
                .ok_or_else(|| malformed("the part is not valid base64")),
            false => Ok(self.body.into()),
        }
    }
}

/// A reference to a repeated ID could be verified against one part and read from the other.
pub(super) fn check_content_ids(parts: &[Entity<'_>]) -> Result<()> {
    let ids = ContentIds::of(parts);
    for (at, part) in parts.iter().enumerate() {
        if let Some(id) = part.content_id().filter(|id| ids.first(id) != Some(at)) {
            return Err(
                part.locate(Error::new(ErrorKind::Conflict, format!("two parts have the Content-ID <{}>", Shown(id))))
            );
        }
    }
    Ok(())
}

impl Signable for Entity<'_> {
    fn content_id(&self) -> Option<&str> {
        self.content_id.as_deref()
    }

    fn media_type(&self) -> &str {
        self.media().essence
    }

    fn is_xml(&self) -> bool {
        matches!(self.content, Content::Unread | Content::Xml(_))
    }

    fn octets(&self) -> &[u8] {
        self.body
    }

    fn decoded(&self) -> Result<Cow<'_, [u8]>> {
        self.content_octets()
    }

    fn tree(&self, limits: &Limits, notes: &mut Notes) -> Result<Tree<'_>> {
        Ok(self.parse_xml(Purpose::Other, limits, notes)?.0)
    }

    fn is_plain(&self) -> bool {
        !self.is_base64 && !self.media().has_parameters()
    }

    fn has_bare_line_feeds(&self) -> bool {
        self.head.empty_line == b"\n"
    }
}
