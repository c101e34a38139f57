//! The ways in which markup can be spelt inside other text.

use std::borrow::Cow;
use std::ops::Range;

use crate::scan;

const MOST_LAYERS_OF_ESCAPES: usize = 6;
const MOST_LAYERS_OF_BASE64: usize = 2;

/// Fewer digits of base64 than this cannot hold a tag and an identity.
const SHORTEST_BASE64: usize = 24;

/// A tag and the identity beside it have at least so many characters of ASCII in a row.
const SHORTEST_MARKUP: usize = "<by>sip:".len();

/// Of either alphabet. A table takes no branch that random digits would mislead.
static IS_DIGIT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/' | b'-' | b'_');
        byte += 1;
    }
    table
};

/// The longest reference that is read, with room for leading zeros.
const LONGEST_REFERENCE: usize = 16;

/// The first thing that `search` finds in the text, in the text with each layer of escapes undone, or in its base64.
#[inline]
pub(crate) fn find_in<T>(text: &[u8], search: &impl Fn(&[u8]) -> Option<T>) -> Option<T> {
    find_long_in::<T, SHORTEST_BASE64>(text, search)
}

/// As [`find_in`], for something whose base64 has at least `DIGITS` digits.
#[inline]
pub(crate) fn find_long_in<T, const DIGITS: usize>(
    text: &[u8],
    search: &impl Fn(&[u8]) -> Option<T>,
) -> Option<T> {
    if text.len() < "<a b=c".len() {
        return None;
    }
    find_within::<T, DIGITS>(text, MOST_LAYERS_OF_BASE64, search)
}

fn find_within<T, const DIGITS: usize>(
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
    if base64_layers == 0 || !has_base64(&reading, DIGITS) {
        return None;
    }
    decodings(reading.into_owned())
        .find_map(|decoded| find_within::<T, DIGITS>(&decoded, base64_layers - 1, search))
}

/// As RFC 2045 6.8 has it, all but digits is skipped. Any run of digits then lines up from one of the first four.
fn decodings(mut digits: Vec<u8>) -> impl Iterator<Item = Vec<u8>> {
    digits.retain(|&byte| is_base64_digit(byte));
    // The decoder is quickest with the standard alphabet.
    for digit in &mut digits {
        *digit = if *digit == b'-' { b'+' } else { *digit };
        *digit = if *digit == b'_' { b'/' } else { *digit };
    }
    (0..4).filter_map(move |start| {
        let run = digits.get(start..)?;
        // A lone last digit would make all of it undecodable.
        crate::base64::decode(&run[..run.len() - usize::from(run.len() % 4 == 1)])
    })
}

pub(super) fn is_base64_digit(byte: u8) -> bool {
    IS_DIGIT[usize::from(byte)]
}

/// Whether a run of so many digits stands for text. Most are names and random numbers, and decode to noise.
fn has_base64(text: &[u8], digits: usize) -> bool {
    let mut runs = Vec::new();
    runs_of_digits(text, digits).for_each(|run| runs.extend_from_slice(&text[run]));
    !runs.is_empty() && decodings(runs).any(|octets| has_text(&octets))
}

/// Line ends and indentation do not end a run, but a lone space does, and so does a line that is a header.
fn runs_of_digits(text: &[u8], shortest: usize) -> impl Iterator<Item = Range<usize>> {
    let is_white = |at: usize| text.get(at).is_some_and(u8::is_ascii_whitespace);
    runs(text.len(), shortest, move |&at| match text[at] {
        digit if is_base64_digit(digit) => false,
        b'\r' => false,
        b'\n' => text[at + 1..].iter().find(|&&byte| !is_base64_digit(byte)) == Some(&b':'),
        b' ' | b'\t' => !is_white(at.wrapping_sub(1)) && !is_white(at + 1),
        _ => true,
    })
}

/// UTF-16 has zeros between its ASCII.
fn has_text(octets: &[u8]) -> bool {
    let is_other = |&at: &usize| !matches!(octets[at], 0 | b'\t'..=b'\r' | b' '..=b'~');
    runs(octets.len(), SHORTEST_MARKUP, is_other)
        .next()
        .is_some()
}

/// The stretches of at least `shortest` places below `length`, of which none `ends_run`.
#[inline]
fn runs(
    length: usize,
    shortest: usize,
    ends_run: impl Fn(&usize) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        while start + shortest <= length {
            if let Some(end) = (start..start + shortest).rev().find(&ends_run) {
                start = end + 1;
            } else {
                let end = (start + shortest..length).find(&ends_run).unwrap_or(length);
                return Some(std::mem::replace(&mut start, end + 1)..end);
            }
        }
        None
    })
}

/// The text with one layer of escapes undone; `None` if it has none.
fn unescaped(text: &[u8]) -> Option<Vec<u8>> {
    let mut plain = Vec::new();
    let mut copied = 0;
    let mut at = next_escape(text, 0);
    while at < text.len() {
        if let Some((meaning, length)) = escape(&text[at..]) {
            plain.reserve(text.len() - copied);
            plain.extend_from_slice(&text[copied..at]);
            plain.extend(meaning);
            copied = at + length;
        }
        at = next_escape(text, copied.max(at + 1));
    }
    (copied > 0).then(|| {
        plain.extend_from_slice(&text[copied..]);
        plain
    })
}

/// Where the next escape may start; the length if none does. Most `=` only join a name and a value.
fn next_escape(text: &[u8], from: usize) -> usize {
    scan::find_pair(text, from, |byte, next| {
        let is_digit = (next.wrapping_sub(b'0') < 10) | ((next | 0x20).wrapping_sub(b'a') < 6);
        let is_marked =
            ((byte == b'%') | (byte == b'=')) & (is_digit | (next == b'\r') | (next == b'\n'));
        is_marked | (byte == 0) | (byte == b'&') | (byte == b'\\')
    })
}

/// What the escape that starts `text` stands for, if anything, and its length.
fn escape(text: &[u8]) -> Option<(Option<u8>, usize)> {
    let hexadecimal =
        |digits: Range<usize>| Some((Some(character(text.get(digits.clone())?, 16)?), digits.end));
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
