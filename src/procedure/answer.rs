//! What a response says.

use super::prelude::*;
use super::recognise::params_of;
use super::terms::Indicators;
use crate::model::gktp::KeyPayloads;
use crate::model::mcptt_info::FloorState;
use crate::sip::{AnswerState, ResourcePriority, WarningField};

/// One view of any response. It applies no rule, and so cannot fail.
///
/// ```
/// use mcptt_codec::procedure::{Answer, Response};
/// use mcptt_codec::sip::Warning;
///
/// let refusal = Response::warning(Warning::NOT_AFFILIATED, "cf.mcptt.example");
/// assert!(Answer::of(&refusal.headers, &refusal.body).has(Warning::NOT_AFFILIATED));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Whether the emergency is granted or refused; `None` if nothing is said.
    pub emergency: Option<bool>,
    /// The same for imminent peril.
    pub imminent_peril: Option<bool>,
    /// The same for the alert.
    pub alert: Option<bool>,
    /// The call's group. For an ad hoc call it is the identity that the server has given it.
    pub group: Option<Uri>,
    /// The group whose keys an ad hoc call uses.
    pub preconfigured_group: Option<Uri>,
    /// Who has answered.
    pub called_user: Option<Uri>,
    /// In a 300, the user to call in place of the alias.
    pub redirected_to: Option<Uri>,
    /// After an announcement, the dialog that a transferred call is to replace.
    pub replaces: Option<String>,
    /// The user is authorised on another client too.
    pub has_multiple_devices: bool,
    /// The required members who did not answer.
    pub non_acknowledged_users: Vec<Uri>,
    /// The members that a non-controlling function hands over.
    pub members: Vec<Uri>,
    /// Why the call is released.
    pub release_reason: Option<ReleaseReason>,
    /// A non-controlling function's group has members who must answer.
    pub has_required_members: bool,
    /// Someone holds the floor at a non-controlling function.
    pub is_floor_taken: bool,
    /// The keys for multicast floor control.
    pub floor_control_keys: Option<KeyPayloads>,
    /// The values of `Warning`.
    pub warnings: Vec<WarningField>,
    /// The value of `P-Answer-State`.
    pub answer_state: Option<AnswerState>,
    /// The values of `Resource-Priority`.
    pub resource_priorities: Vec<ResourcePriority>,
    /// What could not be read, and so is missing above.
    pub faults: Vec<Error>,
}

impl Answer {
    /// Reads a message's fields and its decoded body, which may be empty.
    pub fn of(headers: &Fields, body: &Body) -> Self {
        let mut faults = Vec::from_iter(body.check_one_info().err());
        let unread = body.parts().iter().filter(|part| {
            part.is_unreadable() || part.is(McpttInfo::MEDIA_TYPE) && part.document().is_none()
        });
        faults.extend(unread.map(|part| {
            Error::new(ErrorKind::InvalidValue, "the part was not read")
                .in_part(None, part.content_type())
        }));
        let params = params_of(body);
        let Indicators {
            emergency,
            imminent_peril,
            alert,
        } = Indicators::read(params);
        let listed = body.get().into_iter().flat_map(ResourceLists::entries);
        Self {
            emergency,
            imminent_peril,
            alert,
            group: params.calling_group_id.clone(),
            preconfigured_group: params.preconfigured_group_id.clone(),
            called_user: params.called_party_id.clone(),
            redirected_to: params.request_uri.clone(),
            replaces: params.replaces_header_value.clone(),
            has_multiple_devices: params.multiple_devices_ind == Some(true),
            non_acknowledged_users: params.non_acknowledged_users.clone(),
            members: listed.map(|entry| entry.uri.clone()).collect(),
            release_reason: params.release_reason.clone(),
            has_required_members: params.required == Some(true),
            is_floor_taken: params.floor_state == Some(FloorState::FloorTaken),
            floor_control_keys: params.mkfc_gktps.clone(),
            warnings: or_noted(headers.warnings(), &mut faults),
            answer_state: or_noted(headers.answer_state(), &mut faults),
            resource_priorities: or_noted(headers.resource_priorities(), &mut faults),
            faults,
        }
    }

    /// Whether it has this warning. After [`Warning::INFO_PENDING`], an INFO will say what is granted.
    pub fn has(&self, warning: Warning) -> bool {
        self.warnings.iter().any(|field| field.is(warning))
    }

    /// Its three indicators as one value.
    pub fn indicators(&self) -> Indicators {
        Indicators {
            emergency: self.emergency,
            imminent_peril: self.imminent_peril,
            alert: self.alert,
        }
    }

    /// The priority that a 2xx grants a call that has asked for `before`. After any other response the request has had
    /// no effect.
    ///
    /// With warning 149 an alert and an imminent peril are not yet granted (6.2.8.1.4): the INFO will say.
    pub fn priority_after(&self, before: Priority) -> Priority {
        let certain = match before {
            Priority::EmergencyAlert if self.has(Warning::INFO_PENDING) => Priority::Emergency,
            Priority::ImminentPeril if self.has(Warning::INFO_PENDING) => Priority::Normal,
            _ => before,
        };
        self.indicators().priority_after(certain)
    }
}

fn or_noted<T: Default>(outcome: Result<T>, faults: &mut Vec<Error>) -> T {
    outcome.unwrap_or_else(|fault| {
        faults.push(fault);
        T::default()
    })
}
