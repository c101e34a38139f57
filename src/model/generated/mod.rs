// Generated from schema/ by `cargo run -p mcptt-codegen`. Do not edit.

pub mod affiliation_command;
pub mod bearers;
pub(super) mod common;
pub mod conference;
pub mod floor_request;
pub mod gktp;
#[cfg(feature = "mikey")]
pub mod gktp_document;
#[cfg(feature = "mikey")]
pub mod kms;
pub mod kms_redirect;
pub mod location;
pub mod mbms_usage;
pub mod mbs_usage;
pub mod mcdata_info;
pub mod mcptt_info;
pub mod mcvideo_info;
pub mod message_store;
pub mod pidf;
pub mod poc_settings;
pub mod regroup;
pub mod resource_lists;
pub mod simple_filter;
pub mod transmission_request;
pub mod xcap_diff;
mod namespaces;
pub(crate) mod unmistakable;

mod prelude {
    pub(super) use super::namespaces::*;
    pub(super) use super::unmistakable::UNMISTAKABLE;
    pub(super) use crate::error::Result;
    pub(super) use crate::model::coordinate::{Latitude, Longitude};
    pub(super) use crate::model::date_time::DateTime;
    pub(super) use crate::model::extensions::Extensions;
    pub(super) use crate::model::read::{Input, Reader};
    #[cfg(feature = "mikey")]
    pub(super) use crate::model::secret::Secret;
    pub(super) use crate::model::shape::{Field, Foreign, Shape, Wrapper};
    pub(super) use crate::model::slot::{Complex, Slot, Sort, Value, View};
    pub(super) use crate::model::unknown::Node;
    pub(super) use crate::model::value::{Blank, Text, Token, Uri};
    pub(super) use crate::schema::{Release, Rule, Rules, Schema};
}
