//! `--kms`: loads a KMS's responses, and takes the CSK from a message's MIKEY part.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mcptt_codec::mikey::{IMessage, Key, Keychain, KmsResponse, Purpose, Terms};
use mcptt_codec::{Error, ErrorKind, Limits, Message, Policy, Received, sip};
use serde::Serialize;
use zeroize::Zeroizing;

use crate::args::Transport;
use crate::failure::{Failure, sip_answer};
use crate::input;
use crate::key_file::{Entry, KeyFile};
use crate::toml_file::invalid;

pub const NOT_FOR_US: &str =
    "the MIKEY message is for another receiver, KMS or key period than any key set given";

/// The headers that may name the user who hides in an upload.
const NAMING_HEADERS: [&str; 6] = [
    "P-Asserted-Identity",
    "P-Preferred-Identity",
    "From",
    "f",
    "To",
    "t",
];

/// The top four bits of a CSK's ID.
const CSK_TAG: u32 = 2;

pub fn responses(paths: &[PathBuf], keys: &KeyFile) -> Result<Vec<KmsResponse>, Failure> {
    paths.iter().map(|path| response(path, keys)).collect()
}

/// A file that the user has named is trusted, so it need not be signed or wrapped.
fn response(path: &Path, keys: &KeyFile) -> Result<KmsResponse, Failure> {
    let (xml, policy) = (
        Zeroizing::new(input::bytes(Some(path))?),
        Policy::default().allow_clear().allow_unsigned(),
    );
    let mut outcome = KmsResponse::decode(&xml, &[], &policy);
    for of_one_identity in keys.transport_keys.values() {
        if outcome.is_err() {
            let next = KmsResponse::decode(&xml, of_one_identity, &policy);
            outcome = if next
                .as_ref()
                .is_err_and(|error| error.kind() == ErrorKind::UnknownKey)
            {
                outcome
            } else {
                next
            };
        }
    }
    outcome
        .map(Received::into_inner)
        .map_err(|error| match error.kind() {
            ErrorKind::UnknownKey => invalid(
                path,
                format!("{error}; give it as a [[transport-key]] in the key file"),
            ),
            _ => invalid(path, error),
        })
}

/// Each certificate that the user has named may vouch for domains that no other lists.
pub fn keychain(identity: &str, responses: &[KmsResponse]) -> Result<Keychain, Failure> {
    let keychain = Keychain::new(identity, responses);
    let mut keychain =
        keychain.map_err(|error| Failure::Usage(format!("--kms, for {identity}: {error}")))?;
    for certificate in responses
        .iter()
        .flat_map(KmsResponse::certificates)
        .filter(|it| it.domain_list.is_none())
    {
        // That fails only for a revoked one, which stays out.
        keychain = keychain
            .clone()
            .allow_unlisted_domains(certificate.kms_uri.as_str())
            .unwrap_or(keychain);
    }
    Ok(keychain)
}

/// What a message's MIKEY parts come to.
pub enum Delivery {
    None,
    /// None of them is for a receiver whose key set is held.
    ForOthers,
    Key(Entry, Csk),
}

/// What may be shown of a CSK.
#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Csk {
    pub id: String,
    pub direction: Direction,
    /// Whose key it is.
    pub user: String,
    pub signer: String,
    pub signers_kms: String,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    Upload,
    Download,
}

/// Everyone whose key sets were given.
pub struct Receivers {
    keychains: Vec<Keychain>,
    terms: Terms<'static>,
    candidates: Vec<String>,
}

impl Receivers {
    pub fn load(options: &Transport, keys: &KeyFile) -> Result<Self, Failure> {
        let responses = responses(&options.kms, keys)?;
        let key_sets = responses.iter().flat_map(KmsResponse::key_sets);
        let identities = BTreeSet::from_iter(key_sets.map(|key_set| key_set.user_uri.as_str()));
        if identities.is_empty() && !responses.is_empty() {
            return Err(Failure::Usage(
                "no --kms file holds a key set: give the receiver's KmsKeyProv response too".into(),
            ));
        }
        let keychains = identities
            .iter()
            .map(|identity| keychain(identity, &responses))
            .collect::<Result<_, _>>()?;

        let mut terms = Terms::at_any_time();
        if options.allow_other_periods {
            terms = terms.allow_other_periods();
        }
        if options.allow_softil_signature {
            terms = terms.allow_softil_signature();
        }
        let known = identities
            .into_iter()
            .chain(keys.entries.iter().map(|entry| entry.identity.as_str()));
        let candidates = options
            .candidate
            .iter()
            .cloned()
            .chain(known.map(Into::into))
            .collect();
        Ok(Self {
            keychains,
            terms,
            candidates,
        })
    }

