//! From a request to its procedure, with the checks that all procedures share.

use std::borrow::Cow;

use super::reading::{Findings, Reading, check_not_grave, params_of};
use super::refer;
use super::table::{self, Kind};
use crate::api::priority_if_any;
use crate::procedure::prelude::*;
use crate::procedure::terms::{Commencement, Indicators, Procedure};

/// A request, and all that has been made of it. A REFER has become the INVITE or the BYE that it asks for.
#[derive(Clone, Debug)]
pub(crate) struct Recognised<'a> {
    pub(crate) role: Role,
    pub(crate) method: Method,
    pub(crate) is_referred: bool,
    pub(crate) headers: Fields,
    pub(crate) body: Cow<'a, Body>,
    /// The gravest indicator in any part; `None` if there is no mcptt-info, nor a twin of it.
    pub(crate) gravest: Option<Priority>,
    pub(crate) kind: Kind,
    pub(crate) procedure: Procedure,
    pub(crate) group: Option<Uri>,
    pub(crate) commencement: Option<Commencement>,
    pub(crate) findings: Findings,
}

impl<'a> Recognised<'a> {
    /// One that has not been looked at.
    pub(crate) fn unread(
        role: Role,
        method: Method,
        headers: &Fields,
        body: Cow<'a, Body>,
    ) -> Self {
        let gravest = priority_if_any(&body);
        let priority = gravest.unwrap_or_default();
        Self {
            role,
            method,
            is_referred: false,
            headers: headers.clone(),
            body,
            gravest,
            kind: Kind::Other,
            procedure: Procedure::Other { priority },
            group: None,
            commencement: None,
            findings: Findings::default(),
        }
    }

    /// An error says how grave the request was.
    pub(crate) fn read(self) -> Result<Self> {
        let gravest = self.gravest;
        let recognised = check_parts(&self.body).and_then(|()| match (self.role, self.method) {
            (Role::Originating, Method::Refer) => self.read_refer(),
            _ => self.look_up(),
        });
        recognised.map_err(|error| error.with_priority(gravest))
    }

    /// The same, with no rule waived for a grave request.
    pub(crate) fn strictly(
        role: Role,
        method: Method,
        headers: &Fields,
        body: &'a Body,
    ) -> Result<Self> {
        let mut request = Self::unread(role, method, headers, Cow::Borrowed(body)).read()?;
        let waived = request.findings.waived.drain(..).next();
        waived.map_or(Ok(request), Err)
    }

    fn read_refer(self) -> Result<Self> {
        let Some(referred) = refer::unwrap(&self.headers, &self.body)? else {
            return Ok(self);
        };
        let fields = refer::invite_fields(&self.headers, &referred.headers);
        let invite = Cow::Owned(referred.invite.clone());
        let mut call = Self::unread(self.role, referred.method, &fields, invite);
        call.is_referred = true;
        call = call.read()?;
        call.procedure = match (call.kind, call.procedure) {
            (Kind::Other, _) => return Ok(self),
            (Kind::Release, release) => release,
            (_, call) => Procedure::Referred {
                call: Box::new(call),
                invite: referred.invite,
                headers: referred.headers,
                entries: referred.entries,
                left_over: referred.left_over,
            },
        };
        Ok(call)
    }

