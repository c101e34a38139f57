//! Overwrites the access tokens of a message. Lengths stay, so every `Content-Length` holds.

use mcptt_codec::survey::survey;
use mcptt_codec::{Message, PeerKeys};
use memchr::memmem;

/// The end of the name of each service's element.
const TOKEN: &str = "access-token";
const MASK: u8 = b'*';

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

/// Works on the text, so that it reaches messages that cannot be parsed.
pub fn mask_tokens(message: &mut [u8]) {
    let text = message.to_ascii_lowercase();
    mask_bearer_tokens(message, &text);
    let mut from = 0;
    while let Some(name) = find(&text, from, TOKEN) {
        from = name + TOKEN.len();
        let Some([open, slash, close]) = start_tag_marks(&text[..name]) else {
            continue;
        };
        let Some(tag_end) = find(&text, from, close) else {
            return;
        };
        from = tag_end + close.len();
        if text[..tag_end].ends_with(b"/") || text[..tag_end].ends_with(slash.as_bytes()) {
            continue;
        }
        // Without an end tag, all the rest may be the token.
        let end_tag = find(&text, from, TOKEN)
            .and_then(|name| memmem::rfind(&text[from..name], open.as_bytes()));
        let end = end_tag.map_or(text.len(), |at| from + at);
        message[from..end].fill(MASK);
        from = end;
    }
}

/// Those of `Authorization` and `Proxy-Authorization` (RFC 8898), in an inner message too. `text` is in lower case.
fn mask_bearer_tokens(message: &mut [u8], text: &[u8]) {
    const NAME: &str = "authorization";
    for name in memmem::find_iter(text, NAME) {
        let value = text[name + NAME.len()..]
            .trim_ascii_start()
            .strip_prefix(b":");
        let token = value.and_then(|value| value.trim_ascii_start().strip_prefix(b"bearer"));
        let token = token.unwrap_or_default().trim_ascii_start();
        let is_in_token = |byte: &&u8| !byte.is_ascii_whitespace() && **byte != b':';
        let length = token.iter().take_while(is_in_token).count();
        message[text.len() - token.len()..][..length].fill(MASK);
    }
}

fn find(text: &[u8], from: usize, wanted: &str) -> Option<usize> {
    memmem::find(&text[from..], wanted.as_bytes()).map(|at| from + at)
}

/// The marks in use, if the text ends inside the name of a start tag.
fn start_tag_marks(text: &[u8]) -> Option<[&'static str; 3]> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.:%&#;".contains(byte);
    let run = text.iter().rev().take(256).take_while(is_in_name).count();
    let name = &text[text.len().saturating_sub(run + 1)..];
    let opened = MARKS
        .into_iter()
        .filter_map(|marks| Some((memmem::rfind(name, marks[0].as_bytes())?, marks)));
    let (at, marks @ [open, slash, _]) = opened.max()?;
    (!name[at + open.len()..].starts_with(slash.as_bytes())).then_some(marks)
}

/// Whether the reader still finds a token, as in a part in base64 or UTF-16.
pub fn may_show_token(message: &[u8]) -> bool {
    let Ok(message) = Message::parse(message) else {
        return false;
    };
    let (_, survey) = survey(&message, &PeerKeys::new());
    let mut values = survey.parts.iter().flat_map(|part| &part.in_clear);
    survey.unlisted > 0
        || values.any(|(path, value)| is_token(path) && value.bytes().any(|byte| byte != MASK))
}
