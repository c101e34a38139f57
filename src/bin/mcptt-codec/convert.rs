//! The commands that turn one message into another. Each returns all of its output or none.

use std::path::Path;
use std::time::SystemTime;

use mcptt_codec::mikey::{KeyParameters, Purpose, Recipient};
use mcptt_codec::{
    Error, KeyId, Limits, Message, Part, PeerKeys, Policy, Profile, Protection, Received, Release,
};

use crate::args::{self, Decode, Input, Keygen, NextHop, Receiving, Sending};
use crate::failure::Failure;
use crate::json::Saved;
use crate::key_file::{self, Entry, KeyFile};
use crate::keys::Keys;
use crate::transport::{self, Delivery, Receivers};
use crate::{gaps, input, json_input, output};

const SOME_CANNOT_OPEN: &str = "a receiver that drops leading zeros, as Streamwide's library does, cannot open this key \
    in this key period; `keygen --upload-to` draws one that all can";

type Output = Result<Vec<u8>, Failure>;

impl Input {
    fn message(&self) -> Output {
        input::bytes(self.path.as_deref()).map(input::message)
    }
}

impl Receiving {
    fn policy(&self) -> Policy {
        let policy = if self.allow_clear {
            Policy::default().allow_clear()
        } else {
            Policy::default()
        };
        let policy = if self.allow_unsigned {
            policy.allow_unsigned()
        } else {
            policy
        };
        self.allow_unsigned_type
            .iter()
            .fold(policy, Policy::allow_unsigned_type)
    }

    /// Takes any key that the message brings, then runs `step` with its sender's keys.
    fn receive<T>(
        &self,
        file: KeyFile,
        message: &Message<'_>,
        step: impl Fn(&PeerKeys) -> Result<Received<T>, Error>,
    ) -> Result<T, Failure> {
        let delivery = Receivers::load(&self.transport, &file)?
            .delivery(message)
            .map_err(Failure::Refused)?;
        let mut keys = Keys::new(file.entries);
        let (uploader, brought) = match delivery {
            Delivery::None | Delivery::ForOthers { is_a_csk: false } => (None, None),
            Delivery::ForOthers { .. } => {
                return Err(Failure::Refused(transport::NOT_FOR_US.into()));
            }
            Delivery::Other(key) => (None, Some(format!("{} {key}", key.purpose))),
            Delivery::Csk(entry, csk) => {
                keys.insert(entry);
                (Some(csk.user.clone()), Some(format!("CSK {csk}")))
            }
        };
        let received = keys.with_sender(message, uploader.as_deref(), step).1?;
        if let Some(key) = brought {
            output::remark("note", &key);
        }
        for deviation in received.deviations() {
            output::remark("deviation", &deviation.to_string());
        }
        Ok(received.into_inner())
    }
}

impl NextHop {
    fn profile(&self) -> Result<Profile, Failure> {
        let mut profile = Profile::default();
        for path in &self.also_encrypt {
            profile = profile
                .also_encrypt(path.trim())
                .map_err(Failure::of_call)?;
        }
        for path in &self.exempt {
            profile = profile.exempt(path.trim()).map_err(Failure::of_call)?;
        }
        for media_type in &self.pass_through {
            profile = profile.pass_through(media_type).map_err(Failure::of_call)?;
        }
        for path in profile.unknown_paths() {
            let text =
                format!("`{path}` is in no known document, so it can match only an extension");
            output::remark("note", &text);
        }
        Ok(if self.mc1_encrypted_host {
            profile.mc1_encrypted_host()
        } else {
            profile
        })
    }
}

impl Sending {
    fn profile(&self) -> Result<Profile, Failure> {
        let profile = self.next_hop.profile()?.with_release(match self.release {
            args::Release::V17_15 => Release::V17_15,
            args::Release::V18_8 => Release::V18_8,
            args::Release::V18_13 => Release::V18_13,
            args::Release::V20_0 => Release::V20_0,
        });
        let profile = if self.whole_lists {
            profile.whole_lists()
        } else {
            profile
        };
        let profile = if self.no_encrypt {
            profile.without_encryption()
        } else {
            profile
        };
        Ok(if self.no_sign {
            profile.without_signatures()
        } else {
            profile
        })
    }

