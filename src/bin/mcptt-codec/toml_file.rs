//! TOML files that hold secrets. No message quotes one, since any line of it may hold a key.

use std::path::Path;

use zeroize::Zeroizing;

use crate::failure::Failure;
use crate::input;

pub fn invalid(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::Usage(format!("{}: {cause}", path.display()))
}

pub fn read(path: &Path) -> Result<toml::Table, Failure> {
    let bytes = Zeroizing::new(input::bytes(Some(path))?);
    let text = Zeroizing::new(
        input::text(&bytes).ok_or_else(|| invalid(path, "the key file is not UTF-8"))?,
    );
    text.parse().map_err(|error: toml::de::Error| {
        let before = error
            .span()
            .and_then(|span| text.get(..span.start))
            .unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        invalid(
            path,
            format!("line {line} is not valid TOML; each value is a string in quotes"),
        )
    })
}

/// A table whose fields are taken one by one.
pub struct Fields(pub toml::Table);

impl Fields {
    pub fn of(value: toml::Value) -> Result<Self, String> {
        match value {
            toml::Value::Table(table) => Ok(Self(table)),
            _ => Err("it is not a table".into()),
        }
    }

    pub fn optional(&mut self, name: &str) -> Result<Option<Zeroizing<String>>, String> {
        match self.0.remove(name) {
            Some(toml::Value::String(text)) => {
                Ok(Some(Zeroizing::new(Zeroizing::new(text).trim().to_owned())))
            }
            Some(_) => Err(format!("`{name}` must be a string in quotes")),
            None => Ok(None),
        }
    }

    pub fn text(&mut self, name: &str) -> Result<Zeroizing<String>, String> {
        self.optional(name)?
            .ok_or_else(|| format!("`{name}` is missing"))
    }

    pub fn number(&mut self, name: &str) -> Result<u64, String> {
        let number = self
            .0
            .remove(name)
            .and_then(|value| value.as_integer()?.try_into().ok());
        number.ok_or_else(|| format!("`{name}` must be a whole number, not in quotes"))
    }

    pub fn secret(&mut self, name: &str, length: usize) -> Result<Zeroizing<Vec<u8>>, String> {
        let (digits, mut octets) = (self.text(name)?, Zeroizing::new(vec![0; length]));
        if digits.len() != 2 * length || base16ct::mixed::decode(&*digits, &mut octets).is_err() {
            return Err(format!(
                "`{name}` must be {} hexadecimal digits",
                2 * length
            ));
        }
        Ok(octets)
    }

    /// `known` lists the fields that have been taken.
    pub fn finish(self, known: &str) -> Result<(), String> {
        if self.0.is_empty() {
            Ok(())
        } else {
            Err(format!("it has a field other than {known}"))
        }
    }
}
