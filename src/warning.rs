//! The warning texts of TS 24.379 4.4.

use std::fmt;

/// A warning text of TS 24.379 4.4, with the status code of the response that carries it.
///
/// It displays as its number and text. [`Warning::by`] makes the header's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    status: u16,
    code: u16,
    text: &'static str,
}

macro_rules! warnings {
    ($($name:ident = $status:literal, $code:literal, $text:literal;)*) => {$(
        #[doc = concat!("`", $code, " ", $text, "`, in a ", $status, " response.")]
        pub const $name: Self = Self::new($status, $code, $text);
    )*};
}

impl Warning {
    warnings! {
        FUNCTION_NOT_ALLOWED = 403, 100, "function not allowed";
        TOO_MANY_GROUP_CALLS = 486, 103, "maximum simultaneous MCPTT group calls reached";
        PRIVATE_CALLS_NOT_AUTHORISED = 403, 107, "user not authorised to make private calls";
        DECLINED = 480, 110, "user declined the call invitation";
        WITHOUT_REQUIRED_MEMBERS = 200, 111, "group call proceeded without all required group members";
        TOO_MANY_PRIVATE_CALLS = 486, 124, "maximum number of private calls reached";
        AUTOMATIC_COMMENCEMENT_NOT_AUTHORISED = 403, 125, "user not authorised to make private call with automatic commencement";
        MANUAL_COMMENCEMENT_NOT_AUTHORISED = 403, 126, "user not authorised to make private call with manual commencement";
        MIKEY_AUTHENTICATION_FAILED = 488, 136, "authentication of the MIKEY-SAKKE I_MESSAGE failed";
        INTEGRITY_CHECK_FAILED = 403, 139, "integrity protection check failed";
        UNABLE_TO_DECRYPT = 403, 140, "unable to decrypt XML content";
        USER_UNKNOWN = 404, 141, "user unknown to the participating function";
        NO_CONTROLLING_FUNCTION = 404, 142, "unable to determine the controlling function";
        INFO_PENDING = 200, 149, "SIP INFO request pending";
        AD_HOC_CALLS_NOT_AUTHORISED = 403, 184, "user not authorised to make adhoc group calls";
        AD_HOC_INITIATION_NOT_AUTHORISED = 403, 185, "user is not authorised to initiate the adhoc group call";
    }

    /// A warning that has no constant here.
    pub const fn new(status: u16, code: u16, text: &'static str) -> Self {
        Self { status, code, text }
    }

    /// The SIP status code of the response.
    pub const fn status(self) -> u16 {
        self.status
    }

    /// The three digits that start the warning text.
    pub const fn code(self) -> u16 {
        self.code
    }

    /// The words after the code.
    pub const fn text(self) -> &'static str {
        self.text
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.code, self.text)
    }
}
