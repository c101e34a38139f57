//! All that `inspect` has to say about one message.

use std::time::Duration;

use mcptt_codec::model::DateTime;
use mcptt_codec::procedure::{Priority, Procedure};
use mcptt_codec::survey::{Signed, Survey, SurveyedPart, survey};
use mcptt_codec::{Body, Error, ErrorKind, Message, Policy, Received};
use serde::Serialize;

use super::senders::{Hint, Senders};
use super::{guess, inflate, mask, procedure};
use crate::capture::{Found, LineEnds};
use crate::keys::Keys;
use crate::output::part_number;
use crate::transport::{Csk, Delivery, NOT_FOR_US, OtherKey, Receivers};

const CRS_RESTORED: &str =
    "the log has lost the CRs; they were put back, as the Content-Length confirms";
const CRS_LOST: &str = "the text has no CRs, and its Content-Length does not show where they were; \
    a signature that covered them cannot verify";

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    #[default]
    Ok,
    /// It is protected, and no keys were given.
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
    pub receivers: Receivers,
    pub tokens: Tokens,
    pub senders: Senders,
}

impl Inspector {
    /// Inflates the message in `found`, if it is compressed.
    pub fn report(&mut self, number: usize, found: &mut Found) -> Report {
        let mut report = Report {
            number,
            time: found.time.and_then(utc),
            from: found.ends.map(|ends| ends.from.to_string()),
            to: found.ends.map(|ends| ends.to.to_string()),
            transport: found.ends.map(|ends| ends.transport),
            tunnels: found.tunnels.iter().map(ToString::to_string).collect(),
            ..Report::default()
        };
        let outcome = match &mut found.message {
            Ok(bytes) => self.read(bytes, &mut report),
            Err(cause) => Err(cause.clone()),
        };
        if let Err(error) = outcome {
            (report.status, report.error) = (Status::Failed, Some(error));
        }
        let has_failed_signature = report
            .parts
            .iter()
            .any(|part| part.signature == Some("failed"));
        report.note = match found.line_ends {
            LineEnds::Restored => Some(CRS_RESTORED),
            LineEnds::Doubtful if has_failed_signature => Some(CRS_LOST),
            _ => None,
        };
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
        report.headers(&message);
        let Some(inflated) = inflate::inflated(&message, bytes)? else {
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
    fn headers(&mut self, message: &Message<'_>) {
        let word =
            |text: Option<&str>, index| Some(text?.split_whitespace().nth(index)?.to_owned());
        let line = message.start_line();
        self.response = word(line.as_deref().filter(|line| line.starts_with("SIP/")), 1)
            .and_then(|code| code.parse().ok());
        self.method = if self.response.is_some() {
            word(message.header("CSeq").as_deref(), 1)
        } else {
            word(line.as_deref(), 0)
        };
        self.call_id = message.header("Call-ID").map(Into::into);
        self.warning = message.header("Warning").map(Into::into);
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
        let has_keys = keys.entries().next().is_some() || !inspector.receivers.is_empty();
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
                self.deviations = received
                    .deviations()
                    .iter()
                    .map(ToString::to_string)
                    .collect();
                let method = self.method.as_deref().filter(|_| self.response.is_none());
                match method.and_then(|method| procedure::of(method, message, &received)) {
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
                self.status = Status::Unchecked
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
            let is_masked = tokens == Tokens::Masked && mask::is_token(&path);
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

/// RFC 3339.
fn utc(time: Duration) -> Option<String> {
    let whole = DateTime::from_unix_seconds(time.as_secs()).ok()?;
    Some(
        whole
            .as_str()
            .replace('Z', &format!(".{:06}Z", time.subsec_micros())),
    )
}
