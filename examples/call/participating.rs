//! A participating function, with one address for its clients and one for other servers.

use std::cell::RefCell;
use std::net::SocketAddr;
use std::rc::Rc;
use std::time::{Duration, SystemTime};

use mcptt_codec::mikey::{Keychain, ReplayGuard, Terms};
use mcptt_codec::model::Uri;
use mcptt_codec::model::pidf::AffiliationStatus::Affiliated;
use mcptt_codec::procedure::{
    Incoming, Procedure, Request, Response, Role, Server, Standing, Standings, Subject,
};
use mcptt_codec::sip::Warning;
use mcptt_codec::{Policy, Protection, Xpk};

use crate::support::{Arrived, Dialog, Node, Pending, Result, with_media};
use crate::{ALIAS, PARTICIPATING, log, receive, refusal};

struct Binding {
    user: Uri,
    address: SocketAddr,
    csk: Xpk,
    /// That of the user's one call: with the controlling function if the user has made it, or else with the client.
    dialog: Dialog,
}

pub struct Function<'a> {
    server: Server,
    keychain: Keychain,
    guard: ReplayGuard,
    spk: &'a Xpk,
    controlling: SocketAddr,
    bindings: RefCell<Vec<Rc<Binding>>>,
}

/// Stands in for `P-Asserted-Identity`, which an IMS would add. Anyone can write a `Contact`.
fn sender(request: &Arrived) -> Option<SocketAddr> {
    request
        .headers
        .get("Contact")?
        .strip_prefix("<sip:")?
        .split(';')
        .next()?
        .parse()
        .ok()
}

impl<'a> Function<'a> {
    pub fn new(keychain: Keychain, spk: &'a Xpk, controlling: SocketAddr) -> Result<Self> {
        Ok(Self {
            server: Server::new(PARTICIPATING)?,
            keychain,
            guard: ReplayGuard::new(1000),
            spk,
            controlling,
            bindings: RefCell::default(),
        })
    }

    fn binding(&self, is_wanted: impl Fn(&Binding) -> bool) -> Option<Rc<Binding>> {
        self.bindings
            .borrow()
            .iter()
            .rfind(|binding| is_wanted(binding))
            .cloned()
    }

    /// All that arrives here is a client's, whatever it says of itself.
    pub async fn serve_clients(&self, mut node: Node) -> Result<()> {
        loop {
            let request = node.next().await?;
            let client = self.binding(|binding| Some(binding.address) == sender(&request.message));
            let Some(client) = client.filter(|_| request.method != "REGISTER") else {
                let response = self
                    .register(&request)
                    .unwrap_or_else(refusal(&self.server));
                node.respond(request, &response, Protection::none()).await?;
                continue;
            };
            let outcome = self.originate(&node, &request, &client).await;
            let (response, notify) =
                outcome.unwrap_or_else(|error| (refusal(&self.server)(error), None));
            node.respond(request, &response, Protection::full(&client.csk))
                .await?;
            if let Some(notify) = notify {
                node.send(client.address, &notify, &client.csk).await?;
            }
        }
    }

    fn register(&self, request: &Pending) -> Result<Response> {
        if request.method != "REGISTER" {
            return Ok(Response::warning(
                Warning::USER_UNKNOWN,
                self.server.agent(),
            ));
        }
        let Arrived { headers, bytes } = &request.message;
        let terms = Terms::at(SystemTime::now(), Duration::from_secs(300)).guarded_by(&self.guard);
        let upload =
            self.keychain
                .accept(headers.content_type(), bytes, &terms, &Policy::default())?;
        log(
            &upload.user,
            PARTICIPATING,
            format_args!("REGISTER with CSK {}", upload.csk.id()),
        );
        let register = self.server.receive(
            Role::Originating,
            "REGISTER",
            headers,
            upload.body.into_inner(),
        )?;
        // The token must be that of the user who signed the upload.
        let own = format!("token for {}", upload.user);
        let is_authorised = matches!(register.procedure(), Procedure::ServiceAuthorisation { token, .. } if token.expose() == own);
        let Some(address) = sender(&request.message).filter(|_| is_authorised) else {
            return Ok(Response::warning(
                Warning::SERVICE_AUTHORISATION_FAILED,
                self.server.agent(),
            ));
        };
        if !upload.key.is_retransmission() {
            self.bindings.borrow_mut().push(Rc::new(Binding {
                user: upload.user.into(),
                address,
                csk: upload.csk,
                dialog: Dialog::default(),
            }));
        }
        Ok(register.accept())
    }

    /// Returns the response, and any NOTIFY that follows it. Every user here may do everything.
    async fn originate(
        &self,
        node: &Node,
        request: &Pending,
        client: &Binding,
    ) -> Result<(Response, Option<Request>)> {
        let incoming = receive(&self.server, Role::Originating, request, &client.csk)?;
        let incoming = incoming.sent_by(&client.user).active_aliases([ALIAS]);
        log(client.user.as_str(), PARTICIPATING, incoming.procedure());
        match incoming.procedure() {
            // A real server asks each group's owner first, and notifies only those who have subscribed.
            Procedure::Affiliation {
                user,
                client_id,
                groups,
                ..
            } if *user == client.user => {
                let mut standings = Standings::new(Subject::Affiliations, user);
                let granted = |group| Standing::new(user, client_id, group).with_status(Affiliated);
                standings.affiliations.extend(groups.iter().map(granted));
                let notify = self
                    .server
                    .presence_notification(&standings)
                    .with_header("Subscription-State", "active");
                Ok((incoming.accept(), Some(notify.into_request()?)))
            }
            _ => Ok((
                pass_on(node, &incoming, &client.dialog, self.controlling, self.spk).await?,
                None,
            )),
        }
    }

    pub async fn serve_servers(&self, mut node: Node) -> Result<()> {
        loop {
            let request = node.next().await?;
            let response = self
                .terminate(&node, &request)
                .await
                .unwrap_or_else(refusal(&self.server));
            node.respond(request, &response, Protection::full(self.spk))
                .await?;
        }
    }

    async fn terminate(&self, node: &Node, request: &Pending) -> Result<Response> {
        let incoming = receive(&self.server, Role::Terminating, request, self.spk)?;
        let deliver =
            async |user: Option<&Uri>| match self.binding(|binding| Some(&binding.user) == user) {
                Some(to) => pass_on(node, &incoming, &to.dialog, to.address, &to.csk).await,
                None => Ok(Response::new(404)),
            };
        // A regroup comes once, for all its users here.
        let Procedure::UserRegroup { users, .. } = incoming.procedure() else {
            return deliver(incoming.target()).await;
        };
        for user in users {
            let _ = deliver(Some(user)).await?;
        }
        Ok(incoming.accept())
    }
}

/// Relays a request, and makes the response from that of the next hop.
async fn pass_on(
    node: &Node,
    incoming: &Incoming,
    dialog: &Dialog,
    to: SocketAddr,
    key: &Xpk,
) -> Result<Response> {
    let relay = incoming.relay();
    let next = relay.clone().into_request()?;
    let is_invite = next.method() == "INVITE";
    let (status, answer) = node
        .send_in(dialog, to, &with_media(next, is_invite), key)
        .await?;
    let response = relay.response(status, &answer.headers, &answer.decode(key)?);
    Ok(with_media(response, is_invite && status == 200))
}
