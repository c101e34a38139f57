//! The readers of what is sent within a call: re-INVITE, INFO and BYE.

use super::reading::{Reading, check_not_grave, invalid};
use super::{calls, messages};
use crate::procedure::prelude::*;
use crate::procedure::terms::Procedure::{self, *};

pub(super) fn update(it: &mut Reading<'_>) -> Result<Procedure> {
    it.check_indicators()?;
    it.listed()?;
    let group = it.group();
    let details = it.details(it.ranked());
    let is_from_a_client = it.role == Role::Originating;
    if is_from_a_client && details.priority == Priority::ImminentPeril && it.is_to_user() {
        let cause = "only a group call can be an imminent peril call";
        it.refuse_unless_grave(invalid("F.1.3 item 10", cause))?;
    }
    let said = it.indicators;
    Ok(match (said.emergency, said.imminent_peril, said.alert) {
        (None | Some(false), _, Some(true)) => messages::alert(it)?,
        _ if details.priority > Priority::Normal => Upgrade { group, details },
        // A controlling function ends an imminent peril with both (6.3.3.1.15 step 5b).
        (Some(_), Some(_), None) if !it.role.is_upstream() => {
            ImminentPerilCancellation { group, details }
        }
        (Some(_), _, alert) => EmergencyCancellation {
            group,
            cancels_alert: alert.is_some(),
            originated_by: it.params.originated_by.clone(),
            details,
        },
        (None, Some(_), _) => ImminentPerilCancellation { group, details },
        // 6.3.2.1.8.6
        _ if !is_from_a_client => messages::alert(it)?,
        _ => return Err(invalid("F.1.3 item 9b", "the alert ends alone")),
    })
}

pub(super) fn participants(it: &mut Reading<'_>) -> Result<Procedure> {
    let mut invited = Vec::new();
    let mut removed = Vec::new();
    for uri in it.listed()? {
        match sip::take_method(uri.as_str()) {
            Some((method, user)) if method == "invite" => invited.push(user.into()),
            Some((method, user)) if method == "bye" => removed.push(user.into()),
            _ => return Err(broken("17.2.6.1.1", "a method is not INVITE or BYE")),
        }
    }
    Ok(ParticipantsChange {
        invited,
        removed,
        details: calls::caller(it)?,
    })
}

pub(super) fn floor_request(it: &mut Reading<'_>) -> Result<Procedure> {
    check_not_grave(it.body)?;
    let constituent = &it.params.calling_group_id;
    Ok(FloorRequest {
        constituent: needed(constituent, "6.3.4.1.3 step 2", "mcptt-calling-group-id")?,
        speakers: it.body.flattened().filter_map(Part::get).cloned().collect(),
    })
}

definitions! { it: &mut Reading<'_> => Result<Procedure>;
    modification = it.listed().map(|_| Modification { details: it.details(Priority::Normal) });
    verdict = Ok(Verdict { details: it.details(it.gravest) });
    non_acknowledged = Ok(NonAcknowledged { users: it.params.non_acknowledged_users.clone() });
    release = Ok(Release { reason: it.params.release_reason.clone() });
}
