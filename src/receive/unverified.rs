//! A look at a body before its key is known.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;

use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Content, Entity, Envelope, Unparsed, frame, parse_xml};
use crate::error::Result;
use crate::limits::Limits;
use crate::protect::KeyId;
use crate::protect::decrypt::ciphertext_at;
use crate::protect::element::SHORTCUT;
use crate::protect::sensitive::{Step, walk};
use crate::protect::signature::Signature;
use crate::sip::{MIKEY, SIGNATURES};

/// A received body on which **nothing has been verified**: anyone on the path may have written it.
///
/// It is for getting the key, and for nothing else. The request that uploads a CSK is protected with
/// that CSK (TS 24.379 4.8), so a server must reach its MIKEY part first; MIKEY-SAKKE authenticates
/// that part itself. Then call [`decode`](crate::decode).
///
/// ```
/// # use mcptt_codec::{Body, KeyId, Part, Protection, Xpk, encode, model::McpttInfo};
/// # let csk = Xpk::new(&[7; 16], KeyId::new(0x2000_0001), "sip:alice@mcptt.example")?;
/// # let body = Body::new().with(McpttInfo::default()).with(Part::new("application/mikey", [1, 26]));
/// # let wire = encode(&body, &Protection::full(&csk))?;
/// use mcptt_codec::{Limits, Unverified};
///
/// let unverified = Unverified::parse(wire.content_type(), wire.bytes(), &Limits::default())?;
/// assert_eq!(*unverified.mikey()?[0], [1, 26]);
/// assert_eq!(unverified.key_ids()?, [csk.id()]);
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
pub struct Unverified<'a> {
    entity: Entity<'a, Unparsed>,
    limits: Limits,
}

impl<'a> Unverified<'a> {
    /// Splits a body into its parts.
    ///
    /// # Errors
    /// If its MIME framing is malformed or passes the limits.
    pub fn parse(content_type: &'a str, bytes: &'a [u8], limits: &Limits) -> Result<Self> {
        Self::of(Envelope::bare(content_type, bytes, 0), limits)
    }

    pub(crate) fn of(envelope: Box<Envelope<'a>>, limits: &Limits) -> Result<Self> {
        let budget = Budget::new(limits.capped());
        budget.admit(envelope.octets.len());
        Ok(Self {
            entity: frame(envelope, &budget, &mut Notes::default())?,
            limits: budget.limits,
        })
    }

    /// The content of each `application/mikey` part, those inside a third-party REGISTER included.
    ///
    /// # Errors
    /// If such a part claims to be base64 and is not.
    pub fn mikey(&self) -> Result<Vec<Cow<'a, [u8]>>> {
        let envelopes = self.leaves().into_iter().map(|leaf| &*leaf.envelope);
        envelopes
            .filter(|envelope| envelope.media().is(MIKEY))
            .map(Envelope::decoded)
            .collect()
    }

    /// The keys that the signatures and the encrypted items name, in ascending order.
    ///
    /// A server whose key store is asynchronous fetches these before it decodes.
    ///
    /// # Errors
    /// If an XML part, a signature or an encrypted item is malformed.
    pub fn key_ids(&self) -> Result<Vec<KeyId>> {
        let (mut ids, budget) = (BTreeSet::new(), Budget::new(self.limits));
        budget.admit(self.entity.envelope.octets.len());
        for Entity { envelope, .. } in self.leaves().into_iter().filter(|leaf| leaf.is_xml()) {
            add_key_ids(envelope, &budget, &mut ids).map_err(|error| envelope.locate(error))?;
        }
        Ok(ids.into_iter().collect())
    }

    fn leaves(&self) -> Vec<&Entity<'a, Unparsed>> {
        let (mut pending, mut leaves) = (vec![&self.entity], Vec::new());
        while let Some(entity) = pending.pop() {
            pending.extend(entity.content.inner().iter().rev());
            leaves.extend(
                matches!(entity.content, Content::Opaque | Content::Xml(_)).then_some(entity),
            );
        }
        leaves
    }
}

fn add_key_ids(envelope: &Envelope<'_>, budget: &Budget, ids: &mut BTreeSet<KeyId>) -> Result<()> {
    let notes = &mut Notes::default();
    let (tree, _) = parse_xml(envelope, Some(SHORTCUT), budget, notes)?;
    if envelope.media().is(SIGNATURES) {
        ids.extend(
            Signature::all(&tree, &budget.limits, notes)?
                .iter()
                .filter_map(|signature| signature.key_id),
        );
        return Ok(());
    }
    walk(&tree, |item| {
        ids.extend(
            ciphertext_at(item)
                .transpose()?
                .and_then(|ciphertext| ciphertext.key_id),
        );
        Ok(Step::Into)
    })
}

impl fmt::Debug for Unverified<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let media_types: Vec<_> = self
            .leaves()
            .into_iter()
            .map(|leaf| leaf.envelope.media().essence)
            .collect();
        f.debug_struct("Unverified")
            .field("parts", &media_types)
            .finish()
    }
}
