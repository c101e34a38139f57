//! Authenticates a message and takes its key. The cheap checks come first, and the pairing last.

use super::certificate::Certificate;
use super::eccsi;
use super::key::{Key, Purpose, masked_id};
use super::key_set::KeySet;
use super::keychain::Keychain;
use super::message::{IMessage, Party};
use super::replay::{Arrival, Verdict};
use super::send::no_key_set_for;
use super::terms::Terms;
use super::time::Seconds;
use super::uid::{IdentityForm, Uid};
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;
use crate::protect::KeyId;

/// Who a message must come from.
#[derive(Clone, Copy)]
pub(super) enum Expected<'a> {
    Only(&'a str),
    /// Any user of a trusted KMS.
    Anyone,
}

/// Proof that a message's signature holds.
struct Authenticated<'a> {
    sender: &'a str,
    sender_kms: &'a Certificate,
    own: &'a KeySet,
}

impl Keychain {
    /// Checks that a message is signed by `sender`, and takes the key that it carries.
    ///
    /// `sender` is whom the caller has reason to expect: its own server for a CSK download, the calling user
    /// for a PCK, the group management server for a GMK. Any user of the KMS can sign a message.
    ///
    /// # Errors
    /// If the message is from or for someone else, is forged or changed, falls short of `terms`, or has a
    /// key for another purpose. [`Error::warning`] gives the SIP answer.
    pub fn receive(
        &self,
        message: &IMessage,
        purpose: Purpose,
        sender: &str,
        terms: &Terms<'_>,
    ) -> Result<Key> {
        let outcome = self.receive_then(
            message,
            message.as_bytes(),
            purpose,
            Expected::Only(sender),
            terms,
            |_| Ok(()),
        );
        outcome.map(|(key, ())| key)
    }

    /// Takes the CSK from an upload by any user of a trusted KMS. [`Key::sender`] says who that is.
    ///
    /// It is for an upload that stands alone, as in a SUBSCRIBE to a management server. For a
    /// request that is protected with its own upload, use [`Self::accept`].
    ///
    /// # Errors
    /// As for [`Self::receive`].
    pub fn receive_upload(&self, message: &IMessage, terms: &Terms<'_>) -> Result<Key> {
        let outcome = self.receive_then(
            message,
            message.as_bytes(),
            Purpose::CskUpload,
            Expected::Anyone,
            terms,
            |_| Ok(()),
        );
        outcome.map(|(key, ())| key)
    }

    /// Whether a message names this identity as its receiver. That is not verified.
    pub fn is_receiver_of(&self, message: &IMessage) -> bool {
        self.key_sets
            .iter()
            .any(|own| self.is_addressed(message, own))
    }

    /// `check` has the last word before the replay guard records the message, which came in `carrier`.
    pub(super) fn receive_then<T>(
        &self,
        message: &IMessage,
        carrier: &[u8],
        purpose: Purpose,
        expected: Expected<'_>,
        terms: &Terms<'_>,
        check: impl FnOnce(&Key) -> Result<T>,
    ) -> Result<(Key, T)> {
        let refused = |error: Error| error.answered_with(purpose.refusal());
        let time = terms.admit(message.ntp_seconds).map_err(refused)?;
        let guarded = terms
            .guard
            .map(|guard| (guard, Arrival::new(message, time, carrier, terms.now)));
        if let Some((guard, arrival)) = &guarded {
            guard.check(arrival).map_err(refused)?;
        }
        let mut key = self
            .take_key(message, time, purpose, expected, terms)
            .map_err(refused)?;
        let checked = check(&key)?;
        if let Some((guard, arrival)) = &guarded {
            key.is_retransmission =
                guard.record(arrival, key.sender()).map_err(refused)? == Verdict::Retransmission;
        }
        Ok((key, checked))
    }

    fn take_key(
        &self,
        message: &IMessage,
        time: Seconds,
        purpose: Purpose,
        expected: Expected<'_>,
        terms: &Terms<'_>,
    ) -> Result<Key> {
        let tag = message.csb_id >> 28;
        if tag != purpose.tag() {
            let cause = format!(
                "the key's purpose tag is {tag}, where {purpose:?} needs {}",
                purpose.tag()
            );
            return Err(Error::new(ErrorKind::MalformedMikey, cause));
        }
        let encapsulated = message.encapsulated.as_ref().ok_or_else(|| {
            Error::new(
                ErrorKind::MalformedMikey,
                "the SAKKE payload is not 273 octets of parameter set 1 and ID scheme 2",
            )
        })?;
        let Authenticated {
            sender,
            sender_kms,
            own,
        } = self.authenticate(message, time, expected, terms)?;
        let ssv = own.receiving.decapsulate(encapsulated).ok_or_else(|| {
            Error::new(
                ErrorKind::Undecryptable,
                "the MIKEY message's key is not encrypted to this key set",
            )
        })?;
        let id = if purpose.is_for_a_group() {
            masked_id(message.csb_id, &*ssv, self.identity())?
        } else {
            message.csb_id
        };
        Ok(Key {
            secret: Secret::new(&*ssv),
            purpose,
            id: KeyId::new(id),
            csb_id: message.csb_id,
            rand: message.rand.clone(),
            sender: sender.to_owned(),
            sender_kms: sender_kms.kms_uri().to_owned(),
            receiver: self.identity().to_owned(),
            parameters: message.key_parameters().map(<[u8]>::to_vec),
            is_retransmission: false,
        })
    }

