//! The crate's one error type, and the place in a message that it points to.

use std::borrow::Cow;
use std::fmt;

use crate::priority::Priority;
use crate::warning::Warning;

/// A `Result` whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a message, a model or a key was refused.
///
/// An error names elements, headers and key IDs, but never quotes a value, so it is safe to log.
///
/// ```
/// use mcptt_codec::{ErrorKind, model::{Document, McpttInfo}};
///
/// let xml = b"<mcpttinfo><mcptt-Params><emergency-ind>maybe</emergency-ind></mcptt-Params></mcpttinfo>";
/// let error = mcptt_codec::from_xml::<McpttInfo>(xml).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidValue);
/// assert_eq!(error.place().path(), Some("/mcpttinfo/mcptt-Params/emergency-ind"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    cause: Cow<'static, str>,
    place: Place,
    warning: Option<Warning>,
    status: Option<u16>,
    priority: Option<Priority>,
    key_id: Option<u32>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The XML is not well-formed, or has a DTD.
    MalformedXml,
    /// The octets are not text in a supported character encoding.
    Charset,
    /// The SIP or MIME framing is broken, truncated or ambiguous.
    MalformedMime,
    /// The root element is not the one that the media type stands for.
    UnexpectedRoot,
    /// A value cannot be read, or cannot be written.
    InvalidValue,
    /// A mandatory value is absent.
    MissingValue,
    /// Two values claim the same place.
    Conflict,
    /// One of the [`Limits`](crate::Limits) was passed.
    LimitExceeded,
    /// A [`Deviation`](crate::Deviation) under a strict policy.
    Deviation,
    /// The chosen [`Release`](crate::Release) has no place for a value.
    NotInRelease,
    /// A body breaks a rule of its TS 24.379 procedure.
    Procedure,
    /// No signature covers an XML part.
    Unsigned,
    /// The signatures part is malformed, unsupported, or at odds with the other parts.
    InvalidSignature,
    /// A signature was made with another key, or its `SignedInfo` was changed.
    MacMismatch,
    /// A part was changed after it was signed.
    DigestMismatch,
    /// A sensitive item arrived in clear.
    NotEncrypted,
    /// Encrypted content is malformed, was changed, or was made with another key.
    Undecryptable,
    /// The peer has no key with the ID that the message names.
    UnknownKey,
    /// What was to be protected is protected already.
    AlreadyProtected,
    /// A key, key ID or identity is unusable.
    InvalidKey,
    /// A key has used its 2<sup>32</sup> IVs and must be replaced.
    KeyExhausted,
    /// The operating system gave no random numbers.
    Random,
    /// A sensitive item or a document stands where it would be sent in clear, such as under a wrong media type.
    WouldLeak,
    /// A MIKEY message is malformed or unsupported, or its key is meant for another use.
    MalformedMikey,
    /// A MIKEY message is not signed by the sender that it must come from.
    Unauthentic,
    /// A MIKEY message's time lies outside the window.
    Stale,
    /// A MIKEY message has been accepted before.
    Replayed,
    /// An authentic MIKEY message revokes its key. `Error::key_id` says which: stop using it.
    Revoked,
    /// An authentic MIKEY message has a key whose time is over.
    Expired,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<Cow<'static, str>>) -> Self {
        let (cause, place) = (cause.into(), Place::default());
        Self(Box::new(Details {
            kind,
            cause,
            place,
            warning: None,
            status: None,
            priority: None,
            key_id: None,
        }))
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where in the message the error lies.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// The warning that TS 24.379 gives a request that fails this way, such as 139 or 140 (6.6); `None` where it
    /// defines none.
    pub fn warning(&self) -> Option<Warning> {
        self.0.warning
    }

    /// The SIP status to answer with: that of the clause, or else 500 for a fault on this side and 400 for any other.
    pub fn status(&self) -> u16 {
        let of_the_clause = self.0.warning.map(Warning::status).or(self.0.status);
        of_the_clause.unwrap_or(match self.0.kind {
            ErrorKind::KeyExhausted | ErrorKind::Random | ErrorKind::InvalidKey => 500,
            _ => 400,
        })
    }

    /// How grave the refused request was, if it passed verification and its mcptt-info could be read.
    ///
    /// Look at it before you drop a request: an emergency call can fail for a fault in its location report.
    pub fn priority(&self) -> Option<Priority> {
        self.0.priority
    }

    pub(crate) fn with_priority(mut self, priority: Option<Priority>) -> Self {
        self.0.priority = priority;
        self
    }

    pub(crate) fn cause(&self) -> &str {
        &self.0.cause
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = place;
        self
    }

    pub(crate) fn in_part(mut self, index: Option<usize>, media_type: &str) -> Self {
        self.0.place.enclose(index, media_type);
        self
    }

    /// Prepends a step to the path, as an error leaves the element that was being written.
    pub(crate) fn under(mut self, step: &str) -> Self {
        self.0
            .place
            .path
            .insert_str(0, &format!("/{}", Shown(step)));
        self
    }

    #[cfg(feature = "mikey")]
    pub(crate) fn about_key(mut self, id: u32) -> Self {
        self.0.key_id = Some(id);
        self
    }

    #[cfg(feature = "mikey")]
    pub(crate) fn key_number(&self) -> Option<u32> {
        self.0.key_id
    }

    pub(crate) fn with_status(mut self, status: u16) -> Self {
        self.0.status = Some(status);
        self
    }

    pub(crate) fn answered_with(mut self, warning: Warning) -> Self {
        self.0.warning = Some(warning);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.place.describe(&self.0.cause, f)
    }
}