    /// `send` also gets the MIKEY part, if one is asked for.
    fn with_protection(
        &self,
        keys: Option<&Path>,
        send: impl FnOnce(&Protection<'_>, Option<Part>) -> Output,
    ) -> Output {
        let profile = self.profile()?;
        if keys.is_none() {
            let profile = profile.without_encryption().without_signatures();
            return send(&Protection::keyless(&profile), None);
        }
        let file = KeyFile::read(keys)?;
        let entry = file.choose(self.key_id, self.identity.as_deref())?;
        let upload = self
            .upload_to
            .as_deref()
            .map(|server| self.upload(entry, server, &file))
            .transpose()?;
        send(&Protection::new(&entry.key, &profile), upload)
            .inspect(|sent| gaps::in_sent(sent, !self.no_encrypt))
    }

    fn upload(&self, entry: &Entry, server: &str, file: &KeyFile) -> Result<Part, Failure> {
        if entry.identity != entry.receive_identity {
            return Err(Failure::Usage(
                "a key with a receive-identity is no CSK, and cannot be uploaded".into(),
            ));
        }
        let keychain =
            transport::keychain(&entry.identity, &transport::responses(&self.kms, file)?)?;
        let parameters = self
            .expires
            .map(|end| KeyParameters::default().with_expiry(end));
        let recipient = recipient(server, self.upload_kms.as_deref());
        let recipient = parameters
            .iter()
            .fold(recipient, Recipient::with_parameters);
        let time = self.at.unwrap_or_else(SystemTime::now);
        if self.expires.is_some_and(|end| end <= time) {
            return Err(Failure::Usage(
                "--expires is not after the time of the upload".into(),
            ));
        }
        let key = (entry.key.id(), &entry.secret[..]);
        let message = keychain.send_given(Purpose::CskUpload, key, recipient, time);
        let message = message.map_err(Failure::of_call)?;
        if keychain.suits_every_receiver(&entry.secret, recipient, time) == Ok(false) {
            output::remark("note", SOME_CANNOT_OPEN);
        }
        Ok(message.to_part())
    }
}

fn recipient<'a>(server: &'a str, kms_uri: Option<&'a str>) -> Recipient<'a> {
    match kms_uri {
        Some(kms_uri) => Recipient::served_by(server.trim(), kms_uri.trim()),
        None => server.trim().into(),
    }
}

/// A `[[key]]` table. With `--upload-to`, its key is one that every receiver can open.
pub fn keygen(options: &Keygen) -> Result<String, Failure> {
    let Some(server) = &options.upload_to else {
        let purpose = if options.spk {
            key_file::Purpose::Spk
        } else {
            key_file::Purpose::Csk
        };
        return key_file::generate(&options.identity, purpose);
    };
    let responses = transport::responses(&options.kms, &KeyFile::read(options.keys.as_deref())?)?;
    let keychain = transport::keychain(options.identity.trim(), &responses)?;
    let recipient = recipient(server, options.upload_kms.as_deref());
    let sent = keychain.send(
        Purpose::CskUpload,
        recipient,
        options.at.unwrap_or_else(SystemTime::now),
    );
    let (key, _) = sent.map_err(Failure::of_call)?;
    Ok(key_file::table(key.id(), key.expose(), &options.identity))
}

fn remark_on_replacing() {
    output::remark(
        "note",
        "the new MIKEY part replaces the one that the message had",
    );
}

pub fn protect(keys: &Path, sending: &Sending, input: &Input) -> Output {
    sending.with_protection(Some(keys), |protection, upload| {
        let bytes = input.message()?;
        let message = Message::parse(&bytes)?;
        let sent = match upload {
            Some(upload) => protect_with(&message, &upload, protection)?,
            None => message.protect(protection)?,
        };
        gaps::unreadable(&message, bytes.len());
        Ok(sent)
    })
}

fn protect_with(message: &Message<'_>, upload: &Part, protection: &Protection<'_>) -> Output {
    let sent = message.protect_with(upload, protection)?;
    let count = |message: &Message<'_>| {
        Ok::<_, Error>(message.unverified(&Limits::default())?.mikey()?.len())
    };
    if count(&Message::parse(&sent)?).ok() <= count(message).ok() {
        remark_on_replacing();
    }
    Ok(sent)
}

pub fn open(keys: Option<&Path>, receiving: &Receiving, input: &Input) -> Output {
    let (keys, bytes) = (KeyFile::read(keys)?, input.message()?);
    let message = Message::parse(&bytes)?;
    receiving.receive(keys, &message, |peer| {
        message.open(peer, &receiving.policy())
    })
}

pub fn reprotect(
    keys: &Path,
    to: KeyId,
    to_identity: Option<&str>,
    next_hop: &NextHop,
    receiving: &Receiving,
    input: &Input,
) -> Output {
    let keys = KeyFile::read(Some(keys))?;
    let profile = next_hop.profile()?;
    let next_key = keys.choose(Some(to), to_identity)?.key.clone();
    let (protection, bytes) = (Protection::new(&next_key, &profile), input.message()?);
    let message = Message::parse(&bytes)?;
    receiving.receive(keys, &message, |peer| {
        message.reprotect(peer, &receiving.policy(), &protection)
    })
}

pub fn decode(
    Decode {
        keys,
        receiving,
        strict,
        keep_unreadable,
        input,
    }: &Decode,
) -> Result<(), Failure> {
    let policy = if keys.is_some() || !receiving.transport.kms.is_empty() {
        receiving.policy()
    } else {
        Policy::default().allow_clear().allow_unsigned()
    };
    let policy = if *strict { policy.strict() } else { policy };
    let policy = if *keep_unreadable {
        policy.keep_unreadable_parts()
    } else {
        policy
    };
    let (keys, bytes) = (KeyFile::read(keys.as_deref())?, input.message()?);
    let message = Message::parse(&bytes)?;
    let body = receiving.receive(keys, &message, |peer| message.decode(peer, &policy))?;
    Saved::new(&message, body).print(bytes.len())
}

pub fn encode(keys: Option<&Path>, sending: &Sending, input: &Input) -> Output {
    sending.with_protection(keys, |protection, upload| {
        let mut saved: Saved = json_input::parse(&input::bytes(input.path.as_deref())?)?;
        if upload.is_some_and(|upload| saved.replace(upload)) {
            remark_on_replacing();
        }
        saved.encode(protection)
    })
}
