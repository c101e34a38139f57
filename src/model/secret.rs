//! Key material in a model.

use std::borrow::Cow;
use std::fmt;

use crypto_bigint::CtEq;
use zeroize::Zeroizing;

use super::value::{Blank, Text};
use crate::error::{Error, ErrorKind, Result};

const EXPECTED: &str = "hexadecimal digits in pairs";

/// The octets of a key, written in hexadecimal. They are wiped on drop. `Debug` hides them; serialising does not.
#[derive(Clone, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "String", into = "String")
)]
pub struct Secret(Zeroizing<Vec<u8>>);

impl Secret {
    /// Copies the octets of a key.
    pub fn new(octets: &[u8]) -> Self {
        Self(Zeroizing::new(octets.to_vec()))
    }

    /// The secret octets.
    pub fn expose(&self) -> &[u8] {
        &self.0
    }
}

/// Takes constant time.
impl PartialEq for Secret {
    fn eq(&self, other: &Self) -> bool {
        self.expose().ct_eq(other.expose()).to_bool()
    }
}

impl Text for Secret {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let digits = text.trim_ascii();
        let mut octets = Zeroizing::new(vec![0; digits.len() / 2]);
        base16ct::mixed::decode(digits, &mut octets).map_err(|_| EXPECTED)?;
        Ok(Self(octets))
    }

    fn print(&self) -> Cow<'_, str> {
        base16ct::upper::encode_string(&self.0).into()
    }
}

impl Blank for Secret {
    fn blank() -> Self {
        Self::new(&[])
    }
}

/// Reads hexadecimal digits, and wipes them.
impl TryFrom<String> for Secret {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        Self::parse(&Zeroizing::new(text)).map_err(|expected| {
            Error::new(ErrorKind::InvalidKey, format!("the key is not {expected}"))
        })
    }
}

/// Gives hexadecimal digits.
impl From<Secret> for String {
    fn from(secret: Secret) -> Self {
        secret.print().into_owned()
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}
