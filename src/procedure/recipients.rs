//! The list of those whom a request is for.

use crate::Part;
use crate::model::ResourceLists;

/// RFC 5366 section 3.
pub(super) fn recipient_list(list: ResourceLists) -> Part {
    Part::from(list)
        .with_header("Content-Disposition", "recipient-list")
        .expect("a valid header")
}
