//! What encoding and decoding return.

use std::fmt;
use std::ops::Deref;

use crate::deviation::Deviation;
use crate::error::Result;
use crate::protect::KeyId;

/// A body as it goes into a SIP message.
#[derive(Clone, PartialEq, Eq)]
pub struct Wire {
    pub(crate) content_type: String,
    pub(crate) bytes: Vec<u8>,
}

impl Wire {
    /// What `write` appends to an empty buffer, with the `Content-Type` that it returns.
    pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<String>) -> Result<Self> {
        let mut bytes = Vec::new();
        Ok(Self {
            content_type: write(&mut bytes)?,
            bytes,
        })
    }

    /// The value for the `Content-Type` header; empty for a body with no parts.
    pub fn content_type(&self) -> &str {
        &self.content_type
    }

    /// The octets of the body.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Takes the octets.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// Shows no content, which may be a clear access token.
impl fmt::Debug for Wire {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wire")
            .field("content_type", &self.content_type)
            .field("length", &self.bytes.len())
            .finish()
    }
}

/// Something that has passed the policy, with how it was protected. It dereferences to its content.
#[derive(Clone)]
pub struct Received<T> {
    pub(crate) content: T,
    pub(crate) key_ids: Vec<KeyId>,
    pub(crate) signed: bool,
    pub(crate) deviations: Vec<Deviation>,
}

impl<T> Received<T> {
    /// The key that protected the message, and so the one to answer with; `None` if nothing was protected.
    pub fn key_id(&self) -> Option<KeyId> {
        self.key_ids.first().copied()
    }

    /// Every key that the message used, the first signature's first. All are the one peer's.
    pub fn key_ids(&self) -> &[KeyId] {
        &self.key_ids
    }

    /// Whether the message has XML, and a verified signature covers all of it.
    ///
    /// It is false if a part was accepted unsigned, such as the S-CSCF's in a third-party REGISTER.
    pub fn is_signed(&self) -> bool {
        self.signed
    }

    /// What was tolerated while reading.
    pub fn deviations(&self) -> &[Deviation] {
        &self.deviations
    }

    /// Takes the content.
    pub fn into_inner(self) -> T {
        self.content
    }

    pub(crate) fn try_map<U>(self, convert: impl FnOnce(T) -> Result<U>) -> Result<Received<U>> {
        let Self {
            content,
            key_ids,
            signed,
            deviations,
        } = self;
        Ok(Received {
            content: convert(content)?,
            key_ids,
            signed,
            deviations,
        })
    }
}

/// Shows no content, which may be the octets of an opened message with its access token.
impl<T> fmt::Debug for Received<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Received")
            .field("key_ids", &self.key_ids)
            .field("signed", &self.signed)
            .field("deviations", &self.deviations)
            .finish_non_exhaustive()
    }
}

impl<T> Deref for Received<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.content
    }
}
