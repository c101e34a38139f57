//! The SIP header values that the procedures of TS 24.379 name.

use std::fmt;

/// The media type of a session description. Those of the XML bodies are [`Document::MEDIA_TYPE`](crate::model::Document::MEDIA_TYPE).
pub const SDP: &str = "application/sdp";

/// The media type of a MIKEY message, such as the one that carries a CSK.
pub const MIKEY: &str = "application/mikey";

/// The media type of the signatures part (TS 24.379 F.6).
pub const SIGNATURES: &str = "application/vnd.3gpp.mcptt-signed+xml";

/// The IMS communication service identifier of MCPTT, for `P-Preferred-Service`.
pub const ICSI: &str = "urn:urn-7:3gpp-service.ims.icsi.mcptt";

/// The MCPTT media feature tag, as a parameter of `Contact` (RFC 3840).
pub const FEATURE_TAG: &str = "+g.3gpp.mcptt";

/// The feature tag that carries [`ICSI`], as a parameter of `Contact`.
pub const ICSI_FEATURE_TAG: &str = "+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\"";

/// The `Accept-Contact` values of an MCPTT request (TS 24.379 10.1.1.2.1.1 steps 5 and 7).
pub const ACCEPT_CONTACT: &[&str] = &[
    "*;+g.3gpp.mcptt;require;explicit",
    "*;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\";require;explicit",
];

/// A warning text of TS 24.379 4.4, with the status code of the response that carries it.
///
/// It displays as the quoted text of a `Warning` header:
///
/// ```
/// use mcptt_codec::sip::Warning;
///
/// let warning = Warning::UNABLE_TO_DECRYPT;
/// assert_eq!(warning.status(), 403);
/// assert_eq!(
///     format!("Warning: 399 pf.mcptt.example \"{warning}\""),
///     "Warning: 399 pf.mcptt.example \"140 unable to decrypt XML content\"",
/// );
/// ```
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
        TOO_MANY_GROUP_CALLS = 486, 103, "maximum simultaneous MCPTT group calls reached";
        WITHOUT_REQUIRED_MEMBERS = 200, 111, "group call proceeded without all required group members";
        MIKEY_AUTHENTICATION_FAILED = 488, 136, "authentication of the MIKEY-SAKKE I_MESSAGE failed";
        INTEGRITY_CHECK_FAILED = 403, 139, "integrity protection check failed";
        UNABLE_TO_DECRYPT = 403, 140, "unable to decrypt XML content";
        USER_UNKNOWN = 404, 141, "user unknown to the participating function";
        NO_CONTROLLING_FUNCTION = 404, 142, "unable to determine the controlling function";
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
