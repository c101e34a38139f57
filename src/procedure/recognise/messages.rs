//! The readers of a MESSAGE.

use super::calls::check_info_is_not_cut;
use super::reading::{Reading, is_set};
use crate::error::Result;
use crate::model::location::LocationItem;
use crate::model::mcptt_info::ResponseType;
use crate::model::regroup::Action;
use crate::model::{AffiliationCommand, AnyDocument, LocationInfo, Regroup, Uri};
use crate::priority::Priority;
use crate::procedure::role::Role;
use crate::procedure::rule::{at_least_one, broken, needed};
use crate::procedure::terms::{Area, Commencement, Multicast, Procedure, Remote};

pub(super) fn is_grave(it: &Reading<'_>) -> bool {
    it.gravest > Priority::Normal
}

pub(super) fn is_alert(it: &Reading<'_>) -> bool {
    it.indicators.alert.is_some()
}

pub(super) fn alert(it: &mut Reading<'_>) -> Result<Procedure> {
    let params = it.params;
    if params
        .alert_ind
        .zip(params.adhoc_alert_ind)
        .is_some_and(|(plain, twin)| plain != twin)
    {
        it.refuse_unless_grave(broken(
            "F.1.3 item 9",
            "one MESSAGE both raises and cancels an alert",
        ))?;
    }
    let raised = is_set(it.indicators.alert);
    Ok(Procedure::Alert {
        raised,
        group: it.group()?,
        cancels_emergency: it.indicators.emergency == Some(false),
        originated_by: params.originated_by.clone(),
        organisation: params.mc_org.clone().filter(|_| !it.role.is_upstream()),
        details: it.details(if raised {
            Priority::EmergencyAlert
        } else {
            it.ranked()
        }),
    })
}

pub(super) fn starts_a_state(it: &Reading<'_>) -> bool {
    it.ranked() > Priority::Normal
}

pub(super) fn notice(it: &mut Reading<'_>) -> Result<Procedure> {
    if it.role.is_upstream() && it.indicators.emergency != Some(false) {
        it.remark(
            broken(
                "12.1.3.1",
                "a client's MESSAGE can only end a group's emergency",
            )
            .with_status(403),
        );
    }
    Ok(Procedure::EmergencyNotice {
        group: it.group()?,
        details: it.details(it.ranked()),
    })
}

pub(super) fn is_receipt(it: &Reading<'_>) -> bool {
    is_alert_receipt(it)
        || is_set(
            it.params
                .emergency_ind_rcvd
                .max(it.params.adhoc_emergency_ind_rcvd),
        )
}

fn is_alert_receipt(it: &Reading<'_>) -> bool {
    is_alert(it) && is_set(it.params.alert_ind_rcvd.max(it.params.adhoc_alert_ind_rcvd))
}

pub(super) fn receipt(it: &mut Reading<'_>) -> Result<Procedure> {
    let details = it.details(it.gravest);
    Ok(if is_alert_receipt(it) {
        Procedure::AlertReceipt {
            raised: is_set(it.indicators.alert),
            details,
        }
    } else {
        Procedure::EmergencyReceipt { details }
    })
}

/// A client lists the other user, and the controlling function makes that the request URI (11.1.5.4 step 8).
fn other_user(it: &Reading<'_>) -> Result<Uri> {
    if !it.role.is_upstream() {
        return it.request_uri("11.1.5.4 step 8");
    }
    match &it.listed()?[..] {
        [user] => Ok(user.clone()),
        _ => Err(broken(
            "11.1.5.4 step 3",
            "the list must name the one user that it is for",
        )),
    }
}

pub(super) fn remote_request(it: &mut Reading<'_>) -> Result<Procedure> {
    let mut request = Remote::read(it.params, it.group()?.as_ref())?;
    if let Remote::SelectGroup {
        needs_affiliation, ..
    } = &mut request
    {
        *needs_affiliation &= !it.role.is_upstream();
    }
    let resource_priority = it
        .params
        .ric_app_level_priority
        .as_deref()
        .map(str::parse)
        .transpose();
    Ok(Procedure::RemoteRequest {
        request,
        user: other_user(it)?,
        resource_priority: resource_priority
            .map_err(|error| it.remark(error))
            .ok()
            .flatten(),
        commencement: it
            .params
            .ric_commencement_mode
            .as_deref()
            .and_then(Commencement::of_remote_mode),
        details: it.details(Priority::Normal),
    })
}

