//! The functions on a body and its `Content-Type`, as a SIP stack hands them over.

use super::steps;
use super::wiring::write_clear;
use crate::body::{Body, Received, Wire};
use crate::budget::Budget;
use crate::entity::Envelope;
use crate::error::{Error, ErrorKind, Place, Result};
use crate::limits::Limits;
use crate::mime::Head;
use crate::model::Document;
use crate::protect::{KeyStore, PeerKeys};
use crate::receive::Policy;
use crate::schema::Release;
use crate::send::{self, Profile, Protection};

/// Writes a body, encrypts its sensitive items and signs its XML parts.
///
/// The result is a multipart, unless the body is one unsigned part with no headers of its own.
///
/// ```
/// use mcptt_codec::model::ResourceLists;
/// use mcptt_codec::{Body, KeyId, Protection, Xpk, encode};
///
/// let csk = Xpk::new(&[7; 16], KeyId::new(0x2000_0001), "sip:alice@mcptt.example")?;
/// let body = Body::new().with(ResourceLists::of(["sip:bob@mcptt.example"]));
/// let wire = encode(&body, &Protection::full(&csk))?;
///
/// assert!(wire.content_type().starts_with("multipart/mixed;boundary="));
/// assert!(!String::from_utf8_lossy(wire.bytes()).contains("sip:bob"));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
///
/// # Errors
/// If a value cannot be written in the chosen release or in XML at all, a part of another media type holds
/// a known document, a sensitive item stands where it cannot be encrypted, or the key is exhausted.
pub fn encode(body: &Body, protection: &Protection<'_>) -> Result<Wire> {
    Wire::written(|out| send::encode(body, protection, out))
}

/// As [`encode`], but appends the octets to `out` and returns the `Content-Type`.
///
/// # Errors
/// As for [`encode`]. `out` is then as it was.
pub fn encode_into(body: &Body, protection: &Protection<'_>, out: &mut Vec<u8>) -> Result<String> {
    send::encode(body, protection, out)
}

/// The sensitive items that [`encode`] leaves in clear under this profile, each path once for each part.
///
/// They are the items for which the standards have no encrypted form, what the profile leaves out, and any
/// other value or comment that has a SIP or tel URI; `/` stands for a comment outside the root.
/// [`Profile::also_encrypt`] takes their paths. Parts that are not XML, such as SDP and MCData's binary bodies,
/// are never protected and are not listed.
///
/// ```
/// use mcptt_codec::model::McpttInfo;
/// use mcptt_codec::{Body, Profile, exposed};
///
/// let mut info = McpttInfo::default();
/// info.params.request_uri = Some("sip:bob@mcptt.example".into());
/// info.params.binding_fa_uri = Some("sip:driver-571@rail.example".into());
/// let body = Body::new().with(info);
///
/// let places = exposed(&body, &Profile::default())?;
/// let paths: Vec<_> = places.iter().filter_map(|place| place.path()).collect();
/// assert_eq!(paths, ["/mcpttinfo/mcptt-Params/anyExt/binding-fa-uri"]);
/// assert!(exposed(&body, &Profile::default().also_encrypt(paths[0])?)?.is_empty());
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
///
/// # Errors
/// If the body cannot be written.
pub fn exposed(body: &Body, profile: &Profile) -> Result<Vec<Place>> {
    let budget = &Budget::new(profile.limits);
    send::exposed(
        &send::write(body, Head::bare(), 0, profile, budget)?,
        profile,
        budget,
    )
}

/// Verifies a received body, decrypts it and reads its models.
///
/// `content_type` is the value of the SIP header, and `keys` are those of the peer that sent it.
///
/// ```
/// # use mcptt_codec::{Body, KeyId, Protection, Xpk, encode, model::ResourceLists};
/// # let csk = Xpk::new(&[7; 16], KeyId::new(0x2000_0001), "sip:alice@mcptt.example")?;
/// # let wire = encode(&Body::new().with(ResourceLists::of(["sip:bob@mcptt.example"])), &Protection::full(&csk))?;
/// use mcptt_codec::{Policy, decode};
///
/// let received = decode(wire.content_type(), wire.bytes(), &csk, &Policy::default())?;
/// let list: &ResourceLists = received.get().expect("a resource list");
///
/// assert_eq!(list.entries().next().unwrap().uri, "sip:bob@mcptt.example");
/// assert_eq!(received.key_id(), Some(csk.id()));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
///
/// # Errors
/// If the body is malformed or ambiguous, fails verification or decryption, or falls short of the
/// policy. [`Error::warning`] gives the SIP answer, and [`Error::priority`] how grave the request was.
pub fn decode(
    content_type: &str,
    bytes: &[u8],
    keys: &dyn KeyStore,
    policy: &Policy,
) -> Result<Received<Body>> {
    steps::decode(Envelope::bare(content_type, bytes, 0), keys, policy)
}

