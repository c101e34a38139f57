//! The start tags in any text. Broken framing can cut a document anywhere, so this needs no well-formed XML.

use memchr::memmem;

use crate::protect::uri::Host;
use crate::schema::Namespace;

const CIPHERTEXT: &str = "EncryptedData";

pub(super) struct Tag<'t> {
    /// Without its prefix.
    pub(super) name: &'t str,
    /// From the end of the name up to the next `<`.
    rest: &'t [u8],
    /// All that follows that `<`.
    after: &'t [u8],
}

pub(super) fn tags(text: &[u8]) -> impl Iterator<Item = Tag<'_>> {
    memchr::memchr_iter(b'<', text).filter_map(|at| {
        let (name, tail) = split_name(&text[at + 1..])?;
        let end = memchr::memchr(b'<', tail);
        Some(Tag {
            name,
            rest: &tail[..end.unwrap_or(tail.len())],
            after: end.map_or(b"", |end| &tail[end + 1..]),
        })
    })
}

/// The local name that starts `text`, and what follows it. `None` for an end tag, or a URI in angle brackets.
fn split_name(text: &[u8]) -> Option<(&str, &[u8])> {
    let is_in_name =
        |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.:".contains(byte) || !byte.is_ascii();
    let (qualified, tail) = text.split_at(text.iter().take_while(is_in_name).count());
    let local = qualified.rsplit(|&byte| byte == b':').next()?;
    let is_tag = !local.is_empty() && !tail.starts_with(b"@");
    Some((str::from_utf8(local).ok().filter(|_| is_tag)?, tail))
}

/// Whether the text has a ciphertext or a signature.
pub(super) fn shows_protection(text: &[u8]) -> bool {
    has_encrypted_uri(text) || contains(text, CIPHERTEXT) || contains(text, "SignatureValue")
}

fn has_encrypted_uri(text: &[u8]) -> bool {
    Host::NAMES.iter().any(|host| contains(text, host))
}

fn contains(text: &[u8], word: &str) -> bool {
    memmem::find(text, word.as_bytes()).is_some()
}

impl Tag<'_> {
    /// False for an empty element, one that holds a ciphertext, and prose that only names a tag.
    pub(super) fn has_clear_content(&self) -> bool {
        let end = memchr::memchr(b'>', self.rest).unwrap_or(self.rest.len());
        let attributes = self.rest[..end].trim_ascii();
        let text = self.rest.get(end + 1..).unwrap_or_default();
        let is_blank = text.trim_ascii().is_empty();
        let next_name = split_name(self.after).map(|(name, _)| name);
        if attributes.ends_with(b"/") || is_blank && next_name == Some(CIPHERTEXT) {
            return false;
        }
        let is_closed = self.after.starts_with(b"/");
        if is_blank {
            return next_name.is_some() || !is_closed && !self.after.is_empty();
        }
        is_closed || !attributes.is_empty() || text[0].is_ascii_alphanumeric()
    }

    /// Whether it has this attribute, with a value that is no encrypted URI.
    pub(super) fn has_clear_attribute(&self, name: &str) -> bool {
        let attributes = self.attributes();
        let name = name.to_ascii_lowercase();
        let mut values = memmem::find_iter(&attributes, &name).filter_map(|at| {
            attributes[at + name.len()..]
                .trim_ascii_start()
                .strip_prefix(b"=")
        });
        values.any(|from_value| match from_value.trim_ascii_start() {
            [quote @ (b'"' | b'\''), inside @ ..] => {
                let value = inside.split(|byte| byte == quote).next();
                !value.is_some_and(has_encrypted_uri)
            }
            // Its quotes are escaped, so a later reading decides.
            [b'%' | b'&' | b'\\', ..] => false,
            _ => true,
        })
    }

    pub(super) fn declares(&self, namespace: &Namespace) -> bool {
        let attributes = self.attributes();
        let mut names = namespace.misspelt.iter().chain([&namespace.name]);
        names.any(|name| contains(&attributes, &name.to_ascii_lowercase()))
    }

    /// In lower case. A value may hold `>`, so any text behind the tag comes too.
    fn attributes(&self) -> Vec<u8> {
        if self.rest.starts_with(b">") {
            Vec::new()
        } else {
            self.rest.to_ascii_lowercase()
        }
    }
}
