//! Finds names in a table without comparing each.

/// For a table of at most 128 names, a bit for each under its length and under its last letter.
#[derive(Debug)]
pub(crate) struct NameIndex {
    by_length: [u128; 32],
    by_last_letter: [u128; 32],
}

impl NameIndex {
    pub(crate) const EMPTY: Self = Self {
        by_length: [0; 32],
        by_last_letter: [0; 32],
    };

    pub(crate) const fn insert(&mut self, position: usize, name: &str) {
        let (length, letter) = key(name);
        self.by_length[length] |= 1 << position;
        self.by_last_letter[letter] |= 1 << position;
    }

    /// A bit for each position that may hold this name in some letter case. Mostly there is one at most.
    #[inline(always)]
    pub(crate) fn candidates(&self, name: &str) -> u128 {
        let (length, letter) = key(name);
        self.by_length[length] & self.by_last_letter[letter]
    }
}

/// The low five bits of a letter are the same in both cases.
#[inline(always)]
const fn key(name: &str) -> (usize, usize) {
    match name.as_bytes() {
        [.., last] => (name.len() % 32, *last as usize % 32),
        [] => (0, 0),
    }
}

/// The positions of the bits that are set, lowest first.
pub(crate) fn bits(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}
