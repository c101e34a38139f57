//! A controlling function for one group, and its one call.

use std::net::SocketAddr;

use mcptt_codec::procedure::{Priority, Procedure, Response, Role, Server};
use mcptt_codec::sip::Warning;
use mcptt_codec::{Protection, Xpk};

use crate::support::{Dialog, Node, Pending, Result, SDP};
use crate::{CONTROLLING, GROUP, PARTICIPATING, USERS, log, receive, refusal};

struct Function<'a> {
    server: Server,
    node: Node,
    spk: &'a Xpk,
    participating: SocketAddr,
    state: Priority,
    /// Those whose dialog is open are in the call.
    members: [(&'static str, Dialog); 4],
}

pub async fn serve(node: Node, spk: &Xpk, participating: SocketAddr) -> Result<()> {
    let mut function = Function {
        server: Server::new(CONTROLLING)?,
        node,
        spk,
        participating,
        state: Priority::Normal,
        members: USERS.map(|user| (user, Dialog::default())),
    };
    loop {
        let request = function.node.next().await?;
        let response = function
            .control(&request)
            .await
            .unwrap_or_else(refusal(&function.server));
        function
            .node
            .respond(request, &response, Protection::full(spk))
            .await?;
    }
}

impl Function<'_> {
    async fn control(&mut self, request: &Pending) -> Result<Response> {
        let incoming = receive(&self.server, Role::Controlling, request, self.spk)?;
        let incoming = incoming
            .in_group(GROUP)
            .group_state(self.state)
            .enforce_unless_grave()?;
        log(PARTICIPATING, CONTROLLING, incoming.procedure());
        let is_new = match incoming.procedure() {
            Procedure::GroupCall { group, .. } if group != GROUP => {
                return Ok(Response::warning(
                    Warning::NO_SUCH_GROUP,
                    self.server.agent(),
                ));
            }
            Procedure::GroupCall { .. } => true,
            Procedure::Upgrade { .. } | Procedure::EmergencyCancellation { .. } => false,
            Procedure::Modification { .. } => return Ok(incoming.accept().with_sdp(SDP)),
            // One MESSAGE goes to each participating function, with the users that it serves.
            Procedure::UserRegroup { users, .. } => {
                let regroup = incoming.relay().to_server_of(users).into_request()?;
                let (status, _) = self
                    .node
                    .send(self.participating, &regroup, self.spk)
                    .await?;
                return Ok(if status == 200 {
                    incoming.accept()
                } else {
                    Response::new(480)
                });
            }
            _ => return Ok(Response::new(501)),
        };
        self.state = incoming.state_after();

        // A real server sends these side by side, and seals those of a large group with `FanOut`.
        for (member, dialog) in &self.members {
            if incoming.sender().is_some_and(|sender| sender == member) {
                continue;
            }
            let relay = incoming.relay().to(*member);
            let relay = if is_new || dialog.is_open() {
                relay.with_sdp(SDP)
            } else {
                relay.as_notice()
            };
            let next = relay.into_request()?;
            self.node
                .send_in(dialog, self.participating, &next, self.spk)
                .await?;
        }
        let has_member = self.members.iter().any(|(_, dialog)| dialog.is_open());
        Ok(if has_member {
            incoming.accept().with_sdp(SDP)
        } else {
            Response::new(480)
        })
    }
}
