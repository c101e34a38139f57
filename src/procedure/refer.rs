//! Calls within a pre-established session.

use super::call::Draft;
use super::commencement::Commencement;
use super::recipients::recipient_list;
use crate::error::Result;
use crate::mime::cid;
use crate::model::Uri;
use crate::protect::{Ivs, Randomness};
use crate::sip::ACCEPT_CONTACT;
use crate::{Body, Referral};

/// The body of a REFER, and the URL by which its `Refer-To` header names the list in that body.
///
/// ```
/// use mcptt_codec::procedure::{GroupCall, Refer};
///
/// let call = GroupCall::chat("sip:yard@mcptt.example", "urn:uuid:6f1c");
/// let refer = Refer::new(&call.into_referral().with_sdp("v=0\r\n"))?;
/// let header = format!("Refer-To: <{}>", refer.refer_to);
/// assert!(refer.body.part_by_url(&refer.refer_to).is_some());
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refer {
    /// A resource list of one entry, whose URI carries the call's own bodies.
    pub body: Body,
    /// The `cid:` URL of that list. Protection does not change it.
    pub refer_to: String,
}

impl Refer {
    /// The REFER that asks for `referral`.
    ///
    /// # Errors
    /// As for [`Referral::to_entry`].
    pub fn new(referral: &Referral) -> Result<Self> {
        let id = cid::invent(Randomness::draw(None, Ivs::default())?.token());
        let list = recipient_list([referral.to_entry()?].into_iter().collect())
            .with_header("Content-ID", &format!("<{id}>"))?;
        Ok(Self {
            body: Body::new().with(list),
            refer_to: format!("cid:{id}"),
        })
    }
}

pub(super) fn referral(target: Uri, commencement: Option<Commencement>, call: Draft) -> Referral {
    let headers = ACCEPT_CONTACT
        .iter()
        .map(|&value| ("Accept-Contact", value))
        .chain(commencement.map(Commencement::header));
    let headers = headers
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .collect();
    Referral {
        target,
        headers,
        body: call.into_body(),
    }
}
