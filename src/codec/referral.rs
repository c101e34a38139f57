//! The request that a list entry of a REFER stands for.

use super::entity::Entity;
use super::head::{Head, Role};
use super::open::Opener;
use super::{Body, seal};
use crate::error::{Error, ErrorKind, Result};
use crate::mime::{Headers, UriHeaders, is_token};
use crate::model::Uri;
use crate::model::resource_lists::Entry;
use crate::protect::{PeerKeys, Policy, Protection};

/// The URI headers that are written from the body.
const OF_THE_BODY: [&str; 4] = ["body", "Content-Type", "c", "Content-Length"];

fn is_of_the_body(name: &str) -> bool {
    OF_THE_BODY.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// The target, headers and body in the URI of a list entry, as a REFER in a pre-established session has them.
///
/// In a model the inner body is always clear. [`encode`](crate::encode) protects it before the list
/// around it, and [`decode`](crate::decode) opens it under the same policy.
///
/// ```
/// use mcptt_codec::model::McpttInfo;
/// use mcptt_codec::{Body, Referral};
///
/// let mut referral = Referral::new("sip:engine-4@mcptt.example");
/// referral.headers.push(("Answer-Mode".into(), "Auto".into()));
/// referral.body = Body::new().with(McpttInfo::default());
///
/// let entry = referral.to_entry()?;
/// assert!(entry.uri.as_str().starts_with("sip:engine-4@mcptt.example?Answer-Mode=Auto&Content-Type="));
/// assert_eq!(Referral::from_entry(&entry)?, referral);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Referral {
    /// The URI without its headers: the group or user to call.
    pub target: Uri,
    /// The names and values of the headers, apart from the body and its type and length.
    pub headers: Vec<(String, String)>,
    /// The body; it has no parts if the URI has none.
    pub body: Body,
}

impl Referral {
    /// One with no headers and no body.
    pub fn new(target: impl Into<Uri>) -> Self {
        Self { target: target.into(), headers: Vec::new(), body: Body::new() }
    }

    /// Adds an SDP offer, for a call that changes the session, asks for the floor or carries a key.
    pub fn with_sdp(self, sdp: impl Into<Vec<u8>>) -> Self {
        Self { body: self.body.with_sdp(sdp), ..self }
    }

    /// Takes apart the URI of an entry, and reads its body within the default limits.
    ///
    /// # Errors
    /// If a header is not text on one line, or the body cannot be read.
    pub fn from_entry(entry: &Entry) -> Result<Self> {
        let uri = UriHeaders::split(entry.uri.as_str())?;
        let mut referral = Self::new(uri.target);
        for (name, value) in uri.fields().filter(|(name, _)| !is_of_the_body(name)) {
            // A server copies these into a request, where a line end would start another header.
            let value = str::from_utf8(&value).ok().filter(|value| !value.contains(['\r', '\n', '\0']));
            let value = value.filter(|_| is_token(name.as_bytes()));
            let value = value
                .ok_or_else(|| Error::new(ErrorKind::InvalidValue, "a header of the URI is not text on one line"))?;
            referral.headers.push((name.into_owned(), value.to_owned()));
        }
        if let Some((content_type, bytes)) = uri.body()? {
            let (keys, policy) = (PeerKeys::new(), Policy::unprotected());
            let parse = |notes: &mut _| Entity::loose(&content_type, &bytes, 1, &policy.limits, notes);
            referral.body = Opener::new(&keys, &policy).decode_marked(entry.extensions.marks(), parse)?.into_inner();
        }
        Ok(referral)
    }

    /// The list entry whose URI holds all of this.
    ///
    /// # Errors
    /// If the target has headers already, `headers` has one that is written from the body, or the
    /// body cannot be written.
    pub fn to_entry(&self) -> Result<Entry> {
        let mut uri = UriHeaders::split(self.target.as_str())?;
        if uri.target != self.target.as_str() || self.headers.iter().any(|(name, _)| is_of_the_body(name)) {
            let cause = "the target has headers of its own, or `headers` names the body, its type or its length";
            return Err(Error::new(ErrorKind::InvalidValue, cause));
        }
        for (name, value) in &self.headers {
            Headers::default().push(name, value)?;
            uri.push(name, value.as_bytes());
        }
        let clear = Protection::none();
        // Signing would make it a multipart anyway. This way the URI is the same before and after.
        let mut entity = Entity::from_parts(Head::new(Role::Loose, Headers::default()), &self.body, clear.profile, 1)?;
        let marks = entity.marks()?;
        if !self.body.parts().is_empty() {
            let wire = seal::to_wire(entity, &clear)?;
            uri.set_body(wire.content_type(), wire.bytes())?;
        }
        let mut entry = Entry::new(uri.join());
        entry.extensions.add_marks(marks);
        Ok(entry)
    }
}
