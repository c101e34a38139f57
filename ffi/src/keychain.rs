//! A KMS's documents, loaded.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use mcptt_codec::Policy;
use mcptt_codec::mikey::{Keychain, KmsResponse, TransportKey};

use crate::arguments::{array, mcptt_text, octets, unknown};
use crate::error::{Result, mcptt_error};
use crate::outcome::produce;

/// Any of MCPTT_LOAD_*, joined by |.
pub type mcptt_load_flags = u32;

/// Makes the tables, under 2 MB for each key set, that speed up a server.
pub const MCPTT_LOAD_PREPARED: mcptt_load_flags = 1;
/// Accepts a document that is not signed, although there are transport keys.
pub const MCPTT_LOAD_ALLOW_UNSIGNED: mcptt_load_flags = 2;
/// Accepts key sets that are not wrapped, although there are transport keys.
pub const MCPTT_LOAD_ALLOW_CLEAR: mcptt_load_flags = 4;
/// Leaves out another KMS's certificate that cannot be used, in place of failing. Its users are then refused.
pub const MCPTT_LOAD_SKIP_UNUSABLE: mcptt_load_flags = 8;

/// A KmsResponse as the KMS sent it, with certificates or key sets. It is yours to wipe.
#[repr(C)]
pub struct mcptt_kms_document {
    /// Its octets.
    xml: *const c_void,
    /// Their number.
    length: usize,
}

/// A TrK or an InK, for a KMS that wraps or signs its responses. It is yours to wipe.
#[repr(C)]
pub struct mcptt_transport_key {
    /// Its octets: 32, or for an InK 16 or 32.
    secret: *const c_void,
    /// Their number.
    length: usize,
    /// The TrK-ID or InK-ID.
    id: u32,
    /// True for an InK.
    is_integrity_key: bool,
}

/// One identity's key sets, and the certificates of the KMSs that it trusts. When a key period turns, make a new one
/// with the old key set and the new.
pub struct mcptt_keychain(pub(crate) Keychain);

/// Loads and validates the key sets of `identity`, and every certificate.
///
/// With transport keys, the documents must be signed and their key sets wrapped. Without, they must have come over a
/// channel that you trust.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_keychain_new(
    identity: mcptt_text,
    documents: *const mcptt_kms_document,
    document_count: usize,
    transport_keys: *const mcptt_transport_key,
    transport_key_count: usize,
    flags: mcptt_load_flags,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_keychain>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let identity = identity.get("identity")?;
        // SAFETY: the header's rule for a pointer and its length.
        let documents = unsafe { array(documents, document_count, "documents") }?;
        // SAFETY: the header's rule for a pointer and its length.
        let keys = unsafe { array(transport_keys, transport_key_count, "transport_keys") }?;
        let policy = policy(flags, !keys.is_empty())?;
        let keys = keys.iter().map(|key| key.derived(identity));
        let keys = keys.collect::<Result<Vec<_>>>()?;
        let responses = documents.iter().map(|it| it.decoded(&keys, &policy));
        let mut keychain = Keychain::new(identity, &responses.collect::<Result<Vec<_>>>()?)?;
        if let [cause, ..] = keychain.left_out()
            && flags & MCPTT_LOAD_SKIP_UNUSABLE == 0
        {
            return Err(cause.clone().into());
        }
        if flags & MCPTT_LOAD_PREPARED != 0 {
            keychain = keychain.prepared();
        }
        Ok(mcptt_keychain(keychain))
    })
}

/// Frees a keychain, and wipes its secrets.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_keychain_free(keychain: Option<Box<mcptt_keychain>>) {
    drop(keychain);
}

fn policy(flags: mcptt_load_flags, has_transport_keys: bool) -> Result<Policy> {
    let known = MCPTT_LOAD_PREPARED
        | MCPTT_LOAD_ALLOW_UNSIGNED
        | MCPTT_LOAD_ALLOW_CLEAR
        | MCPTT_LOAD_SKIP_UNUSABLE;
    if flags & !known != 0 {
        return Err(unknown("flags", flags));
    }
    let mut policy = Policy::default();
    if !has_transport_keys || flags & MCPTT_LOAD_ALLOW_UNSIGNED != 0 {
        policy = policy.allow_unsigned();
    }
    if !has_transport_keys || flags & MCPTT_LOAD_ALLOW_CLEAR != 0 {
        policy = policy.allow_clear();
    }
    Ok(policy)
}

impl mcptt_kms_document {
    fn decoded(&self, keys: &[TransportKey], policy: &Policy) -> Result<KmsResponse> {
        // SAFETY: the header's rule for a pointer and its length.
        let xml = unsafe { octets(self.xml, self.length, "xml") }?;
        Ok(KmsResponse::decode(xml, keys, policy)?.into_inner())
    }
}

impl mcptt_transport_key {
    fn derived(&self, identity: &str) -> Result<TransportKey> {
        // SAFETY: the header's rule for a pointer and its length.
        let secret = unsafe { octets(self.secret, self.length, "secret") }?;
        Ok(if self.is_integrity_key {
            TransportKey::integrity(secret, self.id.into(), identity)?
        } else {
            TransportKey::new(secret, self.id.into(), identity)?
        })
    }
}
