//! Counts the instructions of each main case with callgrind, and fails if one is 5% above its record.
//!
//! Prints `NAME<TAB>all<TAB>without_sha_256` for one message, in the form of [`RECORDED`].

#[path = "../tests/support/callgrind.rs"]
mod callgrind;
mod support;

use std::process::ExitCode;

/// With Rust 1.95 on x86-64. Valgrind has no SHA instructions, so hashing would hide the rest in the first count.
const RECORDED: [(&str, [u64; 2]); 5] = [
    ("encode", [192_511, 44_745]),
    ("decode", [250_950, 103_184]),
    ("decode-foreign", [458_162, 269_282]),
    ("fan-out", [162_781, 15_015]),
    ("reprotect", [415_329, 119_797]),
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
        // Far too few mean that the case was not what was counted.
        let is_as_recorded =
            |(count, recorded): (&u64, &u64)| (recorded / 2..=recorded * 105 / 100).contains(count);
        if !counts.iter().zip(recorded).all(is_as_recorded) {
            eprintln!("{name} is over 5% above, or under half of, its record of {recorded:?}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
