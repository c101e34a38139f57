//! The typed documents, generated from the project's annotated XSDs.
//!
//! A model holds values, not wire plumbing: wrappers, `anyExt` and encryption do not show in it.
//! Whatever a document holds beyond its schema is kept in each struct's [`Extensions`], and is
//! written back. Structs are `non_exhaustive`, since every 3GPP release adds to them: start from
//! `default()` or `new(..)`, then set fields.
//!
//! ```
//! use mcptt_codec::model::{McpttInfo, SessionType};
//!
//! let mut info = McpttInfo::default();
//! info.params.session_type = Some(SessionType::Chat);
//! info.params.emergency_ind = Some(true);
//!
//! let xml = mcptt_codec::to_xml(&info)?;
//! assert!(xml.contains(r#"<emergency-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></emergency-ind>"#));
//! assert_eq!(*mcptt_codec::from_xml::<McpttInfo>(xml.as_bytes())?, info);
//! # Ok::<(), mcptt_codec::Error>(())
//! ```

#[macro_use]
mod macros;

mod coordinate;
mod date_time;
pub(crate) mod document;
mod extensions;
#[rustfmt::skip]
mod generated;
mod items;
mod lists;
mod read;
mod reports;
#[cfg(feature = "mikey")]
mod secret;
mod shape;
mod slot;
#[cfg(feature = "mikey")]
mod standalone;
mod unknown;
mod value;
mod write;

pub use coordinate::{Latitude, Longitude};
pub use date_time::DateTime;
pub use document::exported::*;
pub use extensions::Extensions;
pub use generated::common::*;
pub use generated::*;
#[cfg(feature = "mikey")]
pub use secret::Secret;
pub use unknown::{Attribute, Element, Node};
pub use value::{Token, Uri};
pub(crate) use write::Extent;
