//! One part of a body.

use std::borrow::Cow;
use std::fmt;

use super::parts::Body;
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::mime::{self, ContentType, Headers, MIXED, SIP_MESSAGE, Transfer, cid, malformed};
use crate::model::{AnyDocument, Document};
use crate::schema::{Marks, Release};

/// The headers that the codec writes from a part's content.
const MANAGED: [&str; 4] = [
    "Content-Type",
    "Content-Length",
    "Content-Transfer-Encoding",
    "Content-Encoding",
];

/// A modelled document, or octets such as SDP, MIKEY or XML that has no model.
///
/// Some received parts are both: MBMS and MBS usage, a transmission request, a message store control request and a
/// KMS redirect response. Such a part is sent as its octets until [`Part::get_mut`] is called.
///
/// ```
/// use mcptt_codec::Part;
/// use mcptt_codec::model::ResourceLists;
///
/// let list = Part::from(ResourceLists::of(["sip:bob@mcptt.example"]))
///     .with_header("Content-Disposition", "recipient-list")?;
/// let payload = Part::new("application/vnd.3gpp.mcdata-payload", [0x03, 0x01]);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Part {
    /// Without `Content-Type` and `Content-Length`.
    pub(crate) headers: Headers<'static>,
    pub(crate) payload: Payload,
}

#[derive(Clone, Eq)]
pub(crate) enum Payload {
    Document(AnyDocument),
    Octets(Octets),
    Multipart(Body),
    Message(Box<SipMessage>),
}

#[derive(Clone, Eq)]
pub(crate) struct Octets {
    pub(crate) content_type: String,
    /// In their transfer encoding, so that they pass through untouched.
    pub(crate) wire: Vec<u8>,
    decoded: Option<Vec<u8>>,
    /// What they say, for a type that keeps its octets beside its model.
    pub(crate) document: Option<AnyDocument>,
    pub(crate) marks: Marks,
    is_unreadable: bool,
}

/// A `message/sip` part, such as the REGISTER inside a third-party REGISTER.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct SipMessage {
    /// With its line end.
    pub(crate) start_line: String,
    pub(crate) headers: Headers<'static>,
    pub(crate) body: Body,
}

impl Octets {
    pub(crate) fn new(
        content_type: &str,
        wire: Vec<u8>,
        transfer: Transfer,
        marks: Marks,
    ) -> Result<Self> {
        let decode = || {
            crate::base64::decode(&wire).ok_or_else(|| malformed("the part is not valid base64"))
        };
        let is_base64 = transfer == Transfer::Base64;
        Ok(Self {
            decoded: is_base64.then(decode).transpose()?,
            marks,
            ..Self::plain(content_type.to_owned(), wire)
        })
    }

    fn plain(content_type: String, wire: Vec<u8>) -> Self {
        Self {
            content_type,
            wire,
            decoded: None,
            document: None,
            marks: Marks::new(),
            is_unreadable: false,
        }
    }

    pub(crate) fn unreadable(content_type: &str, wire: Vec<u8>, marks: Marks) -> Self {
        Self {
            marks,
            is_unreadable: true,
            ..Self::plain(content_type.to_owned(), wire)
        }
    }

    /// Whether sending `document` gives these. A part that keeps its octets is then equal to what was sent.
    fn are_written_by(&self, document: &AnyDocument) -> bool {
        let budget = Budget::new(Limits::DEFAULT);
        let written = || document.erased().write(Release::NEWEST, &budget);
        document.kind().schema.keeps_octets
            && self.content_type == document.media_type()
            && written().is_ok_and(|(tree, _)| tree.text().as_bytes() == self.wire)
    }
}

impl PartialEq for Octets {
    fn eq(&self, other: &Self) -> bool {
        self.content_type == other.content_type && self.wire == other.wire
    }
}

impl PartialEq for Payload {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Document(one), Self::Document(other)) => one == other,
            (Self::Octets(one), Self::Octets(other)) => one == other,
            (Self::Multipart(one), Self::Multipart(other)) => one == other,
            (Self::Message(one), Self::Message(other)) => one == other,
            (Self::Document(document), Self::Octets(octets))
            | (Self::Octets(octets), Self::Document(document)) => octets.are_written_by(document),
            _ => false,
        }
    }
}

impl Payload {
    pub(crate) fn message(start_line: &str, headers: Headers<'static>, body: Body) -> Result<Self> {
        mime::check_value("start line", start_line)?;
        mime::start_line(start_line.as_bytes())
            .ok_or_else(|| malformed("the message/sip part has no SIP start line"))?;
        Ok(Self::Message(Box::new(SipMessage {
            start_line: format!("{start_line}\r\n"),
            headers,
            body,
        })))
    }
}

