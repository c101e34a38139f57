//! Time as MIKEY and the key periods count it.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::model::DateTime;

const UNIX_EPOCH_SECONDS: i64 = 2_208_988_800;

/// Whole seconds since the start of 1900.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Seconds(pub(super) u64);

impl Seconds {
    /// February 2036, when NTP's 32 bits first wrap. The times nearest to it run from 1968 to 2104.
    pub(super) const FIRST_WRAP: Self = Self(1 << 32);

    /// In the year 4077.
    pub(super) const FAR_FUTURE: Self = Self(1 << 36);

    /// A time before 1900 counts as its start.
    fn from_unix(seconds: i64) -> Self {
        Self(
            seconds
                .saturating_add(UNIX_EPOCH_SECONDS)
                .try_into()
                .unwrap_or(0),
        )
    }

    pub(super) fn of_document(time: &DateTime) -> Option<Self> {
        time.unix_seconds_or_utc().map(Self::from_unix)
    }

    /// A time before 1970 counts as its start.
    pub(super) fn unix(self) -> u64 {
        self.0.saturating_sub(UNIX_EPOCH_SECONDS.cast_unsigned())
    }

    pub(super) fn next(self) -> Self {
        Self(self.0.saturating_add(1))
    }

    /// The seconds of an NTP timestamp, which keeps only the low 32 bits.
    pub(super) fn ntp(self) -> u32 {
        self.0 as u32
    }

    /// The time nearest to this one that has those low 32 bits.
    pub(super) fn nearest(self, ntp: u32) -> Self {
        let ahead = ntp.wrapping_sub(self.ntp()).cast_signed();
        Self(self.0.saturating_add_signed(ahead.into()))
    }
}

impl From<SystemTime> for Seconds {
    fn from(time: SystemTime) -> Self {
        let unix = time
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default()
            .as_secs();
        Self::from_unix(unix.try_into().unwrap_or(i64::MAX))
    }
}

/// `None` past what the platform can hold.
pub(super) fn system_time(unix_seconds: u64) -> Option<SystemTime> {
    UNIX_EPOCH.checked_add(Duration::from_secs(unix_seconds))
}

/// The time in which a certificate or a key set may be used.
#[derive(Clone, Copy)]
pub(super) struct Validity {
    from: Option<Seconds>,
    to: Option<Seconds>,
}

impl Validity {
    pub(super) fn new(from: Option<&DateTime>, to: Option<&DateTime>) -> Self {
        Self {
            from: from.and_then(Seconds::of_document),
            to: to.and_then(Seconds::of_document),
        }
    }

    /// The first second after it.
    pub(super) fn end(self) -> Seconds {
        self.to.map_or(Seconds(u64::MAX), Seconds::next)
    }

    pub(super) fn includes(self, time: Seconds) -> bool {
        self.from.is_none_or(|from| from <= time) && self.to.is_none_or(|to| time <= to)
    }
}