pub(super) fn remote_response(it: &mut Reading<'_>) -> Result<Procedure> {
    use ResponseType::*;
    let params = it.params;
    let group = it.group()?;
    let response_type = match params.response_type.clone() {
        Some(known) if known.as_str() != "forwarding-private-call-response" => known,
        _ => ForwardPrivateCallResponse,
    };
    let (outcome, subject) = match response_type {
        GroupSelectionChangeResponse => (&params.selected_group_change_outcome, &group),
        RemotelyInitiatedGroupCallResponse => (&params.remotely_initiated_call_outcome, &group),
        RemotelyInitiatedPrivateCallResponse => (
            &params.remotely_initiated_call_outcome,
            &params.called_party_id,
        ),
        TransferPrivateCallResponse => (&params.transfer_call_outcome, &params.called_party_id),
        ForwardPrivateCallResponse => (&params.forwarding_call_outcome, &params.called_party_id),
        _ => (&None, &None),
    };
    Ok(Procedure::RemoteResponse {
        response_type,
        outcome: outcome.clone(),
        user: other_user(it)?,
        subject: subject.clone(),
        details: it.details(Priority::Normal),
    })
}

pub(super) fn binding(it: &mut Reading<'_>) -> Result<Procedure> {
    let rule = "9A.4.2.2.2 step 4";
    let binds = it
        .params
        .binding_ind
        .ok_or_else(|| broken(rule, "binding-ind is missing"))?;
    let alias = if binds {
        &it.params.binding_fa_uri
    } else {
        &it.params.unbinding_fa_uri
    };
    let alias = needed(alias.as_ref(), rule, "the alias")?;
    Ok(Procedure::AliasBinding {
        binds,
        alias,
        groups: at_least_one(it.listed()?, rule)?,
    })
}

pub(super) fn command(it: &mut Reading<'_>) -> Result<Procedure> {
    let command: &AffiliationCommand = it.document("9.2.1.4")?;
    let groups = |list: &Option<_>| {
        list.iter()
            .flat_map(|list: &crate::model::affiliation_command::Groups| list.groups.clone())
            .collect()
    };
    Ok(Procedure::AffiliationCommand {
        user: it.request_uri("9.2.1.4 step 2")?,
        affiliate: groups(&command.affiliate),
        de_affiliate: groups(&command.de_affiliate),
    })
}

pub(super) fn regroup(it: &mut Reading<'_>) -> Result<Procedure> {
    it.check_not_grave()?;
    let is_from_a_client = it.role == Role::Originating;
    if is_from_a_client {
        // A controlling function's own removal has none (16.2.3.3).
        check_info_is_not_cut(it.body)?;
    }
    let params = it.document::<Regroup>("16.2.1.1 step 7")?.params.as_ref();
    let params =
        params.ok_or_else(|| broken("16.2.1.1 step 7", "mcpttregroup-Params is missing"))?;
    let regroup = needed(
        Some(&params.regroup_uri),
        "16.2.1.1 step 7b",
        "mcptt-regroup-uri",
    )?;
    let preconfigured = || {
        needed(
            params.preconfigured_group.as_ref(),
            "16.2.1.1 step 7c",
            "preconfigured-group",
        )
    };
    let users = params
        .users_for_regroup
        .iter()
        .flat_map(|list| list.users.clone());
    let to_tell = users.clone().filter(|_| !it.role.is_upstream()).collect();
    Ok(
        match (
            &params.action,
            &params.groups_for_regroup,
            &params.users_for_regroup,
        ) {
            (Action::Remove, ..) => Procedure::RegroupRemoval {
                regroup,
                users: to_tell,
            },
            (Action::Create, Some(list), listed) if listed.is_none() || !it.role.is_upstream() => {
                let groups = at_least_one(&list.groups, "16.2.1.1 step 7d")?;
                Procedure::GroupRegroup {
                    regroup,
                    preconfigured: preconfigured()?,
                    groups,
                    users: to_tell,
                }
            }
            (Action::Create, None, listed) if listed.is_some() || it.role == Role::Client => {
                let users = if listed.is_some() {
                    at_least_one(users, "16.3.1.1 step 7d")?
                } else {
                    Vec::new()
                };
                Procedure::UserRegroup {
                    regroup,
                    preconfigured: preconfigured()?,
                    users,
                }
            }
            (Action::Create, ..) => {
                return Err(broken(
                    "16.2.1.1 and 16.3.1.1, step 7d",
                    "a regroup lists either groups or users",
                ));
            }
            _ => {
                return Err(broken(
                    "16.2.1.1 step 7a",
                    "regroup-action is neither create nor remove",
                ));
            }
        },
    )
}

