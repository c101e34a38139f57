//! Matches the exact octets that this crate writes.
//!
//! A shortcut built on it either gives what the general path would, or declines and leaves the input to that.
//! The `fast_path` fuzz target compares the two.

use crate::scan;

/// The rest of the input.
pub(super) struct Cursor<'a>(pub(super) &'a [u8]);

impl<'a> Cursor<'a> {
    #[inline]
    pub(super) fn skip(&mut self, literal: &str) -> Option<&mut Self> {
        self.0 = self.0.strip_prefix(literal.as_bytes())?;
        Some(self)
    }

    /// A run of ASCII that means the same to XML, to its canonical form and to a URL.
    #[inline]
    pub(super) fn word(&mut self) -> &'a [u8] {
        let is_special =
            |byte: u8| (byte <= b'\'') | (byte | 2 == b'>') | (byte == b']') | (byte >= 0x7F);
        let (word, rest) = self.0.split_at(scan::find(self.0, 0, is_special));
        self.0 = rest;
        word
    }
}
