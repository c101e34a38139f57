//! Checks what C passes in. Each error names the parameter.

use std::ffi::{CStr, c_char, c_void};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::error::{Result, mcptt_error};

/// Text: UTF-8 that ends in NUL.
// Only C can make one, and so only one that meets the header's rules.
#[repr(transparent)]
pub struct mcptt_text(*const c_char);

impl mcptt_text {
    pub(crate) fn get(&self, name: &str) -> Result<&str> {
        required(self.optional(name)?, name)
    }

    pub(crate) fn optional(&self, name: &str) -> Result<Option<&str>> {
        if self.0.is_null() {
            return Ok(None);
        }
        // SAFETY: it is not null, and the caller has promised a string that lasts for the call, as `self` does.
        let text = unsafe { CStr::from_ptr(self.0) }.to_str();
        text.map(Some).map_err(|_| invalid(name, "is not UTF-8"))
    }

    /// For the value of a switch, which would otherwise be ignored: "false" must not turn it on.
    pub(crate) fn absent(&self, name: &str) -> Result<()> {
        if self.0.is_null() {
            Ok(())
        } else {
            Err(invalid(name, "must be NULL here"))
        }
    }
}

pub(crate) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    pointer.ok_or_else(|| invalid(name, "is NULL"))
}

/// # Safety
/// Unless it is null, `first` points to `count` items that stay unchanged for `'a`.
pub(crate) unsafe fn array<'a, T>(first: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    if count == 0 {
        Ok(&[])
    } else if first.is_null() {
        Err(invalid(name, "is NULL"))
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(invalid(name, "has an impossible length; was it negative?"))
    } else {
        // SAFETY: it is not null, its size fits, and the caller has promised the rest.
        Ok(unsafe { std::slice::from_raw_parts(first, count) })
    }
}

/// # Safety
/// As for [`array`].
pub(crate) unsafe fn octets<'a>(
    first: *const c_void,
    length: usize,
    name: &str,
) -> Result<&'a [u8]> {
    // SAFETY: the caller's promise is the same.
    unsafe { array(first.cast(), length, name) }
}

pub(crate) fn time(seconds: i64, name: &str) -> Result<SystemTime> {
    /// The start of the year 10000. Milliseconds in place of seconds lie beyond it.
    const END: i64 = 253_402_300_800;
    if !(0..END).contains(&seconds) {
        return Err(invalid(name, "is no time in seconds since 1970"));
    }
    Ok(UNIX_EPOCH + Duration::from_secs(seconds.unsigned_abs()))
}

pub(crate) fn unknown(name: &str, number: u32) -> Box<mcptt_error> {
    invalid(name, &format!("has the unknown value {number}"))
}

pub(crate) fn invalid(name: &str, fault: &str) -> Box<mcptt_error> {
    mcptt_error::argument(format!("`{name}` {fault}"))
}
