//! The one error type.

use std::ffi::{CString, c_char};

use mcptt_codec::procedure::Priority;
use mcptt_codec::{Error, ErrorKind};

use crate::outcome::{c_text, lent};

pub(crate) type Result<T> = std::result::Result<T, Box<mcptt_error>>;

/// One of MCPTT_ERROR_*.
pub type mcptt_kind = u32;

/// The kind of NULL.
pub const MCPTT_ERROR_NONE: mcptt_kind = 0;
/// A wrong call: a NULL, text that is not UTF-8, or an unknown number.
pub const MCPTT_ERROR_ARGUMENT: mcptt_kind = 1;
/// A fault in the library.
pub const MCPTT_ERROR_INTERNAL: mcptt_kind = 2;
/// The JSON is no body, or a body has no JSON form within the limit.
pub const MCPTT_ERROR_JSON: mcptt_kind = 3;
/// The XML is not well-formed, or has a DTD.
pub const MCPTT_ERROR_MALFORMED_XML: mcptt_kind = 4;
/// The octets are not text in a supported character encoding.
pub const MCPTT_ERROR_CHARSET: mcptt_kind = 5;
/// The SIP or MIME framing is broken, truncated or ambiguous.
pub const MCPTT_ERROR_MALFORMED_MIME: mcptt_kind = 6;
/// The root element is not the one that the media type stands for.
pub const MCPTT_ERROR_UNEXPECTED_ROOT: mcptt_kind = 7;
/// A value cannot be read, or cannot be written.
pub const MCPTT_ERROR_INVALID_VALUE: mcptt_kind = 8;
/// A mandatory value is absent.
pub const MCPTT_ERROR_MISSING_VALUE: mcptt_kind = 9;
/// Two values claim the same place.
pub const MCPTT_ERROR_CONFLICT: mcptt_kind = 10;
/// A limit on size, depth or number was passed.
pub const MCPTT_ERROR_LIMIT_EXCEEDED: mcptt_kind = 11;
/// A deviation from the schema, under MCPTT_OPTION_STRICT.
pub const MCPTT_ERROR_DEVIATION: mcptt_kind = 12;
/// The chosen release has no place for a value.
pub const MCPTT_ERROR_NOT_IN_RELEASE: mcptt_kind = 13;
/// A request breaks a rule of its TS 24.379 procedure.
pub const MCPTT_ERROR_PROCEDURE: mcptt_kind = 14;
/// No signature covers an XML part.
pub const MCPTT_ERROR_UNSIGNED: mcptt_kind = 15;
/// The signatures part is malformed, unsupported, or at odds with the other parts.
pub const MCPTT_ERROR_INVALID_SIGNATURE: mcptt_kind = 16;
/// A signature was made with another key, or was changed.
pub const MCPTT_ERROR_MAC_MISMATCH: mcptt_kind = 17;
/// A part was changed after it was signed.
pub const MCPTT_ERROR_DIGEST_MISMATCH: mcptt_kind = 18;
/// A sensitive item arrived in clear.
pub const MCPTT_ERROR_NOT_ENCRYPTED: mcptt_kind = 19;
/// Encrypted content is malformed, was changed, or was made with another key.
pub const MCPTT_ERROR_UNDECRYPTABLE: mcptt_kind = 20;
/// The peer has no key with the ID that the message names.
pub const MCPTT_ERROR_UNKNOWN_KEY: mcptt_kind = 21;
/// What was to be protected is protected already.
pub const MCPTT_ERROR_ALREADY_PROTECTED: mcptt_kind = 22;
/// A key, key ID or identity is unusable.
pub const MCPTT_ERROR_INVALID_KEY: mcptt_kind = 23;
/// A key has used its 2^32 IVs and must be replaced.
pub const MCPTT_ERROR_KEY_EXHAUSTED: mcptt_kind = 24;
/// The operating system gave no random numbers.
pub const MCPTT_ERROR_RANDOM: mcptt_kind = 25;
/// A sensitive item stands where it would be sent in clear.
pub const MCPTT_ERROR_WOULD_LEAK: mcptt_kind = 26;
/// A MIKEY message is malformed or unsupported, or its key is meant for another use.
pub const MCPTT_ERROR_MALFORMED_MIKEY: mcptt_kind = 27;
/// A MIKEY message is not signed by the sender that it must come from.
pub const MCPTT_ERROR_UNAUTHENTIC: mcptt_kind = 28;
/// A MIKEY message's time lies outside the window.
pub const MCPTT_ERROR_STALE: mcptt_kind = 29;
/// A MIKEY message has been accepted before.
pub const MCPTT_ERROR_REPLAYED: mcptt_kind = 30;
/// A MIKEY message revokes its key.
pub const MCPTT_ERROR_REVOKED: mcptt_kind = 31;
/// A MIKEY message has a key whose time is over.
pub const MCPTT_ERROR_EXPIRED: mcptt_kind = 32;

