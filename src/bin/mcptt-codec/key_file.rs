//! The key file: reading it, choosing from it, and writing a new entry.

use std::collections::BTreeMap;
use std::path::Path;

use mcptt_codec::{Error, ErrorKind, KeyId, KeyStore, Limits, Message, PeerKeys, Xpk};
use zeroize::Zeroizing;

use crate::failure::Failure;
use crate::input;

pub struct Entry {
    pub key: Xpk,
    pub secret: Zeroizing<Vec<u8>>,
    pub identity: String,
    /// The identity in the derivation of what is received.
    pub receive_identity: String,
}

#[derive(Default)]
pub struct KeyFile {
    pub entries: Vec<Entry>,
    /// The keys with one identity are one peer's.
    peers: BTreeMap<String, PeerKeys>,
}

impl KeyFile {
    /// No message quotes the file, since any line of it may hold a key.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let invalid = |cause: String| Failure::Usage(format!("{}: {cause}", path.display()));
        let bytes = Zeroizing::new(input::bytes(Some(path))?);
        let text = Zeroizing::new(
            input::text(&bytes).ok_or_else(|| invalid("the key file is not UTF-8".into()))?,
        );
        let mut table: toml::Table = text.parse().map_err(|error: toml::de::Error| {
            let before = error
                .span()
                .and_then(|span| text.get(..span.start))
                .unwrap_or_default();
            invalid(format!(
                "line {} is not valid TOML; each value is a string in quotes",
                before.matches('\n').count() + 1
            ))
        })?;
        let entries = match table.remove("key") {
            Some(toml::Value::Array(entries)) if table.is_empty() && !entries.is_empty() => entries,
            _ => {
                return Err(invalid(
                    "a key file has one or more [[key]] tables, and nothing else".into(),
                ));
            }
        };
        let mut file = Self::default();
        for (index, value) in entries.into_iter().enumerate() {
            let entry = Entry::read(value)
                .map_err(|cause| invalid(format!("key {}: {cause}", index + 1)))?;
            if file
                .peers
                .entry(entry.identity.clone())
                .or_default()
                .insert(entry.key.clone())
                .is_some()
            {
                return Err(invalid(format!(
                    "key {}: an earlier key has the same id and identity",
                    index + 1
                )));
            }
            file.entries.push(entry);
        }
        Ok(file)
    }

    /// The one key that fits.
    pub fn choose(&self, id: Option<KeyId>, identity: Option<&str>) -> Result<&Xpk, Failure> {
        let fits = |entry: &&Entry| {
            id.is_none_or(|id| entry.key.id() == id)
                && identity.is_none_or(|identity| entry.identity == identity)
        };
        match (
            &self.entries.iter().filter(fits).collect::<Vec<_>>()[..],
            id,
        ) {
            ([entry], _) => Ok(&entry.key),
            ([], Some(id)) if identity.is_none() => {
                Err(Failure::Usage(format!("the key file has no key {id}")))
            }
            ([], _) => Err(Failure::Usage(
                "the key file has no such key for that identity".into(),
            )),
            (_, None) => Err(Failure::Usage(
                "the key file has several keys: choose one with --key-id".into(),
            )),
            (_, Some(id)) => Err(Failure::Usage(format!(
                "several peers have key {id}: name one by its identity"
            ))),
        }
    }

    /// The peers that may have sent `message`, the likeliest first. Never empty.
    pub fn senders(&self, message: &Message<'_>) -> Vec<&PeerKeys> {
        static NOBODY: PeerKeys = PeerKeys::new();
        if self.peers.len() <= 1 {
            return vec![self.peers.values().next().unwrap_or(&NOBODY)];
        }
        let named = message
            .unverified(&Limits::default())
            .and_then(|unverified| unverified.key_ids())
            .unwrap_or_default();
        let missing = |peer: &PeerKeys| named.iter().filter(|&&id| peer.key(id).is_none()).count();
        let fewest = self.peers.values().map(missing).min();
        let mut senders: Vec<_> = self
            .peers
            .values()
            .filter(|peer| Some(missing(peer)) == fewest)
            .collect();
        if fewest != Some(0) {
            senders.truncate(1);
        }
        senders
    }

    /// Runs `receive` with each possible sender's keys, one peer at a time, until it gets past the cryptography.
    ///
    /// Returns which run counts, from 0, and its outcome. If none gets past, that is the first.
    pub fn with_sender<T>(
        &self,
        message: &Message<'_>,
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
        let mut runs = self
            .senders(message)
            .into_iter()
            .map(&mut receive)
            .enumerate();
        let first = runs.next().expect("there is always one");
        if !may_be_another_peer(&first.1) {
            return first;
        }
        runs.find(|(_, outcome)| !may_be_another_peer(outcome))
            .unwrap_or(first)
    }
}

impl Entry {
    fn read(value: toml::Value) -> Result<Self, String> {
        let toml::Value::Table(mut table) = value else {
            return Err("it is not a table".into());
        };
        let mut take = |name: &str| match table.remove(name) {
            Some(toml::Value::String(text)) => Ok(Some(Zeroizing::new(text))),
            Some(_) => Err(format!("`{name}` must be a string in quotes")),
            None => Ok(None),
        };
        let receive_identity = take("receive-identity")?;
        let mut need = |name| take(name)?.ok_or_else(|| format!("`{name}` is missing"));
        let (id, xpk, identity) = (
            need("id")?,
            need("xpk")?,
            need("identity")?.trim().to_owned(),
        );
        if !table.is_empty() {
            return Err("it has a field other than id, xpk, identity and receive-identity".into());
        }
        let secret = from_hex(xpk.trim()).ok_or("`xpk` must be 32 hexadecimal digits")?;
        let receive_identity =
            receive_identity.map_or_else(|| identity.clone(), |text| text.trim().to_owned());
        let key = id
            .trim()
            .parse()
            .and_then(|id| Xpk::directional(&secret, id, &identity, &receive_identity));
        Ok(Self {
            key: key.map_err(|error| error.to_string())?,
            secret,
            identity,
            receive_identity,
        })
    }
}

fn from_hex(digits: &str) -> Option<Zeroizing<Vec<u8>>> {
    let number = u128::from_str_radix(digits, 16)
        .ok()
        .filter(|_| digits.len() == 32 && !digits.starts_with('+'))?;
    Some(Zeroizing::new(number.to_be_bytes().to_vec()))
}

/// The top four bits of a key's ID (TS 33.180 annex G).
pub enum Purpose {
    Csk = 2,
    Spk = 3,
}

/// A `[[key]]` table with a random key.
pub fn generate(identity: &str, purpose: Purpose) -> Result<String, Failure> {
    let mut secret = Zeroizing::new([0; 16]);
    let random = getrandom::fill(&mut *secret).and_then(|()| getrandom::u32());
    let random = random.map_err(|error| Failure::Usage(format!("no random numbers: {error}")))?;
    let id = KeyId::new((purpose as u32) << 28 | random >> 4);
    Xpk::new(&*secret, id, identity.trim()).map_err(|error| Failure::Usage(error.to_string()))?;
    let (xpk, identity) = (
        u128::from_be_bytes(*secret),
        toml::Value::from(identity.trim()),
    );
    Ok(format!(
        "[[key]]\nid = \"{id}\"\nxpk = \"{xpk:032x}\"\nidentity = {identity}\n"
    ))
}
