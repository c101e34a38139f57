//! A client. docs/client.md has a handler for every request, which also rings where it must.

use std::net::SocketAddr;
use std::time::SystemTime;

use mcptt_codec::mikey::Keychain;
use mcptt_codec::procedure::{Answer, Client, Incoming, Priority, Procedure, Request, Response};
use mcptt_codec::{Protection, Xpk};

use crate::support::{Dialog, Node, Result, with_media};
use crate::{GROUP, PARTICIPATING, log, name};

pub struct Handset {
    pub client: Client,
    pub is_busy: bool,
    csk: Xpk,
    node: Node,
    server: SocketAddr,
    dialog: Dialog,
}

impl Handset {
    /// Uploads a new CSK, and affiliates to the group.
    pub async fn join(node: Node, keychain: &Keychain, server: SocketAddr) -> Result<Self> {
        let (user, port) = (keychain.identity(), node.address.port());
        let client = Client::new(user, format!("urn:uuid:00000000-0000-4000-8000-{port:012}"))?;
        // A real token comes from the identity management server.
        let authorisation = client.authorisation(format!("token for {user}"));
        let (csk, register) = keychain.register(authorisation, PARTICIPATING, SystemTime::now())?;
        let publish = client.affiliation([GROUP], "1").into_request()?;
        let mut handset = Self {
            client,
            is_busy: false,
            csk,
            node,
            server,
            dialog: Dialog::default(),
        };
        handset.send(register, Priority::Normal).await?;
        handset.send(publish, Priority::Normal).await?;
        assert_eq!(
            handset.answer().await?,
            "NOTIFY presence notification, fire-north affiliated"
        );
        Ok(handset)
    }

    /// Sends a request that must be accepted. Returns what is granted of the priority that it asks for.
    pub async fn send(&self, request: Request, asked: Priority) -> Result<Priority> {
        let (status, response) = self
            .node
            .send_in(&self.dialog, self.server, &request, &self.csk)
            .await?;
        let answer = Answer::of(&response.headers, &response.decode(&self.csk)?);
        if status != 200 {
            return Err(format!("{} got {status}: {:?}", request.method(), answer.warnings).into());
        }
        Ok(answer.priority_after(asked))
    }

    /// Answers the next request. Returns what the user has seen of it.
    pub async fn answer(&mut self) -> Result<String> {
        let request = self.node.next().await?;
        let (method, headers) = (&request.method, &request.message.headers);
        let incoming = self
            .client
            .receive(method, headers, request.message.decode(&self.csk)?)?;
        assert!(
            incoming
                .target()
                .is_none_or(|target| target == self.client.user())
        );

        let mut seen = vec![format!("{method} {}", incoming.procedure())];
        describe(&incoming, &mut seen);
        seen.extend(headers.get("Resource-Priority").map(String::from));
        let (seen, user) = (seen.join(", "), self.client.user().as_str());
        log(PARTICIPATING, user, &seen);

        let response = match incoming.procedure() {
            Procedure::IncomingCall { .. } if self.is_busy => {
                log(user, PARTICIPATING, "486 Busy Here");
                Response::new(486)
            }
            _ => with_media(incoming.accept(), method == "INVITE"),
        };
        self.node
            .respond(request, &response, Protection::full(&self.csk))
            .await?;
        Ok(seen)
    }
}

fn describe(incoming: &Incoming, seen: &mut Vec<String>) {
    match incoming.procedure() {
        Procedure::IncomingCall { group, .. }
        | Procedure::Upgrade { group, .. }
        | Procedure::EmergencyCancellation { group, .. }
        | Procedure::Alert { group, .. } => seen.extend(group.as_ref().map(name)),
        Procedure::UserRegroup { regroup, .. } => seen.push(name(regroup)),
        Procedure::PresenceNotification(standings) => {
            for one in &standings.affiliations {
                seen.extend(
                    one.status
                        .as_ref()
                        .map(|status| format!("{} {status}", name(&one.uri))),
                );
            }
        }
        _ => {}
    }
    seen.extend(incoming.sender().map(|user| format!("from {}", name(user))));
    let Some(details) = incoming.procedure().details() else {
        return;
    };
    seen.extend(
        details
            .functional_alias
            .as_ref()
            .map(|alias| format!("as {}", name(alias))),
    );
    let said = details.indicators;
    seen.extend(said.emergency.map(|holds| format!("emergency {holds}")));
    seen.extend(said.alert.map(|holds| format!("alert {holds}")));
    let point = details
        .location
        .as_ref()
        .and_then(|report| report.current_location.coordinate.as_ref());
    seen.extend(point.map(|at| {
        format!(
            "at {:.3} {:.3}",
            at.latitude.degrees(),
            at.longitude.degrees()
        )
    }));
}
