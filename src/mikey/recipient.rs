//! Who a key is sent to.

use super::parameters::KeyParameters;
use crate::model::Uri;

/// Who a key is sent to, and what they are told of it. A URI converts into one.
///
/// Its KMS is the one whose certificate lists its domain, or else the sender's own.
#[derive(Clone, Copy, Debug)]
pub struct Recipient<'a> {
    pub(super) uri: &'a str,
    pub(super) kms_uri: Option<&'a str>,
    pub(super) parameters: Option<&'a KeyParameters>,
}

impl<'a> Recipient<'a> {
    /// A recipient whose KMS is known, as from a user profile.
    pub fn served_by(uri: &'a str, kms_uri: &'a str) -> Self {
        Self {
            kms_uri: Some(kms_uri),
            ..uri.into()
        }
    }

    /// Sends these with a new key (TS 33.180 E.6). A key that is [shared](super::Keychain::share) has its own.
    ///
    /// OpenMCX's server refuses an upload with no expiry. The conformance suite expects one with no parameters.
    #[must_use]
    pub fn with_parameters(self, parameters: &'a KeyParameters) -> Self {
        Self {
            parameters: Some(parameters),
            ..self
        }
    }
}

impl<'a> From<&'a str> for Recipient<'a> {
    fn from(uri: &'a str) -> Self {
        Self {
            uri,
            kms_uri: None,
            parameters: None,
        }
    }
}

impl<'a> From<&'a String> for Recipient<'a> {
    fn from(uri: &'a String) -> Self {
        uri.as_str().into()
    }
}

impl<'a> From<&'a Uri> for Recipient<'a> {
    fn from(uri: &'a Uri) -> Self {
        uri.as_str().into()
    }
}