/// Encrypts and signs a clear body without reading models, and keeps every other octet.
///
/// It changes only the sensitive items and their `type`, and adds Content-IDs and the signatures part. A signed
/// document whose encoding only its `charset` parameter names gets an XML declaration.
///
/// # Errors
/// If the body is malformed or protected already, a root element does not fit its media type, or a sensitive
/// item or a known document stands where it would be sent in clear.
pub fn protect(content_type: &str, bytes: &[u8], protection: &Protection<'_>) -> Result<Wire> {
    send::protect(Envelope::bare(content_type, bytes, 0), protection)
}

/// Verifies and decrypts a body without reading models, removes its signatures, and keeps every other octet.
///
/// Clear octets do not show what was encrypted. To send a body on, use [`reprotect`], which remembers it.
///
/// # Errors
/// As for [`decode`], except that values are not read and so not checked.
pub fn open(
    content_type: &str,
    bytes: &[u8],
    keys: &dyn KeyStore,
    policy: &Policy,
) -> Result<Received<Wire>> {
    steps::relay(
        || Envelope::bare(content_type, bytes, 0),
        keys,
        policy,
        write_clear,
    )
}

/// Takes a body from one hop's key to the next's, without reading models.
///
/// Whatever arrived encrypted leaves encrypted, whether this crate knows it or not.
///
/// ```
/// # use mcptt_codec::{Body, KeyId, Policy, Protection, Xpk, decode, encode, model::ResourceLists};
/// # let csk = Xpk::new(&[7; 16], KeyId::new(0x2000_0001), "sip:alice@mcptt.example")?;
/// # let spk = Xpk::new(&[9; 16], KeyId::new(0x3000_0001), "sip:pf.mcptt.example")?;
/// # let wire = encode(&Body::new().with(ResourceLists::of(["sip:bob@mcptt.example"])), &Protection::full(&csk))?;
/// let policy = Policy::default();
/// let next = mcptt_codec::reprotect(wire.content_type(), wire.bytes(), &csk, &policy, &Protection::full(&spk))?;
///
/// assert_eq!(decode(next.content_type(), next.bytes(), &spk, &policy)?.key_id(), Some(spk.id()));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
///
/// # Errors
/// As for [`open`] and [`protect`].
pub fn reprotect(
    content_type: &str,
    bytes: &[u8],
    keys: &dyn KeyStore,
    policy: &Policy,
    protection: &Protection<'_>,
) -> Result<Received<Wire>> {
    steps::relay(
        || Envelope::bare(content_type, bytes, 0),
        keys,
        policy,
        |clear, budget| send::to_wire(clear, protection, &budget.under(protection.profile.limits)),
    )
}

/// Writes one document in clear, in the newest release's form.
///
/// # Errors
/// If a value cannot be written in XML, or a mandatory list is empty.
pub fn to_xml(document: &impl Document) -> Result<String> {
    let (tree, _) = document
        .erased()
        .write(Release::NEWEST, &Budget::new(Limits::DEFAULT))?;
    Ok(tree.into_text().into_owned())
}

/// Reads one clear document. It needs no key, and so checks no protection.
///
/// # Errors
/// If the document is malformed, ambiguous, of another type, or has encrypted content.
pub fn from_xml<D: Document>(xml: &[u8]) -> Result<Received<D>> {
    let mut policy = Policy::unprotected();
    policy.needs_models = true;
    decode(D::MEDIA_TYPE, xml, &PeerKeys::new(), &policy)?.try_map(|mut body| {
        body.remove().ok_or_else(|| match xml {
            [] => Error::new(ErrorKind::MalformedXml, "the document is empty"),
            _ => {
                let cause = format!("the root is not that of {}", D::MEDIA_TYPE);
                Error::new(ErrorKind::UnexpectedRoot, cause)
            }
        })
    })
}
