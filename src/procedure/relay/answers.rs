//! What the receiver of a request says to its sender.

use crate::error::Result;
use crate::model::mcptt_info::FloorState;
use crate::model::{AmbientType, ResourceLists, SessionType, Uri};
use crate::procedure::fields::{MAY_RELEASE_AMBIENT_CALL, OF_AN_INFO, SILENCE, or_set};
use crate::procedure::incoming::Incoming;
use crate::procedure::outgoing::{Message, Request, Response, identified, recipient_list};
use crate::procedure::recognise::{Kind, params_of};
use crate::procedure::role::{Method, Role};
use crate::procedure::terms::{Indicators, Procedure};
use crate::sip::{Warning, bracketed};

impl Incoming {
    /// The 200. That to an INVITE still needs its SDP answer.
    ///
    /// It has warning 149 if less is granted than was asked for: send [`Self::verdict`] after the ACK.
    pub fn accept(&self) -> Response {
        self.answer(200, Message::default())
    }

    /// A 180 or a 183 to an INVITE.
    pub fn progress(&self, status: u16) -> Response {
        self.answer(status, Message::default())
    }

    /// The 403 to a user who may not start or end the emergency, imminent peril or alert. It says what stands
    /// (6.3.3.1.14, 10.1.1.4.7 step 7, 12.1.3).
    pub fn refuse_priority(&self) -> Response {
        let asked = self.asked();
        let mut stands = asked.zip(asked, |asked, _| asked.map(|asked| !asked));
        if asked.emergency == Some(true) {
            stands.alert = Some(false);
        }
        let refusal = self.answer(403, Message::default());
        refusal.changed(|params| stands.write_like(params_of(self.body()), params))
    }

    /// The 300 to a private call to an alias, with the user to call instead (11.1.1.4.2 step 8a).
    pub fn redirect(&self, user: impl Into<Uri>) -> Response {
        self.answer(300, Message::default())
            .changed(|params| params.request_uri = Some(user.into()))
    }

    /// The 403 by which a non-controlling function in trusted mode hands its members over (10.1.1.5.2.2 step 5).
    ///
    /// # Errors
    /// If the operating system gives no random numbers.
    pub fn hand_over(&self, members: impl IntoIterator<Item: Into<Uri>>) -> Result<Response> {
        // The group's own identity would be in clear there.
        let address = bracketed(self.party.service.as_ref().map_or("", Uri::as_str))?;
        let (list, url) = identified(recipient_list(ResourceLists::of(members)))?;
        let mut response = Response::warning(Warning::ISFOCUS_ALREADY_ASSIGNED, self.party.agent());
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
    pub fn confirm(&self, verdict: Indicators) -> Request {
        let mut message = Message::default();
        for value in self.request.headers.values("Resource-Priority") {
            crate::procedure::fields::add(
                &mut message.headers,
                "Resource-Priority",
                value.as_str(),
            );
        }
        let is_to_a_group = !matches!(self.request.kind, Kind::Private | Kind::FirstToAnswer);
        let verdict = if is_to_a_group {
            verdict
        } else {
            Indicators {
                alert: verdict.alert,
                ..Indicators::default()
            }
        };
        if !verdict.is_empty() {
            verdict.write(message.params());
        }
        self.party
            .request(Role::Terminating, Method::ReInvite, message)
    }

    /// From a controlling function, the MESSAGE that tells the sender of an alert or a cancellation that it has
    /// arrived, and what now stands (6.3.3.1.20, 12.1.3). `None` for any other request.
    pub fn receipt(&self) -> Option<Request> {
        let details = self
            .procedure()
            .details()
            .filter(|_| self.request.kind == Kind::Emergency)?;
        let mut message = Message::default();
        let params = message.params();
        params.request_uri.clone_from(&details.calling_user);
        params.client_id.clone_from(&details.client_id);
        self.granted().write_like(params_of(self.body()), params);
        params.alert_ind_rcvd = params.alert_ind.map(|_| true);
        params.adhoc_alert_ind_rcvd = params.adhoc_alert_ind.map(|_| true);
        params.emergency_ind_rcvd = params.emergency_ind.map(|_| true);
        params.adhoc_emergency_ind_rcvd = params.adhoc_emergency_ind.map(|_| true);
        Some(
            self.party
                .request(self.request.role, Method::Message, message),
        )
    }

    /// Adds what this function itself says in a response of this status.
    pub(in crate::procedure) fn answer(&self, status: u16, mut message: Message) -> Response {
        let request = &self.request;
        let is_success = status / 100 == 2;
        if is_success && request.is_referred {
            // 6.3.2.1.7 step 4
            message
                .headers
                .extend([("Refer-Sub", "false"), ("Supported", "norefersub")]);
        } else if request.method.is_invite() && (101..300).contains(&status) {
            self.party
                .add_session_fields(request.role, status, &request.headers, &mut message);
            self.add_call_items(status, &mut message);
        } else if let Some(seconds) = request
            .headers
            .seconds("Expires")
            .filter(|_| is_success && request.method != Method::Register)
        {
            or_set(&mut message.headers, "Expires", seconds);
        }
        self.party.assert_identity(&mut message);
        message.starting(status)
    }

    fn add_call_items(&self, status: u16, message: &mut Message) {
        let mut warn = |warning: Warning| {
            message
                .headers
                .push("Warning", warning.by(self.party.agent()))
        };
        let role = self.request.role;
        match (role, self.request.kind) {
            _ if status < 200 => {}
            (Role::Controlling, _) if self.verdict().is_some() => warn(Warning::INFO_PENDING),
            (Role::NonControllingUp, Kind::GroupCall) => warn(Warning::GROUP_REGROUPED), // 10.1.1.5.5
            _ => {}
        }
        match (role, self.procedure()) {
            // 6.3.2.2.5.2 step 1
            (
                Role::Terminating,
                Procedure::IncomingCall {
                    ambient: Some(AmbientType::RemoteInit),
                    ..
                },
            ) if status < 200 => {
                message.headers.set("Alert-Info", SILENCE);
            }
            _ if status < 200 => {}
            // 11.1.6.4.2
            (Role::Controlling, Procedure::AmbientListening { .. }) => message
                .headers
                .set("Feature-Caps", MAY_RELEASE_AMBIENT_CALL),
            // 17.4.2.2
            (Role::Controlling, Procedure::AdHocCall { .. }) => {
                message.params().calling_group_id = self.group().cloned();
                message
                    .params()
                    .preconfigured_group_id
                    .clone_from(&self.known.preconfigured_group);
            }
            // 6.3.4.2.2.2 step 8
            (Role::NonControllingDown, Procedure::IncomingCall { called, .. }) => {
                message.params().called_party_id.clone_from(called);
                message.params().floor_state = Some(FloorState::FloorIdle);
            }
            // F.1.3 item 5
            (
                Role::Client,
                Procedure::IncomingCall {
                    session_type: Some(SessionType::Private | SessionType::FirstToAnswer),
                    ..
                },
            ) => {
                message
                    .params()
                    .called_party_id
                    .clone_from(&self.party.user);
            }
            _ => {}
        }
    }
}
