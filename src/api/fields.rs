//! Reads header fields from their lines.

use crate::error::Result;
use crate::mime::{self, Framed, malformed};
use crate::sip::Fields;

impl Fields {
    /// Reads header lines as the wire has them. A SIP start line may precede them, and an empty line follow.
    ///
    /// Octets that are not UTF-8, as in a display name in Latin-1, become U+FFFD.
    ///
    /// ```
    /// use mcptt_codec::sip::Fields;
    ///
    /// let fields = Fields::parse(b"BYE sip:pf.example SIP/2.0\r\nt: <sip:pf.example>\r\n ;tag=1\r\n\r\n")?;
    /// assert_eq!(fields.get("To"), Some("<sip:pf.example> ;tag=1"));
    /// # Ok::<(), mcptt_codec::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a line is no header field or ends in CR alone, or something follows an empty line.
    pub fn parse(lines: &[u8]) -> Result<Self> {
        let framed = Framed::split(&lines[mime::start_line(lines).unwrap_or(0)..])?;
        if !framed.body.trim_ascii().is_empty() {
            return Err(malformed("the header fields go on after an empty line"));
        }
        let headers = framed.headers.as_bytes();
        if headers
            .windows(2)
            .any(|it| it[0] == b'\r' && it[1] != b'\n')
        {
            return Err(malformed("a line ends in CR alone, not CRLF"));
        }
        let fields = framed.headers.fields();
        Ok(fields.map(|field| (field.name(), field.value())).collect())
    }
}
