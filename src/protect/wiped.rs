//! A heap block that is wiped whole.

use std::ops::Deref;

use zeroize::Zeroize;

/// Holds a value, and wipes every octet of its block when it is dropped.
///
/// A type's own wiping misses its padding and the unused part of a union. Moving the value fills
/// those with whatever was on the stack, such as the key that it was made from.
pub(crate) struct Wiped<T>(Vec<T>);

impl<T> Wiped<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(vec![value])
    }
}

impl<T> Deref for Wiped<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0[0]
    }
}

impl<T> Drop for Wiped<T> {
    fn drop(&mut self) {
        self.0.clear();
        self.0.spare_capacity_mut().zeroize();
    }
}
