//! The XML of a KMS's requests and responses: clear, encrypted under a transport key, and signed (TS 33.180 annex D).

mod choice;
mod encrypted;
mod read;
mod request;
mod transport_key;
mod write;

use std::borrow::Cow;
use std::ops::Deref;

use zeroize::Zeroize;

use crate::xml::{Element, Tree};
pub use request::{KmsClient, KmsRequest};
pub use transport_key::TransportKey;

/// The elements that hold a key, and how many octets it may have.
const KEYS: [(&str, &[usize]); 5] = [
    ("UserDecryptKey", &[super::sakke::POINT_OCTETS]),
    ("UserSigningKeySSK", &[32]),
    ("UserPubTokenPVT", &[super::eccsi::POINT_OCTETS]),
    ("NewTransportKey", &[32]),
    ("NewIntegrityKey", &[16, 32]),
];

/// The name and lengths of the key that an element holds. It goes by the local name, to miss none that the model takes.
fn key_in(element: Element<'_>) -> Option<(&'static str, &'static [usize])> {
    KEYS.into_iter().find(|(name, _)| element.has_name(name))
}

/// A document that may hold keys in clear. Its text is wiped if it is a copy.
struct WipedTree<'a>(Option<Tree<'a>>);

impl<'a> WipedTree<'a> {
    fn new(tree: Tree<'a>) -> Self {
        Self(Some(tree))
    }
}

impl<'a> Deref for WipedTree<'a> {
    type Target = Tree<'a>;

    fn deref(&self) -> &Tree<'a> {
        self.0.as_ref().expect("it is taken only on drop")
    }
}

impl Drop for WipedTree<'_> {
    fn drop(&mut self) {
        if let Some(Cow::Owned(mut text)) = self.0.take().map(Tree::into_text) {
            text.zeroize();
        }
    }
}
