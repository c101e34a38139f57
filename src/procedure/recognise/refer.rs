//! From a REFER in a pre-established session to the request that it asks for (TS 24.379 6.3.2.1.4, 6.3.2.1.7).

use super::reading::{check_info_is_not_cut, check_not_grave, entries, is_set, params_of};
use crate::procedure::outgoing::{has_body, recipient_list, referred_session};
use crate::procedure::prelude::*;

/// All that a client may ask for in a REFER's entry, where no IMS has checked what it wrote.
#[rustfmt::skip]
pub(crate) const OF_AN_ENTRY: [&str; 7] = [
    "Accept-Contact", "Reject-Contact", "Resource-Priority", "Answer-Mode", "Priv-Answer-Mode", "Privacy", "Replaces",
];

pub(super) struct Referred {
    pub(super) method: Method,
    pub(super) invite: Body,
    pub(super) headers: Vec<(String, String)>,
    pub(super) entries: Vec<Entry>,
    pub(super) left_over: Body,
}

/// The fields of the call. Its answer mode is the entry's alone (11.1.1.3.1.2 steps 10 and 18).
pub(crate) fn invite_fields(refer: &Fields, entry: &[(String, String)]) -> Fields {
    let mut fields = refer.clone();
    fields.remove("Answer-Mode");
    fields.remove("Priv-Answer-Mode");
    let entry: Fields = entry.iter().cloned().collect();
    for name in OF_AN_ENTRY {
        fields.extend(entry.all(name).map(|value| (name, value)));
    }
    fields
}

/// `None` for a REFER that asks for nothing of MCPTT.
pub(super) fn unwrap(refer: &Fields, body: &Body) -> Result<Option<Referred>> {
    let mut referred = Referred {
        method: Method::Invite,
        invite: body.clone(),
        headers: Vec::new(),
        entries: Vec::new(),
        left_over: Body::new(),
    };
    let session = referred_session(refer).unwrap_or_default();
    if sip::take_method(session).is_some_and(|(method, _)| method == "bye") {
        referred.method = Method::Bye;
        return Ok(Some(referred));
    }
    ensure! { !has_body(session) || !body.parts().is_empty(), "10.1.1.2.4.2",
    "the body in Refer-To has not been read: use decode_body" }
    let mut referrals = Vec::new();
    for entry in entries(body) {
        let referral = Referral::from_received_entry(entry)?;
        check_info_is_not_cut(&referral.body)?;
        let uri = referral.target.clone();
        referred.entries.push(Entry {
            uri,
            ..entry.clone()
        });
        referrals.push(referral);
    }
    let has_the_call = |referral: &Referral| referral.body.get::<McpttInfo>().is_some();
    let Some(at) = referrals.iter().position(has_the_call) else {
        let points_at_nothing =
            refer.get("Refer-To").is_some() && session.is_empty() && body.parts().is_empty();
        ensure! { !points_at_nothing, "11.1.1.3.1.2 step 4", "the list that Refer-To names is missing"
        => answered_with(Warning::NO_CALLED_PARTY) }
        // A rejoin, or an ad hoc call by criteria (17.2.2.2.1 step 8), has its own body.
        referred.entries.clear();
        return Ok(params_of(body).session_type.as_ref().and(Some(referred)));
    };
    // An indicator beside the call would be lost to a caller who looks at the call.
    check_not_grave(body)?;
    let call = referrals.remove(at);
    let mut others = referrals.iter().map(|other| Priority::of(&other.body));
    ensure! { others.all(|other| other <= Priority::of(&call.body)), "F.1.3 items 2 and 8 to 10",
    "a priority is indicated outside a call or an alert, in a further entry" }
    referred.invite = call.body;
    referred.headers = call.headers;
    referred.adopt_strays(body);
    let further = referrals.iter().flat_map(|other| other.body.parts());
    referred.left_over.extend(further.cloned());
    referred.name_the_called().map(|()| Some(referred))
}

impl Referred {
    /// Moves what stands beside the list into the call's own body, unless that has a part of its type.
    fn adopt_strays(&mut self, refer: &Body) {
        for part in refer.flattened() {
            let is_an_info = Body::new().with(part.clone()).priority().is_some();
            let media_type = sip::before_parameters(part.content_type());
            match self.invite.part(media_type) {
                _ if part.get::<ResourceLists>().is_some() => {}
                None if !is_an_info => self.invite.push(part.clone()),
                _ => self.left_over.push(part.clone()),
            }
        }
    }

    /// A REFER names who is called in its entries. An INVITE has to name them in its body.
    fn name_the_called(&mut self) -> Result<()> {
        let inner = Vec::from_iter(entries(&self.invite).map(|entry| entry.uri.clone()));
        let info = self.invite.get_mut::<McpttInfo>();
        let params = &mut info.expect("the entry was chosen for it").params;
        let is_to_a_group = match params.session_type {
            Some(SessionType::Adhoc) => is_set(params.adhoc_grp_emg_alert_grp_ind),
            Some(SessionType::Prearranged | SessionType::Chat) => true,
            _ => false,
        };
        let two_targets = "the request has two targets: the entry's URI and its body name different groups or users";
        if is_to_a_group {
            ensure! { self.entries.len() == 1, "10.1.2.2.2.1 step 3", "the list has more than one entry"
            => answered_with(Warning::NO_CALLED_PARTY) }
            let group = &self.entries[0].uri;
            ensure! { params.request_uri.get_or_insert(group.clone()) == group, "10.1.2.2.2.1 step 3", two_targets }
            return Ok(());
        }
        ensure! { inner.is_empty() || inner.iter().eq(self.entries.iter().map(|entry| &entry.uri)),
        "11.1.1.2.2.1 step 8", two_targets => answered_with(Warning::NO_CALLED_PARTY) }
        self.invite
            .retain(|part| part.get::<ResourceLists>().is_none());
        let list = self.entries.iter().cloned().collect();
        self.invite.push(recipient_list(list));
        Ok(())
    }
}
