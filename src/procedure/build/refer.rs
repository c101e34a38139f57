//! From a call to the REFER that asks for it in a pre-established session.

use crate::procedure::fields::add_accept_contact;
use crate::procedure::outgoing::{Message, identified, recipient_list};
use crate::procedure::prelude::*;
use crate::procedure::recognise::{OF_AN_ENTRY, params_of};
use crate::sip::bracketed;

#[derive(Clone, Debug)]
pub(crate) struct Carrier {
    /// The value of `Target-Dialog` (RFC 4538).
    pub(super) dialog: String,
    /// The identity of the session to rejoin.
    pub(super) session: Option<Uri>,
}

pub(super) fn carry(carrier: &Carrier, call: &mut Message) -> Result<()> {
    let refer_to = if let Some(session) = &carrier.session {
        // `Outgoing::encode` moves the body in here. The session stands for its group (10.1.1.2.4.2).
        let params = call.params();
        params
            .request_uri
            .take_if(|_| params.session_type == Some(SessionType::Prearranged));
        session.to_string()
    } else if params_of(&call.body).call_participants_criteria.is_some() {
        // 17.2.2.2.1 step 8
        let info = call.body.remove::<McpttInfo>().unwrap_or_default();
        let (info, url) = identified(info.into())?;
        call.body.push(info);
        add_accept_contact(&mut call.headers);
        url
    } else {
        let (list, url) = list_of(&into_referrals(call.clone()))?;
        call.body = Body::new().with(list);
        for name in OF_AN_ENTRY.iter().filter(|&&it| it != "Resource-Priority") {
            call.headers.remove(name);
        }
        url
    };
    add_refer_fields(&refer_to, &carrier.dialog, call)
}

/// 6.2.4.2, 10.1.2.2.2.1 steps 9 and 10, 11.1.1.2.2.1 steps 2 to 4.
pub(crate) fn add_refer_fields(refer_to: &str, dialog: &str, refer: &mut Message) -> Result<()> {
    let headers = &mut refer.headers;
    headers.set("Refer-To", bracketed(refer_to)?);
    headers.extend([("Refer-Sub", "false"), ("Supported", "norefersub")]);
    headers.set("Target-Dialog", dialog);
    if !refer.body.parts().is_empty() {
        headers.push("Require", "multiple-refer");
    }
    Ok(())
}

/// One for the group or for each user, with the call's own fields and body.
pub(crate) fn into_referrals(mut call: Message) -> Vec<Referral> {
    let listed = call.body.remove::<ResourceLists>().unwrap_or_default();
    let mut targets = Vec::from_iter(listed.entries().map(|entry| entry.uri.clone()));
    if targets.is_empty() {
        targets.extend(call.params().request_uri.take());
    }
    let mut fields = Fields::new();
    add_accept_contact(&mut fields);
    for name in OF_AN_ENTRY {
        fields.extend(call.headers.all(name).map(|value| (name, value)));
    }
    let owned = |(name, value): (&str, &str)| (name.to_owned(), value.to_owned());
    let referral = |target| Referral {
        target,
        headers: fields.iter().map(owned).collect(),
        body: call.body.clone(),
    };
    targets.into_iter().map(referral).collect()
}

/// The list with an entry for each, and its `cid:` URL.
pub(crate) fn list_of(referrals: &[Referral]) -> Result<(Part, String)> {
    let list: Result<ResourceLists> = referrals.iter().map(Referral::to_entry).collect();
    identified(recipient_list(list?))
}
