//! Receiving: each stage is a function from one type to the next.
//!
//! ```text
//! Envelope --frame--> Entity<Unparsed> --verify--> Entity<Verified> --decrypt--> Entity<XmlPart> --read--> Body
//! ```

mod authorisation;
mod decrypt;
mod observer;
mod policy;
mod read;
mod receiver;
mod unverified;
mod verify;

#[cfg(feature = "cli")]
pub(crate) use observer::Observer;
pub use policy::Policy;
pub(crate) use read::read;
pub(crate) use receiver::{Goal, Receiver};
pub use unverified::Unverified;

use crate::body::Body;
use crate::entity::{Entity, Envelope, XmlPart, frame};
use crate::error::Result;

/// Frames, verifies and decrypts. Nothing is decrypted until every multipart has been verified.
///
/// An XML part that cannot be opened becomes a fault in the receiver's notes, and the others go on.
pub(crate) fn open<'a>(
    envelope: Box<Envelope<'a>>,
    receiver: &mut Receiver<'_>,
) -> Result<Entity<'a, Box<XmlPart<'a>>>> {
    receiver.budget.admit(envelope.octets.len());
    let framed = frame(envelope, receiver.budget, &mut receiver.notes)?;
    let verified = verify::verify(framed, receiver)?;
    decrypt::decrypt(verified, receiver)
}

/// As [`open`], and reads the models.
pub(crate) fn decode(envelope: Box<Envelope<'_>>, receiver: &mut Receiver<'_>) -> Result<Body> {
    let clear = open(envelope, receiver)?;
    read(&clear, receiver)
}