/// One of MCPTT_PRIORITY_*. Graver compares greater.
pub type mcptt_priority = u32;

/// It could not be told. That does not mean normal.
pub const MCPTT_PRIORITY_UNKNOWN: mcptt_priority = 0;
/// No indicator is true.
pub const MCPTT_PRIORITY_NORMAL: mcptt_priority = 1;
/// An imminent peril group call.
pub const MCPTT_PRIORITY_IMMINENT_PERIL: mcptt_priority = 2;
/// An emergency call. Test for it with >=.
pub const MCPTT_PRIORITY_EMERGENCY: mcptt_priority = 3;
/// An emergency alert, with an emergency call or alone.
pub const MCPTT_PRIORITY_EMERGENCY_ALERT: mcptt_priority = 4;

/// Why a call failed, and how to answer the request.
pub struct mcptt_error {
    kind: mcptt_kind,
    text: CString,
    status: u16,
    warning: Option<CString>,
    priority: mcptt_priority,
}

/// The class of the error.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_error_kind(error: Option<&mcptt_error>) -> mcptt_kind {
    error.map_or(MCPTT_ERROR_NONE, |error| error.kind)
}

/// The cause and its place. It quotes no value, so it is safe to log.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_error_text(error: Option<&mcptt_error>) -> *const c_char {
    lent(error.map(|error| &error.text))
}

/// The SIP status to answer with, if the call was about a received request. With 423, add "Min-Expires: 4294967295".
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_error_status(error: Option<&mcptt_error>) -> u16 {
    error.map_or(0, |error| error.status)
}

/// The TEXT for the answer's `Warning: 399 HOST "TEXT"`, such as "139 integrity protection check failed"; NULL if
/// the standard has none.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_error_warning(error: Option<&mcptt_error>) -> *const c_char {
    lent(error.and_then(|error| error.warning.as_ref()))
}

/// How grave the request or body was. It is unknown if that could not be verified or read, or if an argument of the
/// call that was to read it is wrong.
///
/// Look at it before you drop a request: an emergency call can fail for a fault in its location report.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_error_priority(error: Option<&mcptt_error>) -> mcptt_priority {
    error.map_or(MCPTT_PRIORITY_UNKNOWN, |error| error.priority)
}

/// Frees an error.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_error_free(error: Option<Box<mcptt_error>>) {
    drop(error);
}

impl mcptt_error {
    pub(crate) fn argument(text: String) -> Box<Self> {
        Self::on_this_side(MCPTT_ERROR_ARGUMENT, text)
    }

    pub(crate) fn json(text: String) -> Box<Self> {
        Self::on_this_side(MCPTT_ERROR_JSON, text)
    }

    /// A panic's own words could quote a value.
    pub(crate) fn internal() -> Box<Self> {
        Self::on_this_side(MCPTT_ERROR_INTERNAL, "a fault in mcptt-codec".into())
    }

    /// For an error about a request or a body whose priority is known.
    pub(crate) fn about(mut self: Box<Self>, priority: mcptt_priority) -> Box<Self> {
        self.priority = self.priority.max(priority);
        self
    }

