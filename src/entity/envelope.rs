//! A body's octets, and what its headers say of them.

use std::borrow::Cow;

use crate::deviation::{Checkpoint, Notes};
use crate::error::{Error, Result};
use crate::mime::{self, ContentType, Head, MediaType, Transfer, cid, malformed, without_comments};
use crate::model::AnyDocument;

/// All of an entity but the structure of its content.
pub(crate) struct Envelope<'a> {
    pub(crate) head: Head<'a>,
    /// As received; empty for what is written from a model.
    pub(crate) octets: &'a [u8],
    pub(crate) content_type: ContentType<'a>,
    pub(crate) content_id: Option<Cow<'a, str>>,
    /// How many bodies enclose it, its own multipart aside.
    pub(crate) level: usize,
    pub(crate) transfer: Transfer,
    pub(crate) has_length: bool,
    /// There are headers other than `Content-Type`, `Content-Length` and `Content-ID`.
    pub(crate) has_other_headers: bool,
    /// A verified signature covers it.
    pub(crate) is_signed: bool,
}

/// The headers that matter only while an entity is framed.
pub(crate) struct Framing<'a> {
    pub(super) length: Option<Cow<'a, str>>,
    /// The body has an encoding that is not undone here.
    pub(super) is_encoded: bool,
}

impl<'a> Envelope<'a> {
    /// One whose headers have not been read yet.
    pub(crate) fn new(
        head: Head<'a>,
        content_type: impl Into<Cow<'a, str>>,
        octets: &'a [u8],
        level: usize,
    ) -> Box<Self> {
        Box::new(Self {
            head,
            octets,
            content_type: ContentType::new(content_type),
            content_id: None,
            level,
            transfer: Transfer::Identity,
            has_length: false,
            has_other_headers: false,
            is_signed: false,
        })
    }

    /// A body as a SIP stack hands it over, which may leave the header folded.
    pub(crate) fn bare(content_type: &'a str, octets: &'a [u8], level: usize) -> Box<Self> {
        if crate::scan::any(content_type.as_bytes(), |byte| byte == b'\n') {
            let unfolded = content_type
                .lines()
                .map(str::trim_ascii)
                .collect::<Vec<_>>()
                .join(" ");
            return Self::new(Head::bare(), unfolded, octets, level);
        }
        Self::new(Head::bare(), content_type, octets, level)
    }

    #[inline]
    pub(crate) fn media(&self) -> MediaType<'_> {
        self.content_type.media()
    }

    pub(crate) fn is_part(&self) -> bool {
        self.head.index().is_some()
    }

    pub(crate) fn is_base64(&self) -> bool {
        self.transfer == Transfer::Base64
    }

    pub(crate) fn is_composite(&self) -> bool {
        self.media().is_composite()
    }

    /// Whether its media type is that of mcptt-info, or of a twin of another service.
    pub(crate) fn is_info(&self) -> bool {
        AnyDocument::TYPES
            .iter()
            .any(|kind| kind.schema.is_info() && kind.goes_by(self.media()))
    }

    pub(crate) fn read_headers(&mut self) -> Result<Framing<'a>> {
        let names = [
            "Content-Type",
            "Content-ID",
            "Content-Length",
            "Content-Transfer-Encoding",
            "Content-Encoding",
        ];
        let ([content_type, id, length, transfer, compression], has_unlisted) =
            self.head.headers.unique(names)?;
        if let Some(content_type) = content_type {
            self.content_type = ContentType::new(content_type);
        }
        mime::check_value("Content-Type", self.content_type.as_str())?;
        if !self.media().is_well_formed() {
            return Err(malformed(
                "the Content-Type is not of the form type/subtype",
            ));
        }
        self.content_id = id.map(|id| match id {
            Cow::Borrowed(id) => cid::from_header(id).into(),
            Cow::Owned(id) => cid::from_header(&id).to_owned().into(),
        });
        self.has_length = length.is_some();
        self.has_other_headers = has_unlisted || transfer.is_some() || compression.is_some();
        self.transfer = Transfer::named(transfer.as_deref());

        let is_compressed = compression
            .is_some_and(|name| !without_comments(&name).eq_ignore_ascii_case("identity"));
        let is_undone =
            self.transfer == Transfer::Identity || self.is_base64() && !self.is_composite();
        Ok(Framing {
            length,
            is_encoded: is_compressed || !is_undone,
        })
    }

    /// The body without its transfer encoding.
    pub(crate) fn decoded(&self) -> Result<Cow<'a, [u8]>> {
        if !self.is_base64() {
            return Ok(self.octets.into());
        }
        crate::base64::decode(self.octets)
            .map(Cow::Owned)
            .ok_or_else(|| malformed("the part is not valid base64"))
    }

    /// Attributes an error to this entity.
    #[cold]
    pub(crate) fn locate(&self, error: Error) -> Error {
        error.in_part(self.head.index(), self.media().essence)
    }

    /// Attributes to this entity all that was noted after `since`.
    #[inline]
    pub(crate) fn locate_notes(&self, notes: &mut Notes, since: Checkpoint) {
        if notes.checkpoint() != since {
            notes.enclose(since, self.head.index(), self.media().essence);
        }
    }
}
