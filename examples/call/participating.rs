//! A participating function, with one address for its clients and one for other servers.

use std::cell::RefCell;
use std::net::SocketAddr;
use std::time::{Duration, SystemTime};

use mcptt_codec::mikey::{Keychain, ReplayGuard, Terms};
use mcptt_codec::model::pidf::AffiliationStatus::Affiliated;
use mcptt_codec::model::{McpttInfo, Uri};
use mcptt_codec::procedure::{Forward, Procedure, Request, RequestKind, Response};
use mcptt_codec::{Policy, Protection, Xpk};

use crate::support::{Arrived, Incoming, Node, Result, SDP};
use crate::{ALIAS, PARTICIPATING, log};

const HOST: &str = "pf.mcptt.example";

#[derive(Clone)]
struct Binding {
    user: Uri,
    address: SocketAddr,
    csk: Xpk,
}

pub struct Function<'a> {
    keychain: Keychain,
    guard: ReplayGuard,
    spk: &'a Xpk,
    controlling: SocketAddr,
    bindings: RefCell<Vec<Binding>>,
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
    pub fn new(keychain: Keychain, spk: &'a Xpk, controlling: SocketAddr) -> Self {
        Self {
            keychain,
            guard: ReplayGuard::new(1000),
            spk,
            controlling,
            bindings: RefCell::default(),
        }
    }

    fn binding(&self, is_wanted: impl Fn(&Binding) -> bool) -> Option<Binding> {
        self.bindings
            .borrow()
            .iter()
            .rfind(|binding| is_wanted(binding))
            .cloned()
    }

    pub async fn serve_clients(&self, mut node: Node) -> Result<()> {
        loop {
            let request = node.next().await?;
            let response = match (
                request.kind,
                self.binding(|binding| Some(binding.address) == sender(&request.message)),
            ) {
                (Some(RequestKind::Register), _) => self
                    .register(&request.message)
                    .unwrap_or_else(|error| Response::to_error(&error, HOST)),
                (
                    Some(kind @ (RequestKind::Publish | RequestKind::OriginatingInvite)),
                    Some(client),
                ) => {
                    if let Err(error) = self.originate(&node, request, kind, client).await {
                        eprintln!("a request has failed on its way: {error}");
                    }
                    continue;
                }
                (_, None) => Response::warning(mcptt_codec::sip::Warning::USER_UNKNOWN, HOST),
                _ => Response::new(501),
            };
            node.respond(request, &response, Protection::none()).await?;
        }
    }

    fn register(&self, request: &Arrived) -> mcptt_codec::Result<Response> {
        let terms = Terms::at(SystemTime::now(), Duration::from_secs(300)).guarded_by(&self.guard);
        let upload = self.keychain.accept(
            request.headers.content_type(),
            &request.bytes,
            &terms,
            &Policy::default(),
        )?;
        log(
            &upload.user,
            PARTICIPATING,
            format_args!("REGISTER with CSK {}", upload.csk.id()),
        );
        let procedure = Procedure::of(&upload.body, RequestKind::Register)?;
        // The token must be that of the user who signed the upload.
        let is_authorised = matches!(procedure, Procedure::ServiceAuthorisation { token, .. } if token.expose() == format!("token for {}", upload.user));
        let Some(address) = sender(request).filter(|_| is_authorised) else {
            return Ok(Response::new(403));
        };
        if !upload.key.is_retransmission() {
            self.bindings.borrow_mut().push(Binding {
                user: upload.user.into(),
                address,
                csk: upload.csk,
            });
        }
        Ok(Response::new(200))
    }

    async fn originate(
        &self,
        node: &Node,
        request: Incoming,
        kind: RequestKind,
        client: Binding,
    ) -> Result<()> {
        let to_client = Protection::full(&client.csk);
        let recognised = request
            .message
            .decode(&client.csk)
            .and_then(|body| Ok((Procedure::of(&body, kind)?, body)));
        let (procedure, body) = match recognised {
            Ok(recognised) => recognised,
            Err(error) => {
                return node
                    .respond(request, &Response::to_error(&error, HOST), to_client)
                    .await;
            }
        };
        log(client.user.as_str(), PARTICIPATING, &procedure);
        match procedure {
            Procedure::Affiliation {
                user,
                client_id,
                groups,
                ..
            } if user == client.user => {
                node.respond(request, &Response::new(200), to_client)
                    .await?;
                let granted = Vec::from_iter(
                    groups
                        .iter()
                        .map(|group| (client_id.as_str(), group, Affiliated)),
                );
                let notify = Request::notify_affiliations(&user, &granted, None)
                    .with_header("Subscription-State", "active");
                node.send(client.address, &notify, &client.csk)
                    .await
                    .map(drop)
            }
            Procedure::GroupCall { .. } => {
                let headers = &request.message.headers;
                let forward = Forward::new(body, &client.user).active_aliases([ALIAS]);
                let invite = match forward.into_request(kind, headers) {
                    Ok(invite) => invite,
                    Err(error) => {
                        return node
                            .respond(request, &Response::to_error(&error, HOST), to_client)
                            .await;
                    }
                };
                let (status, answer) = node
                    .send(self.controlling, &invite.with_sdp(SDP), self.spk)
                    .await?;
                log("controlling", PARTICIPATING, status);
                let response =
                    Response::forward(status, &answer.headers, answer.decode(self.spk)?, headers);
                node.respond(request, &with_answer(response), to_client)
                    .await
            }
            _ => node.respond(request, &Response::new(403), to_client).await,
        }
    }

    pub async fn serve_servers(&self, mut node: Node) -> Result<()> {
        loop {
            let request = node.next().await?;
            let response = self
                .terminate(&node, &request)
                .await
                .unwrap_or_else(|error| {
                    log(PARTICIPATING, "controlling", format_args!("500: {error}"));
                    Response::new(500)
                });
            node.respond(request, &response, Protection::full(self.spk))
                .await?;
        }
    }

    async fn terminate(&self, node: &Node, request: &Incoming) -> Result<Response> {
        let (Some(kind), headers) = (request.kind, &request.message.headers) else {
            return Ok(Response::new(501));
        };
        let invite =
            Request::deliver(kind, headers, request.message.decode(self.spk)?)?.with_sdp(SDP);
        let called = invite
            .body
            .get::<McpttInfo>()
            .and_then(|info| info.params.request_uri.as_ref());
        let Some(member) = self.binding(|binding| Some(&binding.user) == called) else {
            return Ok(Response::new(404));
        };
        log(
            "controlling",
            PARTICIPATING,
            format_args!("{} for {}", invite.method(), member.user),
        );
        let (status, answer) = node.send(member.address, &invite, &member.csk).await?;
        log(member.user.as_str(), PARTICIPATING, status);
        Ok(with_answer(Response::forward_from_user(
            &member.user,
            status,
            &answer.headers,
            answer.decode(&member.csk)?,
            headers,
        )))
    }
}

fn with_answer(response: Response) -> Response {
    if response.status() == 200 {
        response.with_sdp(SDP)
    } else {
        response
    }
}
