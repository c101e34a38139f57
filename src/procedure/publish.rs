//! Affiliation, functional aliases and service authorisation.

use super::outgoing::Request;
use super::recognise::RequestKind;
use super::request::FOR_EVER;
use crate::error::Result;
use crate::model::pidf::{self, FunctionalAlias, Status, Tuple};
use crate::model::poc_settings::{AnswerMode, Entity};
use crate::model::{McpttInfo, PocSettings, Presence, Token, Uri};
use crate::sip::MIKEY;
use crate::{Body, Part};

/// A PUBLISH about one client of one user.
#[derive(Clone, Debug)]
struct Publication {
    presence: Presence,
    tuple: Tuple,
}

impl Publication {
    fn new(user: Uri, client_id: String, status: Status) -> Self {
        Self {
            presence: Presence::new(user),
            tuple: Tuple {
                status,
                ..Tuple::new(client_id)
            },
        }
    }

    /// A publication of nothing is removed.
    fn into_request(self) -> Result<Request> {
        let Status {
            affiliations,
            functional_aliases,
            ..
        } = &self.tuple.status;
        let seconds = if affiliations.is_empty() && functional_aliases.is_empty() {
            0
        } else {
            FOR_EVER
        };
        let request =
            Request::from_client(RequestKind::Publish, self.into_body(), &Default::default())?;
        Ok(request
            .with_header("Event", "presence")
            .with_header("Expires", seconds))
    }

    fn into_body(mut self) -> Body {
        let mut info = McpttInfo::default();
        info.params.request_uri.clone_from(&self.presence.entity);
        self.presence.tuples.push(self.tuple);
        Body::new().with(info).with(self.presence)
    }
}

/// A PUBLISH that sets the groups a client is affiliated to (TS 24.379 9.2.1.2, 9.3.1).
///
/// ```
/// use mcptt_codec::procedure::AffiliationRequest;
///
/// let body = AffiliationRequest::new("sip:alice@mcptt.example", "urn:uuid:6f1c", ["sip:fire-north@mcptt.example"], "p-17")
///     .into_body();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct AffiliationRequest(Publication);

impl AffiliationRequest {
    /// `groups` are all that the client wants: it is de-affiliated from any other.
    /// `publish_id` is unique to this request, and comes back in the NOTIFY.
    pub fn new(
        user: impl Into<Uri>,
        client_id: impl Into<String>,
        groups: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> Self {
        let affiliations = groups.into_iter().map(|group| pidf::Affiliation {
            group: Some(group.into()),
            ..Default::default()
        });
        let status = Status {
            affiliations: affiliations.collect(),
            ..Status::default()
        };
        let mut publication = Publication::new(user.into(), client_id.into(), status);
        publication.presence.p_id = Some(publish_id.into());
        Self(publication)
    }

    /// The PUBLISH.
    ///
    /// # Errors
    /// If an identity is empty.
    pub fn into_request(self) -> Result<Request> {
        self.0.into_request()
    }

    /// The body of the PUBLISH.
    pub fn into_body(self) -> Body {
        self.0.into_body()
    }
}

/// A PUBLISH that sets the functional aliases a user has active (TS 24.379 9A.2.1.2, 9A.3.1).
#[derive(Clone, Debug)]
#[must_use]
pub struct AliasActivation(Publication);

impl AliasActivation {
    /// `aliases` are all that the user wants: any other is deactivated.
    /// `publish_id` is unique to this request, and comes back in the NOTIFY.
    pub fn new(
        user: impl Into<Uri>,
        client_id: impl Into<String>,
        aliases: impl IntoIterator<Item: Into<Uri>>,
        publish_id: impl Into<String>,
    ) -> Self {
        let wanted = |alias: Uri| FunctionalAlias {
            alias: Some(alias),
            ..FunctionalAlias::default()
        };
        let status = Status {
            functional_aliases: aliases.into_iter().map(Into::into).map(wanted).collect(),
            ..Status::default()
        };
        let mut publication = Publication::new(user.into(), client_id.into(), status);
        publication.presence.p_id_fa = Some(publish_id.into());
        Self(publication)
    }

    /// Asks to take an alias over from the user who has it.
    pub fn take_over(mut self) -> Self {
        self.0.tuple.status.take_over = Some(true);
        self
    }

    /// The PUBLISH.
    ///
    /// # Errors
    /// If an identity is empty.
    pub fn into_request(self) -> Result<Request> {
        self.0.into_request()
    }

    /// The body of the PUBLISH.
    pub fn into_body(self) -> Body {
        self.0.into_body()
    }
}

/// A REGISTER or PUBLISH that asks for service authorisation (TS 24.379 7.2).
///
/// Protect it with the very CSK that its MIKEY part carries (4.8).
///
/// ```
/// use mcptt_codec::procedure::ServiceAuthorisation;
///
/// # let i_message = vec![1, 26];
/// let body = ServiceAuthorisation::new("eyJhbGciOi", "urn:uuid:6f1c").mikey(i_message).into_body();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ServiceAuthorisation {
    token: Token,
    client_id: String,
    mikey: Option<Part>,
    settings: Option<Entity>,
}

impl ServiceAuthorisation {
    /// A request with the access token from user authentication.
    pub fn new(token: impl Into<Token>, client_id: impl Into<String>) -> Self {
        Self {
            token: token.into(),
            client_id: client_id.into(),
            mikey: None,
            settings: None,
        }
    }

    /// Adds the MIKEY-SAKKE I_MESSAGE that carries the CSK.
    pub fn mikey(mut self, message: impl Into<Vec<u8>>) -> Self {
        self.mikey = Some(Part::new(MIKEY, message));
        self
    }

    /// Adds the service settings that a PUBLISH carries. They show the client ID, which cannot be encrypted there.
    pub fn settings(mut self, answer_mode: AnswerMode, user_profile_index: Option<u64>) -> Self {
        let (answer_mode, selected_user_profile_index) = (Some(answer_mode), user_profile_index);
        self.settings = Some(Entity {
            answer_mode,
            selected_user_profile_index,
            ..Entity::new(&self.client_id)
        });
        self
    }

    /// The PUBLISH if it has settings, and otherwise what the REGISTER needs.
    ///
    /// # Errors
    /// If the client ID is empty.
    pub fn into_request(self) -> Result<Request> {
        if self.settings.is_none() {
            return Request::from_client(
                RequestKind::Register,
                self.into_body(),
                &Default::default(),
            );
        }
        let request =
            Request::from_client(RequestKind::Publish, self.into_body(), &Default::default())?;
        Ok(request
            .with_header("Event", "poc-settings")
            .with_header("Expires", FOR_EVER))
    }

    /// The body of the request.
    pub fn into_body(self) -> Body {
        let mut info = McpttInfo::default();
        (info.params.access_token, info.params.client_id) =
            (Some(self.token), Some(self.client_id));
        let settings = self.settings.map(|entity| {
            PocSettings {
                entities: vec![entity],
                ..PocSettings::default()
            }
            .into()
        });
        [Some(info.into()), self.mikey, settings]
            .into_iter()
            .flatten()
            .collect()
    }
}
