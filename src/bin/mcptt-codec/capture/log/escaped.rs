//! A message that a log has put on one line: in a JSON or C string, or with syslog's `#012`.

use super::super::reassembly::framing;

type Escapes = &'static [(&'static [u8], u8)];

const OF_STRINGS: Escapes = &[
    (br"\r", b'\r'),
    (br"\n", b'\n'),
    (br"\t", b'\t'),
    (br#"\""#, b'"'),
    (br"\/", b'/'),
    (br"\\", b'\\'),
    // JSON writers that guard against HTML.
    (br"\u003c", b'<'),
    (br"\u003e", b'>'),
    (br"\u0026", b'&'),
];
const OF_SYSLOG: Escapes = &[(b"#015", b'\r'), (b"#012", b'\n'), (b"#011", b'\t')];

/// The text from the start line on, if `line` has one with an escaped line end.
pub fn unescape(line: &[u8]) -> Option<Vec<u8>> {
    if !framing::mentions_sip(line) {
        return None;
    }
    let escapes = if framing::contains(line, "#012") {
        OF_SYSLOG
    } else if framing::contains(line, r"\n") {
        OF_STRINGS
    } else {
        return None;
    };
    let (mut text, mut quotes) = (Vec::new(), Vec::new());
    let mut rest = line.trim_ascii_end();
    while let Some(&first) = rest.first() {
        let escape = escapes.iter().find(|(escape, _)| rest.starts_with(escape));
        if escape.is_none() && first == b'"' {
            quotes.push(text.len());
        }
        text.push(escape.map_or(first, |(_, octet)| *octet));
        rest = &rest[escape.map_or(1, |(escape, _)| escape.len())..];
    }
    let (_, start) = framing::starts(&text).next()?;
    // A message that begins inside a string ends with it.
    let opened = quotes.partition_point(|&quote| quote < start);
    let closing = quotes.get(opened).filter(|_| opened % 2 == 1);
    Some(text[start..closing.copied().unwrap_or(text.len())].to_vec())
}
