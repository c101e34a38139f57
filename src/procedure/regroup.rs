//! Regrouping with a preconfigured group.

use super::outgoing::Request;
use super::recognise::RequestKind;
use super::rule::at_least_one;
use crate::Body;
use crate::error::Result;
use crate::model::regroup::{Action, Groups, Params, Users};
use crate::model::{McpttInfo, Regroup, Uri};

/// A MESSAGE that creates or removes a regroup (TS 24.379 16.2.1.1, 16.3.1.1, 16.2.1.2).
///
/// `regroup` is the temporary group's identity, which the client invents, and `preconfigured` is the
/// group whose configuration it borrows.
///
/// ```
/// use mcptt_codec::procedure::RegroupRequest;
///
/// let groups = ["sip:fire-north@mcptt.example", "sip:medics@mcptt.example"];
/// let body = RegroupRequest::of_groups("sip:incident-12@mcptt.example", "sip:spare-1@mcptt.example", groups, "urn:uuid:6f1c")?
///     .into_body();
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct RegroupRequest {
    info: McpttInfo,
    params: Params,
}

impl RegroupRequest {
    fn new(
        regroup: impl Into<Uri>,
        preconfigured: Option<Uri>,
        client_id: impl Into<String>,
    ) -> Self {
        let mut params = Params::new(
            regroup,
            if preconfigured.is_some() {
                Action::Create
            } else {
                Action::Remove
            },
        );
        params.preconfigured_group = preconfigured;
        let mut info = McpttInfo::default();
        info.params.client_id = Some(client_id.into());
        Self { info, params }
    }

    /// Joins groups into one.
    ///
    /// # Errors
    /// If there are no groups.
    pub fn of_groups(
        regroup: impl Into<Uri>,
        preconfigured: impl Into<Uri>,
        groups: impl IntoIterator<Item: Into<Uri>>,
        client_id: impl Into<String>,
    ) -> Result<Self> {
        let mut request = Self::new(regroup, Some(preconfigured.into()), client_id);
        request.params.groups_for_regroup =
            Some(Groups::new(at_least_one(groups, "16.2.1.1 step 7d")?));
        Ok(request)
    }

    /// Joins users into a group.
    ///
    /// # Errors
    /// If there are no users.
    pub fn of_users(
        regroup: impl Into<Uri>,
        preconfigured: impl Into<Uri>,
        users: impl IntoIterator<Item: Into<Uri>>,
        client_id: impl Into<String>,
    ) -> Result<Self> {
        let mut request = Self::new(regroup, Some(preconfigured.into()), client_id);
        request.params.users_for_regroup =
            Some(Users::new(at_least_one(users, "16.3.1.1 step 7d")?));
        Ok(request)
    }

    /// Removes a regroup of either kind.
    pub fn removal(regroup: impl Into<Uri>, client_id: impl Into<String>) -> Self {
        Self::new(regroup, None, client_id)
    }

    /// Asks under a functional alias that the user has active.
    pub fn functional_alias(mut self, alias: impl Into<Uri>) -> Self {
        self.info.params.functional_alias_uri = Some(alias.into());
        self
    }

    /// The MESSAGE.
    ///
    /// # Errors
    /// If an identity is empty.
    pub fn into_request(self) -> Result<Request> {
        Request::from_client(RequestKind::Message, self.into_body(), &Default::default())
    }

    /// The body of the MESSAGE.
    pub fn into_body(self) -> Body {
        Body::new().with(self.info).with(Regroup {
            params: Some(self.params),
            ..Regroup::default()
        })
    }
}
