//! Rids a message of its access tokens. What may still hold one afterwards is not kept.

use std::ops::Range;

use mcptt_codec::sip::{Fields, MIKEY};
use mcptt_codec::survey::{MCDATA_BINARY, holds_in_any_spelling};
use memchr::memmem;

use super::rewrite;
use crate::capture::framing;

/// The end of the name of each service's element.
const TOKEN: &str = "access-token";
const MASK: u8 = b'*';

/// What shows that a token may be near, in lower-case letters alone: the element or OAuth's parameter, and the header
/// of RFC 8898.
const SIGNS: [&str; 2] = ["accesstoken", "authorizationbearer"];
/// In the header of a JSON web token (RFC 7515 4.1.1).
const JWT: &str = "\"alg\"";

/// Room for `type="Encrypted"`, however it is escaped, and not for a token.
const LONGEST_ATTRIBUTES: usize = 34;

/// The binary types, beside MCData's, whose syntax has no place for a token.
const HARMLESS_BINARY: [&str; 3] = [MIKEY, "application/isup", "application/vnd.3gpp.sms"];

/// The marks of a tag in XML; in a URI's `body=`, escaped either way; and in a URI inside that.
const MARKS: [[&str; 3]; 5] = [
    ["&lt;", "/", "&gt;"],
    ["&#60;", "/", "&#62;"],
    ["<", "/", ">"],
    ["%3c", "%2f", "%3e"],
    ["%253c", "%252f", "%253e"],
];

pub fn is_token(path: &str) -> bool {
    path.contains(TOKEN)
}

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
        SIGNS.iter().any(|sign| framing::contains(&plain, sign)) || framing::contains(reading, JWT)
    })
}

/// Overwrites a header from its colon on, or a request line's URI from its scheme on.
fn mask_value(item: &mut [u8]) {
    let start = memchr::memchr(b':', item).map_or(0, |colon| colon + 1);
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

struct Token {
    /// With the names around it.
    whole: Range<usize>,
    value: Range<usize>,
}

/// `text` is in lower case.
fn tokens(text: &[u8]) -> impl Iterator<Item = Token> {
    let mut from = 0;
    let elements = std::iter::from_fn(move || {
        let token = next_element(text, from)?;
        from = token.whole.end;
        Some(token)
    });
    elements.chain(bearer_credentials(text))
}

fn next_element(text: &[u8], from: usize) -> Option<Token> {
    let (name, [.., close]) = next_tag(text, from, Tag::Start)?;
    let attributes = &text[name + TOKEN.len()..];
    let length = memmem::find(attributes, close.as_bytes())?;
    let is_plain = length == 0
        || length <= LONGEST_ATTRIBUTES && framing::contains(&attributes[..length], "type");
    // Any other form keeps its name, which is a sign.
    let start = is_plain.then_some(name + TOKEN.len() + length + close.len())?;
    // Without an end tag, all the rest may be the token.
    let Some((end_name, [open, ..])) = next_tag(text, start, Tag::End) else {
        return Some(Token {
            whole: name..text.len(),
            value: start..text.len(),
        });
    };
    let end = memmem::rfind(&text[start..end_name], open.as_bytes());
    Some(Token {
        whole: name..end_name + TOKEN.len(),
        value: start..end.map_or(end_name, |at| start + at),
    })
}

/// All that follows the scheme in `Authorization` and `Proxy-Authorization`, in an inner message too.
fn bearer_credentials(text: &[u8]) -> impl Iterator<Item = Token> {
    const NAME: &str = "authorization";
    let mut end = 0;
    memmem::find_iter(text, NAME).filter_map(move |name| {
        let value = text[name + NAME.len()..]
            .trim_ascii_start()
            .strip_prefix(b":");
        let scheme = value.filter(|_| name >= end)?.trim_ascii_start();
        let credentials = scheme.strip_prefix(b"bearer")?;
        let rest_of_header = rewrite::head_items(credentials).next()?.trim_ascii_end();
        end = text.len() - credentials.len() + rest_of_header.len();
        Some(Token {
            whole: name..end,
            value: end - rest_of_header.trim_ascii_start().len()..end,
        })
    })
}

#[derive(PartialEq)]
enum Tag {
    Start,
    End,
}

/// Where [`TOKEN`] stands in the name of such a tag, and the marks in use.
fn next_tag(text: &[u8], from: usize, wanted: Tag) -> Option<(usize, [&'static str; 3])> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.:%&#;/".contains(byte);
    memmem::find_iter(&text[from..], TOKEN).find_map(|at| {
        let before = &text[..from + at];
        let run = before.iter().rev().take(256).take_while(is_in_name).count();
        let name = &before[before.len().saturating_sub(run + 1)..];
        let opened = MARKS
            .into_iter()
            .filter_map(|marks| Some((memmem::rfind(name, marks[0].as_bytes())?, marks)));
        let (at, marks @ [open, slash, _]) = opened.max()?;
        let is_end = name[at + open.len()..].starts_with(slash.as_bytes());
        (is_end == (wanted == Tag::End)).then_some((before.len(), marks))
    })
}