pub(super) fn area(it: &mut Reading<'_>) -> Result<Procedure> {
    let area = match (
        it.params.emergency_alert_area_ind,
        is_set(it.params.group_geo_area_ind),
    ) {
        (Some(true), _) => Area::EnteredAlertArea,
        (Some(false), _) => Area::LeftAlertArea,
        (None, true) => Area::EnteredGroupArea,
        (None, false) => Area::LeftGroupArea,
    };
    Ok(Procedure::AreaNotice {
        area,
        group: it.params.associated_group_id.clone().or(it.group()?),
    })
}

pub(super) fn migration(it: &mut Reading<'_>) -> Result<Procedure> {
    Ok(Procedure::Migration {
        user: it.request_uri("7A.6.1")?,
        partner_id: needed(
            it.params.partner_mcptt_id.as_ref(),
            "7A.6.1",
            "partner-mcptt-id",
        )?,
        profile: it
            .params
            .selected_user_profile_index
            .as_ref()
            .map(|profile| profile.index),
        is_permitted: it.params.migration_auth_result,
    })
}

pub(super) fn multicast(it: &mut Reading<'_>) -> Result<Procedure> {
    use Multicast::*;
    let said = |usage: &AnyDocument| match usage {
        AnyDocument::MbmsUsage(usage) if usage.announcement.is_some() => Some(Announcement),
        AnyDocument::MbmsUsage(usage)
            if usage.default_musik.is_some() || usage.explicit_musik.is_some() =>
        {
            Some(KeyDownload)
        }
        AnyDocument::MbmsUsage(usage) if usage.listening.is_some() => Some(Listening),
        AnyDocument::MbmsUsage(usage) if usage.suspension.is_some() => Some(Suspension),
        AnyDocument::MbsUsage(usage) if usage.announcement.is_some() => Some(Announcement),
        AnyDocument::MbsUsage(usage)
            if usage.default_musik.is_some() || usage.explicit_musik.is_some() =>
        {
            Some(KeyDownload)
        }
        AnyDocument::MbsUsage(usage) if usage.listening.is_some() => Some(Listening),
        AnyDocument::MbsUsage(usage) if usage.de_announcement.is_some() => Some(DeAnnouncement),
        AnyDocument::MbsUsage(usage) if usage.join_notification.is_some() => Some(Joining),
        _ => None,
    };
    let found = it
        .body
        .flattened()
        .filter_map(|part| part.document())
        .find_map(|usage| Some((said(usage)?, usage.clone())));
    let (message, usage) = found.ok_or_else(|| {
        broken(
            "F.2",
            "the usage document says nothing, or could not be read",
        )
    })?;
    if it.role
        != if matches!(message, Announcement | KeyDownload) {
            Role::Client
        } else {
            Role::Originating
        }
    {
        return Err(broken(
            "14.2.4",
            "this passes only between a client and its own server",
        )
        .with_status(403));
    }
    if it.role == Role::Originating {
        it.request_uri("14.2.3")?;
    }
    Ok(Procedure::Multicast {
        message,
        usage,
        details: it.details(Priority::Normal),
    })
}

fn order(it: &Reading<'_>) -> Option<Procedure> {
    it.body
        .get::<LocationInfo>()?
        .items
        .iter()
        .find_map(|item| match item {
            LocationItem::Configuration(it) => {
                Some(Procedure::LocationConfiguration(Box::new(it.clone())))
            }
            LocationItem::Request(it) => Some(Procedure::LocationRequest(Box::new(it.clone()))),
            _ => None,
        })
}

pub(super) fn asks_for_location(it: &Reading<'_>) -> bool {
    order(it).is_some()
}

pub(super) fn location_order(it: &mut Reading<'_>) -> Result<Procedure> {
    order(it).map_or_else(|| it.other(), Ok)
}

/// With a group beside it, an indicator that is false ends that group's emergency.
pub(super) fn only_reports(it: &Reading<'_>) -> bool {
    let ends_a_state = !it.indicators.is_empty() && it.params.request_uri.is_some();
    !ends_a_state && it.body.get().and_then(LocationInfo::report).is_some()
}

pub(super) fn location_report(it: &mut Reading<'_>) -> Result<Procedure> {
    let report = it.details(Priority::Normal).location;
    report.map_or_else(
        || it.other(),
        |report| Ok(Procedure::LocationReport { report }),
    )
}
