//! A member's side of group keys: from a group management server's NOTIFY to the keys (TS 33.180 5.7).

use std::time::SystemTime;

use super::gktp::group_in;
use super::key::Key;
use super::keychain::Keychain;
use super::message::IMessage;
use super::purpose::Purpose;
use super::terms::Terms;
use crate::body::{Body, Part};
use crate::error::{Error, ErrorKind, Result};
use crate::model::gktp::Gktps;
use crate::model::xcap_diff::{Change, Patch};
use crate::model::{Node, Uri, XcapDiff};
use crate::protect::KeyId;
use crate::sip::is_same_uri;

/// Each key gets its own copy of them.
const LONGEST_NAMES: usize = 4096;

/// What one NOTIFY says of a member's group keys.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GroupKeys {
    /// The keys that are in force, or will be.
    pub keys: Vec<GroupKey>,
    /// The keys to delete. Remember their IDs: an older NOTIFY still has them as good.
    pub revoked: Vec<KeyId>,
    /// Why each other payload gave no key, such as its expiry.
    pub refused: Vec<Error>,
}

/// A GMK or an MKFC, and what it is for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GroupKey {
    /// The group whose document has it.
    pub group: Uri,
    /// The temporary group for whose calls it is, while `group` is a constituent of that. Only the NOTIFY says so.
    pub temporary_group: Option<Uri>,
    /// The key.
    pub key: Key,
}

impl GroupKeys {
    /// The GMK to talk under in a group or a temporary group: of the active ones, the last to be activated (5.7.1).
    pub fn active(&self, group: &str, now: SystemTime) -> Option<&Key> {
        let is_of_the_group = |it: &&GroupKey| {
            is_same_uri(
                it.temporary_group.as_ref().unwrap_or(&it.group).as_str(),
                group,
            )
        };
        let keys = self.keys.iter().filter(is_of_the_group).map(|it| &it.key);
        let active = keys.filter(|key| key.purpose == Purpose::Gmk && key.is_active(now));
        active.max_by_key(|key| key.activation())
    }
}

/// One `GKTP` element, and where it stands.
struct Payload<'a> {
    selector: &'a str,
    temporary_group: Option<&'a str>,
    hex: String,
}

impl Keychain {
    /// Takes every GMK and MKFC from the decoded body of a NOTIFY. `gms` is the server that the user's profile gives
    /// for those groups, and must have signed each.
    ///
    /// The keys were made long before, so the window and the guard of `terms` do not apply. One that is refused costs
    /// no other.
    ///
    /// ```
    /// use std::time::{Duration, SystemTime};
    /// use mcptt_codec::Body;
    /// use mcptt_codec::mikey::{KeyParameters, LabKms, Purpose, Terms};
    ///
    /// let (group, now) = ("sip:fire-north@mcptt.example", SystemTime::now());
    /// let kms = LabKms::generate("kms.mcptt.example")?;
    /// let gms = kms.keychain("sip:gms@mcptt.example", now)?;
    /// let bob = kms.keychain("sip:bob@mcptt.example", now)?;
    ///
    /// // The server makes a key once, and a NOTIFY for each member. This one also revokes the old key.
    /// let parameters = KeyParameters::default().with_groups([group]);
    /// let old = gms.generate(Purpose::Gmk, &parameters, now)?;
    /// let new = gms.generate(Purpose::Gmk, &parameters, now)?;
    /// let document = gms.gktp_document(group, [&old.revoked(), &new], bob.identity(), now)?;
    /// let notify = Body::new().with(document.to_xcap_diff("https://gms.mcptt.example/"));
    ///
    /// let keys = bob.group_keys(&notify, gms.identity(), &Terms::at(now, Duration::from_secs(300)))?;
    /// assert_eq!(keys.revoked, [old.id()]);
    /// let from_alice = keys.active(group, now).unwrap().srtp_of("sip:alice@mcptt.example", 4)?;
    /// assert_eq!(from_alice, new.srtp_for_mki(&from_alice.mki, 4)?);
    /// # Ok::<(), mcptt_codec::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the body has no xcap-diff document.
    pub fn group_keys(&self, notify: &Body, gms: &str, terms: &Terms<'_>) -> Result<GroupKeys> {
        let diffs = Vec::from_iter(notify.flattened().filter_map(Part::get::<XcapDiff>));
        if diffs.is_empty() {
            let cause = "the body has no xcap-diff document that could be read";
            return Err(Error::new(ErrorKind::MissingValue, cause));
        }
        let terms = terms.without_window();
        let mut all = GroupKeys::default();
        for payload in diffs.into_iter().flat_map(payloads) {
            match self.group_key(payload, gms, &terms, &all.keys) {
                Ok(key) => all.keys.push(key),
                Err(error) if error.kind() == ErrorKind::Revoked => {
                    all.revoked.extend(error.key_id())
                }
                Err(error) => all.refused.push(error),
            }
        }
        all.keys.retain(|it| !all.revoked.contains(&it.key.id));
        Ok(all)
    }

