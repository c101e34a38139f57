//! What the receiver of a request says to its sender.

use std::mem::MaybeUninit;

use mcptt_codec::procedure::Incoming;
use mcptt_codec::sip::Warning;

use crate::arguments::{invalid, mcptt_text, required, unknown};
use crate::body::mcptt_body;
use crate::error::{Result, mcptt_error};
use crate::incoming::{mcptt_incoming, mcptt_incoming_priority};
use crate::outcome::produce_both;
use crate::outgoing::{mcptt_outgoing, of_request, of_response};

/// One of MCPTT_ANSWER_*.
pub type mcptt_answer = u32;

/// The 200. That to an INVITE still needs its SDP.
pub const MCPTT_ANSWER_ACCEPT: mcptt_answer = 1;
/// The 180.
pub const MCPTT_ANSWER_RINGING: mcptt_answer = 2;
/// The 183.
pub const MCPTT_ANSWER_PROGRESS: mcptt_answer = 3;
/// The 403 to a user who may not start or end the emergency, imminent peril or alert.
pub const MCPTT_ANSWER_REFUSE_PRIORITY: mcptt_answer = 4;
/// The response with a warning of TS 24.379 4.4. The value is its number, such as "120".
pub const MCPTT_ANSWER_WARNING: mcptt_answer = 5;
/// The 300 to a private call to an alias. The value is the user to call instead.
pub const MCPTT_ANSWER_REDIRECT: mcptt_answer = 6;
/// From a controlling function, the request that follows its 200: the INFO that says what is granted, or the
/// MESSAGE that is an alert's receipt. Both outputs are NULL if none is due.
pub const MCPTT_ANSWER_FOLLOW_UP: mcptt_answer = 7;

/// Your own answer to the request. `value` is NULL, unless the answer says what it is.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_answer(
    incoming: Option<&mcptt_incoming>,
    answer: mcptt_answer,
    value: mcptt_text,
    head: Option<&mut MaybeUninit<Option<Box<mcptt_outgoing>>>>,
    body: Option<&mut MaybeUninit<Option<Box<mcptt_body>>>>,
) -> Option<Box<mcptt_error>> {
    produce_both((head, "head"), (body, "body"), || {
        let incoming = &required(incoming, "incoming")?.incoming;
        let response = match answer {
            MCPTT_ANSWER_WARNING => incoming.warn(warning(value.get("value")?)?),
            MCPTT_ANSWER_REDIRECT => incoming.redirect(value.get("value")?),
            plain => {
                let message = without_value(incoming, plain)?;
                value.absent("value")?;
                return Ok(message);
            }
        };
        Ok(Some(of_response(response, 0)))
    })
    .map(|error| error.about(mcptt_incoming_priority(incoming)))
}

fn without_value(
    incoming: &Incoming,
    answer: mcptt_answer,
) -> Result<Option<(mcptt_outgoing, mcptt_body)>> {
    let response = match answer {
        MCPTT_ANSWER_ACCEPT => incoming.accept(),
        MCPTT_ANSWER_RINGING => incoming.progress(180),
        MCPTT_ANSWER_PROGRESS => incoming.progress(183),
        MCPTT_ANSWER_REFUSE_PRIORITY => incoming.refuse_priority(),
        MCPTT_ANSWER_FOLLOW_UP => {
            let request = incoming.verdict().or_else(|| incoming.receipt());
            return Ok(request.map(|request| of_request(request, 0)));
        }
        _ => return Err(unknown("answer", answer)),
    };
    Ok(Some(of_response(response, 0)))
}

fn warning(number: &str) -> Result<Warning> {
    let mut all = Warning::ALL.iter().copied();
    let found = all.find(|it| number.parse() == Ok(it.code()));
    found.ok_or_else(|| invalid("value", "is the number of no warning"))
}
