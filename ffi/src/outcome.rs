//! Hands results to C: whole or not at all, and never as a panic.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::arguments::required;
use crate::error::{Result, mcptt_error};

type Output<'a, T> = Option<&'a mut MaybeUninit<Option<Box<T>>>>;

/// Turns a panic into an error.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // A handle is changed only after all that can fail, so a panic leaves it whole.
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(mcptt_error::internal()))
}

pub(crate) fn produce<T>(
    out: Output<'_, T>,
    make: impl FnOnce() -> Result<T>,
) -> Option<Box<mcptt_error>> {
    produce_if_any(out, || make().map(Some))
}

pub(crate) fn produce_if_any<T>(
    out: Output<'_, T>,
    make: impl FnOnce() -> Result<Option<T>>,
) -> Option<Box<mcptt_error>> {
    let out = cleared(out);
    guarded(|| {
        let out = required(out, "out")?;
        *out = make()?.map(Box::new);
        Ok(())
    })
    .err()
}

/// Sets both outputs or neither.
pub(crate) fn produce_both<A, B>(
    first: (Output<'_, A>, &str),
    second: (Output<'_, B>, &str),
    make: impl FnOnce() -> Result<Option<(A, B)>>,
) -> Option<Box<mcptt_error>> {
    let first_out = cleared(first.0);
    let second_out = cleared(second.0);
    guarded(|| {
        let first_out = required(first_out, first.1)?;
        let second_out = required(second_out, second.1)?;
        (*first_out, *second_out) = make()?.map(|(a, b)| (Box::new(a), Box::new(b))).unzip();
        Ok(())
    })
    .err()
}

fn cleared<T>(out: Output<'_, T>) -> Option<&mut Option<Box<T>>> {
    out.map(|place| place.write(None))
}

/// A NUL would cut the text short, so it becomes U+FFFD. Neither XML nor a header field can hold one.
pub(crate) fn c_text(text: impl Into<String>) -> CString {
    let mut text = text.into();
    if text.contains('\0') {
        text = text.replace('\0', "\u{FFFD}");
    }
    CString::new(text).unwrap_or_default()
}

pub(crate) fn lent(text: Option<&CString>) -> *const c_char {
    text.map_or(std::ptr::null(), |text| text.as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::{MCPTT_ERROR_INTERNAL, mcptt_error_kind, mcptt_error_status};

    #[test]
    fn a_panic_becomes_an_error_and_clears_the_output() {
        let mut out = Some(Box::new(1));
        let mut place = MaybeUninit::new(out.take());
        let error = produce(Some(&mut place), || panic!("planted"));
        // SAFETY: it was made with a value.
        out = unsafe { place.assume_init() };
        assert_eq!(out, None);
        assert_eq!(mcptt_error_kind(error.as_deref()), MCPTT_ERROR_INTERNAL);
        assert_eq!(mcptt_error_status(error.as_deref()), 500);
    }

    #[test]
    fn a_nul_does_not_cut_text_short() {
        assert_eq!(c_text("sip:a\0@b").to_str(), Ok("sip:a\u{FFFD}@b"));
    }
}
