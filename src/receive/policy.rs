//! What a receiver demands.

use crate::limits::Limits;
use crate::mime::MediaType;

/// What a received message must satisfy. The default requires both encryption and signatures.
///
/// Relaxing a requirement never skips a check: a signature that is present is always verified, and
/// encrypted content is always decrypted.
///
/// ```
/// use mcptt_codec::Policy;
///
/// // The service configuration has confidentiality-protection off and integrity-protection on.
/// let policy = Policy::default().allow_clear();
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Policy {
    pub(crate) allow_clear: bool,
    pub(crate) allow_unsigned: bool,
    unsigned_types: Vec<String>,
    pub(super) keep_unreadable_parts: bool,
    pub(crate) strict: bool,
    /// A part that keeps its octets is refused like any other if its model cannot be read.
    pub(crate) needs_models: bool,
    pub(crate) limits: Limits,
}

impl Policy {
    /// Accepts sensitive items that are not encrypted.
    pub fn allow_clear(self) -> Self {
        Self {
            allow_clear: true,
            ..self
        }
    }

    /// Accepts XML parts that no signature covers.
    pub fn allow_unsigned(self) -> Self {
        Self {
            allow_unsigned: true,
            ..self
        }
    }

    /// Accepts parts of this media type that no signature covers, and no others.
    ///
    /// That includes a signed part whose text depends on its `charset` parameter, which no signature covers.
    /// Anyone on the path can then write such a part, or move a ciphertext into it.
    /// [`Received::is_signed`](crate::Received::is_signed) shows whether one was unsigned.
    pub fn allow_unsigned_type(mut self, media_type: impl Into<String>) -> Self {
        self.unsigned_types.push(media_type.into());
        self
    }

    /// Lets a call through although a part beside its mcptt-info cannot be decrypted or read.
    ///
    /// [`decode`](crate::decode) then keeps that part as octets, with a deviation, and
    /// [`Part::is_unreadable`](crate::Part::is_unreadable) marks it. Verification must still pass, and the
    /// mcptt-info must be readable. [`open`](crate::open) and [`reprotect`](crate::reprotect) give all or nothing.
    pub fn keep_unreadable_parts(self) -> Self {
        Self {
            keep_unreadable_parts: true,
            ..self
        }
    }

    /// Makes every [`Deviation`](crate::Deviation) an error.
    pub fn strict(self) -> Self {
        Self {
            strict: true,
            ..self
        }
    }

    /// Replaces the default limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self {
            limits: limits.capped(),
            ..self
        }
    }
}

impl Policy {
    pub(crate) fn unprotected() -> Self {
        Self::default().allow_clear().allow_unsigned()
    }

    pub(super) fn accepts_unsigned(&self, media: MediaType<'_>) -> bool {
        self.allow_unsigned || self.names_unsigned(media)
    }

    /// Whether [`Self::allow_unsigned_type`] has named it.
    pub(super) fn names_unsigned(&self, media: MediaType<'_>) -> bool {
        self.unsigned_types
            .iter()
            .any(|exempt| media.is(exempt.trim_ascii()))
    }
}
