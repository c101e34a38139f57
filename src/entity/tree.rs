//! An entity and the entities inside it.

use super::envelope::Envelope;
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::mime::cid::ContentIds;
use crate::mime::{CRLF, Head};

/// A body and the headers that describe it. `X` is what its XML parts are at the present stage.
pub(crate) struct Entity<'a, X> {
    pub(crate) envelope: Box<Envelope<'a>>,
    pub(crate) content: Content<'a, X>,
}

pub(crate) enum Content<'a, X> {
    /// SDP, MIKEY, or anything else that passes through.
    Opaque,
    Xml(X),
    /// XML that was received, and could not be opened.
    Unreadable,
    Multipart(Multipart<'a, X>),
    Message(Box<Entity<'a, X>>),
}

pub(crate) struct Multipart<'a, X> {
    /// `None` for one that is to be invented.
    pub(crate) boundary: Option<Box<str>>,
    pub(crate) preamble: &'a [u8],
    pub(crate) parts: Vec<Entity<'a, X>>,
    pub(crate) epilogue: &'a [u8],
}

impl<'a, X> Multipart<'a, X> {
    pub(crate) fn of(parts: Vec<Entity<'a, X>>) -> Self {
        Self {
            boundary: None,
            preamble: b"",
            parts,
            epilogue: CRLF,
        }
    }

    /// The same multipart with other parts.
    pub(crate) fn with_parts<Y>(
        self,
        convert: impl FnOnce(Vec<Entity<'a, X>>) -> Result<Vec<Entity<'a, Y>>>,
    ) -> Result<Multipart<'a, Y>> {
        let Self {
            boundary,
            preamble,
            parts,
            epilogue,
        } = self;
        Ok(Multipart {
            boundary,
            preamble,
            parts: convert(parts)?,
            epilogue,
        })
    }
}

impl<'a, X> Content<'a, X> {
    /// Takes the entities inside it to the next stage with `inner`, and XML with `xml`.
    #[inline]
    pub(crate) fn try_map<S, Y>(
        self,
        stage: &mut S,
        mut inner: impl FnMut(&mut S, Entity<'a, X>) -> Result<Entity<'a, Y>>,
        xml: impl FnOnce(&mut S, X) -> Result<Content<'a, Y>>,
    ) -> Result<Content<'a, Y>> {
        Ok(match self {
            Self::Opaque => Content::Opaque,
            Self::Unreadable => Content::Unreadable,
            Self::Xml(part) => xml(stage, part)?,
            Self::Message(message) => Content::Message(Box::new(inner(stage, *message)?)),
            Self::Multipart(multipart) => {
                Content::Multipart(multipart.with_parts(|parts| {
                    parts.into_iter().map(|part| inner(stage, part)).collect()
                })?)
            }
        })
    }

    /// The entities directly inside it.
    pub(crate) fn inner(&self) -> &[Entity<'a, X>] {
        match self {
            Self::Multipart(multipart) => &multipart.parts,
            Self::Message(message) => std::slice::from_ref(message),
            _ => &[],
        }
    }

    pub(crate) fn inner_mut(&mut self) -> &mut [Entity<'a, X>] {
        match self {
            Self::Multipart(multipart) => &mut multipart.parts,
            Self::Message(message) => std::slice::from_mut(message),
            _ => &mut [],
        }
    }
}

impl<'a, X> Entity<'a, X> {
    pub(crate) fn is_xml(&self) -> bool {
        matches!(self.content, Content::Xml(_))
    }

    pub(crate) fn content_id(&self) -> Option<&str> {
        self.envelope.content_id.as_deref()
    }

    /// Calls `visit` for each XML part, at any depth.
    pub(crate) fn each_xml(&mut self, visit: &mut dyn FnMut(&mut X) -> Result<()>) -> Result<()> {
        let outcome = match &mut self.content {
            Content::Xml(xml) => visit(xml),
            other => other
                .inner_mut()
                .iter_mut()
                .try_for_each(|inner| inner.each_xml(visit)),
        };
        outcome.map_err(|error| self.envelope.locate(error))
    }

    /// The pieces of its own text that are neither XML nor delimiters. They are sent on as they stand.
    pub(crate) fn verbatim_pieces(&self) -> [&[u8]; 3] {
        let Envelope {
            head: Head { headers, .. },
            octets,
            ..
        } = &*self.envelope;
        match &self.content {
            Content::Multipart(multipart) => {
                [headers.as_bytes(), multipart.preamble, multipart.epilogue]
            }
            Content::Opaque | Content::Unreadable => [headers.as_bytes(), octets, b""],
            Content::Xml(_) | Content::Message(_) => [headers.as_bytes(), b"", b""],
        }
    }
}

/// A reference to a repeated ID could be verified against one part and read from the other.
pub(crate) fn check_content_ids<X>(parts: &[Entity<'_, X>]) -> Result<()> {
    let ids = ContentIds::new(parts, Entity::content_id);
    for (at, part) in parts.iter().enumerate() {
        if let Some(id) = part.content_id().filter(|id| ids.first(id) != Some(at)) {
            let cause = format!("two parts have the Content-ID <{}>", Shown(id));
            return Err(part.envelope.locate(Error::new(ErrorKind::Conflict, cause)));
        }
    }
    Ok(())
}
