//! The grammar that header fields share (RFC 3261 section 25.1): lists, parameters, quoted strings and addresses.

use std::iter;

use crate::error::{Error, ErrorKind, Result};
use crate::scan;

/// One of the comma-separated values of a header field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FieldValue<'a>(&'a str);

impl<'a> FieldValue<'a> {
    /// The values of one field, the empty ones too.
    pub(super) fn list(field: &'a str) -> impl Iterator<Item = Self> {
        split(field, ",").map(Self)
    }

    pub(crate) fn as_str(self) -> &'a str {
        self.0
    }

    /// What precedes the field's parameters: a token, or a display name and `<uri>`.
    pub(crate) fn head(self) -> &'a str {
        before_parameters(self.0)
    }

    /// The URI in angle brackets, or else the head.
    pub(crate) fn uri(self) -> &'a str {
        let head = self.head();
        lexemes(head)
            .find_map(|lexeme| lexeme.strip_prefix('<')?.strip_suffix('>'))
            .map_or(head, str::trim)
    }

    /// The first parameter with this name, in any case. Its value is as written, with any quotes; a flag's is empty.
    pub(crate) fn parameter(self, name: &str) -> Option<&'a str> {
        split(self.0, ";").skip(1).find_map(|parameter| {
            let (found, value) = parameter.split_once('=').unwrap_or((parameter, ""));
            let is_wanted = found.trim_end().eq_ignore_ascii_case(name);
            is_wanted.then(|| value.trim_start())
        })
    }

    /// Whether its quotes and angle brackets are closed, with neither inside an address.
    pub(crate) fn is_well_formed(self) -> bool {
        lexemes(self.0).all(|lexeme| match lexeme.strip_prefix('<') {
            Some(address) => address
                .strip_suffix('>')
                .is_some_and(|uri| !uri.contains(DELIMITERS)),
            None if lexeme.starts_with('"') => quoted_length(lexeme).is_some(),
            None => lexeme != ">",
        })
    }
}

/// What opens or closes a quoted string or an address.
const DELIMITERS: [char; 3] = ['"', '<', '>'];

/// Cuts text into quoted strings, `<addresses>` and single characters. What is left open runs to the end.
fn lexemes(mut rest: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        let length = match rest.chars().next()? {
            '"' => quoted_length(rest),
            '<' => rest.find('>').map(|at| at + 1),
            other => Some(other.len_utf8()),
        };
        let (lexeme, after) = rest.split_at(length.unwrap_or(rest.len()));
        rest = after;
        Some(lexeme)
    })
}

/// The trimmed pieces between the separators that stand outside quotes and angle brackets.
fn split<'a>(text: &'a str, separator: &'static str) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(text);
    iter::from_fn(move || {
        let text = rest?;
        let piece = lexemes(text).take_while(|&lexeme| lexeme != separator);
        let length: usize = piece.map(str::len).sum();
        rest = text[length..].strip_prefix(separator);
        Some(text[..length].trim())
    })
}

pub(crate) fn before_parameters(value: &str) -> &str {
    split(value, ";").next().unwrap_or_default()
}

/// The length of the quoted string that starts `text`, with both its quotes.
fn quoted_length(text: &str) -> Option<usize> {
    let mut inside = text.strip_prefix('"')?.chars();
    loop {
        match inside.next()? {
            '"' => return Some(text.len() - inside.as_str().len()),
            '\\' => _ = inside.next(),
            _ => {}
        }
    }
}

/// What the quoted string that starts `text` stands for, and what follows it.
pub(super) fn unquote(text: &str) -> Option<(String, &str)> {
    let (string, after) = text.split_at(quoted_length(text)?);
    let mut inside = string[1..string.len() - 1].chars();
    let unescaped = iter::from_fn(|| match inside.next()? {
        '\\' => inside.next(),
        other => Some(other),
    });
    Some((unescaped.collect(), after))
}

/// The quoted string for any text, on one line.
pub(super) fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", on_one_line(&escaped))
}

/// Puts a space for each control character and each of Unicode's line and paragraph separators.
pub(super) fn on_one_line(text: &str) -> String {
    let may_end_a_line = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    if scan::any(text.as_bytes(), |byte| !(b' '..=b'~').contains(&byte)) {
        text.replace(may_end_a_line, " ")
    } else {
        text.to_owned()
    }
}

/// Makes a token of `name`. The stand-in is `_`, since `-` could turn an unknown name into a known one.
pub(super) fn field_name(name: &str) -> String {
    let is_foreign = |c: char| !c.is_ascii_alphanumeric() && !"-.!%*_+`'~".contains(c);
    if !name.is_empty() && !name.contains(is_foreign) {
        return name.to_owned();
    }
    match on_one_line(name).trim() {
        "" => "_".to_owned(),
        name => name.replace(is_foreign, "_"),
    }
}

/// The URI of a field that holds one address, or of a bare URI, which keeps its parameters.
pub(crate) fn address_uri(text: &str) -> Option<&str> {
    let text = text.trim();
    // A display name has a colon only inside quotes.
    let is_bare = text
        .split(DELIMITERS)
        .next()
        .is_some_and(|start| start.contains(':'));
    if is_bare {
        return Some(text);
    }
    let mut values = FieldValue::list(text);
    let value = values.next()?;
    (value.is_well_formed() && values.next().is_none()).then(|| value.uri())
}

/// Refuses a URI that could end its address, its field or its request line.
pub(crate) fn check_uri(uri: &str) -> Result<()> {
    let breaks_out = |c: char| c.is_control() || c.is_whitespace() || DELIMITERS.contains(&c);
    if uri.is_empty() || uri.contains(breaks_out) {
        let cause =
            "a URI is empty, or has a control character, a space, a quote or an angle bracket";
        return Err(Error::new(ErrorKind::InvalidValue, cause));
    }
    Ok(())
}

/// `<uri>`, for a URI that passes [`check_uri`].
pub(crate) fn bracketed(uri: &str) -> Result<String> {
    check_uri(uri)?;
    Ok(format!("<{uri}>"))
}

pub(crate) fn malformed(name: &str) -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        format!("the {name} header is malformed, or has an unknown value"),
    )
}
