//! What the commands that send can be told, and what they say.

use super::run;
use crate::common::*;

const PROTECT: &str = "protect --keys KEYS --key-id 2bfef3fe";
const ENCODE: &str = "encode --keys KEYS --key-id 2bfef3fe";
const REPROTECT: &str = "reprotect --keys KEYS --to 3a5c0001";

/// What each of the three commands sends for `clear` under these options.
fn sent(options: &str, clear: &[u8]) -> [String; 3] {
    [
        (PROTECT, clear.to_vec()),
        (ENCODE, run("decode", clear).ok()),
        (REPROTECT, run(PROTECT, clear).ok()),
    ]
    .map(|(command, input)| text(&run(&format!("{command} {options}"), input).ok()))
}

#[test]
fn each_command_can_send_the_host_of_ts_23_003() {
    for message in sent("--mc1-encrypted-host", &case("exposed-contact.sip")) {
        assert_eq!(message.matches("@mc1-encrypted.3gppnetwork.org").count(), 2);
    }
}

#[test]
fn each_command_can_add_and_exempt_items() {
    let options = "--also-encrypt tuple/contact --exempt tuple/@id";
    for message in sent(options, &case("exposed-contact.sip")) {
        assert!(!message.contains("alice") && message.contains("<tuple id=\"t\">"));
    }
    run(&format!("{PROTECT} --exempt mcptt-params/mc-org"), info(""))
        .fails(2, "did you mean `mcptt-Params/mc-org`?");
    let unknown = run(&format!("{PROTECT} --also-encrypt train"), info(""));
    assert!(unknown.stderr.contains("`train` is in no known document"));
}
