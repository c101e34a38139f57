//! All that `inspect` has to say about one message.

use mcptt_codec::procedure::{Priority, Procedure};
use mcptt_codec::sip::Fields;
use mcptt_codec::survey::{Signed, Survey, SurveyedPart, headers, survey};
use mcptt_codec::{Body, Error, ErrorKind, Message, Policy, Received};
use serde::Serialize;

use super::latest::Latest;
use super::senders::{Hint, Senders};
use super::tokens::is_token;
use super::{guess, inflate, procedure};
use crate::capture::Found;
use crate::keys::Keys;
use crate::output::part_number;
use crate::transport::{Csk, Delivery, NOT_FOR_US, OtherKey, Receivers};

/// The top four bits of an SPK's ID (TS 33.180 annex G).
const SPK: u32 = 3;

const NO_KEYS: &str = "no keys";

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    #[default]
    Ok,
    /// Nothing is wrong with it, but some of its protection could not be checked.
    Unchecked,
    Failed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tokens {
    Masked,
    Shown,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Report {
    pub number: usize,
    pub time: Option<String>,
    pub from: Option<String>,
    pub to: Option<String>,
    pub transport: Option<&'static str>,
    /// Outermost first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tunnels: Vec<String>,
    /// Of the request, or of the request that a response answers.
    pub method: Option<String>,
    /// The status code of a response.
    pub response: Option<u16>,
    pub call_id: Option<String>,
    pub warning: Option<String>,
    pub status: Status,
    /// Why not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub not_checked: Option<String>,
    pub procedure: Option<String>,
    /// The CSK that the message has brought.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub csk: Option<Csk>,
    /// Any other key that it has brought.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other_key: Option<OtherKey>,
    pub key_ids: Vec<String>,
    pub parts: Vec<Part>,
    pub deviations: Vec<String>,
    pub error: Option<String>,
    pub likely_cause: Option<String>,
    /// What a log has done to the message.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<&'static str>,
    /// How many items of a huge message are left out.
    #[serde(skip_serializing_if = "is_zero")]
    pub unlisted: usize,
    #[serde(skip)]
    pub has_clear_items: bool,
    /// The headers that tell one kind of request from another.
    #[serde(skip)]
    pub(super) telling: Fields,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Part {
    /// Such as `2.1`; empty for a body that is no multipart.
    pub number: String,
    pub media_type: String,
    /// `None` for a part that needs none and has none.
    pub signature: Option<&'static str>,
    pub decrypted: Vec<Value>,
    pub in_clear: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub exposed: Vec<Value>,
    pub encrypted: Vec<String>,
}

#[derive(Serialize)]
pub struct Value {
    pub path: String,
    pub value: String,
}

/// What lasts from one message to the next.
pub struct Inspector {
    pub keys: Keys,
    /// Whether it has given any of the `keys`.
    pub has_key_file: bool,
    pub receivers: Receivers,
    pub tokens: Tokens,
    pub senders: Senders,
    pub latest: Latest,
}

impl Inspector {
    /// Inflates the message in `found`, if it is compressed.
    pub fn report(&mut self, number: usize, found: &mut Found) -> Report {
        let mut report = Report {
            number,
            time: found.time.and_then(|time| self.latest.utc(time)),
            from: found.ends.map(|ends| self.latest.address(ends.from)),
            to: found.ends.map(|ends| self.latest.address(ends.to)),
            transport: found.ends.map(|ends| ends.transport),
            tunnels: found.tunnels.iter().map(ToString::to_string).collect(),
            ..Report::default()
        };
        let outcome = match &mut found.message {
            Ok(bytes) => self.read(bytes, &mut report),
            Err(cause) => Err(cause.clone()),
        };
        if let Err(error) = outcome {
            report.status = Status::Failed;
            report.not_checked = None;
            report.error = Some(error);
        }
        report.weigh_condition(found);
        report
    }

    /// The message of `report` in clear, or as it is if it does not open.
    pub fn opened(&self, report: &Report, bytes: Vec<u8>) -> Vec<u8> {
        let uploader = report.csk.as_ref().map(|csk| csk.user.as_str());
        let policy = Policy::default().allow_clear().allow_unsigned();
        let opened = Message::parse(&bytes).and_then(|message| {
            self.keys
                .with_sender(&message, uploader, |peer| message.open(peer, &policy))
                .1
        });
        opened.map_or(bytes, |opened| opened.into_inner())
    }

    fn read(&mut self, bytes: &mut Vec<u8>, report: &mut Report) -> Result<(), String> {
        let message = Message::parse(bytes).map_err(|error| error.to_string())?;
        let is_encoded = report.headers(&message);
        let inflated = is_encoded.then(|| inflate::inflated(&message, bytes));
        let Some(inflated) = inflated.transpose()?.flatten() else {
            return self.check(&message, Hint::of(bytes), report);
        };
        *bytes = inflated;
        let message = Message::parse(bytes).map_err(|error| error.to_string())?;
        self.check(&message, Hint::of(bytes), report)
    }

    /// Learns the key that the message brings, if any, before it looks at the body.
    fn check(
        &mut self,
        message: &Message<'_>,
        hint: Option<Hint>,
        report: &mut Report,
    ) -> Result<(), String> {
        let (entry, csk) = match self.receivers.delivery(message)? {
            Delivery::Csk(entry, csk) => (entry, csk),
            Delivery::Other(key) => {
                report.other_key = Some(key);
                return report.body(message, hint, self);
            }
            Delivery::None => return report.body(message, hint, self),
            Delivery::ForOthers { .. } => {
                report
                    .body(message, hint, self)
                    .map_err(|error| format!("{NOT_FOR_US}; {error}"))?;
                report.status = Status::Unchecked;
                report.not_checked = Some(NO_KEYS.into());
                report.likely_cause = Some(NOT_FOR_US.into());
                return Ok(());
            }
        };
        report.csk = Some(csk);
        self.keys.insert(entry);
        // The new key may have replaced one that is remembered.
        self.senders.forget();
        report.body(message, hint, self)
    }

    /// Surveys the message with the keys of the peer that has sent it.
    fn survey(
        &mut self,
        message: &Message<'_>,
        hint: Option<Hint>,
        uploader: Option<&str>,
    ) -> (Result<Received<Body>, Error>, Survey) {
        if let Some(peer) = hint.and_then(|hint| self.senders.likely(hint))
            && let opened @ (Ok(_), _) = survey(message, peer)
        {
            return opened;
        }
        let mut surveys = Vec::new();
        let (tried, outcome) = self.keys.with_sender(message, uploader, |peer| {
            let (outcome, survey) = survey(message, peer);
            if let (Ok(_), Some(hint)) = (&outcome, hint) {
                self.senders.remember(hint, peer);
            }
            surveys.push(survey);
            outcome
        });
        (outcome, surveys.swap_remove(tried))
    }
}

impl Report {
    /// Says whether there is a `Content-Encoding`.
    fn headers(&mut self, message: &Message<'_>) -> bool {
        let names = [
            "Call-ID",
            "CSeq",
            "Warning",
            "Content-Encoding",
            "To",
            "Contact",
            "Event",
        ];
        let [call_id, sequence, warning, encoding, telling @ ..] = headers(message, names);
        let word =
            |text: Option<&str>, index| Some(text?.split_whitespace().nth(index)?.to_owned());
        let line = message.start_line();
        self.response = word(line.as_deref().filter(|line| line.starts_with("SIP/")), 1)
            .and_then(|code| code.parse().ok());
        self.method = if self.response.is_some() {
            word(sequence.as_deref(), 1)
        } else {
            word(line.as_deref(), 0)
        };
        self.call_id = call_id.map(Into::into);
        self.warning = warning.map(Into::into);
        let named = names[names.len() - telling.len()..].iter().zip(telling);
        self.telling = named
            .filter_map(|(name, value)| Some((name, value?)))
            .collect();
        encoding.is_some()
    }

    /// What is unsigned or in clear is shown as that, and is no failure: the peers may be configured so.
    fn body(
        &mut self,
        message: &Message<'_>,
        hint: Option<Hint>,
        inspector: &mut Inspector,
    ) -> Result<(), String> {
        let uploader = self.csk.as_ref().map(|csk| csk.user.as_str());
        let (outcome, survey) = inspector.survey(message, hint, uploader);
        let (keys, tokens) = (&inspector.keys, inspector.tokens);
        let has_keys = inspector.has_key_file || !inspector.receivers.is_empty();
        let is_under_spk =
            !survey.key_ids.is_empty() && survey.key_ids.iter().all(|id| id.get() >> 28 == SPK);
        (self.has_clear_items, self.unlisted) = (survey.has_clear_items, survey.unlisted);
        self.key_ids = survey.key_ids.iter().map(ToString::to_string).collect();
        self.parts = survey
            .parts
            .into_iter()
            .map(|part| Part::new(part, tokens))
            .collect();
        self.procedure = survey
            .session_type
            .map(|session_type| format!("session-type {session_type}"));
        match outcome {
            Ok(received) => {
                if let Some(unopened) = &survey.unopened {
                    self.weigh_unopened(unopened)?;
                }
                if survey.mikey_parts > usize::from(self.csk.is_some() || self.other_key.is_some())
                {
                    self.not_checked("its MIKEY message needs the receiver's key set (--kms)");
                }
                self.weigh_empty_body(message);
                self.deviations = received
                    .deviations()
                    .iter()
                    .map(ToString::to_string)
                    .collect();
                let method = self.method.as_deref().filter(|_| self.response.is_none());
                match method
                    .and_then(|method| procedure::of(method, &self.telling, message, &received))
                {
                    None
                    | Some(Ok(Procedure::Other {
                        priority: Priority::Normal,
                        ..
                    })) => {}
                    Some(Ok(procedure)) => self.procedure = Some(procedure.to_string()),
                    Some(Err(broken_rule)) => self.deviations.push(broken_rule.to_string()),
                }
            }
            Err(error) if error.kind() == ErrorKind::UnknownKey && !has_keys => {
                self.not_checked(NO_KEYS);
            }
            Err(error)
                if error.kind() == ErrorKind::UnknownKey
                    && is_under_spk
                    && !inspector.has_key_file =>
            {
                self.not_checked("it is under an SPK, which only a key file can give (--keys)");
            }
            Err(error) => {
                self.likely_cause = survey
                    .evidence
                    .and_then(|evidence| guess::explain(&evidence, keys));
                return Err(error.to_string());
            }
        }
        Ok(())
    }
}

impl Part {
    fn new(part: SurveyedPart, tokens: Tokens) -> Self {
        let value = |(path, value): (String, String)| {
            let is_masked = tokens == Tokens::Masked && is_token(&path);
            Value {
                path,
                value: if is_masked {
                    "(masked)".to_owned()
                } else {
                    value
                },
            }
        };
        Self {
            number: part_number(&part.number),
            media_type: part.media_type,
            signature: match part.signature {
                Signed::NotNeeded => None,
                Signed::Unsigned => Some("unsigned"),
                Signed::Verified => Some("verified"),
                Signed::Unchecked => Some("unchecked"),
                Signed::Failed => Some("failed"),
            },
            decrypted: part.decrypted.into_iter().map(value).collect(),
            in_clear: part.in_clear.into_iter().map(value).collect(),
            exposed: part.exposed.into_iter().map(value).collect(),
            encrypted: part.encrypted,
        }
    }
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}