    fn on_this_side(kind: mcptt_kind, text: String) -> Box<Self> {
        Box::new(Self {
            kind,
            text: c_text(text),
            status: 500,
            warning: None,
            priority: MCPTT_PRIORITY_UNKNOWN,
        })
    }
}

impl From<Error> for Box<mcptt_error> {
    fn from(error: Error) -> Self {
        Box::new(mcptt_error {
            kind: kind_of(error.kind()),
            text: c_text(error.to_string()),
            status: error.status(),
            warning: error.warning().map(|warning| c_text(warning.to_string())),
            priority: error.priority().map_or(MCPTT_PRIORITY_UNKNOWN, priority_of),
        })
    }
}

pub(crate) fn priority_of(priority: Priority) -> mcptt_priority {
    match priority {
        Priority::Normal => MCPTT_PRIORITY_NORMAL,
        Priority::ImminentPeril => MCPTT_PRIORITY_IMMINENT_PERIL,
        Priority::Emergency => MCPTT_PRIORITY_EMERGENCY,
        Priority::EmergencyAlert => MCPTT_PRIORITY_EMERGENCY_ALERT,
        _ => MCPTT_PRIORITY_UNKNOWN,
    }
}

fn kind_of(kind: ErrorKind) -> mcptt_kind {
    match kind {
        ErrorKind::MalformedXml => MCPTT_ERROR_MALFORMED_XML,
        ErrorKind::Charset => MCPTT_ERROR_CHARSET,
        ErrorKind::MalformedMime => MCPTT_ERROR_MALFORMED_MIME,
        ErrorKind::UnexpectedRoot => MCPTT_ERROR_UNEXPECTED_ROOT,
        ErrorKind::InvalidValue => MCPTT_ERROR_INVALID_VALUE,
        ErrorKind::MissingValue => MCPTT_ERROR_MISSING_VALUE,
        ErrorKind::Conflict => MCPTT_ERROR_CONFLICT,
        ErrorKind::LimitExceeded => MCPTT_ERROR_LIMIT_EXCEEDED,
        ErrorKind::Deviation => MCPTT_ERROR_DEVIATION,
        ErrorKind::NotInRelease => MCPTT_ERROR_NOT_IN_RELEASE,
        ErrorKind::Procedure => MCPTT_ERROR_PROCEDURE,
        ErrorKind::Unsigned => MCPTT_ERROR_UNSIGNED,
        ErrorKind::InvalidSignature => MCPTT_ERROR_INVALID_SIGNATURE,
        ErrorKind::MacMismatch => MCPTT_ERROR_MAC_MISMATCH,
        ErrorKind::DigestMismatch => MCPTT_ERROR_DIGEST_MISMATCH,
        ErrorKind::NotEncrypted => MCPTT_ERROR_NOT_ENCRYPTED,
        ErrorKind::Undecryptable => MCPTT_ERROR_UNDECRYPTABLE,
        ErrorKind::UnknownKey => MCPTT_ERROR_UNKNOWN_KEY,
        ErrorKind::AlreadyProtected => MCPTT_ERROR_ALREADY_PROTECTED,
        ErrorKind::InvalidKey => MCPTT_ERROR_INVALID_KEY,
        ErrorKind::KeyExhausted => MCPTT_ERROR_KEY_EXHAUSTED,
        ErrorKind::Random => MCPTT_ERROR_RANDOM,
        ErrorKind::WouldLeak => MCPTT_ERROR_WOULD_LEAK,
        ErrorKind::MalformedMikey => MCPTT_ERROR_MALFORMED_MIKEY,
        ErrorKind::Unauthentic => MCPTT_ERROR_UNAUTHENTIC,
        ErrorKind::Stale => MCPTT_ERROR_STALE,
        ErrorKind::Replayed => MCPTT_ERROR_REPLAYED,
        ErrorKind::Revoked => MCPTT_ERROR_REVOKED,
        ErrorKind::Expired => MCPTT_ERROR_EXPIRED,
        _ => MCPTT_ERROR_INTERNAL,
    }
}
