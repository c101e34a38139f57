//! The conditions of the `CopyIf` rows, and the values of the `Set` rows.

use super::passage::{EACH_MEMBER, Passage, Value};
use crate::model::poc_settings::AnswerMode;
use crate::model::regroup::Users;
use crate::procedure::fields::FLOOR_PACKAGE;
use crate::procedure::outgoing::recipient_list;
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, entries, is_plain};
use crate::procedure::terms::Procedure::*;
use crate::procedure::terms::{Callee, Commencement, Indicators, Participants};
use crate::sip::WarningField;

/// 11.1.6.4.1 steps 6 and 7.
pub(super) const MAY_RELEASE: &str = "*;+g.3gpp.mcptt.ambient-listening-call-release";
const SILENCE: &str = "<file:///dev/null>";

definitions! { it: &Passage<'_> => bool;
    alias_is_active = it.params().functional_alias_uri.iter().any(|alias| is_active(it, alias));
    is_broadcast = matches!(it.procedure(), GroupCall { broadcast: true, .. } | AdHocCall { broadcast: true, .. });
    is_to_a_plain_group = matches!(it.procedure(), GroupCall { associated_group: None, .. });
    lists_participants = matches!(it.procedure(), AdHocCall { participants: Participants::Users(_), .. });
    /// An entry with headers could bring a request of its own past this server.
    lists_plain_uris = entries(it.body).all(|entry| is_plain(&entry.uri));
    is_ad_hoc_alert = it.params().adhoc_alert_ind.is_some() && it.procedure().priority() == Priority::of(it.body);
    raises_an_alert = it.incoming.changed().alert == Some(true);
    ends_an_alert = it.incoming.changed().alert == Some(false) && it.incoming.asked().emergency != Some(true);
    is_forwarded = it.procedure().details().is_some_and(|call| call.is_forwarded);
    is_transferred = it.procedure().details().is_some_and(|call| call.is_transferred);
    transfer_is_announced = it.procedure().details().is_some_and(|call| call.announces_transfer);
    is_local_ambient = it.params().ambient_listening_type == Some(AmbientType::LocalInit);
    is_listened_to = matches!(it.procedure(), IncomingCall { ambient: Some(AmbientType::RemoteInit), .. });
    is_called_alone = matches!(it.procedure(),
        IncomingCall { session_type: Some(SessionType::Private | SessionType::FirstToAnswer), .. });
    asks = matches!(it.procedure(), RemoteRequest { .. });
    answers = matches!(it.procedure(), RemoteResponse { .. });
    is_removal = matches!(it.procedure(), RegroupRemoval { .. });
    is_initial = it.method == Method::Invite;
    is_at_a_constituent = it.incoming.request.role == Role::NonControllingUp;
    is_from_a_server = it.role() != Role::Terminating;
    has_an_info = it.body.get::<McpttInfo>().is_some();
    is_a_success = it.status.is_some_and(|status| status / 100 == 2);
}

