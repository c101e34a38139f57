//! The keys that messages are received with: those of the key file, and those that MIKEY parts have brought.

use std::collections::{BTreeMap, BTreeSet};

use mcptt_codec::{Error, ErrorKind, KeyId, KeyStore, Limits, Message, PeerKeys};

use crate::key_file::Entry;

#[derive(Default)]
pub struct Keys {
    entries: BTreeMap<(KeyId, String), Entry>,
    /// The keys with one identity are one peer's.
    peers: BTreeMap<String, PeerKeys>,
}

impl Keys {
    pub fn new(entries: Vec<Entry>) -> Self {
        let mut keys = Self::default();
        entries.into_iter().for_each(|entry| keys.insert(entry));
        keys
    }

    pub fn insert(&mut self, entry: Entry) {
        self.peers
            .entry(entry.identity.clone())
            .or_default()
            .insert(entry.key.clone());
        self.entries
            .insert((entry.key.id(), entry.identity.clone()), entry);
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values()
    }

    fn holders(&self, id: KeyId) -> impl Iterator<Item = &str> {
        let from_id = self.entries.range((id, String::new())..);
        from_id.map_while(move |((other, identity), _)| (*other == id).then_some(identity.as_str()))
    }

    /// The peers that may have sent `message`, the likeliest first.
    fn senders(&self, message: &Message<'_>) -> Box<dyn Iterator<Item = &PeerKeys> + '_> {
        let named = || message.unverified(&Limits::default())?.key_ids();
        let named = if self.peers.len() > 1 {
            named().unwrap_or_default()
        } else {
            Vec::new()
        };
        if named.is_empty() {
            return Box::new(self.peers.values());
        }
        let holders = BTreeSet::from_iter(named.iter().flat_map(|&id| self.holders(id)));
        let mut senders = Vec::from_iter(holders.into_iter().map(|identity| &self.peers[identity]));
        let missing = |peer: &&PeerKeys| named.iter().filter(|&&id| peer.key(id).is_none()).count();
        senders.sort_by_cached_key(missing);
        senders.truncate(senders.partition_point(|peer| missing(peer) == 0).max(1));
        Box::new(senders.into_iter())
    }

    /// Runs `receive` with each possible sender's keys, one peer at a time, until it gets past the cryptography.
    ///
    /// A message that has brought a key can only be its `uploader`'s. Returns which run counts, from 0, and its
    /// outcome. If none gets past, that is the first.
    pub fn with_sender<T>(
        &self,
        message: &Message<'_>,
        uploader: Option<&str>,
        mut receive: impl FnMut(&PeerKeys) -> Result<T, Error>,
    ) -> (usize, Result<T, Error>) {
        let may_be_another_peer = |outcome: &Result<T, Error>| {
            outcome.as_ref().is_err_and(|error| {
                matches!(
                    error.kind(),
                    ErrorKind::UnknownKey | ErrorKind::MacMismatch | ErrorKind::Undecryptable
                )
            })
        };
        let mut senders = match uploader {
            Some(identity) => Box::new(self.peers.get(identity).into_iter()),
            None => self.senders(message),
        };
        let first = receive(senders.next().unwrap_or(&PeerKeys::new()));
        if !may_be_another_peer(&first) {
            return (0, first);
        }
        let mut later = (1..).zip(senders.map(receive));
        later
            .find(|(_, outcome)| !may_be_another_peer(outcome))
            .unwrap_or((0, first))
    }
}
