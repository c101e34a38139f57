//! The codec's steps on a whole saved message.

use super::steps;
use crate::body::{Body, Message, Received};
use crate::budget::Budget;
use crate::entity::{Content, Entity, Envelope, XmlPart};
use crate::error::{Place, Result};
use crate::limits::Limits;
use crate::mime::{CRLF, Head, Role, cid};
use crate::model::{Document, ResourceLists};
use crate::protect::KeyStore;
use crate::receive::{Policy, Unverified};
use crate::send::{self, Profile, Protection};

type Clear<'a> = Entity<'a, Box<XmlPart<'a>>>;

impl<'a> Message<'a> {
    /// See [`decode`](crate::decode).
    ///
    /// # Errors
    /// As there.
    pub fn decode(&self, keys: &dyn KeyStore, policy: &Policy) -> Result<Received<Body>> {
        steps::decode(self.envelope(), keys, policy)
    }

    /// The message with `body` in place of its own. See [`encode`](crate::encode).
    ///
    /// # Errors
    /// As there.
    pub fn encode(&self, body: &Body, protection: &Protection<'_>) -> Result<Vec<u8>> {
        let budget = &Budget::new(protection.profile.limits);
        let mut headers = self
            .head
            .headers
            .filter(|field| !field.is_derived() && !field.names_encoding());
        let mut clear = send::write(
            body,
            Head::new(self.head.role, headers.clone()),
            0,
            protection.profile,
            budget,
        )?;
        let envelope = &mut clear.envelope;
        if self.head.role != Role::Bare {
            if !envelope.content_type.as_str().is_empty() {
                headers.push("Content-Type", envelope.content_type.as_str())?;
            }
            let empty_line = if self.head.empty_line.is_empty() {
                CRLF
            } else {
                self.head.empty_line
            };
            envelope.head = Head {
                headers,
                empty_line,
                ..self.head.clone()
            };
            envelope.has_length = self.header("Content-Length").is_some();
        }
        self.seal(clear, protection, budget)
    }

    /// See [`protect`](crate::protect()).
    ///
    /// A resource list without a `Content-ID` gets the one that `Refer-To` names, if no part has it.
    ///
    /// # Errors
    /// As there.
    pub fn protect(&self, protection: &Protection<'_>) -> Result<Vec<u8>> {
        let budget = &Budget::new(protection.profile.limits);
        budget.admit(self.body.len());
        self.seal(
            send::parse(self.envelope(), protection.profile, budget)?,
            protection,
            budget,
        )
    }

    /// What [`Self::protect`] leaves in clear. See [`exposed`](crate::exposed).
    ///
    /// # Errors
    /// If the message is malformed, or signed already.
    pub fn exposed(&self, profile: &Profile) -> Result<Vec<Place>> {
        let budget = &Budget::new(profile.limits);
        budget.admit(self.body.len());
        send::exposed(
            &send::parse(self.envelope(), profile, budget)?,
            profile,
            budget,
        )
    }

    /// As [`Self::protect`], with `part` in place of any of its media type. It is for the command alone.
    #[cfg(feature = "cli")]
    #[doc(hidden)]
    pub fn protect_with(
        &self,
        part: &crate::body::Part,
        protection: &Protection<'_>,
    ) -> Result<Vec<u8>> {
        let (profile, budget) = (protection.profile, &Budget::new(protection.profile.limits));
        budget.admit(self.body.len());
        let clear = send::parse(self.envelope(), profile, budget)?;
        self.seal(
            send::with_part(clear, part, profile, budget)?,
            protection,
            budget,
        )
    }

    /// See [`open`](crate::open).
    ///
    /// # Errors
    /// As there.
    pub fn open(&self, keys: &dyn KeyStore, policy: &Policy) -> Result<Received<Vec<u8>>> {
        steps::relay(
            || self.envelope(),
            keys,
            policy,
            |clear, budget| self.seal(clear, &Protection::none(), budget),
        )
    }

    /// See [`reprotect`](crate::reprotect).
    ///
    /// # Errors
    /// As there.
    pub fn reprotect(
        &self,
        keys: &dyn KeyStore,
        policy: &Policy,
        protection: &Protection<'_>,
    ) -> Result<Received<Vec<u8>>> {
        steps::relay(
            || self.envelope(),
            keys,
            policy,
            |clear, budget| self.seal(clear, protection, &budget.under(protection.profile.limits)),
        )
    }

    /// See [`Unverified::parse`].
    ///
    /// # Errors
    /// As there.
    pub fn unverified(&self, limits: &Limits) -> Result<Unverified<'a>> {
        Unverified::of(self.envelope(), limits)
    }

    pub(crate) fn envelope(&self) -> Box<Envelope<'a>> {
        Envelope::new(self.head.clone(), "", self.body, 0)
    }

    fn seal(
        &self,
        mut clear: Clear<'_>,
        protection: &Protection<'_>,
        budget: &Budget,
    ) -> Result<Vec<u8>> {
        if protection.profile.sign
            && let Some(refer_to) = self.header("Refer-To")
            && let Some(id) = cid::from_url(cid::from_address(&refer_to))
        {
            name_referred_list(&mut clear, &id)?;
        }
        send::seal_message(
            &send::plan(clear, protection.profile, budget)?,
            protection,
            budget,
        )
    }
}

/// Signing must give the list an ID. Any other than `id` would leave `Refer-To` pointing nowhere for good.
fn name_referred_list(entity: &mut Clear<'_>, id: &str) -> Result<()> {
    let parts = match &mut entity.content {
        Content::Multipart(multipart) => &mut multipart.parts[..],
        _ => std::slice::from_mut(entity),
    };
    let is_taken = parts.iter().any(|part| part.content_id() == Some(id));
    let envelopes = parts.iter_mut().map(|part| &mut part.envelope);
    let mut lists = envelopes.filter(|envelope| envelope.media().is(ResourceLists::MEDIA_TYPE));
    if let (Some(list), None) = (lists.next(), lists.next())
        && list.content_id.is_none()
        && !is_taken
    {
        list.head.headers.push("Content-ID", &format!("<{id}>"))?;
        list.content_id = Some(id.to_owned().into());
    }
    Ok(())
}
