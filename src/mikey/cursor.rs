//! Takes big-endian fields off the front of some octets. Each step is `None` if too few are left.

use crate::error::{Error, ErrorKind, Result};

pub(super) struct Cursor<'a>(pub(super) &'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    pub(super) fn array<const LENGTH: usize>(&mut self) -> Option<[u8; LENGTH]> {
        self.take(LENGTH)?.try_into().ok()
    }

    pub(super) fn u8(&mut self) -> Option<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub(super) fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_be_bytes)
    }

    /// A field whose length precedes it in one octet.
    pub(super) fn after_length_8(&mut self) -> Option<&'a [u8]> {
        let length = self.u8()?;
        self.take(length.into())
    }

    /// A field whose length precedes it in two octets.
    pub(super) fn after_length_16(&mut self) -> Option<&'a [u8]> {
        let length = self.array().map(u16::from_be_bytes)?;
        self.take(length.into())
    }

    /// Such a field that is text.
    pub(super) fn string(&mut self) -> Option<String> {
        String::from_utf8(self.after_length_16()?.to_vec()).ok()
    }
}

/// The reverse of [`Cursor::after_length_16`].
pub(super) fn push_with_length(out: &mut Vec<u8>, field: &[u8], what: &str) -> Result<()> {
    let too_long = |_| {
        Error::new(
            ErrorKind::InvalidValue,
            format!("{what} has more than 65,535 octets"),
        )
    };
    out.extend(u16::try_from(field.len()).map_err(too_long)?.to_be_bytes());
    out.extend(field);
    Ok(())
}
