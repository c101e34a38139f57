//! Finds the signatures and ciphertexts that the receiving pass has passed by.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

use super::findings::Seal;
use crate::entity::Envelope;
use crate::entity::stray::spellings::find_long_in;
use crate::sip::MIKEY;

/// The length of the shortest of them, an encrypted URI; and how many digits its base64 has.
const SHORTEST: usize = 90;
const SHORTEST_BASE64: usize = SHORTEST / 3 * 4;

/// The binary bodies of MCData (TS 24.282 annex E).
pub const MCDATA_BINARY: [&str; 2] = [
    "application/vnd.3gpp.mcdata-signalling",
    "application/vnd.3gpp.mcdata-payload",
];
/// Bits 7 and 8 of their message type (TS 24.282 15.2.2).
const PROTECTED_OR_AUTHENTICATED: u8 = 0xC0;

const GZIP: &[u8] = &[0x1F, 0x8B, 8];
const SMIME: [&str; 2] = ["application/pkcs7-mime", "application/pkcs7-signature"];

/// In any spelling.
pub(super) fn in_text(text: &[u8]) -> Option<Seal> {
    if text.len() < SHORTEST {
        return None;
    }
    find_long_in::<_, SHORTEST_BASE64>(text, &|reading| {
        MARKS.iter().find_map(|mark| mark.seal_in(reading))
    })
}

/// Its signatures have been verified, but for any in a comment or an instruction.
pub(super) fn in_signatures_part(xml: &[u8]) -> Option<Seal> {
    let mut rest = xml;
    while let Some(start) = memchr::memchr2(b'!', b'?', rest) {
        let closing = if rest[start] == b'!' { "-->" } else { "?>" };
        let remark = &rest[start + 1..];
        let end = memmem::find(remark, closing.as_bytes()).unwrap_or(remark.len());
        if let found @ Some(_) = in_text(&remark[..end]) {
            return found;
        }
        rest = remark.get(end + closing.len()..).unwrap_or_default();
    }
    let mut ciphertexts = MARKS.iter().filter(|mark| mark.2 == Seal::Ciphertext);
    ciphertexts.find_map(|mark| mark.seal_in(xml))
}

/// What the type and the encoding of a body that passes through say of it.
pub(super) fn of_type(envelope: &Envelope<'_>) -> Option<Seal> {
    let is_any = |types: &[&str]| types.iter().any(|it| envelope.media().is(it));
    let is_marked = || {
        let message_type = envelope.decoded().ok().and_then(|it| it.first().copied());
        message_type.is_some_and(|it| it & PROTECTED_OR_AUTHENTICATED != 0)
    };
    let encoding = envelope.head.headers.get("Content-Encoding");
    let is_encoded = encoding.is_some_and(|it| !it.eq_ignore_ascii_case("identity"));
    if is_encoded && !envelope.octets.is_empty() || envelope.octets.starts_with(GZIP) {
        Some(Seal::Compressed)
    } else if is_any(&SMIME) {
        Some(Seal::Smime)
    } else {
        (is_any(&MCDATA_BINARY) && is_marked()).then_some(Seal::Mcdata)
    }
}

pub(super) fn is_mikey(envelope: &Envelope<'_>) -> bool {
    envelope.media().is(MIKEY)
}

/// A word that shows a seal, if the text before it passes the test.
struct Mark(Finder<'static>, fn(&[u8]) -> bool, Seal);

static MARKS: LazyLock<[Mark; 5]> = LazyLock::new(|| {
    [
        Mark(Finder::new("SignatureValue"), opens_tag, Seal::Signature),
        Mark(Finder::new("CipherValue"), opens_tag, Seal::Ciphertext),
        Mark(Finder::new(";iv"), is_encrypted_user, Seal::Ciphertext),
        Mark(Finder::new("GKTP"), opens_tag, Seal::Mikey),
        // RFC 4567 3.1.
        Mark(
            Finder::new("key-mgmt:"),
            |before| before.ends_with(b"a="),
            Seal::Mikey,
        ),
    ]
});

impl Mark {
    fn seal_in(&self, text: &[u8]) -> Option<Seal> {
        let Self(word, fits, seal) = self;
        word.find_iter(text)
            .any(|at| fits(&text[..at]))
            .then_some(*seal)
    }
}

/// With or without a namespace prefix.
fn opens_tag(before: &[u8]) -> bool {
    let prefix = before.strip_suffix(b":").map(|text| {
        let name = text
            .iter()
            .rev()
            .take_while(|byte| !b"</>: \"".contains(byte));
        &text[..text.len() - name.count()]
    });
    matches!(prefix.unwrap_or(before), [.., b'<'] | [.., b'<', b'/'])
}

/// TS 24.379 6.6.2.3.4: the ciphertext is the start of the URI's user part, and has at least GCM's tag.
fn is_encrypted_user(before: &[u8]) -> bool {
    const FEWEST_DIGITS: usize = 22;
    let is_digit = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+/-_=".contains(byte);
    let digits = before.iter().rev().take_while(is_digit).count();
    digits >= FEWEST_DIGITS && before[..before.len() - digits].ends_with(b"sip:")
}
