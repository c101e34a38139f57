//! Byte searches for the short runs that markup and headers consist of.
//!
//! `memchr` is faster on long runs, but its dispatch costs more than a whole name or attribute does.
//! These are written so that the compiler turns each 16 bytes into a few vector instructions: `test`
//! should combine its comparisons with `&` and `|`, which do not branch.

const STEP: usize = 16;

/// An octet of ones for each byte that passes `test`, the first byte's lowest.
#[inline(always)]
fn hits(chunk: &[u8; STEP], test: impl Fn(u8) -> bool) -> u128 {
    let mut hits = [0; STEP];
    for (hit, &byte) in hits.iter_mut().zip(chunk) {
        *hit = if test(byte) { 0xFF } else { 0 };
    }
    u128::from_le_bytes(hits)
}

/// The offset of the first byte from `at` on that passes `test`; the length, or `at` beyond it, if none does.
#[inline(always)]
pub(crate) fn find(bytes: &[u8], mut at: usize, test: impl Fn(u8) -> bool + Copy) -> usize {
    let Some(last) = bytes.len().checked_sub(STEP) else {
        return (at..bytes.len())
            .find(|&at| test(bytes[at]))
            .unwrap_or(at.max(bytes.len()));
    };
    while at < bytes.len() {
        // The last chunk overlaps the one before it.
        let start = at.min(last);
        let mut found = bytes[start..]
            .first_chunk()
            .map_or(0, |chunk| hits(chunk, test));
        if found != 0 {
            if start < at {
                found &= u128::MAX << (8 * (at - start));
            }
            return start + found.trailing_zeros() as usize / 8;
        }
        at = start + STEP;
    }
    at
}

/// As [`find`], for a test of each byte and the next. The last has a space as its next.
#[inline(always)]
pub(crate) fn find_pair(bytes: &[u8], mut at: usize, test: impl Fn(u8, u8) -> bool) -> usize {
    while let Some(window) = bytes
        .get(at..)
        .and_then(<[u8]>::first_chunk::<{ STEP + 1 }>)
    {
        let mut hits = [0; STEP];
        for (hit, (&byte, &next)) in hits.iter_mut().zip(window[..STEP].iter().zip(&window[1..])) {
            *hit = if test(byte, next) { 0xFF } else { 0 };
        }
        match u128::from_le_bytes(hits) {
            0 => at += STEP,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    let is_hit = |&at: &usize| test(bytes[at], bytes.get(at + 1).copied().unwrap_or(b' '));
    (at..bytes.len())
        .find(is_hit)
        .unwrap_or(at.max(bytes.len()))
}

/// Whether any byte passes `test`.
#[inline(always)]
pub(crate) fn any(bytes: &[u8], test: impl Fn(u8) -> bool + Copy) -> bool {
    let has_hit = |chunk: &[u8; STEP]| chunk.iter().fold(false, |found, &byte| found | test(byte));
    match bytes.last_chunk() {
        Some(last) => has_hit(last) || bytes.as_chunks().0.iter().any(has_hit),
        None => bytes.iter().any(|&byte| test(byte)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_start_and_pair_of_hits_gives_what_a_plain_loop_gives() {
        let is_hit = |byte| byte == b'!';
        for length in 0..3 * STEP {
            for (first, second) in
                (0..=length).flat_map(|first| (first..=length).map(move |second| (first, second)))
            {
                let bytes = Vec::from_iter((0..length).map(|at| {
                    if at == first || at == second {
                        b'!'
                    } else {
                        b'.'
                    }
                }));
                assert_eq!(any(&bytes, is_hit), first < length);
                for start in 0..length + 2 {
                    let expected = (start..length).find(|&at| is_hit(bytes[at]));
                    assert_eq!(
                        find(&bytes, start, is_hit),
                        expected.unwrap_or(start.max(length))
                    );
                    let before = (start..length).find(|&at| bytes.get(at + 1) == Some(&b'!'));
                    assert_eq!(
                        find_pair(&bytes, start, |_, next| is_hit(next)),
                        before.unwrap_or(start.max(length))
                    );
                }
            }
        }
    }
}
