//! A client.

use std::net::SocketAddr;
use std::time::SystemTime;

use mcptt_codec::mikey::Keychain;
use mcptt_codec::model::location::Report;
use mcptt_codec::model::pidf::AffiliationStatus;
use mcptt_codec::procedure::{Answer, Client, Priority, Procedure, RequestKind, Response};
use mcptt_codec::{Protection, Xpk};

use crate::support::{Node, Result, SDP};
use crate::{ALIAS, GROUP, PARTICIPATING, USERS, log};

pub struct Handset {
    client: Client,
    csk: Xpk,
    node: Node,
    server: SocketAddr,
}

impl Handset {
    /// Uploads a new CSK, and affiliates to the group.
    pub async fn join(mut node: Node, keychain: &Keychain, server: SocketAddr) -> Result<Self> {
        let user = keychain.identity();
        let client = Client::new(
            user,
            format!(
                "urn:uuid:00000000-0000-4000-8000-{:012}",
                node.address.port()
            ),
        )?;
        // A real token comes from the identity management server.
        let authorisation = client.authorisation(format!("token for {user}"));
        let mut register = authorisation.clone().into_request()?;
        let (csk, wire) = keychain.upload(authorisation, PARTICIPATING, SystemTime::now())?;
        register.headers.set("Content-Type", wire.content_type());
        let (registered, _) = node
            .send_encoded(server, &register, &register.headers, wire.into_bytes())
            .await?;
        let (published, _) = node
            .send(
                server,
                &client.affiliation([GROUP], "1").into_request()?,
                &csk,
            )
            .await?;
        if (registered, published) != (200, 200) {
            return Err(format!("{user} got {registered} and {published}").into());
        }

        let notify = node.next().await?;
        let groups = client.affiliations(&notify.message.decode(&csk)?)?;
        log(PARTICIPATING, user, format_args!("NOTIFY {groups:?}"));
        node.respond(notify, &Response::new(200), Protection::full(&csk))
            .await?;
        if groups != [(GROUP.into(), Some(AffiliationStatus::Affiliated))] {
            return Err(format!("{user} is not affiliated").into());
        }
        Ok(Self {
            client,
            csk,
            node,
            server,
        })
    }

    pub async fn call(self, here: &Report) -> Result<()> {
        let call = self
            .client
            .prearranged_call(GROUP)
            .functional_alias(ALIAS)
            .emergency_alert(here.clone());
        let (status, response) = self
            .node
            .send(self.server, &call.into_request()?.with_sdp(SDP), &self.csk)
            .await?;
        let granted = Answer::of(&response.headers, &response.decode(&self.csk)?)
            .priority_after(Priority::EmergencyAlert);
        log(
            PARTICIPATING,
            self.client.user().as_str(),
            format_args!("{status} {granted:?}"),
        );
        if (status, granted) != (200, Priority::EmergencyAlert) {
            return Err("the emergency call was not granted".into());
        }
        Ok(())
    }

    /// Takes the next call, which must be the first user's, made at `place`.
    pub async fn answer(mut self, place: &Report) -> Result<()> {
        let (request, user) = (self.node.next().await?, self.client.user());
        let call = Procedure::of(
            &request.message.decode(&self.csk)?,
            request.kind.ok_or("an unknown request")?,
        )?;
        let Procedure::IncomingCall {
            called,
            group,
            details,
            ..
        } = &call
        else {
            return Err(format!("{user} got {call}").into());
        };
        let priority = request.message.headers.get("Resource-Priority");
        log(
            PARTICIPATING,
            user.as_str(),
            format_args!(
                "INVITE {call}, Resource-Priority {}",
                priority.unwrap_or("none")
            ),
        );
        let identities = [
            called,
            group,
            &details.calling_user,
            &details.functional_alias,
        ]
        .map(|uri| uri.as_ref().map(|uri| uri.as_str()));
        let is_right = identities == [user.as_str(), GROUP, USERS[0], ALIAS].map(Some)
            && (request.kind, priority)
                == (Some(RequestKind::TerminatingInvite), Some("mcpttp.15"))
            && (details.priority, details.location.as_deref())
                == (Priority::EmergencyAlert, Some(place));
        if !is_right {
            return Err(format!("{user} got a wrong value: {call:?}").into());
        }
        let ok = self
            .client
            .accept(&call, &request.message.headers)
            .with_sdp(SDP);
        self.node
            .respond(request, &ok, Protection::full(&self.csk))
            .await
    }
}