    fn is_addressed(&self, message: &IMessage, own: &KeySet) -> bool {
        message.receiver.is(self.identity(), &own.uid)
            && message
                .receiver_kms
                .as_ref()
                .is_none_or(|kms_uri| kms_uri == own.kms.kms_uri())
    }

    /// Tries each key set that the message may be for: one, unless other periods are allowed.
    fn authenticate<'a>(
        &'a self,
        message: &'a IMessage,
        time: Seconds,
        expected: Expected<'a>,
        terms: &'a Terms<'_>,
    ) -> Result<Authenticated<'a>> {
        let addressed = Vec::from_iter(
            self.key_sets
                .iter()
                .filter(|own| self.is_addressed(message, own)),
        );
        if addressed.is_empty() {
            return Err(for_another_receiver());
        }
        let is_usable = |own: &&KeySet| {
            own.is_current(time) || terms.allow_other_periods && own.kms.validity.includes(time)
        };
        let mut failure = None;
        for own in addressed.iter().copied().filter(is_usable) {
            for sender_kms in self.possible_senders_kms(message, own, time)? {
                let is_own = sender_kms.naming == own.kms.naming;
                let period = if is_own {
                    own.period_number
                } else {
                    sender_kms.naming.period_number(time)
                };
                let signer = identify(&message.sender, expected, terms, |uri| {
                    sender_kms.naming.uid(uri, period)
                })
                .and_then(|(sender, uid)| {
                    self.verify(message, sender, &uid, sender_kms, terms)
                        .map(|()| sender)
                });
                match signer {
                    Ok(sender) => {
                        return Ok(Authenticated {
                            sender,
                            sender_kms,
                            own,
                        });
                    }
                    Err(error) => failure = Some(error),
                }
            }
        }
        Err(failure.unwrap_or_else(|| no_key_set_for(time, &addressed)))
    }

    /// Under one's own KMS, a sender has the certificate of the key set that it encrypted to.
    fn possible_senders_kms<'a>(
        &'a self,
        message: &IMessage,
        own: &'a KeySet,
        time: Seconds,
    ) -> Result<Vec<&'a Certificate>> {
        match message.sender_kms.as_deref() {
            Some(other) if other != own.kms.kms_uri() => self.certificates_of(other, time),
            _ => Ok(vec![&own.kms]),
        }
    }

    fn verify(
        &self,
        message: &IMessage,
        sender: &str,
        uid: &Uid,
        kms: &Certificate,
        terms: &Terms<'_>,
    ) -> Result<()> {
        if !self.may_vouch(kms, sender) {
            return Err(unauthentic(
                "the sender's KMS does not serve the sender's domain, by the certificates' lists",
            ));
        }
        let holds = |signed, form: IdentityForm| {
            eccsi::verify(signed, &message.signature, &form.of(uid), &kms.kpak)
        };
        let holds_as_softils = || {
            [kms.form, IdentityForm::Hex]
                .into_iter()
                .any(|form| holds(message.signed_without_sign_header(), form))
        };
        if holds(message.signed(), kms.form) || terms.allow_softil_signature && holds_as_softils() {
            return Ok(());
        }
        Err(unauthentic(
            "the MIKEY message's signature does not verify: it was changed, or is not its sender's",
        ))
    }
}

/// The URI and UID that the signature must be checked against.
fn identify<'a>(
    claimed: &'a Party,
    expected: Expected<'a>,
    terms: &'a Terms<'_>,
    uid_of: impl Fn(&str) -> Result<Uid>,
) -> Result<(&'a str, Uid)> {
    let matching = |uri: &'a str| {
        uid_of(uri)
            .ok()
            .filter(|uid| claimed.is(uri, uid))
            .map(|uid| (uri, uid))
    };
    match (expected, claimed) {
        (Expected::Only(uri), _) => matching(uri).ok_or_else(|| {
            unauthentic("the MIKEY message is from another sender than the expected one")
        }),
        (Expected::Anyone, Party::Named(uri)) => Ok((uri, uid_of(uri)?)),
        (Expected::Anyone, Party::Hidden(_)) => {
            let found = terms.candidates.iter().find_map(|uri| matching(uri));
            found.ok_or_else(|| {
                unauthentic("the MIKEY message hides its sender, who is none of the candidates")
            })
        }
    }
}

fn unauthentic(cause: &'static str) -> Error {
    Error::new(ErrorKind::Unauthentic, cause)
}

pub(super) fn for_another_receiver() -> Error {
    Error::new(
        ErrorKind::UnknownKey,
        "the MIKEY message is for another receiver, KMS or key period than any key set held",
    )
}
