//! Tells which procedure a received request belongs to.

mod calls;
mod changes;
mod events;
mod messages;
mod reading;
mod refer;
mod table;

pub(super) use events::{FILTER_OF_ALIASES, FILTER_OF_GROUPS, TUPLE_SELECTOR};
pub(super) use reading::{Findings, params_of};
pub(super) use refer::{OF_AN_ENTRY, invite_fields};
pub(super) use table::Kind;

use super::role::{Method, Role};
use super::rule::broken;
use super::terms::{Commencement, Procedure};
use crate::Body;
use crate::api::priority_if_any;
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Document, FilterSet, McpttInfo, Presence, Regroup, ResourceLists};
use crate::priority::Priority;
use crate::sip::{FEATURE_TAG, Fields, Warning};
use reading::Reading;

/// A request, and all that has been made of it. A REFER has become the INVITE or the BYE that it asks for.
#[derive(Clone, Debug)]
pub(super) struct Recognised {
    pub(super) role: Role,
    pub(super) method: Method,
    pub(super) is_referred: bool,
    pub(super) headers: Fields,
    pub(super) body: Body,
    pub(super) kind: Kind,
    pub(super) procedure: Procedure,
    pub(super) commencement: Option<Commencement>,
    pub(super) findings: Findings,
}

impl Recognised {
    /// An error says how grave the request was.
    pub(super) fn of(role: Role, method: Method, headers: &Fields, body: Body) -> Result<Self> {
        let priority = priority_if_any(&body);
        let recognised = if method == Method::Refer && role == Role::Originating {
            Self::of_refer(headers, body)
        } else {
            Self::read(role, method, false, headers.clone(), body)
        };
        recognised.map_err(|error| error.with_priority(priority))
    }

    fn of_refer(headers: &Fields, body: Body) -> Result<Self> {
        check_parts(&body)?;
        let Some(referred) = refer::unwrap(headers, &body)? else {
            return Self::read(
                Role::Originating,
                Method::Refer,
                false,
                headers.clone(),
                body,
            );
        };
        let fields = invite_fields(headers, &referred.headers);
        let mut recognised = Self::read(
            Role::Originating,
            referred.method,
            true,
            fields,
            referred.invite.clone(),
        )?;
        if recognised.kind == Kind::Other {
            recognised.procedure = Procedure::Other {
                priority: Priority::of(&body),
            };
        } else if referred.method == Method::Invite {
            let refer::Referred {
                invite,
                headers,
                entries,
                left_over,
                ..
            } = referred;
            let call = Box::new(recognised.procedure);
            recognised.procedure = Procedure::Referred {
                call,
                invite,
                headers,
                entries,
                left_over,
            };
        }
        Ok(recognised)
    }

    pub(super) fn read(
        role: Role,
        method: Method,
        is_referred: bool,
        mut headers: Fields,
        body: Body,
    ) -> Result<Self> {
        check_parts(&body)?;
        let privileged = headers.token("Priv-Answer-Mode", &[("Manual", ())]);
        if role == Role::Originating && !is_referred && privileged == Ok(Some(())) {
            // 11.1.1.3.1.1 step 18a. It must not hide the `Answer-Mode` that goes on in its place.
            headers.remove("Priv-Answer-Mode");
        }
        let mut reading = Reading::new(role, method, is_referred, &headers, &body);
        let (kind, procedure) = table::look_up(&mut reading)?;
        let commencement = commencement(&mut reading, kind);
        check_fields(&mut reading, kind);
        if reading.gravest > procedure.priority() {
            reading.remark(broken(
                "F.1.3",
                "a priority is indicated where the procedure has no place for it",
            ));
        }
        let findings = reading.findings;
        Ok(Self {
            role,
            method,
            is_referred,
            headers,
            body,
            kind,
            procedure,
            commencement,
            findings,
        })
    }
}

/// A request must not pass for another because a part that says what it is could not be read.
fn check_parts(body: &Body) -> Result<()> {
    body.check_one_info()?;
    if body.part(McpttInfo::MEDIA_TYPE).is_some() && body.get::<McpttInfo>().is_none() {
        return Err(Error::new(
            ErrorKind::InvalidValue,
            "the mcptt-info part is octets, not a model",
        ));
    }
    for media_type in [
        ResourceLists::MEDIA_TYPE,
        Regroup::MEDIA_TYPE,
        Presence::MEDIA_TYPE,
        FilterSet::MEDIA_TYPE,
    ] {
        if body
            .flattened()
            .any(|part| part.is_unreadable() && part.is(media_type))
        {
            let cause = "the part that says whom the request is for could not be read";
            return Err(Error::new(ErrorKind::InvalidValue, cause).in_part(None, media_type));
        }
    }
    Ok(())
}

/// How the called client will be asked to answer.
fn commencement(reading: &mut Reading<'_>, kind: Kind) -> Option<Commencement> {
    match kind {
        Kind::FirstToAnswer => Some(Commencement::Manual), // 11.1.1.4.1 step 3
        Kind::Ambient => Some(Commencement::ForcedAutomatic), // 6.3.3.1.2 step 8
        Kind::GroupCall | Kind::AdHoc if reading.role == Role::Originating => None, // 10.1.1.3.1.1, 17.3.2.1.1
        Kind::GroupCall | Kind::AdHoc | Kind::Private | Kind::IncomingCall => {
            Commencement::of(reading.headers)
                .map_err(|error| reading.remark(error))
                .ok()
                .flatten()
        }
        _ => None,
    }
}

/// What a server would refuse a request for, though it can tell what the request is.
fn check_fields(reading: &mut Reading<'_>, kind: Kind) {
    let Reading {
        role,
        method,
        headers,
        ..
    } = *reading;
    let asks_for = |tag: &str| {
        headers
            .values("Accept-Contact")
            .any(|value| value.parameter(tag).is_some())
    };
    let has_tags =
        asks_for("+g.3gpp.icsi-ref") && (method == Method::Message || asks_for(FEATURE_TAG));
    let hosts_a_group = role.has_members() || role == Role::NonControllingUp;
    if hosts_a_group
        && matches!(method, Method::Invite | Method::Message)
        && kind != Kind::Regroup
        && !has_tags
    {
        reading.remark(
            broken("10.1.1.4.2 step 3", "Accept-Contact lacks a feature tag").with_status(403),
        );
    }
    if role == Role::Terminating
        && method == Method::Invite
        && !headers.has_parameter("Contact", "isfocus")
    {
        reading.remark(
            broken("10.1.1.3.2 step 2", "Contact lacks isfocus")
                .answered_with(Warning::ISFOCUS_NOT_ASSIGNED),
        );
    }
    let is_presence = matches!(kind, Kind::Publication | Kind::Subscription)
        && events::is_for(headers, "presence");
    if is_presence && !matches!(headers.seconds("Expires"), Some(0 | u32::MAX)) {
        reading.remark(
            broken("9.2.2.3.3 step 3", "Expires is neither 0 nor 4294967295").with_status(423),
        );
    }
}
