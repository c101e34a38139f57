//! The namespace bindings in scope at one point of a document.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;

/// Up to this many bindings a linear search beats hashing.
const SEARCHED: usize = 16;

/// A stack of prefix bindings whose lookup takes constant time however many there are.
pub(super) struct Scope<P, V> {
    bindings: Vec<(P, V)>,
    /// Positions, by prefix, of the bindings beyond the first `SEARCHED`.
    index: Option<HashMap<P, Vec<usize>>>,
}

impl<P: Borrow<str> + Hash + Eq + Clone, V: Copy> Scope<P, V> {
    pub(super) fn new() -> Self {
        Self {
            bindings: Vec::new(),
            index: None,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.bindings.len()
    }

    pub(super) fn push(&mut self, prefix: P, value: V) {
        if self.len() >= SEARCHED {
            let position = self.len();
            self.index
                .get_or_insert_default()
                .entry(prefix.clone())
                .or_default()
                .push(position);
        }
        self.bindings.push((prefix, value));
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        if let Some(index) = &mut self.index {
            for (prefix, _) in self.bindings.iter().skip(len.max(SEARCHED)) {
                index.get_mut::<str>(prefix.borrow()).and_then(Vec::pop);
            }
        }
        self.bindings.truncate(len);
    }

    /// The position of the innermost binding of `prefix`.
    pub(super) fn position(&self, prefix: &str) -> Option<usize> {
        let indexed = self
            .index
            .as_ref()
            .and_then(|index| index.get(prefix)?.last().copied());
        let searched = &self.bindings[..self.len().min(SEARCHED)];
        let same = |bound: &str| {
            bound.len() == prefix.len() && bound.bytes().zip(prefix.bytes()).all(|(a, b)| a == b)
        };
        indexed.or_else(|| searched.iter().rposition(|(bound, _)| same(bound.borrow())))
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
