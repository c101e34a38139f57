//! Finds the access tokens in the text of a message.

use std::ops::Range;

use memchr::memmem;

use super::rewrite;
use crate::capture::framing;

/// The end of the name of each service's element.
const TOKEN: &str = "access-token";

/// Room for `type="Encrypted"`, however it is escaped, and not for a token.
const LONGEST_ATTRIBUTES: usize = 34;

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

pub struct Token {
    /// With the names around it.
    pub whole: Range<usize>,
    pub value: Range<usize>,
}

/// `text` is in lower case.
pub fn tokens(text: &[u8]) -> impl Iterator<Item = Token> {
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
