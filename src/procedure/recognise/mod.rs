//! Tells which procedure a received body belongs to.

mod calls;
mod kind;
mod messages;
mod non_calls;
mod procedure;
mod refer;
mod summary;

pub use kind::RequestKind;
pub use procedure::{Area, CallDetails, Callee, Participants, Procedure};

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
            RequestKind::Refer => refer::refer(body),
            RequestKind::Message => messages::message(body),
            RequestKind::PresenceSubscribe | RequestKind::ConferenceSubscribe => {
                non_calls::subscribe(body, request)
            }
            RequestKind::Bye => non_calls::bye(body),
            RequestKind::Info | RequestKind::Notify => Ok(Self::other(body)),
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
