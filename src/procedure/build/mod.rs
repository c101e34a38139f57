//! The builders of the requests that a client or a server starts.

mod calls;
mod changes;
mod draft;
mod events;
mod refer;

pub use calls::{
    AdHocCall, AmbientCall, Chat, FirstToAnswerCall, GroupCall, Prearranged, PrivateCall,
};
pub use changes::{AlertRequest, BindingRequest, CallUpdate, RegroupRequest, RemoteRequest};
pub(super) use changes::{of_regroup, of_release};
pub use draft::Builder;
pub(super) use draft::Draft;
pub(super) use events::of_publication;
pub use events::{AffiliationRequest, AliasActivation, ServiceAuthorisation, Subscription};
pub(super) use refer::{add_refer_fields, into_referrals, list_of};
