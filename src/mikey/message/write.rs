//! Writes an I_MESSAGE in the conformance suite's form: no crypto session and no policy.

use super::{
    IMessage, KEY_PARAMETERS, PARAMETER_SET, SAKKE_MESSAGE, SIGN_HEADER, UID_SCHEME, VERSION,
    payload, read, role,
};
use crate::error::Result;
use crate::mikey::cursor::push_with_length;
use crate::mikey::eccsi::Signature;
use crate::mikey::key::Prf;
use crate::mikey::sakke::Encapsulated;
use crate::mikey::uid::length_of;

const EMPTY_MAP: u8 = 1;
const NTP_UTC: u8 = 0;
const URI: u8 = 1;

pub(in crate::mikey) struct Unsigned<'a> {
    pub(in crate::mikey) csb_id: u32,
    pub(in crate::mikey) ntp_seconds: u32,
    pub(in crate::mikey) prf: Prf,
    /// At most 255 octets.
    pub(in crate::mikey) rand: &'a [u8],
    /// The sender, the receiver, and the KMS of each.
    pub(in crate::mikey) uris: [&'a str; 4],
    pub(in crate::mikey) encapsulated: &'a Encapsulated,
    pub(in crate::mikey) key_parameters: Option<&'a [u8]>,
}

impl Unsigned<'_> {
    /// Each payload starts with the type of the one that follows it.
    pub(in crate::mikey) fn signed_by(
        &self,
        sign: impl FnOnce(&[u8]) -> Result<Signature>,
    ) -> Result<IMessage> {
        let mut out = vec![VERSION, SAKKE_MESSAGE, payload::TIMESTAMP, self.prf as u8];
        out.extend(self.csb_id.to_be_bytes());
        out.extend([0, EMPTY_MAP]);

        out.extend([payload::RAND, NTP_UTC]);
        out.extend(self.ntp_seconds.to_be_bytes());
        out.extend([0; 4]);

        out.extend([payload::IDENTITY, self.rand.len() as u8]);
        out.extend(self.rand);

        let roles = [
            role::SENDER,
            role::RECEIVER,
            role::SENDER_KMS,
            role::RECEIVER_KMS,
        ];
        for (role, uri) in roles.into_iter().zip(self.uris) {
            let next = if role == role::RECEIVER_KMS {
                payload::SAKKE
            } else {
                payload::IDENTITY
            };
            out.extend([next, role, URI]);
            out.extend(length_of(uri)?);
            out.extend(uri.as_bytes());
        }

        let next = self
            .key_parameters
            .map_or(payload::SIGN, |_| payload::EXTENSION);
        out.extend([next, PARAMETER_SET, UID_SCHEME]);
        push_with_length(&mut out, self.encapsulated, "the SAKKE data")?;

        if let Some(parameters) = self.key_parameters {
            out.extend([payload::SIGN, KEY_PARAMETERS]);
            push_with_length(&mut out, parameters, "the key parameters")?;
        }

        out.extend(SIGN_HEADER);
        let signature = sign(&out)?;
        out.extend(signature);
        read::message(out)
    }
}
