//! The I_MESSAGE of RFC 3830, 6043 and 6509, as TS 33.180 annex E profiles it.

mod read;
mod write;

use std::fmt;
use std::ops::Range;

use super::eccsi::Signature;
use super::key::Prf;
use super::sakke::Encapsulated;
use super::uid::Uid;
use crate::base64;
use crate::body::Part;
use crate::error::{Error, ErrorKind, Result};
use crate::protect::KeyId;
use crate::sip::{MIKEY, Warning};
pub(super) use write::Unsigned;

const VERSION: u8 = 1;
/// The data type of a SAKKE message.
const SAKKE_MESSAGE: u8 = 26;
/// The signature's type, 2 for ECCSI, in four bits, then its length.
const SIGN_HEADER: [u8; 2] = [0x20, 0x81];
/// The same with the length that TS 33.180 E.1.2 gives, though the signature has 129 octets.
const SIGN_HEADER_OF_THE_TEXT: [u8; 2] = [0x20, 0x20];
const PARAMETER_SET: u8 = 1;
/// The SAKKE payload's ID scheme for the UID of TS 33.180.
const UID_SCHEME: u8 = 2;
/// The extension of TS 33.180 E.6.
const KEY_PARAMETERS: u8 = 7;

/// The values for private use that came before IANA's, and must still be read (TS 24.481 7.5).
mod early {
    pub(super) const HIDDEN_RECEIVER: u8 = 240;
    pub(super) const HIDDEN_SENDER: u8 = 241;
    pub(super) const UID_SCHEME: u8 = 240;
    pub(super) const KEY_PARAMETERS: u8 = 242;
}

mod payload {
    pub(super) const SIGN: u8 = 4;
    pub(super) const TIMESTAMP: u8 = 5;
    pub(super) const POLICY: u8 = 10;
    pub(super) const RAND: u8 = 11;
    pub(super) const IDENTITY: u8 = 14;
    pub(super) const EXTENSION: u8 = 21;
    pub(super) const SAKKE: u8 = 26;
}

mod role {
    pub(super) const SENDER: u8 = 1;
    pub(super) const RECEIVER: u8 = 2;
    pub(super) const SENDER_KMS: u8 = 6;
    pub(super) const RECEIVER_KMS: u8 = 7;
    pub(super) const HIDDEN_SENDER: u8 = 8;
    pub(super) const HIDDEN_RECEIVER: u8 = 9;
}

/// A MIKEY-SAKKE message, which carries one key from its sender to one receiver.
///
/// **Nothing in a parsed message has been verified** until [`Keychain::receive`](super::Keychain::receive) takes it.
#[derive(Clone, PartialEq, Eq)]
pub struct IMessage {
    octets: Vec<u8>,
    pub(super) csb_id: u32,
    pub(super) prf: Prf,
    pub(super) ntp_seconds: u32,
    pub(super) rand: Vec<u8>,
    pub(super) sender: Party,
    pub(super) receiver: Party,
    pub(super) sender_kms: Option<String>,
    pub(super) receiver_kms: Option<String>,
    /// `None` under another parameter set or ID scheme.
    pub(super) encapsulated: Option<Encapsulated>,
    key_parameters: Option<Range<usize>>,
    pub(super) signature: Signature,
}

/// A sender or receiver, as a message names it.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Party {
    Named(String),
    /// TS 33.180 E.7.
    Hidden(Uid),
}

impl Party {
    /// Whether it is the holder of `uri`, whose UID is `uid`.
    pub(super) fn is(&self, uri: &str, uid: &Uid) -> bool {
        match self {
            Self::Named(name) => name == uri,
            Self::Hidden(hash) => hash == uid,
        }
    }

    fn uri(&self) -> Option<&str> {
        match self {
            Self::Named(uri) => Some(uri),
            Self::Hidden(_) => None,
        }
    }
}

