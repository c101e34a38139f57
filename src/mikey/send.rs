//! Makes a key and the message that carries it.

use std::time::SystemTime;

use super::certificate::Certificate;
use super::key::{Key, Prf, RANDOM_BITS, id_for};
use super::key_set::KeySet;
use super::keychain::{Keychain, invalid};
use super::message::{IMessage, Unsigned};
use super::parameters::KeyParameters;
use super::purpose::Purpose;
use super::recipient::Recipient;
use super::sakke::{Encapsulated, Sealed, Ssv};
use super::time::Seconds;
use super::{payload, random};
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;
use crate::protect::KeyId;

/// The way from a key set to one recipient, at one time.
pub(super) struct Route<'a> {
    keychain: &'a Keychain,
    pub(super) own: &'a KeySet,
    time: Seconds,
    to: Recipient<'a>,
    to_kms: &'a Certificate,
    identity: Vec<u8>,
}

impl Keychain {
    /// Makes a random key for one recipient, and the signed message that carries it there.
    ///
    /// # Errors
    /// If there is no key set for the period of `now` or no certificate of the recipient's KMS, or the recipient's
    /// parameters cannot be written.
    pub fn send<'a>(
        &self,
        purpose: Purpose,
        recipient: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<(Key, IMessage)> {
        let route = self.route(recipient.into(), now.into())?;
        // About one key in 153 would be lost on a receiver that drops leading zeros.
        let (ssv, sealed) = random::until(|octets| {
            let ssv = Ssv::new(*octets);
            let sealed = route.seal(&ssv);
            (!sealed.as_ref().is_ok_and(|sealed| sealed.is_ambiguous)).then_some((ssv, sealed))
        })?;
        route.send_new(purpose, random_id(purpose)?, &ssv, &sealed?.data)
    }

    /// As [`Self::send`], with a key that the caller has made, as for a test with known values.
    ///
    /// Its 16 octets must be random: whoever can guess them can check the guess against the message. See also
    /// [`Self::suits_every_receiver`].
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
        let ssv = ssv_of(secret)?;
        let route = self.route(recipient.into(), now.into())?;
        Ok(route
            .send_new(purpose, id, &ssv, &route.seal(&ssv)?.data)?
            .1)
    }

    /// Whether `recipient` can open this key in the key period of `now` even if it drops the leading zeros of a pairing
    /// value, against RFC 6508. About one key in 153 fails there; [`Self::send`] draws none of those.
    ///
    /// # Errors
    /// As for [`Self::send_given`].
    pub fn suits_every_receiver<'a>(
        &self,
        secret: &[u8],
        recipient: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<bool> {
        let route = self.route(recipient.into(), now.into())?;
        Ok(!route.seal(&ssv_of(secret)?)?.is_ambiguous)
    }

    /// Makes a random GMK, MKFC, MuSiK or MSCCK, to [share](Self::share) with many. Its activation is `now` unless the
    /// parameters give one: members talk under the last key to be activated (5.7.1).
    ///
    /// # Errors
    /// If `purpose` is that of a key between two, there is no key set for the period of `now`, or the parameters
    /// cannot be written.
    pub fn generate(
        &self,
        purpose: Purpose,
        parameters: &KeyParameters,
        now: SystemTime,
    ) -> Result<Key> {
        if matches!(
            purpose,
            Purpose::CskUpload | Purpose::CskDownload | Purpose::Pck
        ) {
            return Err(invalid("a CSK or a PCK is for one recipient: use `send`"));
        }
        let ssv = random::octets()?;
        let parameters = &parameters
            .clone()
            .with_activation(parameters.activation.unwrap_or(now));
        self.new_key(
            purpose,
            random_id(purpose)?,
            &ssv,
            Some(parameters),
            now.into(),
        )
    }

    /// The message that carries a key, with its parameters and its RAND, to one more recipient. That of a
    /// [revoked](Key::revoked) key revokes it.
    ///
    /// # Errors
    /// As for [`Self::send`], and if the recipient has parameters of its own.
    pub fn share<'a>(
        &self,
        key: &Key,
        recipient: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<IMessage> {
        let route = self.route(recipient.into(), now.into())?;
        if route.to.parameters.is_some() {
            return Err(invalid(
                "a key that is shared has the parameters that it was made with",
            ));
        }
        route.message(key, &route.seal(&ssv_of(key.expose())?)?.data)
    }

    fn new_key(
        &self,
        purpose: Purpose,
        id: KeyId,
        ssv: &Ssv,
        parameters: Option<&KeyParameters>,
        time: Seconds,
    ) -> Result<Key> {
        if id.get() >> 28 != purpose.tag() {
            let tag = purpose.tag();
            return Err(invalid(format!(
                "the ID of a key for {purpose:?} starts with {tag}, and {id} does not"
            )));
        }
        let parameters = parameters
            .cloned()
            .or(purpose.is_in_gktp().then(KeyParameters::default));
        // Both ends then have the same whole seconds.
        let written = parameters.map(|it| it.write(purpose)).transpose()?;
        Ok(Key {
            secret: Secret::new(&**ssv),
            purpose,
            id,
            csb_id: id.get(),
            rand: random::octets::<16>()?.to_vec(),
            prf: Prf::HmacSha256,
            time,
            sender: self.identity().to_owned(),
            sender_kms: self.current(time)?.kms.kms_uri().to_owned(),
            receiver: String::new(),
            parameters: written.and_then(|clear| KeyParameters::read(&clear, purpose)),
            parameter_octets: None,
            is_retransmission: false,
        })
    }

    fn current(&self, time: Seconds) -> Result<&KeySet> {
        let newest = self.key_sets.iter().rfind(|own| own.is_current(time));
        newest.ok_or_else(|| no_key_set_for(time, &Vec::from_iter(&self.key_sets)))
    }

    pub(super) fn route<'a>(&'a self, to: Recipient<'a>, time: Seconds) -> Result<Route<'a>> {
        let own = self.current(time)?;
        let to_kms = match to.kms_uri {
            Some(named) => Some(named),
            None => self.trust.kms_of(to.uri, time)?,
        };
        let to_kms = match to_kms {
            Some(other) if other != own.kms.kms_uri() => self.certificates_of(other, time)?[0],
            _ => &own.kms,
        };
        let uid = to_kms
            .naming
            .uid(to.uri, to_kms.naming.period_number(time))?;
        Ok(Route {
            keychain: self,
            own,
            time,
            to,
            to_kms,
            identity: to_kms.form.of(&uid),
        })
    }
}

