//! Runs this program again under callgrind, and counts the instructions in each call of one function.

use std::path::Path;
use std::process::Command;

const IS_MEASURED: &str = "MCPTT_CODEC_UNDER_CALLGRIND";

/// Whether this is the run that [`calls`] has started.
pub fn is_measured() -> bool {
    std::env::var_os(IS_MEASURED).is_some()
}

/// What callgrind wrote of one call.
pub struct Call(String);

impl Call {
    /// Its instructions in those functions whose name `is_counted` accepts.
    pub fn instructions(&self, is_counted: impl Fn(&str) -> bool) -> u64 {
        let mut total = 0;
        let mut is_in_counted = false;
        // The line after `calls=` repeats what the callee has cost.
        let mut is_call = false;
        for line in self.0.lines() {
            if let Some(function) = line.strip_prefix("fn=") {
                is_in_counted = is_counted(function);
            } else if line.starts_with(|c: char| c.is_ascii_digit()) && is_in_counted && !is_call {
                total += line
                    .split(' ')
                    .nth(1)
                    .map_or(0, |cost| cost.parse().unwrap());
            }
            is_call = line.starts_with("calls=");
        }
        total
    }
}

/// The first `count` calls of `function`, which must not be inlined.
pub fn calls(function: &str, count: usize, arguments: &[&str]) -> Vec<Call> {
    let out =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("callgrind-{}", std::process::id()));
    let status = Command::new("valgrind")
        .args([
            "-q",
            "--tool=callgrind",
            "--compress-strings=no",
            "--compress-pos=no",
        ])
        .args(["toggle-collect", "dump-after"].map(|option| format!("--{option}={function}")))
        .arg(format!("--callgrind-out-file={}", out.display()))
        .arg(std::env::current_exe().unwrap())
        .args(arguments)
        .env(IS_MEASURED, "1")
        .status();
    assert!(status.expect("valgrind is installed").success());
    let dump = |number: usize| {
        let path = out.with_extension(number.to_string());
        let text = std::fs::read_to_string(&path)
            .unwrap_or_else(|_| panic!("`{function}` had no call {number}"));
        // Or it could pass for that of the next function.
        std::fs::remove_file(path).unwrap();
        text
    };
    (1..=count).map(dump).map(Call).collect()
}
