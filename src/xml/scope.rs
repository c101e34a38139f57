//! The namespace bindings in scope at one point of a document.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{Hash, RandomState};

/// Up to this many bindings a linear search beats hashing.
const SEARCHED: usize = 16;

/// A stack of prefix bindings whose lookup takes constant time however many there are.
pub(super) struct Scope<P, V> {
    bindings: Vec<(P, V)>,
    hashed: Option<Hashed<P>>,
}

/// Finds the bindings beyond the first `SEARCHED`.
///
/// It holds only prefixes that are in scope, so the limits on depth and attributes bound its size, however many
/// prefixes a document goes through.
struct Hashed<P> {
    /// The position of each prefix's innermost binding. The sender chooses the prefixes, so the hash must be keyed.
    innermost: HashMap<P, usize, RandomState>,
    /// For each binding in turn, the position of the one that it hides.
    hidden: Vec<Option<usize>>,
}

impl<P: Hash + Eq + Clone> Hashed<P> {
    fn new() -> Self {
        Self {
            innermost: HashMap::new(),
            hidden: Vec::new(),
        }
    }

    fn bind(&mut self, prefix: P, position: usize) {
        self.hidden.push(self.innermost.insert(prefix, position));
    }

    fn unbind_latest(&mut self, prefix: &P) {
        match self.hidden.pop().flatten() {
            Some(outer) => self.innermost.insert(prefix.clone(), outer),
            None => self.innermost.remove(prefix),
        };
    }
}

impl<P: Borrow<str> + Hash + Eq + Clone, V: Copy> Scope<P, V> {
    pub(super) fn new() -> Self {
        Self {
            bindings: Vec::new(),
            hashed: None,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.bindings.len()
    }

    pub(super) fn push(&mut self, prefix: P, value: V) {
        let position = self.len();
        if position >= SEARCHED {
            self.hashed
                .get_or_insert_with(Hashed::new)
                .bind(prefix.clone(), position);
        }
        self.bindings.push((prefix, value));
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        if let Some(hashed) = &mut self.hashed {
            for (prefix, _) in self.bindings.iter().skip(len.max(SEARCHED)).rev() {
                hashed.unbind_latest(prefix);
            }
        }
        self.bindings.truncate(len);
    }

    /// The position of the innermost binding of `prefix`.
    pub(super) fn position(&self, prefix: &str) -> Option<usize> {
        let hashed = self
            .hashed
            .as_ref()
            .and_then(|hashed| hashed.innermost.get(prefix).copied());
        let searched = &self.bindings[..self.len().min(SEARCHED)];
        let same = |bound: &str| {
            bound.len() == prefix.len() && bound.bytes().zip(prefix.bytes()).all(|(a, b)| a == b)
        };
        hashed.or_else(|| searched.iter().rposition(|(bound, _)| same(bound.borrow())))
    }

    pub(super) fn get(&self, prefix: &str) -> Option<V> {
        self.position(prefix).map(|at| self.bindings[at].1)
    }

    pub(super) fn at(&self, position: usize) -> &(P, V) {
        &self.bindings[position]
    }

    /// The most recent bindings, innermost first.
    pub(super) fn nearest(&self) -> impl Iterator<Item = &(P, V)> {
        self.bindings.iter().rev().take(SEARCHED)
    }
}
