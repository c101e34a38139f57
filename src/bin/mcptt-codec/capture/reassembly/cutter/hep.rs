//! HEP 3 packets, one after another.

use super::super::skipped::Skip;
use super::super::tagged;
use super::{Outlet, Protocol, Step};

pub struct Hep;

impl Hep {
    pub fn step(&self, bytes: &[u8], out: &mut Outlet<'_>) -> Step {
        let Ok(length) = tagged::hep_length(bytes) else {
            return Step::Needs(bytes.len() + 1);
        };
        if !bytes.starts_with(tagged::HEP_MAGIC) || length == 0 {
            self.abandon(bytes, out);
            return Step::Becomes(Protocol::default(), bytes.len());
        }
        if length > bytes.len() {
            return Step::Needs(length);
        }
        if let Err(kind) = tagged::hep(bytes, out.ends, out.arrival, out.findings) {
            out.findings.skipped.count(kind);
        }
        Step::Took(length)
    }

    pub fn abandon(&self, rest: &[u8], out: &mut Outlet<'_>) {
        if !rest.is_empty() {
            out.findings.skipped.count(Skip::StreamText);
        }
    }
}
