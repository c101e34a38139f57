//! `--kms`: loads a KMS's responses, and takes the key from a message's MIKEY part.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};

use mcptt_codec::mikey::{IMessage, Keychain, KmsResponse, Purpose, Terms};
use mcptt_codec::{Error, ErrorKind, Limits, Message, Policy, Received, Unverified, sip};
use serde::Serialize;
use zeroize::Zeroizing;

use crate::args::Transport;
use crate::failure::{Failure, sip_answer};
use crate::key_file::{Entry, KeyFile};
use crate::toml_file::invalid;
use crate::{input, output};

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
        // Any other fault is the response's, and a further identity's keys would only hide it.
        if outcome.as_ref().is_err_and(|error| {
            matches!(
                error.kind(),
                ErrorKind::UnknownKey
                    | ErrorKind::MacMismatch
                    | ErrorKind::Undecryptable
                    | ErrorKind::InvalidKey
            )
        }) {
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
                format!(
                    "{error}; give it as a [[transport-key]] or [[integrity-key]] in the key file"
                ),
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
    for cause in keychain.left_out() {
        output::remark("note", &format!("--kms, for {identity}: {cause}"));
    }
    Ok(keychain)
}

/// What a message's MIKEY parts come to.
pub enum Delivery {
    None,
    /// None of them is for a receiver whose key set is held. Only a CSK keeps the XML from being opened.
    ForOthers {
        is_a_csk: bool,
    },
    Csk(Entry, Csk),
    /// One that opens no XML.
    Other(OtherKey),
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

impl fmt::Display for Csk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            id,
            user,
            signer,
            signers_kms,
            ..
        } = self;
        match self.direction {
            Direction::Upload => write!(f, "{id}, uploaded by {signer} of {signers_kms}"),
            Direction::Download => {
                write!(f, "{id}, downloaded to {user} by {signer} of {signers_kms}")
            }
        }
    }
}

/// What may be shown of any other key.
#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct OtherKey {
    pub purpose: String,
    pub id: String,
    pub signer: String,
    pub signers_kms: String,
}

impl fmt::Display for OtherKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}, sent by {} of {}",
            self.id, self.signer, self.signers_kms
        )
    }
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
        if options.allow_status_zero {
            terms = terms.allow_status_zero();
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
        let refusal = |error: Error| format!("{error}{}", sip_answer(&error));
        let mut found = Delivery::None;
        for keychain in &self.keychains {
            let Some(mikey) = keychain
                .message_in(&unverified)
                .map_err(|error| error.to_string())?
            else {
                continue;
            };
            found = match (
                found,
                self.receive(keychain, &mikey, message).map_err(refusal)?,
            ) {
                (Delivery::Csk(..), Delivery::Csk(..)) => {
                    return Err(
                        "the message has two different MIKEY messages for the key sets given"
                            .into(),
                    );
                }
                (csk @ Delivery::Csk(..), _) => csk,
                (_, key) => key,
            };
        }
        match found {
            Delivery::None => missed(&unverified, message).map_err(refusal),
            found => Ok(found),
        }
    }

    /// A capture does not say who a client's server is, so any signer will do, and is shown.
    fn receive(
        &self,
        keychain: &Keychain,
        mikey: &IMessage,
        message: &Message<'_>,
    ) -> Result<Delivery, Error> {
        let mut terms = self.terms.clone();
        if mikey.claimed_sender().is_none() {
            terms = terms.with_candidates(self.candidates_of(message));
        }
        let key = keychain.receive_from_anyone(mikey, purpose_in(message, mikey), &terms)?;
        let (direction, user) = match key.purpose() {
            Purpose::CskUpload => (Direction::Upload, key.sender()),
            Purpose::CskDownload => (Direction::Download, keychain.identity()),
            purpose => {
                return Ok(Delivery::Other(OtherKey {
                    purpose: purpose.to_string(),
                    id: key.id().to_string(),
                    signer: key.sender().to_owned(),
                    signers_kms: key.sender_kms().to_owned(),
                }));
            }
        };
        let entry = Entry {
            key: key.xpk()?,
            secret: Zeroizing::new(key.expose().to_vec()),
            identity: user.to_owned(),
            receive_identity: user.to_owned(),
        };
        let csk = Csk {
            id: key.id().to_string(),
            direction,
            user: user.to_owned(),
            signer: key.sender().to_owned(),
            signers_kms: key.sender_kms().to_owned(),
        };
        Ok(Delivery::Csk(entry, csk))
    }

    fn candidates_of(&self, message: &Message<'_>) -> BTreeSet<String> {
        let is_naming = |name: &str| {
            NAMING_HEADERS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        let mut candidates = BTreeSet::from_iter(self.candidates.iter().cloned());
        for (_, value) in message.headers().filter(|(name, _)| is_naming(name)) {
            let words = value.split(['<', '>', ';', ',', ' ']);
            candidates.extend(words.filter(|word| word.contains(':')).map(str::to_owned));
        }
        candidates
    }
}

/// Only a MESSAGE carries other keys than a CSK, and only one with no other part downloads a CSK.
fn purpose_in(message: &Message<'_>, mikey: &IMessage) -> Purpose {
    let is_a_message = message
        .start_line()
        .is_some_and(|line| line.starts_with("MESSAGE "));
    let content_type = message.header("Content-Type").unwrap_or_default();
    let is_whole_body = content_type.to_ascii_lowercase().starts_with(sip::MIKEY);
    match Purpose::of(mikey.claimed_id()).filter(|_| is_a_message) {
        Some(Purpose::CskUpload) if is_whole_body => Purpose::CskDownload,
        claimed => claimed.unwrap_or(Purpose::CskUpload),
    }
}

/// A PCK for another user, as in an MCData MESSAGE, is no business of the servers that it passes.
fn missed(body: &Unverified<'_>, message: &Message<'_>) -> Result<Delivery, Error> {
    let mut missed = Delivery::None;
    for part in body.mikey()? {
        match purpose_in(message, &IMessage::parse(&part)?) {
            Purpose::CskUpload | Purpose::CskDownload => {
                return Ok(Delivery::ForOthers { is_a_csk: true });
            }
            Purpose::Pck => {}
            _ => missed = Delivery::ForOthers { is_a_csk: false },
        }
    }
    Ok(missed)
}
