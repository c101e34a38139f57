//! The readers of a MESSAGE.

use super::reading::{Reading, check_info_is_not_cut, check_not_grave, is_set};
use crate::model::affiliation_command::Groups;
use crate::model::regroup::Action;
use crate::procedure::prelude::*;
use crate::procedure::terms::Procedure::{self, *};
use crate::procedure::terms::{self, Area, Commencement, Remote};

const ONLY_ENDS: &str = "a client's MESSAGE can only end a group's emergency";

definitions! { it: &mut Reading<'_> => Result<Procedure>;
    alert_receipt = Ok(AlertReceipt { raised: is_set(it.indicators.alert), details: it.details(it.gravest) });
    emergency_receipt = Ok(EmergencyReceipt { details: it.details(it.gravest) });
    location_report = it.details(Priority::Normal).location.map_or(it.other(), |report| Ok(LocationReport { report }));
    location_order = it.location().find_map(|item| match item {
        LocationItem::Configuration(order) => Some(LocationConfiguration(Box::new(order.clone()))),
        LocationItem::Request(order) => Some(LocationRequest(Box::new(order.clone()))),
        LocationItem::Report(_) => None,
    }).map_or(it.other(), Ok);
}

pub(super) fn alert(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    let raised = is_set(it.indicators.alert);
    if raised && [params.alert_ind, params.adhoc_alert_ind].contains(&Some(false)) {
        let cause = "one MESSAGE both raises and cancels an alert";
        it.refuse_unless_grave(broken("F.1.3 item 9", cause))?;
    }
    if it.role.is_upstream()
        && it.method == Method::Message
        && !raised
        && it.ranked() > Priority::Normal
    {
        it.remark(broken("12.1.3.1", ONLY_ENDS).with_status(403));
    }
    let priority = raised.then_some(Priority::EmergencyAlert);
    Ok(Alert {
        raised,
        group: it.group(),
        cancels_emergency: it.indicators.emergency == Some(false),
        originated_by: params.originated_by.clone(),
        organisation: params.mc_org.clone().filter(|_| !it.role.is_upstream()),
        details: it.details(priority.unwrap_or(it.ranked())),
    })
}

pub(super) fn notice(it: &mut Reading<'_>) -> Result<Procedure> {
    if it.role.is_upstream() && it.indicators.emergency != Some(false) {
        it.remark(broken("12.1.3.1", ONLY_ENDS).with_status(403));
    }
    let group = it.group();
    let details = it.details(it.ranked());
    Ok(EmergencyNotice { group, details })
}

/// A client lists the other user, and the controlling function makes that the request URI (11.1.5.4 step 8).
fn other_user(it: &Reading<'_>) -> Result<Uri> {
    if !it.role.is_upstream() {
        return it.request_uri("11.1.5.4 step 8");
    }
    let mut listed = it.listed()?;
    ensure! { listed.len() == 1, "11.1.5.4 step 3", "the list must name the one user that it is for" }
    Ok(listed.remove(0))
}

pub(super) fn remote_request(it: &mut Reading<'_>) -> Result<Procedure> {
    let priority = it.params.ric_app_level_priority.as_deref().map(str::parse);
    let mode = it.params.ric_commencement_mode.as_deref();
    Ok(RemoteRequest {
        request: Remote::read(it.params, &it.group(), !it.role.is_upstream())?,
        user: other_user(it)?,
        resource_priority: priority.and_then(|read| read.map_err(|error| it.remark(error)).ok()),
        commencement: mode.and_then(Commencement::of_remote_mode),
        details: it.details(Priority::Normal),
    })
}

pub(super) fn remote_response(it: &mut Reading<'_>) -> Result<Procedure> {
    use ResponseType::*;
    let params = it.params;
    let group = &it.group();
    let third = &params.called_party_id;
    let of_a_call = &params.remotely_initiated_call_outcome;
    let response_type = match params.response_type.clone() {
        Some(known) if known.as_str() != "forwarding-private-call-response" => known,
        _ => ForwardPrivateCallResponse,
    };
    let (outcome, subject) = match response_type {
        GroupSelectionChangeResponse => (&params.selected_group_change_outcome, group),
        RemotelyInitiatedGroupCallResponse => (of_a_call, group),
        RemotelyInitiatedPrivateCallResponse => (of_a_call, third),
        TransferPrivateCallResponse => (&params.transfer_call_outcome, third),
        ForwardPrivateCallResponse => (&params.forwarding_call_outcome, third),
        _ => (&None, &None),
    };
    Ok(RemoteResponse {
        response_type,
        outcome: outcome.clone(),
        user: other_user(it)?,
        subject: subject.clone(),
        details: it.details(Priority::Normal),
    })
}

pub(super) fn binding(it: &mut Reading<'_>) -> Result<Procedure> {
    let rule = "9A.4.2.2.2 step 4";
    let (binds, alias) = match it.params.binding_ind {
        Some(true) => (true, &it.params.binding_fa_uri),
        Some(false) => (false, &it.params.unbinding_fa_uri),
        None => return Err(broken(rule, "binding-ind is missing")),
    };
    Ok(AliasBinding {
        binds,
        alias: needed(alias, rule, "the alias")?,
        groups: at_least_one(it.listed()?, rule)?,
    })
}

