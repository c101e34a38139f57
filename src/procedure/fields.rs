//! The header fields that a message has for its method and its sender's role, whatever it asks.

use super::outgoing::{Message, Request};
use super::prelude::*;

/// What RFC 4028 section 4 recommends, and the least that it allows.
const SESSION_SECONDS: u32 = 1800;
const FEWEST_SESSION_SECONDS: u32 = 90;

/// 6.3.4.1.3 step 1.
pub(super) const FLOOR_PACKAGE: &str = "g.3gpp.mcptt-floor-request";

/// 6.3.3.1.18 step 2, RFC 6086 section 4.3.1.
pub(super) const OF_AN_INFO: [(&str, &str); 2] = [
    ("Info-Package", "g.3gpp.mcptt-info"),
    ("Content-Disposition", "Info-Package"),
];

impl Party {
    /// The host that `Warning` names.
    pub(super) fn agent(&self) -> &str {
        let uri = self.service.as_ref().map_or("sip:mcptt", Uri::as_str);
        let address = uri.split([';', '?']).next().unwrap_or(uri);
        let host = address.split_once('@').or(address.split_once(':'));
        host.map_or(address, |(_, host)| host)
    }

    /// The value of `Resource-Priority` for a call of this priority.
    pub(super) fn resource_priority(&self, priority: Priority) -> String {
        let priorities = self.priorities.clone().unwrap_or_default();
        priorities.of(priority).to_string()
    }

    /// Completes a request that this party sends as `role`.
    pub(super) fn request(&self, role: Role, method: Method, mut message: Message) -> Request {
        use Method::*;
        let headers = &mut message.headers;
        if matches!(method, Invite | Message) {
            add_accept_contact(headers);
        }
        // RFC 6050
        match (method, role) {
            (ReInvite | Register | Notify | Info | Bye | Other, _) => {}
            (_, Role::Client) => headers.add("P-Preferred-Service", sip::ICSI),
            _ => headers.add("P-Asserted-Service", sip::ICSI),
        }
        if method.is_invite() {
            headers.add("Supported", "timer");
            headers.or_set("Session-Expires", SESSION_SECONDS);
        }
        if method.is_invite() && role == Role::Terminating {
            // 6.3.2.2.3 steps 5 and 6
            headers.extend([("Supported", "tdialog"), ("Supported", "norefersub")]);
        }
        self.assert_identity(headers);
        if matches!(method, Invite | ReInvite | Refer | Register) {
            let is_focus = !matches!(role, Role::Client | Role::Originating);
            message.contact_parameters = contact(is_focus);
        }
        message.starting(method.name())
    }

    /// A server asserts its own identity, never the caller's (6.3.2.1.3 step 4).
    pub(super) fn assert_identity(&self, headers: &mut Fields) {
        if let Some(service) = &self.service {
            headers.or_set("P-Asserted-Identity", format!("<{service}>"));
        }
    }
}

/// Those of a provisional response or a 2xx to the INVITE that has the fields `request`.
pub(super) fn add_session_fields(role: Role, status: u16, request: &Fields, out: &mut Message) {
    let (is_focus, refresher, supported) = match role {
        Role::Originating => (true, "uac", "tdialog norefersub"), // 6.3.2.1.5
        Role::NonControllingUp => (true, "uac", "tdialog"),       // 10.1.1.5.5
        Role::Controlling => (true, "uac", "tdialog norefersub explicitsub nosub"), // 6.3.3.2.3
        Role::NonControllingDown => (false, "uac", "tdialog"),    // 6.3.4.2.2
        Role::Terminating => (false, "uas", "tdialog"),           // 6.3.2.2.4
        Role::Client => (false, "uas", ""),                       // 6.2.3
    };
    out.contact_parameters = contact(is_focus);
    let headers = &mut out.headers;
    headers.extend(supported.split_whitespace().map(|tag| ("Supported", tag)));
    if status >= 200 || (status == 180 && role == Role::Client) {
        headers.push("Require", "timer");
    }
    if status >= 200 {
        let seconds = request.seconds("Session-Expires");
        let seconds = seconds.filter(|&seconds| seconds >= FEWEST_SESSION_SECONDS);
        let seconds = seconds.unwrap_or(SESSION_SECONDS);
        // RFC 4028 section 9: the request's choice stands.
        let asked = request.values("Session-Expires").next();
        let asked = asked.and_then(|value| value.parameter("refresher"));
        let is_asked = |side: &&str| asked.is_some_and(|it| it.eq_ignore_ascii_case(side));
        let asked = ["uac", "uas"].into_iter().find(is_asked);
        let value = format!("{seconds};refresher={}", asked.unwrap_or(refresher));
        headers.push("Session-Expires", value);
    }
}

fn contact(is_focus: bool) -> String {
    let focus = if is_focus { ";isfocus" } else { "" };
    format!(";{};{}{focus}", sip::FEATURE_TAG, sip::ICSI_FEATURE_TAG)
}

pub(super) fn add_accept_contact(headers: &mut Fields) {
    for value in sip::ACCEPT_CONTACT {
        headers.add("Accept-Contact", value);
    }
}
