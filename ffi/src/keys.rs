//! XML protection keys, and one peer's store of them.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use mcptt_codec::{PeerKeys, Xpk};

use crate::arguments::{array, mcptt_text, octets, required};
use crate::error::mcptt_error;
use crate::outcome::produce;

/// A CSK between a client and its server, or an SPK between servers.
pub struct mcptt_key(pub(crate) Xpk);

/// The keys of ONE peer. A store of several users' keys would let one have another's ciphertext decrypted.
pub struct mcptt_key_store(pub(crate) PeerKeys);

/// Derives a key from its 16 secret octets, which are not kept and are yours to wipe.
///
/// For a CSK, `identity` is the user's MCPTT ID. `receive_identity` is NULL, unless an SPK's directions differ.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_key_new(
    secret: *const c_void,
    secret_length: usize,
    id: u32,
    identity: mcptt_text,
    receive_identity: mcptt_text,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_key>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        // SAFETY: the header's rule for a pointer and its length.
        let secret = unsafe { octets(secret, secret_length, "secret") }?;
        let sending = identity.get("identity")?;
        let receiving = receive_identity.optional("receive_identity")?;
        let key = Xpk::directional(secret, id.into(), sending, receiving.unwrap_or(sending))?;
        Ok(mcptt_key(key))
    })
}

/// The key's CSK-ID or SPK-ID.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_key_id(key: Option<&mcptt_key>) -> u32 {
    key.map_or(0, |key| key.0.id().get())
}

/// Frees a key. It is wiped at once or, if stores hold it, when the last of them is freed.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_key_free(key: Option<Box<mcptt_key>>) {
    drop(key);
}

/// Makes a store of one peer's keys, oldest first. While a key is being replaced, give the old and the new. With no
/// keys it is enough for clear messages.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_key_store_new(
    keys: *const Option<&mcptt_key>,
    count: usize,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_key_store>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        // SAFETY: the header's rule for a pointer and its length.
        let keys = unsafe { array(keys, count, "keys") }?;
        let mut store = PeerKeys::new();
        for &key in keys {
            store.insert(required(key, "keys[i]")?.0.clone());
        }
        Ok(mcptt_key_store(store))
    })
}

/// Frees a store.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_key_store_free(store: Option<Box<mcptt_key_store>>) {
    drop(store);
}
