//! Secrets from the operating system.

use zeroize::Zeroizing;

use crate::error::Result;
use crate::protect::randomness::fill;

pub(super) fn octets<const LENGTH: usize>() -> Result<Zeroizing<[u8; LENGTH]>> {
    let mut octets = Zeroizing::new([0; LENGTH]);
    fill(&mut *octets)?;
    Ok(octets)
}

/// Draws until `accept` takes the octets, which leaves no bias.
pub(super) fn until<const LENGTH: usize, T>(
    mut accept: impl FnMut(&[u8; LENGTH]) -> Option<T>,
) -> Result<T> {
    loop {
        if let Some(accepted) = accept(&*octets()?) {
            return Ok(accepted);
        }
    }
}
