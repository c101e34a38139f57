//! The texts that a received or an outgoing message lends.

use std::ffi::{CString, c_char};

use mcptt_codec::model::Uri;
use mcptt_codec::procedure::{
    Callee, Commencement, Incoming, Outgoing, Participants, Procedure, Remote, Topic,
};
use zeroize::Zeroizing;

use crate::outcome::{c_text, lent};

/// One of MCPTT_ITEM_*.
pub type mcptt_item = u32;

/// Incoming: a few words for a log, with no identity in them, such as "private call (emergency)".
pub const MCPTT_ITEM_DESCRIPTION: mcptt_item = 1;
/// Incoming: the user whom a server has asserted as its sender, or the one given as MCPTT_FACT_SENT_BY.
pub const MCPTT_ITEM_SENDER: mcptt_item = 2;
/// Incoming: its request URI: the group on the way to the controlling function, and the member after it.
pub const MCPTT_ITEM_TARGET: mcptt_item = 3;
/// Incoming: each group that it names, but for those to leave. A regroup's temporary group comes first.
pub const MCPTT_ITEM_GROUP: mcptt_item = 4;
/// Incoming: each user whom it calls, asks or is about, but for those to remove.
pub const MCPTT_ITEM_USER: mcptt_item = 5;
/// Incoming: each functional alias that it calls, activates or binds.
pub const MCPTT_ITEM_ALIAS: mcptt_item = 6;
/// Incoming: each user to remove from an ad hoc call, or each group that an affiliation command asks to leave.
pub const MCPTT_ITEM_REMOVED: mcptt_item = 7;
/// Incoming: what is subscribed to: "affiliations", "aliases", "settings", "participants", "group-data",
/// "group-member", "alias-holder" or "alias-holders".
pub const MCPTT_ITEM_TOPIC: mcptt_item = 8;
/// Incoming: how the call is to be answered: "automatic", "manual" or "forced".
pub const MCPTT_ITEM_COMMENCEMENT: mcptt_item = 9;
/// Incoming: the sender's MCPTT client ID.
pub const MCPTT_ITEM_CLIENT_ID: mcptt_item = 10;
/// Incoming: the access token of an authorisation.
pub const MCPTT_ITEM_TOKEN: mcptt_item = 11;
/// Incoming, from mcptt_keychain_accept: the user who signed the upload.
pub const MCPTT_ITEM_UPLOADER: mcptt_item = 12;
/// Incoming: each rule that it breaks although it was let through.
pub const MCPTT_ITEM_OBJECTION: mcptt_item = 13;
/// Outgoing: a request's method.
pub const MCPTT_ITEM_METHOD: mcptt_item = 14;
/// Outgoing: its header lines as one text, without Contact, Content-Type and Content-Length.
pub const MCPTT_ITEM_HEADERS: mcptt_item = 15;
/// Outgoing: the name of each of those fields.
pub const MCPTT_ITEM_HEADER_NAME: mcptt_item = 16;
/// Outgoing: the value of each.
pub const MCPTT_ITEM_HEADER_VALUE: mcptt_item = 17;
/// Outgoing: what follows the address in Contact. It is empty, or starts with a semicolon.
pub const MCPTT_ITEM_CONTACT_PARAMETERS: mcptt_item = 18;
/// Outgoing: the name of each item, part or header field that was not relayed.
pub const MCPTT_ITEM_DROPPED: mcptt_item = 19;

/// For each item, its values. One may be an access token.
#[derive(Default)]
pub(crate) struct Items(Vec<Vec<Zeroizing<CString>>>);

impl Items {
    pub(crate) fn get(&self, item: mcptt_item, index: usize) -> *const c_char {
        let value = self.0.get(item as usize).and_then(|it| it.get(index));
        lent(value.map(|value| &**value))
    }

    /// Replaces an item's values.
    pub(crate) fn set(&mut self, item: mcptt_item, values: impl IntoIterator<Item: ToString>) {
        let at = item as usize;
        self.0.resize_with(self.0.len().max(at + 1), Vec::new);
        let values = values.into_iter().map(|it| c_text(it.to_string()).into());
        self.0[at] = values.collect();
    }

    pub(crate) fn of_incoming(incoming: &Incoming) -> Self {
        let call = incoming.procedure().call();
        let mut items = Self::default();
        items.set(MCPTT_ITEM_DESCRIPTION, [incoming.procedure()]);
        items.set(MCPTT_ITEM_TARGET, incoming.target());
        items.set(MCPTT_ITEM_GROUP, groups(call));
        items.set(MCPTT_ITEM_USER, users(call));
        items.set(MCPTT_ITEM_ALIAS, aliases(call));
        items.set(MCPTT_ITEM_REMOVED, removed(call));
        items.set(MCPTT_ITEM_TOPIC, topic(call));
        items.set(
            MCPTT_ITEM_COMMENCEMENT,
            incoming.commencement().and_then(name_of),
        );
        items.set(MCPTT_ITEM_CLIENT_ID, client_id(call));
        if let Procedure::ServiceAuthorisation { token, .. }
        | Procedure::MigrationAuthorisation { token, .. } = call
        {
            items.set(MCPTT_ITEM_TOKEN, [token.expose()]);
        }
        items.follow_facts(incoming);
        items
    }