impl Part {
    /// A part that passes through as it is. If its media type is XML, it is encrypted and signed like a model.
    pub fn new(content_type: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let octets = Octets::plain(content_type.into(), bytes.into());
        Self {
            headers: Headers::default(),
            payload: Payload::Octets(octets),
        }
    }

    /// Sets a header.
    ///
    /// # Errors
    /// If the name or value could break the framing, or the header is one that the codec writes:
    /// `Content-Type`, `Content-Length` or an encoding.
    pub fn with_header(mut self, name: &str, value: &str) -> Result<Self> {
        self.headers.set(name, value)?;
        let mut only = Headers::default();
        only.push(name, value)?;
        match MANAGED.iter().find(|managed| only.get(managed).is_some()) {
            Some(managed) => Err(Error::new(
                ErrorKind::InvalidValue,
                format!("the codec writes the {managed} header itself"),
            )),
            None => Ok(self),
        }
    }

    /// The `Content-Type`, with any parameters.
    pub fn content_type(&self) -> &str {
        match &self.payload {
            Payload::Document(document) => document.media_type(),
            Payload::Octets(octets) => &octets.content_type,
            Payload::Multipart(body) => body.multipart_type.as_deref().unwrap_or(MIXED),
            Payload::Message(_) => SIP_MESSAGE,
        }
    }

    /// Whether it has this media type, whatever its case and parameters.
    pub fn is(&self, media_type: &str) -> bool {
        ContentType::new(self.content_type()).media().is(media_type)
    }

    /// The value of a header other than `Content-Type` and `Content-Length`.
    pub fn header(&self, name: &str) -> Option<Cow<'_, str>> {
        self.headers.get(name)
    }

    /// The `Content-ID`, without its angle brackets.
    pub fn content_id(&self) -> Option<String> {
        self.header("Content-ID")
            .map(|value| cid::from_header(&value).to_owned())
    }

    /// The document, if it is a `D`.
    pub fn get<D: Document>(&self) -> Option<&D> {
        D::in_any(self.document()?)
    }

    /// The document, if it is a `D`. The part gives up any octets that it has kept beside it.
    pub fn get_mut<D: Document>(&mut self) -> Option<&mut D> {
        self.get::<D>()?;
        D::in_any_mut(self.document_alone()?)
    }

    /// Drops any octets beside the document, and the headers that say how they are encoded.
    fn document_alone(&mut self) -> Option<&mut AnyDocument> {
        if let Payload::Octets(octets) = &mut self.payload {
            self.payload = Payload::Document(octets.document.take()?);
            self.headers = self.headers.filter(|field| !field.names_encoding());
        }
        match &mut self.payload {
            Payload::Document(document) => Some(document),
            _ => None,
        }
    }

    /// The document, if the part has a model.
    pub fn document(&self) -> Option<&AnyDocument> {
        match &self.payload {
            Payload::Document(document) => Some(document),
            Payload::Octets(octets) => octets.document.as_ref(),
            _ => None,
        }
    }

    /// The content of a part that has no model, or keeps its octets beside one: decrypted if it is XML, and without
    /// a base64 transfer encoding.
    pub fn bytes(&self) -> Option<&[u8]> {
        if let Payload::Octets(octets) = &self.payload {
            Some(octets.decoded.as_ref().unwrap_or(&octets.wire))
        } else {
            None
        }
    }

    /// Whether it could not be read, and [`Policy::keep_unreadable_parts`](crate::Policy::keep_unreadable_parts)
    /// kept it. Its [`bytes`](Self::bytes) may then be malformed, or still encrypted.
    pub fn is_unreadable(&self) -> bool {
        matches!(
            self.payload,
            Payload::Octets(Octets {
                is_unreadable: true,
                ..
            })
        )
    }

    /// The body inside a multipart part or a `message/sip` part.
    pub fn body(&self) -> Option<&Body> {
        match &self.payload {
            Payload::Multipart(body) => Some(body),
            Payload::Message(message) => Some(&message.body),
            _ => None,
        }
    }
}

impl<D: Into<AnyDocument>> From<D> for Part {
    fn from(document: D) -> Self {
        Self {
            headers: Headers::default(),
            payload: Payload::Document(document.into()),
        }
    }
}

/// Shows no raw content, which may hold a token or a key.
impl fmt::Debug for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Part");
        out.field("content_type", &self.content_type())
            .field("headers", &self.headers);
        match &self.payload {
            Payload::Document(document) => out.field("document", document),
            Payload::Octets(Octets {
                document: Some(document),
                ..
            }) => out.field("document", document),
            Payload::Octets(octets) => out.field("length", &octets.wire.len()),
            Payload::Multipart(body) => out.field("body", body),
            Payload::Message(message) => out.field("body", &message.body),
        };
        out.finish()
    }
}
