//! What a KMS's responses, taken together, say of each certificate and key set (TS 33.180 5.3.5, D.3.2, D.3.3).

use super::sakke::POINT_OCTETS;
use super::time::Seconds;
use crate::model::kms::{KmsCertificate, KmsKeySet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    InForce,
    Replaced,
    Revoked,
}

/// A certificate or a key set.
pub(super) trait Issued {
    /// Whether it says that it is revoked.
    fn is_notice(&self) -> bool;
    /// A notice need not repeat the keys that it revokes.
    fn has_keys(&self) -> bool;
    fn shares_a_key_with(&self, other: &Self) -> bool;
    /// Whether a notice with this one's name would mean the other.
    fn names(&self, other: &Self) -> bool;
    fn replaces(&self, earlier: &Self) -> bool;
}

/// `all` are in the order of their responses' times, which each has beside it.
///
/// Keys that were once revoked stay so, under any name. A name is revoked only for what had it until then.
pub(super) fn standings<'m, T: Issued>(all: &[(Option<Seconds>, &'m T)]) -> Vec<(&'m T, Standing)> {
    let notices = Vec::from_iter(all.iter().filter(|(_, it)| it.is_notice()));
    let is_meant = |&&(time, it): &&(Option<Seconds>, &T)| {
        notices.iter().any(|&&(noticed, notice)| {
            // Other keys that stand beside it are the replacement, however often that response is repeated.
            let is_beside = |&(time, other): &(_, &T)| {
                time == noticed && !other.is_notice() && other.shares_a_key_with(it)
            };
            let is_named = notice.names(it) && time <= noticed;
            it.is_notice() || (is_named && !(notice.has_keys() && all.iter().any(is_beside)))
        })
    };
    let revoked = Vec::from_iter(all.iter().filter(is_meant).map(|&(_, it)| it));
    let standing = |(at, &(_, it)): (usize, &(Option<Seconds>, &'m T))| {
        let mut later = all[at + 1..].iter().map(|&(_, later)| later);
        if revoked.iter().any(|other| other.shares_a_key_with(it)) {
            (it, Standing::Revoked)
        } else if later.any(|later| !later.is_notice() && later.replaces(it)) {
            (it, Standing::Replaced)
        } else {
            (it, Standing::InForce)
        }
    };
    all.iter().enumerate().map(standing).collect()
}

pub(super) fn may_agree<T: PartialEq>(one: &Option<T>, other: &Option<T>) -> bool {
    one.is_none() || other.is_none() || one == other
}

impl Issued for KmsCertificate {
    fn is_notice(&self) -> bool {
        self.revoked == Some(true)
    }

    fn has_keys(&self) -> bool {
        let z = self.encryption_key.trim_ascii();
        z.len() == 2 * POINT_OCTETS && z.starts_with("04")
    }

    fn shares_a_key_with(&self, other: &Self) -> bool {
        same_keys(self, other).contains(&true)
    }

    /// A notice with neither a name nor keys can only mean every certificate of its KMS.
    fn names(&self, other: &Self) -> bool {
        let is_named = match self.cert_uri {
            Some(_) => self.cert_uri == other.cert_uri,
            None => !self.has_keys(),
        };
        self.kms_uri == other.kms_uri && is_named
    }

    fn replaces(&self, earlier: &Self) -> bool {
        let periods = |it: &Self| (it.key_period, it.key_offset);
        let is_a_copy = same_keys(self, earlier) == [true; 2] && periods(self) == periods(earlier);
        is_a_copy || (self.cert_uri.is_some() && self.names(earlier))
    }
}

/// Whether two certificates of one KMS have the same key for signatures, and the same for encryption.
fn same_keys(one: &KmsCertificate, other: &KmsCertificate) -> [bool; 2] {
    let pairs = [
        (&one.authentication_key, &other.authentication_key),
        (&one.encryption_key, &other.encryption_key),
    ];
    let is_same = |(one, other): (&String, &String)| {
        one.trim_ascii().eq_ignore_ascii_case(other.trim_ascii())
    };
    pairs.map(|pair| one.kms_uri == other.kms_uri && is_same(pair))
}

impl Issued for KmsKeySet {
    fn is_notice(&self) -> bool {
        self.revoked == Some(true)
    }

    fn has_keys(&self) -> bool {
        self.rsk.expose().len() == POINT_OCTETS && self.rsk.expose()[0] == 4
    }

    fn shares_a_key_with(&self, other: &Self) -> bool {
        self.rsk == other.rsk
    }

    fn names(&self, other: &Self) -> bool {
        self.kms_uri == other.kms_uri
            && self.period_number == other.period_number
            && may_agree(&self.cert_uri, &other.cert_uri)
    }

    fn replaces(&self, earlier: &Self) -> bool {
        self.shares_a_key_with(earlier)
    }
}
