//! A view of the receiving pass, for `mcptt-codec inspect`.

use crate::budget::Budget;
use crate::entity::{Entity, Envelope, XmlPart};
use crate::error::Error;
use crate::protect::verify::Verified;

/// Is told what the verifying and the decrypting stage find. It changes no outcome.
pub(crate) trait Observer {
    /// A signatures part, which the later stages do not see.
    fn signatures_verified(&mut self, envelope: &Envelope<'_>);

    fn enter(&mut self, entity: &Entity<'_, Verified>);

    fn leave(&mut self, envelope: &Envelope<'_>);

    /// An XML part is malformed, or is not what its media type says.
    fn unparsed(&mut self, envelope: &Envelope<'_>);

    /// An XML part as it was sent.
    fn parsed(&mut self, envelope: &Envelope<'_>, xml: &XmlPart<'_>);

    /// The same part with as many layers taken off as could be, and the error that stopped that.
    fn decrypted(&mut self, xml: &XmlPart<'_>, error: Option<&Error>);

    /// The same part once the bodies in its URIs are open too.
    fn opened(&mut self, xml: &XmlPart<'_>);

    /// A body in a URI has failed before its decryption.
    fn rejected(&mut self, envelope: Box<Envelope<'_>>, budget: &Budget);
}
