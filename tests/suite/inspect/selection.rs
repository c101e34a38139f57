//! `--call-id` and `--failed`.

use super::export::holds;
use super::*;

const CALL_ID: &str = "3848276298220188511@192.0.2.7";

fn numbers(outcome: &Outcome) -> Value {
    reports(outcome)
        .iter()
        .map(|report| report["number"].clone())
        .collect()
}

#[test]
fn selected_messages_keep_their_numbers_and_decide_the_exit_status() {
    let broken = edit(edit(call(), CALL_ID, "other"), "prearranged", "prearrangeD");
    let input = [call(), broken.into_bytes(), call()].concat();
    for (options, status, expected) in [
        (format!("--call-id {CALL_ID}"), 0, json!([1, 3])),
        (
            format!("--call-id {CALL_ID} --call-id other"),
            1,
            json!([1, 2, 3]),
        ),
        ("--failed".into(), 1, json!([2])),
        (format!("--failed --call-id {CALL_ID}"), 0, json!([])),
        ("--call-id none".into(), 1, json!([])),
    ] {
        let outcome = run(&format!("inspect --keys KEYS --json {options} -"), &input);
        assert_eq!(
            (outcome.status, numbers(&outcome)),
            (status, expected),
            "{options}"
        );
        assert!(
            outcome
                .stderr
                .contains("summary: 3 messages: 2 ok, 1 failed")
        );
    }
}

#[test]
fn a_hidden_message_still_brings_its_key() {
    let (file, kms) = (
        scratch(""),
        ["certificate", "server"].map(|name| testdata_path(&format!("kms/{name}.xml"))),
    );
    let input = testdata("register.sip") + &edit(call(), CALL_ID, "later");
    let words = "inspect --json --kms $1 --kms $2 --call-id later --export $3 -";
    let outcome = execute(&mut command(words, &[&kms[0], &kms[1], &file]), input);
    assert_eq!((outcome.status, numbers(&outcome)), (0, json!([2])));
    let file = std::fs::read(file).unwrap();
    assert!(holds(&file, "sip:fire-north@mcptt.example") && !holds(&file, "REGISTER"));
}

#[test]
fn peers_that_share_a_key_id_are_told_apart_message_by_message() {
    let entries =
        [(1, "sip:a@x"), (2, "sip:b@x")].map(|(secret, user)| key_entry("20000001", secret, user));
    let calls = entries.each_ref().map(|entry| {
        let mut protect = command("protect --keys $1", &[&scratch(entry)]);
        execute(&mut protect, testdata("emergency-call-clear.sip")).ok()
    });
    let mut inspect = command("inspect --keys $1 -", &[&scratch(entries.concat())]);
    let input = [0, 0, 1, 1, 0].map(|sender| &calls[sender][..]).concat();
    assert!(text(&execute(&mut inspect, input).ok()).contains("5 messages: 5 ok"));
}
