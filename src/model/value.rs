//! The types of simple values, and their text.

use std::borrow::Cow;
use std::fmt;

use crate::error::Result;
use crate::schema::Release;

/// A value that is written as text.
pub(crate) trait Text {
    /// The error says what was expected. It must not quote the text, which may have been encrypted.
    fn parse(text: &str) -> Result<Self, &'static str>
    where
        Self: Sized;

    fn print(&self) -> Cow<'_, str>;

    /// Whether XSD allows a text that `parse` refuses, because its value does not fit the type.
    fn is_too_large(_text: &str) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// What was wrong with the text, though it could be read.
    fn oddity(&self, _text: &str) -> Option<&'static str> {
        None
    }

    fn number(&self) -> Option<i128> {
        None
    }

    /// The first release that has this value.
    fn since(&self) -> Release {
        Release::OLDEST
    }

    fn is_boolean() -> bool
    where
        Self: Sized,
    {
        false
    }
}

/// What a field holds before it is read.
pub(crate) trait Blank {
    fn blank() -> Self;
}

impl<T> Blank for Option<T> {
    fn blank() -> Self {
        None
    }
}

impl<T> Blank for Vec<T> {
    fn blank() -> Self {
        Vec::new()
    }
}

macro_rules! blank_is_default {
    ($($type:ty),*) => {$(
        impl Blank for $type {
            fn blank() -> Self {
                Self::default()
            }
        }
    )*};
}

blank_is_default!(bool, String, i8, i16, i64, u8, u16, u32, u64);

macro_rules! integers {
    ($($type:ty: $expected:literal,)*) => {$(
        impl Text for $type {
            fn parse(text: &str) -> Result<Self, &'static str> {
                // Through a signed type, since XSD allows "-0" for an unsigned one.
                let number: i128 = text.trim_ascii().parse().map_err(|_| $expected)?;
                number.try_into().map_err(|_| $expected)
            }

            fn is_too_large(text: &str) -> bool {
                let text = text.trim_ascii();
                let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
                <$type>::BITS == 64 && digits.len() >= 19 && digits.bytes().all(|byte| byte.is_ascii_digit())
            }

            fn print(&self) -> Cow<'_, str> {
                self.to_string().into()
            }

            fn number(&self) -> Option<i128> {
                Some((*self).into())
            }
        }
    )*};
}

integers! {
    i8: "an integer from -128 to 127",
    i16: "an integer from -32768 to 32767",
    i64: "an integer of at most 64 bits",
    u8: "an integer from 0 to 255",
    u16: "an integer from 0 to 65535",
    u32: "an unsigned integer of at most 32 bits",
    u64: "an unsigned integer of at most 64 bits",
}

impl Text for bool {
    fn parse(text: &str) -> Result<Self, &'static str> {
        match text.trim_ascii() {
            word if word == "1" || word.eq_ignore_ascii_case("true") => Ok(true),
            word if word == "0" || word.eq_ignore_ascii_case("false") => Ok(false),
            _ => Err("a boolean (true, false, 1 or 0)"),
        }
    }

    fn print(&self) -> Cow<'_, str> {
        Cow::Borrowed(if *self { "true" } else { "false" })
    }

    fn oddity(&self, text: &str) -> Option<&'static str> {
        text.bytes()
            .any(|byte| byte.is_ascii_uppercase())
            .then_some("the boolean is not in lower case")
    }

    fn is_boolean() -> bool {
        true
    }
}

impl Text for String {
    fn parse(text: &str) -> Result<Self, &'static str> {
        Ok(text.to_owned())
    }

    fn print(&self) -> Cow<'_, str> {
        self.into()
    }
}

/// Gives a newtype around a `String` its conversions and its text.
macro_rules! string_newtype {
    ($type:ident) => {
        impl From<&str> for $type {
            fn from(text: &str) -> Self {
                Self::new(text)
            }
        }

        impl From<String> for $type {
            fn from(text: String) -> Self {
                Self::new(text)
            }
        }

        impl Blank for $type {
            fn blank() -> Self {
                Self(String::new())
            }
        }

        impl Text for $type {
            fn parse(text: &str) -> Result<Self, &'static str> {
                Ok(Self::new(text))
            }

            fn print(&self) -> Cow<'_, str> {
                Cow::Borrowed(&self.0)
            }
        }
    };
}

/// An MCPTT ID, group ID, functional alias or other URI.
///
/// It keeps its text and compares by it. Real equipment sends identities that are no valid URI, so
/// the syntax is not checked; white space at either end is dropped.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "String")
)]
pub struct Uri(String);

string_newtype!(Uri);

impl Uri {
    /// Wraps the text of a URI.
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        let trimmed = text.trim_ascii();
        Self(if trimmed.len() == text.len() {
            text
        } else {
            trimmed.to_owned()
        })
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<&Uri> for Uri {
    fn from(uri: &Uri) -> Self {
        uri.clone()
    }
}

impl From<&String> for Uri {
    fn from(text: &String) -> Self {
        Self::new(text)
    }
}

impl From<Uri> for String {
    fn from(uri: Uri) -> Self {
        uri.0
    }
}

impl From<&Uri> for String {
    fn from(uri: &Uri) -> Self {
        uri.0.clone()
    }
}

impl AsRef<str> for Uri {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl std::borrow::Borrow<str> for Uri {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl PartialEq<str> for Uri {
    fn eq(&self, other: &str) -> bool {
        self.0 == other
    }
}

impl PartialEq<&str> for Uri {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl PartialEq<String> for Uri {
    fn eq(&self, other: &String) -> bool {
        self.0 == *other
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// Hides the headers, since a `body=` among them may hold an access token.
impl fmt::Debug for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.split_once('?') {
            Some((target, _)) => write!(f, "{target:?}?.."),
            None => fmt::Debug::fmt(&self.0, f),
        }
    }
}

/// An access token. `Debug` hides it; serialising does not.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Token(String);

string_newtype!(Token);

impl Token {
    /// Wraps the text of a token.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The secret text.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Token(..)")
    }
}
