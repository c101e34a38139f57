//! A whole saved message, for tools and tests that have no SIP stack.

use std::borrow::Cow;
use std::fmt;

use crate::error::Result;
use crate::mime::Head;
use crate::xml::charset::looks_like_xml;

/// A SIP message, a MIME entity (headers, empty line, body) or a bare XML document.
///
/// Its methods are the crate's functions of the same names, and give a message of the same kind:
/// `Content-Type` and `Content-Length` are corrected, and other headers keep their octets. When
/// signing turns a single body into a multipart, the headers that describe that body, such as
/// `Content-ID`, move into its part; a bare document then becomes a MIME entity.
///
/// ```
/// use mcptt_codec::{KeyId, Message, Policy, Protection, Xpk};
///
/// let csk = Xpk::new(&[7; 16], KeyId::new(0x2000_0001), "sip:alice@mcptt.example")?;
/// let clear = br#"<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="sip:alice@mcptt.example"/>"#;
///
/// let protected = Message::parse(clear)?.protect(&Protection::encrypted_only(&csk))?;
/// let opened = Message::parse(&protected)?.open(&csk, &Policy::default().allow_unsigned())?;
/// assert_eq!(*opened, clear);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone)]
pub struct Message<'a> {
    pub(crate) head: Head<'a>,
    pub(crate) body: &'a [u8],
}

impl<'a> Message<'a> {
    /// Splits the headers from the body. Nothing is verified yet.
    ///
    /// # Errors
    /// If the octets are none of the three kinds, or end inside the headers.
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let (head, body) = if looks_like_xml(bytes) {
            (Head::bare(), bytes)
        } else {
            Head::of_message(bytes)?
        };
        Ok(Self { head, body })
    }

    /// The request line or status line of a SIP message.
    pub fn start_line(&self) -> Option<Cow<'_, str>> {
        self.head.start_line().map(String::from_utf8_lossy)
    }

    /// The first value of a header, unfolded. Its compact form counts too. No signature covers it.
    pub fn header(&self, name: &str) -> Option<Cow<'_, str>> {
        self.head.headers.get(name)
    }

    /// The names and unfolded values of all headers, in order. A bare document has none.
    pub fn headers(&self) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>)> {
        self.head
            .headers
            .fields()
            .map(|field| (field.name(), field.value()))
    }
}

/// Shows no headers and no body, which may hold credentials.
impl fmt::Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Message")
            .field("start_line", &self.start_line())
            .finish_non_exhaustive()
    }
}
