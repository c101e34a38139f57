//! A view of the receiving pass, for `mcptt-codec inspect`.

use crate::budget::Budget;
use crate::entity::{Entity, Envelope, XmlPart};
use crate::error::Error;
use crate::protect::verify::Verified;

/// Is told what the decrypting stage finds. It changes no outcome.
pub(crate) trait Observer {
    fn enter(&mut self, entity: &Entity<'_, Verified>);

    fn leave(&mut self, envelope: &Envelope<'_>);

    /// An XML part is malformed, or is not what its media type says.
    fn unparsed(&mut self, envelope: &Envelope<'_>);

    /// An XML part as it was sent.
    fn parsed(&mut self, envelope: &Envelope<'_>, xml: &XmlPart<'_>);

    /// The same part with as many layers taken off as could be, and the error that stopped that.
    fn decrypted(&mut self, xml: &XmlPart<'_>, error: Option<&Error>);

    /// A body in a URI has failed before its decryption.
    fn rejected(&mut self, envelope: Box<Envelope<'_>>, budget: &Budget);
}
