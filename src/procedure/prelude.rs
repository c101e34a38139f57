//! What nearly every file of the procedures uses.

pub(super) use super::role::{Method, Party, Role};
pub(super) use super::rule::{at_least_one, broken, needed};
pub(super) use crate::error::{Error, ErrorKind, Result};
pub(super) use crate::model::location::{LocationItem, Report};
pub(super) use crate::model::mcptt_info::{Params, ReleaseReason, RequestType, ResponseType};
pub(super) use crate::model::resource_lists::Entry;
pub(super) use crate::model::{
    self, AmbientType, AnyDocument, ConferenceInfo, Document, LocationInfo, McpttInfo, Outcome,
    PocSettings, Presence, ResourceLists, SessionType, Token, Uri,
};
pub(super) use crate::priority::Priority;
pub(super) use crate::sip::{self, Fields, Priorities, Warning};
pub(super) use crate::{Body, Part, Referral};
