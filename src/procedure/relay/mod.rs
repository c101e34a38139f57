//! What a function makes of a request that it has recognised: the next request, and the answer.

mod answers;
mod engine;
mod grant;
mod next;
mod passage;
mod table;
mod values;

pub use next::Relay;
pub(super) use table::copies_field;
