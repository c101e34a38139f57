//! The JSON strings of a line, whatever stands around them: JSON of any depth, a prefix, or `key="value"`.

use super::super::reassembly::framing;
use super::escaped;

const LONGEST_KEY: usize = 64;

/// The word before a string's `:` or `=`. An element of an array has the empty key.
pub type Key = Vec<u8>;

pub enum Token<'l> {
    /// `key` is `None` for a string that is a key itself.
    String { key: Option<Key>, text: Vec<u8> },
    /// The text between strings, or all the rest behind a quote that begins none.
    Other(&'l [u8]),
}

pub fn tokens(line: &[u8]) -> impl Iterator<Item = Token<'_>> {
    let mut end = 0;
    let before_and_string = std::iter::from_fn(move || {
        let rest = line.get(end..).filter(|rest| !rest.is_empty())?;
        let quote = memchr::memchr(b'"', rest).unwrap_or(rest.len());
        let Some((text, length)) = string_at(&rest[quote..]) else {
            end = line.len();
            return Some([Some(Token::Other(rest)), None]);
        };
        let start = end + quote;
        end = start + length;
        let is_key = line[end..].trim_ascii_start().starts_with(b":");
        let key = (!is_key).then(|| key_at_end(&line[..start]));
        let before = (quote > 0).then_some(Token::Other(&rest[..quote]));
        Some([before, Some(Token::String { key, text })])
    });
    before_and_string.flatten().flatten()
}

/// With the length of its literal.
fn string_at(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let mut values = serde_json::Deserializer::from_slice(text).into_iter::<String>();
    let string = values.next()?.ok()?;
    Some((string.into_bytes(), values.byte_offset()))
}

fn key_at_end(before: &[u8]) -> Key {
    let near = &before[before.len().saturating_sub(LONGEST_KEY)..];
    let [text @ .., b':' | b'='] = near.trim_ascii_end() else {
        return Key::new();
    };
    let mut words = text.rsplit(|byte| matches!(byte, b'"' | b' '));
    words
        .find(|word| !word.is_empty())
        .unwrap_or_default()
        .to_vec()
}

/// Where the slash is escaped, only a string inside this text can tell.
pub fn may_hold_start_line(text: &[u8]) -> bool {
    let is_escaped = |at: usize| !text[at..].starts_with(b"SIP/");
    framing::has_start_line_mark(text) || escaped::version(text).is_some_and(is_escaped)
}

pub fn hold_start_line(line: &[u8]) -> bool {
    let holds = |token| matches!(token, Token::String { text, .. } if may_hold_start_line(&text));
    escaped::version(line).is_some() && tokens(line).any(holds)
}

/// The text, or if it is only the start of a line, as much as ends between two strings.
pub fn whole_ones(text: &[u8]) -> &[u8] {
    if memchr::memchr(b'\n', text).is_some() {
        return text;
    }
    let strings = [&b"\",\""[..], b"\", \""].map(|between| memchr::memmem::rfind(text, between));
    strings
        .into_iter()
        .flatten()
        .max()
        .map_or(text, |quote| &text[..=quote])
}
