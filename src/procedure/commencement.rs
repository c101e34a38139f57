//! Automatic and manual answering.

/// How the caller wants a private call to be answered (TS 24.379 11.1.1.2.1.1 step 14, RFC 5373).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Commencement {
    /// Without the called user's action, if that client's settings allow it.
    Automatic,
    /// By the called user.
    Manual,
    /// Without the called user's action, whatever that client's settings.
    ForcedAutomatic,
}

impl Commencement {
    /// The name and value of the SIP header that asks for it.
    pub const fn header(self) -> (&'static str, &'static str) {
        match self {
            Self::Automatic => ("Answer-Mode", "Auto"),
            Self::Manual => ("Answer-Mode", "Manual"),
            Self::ForcedAutomatic => ("Priv-Answer-Mode", "Auto"),
        }
    }
}
