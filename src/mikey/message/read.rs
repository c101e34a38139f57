//! Reads an I_MESSAGE with its payloads in any order.

use std::ops::Range;

use super::{
    IMessage, KEY_PARAMETERS, PARAMETER_SET, Party, SAKKE_MESSAGE, SIGN_HEADER,
    SIGN_HEADER_OF_THE_TEXT, UID_SCHEME, VERSION, early, malformed, payload, role,
};
use crate::error::{Error, Result};
use crate::mikey::cursor::Cursor;
use crate::mikey::key::Prf;
use crate::mikey::sakke::{Encapsulated, POINT_OCTETS};

/// The payloads so far. Each may stand only once.
#[derive(Default)]
struct Found {
    ntp_seconds: Option<u32>,
    rand: Option<Vec<u8>>,
    sender: Option<Party>,
    receiver: Option<Party>,
    sender_kms: Option<String>,
    receiver_kms: Option<String>,
    encapsulated: Option<Option<Encapsulated>>,
    key_parameters: Option<Range<usize>>,
}

pub(super) fn message(octets: Vec<u8>) -> Result<IMessage> {
    let mut rest = Cursor(&octets);
    let (mut next, prf, csb_id) = header(&mut rest)?;
    let mut found = Found::default();
    while next != payload::SIGN {
        if next == 0 {
            return Err(malformed("it has no signature"));
        }
        let kind = std::mem::replace(&mut next, rest.u8().ok_or_else(truncated)?);
        found.read(kind, &mut rest, octets.len())?;
    }
    if ![SIGN_HEADER, SIGN_HEADER_OF_THE_TEXT].contains(&rest.array().ok_or_else(truncated)?) {
        return Err(malformed("its signature is not ECCSI's, of 129 octets"));
    }
    let signature = rest.array().ok_or_else(truncated)?;
    if !rest.0.is_empty() {
        return Err(malformed("octets follow its signature"));
    }
    let missing = |what| malformed(format_args!("it has no {what}"));
    Ok(IMessage {
        csb_id,
        prf,
        ntp_seconds: found.ntp_seconds.ok_or_else(|| missing("timestamp"))?,
        rand: found.rand.ok_or_else(|| missing("RAND"))?,
        sender: found.sender.ok_or_else(|| missing("sender"))?,
        receiver: found.receiver.ok_or_else(|| missing("receiver"))?,
        sender_kms: found.sender_kms,
        receiver_kms: found.receiver_kms,
        encapsulated: found.encapsulated.ok_or_else(|| missing("SAKKE payload"))?,
        key_parameters: found.key_parameters,
        signature,
        octets,
    })
}

/// The type of the first payload, the PRF and the CSB ID (RFC 3830 section 6.1).
fn header(rest: &mut Cursor<'_>) -> Result<(u8, Prf, u32)> {
    let [version, data_type, first, v_and_prf] = rest.array().ok_or_else(truncated)?;
    if (version, data_type) != (VERSION, SAKKE_MESSAGE) {
        return Err(malformed("it is no MIKEY-SAKKE I_MESSAGE of version 1"));
    }
    let prf = Prf::numbered(v_and_prf & 0x7F).ok_or_else(|| malformed("its PRF is unknown"))?;
    let csb_id = rest.u32().ok_or_else(truncated)?;
    let [sessions, map_type] = rest.array().ok_or_else(truncated)?;
    let skipped = match map_type {
        0 => rest.take(9 * usize::from(sessions)).map(drop),
        1 => Some(()),
        2 => (0..sessions).try_for_each(|_| skip_generic_id(rest)),
        other => {
            return Err(malformed(format_args!(
                "its CS ID map has the unknown type {other}"
            )));
        }
    };
    skipped.ok_or_else(truncated)?;
    Ok((first, prf, csb_id))
}

/// RFC 6043 section 6.1.1.
fn skip_generic_id(rest: &mut Cursor<'_>) -> Option<()> {
    let [_cs_id, _protocol, flag_and_count] = rest.array()?;
    let _policies = rest.take(usize::from(flag_and_count & 0x7F))?;
    let _session_data = rest.after_length_16()?;
    let _spi = rest.after_length_8()?;
    Some(())
}

