//! Keeps what a message costs in proportion to its size.

use std::cell::Cell;

use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;

/// What any message may take, however small it is.
const ALLOWANCE: usize = 9 << 20;

/// Enough to read an mcptt-info document after another part has taken all the rest, and how often it is granted.
const RESERVE: usize = 128 << 10;
const MOST_RESERVES: u8 = 8;

/// The limits, and the memory that is left for one message. Nothing is given back, so it bounds the time too.
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    left: Cell<usize>,
    reserves: Cell<u8>,
}

impl Budget {
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            limits,
            left: Cell::new(ALLOWANCE),
            reserves: Cell::new(MOST_RESERVES),
        }
    }

    /// What is left, under the next hop's limits.
    pub(crate) fn under(&self, limits: Limits) -> Self {
        Self {
            limits,
            left: self.left.clone(),
            reserves: self.reserves.clone(),
        }
    }

    /// Adds the share of so many octets of input.
    pub(crate) fn admit(&self, octets: usize) {
        self.left.set(
            self.left
                .get()
                .saturating_add(octets.saturating_mul(self.limits.expansion)),
        );
    }

    pub(crate) fn is_low(&self) -> bool {
        self.left.get() < RESERVE
    }

    /// Lets a part that may hold an emergency be read, whatever the parts before it have taken.
    pub(crate) fn open_reserve(&self) {
        if self.is_low() && self.reserves.get() > 0 {
            self.reserves.set(self.reserves.get() - 1);
            self.left.set(RESERVE);
        }
    }

    #[inline]
    pub(crate) fn spend(&self, octets: usize) -> Result<()> {
        self.left.set(
            self.left
                .get()
                .checked_sub(octets)
                .ok_or_else(|| self.exceeded())?,
        );
        Ok(())
    }

    /// Pays for a copy of `text` in a block of its own.
    #[inline]
    pub(crate) fn spend_on(&self, text: &str) -> Result<()> {
        self.spend(text.len() + 32)
    }

    /// Appends `item`, and pays for any growth of the vector.
    #[inline]
    pub(crate) fn push<T>(&self, items: &mut Vec<T>, item: T) -> Result<()> {
        if items.len() == items.capacity() {
            self.grow(items)?;
        }
        items.push(item);
        Ok(())
    }

    fn grow<T>(&self, items: &mut Vec<T>) -> Result<()> {
        let more = if items.is_empty() {
            (200 / size_of::<T>()).clamp(1, 4)
        } else {
            items.len()
        };
        // While it moves, the old block stands beside the new one.
        self.spend(more * size_of::<T>() * 3 / 2 + 16)?;
        items.reserve_exact(more);
        Ok(())
    }

    #[cold]
    fn exceeded(&self) -> Error {
        let cause = format!(
            "over the limit of {} octets of memory for each octet of a body",
            self.limits.expansion
        );
        Error::new(ErrorKind::LimitExceeded, cause)
    }
}
