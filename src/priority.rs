//! How grave a call is.

/// How grave a call is. Graver compares greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Priority {
    /// No indicator is true.
    #[default]
    Normal,
    /// An imminent peril group call.
    ImminentPeril,
    /// An emergency call.
    Emergency,
    /// An emergency alert is raised, with an emergency call or alone.
    EmergencyAlert,
}

impl Priority {
    /// Whether it is an emergency call or an alert.
    pub fn is_emergency(self) -> bool {
        self >= Self::Emergency
    }
}
