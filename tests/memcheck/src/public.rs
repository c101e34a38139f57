//! Every bit that SAKKE and ECCSI compute from a secret and then branch on.

use std::cell::RefCell;

use crate::valgrind::{is_concealed, revealed};

/// Each is declassified at one place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Public {
    /// A try at decapsulation gave the key. The receiver's answer tells that of the last try. That
    /// the first of two failed says that the sender dropped zeros, and only a sender who knows the
    /// key can make the second succeed.
    Accepted,
    /// An addition met its own point. A hash gives such a scalar with negligible probability.
    SamePoint,
    /// A divisor in F_p is zero, as when r is 0. That is as unlikely.
    ZeroDivisor,
    /// ECCSI's j is out of range or its divisor is zero, so that j is thrown away.
    UnusableScalar,
}

thread_local! {
    static TOLD: RefCell<Vec<(Public, bool)>> = const { RefCell::new(Vec::new()) };
}

impl Public {
    pub fn declassify(self, bit: bool) -> bool {
        let is_secret = is_concealed(&bit);
        let bit = revealed(bit);
        if is_secret {
            TOLD.with_borrow_mut(|told| told.push((self, bit)));
        }
        bit
    }
}

/// The verdicts since the last call. Every other bit must have been false, and so told nothing.
pub fn verdicts() -> Vec<bool> {
    let mut verdicts = Vec::new();
    for (name, bit) in TOLD.take() {
        match name {
            Public::Accepted => verdicts.push(bit),
            _ => assert!(!bit, "a secret led to {name:?}"),
        }
    }
    verdicts
}
