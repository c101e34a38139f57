//! Between a [`Referral`] and the URI of a list entry.

use super::wiring::{receiver, write_clear};
use crate::body::{Body, Received, Referral};
use crate::budget::Budget;
use crate::entity::Envelope;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::mime::{Head, Headers, UriHeaders, is_token};
use crate::model::resource_lists::Entry;
use crate::protect::{KeyStore, PeerKeys};
use crate::receive::{self, Goal, Policy};
use crate::schema::Marks;
use crate::send::{self, Protection};
use crate::sip::{address_uri, check_uri, malformed};

/// The URI headers that are written from the body.
const OF_THE_BODY: [&str; 4] = ["body", "Content-Type", "c", "Content-Length"];

fn is_of_the_body(name: &str) -> bool {
    OF_THE_BODY
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name))
}

impl Referral {
    /// Takes apart the URI of an entry, and reads its body within the default limits.
    ///
    /// # Errors
    /// If a header is not text on one line, or the body cannot be read.
    pub fn from_entry(entry: &Entry) -> Result<Self> {
        Self::read(entry, &Policy::unprotected())
    }

    /// As [`Self::from_entry`], for a list that has passed a policy already, with any parts that it has kept.
    pub(crate) fn from_received_entry(entry: &Entry) -> Result<Self> {
        Self::read(entry, &Policy::unprotected().keep_unreadable_parts())
    }

    /// Takes apart a `Refer-To` URI that holds the bodies itself, as the first draft of TS 24.379 had it, and decodes them.
    ///
    /// `refer_to` is the field's whole value, with any display name and parameters, or the bare URI.
    ///
    /// # Errors
    /// If it is not one well-formed address, and as for [`Self::from_entry`] and [`decode`](crate::decode).
    pub fn from_refer_to(
        refer_to: &str,
        keys: &dyn KeyStore,
        policy: &Policy,
    ) -> Result<Received<Self>> {
        let uri = address_uri(refer_to).ok_or_else(|| malformed("Refer-To"))?;
        let uri = UriHeaders::split(uri)?;
        check_uri(uri.target)?;
        let (content_type, bytes) = uri.body()?.unwrap_or_default();
        super::decode(&content_type, &bytes, keys, policy)?.try_map(|body| {
            Ok(Self {
                body,
                ..Self::without_body(&uri)?
            })
        })
    }

    /// Such a URI, with its bodies protected. The target and the headers stay in clear: make the target a server's identity.
    ///
    /// Put it in angle brackets to make the field's value. Nothing in it can close them.
    ///
    /// # Errors
    /// As for [`Self::to_entry`] and [`encode`](crate::encode).
    pub fn to_refer_to(&self, protection: &Protection<'_>) -> Result<String> {
        let mut uri = self.uri_without_body()?;
        let wire = super::encode(&self.body, protection)?;
        if !self.body.parts().is_empty() {
            uri.set_body(wire.content_type(), wire.bytes())?;
        }
        Ok(uri.join())
    }

    fn read(entry: &Entry, policy: &Policy) -> Result<Self> {
        let uri = UriHeaders::split(entry.uri.as_str())?;
        let mut referral = Self::without_body(&uri)?;
        if let Some((content_type, bytes)) = uri.body()? {
            referral.body = read_body(
                Envelope::bare(&content_type, &bytes, 1),
                entry.extensions.marks(),
                policy,
            )?;
        }
        Ok(referral)
    }

    fn without_body(uri: &UriHeaders<'_>) -> Result<Self> {
        let mut referral = Self::new(uri.target);
        for (name, value) in uri.fields().filter(|(name, _)| !is_of_the_body(name)) {
            // A server copies these into a request, where a line end would start another header.
            let value = str::from_utf8(&value)
                .ok()
                .filter(|value| !value.contains(['\r', '\n', '\0']));
            let value = value.filter(|_| is_token(name.as_bytes()));
            let value = value.ok_or_else(|| {
                Error::new(
                    ErrorKind::InvalidValue,
                    "a header of the URI is not text on one line",
                )
            })?;
            referral.headers.push((name.into_owned(), value.to_owned()));
        }
        Ok(referral)
    }

    fn uri_without_body(&self) -> Result<UriHeaders<'_>> {
        check_uri(self.target.as_str())?;
        let mut uri = UriHeaders::split(self.target.as_str())?;
        if uri.target != self.target.as_str()
            || self.headers.iter().any(|(name, _)| is_of_the_body(name))
        {
            let cause = "the target has headers of its own, or `headers` names the body, its type or its length";
            return Err(Error::new(ErrorKind::InvalidValue, cause));
        }
        for (name, value) in &self.headers {
            Headers::default().push(name, value)?;
            uri.push(name, value.as_bytes());
        }
        Ok(uri)
    }

    /// The list entry whose URI holds all of this.
    ///
    /// # Errors
    /// If the target is empty or has headers, a control character, a space, a quote or an angle bracket; if `headers`
    /// has one that is written from the body or is not on one line; or if the body cannot be written.
    pub fn to_entry(&self) -> Result<Entry> {
        let mut uri = self.uri_without_body()?;
        let budget = &Budget::new(Limits::DEFAULT);
        // Signing would make it a multipart anyway. This way the URI is the same before and after.
        let mut entity = send::write_multipart(
            &self.body,
            Head::bare(),
            1,
            Protection::none().profile,
            budget,
        )?;
        let marks = entity.marks()?;
        if !self.body.parts().is_empty() {
            let wire = write_clear(entity, budget)?;
            uri.set_body(wire.content_type(), wire.bytes())?;
        }
        let mut entry = Entry::new(uri.join());
        entry.extensions.add_marks(marks);
        Ok(entry)
    }
}

/// `marks` name what was encrypted when the body, now clear, first arrived.
fn read_body(envelope: Box<Envelope<'_>>, marks: &Marks, policy: &Policy) -> Result<Body> {
    let (keys, budget) = (PeerKeys::new(), Budget::new(policy.limits));
    let mut receiver = receiver(&keys, policy, &budget, Goal::Models);
    let mut clear = receive::open(envelope, &mut receiver)?;
    clear.add_marks(marks)?;
    let body = receive::read(&clear, &mut receiver)?;
    receiver.judge(body.priority())?;
    Ok(body)
}
