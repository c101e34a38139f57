//! The key file: reading it, and writing a new entry.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use mcptt_codec::mikey::TransportKey;
use mcptt_codec::{Error, KeyId, Xpk};
use zeroize::Zeroizing;

use crate::failure::Failure;
use crate::toml_file::{self, Fields, invalid};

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
    /// The TrKs and InKs, by identity.
    pub transport_keys: BTreeMap<String, Vec<TransportKey>>,
}

impl KeyFile {
    /// No path gives no keys.
    pub fn read(path: Option<&Path>) -> Result<Self, Failure> {
        let mut file = Self::default();
        let Some(path) = path else { return Ok(file) };
        let misshapen = || {
            invalid(
                path,
                "a key file has one or more [[key]], [[transport-key]] or [[integrity-key]] tables, and nothing else",
            )
        };
        let mut names = BTreeSet::new();
        for (kind, tables) in toml_file::read(path)? {
            let add = match kind.as_str() {
                "key" => Self::add_key,
                "transport-key" => Self::add_transport_key,
                "integrity-key" => Self::add_integrity_key,
                _ => return Err(misshapen()),
            };
            let toml::Value::Array(tables) = tables else {
                return Err(misshapen());
            };
            for (table, number) in tables.into_iter().zip(1..) {
                let at_fault = |cause: &str| invalid(path, format!("{kind} {number}: {cause}"));
                let name = Fields::of(table)
                    .and_then(|fields| add(&mut file, fields))
                    .map_err(|cause| at_fault(&cause))?;
                if !names.insert((kind.clone(), name)) {
                    return Err(at_fault("an earlier key has the same id and identity"));
                }
            }
        }
        if names.is_empty() {
            Err(misshapen())
        } else {
            Ok(file)
        }
    }

    fn add_key(&mut self, mut fields: Fields) -> Result<(KeyId, String), String> {
        let receive_identity = fields.optional("receive-identity")?;
        let (id, secret, identity) = (
            fields.text("id")?,
            fields.secret("xpk", 16)?,
            fields.text("identity")?.to_string(),
        );
        fields.finish("id, xpk, identity and receive-identity")?;
        let receive_identity = receive_identity.as_deref().unwrap_or(&identity).clone();
        let key = id
            .parse()
            .and_then(|id| Xpk::directional(&secret, id, &identity, &receive_identity));
        let key = key.map_err(|error| error.to_string())?;
        let name = (key.id(), identity.clone());
        self.entries.push(Entry {
            key,
            secret,
            identity,
            receive_identity,
        });
        Ok(name)
    }

    fn add_transport_key(&mut self, mut fields: Fields) -> Result<(KeyId, String), String> {
        let secret = fields.secret("key", 32)?;
        self.add_kms_key(fields, |id, identity| {
            TransportKey::new(&secret, id, identity)
        })
    }

    fn add_integrity_key(&mut self, mut fields: Fields) -> Result<(KeyId, String), String> {
        let digits = fields.text("key")?;
        let mut secret = Zeroizing::new([0; 32]);
        let secret = base16ct::mixed::decode(&*digits, &mut *secret)
            .ok()
            .filter(|secret| matches!(secret.len(), 16 | 32))
            .ok_or("`key` must be 32 or 64 hexadecimal digits")?;
        self.add_kms_key(fields, |id, identity| {
            TransportKey::integrity(secret, id, identity)
        })
    }

    fn add_kms_key(
        &mut self,
        mut fields: Fields,
        derive: impl FnOnce(KeyId, &str) -> Result<TransportKey, Error>,
    ) -> Result<(KeyId, String), String> {
        let (id, identity) = (fields.text("id")?, fields.text("identity")?.to_string());
        fields.finish("id, key and identity")?;
        let key = id.parse().and_then(|id| derive(id, &identity));
        let key = key.map_err(|error| error.to_string())?;
        let name = (key.id(), identity.clone());
        self.transport_keys.entry(identity).or_default().push(key);
        Ok(name)
    }

    /// The one key that fits.
    pub fn choose(&self, id: Option<KeyId>, identity: Option<&str>) -> Result<&Entry, Failure> {
        let fits = |entry: &&Entry| {
            id.is_none_or(|id| entry.key.id() == id)
                && identity.is_none_or(|identity| entry.identity == identity)
        };
        let cause = match (
            &self.entries.iter().filter(fits).collect::<Vec<_>>()[..],
            id,
        ) {
            ([entry], _) => return Ok(entry),
            ([], _) if self.entries.is_empty() => "the key file has no [[key]] table".into(),
            ([], Some(id)) if identity.is_none() => format!("the key file has no key {id}"),
            ([], _) => "the key file has no such key for that identity".into(),
            (_, None) => "the key file has several keys: choose one with --key-id".into(),
            (_, Some(id)) => format!("several peers have key {id}: name one by its identity"),
        };
        Err(Failure::Usage(cause))
    }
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
    Xpk::new(&*secret, id, identity.trim()).map_err(Failure::of_call)?;
    Ok(table(id, &*secret, identity))
}

pub fn table(id: KeyId, secret: &[u8], identity: &str) -> String {
    let xpk = String::from(mcptt_codec::model::Secret::new(secret)).to_ascii_lowercase();
    let identity = toml::Value::from(identity.trim());
    format!("[[key]]\nid = \"{id}\"\nxpk = \"{xpk}\"\nidentity = {identity}\n")
}
