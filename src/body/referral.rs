//! The request that a list entry of a REFER stands for.

use super::parts::Body;
use crate::model::Uri;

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
        Self {
            target: target.into(),
            headers: Vec::new(),
            body: Body::new(),
        }
    }

    /// Adds an SDP offer, for a call that changes the session, asks for the floor or carries a key.
    pub fn with_sdp(self, sdp: impl Into<Vec<u8>>) -> Self {
        Self {
            body: self.body.with_sdp(sdp),
            ..self
        }
    }
}
