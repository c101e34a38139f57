//! The MCData protected payload around key parameters (TS 33.180 8.5.4, E.6.1), in each form that senders give it.

use aes_gcm::aead::consts::U16;
use aes_gcm::aes::Aes128;
use aes_gcm::{AeadInOut, AesGcm, KeyInit};
use hmac::Mac;
use zeroize::Zeroizing;

use super::cursor::{Cursor, push_with_length};
use super::parameters::{KeyParameters, five_octets};
use super::purpose::Purpose;
use super::random;
use super::time::Seconds;
use crate::error::{Error, ErrorKind, Result};
use crate::protect::hmac;

type Cipher = AesGcm<Aes128, U16>;

/// A data payload, with the bit for protected (8.5.1).
const MESSAGE_TYPE: u8 = 0x43;
const AES_128_GCM: u8 = 1;
/// The identifier of the payload (TS 24.282 15.2.13).
const PAYLOAD: u8 = 0x78;
/// That of the parameters in it. E.6.1 gives no value, and this is OpenMCX's.
const PARAMETERS: u8 = 0x79;
/// The octets before the IV, without the optional signalling algorithm.
const BEFORE_IV: usize = 12;
/// Parameters in clear start with their key type, which is no higher.
const LAST_KEY_TYPE: u8 = 7;

/// `clear` is what [`KeyParameters::write`] gives.
pub(super) fn seal(clear: &[u8], key: &[u8], csb_id: u32, time: Seconds) -> Result<Vec<u8>> {
    let iv = random::octets::<16>()?;
    let mut out = vec![MESSAGE_TYPE];
    out.extend(five_octets(time).unwrap_or_default());
    // The payload's ID and its sequence number are 0.
    out.extend([0, 0, 0, 0, 0, AES_128_GCM]);
    out.extend(*iv);
    out.extend(csb_id.to_be_bytes());

    let mut content = vec![PARAMETERS];
    push_with_length(&mut content, clear, "the key parameters")?;
    let cipher = Cipher::new((&*payload_key(key, csb_id)).into());
    let tag = cipher.encrypt_inout_detached((&*iv).into(), &out, content.as_mut_slice().into());
    content.extend(tag.expect("it is far below the limit of GCM"));
    out.push(PAYLOAD);
    push_with_length(&mut out, &content, "the key parameters")?;
    Ok(out)
}

/// The signature covers these octets, so trying one form after another gives a forger nothing.
pub(super) fn open(
    octets: &[u8],
    key: &[u8],
    csb_id: u32,
    purpose: Purpose,
) -> Result<KeyParameters> {
    let read = |clear: &[u8]| KeyParameters::read(clear, purpose);
    let parameters = if octets.first().is_some_and(|first| *first <= LAST_KEY_TYPE) {
        read(octets)
    } else {
        // The conformance suite derives no key.
        let clear = decrypt(octets, &*payload_key(key, csb_id)).or_else(|| decrypt(octets, key));
        clear.and_then(|clear| after_identifier(&clear).map_or_else(|| read(&clear), read))
    };
    let cause = "the key's parameters cannot be decrypted or read, so the key is refused";
    parameters.ok_or_else(|| Error::new(ErrorKind::Undecryptable, cause))
}

/// Most senders leave out the identifier and the length that E.6.1 puts first.
fn after_identifier(clear: &[u8]) -> Option<&[u8]> {
    let mut rest = Cursor(clear.get(1..)?);
    rest.after_length_16().filter(|_| rest.0.is_empty())
}

/// F.1.5.
pub(super) fn payload_key(key: &[u8], key_id: u32) -> Zeroizing<[u8; 16]> {
    let input = [&[0x53], &key_id.to_be_bytes()[..], &[0, 4]].concat();
    let mac = hmac(key).chain_update(input).finalize();
    Zeroizing::new(std::array::from_fn(|at| mac.as_bytes()[16 + at]))
}

fn decrypt(payload: &[u8], key: &[u8]) -> Option<Vec<u8>> {
    let cipher = Cipher::new_from_slice(key).ok()?;
    // The ciphertext follows an identifier and a length, and for the conformance suite one more octet.
    let layouts = [(BEFORE_IV, 3), (BEFORE_IV, 4), (BEFORE_IV + 1, 3)];
    layouts.into_iter().find_map(|(iv_at, framing)| {
        let (header, framed) = payload.split_at_checked(iv_at + 16 + 4)?;
        let iv = header[iv_at..iv_at + 16].try_into().ok()?;
        let (ciphertext, tag) = framed.get(framing..)?.split_last_chunk::<16>()?;
        let mut clear = ciphertext.to_vec();
        let opened =
            cipher.decrypt_inout_detached(iv, header, clear.as_mut_slice().into(), tag.into());
        opened.ok().map(|()| clear)
    })
}

/// For the fuzzer, which cannot sign a message: takes the octets for a payload, and for the parameters inside one.
#[cfg(fuzzing)]
pub fn key_parameters(octets: &[u8]) {
    let key = [0x5A; 16];
    for purpose in [Purpose::Gmk, Purpose::CskUpload] {
        let _ = open(octets, &key, 0, purpose);
        let through = |clear: &[u8]| open(&seal(clear, &key, 0, Seconds(0))?, &key, 0, purpose);
        if let Ok(parameters) = through(octets) {
            assert_eq!(through(&parameters.write(purpose).unwrap()), Ok(parameters));
        }
    }
}
