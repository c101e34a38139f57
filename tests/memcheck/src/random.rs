//! Stands in for the library's random draws.

use std::cell::Cell;

use crate::error::Result;
use crate::valgrind::concealed;

thread_local! {
    static IS_SECRET: Cell<bool> = const { Cell::new(false) };
}

/// Not from the start, because the KMS draws too.
pub fn conceal_draws() {
    IS_SECRET.set(true);
}

pub fn until<const LENGTH: usize, T>(
    mut accept: impl FnMut(&[u8; LENGTH]) -> Option<T>,
) -> Result<T> {
    let mut octets = [0x6B; LENGTH];
    if IS_SECRET.get() {
        octets = concealed(octets);
    }
    Ok(accept(&octets).expect("the draw is in range"))
}
