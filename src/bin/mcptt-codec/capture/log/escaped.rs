//! A message that a log has put on one line, with another spelling for its line ends.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

use super::super::reassembly::framing;

/// What the escape at the start of a text stands for, and its length.
type Escape = fn(&[u8]) -> Option<(Vec<u8>, usize)>;

/// Each spelling of a line feed, with the escapes that come with it.
const SPELLINGS: [(&str, Escape); 8] = [
    (r"\n", of_c),
    (r"\x0a", of_c),
    (r"\x0A", of_c),
    (r"\012", of_c),
    ("#012", |text| {
        named(text, &[("#015", "\r"), ("#012", "\n"), ("#011", "\t")])
    }),
    ("^J", |text| {
        named(text, &[("^M", "\r"), ("^J", "\n"), ("^I", "\t")])
    }),
    ("<LF>", |text| {
        named(text, &[("<CR>", "\r"), ("<LF>", "\n")])
    }),
    ("\r", |text| named(text, &[("\r\n", "\n"), ("\r", "\n")])),
];

/// Where `SIP/2.0` first stands, also with its slash escaped, as some writers of JSON have it.
pub fn version(text: &[u8]) -> Option<usize> {
    static NAME: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("SIP"));
    NAME.find_iter(text).find(|at| {
        let after = &text[at + "SIP".len()..];
        let backslashes = after.iter().take_while(|&&byte| byte == b'\\').count();
        ["/2.0", "u002f2.0", "u002F2.0"]
            .iter()
            .any(|it| after[backslashes..].starts_with(it.as_bytes()))
    })
}

/// The line with its escapes undone, if an escaped line end follows a start line in it, and more follows that.
pub fn unescape(line: &[u8]) -> Option<Vec<u8>> {
    let after = line[version(line)?..].trim_ascii_end();
    let used = SPELLINGS.iter().filter_map(|&(line_feed, escape)| {
        let end = memmem::find(after, line_feed.as_bytes())? + line_feed.len();
        (end < after.len()).then_some((end, escape))
    });
    let (_, escape) = used.min_by_key(|(end, _)| *end)?;
    let mut text = Vec::with_capacity(line.len());
    let mut rest = line;
    while let [first, others @ ..] = rest {
        match escape(rest) {
            Some((meaning, length)) => {
                text.extend(meaning);
                rest = &rest[length..];
            }
            None => {
                text.push(*first);
                rest = others;
            }
        }
    }
    framing::has_start_line_mark(&text).then_some(text)
}

fn named(text: &[u8], names: &[(&str, &str)]) -> Option<(Vec<u8>, usize)> {
    let (name, meaning) = names
        .iter()
        .find(|(name, _)| text.starts_with(name.as_bytes()))?;
    Some((meaning.as_bytes().to_vec(), name.len()))
}

/// Those of C and Python, and of a JSON string that has been cut short or has lost its quotes.
fn of_c(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let number = |digits: std::ops::Range<usize>, radix| {
        u32::from_str_radix(str::from_utf8(text.get(digits)?).ok()?, radix).ok()
    };
    let octet = |number: u32| Some((vec![u8::try_from(number).ok()?], 4));
    match text {
        [b'\\', b'r', ..] => Some((vec![b'\r'], 2)),
        [b'\\', b'n', ..] => Some((vec![b'\n'], 2)),
        [b'\\', b't', ..] => Some((vec![b'\t'], 2)),
        [b'\\', itself @ (b'"' | b'\'' | b'/' | b'\\'), ..] => Some((vec![*itself], 2)),
        [b'\\', b'x', ..] => octet(number(2..4, 16)?),
        [b'\\', b'0'..=b'3', ..] => octet(number(1..4, 8)?),
        [b'\\', b'u', ..] => Some((char::from_u32(number(2..6, 16)?)?.to_string().into(), 6)),
        _ => None,
    }
}
