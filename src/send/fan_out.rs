//! One body for many recipients.

use std::fmt;

use super::plan::{Planned, PlannedXml, plan};
use super::profile::{Profile, Protection};
use super::seal::seal;
use super::write::write;
use crate::body::{Body, Wire};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::mime::Head;
use crate::protect::{Path, Xpk};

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
    values: usize,
}

impl<'a> FanOut<'a> {
    /// Prepares `body`. `per_member` names the elements whose value differs from member to member,
    /// by paths as for [`Profile::also_encrypt`]. Each must have a value in `body`, which is never sent.
    ///
    /// # Errors
    /// If a path does not name exactly one such element, or as for [`encode`](crate::encode).
    pub fn new(body: &'a Body, profile: &'a Profile, per_member: &[&str]) -> Result<Self> {
        let budget = &Budget::new(profile.limits);
        let mut planned = plan(
            write(body, Head::bare(), 0, profile, budget)?,
            profile,
            budget,
        )?;
        for (index, name) in per_member.iter().enumerate() {
            let (path, mut found, mut filled) = (Path::parse(name)?, 0, 0);
            planned.entity.each_xml(&mut |PlannedXml { xml, plan }| {
                for element in xml
                    .tree
                    .elements()
                    .filter(|&element| path.matches(element, None))
                {
                    found += 1;
                    // A wrapper's value is in its one child.
                    let leaf = element
                        .descendants()
                        .take(2)
                        .find(|leaf| leaf.id() + 1 == element.after());
                    if let Some((leaf, plan)) =
                        leaf.filter(|leaf| leaf.has_text()).zip(plan.as_mut())
                    {
                        filled += usize::from(plan.add_gap(leaf.content_span(), index));
                    }
                }
                Ok(())
            })?;
            if (found, filled) != (1, 1) {
                let cause = format!(
                    "`{name}` must name exactly one element that has a value, and no other path may name it"
                );
                return Err(Error::new(ErrorKind::InvalidValue, cause));
            }
        }
        Ok(Self {
            planned,
            profile,
            values: per_member.len(),
        })
    }

    /// The body for one member. `values` has that member's text for each path of [`FanOut::new`], in order.
    ///
    /// # Errors
    /// If the number of values is wrong, XML cannot carry one, or the key is exhausted.
    pub fn seal(&self, key: &Xpk, values: &[&str]) -> Result<Wire> {
        Wire::written(|out| self.seal_into(key, values, out))
    }

    /// As [`FanOut::seal`], but appends the octets to `out` and returns the `Content-Type`.
    ///
    /// # Errors
    /// As for [`FanOut::seal`]. `out` is then as it was.
    pub fn seal_into(&self, key: &Xpk, values: &[&str], out: &mut Vec<u8>) -> Result<String> {
        if values.len() != self.values {
            return Err(Error::new(
                ErrorKind::InvalidValue,
                format!("{} values are due, not {}", self.values, values.len()),
            ));
        }
        let budget = Budget::new(self.profile.limits);
        budget.admit(self.planned.needs.octets);
        seal(
            &self.planned,
            &Protection::new(key, self.profile),
            values,
            &budget,
            out,
        )
    }
}

impl fmt::Debug for FanOut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FanOut")
            .field("profile", self.profile)
            .field("values", &self.values)
            .finish_non_exhaustive()
    }
}
