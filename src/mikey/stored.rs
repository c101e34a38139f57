//! A key as octets, for a restart or a second instance.
//!
//! Version 1 is `MCK`, 1, the purpose, the PRF, the ID, the CSB ID and the time; then the secret, the RAND, the sender,
//! its KMS, the receiver, the parameters in clear and the parameters as they came, each after its length in two
//! octets; and last the first eight octets of the SHA-256 of all that.

use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::cursor::{Cursor, push_with_length};
use super::key::{Key, Prf};
use super::parameters::KeyParameters;
use super::purpose::Purpose;
use super::time::Seconds;
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;
use crate::protect::KeyId;

const MAGIC: &[u8] = b"MCK";
const VERSION: u8 = 1;
const CHECKSUM: usize = 8;

impl Key {
    /// All of the key, for [`Self::from_stored`] of this or any later release. **It is not encrypted.**
    ///
    /// # Errors
    /// None for a key that this crate has made or received.
    pub fn to_stored(&self) -> Result<Secret> {
        let parameters = self.parameters.as_ref().map(|it| it.write(self.purpose));
        let parameters = parameters.transpose()?.unwrap_or_default();
        let fields = [
            self.expose(),
            &self.rand,
            self.sender.as_bytes(),
            self.sender_kms.as_bytes(),
            self.receiver.as_bytes(),
            &parameters,
            self.parameter_octets().unwrap_or_default(),
        ];
        // Growing would leave a copy of the secret behind.
        let room = 64 + fields.iter().map(|field| field.len()).sum::<usize>();
        let mut out = Zeroizing::new(Vec::with_capacity(room));
        let purpose = Purpose::ALL.iter().position(|it| *it == self.purpose);
        out.extend(MAGIC);
        out.extend([
            VERSION,
            purpose.expect("all are listed") as u8,
            self.prf as u8,
        ]);
        out.extend(self.id.get().to_be_bytes());
        out.extend(self.csb_id.to_be_bytes());
        out.extend(self.time.0.to_be_bytes());
        for field in fields {
            push_with_length(&mut out, field, "a field of a stored key")?;
        }
        let checksum = Sha256::digest(&*out);
        out.extend(&checksum[..CHECKSUM]);
        Ok(Secret::new(&out))
    }

    /// The key that [`Self::to_stored`] has written. Its checksum finds damage, not forgery.
    ///
    /// The key may have expired since: ask [`Self::is_active`].
    ///
    /// # Errors
    /// If the octets are no stored key, are damaged, or are of a later version.
    pub fn from_stored(octets: &[u8]) -> Result<Self> {
        let invalid = |cause: String| Error::new(ErrorKind::InvalidKey, cause);
        match octets.strip_prefix(MAGIC) {
            Some([VERSION, ..]) => {}
            Some([version, ..]) => {
                return Err(invalid(format!(
                    "the stored key has the unknown version {version}"
                )));
            }
            _ => return Err(invalid("the octets are no stored key".into())),
        }
        read(octets).ok_or_else(|| invalid("the stored key is damaged".into()))
    }
}

fn read(octets: &[u8]) -> Option<Key> {
    let (content, checksum) = octets.split_last_chunk::<CHECKSUM>()?;
    let mut rest = Cursor(content.get(MAGIC.len() + 1..)?);
    let purpose = *Purpose::ALL.get(usize::from(rest.u8()?))?;
    let key = Key {
        purpose,
        prf: Prf::numbered(rest.u8()?)?,
        id: KeyId::new(rest.u32()?),
        csb_id: rest.u32()?,
        time: Seconds(u64::from_be_bytes(rest.array()?)),
        secret: Secret::new(rest.after_length_16().filter(|it| it.len() == 16)?),
        rand: rest.after_length_16().filter(|it| it.len() < 256)?.to_vec(),
        sender: rest.string()?,
        sender_kms: rest.string()?,
        receiver: rest.string()?,
        parameters: match rest.after_length_16()? {
            [] => None,
            clear => Some(KeyParameters::read(clear, purpose)?),
        },
        parameter_octets: Some(rest.after_length_16()?.to_vec()).filter(|it| !it.is_empty()),
        is_retransmission: false,
    };
    (rest.0.is_empty() && Sha256::digest(content)[..CHECKSUM] == *checksum).then_some(key)
}
