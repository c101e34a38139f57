//! Callgrind counts the same instructions for different secrets, in the library as it is built for a user.
//! A count misses a secret address, and a branch that these keys do not take. `tests/memcheck` finds those.
//!
//! What counts is the optimised code: `cargo test --release --features simd --test constant_time -- --ignored`.

#[path = "support/callgrind.rs"]
mod callgrind;

use std::collections::BTreeSet;
use std::time::{Duration, UNIX_EPOCH};

use mcptt_codec::KeyId;
use mcptt_codec::mikey::{LabKms, Purpose, Terms};

const NAME: &str = "the_instruction_count_does_not_depend_on_a_secret";
const USER: &str = "sip:user@mcptt.example";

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

/// The instructions of each call of `function`, outside the C library's memory functions.
fn counts(function: &str) -> Vec<u64> {
    let is_counted = |function: &str| {
        function.contains("::") || !LEFT_OUT.iter().any(|name| function.contains(name))
    };
    let arguments = ["--ignored", "--exact", NAME, "--quiet"];
    let calls = callgrind::calls(&format!("mcptt_codec::mikey::{function}"), 6, &arguments);
    calls
        .iter()
        .map(|call| call.instructions(is_counted))
        .collect()
}

#[test]
#[ignore = "needs valgrind"]
fn the_instruction_count_does_not_depend_on_a_secret() {
    if callgrind::is_measured() {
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
