//! The builders of an initial INVITE, or of the REFER in its place.

use std::marker::PhantomData;

use super::draft::{Draft, FromDraft};
use super::refer::Carrier;
use crate::model::mcptt_info::ForwardingReason;
use crate::model::resource_lists::CopyControl;
use crate::model::{Element, IdEntry};
use crate::procedure::incoming::Incoming;
use crate::procedure::prelude::*;
use crate::procedure::recognise::params_of;
use crate::procedure::terms::{Commencement, Procedure, Remote};

/// The methods of every call.
macro_rules! call_methods {
    () => { setters! { draft:
        /// Calls under a functional alias that the user has active.
        functional_alias(alias: impl Into<Uri>) { draft.params().functional_alias_uri = Some(alias.into()) }
        /// Adds the caller's location, for a user whose profile allows that while talking.
        location(report: Report) { draft.location = Some(report) }
        /// Asks for this application priority.
        requested_priority(priority: u64) { draft.params().user_requested_priority = Some(priority) }
        /// Makes it a REFER in the pre-established session that this value of `Target-Dialog` names. Give it any SDP
        /// before `into_request`, since that goes inside the list.
        by_refer(target_dialog: impl Into<String>) {
            draft.carrier = Some(Carrier { dialog: target_dialog.into(), session: None })
        }
    }};
}

/// The methods of a call that can be an emergency call.
macro_rules! emergency_methods {
    () => {
        setters! { draft:
            /// Makes it an emergency call that raises no alert, and ends none. An emergency outranks imminent peril.
            emergency() { draft.raise(Priority::Emergency) }
            /// Makes it an emergency call that raises an alert, which needs the user's location.
            emergency_alert(location: Report) { draft.raise_alert(location) }
        }
    };
}
pub(super) use emergency_methods;

/// The methods of a prearranged and an ad hoc call.
macro_rules! session_methods {
    () => { setters! { draft:
        /// Makes it a broadcast, in which only the caller talks.
        broadcast() { draft.params().broadcast_ind = Some(true) }
        /// Makes it a REFER that rejoins `session` in a pre-established session (10.1.1.2.4.2, 17.2.5.2). To rejoin by
        /// INVITE, send the call as it is to the session's identity.
        rejoin_by_refer(session: impl Into<Uri>, target_dialog: impl Into<String>) {
            draft.carrier = Some(Carrier { dialog: target_dialog.into(), session: Some(session.into()) })
        }
    }};
}

/// Marks a prearranged [`GroupCall`].
#[derive(Clone, Copy, Debug)]
pub enum Prearranged {}

/// Marks a chat [`GroupCall`].
#[derive(Clone, Copy, Debug)]
pub enum Chat {}

/// A prearranged (TS 24.379 10.1.1.2.1.1) or chat (10.1.2.2.1.1) group call. Only the first can be a broadcast:
///
/// ```compile_fail,E0599
/// fn broadcast(client: &mcptt_codec::procedure::Client) {
///     client.chat_call("sip:yard@mcptt.example").broadcast();
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GroupCall<Kind> {
    pub(crate) draft: Draft,
    kind: PhantomData<Kind>,
}

impl<Kind> FromDraft for GroupCall<Kind> {
    fn from_draft(draft: Draft) -> Self {
        let kind = PhantomData;
        Self { draft, kind }
    }
}

impl<Kind> GroupCall<Kind> {
    builder!();
    call_methods!();
    emergency_methods!();
    setters! { draft:
        /// Makes it an imminent peril call, unless it is an emergency call.
        imminent_peril() { draft.raise(Priority::ImminentPeril) }
        /// Names the caller's own group, when the called group is a temporary one.
        associated_group(group: impl Into<Uri>) { draft.params().associated_group_id = Some(group.into()) }
        /// Makes it the call that another user has asked for (10.1.5.2.2).
        following(request: &Incoming) { draft.attempt(|draft| follow(draft, request, true)) }
    }
}

impl GroupCall<Prearranged> {
    session_methods!();
}

builder! {
    /// A call to one user (TS 24.379 11.1.1.2.1.1).
    PrivateCall
}

impl PrivateCall {
    call_methods!();
    emergency_methods!();
    setters! { draft:
        /// Asks for automatic or manual answering.
        commencement(mode: Commencement) { set_commencement(draft, mode) }
        /// Asks that the invited user's URI is not shown (RFC 5364). It has no effect in a REFER.
        anonymous() {
            for entry in &mut draft.listed { entry.copy_control = Some(CopyControl::To); entry.anonymize = Some(true) }
        }
        /// Tells the called user that a transfer is to follow (11.1.8.2.3).
        announcing_transfer() { draft.params().transfer_announced_ind = Some(true) }
        /// Turns a call to an alias into the call to the user whom a 300 has named.
        redirected(user: impl Into<Uri>) {
            draft.params().called_functional_alias_uri = draft.listed.first().map(|alias| alias.uri.clone());
            draft.params().call_to_functional_alias_ind = None;
            draft.listed = vec![Entry::new(user)]
        }
        /// Makes it the call that a remote request, a transfer or a forwarding asks for, to the user that it names.
        /// For a forwarding, start from a clone of the call that is forwarded, and then of each call that follows.
        following(request: &Incoming) { draft.attempt(|draft| follow(draft, request, false)) }
    }
}

