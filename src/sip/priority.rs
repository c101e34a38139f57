//! `Resource-Priority` (RFC 4412, RFC 8101).

use std::fmt;
use std::str::FromStr;

use super::syntax::malformed;
use crate::error::{Error, Result};
use crate::priority::Priority;

/// One value of `Resource-Priority`, such as `mcpttp.15`. Parse it from that text; it displays so, in lower case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ResourcePriority {
    namespace: String,
    level: String,
}

impl ResourcePriority {
    /// What stands before the dot. MCPTT has `mcpttp`, which pre-empts, and `mcpttq`, which queues.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// What stands after the dot. In MCPTT's namespaces it is 0 to 15, and 15 is the highest.
    pub fn level(&self) -> &str {
        &self.level
    }
}

impl FromStr for ResourcePriority {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_token = |word: &str| {
            !word.is_empty()
                && word
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || b"-!%*_+`'~".contains(&byte))
        };
        match text.trim().to_ascii_lowercase().split_once('.') {
            Some((namespace, level)) if is_token(namespace) && is_token(level) => Ok(Self {
                namespace: namespace.into(),
                level: level.into(),
            }),
            _ => Err(malformed("Resource-Priority")),
        }
    }
}

impl fmt::Display for ResourcePriority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.namespace, self.level)
    }
}

/// The three values of `Resource-Priority` in a service configuration (TS 24.484).
///
/// Take them from [`ServiceConfiguration::priorities`](crate::ServiceConfiguration::priorities). The standard has no
/// defaults: `mcpttp.0`, `mcpttp.14` and `mcpttp.15` are this crate's own, and a network need not honour them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Priorities {
    /// `normal-resource-priority`, which a cancellation returns to.
    pub normal: ResourcePriority,
    /// `imminent-peril-resource-priority`.
    pub imminent_peril: ResourcePriority,
    /// `emergency-resource-priority`.
    pub emergency: ResourcePriority,
}

impl Priorities {
    /// The value for a call of this priority.
    pub fn of(&self, priority: Priority) -> &ResourcePriority {
        match priority {
            Priority::Normal => &self.normal,
            Priority::ImminentPeril => &self.imminent_peril,
            Priority::Emergency | Priority::EmergencyAlert => &self.emergency,
        }
    }
}

impl Default for Priorities {
    fn default() -> Self {
        let [normal, imminent_peril, emergency] = ["0", "14", "15"].map(|level| ResourcePriority {
            namespace: "mcpttp".into(),
            level: level.into(),
        });
        Self {
            normal,
            imminent_peril,
            emergency,
        }
    }
}
