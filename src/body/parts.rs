//! The body of a SIP message, in clear.

use super::part::{Part, Payload};
use crate::error::{Error, ErrorKind, Result};
use crate::mime::cid;
use crate::model::{AnyDocument, Document, McdataInfo, McpttInfo, McvideoInfo};
use crate::priority::Priority;
use crate::sip::SDP;

/// The parts of a SIP message's body, in clear and in order.
///
/// The lookups also search multiparts nested in it, but not a `message/sip` part, which is another
/// message: reach that through [`Part::body`].
///
/// ```
/// use mcptt_codec::Body;
/// use mcptt_codec::model::McpttInfo;
///
/// let mut body = Body::new().with(McpttInfo::default()).with_sdp("v=0\r\n");
/// if let Some(info) = body.get_mut::<McpttInfo>() {
///     info.params.broadcast_ind = Some(true);
/// }
/// assert_eq!(body.sdp(), Some(&b"v=0\r\n"[..]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(deny_unknown_fields)
)]
#[must_use]
pub struct Body {
    /// A type other than `multipart/mixed`, without its boundary.
    #[cfg_attr(
        feature = "serde",
        serde(
            rename = "content-type",
            default,
            skip_serializing_if = "Option::is_none"
        )
    )]
    pub(crate) multipart_type: Option<String>,
    parts: Vec<Part>,
}

impl Body {
    /// A body with no parts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a document or a [`Part`]. To change a document that is there, use [`Body::get_mut`].
    pub fn with(mut self, part: impl Into<Part>) -> Self {
        self.push(part);
        self
    }

    /// Makes this the SDP, in place of any other. It comes first, as is the custom.
    pub fn with_sdp(mut self, sdp: impl Into<Vec<u8>>) -> Self {
        self.retain(|part| !part.is(SDP));
        self.parts.insert(0, Part::new(SDP, sdp));
        self
    }

    /// Appends a document or a [`Part`].
    pub fn push(&mut self, part: impl Into<Part>) {
        self.parts.push(part.into());
    }

    /// The parts. A received body has no signatures part.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The first document of type `D`.
    pub fn get<D: Document>(&self) -> Option<&D> {
        self.flattened().find_map(Part::get)
    }

    /// The first document of type `D`, as [`Part::get_mut`] gives it.
    pub fn get_mut<D: Document>(&mut self) -> Option<&mut D> {
        self.parts.iter_mut().find_map(|part| match part {
            Part {
                payload: Payload::Multipart(body),
                ..
            } => body.get_mut(),
            other => other.get_mut(),
        })
    }

    /// Changes every document, those of inner multiparts and messages included.
    pub(crate) fn each_document_mut(&mut self, change: &mut dyn FnMut(&mut AnyDocument)) {
        for part in &mut self.parts {
            match &mut part.payload {
                Payload::Document(document) => change(document),
                Payload::Multipart(body) => body.each_document_mut(change),
                Payload::Message(message) => message.body.each_document_mut(change),
                Payload::Octets(_) => {}
            }
        }
    }

    /// Takes out the first document of type `D`.
    pub fn remove<D: Document>(&mut self) -> Option<D> {
        for at in 0..self.parts.len() {
            let part = &mut self.parts[at];
            if let Payload::Multipart(body) = &mut part.payload
                && let Some(document) = body.remove()
            {
                return Some(document);
            } else if part.get_mut::<D>().is_some()
                && let Payload::Document(document) = self.parts.remove(at).payload
            {
                return D::from_any(document);
            }
        }
        None
    }

    /// Keeps only the parts that `keep` accepts.
    pub fn retain(&mut self, mut keep: impl FnMut(&Part) -> bool) {
        self.retain_nested(&mut keep);
    }

    fn retain_nested(&mut self, keep: &mut dyn FnMut(&Part) -> bool) {
        self.parts.retain_mut(|part| match &mut part.payload {
            Payload::Multipart(body) => {
                body.retain_nested(keep);
                !body.parts.is_empty()
            }
            _ => keep(part),
        });
    }

    /// The first part of this media type.
    pub fn part(&self, media_type: &str) -> Option<&Part> {
        self.flattened().find(|part| part.is(media_type))
    }

    /// The part that a `cid:` URL names, such as that of `Refer-To`. Angle brackets may surround it.
    pub fn part_by_url(&self, url: &str) -> Option<&Part> {
        let id = cid::from_url(cid::from_address(url))?;
        self.flattened()
            .find(|part| part.content_id().is_some_and(|found| found == id))
    }

    /// The octets of the SDP part.
    pub fn sdp(&self) -> Option<&[u8]> {
        self.part(SDP)?.bytes()
    }

    /// The gravest indicator that is true in its mcptt-info or a twin of that; `None` if it has none of them.
    pub(crate) fn priority(&self) -> Option<Priority> {
        macro_rules! of_service {
            ($info:ty) => {
                self.get::<$info>().map(|info| match &info.params {
                    it if [it.alert_ind, it.adhoc_alert_ind].contains(&Some(true)) => {
                        Priority::EmergencyAlert
                    }
                    it if [it.emergency_ind, it.adhoc_emergency_ind].contains(&Some(true)) => {
                        Priority::Emergency
                    }
                    it if it.imminent_peril_ind == Some(true) => Priority::ImminentPeril,
                    _ => Priority::Normal,
                })
            };
        }
        of_service!(McpttInfo)
            .max(of_service!(McvideoInfo))
            .max(of_service!(McdataInfo))
    }

    /// With two, one reader would see an emergency or a caller that another does not.
    pub(crate) fn check_one_info(&self) -> Result<()> {
        let infos = || {
            let schemas = self
                .flattened()
                .filter_map(Part::document)
                .map(|document| document.kind().schema);
            schemas
                .filter(|schema| schema.is_info())
                .map(|schema| schema.media_type)
        };
        // There are three such types, so the search ends by the fourth part.
        match infos()
            .enumerate()
            .skip(1)
            .find(|&(at, media_type)| infos().take(at).any(|earlier| earlier == media_type))
        {
            Some((_, media_type)) => Err(Error::new(
                ErrorKind::Conflict,
                "two parts have this media type",
            )
            .in_part(None, media_type)),
            None => Ok(()),
        }
    }

    /// The parts, with those of nested multiparts in their place.
    pub(crate) fn flattened(&self) -> impl Iterator<Item = &Part> {
        let (mut current, mut outer) = (self.parts.iter(), Vec::new());
        std::iter::from_fn(move || {
            loop {
                match current.next() {
                    Some(Part {
                        payload: Payload::Multipart(body),
                        ..
                    }) => outer.push(std::mem::replace(&mut current, body.parts.iter())),
                    Some(part) => return Some(part),
                    None => current = outer.pop()?,
                }
            }
        })
    }
}

impl<P: Into<Part>> Extend<P> for Body {
    fn extend<I: IntoIterator<Item = P>>(&mut self, parts: I) {
        self.parts.extend(parts.into_iter().map(Into::into));
    }
}

impl<P: Into<Part>> FromIterator<P> for Body {
    fn from_iter<I: IntoIterator<Item = P>>(parts: I) -> Self {
        Self {
            multipart_type: None,
            parts: parts.into_iter().map(Into::into).collect(),
        }
    }
}
