//! Recognition with no role, for a reader of captures and logs.

use super::kind::RequestKind;
use crate::model::{FloorRequest, Regroup};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, Recognised, params_of};
use crate::procedure::role::Role::{Client, Controlling, Originating, Terminating};
use crate::procedure::terms::{Procedure, Standings, Subject};

impl Procedure {
    /// Recognises a body that was seen in passing. It guesses who was to receive it, from what the sender wrote, so a
    /// client or a server must use its own `receive` instead.
    ///
    /// # Errors
    /// If it breaks a rule of its procedure, however grave it is. The error names the clause, and has the priority.
    pub fn of(body: &Body, request: RequestKind) -> Result<Self> {
        let (method, headers) = request.spelt_out(&Fields::new());
        let at = |role| Recognised::strictly(role, method, &headers, body);
        let mut found = at(guess(body, request));
        if method == Method::Message && !found.as_ref().is_ok_and(|it| it.kind != Kind::Other) {
            // The rest pass only between a client and its own server, or between two of those.
            let is_local = |it: &Recognised<'_>| matches!(it.kind, Kind::Local | Kind::Info);
            let roles = [Client, Terminating, Originating].into_iter();
            found = roles.flat_map(at).find(is_local).map_or(found, Ok);
        }
        Ok(found?.procedure)
    }
}

fn guess(body: &Body, request: RequestKind) -> Role {
    use RequestKind::*;
    let params = params_of(body);
    let has = |media_type| body.part(media_type).is_some();
    let is_asserted = params.calling_user_id.is_some();
    let is_a_clients = params.client_id.is_some() && !is_asserted;
    let upstream = if is_asserted {
        Controlling
    } else {
        Originating
    };
    let is_a_receipt = params.items().any(|(name, _)| name.ends_with("-rcvd"));
    let is_between_users = params.request_type.is_some() || params.response_type.is_some();
    let subject = body.get().and_then(Standings::subject);
    let is_of_a_user = matches!(
        subject,
        None | Some(Subject::Affiliations | Subject::Aliases)
    );
    match request {
        Publish if !is_of_a_user => upstream,
        Publish | Refer | Register => Originating,
        PresenceSubscribe | ConferenceSubscribe | SettingsSubscribe => Controlling,
        Info if has(FloorRequest::MEDIA_TYPE) => Controlling,
        TerminatingInvite | Info | Notify | Bye => Client,
        OriginatingInvite => upstream,
        Message if is_a_receipt && has(LocationInfo::MEDIA_TYPE) => Originating,
        Message if is_a_receipt => Client,
        Message if is_between_users && has(ResourceLists::MEDIA_TYPE) => upstream,
        Message if is_between_users => Client,
        _ if is_a_clients => Originating,
        _ if has(Regroup::MEDIA_TYPE) => Terminating,
        _ if params.calling_group_id.is_some() => Client,
        _ if has(ResourceLists::MEDIA_TYPE) => upstream,
        ReInvite if is_asserted && params.session_type == Some(SessionType::Private) => Client,
        ReInvite if params.request_uri.is_none() && params.session_type.is_none() => Client,
        _ => upstream,
    }
}
