//! Why a command failed.

use mcptt_codec::procedure::Priority;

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
        let advice = match error.kind() {
            mcptt_codec::ErrorKind::NotEncrypted => "; --allow-clear accepts it",
            mcptt_codec::ErrorKind::Unsigned => "; --allow-unsigned accepts it",
            mcptt_codec::ErrorKind::WouldLeak => {
                "; --pass-through MEDIA-TYPE sends such a part as it is"
            }
            _ => "",
        };
        let priority = match error.priority() {
            Some(priority) if priority.is_emergency() => " [the request is an emergency]",
            Some(Priority::ImminentPeril) => " [the request is an imminent peril]",
            _ => "",
        };
        Self::Refused(format!("{error}{}{priority}{advice}", sip_answer(&error)))
    }
}

/// What to append to an error that has a SIP answer.
pub fn sip_answer(error: &mcptt_codec::Error) -> String {
    let answer =
        |warning: mcptt_codec::sip::Warning| format!(" [SIP {} \"{warning}\"]", warning.status());
    error.warning().map(answer).unwrap_or_default()
}
