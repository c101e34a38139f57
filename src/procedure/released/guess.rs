//! Recognition with no role, for a reader of captures and logs.

use super::kind::RequestKind;
use crate::Body;
use crate::error::Result;
use crate::model::{
    Document, FloorRequest, LocationInfo, Presence, Regroup, ResourceLists, SessionType,
};
use crate::procedure::recognise::{Kind, Recognised, params_of};
use crate::procedure::role::Role;
use crate::procedure::terms::{Procedure, Standings, Subject};
use crate::sip::Fields;

impl Procedure {
    /// Recognises a body that was seen in passing. It guesses who was to receive it, from what the sender wrote, so a
    /// client or a server must use its own `receive` instead.
    ///
    /// # Errors
    /// If it breaks a rule of its procedure, however grave it is. The error names the clause, and has the priority.
    pub fn of(body: &Body, request: RequestKind) -> Result<Self> {
        let (method, headers) = request.spelt_out(&Fields::new());
        let at = |role| Recognised::of(role, method, &headers, body.clone());
        let mut recognised = at(guess(body, request));
        if request == RequestKind::Message
            && recognised
                .as_ref()
                .map_or(true, |found| found.kind == Kind::Other)
        {
            // The rest pass only between a client and its own server, or between two of those.
            let others = [Role::Client, Role::Terminating, Role::Originating]
                .into_iter()
                .filter_map(|role| at(role).ok());
            recognised = others
                .into_iter()
                .find(|found| matches!(found.kind, Kind::Local | Kind::Info))
                .map_or(recognised, Ok);
        }
        let Recognised {
            procedure,
            findings,
            ..
        } = recognised?;
        findings
            .waived
            .into_iter()
            .next()
            .map_or(Ok(procedure), Err)
    }
}

fn guess(body: &Body, request: RequestKind) -> Role {
    use RequestKind::*;
    let params = params_of(body);
    let has = |media_type| body.part(media_type).is_some();
    let is_asserted = params.calling_user_id.is_some();
    let upstream = if is_asserted {
        Role::Controlling
    } else {
        Role::Originating
    };
    let acknowledges = [
        params.alert_ind_rcvd,
        params.adhoc_alert_ind_rcvd,
        params.emergency_ind_rcvd,
        params.adhoc_emergency_ind_rcvd,
    ];
    let is_between_users = params.request_type.is_some() || params.response_type.is_some();
    match request {
        OriginatingInvite => upstream,
        Refer | Register => Role::Originating,
        PresenceSubscribe | ConferenceSubscribe | SettingsSubscribe => Role::Controlling,
        Publish => match body.get::<Presence>().and_then(Standings::subject) {
            Some(Subject::Group | Subject::Alias | Subject::AliasHolders) if is_asserted => {
                Role::Controlling
            }
            _ => Role::Originating,
        },
        Info if has(FloorRequest::MEDIA_TYPE) => Role::Controlling,
        TerminatingInvite | Info | Notify | Bye => Role::Client,
        Message if has(Regroup::MEDIA_TYPE) => {
            if params.client_id.is_some() && !is_asserted {
                Role::Originating
            } else {
                Role::Terminating
            }
        }
        Message if acknowledges.contains(&Some(true)) => {
            if has(LocationInfo::MEDIA_TYPE) {
                Role::Originating
            } else {
                Role::Client
            }
        }
        Message if is_between_users => {
            if has(ResourceLists::MEDIA_TYPE) {
                upstream
            } else {
                Role::Client
            }
        }
        _ if params.client_id.is_some() && !is_asserted => Role::Originating,
        _ if params.calling_group_id.is_some() => Role::Client,
        _ if has(ResourceLists::MEDIA_TYPE) => upstream,
        ReInvite if is_asserted && params.session_type == Some(SessionType::Private) => {
            Role::Client
        }
        ReInvite if params.request_uri.is_none() && params.session_type.is_none() => Role::Client,
        _ => upstream,
    }
}
