//! What a log puts before each line of a message.
//!
//! Two prefixes are alike if they differ only in their numbers and in the padding between words.

use super::super::reassembly::framing;

/// Bounds the search.
const LONGEST: usize = 512;

pub struct Prefix<'t>(&'t [u8]);

impl<'t> Prefix<'t> {
    pub const NONE: Self = Self(b"");

    /// The most of the start line's prefix that the second line has too, before a header.
    pub fn shared(of_start_line: &'t [u8], second_line: &'t [u8]) -> Option<Self> {
        let whole = &of_start_line[..of_start_line.len().min(LONGEST)];
        let mut ends = vec![0];
        let mut end = 0;
        let mut rest = second_line;
        for (ours, theirs) in pieces(whole)
            .zip(pieces(second_line))
            .take_while(|(a, b)| are_alike(a, b))
        {
            end += ours.len();
            rest = &rest[theirs.len()..];
            if begins_with_header(rest) {
                ends.push(end);
            }
        }
        let indentation = second_line.len() - second_line.trim_ascii_start().len();
        let candidates = ends.into_iter().rev().map(|end| &whole[..end]);
        candidates
            .chain([&second_line[..indentation]])
            .map(Self)
            .find(|prefix| prefix.strip(second_line).is_some_and(begins_with_header))
    }

    /// `None` for a line of something else, which came in between.
    pub fn strip<'l>(&self, line: &'l [u8]) -> Option<&'l [u8]> {
        let words = self.0.trim_ascii_end();
        let mut rest = line;
        for expected in pieces(words) {
            let piece = pieces(rest).next()?;
            if !are_alike(expected, piece) {
                return None;
            }
            rest = &rest[piece.len()..];
        }
        // Further indentation is the message's own, and an empty line may have lost its padding.
        let padding = &self.0[words.len()..];
        let is_empty = || rest.trim_ascii().is_empty();
        rest.strip_prefix(padding)
            .or_else(|| is_empty().then(|| &rest[blanks(rest)..]))
    }
}

/// The time in a prefix, as in `12:00`, is none.
fn begins_with_header(line: &[u8]) -> bool {
    line.first().is_some_and(u8::is_ascii_alphabetic) && framing::is_header(line)
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

fn blanks(text: &[u8]) -> usize {
    text.iter().take_while(|byte| is_blank(byte)).count()
}

/// Words, runs of blanks, and other octets one by one.
fn pieces(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.chunk_by(|a, b| {
        a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() || is_blank(a) && is_blank(b)
    })
}

fn are_alike(a: &[u8], b: &[u8]) -> bool {
    let is_number = |piece: &[u8]| piece.iter().any(u8::is_ascii_digit);
    a == b || is_number(a) && is_number(b) || blanks(a) > 0 && blanks(b) > 0
}
