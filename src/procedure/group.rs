//! Prearranged and chat group calls.

use std::marker::PhantomData;

use super::call::{Draft, WithDraft};
use super::refer;
use crate::Referral;
use crate::model::{SessionType, Uri};
use crate::priority::Priority;

/// The two kinds of call to a standing group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GroupKind {
    /// The server invites the affiliated members.
    Prearranged,
    /// Each member joins on its own.
    Chat,
}

/// Marks a prearranged [`GroupCall`].
#[derive(Clone, Copy, Debug)]
pub enum Prearranged {}

/// Marks a chat [`GroupCall`].
#[derive(Clone, Copy, Debug)]
pub enum Chat {}

/// A prearranged (TS 24.379 10.1.1.2.1.1) or chat (10.1.2.2.1.1) group call.
///
/// ```
/// use mcptt_codec::procedure::GroupCall;
///
/// let body = GroupCall::prearranged("sip:fire-north@mcptt.example", "urn:uuid:6f1c")
///     .functional_alias("sip:incident-commander@mcptt.example")
///     .emergency()
///     .into_body()
///     .with_sdp("v=0\r\n");
/// ```
///
/// Only a prearranged call can be a broadcast:
///
/// ```compile_fail,E0599
/// mcptt_codec::procedure::GroupCall::chat("sip:yard@mcptt.example", "urn:uuid:6f1c").broadcast();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GroupCall<Kind> {
    draft: Draft,
    kind: PhantomData<Kind>,
}

pub(super) fn draft(kind: GroupKind, group: Uri, client_id: String) -> Draft {
    let mut draft = Draft::new(match kind {
        GroupKind::Prearranged => SessionType::Prearranged,
        GroupKind::Chat => SessionType::Chat,
    });
    draft.params().request_uri = Some(group);
    draft.params().client_id = Some(client_id);
    draft
}

impl GroupCall<Prearranged> {
    /// A call to a prearranged group.
    pub fn prearranged(group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        Self {
            draft: draft(GroupKind::Prearranged, group.into(), client_id.into()),
            kind: PhantomData,
        }
    }

    /// Makes it a broadcast, in which only the caller talks.
    pub fn broadcast(mut self) -> Self {
        self.draft.params().broadcast_ind = Some(true);
        self
    }

    /// Names the caller's own group, when the called group is a temporary one.
    pub fn associated_group(mut self, group: impl Into<Uri>) -> Self {
        self.draft.params().associated_group_id = Some(group.into());
        self
    }
}

impl GroupCall<Chat> {
    /// A call that starts or joins a chat group's session.
    pub fn chat(group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        Self {
            draft: draft(GroupKind::Chat, group.into(), client_id.into()),
            kind: PhantomData,
        }
    }

    /// The same call for a [`Refer`](super::Refer) in a pre-established session (10.1.2.2.2.1).
    pub fn into_referral(mut self) -> Referral {
        let group = self
            .draft
            .params()
            .request_uri
            .take()
            .expect("set by `chat`");
        refer::referral(group, None, self.draft)
    }
}

impl GroupCall<GroupKind> {
    /// A call whose kind is known only at run time. It has the methods that both kinds have.
    pub fn new(kind: GroupKind, group: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        Self {
            draft: draft(kind, group.into(), client_id.into()),
            kind: PhantomData,
        }
    }
}

impl<Kind> WithDraft for GroupCall<Kind> {
    fn draft(&mut self) -> &mut Draft {
        &mut self.draft
    }
}

impl<Kind> GroupCall<Kind> {
    emergency_methods!();

    /// Makes it an imminent peril call, unless it is an emergency call.
    pub fn imminent_peril(mut self) -> Self {
        self.draft.raise(Priority::ImminentPeril);
        self
    }

    call_methods!();
}
