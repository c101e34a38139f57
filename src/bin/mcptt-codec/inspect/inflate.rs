//! Undoes a message's `Content-Encoding` (RFC 3261 20.12).

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::{DeflateDecoder, MultiGzDecoder, ZlibDecoder};
use mcptt_codec::Message;

use super::rewrite;
use crate::capture::framing::LONGEST_BODY;

/// Each may cost the inflation of a whole body.
const MOST_CODINGS: usize = 4;

/// The message with its body inflated, or `None` if it has none.
pub fn inflated(message: &Message<'_>, bytes: &[u8]) -> Result<Option<Vec<u8>>, String> {
    let is_coding = |name: &str| {
        ["Content-Encoding", "e"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(name))
    };
    let headers = message.headers().filter(|(name, _)| is_coding(name));
    let codings = Vec::from_iter(headers.map(|(_, value)| value.to_ascii_lowercase())).join(",");
    if codings.split(',').count() > MOST_CODINGS {
        return Err(format!(
            "the Content-Encoding has over {MOST_CODINGS} codings"
        ));
    }
    let (head, body) = rewrite::split(bytes);
    if body.is_empty() {
        return Ok(None);
    }
    let mut body = Cow::Borrowed(body);
    for coding in codings.rsplit(',').map(str::trim) {
        let mut rest = &*body;
        let plain = match coding {
            "identity" | "" => continue,
            // RFC 1952 2.2: it may have several members.
            "gzip" | "x-gzip" => inflate(MultiGzDecoder::new(&mut rest), coding)?,
            "deflate" if has_zlib_header(rest) => inflate(ZlibDecoder::new(&mut rest), coding)?,
            // RFC 9110 8.4.1.2: some senders leave the zlib wrapper out.
            "deflate" => inflate(DeflateDecoder::new(&mut rest), coding)?,
            _ => return Err(format!("the Content-Encoding {coding:?} is not supported")),
        };
        if !rest.trim_ascii().is_empty() {
            return Err(format!("the {coding} body goes on behind its end"));
        }
        body = plain.into();
    }
    Ok(Some(rewrite::with_body(head, &body)))
}

/// RFC 1950 2.2.
fn has_zlib_header(body: &[u8]) -> bool {
    matches!(*body, [method, flags, ..] if method & 0x0F == 8 && u16::from_be_bytes([method, flags]) % 31 == 0)
}

fn inflate(decoder: impl Read, coding: &str) -> Result<Vec<u8>, String> {
    let mut body = Vec::new();
    match decoder.take(LONGEST_BODY as u64 + 1).read_to_end(&mut body) {
        Ok(..=LONGEST_BODY) => Ok(body),
        Ok(_) => Err(format!("the {coding} body inflates to over 16 MiB")),
        Err(error) => Err(format!("the {coding} body cannot be inflated: {error}")),
    }
}
