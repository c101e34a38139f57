//! What the receiver of a request says to its sender.

use super::values::MAY_RELEASE;
use crate::procedure::fields::{OF_AN_INFO, add_session_fields};
use crate::procedure::incoming::Incoming;
use crate::procedure::outgoing::{Message, Request, Response, identified, recipient_list};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, params_of};
use crate::procedure::terms::Indicators;

impl Incoming {
    /// The 200. That to an INVITE still needs its SDP answer.
    ///
    /// It has warning 149 if less is granted than was asked for: send [`Self::verdict`] after the ACK.
    pub fn accept(&self) -> Response {
        self.progress(200)
    }

    /// A 180 or a 183 to an INVITE.
    pub fn progress(&self, status: u16) -> Response {
        self.relay().response(status, &Fields::new(), &Body::new())
    }

    /// The response that a warning comes in, from the one who has received the request.
    pub fn warn(&self, warning: Warning) -> Response {
        Response::warning(warning, self.party.agent())
    }

    /// The 403 to a user who may not start or end the emergency, imminent peril or alert. It says what stands
    /// (6.3.3.1.14, 10.1.1.4.7 step 7, 12.1.3).
    pub fn refuse_priority(&self) -> Response {
        let asked = self.asked();
        let mut stands = asked.zip(asked, |asked, _| asked.map(|asked| !asked));
        if asked.emergency == Some(true) {
            stands.alert = Some(false);
        } else if self.request.kind == Kind::Update
            && self.group().is_none()
            && !self.known.denies_alert
        {
            stands.alert = None; // 11.1.1.4.4 step 3c
        }
        let refusal = self.progress(403);
        refusal.changed(|params| stands.write_like(params_of(self.body()), params))
    }

    /// The 300 to a private call to an alias, with the user to call instead (11.1.1.4.2 step 8a).
    pub fn redirect(&self, user: impl Into<Uri>) -> Response {
        let redirection = self.progress(300);
        redirection.changed(|params| params.request_uri = Some(user.into()))
    }

    /// The 403 by which a non-controlling function in trusted mode hands its members over (10.1.1.5.2.2 step 5).
    ///
    /// # Errors
    /// If the operating system gives no random numbers.
    pub fn hand_over(&self, members: impl IntoIterator<Item: Into<Uri>>) -> Result<Response> {
        // The group's own identity would be in clear there.
        let address = sip::bracketed(self.party.service.as_ref().map_or("", Uri::as_str))?;
        let (list, url) = identified(recipient_list(ResourceLists::of(members)))?;
        let mut response = self.warn(Warning::ISFOCUS_ALREADY_ASSIGNED);
        response.body.push(list);
        Ok(response.with_header("P-Refused-URI-List", format!("{address};members=<{url}>")))
    }

    /// From a controlling function, the INFO that follows warning 149 (6.3.3.1.18). `None` if all was granted.
    pub fn verdict(&self) -> Option<Request> {
        let granted = self.granted();
        let mut verdict = granted.zip(self.asked(), |granted, asked| {
            granted.filter(|_| granted != asked)
        });
        if verdict.is_empty() || !self.request.method.is_invite() {
            return None;
        }
        verdict.emergency = granted.emergency.filter(|&holds| holds);
        let mut info = Message::default();
        info.headers.extend(OF_AN_INFO);
        verdict.write_like(params_of(self.body()), info.params());
        Some(self.party.request(self.request.role, Method::Info, info))
    }

    /// From an originating function, the re-INVITE that tells a client how its call by REFER has fared (6.3.2.1.8.5
    /// to 6.3.2.1.8.7). `verdict` is that of the controlling function's INFO, or empty if none was promised.
    /// It still needs its SDP offer.
    pub fn confirm(&self, mut verdict: Indicators) -> Request {
        let mut out = Message::default();
        out.headers
            .copy_from(&self.request.headers, "Resource-Priority");
        if matches!(self.request.kind, Kind::Private | Kind::FirstToAnswer) {
            verdict.emergency = None;
        }
        if !verdict.is_empty() {
            verdict.write(out.params());
        }
        self.party.request(Role::Terminating, Method::ReInvite, out)
    }

    /// From a controlling function, the MESSAGE that tells the sender of an alert or a cancellation that it has
    /// arrived, and what now stands (6.3.3.1.20, 12.1.3). `None` for any other request.
    pub fn receipt(&self) -> Option<Request> {
        if self.request.kind != Kind::Emergency {
            return None;
        }
        let received = params_of(self.body());
        let mut out = Message::default();
        let params = out.params();
        params.request_uri = self.sender().cloned();
        params.client_id = received.client_id.clone();
        self.granted().write_like(received, params);
        params.alert_ind_rcvd = params.alert_ind.map(|_| true);
        params.adhoc_alert_ind_rcvd = params.adhoc_alert_ind.map(|_| true);
        params.emergency_ind_rcvd = params.emergency_ind.map(|_| true);
        params.adhoc_emergency_ind_rcvd = params.adhoc_emergency_ind.map(|_| true);
        Some(self.party.request(self.request.role, Method::Message, out))
    }

    /// Adds the fields that this function has in a response of this status.
    pub(super) fn add_own_fields(&self, status: u16, out: &mut Message) {
        let request = &self.request;
        let is_success = status / 100 == 2;
        if request.method.is_invite() && !request.is_referred && (101..300).contains(&status) {
            add_session_fields(request.role, status, &request.headers, out);
        }
        let headers = &mut out.headers;
        self.party.assert_identity(headers);
        let warning = match (request.role, request.kind) {
            _ if !is_success => return,
            (Role::Controlling, _) => self.verdict().map(|_| Warning::INFO_PENDING),
            (Role::NonControllingUp, Kind::GroupCall) => Some(Warning::GROUP_REGROUPED), // 10.1.1.5.5
            _ => None,
        };
        headers.extend(warning.map(|it| ("Warning", it.by(self.party.agent()).to_string())));
        if request.is_referred {
            // 6.3.2.1.7 step 4
            headers.extend([("Refer-Sub", "false"), ("Supported", "norefersub")]);
        }
        if request.is_referred && request.kind == Kind::Ambient {
            headers.or_set("Feature-Caps", MAY_RELEASE); // 11.1.6.3.1.4 step 14
        }
        if let Method::Publish | Method::Subscribe = request.method
            && let Some(seconds) = request.headers.seconds("Expires")
        {
            headers.or_set("Expires", seconds);
        }
    }
}
