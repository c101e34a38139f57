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

#[test]
fn protect_and_encode_name_each_exposed_item() {
    let clear = case("exposed-contact.sip");
    let remark = "note: part 1 exposes /presence/tuple/contact, which stays in clear\n";
    for (command, input) in [
        (PROTECT, clear.clone()),
        (ENCODE, run("decode", &clear).ok()),
    ] {
        assert_eq!(run(command, &input).stderr, remark);
        for option in ["--also-encrypt /presence/tuple/contact", "--no-encrypt"] {
            assert_eq!(run(&format!("{command} {option}"), &input).stderr, "");
        }
    }
}

#[test]
fn inspect_shows_an_exposed_item_with_or_without_the_key() {
    let sent = run(PROTECT, case("exposed-contact.sip")).ok();
    for command in ["inspect --keys KEYS -", "inspect -"] {
        let shown = text(&run(command, &sent).ok());
        assert!(
            shown.contains("exposed: /presence/tuple/contact = sip:alice@mcptt.example\n"),
            "{shown}"
        );
    }
    let json: serde_json::Value =
        serde_json::from_slice(&run("inspect --json -", &sent).ok()).unwrap();
    assert_eq!(
        json["parts"][0]["exposed"][0]["path"],
        "/presence/tuple/contact"
    );
}

#[test]
fn a_body_inside_an_encrypted_uri_exposes_nothing() {
    let mut referral = mcptt_codec::Referral::new("sip:bob@x");
    let alias = info("<anyExt><binding-fa-uri>sip:alias@x</binding-fa-uri></anyExt>");
    referral.body = read_clear(alias).unwrap().into_inner();
    let list: mcptt_codec::model::ResourceLists =
        [referral.to_entry().unwrap()].into_iter().collect();
    let refer = format!(
        "REFER sip:a@x SIP/2.0\r\nContent-Type: application/resource-lists+xml\r\n\r\n{}",
        mcptt_codec::to_xml(&list).unwrap()
    );
    for (options, is_exposed) in [("", false), (" --exempt entry/@uri", true)] {
        let outcome = run(&format!("{PROTECT}{options}"), &refer);
        assert_eq!(outcome.stderr.contains("exposes"), is_exposed);
        let shown = text(&run("inspect --keys KEYS -", outcome.ok()).ok());
        assert_eq!(
            shown.contains("exposed: /mcpttinfo/"),
            is_exposed,
            "{shown}"
        );
    }
}

#[test]
fn protect_names_a_value_that_no_receiver_can_read() {
    let outcome = run(PROTECT, case("false-note.xml"));
    let remarks: Vec<_> = outcome.stderr.lines().collect();
    assert!(
        matches!(remarks[..], [only] if only.contains("not a boolean") && only.contains("/emergency-ind")),
        "{remarks:?}"
    );
    assert!(text(&outcome.ok()).contains("<emergency-ind type=\"Encrypted\">"));
}

#[test]
fn protect_says_when_a_message_is_too_large_for_that() {
    let large = info(&format!("<mc-org>{}</mc-org>", "x ".repeat(1 << 19)));
    assert!(
        run(PROTECT, large)
            .stderr
            .contains("its values were not checked")
    );
}

#[test]
fn protect_says_that_a_binary_body_of_mcdata_is_not_protected() {
    let payload = "Content-Type: application/vnd.3gpp.mcdata-payload\r\n\r\n\x03\x01sip:bob@x";
    let outcome = run(PROTECT, payload);
    assert!(
        outcome
            .stderr
            .contains("which is binary: it is neither encrypted nor signed")
    );
    assert_eq!(text(&outcome.ok()), payload);
}

#[test]
fn a_refusal_names_only_an_option_that_gets_round_it() {
    let in_text = run(PROTECT, case("leak-info-labelled-text.sip")).fails(1, "--pass-through");
    assert!(!in_text.contains("--exempt"));

    let comment = case("leak-comment-entry.sip");
    run(PROTECT, &comment).fails(1, "--also-encrypt PATH");
    for (option, is_shown) in [("--also-encrypt", false), ("--exempt", true)] {
        let sent = run(
            &format!("{PROTECT} {option} /resource-lists/list"),
            &comment,
        )
        .ok();
        assert_eq!(text(&sent).contains("SECRET"), is_shown);
    }
    assert!(
        !run(PROTECT, case("leak-refer-to-hdr.sip"))
            .fails(1, "in the headers")
            .contains("--")
    );

    let half = run(
        &format!("{PROTECT} --exempt mcptt-client-id"),
        testdata("register-clear.sip"),
    )
    .ok();
    let refusal = run("open --keys KEYS --allow-clear", half).fails(1, "[SIP 403 \"140 ");
    assert!(!refusal.contains("--allow-clear"));
}