impl Found {
    /// Reads one payload after its first octet. `total` is the length of the message.
    fn read(&mut self, kind: u8, rest: &mut Cursor<'_>, total: usize) -> Result<()> {
        match kind {
            payload::TIMESTAMP => once(&mut self.ntp_seconds, timestamp(rest)?, "timestamp"),
            payload::RAND => {
                let rand = rest.after_length_8().ok_or_else(truncated)?;
                once(&mut self.rand, rand.to_vec(), "RAND")
            }
            payload::IDENTITY => {
                let [role, _id_type] = rest.array().ok_or_else(truncated)?;
                self.add_identity(role, rest.after_length_16().ok_or_else(truncated)?)
            }
            payload::POLICY => {
                let [_number, _protocol] = rest.array().ok_or_else(truncated)?;
                rest.after_length_16().map(drop).ok_or_else(truncated)
            }
            payload::SAKKE => {
                let kind = rest.array().ok_or_else(truncated)?;
                let is_supported = matches!(kind, [PARAMETER_SET, UID_SCHEME | early::UID_SCHEME]);
                let data = rest.after_length_16().ok_or_else(truncated)?;
                once(
                    &mut self.encapsulated,
                    encapsulated(data).filter(|_| is_supported),
                    "SAKKE payload",
                )
            }
            payload::EXTENSION => {
                let kind = rest.u8().ok_or_else(truncated)?;
                let length = rest.after_length_16().ok_or_else(truncated)?.len();
                let end = total - rest.0.len();
                if let KEY_PARAMETERS | early::KEY_PARAMETERS = kind {
                    once(
                        &mut self.key_parameters,
                        end - length..end,
                        "set of key parameters",
                    )?;
                }
                Ok(())
            }
            // Payloads share no length field, so an unknown one cannot be skipped.
            other => Err(malformed(format_args!(
                "it has a payload of the unsupported type {other}"
            ))),
        }
    }

    fn add_identity(&mut self, role: u8, value: &[u8]) -> Result<()> {
        let hidden = || {
            value
                .try_into()
                .map(Party::Hidden)
                .map_err(|_| malformed("a UID does not have 32 octets"))
        };
        // Some old senders put a UID where the URI belongs.
        let named = || {
            uri(value)
                .map(Party::Named)
                .or_else(|error| hidden().or(Err(error)))
        };
        // They do the same with a KMS's URI, which then names no known KMS.
        let kms = || String::from_utf8_lossy(value).into_owned();
        match role {
            role::SENDER => once(&mut self.sender, named()?, "sender"),
            role::RECEIVER => once(&mut self.receiver, named()?, "receiver"),
            role::HIDDEN_SENDER | early::HIDDEN_SENDER => {
                once(&mut self.sender, hidden()?, "sender")
            }
            role::HIDDEN_RECEIVER | early::HIDDEN_RECEIVER => {
                once(&mut self.receiver, hidden()?, "receiver")
            }
            role::SENDER_KMS => once(&mut self.sender_kms, kms(), "sender's KMS"),
            role::RECEIVER_KMS => once(&mut self.receiver_kms, kms(), "receiver's KMS"),
            other => Err(malformed(format_args!(
                "it has an identity in the unsupported role {other}"
            ))),
        }
    }
}

/// R and H. Streamwide's library drops the leading zeros of H.
fn encapsulated(data: &[u8]) -> Option<Encapsulated> {
    let (r, h) = data.split_at_checked(POINT_OCTETS)?;
    let zeros = vec![0; size_of::<Encapsulated>().checked_sub(data.len())?];
    [r, &zeros, h].concat().try_into().ok()
}

/// The seconds of an NTP time (RFC 3830 section 6.6, RFC 6043 section 6.3).
fn timestamp(rest: &mut Cursor<'_>) -> Result<u32> {
    let fraction_length = match rest.u8().ok_or_else(truncated)? {
        0 | 1 => 4,
        3 => 0,
        _ => return Err(malformed("its timestamp is no NTP time")),
    };
    let seconds = rest.u32().ok_or_else(truncated)?;
    rest.take(fraction_length).ok_or_else(truncated)?;
    Ok(seconds)
}

fn uri(value: &[u8]) -> Result<String> {
    match str::from_utf8(value) {
        Ok(uri) if !uri.is_empty() && !uri.contains(char::is_control) => Ok(uri.to_owned()),
        _ => Err(malformed("a URI in it is empty or not text")),
    }
}

fn once<T>(place: &mut Option<T>, value: T, what: &str) -> Result<()> {
    match place.replace(value) {
        None => Ok(()),
        Some(_) => Err(malformed(format_args!("it has more than one {what}"))),
    }
}

fn truncated() -> Error {
    malformed("it is truncated")
}
