//! A message's header fields.

use std::fmt;

use super::priority::ResourcePriority;
use super::syntax::{FieldValue, field_name, malformed, on_one_line};
use super::warning::WarningField;
use crate::error::{Error, ErrorKind, Result};

/// The compact names (RFC 3261 section 7.3.3 and its extensions) of the fields that this crate reads.
const COMPACT: [(&str, &str); 15] = [
    ("Accept-Contact", "a"),
    ("Call-ID", "i"),
    ("Contact", "m"),
    ("Content-Encoding", "e"),
    ("Content-Length", "l"),
    ("Content-Type", "c"),
    ("Event", "o"),
    ("From", "f"),
    ("Refer-To", "r"),
    ("Referred-By", "b"),
    ("Reject-Contact", "j"),
    ("Session-Expires", "x"),
    ("Supported", "k"),
    ("To", "t"),
    ("Via", "v"),
];

/// The fields whose values `Debug` shows. Any other may hold credentials, a body, or the tags that admit to a dialog.
const SAFE_TO_SHOW: &[&str] = &[
    "Accept",
    "Accept-Contact",
    "Alert-Info",
    "Allow",
    "Answer-Mode",
    "Contact",
    "Content-Disposition",
    "Content-ID",
    "Content-Length",
    "Content-Type",
    "CSeq",
    "Event",
    "Expires",
    "Feature-Caps",
    "From",
    "Info-Package",
    "Min-Expires",
    "Min-SE",
    "P-Answer-State",
    "P-Asserted-Identity",
    "P-Asserted-Service",
    "P-Preferred-Identity",
    "P-Preferred-Service",
    "Priv-Answer-Mode",
    "Privacy",
    "Recv-Info",
    "Refer-Sub",
    "Referred-By",
    "Reject-Contact",
    "Require",
    "Resource-Priority",
    "Session-Expires",
    "Subscription-State",
    "Supported",
    "To",
    "Warning",
];

/// Header fields as names and values, in order. Collect a received message's from your SIP stack.
///
/// No name or value in it can break out of its field. In a value, a control character or a line separator becomes a
/// space; in a name, what a token cannot hold becomes `_`.
///
/// ```
/// use mcptt_codec::sip::{Fields, Warning};
///
/// let fields = Fields::from_iter([("warning", r#"399 pf.example "149 SIP INFO request pending""#)]);
/// assert!(fields.warnings()?[0].is(Warning::INFO_PENDING));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Fields(Vec<(String, String)>);

impl Fields {
    /// No fields.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds a field after the others.
    pub fn push(&mut self, name: &str, value: impl fmt::Display) {
        self.push_text(name, &value.to_string());
    }

    fn push_text(&mut self, name: &str, value: &str) {
        let value = value.trim_matches(|c: char| c.is_whitespace() || c.is_control());
        self.0.push((field_name(name), on_one_line(value)));
    }

    /// Adds a field in place of all that have its name.
    pub fn set(&mut self, name: &str, value: impl fmt::Display) {
        self.remove(&field_name(name));
        self.push(name, value);
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.0.retain(|(other, _)| !is_named(other, name));
    }

    /// Adds a value to a field that can have several, unless it is there.
    pub(crate) fn add(&mut self, name: &str, value: &str) {
        if !self.values(name).any(|earlier| earlier.as_str() == value) {
            self.push(name, value);
        }
    }

    /// Adds each of the values that `other` has for this name, once.
    pub(crate) fn copy_from(&mut self, other: &Self, name: &str) {
        let mut seen = std::collections::BTreeSet::new();
        for value in other
            .values(name)
            .filter(|value| seen.insert(value.as_str()))
        {
            self.push(name, value.as_str());
        }
    }

    /// Adds a field unless there is one with its name.
    pub(crate) fn or_set(&mut self, name: &str, value: impl fmt::Display) {
        if self.get(name).is_none() {
            self.push(name, value);
        }
    }

