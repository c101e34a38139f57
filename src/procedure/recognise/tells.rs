//! The signs of a procedure that are more than one item or part.

use super::reading::{Reading, entries, is_set};
use crate::procedure::outgoing::referred_session;
use crate::procedure::prelude::*;
use crate::procedure::terms::{Standings, Subject};

definitions! { it: &Reading<'_> => bool;
    lacks_info = it.body.get::<McpttInfo>().is_none();
    is_of_another_service = lacks_info(it) && it.body.priority().is_some();
    /// A re-INVITE with only a session description needs no mcptt-info.
    has_only_media = lacks_info(it) && it.body.priority().is_none() && !it.has_parts_of_a_call();
    has_indicators = !it.indicators.is_empty();
    is_grave = it.gravest > Priority::Normal;
    names_no_group = it.params.request_uri.is_none() && it.params.calling_group_id.is_none();
    /// A client's INVITE to a prearranged group always names it (10.1.1.2.4.1); its REFER need not.
    rejoins_a_group = it.is(SessionType::Prearranged) && names_no_group(it)
        && (it.role != Role::Originating || (it.is_referred && referred_session(it.headers).is_some()));
    rejoins_ad_hoc = it.is(SessionType::Adhoc) && names_no_group(it) && !it.has(ResourceLists::MEDIA_TYPE)
        && it.params.call_participants_criteria.is_none() && !is_set(it.params.adhoc_grp_emg_alert_grp_ind);
    is_ambient = it.is(SessionType::AmbientListening) && it.params.ambient_listening_type.is_some();
    lists_methods = it.is(SessionType::Adhoc)
        && entries(it.body).any(|entry| sip::take_method(entry.uri.as_str()).is_some());
    /// A call in a pre-established session is never grave: that comes as an initial INVITE (6.3.2.2.6.3 step 1).
    is_new_call = it.params.session_type.is_some() && it.params.calling_user_id.is_some()
        && it.params.transfer_announced_ind.is_none();

    is_alert = it.indicators.alert.is_some();
    is_alert_receipt = is_alert(it) && is_set(it.params.alert_ind_rcvd.max(it.params.adhoc_alert_ind_rcvd));
    is_emergency_receipt = is_set(it.params.emergency_ind_rcvd.max(it.params.adhoc_emergency_ind_rcvd));
    starts_a_state = it.ranked() > Priority::Normal;
    orders_a_report = it.location().any(|item| !matches!(item, LocationItem::Report(_)));
    /// With a group beside it, an indicator that is false ends that group's emergency.
    only_reports = it.location().any(|item| matches!(item, LocationItem::Report(_)))
        && (!has_indicators(it) || names_no_group(it));

    is_log_off = it.is_for("poc-settings") && it.headers.seconds("Expires") == Some(0);
    is_of_a_user = it.body.get().is_some_and(|presence| Standings::kinds(presence) != (false, false)
        && matches!(Standings::subject(presence), None | Some(Subject::Affiliations | Subject::Aliases)));
    /// A SUBSCRIBE that refreshes or ends a subscription has no body.
    names_a_topic = !lacks_info(it) && ["presence", "conference", "poc-settings"].iter().any(|event| it.is_for(event));
}
