//! Bounds on what a message may hold.

use crate::error::{Error, ErrorKind, Result};

/// Bounds on a message. Below them, time and memory are linear in its size.
///
/// ```
/// let mut limits = mcptt_codec::Limits::default();
/// limits.body_size = 64 * 1024;
/// let policy = mcptt_codec::Policy::default().with_limits(limits);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Octets in a body. 16 MiB by default; more than 1 GiB counts as 1 GiB.
    pub body_size: usize,
    /// Levels of XML elements. 64 by default; more than 256 counts as 256.
    pub depth: usize,
    /// Attributes and namespace declarations on one element. 256 by default.
    pub attributes: usize,
    /// Parts in one multipart. 256 by default.
    pub parts: usize,
    /// References in one signatures part. 256 by default.
    pub references: usize,
    /// Levels of bodies within a body: `body=` in a URI, an inner multipart, `message/sip`.
    /// 2 by default; more than 16 counts as 16.
    pub nesting: usize,
    /// Octets of working memory for each octet of a body, beyond 10 MiB that any body may take. 21 by default.
    pub expansion: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        body_size: 16 << 20,
        depth: 64,
        attributes: 256,
        parts: 256,
        references: 256,
        nesting: 2,
        expansion: 21,
    };

    /// What [`Self::capped`] allows at most.
    pub(crate) const HIGHEST: Self = Self {
        body_size: 1 << 30,
        depth: 256,
        attributes: usize::MAX,
        parts: usize::MAX,
        references: usize::MAX,
        nesting: 16,
        expansion: usize::MAX,
    };

    /// Applies the ceilings that keep offsets within 32 bits and recursion within a thread's stack.
    pub(crate) fn capped(self) -> Self {
        Self {
            body_size: self.body_size.min(Self::HIGHEST.body_size),
            depth: self.depth.min(Self::HIGHEST.depth),
            nesting: self.nesting.min(Self::HIGHEST.nesting),
            ..self
        }
    }

    pub(crate) fn check_size(&self, octets: usize) -> Result<()> {
        check(octets, self.body_size, "octets in a body")
    }

    pub(crate) fn check_nesting(&self, level: usize) -> Result<()> {
        check(level, self.nesting, "levels of nested bodies")
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

#[inline]
pub(crate) fn check(count: usize, limit: usize, what: &str) -> Result<()> {
    if count <= limit {
        Ok(())
    } else {
        Err(exceeded(limit, what))
    }
}

#[cold]
fn exceeded(limit: usize, what: &str) -> Error {
    Error::new(
        ErrorKind::LimitExceeded,
        format!("over the limit of {limit} {what}"),
    )
}
