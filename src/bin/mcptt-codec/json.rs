//! The JSON of a whole message.

use std::io;

use mcptt_codec::{Body, Message, Part, Protection};
use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::output;

/// A SIP message has a start line and headers, a MIME entity only headers, and a bare document neither.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Saved {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    start_line: Option<String>,
    /// Without `Content-Type` and `Content-Length`, which follow from the body.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    headers: Option<Vec<(String, String)>>,
    body: Body,
}

impl Saved {
    pub fn new(message: &Message<'_>, body: Body) -> Self {
        let is_derived = |name: &str| {
            ["Content-Type", "c", "Content-Length", "l"]
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        let kept = message.headers().filter(|(name, _)| !is_derived(name));
        let headers: Vec<_> = kept
            .map(|(name, value)| (name.into_owned(), value.into_owned()))
            .collect();
        for (name, _) in headers
            .iter()
            .filter(|(_, value)| value.contains(char::REPLACEMENT_CHARACTER))
        {
            output::remark(
                "deviation",
                &format!(
                    "the {name} header is not UTF-8; the JSON has U+FFFD in place of what is not"
                ),
            );
        }
        let start_line = message.start_line().map(Into::into);
        let has_headers = start_line.is_some() || message.headers().next().is_some();
        Self {
            start_line,
            headers: has_headers.then_some(headers),
            body,
        }
    }

    /// Prints all of it or nothing. It is written twice, first to find any fault, and so is never held in memory.
    pub fn print(&self, input_size: usize) -> Result<(), Failure> {
        mcptt_codec::json::write(self, input_size, io::sink()).map_err(Failure::Refused)?;
        output::print_with(|out| {
            serde_json::to_writer_pretty(&mut *out, self)
                .map_err(Into::into)
                .and_then(|()| writeln!(out))
        })
    }

    /// Puts `part` in place of any of its media type, and says whether there was one.
    pub fn replace(&mut self, part: Part) -> bool {
        let is_same = |other: &Part| other.is(part.content_type());
        let had_one = self.body.parts().iter().any(is_same);
        self.body.retain(|other| !is_same(other));
        self.body.push(part);
        had_one
    }

    pub fn encode(&self, protection: &Protection<'_>) -> Result<Vec<u8>, Failure> {
        if self.start_line.is_none() && self.headers.is_none() {
            let wire = mcptt_codec::encode(&self.body, protection)?;
            let is_document = !wire.content_type().starts_with("multipart/")
                && wire.content_type().ends_with("+xml");
            let head = if is_document {
                String::new()
            } else {
                format!("Content-Type: {}\r\n\r\n", wire.content_type())
            };
            return Ok([head.as_bytes(), wire.bytes()].concat());
        }
        let headers = self.headers.iter().flatten();
        let lines: Vec<_> = self
            .start_line
            .iter()
            .cloned()
            .chain(
                headers
                    .clone()
                    .map(|(name, value)| format!("{name}: {value}")),
            )
            .collect();
        if lines
            .iter()
            .any(|line| line.contains(['\r', '\n']) || line.starts_with([' ', '\t']))
            || headers.clone().any(|(name, _)| name.contains(':'))
        {
            return Err(Failure::Refused(
                "the start line and each header must be one line, and a header's name one word"
                    .into(),
            ));
        }
        // `Message::encode` replaces this `Content-Type`.
        let head = lines
            .iter()
            .map(|line| format!("{line}\r\n"))
            .collect::<String>()
            + "Content-Type: text/plain\r\n\r\n";
        Ok(Message::parse(head.as_bytes())?.encode(&self.body, protection)?)
    }
}
