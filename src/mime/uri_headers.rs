//! The headers of a SIP URI (RFC 3261 19.1.1), among them `body=`.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use crate::error::{Error, ErrorKind, Result};
use crate::limits;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

const MOST_HEADERS: usize = 256;

/// A URI split at its headers, each kept as it is written.
pub(crate) struct UriHeaders<'a> {
    pub(crate) target: &'a str,
    fields: Vec<Cow<'a, str>>,
}

impl<'a> UriHeaders<'a> {
    /// The URI without its headers.
    pub(crate) fn target(uri: &str) -> &str {
        // A user part may hold '?', so headers start at the first one after the '@' (RFC 3261 25.1). A URI
        // with no user part may have a careless '@' in a header, and its body must not be overlooked.
        let (user, host) = uri.split_at(uri.find('@').unwrap_or(0));
        let has_body = |at: usize| {
            uri[at + 1..]
                .split('&')
                .any(|field| is_named(field, "body"))
        };
        let careless = user.find('?').filter(|&at| has_body(at));
        let regular = host.find('?').map(|at| user.len() + at);
        let start = regular
            .filter(|&at| careless.is_none() || has_body(at))
            .or(careless);
        &uri[..start.unwrap_or(uri.len())]
    }

    pub(crate) fn split(uri: &'a str) -> Result<Self> {
        let target = Self::target(uri);
        let fields = uri
            .get(target.len() + 1..)
            .into_iter()
            .flat_map(|query| query.split('&'));
        let fields: Vec<_> = fields.take(MOST_HEADERS + 1).map(Cow::Borrowed).collect();
        limits::check(fields.len(), MOST_HEADERS, "headers in a URI")?;
        Ok(Self { target, fields })
    }

    /// The names and values, percent-decoded.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, [u8]>)> {
        self.fields
            .iter()
            .filter(|field| !field.is_empty())
            .map(|field| {
                let (name, value) = name_and_value(field);
                (name, percent_decode_str(value).into())
            })
    }

    fn position(&self, name: &str) -> Result<Option<usize>> {
        let mut positions = (0..self.fields.len()).filter(|&at| is_named(&self.fields[at], name));
        match (positions.next(), positions.next()) {
            (first, None) => Ok(first),
            _ => Err(Error::new(
                ErrorKind::Conflict,
                format!("the URI has two {name} headers"),
            )),
        }
    }

    fn get(&self, name: &str) -> Result<Option<Vec<u8>>> {
        Ok(self
            .position(name)?
            .map(|at| percent_decode_str(name_and_value(&self.fields[at]).1).collect()))
    }

    /// The `Content-Type` (empty if there is none) and the body.
    pub(crate) fn body(&self) -> Result<Option<(String, Vec<u8>)>> {
        let Some(body) = self.get("body")? else {
            return Ok(None);
        };
        let content_type = self.get("Content-Type")?.unwrap_or_default();
        Ok(Some((
            String::from_utf8_lossy(&content_type).into_owned(),
            body,
        )))
    }

    pub(crate) fn set_body(&mut self, content_type: &str, body: &[u8]) -> Result<()> {
        if !content_type.is_empty() {
            self.set("Content-Type", content_type.as_bytes())?;
        }
        if self.position("Content-Length")?.is_some() {
            self.set("Content-Length", body.len().to_string().as_bytes())?;
        }
        self.set("body", body)
    }

    fn set(&mut self, name: &str, value: &[u8]) -> Result<()> {
        match self.position(name)? {
            Some(_) if self.get(name)?.as_deref() == Some(value) => {}
            Some(at) => self.fields[at] = field(name, value),
            None => self.push(name, value),
        }
        Ok(())
    }

    pub(crate) fn push(&mut self, name: &str, value: &[u8]) {
        self.fields.push(field(name, value));
    }

    pub(crate) fn join(&self) -> String {
        [
            self.target,
            if self.fields.is_empty() { "" } else { "?" },
            &self.fields.join("&"),
        ]
        .concat()
    }
}

fn name_and_value(field: &str) -> (Cow<'_, str>, &str) {
    let (name, value) = field.split_once('=').unwrap_or((field, ""));
    (percent_decode_str(name).decode_utf8_lossy(), value)
}

fn is_named(field: &str, name: &str) -> bool {
    let (found, _) = name_and_value(field);
    found.eq_ignore_ascii_case(name) || name == "Content-Type" && found.eq_ignore_ascii_case("c")
}

fn field(name: &str, value: &[u8]) -> Cow<'static, str> {
    format!(
        "{}={}",
        percent_encode(name.as_bytes(), ESCAPED),
        percent_encode(value, ESCAPED)
    )
    .into()
}