definitions! { it: &Passage<'_> => Option<Value>;
    caller = text(it.incoming.sender());
    caller_if_it_has_an_info = caller(it).filter(|_| has_an_info(it));
    target = text(it.incoming.target().or(it.body.get::<Presence>().and_then(|presence| presence.entity.as_ref())));
    member = text(it.route.to.as_ref().filter(|to| it.status.is_none() || *to != EACH_MEMBER));
    group = text(it.incoming.group());
    preconfigured_group = text(it.known().preconfigured_group.as_ref());
    constituent = text(it.params().associated_group_id.as_ref());
    own_group = it.params().calling_group_id.as_ref().and(text(it.incoming.target()));
    required_members = flag(it.known().has_required_members);
    asked = indicators(it.incoming.asked());
    granted = indicators(it.incoming.told(it.method));
    organisation = text(it.known().organisation.as_ref())
        .filter(|_| raises_an_alert(it) || it.incoming.request.kind == Kind::Emergency);
    senders_location = reports(it).or(fallback(it).filter(|_| raises_an_alert(it)));
    fallback = it.known().location.clone().map(|report| Value::Part(LocationInfo::from(report).into()));
    alerts_location = reports(it).filter(|_| raises_an_alert(it));
    /// Not that of an alert which has been denied.
    ad_hoc_location = reports(it).filter(|_| raises_an_alert(it) || it.incoming.asked().alert != Some(true));
    /// A private call may have named its user only as the request URI.
    callee = it.procedure().callee()?.only().ok().map(|user| Value::Part(list_of(it, user)));
    permitted_users = Some(Value::Part(recipient_list(permitted_entries(it).cloned().collect())));
    called_alias = text(match it.procedure().callee() {
        Some(Callee::Alias(alias)) => Some(alias),
        _ => it.params().called_functional_alias_uri.as_ref().filter(|_| it.kind == Kind::Private),
    });
    affiliation_required = flag(asks(it) && it.known().needs_affiliation);
    forwarder = caller(it).filter(|_| asks(it));
    forwarding_alias =
        text(it.params().forwarded_by_functional_alias.as_ref().filter(|alias| asks(it) && is_active(it, alias)));
    onward = text(it.procedure().callee()?.only().ok());
    onward_user = if it.procedure().is_to_an_alias() { text(it.known().alias_holder.as_ref()) } else { onward(it) };
    transfer_target = if asks(it) { onward_user(it) } else { text(it.params().called_party_id.as_ref()) };
    onward_was_an_alias = text(asks(it).then(|| it.procedure().is_to_an_alias()));
    no_longer_an_alias = text(asks(it).then_some(false));
    privileged_mode = answer_mode(it, "Priv-Answer-Mode");
    plain_mode = answer_mode(it, "Answer-Mode");
    silence = text((!is_local_ambient(it)).then_some(SILENCE));
    may_release = text(is_local_ambient(it).then_some(MAY_RELEASE));
    floor_package = text(it.route.is_to_a_constituent.then_some(FLOOR_PACKAGE));

    /// A client answers only in its own name.
    answerer = member(it).filter(|_| has_an_info(it));
    first_to_answer = member(it).filter(|_| is_a_success(it));
    own_user = text(it.incoming.party.user.as_ref()).filter(|_| is_a_success(it) && is_called_alone(it));
    accepted_group = group(it).filter(|_| is_a_success(it));
    accepted_keys = preconfigured_group(it).filter(|_| is_a_success(it));
    accepted_release = text(is_a_success(it).then_some(MAY_RELEASE));
    accepting_group = text(it.incoming.target()).filter(|_| is_a_success(it));
    idle_floor = text(is_a_success(it).then_some("floor-idle"));
    silent_progress = text((it.status < Some(200) && is_listened_to(it)).then_some(SILENCE));
}

fn text(value: Option<impl ToString>) -> Option<Value> {
    value.map(|value| Value::Text(value.to_string()))
}

fn flag(is_set: bool) -> Option<Value> {
    text(is_set.then_some(true))
}

fn indicators(said: Indicators) -> Option<Value> {
    (!said.is_empty()).then_some(Value::Indicators(said))
}

fn is_active(it: &Passage<'_>, alias: &Uri) -> bool {
    let mut active = it.known().active_aliases.iter();
    active.any(|active| sip::is_same_uri(alias.as_str(), active.as_str()))
}

pub(super) fn permitted_entries<'a>(it: &Passage<'a>) -> impl Iterator<Item = &'a Entry> {
    let permitted = it.route.permitted.as_ref();
    entries(it.body).filter(move |entry| permitted.is_none_or(|users| users.contains(&entry.uri)))
}

fn list_of(it: &Passage<'_>, user: &Uri) -> Part {
    let names_one = |list: &ResourceLists| list.entries().next().is_some();
    let mut parts = it.body.flattened();
    let received = parts.find(|part| part.get().is_some_and(names_one));
    received.map_or_else(|| recipient_list(ResourceLists::of([user])), Part::clone)
}

/// Only reports go on. A client's are about its own user, under the aliases that are active.
pub(super) fn reports(it: &Passage<'_>) -> Option<Value> {
    let mut documents = it.body.flattened().filter_map(Part::get::<LocationInfo>);
    let mut location = documents.find(|found| found.report().is_some())?.clone();
    location.items.retain_mut(|item| match item {
        LocationItem::Report(report) if it.role() == Role::Originating => {
            let user = &mut report.reporting_uri;
            user.take_if(|user| Some(&*user) != it.incoming.sender());
            let aliases = &mut report.current_location.functional_aliases;
            aliases.retain(|alias| is_active(it, alias));
            true
        }
        other => matches!(other, LocationItem::Report(_)),
    });
    Some(Value::Part(location.into()))
}

pub(super) fn callers_location(it: &Passage<'_>) -> Option<Value> {
    let is_allowed = it.known().allows_location;
    // 10.1.1.3.1.1 step 7 and 10.1.2.3.1.1 step 6 ask nobody.
    let is_due = is_to_a_plain_group(it) && !it.incoming.request.is_referred;
    let own = senders_location(it).filter(|_| is_allowed || is_due || raises_an_alert(it));
    let has_fallback = is_allowed && it.body.sdp().is_none_or(may_ask_for_the_floor);
    own.or(fallback(it).filter(|_| has_fallback))
}

