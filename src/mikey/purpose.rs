//! What a transported key is for.

use std::fmt;

use crate::protect::KeyId;
use crate::sip::Warning;

/// What a key is for, and which way it travels. The top four bits of its ID must agree (TS 33.180 annex G).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// A client-server key, from the client.
    CskUpload,
    /// A client-server key, from the server, to replace the one in use.
    CskDownload,
    /// A private call key.
    Pck,
    /// A group master key.
    Gmk,
    /// A multicast floor control key, as Release 13 has it (annex H).
    Mkfc,
    /// An MBMS subchannel control key, which travels in the SDP of a bearer announcement (5.9).
    Mscck,
    /// A multicast signalling key (5.8).
    Musik,
}

impl Purpose {
    /// A stored key has its place in this list, so add only at the end.
    pub(super) const ALL: [Self; 7] = [
        Self::CskUpload,
        Self::CskDownload,
        Self::Pck,
        Self::Gmk,
        Self::Mkfc,
        Self::Mscck,
        Self::Musik,
    ];

    /// What the top four bits of an ID say. They do not tell which way a CSK travels, so that counts as an upload.
    pub fn of(id: KeyId) -> Option<Self> {
        let mut all = Self::ALL.into_iter();
        all.find(|purpose| purpose.tag() == id.get() >> 28)
    }

    pub(super) fn tag(self) -> u32 {
        match self {
            Self::Gmk => 0,
            Self::Pck => 1,
            Self::CskUpload | Self::CskDownload => 2,
            Self::Mkfc => 4,
            Self::Mscck => 5,
            Self::Musik => 6,
        }
    }

    /// Whether its parameters list groups (E.6.3).
    pub(super) fn has_groups(self) -> bool {
        matches!(self, Self::Gmk | Self::Mkfc | Self::Musik)
    }

    /// Whether it travels in a GKTP, which always has parameters (TS 24.481 7.4.2).
    pub(super) fn is_in_gktp(self) -> bool {
        matches!(self, Self::Gmk | Self::Mkfc)
    }

    /// TS 24.379 7.3.1A for an upload, and 7.2.5 for the rest.
    pub(super) fn refusal(self) -> Warning {
        if self == Self::CskUpload {
            Warning::UNABLE_TO_DECRYPT
        } else {
            Warning::MIKEY_AUTHENTICATION_FAILED
        }
    }
}

/// The key's name in the standard, such as `MuSiK`.
impl fmt::Display for Purpose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CskUpload | Self::CskDownload => "CSK",
            Self::Pck => "PCK",
            Self::Gmk => "GMK",
            Self::Mkfc => "MKFC",
            Self::Mscck => "MSCCK",
            Self::Musik => "MuSiK",
        })
    }
}
