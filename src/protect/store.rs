//! Finding a message's keys among one peer's.

use super::key::{KeyId, Xpk};
use crate::error::{Error, ErrorKind, Result};

/// The keys of **one peer**: the client or server that a message came from.
///
/// Never answer from all peers' keys. IDs collide across a large fleet, and a server that decrypts
/// under anyone's key will decrypt a ciphertext lifted from someone else's message.
///
/// A single [`Xpk`] and [`PeerKeys`] are stores, and a server can implement its own. A lookup cannot wait or
/// fail, so fetch keys from a database first: [`Unverified::key_ids`](crate::Unverified::key_ids) says which.
///
/// ```
/// use std::collections::HashMap;
/// use mcptt_codec::{KeyId, KeyStore, Xpk};
///
/// struct Client<'a> {
///     keys: &'a HashMap<(String, KeyId), Xpk>,
///     asserted_identity: &'a str,
/// }
///
/// impl KeyStore for Client<'_> {
///     fn key(&self, id: KeyId) -> Option<Xpk> {
///         self.keys.get(&(self.asserted_identity.to_owned(), id)).cloned()
///     }
/// }
/// ```
pub trait KeyStore {
    /// The peer's key with this ID.
    fn key(&self, id: KeyId) -> Option<Xpk>;

    /// The key for content that names none, in a message whose signatures name none either.
    fn default_key(&self) -> Option<Xpk> {
        None
    }
}

macro_rules! stores_behind {
    ($($pointer:ty),*) => {$(
        impl<S: KeyStore + ?Sized> KeyStore for $pointer {
            fn key(&self, id: KeyId) -> Option<Xpk> {
                (**self).key(id)
            }

            fn default_key(&self) -> Option<Xpk> {
                (**self).default_key()
            }
        }
    )*};
}

stores_behind!(&S, &mut S, Box<S>, std::rc::Rc<S>, std::sync::Arc<S>);

impl KeyStore for Xpk {
    fn key(&self, id: KeyId) -> Option<Xpk> {
        (self.id() == id).then(|| self.clone())
    }

    fn default_key(&self) -> Option<Xpk> {
        Some(self.clone())
    }
}

/// One peer's keys, in memory. While a key is being replaced it holds the old and the new.
///
/// ```
/// use mcptt_codec::{KeyId, KeyStore, PeerKeys, Xpk};
///
/// let (old, new) = (KeyId::new(0x2000_0001), KeyId::new(0x2000_0002));
/// let mut keys = PeerKeys::new();
/// keys.insert(Xpk::new(&[1; 16], old, "sip:alice@mcptt.example")?);
/// keys.insert(Xpk::new(&[2; 16], new, "sip:alice@mcptt.example")?);
/// assert_eq!(keys.default_key().map(|key| key.id()), Some(new));
///
/// keys.remove(old);
/// assert!(keys.key(old).is_none());
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct PeerKeys(Vec<Xpk>);

impl PeerKeys {
    /// No keys, which is enough to read clear messages.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds a key and makes it the default. Returns the key that had its ID.
    pub fn insert(&mut self, key: Xpk) -> Option<Xpk> {
        let replaced = self.remove(key.id());
        self.0.push(key);
        replaced
    }

    /// Removes a key. The newest remaining key is then the default.
    pub fn remove(&mut self, id: KeyId) -> Option<Xpk> {
        Some(self.0.remove(self.0.iter().position(|key| key.id() == id)?))
    }

    /// The keys, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &Xpk> {
        self.0.iter()
    }
}

impl KeyStore for PeerKeys {
    fn key(&self, id: KeyId) -> Option<Xpk> {
        self.0.iter().find_map(|key| key.key(id))
    }

    fn default_key(&self) -> Option<Xpk> {
        self.0.last().cloned()
    }
}

impl Extend<Xpk> for PeerKeys {
    fn extend<I: IntoIterator<Item = Xpk>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl FromIterator<Xpk> for PeerKeys {
    fn from_iter<I: IntoIterator<Item = Xpk>>(keys: I) -> Self {
        let mut peer = Self::new();
        peer.extend(keys);
        peer
    }
}

/// The keys that one message has used so far. The store is asked once for each.
pub(crate) struct Keyring<'k> {
    store: &'k dyn KeyStore,
    used: Vec<Xpk>,
    default: Option<usize>,
}

impl<'k> Keyring<'k> {
    pub(crate) fn new(store: &'k dyn KeyStore) -> Self {
        Self {
            store,
            used: Vec::new(),
            default: None,
        }
    }

    pub(crate) fn get(&mut self, id: Option<KeyId>) -> Result<&Xpk> {
        let at = match (id, self.default) {
            (Some(id), _) => self
                .position(id)
                .or_else(|| self.store.key(id).map(|key| self.remember(key))),
            (None, Some(at)) => Some(at),
            (None, None) => {
                let named_elsewhere = (!self.used.is_empty()).then_some(0);
                self.default = named_elsewhere
                    .or_else(|| self.store.default_key().map(|key| self.remember(key)));
                self.default
            }
        };
        at.map(|at| &self.used[at]).ok_or_else(|| match id {
            Some(id) => Error::new(
                ErrorKind::UnknownKey,
                format!("unknown key {id}: it is not one of this peer's keys"),
            ),
            None => Error::new(
                ErrorKind::UnknownKey,
                "unknown key: the content names none, and there is no default key",
            ),
        })
    }

    fn position(&self, id: KeyId) -> Option<usize> {
        self.used.iter().position(|key| key.id() == id)
    }

    fn remember(&mut self, key: Xpk) -> usize {
        self.position(key.id()).unwrap_or_else(|| {
            self.used.push(key);
            self.used.len() - 1
        })
    }

    pub(crate) fn ids(&self) -> Vec<KeyId> {
        self.used.iter().map(Xpk::id).collect()
    }
}
