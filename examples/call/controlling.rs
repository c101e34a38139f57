//! A controlling function for one group.

use std::net::SocketAddr;

use mcptt_codec::procedure::{Focus, Procedure, Response};
use mcptt_codec::{FanOut, Profile, Protection, Xpk};

use crate::support::{Incoming, Node, Result, SDP};
use crate::{GROUP, PARTICIPATING, USERS, log};

pub async fn serve(mut node: Node, spk: &Xpk, participating: SocketAddr) -> Result<()> {
    loop {
        let request = node.next().await?;
        let response = match recognise(&request, spk) {
            Ok(Some(focus)) => invite_members(&node, &focus, spk, participating).await?,
            Ok(None) => Response::new(501),
            Err(error) => Response::to_error(&error, "cf.mcptt.example"),
        };
        node.respond(request, &response, Protection::full(spk))
            .await?;
    }
}

fn recognise(request: &Incoming, spk: &Xpk) -> mcptt_codec::Result<Option<Focus>> {
    let focus = |kind| Focus::new(kind, &request.message.headers, request.message.decode(spk)?);
    request.kind.map(focus).transpose()
}

async fn invite_members(
    node: &Node,
    focus: &Focus,
    spk: &Xpk,
    participating: SocketAddr,
) -> Result<Response> {
    log(PARTICIPATING, "controlling", focus.procedure());
    let caller = match focus.procedure() {
        Procedure::GroupCall { group, details, .. } if group == GROUP => {
            details.calling_user.as_ref()
        }
        _ => return Ok(Response::new(404)),
    };
    let (mut invite, profile) = (focus.to_members().with_sdp(SDP), Profile::default());
    let body = std::mem::take(&mut invite.body);
    let fan_out = FanOut::to_members(&body, &profile)?;
    let mut calls = tokio::task::JoinSet::new();
    for member in USERS
        .into_iter()
        .filter(|user| caller.is_none_or(|caller| caller != user))
    {
        let wire = fan_out.seal(spk, &[member])?;
        invite.headers.set("Content-Type", wire.content_type());
        calls.spawn(node.send_encoded(participating, &invite, &invite.headers, wire.into_bytes()));
    }
    let has_member = calls
        .join_all()
        .await
        .iter()
        .any(|answer| matches!(answer, Ok((200, _))));
    Ok(if has_member {
        focus.accept().with_sdp(SDP)
    } else {
        Response::new(480)
    })
}
