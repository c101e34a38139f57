//! Reads the three values of `Resource-Priority` (TS 24.379 6.2.8.1.15).

use super::document::{Document, absent, agreed, simple_value};
use crate::error::{ErrorKind, Result};
use crate::sip::{Priorities, ResourcePriority};
use crate::xml::Element;

const EMERGENCY: &str = "emergency-resource-priority";
const IMMINENT_PERIL: &str = "imminent-peril-resource-priority";
const NORMAL: &str = "normal-resource-priority";

/// Those that the document has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct StatedPriorities {
    emergency: Option<ResourcePriority>,
    imminent_peril: Option<ResourcePriority>,
    normal: Option<ResourcePriority>,
}

impl StatedPriorities {
    pub(super) fn read(document: &Document<'_>) -> Result<Self> {
        // MCData has them in `anyExt` (TS 24.484 10.4.2.1), and the other services beside it.
        let is_their_parent = |parent: Element<'_>| {
            document.is_on_network(parent) || document.is_section(parent, "anyExt")
        };
        let stated = |name| document.setting(name, is_their_parent, |it| value(document, it));
        Ok(Self {
            emergency: stated(EMERGENCY)?,
            imminent_peril: stated(IMMINENT_PERIL)?,
            normal: stated(NORMAL)?,
        })
    }

    pub(super) fn complete(&self) -> Result<Priorities> {
        let Self {
            emergency,
            imminent_peril,
            normal,
        } = self.clone();
        Ok(Priorities {
            emergency: emergency.ok_or_else(|| absent(EMERGENCY))?,
            imminent_peril: imminent_peril.ok_or_else(|| absent(IMMINENT_PERIL))?,
            normal: normal.ok_or_else(|| absent(NORMAL))?,
        })
    }
}

fn value(document: &Document<'_>, priority: Element<'_>) -> Result<ResourcePriority> {
    let member = |name| {
        agreed(document.children(priority, name), simple_value)?
            .ok_or_else(|| priority.error(ErrorKind::MissingValue, format!("`{name}` is missing")))
    };
    let namespace = member("resource-priority-namespace")?;
    let level = member("resource-priority-priority")?;
    header_value(unquoted(&namespace), unquoted(&level))
        .parse()
        .map_err(|_| {
            let cause = "the namespace and the priority make no value of Resource-Priority";
            priority.error(ErrorKind::InvalidValue, cause)
        })
}

/// The example of TS 24.484 A.2.3 has the whole value, such as `mcpttq.12`, in both elements.
fn header_value(namespace: &str, level: &str) -> String {
    if namespace == level && level.contains('.') {
        level.to_owned()
    } else {
        format!("{namespace}.{level}")
    }
}

/// That example has quotation marks too.
fn unquoted(text: &str) -> &str {
    text.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(text)
}
