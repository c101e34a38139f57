//! `xs:dateTime`.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use super::value::{Blank, Text};
use crate::error::{Error, ErrorKind, Result};

const EXPECTED: &str = "a date and time such as 2026-10-21T08:00:00Z";

/// A date and time, with or without a time zone. It keeps its text and compares by it.
///
/// ```
/// use mcptt_codec::model::DateTime;
///
/// let expires: DateTime = "2026-10-21T08:00:00.5+02:00".parse()?;
/// assert_eq!(expires.unix_seconds(), Some(1_792_562_400));
/// assert_eq!("2026-10-21T08:00:00".parse::<DateTime>()?.unix_seconds(), None);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "String")
)]
pub struct DateTime(String);

impl DateTime {
    /// The time in UTC that is this many seconds after 1970-01-01T00:00:00Z.
    ///
    /// # Errors
    /// Past the year 999,999,999.
    pub fn from_unix_seconds(seconds: u64) -> Result<Self> {
        let (days, second) = (seconds / 86_400 + 719_468, seconds % 86_400);
        let (era, day) = (days / 146_097, days % 146_097);
        let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
        let day = day - (365 * year + year / 4 - year / 100);
        let month = (5 * day + 2) / 153;
        let (year, month, day) = (
            era * 400 + year + month / 10,
            (month + 2) % 12 + 1,
            day - (153 * month + 2) / 5 + 1,
        );
        format!(
            "{year}-{month:02}-{day:02}T{:02}:{:02}:{:02}Z",
            second / 3600,
            second / 60 % 60,
            second % 60
        )
        .parse()
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whole seconds since 1970-01-01T00:00:00Z; `None` if the text names no time zone.
    pub fn unix_seconds(&self) -> Option<i64> {
        let (local, offset) = seconds_and_offset(&self.0)?;
        Some(local - offset?)
    }

    /// As [`Self::unix_seconds`], but a time with no zone counts as UTC.
    #[cfg(feature = "mikey")]
    pub(crate) fn unix_seconds_or_utc(&self) -> Option<i64> {
        let (local, offset) = seconds_and_offset(&self.0)?;
        Some(local - offset.unwrap_or(0))
    }
}

/// Takes `separator` and then `digits` digits that make at most `max`.
fn take(text: &mut &str, separator: &str, digits: usize, max: i64) -> Option<i64> {
    let (number, rest) = text.strip_prefix(separator)?.split_at_checked(digits)?;
    *text = rest;
    number
        .parse()
        .ok()
        .filter(|&value| value <= max && number.bytes().all(|byte| byte.is_ascii_digit()))
}

fn seconds_and_offset(mut text: &str) -> Option<(i64, Option<i64>)> {
    let year_digits = text.find('-').filter(|&digits| digits >= 4)?;
    let text = &mut text;
    let (year, month, day) = (
        take(text, "", year_digits, 999_999_999)?,
        take(text, "-", 2, 12)?,
        take(text, "-", 2, 31)?,
    );
    // RFC 3339, which the IETF bodies follow, has a leap second.
    let time =
        take(text, "T", 2, 24)? * 3600 + take(text, ":", 2, 59)? * 60 + take(text, ":", 2, 60)?;
    if let Some(fraction) = text.strip_prefix('.') {
        *text = Some(fraction.trim_start_matches(|c: char| c.is_ascii_digit()))
            .filter(|rest| rest.len() < fraction.len())?;
    }
    let offset = match text.split_at_checked(1) {
        None if text.is_empty() => None,
        Some(("Z", "")) => Some(0),
        Some((sign @ ("+" | "-"), mut zone)) if zone.len() == 5 => {
            let seconds = take(&mut zone, "", 2, 14)? * 3600 + take(&mut zone, ":", 2, 59)? * 60;
            Some(if sign == "-" { -seconds } else { seconds })
        }
        _ => return None,
    };
    let days = days_before(year, month) + day - 1;
    let valid = month > 0 && day > 0 && days < days_before(year, month + 1) && time <= 86_400;
    valid.then_some((days * 86_400 + time, offset))
}

/// Days from 1970-01-01 to the first of the month. Years are counted from March, which puts the leap day last.
fn days_before(year: i64, month: i64) -> i64 {
    let (year, month) = if month > 2 {
        (year, month - 3)
    } else {
        (year - 1, month + 9)
    };
    year * 365 + year.div_euclid(4) - year.div_euclid(100)
        + year.div_euclid(400)
        + (153 * month + 2) / 5
        - 719_468
}

impl Text for DateTime {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let text = text.trim_ascii();
        seconds_and_offset(text)
            .map(|_| Self(text.to_owned()))
            .ok_or(EXPECTED)
    }

    /// A year before 1, or one of more than nine digits.
    fn is_too_large(text: &str) -> bool {
        let text = text.trim_ascii();
        let rest = text
            .strip_prefix('-')
            .unwrap_or(text)
            .trim_start_matches(|c: char| c.is_ascii_digit());
        (text.starts_with('-') || text.len() - rest.len() > 9)
            && seconds_and_offset(&format!("2000{rest}")).is_some()
    }

    fn print(&self) -> Cow<'_, str> {
        Cow::Borrowed(&self.0)
    }
}

impl Blank for DateTime {
    fn blank() -> Self {
        Self(String::new())
    }
}

impl FromStr for DateTime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Text::parse(text).map_err(|expected| {
            Error::new(
                ErrorKind::InvalidValue,
                format!("the value is not {expected}"),
            )
        })
    }
}

impl TryFrom<String> for DateTime {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