pub(super) fn command(it: &mut Reading<'_>) -> Result<Procedure> {
    let command: &model::AffiliationCommand = it.document("9.2.1.4")?;
    let groups = |list: &Option<Groups>| list.iter().flat_map(|it| it.groups.clone()).collect();
    if it.role != Role::Client {
        it.request_uri("9.2.1.4 step 2")?;
    }
    Ok(AffiliationCommand {
        user: it.params.request_uri.clone(),
        affiliate: groups(&command.affiliate),
        de_affiliate: groups(&command.de_affiliate),
    })
}

pub(super) fn regroup(it: &mut Reading<'_>) -> Result<Procedure> {
    check_not_grave(it.body)?;
    let document: &model::Regroup = it.document("16.2.1.1 step 7")?;
    let missing = || broken("16.2.1.1 step 7", "mcpttregroup-Params is missing");
    let params = document.params.as_ref().ok_or_else(missing)?;
    let regroup = Some(params.regroup_uri.clone());
    let regroup = needed(&regroup, "16.2.1.1 step 7b", "mcptt-regroup-uri")?;
    let listed = params.users_for_regroup.as_ref().map(|it| it.users.clone());
    let users = listed.clone().filter(|_| !it.role.is_upstream());
    let users = users.unwrap_or_default();
    if it.role == Role::Originating || params.action != Action::Remove {
        // A controlling function's own removal has none (16.2.3.3).
        check_info_is_not_cut(it.body)?;
    }
    if params.action == Action::Remove {
        return Ok(RegroupRemoval { regroup, users });
    }
    ensure! { params.action == Action::Create, "16.2.1.1 step 7a", "regroup-action is neither create nor remove" }
    let preconfigured = &params.preconfigured_group;
    let preconfigured = needed(preconfigured, "16.2.1.1 step 7c", "preconfigured-group")?;
    let users = match (&params.groups_for_regroup, listed) {
        (Some(list), listed) if listed.is_none() || !it.role.is_upstream() => {
            let groups = at_least_one(&list.groups, "16.2.1.1 step 7d")?;
            return Ok(GroupRegroup {
                regroup,
                preconfigured,
                groups,
                users,
            });
        }
        (None, Some(listed)) => at_least_one(listed, "16.3.1.1 step 7d")?,
        (None, None) if it.role == Role::Client => Vec::new(),
        _ => {
            return Err(broken(
                "16.2.1.1 step 7d",
                "it lists either groups or users",
            ));
        }
    };
    Ok(UserRegroup {
        regroup,
        preconfigured,
        users,
    })
}

pub(super) fn area(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    let area = match (params.emergency_alert_area_ind, params.group_geo_area_ind) {
        (Some(true), _) => Area::EnteredAlertArea,
        (Some(false), _) => Area::LeftAlertArea,
        (None, Some(true)) => Area::EnteredGroupArea,
        (None, _) => Area::LeftGroupArea,
    };
    let group = params.associated_group_id.clone().or(it.group());
    Ok(AreaNotice { area, group })
}

pub(super) fn migration(it: &mut Reading<'_>) -> Result<Procedure> {
    let profile = it.params.selected_user_profile_index.as_ref();
    Ok(Migration {
        user: it.request_uri("7A.6.1")?,
        partner_id: needed(&it.params.partner_mcptt_id, "7A.6.1", "partner-mcptt-id")?,
        profile: profile.map(|profile| profile.index),
        is_permitted: it.params.migration_auth_result,
    })
}

pub(super) fn multicast(it: &mut Reading<'_>) -> Result<Procedure> {
    use AnyDocument::{MbmsUsage, MbsUsage};
    use terms::Multicast::{
        Announcement, DeAnnouncement, Joining, KeyDownload, Listening, Suspension,
    };
    let said = |usage: &AnyDocument| match usage {
        MbmsUsage(it) if !it.announcements.is_empty() => Some(Announcement),
        MbmsUsage(it) if it.default_musik.is_some() || it.explicit_musik.is_some() => {
            Some(KeyDownload)
        }
        MbmsUsage(it) if it.listening.is_some() => Some(Listening),
        MbmsUsage(it) if it.suspension.is_some() => Some(Suspension),
        MbsUsage(it) if !it.announcements.is_empty() => Some(Announcement),
        MbsUsage(it) if it.default_musik.is_some() || it.explicit_musik.is_some() => {
            Some(KeyDownload)
        }
        MbsUsage(it) if it.listening.is_some() => Some(Listening),
        MbsUsage(it) if it.de_announcement.is_some() => Some(DeAnnouncement),
        MbsUsage(it) if it.join_notification.is_some() => Some(Joining),
        _ => None,
    };
    let mut documents = it.body.flattened().filter_map(Part::document);
    let found = documents.find_map(|usage| Some((said(usage)?, usage.clone())));
    let (message, usage) = found.ok_or_else(|| broken("F.2", "no usage could be read"))?;
    let receiver = match message {
        Announcement | KeyDownload => Role::Client,
        _ => it.request_uri("14.2.3").map(|_| Role::Originating)?,
    };
    ensure! { it.role == receiver, "14.2.4", "it passes only between a client and its server" => with_status(403) }
    Ok(Multicast {
        message,
        usage,
        details: it.details(Priority::Normal),
    })
}
