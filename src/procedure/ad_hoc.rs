//! Ad hoc group calls.

use super::call::{Draft, WithDraft};
use super::rule::{at_least_one, broken};
use crate::error::Result;
use crate::model::{SessionType, Uri};

/// A call to a group that is formed for it (TS 24.379 17.2.2.1.1). It needs Release 18.
///
/// Each constructor is one of the three ways to say who is called, so no call has two.
///
/// ```
/// use mcptt_codec::procedure::AdHocCall;
///
/// let body = AdHocCall::with_criteria(["role:driver", "area:north-yard"], "urn:uuid:6f1c")?
///     .end_to_end_security()
///     .into_body();
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct AdHocCall {
    draft: Draft,
}

impl WithDraft for AdHocCall {
    fn draft(&mut self) -> &mut Draft {
        &mut self.draft
    }
}

impl AdHocCall {
    pub(super) fn new(client_id: impl Into<String>) -> Self {
        let mut draft = Draft::new(SessionType::Adhoc);
        draft.params().client_id = Some(client_id.into());
        Self { draft }
    }

    /// A call to the users with these MCPTT IDs.
    ///
    /// # Errors
    /// If there are none.
    pub fn with_participants(
        users: impl IntoIterator<Item: Into<Uri>>,
        client_id: impl Into<String>,
    ) -> Result<Self> {
        let mut call = Self::new(client_id);
        call.draft.invited = at_least_one(users, "17.2.2.1.1 step 11")?;
        Ok(call)
    }

    /// A call to the users that the server finds by these criteria.
    ///
    /// # Errors
    /// If there are none, or one is blank or holds a comma, which separates them on the wire.
    pub fn with_criteria(
        criteria: impl IntoIterator<Item: Into<String>>,
        client_id: impl Into<String>,
    ) -> Result<Self> {
        let criteria: Vec<String> = criteria.into_iter().map(Into::into).collect();
        if criteria.is_empty()
            || criteria
                .iter()
                .any(|criterion| criterion.trim().is_empty() || criterion.contains(','))
        {
            return Err(broken(
                "17.2.2.1.1 step 12",
                "there must be one or more criteria, none blank or with a comma",
            ));
        }
        let mut call = Self::new(client_id);
        call.draft.params().call_participants_criteria = Some(criteria.join(","));
        Ok(call)
    }

    /// A call to the ad hoc group that an emergency alert has formed.
    pub fn following_alert(group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        let mut call = Self::new(client_id).group_id(group);
        call.draft.params().adhoc_grp_emg_alert_grp_ind = Some(true);
        call
    }

    /// Gives the group an identity of the client's choice.
    pub fn group_id(mut self, group: impl Into<Uri>) -> Self {
        self.draft.params().request_uri = Some(group.into());
        self
    }

    /// Makes it a broadcast, in which only the caller talks.
    pub fn broadcast(mut self) -> Self {
        self.draft.params().broadcast_ind = Some(true);
        self
    }

    /// Makes it an emergency call, by `adhoc-emergency-ind`. The standard gives no way to encrypt that.
    pub fn emergency(mut self) -> Self {
        self.draft.params().adhoc_emergency_ind = Some(true);
        self
    }

    /// Asks for this application priority.
    pub fn requested_priority(mut self, priority: u64) -> Self {
        self.draft.params().user_requested_priority = Some(priority);
        self
    }

    /// Asks for end-to-end security.
    pub fn end_to_end_security(mut self) -> Self {
        self.draft.params().end_to_end_security = Some(true);
        self
    }

    call_methods!();
}
