//! Writes the signatures body (TS 24.379 F.6, TS 33.180 9.3.5).
//!
//! Each `Signature` declares the default namespace and uses no prefix, and `SignedInfo` is written
//! in canonical form. Canonicalising it in place, cut out or exclusively then gives the same octets.

use hmac::{Hmac, Mac};
use sha2::{Digest, Sha256};

use super::key::Xpk;
use crate::base64;

pub(super) const ROOT_START: &str = "<signatures xmlns=\"urn:3gpp:ns:mcpttSignedDoc:1.0\">";
pub(super) const START: &str =
    "<Signature xmlns=\"http://www.w3.org/2000/09/xmldsig#\"><SignedInfo>";
pub(super) const CANONICAL_START: &str =
    "<SignedInfo xmlns=\"http://www.w3.org/2000/09/xmldsig#\">";
pub(super) const BEFORE_URI: &str = "\
    <CanonicalizationMethod Algorithm=\"http://www.w3.org/TR/2001/REC-xml-c14n-20010315\"></CanonicalizationMethod>\
    <SignatureMethod Algorithm=\"http://www.w3.org/2001/04/xmldsig-more#hmac-sha256\"></SignatureMethod>\
    <Reference URI=\"";
pub(super) const CID: &str = "cid:";
pub(super) const BEFORE_DIGEST: &str = "\"><DigestMethod Algorithm=\"http://www.w3.org/2001/04/xmlenc#sha256\"></DigestMethod><DigestValue>";
pub(super) const AFTER_DIGEST: &str = "</DigestValue></Reference></SignedInfo>";
pub(super) const BEFORE_MAC: &str = "<SignatureValue>";
pub(super) const BEFORE_KEY: &str = "</SignatureValue><KeyInfo><KeyName>";
pub(super) const END: &str = "</KeyName></KeyInfo></Signature>";
pub(super) const ROOT_END: &str = "</signatures>";

/// About the size of one signature and its share of the framing.
pub(crate) const OVERHEAD: usize = 900;

/// A part to sign.
pub(crate) struct Reference {
    /// The Content-ID, escaped as in a URL.
    id: String,
    digest: [u8; 32],
}

impl Reference {
    pub(crate) fn new(escaped_id: String, body: &[u8]) -> Self {
        Self {
            id: escaped_id,
            digest: Sha256::digest(body).into(),
        }
    }
}

/// One detached signature for each reference, as the conformance suite demands.
pub(crate) fn write(out: &mut Vec<u8>, key: &Xpk, references: &[Reference]) {
    out.extend_from_slice(ROOT_START.as_bytes());
    for Reference { id, digest } in references {
        write_signature(out, &key.sending().mac, key.name(), [CID, id], digest);
    }
    out.extend_from_slice(ROOT_END.as_bytes());
}

/// The two pieces of `uri` need no escaping.
pub(super) fn write_signature(
    out: &mut Vec<u8>,
    key: &Hmac<Sha256>,
    key_name: &[u8],
    uri: [&str; 2],
    digest: &[u8; 32],
) {
    out.extend_from_slice(START.as_bytes());
    let signed = out.len();
    for piece in [BEFORE_URI, uri[0], uri[1], BEFORE_DIGEST] {
        out.extend_from_slice(piece.as_bytes());
    }
    base64::push(out, digest);
    out.extend_from_slice(AFTER_DIGEST.as_bytes());
    let mac = key
        .clone()
        .chain_update(CANONICAL_START)
        .chain_update(&out[signed..])
        .finalize();
    out.extend_from_slice(BEFORE_MAC.as_bytes());
    base64::push(out, mac.as_bytes());
    for piece in [BEFORE_KEY.as_bytes(), key_name, END.as_bytes()] {
        out.extend_from_slice(piece);
    }
}
