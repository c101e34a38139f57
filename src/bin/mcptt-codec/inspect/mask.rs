//! Rids a message of its access tokens. What may still hold one afterwards is not kept.

use mcptt_codec::sip::{Fields, MIKEY};
use mcptt_codec::survey::{MCDATA_BINARY, holds_in_any_spelling};

use super::rewrite;
use super::tokens::{Token, tokens};
use crate::capture::framing;

const MASK: u8 = b'*';

/// What shows that a token may be near, in lower-case letters alone: the element or OAuth's parameter, and the header
/// of RFC 8898.
const SIGNS: [&str; 2] = ["accesstoken", "authorizationbearer"];
/// The header of a JSON web token (RFC 7515 4.1), also its usual starts in base64; and gzip in base64.
const EXACT_SIGNS: [&str; 5] = ["\"alg\"", "eyJhbGci", "eyJ0eXAi", "eyJraWQi", "H4sIA"];

/// The binary types, beside MCData's, whose syntax has no place for a token.
const HARMLESS_BINARY: [&str; 3] = [MIKEY, "application/isup", "application/vnd.3gpp.sms"];

pub enum Masked {
    /// Lengths have stayed, so every `Content-Length` holds.
    Whole(Vec<u8>),
    WithoutBody(Vec<u8>),
}

/// Works on the text, so that it reaches messages that cannot be parsed.
pub fn without_tokens(message: &[u8]) -> Masked {
    let mut masked = message.trim_ascii_start().to_vec();
    // The same, but with the names of the masked tokens gone too.
    let mut rest = masked.clone();
    for Token { whole, value } in tokens(&masked.to_ascii_lowercase()) {
        masked[value].fill(MASK);
        rest[whole].fill(MASK);
    }
    let (head, body) = rewrite::split(message);
    let mut start = 0;
    for item in rewrite::head_items(head) {
        if shows_sign(&rest[start..][..item.len()]) {
            mask_value(&mut masked[start..][..item.len()]);
        }
        start += item.len();
    }
    // Behind headers that a log has wrapped, the "body" may be the rest of a token.
    let has_empty_line = head.len() + body.len() < rest.len();
    let rest_of_body = Vec::from_iter(
        rest[rest.len() - body.len()..]
            .iter()
            .copied()
            .filter(|&byte| byte != b' '),
    );
    if !body.is_empty() && (!has_empty_line || !is_legible(message) || shows_sign(&rest_of_body)) {
        Masked::WithoutBody(rewrite::with_body(&masked[..head.len()], b""))
    } else {
        Masked::Whole(masked)
    }
}

fn shows_sign(text: &[u8]) -> bool {
    holds_in_any_spelling(text, |reading| {
        let mut plain = reading.to_ascii_lowercase();
        plain.retain(u8::is_ascii_alphabetic);
        SIGNS.iter().any(|sign| framing::contains(&plain, sign))
            || EXACT_SIGNS
                .iter()
                .any(|sign| framing::contains(reading, sign))
    })
}

/// Overwrites a header from its colon on, a request's URI from its scheme on, or a response's reason.
fn mask_value(item: &mut [u8]) {
    let start = match item.starts_with(b"SIP/2.0 ") {
        true => "SIP/2.0 200".len(),
        false => memchr::memchr(b':', item).map_or(0, |colon| colon + 1),
    };
    let end = item
        .trim_ascii_end()
        .strip_suffix(b" SIP/2.0")
        .map_or(item.len(), <[u8]>::len);
    let value = item.iter_mut().take(end).skip(start);
    value
        .filter(|byte| !byte.is_ascii_whitespace())
        .for_each(|byte| *byte = MASK);
}

/// Whether a search of the text sees all that the message holds.
fn is_legible(message: &[u8]) -> bool {
    let mut rest = message.trim_ascii_start();
    while !rest.is_empty() {
        let (head, after) = framing::split_head(rest);
        let lines = framing::lines(after)
            .take_while(|line| !line.starts_with(b"--") && !framing::is_start(line));
        let content;
        (content, rest) = after.split_at(lines.map(<[u8]>::len).sum());
        let fields = Fields::parse(&head[framing::first_line(head).len()..]);
        if !fields.is_ok_and(|fields| is_legible_part(&fields, content)) {
            return false;
        }
    }
    true
}

/// It is not compressed, and is either text or of a binary type that has no place for a token.
fn is_legible_part(fields: &Fields, content: &[u8]) -> bool {
    let word = |name| {
        let value = fields.get(name).and_then(|value| value.split(';').next());
        value.unwrap_or_default().trim().to_ascii_lowercase()
    };
    let media_type = word("Content-Type");
    let is_text = matches!(
        &*word("Content-Transfer-Encoding"),
        "" | "7bit" | "8bit" | "binary"
    );
    let is_binary = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    let is_harmless = HARMLESS_BINARY
        .iter()
        .chain(&MCDATA_BINARY)
        .any(|it| *it == media_type);
    // A damaged delimiter joins two parts.
    let hides_part = framing::contains(&content.to_ascii_lowercase(), "content-type");
    matches!(&*word("Content-Encoding"), "" | "identity")
        && (is_harmless && !hides_part || is_text && !content.iter().any(is_binary))
}