    /// 5.7.2 step 2.
    fn group_key(
        &self,
        payload: Payload<'_>,
        gms: &str,
        terms: &Terms<'_>,
        earlier: &[GroupKey],
    ) -> Result<GroupKey> {
        let named = payload.selector.len() + payload.temporary_group.map_or(0, str::len);
        crate::limits::check(named, LONGEST_NAMES, "octets that name a key's group")?;
        let temporary_group = payload.temporary_group.map(Uri::from);
        let message = IMessage::parse(payload.hex.as_bytes())?;
        let purpose = Purpose::of(message.claimed_id()).filter(|it| it.is_in_gktp());
        let key = self.receive(&message, purpose.unwrap_or(Purpose::Gmk), gms, terms)?;
        let conflict =
            |cause| Error::new(ErrorKind::Conflict, format!("the key {} {cause}", key.id));
        let group =
            group_in(payload.selector).ok_or_else(|| conflict("is in no group's document"))?;
        // Only the parameters are signed by the GMS.
        if !key.is_for(&group) && !temporary_group.iter().any(|it| key.is_for(it)) {
            return Err(conflict("is for other groups than that of its document"));
        }
        if earlier
            .iter()
            .any(|it| it.key.id == key.id && it.key.secret != key.secret)
        {
            return Err(conflict("has the ID of another"));
        }
        Ok(GroupKey {
            group,
            temporary_group,
            key,
        })
    }
}

fn payloads(diff: &XcapDiff) -> Vec<Payload<'_>> {
    let mut found = Vec::new();
    for change in &diff.changes {
        match change {
            Change::Element(it) => collect(&it.sel, &it.sel, &it.gktps, &it.content, &mut found),
            Change::Document(document) => {
                for patch in &document.patches {
                    let (node, gktps, content) = match patch {
                        Patch::Add(it) => (&it.sel, &it.gktps, &it.content),
                        Patch::Replace(it) => (&it.sel, &it.gktps, &it.content),
                        Patch::Remove(_) => continue,
                    };
                    collect(document.sel.as_str(), node, gktps, content, &mut found);
                }
            }
            Change::Attribute(_) => {}
        }
    }
    found
}

const TEMPORARY_GROUP: &str = "temporary-MCPTT-group-ID";

/// `selector` names the document, and `node` the place in it.
fn collect<'a>(
    selector: &'a str,
    node: &'a str,
    gktps: &'a Option<Gktps>,
    content: &'a [Node],
    found: &mut Vec<Payload<'a>>,
) {
    let mut add = |temporary_group, hex| {
        found.push(Payload {
            selector,
            temporary_group,
            hex,
        });
    };
    let Some(gktps) = gktps else {
        let predicate = node.split_once(TEMPORARY_GROUP).map(|(_, rest)| rest);
        let temporary_group = predicate.and_then(|rest| rest.split(['"', '\'']).nth(1));
        return walk(content, temporary_group, &mut add);
    };
    for list in gktps.gmk_gktps.iter().chain(&gktps.mkfc_gktps) {
        list.payloads
            .iter()
            .for_each(|it| add(None, it.hex.clone()));
        for regrouped in &list.regrouped {
            let temporary_group = Some(regrouped.temporary_group_id.as_str());
            regrouped
                .payloads
                .iter()
                .for_each(|it| add(temporary_group, it.hex.clone()));
        }
    }
}

/// A patch may hold more or less than one `GKTPs` element: the whole document, or a single `GKTP`.
fn walk<'a>(
    content: &'a [Node],
    temporary_group: Option<&'a str>,
    add: &mut impl FnMut(Option<&'a str>, String),
) {
    for node in content {
        match node {
            Node::Element(element) if element.name() == "GKTP" => {
                add(temporary_group, element.text())
            }
            Node::Element(element) => {
                let own = element
                    .attributes()
                    .iter()
                    .find(|it| it.name() == TEMPORARY_GROUP);
                walk(
                    element.content(),
                    own.map(|it| it.value()).or(temporary_group),
                    add,
                );
            }
            Node::Text(_) => {}
        }
    }
}
