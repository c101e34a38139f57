//! Tells which procedure a received body belongs to.

mod calls;
mod non_calls;
mod procedure;
mod summary;

pub use procedure::{CallDetails, Callee, Participants, Procedure, RequestKind};

use crate::Body;
use crate::api::priority_if_any;
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Document, McpttInfo, Presence, Regroup, ResourceLists};

impl Procedure {
    /// Recognises the body of `request`, and checks it against its procedure's rules.
    ///
    /// # Errors
    /// If it breaks one. The error names the clause, and [`Error::priority`] says how grave the request was.
    pub fn of(body: &Body, request: RequestKind) -> Result<Self> {
        let procedure = check_parts(body).and_then(|()| match request {
            RequestKind::OriginatingInvite => calls::invite(body, &[]),
            RequestKind::TerminatingInvite => calls::incoming(body),
            RequestKind::ReInvite => calls::update(body),
            RequestKind::Refer => calls::refer(body),
            RequestKind::Message => non_calls::message(body),
            RequestKind::Publish | RequestKind::Register => non_calls::publish(body, request),
        });
        procedure.map_err(|error| error.with_priority(priority_if_any(body)))
    }
}

/// A request must not pass for another because a part that says what it is could not be read.
fn check_parts(body: &Body) -> Result<()> {
    body.check_one_info()?;
    if body.part(McpttInfo::MEDIA_TYPE).is_some() && body.get::<McpttInfo>().is_none() {
        return Err(Error::new(
            ErrorKind::InvalidValue,
            "the mcptt-info part is octets, not a model",
        ));
    }
    for media_type in [
        ResourceLists::MEDIA_TYPE,
        Regroup::MEDIA_TYPE,
        Presence::MEDIA_TYPE,
    ] {
        if body
            .flattened()
            .any(|part| part.is_unreadable() && part.is(media_type))
        {
            let cause = "the part that says whom the request is for could not be read";
            return Err(Error::new(ErrorKind::InvalidValue, cause).in_part(None, media_type));
        }
    }
    Ok(())
}
