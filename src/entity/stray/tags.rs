//! The tags in any text. Broken framing can cut a document anywhere, so this needs no well-formed XML.

use super::spellings::is_base64_digit;
use crate::schema::Namespace;

const CIPHERTEXT: &str = "EncryptedData";

/// Half of a line end, as libxml2 writes it.
const CARRIAGE_RETURN: &[u8] = b"&#13;";

/// How many tags may stand between an item's own and its value, or start inside a careless attribute.
const MOST_LOOKED_AHEAD: usize = 3;

pub(super) struct Tag<'t> {
    /// Without its prefix.
    pub(super) name: &'t str,
    is_end: bool,
    /// All the text before its `<`, and all after its name.
    before: &'t [u8],
    after: &'t [u8],
}

pub(super) fn tags(text: &[u8]) -> impl Iterator<Item = Tag<'_>> {
    memchr::memchr_iter(b'<', text).filter_map(|at| Tag::at(text, at))
}

/// Whether the text has the tag of a ciphertext or a signature, or an encrypted URI.
pub(super) fn shows_protection(text: &[u8]) -> bool {
    tags(text).any(|tag| [CIPHERTEXT, "SignatureValue"].contains(&tag.name))
        || text.split(is_quote).any(is_encrypted_uri)
}

fn is_quote(byte: &u8) -> bool {
    matches!(byte, b'"' | b'\'')
}

/// By its first field alone, since a reading may have taken `=` and the start of the IV for an escape.
fn is_encrypted_uri(value: &[u8]) -> bool {
    /// Those of GCM's tag.
    const FEWEST_DIGITS: usize = 22;
    let Some(user) = value.strip_prefix(b"sip:") else {
        return false;
    };
    let is_digit = |byte: &&u8| is_base64_digit(**byte) || **byte == b'=';
    let digits = user.iter().take_while(is_digit).count();
    digits >= FEWEST_DIGITS && user[digits..].starts_with(b";iv")
}

impl<'t> Tag<'t> {
    /// `None` if the `<` at this offset starts no tag, but a URI or a comment.
    fn at(text: &'t [u8], offset: usize) -> Option<Self> {
        let rest = &text[offset + 1..];
        let is_end = rest.starts_with(b"/");
        let rest = &rest[usize::from(is_end)..];
        let is_in_name =
            |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.:".contains(byte) || !byte.is_ascii();
        let (qualified, after) = rest.split_at(rest.iter().take_while(is_in_name).count());
        let name = qualified.rsplit(|&byte| byte == b':').next()?;
        if name.is_empty() || matches!(after, [b'@' | b';', ..]) {
            return None;
        }
        Some(Self {
            name: str::from_utf8(name).ok()?,
            is_end,
            before: &text[..offset],
            after,
        })
    }

    /// Whether it belongs to an element with a value in clear, and is not just named in prose.
    pub(super) fn has_clear_content(&self) -> bool {
        if self.is_end {
            !self.follows_ciphertext()
        } else {
            self.is_followed_by_value()
        }
    }

    fn follows_ciphertext(&self) -> bool {
        let mut before = self.before.trim_ascii_end();
        while let Some(shorter) = before.strip_suffix(CARRIAGE_RETURN) {
            before = shorter.trim_ascii_end();
        }
        before
            .strip_suffix(b">")
            .is_some_and(|tag| tag.ends_with(CIPHERTEXT.as_bytes()))
    }

    /// For an element that may have been cut off. A value touches the tag before it, or has a digit, `:` or `@`.
    fn is_followed_by_value(&self) -> bool {
        for piece in self.pieces() {
            let Some(end) = memchr::memchr(b'>', piece) else {
                return false;
            };
            let tag = &piece[..end];
            let text = &piece[end + 1..];
            let is_valueless =
                tag.starts_with(b"/") || tag.ends_with(b"/") || contains(tag, CIPHERTEXT);
            let mut words = text.split(u8::is_ascii_whitespace);
            match words.find(|word| !matches!(*word, b"" | CARRIAGE_RETURN)) {
                _ if is_valueless => return false,
                Some(word) => {
                    let is_mark_of_value =
                        |byte: &u8| byte.is_ascii_digit() || b":@".contains(byte);
                    return text[0].is_ascii_alphanumeric()
                        || word[1..].iter().any(is_mark_of_value);
                }
                None => {}
            }
        }
        false
    }

    /// Whether it has this attribute, with a value that is no encrypted URI.
    pub(super) fn has_clear_attribute(&self, name: &str) -> bool {
        let attributes = self.attributes();
        let mut values =
            after_each(attributes, name).filter_map(|rest| skip_spaces(rest).strip_prefix(b"="));
        values.any(|from_value| match skip_spaces(from_value) {
            [quote @ (b'"' | b'\''), inside @ ..] => {
                let value = inside.split(|byte| byte == quote).next();
                !value.is_some_and(is_encrypted_uri)
            }
            // Its quotes are escaped, so a later reading decides.
            [b'%' | b'&' | b'\\', ..] => false,
            _ => true,
        })
    }

    pub(super) fn declares(&self, namespace: &Namespace) -> bool {
        let attributes = self.attributes();
        let mut names = namespace.misspelt.iter().chain([&namespace.name]);
        names.any(|name| contains(attributes, name))
    }

    /// A value may hold `>`, so any text behind the tag comes too.
    fn attributes(&self) -> &'t [u8] {
        if self.is_end || self.after.starts_with(b">") {
            return b"";
        }
        let mut length = 0;
        for piece in self.pieces() {
            length += piece.len() + "<".len();
            if piece.contains(&b'>') {
                break;
            }
        }
        &self.after[..length - "<".len()]
    }

    /// The rest of this tag and each next one, with the text behind it.
    fn pieces(&self) -> impl Iterator<Item = &'t [u8]> {
        self.after
            .split(|&byte| byte == b'<')
            .take(1 + MOST_LOOKED_AHEAD)
    }
}

/// A form's encoding has `+` for a space.
fn skip_spaces(text: &[u8]) -> &[u8] {
    let is_space = |byte: &&u8| byte.is_ascii_whitespace() || **byte == b'+';
    &text[text.iter().take_while(is_space).count()..]
}

/// What follows each place where `word` stands, in any letter case.
fn after_each<'t>(text: &'t [u8], word: &str) -> impl Iterator<Item = &'t [u8]> {
    let windows = text.windows(word.len()).enumerate();
    windows
        .filter(|(_, window)| window.eq_ignore_ascii_case(word.as_bytes()))
        .map(move |(at, _)| &text[at + word.len()..])
}

fn contains(text: &[u8], word: &str) -> bool {
    after_each(text, word).next().is_some()
}
