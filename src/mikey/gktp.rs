//! A group management server's side of group keys: the GKTP document and its NOTIFY (TS 24.481 7.7).

use std::collections::BTreeSet;
use std::time::SystemTime;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::key::Key;
use super::keychain::{Keychain, invalid};
use super::purpose::Purpose;
use super::recipient::Recipient;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{ErrorKind, Result};
use crate::limits::Limits;
use crate::model::gktp::KeyPayload;
use crate::model::gktp_document::{GktpDocument, ListService};
use crate::model::xcap_diff::{Change, ElementState};
use crate::model::{Uri, XcapDiff};
use crate::xml::Tree;

/// 7.7.3 and 7.7.10.
const DIRECTORY: &str = "org.3gpp.MCPTT-GKTP/global/byGroupID/";
const NODE: &str = "/~~/group/list-service/mgktp:GKTPs?xmlns(mgktp=urn:3gpp:ns:mcpttGKTP:1.0)";

/// What cannot stand in one segment of a path.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b':')
    .remove(b'@');

impl Keychain {
    /// The document with a group's GMKs and MKFCs for one member. A [revoked](Key::revoked) key in it is revoked.
    ///
    /// # Errors
    /// As for [`Self::share`], and if a key is of another kind, stands twice, is for other groups, or has
    /// the activation of another that is not revoked.
    pub fn gktp_document<'k, 'r>(
        &self,
        group: impl Into<Uri>,
        keys: impl IntoIterator<Item = &'k Key>,
        member: impl Into<Recipient<'r>>,
        now: SystemTime,
    ) -> Result<GktpDocument> {
        let mut service = ListService::new(group);
        let member = member.into();
        let mut ids = BTreeSet::new();
        let mut activations = BTreeSet::new();
        for key in keys {
            let list = match key.purpose {
                Purpose::Gmk => &mut service.gktps.gmk_gktps,
                Purpose::Mkfc => &mut service.gktps.mkfc_gktps,
                other => return Err(invalid(format!("a GKTP document holds no {other}"))),
            };
            if !ids.insert(key.id) || !key.is_for(&service.uri) {
                return Err(invalid(format!(
                    "the key {} stands twice, or lists only other groups",
                    key.id
                )));
            }
            let is_in_force = key.check_not_revoked().is_ok();
            if is_in_force && !activations.insert((key.purpose.tag(), key.activation())) {
                return Err(invalid(
                    "two keys have the same activation (TS 24.481 7.7.8)",
                ));
            }
            let hex = base16ct::upper::encode_string(self.share(key, member, now)?.as_bytes());
            let payload = KeyPayload::new(key.id.get().to_string(), hex);
            list.get_or_insert_default().payloads.push(payload);
        }
        Ok(GktpDocument::new(service))
    }
}

impl Key {
    /// Whether its parameters list this group, or none.
    pub(super) fn is_for(&self, group: &Uri) -> bool {
        let groups = self.parameters.as_ref().map_or(&[][..], |it| &it.groups);
        groups.is_empty()
            || groups
                .iter()
                .any(|listed| crate::sip::is_same_uri(listed, group.as_str()))
    }
}

impl GktpDocument {
    /// Reads one.
    ///
    /// # Errors
    /// If it is malformed, or has another root.
    pub fn from_xml(xml: &[u8]) -> Result<Self> {
        let budget = &Budget::new(Limits::DEFAULT);
        let mut notes = Notes::default();
        let tree = Tree::parse_standalone(xml, budget, &mut notes)?;
        if !tree.root().is(Self::NAMESPACE, "group") {
            let cause = format!("the root is not `group` in {}", Self::NAMESPACE);
            return Err(tree.root().error(ErrorKind::UnexpectedRoot, cause));
        }
        Self::from_tree(&tree, budget, &mut notes)
    }

    /// Writes it, with the group's ID in clear.
    ///
    /// # Errors
    /// If a value cannot be written in XML.
    pub fn to_xml(&self) -> Result<String> {
        let tree = self.to_tree(&Budget::new(Limits::DEFAULT))?;
        Ok(tree.into_text().into_owned())
    }

    /// The body of the NOTIFY to a member who has subscribed to its `GKTPs` element (6.3.13, RFC 5875).
    pub fn to_xcap_diff(&self, xcap_root: impl Into<Uri>) -> XcapDiff {
        let group = utf8_percent_encode(self.list_service.uri.as_str(), ESCAPED);
        let mut element = ElementState::new(format!("{DIRECTORY}{group}{NODE}"));
        element.gktps = Some(self.list_service.gktps.clone());
        let mut diff = XcapDiff::new(xcap_root);
        diff.changes.push(Change::Element(element));
        diff
    }
}

/// The group whose document a selector names.
pub(super) fn group_in(selector: &str) -> Option<Uri> {
    let (_, name) = selector.split_once("/byGroupID/")?;
    let name = percent_decode_str(name.split('/').next()?)
        .decode_utf8()
        .ok()?;
    (!name.is_empty()).then(|| name.into_owned().into())
}
