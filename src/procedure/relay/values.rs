//! The conditions of the `CopyIf` rows, and the values of the `Set` rows.

use super::passage::Passage;
use crate::model::location::LocationItem;
use crate::model::poc_settings::AnswerMode;
use crate::model::regroup::Users;
use crate::model::{AmbientType, LocationInfo, McpttInfo, Regroup, ResourceLists, Uri};
use crate::priority::Priority;
use crate::procedure::fields::{MAY_RELEASE_AMBIENT_CALL, SILENCE, add};
use crate::procedure::outgoing::{Message, recipient_list};
use crate::procedure::recognise::Kind;
use crate::procedure::role::{Method, Role};
use crate::procedure::terms::{Callee, Commencement, Participants, Procedure, Remote};
use crate::sip::{Warning, is_same_uri};

macro_rules! conditions {
    ($it:ident: $($name:ident = $holds:expr;)*) => {
        $(pub(super) fn $name($it: &Passage<'_>) -> bool { $holds })*
    };
}

conditions! { it:
    alias_is_active = it.params().functional_alias_uri.as_ref().is_some_and(|alias| is_active(it, alias));
    is_broadcast = matches!(it.procedure(), Procedure::GroupCall { broadcast: true, .. } | Procedure::AdHocCall { broadcast: true, .. });
    lists_participants = matches!(it.procedure(), Procedure::AdHocCall { participants: Participants::Users(_), .. });
    is_ad_hoc_alert = it.params().adhoc_alert_ind.is_some() && it.incoming.procedure().priority() == Priority::of(it.body);
    ends_an_alert = it.incoming.granted().alert == Some(false) && it.incoming.asked().emergency != Some(true);
    is_forwarded = it.procedure().details().is_some_and(|details| details.is_forwarded);
    is_transferred = it.procedure().details().is_some_and(|details| details.is_transferred);
    transfer_is_announced = it.procedure().details().is_some_and(|details| details.announces_transfer);
    asks = matches!(it.procedure(), Procedure::RemoteRequest { .. });
    answers = matches!(it.procedure(), Procedure::RemoteResponse { .. });
    is_removal = matches!(it.procedure(), Procedure::RegroupRemoval { .. });
    is_initial = it.method == Method::Invite;
    is_from_a_server = it.role() != Role::Terminating;
}

fn is_active(it: &Passage<'_>, alias: &Uri) -> bool {
    it.known()
        .active_aliases
        .iter()
        .any(|active| is_same_uri(alias.as_str(), active.as_str()))
}

pub(super) fn caller(it: &Passage<'_>, out: &mut Message) {
    out.params().calling_user_id = it.incoming.sender().cloned();
}

pub(super) fn caller_if_it_has_an_info(it: &Passage<'_>, out: &mut Message) {
    if it.body.get::<McpttInfo>().is_some() {
        caller(it, out);
    }
}

pub(super) fn target(it: &Passage<'_>, out: &mut Message) {
    let target = match it.procedure() {
        Procedure::Affiliation { user, .. } | Procedure::AliasActivation { user, .. } => Some(user),
        _ => it.incoming.target(),
    };
    if let Some(target) = target {
        out.params().request_uri = Some(target.clone());
    }
}

/// A private call may have named its user only as the request URI.
pub(super) fn callee(it: &Passage<'_>, out: &mut Message) {
    let lists = it.body.flattened().filter(|part| {
        part.get::<ResourceLists>()
            .is_some_and(|list| list.entries().next().is_some())
    });
    let list = lists
        .cloned()
        .next()
        .unwrap_or_else(|| recipient_list(ResourceLists::of(it.incoming.target())));
    out.body.push(list);
}

pub(super) fn asked(it: &Passage<'_>, out: &mut Message) {
    if !it.incoming.asked().is_empty() {
        it.incoming.asked().write_like(it.params(), out.params());
    }
}

pub(super) fn granted(it: &Passage<'_>, out: &mut Message) {
    it.incoming
        .told(it.method)
        .write_like(it.params(), out.params());
}

/// Only reports go on. A client's are about its own user, under the aliases that are active.
pub(super) fn reports(it: &Passage<'_>, out: &mut Message) {
    let mut documents = it
        .body
        .flattened()
        .filter_map(|part| part.get::<LocationInfo>());
    let Some(mut location) = documents
        .find(|location| location.report().is_some())
        .cloned()
    else {
        return;
    };
    location.items.retain_mut(|item| {
        let LocationItem::Report(report) = item else {
            return false;
        };
        if it.role() == Role::Originating {
            let is_own = |user: &Uri| {
                it.incoming
                    .sender()
                    .is_some_and(|own| is_same_uri(own.as_str(), user.as_str()))
            };
            out.dropped.extend(
                report
                    .reporting_uri
                    .take_if(|user| !is_own(user))
                    .map(|_| "mcptt-reporting-uri".into()),
            );
            report
                .current_location
                .functional_aliases
                .retain(|alias| is_active(it, alias));
        }
        true
    });
    if out.body.get::<LocationInfo>().is_none() {
        out.body.push(location);
    }
}

pub(super) fn callers_location(it: &Passage<'_>, out: &mut Message) {
    let known = it.known();
    // 10.1.1.3.1.1 step 7 and 10.1.2.3.1.1 step 6 ask nobody.
    let is_to_a_plain_group = matches!(
        it.procedure(),
        Procedure::GroupCall {
            associated_group: None,
            ..
        }
    );
    let is_due = is_to_a_plain_group && !it.incoming.request.is_referred;
    if is_due || known.allows_location || it.procedure().priority() == Priority::EmergencyAlert {
        reports(it, out);
    }
    if known.allows_location
        && it.body.sdp().is_none_or(may_ask_for_the_floor)
        && out.body.get::<LocationInfo>().is_none()
    {
        out.body
            .extend(known.location.clone().map(LocationInfo::from));
    }
}

/// Whether an offer has an implicit floor request (6.4), or describes no media to tell by.
fn may_ask_for_the_floor(sdp: &[u8]) -> bool {
    let sdp = String::from_utf8_lossy(sdp);
    let mut parameters = sdp
        .lines()
        .filter_map(|line| line.strip_prefix("a=fmtp:"))
        .flat_map(|line| line.split([' ', ';']));
    parameters.any(|parameter| parameter.trim() == "mc_implicit_request")
        || !sdp.lines().any(|line| line.starts_with("m="))
}

pub(super) fn alert_details(it: &Passage<'_>, out: &mut Message) {
    let is_alert =
        it.incoming.asked().alert == Some(true) && it.incoming.granted().alert == Some(true);
    if is_alert || it.kind == Kind::AdHoc && it.procedure().priority() != Priority::EmergencyAlert {
        reports(it, out);
    }
    if is_alert || it.incoming.request.kind == Kind::Emergency {
        out.params().mc_org.clone_from(&it.known().organisation);
    }
}

pub(super) fn constituent(it: &Passage<'_>, out: &mut Message) {
    out.params()
        .calling_group_id
        .clone_from(&it.params().associated_group_id);
    out.params().required = it.known().has_required_members.then_some(true);
}

pub(super) fn own_group(it: &Passage<'_>, out: &mut Message) {
    out.params().associated_group_id = it
        .incoming
        .target()
        .cloned()
        .filter(|_| it.params().calling_group_id.is_some());
}

pub(super) fn member(it: &Passage<'_>, out: &mut Message) {
    out.params().request_uri.clone_from(&it.route.to);
}

pub(super) fn group(it: &Passage<'_>, out: &mut Message) {
    out.params().calling_group_id = it.incoming.group().cloned();
    out.params()
        .preconfigured_group_id
        .clone_from(&it.known().preconfigured_group);
}

pub(super) fn called_alias(it: &Passage<'_>, out: &mut Message) {
    out.params().called_functional_alias_uri = match it.procedure() {
        Procedure::PrivateCall {
            callee: Callee::Alias(alias),
            ..
        }
        | Procedure::FirstToAnswerCall {
            callee: Callee::Alias(alias),
            ..
        } => Some(alias.clone()),
        Procedure::PrivateCall { details, .. } => details.called_alias.clone(),
        _ => None,
    };
}

pub(super) fn affiliation_required(it: &Passage<'_>, out: &mut Message) {
    out.params().affiliation_required = (asks(it) && it.known().needs_affiliation).then_some(true);
}

/// Whom a transfer or a forwarding goes to.
pub(super) fn onward(procedure: &Procedure) -> Option<&Callee> {
    match procedure {
        Procedure::RemoteRequest {
            request: Remote::Transfer { to, .. } | Remote::Forward { to, .. },
            ..
        } => Some(to),
        _ => None,
    }
}

/// That user, with an alias resolved.
fn resolved(it: &Passage<'_>, out: &mut Message) -> Option<Uri> {
    out.params().call_to_functional_alias_ind = asks(it).then_some(false);
    match onward(it.procedure())? {
        Callee::User(user) => Some(user.clone()),
        _ => it.known().alias_holder.clone(),
    }
}

pub(super) fn transfer_target(it: &Passage<'_>, out: &mut Message) {
    out.params().called_party_id = resolved(it, out).or(it.params().called_party_id.clone());
}

pub(super) fn forwarder(it: &Passage<'_>, out: &mut Message) {
    let alias = it.params().forwarded_by_functional_alias.clone();
    out.params().forwarded_by_mcptt_id = it.incoming.sender().cloned().filter(|_| asks(it));
    out.params().forwarded_by_functional_alias =
        alias.filter(|alias| asks(it) && is_active(it, alias));
}

pub(super) fn forwarding_wish(it: &Passage<'_>, out: &mut Message) {
    out.params().forwarding_target_orig_id =
        onward(it.procedure()).and_then(|to| to.only().ok().cloned());
}

pub(super) fn forwarding_target(it: &Passage<'_>, out: &mut Message) {
    out.params().forwarding_target_id = resolved(it, out);
    out.params().forwarding_target_is_functional_alias =
        onward(it.procedure()).map(|to| matches!(to, Callee::Alias(_)));
}

/// A server is told of the users that it serves (16.2.4.1 step 7f). A client is told of a new regroup's groups or of
/// its users (16.2.2.4, 16.3.2.4), and a removal lists nobody else (16.2.2.5).
pub(super) fn regroup(it: &Passage<'_>, out: &mut Message) {
    let Some(mut document) = it.body.get::<Regroup>().cloned() else {
        return;
    };
    if let Some(params) = &mut document.params {
        params.groups_for_regroup.take_if(|_| is_removal(it));
        if !it.route.users.is_empty() {
            params.users_for_regroup = Some(Users::new(&it.route.users));
        } else if !matches!(it.procedure(), Procedure::UserRegroup { .. }) {
            params.users_for_regroup = None;
        }
    }
    out.body.push(document);
}

/// The configured value of the priority that the call now has. Without a configuration, the request's own stands for
/// the priority that it has asked for.
pub(super) fn resource_priority(it: &Passage<'_>, out: &mut Message) {
    let told = it.incoming.told(it.method);
    let priority = told.priority_after(it.known().state);
    if told.is_empty() && priority == Priority::Normal {
        return;
    }
    let is_as_asked =
        priority.min(Priority::Emergency) == it.procedure().priority().min(Priority::Emergency);
    let received = it
        .headers
        .resource_priorities()
        .ok()
        .filter(|values| is_as_asked && !values.is_empty());
    let values = match (&it.incoming.party.priorities, received) {
        (None, Some(received)) => received,
        (configured, _) => vec![configured.clone().unwrap_or_default().of(priority).clone()],
    };
    out.headers.remove("Resource-Priority");
    out.headers.extend(
        values
            .iter()
            .map(|value| ("Resource-Priority", value.to_string())),
    );
}

/// The one field that says what was recognised, as it came if it did.
pub(super) fn answer_mode(it: &Passage<'_>, out: &mut Message) {
    let by_setting = it.known().answer_mode.as_ref().map(|mode| match mode {
        AnswerMode::Automatic => Commencement::Automatic,
        _ => Commencement::Manual,
    });
    let Some(mode) = it.incoming.commencement().or(by_setting) else {
        return;
    };
    let may_force = it.role() != Role::Originating
        || it.kind == Kind::Ambient
        || it.known().allows_forced_answer;
    if mode == Commencement::ForcedAutomatic && !may_force {
        return;
    }
    let (name, word) = mode.header();
    let is_privileged = it.kind == Kind::FirstToAnswer
        || it.incoming.commencement().is_some() && it.headers.get("Priv-Answer-Mode").is_some();
    let name = if is_privileged {
        "Priv-Answer-Mode"
    } else {
        name
    };
    let received = it
        .headers
        .values(name)
        .find(|value| value.head() == word && value.is_well_formed());
    out.headers
        .set(name, received.map_or(word, |value| value.as_str()));
}

pub(super) fn ambient_fields(it: &Passage<'_>, out: &mut Message) {
    match it.params().ambient_listening_type {
        Some(AmbientType::LocalInit) => out.headers.set("Feature-Caps", MAY_RELEASE_AMBIENT_CALL),
        _ => out.headers.set("Alert-Info", SILENCE),
    }
}

pub(super) fn floor_package(it: &Passage<'_>, out: &mut Message) {
    if it.route.is_to_a_constituent {
        out.headers.set("Recv-Info", "g.3gpp.mcptt-floor-request");
    }
}

/// A client answers only in its own name. The caller of a first-to-answer call is always told who that is.
pub(super) fn answerer(it: &Passage<'_>, out: &mut Message) {
    let is_due =
        it.kind == Kind::FirstToAnswer && it.status.is_some_and(|status| status / 100 == 2);
    let is_to_a_user = it.role() == Role::Terminating
        || matches!(it.kind, Kind::Private | Kind::FirstToAnswer | Kind::Ambient);
    if is_due || is_to_a_user && it.body.get::<McpttInfo>().is_some() {
        out.params().called_party_id.clone_from(&it.route.to);
    }
}

/// A client's warning can only explain its refusal, and only the controlling function promises an INFO.
pub(super) fn refusals(it: &Passage<'_>, out: &mut Message) {
    let promises = [Warning::INFO_PENDING, Warning::WITHOUT_REQUIRED_MEMBERS];
    let may_warn = is_from_a_server(it) || it.status >= Some(300);
    for warning in it.headers.warnings().unwrap_or_default() {
        if may_warn && !promises.iter().any(|&promise| warning.is(promise)) {
            add(&mut out.headers, "Warning", &warning.to_string());
        }
    }
}
