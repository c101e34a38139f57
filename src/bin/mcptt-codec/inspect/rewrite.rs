//! Gives a message another body.

use crate::capture::framing;

/// The headers that describe the old body's octets.
const STALE: [&str; 2] = ["Content-Length", "Content-Encoding"];

/// The start line and the header lines, and the body. The empty line between them is in neither.
pub fn split(message: &[u8]) -> (&[u8], &[u8]) {
    let (head, rest) = framing::split_head(message.trim_ascii_start());
    let line = framing::first_line(rest);
    (
        head,
        if framing::is_empty_line(line) {
            &rest[line.len()..]
        } else {
            rest
        },
    )
}

/// The start line, and each header with the lines that continue it.
pub fn head_items(mut head: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let first = framing::first_line(head).len();
        let folded = framing::lines(&head[first..]).take_while(|line| framing::is_folded(line));
        let length = first + folded.map(<[u8]>::len).sum::<usize>();
        head.split_off(..length).filter(|item| !item.is_empty())
    })
}

pub fn with_body(head: &[u8], body: &[u8]) -> Vec<u8> {
    let is_stale = |item: &[u8]| {
        let field = framing::fields(item);
        STALE.iter().any(|name| field.get(name).is_some())
    };
    let length = format!("Content-Length: {}\r\n\r\n", body.len());
    let kept = head_items(head).filter(|item| item.ends_with(b"\n") && !is_stale(item));
    Vec::from_iter(kept.chain([length.as_bytes(), body])).concat()
}
