//! Times cases side by side.

use std::time::{Duration, Instant};

/// The nanoseconds of each case. The cases take turns in short bursts, and since noise only adds time,
/// the figure is that of the burst at the tenth percentile.
pub fn alternate<const N: usize>(budget: Duration, mut cases: [&mut dyn FnMut(); N]) -> [f64; N] {
    let burst = |case: &mut dyn FnMut(), runs: u32| {
        let start = Instant::now();
        (0..runs).for_each(|_| case());
        start.elapsed().as_secs_f64() * 1e9 / f64::from(runs)
    };
    let runs = cases
        .each_mut()
        .map(|case| (2e6 / burst(case, 3)).ceil() as u32);
    let (start, mut samples) = (Instant::now(), [const { Vec::new() }; N]);
    while start.elapsed() < budget || samples[0].len() < 5 {
        for at in 0..N {
            samples[at].push(burst(cases[at], runs[at]));
        }
    }
    samples.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[times.len() / 10]
    })
}
