//! Finds and converts a document's character encoding, by RFC 7303 section 3.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, mem};

use super::canonical::Method;
use super::text::DECLARATION;
use super::tree::Tree;
use crate::budget::Budget;
use crate::deviation::{DeviationKind, Notes};
use crate::error::{Error, ErrorKind, Result, Shown};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Charset {
    Utf8,
    Utf16Be,
    Utf16Le,
    /// Senders put UTF-8 under this label, so that is read too.
    Ascii,
    /// `encoding_rs` takes this label, like the one above, for Windows-1252.
    Latin1,
    /// Any other in which ASCII stands for itself.
    Legacy(&'static Encoding),
}

impl Charset {
    /// The byte order mark decides, then the `charset` parameter, then the XML declaration.
    pub(crate) fn detect(bytes: &[u8], parameter: Option<&str>, notes: &mut Notes) -> Result<Self> {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => return Ok(Self::Utf8),
            // XML starts with an ASCII character, so a zero octet shows UTF-16 as surely as the mark does.
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => return Ok(Self::Utf16Be),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => return Ok(Self::Utf16Le),
            _ => {}
        }
        let Some(label) = parameter.map(str::as_bytes).or_else(|| declared(bytes)) else {
            return Ok(Self::Utf8);
        };
        let among = |labels: &[&str]| {
            labels
                .iter()
                .any(|known| known.as_bytes().eq_ignore_ascii_case(label))
        };
        if among(&["us-ascii", "ascii"]) {
            if !bytes.is_ascii() {
                notes.add(
                    DeviationKind::Charset,
                    "US-ASCII is declared, but the octets are read as UTF-8",
                );
            }
            return Ok(Self::Ascii);
        } else if among(&[
            "iso-8859-1",
            "iso_8859-1",
            "iso8859-1",
            "latin1",
            "latin-1",
            "l1",
        ]) {
            return Ok(Self::Latin1);
        }
        match Encoding::for_label(label) {
            Some(encoding) if encoding == UTF_8 => Ok(Self::Utf8),
            Some(encoding) if encoding == UTF_16BE || encoding == UTF_16LE => {
                notes.add(
                    DeviationKind::Charset,
                    "UTF-16 is declared, but the octets are UTF-8",
                );
                Ok(Self::Utf8)
            }
            Some(encoding) if encoding.is_ascii_compatible() => Ok(Self::Legacy(encoding)),
            _ => {
                let label = String::from_utf8_lossy(label);
                let cause = format!(
                    "the character encoding `{}` is not supported",
                    Shown(&label)
                );
                Err(Error::new(ErrorKind::Charset, cause))
            }
        }
    }

    /// A byte order mark stays, as U+FEFF, so that `encode` restores it.
    pub(crate) fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>> {
        let unit = match self {
            Self::Latin1 => return Ok(mem::decode_latin1(bytes)),
            Self::Legacy(encoding) => {
                let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
                return text.ok_or_else(|| {
                    Error::new(ErrorKind::Charset, format!("invalid {}", encoding.name()))
                });
            }
            Self::Utf16Be => u16::from_be_bytes,
            Self::Utf16Le => u16::from_le_bytes,
            Self::Utf8 | Self::Ascii => {
                // This is several times as quick as the standard library's check.
                let text = UTF_8.decode_without_bom_handling_and_without_replacement(bytes);
                return text.ok_or_else(|| {
                    let at = Encoding::utf8_valid_up_to(bytes);
                    let cause =
                        format!("invalid UTF-8 at octet {at}; any other encoding must be declared");
                    Error::new(ErrorKind::Charset, cause)
                });
            }
        };
        let (pairs, odd) = bytes.as_chunks();
        let text: Option<String> = char::decode_utf16(pairs.iter().copied().map(unit))
            .map(Result::ok)
            .collect();
        let text = text.filter(|_| odd.is_empty());
        text.map(Cow::Owned)
            .ok_or_else(|| Error::new(ErrorKind::Charset, "invalid UTF-16"))
    }

    /// Whether a document that is in this encoding reads the same with no `charset` parameter to say so.
    pub(crate) fn is_evident_in(self, bytes: &[u8]) -> bool {
        Self::detect(bytes, None, &mut Notes::default())
            .is_ok_and(|own| own == self || own.decode(bytes).ok() == self.decode(bytes).ok())
    }

    /// The document with an XML declaration that names this encoding, in place of any that it has.
    pub(crate) fn declared_in(self, bytes: &[u8]) -> Vec<u8> {
        let name = match self {
            Self::Utf8 | Self::Ascii => "UTF-8",
            Self::Latin1 => "ISO-8859-1",
            Self::Legacy(encoding) => encoding.name(),
            Self::Utf16Be | Self::Utf16Le => return bytes.to_vec(),
        };
        let rest = split_declaration(bytes).map_or(bytes, |(_, rest)| rest);
        let declaration = format!(r#"<?xml version="1.0" encoding="{name}"?>"#);
        [declaration.as_bytes(), rest].concat()
    }

    /// Encodes a document, with a reference for each character that the encoding lacks.
    pub(crate) fn encode(self, text: &str, budget: &Budget) -> Result<Vec<u8>> {
        budget.spend(4 * text.len())?;
        let bytes = match self {
            Self::Utf8 => return Ok(text.into()),
            Self::Utf16Be => return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Self::Utf16Le => return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Legacy(encoding) => encoding.encode(text).0.into_owned(),
            Self::Ascii => single_octets(text, 0x7F),
            Self::Latin1 => single_octets(text, 0xFF),
        };
        // A reference means nothing in a name or in CDATA.
        let meaning = |text| {
            Method::INCLUSIVE
                .document(&Tree::parse(text, budget).ok()?, budget)
                .ok()
        };
        let written = self.decode(&bytes)?;
        if written != text && meaning(written) != meaning(text.into()) {
            return Err(Error::new(
                ErrorKind::Charset,
                "the document's encoding cannot carry its decrypted content",
            ));
        }
        Ok(bytes)
    }
}

fn single_octets(text: &str, highest: u8) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for c in text.chars() {
        match u8::try_from(c) {
            Ok(byte) if byte <= highest => bytes.push(byte),
            _ => bytes.extend(format!("&#{};", u32::from(c)).bytes()),
        }
    }
    bytes
}

/// The encoding that the XML declaration names, unless it is our own. The parser checks the syntax later.
fn declared(bytes: &[u8]) -> Option<&[u8]> {
    if bytes.starts_with(DECLARATION.as_bytes()) {
        return None;
    }
    let (declaration, _) = split_declaration(bytes)?;
    let mut pieces = declaration.split(|byte| matches!(byte, b'"' | b'\''));
    pieces
        .nth(2)?
        .trim_ascii_start()
        .starts_with(b"encoding")
        .then(|| pieces.next())?
}

/// What stands in the XML declaration, and what follows it.
fn split_declaration(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let rest = bytes
        .trim_ascii_start()
        .strip_prefix(b"<?xml")
        .filter(|rest| rest.first().is_some_and(u8::is_ascii_whitespace))?;
    let end = memchr::memchr(b'>', rest)?;
    Some((&rest[..end], &rest[end + 1..]))
}

/// Whether the octets begin as XML does, in any supported encoding.
pub(crate) fn looks_like_xml(bytes: &[u8]) -> bool {
    let skipped = |byte: &&u8| {
        matches!(
            byte,
            0 | 0xEF | 0xBB | 0xBF | 0xFE | 0xFF | b' ' | b'\t' | b'\r' | b'\n'
        )
    };
    bytes.iter().find(|byte| !skipped(byte)) == Some(&b'<')
}
