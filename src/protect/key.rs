//! XML protection keys and the keys derived from them (TS 33.180 F.1.4).

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use aes_gcm::{Aes128Gcm, KeyInit};
use hmac::{Hmac, Mac};
use sha2::Sha256;
use unicode_normalization::UnicodeNormalization;
use zeroize::{Zeroize, Zeroizing};

use super::wiped::Wiped;
use crate::error::{Error, ErrorKind, Result};

/// NIST SP 800-38D 8.3: the most random IVs that one key may use.
const IV_BUDGET: u64 = 1 << 32;

/// The ID of an [`Xpk`]: a CSK-ID or SPK-ID. It displays and parses as eight hexadecimal digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KeyId(u32);

impl KeyId {
    /// Wraps an ID. Its top four bits give its purpose (2 for a CSK, 3 for an SPK), and are not checked.
    pub const fn new(id: u32) -> Self {
        Self(id)
    }

    /// The ID as a number.
    pub const fn get(self) -> u32 {
        self.0
    }

    pub(crate) fn to_base64(self) -> String {
        crate::base64::encode(&self.0.to_be_bytes())
    }

    pub(super) fn from_base64(text: &[u8]) -> Result<Self> {
        let id = crate::base64::decode_exact(text).map(|octets| Self(u32::from_be_bytes(octets)));
        id.ok_or_else(|| {
            Error::new(
                ErrorKind::UnknownKey,
                "unknown key: its name is not base64 of a 4-octet key ID",
            )
        })
    }
}

impl From<u32> for KeyId {
    fn from(id: u32) -> Self {
        Self(id)
    }
}

impl fmt::Display for KeyId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:08x}", self.0)
    }
}

impl fmt::Debug for KeyId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "KeyId({self})")
    }
}

impl FromStr for KeyId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix("0x").unwrap_or(text);
        let id = u32::from_str_radix(digits, 16)
            .ok()
            .filter(|_| digits.len() == 8 && !digits.starts_with('+'));
        id.map(Self)
            .ok_or_else(|| Error::new(ErrorKind::InvalidKey, "a key ID is 8 hexadecimal digits"))
    }
}

/// An XML protection key: a CSK between a client and its server, or an SPK between servers.
///
/// It holds only the derived keys, and wipes them when its last clone is dropped. Clones are cheap,
/// and share one budget of 2<sup>32</sup> IVs.
///
/// ```
/// use mcptt_codec::{KeyId, Xpk};
///
/// let secret = [0x42; 16]; // from MIKEY-SAKKE, or provisioned
/// let csk = Xpk::new(&secret, KeyId::new(0x2bfe_f3fe), "sip:dispatcher7@mcptt.example")?;
/// assert_eq!(format!("{csk:?}"), "Xpk { id: KeyId(2bfef3fe), .. }");
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone)]
pub struct Xpk(Arc<Wiped<Shared>>);

struct Shared {
    id: KeyId,
    /// The ID as the wire has it.
    name: Vec<u8>,
    sending: Derived,
    receiving: Option<Wiped<Derived>>,
    ivs_used: Counter,
}

/// On a cache line of its own, so that counting does not slow other threads that read the key.
#[repr(align(64))]
struct Counter(AtomicU64);

/// The confidentiality key and the integrity key of one direction.
pub(crate) struct Derived {
    pub(super) cipher: Aes128Gcm,
    pub(crate) mac: Hmac<Sha256>,
}

impl Xpk {
    /// Derives a key for both directions from its 16 secret octets.
    ///
    /// For a CSK, `identity` is the MC service ID of the client's user, exactly as provisioned.
    ///
    /// # Errors
    /// If `secret` is not 16 octets, or `identity` is empty or longer than 65,535 octets.
    pub fn new(secret: &[u8], id: KeyId, identity: &str) -> Result<Self> {
        Self::directional(secret, id, identity, identity)
    }

    /// Derives an SPK whose two directions use different identities, such as each sending server's PSI.
    ///
    /// # Errors
    /// As for [`Xpk::new`].
    pub fn directional(
        secret: &[u8],
        id: KeyId,
        send_identity: &str,
        receive_identity: &str,
    ) -> Result<Self> {
        if secret.len() != 16 {
            return Err(Error::new(
                ErrorKind::InvalidKey,
                format!("an XPK has 16 octets, not {}", secret.len()),
            ));
        }
        let derived = |identity| -> Result<_> {
            let (confidentiality, integrity) = (
                derive(secret, 0x51, identity, id)?,
                derive(secret, 0x52, identity, id)?,
            );
            Ok(Derived::new(&confidentiality, &*integrity))
        };
        let sending = derived(send_identity)?;
        let receiving = (receive_identity != send_identity)
            .then(|| derived(receive_identity).map(Wiped::new))
            .transpose()?;
        let shared = Shared {
            id,
            name: id.to_base64().into_bytes(),
            sending,
            receiving,
            ivs_used: Counter(AtomicU64::new(0)),
        };
        Ok(Self(Arc::new(Wiped::new(shared))))
    }

