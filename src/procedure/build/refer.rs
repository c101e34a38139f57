//! From a call to the REFER that asks for it in a pre-established session.

use crate::error::Result;
use crate::model::resource_lists::Entry;
use crate::model::{McpttInfo, ResourceLists, SessionType, Uri};
use crate::procedure::outgoing::{Message, Request, identified, recipient_list};
use crate::procedure::recognise::{OF_AN_ENTRY, params_of};
use crate::procedure::role::{Method, Party, Role};
use crate::sip::{ACCEPT_CONTACT, bracketed};
use crate::{Body, Part, Referral};

#[derive(Clone, Debug)]
pub(super) struct Carrier {
    /// The value of `Target-Dialog` (RFC 4538).
    pub(super) dialog: String,
    /// The identity of the session to rejoin.
    pub(super) session: Option<Uri>,
}

pub(super) fn carry(party: &Party, carrier: &Carrier, mut call: Message) -> Result<Request> {
    let refer_to = if let Some(session) = &carrier.session {
        // `Outgoing::encode` moves the body in here (10.1.1.2.4.2).
        session.to_string()
    } else if params_of(&call.body).call_participants_criteria.is_some() {
        // 17.2.2.2.1 step 8
        let info = call.body.remove::<McpttInfo>().unwrap_or_default();
        let (info, url) = identified(info.into())?;
        call.body.push(info);
        call.headers
            .extend(ACCEPT_CONTACT.iter().map(|value| ("Accept-Contact", value)));
        url
    } else {
        let (list, url) = list_of(&into_referrals(call.clone()))?;
        call.body = Body::new().with(list);
        OF_AN_ENTRY
            .iter()
            .filter(|&&name| name != "Resource-Priority")
            .for_each(|name| call.headers.remove(name));
        url
    };
    refer_request(party, &refer_to, &carrier.dialog, call)
}

/// 6.2.4.2, 10.1.2.2.2.1 steps 9 and 10, 11.1.1.2.2.1 steps 2 to 4.
pub(in crate::procedure) fn refer_request(
    party: &Party,
    refer_to: &str,
    dialog: &str,
    mut message: Message,
) -> Result<Request> {
    message.headers.set("Refer-To", bracketed(refer_to)?);
    message.headers.extend([
        ("Refer-Sub", "false"),
        ("Supported", "norefersub"),
        ("Target-Dialog", dialog),
    ]);
    if !message.body.parts().is_empty() {
        message.headers.push("Require", "multiple-refer");
    }
    Ok(party.request(Role::Client, Method::Refer, message))
}

/// One for the group or for each user, with the call's own fields and body.
pub(in crate::procedure) fn into_referrals(mut call: Message) -> Vec<Referral> {
    let listed = call.body.remove::<ResourceLists>().unwrap_or_default();
    let mut targets = Vec::from_iter(listed.entries().map(|entry| entry.uri.clone()));
    if targets.is_empty() && params_of(&call.body).session_type != Some(SessionType::Private) {
        targets.extend(call.params().request_uri.take());
    }
    let own = OF_AN_ENTRY
        .iter()
        .flat_map(|&name| call.headers.all(name).map(move |value| (name, value)));
    let headers = ACCEPT_CONTACT
        .iter()
        .map(|&value| ("Accept-Contact", value))
        .chain(own);
    let headers = Vec::from_iter(headers.map(|(name, value)| (name.to_owned(), value.to_owned())));
    targets
        .into_iter()
        .map(|target| Referral {
            target,
            headers: headers.clone(),
            body: call.body.clone(),
        })
        .collect()
}

/// The list with an entry for each, and its `cid:` URL.
pub(in crate::procedure) fn list_of(referrals: &[Referral]) -> Result<(Part, String)> {
    let entries: Result<Vec<Entry>> = referrals.iter().map(Referral::to_entry).collect();
    identified(recipient_list(entries?.into_iter().collect()))
}
