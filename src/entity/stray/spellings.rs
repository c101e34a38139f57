//! The ways in which markup can be spelt inside other text.

use std::borrow::Cow;

use crate::scan;

const MOST_LAYERS_OF_ESCAPES: usize = 6;
const MOST_LAYERS_OF_BASE64: usize = 2;

/// Fewer digits of base64 than this cannot hold a tag and an identity.
const SHORTEST_BASE64: usize = 24;

/// The longest reference that is read, with room for leading zeros.
const LONGEST_REFERENCE: usize = 16;

/// The first thing that `search` finds in the text, in the text with each layer of escapes undone, or in its base64.
#[inline]
pub(super) fn find_in<T>(text: &[u8], search: &impl Fn(&[u8]) -> Option<T>) -> Option<T> {
    if text.len() < "<a b=c".len() {
        return None;
    }
    find_within(text, MOST_LAYERS_OF_BASE64, search)
}

fn find_within<T>(
    text: &[u8],
    base64_layers: usize,
    search: &impl Fn(&[u8]) -> Option<T>,
) -> Option<T> {
    let mut reading = Cow::Borrowed(text);
    for layers in 0.. {
        if let Some(found) = search(&reading) {
            return Some(found);
        }
        match (layers < MOST_LAYERS_OF_ESCAPES)
            .then(|| unescaped(&reading))
            .flatten()
        {
            Some(plainer) => reading = plainer.into(),
            None => break,
        }
    }
    if base64_layers == 0 || !has_base64(&reading) {
        return None;
    }
    // As RFC 2045 6.8 has it, all else is skipped. Any run of digits then lines up from one of the first four.
    let mut digits = reading.into_owned();
    digits.retain(|&byte| is_base64_digit(byte));
    (0..4).find_map(|start| {
        let run = digits.get(start..)?;
        // A lone last digit would make all of it undecodable.
        let decoded = crate::base64::decode(&run[..run.len() - usize::from(run.len() % 4 == 1)])?;
        find_within(&decoded, base64_layers - 1, search)
    })
}

pub(super) fn is_base64_digit(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/' | b'-' | b'_')
}

fn has_base64(text: &[u8]) -> bool {
    has_run_of_digits(text, *b"+/") || has_run_of_digits(text, *b"-_")
}

/// Line ends and indentation do not end a run, but a lone space does.
fn has_run_of_digits(text: &[u8], last_two: [u8; 2]) -> bool {
    let is_white = |at: usize| text.get(at).is_some_and(u8::is_ascii_whitespace);
    let ends_run = |&at: &usize| match text[at] {
        b'\r' | b'\n' => false,
        b' ' | b'\t' => !is_white(at.wrapping_sub(1)) && !is_white(at + 1),
        other => !other.is_ascii_alphanumeric() && !last_two.contains(&other),
    };
    let mut start = 0;
    while start + SHORTEST_BASE64 <= text.len() {
        match (start..start + SHORTEST_BASE64).rev().find(ends_run) {
            Some(end) => start = end + 1,
            None => return true,
        }
    }
    false
}

/// The text with one layer of escapes undone; `None` if it has none.
fn unescaped(text: &[u8]) -> Option<Vec<u8>> {
    let may_start_escape =
        |byte: u8| (byte == 0) | (byte == b'%') | (byte == b'=') | (byte == b'&') | (byte == b'\\');
    let mut plain = Vec::new();
    let mut copied = 0;
    let mut at = scan::find(text, 0, may_start_escape);
    while at < text.len() {
        if let Some((meaning, length)) = escape(&text[at..]) {
            plain.reserve(text.len() - copied);
            plain.extend_from_slice(&text[copied..at]);
            plain.extend(meaning);
            copied = at + length;
        }
        at = scan::find(text, copied.max(at + 1), may_start_escape);
    }
    (copied > 0).then(|| {
        plain.extend_from_slice(&text[copied..]);
        plain
    })
}

/// What the escape that starts `text` stands for, if anything, and its length.
fn escape(text: &[u8]) -> Option<(Option<u8>, usize)> {
    let hexadecimal = |digits: std::ops::Range<usize>| {
        Some((Some(character(text.get(digits.clone())?, 16)?), digits.end))
    };
    match text {
        // Without its zero octets, the markup of UTF-16 is ASCII.
        [0, ..] => Some((None, 1)),
        // Quoted-printable breaks long lines so.
        [b'=', b'\r', b'\n', ..] => Some((None, 3)),
        [b'=', b'\n', ..] => Some((None, 2)),
        // URIs, and quoted-printable.
        [b'%' | b'=', ..] => hexadecimal(1..3),
        // JSON, C and quoted strings.
        [b'\\', b'u', ..] => hexadecimal(2..6),
        [b'\\', b'x', ..] => hexadecimal(2..4),
        [b'\\', b'n', ..] => Some((Some(b'\n'), 2)),
        [b'\\', b'r', ..] => Some((Some(b'\r'), 2)),
        [b'\\', b't', ..] => Some((Some(b'\t'), 2)),
        [b'\\', itself @ (b'"' | b'\'' | b'/' | b'\\'), ..] => Some((Some(*itself), 2)),
        [b'&', ..] => reference(text),
        _ => None,
    }
}

/// Those of XML and HTML.
fn reference(text: &[u8]) -> Option<(Option<u8>, usize)> {
    let end = text
        .iter()
        .take(LONGEST_REFERENCE)
        .position(|&byte| byte == b';')?;
    let meaning = match &text[1..end] {
        [b'#', b'x' | b'X', digits @ ..] => character(digits, 16)?,
        [b'#', digits @ ..] => character(digits, 10)?,
        b"lt" | b"LT" => b'<',
        b"gt" | b"GT" => b'>',
        b"amp" | b"AMP" => b'&',
        b"quot" | b"QUOT" => b'"',
        b"apos" => b'\'',
        _ => return None,
    };
    Some((Some(meaning), end + 1))
}

/// The octet with this number. Markup is ASCII, so any larger character is as good as `?`.
fn character(digits: &[u8], radix: u32) -> Option<u8> {
    let number = digits.iter().try_fold(0_u64, |number, &digit| {
        Some(number * u64::from(radix) + u64::from(char::from(digit).to_digit(radix)?))
    })?;
    Some(u8::try_from(number).unwrap_or(b'?'))
}