    /// The key's ID.
    pub fn id(&self) -> KeyId {
        self.0.id
    }

    /// The error for a profile that needs a key and was given none.
    pub(crate) fn missing() -> Error {
        Error::new(
            ErrorKind::InvalidKey,
            "the profile encrypts or signs, but there is no key",
        )
    }

    pub(super) fn name(&self) -> &[u8] {
        &self.0.name
    }

    pub(super) fn sending(&self) -> &Derived {
        &self.0.sending
    }

    pub(crate) fn receiving(&self) -> &Derived {
        self.0.receiving.as_deref().unwrap_or(&self.0.sending)
    }

    pub(super) fn spend_ivs(&self, count: u64) -> Result<()> {
        if self.0.ivs_used.0.fetch_add(count, Ordering::Relaxed) + count > IV_BUDGET {
            let cause = format!(
                "key {} has used its 2^32 IVs and must be replaced",
                self.id()
            );
            return Err(Error::new(ErrorKind::KeyExhausted, cause));
        }
        Ok(())
    }
}

impl fmt::Debug for Xpk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Xpk")
            .field("id", &self.id())
            .finish_non_exhaustive()
    }
}

impl Derived {
    pub(super) fn new(confidentiality: &[u8; 16], integrity: &[u8]) -> Self {
        Self {
            cipher: Aes128Gcm::new(confidentiality.into()),
            mac: hmac(integrity),
        }
    }
}

pub(crate) fn hmac(key: &[u8]) -> Hmac<Sha256> {
    Hmac::new_from_slice(key).expect("HMAC takes a key of any length")
}

/// A key is the last half of the derivation's output.
pub(super) fn derive(
    secret: &[u8],
    function_code: u8,
    identity: &str,
    id: KeyId,
) -> Result<Zeroizing<[u8; 16]>> {
    let mut key = Zeroizing::new([0; 16]);
    key.copy_from_slice(&derivation(secret, function_code, identity, id)?[16..]);
    Ok(key)
}

/// HMAC-SHA-256(XPK, FC || P0 || L0 || P1 || L1), by TS 33.220 B.2.
pub(crate) fn derivation(
    secret: &[u8],
    function_code: u8,
    identity: &str,
    id: KeyId,
) -> Result<Zeroizing<[u8; 32]>> {
    let identity: String = identity.nfkc().collect();
    let length = u16::try_from(identity.len())
        .ok()
        .filter(|&length| length > 0);
    let length = length.ok_or_else(|| {
        Error::new(
            ErrorKind::InvalidKey,
            "a key's identity has 1 to 65,535 octets",
        )
    })?;
    let input = [
        &[function_code],
        identity.as_bytes(),
        &length.to_be_bytes(),
        &id.0.to_be_bytes(),
        &[0, 4],
    ]
    .concat();
    let mut output = hmac(secret).chain_update(input).finalize().into_bytes();
    let mut whole = Zeroizing::new([0; 32]);
    whole.copy_from_slice(&output);
    output.as_mut_slice().zeroize();
    Ok(whole)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::os::unix::fs::FileExt;

    use super::*;

    /// Reads the blocks through `/proc`, which can see freed memory without `unsafe`.
    #[test]
    fn rule_8_no_key_is_left_in_the_freed_blocks() {
        fn block<T>(value: &T) -> (u64, Vec<u8>) {
            (
                std::ptr::from_ref(value).addr() as u64,
                vec![0; size_of::<T>()],
            )
        }
        let (secret, id) = (*b"sixteen octets!!", KeyId::new(0x3000_0001));
        let mut secrets = vec![secret];
        for (code, identity) in [
            (0x51, "sip:a@x"),
            (0x52, "sip:a@x"),
            (0x51, "sip:b@x"),
            (0x52, "sip:b@x"),
        ] {
            secrets.push(*derive(&secret, code, identity, id).unwrap());
        }
        let memory = std::fs::File::open("/proc/self/mem").unwrap();
        let key = Xpk::directional(&secret, id, "sip:a@x", "sip:b@x").unwrap();
        let mut blocks = [block::<Shared>(&key.0), block(key.receiving())];
        let mut look = || {
            blocks
                .iter_mut()
                .for_each(|(address, octets)| memory.read_exact_at(octets, *address).unwrap());
            let holds_secret = |octets: &[u8]| {
                secrets
                    .iter()
                    .any(|it| octets.windows(16).any(|window| window == it))
            };
            let has_secret = blocks.iter().any(|(_, octets)| holds_secret(octets));
            (
                has_secret,
                blocks
                    .iter()
                    .map(|(_, octets)| octets.iter().filter(|&&it| it != 0).count())
                    .max()
                    .unwrap(),
            )
        };
        assert!(look().1 > 200, "the live keys cannot be seen");
        drop(key);
        let (has_secret, in_use) = look();
        // The allocator keeps a few pointers in a free block.
        assert!(!has_secret && in_use <= 64, "{in_use} octets are left");
    }
}
