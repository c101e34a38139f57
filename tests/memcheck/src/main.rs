//! No branch and no address in SAKKE or ECCSI depends on a secret: `cargo run --release -p mcptt-memcheck`.
//!
//! Memcheck follows undefined bits through a computation, and reports a branch or an address that
//! depends on one. So the secrets are marked undefined. That takes assembly, which the library
//! forbids, so its two modules are compiled here from their own files, with `cfg(memcheck)`.

// The unit tests in those files need the rest of the library.
#![cfg(not(test))]

extern crate self as memcheck;

mod cases;
#[path = "../../../src/mikey/eccsi/mod.rs"]
#[allow(dead_code)]
mod eccsi;
mod public;
mod random;
#[path = "../../../src/mikey/sakke/mod.rs"]
#[allow(dead_code, unused_imports)]
mod sakke;
mod valgrind;
#[path = "../../../src/protect/wiped.rs"]
mod wiped;

use std::process::Command;

use cases::{PORTABLE, TWIN};
use public::Public;
use valgrind::conceal;

// What the two modules take from the rest of the library.

mod error {
    pub type Result<T> = std::result::Result<T, std::convert::Infallible>;
}

mod protect {
    pub(crate) use crate::wiped;
}

/// A name, what is run, and what memcheck must report.
type Case = (&'static str, fn(), Option<&'static str>);

const CASES: [Case; 7] = [
    (
        "control: a secret index",
        cases::secret_index,
        Some("Use of uninitialised value"),
    ),
    (
        "control: a secret branch",
        cases::secret_branch,
        Some("Conditional jump"),
    ),
    ("encapsulation", || cases::encapsulation(PORTABLE), None),
    ("decapsulation", || cases::decapsulation(PORTABLE), None),
    (
        "encapsulation on the kernel's twin",
        || cases::encapsulation(TWIN),
        None,
    ),
    (
        "decapsulation on the kernel's twin",
        || cases::decapsulation(TWIN),
        None,
    ),
    ("signing", cases::signing, None),
];

/// Valgrind's exit code if it reported anything. A panic's is 101.
const REPORTED: i32 = 99;

fn main() {
    if cfg!(debug_assertions) {
        panic!("run this with --release: the checks of a debug build branch on secrets");
    }
    if let Some(wanted) = std::env::args().nth(1) {
        let (_, run, _) = CASES.iter().find(|case| case.0 == wanted).expect("a case");
        return run();
    }
    let runs = CASES.map(|case| std::thread::spawn(move || passes(case)));
    let passed = runs.map(|run| run.join().unwrap());
    assert!(!passed.contains(&false), "a case failed");
}

fn passes((name, _, expected): Case) -> bool {
    let output = Command::new("valgrind")
        .args([
            "-q",
            "--tool=memcheck",
            "--expensive-definedness-checks=yes",
        ])
        .arg(format!("--error-exitcode={REPORTED}"))
        .arg(std::env::current_exe().unwrap())
        .arg(name)
        .output()
        .expect("valgrind is installed");
    let report = String::from_utf8_lossy(&output.stderr);
    let has_passed = match expected {
        Some(text) => output.status.code() == Some(REPORTED) && report.contains(text),
        None => output.status.success(),
    };
    if has_passed {
        println!("{name} ... ok");
    } else {
        println!("{name} ... FAILED\n{report}");
    }
    has_passed
}
