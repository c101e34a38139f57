//! The result of a survey.

use std::collections::BTreeSet;

use crate::protect::KeyId;

#[derive(Debug, Default)]
pub struct Survey {
    pub key_ids: BTreeSet<KeyId>,
    pub parts: Vec<SurveyedPart>,
    /// The first check that failed, for guessing why.
    pub evidence: Option<Evidence>,
    /// The `session-type`, which can mostly be read with no key.
    pub session_type: Option<String>,
    /// How many parts and items are left out, because listing them would take too much memory.
    pub unlisted: usize,
    /// Something is in clear that `protect` would encrypt or refuse, listed or not.
    pub has_clear_items: bool,
    /// The first signature or ciphertext that was neither verified nor opened. A misplaced one comes before others.
    pub unopened: Option<Unopened>,
    /// How many parts are MIKEY messages, which only a keychain can check.
    pub mikey_parts: usize,
}

#[derive(Debug)]
pub struct Unopened {
    pub seal: Seal,
    /// Empty outside any part.
    pub part: Vec<usize>,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Seal {
    Signature,
    Ciphertext,
    /// In SDP or in a group document.
    Mikey,
    Mcdata,
    Smime,
    /// A part in gzip or with a `Content-Encoding`, which may hold any of the others.
    Compressed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Site {
    Headers,
    Content,
    /// Before the first delimiter of a multipart, or behind the last.
    AroundParts,
    /// In a body with no `Content-Type`.
    Untyped,
}

impl Site {
    /// Only broken framing puts a signature or a ciphertext there.
    pub fn is_misplaced(self) -> bool {
        matches!(self, Self::AroundParts | Self::Untyped)
    }
}

#[derive(Debug, Default)]
pub struct SurveyedPart {
    /// From 1, outermost first.
    pub number: Vec<usize>,
    pub media_type: String,
    pub signature: Signed,
    /// It is XML of no known type, so nothing in it is encrypted unasked.
    pub lacks_model: bool,
    /// Paths and values.
    pub decrypted: Vec<(String, String)>,
    pub in_clear: Vec<(String, String)>,
    /// What has no encrypted form, and can be read with no key.
    pub exposed: Vec<(String, String)>,
    /// The paths of what could not be decrypted.
    pub encrypted: Vec<String>,
}

/// Later variants outrank earlier ones, where two signatures cover one part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Signed {
    #[default]
    NotNeeded,
    Unsigned,
    Verified,
    /// The key is not there.
    Unchecked,
    Failed,
}

#[derive(Debug)]
pub enum Evidence {
    Mac {
        key_id: Option<KeyId>,
        signed_forms: Vec<String>,
        mac: Vec<u8>,
    },
    Digest {
        octets: Vec<u8>,
        canonical_forms: Vec<String>,
        digest: [u8; 32],
    },
    /// IV, ciphertext and tag.
    Ciphertext {
        key_id: Option<KeyId>,
        octets: Vec<u8>,
    },
}
