//! The readers of what is sent within a call: re-INVITE, INFO and BYE.

use super::reading::{Reading, entries, is_set};
use super::{calls, messages};
use crate::error::Result;
use crate::model::{FloorRequest, SessionType};
use crate::priority::Priority;
use crate::procedure::role::Role;
use crate::procedure::rule::{at_least_one, broken, needed};
use crate::procedure::terms::Procedure;
use crate::sip::{Warning, take_method};

pub(super) fn has_indicators(it: &Reading<'_>) -> bool {
    !it.indicators.is_empty()
}

pub(super) fn update(it: &mut Reading<'_>) -> Result<Procedure> {
    it.check_indicators()?;
    it.listed()?;
    let group = it.group()?;
    let details = it.details(it.ranked());
    let is_from_a_client = it.role == Role::Originating;
    let invalid = |rule, cause| broken(rule, cause).answered_with(Warning::INVALID_COMBINATION);
    if is_from_a_client && details.priority == Priority::ImminentPeril && it.is_to_user() {
        it.refuse_unless_grave(invalid(
            "F.1.3 item 10",
            "only a group call can be an imminent peril call",
        ))?;
    }
    let said = it.indicators;
    Ok(match (said.emergency, said.imminent_peril, said.alert) {
        (emergency, _, Some(true)) if !is_set(emergency) => messages::alert(it)?,
        _ if details.priority > Priority::Normal => Procedure::Upgrade { group, details },
        // A controlling function ends an imminent peril with both (6.3.3.1.15 step 5b).
        (Some(_), Some(_), None) if !it.role.is_upstream() => {
            Procedure::ImminentPerilCancellation { group, details }
        }
        (Some(_), _, alert) => {
            let originated_by = it.params.originated_by.clone();
            Procedure::EmergencyCancellation {
                group,
                cancels_alert: alert.is_some(),
                originated_by,
                details,
            }
        }
        (None, Some(_), _) => Procedure::ImminentPerilCancellation { group, details },
        _ if is_from_a_client => {
            return Err(invalid(
                "F.1.3 item 9b",
                "a re-INVITE cancels an alert only with its emergency",
            ));
        }
        // 6.3.2.1.8.6
        _ => messages::alert(it)?,
    })
}

/// A call in a pre-established session is never grave: that comes as an initial INVITE (6.3.2.2.6.3 step 1).
pub(super) fn is_new_call(it: &Reading<'_>) -> bool {
    it.params.session_type.is_some()
        && it.params.calling_user_id.is_some()
        && it.params.transfer_announced_ind.is_none()
}

pub(super) fn modification(it: &mut Reading<'_>) -> Result<Procedure> {
    it.listed()?;
    Ok(Procedure::Modification {
        details: it.details(Priority::Normal),
    })
}

pub(super) fn lists_methods(it: &Reading<'_>) -> bool {
    it.params.session_type == Some(SessionType::Adhoc)
        && entries(it.body).any(|entry| take_method(entry.uri.as_str()).is_some())
}

pub(super) fn participants(it: &mut Reading<'_>) -> Result<Procedure> {
    let mut invited = Vec::new();
    let mut removed = Vec::new();
    for uri in it.listed()? {
        match take_method(uri.as_str()) {
            Some((method, user)) if method == "invite" => invited.push(user.into()),
            Some((method, user)) if method == "bye" => removed.push(user.into()),
            _ => {
                return Err(broken(
                    "17.2.6.1.1 step 2",
                    "an entry's method is neither INVITE nor BYE",
                ));
            }
        }
    }
    Ok(Procedure::ParticipantsChange {
        invited,
        removed,
        details: calls::caller(it)?,
    })
}

pub(super) fn verdict(it: &mut Reading<'_>) -> Result<Procedure> {
    Ok(Procedure::Verdict {
        details: it.details(it.gravest),
    })
}

pub(super) fn non_acknowledged(it: &mut Reading<'_>) -> Result<Procedure> {
    Ok(Procedure::NonAcknowledged {
        users: at_least_one(&it.params.non_acknowledged_users, "6.3.3.3")?,
    })
}

pub(super) fn floor_request(it: &mut Reading<'_>) -> Result<Procedure> {
    it.check_not_grave()?;
    Ok(Procedure::FloorRequest {
        constituent: needed(
            it.params.calling_group_id.as_ref(),
            "6.3.4.1.3 step 2",
            "mcptt-calling-group-id",
        )?,
        speakers: it
            .body
            .flattened()
            .filter_map(|part| part.get::<FloorRequest>())
            .cloned()
            .collect(),
    })
}

pub(super) fn release(it: &mut Reading<'_>) -> Result<Procedure> {
    Ok(Procedure::Release {
        reason: it.params.release_reason.clone(),
    })
}
