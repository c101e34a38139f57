//! What a receiver demands of a MIKEY message beyond its signature.

use std::time::{Duration, SystemTime};

use super::replay::ReplayGuard;
use super::time::Seconds;
use crate::error::{Error, ErrorKind, Result};

/// The terms on which one message is received. The crate reads no clock, so make them anew for each.
#[derive(Clone, Debug)]
#[must_use]
pub struct Terms<'a> {
    pub(super) now: Option<Seconds>,
    window: Duration,
    pub(super) guard: Option<&'a ReplayGuard>,
    pub(super) candidates: Vec<String>,
    pub(super) allow_other_periods: bool,
    pub(super) allow_softil_signature: bool,
    pub(super) allow_status_zero: bool,
}

impl<'a> Terms<'a> {
    /// The message's time must lie within `window` of `now`, either way.
    ///
    /// 3GPP gives no figure for the window. Five minutes is in use. A key that has expired by `now` is refused.
    pub fn at(now: SystemTime, window: Duration) -> Self {
        Self {
            now: Some(now.into()),
            window,
            ..Self::at_any_time()
        }
    }

    /// No clock, for saved traffic. A key's expiry is compared with its message's own time.
    pub fn at_any_time() -> Self {
        Self {
            now: None,
            window: Duration::ZERO,
            guard: None,
            candidates: Vec::new(),
            allow_other_periods: false,
            allow_softil_signature: false,
            allow_status_zero: false,
        }
    }

    /// Refuses a message that this guard has seen, unless it is a retransmission.
    pub fn guarded_by(self, guard: &'a ReplayGuard) -> Self {
        Self {
            guard: Some(guard),
            ..self
        }
    }

    /// Who an upload may be from if it hides its sender (TS 33.180 E.7), such as the users behind the request's
    /// `P-Asserted-Identity`. Each costs one hash.
    pub fn with_candidates(mut self, users: impl IntoIterator<Item: Into<String>>) -> Self {
        self.candidates.extend(users.into_iter().map(Into::into));
        self
    }

    /// Accepts a message under the key set of any period that is held, within its `ValidFrom` and `ValidTo`.
    ///
    /// Some Streamwide senders need it. A user whom the KMS no longer serves can then sign for as long as
    /// the receiver holds that user's last period.
    pub fn allow_other_periods(self) -> Self {
        Self {
            allow_other_periods: true,
            ..self
        }
    }

    /// Also accepts a signature that leaves out the two octets before it, and one that in addition takes
    /// the UID in hexadecimal for the signer's identity, as a Softil client's does.
    pub fn allow_softil_signature(self) -> Self {
        Self {
            allow_softil_signature: true,
            ..self
        }
    }

    /// Takes a key whose status is 0 for one in force, as Alea's sender means it.
    ///
    /// That is also how any sender revokes a key that no gateway shares, so such revocations then go unnoticed.
    pub fn allow_status_zero(self) -> Self {
        Self {
            allow_status_zero: true,
            ..self
        }
    }

    /// For messages that are stored before they are fetched, and fetched again and again.
    pub(super) fn without_window(&self) -> Self {
        Self {
            window: Duration::MAX,
            guard: None,
            ..self.clone()
        }
    }

    /// The time of a message, if it lies in the window.
    pub(super) fn admit(&self, ntp_seconds: u32) -> Result<Seconds> {
        let Some(now) = self.now else {
            return Ok(Seconds::FIRST_WRAP.nearest(ntp_seconds));
        };
        let time = now.nearest(ntp_seconds);
        let distance = time.0.abs_diff(now.0);
        if distance > self.window.as_secs() {
            let side = if time < now { "behind" } else { "ahead of" };
            let cause = format!(
                "the MIKEY message's time is {distance} s {side} the clock, which is outside the window"
            );
            return Err(Error::new(ErrorKind::Stale, cause));
        }
        Ok(time)
    }
}
