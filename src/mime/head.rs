//! What stands around a body: a start line or delimiter, headers and line ends.

use super::headers::{Framed, Headers, start_line};
use super::syntax::{CRLF, malformed};
use crate::error::Result;

/// The octets around a body.
#[derive(Clone)]
pub(crate) struct Head<'a> {
    pub(crate) role: Role,
    /// `headers` lack the `Content-Type`, which is written before them.
    pub(crate) lacks_content_type: bool,
    /// A SIP message's start line, or the rest of a part's delimiter line.
    pub(crate) lead: &'a [u8],
    pub(crate) headers: Headers<'a>,
    pub(crate) empty_line: &'a [u8],
    pub(crate) trail: &'a [u8],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// A body alone: its headers are with the caller's SIP stack, or in a URI.
    Bare,
    SipMessage,
    MimeEntity,
    Part(usize),
}

impl<'a> Head<'a> {
    /// The head of something that was not received.
    pub(crate) fn new(role: Role, headers: Headers<'a>) -> Self {
        let around = if matches!(role, Role::Part(_)) {
            CRLF
        } else {
            b""
        };
        Self {
            role,
            lacks_content_type: true,
            lead: around,
            headers,
            empty_line: CRLF,
            trail: around,
        }
    }

    pub(crate) fn bare() -> Self {
        Self::new(Role::Bare, Headers::default())
    }

    /// Splits `bytes` into a head and its body.
    pub(crate) fn split(
        role: Role,
        lead: &'a [u8],
        bytes: &'a [u8],
        trail: &'a [u8],
    ) -> Result<(Self, &'a [u8])> {
        let Framed {
            headers,
            empty_line,
            body,
        } = Framed::split(bytes)?;
        Ok((
            Self {
                role,
                lacks_content_type: false,
                lead,
                headers,
                empty_line,
                trail,
            },
            body,
        ))
    }

    /// Splits a SIP message, or failing a start line a MIME entity. Blank lines may come first.
    pub(crate) fn of_message(bytes: &'a [u8]) -> Result<(Self, &'a [u8])> {
        let text = bytes
            .strip_prefix("\u{FEFF}".as_bytes())
            .unwrap_or(bytes)
            .trim_ascii_start();
        if text.is_empty() {
            return Err(malformed("the message is empty"));
        } else if !text.contains(&b'\n') && text.trim_ascii_end().contains(&b'\r') {
            return Err(malformed("lines end in CR alone, not CRLF"));
        }
        let start_line = start_line(text);
        let (lead, rest) = bytes.split_at(bytes.len() - text.len() + start_line.unwrap_or(0));
        let role = if start_line.is_some() {
            Role::SipMessage
        } else {
            Role::MimeEntity
        };
        let split = Self::split(role, lead, rest, b"");
        if role == Role::MimeEntity
            && !split
                .as_ref()
                .is_ok_and(|(head, _)| head.headers.get("Content-Type").is_some())
        {
            return Err(malformed(
                "this is no SIP message, no MIME entity with a Content-Type, and no XML document",
            ));
        }
        let (head, body) = split?;
        if head.empty_line.is_empty() && head.headers.get("Content-Length").as_deref() != Some("0")
        {
            return Err(malformed(
                "the message is truncated: no empty line ends its headers",
            ));
        }
        Ok((head, body))
    }

    /// The request line or status line of a SIP message.
    pub(crate) fn start_line(&self) -> Option<&'a [u8]> {
        let line = self
            .lead
            .trim_ascii_end()
            .rsplit(|&byte| byte == b'\n')
            .next()?;
        let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line);
        (self.role == Role::SipMessage).then(|| line.trim_ascii())
    }

    /// Its place in its multipart, if it is a part.
    pub(crate) fn index(&self) -> Option<usize> {
        if let Role::Part(index) = self.role {
            Some(index)
        } else {
            None
        }
    }

    pub(crate) fn has_bare_line_feeds(&self) -> bool {
        self.empty_line == b"\n"
    }
}