/// Whether an offer has an implicit floor request (6.4), or describes no media to tell by.
fn may_ask_for_the_floor(sdp: &[u8]) -> bool {
    let sdp = String::from_utf8_lossy(sdp);
    let formats = sdp.lines().filter_map(|line| line.strip_prefix("a=fmtp:"));
    let mut parameters = formats.flat_map(|line| line.split([' ', ';']));
    parameters.any(|parameter| parameter.trim() == "mc_implicit_request")
        || !sdp.lines().any(|line| line.starts_with("m="))
}

/// A server is told of the users that it serves (16.2.4.1 step 7f). A client is told of a new regroup's groups or of
/// its users (16.2.2.4, 16.3.2.4), and a removal lists nobody else (16.2.2.5).
pub(super) fn regroup(it: &Passage<'_>) -> Option<Value> {
    let mut document = it.body.get::<model::Regroup>()?.clone();
    let params = document.params.as_mut()?;
    params.groups_for_regroup.take_if(|_| is_removal(it));
    if !it.route.users.is_empty() {
        params.users_for_regroup = Some(Users::new(&it.route.users));
    } else if !matches!(it.procedure(), UserRegroup { .. }) {
        params.users_for_regroup = None;
    }
    Some(Value::Part(document.into()))
}

/// The configured value of the priority that the call now has. Without a configuration, the request's own stands for
/// the priority that it has asked for.
pub(super) fn resource_priority(it: &Passage<'_>) -> Option<Value> {
    let told = it.incoming.told(it.method);
    let priority = told.priority_after(it.known().state);
    let party = &it.incoming.party;
    let asked = party.resource_priority(it.procedure().priority());
    let due = party.resource_priority(priority);
    let received = it.headers.resource_priorities().unwrap_or_default();
    let received = Vec::from_iter(received.iter().map(ToString::to_string));
    let stands = party.priorities.is_none() && due == asked && !received.is_empty();
    let value = if stands { received.join(", ") } else { due };
    text((!told.is_empty() || priority > Priority::Normal).then_some(value))
}

/// What was recognised, if `name` is the one field that says it. It goes on as it came, if it did.
fn answer_mode(it: &Passage<'_>, name: &str) -> Option<Value> {
    let asked = it.incoming.commencement();
    let by_setting = it.known().answer_mode.as_ref().map(|mode| match mode {
        AnswerMode::Automatic => Commencement::Automatic,
        _ => Commencement::Manual,
    });
    let (usual, word) = asked.or(by_setting)?.header();
    let is_forced = usual == "Priv-Answer-Mode";
    let is_checked = it.role() == Role::Originating && it.kind == Kind::Private;
    let came_privileged = asked.is_some() && it.headers.get("Priv-Answer-Mode").is_some();
    let is_privileged = is_forced || came_privileged || it.kind == Kind::FirstToAnswer;
    if is_forced && is_checked && !it.known().allows_forced_answer {
        // 11.1.1.3.1.1 step 18d, but for an `Auto` that nobody has checked.
        let is_manual = it.headers.token("Answer-Mode", &[("Manual", ())]) == Ok(Some(()));
        return text((is_manual && name == "Answer-Mode").then_some("Manual"));
    }
    if is_privileged != (name == "Priv-Answer-Mode") {
        return None;
    }
    let mut values = it.headers.values(name);
    let received = values.find(|value| value.head() == word && value.is_well_formed());
    text(Some(received.map_or(word, |value| value.as_str())))
}

/// A client's warning can only explain its refusal. Only the controlling function promises an INFO, and only a
/// non-controlling one hands its members over.
pub(super) fn refusals(it: &Passage<'_>) -> Option<Value> {
    let readable = it.headers.all("Warning").flat_map(WarningField::parse_list);
    let mut warnings = Vec::from_iter(readable.flatten());
    warnings
        .retain(|one| !one.is(Warning::INFO_PENDING) && !one.is(Warning::WITHOUT_REQUIRED_MEMBERS));
    warnings.retain(|one| is_from_a_server(it) || !one.is(Warning::ISFOCUS_ALREADY_ASSIGNED));
    let may_warn = is_from_a_server(it) || it.status >= Some(300);
    let warnings = Vec::from_iter(warnings.iter().map(ToString::to_string));
    text((may_warn && !warnings.is_empty()).then(|| warnings.join(", ")))
}
