//! Sending: each stage is a function from one type to the next.
//!
//! ```text
//! Body -----write-----------+
//!                           +--> Entity<XmlPart> --plan--> Planned --seal--> Wire
//! Envelope --frame, parse---+
//! ```
//!
//! Planning does not depend on the key. Sealing encrypts, signs and frames in one pass over the output.

mod exposed;
mod fan_out;
mod parse;
pub(crate) mod paths;
mod plan;
mod profile;
mod seal;
mod write;

pub(crate) use exposed::exposed;
pub use fan_out::FanOut;
pub(crate) use parse::parse;
pub(crate) use plan::plan;
pub use profile::{Profile, Protection};
pub(crate) use seal::{seal, seal_message};
#[cfg(feature = "cli")]
pub(crate) use write::with_part;
pub(crate) use write::{write, write_multipart};

use crate::body::{Body, Wire};
use crate::budget::Budget;
use crate::entity::{Entity, Envelope, XmlPart};
use crate::error::Result;
use crate::mime::Head;

/// Appends the octets to `out`, and returns their `Content-Type`.
pub(crate) fn encode(
    body: &Body,
    protection: &Protection<'_>,
    out: &mut Vec<u8>,
) -> Result<String> {
    let (profile, budget) = (protection.profile, &Budget::new(protection.profile.limits));
    let clear = write(body, Head::bare(), 0, profile, budget)?;
    let planned = plan(clear, profile, budget)?;
    seal(&planned, protection, &[], budget, out)
}

pub(crate) fn protect(envelope: Box<Envelope<'_>>, protection: &Protection<'_>) -> Result<Wire> {
    let budget = &Budget::new(protection.profile.limits);
    budget.admit(envelope.octets.len());
    to_wire(
        parse(envelope, protection.profile, budget)?,
        protection,
        budget,
    )
}

/// The stages after the first, for whatever is in clear.
pub(crate) fn to_wire<'a>(
    clear: Entity<'a, Box<XmlPart<'a>>>,
    protection: &Protection<'_>,
    budget: &Budget,
) -> Result<Wire> {
    let planned = plan(clear, protection.profile, budget)?;
    Wire::written(|out| seal(&planned, protection, &[], budget, out))
}