builder! {
    /// A call to several users, of whom the first to answer gets it (TS 24.379 11.1.1.2.1.1 step 15).
    FirstToAnswerCall
}

impl FirstToAnswerCall {
    call_methods!();
    emergency_methods!();
}

builder! {
    /// A call in which one user listens to another (TS 24.379 11.1.6.2).
    AmbientCall
}

impl AmbientCall {
    call_methods!();
}

builder! {
    /// A call to a group that is formed for it (TS 24.379 17.2.2). It needs Release 18.
    AdHocCall
}

impl AdHocCall {
    call_methods!();
    session_methods!();
    setters! { draft:
        /// Gives the group an identity of the client's choice, or names the one that an alert has formed.
        group_id(group: impl Into<Uri>) { draft.params().request_uri = Some(group.into()) }
        /// Makes it an emergency call, by `adhoc-emergency-ind`. The standard gives no way to encrypt that.
        emergency() { draft.params().adhoc_emergency_ind = Some(true) }
        /// Asks for end-to-end security.
        end_to_end_security() { draft.params().end_to_end_security = Some(true) }
    }
}

fn set_commencement(draft: &mut Draft, mode: Commencement) {
    draft.message.headers.remove("Answer-Mode");
    draft.message.headers.remove("Priv-Answer-Mode");
    draft.message.headers.extend([mode.header()]);
}

/// 10.1.1.2.1.1 step 14g, 11.1.1.2.1.1 steps 14 to 14C.
fn follow(draft: &mut Draft, incoming: &Incoming, is_to_a_group: bool) -> Result<()> {
    let unfit = broken("11.1.1.2.1.1 step 14", "no such call is asked for");
    let Procedure::RemoteRequest {
        request,
        resource_priority,
        commencement,
        ..
    } = incoming.procedure()
    else {
        return Err(unfit);
    };
    let target = match (request, is_to_a_group) {
        (Remote::CallGroup { group: target, .. }, true)
        | (Remote::CallUser { user: target, .. }, false) => {
            draft.params().remotely_initiated_call_request_ind = Some(true);
            if let Some(value) = resource_priority {
                draft.message.headers.set("Resource-Priority", value);
            }
            if let Some(mode) = commencement.filter(|_| !is_to_a_group) {
                set_commencement(draft, mode);
            }
            target
        }
        (Remote::Transfer { to, replaces }, false) => {
            draft.params().call_transfer_ind = Some(true);
            draft.params().forwarding_sequence_number = None;
            let replaces = replaces.iter().map(|dialog| ("Replaces", dialog));
            draft.message.headers.extend(replaces);
            to.only()?
        }
        (Remote::Forward { to, reason }, false) => {
            record_forwarding(draft, params_of(incoming.body()), reason);
            to.only()?
        }
        _ => return Err(unfit),
    };
    if is_to_a_group {
        draft.params().request_uri = Some(target.clone());
    } else {
        let is_alias = params_of(incoming.body()).call_to_functional_alias_ind;
        let of_a_forwarding = matches!(request, Remote::Forward { .. }).then_some(false);
        draft.params().call_to_functional_alias_ind = is_alias.or(of_a_forwarding);
        draft.listed = vec![Entry::new(target)];
    }
    Ok(())
}

/// Appends the forwarding that `request` asks for to the call's history (11.1.1.2.1.1 step 14C).
fn record_forwarding(draft: &mut Draft, request: &Params, reason: &ForwardingReason) {
    let item = |name, text: &str| Element::new("urn:3gpp:ns:mcpttInfo:1.0", name).with_text(text);
    let is_immediate = *reason == ForwardingReason::Immediate;
    // The forwarded user is the caller (11.1.9.2.2 step 1).
    let mut entry = IdEntry::new(draft.party.user.clone().unwrap_or("".into()));
    let params = draft.params();
    let number = params.forwarding_sequence_number.unwrap_or(0) + 1;
    let history = &mut entry.extensions;
    history.push_any_ext(item("forwarding-sequence-number", &number.to_string()));
    for (name, text) in request.items() {
        let is_of_a_party =
            name.starts_with("forwarded-by-") || name.starts_with("forwarding-target-");
        if is_of_a_party || (name == "forwarding-reason" && !is_immediate) {
            history.push_any_ext(item(name, &text.unwrap_or_default()));
        }
    }
    params.forwarding_sequence_number = Some(number);
    params.call_forwarding_ind = Some(true);
    let list = match is_immediate {
        true => &mut params.forwarding_immediate_list,
        false => &mut params.forwarding_other_list,
    };
    list.get_or_insert_default().entries.push(entry);
}
