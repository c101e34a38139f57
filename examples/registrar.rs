//! A server for one client: it takes the client's CSK from its REGISTER, and answers its group calls under that key.
//! It is the participating and the controlling function at once. `ffi/examples/sofia_client.c` calls it.
//!
//! `cargo run --features mikey --example registrar -- LISTEN KMS_DOCUMENT...`

mod support;

use std::time::{Duration, SystemTime};

use mcptt_codec::mikey::{Keychain, KmsResponse, ReplayGuard, Terms, Upload};
use mcptt_codec::procedure::{Procedure, Response, Role, Server};
use mcptt_codec::sip::Warning;
use mcptt_codec::{Policy, Protection};
use support::{Arrived, Node, Result, with_media};

const IDENTITY: &str = "sip:participating@mcptt.example";
/// The one group in which the user may make an emergency call.
const EMERGENCY_GROUP: &str = "sip:fire-north@mcptt.example";

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let address = arguments.next().ok_or("give LISTEN KMS_DOCUMENT...")?;
    let documents = arguments.map(|path| Ok(KmsResponse::from_xml(&std::fs::read(path)?)?));
    let mut registrar = Registrar {
        server: Server::new(IDENTITY)?,
        keychain: Keychain::new(IDENTITY, &documents.collect::<Result<Vec<_>>>()?)?,
        guard: ReplayGuard::new(1000).watching_since(SystemTime::now()),
        client: None,
    };
    let mut node = Node::listen(&address).await?;
    println!("listening on {}", node.address);

    loop {
        let request = node.next().await?;
        let outcome = match (&*request.method, &registrar.client) {
            ("REGISTER", _) if !request.message.bytes.is_empty() => {
                registrar.register(&request.message)
            }
            ("INVITE", Some(client)) => registrar.call(&request.message, client),
            ("INVITE", None) => Ok(Response::warning(
                Warning::USER_UNKNOWN,
                registrar.server.agent(),
            )),
            ("REGISTER" | "BYE", _) => Ok(Response::new(200)),
            _ => Ok(Response::new(501)),
        };
        let response = outcome.unwrap_or_else(|error| {
            println!("refused: {error}; its priority: {:?}", error.priority());
            Response::to_error(&error, registrar.server.agent())
        });
        let client = registrar.client.as_ref();
        let protection = client.map_or(Protection::none(), |it| Protection::full(&it.csk));
        if let Err(error) = node.respond(request, &response, protection).await {
            println!("cannot answer: {error}");
        }
    }
}

struct Registrar {
    server: Server,
    keychain: Keychain,
    guard: ReplayGuard,
    /// A real server has many, and finds one by the request's `P-Asserted-Identity`.
    client: Option<Upload>,
}

impl Registrar {
    fn register(&mut self, Arrived { headers, bytes }: &Arrived) -> mcptt_codec::Result<Response> {
        let terms = Terms::at(SystemTime::now(), Duration::from_secs(300)).guarded_by(&self.guard);
        let upload =
            self.keychain
                .accept(headers.content_type(), bytes, &terms, &Policy::default())?;
        let register = self.server.receive(
            Role::Originating,
            "REGISTER",
            headers,
            (*upload.body).clone(),
        )?;
        // This stands in for asking the identity server whose token it is.
        let own = format!("token for {}", upload.user);
        if !matches!(register.procedure(), Procedure::ServiceAuthorisation { token, .. } if token.expose() == own)
        {
            return Ok(Response::warning(
                Warning::SERVICE_AUTHORISATION_FAILED,
                self.server.agent(),
            ));
        }
        if !upload.key.is_retransmission() {
            println!("registered: CSK {}", upload.csk.id());
            self.client = Some(upload);
        }
        Ok(register.accept())
    }

    fn call(&self, request: &Arrived, client: &Upload) -> mcptt_codec::Result<Response> {
        let body = request.decode(&client.csk)?;
        let call = self
            .server
            .receive(Role::Originating, "INVITE", &request.headers, body)?;
        let call = call.enforce_unless_grave()?.sent_by(&client.user);
        let next = call.relay().into_request()?;

        let at_focus =
            self.server
                .receive(Role::Controlling, "INVITE", &next.headers, next.body)?;
        let answer = match at_focus.procedure() {
            Procedure::GroupCall { group, details, .. }
                if details.priority.is_emergency() && group != EMERGENCY_GROUP =>
            {
                at_focus.refuse_priority()
            }
            Procedure::GroupCall { .. } => at_focus.accept(),
            _ => Response::warning(Warning::FUNCTION_NOT_ALLOWED, self.server.agent()),
        };
        println!("{}: {}", answer.status(), at_focus.procedure());

        let response = call
            .relay()
            .response(answer.status(), &answer.headers, &answer.body);
        Ok(with_media(response, answer.status() == 200))
    }
}
