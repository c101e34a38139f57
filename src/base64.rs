//! Base64 as the wire has it: written in one form, read in every form seen.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use crate::scan;

static ENGINE: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// Appends the standard alphabet, padded, on one line.
pub(crate) fn push(out: &mut Vec<u8>, bytes: &[u8]) {
    let start = out.len();
    out.resize(start + bytes.len().div_ceil(3) * 4, 0);
    ENGINE
        .encode_slice(bytes, &mut out[start..])
        .expect("the room is exact");
}

pub(crate) fn encode(bytes: &[u8]) -> String {
    ENGINE.encode(bytes)
}

/// The transfer encoding of RFC 2045 6.8, in lines of 76 characters.
pub(crate) fn lines(bytes: &[u8], line_end: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    for line in bytes.chunks(57) {
        out.extend_from_slice(if out.is_empty() { b"" } else { line_end });
        push(&mut out, line);
    }
    out
}

/// Reads either alphabet of RFC 4648, with or without padding and white space.
pub(crate) fn decode(text: &[u8]) -> Option<Vec<u8>> {
    let mut octets = vec![0; text.len().div_ceil(4) * 3];
    let length = decode_into(text, &mut octets)?;
    octets.truncate(length);
    Some(octets)
}

/// As [`decode`], for text that must hold exactly `N` octets, at most 32.
#[inline]
pub(crate) fn decode_exact<const N: usize>(text: &[u8]) -> Option<[u8; N]> {
    let mut octets = [0; 33];
    let length = decode_into(text, &mut octets)?;
    octets[..length].try_into().ok()
}

fn decode_into(text: &[u8], octets: &mut [u8]) -> Option<usize> {
    let text = text.trim_ascii();
    let as_it_stands = ENGINE.decode_slice(text, octets).ok();
    as_it_stands.or_else(|| ENGINE.decode_slice(standardised(text)?, octets).ok())
}

/// The text without white space and in the standard alphabet; `None` if it has a control character.
fn standardised(text: &[u8]) -> Option<Vec<u8>> {
    let next_other = |from| {
        scan::find(text, from, |byte| {
            (byte <= b' ') | (byte == b'-') | (byte == b'_')
        })
    };
    let mut at = next_other(0);
    let (mut standard, mut copied) = (Vec::with_capacity(text.len()), 0);
    while let Some(&byte) = text.get(at) {
        standard.extend_from_slice(&text[copied..at]);
        match byte {
            b'-' => standard.push(b'+'),
            b'_' => standard.push(b'/'),
            _ if byte.is_ascii_whitespace() => {}
            _ => return None,
        }
        (copied, at) = (at + 1, next_other(at + 1));
    }
    standard.extend_from_slice(&text[copied..]);
    Some(standard)
}
