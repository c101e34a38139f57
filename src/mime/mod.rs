//! MIME and SIP framing, kept byte for byte: headers, multiparts, `cid:` URLs and a URI's headers.

pub(crate) mod cid;
mod head;
mod headers;
mod media_type;
pub(crate) mod multipart;
mod syntax;
mod uri_headers;

pub(crate) use head::{Head, Role};
pub(crate) use headers::{Framed, Headers, check_value, start_line};
pub(crate) use media_type::{ContentType, MIXED, MediaType, SIP_MESSAGE};
pub(crate) use syntax::{CRLF, Transfer, is_token, malformed, without_comments};
pub(crate) use uri_headers::UriHeaders;
