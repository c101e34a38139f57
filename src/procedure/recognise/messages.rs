//! The rules of what travels in a MESSAGE.

use super::calls::{alert, check_not_grave, details, listed, params, without_info};
use super::non_calls::regroup;
use super::procedure::{Area, Procedure};
use crate::Body;
use crate::error::Result;
use crate::model::mcptt_info::Params;
use crate::model::{LocationInfo, Regroup, Uri};
use crate::priority::Priority;
use crate::procedure::remote::Remote;
use crate::procedure::rule::{broken, needed};
use crate::procedure::target::group;

pub(super) fn message(body: &Body) -> Result<Procedure> {
    if let Some(document) = body.get::<Regroup>() {
        check_not_grave(body)?;
        let procedure = regroup(document)?;
        return if params(body).is_some() {
            Ok(procedure)
        } else {
            without_info(body)
        };
    }
    if let Some(params) = params(body)
        && let Some(raised) = params.alert_ind.or(params.adhoc_alert_ind)
    {
        if params
            .adhoc_alert_ind
            .is_some_and(|ad_hoc| ad_hoc != raised)
        {
            return Err(broken(
                "F.1.3 item 9",
                "one MESSAGE both raises and cancels an alert",
            ));
        }
        return alert_or_receipt(body, params);
    }
    // None of the rest has a place for an indicator.
    if Priority::of(body) > Priority::Normal {
        return Ok(Procedure::other(body));
    }
    if let Some(params) = params(body)
        && let Some(procedure) = between_users(body, params)?.or_else(|| area_notice(params))
    {
        return Ok(procedure);
    }
    Ok(match body.get().and_then(LocationInfo::report) {
        Some(report) => Procedure::LocationReport {
            report: Box::new(report.clone()),
        },
        None => Procedure::other(body),
    })
}

fn alert_or_receipt(body: &Body, params: &Params) -> Result<Procedure> {
    let is_receipt = params.alert_ind_rcvd.max(params.adhoc_alert_ind_rcvd) == Some(true);
    Ok(match alert(body, params)? {
        Procedure::Alert {
            raised, details, ..
        } if is_receipt => Procedure::AlertReceipt { raised, details },
        alert => alert,
    })
}

fn between_users(body: &Body, params: &Params) -> Result<Option<Procedure>> {
    if params.request_type.is_none() && params.response_type.is_none() {
        return Ok(None);
    }
    // A client lists the user, and its request URI is a group. A server's request URI is the user.
    let (user, group): (Option<Uri>, _) = match &listed(body)[..] {
        [] => (params.request_uri.clone(), params.calling_group_id.clone()),
        [user] => (Some(user.clone()), group(params)?),
        _ => (None, None),
    };
    let user = || {
        needed(
            user.as_ref(),
            "F.1.3 items 19c and 19d",
            "the one user that it is for",
        )
    };
    let details = details(body, params, Priority::Normal);
    if let Some(request) = Remote::read(params, group.as_ref())? {
        return Ok(Some(Procedure::RemoteRequest {
            request,
            user: user()?,
            details,
        }));
    }
    let Some(response_type) = params.response_type.clone() else {
        return Ok(None);
    };
    let outcomes = [
        &params.selected_group_change_outcome,
        &params.remotely_initiated_call_outcome,
        &params.transfer_call_outcome,
        &params.forwarding_call_outcome,
    ];
    let outcome = outcomes.into_iter().flatten().next().cloned();
    Ok(Some(Procedure::RemoteResponse {
        response_type,
        outcome,
        user: user()?,
        details,
    }))
}

fn area_notice(params: &Params) -> Option<Procedure> {
    let area = match (params.emergency_alert_area_ind, params.group_geo_area_ind) {
        (Some(true), _) => Area::EnteredAlertArea,
        (Some(false), _) => Area::LeftAlertArea,
        (None, Some(true)) => Area::EnteredGroupArea,
        (None, Some(false)) => Area::LeftGroupArea,
        (None, None) => return None,
    };
    let group = params
        .associated_group_id
        .as_ref()
        .or(params.calling_group_id.as_ref());
    Some(Procedure::AreaNotice {
        area,
        group: group.cloned(),
    })
}
