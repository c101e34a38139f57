//! The terms in which requests are recognised and built. Nothing here depends on a role.

mod call;
mod commencement;
mod indicators;
mod procedure;
mod remote;
mod standings;
mod summary;
mod topic;

pub use call::{CallDetails, Callee, GroupKind, Participants};
pub use commencement::Commencement;
pub use indicators::Indicators;
pub use procedure::{Area, Multicast, Procedure};
pub use remote::Remote;
pub use standings::{Standing, Standings, Subject};
pub use topic::Topic;
