//! The CSK upload of TS 24.379 4.8, in one call on each side.

use std::time::SystemTime;

use super::key::Key;
use super::keychain::Keychain;
use super::message::IMessage;
use super::purpose::Purpose;
use super::receive::{Expected, for_another_receiver};
use super::recipient::Recipient;
use super::terms::Terms;
use crate::api::{decode, encode};
use crate::body::{Body, Received, Wire};
use crate::error::{Error, ErrorKind, Result};
use crate::procedure::{Request, ServiceAuthorisation};
use crate::protect::Xpk;
use crate::receive::{Policy, Unverified};
use crate::send::Protection;
use crate::sip::Warning;

/// A client's request with the CSK that came in it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Upload {
    /// Who signed the upload. Check that the access token is this user's: the signature shows only that
    /// the KMS knows them.
    pub user: String,
    /// The keys for this user's XML, this request's included.
    pub csk: Xpk,
    /// The request's body, verified and decrypted.
    pub body: Received<Body>,
    /// The CSK itself, from which the keys for floor control come. It also tells a retransmission.
    pub key: Key,
}

impl Keychain {
    /// A client's side: makes a CSK for `server`, and ends the REGISTER or PUBLISH that uploads it. Encode the request
    /// under that CSK.
    ///
    /// For the CSK's SRTCP keys, use [`Self::send`] and [`ServiceAuthorisation::mikey`].
    ///
    /// # Errors
    /// As for [`Self::send`] and [`ServiceAuthorisation::into_request`].
    pub fn register<'a>(
        &self,
        request: ServiceAuthorisation,
        server: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<(Xpk, Request)> {
        let (key, message) = self.send(Purpose::CskUpload, server, now)?;
        Ok((
            key.xpk()?,
            request.mikey(message.to_base64()).into_request()?,
        ))
    }

    #[doc(hidden)]
    #[deprecated = "use `register`, which gives the header fields too"]
    pub fn upload<'a>(
        &self,
        request: ServiceAuthorisation,
        server: impl Into<Recipient<'a>>,
        now: SystemTime,
    ) -> Result<(Xpk, Wire)> {
        let (csk, request) = self.register(request, server, now)?;
        let wire = encode(&request.body, &Protection::full(&csk))?;
        Ok((csk, wire))
    }

    /// A server's side: takes the CSK from a request, a third-party REGISTER included, and decodes the
    /// request under that key alone. Something in it must be under that key, unless the policy demands no protection.
    ///
    /// # Errors
    /// If the request has no upload for this server, or as for [`Self::receive`] and [`decode`].
    /// [`Error::warning`] gives the SIP answer.
    pub fn accept(
        &self,
        content_type: &str,
        bytes: &[u8],
        terms: &Terms<'_>,
        policy: &Policy,
    ) -> Result<Upload> {
        let unverified = Unverified::parse(content_type, bytes, &policy.limits)?;
        let message = self
            .upload_in(&unverified)
            .map_err(|error| error.answered_with(Purpose::CskUpload.refusal()))?;
        let open = |key: &Key| {
            let csk = key.xpk()?;
            let body = decode(content_type, bytes, &csk, policy)?;
            // Or anyone could send the MIKEY part alone, and have the true request refused as its replay.
            if body.key_id().is_none() && !(policy.allow_clear && policy.allow_unsigned) {
                let error = Error::new(
                    ErrorKind::Unsigned,
                    "nothing in the request is protected with the key that it uploads",
                );
                return Err(error.answered_with(Warning::INTEGRITY_CHECK_FAILED));
            }
            Ok((body, csk))
        };
        let (key, (body, csk)) = self.receive_then(
            &message,
            bytes,
            Purpose::CskUpload,
            Expected::Anyone,
            terms,
            open,
        )?;
        Ok(Upload {
            user: key.sender().to_owned(),
            csk,
            body,
            key,
        })
    }

    fn upload_in(&self, unverified: &Unverified<'_>) -> Result<IMessage> {
        match self.message_in(unverified)? {
            Some(message) => Ok(message),
            None if unverified.mikey()?.is_empty() => {
                let cause = "the request has no application/mikey part";
                Err(Error::new(ErrorKind::MissingValue, cause))
            }
            None => Err(for_another_receiver()),
        }
    }
}
