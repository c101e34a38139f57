//! From a transported key to the keys of SRTP and SRTCP (TS 33.180 7.4, RFC 3830 section 4.1).

use hmac::{Hmac, KeyInit, Mac};
use sha1::Sha1;
use sha2::Sha256;

use super::key::{Key, Prf, RANDOM_BITS, id_for};
use super::purpose::Purpose;
use crate::error::{Error, ErrorKind, Result};
use crate::model::Secret;

/// The constants of RFC 3830 section 4.1.3.
const OF_THE_KEY: u32 = 0x2AD0_1C64;
const OF_THE_SALT: u32 = 0x39A2_C14B;

/// What SRTP needs for one sender's stream.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SrtpMaster {
    /// The master key, of 16 octets.
    pub key: Secret,
    /// The master salt, of 12.
    pub salt: Secret,
    /// The master key identifier: a GMK's ID and then the talker's GUK-ID, or any other key's ID.
    pub mki: Vec<u8>,
}

impl Key {
    /// The SRTP or SRTCP master key and salt of one crypto session. A GMK gives those of the receiver's own stream.
    ///
    /// In MCPTT, `cs_id` is 0 for a private call's caller, 1 for its callee, 4 for a group call, 6 for a CSK and 7 for
    /// a MuSiK (E.1.3).
    pub fn srtp_master(&self, cs_id: u8) -> (Secret, Secret) {
        let master = self.derive(self.csb_id, cs_id);
        (master.key, master.salt)
    }

    /// The same with the MKI, for the stream of `talker`. Only a GMK's differ from one talker to the next (7.4.2).
    ///
    /// # Errors
    /// If the key is marked as revoked, or `talker` is empty or too long for a GMK's derivation.
    pub fn srtp_of(&self, talker: &str, cs_id: u8) -> Result<SrtpMaster> {
        self.check_not_revoked()?;
        let csb_id = id_for(talker, self.purpose, self.id.get(), self.expose())?;
        Ok(self.derive(csb_id, cs_id))
    }

    /// The same for a packet that has this MKI, whoever has sent it.
    ///
    /// # Errors
    /// If the key is marked as revoked, or the MKI is another key's, or a GMK's ID alone, which does not tell the talker.
    pub fn srtp_for_mki(&self, mki: &[u8], cs_id: u8) -> Result<SrtpMaster> {
        self.check_not_revoked()?;
        let last = mki.last_chunk().copied().map(u32::from_be_bytes);
        let csb_id = match self.purpose {
            Purpose::Gmk => last.unwrap_or_default() & RANDOM_BITS,
            _ => self.id.get(),
        };
        let master = self.derive(csb_id, cs_id);
        if master.mki != mki {
            let cause = "the MKI is another key's, or lacks the talker's GUK-ID";
            return Err(Error::new(ErrorKind::UnknownKey, cause));
        }
        Ok(master)
    }

    fn derive(&self, csb_id: u32, cs_id: u8) -> SrtpMaster {
        let csb_id = csb_id.to_be_bytes();
        let derived = |constant: u32, length| {
            let label = [&constant.to_be_bytes()[..], &[cs_id], &csb_id, &self.rand].concat();
            match self.prf {
                Prf::HmacSha1 => first_block::<Hmac<Sha1>>(self.expose(), &label, length),
                Prf::HmacSha256 => first_block::<Hmac<Sha256>>(self.expose(), &label, length),
            }
        };
        let mut mki = self.id.get().to_be_bytes().to_vec();
        if self.purpose == Purpose::Gmk {
            mki.extend(csb_id);
        }
        SrtpMaster {
            key: derived(OF_THE_KEY, 16),
            salt: derived(OF_THE_SALT, 12),
            mki,
        }
    }
}

/// The P function of RFC 3830 section 4.1.2, for outputs no longer than one hash.
fn first_block<M: Mac + KeyInit>(key: &[u8], label: &[u8], length: usize) -> Secret {
    let mac = || M::new_from_slice(key).expect("HMAC takes a key of any length");
    let a = mac().chain_update(label).finalize();
    let block = mac().chain_update(a.as_bytes()).chain_update(label);
    Secret::new(&block.finalize().as_bytes()[..length])
}
