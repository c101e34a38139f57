//! Authenticates a message and takes its key. The cheap checks come first, and the pairing last.

use super::certificate::Certificate;
use super::key::{Key, id_for};
use super::key_set::KeySet;
use super::keychain::Keychain;
use super::message::{IMessage, Party};
use super::parameters::KeyParameters;
use super::purpose::Purpose;
use super::replay::{Arrival, Verdict};
use super::send::no_key_set_for;
use super::terms::Terms;
use super::time::Seconds;
use super::uid::{IdentityForm, Uid};
use super::{eccsi, payload};
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;
use crate::protect::KeyId;
use crate::receive::Unverified;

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
    sender_kms: &'a str,
}

impl Keychain {
    /// Checks that a message is signed by `sender`, and takes the key that it carries.
    ///
    /// `sender` is whom the caller has reason to expect: its own server for a CSK download, the calling user
    /// for a PCK, the group management server for a GMK. Any user of the KMS can sign a message.
    ///
    /// # Errors
    /// If the message is from or for someone else, is forged or changed, falls short of `terms`, or has a
    /// key for another purpose. [`Error::warning`] gives the SIP answer. A key that is revoked, has expired or has
    /// parameters that cannot be read is refused too, and for the first two [`Error::key_id`] names it.
    pub fn receive(
        &self,
        message: &IMessage,
        purpose: Purpose,
        sender: &str,
        terms: &Terms<'_>,
    ) -> Result<Key> {
        self.receive_alone(message, purpose, Expected::Only(sender), terms)
    }

    /// Takes the CSK from an upload by any user of a trusted KMS. [`Key::sender`] says who that is.
    ///
    /// It is for an upload that stands alone, as in a SUBSCRIBE to a management server. For a
    /// request that is protected with its own upload, use [`Self::accept`].
    ///
    /// # Errors
    /// As for [`Self::receive`].
    pub fn receive_upload(&self, message: &IMessage, terms: &Terms<'_>) -> Result<Key> {
        self.receive_from_anyone(message, Purpose::CskUpload, terms)
    }

    /// Takes any key from any user of a trusted KMS, as a tool that reads captures must. A client must not, unless
    /// it then checks [`Key::sender`].
    ///
    /// # Errors
    /// As for [`Self::receive`].
    pub fn receive_from_anyone(
        &self,
        message: &IMessage,
        purpose: Purpose,
        terms: &Terms<'_>,
    ) -> Result<Key> {
        self.receive_alone(message, purpose, Expected::Anyone, terms)
    }

    fn receive_alone(
        &self,
        message: &IMessage,
        purpose: Purpose,
        expected: Expected<'_>,
        terms: &Terms<'_>,
    ) -> Result<Key> {
        let outcome = self.receive_then(
            message,
            message.as_bytes(),
            purpose,
            expected,
            terms,
            |_| Ok(()),
        );
        outcome.map(|(key, ())| key)
    }

    /// The one message for this identity among a body's `application/mikey` parts. A REGISTER may carry others, for
    /// the servers of other services.
    ///
    /// # Errors
    /// If one is malformed, or two for this identity differ.
    pub fn message_in(&self, body: &Unverified<'_>) -> Result<Option<IMessage>> {
        let mut ours = None;
        for part in body.mikey()? {
            let message = IMessage::parse(&part)?;
            if self.is_receiver_of(&message)
                && *ours.get_or_insert_with(|| message.clone()) != message
            {
                let cause = "the body has two different uploads or downloads for this receiver";
                return Err(Error::new(ErrorKind::Conflict, cause));
            }
        }
        Ok(ours)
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
        key.parameters = parameters_in_force(&key, terms).map_err(refused)?;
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
        let addressed = self
            .key_sets
            .iter()
            .filter(|own| self.is_addressed(message, own));
        let addressed = Vec::from_iter(addressed);
        if addressed.is_empty() {
            return Err(for_another_receiver());
        }
        // One, unless other periods are allowed or the KMS has changed its keys. The newest is the likeliest.
        let is_usable = |own: &&&KeySet| {
            own.is_current(time) || terms.allow_other_periods && own.is_valid(time)
        };
        let mut failure = None;
        for own in addressed.iter().rev().filter(is_usable) {
            let opened = self
                .authenticate(message, own, time, expected, terms)
                .and_then(|signer| {
                    let cause = "the MIKEY message's key is not encrypted to this key set";
                    let ssv = own.receiving.decapsulate(encapsulated);
                    Ok((
                        signer,
                        ssv.ok_or_else(|| Error::new(ErrorKind::Undecryptable, cause))?,
                    ))
                });
            let Ok((signer, ssv)) = opened.map_err(|error| failure.get_or_insert(error)) else {
                continue;
            };
            return Ok(Key {
                secret: Secret::new(&*ssv),
                purpose,
                id: KeyId::new(id_for(self.identity(), purpose, message.csb_id, &*ssv)?),
                csb_id: message.csb_id,
                rand: message.rand.clone(),
                prf: message.prf,
                time,
                sender: signer.sender.to_owned(),
                sender_kms: signer.sender_kms.to_owned(),
                receiver: self.identity().to_owned(),
                parameters: None,
                parameter_octets: message.key_parameters().map(<[u8]>::to_vec),
                is_retransmission: false,
            });
        }
        Err(failure.unwrap_or_else(|| no_key_set_for(time, &addressed)))
    }

