//! Counts the instructions of each main case with callgrind, and fails if one has left its record.
//!
//! Prints `NAME<TAB>all<TAB>without_sha_256` for one message, in the form of [`RECORDED`].

#[path = "../tests/support/callgrind.rs"]
mod callgrind;
mod support;

use std::process::ExitCode;

/// With Rust 1.95 on x86-64. Valgrind has no SHA instructions, so hashing would hide the rest in the first count.
const RECORDED: [(&str, [u64; 2]); 5] = [
    ("encode", [191_820, 44_054]),
    ("decode", [246_072, 98_306]),
    ("decode-foreign", [387_260, 198_380]),
    ("fan-out", [163_381, 15_615]),
    ("reprotect", [410_213, 114_681]),
];

/// So many that the state of the heap evens out.
const MESSAGES: usize = 1000;

#[inline(never)]
fn measured(runs: usize, case: &mut dyn FnMut()) {
    (0..runs).for_each(|_| case());
}

fn main() -> ExitCode {
    if callgrind::is_measured() {
        let mut names = RECORDED.iter().map(|(name, _)| *name);
        support::cases::each(|name, messages, case, _| {
            assert_eq!(Some(name), names.next());
            measured(MESSAGES / messages, case);
        });
        return ExitCode::SUCCESS;
    }
    let mut status = ExitCode::SUCCESS;
    let calls = callgrind::calls("instructions::measured", RECORDED.len(), &[]);
    for ((name, recorded), call) in RECORDED.iter().zip(calls) {
        let totals = [
            call.instructions(|_| true),
            call.instructions(|function| !function.starts_with("sha2::")),
        ];
        let counts = totals.map(|total| total / MESSAGES as u64);
        println!("{name}\t{}\t{}", counts[0], counts[1]);
        // A record that is too high would let a gain be lost again.
        let is_as_recorded = |(count, recorded): (&u64, &u64)| {
            (recorded * 90 / 100..=recorded * 105 / 100).contains(count)
        };
        if !counts.iter().zip(recorded).all(is_as_recorded) {
            eprintln!("{name} is over 5% above or 10% below its record of {recorded:?}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
