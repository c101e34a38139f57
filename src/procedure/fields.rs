//! The header fields that a message has for its method and its sender's role, whatever it asks.

use super::outgoing::{Message, Request};
use super::role::{Method, Party, Role};
use crate::sip::{ACCEPT_CONTACT, FEATURE_TAG, Fields, ICSI, ICSI_FEATURE_TAG};

/// What RFC 4028 section 4 recommends, and the least that it allows.
const SESSION_SECONDS: u32 = 1800;
const FEWEST_SESSION_SECONDS: u32 = 90;

/// 11.1.6.4.1 steps 6 and 7.
pub(super) const MAY_RELEASE_AMBIENT_CALL: &str = "*;+g.3gpp.mcptt.ambient-listening-call-release";
pub(super) const SILENCE: &str = "<file:///dev/null>";

/// 6.3.3.1.18 step 2, RFC 6086 section 4.3.1.
pub(super) const OF_AN_INFO: [(&str, &str); 2] = [
    ("Info-Package", "g.3gpp.mcptt-info"),
    ("Content-Disposition", "Info-Package"),
];

impl Party {
    /// The host that `Warning` names.
    pub(super) fn agent(&self) -> &str {
        let host = self
            .service
            .as_ref()
            .and_then(|uri| uri.as_str().split([';', '?']).next());
        host.and_then(|uri| uri.split_once('@').or(uri.split_once(':')))
            .map_or("mcptt", |(_, host)| host)
    }

    /// Completes a request that this party sends as `role`.
    pub(super) fn request(&self, role: Role, method: Method, mut message: Message) -> Request {
        use Method::*;
        let headers = &mut message.headers;
        if matches!(method, Invite | Message) {
            ACCEPT_CONTACT
                .iter()
                .for_each(|value| add(headers, "Accept-Contact", value));
        }
        if matches!(method, Invite | Message | Refer | Publish | Subscribe) {
            // RFC 6050
            add(
                headers,
                if role == Role::Client {
                    "P-Preferred-Service"
                } else {
                    "P-Asserted-Service"
                },
                ICSI,
            );
        }
        if method.is_invite() {
            add(headers, "Supported", "timer");
            or_set(headers, "Session-Expires", SESSION_SECONDS);
        }
        if method.is_invite() && role == Role::Terminating {
            // 6.3.2.2.3 steps 5 and 6
            headers.extend([("Supported", "tdialog"), ("Supported", "norefersub")]);
        }
        if matches!(method, Invite | ReInvite | Refer | Register) {
            message.contact_parameters =
                contact(method.is_invite() && !matches!(role, Role::Client | Role::Originating));
        }
        self.assert_identity(&mut message);
        message.starting(method.name())
    }

    /// Those of a provisional response or a 2xx to the INVITE that has the fields `request`.
    pub(super) fn add_session_fields(
        &self,
        role: Role,
        status: u16,
        request: &Fields,
        message: &mut Message,
    ) {
        let (is_focus, refresher, supported): (_, _, &[_]) = match role {
            Role::Originating => (true, "uac", &["tdialog", "norefersub"]), // 6.3.2.1.5
            Role::NonControllingUp => (true, "uac", &["tdialog"]),          // 10.1.1.5.5
            Role::Controlling => (
                true,
                "uac",
                &["tdialog", "norefersub", "explicitsub", "nosub"],
            ), // 6.3.3.2.3
            Role::NonControllingDown => (false, "uac", &["tdialog"]),       // 6.3.4.2.2
            Role::Terminating => (false, "uas", &["tdialog"]),              // 6.3.2.2.4
            Role::Client => (false, "uas", &[]),                            // 6.2.3
        };
        message.contact_parameters = contact(is_focus);
        message
            .headers
            .extend(supported.iter().map(|tag| ("Supported", tag)));
        if status >= 200 || (status == 180 && role == Role::Client) {
            message.headers.push("Require", "timer");
        }
        if status >= 200 {
            let seconds = request
                .seconds("Session-Expires")
                .filter(|&seconds| seconds >= FEWEST_SESSION_SECONDS);
            // RFC 4028 section 9: the request's choice stands.
            let asked = request
                .values("Session-Expires")
                .find_map(|value| value.parameter("refresher"));
            let asked = ["uac", "uas"]
                .into_iter()
                .find(|side| asked.is_some_and(|asked| asked.eq_ignore_ascii_case(side)));
            let expires = format!(
                "{};refresher={}",
                seconds.unwrap_or(SESSION_SECONDS),
                asked.unwrap_or(refresher)
            );
            message.headers.push("Session-Expires", expires);
        }
    }

    /// A server asserts its own identity, never the caller's (6.3.2.1.3 step 4).
    pub(super) fn assert_identity(&self, message: &mut Message) {
        if let Some(service) = &self.service {
            or_set(
                &mut message.headers,
                "P-Asserted-Identity",
                format!("<{service}>"),
            );
        }
    }
}

fn contact(is_focus: bool) -> String {
    format!(
        ";{FEATURE_TAG};{ICSI_FEATURE_TAG}{}",
        if is_focus { ";isfocus" } else { "" }
    )
}

/// Adds a value to a field that can have several, unless it is there.
pub(super) fn add(headers: &mut Fields, name: &str, value: &str) {
    if !headers
        .values(name)
        .any(|earlier| earlier.as_str() == value)
    {
        headers.push(name, value);
    }
}

pub(super) fn or_set(headers: &mut Fields, name: &str, value: impl std::fmt::Display) {
    if headers.get(name).is_none() {
        headers.push(name, value);
    }
}