    fn is_addressed(&self, message: &IMessage, own: &KeySet) -> bool {
        message.receiver.is(self.identity(), &own.uid)
            && message
                .receiver_kms
                .as_ref()
                .is_none_or(|kms_uri| kms_uri == own.kms.kms_uri())
    }

    /// Under one's own KMS, a sender has the certificate and the period of the key set that it encrypted to.
    fn authenticate<'a>(
        &'a self,
        message: &'a IMessage,
        own: &'a KeySet,
        time: Seconds,
        expected: Expected<'a>,
        terms: &'a Terms<'_>,
    ) -> Result<Authenticated<'a>> {
        let certificates = match message.sender_kms.as_deref() {
            Some(other) if other != own.kms.kms_uri() => self.certificates_of(other, time)?,
            _ => vec![&own.kms],
        };
        let under = |kms: &'a Certificate| {
            let period = match kms.naming == own.kms.naming {
                true => own.period_number,
                false => kms.naming.period_number(time),
            };
            let (sender, uid) = identify(&message.sender, expected, terms, |uri| {
                kms.naming.uid(uri, period)
            })?;
            if !self.trust.may_vouch(kms.kms_uri(), sender, time) {
                return Err(unauthentic(
                    "the sender's KMS does not serve the sender's domain, by the certificates' lists",
                ));
            }
            verify(message, &uid, kms, terms)?;
            Ok(Authenticated {
                sender,
                sender_kms: kms.kms_uri(),
            })
        };
        let newest = under(certificates[0]);
        let older = || certificates[1..].iter().find_map(|kms| under(kms).ok());
        newest.or_else(|error| older().ok_or(error))
    }
}

fn verify(message: &IMessage, uid: &Uid, kms: &Certificate, terms: &Terms<'_>) -> Result<()> {
    let holds = |signed, form: IdentityForm| {
        eccsi::verify(signed, &message.signature, &form.of(uid), &kms.kpak)
    };
    let holds_as_softils = || {
        let mut forms = [kms.form, IdentityForm::Hex].into_iter();
        forms.any(|form| holds(message.signed_without_sign_header(), form))
    };
    if holds(message.signed(), kms.form) || terms.allow_softil_signature && holds_as_softils() {
        return Ok(());
    }
    Err(unauthentic(
        "the MIKEY message's signature does not verify: it was changed, or is not its sender's",
    ))
}

/// TS 33.180 5.2.4 and E.6.10.
fn parameters_in_force(key: &Key, terms: &Terms<'_>) -> Result<Option<KeyParameters>> {
    let Some(octets) = key.parameter_octets() else {
        return Ok(None);
    };
    let mut parameters = payload::open(octets, key.expose(), key.csb_id, key.purpose)?;
    if terms.allow_status_zero {
        parameters.forgive_status_zero();
    }
    let (kind, fate) = if parameters.is_revoked() {
        (ErrorKind::Revoked, "is revoked by its sender")
    } else if parameters.has_expired(terms.now.unwrap_or(key.time)) {
        (ErrorKind::Expired, "has expired")
    } else {
        return Ok(Some(parameters));
    };
    let cause = format!("the {} {} {fate}", key.purpose, key.id);
    Err(Error::new(kind, cause).about_key(key.id.get()))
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