    /// Each name and value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The first value with this name, in any case or its compact form.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.all(name).next()
    }

    pub(crate) fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.iter()
            .filter(move |(other, _)| is_named(other, name))
            .map(|(_, value)| value)
    }

    /// The comma-separated values of all fields with this name, apart from empty ones.
    pub(crate) fn values<'a>(&'a self, name: &str) -> impl Iterator<Item = FieldValue<'a>> {
        self.all(name)
            .flat_map(FieldValue::list)
            .filter(|value| !value.as_str().is_empty())
    }

    /// The `delta-seconds` of a field such as `Expires`; `None` too if it is no 32-bit number, or two values differ.
    pub(crate) fn seconds(&self, name: &str) -> Option<u32> {
        let mut numbers = self.values(name).map(|value| {
            let digits = value.head();
            let is_unsigned = digits.bytes().all(|byte| byte.is_ascii_digit());
            digits.parse().ok().filter(|_| is_unsigned)
        });
        let first = numbers.next()?;
        first.filter(|_| numbers.all(|other| other == first))
    }

    /// The value of `Content-Type`, for [`decode`](crate::decode); empty if there is none.
    pub fn content_type(&self) -> &str {
        self.get("Content-Type").unwrap_or_default()
    }

    /// The values of `Resource-Priority` (RFC 4412).
    ///
    /// # Errors
    /// If one is malformed.
    pub fn resource_priorities(&self) -> Result<Vec<ResourcePriority>> {
        self.all("Resource-Priority")
            .flat_map(FieldValue::list)
            .map(|value| value.as_str().parse())
            .collect()
    }

    /// The values of `Warning`.
    ///
    /// # Errors
    /// If one is malformed.
    pub fn warnings(&self) -> Result<Vec<WarningField>> {
        let lists = self.all("Warning").map(WarningField::parse_list);
        Ok(lists.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The value of `P-Answer-State` (RFC 4964).
    ///
    /// # Errors
    /// If it is neither of the two states, or two fields differ.
    pub fn answer_state(&self) -> Result<Option<AnswerState>> {
        let states = [
            ("Confirmed", AnswerState::Confirmed),
            ("Unconfirmed", AnswerState::Unconfirmed),
        ];
        self.token("P-Answer-State", &states)
    }

    /// What the word before a field's parameters stands for.
    pub(crate) fn token<T: Copy + PartialEq>(
        &self,
        name: &str,
        meanings: &[(&str, T)],
    ) -> Result<Option<T>> {
        let mut found = None;
        for value in self.all(name).flat_map(FieldValue::list) {
            let meaning = meanings
                .iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(value.head()))
                .filter(|_| value.is_well_formed());
            let &(_, meaning) = meaning.ok_or_else(|| malformed(name))?;
            if found
                .replace(meaning)
                .is_some_and(|earlier| earlier != meaning)
            {
                return Err(Error::new(
                    ErrorKind::Conflict,
                    format!("two {name} headers differ"),
                ));
            }
        }
        Ok(found)
    }

    /// Whether a field that holds an address has this parameter, outside the address's own.
    pub(crate) fn has_parameter(&self, name: &str, parameter: &str) -> bool {
        let names_it = |value: &&str| {
            let mut pieces = value.split(';').skip(1).map(str::trim_start);
            pieces.any(|piece| {
                piece
                    .get(..parameter.len())
                    .is_some_and(|it| it.eq_ignore_ascii_case(parameter))
            })
        };
        let mut values = self.all(name).filter(names_it).flat_map(FieldValue::list);
        values.any(|value| value.parameter(parameter).is_some())
    }
}

fn is_named(found: &str, name: &str) -> bool {
    let is_compact = |(long, short): &(&str, &str)| {
        long.eq_ignore_ascii_case(name) && short.eq_ignore_ascii_case(found)
    };
    found.eq_ignore_ascii_case(name) || found.len() == 1 && COMPACT.iter().any(is_compact)
}

impl<N: AsRef<str>, V: AsRef<str>> Extend<(N, V)> for Fields {
    fn extend<I: IntoIterator<Item = (N, V)>>(&mut self, fields: I) {
        for (name, value) in fields {
            self.push_text(name.as_ref(), value.as_ref());
        }
    }
}

impl<N: AsRef<str>, V: AsRef<str>> FromIterator<(N, V)> for Fields {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(fields: I) -> Self {
        let mut all = Self::new();
        all.extend(fields);
        all
    }
}

/// Shows each name, and the value of a field that is known to hold neither credentials nor a body.
impl fmt::Debug for Fields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (name, value) in self.iter() {
            let is_listed = SAFE_TO_SHOW.iter().any(|safe| is_named(name, safe));
            // Any URI can carry other fields and a body after a question mark (RFC 3261 section 19.1.1).
            if is_listed && !value.contains('?') {
                map.entry(&name, &value);
            } else {
                map.entry(&name, &format_args!(".."));
            }
        }
        map.finish()
    }
}

/// Whether the called user has answered, or a server has answered for them (RFC 4964). It displays as the header's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnswerState {
    /// The user has answered.
    Confirmed,
    /// A server expects an automatic answer.
    Unconfirmed,
}

impl fmt::Display for AnswerState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// A step on which a server makes a new message from one that it has received.
#[deprecated = "use `Incoming::relay`, which knows the procedure too"]
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hop {
    ToControlling,
    PrivateToControlling,
    FromControlling,
    ToClient,
    Response,
}