    fn look_up(mut self) -> Result<Self> {
        let is_first = self.role == Role::Originating;
        let privileged = self.headers.token("Priv-Answer-Mode", &[("Manual", ())]);
        if is_first && !self.is_referred && privileged == Ok(Some(())) {
            // 11.1.1.3.1.1 step 18a. It must not hide the `Answer-Mode` that goes on in its place.
            self.headers.remove("Priv-Answer-Mode");
        }
        if let Method::Register | Method::Publish | Method::Subscribe | Method::Bye = self.method {
            check_not_grave(&self.body)?;
        }
        let params = params_of(&self.body);
        let mut it = Reading {
            role: self.role,
            method: self.method,
            is_referred: self.is_referred,
            headers: &self.headers,
            body: &self.body,
            params,
            indicators: Indicators::read(params),
            gravest: self.gravest.unwrap_or_default(),
            findings: Findings::default(),
        };
        self.group = it.group();
        ensure! { !is_first || params.calling_group_id.is_none() || params.calling_group_id == self.group,
        "F.1.3 items 3 and 6", "a client's request has two targets, one in mcptt-calling-group-id" }
        (self.kind, self.procedure) = table::look_up(&mut it)?;
        self.commencement = commencement(&mut it, self.kind);
        check_fields(&mut it, self.kind);
        if it.gravest > self.procedure.priority() {
            let cause = "a priority is indicated that does not count";
            it.remark(broken("F.1.3", cause));
        }
        self.findings = it.findings;
        Ok(self)
    }
}

/// A request must not pass for another because a part that says what it is could not be read.
fn check_parts(body: &Body) -> Result<()> {
    body.check_one_info()?;
    let invalid = |cause| Error::new(ErrorKind::InvalidValue, cause);
    if body.part(McpttInfo::MEDIA_TYPE).is_some() && body.get::<McpttInfo>().is_none() {
        return Err(invalid("the mcptt-info part is octets, not a model"));
    }
    let naming = [
        ResourceLists::MEDIA_TYPE,
        Presence::MEDIA_TYPE,
        model::Regroup::MEDIA_TYPE,
        model::FilterSet::MEDIA_TYPE,
    ];
    for part in body.flattened().filter(|part| part.is_unreadable()) {
        if let Some(media_type) = naming.iter().find(|name| part.is(name)) {
            let cause = "the part that says whom the request is for could not be read";
            return Err(invalid(cause).in_part(None, media_type));
        }
    }
    Ok(())
}

/// How the called client will be asked to answer.
fn commencement(it: &mut Reading<'_>, kind: Kind) -> Option<Commencement> {
    match kind {
        Kind::FirstToAnswer => Some(Commencement::Manual), // 11.1.1.4.1 step 3
        Kind::Ambient => Some(Commencement::ForcedAutomatic), // 6.3.3.1.2 step 8
        Kind::GroupCall | Kind::AdHoc if it.role == Role::Originating => None, // 17.3.2.1.1 step 12
        Kind::GroupCall | Kind::AdHoc | Kind::Private | Kind::IncomingCall => {
            let asked = Commencement::of(it.headers);
            asked.map_err(|error| it.remark(error)).ok()?
        }
        _ => None,
    }
}

/// What a server would refuse a request for, though it can tell what the request is.
fn check_fields(it: &mut Reading<'_>, kind: Kind) {
    let headers = it.headers;
    let asks_for = |tag| headers.has_parameter("Accept-Contact", tag);
    let has_tags = match it.method {
        Method::Invite => asks_for("+g.3gpp.icsi-ref") && asks_for(sip::FEATURE_TAG),
        Method::Message => asks_for("+g.3gpp.icsi-ref") || kind == Kind::Regroup,
        _ => true,
    };
    if !has_tags && (it.role.has_members() || it.role == Role::NonControllingUp) {
        it.remark(broken("10.1.1.4.2 step 3", "Accept-Contact lacks a tag").with_status(403));
    }
    let is_of_a_focus = headers.has_parameter("Contact", "isfocus");
    if it.role == Role::Terminating && it.method == Method::Invite && !is_of_a_focus {
        let error = broken("10.1.1.3.2 step 2", "Contact lacks isfocus");
        it.remark(error.answered_with(Warning::ISFOCUS_NOT_ASSIGNED));
    }
    let is_presence =
        matches!(kind, Kind::Publication | Kind::Subscription) && it.is_for("presence");
    if is_presence && !matches!(headers.seconds("Expires"), Some(0 | u32::MAX)) {
        it.remark(broken("9.2.2.3.3 step 3", "Expires is too small").with_status(423));
    }
}