impl std::error::Error for Error {}

/// A place in a message: the part, the path within its XML, and the position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    part: Vec<usize>,
    media_type: String,
    path: String,
    position: Option<(usize, usize)>,
    /// The same position, in octets from the start of the document.
    pub(crate) offset: usize,
}

impl Place {
    pub(crate) fn new(path: String, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset.min(text.len())];
        let line = memchr::memchr_iter(b'\n', before).count() + 1;
        let column = before.len() - memchr::memrchr(b'\n', before).map_or(0, |at| at + 1) + 1;
        Self {
            path,
            position: Some((line, column)),
            offset,
            ..Self::default()
        }
    }

    /// One with no position.
    pub(crate) fn of_path(path: String) -> Self {
        Self {
            path,
            ..Self::default()
        }
    }

    /// The index of the part in each enclosing multipart, from 0, outermost first.
    pub fn part(&self) -> &[usize] {
        &self.part
    }

    /// The media type of the innermost part.
    pub fn media_type(&self) -> Option<&str> {
        (!self.media_type.is_empty()).then_some(&self.media_type)
    }

    /// The local names from the root, such as `/presence/tuple/@id`.
    pub fn path(&self) -> Option<&str> {
        (!self.path.is_empty()).then_some(&self.path)
    }

    /// The line and the octet in that line, from 1. After decryption they count in the clear text.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    pub(crate) fn enclose(&mut self, index: Option<usize>, media_type: &str) {
        self.part.splice(..0, index);
        // Inside an encrypted URI, what stands in the place of a media type could be anything.
        let is_name = |name: &str| {
            name.bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(&byte))
        };
        if self.media_type.is_empty()
            && media_type
                .split_once('/')
                .is_some_and(|(main, sub)| is_name(main) && is_name(sub))
        {
            self.media_type = Shown(media_type).to_string();
        }
    }

    pub(crate) fn describe(&self, what: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_string() {
            place if place.is_empty() => f.write_str(what),
            place => write!(f, "{what} ({place})"),
        }
    }
}

/// Such as `part 2, application/pidf+xml, /presence/@entity, line 1:11`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = Vec::new();
        if !self.part.is_empty() {
            let numbers: Vec<_> = self
                .part
                .iter()
                .map(|index| (index + 1).to_string())
                .collect();
            pieces.push(format!("part {}", numbers.join(".")));
        }
        pieces.extend(
            self.media_type()
                .into_iter()
                .chain(self.path())
                .map(str::to_owned),
        );
        pieces.extend(
            self.position
                .map(|(line, column)| format!("line {line}:{column}")),
        );
        f.write_str(&pieces.join(", "))
    }
}

/// A name from the input, cut short and with control characters escaped, for use in a message.
pub(crate) struct Shown<'a>(pub(crate) &'a str);

impl Shown<'_> {
    pub(crate) fn text(&self) -> Cow<'_, str> {
        const LONGEST: usize = 80;
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
        if self.0.len() <= LONGEST && self.0.bytes().all(is_plain) {
            return self.0.into();
        }
        let mut chars = self.0.chars();
        let start = chars.by_ref().take(LONGEST).flat_map(char::escape_debug);
        (String::from_iter(start) + if chars.next().is_some() { "..." } else { "" }).into()
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}
