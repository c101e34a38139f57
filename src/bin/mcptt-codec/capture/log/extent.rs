//! Where a logged message ends, and whether it had CRs.
//!
//! The `Content-Length` decides if it fits the text. An editor may have made it wrong.

use super::super::reassembly::{LineEnds, framing};

/// Splits the lines from one start line to the next into the message and what follows it.
pub fn cut(lines: &[u8]) -> (Vec<u8>, LineEnds, &[u8]) {
    let Some(head_length) = framing::head_length(lines) else {
        return (lines.to_vec(), LineEnds::AsSent, &[]);
    };
    let (head, text) = lines.split_at(head_length);
    let declared = framing::content_length(head).and_then(|length| length.ok());
    let end_by_syntax = end_by_syntax(text);
    // A length that stops short of what is plainly more of the body is wrong.
    let is_complete = |end: &usize| {
        !framing::has_content_type(head)
            || end_by_syntax.is_none_or(|last| text[..last].trim_ascii_end().len() <= *end)
    };
    let as_logged = declared
        .filter(|&length| is_line_boundary(text, length))
        .filter(is_complete);
    let has_crs = framing::first_line(head).ends_with(b"\r\n");
    let is_all = as_logged.is_some_and(|end| text[end..].trim_ascii().is_empty());

    if let Some(length) = declared.filter(|&length| length > 0 && !has_crs && !is_all) {
        let restored = [Crs::Everywhere, Crs::OutsideXml]
            .into_iter()
            .filter_map(|crs| restore(text, length, crs))
            .find(|(_, end)| is_complete(end));
        if let Some((body, end)) = restored {
            let head = framing::lines(head).flat_map(|line| [without_end(line), b"\r\n"]);
            let message = head.chain([&body[..]]).collect::<Vec<_>>().concat();
            return (message, LineEnds::Restored, &text[end..]);
        }
    }
    let may_have_body = framing::has_content_type(head) || framing::contains(text, "Content-");
    let end = as_logged
        .or(end_by_syntax)
        .unwrap_or(if may_have_body { text.len() } else { 0 });
    let line_ends = if has_crs || as_logged.is_some() {
        LineEnds::AsSent
    } else {
        LineEnds::Doubtful
    };
    let (message, rest) = lines.split_at(head_length + end);
    (message.to_vec(), line_ends, rest)
}

pub fn starts_like_xml(text: &[u8]) -> bool {
    matches!(text, [b'<', next, ..] if next.is_ascii_alphabetic() || b"?!_".contains(next) || !next.is_ascii())
}

fn without_end(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}

fn is_line_boundary(text: &[u8], at: usize) -> bool {
    text.split_at_checked(at).is_some_and(|(before, after)| {
        matches!(before.last(), None | Some(b'\n'))
            || matches!(after.first(), None | Some(b'\r' | b'\n'))
    })
}

/// The end of the line that closes a multipart, or the root of an XML document.
fn end_by_syntax(text: &[u8]) -> Option<usize> {
    let body = text.trim_ascii_start();
    let closing = if body.starts_with(b"--") {
        [b"\n", framing::first_line(body).trim_ascii_end(), b"--"].concat()
    } else if starts_like_xml(body) {
        let mut tags = body.split(|&byte| byte == b'<').skip(1);
        let root = tags.find(|tag| tag.first().is_some_and(u8::is_ascii_alphabetic))?;
        let mut names = root.split(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte));
        [b"</", names.next()?, b">"].concat()
    } else {
        return None;
    };
    let end = memchr::memmem::find(text, &closing)? + closing.len();
    Some(end + framing::first_line(&text[end..]).len())
}

/// Which lines of a body a sender ends with CRLF.
#[derive(Clone, Copy, PartialEq)]
enum Crs {
    Everywhere,
    /// MIME and SDP need them, but an XML writer often uses LF.
    OutsideXml,
}

/// The body with its CRs, if that gives it `length` octets, and how much of `text` it took.
fn restore(text: &[u8], length: usize, crs: Crs) -> Option<(Vec<u8>, usize)> {
    let (mut body, mut end, mut is_in_xml) = (Vec::new(), 0, false);
    for line in framing::lines(text) {
        end += line.len();
        body.extend_from_slice(without_end(line));
        if body.len() < length {
            let is_before_delimiter = text[end..].starts_with(b"--");
            is_in_xml = (is_in_xml || starts_like_xml(line)) && !is_before_delimiter;
            if crs == Crs::Everywhere || !is_in_xml {
                body.push(b'\r');
            }
            body.push(b'\n');
        }
        if body.len() >= length {
            break;
        }
    }
    (body.len() == length).then_some((body, end))
}
