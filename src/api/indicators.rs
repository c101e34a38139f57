//! Finds the emergency indicators of a body, whatever else is wrong with it.

use crate::body::{Body, Part, Referral};
use crate::mime::{ContentType, SIP_MESSAGE};
use crate::model::{AnyDocument, Document, ResourceLists};
use crate::priority::Priority;

impl Priority {
    /// The gravest indicator that is true in a body of any service, or in a body that it carries.
    ///
    /// It applies no rule and so cannot fail.
    pub fn of(body: &Body) -> Self {
        priority_if_any(body).unwrap_or_default()
    }

    /// As [`of`](Self::of), but `None` if that is no emergency, and a part that could say otherwise is there as octets
    /// alone: from [`Part::new`], or kept unreadable.
    pub fn of_if_known(body: &Body) -> Option<Self> {
        Some(Self::of(body))
            .filter(|priority| priority.is_emergency() || !has_unread_indicators(body))
    }
}

fn has_unread_indicators(body: &Body) -> bool {
    body.parts().iter().any(|part| {
        if let Some(inner) = part.body() {
            return has_unread_indicators(inner);
        }
        let content_type = ContentType::new(part.content_type());
        let media = content_type.media();
        let is_info = AnyDocument::TYPES
            .iter()
            .any(|kind| kind.schema.is_info() && kind.goes_by(media));
        let may_carry_info =
            media.is_multipart() || media.is(SIP_MESSAGE) || media.is(ResourceLists::MEDIA_TYPE);
        part.document().is_none() && (is_info || may_carry_info && !part.is_unreadable())
    })
}

/// As [`Priority::of`]; `None` if there is no mcptt-info, nor a twin of it.
pub(crate) fn priority_if_any(body: &Body) -> Option<Priority> {
    let entries = body
        .flattened()
        .filter_map(Part::get)
        .flat_map(ResourceLists::entries);
    let referrals = entries.filter_map(|entry| Referral::from_received_entry(entry).ok());
    let in_uris = referrals.map(|referral| priority_if_any(&referral.body));
    let in_messages = body.flattened().filter_map(Part::body).map(priority_if_any);
    in_uris
        .chain(in_messages)
        .fold(body.priority(), Option::max)
}
