//! The SIP header fields that the procedures of TS 24.379 name, as plain text that fits any stack.

mod fields;
mod priority;
mod syntax;
#[cfg(test)]
mod tests;
mod uri;
mod warning;

pub use crate::warning::Warning;
#[allow(deprecated)]
pub use fields::Hop;
pub use fields::{AnswerState, Fields};
pub use priority::{Priorities, ResourcePriority};
pub(crate) use syntax::{address_uri, before_parameters, bracketed, check_uri, malformed};
pub(crate) use uri::{is_same_uri, is_sip_uri, take_method};
pub use warning::WarningField;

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
