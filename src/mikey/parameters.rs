//! The key parameters of TS 33.180 E.6, in clear.

use std::time::SystemTime;

use super::cursor::{Cursor, push_with_length};
use super::purpose::Purpose;
use super::time::{Seconds, system_time};
use crate::error::{Error, ErrorKind, Result};

/// The bits of the status (E.6.9).
const NOT_REVOKED: u32 = 1;
const SHARED_WITH_GATEWAY: u32 = 2;

/// The identifier of a group's ID (TS 24.282 15.2.14).
const GROUP_ID: u8 = 0x7B;

/// What the sender of a key says about its use. The default is a key that is in force at once, and for ever.
///
/// ```
/// use std::time::{Duration, SystemTime};
/// use mcptt_codec::mikey::KeyParameters;
///
/// let tomorrow = SystemTime::now() + Duration::from_secs(86_400);
/// let parameters = KeyParameters::default().with_expiry(tomorrow).with_groups(["sip:fire-north@mcptt.example"]);
/// assert!(!parameters.is_revoked());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyParameters {
    /// Bit 0 is set unless the key is revoked, and bit 1 if a security gateway shares it.
    pub status: u32,
    /// When its use starts; `None` for at once.
    pub activation: Option<SystemTime>,
    /// When its use ends; `None` for never.
    pub expiry: Option<SystemTime>,
    /// A name for people.
    pub text: String,
    /// The groups that a GMK, an MKFC or a MuSiK is for: at most 255.
    pub groups: Vec<String>,
}

impl Default for KeyParameters {
    fn default() -> Self {
        Self {
            status: NOT_REVOKED,
            activation: None,
            expiry: None,
            text: String::new(),
            groups: Vec::new(),
        }
    }
}

impl KeyParameters {
    /// Sets when the key's use starts.
    #[must_use]
    pub fn with_activation(mut self, time: SystemTime) -> Self {
        self.activation = Some(time);
        self
    }

    /// Sets when it ends.
    #[must_use]
    pub fn with_expiry(mut self, time: SystemTime) -> Self {
        self.expiry = Some(time);
        self
    }

    /// Sets the groups.
    #[must_use]
    pub fn with_groups(mut self, groups: impl IntoIterator<Item: Into<String>>) -> Self {
        self.groups = groups.into_iter().map(Into::into).collect();
        self
    }

    /// Says that a security gateway has the key too, as a GMS must if one stands for any member (5.7.2).
    #[must_use]
    pub fn shared_with_gateway(mut self) -> Self {
        self.status |= SHARED_WITH_GATEWAY;
        self
    }

    /// Whether the key must not be used.
    pub fn is_revoked(&self) -> bool {
        self.status & NOT_REVOKED == 0
    }

    /// Whether a security gateway has the key too. A client must warn its user of that (5.7.2).
    pub fn is_shared_with_gateway(&self) -> bool {
        self.status & SHARED_WITH_GATEWAY != 0
    }

    pub(super) fn revoke(&mut self) {
        self.status &= !NOT_REVOKED;
    }

    /// For a sender that gives a live key the status 0.
    pub(super) fn forgive_status_zero(&mut self) {
        if self.status == 0 {
            self.status = NOT_REVOKED;
        }
    }

    pub(super) fn has_expired(&self, now: Seconds) -> bool {
        self.expiry.is_some_and(|end| Seconds::from(end) <= now)
    }

    /// Table E.6.1-1.
    pub(super) fn write(&self, purpose: Purpose) -> Result<Vec<u8>> {
        let mut out = vec![purpose.tag() as u8];
        out.extend(self.status.to_be_bytes());
        for time in [self.activation, self.expiry] {
            let octets = time.map_or(Some([0; 5]), |time| five_octets(time.into()));
            out.extend(octets.ok_or_else(|| {
                invalid("a key's times lie after the start of 1970, within 2^40 seconds")
            })?);
        }
        push_with_length(&mut out, self.text.as_bytes(), "a key's text")?;
        if purpose.has_groups() || !self.groups.is_empty() {
            let count = u8::try_from(self.groups.len());
            let mut list = vec![count.map_err(|_| invalid("a key is for at most 255 groups"))?];
            for group in &self.groups {
                list.push(GROUP_ID);
                push_with_length(&mut list, group.as_bytes(), "a group's ID")?;
            }
            push_with_length(&mut out, &list, "a key's list of groups")?;
        }
        Ok(out)
    }

    /// It goes by the message's `purpose`, since some senders' key type is one too high.
    pub(super) fn read(clear: &[u8], purpose: Purpose) -> Option<Self> {
        let mut rest = Cursor(clear);
        let _key_type = rest.u8()?;
        let mut parameters = Self {
            status: rest.u32()?,
            activation: time(&mut rest)?,
            expiry: time(&mut rest)?,
            text: rest.string()?,
            groups: Vec::new(),
        };
        // Some senders leave the list out, and some add one to any key.
        if !rest.0.is_empty() && (purpose.has_groups() || !is_reserved(rest.0)) {
            // They disagree on whether the length includes the count.
            let _length = rest.take(2)?;
            for _ in 0..rest.u8().unwrap_or(0) {
                let _identifier = rest.u8()?;
                parameters.groups.push(rest.string()?);
            }
        }
        is_reserved(rest.0).then_some(parameters)
    }
}

/// Whether the octets are none or more elements of an identifier, a length and a value (E.6.6).
fn is_reserved(octets: &[u8]) -> bool {
    let mut rest = Cursor(octets);
    while rest.u8().is_some() {
        if rest.after_length_16().is_none() {
            return false;
        }
    }
    true
}

/// Unix time, of which 0 would mean none.
pub(super) fn five_octets(time: Seconds) -> Option<[u8; 5]> {
    let [0, 0, 0, octets @ ..] = time.unix().to_be_bytes() else {
        return None;
    };
    (octets != [0; 5]).then_some(octets)
}

fn time(rest: &mut Cursor<'_>) -> Option<Option<SystemTime>> {
    match u64::from(rest.u8()?) << 32 | u64::from(rest.u32()?) {
        0 => Some(None),
        seconds => system_time(seconds).map(Some),
    }
}

fn invalid(cause: &'static str) -> Error {
    Error::new(ErrorKind::InvalidValue, cause)
}
