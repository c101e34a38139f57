//! Makes a key and the message that carries it.

use std::time::SystemTime;

use super::certificate::Certificate;
use super::key::{Key, Purpose, RANDOM_BITS};
use super::key_set::KeySet;
use super::keychain::Keychain;
use super::message::{IMessage, Unsigned};
use super::random;
use super::sakke::{Encapsulated, Sealed, Ssv};
use super::time::Seconds;
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Secret, Uri};
use crate::protect::KeyId;

/// Who a key is sent to. A URI converts into one.
///
/// Its KMS is the one whose certificate lists its domain, or else the sender's own.
#[derive(Clone, Copy, Debug)]
pub struct Recipient<'a> {
    uri: &'a str,
    kms_uri: Option<&'a str>,
}

impl<'a> Recipient<'a> {
    /// A recipient whose KMS is known, as from a user profile.
    pub fn served_by(uri: &'a str, kms_uri: &'a str) -> Self {
        Self {
            uri,
            kms_uri: Some(kms_uri),
        }
    }
}

impl<'a> From<&'a str> for Recipient<'a> {
    fn from(uri: &'a str) -> Self {
        Self { uri, kms_uri: None }
    }
}

impl<'a> From<&'a String> for Recipient<'a> {
    fn from(uri: &'a String) -> Self {
        uri.as_str().into()
    }
}

impl<'a> From<&'a Uri> for Recipient<'a> {
    fn from(uri: &'a Uri) -> Self {
        uri.as_str().into()
    }
}

/// The way from a key set to one recipient, at one time.
pub(super) struct Route<'a> {
    pub(super) keychain: &'a Keychain,
    pub(super) own: &'a KeySet,
    time: Seconds,
    to: &'a str,
    to_kms: &'a Certificate,
    identity: Vec<u8>,
}

impl Keychain {
    /// Makes a random CSK or PCK, and the signed message that carries it to `recipient`.
    ///
    /// # Errors
    /// If there is no key set for the period of `now`, or no certificate of the recipient's KMS, or
    /// `purpose` is that of a group key.
    pub fn send<'a>(
        &self,
        purpose: Purpose,
        recipient: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<(Key, IMessage)> {
        let route = self.route(recipient.into(), now.into())?;
        let id = purpose.tag() << 28 | u32::from_be_bytes(*random::octets()?) & RANDOM_BITS;
        // About one key in 153 would be lost on a receiver that drops leading zeros.
        let (ssv, sealed) = random::until(|octets| {
            let ssv = Ssv::new(*octets);
            let sealed = route.seal(&ssv);
            (!sealed.as_ref().is_ok_and(|sealed| sealed.is_ambiguous)).then_some((ssv, sealed))
        })?;
        route.finish(purpose, KeyId::new(id), &ssv, &sealed?.data)
    }

    /// As [`Self::send`], with a key that the caller has made, as for a test with known values.
    ///
    /// Its 16 octets must be random: whoever can guess them can check the guess against the message. About one
    /// key in 153 cannot be opened by a receiver that drops leading zeros, against RFC 6508; `send` avoids those.
    ///
    /// # Errors
    /// As for [`Self::send`], and if `secret` is not 16 octets or the ID's tag does not fit `purpose`.
    pub fn send_given<'a>(
        &self,
        purpose: Purpose,
        (id, secret): (KeyId, &[u8]),
        recipient: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<IMessage> {
        let ssv = secret.try_into().map(Ssv::new);
        let ssv =
            ssv.map_err(|_| Error::new(ErrorKind::InvalidKey, "a transported key has 16 octets"))?;
        let route = self.route(recipient.into(), now.into())?;
        Ok(route.finish(purpose, id, &ssv, &route.seal(&ssv)?.data)?.1)
    }

    pub(super) fn route<'a>(
        &'a self,
        recipient: Recipient<'a>,
        time: Seconds,
    ) -> Result<Route<'a>> {
        let own = self
            .key_sets
            .iter()
            .rfind(|key_set| key_set.is_current(time));
        let own = own.ok_or_else(|| no_key_set_for(time, &Vec::from_iter(&self.key_sets)))?;
        let to_kms = match recipient.kms_uri {
            Some(named) => Some(named),
            None => self.kms_of(recipient.uri)?,
        };
        let to_kms = match to_kms {
            Some(other) if other != own.kms.kms_uri() => self.certificates_of(other, time)?[0],
            _ => &own.kms,
        };
        let uid = to_kms
            .naming
            .uid(recipient.uri, to_kms.naming.period_number(time))?;
        Ok(Route {
            keychain: self,
            own,
            time,
            to: recipient.uri,
            to_kms,
            identity: to_kms.form.of(&uid),
        })
    }
}

/// `held` are those that might have served, and are not none.
pub(super) fn no_key_set_for(time: Seconds, held: &[&KeySet]) -> Error {
    let needed = held[0].kms.naming.period_number(time);
    let held = Vec::from_iter(held.iter().map(|key_set| key_set.period_number));
    let why = if held.contains(&needed) {
        "by its own or its certificate's ValidFrom and ValidTo".to_owned()
    } else {
        format!("in key period {needed}; those held are {held:?}")
    };
    Error::new(
        ErrorKind::UnknownKey,
        format!("no key set is valid at the message's time, {why}"),
    )
}

impl Route<'_> {
    pub(super) fn seal(&self, ssv: &Ssv) -> Result<Sealed> {
        let sealed = self.to_kms.z.encapsulate(ssv, &self.identity);
        sealed.ok_or_else(|| {
            Error::new(
                ErrorKind::InvalidKey,
                "the KMS can have no key for this recipient",
            )
        })
    }

    pub(super) fn unsigned<'a>(
        &'a self,
        id: KeyId,
        rand: &'a [u8; 16],
        encapsulated: &'a Encapsulated,
    ) -> Unsigned<'a> {
        let uris = [
            self.keychain.identity(),
            self.to,
            self.own.kms.kms_uri(),
            self.to_kms.kms_uri(),
        ];
        Unsigned {
            csb_id: id.get(),
            ntp_seconds: self.time.ntp(),
            rand,
            uris,
            encapsulated,
        }
    }

    fn finish(
        &self,
        purpose: Purpose,
        id: KeyId,
        ssv: &Ssv,
        encapsulated: &Encapsulated,
    ) -> Result<(Key, IMessage)> {
        if purpose.is_for_a_group() {
            return Err(Error::new(
                ErrorKind::InvalidKey,
                "a group key can be received, but not sent",
            ));
        }
        if id.get() >> 28 != purpose.tag() {
            let cause = format!(
                "the ID of a key for {purpose:?} starts with {}, and {id} does not",
                purpose.tag()
            );
            return Err(Error::new(ErrorKind::InvalidKey, cause));
        }
        let rand = random::octets()?;
        let message = self
            .unsigned(id, &rand, encapsulated)
            .signed_by(|octets| self.own.signing.sign(octets))?;
        let key = Key {
            secret: Secret::new(&**ssv),
            purpose,
            id,
            csb_id: id.get(),
            rand: rand.to_vec(),
            sender: self.keychain.identity().to_owned(),
            sender_kms: self.own.kms.kms_uri().to_owned(),
            receiver: self.to.to_owned(),
            parameters: None,
            is_retransmission: false,
        };
        Ok((key, message))
    }
}
