//! One body for many recipients.

use std::fmt;
use std::ops::Range;

use super::plan::{Planned, PlannedXml, plan, would_leak};
use super::profile::{Profile, Protection};
use super::seal::seal;
use super::write::write;
use crate::body::{Body, Wire};
use crate::budget::Budget;
use crate::entity::stray;
use crate::error::{Error, ErrorKind, Result};
use crate::mime::Head;
use crate::model::ResourceLists;
use crate::protect::encrypt::Gap;
use crate::protect::{Path, Xpk};
use crate::xml::Element;

/// A body that is written and scanned once, then sealed for each group member under that member's key.
///
/// ```
/// use mcptt_codec::model::McpttInfo;
/// use mcptt_codec::{Body, FanOut, KeyId, Policy, Profile, Xpk, decode};
///
/// let mut info = McpttInfo::default();
/// info.params.request_uri = Some("sip:engine-4@mcptt.example".into());
/// let (body, profile) = (Body::new().with(info), Profile::default());
/// let fan_out = FanOut::new(&body, &profile, &["mcptt-request-uri"])?;
///
/// for member in ["sip:bob@mcptt.example", "sip:carol@mcptt.example"] {
///     let csk = Xpk::new(&[7; 16], KeyId::new(0x2000_0001), member)?;
///     let wire = fan_out.seal(&csk, &[member])?;
///
///     let received = decode(wire.content_type(), wire.bytes(), &csk, &Policy::default())?;
///     assert_eq!(received.get::<McpttInfo>().unwrap().params.request_uri, Some(member.into()));
/// }
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
pub struct FanOut<'a> {
    planned: Planned<'a>,
    profile: &'a Profile,
    /// For each value, whether it leaves in clear where other items are encrypted.
    in_clear: Vec<bool>,
}

impl<'a> FanOut<'a> {
    /// Prepares `body`. `per_member` names the elements or attributes whose value differs from member to member,
    /// by paths as for [`Profile::also_encrypt`]. Each must have a value in `body`, which is never sent.
    ///
    /// # Errors
    /// If a path does not name exactly one such item, or as for [`encode`](crate::encode).
    pub fn new(body: &'a Body, profile: &'a Profile, per_member: &[&str]) -> Result<Self> {
        let budget = &Budget::new(profile.limits);
        let mut planned = plan(
            write(body, Head::bare(), 0, profile, budget)?,
            profile,
            budget,
        )?;
        let mut in_clear = Vec::new();
        for (index, name) in per_member.iter().enumerate() {
            let is_encrypted = add_gap(&mut planned, name, index)?;
            in_clear.push(profile.encrypt && !is_encrypted);
        }
        Ok(Self {
            planned,
            profile,
            in_clear,
        })
    }

    /// Prepares a request from [`Relay::to_members`](crate::procedure::Relay::to_members). Its one value is the
    /// member's MCPTT ID, which becomes the request URI, and the URI of the list's entry if it has a list.
    ///
    /// # Errors
    /// As for [`FanOut::new`].
    pub fn to_members(body: &'a Body, profile: &'a Profile) -> Result<Self> {
        let mut fan_out = Self::new(body, profile, &["mcptt-request-uri"])?;
        if body.get::<ResourceLists>().is_some() {
            add_gap(&mut fan_out.planned, "entry/@uri", 0)?;
        }
        Ok(fan_out)
    }

    /// The body for one member. `values` has that member's text for each path of [`FanOut::new`], in order.
    ///
    /// # Errors
    /// If the number of values is wrong, XML cannot carry one, one would leak a sensitive item, or the key is exhausted.
    pub fn seal(&self, key: &Xpk, values: &[&str]) -> Result<Wire> {
        Wire::written(|out| self.seal_into(key, values, out))
    }

    /// As [`FanOut::seal`], but appends the octets to `out` and returns the `Content-Type`.
    ///
    /// # Errors
    /// As for [`FanOut::seal`]. `out` is then as it was.
    pub fn seal_into(&self, key: &Xpk, values: &[&str], out: &mut Vec<u8>) -> Result<String> {
        self.seal_under(&Protection::new(key, self.profile), values, out)
    }

    /// As [`FanOut::seal`], for a profile with both protections switched off.
    ///
    /// # Errors
    /// As there, and if either protection is on.
    pub fn seal_keyless(&self, values: &[&str]) -> Result<Wire> {
        Wire::written(|out| self.seal_under(&Protection::keyless(self.profile), values, out))
    }

    fn seal_under(
        &self,
        protection: &Protection<'_>,
        values: &[&str],
        out: &mut Vec<u8>,
    ) -> Result<String> {
        if values.len() != self.in_clear.len() {
            return Err(Error::new(
                ErrorKind::InvalidValue,
                format!(
                    "{} values are due, not {}",
                    self.in_clear.len(),
                    values.len()
                ),
            ));
        }
        let mut clear_values = values
            .iter()
            .zip(&self.in_clear)
            .filter(|(_, in_clear)| **in_clear);
        if let Some(found) =
            clear_values.find_map(|(value, _)| stray::in_text(value.as_bytes(), None))
        {
            return Err(would_leak(found, "in a member's value"));
        }
        let budget = Budget::new(self.profile.limits);
        budget.admit(self.planned.needs.octets);
        seal(&self.planned, protection, values, &budget, out)
    }
}

/// Makes the one item that `name` names take the value with this index, and says whether it is encrypted.
fn add_gap(planned: &mut Planned<'_>, name: &str, index: usize) -> Result<bool> {
    let path = Path::parse(name)?;
    let mut found = 0;
    let mut filled = 0;
    let mut is_encrypted = false;
    planned.entity.each_xml(&mut |PlannedXml { xml, plan }| {
        for (span, gap) in xml
            .tree
            .elements()
            .flat_map(|element| values_at(&path, element))
        {
            found += 1;
            if let Some(plan) = plan.as_mut().filter(|_| found == 1 && !span.is_empty()) {
                is_encrypted = plan.encrypts(span.start);
                filled += usize::from(plan.add_gap(span, index, gap));
            }
        }
        Ok(())
    })?;
    if (found, filled) != (1, 1) {
        let cause = format!(
            "`{name}` must name exactly one element or attribute that has a value, and no other path may name it"
        );
        return Err(Error::new(ErrorKind::InvalidValue, cause));
    }
    Ok(is_encrypted)
}

/// Where the values are that `path` names in one element. The span is empty for an element that has none.
fn values_at(path: &Path, element: Element<'_>) -> impl Iterator<Item = (Range<usize>, Gap)> {
    // A wrapper's value is in its one child.
    let leaf = element
        .descendants()
        .take(2)
        .find(|leaf| leaf.id() + 1 == element.after());
    let text = leaf
        .filter(|leaf| leaf.has_text())
        .map_or(0..0, Element::content_span);
    let attributes = element
        .attributes()
        .filter(move |&attribute| path.matches(element, Some(attribute)));
    let attributes = attributes.map(|attribute| (attribute.value_span(), Gap::Attribute));
    attributes.chain(path.matches(element, None).then_some((text, Gap::Text)))
}

impl fmt::Debug for FanOut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FanOut")
            .field("profile", self.profile)
            .field("values", &self.in_clear.len())
            .finish_non_exhaustive()
    }
}