fn random_id(purpose: Purpose) -> Result<KeyId> {
    let random = u32::from_be_bytes(*random::octets()?) & RANDOM_BITS;
    Ok(KeyId::new(purpose.tag() << 28 | random))
}

fn ssv_of(secret: &[u8]) -> Result<Ssv> {
    let ssv = secret.try_into().map(Ssv::new);
    ssv.map_err(|_| invalid("a transported key has 16 octets"))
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
        sealed.ok_or_else(|| invalid("the KMS can have no key for this recipient"))
    }

    pub(super) fn unsigned<'a>(
        &'a self,
        csb_id: u32,
        rand: &'a [u8],
        encapsulated: &'a Encapsulated,
    ) -> Unsigned<'a> {
        let uris = [
            self.keychain.identity(),
            self.to.uri,
            self.own.kms.kms_uri(),
            self.to_kms.kms_uri(),
        ];
        Unsigned {
            csb_id,
            ntp_seconds: self.time.ntp(),
            prf: Prf::HmacSha256,
            rand,
            uris,
            encapsulated,
            key_parameters: None,
        }
    }

    fn message(&self, key: &Key, encapsulated: &Encapsulated) -> Result<IMessage> {
        let csb_id = id_for(self.to.uri, key.purpose, key.id.get(), key.expose())?;
        let seal = |it: &KeyParameters| {
            payload::seal(&it.write(key.purpose)?, key.expose(), csb_id, self.time)
        };
        let parameters = key.parameters.as_ref().map(seal).transpose()?;
        let unsigned = Unsigned {
            prf: key.prf,
            key_parameters: parameters.as_deref(),
            ..self.unsigned(csb_id, &key.rand, encapsulated)
        };
        unsigned.signed_by(|octets| self.own.signing.sign(octets))
    }

    /// The key as its recipient will have it, and its message.
    fn send_new(
        &self,
        purpose: Purpose,
        id: KeyId,
        ssv: &Ssv,
        encapsulated: &Encapsulated,
    ) -> Result<(Key, IMessage)> {
        let mut key = self
            .keychain
            .new_key(purpose, id, ssv, self.to.parameters, self.time)?;
        let message = self.message(&key, encapsulated)?;
        key.receiver = self.to.uri.to_owned();
        key.csb_id = message.csb_id;
        key.parameter_octets = message.key_parameters().map(<[u8]>::to_vec);
        Ok((key, message))
    }
}
