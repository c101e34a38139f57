//! Turns a hop's two switches into what the sender and the receiver take.

use crate::protect::Xpk;
use crate::receive::Policy;
use crate::send::{Profile, Protection};

/// Whether a [`ServiceConfiguration`](crate::ServiceConfiguration) has one hop encrypted, and whether signed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HopProtection {
    pub(super) encrypts: bool,
    pub(super) signs: bool,
}

impl HopProtection {
    /// Whether sensitive items are encrypted.
    pub fn encrypts(self) -> bool {
        self.encrypts
    }

    /// Whether XML parts are signed.
    pub fn signs(self) -> bool {
        self.signs
    }

    /// For sending under `key`: the CSK on a client's hop, and the SPK between servers.
    pub fn protection(self, key: &Xpk) -> Protection<'_> {
        match (self.encrypts, self.signs) {
            (true, true) => Protection::full(key),
            (true, false) => Protection::encrypted_only(key),
            (false, true) => Protection::signed_only(key),
            (false, false) => Protection::none(),
        }
    }

    /// Switches encryption and signatures in a profile of your own, on as well as off, and keeps the rest of it.
    ///
    /// The result is for [`Protection::new`] and [`FanOut`](crate::FanOut), or for [`Protection::keyless`] if both
    /// are off.
    pub fn apply_to(self, mut profile: Profile) -> Profile {
        profile.encrypt = self.encrypts;
        profile.sign = self.signs;
        profile
    }

    /// For receiving. It requires what is on. What is off is still checked where a message has it.
    pub fn policy(self) -> Policy {
        let mut policy = Policy::default();
        if !self.encrypts {
            policy = policy.allow_clear();
        }
        if !self.signs {
            policy = policy.allow_unsigned();
        }
        policy
    }
}