    /// Sets those that depend on what the receiver knows.
    pub(crate) fn follow_facts(&mut self, incoming: &Incoming) {
        self.set(MCPTT_ITEM_SENDER, incoming.sender());
        self.set(MCPTT_ITEM_OBJECTION, incoming.objections());
    }

    pub(crate) fn of_outgoing<Start>(message: &Outgoing<Start>) -> Self {
        let fields = || message.headers.iter();
        let lines = fields().map(|(name, value)| format!("{name}: {value}\r\n"));
        let mut items = Self::default();
        items.set(MCPTT_ITEM_HEADERS, [String::from_iter(lines)]);
        items.set(MCPTT_ITEM_HEADER_NAME, fields().map(|(name, _)| name));
        items.set(MCPTT_ITEM_HEADER_VALUE, fields().map(|(_, value)| value));
        items.set(MCPTT_ITEM_CONTACT_PARAMETERS, [&message.contact_parameters]);
        items.set(MCPTT_ITEM_DROPPED, &message.dropped);
        items
    }
}

#[rustfmt::skip]
fn groups(procedure: &Procedure) -> Vec<&Uri> {
    use Procedure::*;
    match procedure {
        GroupCall { group, .. } | FloorRequest { constituent: group, .. }
        | UserRegroup { regroup: group, .. } | RegroupRemoval { regroup: group, .. }
        | RemoteRequest { request: Remote::SelectGroup { group, .. } | Remote::CallGroup { group, .. }, .. } => vec![group],
        AdHocCall { group, .. } | IncomingCall { group, .. } | Upgrade { group, .. } | Alert { group, .. }
        | EmergencyCancellation { group, .. } | ImminentPerilCancellation { group, .. }
        | EmergencyNotice { group, .. } | AreaNotice { group, .. } => group.iter().collect(),
        Subscription { topic: Topic::Participants(group) | Topic::GroupData(group) | Topic::GroupMember(group), .. } => vec![group],
        Affiliation { groups, .. } | AliasBinding { groups, .. }
        | AffiliationCommand { affiliate: groups, .. } => groups.iter().collect(),
        GroupRegroup { regroup, groups, .. } => [regroup].into_iter().chain(groups).collect(),
        _ => Vec::new(),
    }
}

#[rustfmt::skip]
pub(crate) fn users(procedure: &Procedure) -> Vec<&Uri> {
    use Procedure::*;
    match procedure {
        PrivateCall { callee: Callee::User(user), .. } | AmbientListening { user, .. }
        | RemoteRequest { user, .. } | RemoteResponse { user, .. } | Affiliation { user, .. }
        | AliasActivation { user, .. } | Settings { user, .. } | Publication { user, .. }
        | MigrationAuthorisation { user, .. } | Migration { user, .. } => vec![user],
        AffiliationCommand { user, .. } => user.iter().collect(),
        FirstToAnswerCall { callee: Callee::Users(users), .. } | ParticipantsChange { invited: users, .. }
        | AdHocCall { participants: Participants::Users(users), .. } | NonAcknowledged { users, .. }
        | GroupRegroup { users, .. } | UserRegroup { users, .. } | RegroupRemoval { users, .. } => users.iter().collect(),
        _ => Vec::new(),
    }
}

#[rustfmt::skip]
fn aliases(procedure: &Procedure) -> Vec<&Uri> {
    use Procedure::*;
    match procedure {
        PrivateCall { callee: Callee::Alias(alias), .. } | FirstToAnswerCall { callee: Callee::Alias(alias), .. }
        | Subscription { topic: Topic::AliasHolder(alias) | Topic::AliasHolders(alias), .. }
        | AliasBinding { alias, .. } => vec![alias],
        AliasActivation { aliases, .. } => aliases.iter().collect(),
        _ => Vec::new(),
    }
}

fn removed(procedure: &Procedure) -> &[Uri] {
    match procedure {
        Procedure::ParticipantsChange { removed, .. } => removed,
        Procedure::AffiliationCommand { de_affiliate, .. } => de_affiliate,
        _ => &[],
    }
}

fn topic(procedure: &Procedure) -> Option<&'static str> {
    let Procedure::Subscription { topic, .. } = procedure else {
        return None;
    };
    Some(match topic {
        Topic::Affiliations => "affiliations",
        Topic::Aliases => "aliases",
        Topic::Settings => "settings",
        Topic::Participants(_) => "participants",
        Topic::GroupData(_) => "group-data",
        Topic::GroupMember(_) => "group-member",
        Topic::AliasHolder(_) => "alias-holder",
        Topic::AliasHolders(_) => "alias-holders",
        _ => return None,
    })
}

#[rustfmt::skip]
fn client_id(procedure: &Procedure) -> Option<&String> {
    use Procedure::*;
    match procedure {
        ServiceAuthorisation { client_id, .. } | Affiliation { client_id, .. }
        | AliasActivation { client_id, .. } => Some(client_id),
        other => other.details()?.client_id.as_ref(),
    }
}

fn name_of(commencement: Commencement) -> Option<&'static str> {
    match commencement {
        Commencement::Automatic => Some("automatic"),
        Commencement::Manual => Some("manual"),
        Commencement::ForcedAutomatic => Some("forced"),
        _ => None,
    }
}