    /// For many messages.
    pub fn prepared(self) -> Self {
        Self {
            keychains: self.keychains.into_iter().map(Keychain::prepared).collect(),
            ..self
        }
    }

    pub fn is_empty(&self) -> bool {
        self.keychains.is_empty()
    }

    /// The error is why the message is refused. A fault in its framing is left for its decoding to report.
    pub fn delivery(&self, message: &Message<'_>) -> Result<Delivery, String> {
        let unverified = (!self.is_empty()).then(|| message.unverified(&Limits::default()).ok());
        let Some(unverified) = unverified.flatten() else {
            return Ok(Delivery::None);
        };
        let is_in_message = message
            .start_line()
            .is_some_and(|line| line.starts_with("MESSAGE "));
        let (mut has_others, mut ours) = (false, None);
        for part in unverified.mikey().map_err(|error| error.to_string())? {
            let mikey = IMessage::parse(&part).map_err(|error| error.to_string())?;
            // An MCData MESSAGE carries a PCK in this way, which opens no XML.
            if is_in_message && mikey.claimed_id().get() >> 28 != CSK_TAG {
                continue;
            }
            match self
                .keychains
                .iter()
                .find(|keychain| keychain.is_receiver_of(&mikey))
            {
                None => has_others = true,
                Some(_) if ours.as_ref().is_some_and(|(_, earlier)| *earlier != mikey) => {
                    return Err(
                        "the message has two different MIKEY messages for the key sets given"
                            .into(),
                    );
                }
                Some(keychain) => ours = Some((keychain, mikey)),
            }
        }
        let Some((keychain, mikey)) = ours else {
            return Ok(if has_others {
                Delivery::ForOthers
            } else {
                Delivery::None
            });
        };

        let is_whole_body = message
            .header("Content-Type")
            .is_some_and(|value| value.to_ascii_lowercase().starts_with(sip::MIKEY));
        let candidates = self.candidates_of(message, &mikey);
        let delivery = if is_in_message && is_whole_body {
            let key = self.download(keychain, &mikey, &candidates);
            key.and_then(|key| delivered(&key, Direction::Download, keychain.identity()))
        } else {
            let key =
                keychain.receive_upload(&mikey, &self.terms.clone().with_candidates(candidates));
            key.and_then(|key| delivered(&key, Direction::Upload, key.sender()))
        };
        delivery.map_err(|error| format!("{error}{}", sip_answer(&error)))
    }

    fn candidates_of(&self, message: &Message<'_>, mikey: &IMessage) -> BTreeSet<String> {
        if let Some(sender) = mikey.claimed_sender() {
            return [sender.to_owned()].into();
        }
        let is_naming = |name: &str| {
            NAMING_HEADERS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        let mut candidates = BTreeSet::new();
        for (_, value) in message.headers().filter(|(name, _)| is_naming(name)) {
            let words = value.split(['<', '>', ';', ',', ' ']);
            candidates.extend(words.filter(|word| word.contains(':')).map(str::to_owned));
        }
        candidates.extend(self.candidates.iter().cloned());
        candidates
    }

    /// A capture does not say who a client's server is, so any signer will do, and is shown.
    fn download(
        &self,
        keychain: &Keychain,
        mikey: &IMessage,
        candidates: &BTreeSet<String>,
    ) -> Result<Key, Error> {
        let from =
            |sender: &str| keychain.receive(mikey, Purpose::CskDownload, sender, &self.terms);
        // Every candidate but the signer fails as a nobody does, before any cryptography.
        let from_nobody = from("").expect_err("no sender has an empty URI");
        let mut outcomes = candidates.iter().map(|sender| from(sender));
        outcomes
            .find(|outcome| outcome.as_ref().err() != Some(&from_nobody))
            .unwrap_or(Err(from_nobody))
    }
}

fn delivered(key: &Key, direction: Direction, user: &str) -> Result<Delivery, Error> {
    let (secret, user) = (Zeroizing::new(key.expose().to_vec()), user.to_owned());
    let entry = Entry {
        key: key.xpk()?,
        secret,
        identity: user.clone(),
        receive_identity: user.clone(),
    };
    let (signer, signers_kms) = (key.sender().to_owned(), key.sender_kms().to_owned());
    Ok(Delivery::Key(
        entry,
        Csk {
            id: key.id().to_string(),
            direction,
            user,
            signer,
            signers_kms,
        },
    ))
}
