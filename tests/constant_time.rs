//! Callgrind counts the same instructions for different secrets, in the library as it is built for a user.
//! A count misses a secret address, and a branch that these keys do not take. `tests/memcheck` finds those.
//!
//! What counts is the optimised code: `cargo test --release --all-features --test constant_time -- --ignored`.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, UNIX_EPOCH};

use mcptt_codec::KeyId;
use mcptt_codec::mikey::{LabKms, Purpose, Terms};

const NAME: &str = "the_instruction_count_does_not_depend_on_a_secret";
const USER: &str = "sip:user@mcptt.example";
const IS_MEASURED: &str = "MCPTT_CODEC_UNDER_CALLGRIND";

/// The allocator's work depends on the state of the heap, and that of a copy on its alignment.
const LEFT_OUT: &[&str] = &[
    "brk",
    "madvise",
    "mmap",
    "morecore",
    "mprotect",
    "munmap",
    "trim",
    "alloc",
    "free",
    "memcpy",
    "memmove",
    "memset",
    "unlink_chunk",
];

/// For each of three KMSs, and so RSKs and SSKs, sends and receives a key without tables and one with them.
fn workload() {
    let now = UNIX_EPOCH + Duration::from_secs(1_792_569_600);
    for (master, key) in [
        (0x01, [0; 16]),
        (0x7F, [0xFF; 16]),
        (0xA5, *b"sixteen octets!!"),
    ] {
        let plain = LabKms::from_secrets("kms", &[master; 100], &[master; 32])
            .unwrap()
            .keychain(USER, now)
            .unwrap();
        for keychain in [&plain, &plain.clone().prepared()] {
            let message = keychain
                .send_given(Purpose::Pck, (KeyId::new(0x1000_0001), &key), USER, now)
                .unwrap();
            let received = keychain.receive(&message, Purpose::Pck, USER, &Terms::at_any_time());
            assert_eq!(received.unwrap().expose(), key);
        }
    }
}

/// The instructions of one dump, outside the C library's memory functions.
fn instructions(dump: &str) -> u64 {
    let (mut total, mut is_counted, mut is_call) = (0, false, false);
    for line in dump.lines() {
        if let Some(function) = line.strip_prefix("fn=") {
            is_counted =
                function.contains("::") || !LEFT_OUT.iter().any(|name| function.contains(name));
        } else if line.starts_with(|c: char| c.is_ascii_digit()) && is_counted && !is_call {
            total += line
                .split(' ')
                .nth(1)
                .map_or(0, |cost| cost.parse().unwrap());
        }
        is_call = line.starts_with("calls=");
    }
    total
}

/// The count of each call of `function`.
fn counts(function: &str) -> Vec<u64> {
    let out =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("callgrind-{}", std::process::id()));
    let status = Command::new("valgrind")
        .args([
            "-q",
            "--tool=callgrind",
            "--compress-strings=no",
            "--compress-pos=no",
        ])
        .args(
            ["toggle-collect", "dump-after"]
                .map(|option| format!("--{option}=mcptt_codec::mikey::{function}")),
        )
        .arg(format!("--callgrind-out-file={}", out.display()))
        .arg(std::env::current_exe().unwrap())
        .args(["--ignored", "--exact", NAME, "--quiet"])
        .env(IS_MEASURED, "1")
        .status();
    assert!(status.expect("valgrind is installed").success());
    let dumps = (1..=6)
        .map(|number| std::fs::read_to_string(out.with_extension(number.to_string())).unwrap());
    dumps.map(|dump| instructions(&dump)).collect()
}

#[test]
#[ignore = "needs valgrind"]
fn the_instruction_count_does_not_depend_on_a_secret() {
    if std::env::var_os(IS_MEASURED).is_some() {
        return workload();
    }
    for function in [
        "sakke::sender::PublicKey<F>::encapsulate",
        "sakke::receiver::ReceiverKey<F>::decapsulate",
        "eccsi::SigningKey::sign_with",
    ] {
        let counts = counts(function);
        println!("{function}: {counts:?}");
        for with_tables in [0, 1] {
            let distinct = BTreeSet::from_iter(counts.iter().skip(with_tables).step_by(2));
            assert!(
                distinct.len() == 1 && counts[with_tables] > 100_000,
                "{function}: {counts:?}"
            );
        }
    }
}
