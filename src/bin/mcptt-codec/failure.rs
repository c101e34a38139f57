//! Why a command failed.

use mcptt_codec::procedure::Priority;
use mcptt_codec::{ErrorKind, Profile};

pub enum Failure {
    /// The input was refused.
    Refused(String),
    /// The call was wrong, or a file could not be read or written.
    Usage(String),
    /// The input was refused, and the output has said why.
    Reported,
    /// Whoever read the output has gone, which needs no comment.
    ClosedPipe,
}

impl Failure {
    /// An error that the arguments caused, not the input.
    pub fn of_call(error: mcptt_codec::Error) -> Self {
        Self::Usage(error.to_string())
    }

    pub fn of_output(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Usage(format!("cannot write the output: {error}")),
        }
    }
}

impl From<mcptt_codec::Error> for Failure {
    fn from(error: mcptt_codec::Error) -> Self {
        let advice = advice(&error);
        let priority = match error.priority() {
            Some(priority) if priority.is_emergency() => " [the request is an emergency]",
            Some(Priority::ImminentPeril) => " [the request is an imminent peril]",
            _ => "",
        };
        Self::Refused(format!("{error}{}{priority}{advice}", sip_answer(&error)))
    }
}

/// The option that gets round the error, where one does.
fn advice(error: &mcptt_codec::Error) -> &'static str {
    let place = error.place();
    let can_pass_through = || {
        let is_in_body = !error.to_string().contains("in the headers");
        is_in_body
            && place
                .media_type()
                .is_some_and(|it| Profile::default().pass_through(it).is_ok())
    };
    match error.kind() {
        ErrorKind::NotEncrypted if error.warning().is_none() => "; --allow-clear accepts it",
        ErrorKind::Unsigned => "; --allow-unsigned accepts it",
        ErrorKind::WouldLeak if can_pass_through() => {
            "; --pass-through MEDIA-TYPE sends such a part as it is"
        }
        ErrorKind::WouldLeak if place.path().is_some() => {
            "; --also-encrypt PATH encrypts it, and --exempt PATH sends it as it is"
        }
        _ => "",
    }
}

/// What to append to an error that has a SIP answer.
pub fn sip_answer(error: &mcptt_codec::Error) -> String {
    let answer =
        |warning: mcptt_codec::sip::Warning| format!(" [SIP {} \"{warning}\"]", warning.status());
    error.warning().map(answer).unwrap_or_default()
}
