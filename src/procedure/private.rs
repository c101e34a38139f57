//! Private and first-to-answer calls.

use super::call::{Draft, WithDraft};
use super::commencement::Commencement;
use super::refer;
use super::rule::at_least_one;
use crate::Referral;
use crate::error::Result;
use crate::model::{SessionType, Uri};

/// A call to one user (TS 24.379 11.1.1.2.1.1).
///
/// ```
/// use mcptt_codec::procedure::PrivateCall;
///
/// let body = PrivateCall::to_user("sip:bob@mcptt.example").emergency().into_body();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PrivateCall {
    draft: Draft,
}

impl WithDraft for PrivateCall {
    fn draft(&mut self) -> &mut Draft {
        &mut self.draft
    }
}

impl PrivateCall {
    /// A call to the user with this MCPTT ID.
    pub fn to_user(user: impl Into<Uri>) -> Self {
        Self {
            draft: Draft {
                invited: vec![user.into()],
                ..Draft::new(SessionType::Private)
            },
        }
    }

    /// A call to whoever has this functional alias active.
    pub fn to_alias(alias: impl Into<Uri>) -> Self {
        let mut call = Self::to_user(alias);
        call.draft.params().call_to_functional_alias_ind = Some(true);
        call
    }

    /// Asks that the invited user's URI is not shown (RFC 5364). It has no effect on [`Self::into_referral`].
    pub fn anonymous(mut self) -> Self {
        self.draft.is_anonymous = true;
        self
    }

    emergency_methods!();
    call_methods!();

    /// The same call for a [`Refer`](super::Refer) in a pre-established session (11.1.1.2.2.1).
    pub fn into_referral(mut self, commencement: Option<Commencement>) -> Referral {
        let callee = self.draft.invited.remove(0);
        refer::referral(callee, commencement, self.draft)
    }
}

/// A call to several users, of whom the first to answer gets it (TS 24.379 11.1.1.2.1.1 step 15).
#[derive(Clone, Debug)]
#[must_use]
pub struct FirstToAnswerCall {
    draft: Draft,
}

impl FirstToAnswerCall {
    /// A call to the users with these MCPTT IDs.
    ///
    /// # Errors
    /// If there are none.
    pub fn to_users(users: impl IntoIterator<Item: Into<Uri>>) -> Result<Self> {
        at_least_one(users, "11.1.1.2.1.1 step 10").map(Self::new)
    }

    /// A call to all who have this functional alias active.
    pub fn to_alias(alias: impl Into<Uri>) -> Self {
        let mut call = Self::new(vec![alias.into()]);
        call.draft.params().call_to_functional_alias_ind = Some(true);
        call
    }

    fn new(invited: Vec<Uri>) -> Self {
        let mut draft = Draft {
            invited,
            ..Draft::new(SessionType::FirstToAnswer)
        };
        draft.params().call_to_functional_alias_ind = Some(false);
        Self { draft }
    }

    call_methods!();
}
