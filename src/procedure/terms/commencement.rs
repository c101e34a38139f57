//! Automatic and manual answering.

use crate::procedure::prelude::*;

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

/// The values of `ric-commencement-mode` (11.1.7.2.1 step 2d).
const REMOTE_MODES: [(&str, Commencement); 3] = [
    ("auto-mode", Commencement::Automatic),
    ("manual-mode", Commencement::Manual),
    ("force-auto-mode", Commencement::ForcedAutomatic),
];

impl Commencement {
    /// What a request's fields, or those of a REFER's entry, ask for. `Priv-Answer-Mode` outranks `Answer-Mode`.
    ///
    /// # Errors
    /// If a mode is unknown, or two of one header differ.
    pub fn of(headers: &Fields) -> Result<Option<Self>> {
        // 11.1.1.2.2.1 step 8b has `Automatic`.
        let modes = |auto| {
            [
                ("Auto", auto),
                ("Automatic", auto),
                ("Manual", Self::Manual),
            ]
        };
        let forced = headers.token("Priv-Answer-Mode", &modes(Self::ForcedAutomatic))?;
        Ok(forced.or(headers.token("Answer-Mode", &modes(Self::Automatic))?))
    }

    /// The name and value of the SIP header that asks for it.
    pub const fn header(self) -> (&'static str, &'static str) {
        match self {
            Self::Automatic => ("Answer-Mode", "Auto"),
            Self::Manual => ("Answer-Mode", "Manual"),
            Self::ForcedAutomatic => ("Priv-Answer-Mode", "Auto"),
        }
    }

    pub(crate) fn of_remote_mode(text: &str) -> Option<Self> {
        let row = REMOTE_MODES.iter().find(|(name, _)| *name == text);
        row.map(|&(_, mode)| mode)
    }

    pub(crate) fn remote_mode(self) -> Option<String> {
        let row = REMOTE_MODES.iter().find(|(_, mode)| *mode == self);
        row.map(|(name, _)| name.to_string())
    }
}
