//! The commands that turn one message into another. Each returns all of its output or none.

use std::path::Path;

use mcptt_codec::survey::survey;
use mcptt_codec::{
    Error, KeyId, Message, PeerKeys, Policy, Profile, Protection, Received, Release, Xpk,
};

use crate::args::{self, Decode, Input, Receiving, Sending};
use crate::failure::Failure;
use crate::json::Saved;
use crate::key_file::KeyFile;
use crate::{input, json_input, output};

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
}

impl Sending {
    fn profile(&self) -> Result<Profile, Failure> {
        let profile = passing_through(&self.pass_through)?.with_release(match self.release {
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

    fn with_protection(
        &self,
        keys: Option<&Path>,
        send: impl FnOnce(&Protection<'_>) -> Output,
    ) -> Output {
        let profile = self.profile()?;
        let Some(keys) = keys.map(KeyFile::read).transpose()? else {
            return send(&Protection::keyless(
                &profile.without_encryption().without_signatures(),
            ));
        };
        let key = keys.choose(self.key_id, self.identity.as_deref())?;
        send(&Protection::new(key, &profile)).inspect(|sent| remark_on_gaps(sent, key))
    }
}

fn passing_through(media_types: &[String]) -> Result<Profile, Failure> {
    let profile = media_types
        .iter()
        .try_fold(Profile::default(), |profile, media_type| {
            profile.pass_through(media_type)
        });
    profile.map_err(|error| Failure::Usage(error.to_string()))
}

/// Says what a user who has asked for protection may not expect to have gone without.
fn remark_on_gaps(sent: &[u8], key: &Xpk) {
    let Ok((_, survey)) = Message::parse(sent).map(|message| survey(&message, key)) else {
        return;
    };
    for part in survey.parts.iter().filter(|part| part.lacks_model) {
        let number = part
            .number
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(".");
        let place = if number.is_empty() {
            "the body".to_owned()
        } else {
            format!("part {number}")
        };
        output::remark(
            "note",
            &format!(
                "{place} is {}, which has no model: nothing in it is encrypted",
                part.media_type
            ),
        );
    }
    if survey.key_ids.is_empty() {
        output::remark(
            "note",
            "nothing was protected: the message has nothing to encrypt or sign",
        );
    }
}

fn receive<T>(
    keys: &KeyFile,
    message: &Message<'_>,
    step: impl Fn(&PeerKeys) -> Result<Received<T>, Error>,
) -> Result<T, Failure> {
    let received = keys.with_sender(message, step).1?;
    for deviation in received.deviations() {
        output::remark("deviation", &deviation.to_string());
    }
    Ok(received.into_inner())
}

pub fn protect(keys: &Path, sending: &Sending, input: &Input) -> Output {
    sending.with_protection(Some(keys), |protection| {
        Ok(Message::parse(&input.message()?)?.protect(protection)?)
    })
}

pub fn open(keys: &Path, receiving: &Receiving, input: &Input) -> Output {
    let (keys, bytes) = (KeyFile::read(keys)?, input.message()?);
    let message = Message::parse(&bytes)?;
    receive(&keys, &message, |peer| {
        message.open(peer, &receiving.policy())
    })
}

pub fn reprotect(
    keys: &Path,
    to: KeyId,
    to_identity: Option<&str>,
    pass_through: &[String],
    receiving: &Receiving,
    input: &Input,
) -> Output {
    let (keys, profile) = (KeyFile::read(keys)?, passing_through(pass_through)?);
    let (protection, bytes) = (
        Protection::new(keys.choose(Some(to), to_identity)?, &profile),
        input.message()?,
    );
    let message = Message::parse(&bytes)?;
    receive(&keys, &message, |peer| {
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
    let policy = if keys.is_some() {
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
    let (keys, bytes) = (
        keys.as_deref()
            .map(KeyFile::read)
            .transpose()?
            .unwrap_or_default(),
        input.message()?,
    );
    let message = Message::parse(&bytes)?;
    let body = receive(&keys, &message, |peer| message.decode(peer, &policy))?;
    Saved::new(&message, body).print(bytes.len())
}

pub fn encode(keys: Option<&Path>, sending: &Sending, input: &Input) -> Output {
    sending.with_protection(keys, |protection| {
        json_input::parse::<Saved>(&input::bytes(input.path.as_deref())?)?.encode(protection)
    })
}