impl IMessage {
    /// Reads a message in any form that it travels in: binary or base64 in `application/mikey`, the value
    /// `mikey <base64>` of an SDP `key-mgmt` attribute, or hexadecimal in a `GKTP` element.
    ///
    /// # Errors
    /// If it is malformed, or no MIKEY-SAKKE message.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let message = binary(bytes).and_then(read::message);
        message.map_err(|error| error.answered_with(Warning::MIKEY_AUTHENTICATION_FAILED))
    }

    /// Reads the message in the `a=key-mgmt:mikey` attribute of a session description (RFC 4567), if it has one.
    ///
    /// # Errors
    /// If that is malformed, or two such attributes differ.
    pub fn in_sdp(sdp: &[u8]) -> Result<Option<Self>> {
        let values = sdp
            .split(|&byte| byte == b'\n')
            .filter_map(|line| line.strip_prefix(b"a=key-mgmt:"));
        let mut values = values.filter_map(after_protocol);
        let first = values.next();
        if values.any(|other| Some(other) != first) {
            let error = Error::new(
                ErrorKind::Conflict,
                "the SDP has two different MIKEY messages",
            );
            return Err(error.answered_with(Warning::MIKEY_AUTHENTICATION_FAILED));
        }
        first.map(Self::parse).transpose()
    }

    /// The message in binary.
    pub fn as_bytes(&self) -> &[u8] {
        &self.octets
    }

    /// An `application/mikey` part with the message in base64, on one line, as the conformance suite expects.
    pub fn to_part(&self) -> Part {
        Part::new(MIKEY, self.to_base64())
    }

    /// The message in base64.
    pub fn to_base64(&self) -> String {
        base64::encode(&self.octets)
    }

    /// What follows `a=key-mgmt:` in a session description.
    pub fn to_key_mgmt(&self) -> String {
        format!("mikey {}", self.to_base64())
    }

    /// The ID in its header: the key's own, but for a GMK's, which is masked.
    pub fn claimed_id(&self) -> KeyId {
        KeyId::new(self.csb_id)
    }

    /// Who it claims to be from; `None` if that is hidden.
    pub fn claimed_sender(&self) -> Option<&str> {
        self.sender.uri()
    }

    /// Who it claims to be for; `None` if that is hidden.
    pub fn claimed_receiver(&self) -> Option<&str> {
        self.receiver.uri()
    }

    /// Everything before the signature's value.
    pub(super) fn signed(&self) -> &[u8] {
        &self.octets[..self.octets.len() - self.signature.len()]
    }

    pub(super) fn signed_without_sign_header(&self) -> &[u8] {
        &self.signed()[..self.signed().len() - SIGN_HEADER.len()]
    }

    pub(super) fn key_parameters(&self) -> Option<&[u8]> {
        self.key_parameters.clone().map(|range| &self.octets[range])
    }
}

fn after_protocol(key_mgmt: &[u8]) -> Option<&[u8]> {
    let (protocol, rest) = key_mgmt.trim_ascii().split_at_checked("mikey ".len())?;
    protocol.eq_ignore_ascii_case(b"mikey ").then_some(rest)
}

/// The version, 1, tells the forms apart: it is `A` in base64 and `0` in hexadecimal.
fn binary(bytes: &[u8]) -> Result<Vec<u8>> {
    if bytes.first() == Some(&VERSION) {
        return Ok(bytes.to_vec());
    }
    let mut text = after_protocol(bytes).unwrap_or(bytes).to_vec();
    text.retain(|byte| !byte.is_ascii_whitespace());
    let octets = match text.first() {
        // Only the one spelling, so that no changed character goes unnoticed.
        Some(b'A') => {
            base64::decode(&text).filter(|octets| base64::encode(octets).as_bytes() == text)
        }
        Some(b'0') => base16ct::mixed::decode_vec(&text).ok(),
        _ => None,
    };
    octets.ok_or_else(|| malformed("it is not MIKEY version 1 in binary, base64 or hexadecimal"))
}

fn malformed(cause: impl fmt::Display) -> Error {
    Error::new(
        ErrorKind::MalformedMikey,
        format!("malformed MIKEY message: {cause}"),
    )
}

impl fmt::Debug for IMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IMessage")
            .field("claimed_id", &self.claimed_id())
            .finish_non_exhaustive()
    }
}
