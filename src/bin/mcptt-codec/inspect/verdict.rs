//! What stands between a message that opens and "ok", and what a log has done to one that does not.

use mcptt_codec::Message;
use mcptt_codec::survey::{Seal, Site, Unopened, has_seal};

use super::report::{Report, Status};
use crate::capture::{Condition, Found};
use crate::output::part_name;

const CRS_RESTORED: &str =
    "the log has lost the CRs; they were put back, as the Content-Length confirms";
const EMPTY_LINES_RESTORED: &str =
    "the log has lost the empty lines; they were put back, as the Content-Length confirms";
const CRS_LOST: &str = "the text has no CRs, and its Content-Length does not show where they were; \
    a signature that covered them cannot verify";
const BROKEN: &str =
    "the log or an editor broke the message, whose body does not have its Content-Length";
const UNFRAMED: &str =
    "it has no Content-Length, so the stream does not show whether it has a body (RFC 3261 18.3)";
const BEFORE_SEAL: &str = "it has no body, but a signature or a ciphertext follows it";

impl Report {
    /// Only the first cause is kept, and a failure stays one.
    pub(super) fn not_checked(&mut self, cause: impl Into<String>) {
        if self.status == Status::Ok {
            self.status = Status::Unchecked;
            self.not_checked = Some(cause.into());
        }
    }

    pub(super) fn weigh_unopened(&mut self, unopened: &Unopened) -> Result<(), String> {
        let what = match unopened.seal {
            Seal::Signature => "a signature",
            Seal::Ciphertext => "a ciphertext",
            Seal::Mikey => "a MIKEY message",
            Seal::Mcdata => "MCData's own protection",
            Seal::Smime => "S/MIME",
            Seal::Compressed => "compressed data",
        };
        let entity = part_name(&unopened.part);
        let place = match unopened.site {
            Site::Headers if unopened.part.is_empty() => "in the headers".to_owned(),
            Site::Headers => format!("in the headers of {entity}"),
            Site::Content => format!("inside {entity}"),
            Site::AroundParts => format!("outside the delimiters of {entity}"),
            Site::Untyped => format!("in {entity}, which has no Content-Type"),
        };
        if unopened.site.is_misplaced() {
            return Err(format!("the framing is broken: {what} stands {place}"));
        }
        self.not_checked(format!("{what} {place} was neither verified nor opened"));
        Ok(())
    }

    /// Neither a multipart nor XML can be empty, so a length of 0 may have cut it off.
    pub(super) fn weigh_empty_body(&mut self, message: &Message<'_>) {
        let needs_body = |it: &str| {
            ["multipart/", "xml"]
                .iter()
                .any(|word| it.to_ascii_lowercase().contains(word))
        };
        if !self.parts.is_empty() {
            return;
        }
        if message
            .header("Content-Type")
            .is_some_and(|it| needs_body(&it))
        {
            self.not_checked("its Content-Type announces XML or a multipart, but it has no body");
        } else if message.headers().next().is_none() {
            self.not_checked("it is a start line alone");
        }
    }

    pub(super) fn weigh_condition(&mut self, found: &Found) {
        if has_seal(&found.stray_body) {
            self.not_checked(BEFORE_SEAL);
        }
        match (found.condition, &mut self.error) {
            (Condition::CrsRestored, _) => self.note = Some(CRS_RESTORED),
            (Condition::EmptyLinesRestored, _) => self.note = Some(EMPTY_LINES_RESTORED),
            (Condition::CrsLost, Some(_)) => self.note = Some(CRS_LOST),
            (Condition::WrongLength, Some(error)) => {
                *error = format!("{BROKEN}; as it stands, {error}")
            }
            (Condition::Unframed, _) => self.not_checked(UNFRAMED),
            _ => {}
        }
    }
}
