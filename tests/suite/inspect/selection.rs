//! `--call-id`, `--failed` and `--export`.

use pcap_file::pcapng::{Block, PcapNgReader};

use super::wrap::udp;
use super::*;

const CALL_ID: &str = "3848276298220188511@192.0.2.7";

fn numbers(outcome: &Outcome) -> Value {
    reports(outcome)
        .iter()
        .map(|report| report["number"].clone())
        .collect()
}

/// The file that `--export` writes, and the listing.
fn export(options: &str, input: impl AsRef<[u8]>) -> (Vec<u8>, String) {
    let file = scratch("");
    let words = format!("inspect --keys KEYS --export $1 {options}-");
    let outcome = execute(&mut command(&words, &[&file]), input);
    (std::fs::read(file).unwrap(), text(&outcome.stdout))
}

fn holds(file: &[u8], wanted: &str) -> bool {
    String::from_utf8_lossy(file).contains(wanted)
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
fn the_export_has_the_opened_messages_with_their_times_and_ends() {
    let lost = fragments(&call(), 2, false).pop().unwrap();
    let input = pcap(
        &[
            fragments(&call(), 1, true),
            segments(&call(), 700),
            vec![udp(5060, &case("gzip-multipart.sip")), lost],
        ]
        .concat(),
    );
    let (file, listing) = export("", &input);
    assert!(
        listing.contains("exported: 3 to") && listing.contains("; 1 left out"),
        "{listing}"
    );
    let (before, after) = (inspect(&input), inspect(&file));
    assert_eq!(after.len(), 3);
    for (before, after) in before.iter().zip(&after) {
        for key in ["time", "from", "to", "transport", "call-id", "status"] {
            assert_eq!(before[key], after[key]);
        }
    }
    assert_eq!(
        before[0]["parts"][1]["decrypted"],
        after[0]["parts"][1]["in-clear"]
    );
    assert!(!holds(&file, "Content-Encoding"));
}

#[test]
fn the_export_masks_tokens_or_leaves_the_body_out() {
    let request = |headers: &str, body: &str| {
        format!(
            "INFO sip:a@b SIP/2.0\r\n{headers}\r\nl: {}\r\n\r\n{body}",
            body.len()
        )
    };
    let xml = info(
        "<mcptt-access-token><mcpttString>SECRET</mcpttString></mcptt-access-token><mc-org>kept</mc-org>",
    );
    let in_a_uri = list(&format!(
        "<list><entry uri='sip:a@x?body={}'/></list>",
        crate::sample::escape(&xml)
    ));
    let plain = request(&format!("c: {INFO}"), &xml);
    let nested = request("c: application/resource-lists+xml", &in_a_uri);
    let protected =
        |message: &str| text(&run("protect --keys KEYS --key-id 2bfef3fe", message).ok());
    let malformed = edit(&plain, "</mcpttinfo>", "</mcpttinfO>");
    for message in [
        protected(&plain),
        protected(&nested),
        malformed,
        plain,
        nested,
    ] {
        let (file, _) = export("", &message);
        assert!(!holds(&file, "SECRET") && holds(&file, "kept"), "{message}");
        assert!(holds(&export("--show-tokens ", &message).0, "SECRET"));
    }
    let headers = format!("c: {INFO}\r\nContent-Transfer-Encoding: base64");
    let (file, listing) = export("", request(&headers, &base64(&xml)));
    assert!(
        holds(&file, "Content-Length: 0\r\n\r\n") && listing.contains("1 without the body"),
        "{listing}"
    );
}

#[test]
fn the_export_stays_within_wiresharks_limit() {
    let body = "a".repeat(300_000);
    let (file, listing) = export(
        "",
        format!("INFO sip:a@b SIP/2.0\r\nc: text/plain\r\nl: 300000\r\n\r\n{body}"),
    );
    let Some(Ok(Block::EnhancedPacket(packet))) =
        PcapNgReader::new(&file[..]).unwrap().into_iter().last()
    else {
        panic!()
    };
    assert!(packet.data.len() == 262_144 && listing.contains("1 cut to"));
}

#[test]
fn the_export_spares_its_input_and_is_private() {
    let input = scratch(call());
    execute(&mut command("inspect --export $1 $1", &[&input]), "").fails(2, "it is also an input");
    assert_eq!(std::fs::read(&input).unwrap(), call());
    assert!(text(&run("inspect --help", "").ok()).contains("The file holds identities"));
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        std::fs::remove_file(&input).unwrap();
        execute(&mut command("inspect --export $1 -", &[&input]), call()).ok();
        assert_eq!(
            input.metadata().unwrap().permissions().mode() & 0o777,
            0o600
        );
    }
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

#[test]
fn the_export_masks_a_bearer_token_in_a_header() {
    let message = "REGISTER sip:a SIP/2.0\r\nProxy-Authorization :\r\n Bearer  SECRET.x\r\nl: 0\r\nX: kept\r\n\r\n";
    let (file, _) = export("", message);
    assert!(holds(&file, "Bearer  ********\r\n") && holds(&file, "kept"));
    assert!(holds(&export("--show-tokens ", message).0, "SECRET"));
}
