//! Remembers whose keys opened a message, because asking a message for its key IDs costs a parse.

use std::collections::HashMap;

use mcptt_codec::PeerKeys;
use memchr::memmem;

const MOST_REMEMBERED: usize = 16 << 10;

/// The text of a message's first `KeyName`, which is a key ID in base64.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Hint([u8; 8]);

impl Hint {
    /// It proves nothing: it only says whose keys to try first.
    pub fn of(message: &[u8]) -> Option<Self> {
        const TAG_END: &[u8] = b"KeyName>";
        let name = &message[memmem::find(message, TAG_END)? + TAG_END.len()..];
        name.trim_ascii_start().first_chunk().copied().map(Self)
    }
}

#[derive(Default)]
pub struct Senders(HashMap<Hint, PeerKeys>);

impl Senders {
    pub fn likely(&self, hint: Hint) -> Option<&PeerKeys> {
        self.0.get(&hint)
    }

    pub fn remember(&mut self, hint: Hint, peer: &PeerKeys) {
        if self.0.len() == MOST_REMEMBERED {
            self.forget();
        }
        self.0.insert(hint, peer.clone());
    }

    pub fn forget(&mut self) {
        self.0.clear();
    }
}
